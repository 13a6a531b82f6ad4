/* A 74HC164, or a 74HC595, which is one with a latch behind it.
 *
 *     DATA  ---> +---------+           A rising CLOCK shifts, as hc164.h says. A rising LATCH
 *     CLOCK ---> |  shift  |           copies the register as it stood before that instant: with
 *     LATCH ---> | (latch) |---> Q0-Q7 the two tied together, the outputs are one shift behind.
 *                +---------+
 *
 * Not modelled: /OE and the clear (taken as inactive), the serial output, propagation delays. */
#ifndef LCDBENCH_PARTS_SHIFT_REGISTER_H
#define LCDBENCH_PARTS_SHIFT_REGISTER_H

#include "circuit/circuit.h"
#include "lcdbench/hc164.h"

/* Q0 to Q7 are pins 0 to 7. */
enum {
    LCDB_SHIFT_CLOCK = 8,
    LCDB_SHIFT_DATA,
    LCDB_SHIFT_LATCH
};

typedef struct {
    lcdb_part part;
    lcdb_hc164 stages;

    /* Private. */
    lcdb_hc164 latched;
    bool has_latch;
    bool latch_is_high;
    bool powered;
    bool is_new;
} lcdb_shift_register;

void lcdb_shift_register_init(lcdb_shift_register *chip, bool has_latch);

/* It comes up holding anything: the seed chooses what. The circuit must settle next. */
void lcdb_shift_register_set_power(lcdb_shift_register *chip, bool on, uint32_t seed);

#endif
