/* Bars, big digits, alignment and the marquee, judged by the bench's dots. */
#include "desk.h"

static const lcd675_rom roms[] = {LCD675_ROM_A00, LCD675_ROM_A02};

/* `x` and `y` count dots from the screen's top left. */
static bool dot_is_lit(unsigned x, unsigned y)
{
    return desk_dots(y / 8, x / 5) >> (8 * (7 - y % 8) + 4 - x % 5) & 1;
}

TEST(bars_are_right_to_the_dot_at_every_length)
{
    for (size_t i = 0; i < COUNT(roms); i++) {
        lcd675 *lcd = desk_open((desk_setup){.options.rom = roms[i]});
        for (unsigned lit = 0; lit <= 34; lit++) {
            lcd675_frame frame;
            lcd675_frame_blank(&frame, lcd);
            assert_ok(lcd675_frame_vbar(&frame, 0, 0, 4, lit, 32));
            assert_ok(lcd675_frame_hbar(&frame, 1, 2, 6, lit * 1000 + 499, 30000));
            assert_ok(lcd675_present(lcd, &frame));
            desk_look();
            for (unsigned along = 0; along < 32; along++) {
                for (unsigned across = 0; across < 8; across++) {
                    assert_int_equal(dot_is_lit(across % 5, 31 - along), along < lit);
                    assert_int_equal(dot_is_lit(10 + along, 8 + across), along < lit && along < 30);
                }
            }
        }
        assert_int_equal(desk.visible_glyph_changes, 0);
    }
}

TEST(widgets_get_slots_before_letters_and_else_round_to_cells)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    lcd675_frame frame;
    lcd675_frame_blank(&frame, lcd);
    assert_ok(lcd675_frame_text(&frame, 0, 0, 16, LCD675_ALIGN_LEFT, "áàâãçéêí"));
    assert_ok(lcd675_frame_hbar(&frame, 1, 0, 2, 7, 10));
    assert_ok(lcd675_present(lcd, &frame));
    assert_screen("@@@@@@@i|█@");

    assert_ok(lcd675_frame_hbar(&frame, 2, 0, 2, 6, 10));
    assert_ok(lcd675_frame_hbar(&frame, 3, 0, 2, 9, 10));
    assert_ok(lcd675_present(lcd, &frame));
    assert_screen("@@@@@@@i|█@|█|██");
}

/* The lit segments of the digit whose left edge is at `x`, read from the middle of each. */
static const char *segments_at(unsigned x, unsigned height)
{
    static char lit[8];
    const unsigned middle = height == 2 ? 7 : 14;
    const unsigned bottom = height == 2 ? 15 : 26;
    const unsigned points[7][2] = {{7, 0},          {12, middle / 2}, {12, bottom - 4}, {7, bottom},
                                   {2, bottom - 4}, {2, middle / 2},  {7, middle}};
    size_t count = 0;
    for (unsigned i = 0; i < 7; i++) {
        if (dot_is_lit(x + points[i][0], points[i][1])) {
            lit[count++] = (char)('a' + i);
        }
    }
    lit[count] = '\0';
    return lit;
}

TEST(big_digits_light_their_seven_segments)
{
    static const char *const texts[] = {"01:23", "4.567", "89- "};
    static const char *const segments[] = {"abcdef", "bc",  "abdeg",   "abcdg",  "bcfg", "acdfg",
                                           "acdefg", "abc", "abcdefg", "abcdfg", "g",    ""};
    for (size_t i = 0; i < 2 * COUNT(roms); i++) {
        const unsigned height = i % 2 ? 4 : 2;
        lcd675 *lcd = desk_open((desk_setup){.options.rom = roms[i / 2]});
        for (size_t text = 0; text < COUNT(texts); text++) {
            lcd675_frame frame;
            lcd675_frame_blank(&frame, lcd);
            assert_int_equal(lcd675_big_width(texts[text]), 15);
            assert_ok(lcd675_frame_big(&frame, 0, 0, height, texts[text]));
            assert_ok(lcd675_present(lcd, &frame));
            desk_look();
            for (unsigned digit = 0; digit < 4; digit++) {
                assert_string_equal(segments_at(digit * 20, height), segments[text * 4 + digit]);
            }
            assert_int_equal(desk_dots(height / 2 - 1, 7) != 0, text == 0);
            assert_int_equal(desk_dots(height - 1, 3) != 0, text == 1);
        }
    }
}

