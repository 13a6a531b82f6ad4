/* Noise on the display's bus, on the line, and in the PIC. */
#include <lcd675_protocol.h>

#include "corners.h"
#include "random.h"
#include "streams.h"
#include "unit.h"

#define BYTE_NS (10 * LCDB_S / 9600)

static void inject(trial *t, lcdb_fault_kind kind, lcdb_ns after, uint64_t seed)
{
    const lcdb_fault fault = {.kind = kind, .time = t->rig.module.now + after, .seed = seed};
    assert_true(lcdb_module_inject(&t->rig.module, fault));
}

/* Healing keeps the style and the backlight, so neither is left at its default. */
static trial *start_in_use(unsigned index)
{
    trial *t = trial_start(corner(index), (trial_settings){0});
    TRIAL_SEND(t, "\xFE\x0D\xC2\xC1");
    return t;
}

static void a_pause_and_c1_heal(trial *t)
{
    trial_pause(t);
    trial_forgive(t);
    t->glyphs_lost = true;
    TRIAL_SEND(t, "\xC1healed\xB1too");
    assert_string_equal(trial_row(t, 0), "healed");
    assert_string_equal(trial_row(t, 3), " too");
    trial_check(t);
}

static void the_display_heals_after(lcdb_fault_kind kind)
{
    const unsigned trials = 40;
    unsigned spoiled = 0;
    for (unsigned i = 0; i < trials; i++) {
        uint64_t seed = i;
        trial *t = start_in_use(i);
        inject(t, kind, random_below(&seed, 4 * BYTE_NS), i / CORNERS);
        TRIAL_SEND(t, "some text\xC1 and \x95more");
        spoiled += trial_difference(t) != NULL;
        a_pause_and_c1_heal(t);
    }
    assert_true(spoiled > trials / 2);
}

TEST(it_heals_after_a_stray_strobe)
{
    the_display_heals_after(LCDB_FAULT_STRAY_STROBE);
}

TEST(it_heals_after_a_lost_strobe)
{
    the_display_heals_after(LCDB_FAULT_LOST_STROBE);
}

TEST(it_heals_after_a_brown_out_of_the_display)
{
    the_display_heals_after(LCDB_FAULT_DISPLAY_BROWN_OUT);
}

TEST(only_c1_and_0c_heal_and_only_after_a_pause)
{
    trial *t = start_in_use(0);
    inject(t, LCDB_FAULT_STRAY_STROBE, 20 * LCDB_MS, 0);
    rig_run_for(&t->rig, 100 * LCDB_MS);
    TRIAL_SEND(t, "\xC1text");
    assert_string_not_equal(trial_row(t, 0), "text");
    trial_pause(t);
    TRIAL_SEND(t, "\xFE\x01text");
    assert_string_not_equal(trial_row(t, 0), "text");
    TRIAL_SEND(t, "\x0Ctext");
    assert_string_equal(trial_row(t, 0), "text");
}

/* The byte is on the wire for the first millisecond, and on the display's bus just after. */
TEST(a_reset_at_any_point_of_a_byte_gives_a_fresh_module)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        for (lcdb_ns at = 0; at < BYTE_NS + 400 * LCDB_US;
             at += (at < BYTE_NS ? 97 : 7) * LCDB_US) {
            const lcdb_ns reset = t->rig.module.now + at;
            inject(t, LCDB_FAULT_PIC_RESET, at, 0);
            TRIAL_SEND(t, "\x04"); /* with a nibble 3 behind it, half of this is a home */
            rig_run_until(&t->rig, reset + LCDB_MS);
            trial_forgive(t);
            trial_restart(t);
            TRIAL_SEND(t, "ok");
            trial_check(t);
        }
        a_pause_and_c1_heal(t);
    }
}

TEST(a_hang_anywhere_ends_in_a_working_module)
{
    const unsigned spare_word = 0x3FE;
    for (unsigned i = 0; i < 24; i++) {
        uint64_t seed = i;
        trial *t = trial_start(corner(i), (trial_settings){.baud = i % 3 ? 0 : LCD675_BAUD_2400});
        lcdb_pic *pic = &t->rig.module.pic;
        rig_offer(&t->rig, "hang", 4);
        rig_run_for(&t->rig, random_below(&seed, 4 * BYTE_NS));
        lcdb_pic_patch(pic, spare_word, LCDB_PIC_GOTO(spare_word));
        lcdb_pic_jump(pic, spare_word);
        rig_run_for(&t->rig, 100 * LCDB_MS);
        assert_int_equal(pic->resets[LCDB_PIC_RESET_WATCHDOG], 1);
        trial_forgive(t);
        trial_restart(t);
        TRIAL_SEND(t, "back");
        trial_check(t);
        assert_int_equal(pic->resets[LCDB_PIC_RESET_WATCHDOG], 1);
    }
}

TEST(glitches_breaks_and_bad_stop_bits_print_nothing)
{
    static const lcdb_ns lows_us[] = {1, 2, 5, 10, 20, 30, 40, 1100, 2000, 50000};
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        for (size_t l = 0; l < COUNT(lows_us); l++) {
            assert_true(lcdb_uart_hold(&t->rig.uart, false, lows_us[l] * LCDB_US));
            assert_true(lcdb_uart_hold(&t->rig.uart, true, BYTE_NS / 10));
            TRIAL_SEND(t, "x");
        }
        assert_true(lcdb_uart_send_bad_stop(&t->rig.uart, 'B'));
        assert_true(lcdb_uart_hold(&t->rig.uart, true, BYTE_NS / 10));
        TRIAL_SEND(t, "y");
        assert_string_equal(trial_row(t, 0), "xxxxxxxxxxy");
        trial_check(t);
    }
}

TEST(a_line_held_low_from_power_up_prints_nothing)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        const lcdb_fault cut = {.kind = LCDB_FAULT_POWER_CUT, .duration = LCDB_S};
        assert_true(lcdb_module_inject(&t->rig.module, cut));
        assert_true(lcdb_uart_hold(&t->rig.uart, false, 2 * LCDB_S));
        assert_true(lcdb_uart_hold(&t->rig.uart, true, BYTE_NS / 10));
        rig_run_for(&t->rig, LCDB_S);
        trial_restart(t);
        TRIAL_SEND(t, "up");
        assert_string_equal(trial_row(t, 0), "up");
        trial_check(t);
    }
}

/* lplex cannot keep up with clears at 19200. What it shows must be what was sent, with gaps. */
TEST(a_byte_that_finds_the_queue_full_is_dropped)
{
    static const char text[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    trial *t = trial_start(corner(1), (trial_settings){.baud = LCD675_BAUD_19200});
    trial_pause(t);
    TRIAL_SEND(t, "\xC1");
    TRIAL_SEND(t, text);
    const lcdb_screen screen = trial_screen(t);
    size_t shown = 0;
    for (size_t i = 0; text[i]; i++) {
        shown += screen.codes[shown / 16][shown % 16] == (uint8_t)text[i];
    }
    assert_in_range(shown, 16, sizeof text - 2);
    assert_int_equal(screen.cursor_row * 16 + screen.cursor_column, shown);
    assert_int_equal(t->rig.module.log.total, 0);
}
