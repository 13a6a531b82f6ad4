#include "guess/activity.h"

#include <string.h>

#include "parts/pcf8574.h"

#define MUTING_BEATS 1024 /* more than the polls of the longest instruction */
#define ACKNOWLEDGE  8    /* the bit after a byte's eight */

void guess_activity_init(guess_activity *activity)
{
    memset(activity, 0, offsetof(guess_activity, log.change));
    activity->expander_count = 0;
    memset(&activity->acknowledging, 0, sizeof *activity - offsetof(guess_activity, acknowledging));
    memset(activity->pin, LCDB_NO_PIN, GUESS_PIN_COLUMNS);
    for (unsigned q = 0; q < 8; q++) {
        activity->pin[GUESS_PIN_COLUMNS + q] = LCDB_PIN_Q(q);
    }
    activity->last_fallen = GUESS_NO_COLUMN;
    activity->is_whole = true;
}

uint8_t guess_activity_find(const guess_activity *activity, lcdb_pin pin)
{
    const lcdb_pin *found = memchr(activity->pin, pin, sizeof activity->pin);
    return found && pin != LCDB_NO_PIN ? (uint8_t)(found - activity->pin) : GUESS_NO_COLUMN;
}

uint8_t guess_activity_column(guess_activity *activity, lcdb_pin pin)
{
    if (pin < LCDB_PINS_MAX && guess_activity_find(activity, pin) == GUESS_NO_COLUMN &&
        activity->columns < GUESS_PIN_COLUMNS) {
        activity->pin[activity->columns++] = pin;
    }
    return guess_activity_find(activity, pin);
}

void guess_log_add(guess_log *log, lcdb_ns time, uint64_t high)
{
    if (log->count == 0 ||
        (log->count < GUESS_LOG_SIZE && log->change[log->count - 1].high != high)) {
        log->change[log->count++] = (guess_change){time, high};
    }
}

/* When there is no room, the one with the fewest bytes gives way: a scan of the bus calls many. */
static guess_expander *expander_at(guess_activity *activity, uint8_t scl, const guess_clock *clock)
{
    guess_expander *least = NULL;
    for (size_t i = 0; i < activity->expander_count; i++) {
        guess_expander *known = &activity->expander[i];
        if (known->scl == scl && known->sda == clock->sda && known->address == clock->address) {
            return known;
        }
        least = least && least->log.count < known->log.count ? least : known;
    }
    if (activity->expander_count < GUESS_EXPANDERS) {
        least = &activity->expander[activity->expander_count++];
    }
    least->scl = scl;
    least->sda = clock->sda;
    least->address = clock->address;
    least->log.count = 0;
    guess_log_add(&least->log, 0, GUESS_Q_COLUMNS);
    return least;
}

static void take_byte(guess_activity *activity, uint8_t scl, lcdb_ns time)
{
    guess_clock *clock = &activity->clock[scl];
    if (clock->address != 0) {
        guess_log *log = &expander_at(activity, scl, clock)->log;
        guess_log_add(log, time, (uint64_t)clock->byte << GUESS_PIN_COLUMNS);
        activity->is_full |= log->count == GUESS_LOG_SIZE;
    } else if (lcdb_pcf8574_may_have(clock->byte >> 1)) {
        clock->address = clock->byte >> 1;
        expander_at(activity, scl, clock);
        clock->address = clock->byte & 1 ? UINT8_MAX : clock->address;
    } else {
        activity->transfers &= ~guess_bit(scl);
        return;
    }
    activity->acknowledging |= guess_bit(clock->sda);
}

static void follow_transfer(guess_activity *activity, uint8_t scl, lcdb_ns time, uint64_t high)
{
    guess_clock *clock = &activity->clock[scl];
    const uint64_t sda = guess_bit(clock->sda);
    const bool was_high = activity->high & guess_bit(scl);
    const bool is_high = high & guess_bit(scl);
    if (is_high && !was_high) {
        clock->byte = (uint8_t)(clock->byte << 1 | ((high & sda) != 0));
        clock->bits++;
    } else if (is_high ? (high ^ activity->high) & sda && clock->bits <= ACKNOWLEDGE
                       : was_high && clock->bits > ACKNOWLEDGE) {
        /* A STOP or a START; or the end of an acknowledge. What a read gives is of no use. */
        activity->acknowledging &= ~sda;
        activity->transfers &=
            is_high || clock->address == UINT8_MAX ? ~guess_bit(scl) : UINT64_MAX;
        clock->bits = 0;
    } else if (was_high && !is_high && clock->bits == ACKNOWLEDGE) {
        take_byte(activity, scl, time);
    }
}

