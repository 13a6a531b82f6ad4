/* The display as a part of a circuit, and the wirings that it is built from. */
#include "breadboard.h"

#include <lcdbench/pic12f675.h>
#include <string.h>

#define US LCDB_US
#define MS LCDB_MS

enum {
    RS = 1 << LCDB_SIGNAL_RS,
    RW = 1 << LCDB_SIGNAL_RW,
    E = 1 << LCDB_SIGNAL_E,
    E2 = 1 << LCDB_SIGNAL_E2,
    VCC = 1 << LCDB_SIGNAL_VCC
};

static breadboard board;

/* An 8-bit bus, with each signal on the pin of its own number. */
static void wire(unsigned extra_signals, uint8_t columns, uint8_t rows)
{
    lcdb_panel_options options = {.wiring = lcdb_wiring_empty()};
    for (unsigned pin = 0; pin < LCDB_DISPLAY_SIGNALS; pin++) {
        options.wiring.at[pin] = (0xFF | RS | E | extra_signals) >> pin & 1 ? pin : LCDB_NO_PIN;
    }
    options.wiring.columns = columns;
    options.wiring.rows = rows;
    breadboard_init_panel(&board, options);
}

static void strobe(unsigned enable, unsigned pins, lcdb_ns wait)
{
    breadboard_put(&board, VCC | pins, US);
    breadboard_put(&board, VCC | pins | enable, US);
    breadboard_put(&board, VCC | pins, wait);
}

static void start(unsigned enable)
{
    breadboard_put(&board, VCC, 40 * MS);
    strobe(enable, 0x38, MS);
    strobe(enable, 0x0C, MS);
}

static bool row_begins(void (*look)(const lcdb_display *, lcdb_ns, lcdb_screen *), unsigned row,
                       const char *text)
{
    lcdb_screen screen;
    look(&board.panel.display, board.circuit.now, &screen);
    return memcmp(screen.codes[row], text, strlen(text)) == 0;
}

TEST(the_busy_flag_falls_while_e_stays_high)
{
    const lcdb_drive reading = {.low = RS, .high = VCC | RW | E, .pull_up = 0xFF};
    wire(RW | VCC, 16, 2);
    breadboard_put(&board, 0, 7 * MS); /* so the display's time is not the circuit's */
    start(E);
    strobe(E, RS | 'a', US);
    breadboard_hold(&board, (lcdb_drive){.low = RS | E, .high = VCC | RW}, US);
    breadboard_hold(&board, reading, 159);
    assert_int_equal(breadboard_level(&board, LCDB_SIGNAL_DB7), 'x');
    breadboard_hold(&board, reading, 51 * US - 160);
    assert_int_equal(breadboard_level(&board, LCDB_SIGNAL_DB7), '1');
    breadboard_hold(&board, reading, 1);
    assert_int_equal(breadboard_level(&board, LCDB_SIGNAL_DB7), '0');
    breadboard_hold(&board, (lcdb_drive){.low = RS | E, .high = VCC | RW}, US);
    assert_int_equal(breadboard_level(&board, LCDB_SIGNAL_DB7), 'z');
    assert_int_equal(board.log.total, 0);
}

TEST(a_cure_offers_the_busy_flag_only_if_rw_is_wired)
{
    for (unsigned wired = 0; wired <= RW; wired += RW) {
        wire(wired, 16, 2);
        start(E);
        strobe(E, RS | 'a', US);
        strobe(E, RS | 'b', US);
        assert_int_equal(board.log.total, 1);
        assert_int_equal(strstr(board.log.first[0].cure, "poll") != NULL, wired != 0);
    }
}

TEST(each_rise_of_vcc_is_a_power_up)
{
    wire(VCC, 16, 2);
    start(E);
    strobe(E, RS | 'a', MS);
    breadboard_put(&board, 0, MS);
    breadboard_put(&board, VCC, 12 * MS);
    const lcdb_ns rise = board.circuit.now + US;
    strobe(E, 0x38, MS);
    assert_int_equal(board.log.total, 1);
    assert_int_equal(board.log.first[0].rule, LCDB_RULE_POWER_UP);
    assert_int_equal(board.log.first[0].time, rise);
    assert_int_equal(board.log.first[0].measured, 12 * MS + US);
}

