/* What each instruction does to the screen and to later reads, on both widths of bus. */
#include "mpu.h"
#include "random.h"

#include <string.h>

#define OFF_SCREEN (-1)

static const struct {
    unsigned columns;
    unsigned rows;
    const char *script;
    const char *shown[LCDB_ROWS_MAX];
    int cursor_row;
    int cursor_column;
} screens[] = {
    {16, 2, "ab<C1>cd", {"ab", " cd"}, 1, 3},
    {16, 2, "ab<18><04><01>cd", {"cd", ""}, 0, 2},
    {16, 2, "<07><01>abc<1C><1C>", {"bc", ""}, 0, 2},
    {16, 2, "abc<18><02>", {"abc", ""}, 0, 0},
    {16, 2, "abc<1C><03>", {"abc", ""}, 0, 0},
    {16, 2, "<04><85>abc", {"   cba", ""}, 0, 2},
    {16, 2, "<85><07>abc", {"  abc", ""}, 0, 5},
    {16, 2, "<85><05>abc", {"      cba", ""}, 0, 5},
    {16, 2, "abc<10><10>X<14>Y", {"aXcY", ""}, 0, 4},
    {16, 2, "ab<C0>cd<18>", {"b", "d"}, 1, 1},
    {16, 2, "<A7>z<1C>", {"z", ""}, 1, 1},
    {16, 2, "ab<08>", {"", ""}, 0, 2},
    {16, 2, "ab<08>c<0C>", {"abc", ""}, 0, 3},
    {16, 2, "a<00>b", {"ab", ""}, 0, 2},
    {16, 2, "<8F>ab", {"               a", ""}, OFF_SCREEN, 0},
    {16, 2, "<A7>ab<E7>cd", {"d", "b"}, 0, 1},
    {16, 2, "<10><14>a<C0><10><14>b", {"a", "b"}, 1, 1},
    {16, 2, "<A8>ab<E8>cd", {"cd", "ab"}, 0, 2},
    {16, 2, "<BF>ab<FF>cd", {"cd", "ab"}, 0, 2},
    {8, 1, "<1-line><D0>ab", {"ab"}, 0, 2},
    {16, 2, "a<07><40>bc", {"a", ""}, OFF_SCREEN, 0},
    {16, 2, "a<C0>b<1-line>", {"a", ""}, OFF_SCREEN, 0},
    {16, 4, "a<C0>b<90>c<D0>d", {"a", "b", "c", "d"}, 3, 1},
    {16, 4, "<90>cd<18>", {"               c", "", "d", ""}, 2, 1},
    {20, 4, "a<C0>b<94>c<D4>d", {"a", "b", "c", "d"}, 3, 1},
    {20, 4, "<93>ab", {"                   a", "", "b", ""}, 2, 1},
    {40, 2, "<A7>ab", {"                                       a", "b"}, 1, 1},
    {8, 1, "<1-line><CF>ab<1C>", {"ab"}, 0, 2},
    {8, 1, "<1-line><A7>ab", {""}, OFF_SCREEN, 0},
    {8, 1, "<1-line><04>ab<1C>", {"ba"}, OFF_SCREEN, 0},
};

TEST(instructions_put_text_and_cursor_where_the_data_sheet_says)
{
    for (size_t i = 0; i < 2 * COUNT(screens); i++) {
        const size_t n = i / 2;
        mpu host;
        mpu_start(&host,
                  (lcdb_hd44780_options){.columns = screens[n].columns, .rows = screens[n].rows},
                  i & 1);
        mpu_play(&host, screens[n].script);
        for (unsigned row = 0; row < screens[n].rows; row++) {
            if (strcmp(mpu_row(&host, row), screens[n].shown[row]) != 0) {
                fail_msg("%s: row %u is '%s'", screens[n].script, row, host.text);
            }
        }
        const lcdb_screen screen = mpu_screen(&host);
        assert_int_equal(screen.cursor_on_screen ? screen.cursor_row : OFF_SCREEN,
                         screens[n].cursor_row);
        assert_int_equal(screen.cursor_column, screens[n].cursor_column);
        assert_string_equal(mpu_broken(&host), "");
    }
}

