/* lcd675 check: replays a recording of a display's bus through the strict display. */
#include <stdlib.h>
#include <unistd.h>

#include "check/progress.h"
#include "check/report.h"
#include "core/values.h"
#include "output/display.h"

typedef struct {
    lcdb_hd44780_options display;
    check_start start;
    uint64_t hertz;
    cli_output output;
    check_bus bus;
    check_replay replay;
} check_job;

static const cli_option options[] = {
    {"size", "COLUMNSxROWS", "the display's size (default: 16x2)"},
    {"pins", "PIN=CHANNEL,...",
     "the channels of RS, RW, E, DB0 to DB7, BACKLIGHT and VCC, where their names do not say"},
    {"supply", "5|3.3", "the display's supply in volts (default: 5)"},
    {"start", "auto|power-up|mid-run",
     "whether time 0 is when the display got its power; by default it is in a simulation, and "
     "not in a logic analyser's capture"},
    {"sample-rate", "HERTZ", "such as 24M, for a file that does not state it"},
    {0},
};

static bool read_options(check_job *job, const cli_arguments *arguments)
{
    static const char *const supplies[] = {"5", "3.3", "5V", "3.3V", "3V3", NULL};
    static const lcdb_supply supply_of[] = {LCDB_SUPPLY_5V, LCDB_SUPPLY_3V3, LCDB_SUPPLY_5V,
                                            LCDB_SUPPLY_3V3, LCDB_SUPPLY_3V3};
    job->display = (lcdb_hd44780_options){
        .columns = 16, .rows = 2, .clock = LCDB_CLOCK_TYPICAL, .recording = true};
    int supply = 0;
    int start = START_AUTO;
    const char *rate = cli_value(arguments, "sample-rate");
    if (!cli_display_choose(arguments, &job->display) ||
        !cli_choice("--supply", cli_value(arguments, "supply"), supplies, &supply) ||
        !cli_choice("--start", cli_value(arguments, "start"), start_names, &start)) {
        return false;
    }
    job->display.supply = supply_of[supply];
    job->start = (check_start)start;
    return !rate || capture_parse_rate(rate, &job->hertz) ||
           cli_error("--sample-rate must be a rate such as 24M or 200kHz, not '%s'", rate);
}

static void fit_display_to_capture(check_job *job)
{
    lcdb_hd44780_options *display = &job->display;
    display->sample_period = bus_sample_period(&job->bus);
    display->mid_run =
        (job->start == START_AUTO ? start_detect(&job->bus) : job->start) == START_MID_RUN;
    if (job->bus.board) {
        display->waived = job->output.watch.verdict.waived = job->bus.board->waived;
        job->output.watch.verdict.waiver = job->bus.board->waiver;
    }
    display->reporter = rig_watch_reporter(&job->output.watch);
    display->tracer = rig_watch_tracer(&job->output.watch);
}

static int check_capture(check_job *job, capture *file, const cli_arguments *arguments)
{
    /* A trace that scrolls by shows progress by itself. */
    if (!job->output.trace || job->output.json || !isatty(STDOUT_FILENO)) {
        progress_watch(file);
    }
    if (!bus_connect(&job->bus, file, arguments->operands[0], cli_value(arguments, "pins"),
                     job->hertz)) {
        return CLI_ERROR;
    }
    fit_display_to_capture(job);
    if (!replay_run(&job->replay, &job->bus, &job->display, cli_output_vcd(&job->output))) {
        return CLI_ERROR;
    }
    progress_clear();
    return report_result(&job->output, &job->bus, &job->replay, &job->display);
}

static int check_file(check_job *job, const cli_arguments *arguments)
{
    const char *path = arguments->operands[0];
    capture_error error;
    capture *file = capture_open(path, &error);
    if (!file) {
        cli_error("%s: %s", cli_input_name(path), error.text);
        return CLI_ERROR;
    }
    const int status = check_capture(job, file, arguments);
    capture_close(file);
    return status;
}

static int run(const cli_arguments *arguments)
{
    check_job *job = calloc(1, sizeof *job);
    if (!job) {
        cli_error("out of memory");
        return CLI_ERROR;
    }
    int status = CLI_ERROR;
    if (read_options(job, arguments)) {
        if (cli_output_open(&job->output, arguments, arguments->operands, 1)) {
            status = check_file(job, arguments);
        }
        cli_output_close(&job->output);
    }
    free(job);
    return status;
}

const cli_command cli_command_check = {
    .name = "check",
    .summary = "judge a recording of any HD44780's bus",
    .usage = "CAPTURE",
    .description = "Replays a sigrok session (.sr), a VCD or a CSV file, or standard input for -, "
                   "through the strict display, and prints the screen and the broken rules. It "
                   "reports only what the sample rate proves. The display's clock is typical "
                   "unless --display-clock says slowest.",
    .example = "lcd675 check hello.sr --trace\n"
               "lcd675 check port.vcd --pins 'RS=P1[3],E=P1[2],DB4..7=P1[4..7]'",
    .options = {options, cli_display_options, cli_output_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
