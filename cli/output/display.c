#include "output/display.h"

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
