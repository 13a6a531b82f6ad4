/* Recordings: a start in mid-run, lines that float, coarse samples, and a real display's reads. */
#include "mpu.h"
#include "random.h"

#include <string.h>

#define US LCDB_US

static const lcdb_hd44780_options mid_run = {.recording = true, .mid_run = true};

static void assert_shows(mpu *host, const char *first, const char *second)
{
    lcdb_hd44780_finish(&host->lcd);
    assert_string_equal(mpu_row(host, 0), first);
    assert_string_equal(mpu_row(host, 1), second);
    assert_string_equal(mpu_broken(host), "");
}

TEST(the_width_and_the_nibble_phase_are_found_wherever_a_recording_starts)
{
    for (uint64_t seed = 1; seed <= 600; seed++) {
        uint64_t random = seed;
        mpu host;
        mpu_power(&host, mid_run, seed % 3 == 0);
        /* A slow processor's nibbles are as far apart as its bytes, so gaps tell little. */
        host.step_ns = seed & 1 ? US : 100 * US;
        if (!host.eight_wires && random_below(&random, 2)) {
            mpu_strobe(&host, random_next(&random) & (RS | 0xF0));
            host.now += 65 * US;
        }
        char text[17] = "";
        const unsigned length = 4 + random_below(&random, 13);
        for (unsigned i = 0; i < length; i++) {
            text[i] = (char)('a' + random_below(&random, 26));
        }
        mpu_instruction(&host, 0x01);
        mpu_print(&host, text);
        mpu_instruction(&host, 0xC0);
        mpu_print(&host, text);
        assert_shows(&host, text, text);
    }
}

TEST(gaps_alone_give_the_phase_when_rs_never_changes)
{
    for (unsigned halves = 0; halves < 2; halves++) {
        mpu host;
        mpu_power(&host, mid_run, false);
        if (halves) {
            mpu_strobe(&host, RS | 0x40);
            host.now += 65 * US;
        }
        mpu_print(&host, "EDEDEVEG");
        assert_shows(&host, "EDEDEVEG", "");
        assert_string_equal(mpu_notes(&host), "unknown-address");
    }
}

TEST(grounded_low_data_pins_do_not_pass_for_an_8_bit_bus)
{
    mpu host;
    mpu_power(&host, mid_run, true);
    for (const char *next = "grounded"; *next != '\0'; next++) {
        mpu_strobe(&host, RS | (*next & 0xF0));
        mpu_strobe(&host, RS | (*next << 4 & 0xF0));
        host.now += 65 * US;
    }
    assert_shows(&host, "grounded", "");
}

TEST(floating_lines_and_their_strobes_do_not_derail_a_start_up)
{
    for (unsigned mode = 0; mode < 8; mode++) {
        mpu host;
        mpu_power(&host, mid_run, false);
        for (unsigned i = 0; i <= mode / 2; i++) {
            mpu_drive(&host, 20, RS | 0xF0);
            mpu_drive(&host, 20, RS | 0xF0 | E);
        }
        mpu_drive(&host, 20 * LCDB_MS, 0xF0 | E);
        mpu_drive(&host, 5 * US, 0xF0);
        if ((mode & 1) && mode < 4) {
            host.now += LCDB_MS;
            mpu_strobe(&host, 0x20);
            host.now += 65 * US;
            mpu_instruction(&host, 0x28);
        } else {
            mpu_initialise(&host);
        }
        mpu_print(&host, "Hello");
        assert_shows(&host, "Hello", "");
    }
}

TEST(a_start_up_inside_a_recording_is_judged_but_the_power_up_wait_is_not)
{
    static const struct {
        lcdb_ns gaps_us[4];
        const char *broken;
        lcdb_rules unjudged;
    } cases[] = {
        {{10, 4100, 100, 60}, "", 0},
        {{10, 160, 160, 160}, "start-up", 0},
        {{0, 10, 150, 60}, "", LCDB_RULE_BIT(LCDB_RULE_START_UP)}, /* the first 3 was missed */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        mpu_power(&host, mid_run, false);
        for (unsigned n = 0; n < 4; n++) {
            if (cases[i].gaps_us[n] != 0) {
                mpu_pause(&host, cases[i].gaps_us[n] * US);
                mpu_strobe(&host, n < 3 ? 0x30 : 0x20);
            }
        }
        host.now += 65 * US;
        mpu_instruction(&host, 0x28);
        mpu_print(&host, "Hello");
        lcdb_hd44780_finish(&host.lcd);
        assert_string_equal(mpu_row(&host, 0), "Hello");
        assert_string_equal(mpu_broken(&host), cases[i].broken);
        assert_int_equal(lcdb_hd44780_unjudged(&host.lcd),
                         cases[i].unjudged | LCDB_RULE_BIT(LCDB_RULE_POWER_UP));
    }
}

