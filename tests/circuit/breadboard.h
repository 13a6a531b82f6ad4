/* A circuit whose first sixteen pins a test drives by hand. */
#ifndef TESTS_CIRCUIT_BREADBOARD_H
#define TESTS_CIRCUIT_BREADBOARD_H

#include "parts/panel.h"
#include "unit.h"

typedef struct {
    lcdb_circuit circuit;
    lcdb_part hand;
    lcdb_panel panel;
    lcdb_log log;
    char text[LCDB_MESSAGE_SIZE];
} breadboard;

/* Every pin floats. `cpu` may be NULL. */
void breadboard_init(breadboard *board, lcdb_processor *cpu);
/* The same, with a display, whose violations go to `log`. */
void breadboard_init_panel(breadboard *board, lcdb_panel_options options);

/* Drives the pins so, and then lets that much time pass. */
void breadboard_hold(breadboard *board, lcdb_drive drive, lcdb_ns time);
/* Likewise, with these pins high and the others low. */
void breadboard_put(breadboard *board, unsigned high, lcdb_ns time);

/* '0', '1', 'x' or 'z'. */
char breadboard_level(breadboard *board, lcdb_pin pin);

#endif
