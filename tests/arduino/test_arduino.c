/* The Arduino library, built by the Arduino tools, from the sketch's call to the module's screen.
 */
#include "Calls/calls.h"
#include "bare_display.h"
#include "random.h"
#include "unit.h"
#include "uno.h"

#include <lcd675_protocol.h>
#include <string.h>

static arduino_uno uno;
static lcdb_screen screen;

#define FEED(...)                                                                                  \
    uno_feed(&uno, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static int close_uno(void **state)
{
    (void)state;
    uno_close(&uno);
    return 0;
}

static void look(void)
{
    uno_screen(&uno, &screen);
    assert_int_equal(uno.rig.module.log.total, 0);
}

static void flush_and_look(void)
{
    FEED(CALL_FLUSH);
    look();
}

static void assert_row(unsigned row, const char *expected)
{
    char text[LCDB_ROW_TEXT_SIZE];
    assert_string_equal(lcdb_screen_row_text(&screen, row, text), expected);
}

static void print(const char *text)
{
    for (; *text != '\0'; text++) {
        FEED(CALL_WRITE, *text);
    }
}

static void open_calls(uint8_t link, rig_options options)
{
    uno_open(&uno, "Calls", &options);
    FEED(link);
}

TEST_WITH(hello_world_greets_and_counts, NULL, close_uno)
{
    uno_open(&uno, "HelloWorld", &(rig_options){0});
    uno_run_for(&uno, 1200 * LCDB_MS);
    look();
    assert_row(0, "Hello, world!   ");
    assert_row(1, "1 s             ");
    assert_false(screen.underline);
}

TEST_WITH(custom_characters_show_through_software_serial, NULL, close_uno)
{
    uno_open(&uno, "CustomCharacters", &(rig_options){.board = LCDB_BOARD_LPLEX});
    uno_use_pin_3(&uno);
    uno_run_for(&uno, 450 * LCDB_MS);
    look();
    assert_row(0, "₀ 23.5°C        ");
    assert_row(1, "₁ 61%           ");
    assert_memory_equal(screen.glyphs[0], "\x04\x0A\x0A\x0A\x0E\x1F\x1F\x0E", 8);
}

TEST_WITH(scroll_brings_hidden_text_into_view, NULL, close_uno)
{
    uno_open(&uno, "Scroll", &(rig_options){.columns = 16, .rows = 2});
    uno_run_for(&uno, 2400 * LCDB_MS);
    look();
    assert_row(0, "s, one small PIC");
    assert_row(1, "                ");
}

static bool led_is_on(void)
{
    return uno.avr->data[ATMEGA_PORTB] & 0x20;
}

TEST_WITH(hello_wire_greets_over_i2c, NULL, close_uno)
{
    uno_open(&uno, "HelloWire", &(rig_options){.app = "i2c"});
    uno_run_for(&uno, 380 * LCDB_MS);
    look();
    assert_row(0, "Hello, Wire!    ");
    assert_row(1, "Address 0x67    ");
    assert_false(led_is_on());
}

TEST_WITH(accents_shows_portuguese_from_ram_and_from_flash, NULL, close_uno)
{
    uno_open(&uno, "Accents", &(rig_options){.app = "i2c"});
    uno_run_for(&uno, 500 * LCDB_MS);
    look();
    assert_row(0, "Tens₇o 25°C     ");
    assert_row(1, "₀ ₆gua 47 µS    ");
    assert_memory_equal(screen.glyphs[7], "\x0D\x12\x0E\x01\x0F\x11\x0F", 8);
}

TEST_WITH(a_module_at_another_address_gives_a_write_error, NULL, close_uno)
{
    const uint8_t eeprom[LCDB_EEPROM_BYTES] = {[LCD675_EEPROM_I2C_ADDRESS] = 0x27};
    uno_open(&uno, "HelloWire", &(rig_options){.app = "i2c", .eeprom = eeprom});
    uno_run_for(&uno, 380 * LCDB_MS);
    look();
    assert_row(0, "                ");
    assert_true(led_is_on());
}

TEST_WITH(every_code_is_shown_and_none_is_obeyed, NULL, close_uno)
{
    open_calls(LINK_SERIAL, (rig_options){0});
    FEED(CALL_BEGIN, 16, 4);
    for (unsigned first = 0; first < 256; first += 64) {
        for (unsigned cell = 0; cell < 64; cell++) {
            if (cell % 16 == 0) {
                FEED(CALL_SET_CURSOR, 0, cell / 16);
            }
            FEED(CALL_WRITE, first + cell);
            assert_int_equal(uno.avr->data[ATMEGA_GPIOR1], 1);
        }
        flush_and_look();
        for (unsigned cell = 0; cell < 64; cell++) {
            assert_int_equal(screen.codes[cell / 16][cell % 16], first + cell);
        }
        assert_true(screen.backlight);
    }
}

TEST_WITH(a_goto_and_plain_text_cost_a_byte_each, NULL, close_uno)
{
    open_calls(LINK_SERIAL, (rig_options){0});
    FEED(CALL_BEGIN, 16, 4, CALL_FLUSH);
    uno.bytes_sent = 0;
    FEED(CALL_SET_CURSOR, 9, 0, CALL_SET_CURSOR, 4, 1);
    print("12:34");
    flush_and_look();
    assert_row(1, "    12:34       ");
    assert_int_equal(uno.bytes_sent, 6);
}

TEST_WITH(println_moves_to_the_next_row_and_then_to_the_first, NULL, close_uno)
{
    open_calls(LINK_SERIAL, (rig_options){.columns = 8, .rows = 2});
    FEED(CALL_BEGIN, 8, 2);
    print("1234567");
    FEED(CALL_PRINTLN, '8', CALL_PRINTLN, 'b', CALL_WRITE, 'c');
    flush_and_look();
    assert_row(0, "c2345678");
    assert_row(1, "b       ");
}

TEST_WITH(row_offsets_move_the_rows, NULL, close_uno)
{
    open_calls(LINK_SERIAL, (rig_options){0});
    FEED(CALL_BEGIN, 16, 4, CALL_ROW_OFFSETS, 0x50, 0x10, 0x40, 0x00);
    FEED(CALL_SET_CURSOR, 1, 0, CALL_WRITE, 'x');
    flush_and_look();
    assert_row(3, " x              ");
}

TEST_WITH(a_glyph_made_before_begin_is_kept, NULL, close_uno)
{
    open_calls(LINK_SERIAL, (rig_options){0});
    FEED(CALL_CREATE_CHAR, 2, 1, 2, 3, 4, 5, 6, 7, 0xFD, CALL_BEGIN, 16, 4, CALL_WRITE, 2);
    flush_and_look();
    assert_row(0, "₂               ");
    assert_memory_equal(screen.glyphs[2], "\1\2\3\4\5\6\7\x1D", 8);
}

TEST_WITH(begin_outwaits_the_longest_start_up_script, NULL, close_uno)
{
    uint8_t eeprom[LCDB_EEPROM_BYTES] = {[LCD675_EEPROM_SCRIPT_LENGTH] = LCD675_SCRIPT_MAX};
    memset(&eeprom[LCD675_EEPROM_SCRIPT], '#', LCD675_SCRIPT_MAX);
    open_calls(
        LINK_SERIAL,
        (rig_options){.board = LCDB_BOARD_LPLEX, .eeprom = eeprom, .pic.clock_error_percent = -3});
    FEED(CALL_BEGIN, 16, 4);
    print("ready");
    flush_and_look();
    assert_row(0, "ready           ");
    assert_row(3, "                ");
}

TEST_WITH(begin_recovers_from_half_a_command_and_a_scrambled_display, NULL, close_uno)
{
    open_calls(LINK_SERIAL, (rig_options){0});
    FEED(CALL_BEGIN, 16, 4, CALL_BLINK, CALL_SCROLL_LEFT);
    flush_and_look();
    lcdb_module_inject(&uno.rig.module, (lcdb_fault){LCDB_FAULT_DISPLAY_BROWN_OUT, .seed = 7});
    lcdb_uart_send(&uno.rig.uart, (const uint8_t[]){LCD675_LITERAL}, 1);

    uno_reset(&uno);
    FEED(LINK_SERIAL, CALL_BEGIN, 16, 4);
    print("again");
    FEED(CALL_FLUSH);
    uno_screen(&uno, &screen);
    assert_row(0, "again           ");
    assert_false(screen.blink);
}

/* Whether a module at 19200 baud shows all of a stream that it cannot take back to back. */
static bool keeps_up_at_19200(uint8_t link)
{
    const uint8_t eeprom[LCDB_EEPROM_BYTES] = {[LCD675_EEPROM_BAUD] = LCD675_BAUD_19200};
    open_calls(
        link,
        (rig_options){.board = LCDB_BOARD_LPLEX, .eeprom = eeprom, .pic.clock_error_percent = -3});
    FEED(CALL_BEGIN, 16, 4);
    for (unsigned round = 0; round < 26; round++) {
        FEED(CALL_CLEAR);
        for (unsigned letter = 0; letter < 4; letter++) {
            FEED(CALL_WRITE, 'A' + round + letter);
        }
    }
    FEED(CALL_FLUSH);
    const uint64_t strobes = lcdb_hd44780_strobes(&uno.rig.module.display);
    uno_screen(&uno, &screen);
    const uint64_t strobes_owed = lcdb_hd44780_strobes(&uno.rig.module.display) - strobes;
    return memcmp(screen.codes[0], "Z[\\] ", 5) == 0 && strobes_owed <= 12; /* six characters */
}

TEST_WITH(the_pace_at_19200_is_needed_and_is_enough, NULL, close_uno)
{
    assert_false(keeps_up_at_19200(LINK_UNPACED_19200));
    uno_close(&uno);
    assert_true(keeps_up_at_19200(LINK_PLAIN_STREAM_19200));
}

/* Returns the call's length. Half of the calls are writes. */
static size_t choose_call(uint64_t *seed, const bare_display *bare, uint8_t call[10])
{
    const lcdb_hd44780_options *size = &bare->lcd.options;
    for (size_t i = 1; i < 10; i++) {
        call[i] = random_below(seed, 256);
    }
    call[0] = random_below(seed, 2 * CALL_WRITE);
    if (call[0] == CALL_CLEAR && random_below(seed, 2) == 0) {
        call[0] = CALL_SET_CURSOR;
    }
    switch (call[0]) {
    case CALL_SET_CURSOR:
        /* Anywhere in the row's line, and most often near the row's end. Row 4 is clamped. */
        call[2] %= 5;
        call[1] = (call[3] & 1) ? size->columns - 1 - call[1] % 3
                                : call[1] % (size->rows == 4 ? 40 - size->columns : 40);
        return 3;
    case CALL_CREATE_CHAR:
        return 10;
    case CALL_COMMAND:
        /* A cursor move, or a CGRAM address. */
        call[1] = (call[2] & 3) ? 0x10 | (call[1] & 0x07) : 0x40 | (call[1] & 0x3F);
        return 2;
    default:
        if (call[0] < CALL_WRITE) {
            return 1;
        }
        call[0] = CALL_WRITE;
        return 2;
    }
}

static void assert_same_screen(const bare_display *bare)
{
    lcdb_screen expected;
    lcdb_hd44780_screen(&bare->lcd, &expected);
    /* With one row, the module reaches only the first 40 of the chip's 80 cells. */
    const bool one_row = expected.rows == 1;
    for (unsigned column = 0; one_row && column < expected.columns; column++) {
        if ((column + expected.shift) % 80 >= 40) {
            expected.stored[0][column] = ' ';
        }
    }
    assert_memory_equal(screen.stored, expected.stored, sizeof screen.stored);
    for (unsigned row = 0; row < LCDB_GLYPHS * LCDB_GLYPH_ROWS; row++) {
        assert_int_equal(screen.glyphs[row / 8][row % 8], expected.glyphs[row / 8][row % 8] & 0x1F);
    }
    assert_int_equal(screen.shift, expected.shift);
    assert_int_equal(screen.display_on, expected.display_on);
    assert_int_equal(screen.underline, expected.underline);
    assert_int_equal(screen.blink, expected.blink);
    assert_int_equal(screen.backlight, expected.backlight || uno.rig.module.options.light_held_on);
    if ((expected.underline || expected.blink) && !bare->in_cgram && !one_row) {
        assert_int_equal(screen.cursor_on_screen, expected.cursor_on_screen);
        assert_int_equal(screen.cursor_row, expected.cursor_row);
        assert_int_equal(screen.cursor_column, expected.cursor_column);
    }
}

typedef struct {
    uint8_t link;
    lcdb_board board;
    uint8_t columns, rows;
    uint8_t stored_columns, stored_rows; /* the module's own setting */
} random_case;

static void compare_with_a_bare_display(const random_case *given)
{
    const uint8_t eeprom[LCDB_EEPROM_BYTES] = {
        [LCD675_EEPROM_BAUD] = given->link == LINK_SERIAL_19200 ? LCD675_BAUD_19200 : 0,
        [LCD675_EEPROM_COLUMNS] = given->stored_columns,
        [LCD675_EEPROM_ROWS] = given->stored_rows};
    open_calls(given->link, (rig_options){.board = given->board,
                                          .app = given->link == LINK_WIRE ? "i2c" : "uart",
                                          .eeprom = eeprom,
                                          .columns = given->columns,
                                          .rows = given->rows});
    static bare_display bare;
    bare_display_begin(&bare, given->columns, given->rows);
    FEED(CALL_BEGIN, given->columns, given->rows);

    uint64_t seed = (uint64_t)given->link << 16 | given->columns << 8 | given->rows;
    for (unsigned count = 1; count <= 600; count++) {
        uint8_t call[10];
        uno_feed(&uno, call, choose_call(&seed, &bare, call));
        bare_display_call(&bare, call);
        if (count % 20 == 0) {
            flush_and_look();
            assert_same_screen(&bare);
        }
    }
}

TEST(any_calls_give_the_screen_of_a_bare_display)
{
    static const random_case cases[] = {
        {LINK_SERIAL, LCDB_BOARD_UFPB, 16, 4, 16, 4},
        {LINK_SERIAL, LCDB_BOARD_LPLEX, 20, 4, 20, 4},
        {LINK_SERIAL, LCDB_BOARD_UFPB, 20, 4, 16, 4},
        {LINK_SERIAL, LCDB_BOARD_UFPB, 40, 2, 16, 4},
        {LINK_SERIAL, LCDB_BOARD_UFPB, 16, 1, 16, 1},
        {LINK_SERIAL_19200, LCDB_BOARD_LPLEX, 8, 2, 8, 2},
        {LINK_WIRE, LCDB_BOARD_UFPB, 20, 4, 20, 4},
        {LINK_WIRE, LCDB_BOARD_LPLEX, 16, 2, 16, 2},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        print_message("%ux%u on link %u\n", cases[i].columns, cases[i].rows, cases[i].link);
        compare_with_a_bare_display(&cases[i]);
        uno_close(&uno);
    }
}
