/* The options that choose a display, for every command that simulates one. */
#ifndef CLI_OUTPUT_DISPLAY_H
#define CLI_OUTPUT_DISPLAY_H

#include "core/command.h"
#include "lcdbench/hd44780.h"

/* --rom and --display-clock. A command lists --size itself, since the default is its own. */
extern const cli_option cli_display_options[];

/* The first sets the ROM and the clock, and the second the size of one controller's display too.
 * What was not given stays as it is. */
bool cli_display_choose_kind(const cli_arguments *arguments, lcdb_hd44780_options *options);
bool cli_display_choose(const cli_arguments *arguments, lcdb_hd44780_options *options);

/* For a command that lists --supply. */
bool cli_display_choose_supply(const cli_arguments *arguments, lcdb_hd44780_options *options);

/* The value of --rc: "1k,22n". NULL text changes nothing. */
bool cli_read_rc(const char *text, double *ohms, double *farads);

#endif
