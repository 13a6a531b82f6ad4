#include "guess/bus.h"

#include <limits.h>
#include <string.h>

#define FEWEST_BYTES 3
#define SAMPLE_SIZE  32               /* the different writes by which data lines are chosen */
#define FIRST_WRITES 10               /* of those, for neighbours: a set-up, before any garbage */
#define NARROW_BEAM  4                /* choices kept at each step, for every E, RS and R/W */
#define WIDE_BEAM    24               /* and for the best of those */
#define HOPELESS     (-4 * GUESS_BIT) /* the score of a sample on some of its lines */
#define MOST_GAINED  (14 * GUESS_BIT) /* by the reads among some writes */

typedef struct {
    const guess_search *search;
    guess_bus *best;
    guess_strobes strobes;
    guess_writes writes;
} searcher;

/* A sample of the writes, by column: bit i is the level in write i. */
typedef struct {
    unsigned count;
    uint32_t rs;
    uint32_t half[2][GUESS_COLUMNS];
} sample;

/* A bus with only its highest data lines chosen. */
typedef struct {
    int score;
    int links;
    uint64_t used;
    uint8_t column[8];
    uint16_t node[SAMPLE_SIZE];
} choice;

static int wanted_score(const searcher *job)
{
    const int best = job->best[0].score;
    return best > job->search->least + GUESS_TIE ? best - GUESS_TIE : job->search->least;
}

static void offer(searcher *job, guess_bus bus)
{
    guess_bus *best = job->best;
    bus.score = guess_bus_score(job->search, &job->writes, &bus);
    if (bus.score > best[0].score) {
        best[1] = best[0];
        best[0] = bus;
    } else if (bus.score > best[1].score &&
               memcmp(bus.column, best[0].column, sizeof bus.column) != 0) {
        best[1] = bus;
    }
}

/* Returns the number of different writes, or one more than the sample holds. */
static unsigned take_sample(sample *taken, const guess_writes *writes, uint8_t rs, uint64_t columns)
{
    const uint64_t seen = columns | guess_bit(rs);
    uint64_t kept[SAMPLE_SIZE][2];
    memset(taken, 0, sizeof *taken);
    for (size_t i = 0; i < writes->count; i++) {
        const uint64_t level[2] = {writes->level[i][0] & seen, writes->level[i][1] & seen};
        unsigned at = 0;
        while (at < taken->count && (kept[at][0] != level[0] || kept[at][1] != level[1])) {
            at++;
        }
        if (at == SAMPLE_SIZE) {
            return SAMPLE_SIZE + 1;
        }
        for (unsigned half = 0; half < 2 && at == taken->count; half++) {
            kept[at][half] = level[half];
            for (uint64_t rest = level[half]; rest; rest &= rest - 1) {
                taken->half[half][guess_first(rest)] |= UINT32_C(1) << at;
            }
        }
        taken->count += at == taken->count;
        taken->rs = taken->half[0][rs];
    }
    return taken->count;
}

/* Every data line moves, but for the DB7 of eight if no address is ever set. Columns that are never
 * high cannot be told apart, so one stands for them all. */
static uint64_t candidates_for(const searcher *job, const choice *from, unsigned line, bool narrow)
{
    const uint64_t free = job->search->allowed[line] & ~from->used;
    const uint64_t idle = line == 7 && !narrow ? free & ~job->strobes.ever_high : 0;
    const bool is_told = (free & (free - 1)) == 0;
    return is_told ? free : (free & job->strobes.varying) | (idle & -idle);
}

static void extend(const searcher *job, const sample *taken, bool narrow, choice *next,
                   unsigned line)
{
    const int8_t(*tree)[512] = job->search->model->tree[narrow];
    const uint8_t column = next->column[line];
    const uint32_t first = taken->half[0][column];
    const uint32_t second = taken->half[1][column];
    next->used |= guess_bit(column);
    next->links +=
        line < 7 ? guess_link_score(job->search->pin, column, next->column[line + 1]) : 0;
    int score = next->links;
    for (unsigned i = 0; i < taken->count; i++) {
        unsigned node = 2U * next->node[i] + (first >> i & 1);
        node = narrow ? 2 * node + (second >> i & 1) : node;
        next->node[i] = (uint16_t)node;
        score += tree[taken->rs >> i & 1][node];
    }
    next->score = score;
}

/* Keeps the list in order, the best first. */
static void keep(choice list[], size_t *count, size_t width, const choice *item)
{
    if (*count == width && item->score <= list[width - 1].score) {
        return;
    }
    size_t at = *count < width ? (*count)++ : width - 1;
    for (; at > 0 && list[at - 1].score < item->score; at--) {
        list[at] = list[at - 1];
    }
    list[at] = *item;
}

/* Most displays are on neighbouring pins. Those are all tried, since a short text may hide them
 * from a search that goes line by line. */
