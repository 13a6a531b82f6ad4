#include "wiring_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parts/pcf8574.h"
#include "parts/pin_list.h"
#include "quantity.h"

#define SIGNAL_BIT(name) (UINT32_C(1) << LCDB_SIGNAL_##name)
#define I2C_SIGNALS      (SIGNAL_BIT(SCL) | SIGNAL_BIT(SDA))
#define SHIFT_SIGNALS    (SIGNAL_BIT(CLOCK) | SIGNAL_BIT(DATA))
#define LOW_DATA_SIGNALS (SIGNAL_BIT(DB4) - 1)

/* "RA0..5, RB0..7" */
static const char *list_ports(const lcdb_chip *chip, char *text, size_t size)
{
    size_t used = 0;
    for (unsigned i = 0; i < chip->port_count; i++) {
        const lcdb_port_info *port = &chip->port[i];
        if (port->pins && used < size) {
            used += (size_t)snprintf(text + used, size - used, "%s%s%d..%d", used ? ", " : "",
                                     port->prefix, __builtin_ctz(port->pins),
                                     31 - __builtin_clz(port->pins));
        }
    }
    return text;
}

bool rig_read_pin(const char *option, const lcdb_chip *chip, const char *name, lcdb_pin *pin,
                  char message[RIG_MESSAGE_SIZE])
{
    char ports[LCDB_PORTS_MAX * 16] = "";
    *pin = lcdb_pin_from_name(chip, name);
    return *pin != LCDB_NO_PIN ||
           rig_refuse(message, "%s: the %s has no pin '%.60s'; its pins are %s", option, chip->name,
                      name, list_ports(chip, ports, sizeof ports));
}

static lcdb_signal signal_named(const char *name)
{
    static const struct {
        const char *name;
        lcdb_signal signal;
    } others[] = {{"R/W", LCDB_SIGNAL_RW},
                  {"EN", LCDB_SIGNAL_E},
                  {"E1", LCDB_SIGNAL_E},
                  {"D0", 0},
                  {"D1", 1},
                  {"D2", 2},
                  {"D3", 3},
                  {"D4", LCDB_SIGNAL_DB4},
                  {"D5", LCDB_SIGNAL_DB5},
                  {"D6", LCDB_SIGNAL_DB6},
                  {"D7", LCDB_SIGNAL_DB7}};
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        if (rig_same_word(name, others[i].name)) {
            return others[i].signal;
        }
    }
    lcdb_signal signal = 0;
    while (signal < LCDB_SIGNALS && !rig_same_word(name, lcdb_signal_name(signal))) {
        signal++;
    }
    return signal;
}

static bool read_pair(const lcdb_pin_list *list, const lcdb_chip *chip, guess_told *told,
                      uint32_t *given, char message[RIG_MESSAGE_SIZE])
{
    const lcdb_signal signal = signal_named(list->signal);
    const char *name = list->pin;
    if (signal == LCDB_SIGNALS) {
        return rig_refuse(message,
                          "--pins: '%.60s' is none of RS, RW, E, E2, DB0 to DB7, BACKLIGHT, VCC, "
                          "SCL, SDA, CLOCK, DATA and LATCH",
                          list->signal);
    }
    const uint32_t bit = UINT32_C(1) << signal;
    if (*given & bit) {
        return rig_refuse(message, "--pins gives %s twice", lcdb_signal_name(signal));
    }
    *given |= bit;
    told->unwired &= ~bit;
    if (rig_same_word(name, "none") || (signal == LCDB_SIGNAL_RW && rig_same_word(name, "GND"))) {
        told->unwired |= bit;
        told->wiring.at[signal] = LCDB_NO_PIN;
        return true;
    }
    if (signal < LCDB_DISPLAY_SIGNALS && (name[0] == 'Q' || name[0] == 'q') && name[1] >= '0' &&
        name[1] <= '7' && !name[2]) {
        told->wiring.at[signal] = LCDB_PIN_Q(name[1] - '0');
        return true;
    }
    return rig_read_pin("--pins", chip, name, &told->wiring.at[signal], message);
}

bool rig_read_pins(const char *text, const lcdb_chip *chip, guess_told *told,
                   char message[RIG_MESSAGE_SIZE])
{
    lcdb_pin_list list = {.rest = text};
    uint32_t given = 0;
    for (;;) {
        switch (lcdb_pin_list_next(&list)) {
        case LCDB_PIN_LIST_END:
            return true;
        case LCDB_PIN_LIST_NO_PAIR:
            return rig_refuse(message, "--pins takes pairs such as E=RB4, not '%.60s'", list.entry);
        case LCDB_PIN_LIST_UNEVEN:
            return rig_refuse(message, "--pins: the two sides of '%.60s' differ in length",
                              list.entry);
        default:
            if (!read_pair(&list, chip, told, &given, message)) {
                return false;
            }
        }
    }
}

/* People write a backpack's address in hexadecimal, with or without 0x. */
static bool read_address(const char *text, uint8_t *address, char message[RIG_MESSAGE_SIZE])
{
    char *end = NULL;
    const unsigned long value = strtoul(text, &end, 16);
    if (end == text || *end || value > UINT8_MAX || !lcdb_pcf8574_may_have((unsigned)value)) {
        return rig_refuse(message,
                          "--via: a PCF8574's address is 0x20 to 0x27, or 0x38 to 0x3F, without "
                          "the R/W bit; not '%.60s'",
                          text);
    }
    *address = (uint8_t)value;
    return true;
}