TEST(three_function_sets_are_a_start_up_on_an_8_bit_bus)
{
    mpu host;
    mpu_power(&host, mid_run, true);
    for (unsigned n = 0; n < 3; n++) {
        mpu_instruction(&host, 0x38);
    }
    mpu_instruction(&host, 0x0C);
    lcdb_hd44780_finish(&host.lcd);
    assert_string_equal(mpu_broken(&host), "start-up start-up");
}

TEST(a_strobe_that_the_recorder_missed_spoils_text_only_until_rs_changes)
{
    mpu host;
    mpu_start(&host, mid_run, false);
    lcdb_hd44780_set_sample_period(&host.lcd, 5 * US);
    mpu_strobe(&host, RS | 0x40);
    host.now += 65 * US;
    mpu_instruction(&host, 0xC0);
    mpu_print(&host, "in step");
    assert_shows(&host, "", "in step");
    assert_string_equal(mpu_notes(&host), "nibble-phase");
}

TEST(rules_shorter_than_a_sample_are_unjudged)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){.sample_period = 20}, false);
    assert_int_equal(lcdb_hd44780_unjudged(&host.lcd),
                     LCDB_RULE_BIT(LCDB_RULE_ADDRESS_HOLD) | LCDB_RULE_BIT(LCDB_RULE_DATA_HOLD));
}

TEST(a_recorded_ready_ends_the_busy_time_unless_no_display_is_so_quick)
{
    static const mpu_case cases[] = {
        {"<start 01 1170us ready>a", .row = "a", .options.recording = true},
        {"<start 01 1170us busy>a", "error:busy", .options.recording = true},
        {"<start 01 1168us ready>a", "error:busy", .says = "poll of the busy flag ended too soon",
         .options.recording = true},
        {"<start>a<27us ready>b", .row = "ab", .options.recording = true},
        {"<start>a<4us ready>b", "error:busy", "meant", .row = "a", .options.recording = true},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_busy_flag_that_nothing_answers_leaves_the_program_unjudged)
{
    static const struct {
        const char *script;
        unsigned last_levels;
        bool unanswered;
    } cases[] = {
        {"<start busy busy 1ms busy>", RW, true},
        {"<start>", RW | E | 0xF0, true}, /* it waits with E high */
        {"<start 01 4us busy 5ms busy>", RW, false},
        {"<start 01 4us busy 6ms busy>", RW, true},
        {"<start busy 1ms busy ready>", RW | E | 0xF0, false},
        {"<start>", RW | E | 0x70, false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        mpu_power(&host, (lcdb_hd44780_options){.recording = true}, false);
        mpu_play(&host, cases[i].script);
        mpu_drive(&host, US, RW);
        mpu_drive(&host, US, cases[i].last_levels);
        assert_string_equal(mpu_notes(&host), cases[i].unanswered ? "no-answer" : "");
        assert_int_equal(lcdb_hd44780_got_nothing(&host.lcd), cases[i].unanswered);
        assert_int_equal(lcdb_hd44780_unjudged(&host.lcd),
                         cases[i].unanswered ? LCDB_RULE_BIT(LCDB_RULE_BUSY) : 0);
    }
}

static void count_events(void *user, const lcdb_violation *violation)
{
    mpu *host = user;
    assert_int_equal(host->event_count, 2);
    lcdb_log_add(&host->log, violation);
}

TEST(a_violation_waits_for_the_strobes_that_are_held_back_before_it)
{
    mpu host;
    mpu_power(&host, mid_run, true);
    host.lcd.options.reporter = (lcdb_reporter){count_events, &host};
    mpu_play(&host, "<80>a");
    mpu_drive(&host, US, RS | E | 'b');
    mpu_drive(&host, 200, RS | 'b');
    lcdb_hd44780_finish(&host.lcd);
    assert_string_equal(mpu_broken(&host), "e-width");
    assert_int_equal(host.event_count, 3);
}

TEST(pins_that_are_all_high_from_reset_are_no_poll)
{
    mpu host;
    mpu_power_floating(&host, (lcdb_hd44780_options){.recording = true}, false);
    mpu_drive(&host, 0, RW | E | 0xF0);
    assert_string_equal(mpu_notes(&host), "not-set-up");
}