TEST(the_lower_half_of_a_40x4_listens_to_e2)
{
    wire(E2, 40, 4);
    start(E | E2);
    strobe(E, RS | 'a', US);
    strobe(E2, RS | 'b', MS);
    assert_true(row_begins(lcdb_display_screen, 0, "a ") &&
                row_begins(lcdb_display_screen, 2, "b "));
    assert_int_equal(board.log.total, 0);
    breadboard_put(&board, RS | E2, 200);
    breadboard_put(&board, RS, US);
    assert_string_equal(board.log.first[0].pin, "E2");
}

TEST(a_40x4_needs_e2_and_shows_the_cursor_of_its_lower_half)
{
    lcdb_screen screen;
    wire(E2, 40, 4);
    start(E | E2);
    strobe(E2, 0x0E, MS);
    strobe(E2, 0xC5, MS);
    lcdb_display_screen(&board.panel.display, board.circuit.now, &screen);
    assert_true(screen.underline && screen.cursor_row == 3 && screen.cursor_column == 5);
    board.panel.wiring.at[LCDB_SIGNAL_E2] = LCDB_NO_PIN;
    assert_int_equal(lcdb_wiring_missing(&board.panel.wiring), LCDB_SIGNAL_E2);
}

static void cut_power(lcdb_ns off_ns)
{
    lcdb_panel_set_power(&board.panel, false);
    breadboard_hold(&board, board.hand.out, off_ns);
    lcdb_panel_set_power(&board.panel, true);
    lcdb_circuit_settle(&board.circuit);
}

TEST(a_power_up_in_a_recording_is_judged_with_the_sample_period_learnt_so_far)
{
    wire(0, 16, 2);
    lcdb_panel_options options = {.wiring = board.panel.wiring, .display.mid_run = true};
    breadboard_init_panel(&board, options);
    breadboard_put(&board, 0, MS);
    lcdb_hd44780_set_sample_period(board.panel.display.half[0].lcd, US);
    cut_power(MS);
    breadboard_put(&board, 0x38, MS);
    breadboard_put(&board, 0x38 | E, 1);
    breadboard_put(&board, 0x38, MS);
    assert_int_equal(board.log.total, 1);
    assert_int_equal(board.log.first[0].rule, LCDB_RULE_POWER_UP);
}

/* As on lplex: each wire first charges its capacitor, and then carries its own bit. */
static void rc_nibble(unsigned rs, unsigned nibble, lcdb_ns charge_ns)
{
    const unsigned charge = (nibble & 2 ? LCDB_GP0 : 0) | (nibble & 1 ? LCDB_GP4 : 0);
    const unsigned direct = (nibble & 8 ? LCDB_GP0 : 0) | (nibble & 4 ? LCDB_GP4 : 0);
    breadboard_put(&board, charge | (rs ? LCDB_GP5 : 0), charge_ns);
    breadboard_put(&board, direct | LCDB_GP5, 2 * US);
    breadboard_put(&board, direct, US);
}

static void rc_print(const char *text, lcdb_ns charge_ns)
{
    static const uint8_t set_up[] = {3, 3, 3, 2, 2, 8, 0, 0xC};
    lcdb_panel_options options = {.rc = lcdb_rc_defaults()};
    options.rc.farads = 100e-9;
    assert_true(lcdb_wiring_of_board(lcdb_board_describe(LCDB_BOARD_LPLEX), &options.wiring));
    breadboard_init_panel(&board, options);
    breadboard_put(&board, 0, 40 * MS);
    for (size_t i = 0; i < sizeof set_up; i++) {
        rc_nibble(0, set_up[i], 5 * MS);
    }
    for (; *text != '\0'; text++) {
        breadboard_put(&board, 0, 60 * US);
        rc_nibble(1, *text >> 4, MS);
        rc_nibble(1, *text & 0xF, charge_ns);
    }
}

