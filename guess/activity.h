/* What some pins have done lately, in bounded memory: the evidence for a guess.
 *
 * Each pin has a column, which is its bit in the levels. The last eight columns are for the
 * outputs of an adapter. */
#ifndef GUESS_ACTIVITY_H
#define GUESS_ACTIVITY_H

#include "parts/wiring.h"

#define GUESS_PIN_COLUMNS 56
#define GUESS_COLUMNS     64
#define GUESS_NO_COLUMN   GUESS_COLUMNS
#define GUESS_Q_COLUMNS   (UINT64_C(0xFF) << GUESS_PIN_COLUMNS)

#define GUESS_LOG_SIZE  8192
#define GUESS_EXPANDERS 4
#define GUESS_PATTERNS  65536

typedef struct {
    lcdb_ns time;
    uint64_t high;
} guess_change;

typedef struct {
    size_t count;
    guess_change change[GUESS_LOG_SIZE];
} guess_log;

/* Something that was called at a PCF8574's address, and the bytes written to it, as Q0 to Q7. */
typedef struct {
    uint8_t scl; /* columns */
    uint8_t sda;
    uint8_t address;
    guess_log log;
} guess_expander;

/* Private: a column, taken as the clock of an I2C bus. */
typedef struct {
    uint8_t sda;
    uint8_t bits;
    uint8_t byte;
    uint8_t address; /* 0 until it has been sent */
} guess_clock;

/* Private: how evenly a column has risen. */
typedef struct {
    lcdb_ns rose;
    lcdb_ns period;
    unsigned beats;
} guess_rhythm;

typedef struct {
    unsigned columns;
    lcdb_pin pin[GUESS_COLUMNS];
    guess_log log;
    size_t expander_count;
    guess_expander expander[GUESS_EXPANDERS];
    uint64_t acknowledging; /* the SDA that an expander would hold low now */
    uint64_t news;          /* counts the changes that do not repeat an earlier pattern */
    bool is_whole;          /* nothing has been forgotten */
    bool is_full;           /* make room before adding more */

    /* Private. */
    uint64_t high;
    uint64_t logged; /* the same, but the muted columns keep their levels */
    uint64_t muted;  /* clocks and scans, which would flood the log */
    guess_rhythm rhythm[GUESS_PIN_COLUMNS];
    uint64_t transfers; /* the clocks that are in one */
    uint8_t last_fallen;
    lcdb_ns last_fall;
    guess_clock clock[GUESS_PIN_COLUMNS];
    uint64_t history;
    size_t pattern_count;
    uint8_t patterns[GUESS_PATTERNS / 8];
} guess_activity;

static inline uint64_t guess_bit(unsigned column)
{
    return column < GUESS_COLUMNS ? UINT64_C(1) << column : 0;
}

/* The first column of a set, or GUESS_NO_COLUMN. */
static inline uint8_t guess_first(uint64_t columns)
{
    return columns ? (uint8_t)__builtin_ctzll(columns) : GUESS_NO_COLUMN;
}

void guess_activity_init(guess_activity *activity);

/* GUESS_NO_COLUMN if the pin has none. */
uint8_t guess_activity_find(const guess_activity *activity, lcdb_pin pin);
/* Gives the pin a column if it has none and one is left. So far it is taken to have been low. */
uint8_t guess_activity_column(guess_activity *activity, lcdb_pin pin);

/* The levels from `time` on. The first call gives those at the start. */
void guess_activity_add(guess_activity *activity, lcdb_ns time, uint64_t high);

/* A pin that keeps a steady beat for long is left out of the log. This lets them all in again. */
void guess_activity_unmute(guess_activity *activity);

/* Forgets the older half of each log that is full. */
void guess_activity_make_room(guess_activity *activity);

/* Does nothing if the levels are the same, or the log is full. */
void guess_log_add(guess_log *log, lcdb_ns time, uint64_t high);

#endif
