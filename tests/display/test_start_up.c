/* The ways to start a display, the ways to get it wrong, and starting again after a fault. */
#include "mpu.h"
#include "random.h"

#include <string.h>

#define MS LCDB_MS
#define US LCDB_US

#define REST_4 " 28 0C 01>ok"
#define REST_8 " 0C 01>ok"

TEST(a_start_that_works_from_every_state_passes_in_silence)
{
    static const mpu_case cases[] = {
        {"<40ms 3 4100us 3 100us 3 53us 2 53us" REST_4, .row = "ok"},
        {"<40ms 30 4100us 30 100us 30 53us 38 53us" REST_8, .row = "ok", .eight_wires = true},
        {"<40ms 3 5ms 3 5ms 3 2" REST_4, .row = "ok", .options.supply = LCDB_SUPPLY_3V3},
        {"<40ms 38" REST_8, .row = "ok", .eight_wires = true},
        /* Setting up the port makes a write, and some libraries probe the wiring with reads. */
        {"<20us F 40ms 3 5ms 3 5ms 3 2" REST_4, .row = "ok"},
        {"<40ms F 3 5ms 3 5ms 3 2" REST_4, .row = "ok"},
        {"<40ms>\xFF<38 5ms 38 5ms 38" REST_8, .row = "ok", .eight_wires = true},
        {"<40ms = = ? 38 5ms 38 5ms 38" REST_8, .row = "ok", .eight_wires = true},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_short_start_passes_with_a_note_of_the_state_that_defeats_it)
{
    static const mpu_case cases[] = {
        {"<40ms 2" REST_4, .notes = "short-start", .says = "4 bits wide already", .row = "ok"},
        {"<40ms 3 2" REST_4, .notes = "short-start", .says = "4 bits wide already"},
        {"<40ms 0 2 3ms" REST_4, .notes = "short-start", .says = "between the two nibbles"},
        {"<40ms 3 5ms 3 2" REST_4, .notes = "short-start", .says = "between the two nibbles"},
        {"<40ms 3 F 3 3 2" REST_4, .notes = "short-start", .says = "between the two nibbles"},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_start_that_a_typical_display_survives_is_a_warning)
{
    static const mpu_case cases[] = {
        {"<40ms 3 4099999ns 3 1ms 3 2" REST_4, "warning:start-up", .row = "ok"},
        {"<40ms 3 5ms 3 99999ns 3 2" REST_4, "warning:start-up", .says = "second function set"},
        {"<40ms F 3 160us 3 1ms 3 2" REST_4, .graded = "warning:start-up"},
        {"<40ms 0 3 200us 0 3 200us 0 3 200us 0 2" REST_4, "warning:start-up", .row = "ok"},
        {"<40ms 3 4us 3 5ms 3 2" REST_4, "warning:start-up", .row = "ok"},
        {"<40ms 3 4us 0 5ms 3 4us 0 1ms 3 4us 0 2" REST_4, "warning:busy", .row = "ok"},
        {"<40ms F 4us F 3 5ms 3 1ms 3 2" REST_4, "warning:busy", .row = "ok"},
        {"<40ms 3 5ms 3 1ms 3 52us 2" REST_4, "warning:busy", .row = "ok"},
        {"<40ms 2 0C 01>ok", "warning:start-up", .says = "no function set followed", .row = "ok"},
        {"<40ms" REST_8, "warning:start-up", .says = "before any function", .eight_wires = true},
        {"<12ms 3 5ms 3 1ms 3 2" REST_4, "warning:power-up", .says = "ready in time"},
        {"<6ms 3 5ms 3 1ms 3 2" REST_4, "warning:power-up", .says = "loses this", .row = "ok"},
        /* As the sheets of the ST7066U and the KS0066U have it. */
        {"<40ms 38 100us 38" REST_8, "warning:start-up", .says = "own reset", .eight_wires = true},
        {"<40ms 2 4us 28 0C 01>ok", "warning:busy", "short-start", .row = "ok"},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_start_that_leaves_the_wrong_mode_is_one_error_that_names_the_cause)
{
    static const mpu_case cases[] = {
        {"<40ms 2 8 0C 01>ok", "error:start-up", .says = "send 2 once as a lone nibble"},
        {"<40ms 28 0C 01>ok", "error:start-up", .says = "send 2 once as a lone nibble"},
        {"<40ms 2 2 28 0C 01>ok", "error:start-up", .says = "one nibble out of step"},
        {"<start ?1 80>ok", "error:start-up", .says = "a read that had one strobe"},
        {"<40ms 3 5ms 3 1ms 3 4us 2" REST_4, "error:busy", "meant", "one at a time", .meant = "ok"},
        {"<40ms 0>o", "error:start-up", .says = "before any function set"},
        {"<40ms 30 5ms 30 1ms 30 4us 38" REST_8, "warning:busy error:start-up",
         .says = "missed a function set", .eight_wires = true},
        {"<40ms 01>ok", "error:start-up", "not-set-up", "before any", .eight_wires = true},
        {"<40ms C 5ms C 1ms C 4 41 30 08>!j", "error:start-up", .says = "DB4-DB7 are wired in rev"},
        {"<40ms 4 41 30 08>!j", "error:start-up", .says = "DB4-DB7 are wired in reverse"},
        {"<40ms 1C 30 80>ok", "error:start-up", .says = "DB0-DB7 are wired", .eight_wires = true},
        {"<40ms 0C 5ms 0C 0C 1C>ok", "error:start-up", .says = "DB0-DB7", .eight_wires = true},
        {"<C 5ms C 1ms C 4 41 08>!j", "error:start-up", .says = "rev", .options.mid_run = true},
        {"<40ms 2 28 0C>a<50ms 2 5ms 28 0C 01>ok", "error:start-up", "meant",
         "a short start fails after a reset", .meant = "ok"},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(right_programs_that_resemble_those_faults_are_spared)
{
    static const mpu_case cases[] = {
        {"<40ms 0C 38 5ms 38 1ms 38 C0 40 80>ok", .row = "ok", .eight_wires = true},
        {"<start 0 1ms 1 1ms 0 1ms 6 3ms>ok", "warning:busy", .row = "ok"},
        {"<40ms 0C 0C 38 5ms 38 1ms 38>ok", .row = "ok", .eight_wires = true},
        {"<40ms C 3 5ms 3 1ms 3 2" REST_4, .row = "ok"},
        {"<start ? 80>ok", .row = "ok"},
        {"<start>a<start>ok", .row = "ok"},
        {"<start>a<02 28 01>ok", .row = "ok"},
        {"<start>a<22 28>b", .row = "ab", .meant = "ab"},
        {"<start>a<2 4us 2>b", .notes = "one-line", .row = "ab", .meant = "ab"},
        {"<CC>a<C4 80>ok", .row = "ok", .options.mid_run = true},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(the_power_up_wait_is_15_ms_at_5_v_and_40_ms_at_3_v)
{
    static const lcdb_ns limit[] = {15 * MS, 40 * MS};
    for (unsigned mode = 0; mode < 4; mode++) {
        const unsigned early = mode & 1;
        const lcdb_supply supply = mode >> 1;
        mpu host;
        mpu_power(&host, (lcdb_hd44780_options){.supply = supply}, false);
        mpu_pause(&host, limit[supply] - early);
        mpu_strobe(&host, 0x30);
        assert_string_equal(mpu_broken(&host), early ? "power-up" : "");
    }
}

TEST(writes_during_the_internal_reset_are_lost_and_the_first_that_is_needed_is_an_error)
{
    mpu host;
    mpu_power(&host, (lcdb_hd44780_options){0}, true);
    mpu_instruction(&host, 0x38);
    mpu_instruction(&host, 0x0C);
    mpu_print(&host, "Hello");
    assert_string_equal(mpu_graded(&host), "warning:power-up error:power-up");
    assert_int_equal(host.log.total, 2);
    assert_true(mpu_screen(&host).uninitialised);
    assert_string_equal(mpu_notes(&host), "not-set-up meant");
}

TEST(a_program_that_polls_the_busy_flag_may_start_when_the_reset_ends)
{
    mpu host;
    mpu_power(&host, (lcdb_hd44780_options){.supply = LCDB_SUPPLY_3V3}, true);
    while (mpu_get(&host, 0) & 0x80) {
        assert_true(host.now < 10 * MS);
    }
    assert_true(host.now >= 10 * MS);
    mpu_instruction(&host, 0x38);
    assert_string_equal(mpu_broken(&host), "");
}

TEST(a_port_that_is_high_from_reset_breaks_no_rule_when_it_first_goes_low)
{
    static const lcdb_ns delays[] = {5 * US, 72 * MS};
    for (size_t i = 0; i < COUNT(delays); i++) {
        mpu host;
        mpu_power_floating(&host, (lcdb_hd44780_options){0}, false);
        mpu_drive(&host, 0, E | RS | 0xF0);
        mpu_drive(&host, delays[i], 0);
        mpu_initialise(&host);
        mpu_print(&host, "ok");
        assert_string_equal(mpu_broken(&host), "");
        assert_string_equal(mpu_row(&host, 0), "ok");
    }
}

static void assert_restart_works(mpu *host)
{
    mpu_initialise(host);
    mpu_print(host, "ok");
    mpu_instruction(host, 0xC0);
    mpu_print(host, "again");
    assert_string_equal(mpu_broken(host), "");
    assert_string_equal(mpu_row(host, 0), "ok");
    assert_string_equal(mpu_row(host, 1), "again");
}

/* In reset the pins float; E is left to float too, or a pull-up drags it high. */
static void reset_processor(mpu *host, bool e_is_dragged_high)
{
    const uint16_t pulled_up = RS | LCDB_HD44780_DB;
    if (e_is_dragged_high) {
        lcdb_hd44780_excuse_strobe(&host->lcd);
        mpu_set(host, US, (lcdb_levels){.high = E, .floating = pulled_up});
    } else {
        mpu_set(host, US, (lcdb_levels){.floating = pulled_up | E});
    }
    mpu_drive(host, 20 * US, 0);
}

TEST(a_warm_restart_is_clean_after_any_half_sent_byte)
{
    for (unsigned mode = 0; mode < 16 * 8; mode++) {
        const unsigned pins = (mode & 0xF) << 4 | (mode & 0x10 ? RS : 0);
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){0}, false);
        mpu_strobe(&host, pins);
        if (mode & 0x20) { /* the reset comes in the middle of the second strobe */
            mpu_drive(&host, US, pins | E);
        }
        reset_processor(&host, mode & 0x40);
        assert_restart_works(&host);
        assert_null(strstr(mpu_notes(&host), "nibble-phase"));
    }
}

TEST(a_warm_restart_is_clean_at_any_point_of_the_first_start)
{
    static const char *const steps[] = {"<40ms 3>", "<5ms 3>", "<1ms 3>", "<2>", "<2>", "<8>"};
    for (unsigned mode = 0; mode < 2 * (COUNT(steps) + 1); mode++) {
        mpu host;
        mpu_power(&host, (lcdb_hd44780_options){0}, false);
        for (unsigned i = 0; i < mode / 2; i++) {
            mpu_play(&host, steps[i]);
        }
        reset_processor(&host, mode & 1);
        assert_restart_works(&host);
    }
}

TEST(a_brown_out_gives_the_power_up_state_or_a_scrambled_one)
{
    unsigned on = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){0}, false);
        mpu_print(&host, "before");
        lcdb_hd44780_brown_out(&host.lcd, host.now, seed);
        const lcdb_screen screen = mpu_screen(&host);
        assert_int_equal(screen.uninitialised, seed == 0);
        assert_memory_not_equal(screen.stored[0], "before", 6);
        on += screen.display_on;
        assert_restart_works(&host);
    }
    assert_in_range(on, 50, 150);
}

TEST(a_stray_or_lost_strobe_swaps_the_nibbles_until_a_restart)
{
    for (unsigned lost = 0; lost < 2; lost++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.waived = LCDB_RULE_BIT(LCDB_RULE_BUSY)}, false);
        mpu_print(&host, "D");
        if (lost) {
            lcdb_hd44780_lose_strobe(&host.lcd);
        } else {
            lcdb_hd44780_stray_strobe(&host.lcd, host.now);
        }
        mpu_print(&host, "UEe");
        assert_string_equal(mpu_row(&host, 0), lost ? "DTV" : "DETV");
        assert_restart_works(&host);
    }
}

TEST(a_restart_works_after_any_noise_on_the_pins)
{
    for (uint64_t seed = 1; seed <= 200; seed++) {
        uint64_t random = seed;
        const bool eight_wires = seed & 1;
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){0}, eight_wires);
        for (unsigned i = 0; i < 500; i++) {
            const uint64_t bits = random_next(&random);
            const uint16_t odd = bits & bits >> 16;
            const uint16_t floating = odd & bits >> 32;
            mpu_set(&host, random_below(&random, 1U << random_below(&random, 20)),
                    (lcdb_levels){bits >> 48 & ~odd, odd & ~floating, floating});
            lcdb_hd44780_read(&host.lcd, host.now);
        }
        mpu_drive(&host, US, 0);
        assert_true(host.log.total > 0);
        host.log = (lcdb_log){0};
        assert_restart_works(&host);
    }
}
