/* Seeded properties: whatever is presented, printed and paced, the bench shows the last of it. */
#include "desk.h"
#include "random.h"

/* From the ninth on, ROM A00 lacks them. */
static const struct {
    const char *text, *plain;
} alphabet[] = {
    {" ", " "}, {"a", "a"}, {"7", "7"}, {"Z", "Z"}, {"°", "°"}, {"µ", "µ"},  {"→", "→"},
    {"·", "·"}, {"ã", "a"}, {"é", "e"}, {"ç", "c"}, {"Ó", "O"}, {"ú", "u"},  {"Ê", "E"},
    {"í", "i"}, {"õ", "o"}, {"À", "A"}, {"€", "E"}, {"œ", "o"}, {"\\", "/"}, {"Ÿ", "Y"},
};

enum {
    LETTERS = COUNT(alphabet)
};

typedef struct {
    uint64_t seed;
    unsigned columns, cells;
    uint8_t letters[LCD675_CELLS_MAX];
    uint64_t right_dots[LETTERS], plain_dots[LETTERS];
} story;

/* How each letter looks when it stands alone. */
static void learn_dots(story *run, lcd675_rom rom)
{
    lcd675 *lcd = desk_open((desk_setup){.options.rom = rom});
    for (unsigned i = 0; i < LETTERS; i++) {
        assert_ok(lcd675_clear(lcd));
        assert_ok(lcd675_print(lcd, alphabet[i].text));
        assert_ok(lcd675_print(lcd, alphabet[i].plain));
        desk_look();
        run->right_dots[i] = desk_dots(0, 0);
        run->plain_dots[i] = desk_dots(0, 1);
    }
}

/* Changes a few cells or most, to letters from a small or a large part of the alphabet. */
static void present_next(story *run, lcd675 *lcd)
{
    const bool overlay = random_below(&run->seed, 4) == 0;
    const unsigned percent = random_below(&run->seed, 3) ? 5 : 40 + random_below(&run->seed, 80);
    const unsigned first = random_below(&run->seed, LETTERS);
    const unsigned variety = 1 + random_below(&run->seed, LETTERS);
    const unsigned blanks = random_below(&run->seed, 100);
    lcd675_frame frame;
    (overlay ? lcd675_frame_overlay : lcd675_frame_blank)(&frame, lcd);
    for (unsigned cell = 0; cell < run->cells; cell++) {
        const bool changes = random_below(&run->seed, 100) < percent;
        if (changes) {
            const unsigned letter = (first + random_below(&run->seed, variety)) % LETTERS;
            run->letters[cell] = random_below(&run->seed, 100) < blanks ? 0 : letter;
        }
        if (changes || !overlay) {
            assert_ok(lcd675_frame_text(&frame, cell / run->columns, cell % run->columns, 1,
                                        LCD675_ALIGN_LEFT, alphabet[run->letters[cell]].text));
        }
    }
    assert_ok(lcd675_present(lcd, &frame));
}

static void present_whole(const story *run, lcd675 *lcd)
{
    lcd675_frame frame;
    lcd675_frame_blank(&frame, lcd);
    for (unsigned cell = 0; cell < run->cells; cell++) {
        assert_ok(lcd675_frame_text(&frame, cell / run->columns, cell % run->columns, 1,
                                    LCD675_ALIGN_LEFT, alphabet[run->letters[cell]].text));
    }
    assert_ok(lcd675_present(lcd, &frame));
}

static void print_next(story *run, lcd675 *lcd)
{
    unsigned cell = random_below(&run->seed, run->cells);
    assert_ok(lcd675_goto(lcd, cell / run->columns, cell % run->columns));
    for (unsigned i = random_below(&run->seed, 6); i > 0; i--, cell = (cell + 1) % run->cells) {
        run->letters[cell] = random_below(&run->seed, LETTERS);
        assert_ok(lcd675_print(lcd, alphabet[run->letters[cell]].text));
    }
}

/* A letter may be plain. After a whole frame, that is so only if eight others are drawn. */
static bool screen_is_right(const story *run, bool after_whole_frame)
{
    const lcdb_screen *screen = desk_look();
    unsigned slots = 0;
    bool any_plain = false;
    for (unsigned cell = 0; cell < run->cells; cell++) {
        const unsigned letter = run->letters[cell];
        const unsigned code = screen->codes[cell / run->columns][cell % run->columns];
        const uint64_t dots = desk_dots(cell / run->columns, cell % run->columns);
        if (dots != run->right_dots[letter] && dots != run->plain_dots[letter]) {
            return false;
        }
        any_plain = any_plain || dots != run->right_dots[letter];
        slots |= code < 8 ? 1U << code : 0;
    }
    return desk.visible_glyph_changes == 0 && (!after_whole_frame || !any_plain || slots == 0xFF);
}

