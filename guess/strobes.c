/* Reading a log as one bus would, and scoring that. */
#include "guess/bus.h"

#include <string.h>

#define SCATTERED_PIN      (-5 * GUESS_BIT / 2)
#define BROKEN_RUN         (-GUESS_BIT * 3 / 4) /* for each data line, if any is scattered */
#define IDLE_LINE          (-GUESS_BIT * 6) /* then, for each that is never high: any pin could be it */
#define REVERSED_PIN       (-GUESS_BIT / 2)
#define DISTANT_RS         (-GUESS_BIT * 2)
#define WIRED_RW           (-GUESS_BIT * 2)
#define HALF_A_BYTE        (-GUESS_BIT * 4)
#define DATA_READ          (-GUESS_BIT * 2)
#define NEVER_ALONE        (-GUESS_BIT * 6) /* other pins change with every fall */
#define DATA_READS_COUNTED 4
#define SINGLE_NIBBLES     4
#define POLLS_COUNTED      12
#define MOST_ANSWERS       4 /* two nibbles, busy and ready: more are no answers, but text */
#define RESTLESS_COUNTED   24
#define IMPOSSIBLE_READ    (-GUESS_BIT * 100)

static bool repeats_pairs(const guess_strobes *strobes)
{
    const uint64_t *last = &strobes->level[strobes->count - 1];
    return strobes->count >= 8 && last[0] == last[-2] && last[0] == last[-4] &&
           last[0] == last[-6] && last[-1] == last[-3] && last[-1] == last[-5] &&
           last[-1] == last[-7];
}

void guess_strobes_take(guess_strobes *strobes, const guess_log *log, uint8_t e)
{
    const uint64_t bit = guess_bit(e);
    /* An 8051's E is high from reset, and its first write may need no rise. */
    lcdb_ns rose = log->change[0].time == 0 && (log->change[0].high & bit) ? 0 : LCDB_NEVER;
    int falls = 0;
    int crowded = 0;
    strobes->e = e;
    strobes->count = 0;
    strobes->at_rise[0] = 0;
    strobes->varying = strobes->ever_high = strobes->released = 0;
    strobes->shortest = LCDB_NEVER;
    for (size_t i = 1; i < log->count && strobes->count < GUESS_STROBES; i++) {
        const guess_change *change = &log->change[i];
        const uint64_t before = change[-1].high;
        if (!((before ^ change->high) & bit)) {
            continue;
        }
        if (change->high & bit) {
            rose = change->time;
            strobes->at_rise[strobes->count] = change->high;
        } else if (rose != LCDB_NEVER && (rose > 0 || (i > 2 && (before ^ change->high) == bit))) {
            falls++;
            crowded += (before ^ change->high) != bit;
            strobes->shortest = lcdb_earlier(strobes->shortest, change->time - rose);
            strobes->released |= strobes->at_rise[strobes->count] & ~before;
            strobes->level[strobes->count++] = before;
            strobes->ever_high |= before;
            strobes->varying |= before ^ strobes->level[0];
            strobes->count -= repeats_pairs(strobes) ? 2 : 0;
        }
    }
    /* Of two pins that frame the same bytes, as R/W may, E has the shorter pulses. */
    const int doublings = 64 - __builtin_clzll(strobes->shortest / LCDB_US | 1);
    strobes->score = falls ? NEVER_ALONE * crowded / falls - doublings * GUESS_BIT / 4 : 0;
}

/* Leaves the writes in the first halves of `writes`. */
static void drop_reads(guess_writes *writes, const guess_strobes *strobes, const guess_bus *bus)
{
    const uint64_t rs = guess_bit(bus->column[LCDB_SIGNAL_RS]);
    const uint64_t rw = guess_bit(bus->column[LCDB_SIGNAL_RW]);
    size_t polls = 0;
    size_t at_last_read = 0;
    int split_bytes = -SINGLE_NIBBLES;
    unsigned data_reads = 0;
    unsigned answers = 0; /* different ones, since the last write */
    int restless = 0;
    for (size_t i = 0; i < strobes->count; i++) {
        const uint64_t level = strobes->level[i];
        if (!(level & rw)) {
            writes->level[writes->count++][0] = level;
            answers = 0;
            /* Some programs leave E high after the last poll, and write in the same pulse. */
            polls += (strobes->at_rise[i] & (rw | rs)) == rw && rw;
        } else {
            writes->score += (level & rs) && data_reads++ < DATA_READS_COUNTED ? DATA_READ : 0;
            polls += i > 0 && !(strobes->level[i - 1] & rw);
            /* After the start-up's single nibbles, no read comes in the middle of a byte. */
            split_bytes += guess_bus_is_narrow(bus) && (writes->count - at_last_read) % 2;
            at_last_read = writes->count;
            if (i > 1 && level != strobes->level[i - 1] && level != strobes->level[i - 2]) {
                restless += ++answers > MOST_ANSWERS && restless < RESTLESS_COUNTED;
            }
        }
    }
    writes->score += split_bytes > 0 ? split_bytes * HALF_A_BYTE : 0;
    /* A pin that is high for a while and then low for good is no R/W. */
    if (rw & (strobes->ever_high | strobes->released)) {
        const bool polls_often = polls * (guess_bus_is_narrow(bus) ? 4 : 2) > writes->count;
        writes->score += polls == 0 ? IMPOSSIBLE_READ : WIRED_RW - restless * GUESS_BIT;
        writes->score +=
            polls_often ? GUESS_BIT * (int)(polls < POLLS_COUNTED ? polls : POLLS_COUNTED) : 0;
    }
}

