/* What the keys of the live view do. */
#ifndef CLI_SIM_KEYBOARD_H
#define CLI_SIM_KEYBOARD_H

#include "sim/simulation.h"

/* The queue's room that one call of keyboard_take() may need: a new glyph for each byte. */
#define KEYBOARD_BYTES_MAX 16
#define KEYBOARD_ROOM      1024

#define KEYBOARD_SENT_MAX 16

typedef struct {
    bool quit;
    uint8_t sent[KEYBOARD_SENT_MAX]; /* what the latest key sent */
    size_t sent_count;
    double volts;
    double hertz;

    lcd675 library; /* its options may be read */

    /* Private. */
    simulation *sim;
    bool overwritten; /* others have written since the library was set up */
    char pending[16];
    size_t pending_length;
} sim_keyboard;

/* The struct must stay where it is. */
void keyboard_init(sim_keyboard *keyboard, simulation *sim);

/* Takes bytes from the terminal. A key's bytes may be spread over calls. */
void keyboard_take(sim_keyboard *keyboard, const char *bytes, size_t count);
/* No more bytes came, so an unfinished key is none. */
void keyboard_idle(sim_keyboard *keyboard);
/* Someone else has written to the module. */
void keyboard_distrust(sim_keyboard *keyboard);

#endif
