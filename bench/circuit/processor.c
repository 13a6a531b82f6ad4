#include "circuit/processor.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

const char *lcdb_pin_name(const lcdb_chip *chip, lcdb_pin pin, char name[LCDB_NAME_SIZE])
{
    snprintf(name, LCDB_NAME_SIZE, "%s%u", chip->port[LCDB_PIN_PORT(pin)].prefix,
             LCDB_PIN_BIT(pin));
    return name;
}

lcdb_pin lcdb_pin_from_name(const lcdb_chip *chip, const char *name)
{
    char upper[LCDB_NAME_SIZE] = "";
    if (strlen(name) >= sizeof upper) {
        return LCDB_NO_PIN;
    }
    for (size_t i = 0; name[i]; i++) {
        upper[i] = (char)toupper((unsigned char)name[i]);
    }
    for (unsigned pin = 0; pin < chip->port_count * 8; pin++) {
        char own[LCDB_NAME_SIZE];
        if ((chip->port[LCDB_PIN_PORT(pin)].pins & LCDB_PIN_MASK(pin)) &&
            strcmp(upper, lcdb_pin_name(chip, (lcdb_pin)pin, own)) == 0) {
            return (lcdb_pin)pin;
        }
    }
    return chip->family->alias ? chip->family->alias(chip, upper) : LCDB_NO_PIN;
}
