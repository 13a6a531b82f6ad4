/* Finds which columns of a log are a display's E, RS, R/W and data lines.
 *
 * Each column is tried as E, with each that could be RS and R/W. The data lines are then tried on
 * each run of neighbouring pins, and also chosen one at a time from DB7 down, keeping only the
 * likeliest few choices at each step. Timing is
 * ignored, so that a program which breaks the display's rules is still understood. */
#ifndef GUESS_BUS_H
#define GUESS_BUS_H

#include "guess/activity.h"
#include "guess/traffic.h"
#include "parts/wiring.h"

#define GUESS_BUS_SIGNALS (LCDB_SIGNAL_E2 + 1)
#define GUESS_STROBES     400

/* Scores this close are a tie. */
#define GUESS_TIE (GUESS_BIT + GUESS_BIT / 2)

typedef struct {
    int score;
    uint8_t column[GUESS_BUS_SIGNALS]; /* GUESS_NO_COLUMN where a signal is not wired */
} guess_bus;

typedef struct {
    const guess_model *model;
    const guess_log *log;
    const lcdb_pin *pin;                 /* of each column */
    uint64_t allowed[GUESS_BUS_SIGNALS]; /* the columns that each signal may be */
    uint32_t required;                   /* bit n: signal n must be wired, though it need not be */
    int least;                           /* a lower score is of no interest */
} guess_search;

/* The levels just before each fall of one column. */
typedef struct {
    uint8_t e;
    size_t count;
    uint64_t level[GUESS_STROBES];
    uint64_t at_rise[GUESS_STROBES]; /* and just after the rise before it */
    uint64_t released;               /* the columns that have fallen between the two */
    uint64_t varying;
    uint64_t ever_high;
    int score;        /* of the pulses' shape */
    lcdb_ns shortest; /* pulse */
} guess_strobes;

/* The best bus, and the next. A score of INT_MIN is none. */
void guess_bus_search(const guess_search *search, guess_bus best[2]);

/* Adds the E2 of a 40x4 to both, if there is one. */
void guess_find_second_half(const guess_search *search, guess_bus best[2]);

/* A long run of equal strobes, as from polling the busy flag, is cut short. */
void guess_strobes_take(guess_strobes *strobes, const guess_log *log, uint8_t e);

/* The writes among the strobes, as traffic.h has them. Adds to `score` how well RS and R/W suit
 * the strobes. Each byte is a pair of levels, which on eight wires are the same. */
typedef struct {
    size_t count;
    uint64_t level[GUESS_STROBES][2];
    int score;
} guess_writes;

void guess_writes_take(guess_writes *writes, const guess_strobes *strobes, const guess_bus *bus);

/* The whole score of a bus whose writes these are. */
int guess_bus_score(const guess_search *search, const guess_writes *writes, const guess_bus *bus);

/* What a data line costs that is on this column, if the next higher line is on that. */
int guess_link_score(const lcdb_pin *pin, uint8_t column, uint8_t higher);

/* The column of the pin that is `step` from this column's, or GUESS_NO_COLUMN. */
uint8_t guess_neighbour(const lcdb_pin pin[GUESS_COLUMNS], uint8_t column, int step);

static inline bool guess_bus_is_narrow(const guess_bus *bus)
{
    return bus->column[LCDB_SIGNAL_DB0] == GUESS_NO_COLUMN;
}

/* DB0 to DB7 at these levels. */
uint8_t guess_bus_data(const guess_bus *bus, uint64_t level);

#endif
