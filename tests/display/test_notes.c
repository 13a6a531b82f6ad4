/* Each note, for a program with its fault, and not for a right program that resembles it. */
#include "mpu.h"

#define SIZE(width, height) .options = {.columns = (width), .rows = (height)}
#define TYPICAL             .options.clock = LCDB_CLOCK_TYPICAL
#define START_8             "<40ms 38 5ms 38 1ms 38"
#define BOX                 "\x1F\x11\x11\x11\x11\x11\x11\x1F"

TEST(the_rows_of_another_size_are_told_from_text_that_is_centred_or_scrolled)
{
    static const mpu_case cases[] = {
        {"<start>a<C0>b<94>c<D4>d", .notes = "row-address", SIZE(16, 4)},
        {"<start D4>d", .notes = "row-address", SIZE(16, 4)},
        {"<start>a<C0>b<90>c<D0>d", SIZE(16, 4)},
        {"<start 94>centred<D0>left", SIZE(16, 4)},
        {"<start>a long line that runs into row 2", SIZE(16, 4)},
        {"<start 94>scrolling<18 18 02>", SIZE(16, 4)},
        {"<start E0>hidden", SIZE(16, 4)},
        {"<start>a<C0>b<90>c<D0>d", .notes = "row-address", SIZE(20, 4)},
        {"<start>a<C0>b<94>c<D4>d<90>e<D0>f", SIZE(20, 4)},
        {"<start 90>right", SIZE(20, 4)},
        {"<start 1-line>012345678", .notes = "16x1", .says = "only the left half", SIZE(16, 1)},
        {"<start>01234567<C0>8", .notes = "16x1", .says = "give the size 8x2", SIZE(16, 1)},
        {"<start 1-line>01234567        ", SIZE(16, 1)},
        {"<start 1-line>0123456789", SIZE(20, 1)},
        {"<start A8>a", .notes = "no-such-address"},
        {"<start B 9ms 3>a", .notes = "no-such-address"},
        {"<start B 10ms 3 5ms 3 1ms 3 2 28>a", .notes = ""},
        {"<start A7>ab<E7>cd", .notes = ""},
        {"<start 1-line A8>a", SIZE(40, 1)},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_mode_is_noted_only_if_the_program_never_asks_for_the_right_one)
{
    static const mpu_case cases[] = {
        {"<start 08>a", .notes = "display-off", .says = "send 0C"},
        {"<start>a<08>", .notes = "display-off", .says = "has turned it off"},
        {"<start 08>a<0C>", .notes = ""},
        {"<start 08 01 4us 0C 3ms>a", "error:busy", "meant", .row = "", .meant = "a"},
        {"<start 1-line>a", .notes = "one-line"},
        {"<start 1-line>a<28>", .notes = ""},
        {"<start>a<A8 08>", .notes = "display-off no-such-address"},
        {"<40ms ?>", .notes = "not-set-up", .says = "no write has reached"},
        {"<start>", .notes = ""},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_wrong_width_or_phase_is_told_from_a_driver_that_is_only_untidy)
{
    static const mpu_case cases[] = {
        {"<start 38>Hello", "error:busy", "bus-width", .says = "send the lone nibble 2"},
        {START_8 " 0C 28 06 01>Hello", .notes = "bus-width", .says = "38, not 28",
         .eight_wires = true},
        /* Four wires are in use, and DB0-DB3 carry the other nibble, or pins with another job. */
        {START_8 " 20 28 82 0C C0>o\xF6k\xB6", .row = "ok", .eight_wires = true},
        {START_8 " 20 28 82 0C C0>aV", .row = "e", .eight_wires = true},
        {START_8 " 25 25 85 05 C5>e\xF5"
                 "e\xB5",
         .row = "ok", .eight_wires = true},
        {"<start>a<?1>bc", "error:busy", "nibble-phase",
         .says = "look for a strobe that is missing"},
        {"<start 3 3>\xFF<start>ok", "error:busy", .row = "ok"},
        {"<start>a<?>bc", .row = "abc"},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(text_that_the_display_cannot_show_is_told_from_glyphs_and_katakana)
{
    static const mpu_case cases[] = {
        {"<start 40>" BOX "Hello", .notes = "text-in-cgram", .says = "after defining a glyph"},
        {"<start>a<40>Hello", .notes = "text-in-cgram", .says = "the second row is C0"},
        {"<start 40>" BOX "<80>Hello", .row = "Hello"},
        {"<start 40>" BOX "\xFF\xFF   \xFF\xFF\xFF<80>Hello", .notes = ""},
        {"<start 40>NQQ_QQQ@<80>\x08",
         .notes = ""}, /* a glyph whose three unused bits are not clear */
        {"<start>a\r", .notes = "undefined-glyph"},
        {"<start 40>" BOX "<80>\x01", .notes = "undefined-glyph"},
        {"<start>\x09<48>" BOX, .notes = ""},
        {"<start>sixteen columns \r", .notes = ""},
        {"<80>\x01", .options.mid_run = true, .eight_wires = true},
        {"<start>25\xC2\xB0"
         "C",
         .notes = "utf-8"},
        {"<start>1 k\xCE\xA9", .notes = "utf-8"},
        {"<start>5 \xE2\x82\xAC", .notes = "utf-8"},
        {"<start>25\xDF"
         "C, 5 \xE4s, 1 k\xF4, Sch\xEFn, \xE2",
         .notes = ""},
        {"<start>\xC3\xBD\xC4 \xBA\xDD\xC6\xC1\xCA", .notes = ""},
        {"<start>S\xC3O JO\xC3O", .options.rom = LCDB_ROM_A02},
        {"<start>a<= 80>", .notes = "stale-read"},
        {"<start>ab<80 = =>", .notes = ""},
        {"a<C0>b", .notes = "unknown-address", .options.mid_run = true, .eight_wires = true},
        {"a<01>b", .options.mid_run = true, .eight_wires = true},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_wait_that_only_some_displays_allow_passes_with_a_note)
{
    static const mpu_case cases[] = {
        {"<start 01 2ms>a", .notes = "slow-display", .says = "after a clear", TYPICAL},
        {"<start 01 2ms>a<40us>b", .notes = "slow-display", TYPICAL},
        {"<start 01 2600us>a", TYPICAL},
        {"<start 01 2ms 80 1ms>a", TYPICAL},
        {"<start 01 1600us ? 4us>a", TYPICAL},
        {"<start>a<40us>b", .notes = "slow-display", .says = "53 µs", TYPICAL},
        {"<start>a<53us>b", TYPICAL},
        {"<29ms 3 5ms 3 1ms 3 2 28 0C>a", .notes = "clone"},
        {"<30ms 3 5ms 3 1ms 3 2 28 0C>a", .notes = ""},
        {"<20ms ? 38 5ms 38 1ms 38 0C>a", .eight_wires = true},
    };
    mpu_assert_cases(cases, COUNT(cases));
}

TEST(a_pin_that_is_never_driven_is_told_from_open_drain_pins_that_float_for_each_1)
{
    static const uint16_t writes[] = {0x38,     0x0E,     0x01,     0x06,
                                      RS | 'H', RS | 'i', RS | '!', RS | '!'};
    for (unsigned open = 0; open <= 0x08; open += 0x08) {
        mpu host;
        mpu_power(&host, (lcdb_hd44780_options){0}, true);
        for (size_t i = 0; i < 3 * COUNT(writes); i++) {
            const unsigned pins = writes[i / 3];
            mpu_set(&host, 40 * LCDB_MS,
                    (lcdb_levels){.high = (pins & RS) | (i % 3 == 1 ? E : 0),
                                  .floating = (pins & LCDB_HD44780_DB) | open});
        }
        assert_string_equal(mpu_notes(&host), open ? "open-pin" : "");
    }
}
