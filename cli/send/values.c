#include "send/values.h"

#include <lcd675_protocol.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/message.h"
#include "core/values.h"
#include "quantity.h"

const char *const send_dialect_names[] = {"default", "raw", "ufpb-i2c", NULL};

bool send_read_baud(const char *what, const char *text, uint32_t *baud)
{
    static const char *const rates[] = {"2400", "9600", "19200", NULL};
    int index = -1;
    if (!cli_choice(what, text, rates, &index)) {
        return false;
    }
    if (index >= 0) {
        *baud = (uint32_t)strtoul(rates[index], NULL, 10);
    }
    return true;
}

bool send_read_address(const char *what, const char *text, uint8_t *address)
{
    long value = *address;
    if (!cli_integer(what, text, 0, UINT8_MAX, &value)) {
        return false;
    }
    if (value < LCD675_I2C_ADDRESS_MIN || value > LCD675_I2C_ADDRESS_MAX) {
        return cli_error("%s must be a 7-bit I2C address from 0x%02X to 0x%02X, not '%.60s'", what,
                         LCD675_I2C_ADDRESS_MIN, LCD675_I2C_ADDRESS_MAX, text);
    }
    *address = (uint8_t)value;
    return true;
}

bool send_read_size(const char *what, const char *text, uint8_t *columns, uint8_t *rows)
{
    unsigned width = *columns;
    unsigned height = *rows;
    if (!cli_size(what, text, &width, &height)) {
        return false;
    }
    if (!lcd675_size_valid(width, height)) {
        return cli_error("%s cannot be %ux%u: a module has 1 or 2 rows of %d to %d columns, or 4 "
                         "rows of %d to %d",
                         what, width, height, LCD675_COLUMNS_MIN, LCD675_COLUMNS_MAX,
                         LCD675_COLUMNS_MIN, LCD675_COLUMNS_MAX_FOUR_ROWS);
    }
    *columns = (uint8_t)width;
    *rows = (uint8_t)height;
    return true;
}

bool send_read_dialect(const char *what, const char *text, lcd675_dialect *dialect)
{
    int index = (int)*dialect;
    const bool good = cli_choice(what, text, send_dialect_names, &index);
    *dialect = (lcd675_dialect)index;
    return good;
}

bool send_read_cursor(const char *what, const char *text, lcd675_cursor_style *style)
{
    static const char *const names[] = {"off", "blink", "underline", "both", "on", NULL};
    int index = (int)*style;
    const bool good = cli_choice(what, text, names, &index);
    *style = index > LCD675_CURSOR_BOTH ? LCD675_CURSOR_UNDERLINE : (lcd675_cursor_style)index;
    return good;
}

bool send_read_switch(const char *what, const char *text, bool *on)
{
    static const char *const names[] = {"off", "on", NULL};
    int index = *on;
    const bool good = cli_choice(what, text, names, &index);
    *on = index == 1;
    return good;
}

static bool read_coordinate(const lcd675 *lcd, const char *name, const char *text, unsigned count,
                            unsigned *result)
{
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    if (end == text || *end) {
        return cli_error("the %s must be a whole number, not '%.60s'", name, text);
    }
    if (value < 0 || value >= (long)count) {
        return cli_error("%s %.20s is off the screen: a %ux%u display has %ss 0 to %u (see --size)",
                         name, text, lcd->options.columns, lcd->options.rows, name, count - 1);
    }
    *result = (unsigned)value;
    return true;
}

bool send_read_place(const lcd675 *lcd, const char *row, const char *column, send_place *place)
{
    return read_coordinate(lcd, "row", row, lcd->options.rows, &place->row) &&
           read_coordinate(lcd, "column", column, lcd->options.columns, &place->column);
}

bool send_read_pair(const lcd675 *lcd, const char *what, const char *text, send_place *place)
{
    char row[24];
    const size_t length = strcspn(text, ",");
    if (!text[length] || length >= sizeof row) {
        return cli_error("%s must be ROW,COLUMN, such as 1,0, not '%.60s'", what, text);
    }
    snprintf(row, sizeof row, "%.*s", (int)length, text);
    return send_read_place(lcd, row, text + length + 1, place);
}

bool send_read_at(const lcd675 *lcd, const cli_arguments *arguments, send_place *place)
{
    const char *text = cli_value(arguments, "at");
    return !text || send_read_pair(lcd, "--at", text, place);
}

bool send_read_align(const cli_arguments *arguments, lcd675_align *align)
{
    static const char *const names[] = {"left", "center", "right", NULL};
    int index = (int)*align;
    const bool good = cli_choice("--align", cli_value(arguments, "align"), names, &index);
    *align = (lcd675_align)index;
    return good;
}

bool send_read_fraction(const char *text, double full, double *fraction)
{
    static const char spaces[] = " \t\r\n";
    static const char minus_sign[] = "\u2212";
    static bool noted;
    const char *digits = text + strspn(text, spaces);
    const bool has_minus_sign = strncmp(digits, minus_sign, strlen(minus_sign)) == 0;
    digits += has_minus_sign ? strlen(minus_sign) : 0;
    const size_t length = strcspn(digits, "% \t\r\n");
    const char *rest = digits + length + strspn(digits + length, spaces);
    if (*rest == '%') {
        full = 100;
        rest += 1 + strspn(rest + 1, spaces);
    }
    char number[64];
    snprintf(number, sizeof number, "%s%.*s", has_minus_sign ? "-" : "", (int)length, digits);
    double value = 0;
    if (*rest || length + 1 >= sizeof number || !rig_read_quantity(number, "", &value)) {
        return cli_error("a bar's value must be a number, such as 42 or 42%%, not '%.60s'%s", text,
                         strchr(text, ',') ? " (the decimal mark is a point)" : "");
    }
    const double clamped = value < 0 ? 0 : value > full ? full : value;
    if ((value < 0 || value > full) && !noted) {
        cli_note("a bar goes from 0 to %.10g, so %s is drawn as %.10g", full, number, clamped);
        noted = true;
    }
    *fraction = clamped / full;
    return true;
}

bool send_check_big(const char *text)
{
    return lcd675_big_width(text) > 0 ||
           cli_error("big digits are 0 to 9, space and the signs - : . ° C F %%, not '%.60s'",
                     text);
}
