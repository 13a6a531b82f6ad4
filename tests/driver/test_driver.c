/* The driver against the strict display. This file is built once for each configuration. */
#include "hd44780.h"
#include "model_port.h"
#include "random.h"
#include "unit.h"

#include <string.h>

#define TWO_LINES (HD44780_ROWS > 1 || HD44780_SPLIT_ROW)

static const uint8_t dots[11] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x1F, 0x11, 0x0A, 0x15, 0x03, 0x18};

static int start(void **state)
{
    (void)state;
    model_port_power_up();
    return hd44780_init();
}

static int no_rule_was_broken(void **state)
{
    (void)state;
    for (size_t i = 0; i < port.log.kept; i++) {
        char message[LCDB_MESSAGE_SIZE];
        lcdb_violation_message(&port.log.first[i], message);
        print_error("%s\n", message);
    }
    return port.log.total > 0;
}

static const lcdb_screen *screen(void)
{
    static lcdb_screen seen;
    lcdb_hd44780_screen(&port.lcd, &seen);
    return &seen;
}

/* The bench shows a split row as the two rows that it is wired as. */
static uint8_t cell(unsigned row, unsigned column)
{
    const lcdb_screen *seen = screen();
    return seen->codes[row + column / seen->columns][column % seen->columns];
}

static void assert_starts_with(const char *text)
{
    assert_memory_equal(screen()->codes[0], text, strlen(text));
}

#define DRIVER_TEST(name) TEST_WITH(name, start, no_rule_was_broken)

DRIVER_TEST(init_leaves_the_display_clear_and_on_in_its_mode)
{
    assert_starts_with("        ");
    assert_true(screen()->display_on);
    assert_false(screen()->underline || screen()->blink);
    assert_int_equal(screen()->two_lines, TWO_LINES);
    assert_int_equal(screen()->font, HD44780_TALL_FONT ? LCDB_FONT_5X10 : LCDB_FONT_5X8);
    assert_int_equal(model_port_address(), 0);
}

DRIVER_TEST(the_start_is_the_data_sheets)
{
    const uint8_t mode = TWO_LINES ? 0x08 : HD44780_TALL_FONT * 0x04;
    const uint8_t four_bits[] = {0x30, 0x30, 0x30, 0x20, 0x20 | mode};
    const uint8_t eight_bits[] = {0x30, 0x30, 0x30, 0x30 | mode};
    const size_t skipped = HD44780_SHORT_START ? 3 : 0;
    if (HD44780_BUS_BITS == 4) {
        assert_memory_equal(port.instructions, four_bits + skipped, sizeof four_bits - skipped);
    } else {
        assert_memory_equal(port.instructions, eight_bits + skipped, sizeof eight_bits - skipped);
    }
}

DRIVER_TEST(goto_reaches_every_cell)
{
    const unsigned cells = HD44780_ROWS * HD44780_COLUMNS;
    for (unsigned i = cells; i-- > 0;) {
        hd44780_goto(i / HD44780_COLUMNS, i % HD44780_COLUMNS);
        hd44780_write(0x90 + i);
    }
    for (unsigned i = 0; i < cells; i++) {
        assert_int_equal(cell(i / HD44780_COLUMNS, i % HD44780_COLUMNS), 0x90 + i);
    }
    hd44780_goto(HD44780_ROWS, 1);
    assert_int_equal(model_port_address(), 1);
}

DRIVER_TEST(print_fills_a_row)
{
    char text[HD44780_COLUMNS + 1] = {0};
    for (unsigned column = 0; column < HD44780_COLUMNS; column++) {
        text[column] = (char)(0x7C + column);
    }
    hd44780_goto(HD44780_ROWS - 1, 0);
    hd44780_print("");
    hd44780_print(text);
    for (unsigned column = 0; column < HD44780_COLUMNS; column++) {
        assert_int_equal(cell(HD44780_ROWS - 1, column), 0x7C + column);
    }
}

