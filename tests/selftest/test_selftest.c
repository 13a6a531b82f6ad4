/* The self-test's images, read off the screen, on the slowest chip and display. */
#include <lcd675_protocol.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "corners.h"
#include "random.h"
#include "trial.h"
#include "unit.h"

#define OPENING_NS   (3500 * LCDB_MS) /* the first screen is over, and the second is not */
#define ANSWER_NS    (80 * LCDB_MS)
#define ENOUGH_U     300
#define OPCODE_RETLW 0x3400U

static lcd_rig *start(unsigned board, double clock_error, bool erased)
{
    rig_options options = corner(board);
    options.app = "selftest";
    options.pic.clock_error_percent = clock_error;
    options.pic.calibration_erased = erased;
    return &trial_start(options, (trial_settings){.columns = 16, .rows = 2})->rig;
}

/* Both rows, without their trailing spaces, and with a bar between. */
static const char *shown(lcd_rig *rig)
{
    static char both[2 * LCDB_ROW_TEXT_SIZE];
    lcdb_screen screen;
    rig_screen(rig, &screen);
    assert_int_equal(rig->module.log.total, 0);
    assert_int_equal(rig->module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    assert_true(screen.backlight);
    size_t length = 0;
    for (unsigned row = 0; row < 2; row++) {
        length += strlen(lcdb_screen_row_text(&screen, row, both + length));
        while (length > 0 && both[length - 1] == ' ') {
            length--;
        }
        both[length++] = row ? '\0' : '|';
    }
    return both;
}

static const char *answer(lcd_rig *rig, const char *bytes, size_t length, unsigned times)
{
    while (times-- > 0) {
        rig_send(rig, bytes, length);
    }
    rig_run_for(rig, ANSWER_NS);
    return shown(rig);
}

static bool every_dot_is_lit(const lcd_rig *rig)
{
    lcdb_screen screen;
    rig_screen(rig, &screen);
    for (unsigned cell = 0; cell < screen.rows * screen.columns; cell++) {
        uint8_t dots[LCDB_CELL_HEIGHT_MAX];
        lcdb_screen_dots(&screen, cell / screen.columns, cell % screen.columns, 0, dots);
        if (memcmp(dots, "\x1F\x1F\x1F\x1F\x1F\x1F\x1F\x1F", 8) != 0) {
            return false;
        }
    }
    return true;
}

TEST(it_lights_every_dot_and_blinks_the_light_and_then_names_the_word_by_turns)
{
    static const uint8_t sizes[][2] = {{16, 2}, {20, 4}, {40, 2}, {16, 4}};
    for (unsigned i = 0; i < COUNT(sizes); i++) {
        rig_options options = corner(i);
        options.app = "selftest";
        options.rom = i / BOARDS ? LCDB_ROM_A02 : LCDB_ROM_A00;
        const trial_settings size = {.columns = sizes[i][0], .rows = sizes[i][1]};
        lcd_rig *rig = &trial_start(options, size)->rig;
        lcdb_screen screen = {.backlight = true};
        unsigned changes = 0;
        for (unsigned ms = 0; ms < 2000; ms += 100) {
            const bool was = screen.backlight;
            assert_true(every_dot_is_lit(rig));
            rig_run_for(rig, 100 * LCDB_MS);
            rig_screen(rig, &screen);
            changes += screen.backlight != was;
        }
        assert_in_range(changes, 5, 7);
        rig_run_until(rig, OPENING_NS);
        assert_string_equal(shown(rig), "Cal word 3494|Send U at 9600");
        assert_false(every_dot_is_lit(rig));
        rig_run_until(rig, 6 * LCDB_S);
        assert_true(every_dot_is_lit(rig));
    }
}

TEST(it_says_when_the_word_is_erased_or_overwritten)
{
    static const uint16_t words[] = {LCDB_ERASED_WORD, 0x0000, 0x3400, 0x3480, 0x34FC};
    for (unsigned i = 0; i < COUNT(words); i++) {
        lcd_rig *rig = start(i, 0, true);
        lcdb_pic_patch(&rig->module.pic, LCDB_CALIBRATION_WORD, words[i]);
        rig_run_for(rig, OPENING_NS);
        char expected[40] = "Cal word lost|Send U at 9600";
        if (words[i] >> 8 == OPCODE_RETLW >> 8) {
            snprintf(expected, sizeof expected, "Cal word %04X|Send U at 9600", words[i]);
        }
        assert_string_equal(shown(rig), expected);
    }
}

/* Reads the clock's screen, and returns the word. */
static uint16_t expect_clock(const char *screen, double clock_error)
{
    char *rest = NULL;
    if (strncmp(screen, "Clock ", 6) != 0 || fabs(strtod(screen + 6, &rest) - clock_error) > 0.55 ||
        strncmp(rest, "%|Best word ", 12) != 0) {
        fail_msg("a clock %+.2f%% off gave \"%s\"", clock_error, screen);
    }
    return (uint16_t)strtoul(strrchr(screen, ' '), NULL, 16);
}

/* The same chip, with the UART image and that word. Returns its clock's error in percent. */
static double error_with_word(unsigned board, double clock_error, bool erased, uint16_t word)
{
    rig_options options = corner(board);
    options.pic.clock_error_percent = clock_error;
    options.pic.calibration_erased = erased;
    trial *t = trial_start(options, (trial_settings){0});
    lcdb_module *module = &t->rig.module;
    lcdb_pic_patch(&module->pic, LCDB_CALIBRATION_WORD, word);
    assert_true(lcdb_module_inject(module, (lcdb_fault){.kind = LCDB_FAULT_PIC_RESET}));
    rig_run_for(&t->rig, LCDB_MS);
    trial_forgive(t);
    trial_restart(t);
    const uint64_t cycles = module->pic.cycles;
    const lcdb_ns since = module->now;
    TRIAL_SEND(t, "The clock is right again.");
    trial_check(t);
    return ((double)(module->pic.cycles - cycles) * LCDB_US / (double)(module->now - since) - 1) *
           100;
}

TEST(the_word_that_it_finds_brings_the_uart_image_within_1_percent)
{
    for (unsigned i = 0; i <= 80; i++) {
        const double clock_error = i * 0.25 - 10;
        const bool erased = i / BOARDS % 2;
        lcd_rig *rig = start(i, clock_error, erased);
        const uint16_t word = expect_clock(answer(rig, "U", 1, ENOUGH_U), clock_error);
        const double left = error_with_word(i, clock_error, erased, word);
        if (fabs(left) > 0.7) {
            fail_msg("from %+.2f%%, %04X leaves %+.2f%%", clock_error, word, left);
        }
    }
}

TEST(gaps_between_the_bytes_do_not_bend_the_measurement)
{
    static const lcdb_ns gaps_us[] = {3, 7, 12, 26, 52, 104, 208, 1000, 1300, 33000};
    for (unsigned i = 0; i < COUNT(gaps_us); i++) {
        lcd_rig *rig = start(i, 4, false);
        rig->uart.gap_ns = gaps_us[i] * LCDB_US;
        const uint16_t word = expect_clock(answer(rig, "U", 1, ENOUGH_U), 4);
        assert_true(fabs(error_with_word(i, 4, false, word)) < 1);
    }
}

TEST(the_result_stays_wherever_the_stream_ends)
{
    lcd_rig *rig = start(0, -2, false);
    for (unsigned count = ENOUGH_U; count < 2 * ENOUGH_U; count += 7) {
        expect_clock(answer(rig, "U", 1, count), -2);
    }
    rig_run_for(rig, 2 * OPENING_NS);
    expect_clock(shown(rig), -2);
}

TEST(it_says_when_it_cannot_find_a_word)
{
    assert_string_equal(answer(start(0, 0, false), "U", 1, 60), "Too few U|Send U at 9600");
    assert_non_null(strstr(answer(start(1, -13, false), "U", 1, ENOUGH_U), "%|No word fits"));
}

TEST(other_bytes_are_shown_in_hex)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        lcd_rig *rig = start(i, corner(i).pic.clock_error_percent, false);
        assert_string_equal(answer(rig, "Hello", 5, 1), "Bytes in hex|48 65 6C 6C 6F");
        assert_string_equal(answer(rig, "Hello", 5, 200), "Bytes in hex|48 65 6C 6C 6F");
        assert_string_equal(answer(rig, "UU", 2, 1), "Bytes in hex|55 55");
        assert_true(lcdb_uart_send_bad_stop(&rig->uart, 'a'));
        assert_true(lcdb_uart_hold(&rig->uart, true, LCDB_MS));
        assert_string_equal(answer(rig, "b", 1, 1), "Bytes in hex|?? 62");
        rig->uart.gap_ns = 5 * LCDB_MS;
        assert_string_equal(answer(rig, "0", 1, 4), "Bytes in hex|30 30 30 30");
        assert_string_equal(answer(rig, "", 1, 4), "Bytes in hex|00 00 00 00");
        uint64_t seed = i;
        for (unsigned byte = 0; byte < 256; byte++) {
            const char bytes[] = {(char)byte, (char)random_next(&seed)};
            char expected[32];
            snprintf(expected, sizeof expected, "Bytes in hex|%02X %02X", byte, (uint8_t)bytes[1]);
            rig->uart.gap_ns = random_below(&seed, 2) ? random_below(&seed, 2 * LCDB_MS) : 0;
            assert_string_equal(answer(rig, bytes, 2, 1), expected);
        }
    }
}

