#include "run/runner.h"

#include <stdlib.h>
#include <string.h>

#include "core/values.h"
#include "output/display.h"

/* How often a long run looks up, to see whether its output has failed. */
#define STRIDE (100 * LCDB_MS)

const cli_option run_options[] = {
    {"chip", "NAME", "such as pic16f877a, at89s52 or atmega328p"},
    {"chips", NULL, "list the chips, and do nothing else"},
    {"clock", "HERTZ", "the crystal, such as 4M or 11.0592M"},
    {"board", "NAME",
     "defaults for these options: pic-kit, edsim51, uno, ufpb, lplex, or bare, "
     "which has no display"},
    {"pins", "SIGNAL=PIN,...", "the wiring, such as RS=RB6,RW=RB5,E=RB4,DB4..7=RB0..3"},
    {"via", "PART", "what stands before the display: pcf8574[:ADDRESS], 74hc595, 74hc164 or none"},
    {"supply", "5|3.3", "the display's supply in volts (default: 5)"},
    {"rc", "R,C", "the networks of the lplex wiring (default: 1k,22n)"},
    {"size", "COLUMNSxROWS", "the display, such as 16x2"},
    {"for", "SECONDS",
     "stop after this much simulated time (default: once the screen has settled)"},
    {"reset-delay", "TIME", "how long the board holds the chip in reset after power-up"},
    {"set", "PIN=VALUE[@TIME]",
     "give a pin 0, 1, z, up, down, 2.5V, 1kHz, or another pin, as a key does; TIME may have "
     "+DURATION; may be repeated"},
    {"input", "FILE", "send this file's bytes to the chip's serial port"},
    {"seed", "N", "choose what RAM and registers hold at power-up"},
    {0},
};

static bool read_sets(runner *run, const cli_arguments *arguments)
{
    int position = 0;
    for (const char *text; (text = cli_next_value(arguments, "set", &position));) {
        if (run->request.set_count == RIG_STIMULI_MAX) {
            return cli_error("--set may be given at most %d times", RIG_STIMULI_MAX);
        }
        run->sets[run->request.set_count++] = text;
    }
    return true;
}

static bool read_duration(const char *text, lcdb_ns *duration)
{
    return cli_seconds("--for", text, duration) &&
           (!text || *duration > 0 || cli_error("--for must be longer than 0"));
}

/* No output may overwrite a file that is read. */
static bool open_output(runner *run, const cli_arguments *arguments)
{
    const size_t programs = (size_t)arguments->operand_count;
    const char **inputs = calloc(programs + 2, sizeof *inputs);
    if (!inputs) {
        return cli_error("out of memory");
    }
    memcpy((void *)inputs, (const void *)arguments->operands, programs * sizeof *inputs);
    inputs[programs] = cli_value(arguments, "input");
    inputs[programs + 1] = run->study.listing_path;
    const bool good = cli_output_open(&run->output, arguments, inputs, programs + 2);
    free((void *)inputs);
    return good;
}

bool runner_open(runner *run, const cli_arguments *arguments)
{
    const char *input = cli_value(arguments, "input");
    rig_request *request = &run->request;
    *request = (rig_request){.program = &run->study.source.program,
                             .families = cli_families,
                             .chip = cli_value(arguments, "chip"),
                             .clock = cli_value(arguments, "clock"),
                             .board = cli_value(arguments, "board"),
                             .pins = cli_value(arguments, "pins"),
                             .via = cli_value(arguments, "via"),
                             .size = cli_value(arguments, "size"),
                             .reset_delay = cli_value(arguments, "reset-delay"),
                             .sets = run->sets,
                             .display.clock = LCDB_CLOCK_TYPICAL,
                             .rc = lcdb_rc_defaults()};
    if (!read_sets(run, arguments) || !cli_display_choose_kind(arguments, &request->display) ||
        !cli_display_choose_supply(arguments, &request->display) ||
        !cli_read_rc(cli_value(arguments, "rc"), &request->rc.ohms, &request->rc.farads) ||
        !read_duration(cli_value(arguments, "for"), &request->duration) ||
        !cli_study_read(&run->study, arguments) || !open_output(run, arguments)) {
        return false;
    }
    request->seed = (uint64_t)run->study.seed;
    run->input = input ? cli_read_file(input, RIG_INPUT_MAX, &request->input_length) : NULL;
    request->input = (const uint8_t *)run->input;
    return !input || run->input;
}

void runner_close(runner *run)
{
    rig_session_close(&run->session);
    cli_source_close(&run->study.source);
    cli_output_close(&run->output);
    free(run->input);
}

static bool refuse(const runner *run, const char *message)
{
    return cli_error("%s: %s", cli_input_name(run->path), message);
}

static bool open_session(void *user, uint64_t seed)
{
    runner *run = user;
    rig_session *session = &run->session;
    char message[RIG_MESSAGE_SIZE];
    run->plan.request.seed = seed;
    if (!rig_session_open(session, &run->plan, &run->output.watch, message)) {
        return refuse(run, message);
    }
    const lcdb_writer vcd = cli_output_vcd(&run->output);
    run->is_recording = vcd.write != NULL;
    if (run->is_recording) {
        rig_waves_begin(&run->waves, vcd, run->plan.chip->name, &session->circuit,
                        run->plan.has_display ? &session->panel : NULL);
    }
    return true;
}

static bool run_session(void *user)
{
    runner *run = user;
    rig_session *session = &run->session;
    while (rig_session_run(session, session->circuit.now + STRIDE) == RIG_GOING &&
           !cli_output_has_failed(&run->output)) {
    }
    if (run->is_recording) {
        rig_waves_end(&run->waves);
    }
    return true;
}

static void close_session(void *user)
{
    rig_session_close(&((runner *)user)->session);
}

static void add_keys(void *user, rig_json *json)
{
    const runner *run = user;
    rig_json_text(json, "program", run->path);
    rig_json_text(json, "board", run->plan.board);
}

bool runner_judge(runner *run, const char *path)
{
    const cli_subject subject = {open_session, run_session, close_session, run, false};
    cli_source *source = &run->study.source;
    char message[RIG_MESSAGE_SIZE];
    run->path = path;
    run->output.sections[CLI_SECTION_COMMAND] = (cli_section){.json = add_keys, .user = run};
    cli_source_close(source);
    if (!cli_source_open(source, path, run->study.listing_path)) {
        return false;
    }
    run->request.listing = source->listing;
    if (!rig_make_plan(&run->plan, &run->request, message)) {
        return refuse(run, message);
    }
    if (!cli_study_run(&run->study, &subject, &run->output)) {
        return false;
    }
    rig_session_finish(&run->session, &run->output.verdict);
    return true;
}
