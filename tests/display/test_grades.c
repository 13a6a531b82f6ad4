/* Errors and warnings, the cure that fits the wiring, and the screen that the program meant. */
#include "mpu.h"

#include <stdio.h>
#include <string.h>

#define US LCDB_US

TEST(an_early_write_is_an_error_only_if_a_typical_display_is_harmed)
{
    static const mpu_case cases[] = {
        {"<start>a<35us>b", "error:busy", .row = "ab"},
        {"<start>a<36us>b", "warning:busy", .says = "a slow one would lose", .row = "ab"},
        {"<start>a<35us>b", "warning:busy", .options.sample_period = US},
        {"<start 01 1518us>a", .graded = "error:busy"},
        {"<start 01 1519us>a", .graded = "warning:busy"},
        {"<start 01 4us 80 3ms>a", "warning:busy", .says = "would have changed nothing",
         .row = "a"},
        {"<start 01 4us 81 3ms>a", "error:busy", "meant", "lost a write", "a", .meant = " a"},
        /* Once the screens are alike again, there is nothing to explain. */
        {"<start 01 4us>a<3ms 01>b", "error:busy", .row = "b", .meant = "b"},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(one_short_wait_is_one_violation_of_each_grade)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, false);
    mpu_play(&host, "<01 4us 06 80>Hello");
    assert_string_equal(mpu_graded(&host), "warning:busy error:busy");
    assert_int_equal(host.log.total, 2);
    assert_true(host.log.first[1].waited);
}

TEST(a_long_strobe_that_begins_too_early_is_a_warning_with_both_times)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, true);
    mpu_put(&host, RS, 'a');
    mpu_drive(&host, 2 * US, RS | E | 'b');
    mpu_drive(&host, 51 * US, RS | 'b');
    mpu_assert_outcome(&host, &(mpu_case){"long E", "warning:busy", .row = "ab",
                                          .says = "2 µs until E rose and 53 µs until it fell"});
}

TEST(no_cure_says_to_poll_where_the_display_cannot_be_read)
{
    for (unsigned grounded = 0; grounded < 2; grounded++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.cannot_read = grounded}, false);
        mpu_play(&host, "<01 4us>a<3ms>a<4us>a<02 4us>a<3ms 85 4us>a");
        assert_int_equal(host.log.kept, 4);
        for (size_t i = 0; i < host.log.kept; i++) {
            assert_int_equal(strstr(host.log.first[i].cure, "poll") == NULL, grounded);
        }
    }
}

/* An 8051 leaves its reset with the whole port high. */
static void leave_reset(mpu *host, bool eight_wires)
{
    mpu_power_floating(host, (lcdb_hd44780_options){0}, eight_wires);
    mpu_drive(host, 0, E | RS | 0xFF);
    host->now = 100 * LCDB_MS;
}

TEST(the_first_fall_of_e_is_a_write_that_can_cost_the_first_real_one)
{
    static const mpu_case cases[] = {
        {"<2us 2 28 0C 01>Hello", "error:busy", "meant", "took its first fall", .meant = "Hello"},
        {"<60us 2 28 0C 01>Hello", .notes = "short-start", .row = "Hello", .meant = "Hello"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        leave_reset(&host, false);
        mpu_drive(&host, 0, 0x20); /* MOV P1,#20H */
        mpu_play(&host, cases[i].script);
        mpu_assert_outcome(&host, &cases[i]);
        assert_true(host.log.total == 0 ||
                    (host.log.total == 1 && strstr(host.log.first[0].cure, "high from reset")));
    }
}

TEST(the_first_fall_of_e_is_meant_if_an_instruction_is_on_the_pins)
{
    mpu host;
    leave_reset(&host, true);
    assert_true(lcdb_hd44780_got_nothing(&host.lcd));
    mpu_strobe(&host, E | 0x38);
    mpu_drive(&host, US, 0x38);
    assert_false(lcdb_hd44780_got_nothing(&host.lcd));
    mpu_play(&host, "<5ms 0C>ok");
    mpu_assert_outcome(&host, &(mpu_case){"38", .row = "ok", .meant = "ok"});
}

TEST(a_stray_strobe_spoils_only_the_strict_screen)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, false);
    mpu_print(&host, "a");
    lcdb_hd44780_stray_strobe(&host.lcd, host.now);
    mpu_play(&host, "bc<81>d");
    mpu_assert_outcome(&host, &(mpu_case){"noise", "error:busy", "meant", "one nibble out of step",
                                          .meant = "adc"});
}