/* RS changes only between bytes. A start-up has single nibbles, so the first run of strobes is
 * paired from its end. */
static void pair_nibbles(guess_writes *writes, uint64_t rs)
{
    const size_t nibbles = writes->count;
    size_t i = 0;
    while (i < nibbles && !((writes->level[i][0] ^ writes->level[0][0]) & rs)) {
        i++;
    }
    writes->count = 0;
    for (i %= 2; i + 1 < nibbles; i++) {
        const uint64_t first = writes->level[i][0];
        const uint64_t second = writes->level[i + 1][0];
        if ((first ^ second) & rs) {
            writes->score += HALF_A_BYTE;
        } else {
            writes->level[writes->count][0] = first;
            writes->level[writes->count++][1] = second;
            i++;
        }
    }
}

void guess_writes_take(guess_writes *writes, const guess_strobes *strobes, const guess_bus *bus)
{
    writes->count = 0;
    writes->score = strobes->score;
    drop_reads(writes, strobes, bus);
    if (guess_bus_is_narrow(bus)) {
        pair_nibbles(writes, guess_bit(bus->column[LCDB_SIGNAL_RS]));
        return;
    }
    for (size_t i = 0; i < writes->count; i++) {
        writes->level[i][1] = writes->level[i][0];
    }
}

uint8_t guess_bus_data(const guess_bus *bus, uint64_t level)
{
    unsigned data = 0;
    for (unsigned n = guess_bus_is_narrow(bus) ? 4 : 0; n < 8; n++) {
        data |= (unsigned)(level >> bus->column[n] & 1) << n;
    }
    return (uint8_t)data;
}

uint8_t guess_neighbour(const lcdb_pin pin[GUESS_COLUMNS], uint8_t column, int step)
{
    const lcdb_pin wanted = (lcdb_pin)(pin[column] + step);
    const lcdb_pin *found = wanted == LCDB_NO_PIN ? NULL : memchr(pin, wanted, GUESS_COLUMNS);
    return found ? (uint8_t)(found - pin) : GUESS_NO_COLUMN;
}

int guess_link_score(const lcdb_pin *pin, uint8_t column, uint8_t higher)
{
    const int step = pin[higher] - pin[column];
    return step == 1 ? 0 : step == -1 ? REVERSED_PIN : SCATTERED_PIN;
}

int guess_bus_score(const guess_search *search, const guess_writes *writes, const guess_bus *bus)
{
    const bool narrow = guess_bus_is_narrow(bus);
    const uint8_t *column = bus->column;
    uint16_t bytes[GUESS_STROBES];
    unsigned idle = narrow ? 0xF0 : 0xFF;
    for (size_t i = 0; i < writes->count; i++) {
        const uint64_t *level = writes->level[i];
        bytes[i] = (uint16_t)((level[0] >> column[LCDB_SIGNAL_RS] & 1 ? GUESS_DATA : 0) |
                              guess_bus_data(bus, level[0]) |
                              (narrow ? guess_bus_data(bus, level[1]) >> 4 : 0));
        idle &= ~(bytes[i] | (narrow ? (unsigned)bytes[i] << 4 : 0));
    }
    int score = writes->score + guess_traffic_score(search->model, bytes, writes->count, narrow);
    bool is_broken = false;
    for (unsigned n = narrow ? 4 : 0; n < 7; n++) {
        const int link = guess_link_score(search->pin, column[n], column[n + 1]);
        is_broken |= link == SCATTERED_PIN;
        score += link;
    }
    score += is_broken ? BROKEN_RUN * (narrow ? 4 : 8) + IDLE_LINE * __builtin_popcount(idle) : 0;
    const lcdb_pin rs = search->pin[column[LCDB_SIGNAL_RS]];
    const int apart = rs - search->pin[column[LCDB_SIGNAL_E]];
    const bool is_astray = LCDB_PIN_IS_Q(rs) != LCDB_PIN_IS_Q(search->pin[column[LCDB_SIGNAL_DB7]]);
    return score + (apart < -2 || apart > 2 || is_astray ? DISTANT_RS : 0);
}
