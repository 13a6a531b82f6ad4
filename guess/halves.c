/* The second controller of a 40x4 is set up on the same lines, by pulses like the first one's. */
#include "guess/bus.h"

#include <limits.h>
#include <string.h>

#define LEAST_SCORE (20 * GUESS_BIT)

/* Which of the two first strobes a character by itself; none if they always strobe together. Sets
 * `take_turns` if one strobes twice in a row, as it would not if it only framed the other. */
static uint64_t first_to_write(const guess_log *log, uint64_t both, uint64_t rs, bool *take_turns)
{
    uint64_t first = 0;
    uint64_t last = 0;
    unsigned repeats = 0;
    for (size_t i = 1; i < log->count; i++) {
        const uint64_t before = log->change[i - 1].high;
        const uint64_t fallen = before & ~log->change[i].high & both;
        if (fallen != 0 && fallen != both && (before & rs)) {
            first = first ? first : fallen;
            repeats = fallen == last ? repeats + 1 : 0;
            last = fallen;
            *take_turns |= repeats >= 2;
        }
    }
    return first;
}

static uint8_t find_e2(const guess_search *search, const guess_bus *first)
{
    guess_strobes strobes;
    guess_writes writes;
    guess_strobes_take(&strobes, search->log, first->column[LCDB_SIGNAL_E]);
    const lcdb_ns pulse = strobes.shortest;
    int best = search->required >> LCDB_SIGNAL_E2 & 1 ? INT_MIN : LEAST_SCORE;
    uint8_t found = GUESS_NO_COLUMN;
    for (uint64_t rest = search->allowed[LCDB_SIGNAL_E2]; rest; rest &= rest - 1) {
        guess_bus bus = *first;
        const uint8_t e = bus.column[LCDB_SIGNAL_E] = guess_first(rest);
        if (memchr(first->column, e, sizeof first->column)) {
            continue;
        }
        guess_strobes_take(&strobes, search->log, e);
        guess_writes_take(&writes, &strobes, &bus);
        const int score = guess_bus_score(search, &writes, &bus);
        if (score > best && strobes.shortest / 4 <= pulse && pulse / 4 <= strobes.shortest) {
            best = score;
            found = e;
        }
    }
    return found;
}

/* The upper half is taken to be the one that gets text first. */
void guess_find_second_half(const guess_search *search, guess_bus best[2])
{
    const uint8_t e = best->column[LCDB_SIGNAL_E];
    const uint8_t other = find_e2(search, best);
    bool take_turns = false;
    const uint64_t first = first_to_write(search->log, guess_bit(e) | guess_bit(other),
                                          guess_bit(best->column[LCDB_SIGNAL_RS]), &take_turns);
    if (other == GUESS_NO_COLUMN || !take_turns) {
        return;
    }
    const bool is_upper = first & guess_bit(other) & search->allowed[LCDB_SIGNAL_E];
    for (guess_bus *bus = best; bus < best + 2; bus++) {
        bus->score = bus->column[LCDB_SIGNAL_E] == e ? bus->score : INT_MIN;
        bus->column[LCDB_SIGNAL_E] = is_upper ? other : e;
        bus->column[LCDB_SIGNAL_E2] = is_upper ? e : other;
    }
}
