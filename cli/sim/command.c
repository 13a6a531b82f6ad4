#include <stdlib.h>

#include "output/display.h"
#include "sim/simulation.h"

static int run(const cli_arguments *arguments)
{
    simulation *sim = calloc(1, sizeof *sim);
    if (!sim) {
        cli_error("out of memory");
        return CLI_ERROR;
    }
    const int status = sim_run(sim, arguments);
    sim_close(sim);
    free(sim);
    return status;
}

const cli_command cli_command_sim = {
    .name = "sim",
    .summary = "run a virtual module: the real firmware on a strict bench",
    .description =
        "Alone, it is live: it draws the display, opens a serial port, and sends what you type. "
        "With --input, --drive, --sender or --for it runs at full speed instead, and prints the "
        "screen and every rule that was broken. Without a terminal it serves --link until a "
        "signal, or else prints a demonstration.",
    .example = "lcd675 sim --link /tmp/lcd\n"
               "printf 'Hello\\nworld' | lcd675 sim --input - --png hello.png\n"
               "lcd675 sim --board lplex --firmware mine.hex --for 2 --trace\n"
               "lcd675 sim --firmware voltmeter --volts 3.3 --for 1",
    .options = {sim_module_options, cli_display_options, sim_feed_options, cli_study_options,
                cli_output_options},
    .run = run,
};
