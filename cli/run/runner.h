/* `lcd675 run`: its options, and one program at a time. */
#ifndef CLI_RUN_RUNNER_H
#define CLI_RUN_RUNNER_H

#include "session.h"
#include "study/study.h"
#include "waves.h"

/* It is large, and points into itself. */
typedef struct {
    cli_output output;
    cli_study study;
    const char *path; /* of the present program */

    /* Private. */
    rig_request request;
    const char *sets[RIG_STIMULI_MAX];
    char *input;
    rig_plan plan;
    rig_session session;
    rig_waves waves;
    bool is_recording;
} runner;

extern const cli_option run_options[];

/* Takes one that is all zeros. Close it even if this fails. */
bool runner_open(runner *run, const cli_arguments *arguments);
void runner_close(runner *run);

/* Leaves the result in `output`, until the next call. Prints the error. */
bool runner_judge(runner *run, const char *path);

/* Judges each operand, and prints a table or JSON Lines. Returns the exit status. */
int runner_judge_several(runner *run, const cli_arguments *arguments);

#endif
