/* A search for the worst stream at 9600 baud, on a clock 3% slow.
 *
 * Every pattern of a few steps is repeated, with changing text, behind the worst opening.
 * Its healing clear leaves the deepest backlog there is, so a pattern shows both how much it adds
 * to one and how fast it works one off. The slowest are then run for much longer, with and without
 * it.
 *
 * The screen is judged from the pins. The backlog is only reported, from the queue's indices.
 * An argument sets the longest pattern; each step more takes 14 times as long. */
#include <lcd675_protocol.h>
#include <stdlib.h>

#include "corners.h"
#include "queue.h"
#include "streams.h"
#include "unit.h"

#define STEPS_MAX   6
#define SHORT_BYTES 48
#define LONG_BYTES  2000
#define FINALISTS   12
#define CAPACITY    (QUEUE_SLOTS - 1)

typedef struct {
    step steps[STEPS_MAX];
    size_t length;
    unsigned deepest;
    unsigned total; /* the backlog, summed over SHORT_BYTES */
} pattern;

static size_t longest_pattern = 4;

/* Returns the backlog once the byte has joined it: the indices are read just before it does. */
static unsigned send_byte(trial *t, uint8_t byte)
{
    const lcdb_pic *pic = &t->rig.module.pic;
    trial_expect(t, &byte, 1);
    assert_int_equal(rig_offer(&t->rig, &byte, 1), 1);
    rig_run_for(&t->rig, 9 * LCDB_S / 9600);
    const unsigned waiting =
        lcdb_pic_peek(pic, QUEUE_HEAD_ADDRESS) - lcdb_pic_peek(pic, QUEUE_TAIL_ADDRESS);
    rig_drain(&t->rig);
    return waiting % QUEUE_SLOTS + 1;
}

static void repeat(trial *t, pattern *p, size_t count)
{
    uint64_t seed = count;
    size_t sent = 0;
    p->deepest = 0;
    p->total = 0;
    for (size_t s = 0; sent < count; s++) {
        uint8_t bytes[STEP_BYTES_MAX];
        const size_t length = step_bytes(p->steps[s % p->length], t->model.dialect, &seed, bytes);
        for (size_t b = 0; b < length; b++, sent++) {
            const unsigned backlog = send_byte(t, bytes[b]);
            p->deepest = backlog > p->deepest ? backlog : p->deepest;
            p->total += sent < SHORT_BYTES ? backlog : 0;
        }
    }
    trial_check(t);
    assert_in_range(p->deepest, 1, CAPACITY);
}

/* Counts through the patterns, shortest first. */
static bool next_pattern(pattern *p)
{
    for (size_t s = 0; s < p->length; s++) {
        p->steps[s] = (p->steps[s] + 1) % STEP_KINDS;
        if (p->steps[s] != 0) {
            return true;
        }
    }
    return ++p->length <= longest_pattern;
}

/* Repeated, a pattern is the same stream as its rotations and as a shorter one that it repeats. */
static bool is_new(const pattern *p)
{
    for (size_t turn = 1; turn < p->length; turn++) {
        int order = 0;
        for (size_t s = 0; s < p->length && order == 0; s++) {
            order = (int)p->steps[(s + turn) % p->length] - (int)p->steps[s];
        }
        if (order <= 0) {
            return false;
        }
    }
    return true;
}

static void keep_if_slower(pattern finalists[FINALISTS], pattern candidate)
{
    for (size_t i = 0; i < FINALISTS; i++) {
        if (candidate.total > finalists[i].total) {
            const pattern displaced = finalists[i];
            finalists[i] = candidate;
            candidate = displaced;
        }
    }
}

static void report(const char *what, const pattern *p)
{
    print_message("  %s: %u of %u, by", what, p->deepest, CAPACITY);
    for (size_t s = 0; s < p->length; s++) {
        print_message(" [%s]", step_name(p->steps[s]));
    }
    print_message("\n");
}

static void search(unsigned board, uint8_t dialect)
{
    static trial healed;
    static trial healing;
    trial *t = trial_start(corner(board), (trial_settings){.dialect = dialect});
    uint8_t opening[STEP_BYTES_MAX];
    const size_t length = worst_opening(t, 4, opening);
    trial_send(t, opening, length);
    healing = *t;
    rig_run_for(&t->rig, 20 * LCDB_MS);
    healed = *t;

    pattern finalists[FINALISTS] = {0};
    pattern worst = {0};
    pattern p = {.length = 1};
    unsigned tried = 0;
    do {
        if (is_new(&p)) {
            *t = healing;
            repeat(t, &p, SHORT_BYTES);
            keep_if_slower(finalists, p);
            worst = p.deepest > worst.deepest ? p : worst;
            tried++;
        }
    } while (next_pattern(&p));

    pattern steady = {0};
    for (size_t i = 0; i < FINALISTS; i++) {
        *t = healing;
        repeat(t, &finalists[i], LONG_BYTES);
        worst = finalists[i].deepest > worst.deepest ? finalists[i] : worst;
        *t = healed;
        repeat(t, &finalists[i], LONG_BYTES);
        steady = finalists[i].deepest > steady.deepest ? finalists[i] : steady;
    }
    print_message("%s, dialect %u, %u patterns\n", lcdb_board_describe(corner(board).board)->name,
                  dialect, tried);
    report("deepest backlog behind a healing clear", &worst);
    report("deepest backlog of the slowest, without it", &steady);
}

/* The raw dialect only turns commands into prints, so it adds no pattern. */
TEST(no_short_pattern_fills_the_queue)
{
    for (unsigned board = 0; board < BOARDS; board++) {
        search(board, LCD675_DIALECT_DEFAULT);
        search(board, LCD675_DIALECT_UFPB_I2C);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        longest_pattern = strtoul(argv[1], NULL, 10);
    }
    if (longest_pattern < 2 || longest_pattern > STEPS_MAX) {
        print_error("the longest pattern must have 2 to %d steps\n", STEPS_MAX);
        return 2;
    }
    return unit_run();
}
