/* What it costs `run` to know the place of each write: the same session with and without. It reads
 * a program for the pic-kit from standard input. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "pic/processor.h"
#include "session.h"

#define ROUNDS   7
#define DURATION (20 * LCDB_S)

/* In processor time; negative if the run went wrong. */
static double seconds_taken(const rig_plan *plan, bool keeps_places)
{
    static rig_session session;
    static rig_watch watch;
    char message[RIG_MESSAGE_SIZE];
    memset(&watch, 0, sizeof watch);
    bool good = rig_session_open(&session, plan, &watch, message);
    if (!keeps_places) {
        watch.verdict.cpu = NULL;
        session.circuit.in_step = false;
    }
    const clock_t start = clock();
    good = good && rig_session_run(&session, DURATION) == RIG_FINISHED &&
           watch.screens.last_write > DURATION - LCDB_MS && (watch.first_write > 0) == keeps_places;
    const double taken = (double)(clock() - start) / CLOCKS_PER_SEC;
    rig_session_close(&session);
    return good ? taken : -1;
}

int main(void)
{
    static char text[LCDB_HEX_MAX_BYTES];
    static lcdb_program program;
    static rig_plan plan;
    const lcdb_family *const families[] = {&lcdb_pic_family, NULL};
    const rig_request request = {.program = &program,
                                 .families = families,
                                 .board = "pic-kit",
                                 .chip = "pic16f877a",
                                 .size = "16x2",
                                 .duration = DURATION};
    char message[RIG_MESSAGE_SIZE];
    const size_t length = fread(text, 1, sizeof text, stdin);
    if (!rig_read_any_program("standard input", text, length, &program, message) ||
        !rig_make_plan(&plan, &request, message)) {
        fprintf(stderr, "%s\n", message);
        return 1;
    }
    double best[2] = {0};
    for (unsigned round = 0; round < 2 * ROUNDS; round++) {
        const double taken = seconds_taken(&plan, round % 2);
        if (taken < 0) {
            fputs("the program did not write until the end\n", stderr);
            return 1;
        }
        best[round % 2] = round < 2 || taken < best[round % 2] ? taken : best[round % 2];
    }
    printf("Keeping places, in a PIC16 program that only writes to its display\n"
           "  without %.3f s, with %.3f s: %.1f%% of the speed\n",
           best[0], best[1], 100 * (1 - best[0] / best[1]));
    return 0;
}
