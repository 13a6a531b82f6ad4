/* One run of anyone's program, on the circuit that a plan describes.
 *
 *     rig_make_plan(&plan, &request, message);
 *     rig_session_open(&session, &plan, &watch, message);
 *     while (rig_session_run(&session, session.circuit.now + slice) == RIG_GOING) { ... }
 *     rig_watch_conclude(&watch, &verdict);      at any moment, and as often as wanted
 *     rig_session_finish(&session, &verdict);    at the end: it runs the program again
 *     rig_session_close(&session);
 *
 * It points into itself, so it must not be copied or moved. */
#ifndef RIG_SESSION_H
#define RIG_SESSION_H

#include "plan.h"
#include "watch.h"

/* Without a duration, a run ends once a screen has stood for RIG_SETTLED_NS. Otherwise it ends at a
 * limit. Both count from the last --set or byte of input. */
#define RIG_SETTLED_NS    (3 * LCDB_S)
#define RIG_LIMIT_NS      (10 * LCDB_S)
#define RIG_BARE_LIMIT_NS (5 * LCDB_S)

typedef enum {
    RIG_GOING,
    RIG_AT_BREAKPOINT,
    RIG_FINISHED
} rig_progress;

typedef struct {
    rig_plan plan; /* its own copy */
    lcdb_processor *cpu;
    lcdb_circuit circuit;
    lcdb_panel panel; /* if the plan has a display */
    rig_watch *watch;
    size_t input_taken;

    /* Private. */
    rig_stimuli stimuli;
    lcdb_ns last_input;
    lcdb_ns ending_since;
} rig_session;

/* Applies power. `watch` is new, with its options set. Close the session even if this fails. */
bool rig_session_open(rig_session *session, const rig_plan *plan, rig_watch *watch,
                      char message[RIG_MESSAGE_SIZE]);
/* Does nothing to one that is all zeros. */
void rig_session_close(rig_session *session);

/* Runs until that time at most. To go on past the end, run `circuit` itself. */
rig_progress rig_session_run(rig_session *session, lcdb_ns until);

/* Does PIN=VALUE now. */
bool rig_session_set(rig_session *session, const char *text, char message[RIG_MESSAGE_SIZE]);

/* What the plan gives to its processor. Its serial port reads from, and writes to, the session. */
lcdb_processor_options rig_session_options(rig_session *session);

/* Completes a concluded verdict. It adds the notes on the set-up: what was assumed, whether the
 * program needs its reset delay, up to which clock its timings hold, and a wiring that would fit
 * better. Unless the verdict has an `end`, it finds that too, after which the run cannot go on. */
void rig_session_finish(rig_session *session, rig_verdict *verdict);

#endif
