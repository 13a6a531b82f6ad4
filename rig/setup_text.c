#include "setup_text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "boards.h"

#define PLAIN_IN_A_SHELL "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,:=_-"

__attribute__((format(printf, 2, 3))) static void append(char text[RIG_OPTIONS_SIZE],
                                                         const char *format, ...)
{
    const size_t used = strlen(text);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, RIG_OPTIONS_SIZE - used, format, values);
    va_end(values);
}

void rig_name_pins(rig_setup *setup)
{
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin pin = setup->wiring.at[signal];
        char *name = setup->pins[signal];
        if (pin == LCDB_NO_PIN) {
            name[0] = '\0';
        } else if (LCDB_PIN_IS_Q(pin)) {
            snprintf(name, RIG_PIN_NAME_SIZE, "Q%u", LCDB_PIN_BIT(pin));
        } else {
            lcdb_pin_name(setup->chip, pin, name);
        }
    }
}

/* Whether two names differ only in their last digit, and by `step`. */
static bool is_next(const char *name, const char *next, int step)
{
    const size_t last = strlen(name) - 1;
    return name[0] && strlen(next) == last + 1 && strncmp(name, next, last) == 0 &&
           strchr("0123456789", name[last]) && strchr("0123456789", next[last]) &&
           (last == 0 || !strchr("0123456789", name[last - 1])) && next[last] - name[last] == step;
}

/* The last data signal of the series that starts at `first`. */
static lcdb_signal end_of_series(const rig_setup *setup, lcdb_signal first)
{
    lcdb_signal last = first;
    for (int step = -1; step <= 1 && last == first; step += 2) {
        while (last < LCDB_SIGNAL_DB7 && is_next(setup->pins[last], setup->pins[last + 1], step)) {
            last++;
        }
    }
    return last;
}

static void write_pins(const rig_setup *setup, char text[RIG_OPTIONS_SIZE])
{
    for (unsigned i = 0; i < LCDB_SIGNALS; i++) {
        const lcdb_signal signal = (LCDB_SIGNAL_RS + i) % LCDB_SIGNALS;
        const lcdb_signal last = end_of_series(setup, signal);
        if (setup->pins[signal][0]) {
            append(text, "%s%s", text[0] ? "," : "", lcdb_signal_name(signal));
            if (last == signal) {
                append(text, "=%s", setup->pins[signal]);
            } else {
                append(text, "..%u=%s..%s", (unsigned)last, setup->pins[signal],
                       strchr(setup->pins[last], '\0') - 1);
            }
        }
        i += last - signal;
    }
}

const char *rig_clock_text(uint32_t hertz, char text[LCDB_NAME_SIZE])
{
    const bool is_mega = hertz >= 1000000;
    snprintf(text, LCDB_NAME_SIZE, "%.10g%s", hertz / (is_mega ? 1e6 : 1e3), is_mega ? "M" : "k");
    return text;
}

const char *rig_option_value(const rig_setup *setup, unsigned option, char text[RIG_OPTIONS_SIZE])
{
    const lcdb_wiring *wiring = &setup->wiring;
    text[0] = '\0';
    if (option == RIG_GUESSED_CHIP && setup->chip) {
        append(text, "%s", setup->chip->name);
    } else if (option == RIG_GUESSED_CLOCK && setup->chip) {
        rig_clock_text(setup->clock_hz, text);
    } else if (option == RIG_GUESSED_PINS) {
        write_pins(setup, text);
    } else if (option == RIG_GUESSED_VIA && wiring->adapter != LCDB_ADAPTER_NONE) {
        append(text, "%s", lcdb_adapter_name(wiring->adapter));
        if (wiring->address) {
            append(text, ":0x%02X", wiring->address);
        }
    } else if (option == RIG_GUESSED_SIZE && setup->has_display) {
        append(text, "%ux%u", wiring->columns, wiring->rows);
    }
    return text[0] ? text : NULL;
}

static void append_option(char text[RIG_OPTIONS_SIZE], const char *name, const char *value)
{
    const char *quote = value[strspn(value, PLAIN_IN_A_SHELL)] ? "'" : "";
    append(text, "%s--%s %s", text[0] ? " " : "", name, quote);
    for (; *value; value++) {
        append(text, *value == '\'' ? "'\\%c'" : "%c", *value);
    }
    append(text, "%s", quote);
}

const char *rig_options_text(const rig_setup *setup, unsigned options, char text[RIG_OPTIONS_SIZE])
{
    static const unsigned order[] = {RIG_GUESSED_CHIP, RIG_GUESSED_CLOCK, RIG_GUESSED_VIA,
                                     RIG_GUESSED_PINS, RIG_GUESSED_SIZE};
    const char *board = !(options & RIG_GUESSED_PINS) ? NULL
                        : setup->has_display          ? rig_board_alike(setup)
                                                      : "bare";
    text[0] = '\0';
    for (size_t i = 0; i < sizeof order / sizeof order[0]; i++) {
        char value[RIG_OPTIONS_SIZE];
        const unsigned option = order[i] & options;
        if (board && option == RIG_GUESSED_PINS) {
            append_option(text, "board", board);
        } else if (!(board && option == RIG_GUESSED_VIA) &&
                   rig_option_value(setup, option, value)) {
            append_option(text, rig_guess_name(option), value);
        }
    }
    return text;
}