DRIVER_TEST(home_keeps_the_text_and_clear_erases_it)
{
    hd44780_print("abc");
    hd44780_shift_display(HD44780_SHIFT_LEFT);
    hd44780_home();
    hd44780_write('X');
    assert_starts_with("Xbc ");
    hd44780_clear();
    hd44780_write('Y');
    assert_starts_with("Y   ");
}

DRIVER_TEST(display_sets_each_of_its_flags_and_no_other_bit)
{
    for (unsigned flags = 0; flags < 256; flags++) {
        hd44780_display(flags);
        assert_int_equal(screen()->display_on, (flags & 4) != 0);
        assert_int_equal(screen()->underline, (flags & 2) != 0);
        assert_int_equal(screen()->blink, (flags & 1) != 0);
    }
}

DRIVER_TEST(entry_mode_sets_the_direction_and_the_shift)
{
    hd44780_goto(0, 3);
    hd44780_entry_mode(0);
    hd44780_print("abc");
    assert_starts_with(" cba ");
    hd44780_entry_mode(HD44780_INCREMENT | HD44780_SHIFT_ON_WRITE);
    hd44780_write('x');
    assert_starts_with("cba ");
}

DRIVER_TEST(the_cursor_and_the_display_shift_both_ways)
{
    hd44780_print("ab");
    hd44780_shift_cursor(HD44780_SHIFT_RIGHT);
    hd44780_write('c');
    hd44780_shift_cursor(HD44780_SHIFT_LEFT);
    hd44780_write('d');
    assert_starts_with("ab d ");
    hd44780_shift_display(HD44780_SHIFT_RIGHT);
    assert_starts_with(" ab d");
    hd44780_shift_display(HD44780_SHIFT_LEFT);
    hd44780_shift_display(HD44780_SHIFT_LEFT);
    assert_starts_with("b d  ");
}

DRIVER_TEST(both_addresses_can_be_set)
{
    hd44780_cgram_address(2 * 8 + 5);
    hd44780_write(0x15);
    hd44780_ddram_address(2);
    hd44780_write('z');
    assert_int_equal(screen()->glyphs[2][5], 0x15);
    assert_starts_with("  z");
}

static void do_something(uint64_t *seed)
{
    /* Next to the ends of the lines, in both modes. */
    static const uint8_t addresses[] = {
        0x00, 0x01, 0x26, 0x27, 0x40, 0x4F, TWO_LINES ? 0x67 : 0x4E};
    const uint8_t bits = random_below(seed, 256);
    switch (random_below(seed, 8)) {
    case 0:
        hd44780_ddram_address(addresses[bits % COUNT(addresses)]);
        break;
    case 1:
        hd44780_entry_mode(bits);
        break;
    case 2:
        hd44780_shift_cursor(bits);
        break;
    case 3:
        hd44780_command(1 + bits % (HD44780_FUNCTION_SET - 1));
        break;
    default:
        hd44780_write(bits);
    }
}

DRIVER_TEST(a_glyph_keeps_the_cursor_and_the_screen_whatever_came_before)
{
    uint64_t seed = 5;
    for (unsigned round = 0; round < 400; round++) {
        for (unsigned count = random_below(&seed, 6); count > 0; count--) {
            do_something(&seed);
        }
        const uint8_t value = HD44780_TALL_FONT ? round % 4 * 2 : round % 8;
        uint8_t rows[HD44780_GLYPH_ROWS];
        for (unsigned row = 0; row < HD44780_GLYPH_ROWS; row++) {
            rows[row] = dots[(round + row) % COUNT(dots)];
        }
        lcdb_screen expected = *screen();
        memcpy((uint8_t *)expected.glyphs + (size_t)8 * value, rows, sizeof rows);
        /* Asked of a copy, since the asking takes time that the driver must not count on. */
        const model_port before = port;
        const uint8_t address = model_port_address();
        port = before;

        hd44780_glyph(value, rows);
        assert_int_equal(model_port_address(), address);
        assert_memory_equal(screen(), &expected, sizeof expected);
    }
}

