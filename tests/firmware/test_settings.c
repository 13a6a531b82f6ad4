/* Starting up, and what the EEPROM does to it. */
#include <lcd675_protocol.h>
#include <string.h>

#include "corners.h"
#include "random.h"
#include "streams.h"
#include "unit.h"

static void cycle_power(trial *t, lcdb_ns after, uint64_t seed)
{
    const lcdb_fault cut = {LCDB_FAULT_POWER_CUT, t->rig.module.now + after, LCDB_S, seed};
    assert_true(lcdb_module_inject(&t->rig.module, cut));
    rig_run_until(&t->rig, cut.time + cut.duration);
    trial_forgive(t);
    trial_restart(t);
}

TEST(it_is_ready_and_blank_in_250_ms_from_any_ram)
{
    for (unsigned i = 0; i < 48; i++) {
        rig_options options = corner(i);
        options.pic.calibration_erased = i / CORNERS % 2;
        options.pic.power_up_timer = i / CORNERS % 3 ? LCDB_PIC_LONGEST : LCDB_PIC_SHORTEST;
        trial *t = trial_start(options, (trial_settings){0});
        lcdb_screen screen;
        rig_screen(&t->rig, &screen);
        assert_int_equal(t->rig.module.now, 250 * LCDB_MS);
        assert_true(screen.display_on && screen.underline && !screen.blink && screen.backlight);
        trial_check(t);
        stream_of_commands(t, i, 40);
    }
}

TEST(the_slowest_script_is_done_in_350_ms)
{
    char script[LCD675_SCRIPT_MAX];
    for (size_t i = 0; i < sizeof script; i++) {
        script[i] = "\xC1vwxyz"[i % 6];
    }
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = trial_start(corner(i),
                               (trial_settings){.script = script, .script_length = sizeof script});
        assert_int_equal(t->rig.module.now, 350 * LCDB_MS);
        TRIAL_SEND(t, "!");
        assert_string_equal(trial_row(t, 0), "vwxyz!");
        trial_check(t);
    }
}

TEST(a_script_is_in_the_default_dialect_and_stores_nothing)
{
    static const char script[] = "\xFE\x40\x1F\x11\x95Hi\x00\xFE\x0D\x1DLC\x7F\x01\x80\xFE";
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){.dialect = LCD675_DIALECT_RAW,
                                                           .script = script,
                                                           .script_length = sizeof script - 1});
        TRIAL_SEND(t, "\xB1");
        assert_string_equal(trial_row(t, 1), "     Hi₀ｱ");
        assert_true(trial_screen(t).blink);
        assert_memory_equal(trial_screen(t).glyphs[0], "\x1F\x11", 2);
        assert_int_equal(t->rig.module.pic.eeprom_writes, 0);
        trial_check(t);
    }
}

TEST(any_eeprom_gives_a_working_module)
{
    static const uint8_t edges[] = {0, 1, 2, 3, 4, 5, 7, 8, 20, 21, 40, 41, 120, 121, 0xFF};
    uint64_t seed = 1;
    for (unsigned i = 0; i < 60; i++) {
        uint8_t eeprom[LCD675_EEPROM_BYTES];
        for (size_t b = 0; b < sizeof eeprom; b++) {
            eeprom[b] = b < LCD675_EEPROM_SCRIPT ? edges[random_below(&seed, COUNT(edges))]
                                                 : random_below(&seed, 256);
        }
        rig_options options = corner(i);
        options.eeprom = eeprom;
        trial *t = trial_start(options, (trial_settings){0});
        trial_check(t);
        TRIAL_SEND(t, "\xFE\xC3ok");
        trial_check(t);
    }
}

TEST(settings_apply_at_the_next_start)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        trial_store(t, LCD675_EEPROM_BAUD, LCD675_BAUD_2400);
        trial_store(t, LCD675_EEPROM_DIALECT, LCD675_DIALECT_RAW);
        TRIAL_SEND(t, "\x81x");
        assert_string_equal(trial_row(t, 0), " x");
        trial_check(t);

        cycle_power(t, 20 * LCDB_MS, 0);
        assert_int_equal(t->rig.uart.baud, 2400);
        TRIAL_SEND(t, "\xB1x");
        assert_string_equal(trial_row(t, 0), "ｱx");
    }
}

TEST(only_a_right_frame_with_a_new_value_writes)
{
    static const char *const refused[] = {"\x1DLC\x10\x20\xD1", "\x1DMC\x10\x20\xD0",
                                          "\x1DLD\x10\x20\xD0", "\x1DLC\x90\x20\x50"};
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        for (size_t r = 0; r < COUNT(refused); r++) {
            trial_send(t, refused[r], 6);
        }
        trial_pause(t);
        assert_int_equal(t->rig.module.pic.eeprom_writes, 0);
        for (int repeat = 0; repeat < 3; repeat++) {
            TRIAL_SEND(t, "\x1DLC\x10\x20\xD0");
        }
        trial_pause(t);
        assert_int_equal(t->rig.module.pic.eeprom_writes, 1);
        assert_int_equal(t->rig.module.pic.eeprom[0x10], 0x20);
        trial_check(t);
    }
}

TEST(the_jumper_ignores_the_settings_and_lets_them_be_mended)
{
    const trial_settings odd = {LCD675_BAUD_2400, 8, 1, LCD675_DIALECT_RAW, "\xFE\x08\xC2", 3};
    for (unsigned i = 0; i < BOARDS; i++) {
        rig_options options = corner(i);
        options.jumper = true;
        options.columns = 16;
        options.rows = 4;
        options.rate = 9600;
        trial *t = trial_start(options, odd);
        TRIAL_SEND(t, "\xB9x");
        assert_string_equal(trial_row(t, 3), "         x");
        trial_store(t, LCD675_EEPROM_BAUD, 0xFF);
        trial_check(t);
        assert_int_equal(t->model.eeprom_writes, 1);
    }
}

TEST(a_power_cut_during_a_write_leaves_a_module_that_can_be_reached)
{
    unsigned torn = 0;
    for (unsigned i = 0; i < 40; i++) {
        const uint8_t address = LCD675_EEPROM_BAUD + i / BOARDS % 5;
        rig_options options = corner(i);
        trial *t = trial_start(options, (trial_settings){0});
        trial_store(t, address, 2);
        cycle_power(t, LCDB_US * 150 * i, i + 1);

        uint8_t eeprom[LCD675_EEPROM_BYTES];
        memcpy(eeprom, t->rig.module.pic.eeprom, sizeof eeprom);
        torn += eeprom[address] != 2 && eeprom[address] != 0xFF;
        options.eeprom = eeprom;
        t = trial_start(options, (trial_settings){0});
        TRIAL_SEND(t, "\xFE\x01ok");
        trial_store(t, address, 0);
        assert_string_equal(trial_row(t, 0), "ok");
        trial_check(t);
    }
    assert_true(torn > 0);
}
