/* The boards of `run`. A board is a row of defaults for its options. */
#ifndef RIG_BOARDS_H
#define RIG_BOARDS_H

#include "verdict.h"

/* NULL leaves an option to be given or guessed. */
typedef struct {
    const char *name;
    const char *family; /* that the chip must be of */
    const char *chip;
    const char *clock;
    const char *reset_delay;
    const char *pins;
    const char *size;
    bool is_bare; /* it has no display */
} rig_board;

/* NULL past the last. The first are those of lcdb_board, whose tables give their wirings. */
const rig_board *rig_board_at(size_t index);
/* In either letter case; or NULL. */
const rig_board *rig_board_find(const char *name);

/* The table of connections of one of our own boards; else NULL. */
const lcdb_board_info *rig_board_circuit(const rig_board *board);

/* The name of our own board that has this chip and this wiring, or NULL. */
const char *rig_board_alike(const rig_setup *setup);

#endif
