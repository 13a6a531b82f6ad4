/* Looks for the --set or --input that lets a waiting program go on, by trying each on its session.
 * One that does nothing is taken back. */
#ifndef RIG_RELEASE_H
#define RIG_RELEASE_H

#include "loop.h"
#include "session.h"

typedef struct {
    const rig_loop_step *step; /* the instruction that reads the pin; or NULL */
    char pin[LCDB_NAME_SIZE];
    char value[LCDB_NAME_SIZE];
    bool is_brief; /* it must end again, as the press of a key does */
} rig_release;

/* A level, on a pin that the loop reads. */
bool rig_release_by_level(rig_session *session, rig_loop *loop, rig_release *release);

/* A key, between a pin that the loop reads and one of `scanned`, which has a byte for each port. */
bool rig_release_by_key(rig_session *session, rig_loop *loop, const uint8_t scanned[],
                        rig_release *release);

bool rig_release_by_input(rig_session *session, rig_loop *loop);

/* These are for a program that only an interrupt can move: one in an empty loop, or, with no
 * `loop`, one that has been asleep for long. The first tries a level and a pulse on every input. */
bool rig_rouse_by_pin(rig_session *session, rig_loop *loop, rig_release *release);
bool rig_rouse_by_input(rig_session *session, rig_loop *loop);

/* Whether the chip executes an instruction within `span` that is not of `loop`, which may be NULL.
 * It stops there. */
bool rig_stirs(lcdb_circuit *circuit, rig_loop *loop, lcdb_ns span);

#endif