TEST(display_control_and_function_set_reach_the_screen)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, false);
    mpu_print(&host, "a");
    for (unsigned flags = 0; flags < 8; flags++) {
        mpu_instruction(&host, 0x08 | flags);
        const lcdb_screen screen = mpu_screen(&host);
        assert_int_equal(screen.display_on << 2 | screen.underline << 1 | screen.blink, flags);
        assert_int_equal(screen.stored[0][0], 'a');
    }
    for (unsigned flags = 0; flags < 4; flags++) {
        mpu_instruction(&host, 0x20 | flags << 2);
        assert_int_equal(mpu_screen(&host).two_lines, flags >> 1);
        assert_int_equal(mpu_screen(&host).font, flags == 1 ? LCDB_FONT_5X10 : LCDB_FONT_5X8);
    }
    assert_true(mpu_screen(&host).backlight);
    lcdb_hd44780_set_backlight(&host.lcd, false);
    assert_false(mpu_screen(&host).backlight);
}

TEST(cgram_starts_as_rubbish_wraps_and_keeps_all_eight_bits)
{
    static const uint8_t blank[LCDB_GLYPH_ROWS];
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, false);
    assert_memory_not_equal(mpu_screen(&host).glyphs[3], blank, sizeof blank);
    mpu_play(&host, "<7F>\xF5\x0A<7F>");
    assert_int_equal(mpu_screen(&host).glyphs[7][7], 0x15);
    assert_int_equal(mpu_screen(&host).glyphs[0][0], 0x0A);
    assert_int_equal(mpu_read(&host, RS), 0xF5);
    assert_int_equal(mpu_read(&host, RS), 0x0A);
}

TEST(reads_step_the_address_and_never_shift_the_display)
{
    for (unsigned eight_wires = 0; eight_wires < 2; eight_wires++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){0}, eight_wires);
        mpu_play(&host, "abc<05><82>");
        assert_int_equal(mpu_read(&host, RS), 'c');
        assert_int_equal(mpu_read(&host, RS), 'b');
        assert_int_equal(mpu_read(&host, 0), 0x00);
        mpu_play(&host, "<14>");
        assert_int_equal(mpu_read(&host, RS), 'b');
        assert_string_equal(mpu_row(&host, 0), "abc");
        assert_string_equal(mpu_broken(&host), "");
        assert_string_equal(mpu_notes(&host), "");
    }
}

TEST(a_read_straight_after_a_write_is_stale)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, false);
    mpu_play(&host, "abc<80>X");
    assert_int_equal(mpu_read(&host, RS), 'X');
    assert_int_equal(mpu_read(&host, RS), 'c');
    assert_string_equal(mpu_notes(&host), "stale-read");
}

TEST(the_busy_flag_falls_under_a_high_e_and_the_address_moves_after_it)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){.clock = LCDB_CLOCK_TYPICAL}, true);
    mpu_play(&host, "<85>");
    mpu_put(&host, RS, 'a');
    const lcdb_ns written = host.now;
    mpu_set(&host, 1000, (lcdb_levels){.high = RW, .floating = 0xFF});
    assert_int_equal(lcdb_hd44780_output(&host.lcd, host.now).floating, 0xFFFF);
    assert_int_equal(lcdb_hd44780_next_output(&host.lcd, host.now), LCDB_NEVER);
    mpu_set(&host, 1000, (lcdb_levels){.high = RW | E, .floating = 0xFF});
    assert_int_equal(lcdb_hd44780_output(&host.lcd, host.now).undefined, 0xFF);

    static const struct {
        lcdb_ns after_write;
        uint8_t status;
    } changes[] = {{2160, 0x85}, {37000, 0x05}, {42556, 0x06}};
    lcdb_ns time = host.now;
    for (size_t i = 0; i < COUNT(changes); i++) {
        time = lcdb_hd44780_next_output(&host.lcd, time);
        assert_int_equal(time - written, changes[i].after_write);
        assert_int_equal(lcdb_hd44780_output(&host.lcd, time).high, changes[i].status);
        assert_int_not_equal(lcdb_hd44780_output(&host.lcd, time - 1).high, changes[i].status);
    }
    assert_int_equal(lcdb_hd44780_next_output(&host.lcd, time), LCDB_NEVER);
}

