/* Looking inside a user's program, for `run` and `sim`: --listing, --until, --steps, --dump and
 * --seeds. Some of these need the program to be run more than once, so a command hands over the
 * means to build its circuit. */
#ifndef CLI_STUDY_STUDY_H
#define CLI_STUDY_STUDY_H

#include "breakpoints.h"
#include "output/output.h"
#include "study/look.h"
#include "study/source.h"

extern const cli_option cli_study_options[];

/* Each prints its own error. */
typedef struct {
    bool (*open)(void *user, uint64_t seed); /* builds the circuit, on the output's watch */
    bool (*run)(void *user);                 /* to the end, or to a breakpoint */
    void (*close)(void *user);               /* may be called when nothing is open */
    void *user;
    bool runs_once; /* it is live, or reads a pipe; so it takes no --steps or --seeds */
} cli_subject;

typedef struct {
    const char *listing_path;
    const char *until;
    long steps;
    bool dump;
    long seed;
    long seeds;
    cli_source source; /* the command opens and closes it */

    /* Private. */
    cli_output *output;
    rig_breakpoints breakpoints;
    uint64_t chosen_seed;
    long failing_seeds;
    long other_screens;
    rig_recorder recorder;
    rig_trail trail;
    cli_dump memory;
} cli_study;

/* It reads --seed too, which the command lists itself. */
bool cli_study_read(cli_study *study, const cli_arguments *arguments);

/* Runs the subject and concludes the output's verdict. The subject is left open, even on failure.
 */
bool cli_study_run(cli_study *study, const cli_subject *subject, cli_output *output);

#endif
