#include "output/output.h"

#include <stdlib.h>
#include <string.h>

#include "core/values.h"
#include "output/forms.h"

enum {
    EXPECT_LIMIT = 1024 * 1024
};

const cli_option cli_output_options[] = {
    {"json", NULL, "print the result as one JSON object"},
    {"png", "FILE", "save a picture of the display"},
    {"vcd", "FILE", "save the wires' waveforms, for sigrok or GTKWave"},
    {"trace", NULL, "list what the display received, with the times"},
    {"screens", NULL, "print each screen that was shown on the way"},
    {"expect", "FILE", "exit with 1 unless the screen ends with this file's rows"},
    {"shows", "TEXT",
     "exit with 1 unless this text was on the screen at some time; may be repeated"},
    {"allow", "RULE",
     "count this rule's violations, or with 'warnings' every warning, but do not fail; may be "
     "repeated"},
    {0},
};

/* `list` holds names separated by commas. */
static bool allow_rules(cli_output *output, const char *list)
{
    const char *names[LCDB_RULE_COUNT + 2] = {[LCDB_RULE_COUNT] = "warnings"};
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        names[rule] = lcdb_rule_name(rule);
    }
    do {
        char name[64];
        const size_t length = strcspn(list, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        int rule = 0;
        if (!cli_choice("--allow", name, names, &rule)) {
            return false;
        }
        output->allow_warnings |= rule == LCDB_RULE_COUNT;
        output->allowed |= rule == LCDB_RULE_COUNT ? 0 : LCDB_RULE_BIT(rule);
        list += length;
    } while (*list++ == ',');
    return true;
}

static bool read_repeated_options(cli_output *output, const cli_arguments *arguments)
{
    int position = 0;
    for (const char *list; (list = cli_next_value(arguments, "allow", &position));) {
        if (!allow_rules(output, list)) {
            return false;
        }
    }
    position = 0;
    for (const char *text; (text = cli_next_value(arguments, "shows", &position));) {
        const char *cause = cli_wanted_add(&output->wanted, text);
        if (cause) {
            return cli_error("--shows '%.60s' %s", text, cause);
        }
    }
    return true;
}

/* A second reader would find it empty. */
static bool reads_standard_input_once(const char *expected, const char *const inputs[],
                                      size_t input_count)
{
    unsigned readers = expected && strcmp(expected, "-") == 0;
    for (size_t i = 0; i < input_count; i++) {
        readers += inputs[i] && strcmp(inputs[i], "-") == 0;
    }
    return readers < 2 || cli_error("standard input can stand for only one file");
}

static bool read_expectation(cli_output *output)
{
    const char *path = output->expect_path;
    size_t length = 0;
    char *text = cli_read_text(path, EXPECT_LIMIT, &length);
    if (!text) {
        return false;
    }
    cli_expect_error error;
    const bool good = cli_expect_parse(text, &output->expectation, &error);
    free(text);
    return good || cli_error("%s:%u: this line %s", cli_input_name(path), error.line, error.cause);
}

static bool open_file(cli_saving *saving, const cli_arguments *arguments, const char *option,
                      const char *const inputs[], size_t input_count)
{
    const char *path = cli_value(arguments, option);
    const char *expected = cli_value(arguments, "expect");
    return !path || (cli_check_output(option, path, inputs, input_count) &&
                     cli_check_output(option, path, &expected, 1) && cli_save_begin(saving, path));
}

