/* What a memory holds at power-up: bytes that mean nothing, and that a seed repeats. */
#ifndef BENCH_RUBBISH_H
#define BENCH_RUBBISH_H

#include "lcdbench/base.h"

/* Knuth's 64-bit linear congruential generator; its top byte is the well-mixed one. */
static inline uint8_t rubbish_byte(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint8_t)(*state >> 56);
}

static inline void fill_with_rubbish(uint8_t *memory, size_t size, uint64_t *state)
{
    for (size_t i = 0; i < size; i++) {
        memory[i] = rubbish_byte(state);
    }
}

#endif
