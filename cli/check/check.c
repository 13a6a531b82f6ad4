/* lcd675 check: replays a recording of a display's bus through the strict display. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "capture.h"
#include "capture/file.h"
#include "core/progress.h"
#include "core/values.h"
#include "output/display.h"
#include "output/forms.h"
#include "output/output.h"

#define MEGABYTE UINT64_C(1000000)
/* A tenth of a second of reading, or less. A smaller file shows no progress. */
#define PROGRESS_STEP (8 * MEGABYTE)

typedef struct {
    uint64_t bytes_shown;
    cli_output output;
    rig_capture capture;
} check_job;

static const cli_option options[] = {
    {"size", "COLUMNSxROWS", "the display's size (default: 16x2, or guessed with the pins)"},
    {"pins", "PIN=CHANNEL,...",
     "the channels of RS, RW, E, E2, DB0 to DB7, BACKLIGHT, VCC, SCL, SDA, CLOCK, DATA and LATCH "
     "(default: found by their names, or by what they do)"},
    {"via", "PART", "what stands before the display: pcf8574[:ADDRESS], 74hc595, 74hc164 or none"},
    {"supply", "5|3.3", "the display's supply in volts (default: 5)"},
    {"start", "auto|power-up|mid-run",
     "whether time 0 is when the display got its power; by default it is in a simulation, and "
     "not in a logic analyser's capture"},
    {"sample-rate", "HERTZ", "such as 24M, for a file that does not state it"},
    {0},
};

static bool read_options(const cli_arguments *arguments, rig_capture_request *request)
{
    *request = (rig_capture_request){.pins = cli_value(arguments, "pins"),
                                     .via = cli_value(arguments, "via"),
                                     .size = cli_value(arguments, "size"),
                                     .sample_rate = cli_value(arguments, "sample-rate"),
                                     .display.clock = LCDB_CLOCK_TYPICAL};
    int start = RIG_START_AUTO;
    const bool good = cli_display_choose_kind(arguments, &request->display) &&
                      cli_display_choose_supply(arguments, &request->display) &&
                      cli_choice("--start", cli_value(arguments, "start"), rig_start_names, &start);
    request->start = (rig_start)start;
    return good;
}

static void add_keys(void *user, rig_json *json)
{
    rig_capture_json(&((const check_job *)user)->capture, json);
}

/* Channels that were found by name are shown too, so that a wrong choice is seen. */
static void print_pins(void *user, FILE *stream)
{
    const rig_setup *setup = &((const check_job *)user)->output.verdict.setup;
    if (setup->guessed & RIG_GUESSED_PINS) {
        return;
    }
    char list[LCDB_SIGNALS * (RIG_PIN_NAME_SIZE + 16)] = "";
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const char *name = lcdb_signal_name(signal);
        const char *channel = setup->pins[signal];
        const bool is_same = strcasecmp(channel, name) == 0;
        const size_t used = strlen(list);
        if (channel[0]) {
            snprintf(list + used, sizeof list - used, "%s%s%s%s", used ? ", " : "", name,
                     is_same ? "" : "=", is_same ? "" : channel);
        }
    }
    cli_plain_line(stream, "pins: %s", list);
}

static bool show_progress(void *user, uint64_t done, uint64_t total)
{
    check_job *job = user;
    if (done < job->bytes_shown + PROGRESS_STEP) {
        return true;
    }
    job->bytes_shown = done;
    if (total >= done) {
        cli_progress("reading: %" PRIu64 " MB of %" PRIu64 " (%.0f%%)", done / MEGABYTE,
                     total / MEGABYTE, 100.0 * (double)done / (double)total);
    } else {
        cli_progress("reading: %" PRIu64 " MB", done / MEGABYTE);
    }
    return true;
}

/* A failed write ends the reading, and is reported with the result. */
static bool replay(check_job *job, capture *file, capture_error *error)
{
    /* A trace that scrolls by shows progress by itself. */
    if (!job->output.trace || job->output.json || !isatty(STDOUT_FILENO)) {
        capture_watch(file, show_progress, job);
    }
    rig_capture_status status = rig_capture_open(&job->capture, file, &job->output.watch, error)
                                    ? RIG_CAPTURE_GOING
                                    : RIG_CAPTURE_FAILED;
    bool is_built = false;
    while (status < RIG_CAPTURE_FINISHED && !(is_built && cli_output_has_failed(&job->output))) {
        status = rig_capture_step(&job->capture, error);
        is_built |= status == RIG_CAPTURE_BUILT;
    }
    cli_progress_clear();
    return status != RIG_CAPTURE_FAILED;
}

static int check_file(check_job *job, rig_capture_request *request, const char *path)
{
    capture_error error;
    request->vcd = cli_output_vcd(&job->output);
    if (!rig_capture_prepare(&job->capture, request, &error)) {
        cli_error("%s", error.text);
        return CLI_ERROR;
    }
    int status = CLI_ERROR;
    capture *file = capture_open(path, &error);
    if (file && replay(job, file, &error)) {
        rig_capture_explain(&job->capture, cli_output_conclude(&job->output));
        job->output.sections[CLI_SECTION_COMMAND] = (cli_section){add_keys, print_pins, job};
        status = cli_output_finish(&job->output);
    } else {
        cli_error("%s: %s", cli_input_name(path), error.text);
    }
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
    rig_capture_request request;
    if (read_options(arguments, &request)) {
        if (cli_output_open(&job->output, arguments, arguments->operands, 1)) {
            status = check_file(job, &request, arguments->operands[0]);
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
                   "finds the display's wires, or a backpack's SCL and SDA, by itself. It "
                   "reports only what the sample rate proves. The display's clock is typical "
                   "unless --display-clock says slowest.",
    .example = "lcd675 check hello.sr --trace\n"
               "lcd675 check port.vcd --pins 'RS=P1[3],E=P1[2],DB4..7=P1[4..7]'",
    .options = {options, cli_display_options, cli_output_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
