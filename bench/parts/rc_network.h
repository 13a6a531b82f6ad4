/* The three resistors and capacitors of the lplex wiring, as one part. rc.h has the model of each.
 *
 *     PIN n ---Rout---+---> WIRE n      A pin that nothing drives is pulled to its capacitor's
 *                     R                 level, and its wire is adrift: pulled both ways, as well
 *                     +---> SLOW n      as driven to that level.
 *                     C
 */
#ifndef LCDBENCH_PARTS_RC_NETWORK_H
#define LCDBENCH_PARTS_RC_NETWORK_H

#include "circuit/circuit.h"
#include "lcdbench/rc.h"
#include "parts/wiring.h"

/* Add n, the place in lcdb_rc_pairs. */
enum {
    LCDB_RC_PIN = 0,
    LCDB_RC_WIRE = LCDB_RC_PAIRS,
    LCDB_RC_SLOW = 2 * LCDB_RC_PAIRS
};

typedef struct {
    lcdb_rc rc;
    lcdb_level driven;  /* by the pin: low, high or floating */
    lcdb_level settled; /* the level before that which was held for longer than a strobe */
    lcdb_ns due;
    lcdb_drive out;
} lcdb_rc_branch;

typedef struct {
    lcdb_part part;
    lcdb_rc_branch branch[LCDB_RC_PAIRS];
    /* The capacitor of a branch follows a new curve. May be NULL. */
    void (*curve)(void *user, unsigned branch);
    void *user;

    /* Private. */
    lcdb_rc_values values;
} lcdb_rc_network;

void lcdb_rc_network_init(lcdb_rc_network *network, const lcdb_rc_values *values);

/* Either way, the capacitors start empty. The circuit must settle next. */
void lcdb_rc_network_set_power(lcdb_rc_network *network, lcdb_ns now, bool on);

/* Gives an undefined-level violation at one of its wires the voltage, and the cure. */
void lcdb_rc_network_explain(const lcdb_rc_network *network, lcdb_violation *violation);

/* The voltage at a signal's capacitor, or -1 if it has none. */
int32_t lcdb_rc_network_millivolts(const lcdb_rc_network *network, lcdb_signal signal, lcdb_ns now);

#endif