bool cli_output_open(cli_output *output, const cli_arguments *arguments, const char *const inputs[],
                     size_t input_count)
{
    memset(output, 0, sizeof *output);
    output->json = cli_flag(arguments, "json");
    output->trace = cli_flag(arguments, "trace");
    output->screens = cli_flag(arguments, "screens");
    output->expect_path = cli_value(arguments, "expect");
    if (!read_repeated_options(output, arguments)) {
        return false;
    }
    cli_output_restart(output, false);
    const char *png = cli_value(arguments, "png");
    const char *vcd = cli_value(arguments, "vcd");
    if (png && vcd && cli_same_file(png, vcd)) {
        return cli_error("--png and --vcd name the same file, %s", png);
    }
    /* A run that fails must not leave half an object, so a JSON trace waits in a file. */
    return reads_standard_input_once(output->expect_path, inputs, input_count) &&
           (!output->expect_path || read_expectation(output)) &&
           open_file(&output->png, arguments, "png", inputs, input_count) &&
           open_file(&output->vcd, arguments, "vcd", inputs, input_count) &&
           (!output->json || cli_output_hold_trace(output));
}

void cli_output_close(cli_output *output)
{
    cli_save_abandon(&output->png);
    cli_save_abandon(&output->vcd);
    if (output->held_trace) {
        fclose(output->held_trace);
    }
}

static bool write_stream(void *stream, const char *text, size_t length)
{
    return fwrite(text, 1, length, stream) == length;
}

rig_json cli_json_to(FILE *stream)
{
    return (rig_json){.writer = {write_stream, stream}};
}

bool cli_output_hold_trace(cli_output *output)
{
    if (!output->trace || output->held_trace) {
        return true;
    }
    output->held_trace = tmpfile();
    output->trace_json = cli_json_to(output->held_trace);
    return output->held_trace || cli_system_error("cannot make a temporary file for the trace");
}

static FILE *trace_stream(const cli_output *output)
{
    return output->held_trace ? output->held_trace : stdout;
}

bool cli_output_has_failed(const cli_output *output)
{
    return ferror(trace_stream(output)) || output->vcd.error != 0;
}

static void trace_violation(void *output, const lcdb_violation *violation)
{
    cli_plain_trace_violation(trace_stream(output), violation);
}

static void trace(void *user, const lcdb_hd44780_event *event)
{
    cli_output *output = user;
    if (output->json) {
        rig_json_event(&output->trace_json, event);
    } else {
        cli_plain_event(trace_stream(output), event);
    }
}

void cli_output_restart(cli_output *output, bool rehearsing)
{
    rig_watch *watch = &output->watch;
    memset(watch, 0, sizeof *watch);
    memset(output->wanted.shown, 0, sizeof output->wanted.shown);
    output->rehearsing = rehearsing;
    output->notes_printed = 0;
    watch->verdict.log.allowed = output->allowed;
    watch->verdict.log.allow_warnings = output->allow_warnings;
    if (output->wanted.count > 0) {
        watch->screens.viewer = (rig_viewer){cli_wanted_look, &output->wanted};
    }
    if (output->trace && !rehearsing) {
        watch->listener = (lcdb_reporter){output->json ? NULL : trace_violation, output};
        watch->tracer = (lcdb_hd44780_tracer){trace, output};
    }
}

lcdb_writer cli_output_vcd(cli_output *output)
{
    return (lcdb_writer){output->vcd.stream && !output->rehearsing ? cli_save_write : NULL,
                         &output->vcd};
}

static void print_notes(cli_output *output, const rig_verdict *verdict)
{
    for (; output->notes_printed < verdict->note_count; output->notes_printed++) {
        cli_plain_note(verdict, &verdict->notes[output->notes_printed]);
    }
}

void cli_output_print_notes(cli_output *output)
{
    print_notes(output, &output->watch.verdict);
}

rig_verdict *cli_output_conclude(cli_output *output)
{
    rig_watch_conclude(&output->watch, &output->verdict);
    cli_wanted_look(&output->wanted, &output->verdict.screen);
    return &output->verdict;
}

uint64_t cli_output_difference(const cli_output *output, unsigned row)
{
    return output->expect_path
               ? cli_expect_compare(&output->expectation, &output->verdict.screen, row)
               : 0;
}

