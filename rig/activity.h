/* Sums up what each pin of a processor does: its edges, and its frequency and duty if it has any.
 */
#ifndef RIG_ACTIVITY_H
#define RIG_ACTIVITY_H

#include "circuit/circuit.h"
#include "verdict.h"

/* Private. The "beat" is the latest series of rises with nearly equal periods. */
typedef struct {
    uint64_t edges;
    uint64_t rises;
    uint64_t beats;
    lcdb_ns beat_start;
    lcdb_ns beat_high;
    lcdb_ns rise;
    lcdb_ns period;
    lcdb_ns high;
} rig_pin_history;

typedef struct {
    /* Private. */
    lcdb_probe probe;
    const lcdb_processor *cpu;
    uint8_t known[LCDB_PORTS_MAX]; /* the pins that have had a level, */
    uint8_t high[LCDB_PORTS_MAX];  /* and the latest that each had */
    uint8_t driven[LCDB_PORTS_MAX];
    rig_pin_history pins[LCDB_PINS_MAX];
} rig_activity;

void rig_activity_watch(rig_activity *activity, lcdb_circuit *circuit);
void rig_activity_sum(const rig_activity *activity, lcdb_ns now,
                      rig_pin_summary pins[LCDB_PINS_MAX]);

#endif
