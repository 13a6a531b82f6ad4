/* Small programs for the PIC, as a student would write them: straight code and counted delays. */
#ifndef TESTS_MODULE_PROGRAM_H
#define TESTS_MODULE_PROGRAM_H

#include "hex/program.h" /* first, since its parameters are named as the type below */
#include <lcdbench/module.h>

enum {
    GPIO = 0x05,
    TRISIO = 0x85,
    EEDATA = 0x9A,
    EEADR = 0x9B,
    EECON1 = 0x9C,
    EECON2 = 0x9D
};

typedef struct {
    lcdb_image image;
    unsigned length;

    /* How program_nibble drives the display. */
    lcdb_board board;
    unsigned settle_us; /* lplex */
    unsigned strobe_us; /* lplex */
    bool light;         /* ufpb */
} program;

/* Internal clock, power-up timer, MCLR on ufpb only. Makes the pins digital, and `outputs` low. */
void program_begin(program *code, lcdb_board board, uint8_t outputs);
void program_word(program *code, uint16_t word);
void program_set(program *code, unsigned address, uint8_t value);
void program_delay(program *code, unsigned us);

void program_nibble(program *code, bool rs, unsigned nibble);
void program_byte(program *code, bool rs, uint8_t byte);
void program_start_display(program *code);
void program_print(program *code, const char *text);

/* Ends in a loop that does nothing. */
const lcdb_image *program_end(program *code);

/* Starts the display and prints. It is done by PROGRAM_DONE_NS. */
const lcdb_image *program_hello(program *code, lcdb_board board, const char *text);
#define PROGRAM_DONE_NS (200 * LCDB_MS)

#define DISPLAY_PINS (LCDB_GP0 | LCDB_GP4 | LCDB_GP5)

/* The start of the first row. The text lives until the next call. */
const char *first_row(const lcdb_module *module, size_t length);

#endif
