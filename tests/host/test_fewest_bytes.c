/* lcd675_present() against an exhaustive search for the shortest sequence. */
#include "random.h"
#include "tape.h"

enum {
    MARKS = 5, /* the cells of a frame that are not blank */
    FAR = 1000
};

typedef struct {
    unsigned columns, cells;
    char shown[LCD675_CELLS_MAX];
    char wanted[LCD675_CELLS_MAX];
} puzzle;

static void improve(unsigned *best, unsigned cost)
{
    *best = cost < *best ? cost : *best;
}

/* The moves that change no cell. Any cell is two bytes away, so only single bytes remain: goto
 * (which also does what CR, LF and home can), backspace, and printing a right cell again. */
static void spread(const puzzle *task, unsigned *cost, const bool *right)
{
    unsigned least = FAR;
    for (unsigned cell = 0; cell < task->cells; cell++) {
        improve(&least, cost[cell]);
    }
    for (unsigned cell = 0; cell < task->cells; cell++) {
        improve(&cost[cell], least + (cell % task->columns < 16 ? 1 : 2));
    }
    for (unsigned cell = 0; cell < task->cells; cell++) {
        const unsigned next = (cell + 1) % task->cells;
        improve(&cost[cell], cost[next] + 1);
        improve(&cost[next], right[cell] ? cost[cell] + 1 : FAR);
    }
}

/* Searches every order of the wrong cells: cost[done][cursor]. */
static unsigned shortest(const puzzle *task, unsigned cursor)
{
    static unsigned cost[1 << 2 * MARKS][LCD675_CELLS_MAX];
    unsigned wrong[2 * MARKS];
    unsigned count = 0;
    bool right[LCD675_CELLS_MAX];
    for (unsigned cell = 0; cell < task->cells; cell++) {
        right[cell] = task->shown[cell] == task->wanted[cell];
        if (!right[cell]) {
            wrong[count++] = cell;
        }
    }
    const unsigned all = (1U << count) - 1;
    memset(cost, 0x7F, (all + 1) * sizeof cost[0]);
    cost[0][cursor] = 0;
    for (unsigned done = 0; done < all; done++) {
        for (unsigned i = 0; i < count; i++) {
            right[wrong[i]] = done >> i & 1;
        }
        spread(task, cost[done], right);
        for (unsigned i = 0; i < count; i++) {
            improve(&cost[done | 1U << i][(wrong[i] + 1) % task->cells], cost[done][wrong[i]] + 1);
        }
    }
    unsigned least = FAR;
    for (unsigned cell = 0; cell < task->cells; cell++) {
        improve(&least, cost[all][cell]);
    }
    return least;
}

static size_t present_cells(lcd675 *lcd, tape *recording, const char *cells)
{
    lcd675_frame frame;
    lcd675_frame_blank(&frame, lcd);
    const unsigned columns = lcd->options.columns;
    for (unsigned cell = 0; cell < columns * lcd->options.rows; cell++) {
        assert_ok(lcd675_frame_code(&frame, cell / columns, cell % columns, cells[cell]));
    }
    recording->length = 0;
    assert_ok(lcd675_present(lcd, &frame));
    return recording->length;
}

/* Close together, since neighbours are where bytes can be saved. */
static void scatter(char *cells, unsigned count, unsigned around, uint64_t *seed)
{
    memset(cells, ' ', LCD675_CELLS_MAX);
    for (unsigned i = random_below(seed, MARKS + 1); i > 0; i--) {
        cells[(around + random_below(seed, 7)) % count] = (char)('a' + random_below(seed, 2));
    }
}

TEST(no_sequence_is_shorter_than_the_one_sent)
{
    static const lcd675_options sizes[] = {{.columns = 16, .rows = 4},
                                           {.columns = 20, .rows = 4},
                                           {.columns = 40, .rows = 2},
                                           {.columns = 8, .rows = 1},
                                           {.columns = 24, .rows = 1}};
    uint64_t seed = 675;
    for (unsigned round = 0; round < 5000; round++) {
        const lcd675_options size = sizes[round % COUNT(sizes)];
        puzzle task = {.columns = size.columns, .cells = size.columns * size.rows};
        const unsigned around = random_below(&seed, task.cells);
        const unsigned cursor = (around + random_below(&seed, 9)) % task.cells;
        scatter(task.shown, task.cells, around, &seed);
        scatter(task.wanted, task.cells, around + (round % 3 == 0) * 11, &seed);

        tape recording;
        lcd675 lcd;
        tape_open(&recording, &lcd, size);
        present_cells(&lcd, &recording, task.shown);
        assert_ok(lcd675_goto(&lcd, cursor / size.columns, cursor % size.columns));
        const size_t sent = present_cells(&lcd, &recording, task.wanted);

        unsigned least = shortest(&task, cursor);
        memset(task.shown, ' ', sizeof task.shown);
        improve(&least, 1 + shortest(&task, 0));
        if (sent != least) {
            fail_msg("round %u: sent %zu bytes, and the least is %u", round, sent, least);
        }
    }
}

TEST(a_change_of_text_costs_these_bytes)
{
    static const struct {
        const char *before, *after, *bytes;
    } cases[] = {
        {"12:34:56", "12:34:57", "\x87\x37"},
        {"12:34:56", "12:34:56", ""},
        {"12:34:56", "", "\xC1"},
        {"12:34:56", "12:34:567", "7"},
        {"a long line that 11", "a long line that 12", "\x08\x32"},
        {"a long line that 111", "a long line that 211", "\xFE\x91\x32"},
        {"25 C", "25°C", "\x82\xDF"},
        {"é and é", "é ané é", "\x84\x06"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tape recording;
        lcd675 lcd;
        lcd675_frame frame;
        tape_open(&recording, &lcd, (lcd675_options){.columns = 20, .rows = 4});
        assert_ok(lcd675_print(&lcd, cases[i].before));
        recording.length = 0;
        lcd675_frame_blank(&frame, &lcd);
        assert_ok(lcd675_frame_text(&frame, 0, 0, 20, LCD675_ALIGN_LEFT, cases[i].after));
        assert_ok(lcd675_present(&lcd, &frame));
        assert_int_equal(recording.length, strlen(cases[i].bytes));
        assert_memory_equal(recording.bytes, cases[i].bytes, recording.length);
    }
}

TEST(a_redefined_glyph_costs_only_its_changed_rows)
{
    tape recording;
    lcd675 lcd;
    tape_open(&recording, &lcd, (lcd675_options){0});
    assert_ok(lcd675_define_glyph(&lcd, 1, (const uint8_t[]){0, 0, 0, 0x1D, 0, 0x0A, 0, 0}));
    assert_int_equal(recording.length, 6);
    assert_memory_equal(recording.bytes, "\xFE\x4B\x1D\x00\x0A\x80", 6);
}
