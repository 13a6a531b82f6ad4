/* Looks for the --set or --input that lets a waiting program go on, by trying each on its session.
 * One that does nothing is taken back. */
#ifndef RIG_RELEASE_H
#define RIG_RELEASE_H

#include "loop.h"
#include "session.h"

typedef struct {
    const rig_loop_step *step; /* the instruction that reads the pin; NULL in sleep */
    char pin[LCDB_NAME_SIZE];
    char value[LCDB_NAME_SIZE];
    bool is_brief; /* it must end again, as the press of a key does */
} rig_release;

/* A level, on a pin that the loop reads. */
bool rig_release_by_level(rig_session *session, rig_loop *loop, rig_release *release);

/* A key, between a pin that the loop reads and one of `scanned`, which has a byte for each port. */
bool rig_release_by_key(rig_session *session, rig_loop *loop, const uint8_t scanned[],
                        rig_release *release);

/* A byte on the serial port. With no `loop`, it has to wake the chip. */
bool rig_release_by_input(rig_session *session, rig_loop *loop);

/* A level or a pulse, on any input of a chip that has been asleep for long. */
bool rig_release_from_sleep(rig_session *session, rig_release *release);

/* Whether the chip executes an instruction within `span`. It stops there. */
bool rig_wakes(lcdb_circuit *circuit, lcdb_ns span);

#endif