bool cli_output_is_unmet(const cli_output *output)
{
    bool unmet = false;
    for (unsigned row = 0; row < LCDB_ROWS_MAX; row++) {
        unmet |= cli_output_difference(output, row) != 0;
    }
    for (size_t i = 0; i < output->wanted.count; i++) {
        unmet |= !output->wanted.shown[i];
    }
    return unmet;
}

int cli_output_status(const cli_output *output)
{
    return cli_output_is_unmet(output) || output->verdict.log.total > 0 ? CLI_FAILED : CLI_OK;
}

static bool copy_held_trace(FILE *held)
{
    char block[BUFSIZ];
    for (size_t length; (length = fread(block, 1, sizeof block, held)) > 0;) {
        fwrite(block, 1, length, stdout);
    }
    return !ferror(held) || cli_system_error("cannot read the trace back");
}

static void open_object(const cli_output *output, rig_json *json)
{
    rig_json_open(json, NULL, '{');
    rig_json_verdict(json, &output->verdict);
    for (const cli_section *each = output->sections; each < output->sections + CLI_SECTIONS;
         each++) {
        if (each->json) {
            each->json(each->user, json);
        }
    }
}

static void add_unmet(const cli_output *output, rig_json *json)
{
    rig_json_open(json, "unmet", '[');
    for (unsigned row = 0; row < LCDB_ROWS_MAX; row++) {
        if (cli_output_difference(output, row)) {
            rig_json_open(json, NULL, '{');
            rig_json_number(json, "row", row);
            rig_json_text(json, "expected", output->expectation.rows[row]);
            rig_json_close(json, '}');
        }
    }
    for (size_t i = 0; i < output->wanted.count; i++) {
        if (!output->wanted.shown[i]) {
            rig_json_open(json, NULL, '{');
            rig_json_text(json, "shows", output->wanted.texts[i]);
            rig_json_close(json, '}');
        }
    }
    rig_json_close(json, ']');
}

bool cli_output_print_json(const cli_output *output)
{
    rig_json json = cli_json_to(stdout);
    bool good = true;
    open_object(output, &json);
    if (output->expect_path || output->wanted.count > 0) {
        add_unmet(output, &json);
    }
    if (output->held_trace) {
        rig_json_open(&json, "trace", '[');
        good = copy_held_trace(output->held_trace);
        rig_json_close(&json, ']');
    }
    puts("}");
    return good;
}

void cli_output_snapshot(const cli_output *output, FILE *stream)
{
    if (output->json) {
        rig_json json = cli_json_to(stream);
        open_object(output, &json);
        fputs("}\n", stream);
    } else {
        cli_plain_result(stream, output);
        cli_plain_line(stream, "%s", output->verdict.sentence);
    }
}

static bool save_files(cli_output *output)
{
    FILE *held = output->held_trace;
    if (held && (fseek(held, 0, SEEK_SET) != 0 || ferror(held))) {
        return cli_system_error("cannot keep the trace in a temporary file");
    }
    if (output->png.stream && !output->verdict.setup.has_display) {
        return cli_error("--png needs a display, and this program has none");
    }
    return (!output->vcd.stream || cli_save_commit(&output->vcd)) &&
           (!output->png.stream || (cli_png_write(&output->png, &output->verdict.screen) &&
                                    cli_save_commit(&output->png)));
}

int cli_output_finish(cli_output *output)
{
    if (!save_files(output) ||
        (output->json ? !cli_output_print_json(output)
                      : output->held_trace && !copy_held_trace(output->held_trace))) {
        return CLI_ERROR;
    }
    if (!output->json) {
        if (output->screens) {
            cli_plain_screens(stdout, &output->verdict);
        }
        cli_plain_result(stdout, output);
    }
    print_notes(output, &output->verdict);
    if (!output->json) {
        cli_plain_line(stdout, "%s", output->verdict.sentence);
    }
    cli_plain_unmet(output->json ? stderr : stdout, output);
    return cli_output_status(output);
}