/* Any pin may be a clock. A START is a fall of another pin, the last before its own. */
static void follow_i2c(guess_activity *activity, lcdb_ns time, uint64_t high)
{
    const uint64_t fallen = activity->high & ~high & ~activity->muted;
    for (uint64_t rest = activity->transfers; rest; rest &= rest - 1) {
        follow_transfer(activity, guess_first(rest), time, high);
    }
    if (fallen == 0) {
        return;
    }
    const uint8_t scl = guess_first(fallen);
    guess_clock *clock = &activity->clock[scl];
    if (!(activity->transfers & guess_bit(scl)) &&
        activity->last_fall > activity->rhythm[scl].rose &&
        (guess_bit(activity->last_fallen) & ~activity->high)) {
        *clock = (guess_clock){.sda = activity->last_fallen};
        activity->transfers |= guess_bit(scl);
    }
    activity->last_fallen = scl;
    activity->last_fall = time;
}

/* A pattern is the last sixteen levels, as a hash. Whatever is periodic soon brings no new one. */
static void count_news(guess_activity *activity, uint64_t high)
{
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    const uint64_t mixed = (high + 1) * golden;
    activity->history = (activity->history << 4) + (mixed ^ mixed >> 32);
    const size_t pattern = (size_t)((activity->history * golden) >> 32) % GUESS_PATTERNS;
    if (activity->patterns[pattern / 8] >> pattern % 8 & 1) {
        return;
    }
    if (++activity->pattern_count > GUESS_PATTERNS / 2) {
        activity->pattern_count = 0;
        memset(activity->patterns, 0, sizeof activity->patterns);
    }
    activity->patterns[pattern / 8] |= (uint8_t)(1U << pattern % 8);
    activity->news++;
}

/* A column is muted for as long as it keeps its beat. */
static void follow_rhythms(guess_activity *activity, lcdb_ns time, uint64_t high)
{
    for (uint64_t rest = high ^ activity->high; rest; rest &= rest - 1) {
        const uint64_t bit = rest & -rest;
        guess_rhythm *rhythm = &activity->rhythm[guess_first(rest)];
        const lcdb_ns since = time - rhythm->rose;
        if (since > rhythm->period + rhythm->period / 2 ||
            ((high & bit) && since < rhythm->period / 2)) {
            rhythm->beats = 0;
        }
        if (high & bit) {
            *rhythm = (guess_rhythm){time, since, rhythm->beats + (rhythm->beats < MUTING_BEATS)};
        }
        activity->muted = (activity->muted & ~bit) | (rhythm->beats == MUTING_BEATS ? bit : 0);
    }
    activity->is_whole &= activity->muted == 0;
}

void guess_activity_add(guess_activity *activity, lcdb_ns time, uint64_t high)
{
    if (high == activity->high && activity->log.count > 0) {
        return;
    }
    follow_rhythms(activity, time, high);
    follow_i2c(activity, time, high);
    activity->high = high;
    const uint64_t logged = (high & ~activity->muted) | (activity->logged & activity->muted);
    if (logged != activity->logged) {
        count_news(activity, logged);
    }
    activity->logged = logged;
    guess_log_add(&activity->log, time, logged);
    activity->is_full |= activity->log.count == GUESS_LOG_SIZE;
}

void guess_activity_unmute(guess_activity *activity)
{
    activity->muted = 0;
    for (unsigned column = 0; column < activity->columns; column++) {
        activity->rhythm[column].beats = 0;
    }
}

static void halve(guess_log *log)
{
    if (log->count == GUESS_LOG_SIZE) {
        log->count /= 2;
        memcpy(log->change, log->change + log->count, log->count * sizeof log->change[0]);
    }
}

void guess_activity_make_room(guess_activity *activity)
{
    halve(&activity->log);
    for (size_t i = 0; i < activity->expander_count; i++) {
        halve(&activity->expander[i].log);
    }
    activity->is_whole &= !activity->is_full;
    activity->is_full = false;
}