/* DDRAM as the ring of 80 cells that it is, whatever their addresses. */
typedef struct {
    uint8_t cells[80];
    unsigned place;
    unsigned step;
    unsigned shift;
    bool shift_on_write;
} ring;

static void do_something(mpu *host, ring *model, uint64_t *random)
{
    const unsigned value = random_below(random, 256);
    switch (random_below(random, 8)) {
    case 0:
        model->place = value % 80;
        mpu_instruction(host, 0x80 | (model->place / 40 * 0x40 + model->place % 40));
        assert_int_equal(mpu_read(host, RS), model->cells[model->place]);
        model->place += model->step;
        break;
    case 1:
        mpu_instruction(host, 0x04 | (value & 3));
        model->step = value & 2 ? 1 : 79;
        model->shift_on_write = value & 1;
        break;
    case 2:
        mpu_instruction(host, 0x10 | (value & 7));
        model->place += value & 4 ? 1 : 79;
        break;
    case 3:
        mpu_instruction(host, 0x18 | (value & 7));
        model->shift += value & 4 ? 79 : 1;
        break;
    default:
        mpu_data(host, value);
        model->cells[model->place] = value;
        model->place += model->step;
        model->shift += model->shift_on_write ? model->step : 0;
        break;
    }
    model->place %= 80;
}

TEST(random_programs_agree_with_a_ring_of_eighty_cells)
{
    for (uint64_t seed = 1; seed <= 40; seed++) {
        uint64_t random = seed;
        const unsigned rows = 1U << random_below(&random, 3);
        const unsigned columns = 8 + random_below(&random, rows == 4 ? 13 : 33);
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.columns = columns, .rows = rows}, seed & 1);
        ring model = {.step = 1};
        memset(model.cells, ' ', sizeof model.cells);
        for (unsigned i = 0; i < 300; i++) {
            do_something(&host, &model, &random);
            assert_int_equal(mpu_read(&host, 0), model.place / 40 * 0x40 + model.place % 40);
            const lcdb_screen screen = mpu_screen(&host);
            for (unsigned cell = 0; cell < rows * columns; cell++) {
                const unsigned row = cell / columns;
                const unsigned along = row / 2 * columns + cell % columns + model.shift;
                assert_int_equal(screen.codes[row][cell % columns],
                                 model.cells[row % 2 * 40 + along % 40]);
            }
        }
        assert_string_equal(mpu_broken(&host), "");
    }
}

TEST(options_out_of_range_are_refused)
{
    static const lcdb_hd44780_options refused[] = {
        {.columns = 0, .rows = 0},
        {.columns = 7, .rows = 1},
        {.columns = 41, .rows = 2},
        {.columns = 16, .rows = 3},
        {.columns = 21, .rows = 4},
        {.columns = 16, .rows = 2, .supply = 2},
        {.columns = 16, .rows = 2, .clock = 2},
        {.columns = 16, .rows = 2, .rom = 2},
    };
    for (size_t i = 0; i < COUNT(refused); i++) {
        lcdb_hd44780 lcd;
        assert_false(lcdb_hd44780_init(&lcd, &refused[i]));
    }
}

TEST(a_status_that_says_ready_does_not_hasten_the_address_counter)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, true);
    mpu_put(&host, RS, 'a');
    mpu_pause(&host, 53 * LCDB_US);
    assert_int_equal(mpu_get(&host, 0), 0);
    assert_int_equal(mpu_get(&host, 0), 0);
    mpu_pause(&host, 8 * LCDB_US);
    assert_int_equal(mpu_get(&host, 0), 1);
}
