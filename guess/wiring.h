/* Finds a display's wiring from what some pins do, whether a program or a recording moves them.
 *
 *     guess_wiring_init(&guess, &told);
 *     column = guess_activity_column(&guess.activity, pin);      for each pin
 *     guess_wiring_add(&guess, time, levels);                    until guess.is_sure
 *     guess_wiring_finish(&guess, &result);
 */
#ifndef GUESS_WIRING_H
#define GUESS_WIRING_H

#include "guess/bus.h"

/* The parts of a wiring that the user gave. They always win. */
typedef struct {
    lcdb_wiring wiring; /* start from lcdb_wiring_empty(); a signal on a pin is given */
    uint32_t unwired;   /* bit n: signal n was given as "none" */
    bool adapter;       /* wiring.adapter is given, even if it is LCDB_ADAPTER_NONE */
    bool size;
} guess_told;

typedef struct {
    bool found; /* false: nothing on these pins is a display */
    lcdb_wiring wiring;
    int score;      /* of the evidence for it */
    bool is_proven; /* that is enough to call it a display, which matters only for a lead */
    bool tied;      /* `rival` fits the pins' activity as well as `wiring` does */
    lcdb_wiring rival;
} guess_result;

typedef struct {
    int score;
    lcdb_wiring wiring;
} guess_candidate;

/* It is large. */
typedef struct {
    guess_activity activity;
    bool on_our_boards; /* pins 0, 4 and 5 may be the GP0, GP4 and GP5 of ufpb or lplex */
    bool wants_lead;    /* any wiring with R/W is found, however poor, to be put on trial */
    bool is_sure;       /* more activity would change nothing */

    /* Private. */
    guess_told told;
    guess_candidate best[2];
    uint64_t news_weighed;
    guess_model model;
    guess_log behind; /* the pins, and the outputs of an adapter that is being tried */
} guess_wiring;

void guess_wiring_init(guess_wiring *guess, const guess_told *told);

/* As guess_activity_add(). It weighs the evidence before any is forgotten. */
void guess_wiring_add(guess_wiring *guess, lcdb_ns time, uint64_t high);

/* Weighs the evidence now, unless there is nothing new. That takes about a millisecond. */
void guess_wiring_weigh(guess_wiring *guess);

/* The size is that which the remembered writes need. */
void guess_wiring_finish(guess_wiring *guess, guess_result *result);

/* If no display was found though the user spoke of a backpack, takes the usual one: on the bus
 * where one was called, or else on these pins, which may be LCDB_NO_PIN. */
void guess_wiring_assume(const guess_wiring *guess, lcdb_pin scl, lcdb_pin sda,
                         guess_result *result);

/* Whether nothing is left to guess, but perhaps the size. */
bool guess_told_is_whole(const guess_told *told);

#endif