bool rig_read_via(const char *text, guess_told *told, char message[RIG_MESSAGE_SIZE])
{
    if (!text) {
        return true;
    }
    char name[80];
    snprintf(name, sizeof name, "%s", text);
    const char *address = rig_split(name, ':');
    lcdb_adapter adapter = 0;
    while (adapter < LCDB_ADAPTERS && !rig_same_word(name, lcdb_adapter_name(adapter))) {
        adapter++;
    }
    if (adapter == LCDB_ADAPTERS || (address && adapter != LCDB_ADAPTER_PCF8574)) {
        return rig_refuse(message,
                          "--via must be pcf8574, pcf8574:ADDRESS, 74hc595, 74hc164, rc or none, "
                          "not '%.60s'",
                          text);
    }
    told->adapter = true;
    told->wiring.adapter = adapter;
    return !address || read_address(address, &told->wiring.address, message);
}

bool rig_read_display_size(const char *text, guess_told *told, char message[RIG_MESSAGE_SIZE])
{
    unsigned columns = 0;
    unsigned rows = 0;
    if (!text) {
        return true;
    }
    if (!rig_read_size(text, &columns, &rows) || !lcdb_wiring_size_is_valid(columns, rows)) {
        return rig_refuse(message,
                          "--size must be 8 to 40 columns by 1, 2 or 4 rows, such as 16x2, not "
                          "'%.60s'",
                          text);
    }
    told->size = true;
    told->wiring.columns = (uint8_t)columns;
    told->wiring.rows = (uint8_t)rows;
    return true;
}

/* The signals that are on any pin, or only those on an adapter's output. */
static uint32_t signals_wired(const lcdb_wiring *wiring, bool on_adapter)
{
    uint32_t signals = 0;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin pin = wiring->at[signal];
        signals |= (uint32_t)(on_adapter ? LCDB_PIN_IS_Q(pin) : pin != LCDB_NO_PIN) << signal;
    }
    return signals;
}

static void use_usual_backpack(const lcdb_chip *chip, guess_told *told)
{
    lcdb_wiring *wiring = &told->wiring;
    if (signals_wired(wiring, true) == 0) {
        lcdb_wiring usual = lcdb_wiring_empty();
        lcdb_wiring_use_backpack(&usual);
        for (lcdb_signal signal = 0; signal < LCDB_DISPLAY_SIGNALS; signal++) {
            if (wiring->at[signal] == LCDB_NO_PIN && !(told->unwired >> signal & 1)) {
                wiring->at[signal] = usual.at[signal];
            }
        }
    }
    if (!(signals_wired(wiring, false) & I2C_SIGNALS)) {
        wiring->at[LCDB_SIGNAL_SCL] = chip->scl;
        wiring->at[LCDB_SIGNAL_SDA] = chip->sda;
    }
}

/* A shift register's inputs may share pins with each other and with the display. */
static bool check_shared_pins(const lcdb_wiring *wiring, char message[RIG_MESSAGE_SIZE])
{
    for (lcdb_signal one = 0; one <= LCDB_SIGNAL_SDA; one++) {
        for (lcdb_signal other = 0; other < one; other++) {
            if (wiring->at[one] != LCDB_NO_PIN && wiring->at[one] == wiring->at[other]) {
                return rig_refuse(message, "--pins puts %s and %s on the same pin",
                                  lcdb_signal_name(other), lcdb_signal_name(one));
            }
        }
    }
    return true;
}

bool rig_complete_wiring(const lcdb_chip *chip, guess_told *told, char message[RIG_MESSAGE_SIZE])
{
    static const uint32_t inputs[LCDB_ADAPTERS] = {[LCDB_ADAPTER_PCF8574] = I2C_SIGNALS,
                                                   [LCDB_ADAPTER_74HC595] =
                                                       SHIFT_SIGNALS | SIGNAL_BIT(LATCH),
                                                   [LCDB_ADAPTER_74HC164] = SHIFT_SIGNALS};
    lcdb_wiring *wiring = &told->wiring;
    const uint32_t wired = signals_wired(wiring, false);
    const lcdb_adapter implied = lcdb_wiring_implied_adapter(wiring);
    const bool is_whole = lcdb_wiring_missing(wiring) == LCDB_SIGNALS;
    if (!told->adapter && (implied || (is_whole && !signals_wired(wiring, true)))) {
        told->adapter = true;
        wiring->adapter = implied;
    }
    const uint32_t stray =
        (wired >> LCDB_DISPLAY_SIGNALS << LCDB_DISPLAY_SIGNALS & ~inputs[wiring->adapter]) |
        (inputs[wiring->adapter] ? 0 : signals_wired(wiring, true));
    if (told->adapter && stray) {
        return rig_refuse(message, "--pins: %s cannot be wired so with --via %s",
                          lcdb_signal_name((lcdb_signal)__builtin_ctz(stray)),
                          lcdb_adapter_name(wiring->adapter));
    }
    if ((wired & LOW_DATA_SIGNALS) && (wired & LOW_DATA_SIGNALS) != LOW_DATA_SIGNALS) {
        return rig_refuse(message, "--pins must give all of DB0 to DB3, or none of them");
    }
    if ((wired & SIGNAL_BIT(E2)) && !told->size) {
        rig_read_display_size("40x4", told, message);
    }
    if ((wired & SIGNAL_BIT(E2)) && !lcdb_wiring_is_double(wiring)) {
        return rig_refuse(message, "--pins: only a display of two controllers, such as a 40x4, "
                                   "has E2");
    }
    if (wiring->adapter == LCDB_ADAPTER_PCF8574) {
        use_usual_backpack(chip, told);
    }
    return check_shared_pins(wiring, message);
}
