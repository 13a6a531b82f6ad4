/* The smallest usual display that shows the text where a program puts it. */
#ifndef GUESS_SIZE_H
#define GUESS_SIZE_H

#include "lcdbench/hd44780.h"
#include "parts/wiring.h"

#define GUESS_FIRST_NIBBLES 64

/* Start it as {.narrow = whether there are four data lines}. */
typedef struct {
    bool narrow;

    /* Private. */
    uint16_t high;
    bool has_begun;
    bool e_has_risen;
    bool is_in_step; /* it knows which nibble comes next */
    bool has_half;
    bool last_rs;
    uint8_t half;
    size_t first_count;
    uint8_t first[GUESS_FIRST_NIBBLES];

    bool in_cgram;
    bool has_run_on;
    bool backwards;
    bool scrolls;
    uint8_t address;
    uint8_t run_start;
    uint8_t ruled_out; /* a bit for each size */
    bool starts_a_row_at_16;
} guess_size;

/* The display's pins that are high from now on, as the masks of hd44780.h. Returns whether that
 * ends a write. */
bool guess_size_follow(guess_size *size, uint16_t high);

/* Those pins of a display in a circuit. All but E have pull-ups. */
static inline uint16_t guess_size_pins(lcdb_levels levels)
{
    return levels.high | (levels.floating & (uint16_t)~LCDB_HD44780_E);
}

/* Sets its columns and rows. */
void guess_size_apply(const guess_size *size, lcdb_wiring *wiring);

#endif