/* Returns the first step after which the screen was wrong, or 0. */
static unsigned tell_story(desk_setup setup, uint64_t seed, unsigned steps)
{
    story run = {.seed = seed};
    learn_dots(&run, setup.options.rom);
    lcd675 *lcd = desk_open(setup);
    run.columns = lcd->options.columns;
    run.cells = run.columns * lcd->options.rows;
    for (unsigned step = 1; step <= steps; step++) {
        for (unsigned i = 1 + random_below(&run.seed, 3); i > 0; i--) {
            (random_below(&run.seed, 4) ? present_next : print_next)(&run, lcd);
        }
        if (random_below(&run.seed, 16) == 0) {
            lcd675_distrust(lcd);
        }
        const bool whole = random_below(&run.seed, 2);
        if (whole) {
            present_whole(&run, lcd);
        }
        if (!screen_is_right(&run, whole)) {
            return step;
        }
    }
    return 0;
}

TEST(any_sequence_of_frames_leaves_the_screen_equal_to_the_last)
{
    static const desk_setup setups[] = {
        {.board = LCDB_BOARD_UFPB},
        {.board = LCDB_BOARD_LPLEX, .options = {.columns = 20, .rows = 4}},
        {.options = {.columns = 40, .rows = 2, .rom = LCD675_ROM_A02}},
        {.options = {.columns = 8, .rows = 2}, .baud = 2400},
        {.options = {.columns = 24, .rows = 1, .dialect = LCD675_SPEAK_RAW}},
        {.board = LCDB_BOARD_UFPB, .baud = 19200, .clock_error_percent = -2},
        {.board = LCDB_BOARD_LPLEX, .baud = 19200, .clock_error_percent = -2},
    };
    for (size_t i = 0; i < COUNT(setups); i++) {
        const unsigned step = tell_story(setups[i], i + 1, 60);
        if (step) {
            fail_msg("set-up %zu: wrong after step %u", i, step);
        }
    }
}

TEST(the_same_holds_on_every_other_link)
{
    rig_image image;
    unsigned tried = 0;
    for (size_t i = 0; rig_image_at(i, &image); i++) {
        const lcdb_link link = image.link;
        if (link != LCDB_LINK_I2C && link != LCDB_LINK_SPI && link != LCDB_LINK_DCP) {
            continue;
        }
        const desk_setup setup = {.board = image.board, .app = image.app};
        const unsigned step = tell_story(setup, 100 + i, 12);
        if (step) {
            fail_msg("%s: wrong after step %u", image.name, step);
        }
        tried++;
    }
    assert_true(tried >= 6);
}

/* Healing and clears put the module as far behind as it gets, and the text shows any loss. */
static bool survives_a_backlog(lcdb_board board, bool paced, unsigned clears)
{
    lcd675 *lcd = desk_open((desk_setup){.board = board, .baud = 19200, .clock_error_percent = -2});
    lcd->port.baud = paced ? 19200 : 9600;
    assert_ok(lcd675_heal(lcd));
    for (unsigned i = 0; i < clears; i++) {
        assert_ok(lcd675_print(lcd, i % 2 ? "abc" : "wxyz"));
        assert_ok(lcd675_clear(lcd));
    }
    assert_ok(lcd675_print(lcd, "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKL"));
    return strcmp(desk_text(), "0123456789abcdef|ghijklmnopqrstuv|wxyzABCDEFGHIJKL") == 0;
}

TEST(the_pacing_saves_the_bytes_that_19200_baud_would_lose)
{
    for (lcdb_board board = LCDB_BOARD_UFPB; board <= LCDB_BOARD_LPLEX; board++) {
        unsigned lost_unpaced = 0;
        for (unsigned clears = 0; clears <= 40; clears += 8) {
            assert_true(survives_a_backlog(board, true, clears));
            lost_unpaced += !survives_a_backlog(board, false, clears);
        }
        assert_true(lost_unpaced > 0 || board == LCDB_BOARD_UFPB);
    }
}

TEST(a_frame_never_clears_a_display_that_is_shifted_or_off)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    lcd675_frame blank;
    lcd675_frame_blank(&blank, lcd);
    assert_ok(lcd675_shift(lcd, -1));
    assert_ok(lcd675_present(lcd, &blank));
    assert_int_equal(desk_look()->shift, 1);

    assert_ok(lcd675_home(lcd));
    assert_ok(lcd675_print(lcd, "much to erase"));
    assert_ok(lcd675_display(lcd, false));
    assert_ok(lcd675_present(lcd, &blank));
    assert_false(desk_look()->display_on);
    assert_int_equal(desk.screen.stored[0][0], ' ');
}

TEST(a_frame_of_another_size_is_refused)
{
    tape recording;
    lcd675 lcd;
    lcd675_frame frame;
    tape_open(&recording, &lcd, (lcd675_options){.columns = 8, .rows = 2});
    lcd675_frame_blank(&frame, &lcd);
    tape_open(&recording, &lcd, (lcd675_options){0});
    assert_int_equal(lcd675_present(&lcd, &frame), LCD675_ERROR_ARGUMENT);
}
