/* Learns the loop that a program is in, and then notices when a change of its inputs makes it take
 * another way. It points into itself. */
#ifndef RIG_LOOP_H
#define RIG_LOOP_H

#include "circuit/circuit.h"
#include "verdict.h"

#define RIG_LOOP_SLOTS 2048

typedef struct {
    uint32_t address;
    uint32_t count; /* 0 for an empty slot */
    lcdb_instruction instruction;
    rig_place place;
    uint8_t ways; /* of a branch: bit 0 if it has gone on, and bit 1 if it has jumped */
    bool reads;
    lcdb_operand operand;    /* the first that it read */
    uint8_t values[256 / 8]; /* a bit for each value of the operand's `bits` */
    bool varies;
} rig_loop_step;

typedef struct {
    uint32_t steps;
    bool is_too_long; /* it has more instructions than are kept */
    bool branches;
    lcdb_ns span; /* for which it was studied */
    rig_loop_step slots[RIG_LOOP_SLOTS];

    /* Private. */
    lcdb_circuit *circuit;
    rig_loop_step *last;
    unsigned used;
    uint32_t steps_left;
    bool has_noticed;
    bool has_left;
} rig_loop;

/* Steps the circuit for a fraction of a second. `loop` is all zeros. */
void rig_loop_study(rig_loop *loop, lcdb_circuit *circuit);

bool rig_loop_holds(rig_loop *loop, uint32_t address);

/* The first of its outermost instructions. NULL if none was executed twice. */
const rig_loop_step *rig_loop_head(const rig_loop *loop);

/* Steps the circuit again, for at most `span`. True if the program reads something new or is
 * interrupted anew, and soon after takes a way that it never took. */
bool rig_loop_is_left(rig_loop *loop, lcdb_ns span);

#endif
