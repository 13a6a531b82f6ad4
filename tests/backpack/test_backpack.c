/* The PCF8574 port against the strict display, at its slowest, on a bus that wastes no time. This
 * file is built once for each configuration. */
#include "hd44780_pcf8574.h"
#include "unit.h"

#include <lcdbench/hd44780.h>
#include <limits.h>

static lcdb_hd44780 lcd;
static lcdb_log violations;
static lcdb_ns now;
static unsigned transfers;
static unsigned bytes_taken;
static unsigned refused_byte; /* the one byte that the expander does not take */

static void set_outputs(uint8_t outputs)
{
    static const struct {
        unsigned output;
        uint16_t pin;
    } wires[] = {
        {HD44780_PCF8574_RS, LCDB_HD44780_RS},   {HD44780_PCF8574_RW, LCDB_HD44780_RW},
        {HD44780_PCF8574_E, LCDB_HD44780_E},     {HD44780_PCF8574_DB4, LCDB_HD44780_DB4},
        {HD44780_PCF8574_DB5, LCDB_HD44780_DB5}, {HD44780_PCF8574_DB6, LCDB_HD44780_DB6},
        {HD44780_PCF8574_DB7, LCDB_HD44780_DB7},
    };
    lcdb_levels levels = {.floating = LCDB_HD44780_DB0_3};
    for (size_t i = 0; i < COUNT(wires); i++) {
        levels.high |= (outputs >> wires[i].output & 1) ? wires[i].pin : 0;
    }
    /* A 1 is only a pull-up, which the display may overrule. */
    levels.floating |= levels.high & LCDB_HD44780_DB;
    levels.high &= ~LCDB_HD44780_DB;
    lcdb_hd44780_set_pins(&lcd, now, levels);
    lcdb_hd44780_set_backlight(&lcd,
                               (outputs >> HD44780_PCF8574_LIGHT & 1) == HD44780_PCF8574_LIGHT_ON);
}

uint8_t hd44780_pcf8574_write(const uint8_t *bytes, uint8_t count)
{
    assert_in_range(count, 1, HD44780_PCF8574_BUFFER);
    transfers++;
    now += BYTE_NS; /* the address */
    for (size_t i = 0; i < count; i++) {
        now += BYTE_NS;
        if (bytes_taken == refused_byte) {
            refused_byte = UINT_MAX;
            return 3;
        }
        bytes_taken++;
        set_outputs(bytes[i]);
    }
    return 0;
}

void hd44780_port_wait(uint8_t ticks)
{
    now += (lcdb_ns)ticks * HD44780_TICK_US * LCDB_US;
}

static int power_up(void **state)
{
    (void)state;
    violations = (lcdb_log){0};
    now = 0;
    transfers = bytes_taken = 0;
    refused_byte = UINT_MAX;
    lcdb_hd44780_init(&lcd, &(lcdb_hd44780_options){.columns = HD44780_COLUMNS,
                                                    .rows = HD44780_ROWS,
                                                    .supply = LCDB_SUPPLY_3V3,
                                                    .reporter = lcdb_log_reporter(&violations)});
    set_outputs(0xFF);
    hd44780_port_init();
    hd44780_pcf8574_backlight(1);
    return 0;
}

static const lcdb_screen *screen(void)
{
    static lcdb_screen seen;
    lcdb_hd44780_screen(&lcd, &seen);
    return &seen;
}

static void assert_row(unsigned row, const char *expected)
{
    char text[LCDB_ROW_TEXT_SIZE];
    assert_string_equal(lcdb_screen_row_text(screen(), row, text), expected);
}

static void assert_lawful(void)
{
    if (violations.total > 0) {
        char message[LCDB_MESSAGE_SIZE];
        lcdb_violation_message(&violations.first[0], message);
        fail_msg("%s", message);
    }
}

TEST_WITH(each_call_has_reached_the_display_when_it_returns, power_up, NULL)
{
    static const uint8_t dots[HD44780_GLYPH_ROWS] = {1, 2, 4, 8, 16, 31, 17, 10};
    assert_int_equal(hd44780_init(), HD44780_OK);
    assert_true(screen()->display_on);
    hd44780_print("Longer than a row and a buffer");
    assert_row(0, "Longer than a ro");
    hd44780_clear();
    hd44780_goto(1, 2);
    hd44780_glyph(1, dots);
    assert_memory_equal(screen()->glyphs[1], dots, sizeof dots);
    hd44780_write(1);
    assert_row(1, "  ₁             ");
    hd44780_display(HD44780_DISPLAY_ON | HD44780_BLINK_ON);
    assert_true(screen()->blink);
    assert_lawful();
}

TEST_WITH(every_code_arrives, power_up, NULL)
{
    hd44780_init();
    for (unsigned code = 0; code < 256; code++) {
        hd44780_goto(0, 0);
        hd44780_write(code);
        assert_int_equal(screen()->codes[0][0], code);
    }
    assert_lawful();
}

TEST_WITH(a_character_is_four_bytes_and_a_change_of_rs_one_more, power_up, NULL)
{
    hd44780_init();
    transfers = bytes_taken = 0;
    hd44780_print("0123456789ABCDEF");
    assert_int_equal(bytes_taken, 65);
    const unsigned fewest = (65 + HD44780_PCF8574_BUFFER - 1) / HD44780_PCF8574_BUFFER;
    assert_int_equal(transfers, HD44780_PORT_GAP_US < HD44780_EXECUTION_US ? 16 : fewest);
}

TEST_WITH(a_reset_of_the_processor_alone_breaks_no_rule, power_up, NULL)
{
    hd44780_init();
    hd44780_print("before");
    hd44780_init();
    hd44780_print("after");
    assert_row(0, "after           ");
    assert_lawful();
}

TEST_WITH(the_light_switches_at_once_and_text_leaves_it_alone, power_up, NULL)
{
    hd44780_pcf8574_backlight(0);
    assert_int_equal(transfers, 0);
    hd44780_init();
    for (unsigned on = 0; on < 3; on++) { /* any value but 0 is on */
        hd44780_print("a");
        assert_int_equal(screen()->backlight, on != 0);
        hd44780_pcf8574_backlight(on + 1);
        assert_true(screen()->backlight);
    }
    hd44780_pcf8574_backlight(0);
    assert_false(screen()->backlight);
    assert_row(0, "aaa             ");
    assert_lawful();
}

static void draw(void)
{
    hd44780_goto(1, 0);
    hd44780_print("Ten letters");
    hd44780_pcf8574_backlight(1);
}

TEST_WITH(any_refused_byte_is_an_error_that_ends_the_writing_until_a_restart, power_up, NULL)
{
    hd44780_init();
    draw();
    for (unsigned all = bytes_taken, refused = 0; refused < all; refused++) {
        power_up(state);
        refused_byte = refused;
        hd44780_init();
        draw();
        assert_int_equal(hd44780_error(), HD44780_NO_ANSWER);
        assert_int_equal(bytes_taken, refused);

        hd44780_restart(HD44780_TWO_LINES);
        hd44780_display(HD44780_DISPLAY_ON);
        draw();
        assert_int_equal(hd44780_error(), HD44780_OK);
        assert_row(0, "                ");
        assert_row(1, "Ten letters     ");
    }
}