static int32_t measure(void *millivolts, uint16_t pin)
{
    assert_int_equal(pin, LCDB_HD44780_DB6);
    return *(const int32_t *)millivolts;
}

TEST(a_level_is_a_warning_if_it_is_nearer_the_limit_than_the_threshold)
{
    static const struct {
        int32_t millivolts;
        mpu_case outcome;
    } cases[] = {
        {650, {"0.65 V", "warning:undefined-level", "meant", "about 1.3 V", "q", .meant = "1"}},
        {950, {"0.95 V", "warning:undefined-level", "meant", .meant = "1"}},
        {951, {"0.951 V", "error:undefined-level", "meant", .meant = "1"}},
        {1749, {"1.749 V", "error:undefined-level", .meant = "q"}},
        {1750, {"1.75 V", "warning:undefined-level", .meant = "q"}},
        {-1, {"unknown", "error:undefined-level", .meant = "q"}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        int32_t millivolts = cases[i].millivolts;
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.voltmeter = {measure, &millivolts}}, true);
        mpu_drive(&host, US, RS | '1');
        mpu_set(&host, US, (lcdb_levels){.high = RS | E | '1', .undefined = LCDB_HD44780_DB6});
        mpu_set(&host, US, (lcdb_levels){.high = RS | '1', .undefined = LCDB_HD44780_DB6});
        mpu_assert_outcome(&host, &cases[i].outcome);
    }
}

TEST(the_wait_after_a_byte_that_only_the_strict_display_misread_is_no_fault)
{
    int32_t millivolts = 2100;
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){.voltmeter = {measure, &millivolts}}, true);
    mpu_drive(&host, US, 0x41); /* a CGRAM address, which sags into a clear */
    mpu_set(&host, US, (lcdb_levels){.high = E | 0x01, .undefined = LCDB_HD44780_DB6});
    mpu_set(&host, US, (lcdb_levels){.high = 0x01, .undefined = LCDB_HD44780_DB6});
    mpu_play(&host, "<65us 80>ok");
    mpu_assert_outcome(&host, &(mpu_case){"41", "warning:undefined-level", "meant", .meant = "ok"});
}

typedef struct {
    mpu host;
    char rows[16]; /* as they stood, each followed by a bar */
} watcher;

static void keep_row(void *user, const lcdb_hd44780_event *event)
{
    (void)event;
    watcher *seen = user;
    const size_t length = strlen(seen->rows);
    snprintf(seen->rows + length, sizeof seen->rows - length, "%s|", mpu_row(&seen->host, 0));
}

TEST(a_preview_sees_the_screen_before_each_write_that_is_not_lost)
{
    watcher seen = {0};
    mpu_start(&seen.host, (lcdb_hd44780_options){.preview = {keep_row, &seen}}, false);
    seen.rows[0] = '\0';
    mpu_play(&seen.host, "a<4us>b<= ? 01>");
    assert_string_equal(seen.rows, "|a|");
}

TEST(a_log_that_allows_warnings_counts_them_apart)
{
    lcdb_log log = {.allow_warnings = true};
    lcdb_log_add(&log, &(lcdb_violation){.rule = LCDB_RULE_BUSY, .grade = LCDB_GRADE_WARNING});
    lcdb_log_add(&log, &(lcdb_violation){.rule = LCDB_RULE_BUSY, .grade = LCDB_GRADE_ERROR});
    assert_int_equal(log.total, 1);
    assert_int_equal(log.errors, 1);
    assert_int_equal(log.warnings_allowed, 1);
    assert_int_equal(log.count[LCDB_RULE_BUSY], 2);
}

TEST(the_first_fall_of_e_is_not_meant_if_the_pins_are_only_being_cleared)
{
    for (unsigned mode = 0; mode < 4; mode++) {
        mpu host;
        leave_reset(&host, mode & 1);
        mpu_drive(&host, US, E | (mode & 2 ? 0xFF : 0));
        mpu_drive(&host, US, 0);
        assert_true(lcdb_hd44780_got_nothing(&host.lcd));
    }
}

TEST(a_port_that_comes_up_with_e_high_is_told_to_be_cleared_first)
{
    mpu host;
    mpu_power_floating(&host, (lcdb_hd44780_options){0}, false);
    mpu_drive(&host, 72 * LCDB_MS, E);
    assert_non_null(strstr(host.log.first[0].cure, "clear the port"));
}

