/* What waits to go over the module's link: bytes, the pauses between them, and breaks of the line.
 *
 * A file, a pseudo-terminal and the page all give bytes at once and keep no times. They wait here
 * until the module is ready, and go to the sender a piece at a time, back to back. So a run can
 * stop at any moment, and a break or a reset has only one piece ahead of it.
 *
 * While a queue is in use, run the rig through it. */
#ifndef RIG_QUEUE_H
#define RIG_QUEUE_H

#include "rig.h"

#define RIG_QUEUE_SIZE 32768
#define RIG_BREAKS_MAX LCDB_FAULTS_PENDING

/* The UART's line held low: a glitch, a break, or a host that is switched off. */
typedef struct {
    lcdb_ns time;
    lcdb_ns duration;
} rig_break;

typedef struct {
    size_t count;   /* the bytes that wait */
    uint64_t given; /* and those that the sender has been given */

    /* Private. */
    lcd_rig *rig;
    size_t first;
    uint8_t bytes[RIG_QUEUE_SIZE];
    bool after_pause[RIG_QUEUE_SIZE];
    bool paused;
    lcdb_ns silent_since;
    size_t break_count;
    rig_break breaks[RIG_BREAKS_MAX]; /* the latest first */
} rig_queue;

/* Also empties one. */
void rig_queue_init(rig_queue *queue, lcd_rig *rig);

/* Each returns false, and adds nothing, if there is no room or the link has no use for it. */
bool rig_queue_add(rig_queue *queue, const uint8_t *bytes, size_t count);
bool rig_queue_break(rig_queue *queue, rig_break when);

/* The next byte added comes after the protocol's pause. */
void rig_queue_pause(rig_queue *queue);

/* Runs until exactly that time, if it has not passed. */
void rig_queue_run_until(rig_queue *queue, lcdb_ns time);

/* For a run in real time: pauses take none of `duration`, or a writer that pauses often would get
 * ever further ahead. */
void rig_queue_run_for(rig_queue *queue, lcdb_ns duration);

/* Runs until the last byte has left the sender, and returns true; or until `limit`. */
bool rig_queue_drain(rig_queue *queue, lcdb_ns limit);

bool rig_queue_is_sent(const rig_queue *queue);

#endif
