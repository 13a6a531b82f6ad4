/* What an adapter's outputs would have done, had it been on some of the pins. */
#ifndef GUESS_ADAPTERS_H
#define GUESS_ADAPTERS_H

#include "guess/activity.h"
#include "parts/wiring.h"

#define GUESS_SHIFTERS 16

/* Columns. A 74HC164 has no latch. */
typedef struct {
    uint8_t clock;
    uint8_t data;
    uint8_t latch;
} guess_shifter;

/* The likeliest shift registers, with each input among the columns allowed for it. */
size_t guess_find_shifters(const guess_log *log, uint64_t clocks, uint64_t data, uint64_t latches,
                           guess_shifter found[GUESS_SHIFTERS]);

/* Each gives the pins, and the outputs as Q0 and on. */
void guess_behind_shifter(const guess_log *log, guess_shifter shifter, guess_log *behind);
/* `columns` feed the capacitors, in the order of lcdb_rc_pairs. */
void guess_behind_capacitors(const guess_log *log, const uint8_t columns[LCDB_RC_PAIRS],
                             guess_log *behind);

#endif
