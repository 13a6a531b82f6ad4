#include "guess/adapters.h"

#define CLOCKS_TRIED  2
#define DATA_TRIED    2
#define FEWEST_SHIFTS 24

/* A level that is held for this long charges a capacitor, and a shorter one is a strobe. */
#define CHARGE_NS (20 * LCDB_US)

static void count_columns(unsigned counts[GUESS_COLUMNS], uint64_t columns)
{
    for (; columns; columns &= columns - 1) {
        counts[guess_first(columns)]++;
    }
}

/* Takes the column with the greatest count, which must be above `least`, out of the set. */
static uint8_t take_most(const unsigned counts[GUESS_COLUMNS], uint64_t *columns, unsigned least)
{
    uint8_t most = GUESS_NO_COLUMN;
    for (uint64_t rest = *columns; rest; rest &= rest - 1) {
        if (counts[guess_first(rest)] > least) {
            most = guess_first(rest);
            least = counts[most];
        }
    }
    *columns &= ~guess_bit(most);
    return most;
}

/* Within a byte, nothing but the data changes from one shift to the next. Returns how many shifts
 * were like that. */
static unsigned count_lone_changes(const guess_log *log, uint8_t clock,
                                   unsigned counts[GUESS_COLUMNS])
{
    unsigned quiet = 0;
    uint64_t changed = 0;
    uint64_t at_last_shift = 0;
    for (size_t i = 1; i < log->count; i++) {
        const uint64_t high = log->change[i].high;
        changed |= (high ^ log->change[i - 1].high) & ~guess_bit(clock);
        if (high & ~log->change[i - 1].high & guess_bit(clock)) {
            if ((changed & (changed - 1)) == 0) {
                count_columns(counts, changed & (high ^ at_last_shift));
                quiet++;
            }
            changed = 0;
            at_last_shift = high;
        }
    }
    return quiet;
}

size_t guess_find_shifters(const guess_log *log, uint64_t clocks, uint64_t data, uint64_t latches,
                           guess_shifter found[GUESS_SHIFTERS])
{
    unsigned rises[GUESS_COLUMNS] = {0};
    for (size_t i = 1; i < log->count; i++) {
        count_columns(rises, log->change[i].high & ~log->change[i - 1].high);
    }
    size_t count = 0;
    for (unsigned i = 0; i < CLOCKS_TRIED; i++) {
        const uint8_t clock = take_most(rises, &clocks, FEWEST_SHIFTS);
        unsigned lone[GUESS_COLUMNS] = {0};
        if (clock == GUESS_NO_COLUMN || count_lone_changes(log, clock, lone) < rises[clock] / 2) {
            continue;
        }
        uint64_t untried = data;
        for (unsigned j = 0; j < DATA_TRIED; j++) {
            const uint8_t input = take_most(lone, &untried, rises[clock] / 32);
            if (input == GUESS_NO_COLUMN || count == GUESS_SHIFTERS) {
                break;
            }
            found[count++] = (guess_shifter){clock, input, GUESS_NO_COLUMN};
            for (uint64_t rest = latches & ~guess_bit(input); rest && count < GUESS_SHIFTERS;
                 rest &= rest - 1) {
                const uint8_t latch = guess_first(rest);
                const unsigned shifts = rises[latch] ? rises[clock] / rises[latch] : 0;
                if (latch == clock || (shifts >= 4 && shifts <= 16)) {
                    found[count++] = (guess_shifter){clock, input, latch};
                }
            }
        }
    }
    return count;
}

void guess_behind_shifter(const guess_log *log, guess_shifter shifter, guess_log *behind)
{
    const uint64_t hidden = guess_bit(shifter.clock) | guess_bit(shifter.latch);
    uint64_t stages = 0;
    uint64_t latched = 0;
    behind->count = 0;
    for (size_t i = 0; i < log->count; i++) {
        const uint64_t high = log->change[i].high;
        const uint64_t risen = i > 0 ? high & ~log->change[i - 1].high : 0;
        latched = risen & guess_bit(shifter.latch) ? stages : latched;
        stages =
            risen & guess_bit(shifter.clock) ? stages << 1 | (high >> shifter.data & 1) : stages;
        const uint64_t outputs = shifter.latch == GUESS_NO_COLUMN ? stages : latched;
        guess_log_add(behind, log->change[i].time, (high & ~hidden) | outputs << GUESS_PIN_COLUMNS);
    }
}

/* A capacitor is given the level that it will have at the next change. */
void guess_behind_capacitors(const guess_log *log, const uint8_t columns[LCDB_RC_PAIRS],
                             guess_log *behind)
{
    lcdb_ns since[LCDB_RC_PAIRS] = {0};
    uint64_t charged = 0;
    behind->count = 0;
    for (size_t i = 0; i < log->count; i++) {
        const guess_change *change = &log->change[i];
        const guess_change *next = i + 1 < log->count ? change + 1 : change;
        for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
            const uint64_t pin = guess_bit(columns[n]);
            const uint64_t capacitor = guess_bit(GUESS_PIN_COLUMNS + n);
            if (next->time - since[n] >= CHARGE_NS) {
                charged = change->high & pin ? charged | capacitor : charged & ~capacitor;
            }
            since[n] = (change->high ^ next->high) & pin ? next->time : since[n];
        }
        guess_log_add(behind, change->time, change->high | charged);
    }
}
