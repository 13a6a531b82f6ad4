#include "output/display.h"

#include <string.h>
#include <strings.h>

#include "core/message.h"
#include "core/values.h"

const cli_option cli_display_options[] = {
    {"rom", "a00|a02", "the display's characters: Japanese (the default) or European"},
    {"display-clock", "slowest|typical", "the display's oscillator: 190 or 270 kHz"},
    {0},
};

bool cli_display_choose_kind(const cli_arguments *arguments, lcdb_hd44780_options *options)
{
    static const char *const roms[] = {[LCDB_ROM_A00] = "a00", [LCDB_ROM_A02] = "a02", NULL};
    static const char *const clocks[] = {
        [LCDB_CLOCK_SLOWEST] = "slowest", [LCDB_CLOCK_TYPICAL] = "typical", NULL};
    int rom = (int)options->rom;
    int clock = (int)options->clock;
    if (!cli_choice("--rom", cli_value(arguments, "rom"), roms, &rom) ||
        !cli_choice("--display-clock", cli_value(arguments, "display-clock"), clocks, &clock)) {
        return false;
    }
    options->rom = (lcdb_rom)rom;
    options->clock = (lcdb_clock)clock;
    return true;
}

bool cli_display_choose(const cli_arguments *arguments, lcdb_hd44780_options *options)
{
    const char *size = cli_value(arguments, "size");
    if (!cli_size("--size", size, &options->columns, &options->rows)) {
        return false;
    }
    if (size && !lcdb_hd44780_size_is_valid(options->columns, options->rows)) {
        return cli_error("--size %s is no HD44780 display: one has 8 to 40 columns and 1 or 2 "
                         "rows, or 8 to 20 columns and 4 rows",
                         size);
    }
    return cli_display_choose_kind(arguments, options);
}

bool cli_display_choose_supply(const cli_arguments *arguments, lcdb_hd44780_options *options)
{
    static const char *const names[] = {"5", "3.3", "5V", "3.3V", "3V3", NULL};
    int choice = 0;
    const bool good = cli_choice("--supply", cli_value(arguments, "supply"), names, &choice);
    options->supply = names[choice][0] == '5' ? LCDB_SUPPLY_5V : LCDB_SUPPLY_3V3;
    return good;
}

/* A part's value as a schematic gives it: 4.7k or 4k7, with or without the unit. */
static bool read_part(const char *what, const char *text, size_t length, const char *const units[],
                      double min, double max, double *value)
{
    char number[48];
    for (; *units; units++) {
        const size_t unit = strlen(*units);
        if (length > unit && strncasecmp(text + length - unit, *units, unit) == 0) {
            length -= unit;
            break;
        }
    }
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    char *prefix = number + strspn(number, "0123456789");
    if (prefix > number && *prefix && strchr("pnukKM", *prefix) && prefix[1] &&
        prefix[1 + strspn(prefix + 1, "0123456789")] == '\0' && length + 1 < sizeof number) {
        number[length] = *prefix;
        number[length + 1] = '\0';
        *prefix = '.';
    }
    return cli_decimal(what, number, min, max, value);
}

bool cli_read_rc(const char *text, double *ohms, double *farads)
{
    static const char *const of_resistor[] = {"ohms", "ohm", "Ω", "R", NULL};
    static const char *const of_capacitor[] = {"F", NULL};
    if (!text) {
        return true;
    }
    const char *comma = strchr(text, ',');
    if (!comma || strchr(comma + 1, ',')) {
        return cli_error("--rc must be a resistor and a capacitor, such as 1k,22n, not '%.60s'",
                         text);
    }
    const char *second = comma + 1 + strspn(comma + 1, " ");
    return read_part("the resistor of --rc", text, (size_t)(comma - text), of_resistor, 1, 10e6,
                     ohms) &&
           read_part("the capacitor of --rc", second, strlen(second), of_capacitor, 1e-12, 1e-3,
                     farads);
}
