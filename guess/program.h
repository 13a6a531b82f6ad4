/* Finds the display of a program, by running it on trial circuits. */
#ifndef GUESS_PROGRAM_H
#define GUESS_PROGRAM_H

#include "guess/surroundings.h"
#include "parts/panel.h"

typedef struct {
    const lcdb_chip *chip;
    const lcdb_program *program;
    lcdb_processor_options processor; /* its reporter and `serial.sent` are never called */
    guess_told told;
    lcdb_ns limit; /* no trial runs past this time */
    /* If not 0, the real run ends once the display has had no text for this long, counted from
     * `last_input` at the earliest. The size is then measured for no longer. */
    lcdb_ns rest;
    lcdb_ns last_input;

    /* Called at the start of each trial, with a new circuit at time 0 that has only its processor.
     * Add the stimuli afresh, and rewind what `serial.receive` gives. May be NULL. */
    void (*prepare)(void *user, lcdb_circuit *circuit);
    void *user;
} guess_program_options;

/* Room to work in. It is large, and need not be initialised. */
typedef struct {
    lcdb_circuit circuit;
    guess_wiring wiring;
    guess_surroundings surroundings;
    lcdb_panel panel;
} guess_program_memory;

/* `cpu` is `chip->family->size` bytes. It is closed on return: clear it, and open it again for the
 * real run. Returns NULL, or the family's reason why the program is not for this chip.
 *
 * With a whole wiring told, only the size is guessed, and `found` is true. */
const char *guess_program(const guess_program_options *options, lcdb_processor *cpu,
                          guess_program_memory *memory, guess_result *result);

#endif
