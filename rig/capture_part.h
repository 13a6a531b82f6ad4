/* A recording as a part of a circuit: it drives a net for each signal that is on one of its wires.
 */
#ifndef RIG_CAPTURE_PART_H
#define RIG_CAPTURE_PART_H

#include "capture/capture.h"
#include "circuit/circuit.h"
#include "parts/wiring.h"

typedef struct {
    lcdb_part part;
    lcdb_wiring wiring; /* on the part's own pins, for the panel */
    lcdb_levels levels; /* of those */
    bool e_drifts;      /* an undefined E is one that no program drives; may be set after init */
    /* Of E, or of an adapter's clock; LCDB_NEVER if there has been none. */
    lcdb_ns shortest_pulse;

    /* Private. */
    lcdb_circuit *circuit;
    capture_levels given;
    uint16_t pins_of[CAPTURE_MAX_WIRES];
    uint16_t never_driven;
    uint16_t strobe;
    lcdb_ns strobe_rose;
} rig_capture_part;

/* The pins of `wiring` are the file's wires. False if they are more than LCDB_PART_PINS. */
bool rig_capture_part_add(rig_capture_part *source, lcdb_circuit *circuit,
                          const lcdb_wiring *wiring);

/* Brings the circuit to the change's time, and lets it settle with the new levels. */
void rig_capture_part_play(rig_capture_part *source, const capture_wide_change *change);

/* The part's pin that has a signal, as a mask; 0 if none has. */
static inline uint16_t rig_capture_part_pin(const rig_capture_part *source, lcdb_signal signal)
{
    const lcdb_pin pin = source->wiring.at[signal];
    return (uint16_t)(pin < LCDB_PART_PINS ? 1U << pin : 0);
}

#endif