DRIVER_TEST(waits_that_are_too_short_are_caught)
{
    model_port_power_up();
    port.tick_ns = port.tick_ns * 9 / 10;
    hd44780_init();
    assert_true(port.log.count[LCDB_RULE_POWER_UP] > 0);
    port.log = (lcdb_log){0};
}

#if !HD44780_SHORT_START
static void assert_init_recovers(void)
{
    assert_int_equal(hd44780_init(), HD44780_OK);
    hd44780_print("fine");
    assert_starts_with("fine    ");
    assert_int_equal(screen()->two_lines, TWO_LINES);
}

DRIVER_TEST(init_recovers_from_any_state)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        port.now += 3 * LCDB_MS;
        lcdb_hd44780_brown_out(&port.lcd, port.now, seed);
        assert_init_recovers();
    }
#if HD44780_BUS_BITS == 4
    for (unsigned bits = 0; bits < 256; bits += HD44780_RS) {
        port.now += 3 * LCDB_MS;
        hd44780_port_nibble(bits);
        assert_init_recovers();
    }
#endif
}
#endif

#if !HD44780_BUSY_FLAG
/* Its data sheet gives 43 us at 270 kHz, and lets the oscillator run at 190. */
DRIVER_TEST(the_timed_wait_covers_the_slowest_ks0066u)
{
    hd44780_print("ab");
    hd44780_goto(0, 0);
    hd44780_write('c');
    assert_in_range(port.least_gap, 43 * LCDB_US * 270 / 190, 80 * LCDB_US);
}
#else
DRIVER_TEST(a_missing_display_is_an_error_however_the_bus_floats)
{
    for (unsigned socket = SOCKET_EMPTY_READS_HIGH; socket <= SOCKET_EMPTY_HOLDS_LAST_LEVEL;
         socket++) {
        model_port_power_up();
        port.socket = socket;
        assert_int_equal(hd44780_init(), HD44780_NO_ANSWER);
        assert_true(port.now < 65 * LCDB_MS);
    }
}

DRIVER_TEST(a_display_that_is_pulled_out_costs_one_timeout_and_can_come_back)
{
    port.socket = SOCKET_EMPTY_READS_HIGH;
    const lcdb_ns pulled = port.now;
    hd44780_write('a');
    assert_int_equal(hd44780_error(), HD44780_NO_ANSWER);
    assert_in_range(port.now - pulled, 6700 * LCDB_US, 10 * LCDB_MS);

    const lcdb_ns given_up = port.now;
    hd44780_print("nobody reads this");
    hd44780_glyph(0, dots);
#if HD44780_WITH_READ
    assert_int_equal(hd44780_busy() | hd44780_address() | hd44780_read(), 0);
#endif
    assert_int_equal(port.now, given_up);

    model_port_power_up();
    assert_int_equal(hd44780_init(), HD44780_OK);
    hd44780_print("back");
    assert_starts_with("back ");
}
#endif

#if HD44780_WITH_READ
DRIVER_TEST(busy_tells_without_waiting)
{
    hd44780_clear();
    assert_int_equal(hd44780_busy(), 1);
    port.now += 3 * LCDB_MS;
    assert_int_equal(hd44780_busy(), 0);
}

DRIVER_TEST(the_address_is_the_one_after_the_last_write)
{
    for (unsigned address = 1; address < 8; address++) {
        hd44780_write('a');
        assert_int_equal(hd44780_address(), address);
    }
}

DRIVER_TEST(both_memories_read_back)
{
    hd44780_print("\x01\x80\xF7");
    hd44780_glyph(2, dots);
    hd44780_goto(0, 0);
    assert_int_equal(hd44780_read(), 0x01);
    assert_int_equal(hd44780_read(), 0x80);
    assert_int_equal(hd44780_read(), 0xF7);
    hd44780_cgram_address(2 * 8);
    for (unsigned row = 0; row < HD44780_GLYPH_ROWS; row++) {
        assert_int_equal(hd44780_read(), dots[row]);
    }
}
#endif
