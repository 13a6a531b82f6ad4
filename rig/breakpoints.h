/* Breakpoints and single steps, on any circuit that has a processor.
 *
 * Choose, and then run the circuit: it stops before the instruction. While anything is chosen, the
 * processor is about ten times slower. */
#ifndef RIG_BREAKPOINTS_H
#define RIG_BREAKPOINTS_H

#include "circuit/circuit.h"
#include "verdict.h"

#define RIG_BREAKPOINTS_MAX 64

typedef enum {
    RIG_STEP_NONE,
    RIG_STEP_INTO, /* stop at the next instruction */
    RIG_STEP_OVER  /* the same, but a call runs to its end */
} rig_step;

typedef struct {
    bool stopped; /* it has stopped the circuit, at least once */

    /* Private. */
    lcdb_circuit *circuit;
    lcdb_probe probe;
    size_t count;
    uint32_t addresses[RIG_BREAKPOINTS_MAX];
    rig_step step;
    uint32_t resume_at;
    size_t depth;
} rig_breakpoints;

void rig_breakpoints_init(rig_breakpoints *breakpoints, lcdb_circuit *circuit);
/* False if there are too many. */
bool rig_breakpoints_set(rig_breakpoints *breakpoints, uint32_t address, bool wanted);
/* Holds for the next stop only. */
void rig_breakpoints_step(rig_breakpoints *breakpoints, rig_step step);
/* Forgets them all. */
void rig_breakpoints_clear(rig_breakpoints *breakpoints);

/* Sets a concluded verdict's `end`: its processor stands before an instruction. */
void rig_end_at_breakpoint(rig_verdict *verdict);

#endif
