/* Any of the chips, opened as a circuit would. Its crystal is 4 MHz, so a cycle is a microsecond.
 * Programs go through gpasm with Microchip's own names, which share no number with the model. */
#ifndef TESTS_PIC_BOARD_H
#define TESTS_PIC_BOARD_H

#include "pic/processor.h"
#include "unit.h"

typedef struct {
    lcdb_processor *cpu;
    uint64_t seed;
    const char *input;  /* what the serial port's far end has yet to send */
    char sent[64];      /* and what it has received */
    char changes[1024]; /* of the pin `watched`, as far as they fit: "0@5 1@6 z@9 u@12" */
    lcdb_pin watched;
    unsigned violations;
} test_board;

extern test_board board;

/* A | ends a line, and a label ends with a colon. Besides the instructions, there are:
 *     put REGISTER, VALUE    writes it and selects bank 0, in 2 cycles and 2 or 4 for the banks
 *     get REGISTER           adds it to the results
 *     await REGISTER, BIT    waits in bank 0 until it is set
 * A source that has no __config gets a crystal, or else the internal oscillator on the chips of 8
 * and 14 pins, with everything else off. */
const lcdb_program *assemble(const char *chip, const char *source);

/* Powers it up with `seed`, `input` and `watched` as they stand. */
void board_start(const char *chip, const lcdb_program *program);
/* Runs for `end_us` from its first instruction, and on the way does such as "RB0=1@10 RA0=2.5V@12".
 * `stimuli` may be NULL. */
void board_play(const char *stimuli, uint64_t end_us);
/* Runs until it is about to execute another instruction. */
void board_step(void);

uint8_t board_cell(const char *name);
/* What the first `count` uses of `get` gave: "05 ff". */
const char *board_results(size_t count);

#endif