static void try_neighbours(searcher *job, const sample *taken, const choice *start, guess_bus bus)
{
    const guess_search *search = job->search;
    const unsigned lowest = guess_bus_is_narrow(&bus) ? 4 : 0;
    for (uint64_t rest = search->allowed[LCDB_SIGNAL_DB7]; rest; rest &= rest - 1) {
        for (int step = -1; step <= 1; step += 2) {
            choice run = *start;
            uint8_t column = guess_first(rest);
            unsigned line = 8;
            while (line > lowest && (search->allowed[line - 1] & ~run.used & guess_bit(column)) &&
                   run.score >= HOPELESS) {
                run.column[--line] = column;
                extend(job, taken, lowest > 0, &run, line);
                column = guess_neighbour(search->pin, column, step);
            }
            if (line == lowest && run.score >= HOPELESS) {
                memcpy(bus.column + lowest, run.column + lowest, 8 - lowest);
                offer(job, bus);
            }
        }
    }
}

/* `bus` has its E, RS and R/W, and shows its width by DB0. */
static void choose_data(searcher *job, guess_bus bus, size_t width)
{
    const bool narrow = guess_bus_is_narrow(&bus);
    const uint8_t rs = bus.column[LCDB_SIGNAL_RS];
    guess_writes_take(&job->writes, &job->strobes, &bus);
    const int needed = wanted_score(job) - job->writes.score;
    if (guess_traffic_bound(job->writes.count) < needed) {
        return;
    }
    sample taken;
    const unsigned different = take_sample(&taken, &job->writes, rs, job->strobes.varying);
    if (different < FEWEST_BYTES ||
        (different <= SAMPLE_SIZE && guess_traffic_bound(different) < needed)) {
        return;
    }
    choice lists[2][WIDE_BEAM];
    choice *list = lists[0];
    size_t count = 1;
    list[0] = (choice){.used = guess_bit(job->strobes.e) | guess_bit(rs) |
                               guess_bit(bus.column[LCDB_SIGNAL_RW])};
    for (unsigned i = 0; i < SAMPLE_SIZE; i++) {
        list[0].node[i] = 1;
    }
    const unsigned whole = taken.count;
    taken.count = whole < FIRST_WRITES ? whole : FIRST_WRITES;
    try_neighbours(job, &taken, list, bus);
    taken.count = whole;
    for (unsigned line = 8; line-- > (narrow ? 4U : 0U);) {
        choice *longer = lists[line % 2];
        size_t kept = 0;
        for (const choice *from = list; from < list + count; from++) {
            for (uint64_t rest = candidates_for(job, from, line, narrow); rest; rest &= rest - 1) {
                choice next = *from;
                next.column[line] = guess_first(rest);
                extend(job, &taken, narrow, &next, line);
                keep(longer, &kept, width, &next);
            }
        }
        list = longer;
        count = line < 7 && kept > 0 && list[0].score < HOPELESS ? 0 : kept;
    }
    const unsigned lowest = narrow ? 4 : 0;
    for (size_t i = 0; i < count; i++) {
        memcpy(bus.column + lowest, list[i].column + lowest, 8 - lowest);
        offer(job, bus);
    }
}

/* The busy flag is read with RS low, and often. A rare read is found when the bus is polished. */
static bool may_be_rw(const guess_strobes *strobes, uint8_t rw, uint8_t rs)
{
    size_t reads = 0;
    size_t of_data = 0;
    for (size_t i = 0; i < strobes->count; i++) {
        const uint64_t level =
            strobes->level[i] >> rw & 1 ? strobes->level[i] : strobes->at_rise[i];
        reads += level >> rw & 1;
        of_data += level >> rw & level >> rs & 1;
    }
    return 4 * reads >= strobes->count && 8 * of_data <= reads;
}

static void try_widths(searcher *job, guess_bus bus)
{
    const guess_search *search = job->search;
    if (!(search->required >> LCDB_SIGNAL_DB0 & 1)) {
        choose_data(job, bus, NARROW_BEAM);
    }
    const bool is_told = search->required >> LCDB_SIGNAL_DB0 & 1;
    bus.column[LCDB_SIGNAL_DB0] = guess_first(search->allowed[LCDB_SIGNAL_DB0]);
    if (!guess_bus_is_narrow(&bus) &&
        (is_told || __builtin_popcountll(job->strobes.varying) >= 5)) {
        choose_data(job, bus, NARROW_BEAM);
    }
}