TEST(a_capacitor_just_over_the_limit_is_a_warning_and_the_text_was_meant)
{
    rc_print("tux", 290 * US);
    lcdb_violation_message(&board.log.first[0], board.text);
    assert_non_null(strstr(board.text, "was at 0.6"));
    assert_non_null(strstr(board.text, "the maximum is 0.6 V")); /* though its wire is high */
    assert_true(board.log.warnings > 0 && board.log.errors == 0);
    assert_false(row_begins(lcdb_display_screen, 0, "tux"));
    assert_true(row_begins(lcdb_display_meant, 0, "tux"));

    lcdb_note notes[LCDB_HD44780_NOTES];
    assert_int_equal(lcdb_hd44780_notes(board.panel.display.half[0].lcd, notes), 1);
    assert_non_null(strstr(notes[0].message, "a typical display switches at about 1.3 V"));
}

TEST(a_capacitor_is_held_to_the_level_of_its_charge_and_not_of_the_strobe)
{
    static const struct {
        const char *text;
        lcdb_ns charge_ns;
        int64_t required_mv;
    } cases[] = {{"|", 200 * US, 600}, {"C", 40 * US, 2200}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        rc_print(cases[i].text, cases[i].charge_ns);
        assert_int_equal(board.log.errors, 1);
        assert_int_equal(board.log.first[0].required, cases[i].required_mv);
    }
}

TEST(the_displays_pull_ups_charge_a_capacitor_only_while_it_has_power)
{
    const lcdb_rc_network *network = &board.panel.rc;
    rc_print("", 0);
    for (unsigned on = 0; on < 2; on++) {
        lcdb_panel_set_power(&board.panel, on);
        breadboard_hold(&board, (lcdb_drive){0}, 10 * MS);
        assert_int_equal(lcdb_rc_network_millivolts(network, LCDB_SIGNAL_RS, board.circuit.now),
                         on * 5000);
    }
}

TEST(a_board_with_a_connection_that_cannot_be_built_is_refused)
{
    static const lcdb_connection extras[] = {
        {LCDB_AT_VDD, LCDB_VIA_WIRE, LCDB_AT_RW},  {LCDB_AT_GND, LCDB_VIA_WIRE, LCDB_AT_RS},
        {LCDB_AT_GP1, LCDB_VIA_BUTTON, LCDB_AT_E}, {LCDB_AT_GP1, LCDB_VIA_WIRE, LCDB_AT_QA},
        {LCDB_AT_GP1, LCDB_VIA_RC, LCDB_AT_DB5},   {LCDB_AT_QA, LCDB_VIA_RC, LCDB_AT_DB5},
    };
    for (lcdb_board which = 0; which < LCDB_BOARD_COUNT; which++) {
        lcdb_board_info info = *lcdb_board_describe(which);
        lcdb_connection connections[32];
        lcdb_wiring wiring;
        assert_true(info.connection_count < COUNT(connections));
        info.connections =
            memcpy(connections, info.connections, info.connection_count * sizeof connections[0]);
        assert_true(lcdb_wiring_of_board(&info, &wiring));
        info.connection_count++;
        for (size_t i = 0; i < COUNT(extras); i++) {
            connections[info.connection_count - 1] = extras[i];
            assert_false(lcdb_wiring_of_board(&info, &wiring));
        }
        info.connection_count = 1;
        assert_false(lcdb_wiring_of_board(&info, &wiring));
    }
}

static void record_backpack(void)
{
    lcdb_panel_options options = {.wiring = lcdb_wiring_empty(), .display.recording = true};
    lcdb_wiring_use_backpack(&options.wiring);
    options.wiring.at[LCDB_SIGNAL_SCL] = 0;
    options.wiring.at[LCDB_SIGNAL_SDA] = 1;
    breadboard_init_panel(&board, options);
    breadboard_put(&board, 3, MS);
}

TEST(a_backpacks_outputs_are_high_again_after_a_power_cut)
{
    record_backpack();
    board.panel.pcf8574.port = 0;
    cut_power(MS);
    assert_true(lcdb_circuit_level(&board.circuit, board.panel.net[LCDB_SIGNAL_E]).high);
}

/* A recording of the bus holds nothing of the display's pins, so the model must answer reads. */
TEST(the_display_behind_a_recorded_backpack_is_not_itself_a_recording)
{
    record_backpack();
    /* Its outputs start high, which asks for a read: the display pulls DB7 low. */
    assert_int_equal(lcdb_circuit_level(&board.circuit, board.panel.net[LCDB_SIGNAL_DB7]).high, 0);
}
