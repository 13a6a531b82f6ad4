/* The result of a run, as `sim`, `run` and `check` give it: the OUTPUT options.
 *
 *     if (cli_output_open(output, arguments, inputs, CLI_COUNT(inputs))) {
 *         ... build the circuit on output->watch, run it, and add notes ...
 *         verdict = cli_output_conclude(output);
 *         ... add to the verdict ...
 *         status = cli_output_finish(output);
 *     }
 *     cli_output_close(output);
 *
 * The screen, the trace and the violations go to standard output, and notes to standard error.
 * Files take their names only in cli_output_finish(). Memory does not grow with the run. */
#ifndef CLI_OUTPUT_OUTPUT_H
#define CLI_OUTPUT_OUTPUT_H

#include "core/command.h"
#include "core/files.h"
#include "core/message.h"
#include "json.h"
#include "output/expect.h"
#include "watch.h"

/* --json, --png, --vcd, --trace, --expect, --shows, --screens and --allow. */
extern const cli_option cli_output_options[];

/* What a command adds to the result. Either callback may be NULL. */
typedef struct {
    void (*json)(void *user, rig_json *json); /* keys of the result's object */
    void (*plain)(void *user, FILE *stream);  /* lines before the verdict's sentence */
    void *user;
} cli_section;

enum {
    CLI_SECTION_COMMAND,
    CLI_SECTION_STUDY,
    CLI_SECTIONS
};

/* It is large, and points into itself. */
typedef struct {
    rig_watch watch;
    rig_verdict verdict; /* from cli_output_conclude() */
    cli_section sections[CLI_SECTIONS];
    bool json;
    bool trace;

    /* Private. */
    bool rehearsing; /* this run leaves no trace and no waveforms */
    bool screens;
    lcdb_rules allowed;
    bool allow_warnings;
    size_t notes_printed;
    FILE *held_trace;
    rig_json trace_json;
    cli_saving png;
    cli_saving vcd;
    const char *expect_path;
    cli_expectation expectation;
    cli_wanted wanted;
} cli_output;

/* Reads the options and the expected screen, and opens the files. `inputs` are the paths that the
 * command reads, or NULLs: no output may overwrite one. Close it even if this fails. */
bool cli_output_open(cli_output *output, const cli_arguments *arguments, const char *const inputs[],
                     size_t input_count);
void cli_output_close(cli_output *output);

/* Makes the watch new, for another run. */
void cli_output_restart(cli_output *output, bool rehearsing);

/* For lcdb_vcd_begin(). Its `write` is NULL without --vcd. A failed write is reported at finish. */
lcdb_writer cli_output_vcd(cli_output *output);

/* Whether a write has failed, so that a long run can stop and have it reported. */
bool cli_output_has_failed(const cli_output *output);

/* Keeps the trace back until cli_output_finish(), for a command that draws on standard output. */
bool cli_output_hold_trace(cli_output *output);

/* Prints the watch's new notes now, not at finish. */
void cli_output_print_notes(cli_output *output);

/* Fills `verdict` with the run so far, and returns it. */
rig_verdict *cli_output_conclude(cli_output *output);

/* Of that verdict: whether --expect or --shows is unmet, and the exit status. */
bool cli_output_is_unmet(const cli_output *output);
int cli_output_status(const cli_output *output);

/* Saves the files and prints that verdict. Returns the exit status. */
int cli_output_finish(cli_output *output);

/* Prints that verdict as one line of JSON, and nothing else. */
bool cli_output_print_json(const cli_output *output);

/* Prints that verdict, plain or as JSON, without the trace or the expectation. */
void cli_output_snapshot(const cli_output *output, FILE *stream);

/* Writes to a stream. */
rig_json cli_json_to(FILE *stream);

#endif