TEST(a_pulse_that_may_have_been_long_enough_for_a_typical_display_is_a_warning)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){.sample_period = 62}, true);
    mpu_drive(&host, US, E);
    mpu_drive(&host, 62, 0);
    assert_string_equal(mpu_graded(&host), "warning:e-width");
}

TEST(an_early_read_gets_the_right_data_only_if_it_is_a_warning)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, true);
    mpu_play(&host, "abc<?>");
    mpu_set(&host, US, (lcdb_levels){.high = RW | E, .floating = LCDB_HD44780_DB});
    assert_int_equal(lcdb_hd44780_read(&host.lcd, host.now + 79), 0xFC);
    assert_int_equal(lcdb_hd44780_read(&host.lcd, host.now + 80), 0x03);
}

TEST(a_start_up_that_only_the_strict_display_misread_is_no_error)
{
    int32_t millivolts = 650;
    mpu host;
    mpu_power(&host, (lcdb_hd44780_options){.voltmeter = {measure, &millivolts}}, false);
    mpu_play(&host, "<40ms 3 5ms 3 1ms 3>");
    mpu_set(&host, US, (lcdb_levels){.high = E | 0x20, .undefined = LCDB_HD44780_DB6});
    mpu_set(&host, US, (lcdb_levels){.high = 0x20, .undefined = LCDB_HD44780_DB6});
    mpu_play(&host, "<1ms 28 0C>ok");
    mpu_assert_outcome(&host, &(mpu_case){"2", "warning:undefined-level", "meant", .meant = "ok"});
}

TEST(the_pins_of_a_strobe_that_no_program_meant_need_no_hold_time)
{
    mpu host;
    leave_reset(&host, true);
    mpu_drive(&host, US, RS | 0xFF);
    mpu_drive(&host, 1, 0);
    assert_string_equal(mpu_graded(&host), "");
}

TEST(a_poll_that_turns_into_the_write_with_e_high_has_waited_for_as_long_as_it_polled)
{
    static const struct {
        lcdb_ns polled;
        const char *graded;
    } cases[] = {{38 * US, "warning:address-setup"}, {10 * US, "warning:address-setup error:busy"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.clock = LCDB_CLOCK_TYPICAL}, true);
        mpu_put(&host, RS, 'a');
        mpu_set(&host, US, (lcdb_levels){.high = RW, .floating = LCDB_HD44780_DB});
        mpu_set(&host, US, (lcdb_levels){.high = RW | E, .floating = LCDB_HD44780_DB});
        mpu_drive(&host, cases[i].polled, RS | E | 'b');
        mpu_drive(&host, US, RS | 'b');
        assert_string_equal(mpu_graded(&host), cases[i].graded);
        assert_null(strstr(mpu_notes(&host), "slow-display"));
    }
}

TEST(a_first_fall_of_e_with_a_ports_leftovers_on_the_pins_is_no_early_write)
{
    mpu host;
    mpu_power_floating(&host, (lcdb_hd44780_options){0}, true);
    mpu_drive(&host, 100 * US, E | 0xEC);
    mpu_drive(&host, US, 0xEC);
    mpu_initialise(&host);
    assert_string_equal(mpu_graded(&host), "");
}

TEST(a_program_that_has_never_written_is_told_that_rw_must_be_low)
{
    mpu host;
    mpu_power(&host, (lcdb_hd44780_options){0}, true);
    mpu_drive(&host, 40 * LCDB_MS, RW | 0x38);
    mpu_drive(&host, US, RW | E | 0x38);
    assert_non_null(strstr(host.log.first[0].cure, "to write, set R/W low"));
}

static void compare_screens(void *user, const lcdb_hd44780_event *event)
{
    (void)event;
    const mpu *host = user;
    lcdb_screen meant;
    lcdb_hd44780_meant(&host->lcd, &meant);
    assert_memory_equal(mpu_screen(host).codes[0], meant.codes[0], meant.columns);
}

TEST(a_preview_comes_before_the_forgiving_display_acts_too)
{
    for (unsigned eight_wires = 0; eight_wires < 2; eight_wires++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.preview = {compare_screens, &host}}, eight_wires);
        mpu_play(&host, "ab<01>c");
    }
}
