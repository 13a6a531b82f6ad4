/* Stands in for a display whose wiring is not known yet, so that the program goes on.
 *
 * It gives a pull-up to each pin that the program has driven low, acknowledges a PCF8574's
 * addresses on any two pins, and gives the other level to a pin that the program is stuck on, such
 * as the busy flag. Meanwhile it gives the pins' levels to a guess. */
#ifndef GUESS_SURROUNDINGS_H
#define GUESS_SURROUNDINGS_H

#include "circuit/circuit.h"
#include "guess/wiring.h"

typedef struct {
    bool pulls_down;   /* may be set after init: pins that it lets go read low, as "ready" does */
    bool has_answered; /* a pin that the program was stuck on */
    lcdb_ns polled_at; /* when one pin first made many quick pulses alone, as E does; or 0. It
                        * may be set after init */

    /* Private. */
    lcdb_circuit *circuit;
    guess_wiring *guess;
    lcdb_probe watcher;
    lcdb_probe stepper;
    uint64_t high;
    uint64_t acknowledging;
    uint64_t last_changed;
    lcdb_ns last_change;
    unsigned lone_edges;
    uint8_t column[LCDB_PINS_MAX];
    uint8_t known[LCDB_PORTS_MAX]; /* the pins that have been given a column */
    uint8_t levels[LCDB_PORTS_MAX];
    uint8_t pulled_up[LCDB_PORTS_MAX];
    uint8_t held_low[LCDB_PORTS_MAX];
    uint8_t taken[LCDB_PORTS_MAX]; /* by the user's stimuli */
    uint64_t news;
    lcdb_ns last_news;
    lcdb_ns next_look;
    lcdb_ns next_weighing;
    uint8_t restless[LCDB_PORTS_MAX]; /* pins that changed during the look */
    uint8_t read_once[LCDB_PORTS_MAX];
    uint8_t read_twice[LCDB_PORTS_MAX];
} guess_surroundings;

/* The circuit has its processor and the user's stimuli. */
void guess_surroundings_init(guess_surroundings *around, lcdb_circuit *circuit,
                             guess_wiring *guess);

/* Runs the circuit until the guess is sure, or to `limit`. With `impatient`, it also ends once the
 * program has polled and has then done nothing new for a while. */
void guess_surroundings_run(guess_surroundings *around, bool impatient, lcdb_ns limit);

#endif