/* The fastest rates are only a few counts apart, so they need a clock within 3%. */
TEST(another_baud_rate_is_named)
{
    static const uint32_t rates[] = {1200, 2400, 4800, 19200, 38400, 57600, 115200};
    static const double clock_errors[] = {-10, -3, 0, 3, 10};
    for (unsigned i = 0; i < COUNT(clock_errors); i++) {
        lcd_rig *rig = start(i, clock_errors[i], false);
        for (unsigned r = 0; r < COUNT(rates) - (fabs(clock_errors[i]) > 3 ? 2 : 0); r++) {
            char expected[40];
            snprintf(expected, sizeof expected, "Baud near %u|Send U at 9600", (unsigned)rates[r]);
            rig->uart.baud = rates[r];
            assert_string_equal(answer(rig, "U", 1, 40), expected);
            rig->uart.baud = 9600;
            assert_non_null(strstr(answer(rig, "a", 1, 1), "Bytes in hex"));
            rig->uart.baud = rates[r];
            assert_string_equal(answer(rig, "Hello", 5, 1), expected);
        }
    }
}

TEST(an_inverted_line_is_named_until_it_is_mended)
{
    for (unsigned board = 0; board < BOARDS; board++) {
        lcd_rig *rig = start(board, 0, false);
        lcdb_uart_invert(&rig->uart, true);
        rig_run_for(rig, 2 * ANSWER_NS);
        assert_string_equal(shown(rig), "Line inverted|or held low");
        assert_string_equal(answer(rig, "Hello", 5, 20), "Line inverted|or held low");
        lcdb_uart_invert(&rig->uart, false);
        rig_run_for(rig, 2 * ANSWER_NS);
        assert_string_equal(shown(rig), "Cal word 3494|Send U at 9600");
    }
}

TEST(bytes_whose_start_was_missed_are_not_guessed_at)
{
    lcd_rig *rig = start(0, 0, false);
    assert_true(lcdb_module_inject(&rig->module, (lcdb_fault){.kind = LCDB_FAULT_PIC_RESET}));
    assert_string_equal(answer(rig, "Hello", 5, 100), "Send again|");
}
