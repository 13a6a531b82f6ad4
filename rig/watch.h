/* Watches a circuit, and fills the one verdict of `sim`, `run` and `check`.
 *
 *     static rig_watch watch;                                   all zeros, but for its options
 *     panel_options.display.reporter = rig_watch_reporter(&watch);
 *     panel_options.display.tracer = rig_watch_tracer(&watch);
 *     ... build the circuit ...
 *     rig_watch_attach(&watch, &circuit, &panel);
 *     ... run; add notes to watch.verdict ...
 *     rig_watch_conclude(&watch, &verdict);
 *
 * Its memory does not grow. It points into itself, so it must not be copied or moved. */
#ifndef RIG_WATCH_H
#define RIG_WATCH_H

#include "activity.h"
#include "parts/panel.h"
#include "screens.h"

/* The display may hold a violation back for some writes, until it knows the cause. */
#define RIG_WRITES_KEPT 64

typedef struct {
    lcdb_ns time;
    uint64_t cycles;
    bool lost;
    rig_place place;
} rig_write;

typedef struct {
    /* Options. Set `verdict.log.allowed` and `allow_warnings`, and `screens.viewer`, too. */
    lcdb_reporter listener;     /* told of each violation that counts */
    lcdb_hd44780_tracer tracer; /* told of each transfer */
    bool trusts_program; /* it is a built-in image: no places, pins, hints or display's notes */
    bool stopped;        /* whatever the circuit does from now on is ignored */

    /* So far: the log, the places, the screens, the set-up, and the notes that callers add. */
    rig_verdict verdict;
    rig_screens screens;
    lcdb_circuit *circuit;
    lcdb_panel *panel;
    uint64_t cycles_at_fault; /* the processor's, at the first violation that counts */
    lcdb_ns first_write;      /* 0 if there has been none */
    /* By how much every time would have to be multiplied to keep the timing rules that were broken;
     * 0 if none was. Times of zero or less are left out. */
    double stretch;

    /* Private. */
    rig_activity activity;
    uint64_t write_count;
    rig_write writes[RIG_WRITES_KEPT];
} rig_watch;

lcdb_reporter rig_watch_reporter(rig_watch *watch);
lcdb_hd44780_tracer rig_watch_tracer(rig_watch *watch);

/* `panel` is NULL where there is no display. It sets the verdict's `cpu`, `waived` and `waiver`,
 * and its `setup`: all but `board`, `guessed` and, without a processor, `pins`. */
void rig_watch_attach(rig_watch *watch, lcdb_circuit *circuit, lcdb_panel *panel);

/* Copies the verdict so far, and completes the copy: the screens, the display's notes, the
 * processor's hints, the pins and the outcome. `end` is left to rig_find_end(). The run may go on.
 */
void rig_watch_conclude(const rig_watch *watch, rig_verdict *verdict);

#endif
