/* The smallest usual display that shows the text where a program puts it. */
#ifndef GUESS_SIZE_H
#define GUESS_SIZE_H

#include "parts/wiring.h"

#define GUESS_FIRST_NIBBLES 64

/* Start it as {.narrow = whether there are four data lines}. */
typedef struct {
    bool narrow;

    /* Private. */
    bool is_in_step; /* it knows which nibble comes next */
    bool has_half;
    bool last_rs;
    uint8_t half;
    size_t first_count;
    uint8_t first[GUESS_FIRST_NIBBLES];

    bool in_cgram;
    bool backwards;
    bool scrolls;
    uint8_t address;
    uint8_t run_start;
    uint8_t ruled_out; /* a bit for each size */
    bool starts_a_row_at_16;
} guess_size;

/* One strobe of a write. `data` is DB0 to DB7. */
void guess_size_write(guess_size *size, bool rs, uint8_t data);

/* Sets its columns and rows. */
void guess_size_apply(const guess_size *size, lcdb_wiring *wiring);

#endif
