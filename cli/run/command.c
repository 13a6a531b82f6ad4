#include <stdlib.h>

#include "output/display.h"
#include "run/runner.h"

static int list_chips(void)
{
    for (const lcdb_family *const *family = cli_families; *family; family++) {
        const lcdb_chip *chip = NULL;
        for (size_t i = 0; (chip = (*family)->chip_at(i)); i++) {
            puts(chip->name);
        }
    }
    return CLI_OK;
}

static int judge(runner *run, const cli_arguments *arguments)
{
    if (!runner_open(run, arguments)) {
        return CLI_ERROR;
    }
    if (arguments->operand_count > 1) {
        return runner_judge_several(run, arguments);
    }
    return runner_judge(run, arguments->operands[0]) ? cli_output_finish(&run->output) : CLI_ERROR;
}

static int execute(const cli_arguments *arguments)
{
    if (cli_flag(arguments, "chips")) {
        return list_chips();
    }
    if (arguments->operand_count == 0) {
        cli_error("run needs a program, as a HEX or ELF file; see 'lcd675 run --help'");
        return CLI_ERROR;
    }
    runner *run = calloc(1, sizeof *run);
    if (!run) {
        cli_error("out of memory");
        return CLI_ERROR;
    }
    const int status = judge(run, arguments);
    runner_close(run);
    free(run);
    return status;
}

const cli_command cli_command_run = {
    .name = "run",
    .summary = "judge anyone's display program, for a PIC16, an 8051 or an AVR",
    .usage = "PROGRAM...",
    .description =
        "It shows the screen, says whether a real display would show it too, and names the line "
        "at fault. The chip, the clock, the wiring and the size are guessed unless you give them. "
        "Several programs give a table with a line for each, or JSON Lines with --json.",
    .example = "lcd675 run hello.hex\n"
               "lcd675 run hello.hex --board pic-kit --chip pic16f877a --clock 4M\n"
               "lcd675 run meter.hex --set RA0=2.5V --png meter.png\n"
               "lcd675 run class/*.hex --shows 'Hello' --allow warnings",
    .options = {run_options, cli_display_options, cli_study_options, cli_output_options},
    .max_operands = CLI_ANY_NUMBER,
    .run = execute,
};