static void try_enable(searcher *job)
{
    const guess_search *search = job->search;
    const guess_strobes *strobes = &job->strobes;
    const bool has_rw = search->required >> LCDB_SIGNAL_RW & 1;
    const uint64_t free = search->allowed[LCDB_SIGNAL_RS] & ~guess_bit(strobes->e);
    const uint64_t idle = free & ~strobes->ever_high;
    const uint64_t near = idle & (guess_bit(guess_neighbour(search->pin, strobes->e, -1)) |
                                  guess_bit(guess_neighbour(search->pin, strobes->e, 1)));
    guess_bus bus;
    memset(bus.column, GUESS_NO_COLUMN, sizeof bus.column);
    bus.column[LCDB_SIGNAL_E] = strobes->e;
    for (uint64_t rest = (free & strobes->varying) | (near ? near : idle & -idle); rest;
         rest &= rest - 1) {
        const uint8_t rs = bus.column[LCDB_SIGNAL_RS] = guess_first(rest);
        bus.column[LCDB_SIGNAL_RW] =
            has_rw ? guess_first(search->allowed[LCDB_SIGNAL_RW]) : GUESS_NO_COLUMN;
        try_widths(job, bus);
        uint64_t others = search->allowed[LCDB_SIGNAL_RW] & (strobes->varying | strobes->released) &
                          ~guess_bit(rs);
        for (; others && !has_rw; others &= others - 1) {
            bus.column[LCDB_SIGNAL_RW] = guess_first(others);
            if (may_be_rw(strobes, guess_first(others), rs)) {
                try_widths(job, bus);
            }
        }
    }
}

/* Moves one signal to each other column, changing places with the signal that is there. */
static void try_moves(searcher *job, guess_bus from, lcdb_signal signal)
{
    const uint64_t *allowed = job->search->allowed;
    const uint8_t old = from.column[signal];
    uint64_t rest = allowed[signal] & ~guess_bit(old) & ~guess_bit(job->strobes.e);
    for (rest &= signal == LCDB_SIGNAL_RW ? job->strobes.varying : UINT64_MAX; rest;
         rest &= rest - 1) {
        guess_bus bus = from;
        const uint8_t *there = memchr(from.column, guess_first(rest), sizeof from.column);
        if (there &&
            (there > from.column + signal || !(allowed[there - from.column] & guess_bit(old)))) {
            continue;
        }
        if (there) {
            bus.column[there - from.column] = old;
        }
        bus.column[signal] = guess_first(rest);
        if (signal >= LCDB_SIGNAL_RS) {
            guess_writes_take(&job->writes, &job->strobes, &bus);
        }
        offer(job, bus);
    }
}

static void polish(searcher *job)
{
    guess_strobes_take(&job->strobes, job->search->log, job->best->column[LCDB_SIGNAL_E]);
    choose_data(job, job->best[0], WIDE_BEAM);
    for (int before = INT_MIN; job->best->score > before;) {
        const guess_bus from = job->best[0];
        before = from.score;
        guess_writes_take(&job->writes, &job->strobes, &from);
        for (lcdb_signal signal = guess_bus_is_narrow(&from) ? LCDB_SIGNAL_DB4 : LCDB_SIGNAL_DB0;
             signal <= LCDB_SIGNAL_RW; signal++) {
            try_moves(job, from, signal);
        }
    }
}

/* The busiest first: E is most likely among them, and a good score lets others be dismissed. */
static size_t rank_enables(const guess_search *search, uint8_t ranked[GUESS_COLUMNS])
{
    const guess_log *log = search->log;
    unsigned falls[GUESS_COLUMNS] = {0};
    for (size_t i = 1; i < log->count; i++) {
        const uint64_t fallen = log->change[i - 1].high & ~log->change[i].high;
        for (uint64_t rest = fallen & search->allowed[LCDB_SIGNAL_E]; rest; rest &= rest - 1) {
            falls[guess_first(rest)]++;
        }
    }
    size_t count = 0;
    for (uint8_t column = 0; column < GUESS_COLUMNS; column++) {
        if (falls[column] >= FEWEST_BYTES) {
            size_t at = count++;
            for (; at > 0 && falls[ranked[at - 1]] < falls[column]; at--) {
                ranked[at] = ranked[at - 1];
            }
            ranked[at] = column;
        }
    }
    return count;
}

void guess_bus_search(const guess_search *search, guess_bus best[2])
{
    searcher job;
    job.search = search;
    job.best = best;
    best[0] = best[1] = (guess_bus){.score = INT_MIN};
    uint8_t ranked[GUESS_COLUMNS];
    const size_t count = rank_enables(search, ranked);
    for (size_t i = 0; i < count; i++) {
        guess_strobes_take(&job.strobes, search->log, ranked[i]);
        if (job.strobes.varying != 0 &&
            guess_traffic_bound(job.strobes.count) + MOST_GAINED >= wanted_score(&job)) {
            try_enable(&job);
        }
    }
    if (best->score >= search->least - 8 * GUESS_BIT) {
        polish(&job);
        guess_find_second_half(search, best);
    }
}