TEST(text_is_aligned_and_cut_in_its_field)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    lcd675_frame frame;
    lcd675_frame_blank(&frame, lcd);
    assert_ok(lcd675_frame_text(&frame, 0, 0, 16, LCD675_ALIGN_CENTER, "pa\u0303o"));
    assert_ok(lcd675_frame_text(&frame, 1, 0, 16, LCD675_ALIGN_RIGHT, "25°C"));
    assert_ok(lcd675_frame_text(&frame, 2, 0, 16, LCD675_ALIGN_LEFT, "xxxxxxxxxxxxxxxxxxx"));
    assert_ok(lcd675_frame_text(&frame, 2, 2, 5, LCD675_ALIGN_LEFT, "a\r\nb"));
    assert_ok(lcd675_frame_text(&frame, 3, 1, 3, LCD675_ALIGN_RIGHT, "too long"));
    assert_ok(lcd675_present(lcd, &frame));
    assert_screen("      p@o|            25°C|xxa b  xxxxxxxxx| too");
}

TEST(a_marquee_loops_and_a_short_text_stands_still)
{
    static const struct {
        uint32_t step;
        const char *screen;
    } cases[] = {{0, "abc°e|hi"}, {1, "bc°ef|hi"}, {4, "ef|hi"},          {5, "f   a|hi"},
                 {8, " abc°|hi"}, {9, "abc°e|hi"}, {UINT32_MAX, "°ef|hi"}};
    lcd675 *lcd = desk_open((desk_setup){0});
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcd675_frame frame;
        lcd675_frame_blank(&frame, lcd);
        assert_ok(lcd675_frame_marquee(&frame, 0, 0, 5, cases[i].step, "abc°ef"));
        assert_ok(lcd675_frame_marquee(&frame, 1, 0, 5, cases[i].step, "hi"));
        assert_ok(lcd675_present(lcd, &frame));
        assert_screen(cases[i].screen);
    }
}

TEST(what_does_not_fit_is_refused_and_draws_nothing)
{
    tape recording;
    lcd675 lcd;
    lcd675_frame frame;
    tape_open(&recording, &lcd, (lcd675_options){0});
    lcd675_frame_blank(&frame, &lcd);
    const lcd675_status off_screen[] = {
        lcd675_frame_text(&frame, 4, 0, 1, LCD675_ALIGN_LEFT, "x"),
        lcd675_frame_text(&frame, 0, 1, -1, LCD675_ALIGN_LEFT, "x"),
        lcd675_frame_marquee(&frame, 0, 9, 8, 0, "x"),
        lcd675_frame_code(&frame, 0, 16, 'x'),
        lcd675_frame_hbar(&frame, 0, 1, 16, 1, 1),
        lcd675_frame_vbar(&frame, 1, 0, 4, 1, 1),
        lcd675_frame_big(&frame, 3, 0, 2, "1"),
        lcd675_frame_big(&frame, 0, 0, 2, "12345"),
    };
    for (size_t i = 0; i < COUNT(off_screen); i++) {
        assert_int_equal(off_screen[i], LCD675_ERROR_POSITION);
    }
    assert_int_equal(lcd675_frame_hbar(&frame, 0, 0, 1, 1, 0), LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_frame_big(&frame, 0, 0, 3, "1"), LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_frame_big(&frame, 0, 0, 2, "1a"), LCD675_ERROR_ARGUMENT);
    assert_ok(lcd675_present(&lcd, &frame));
    assert_int_equal(recording.length, 0);
}
