/* UTF-8 text, from lcd675_print() to the dots on the bench's screen. */
#include "desk.h"
#include "random.h"

static const lcd675_rom roms[] = {LCD675_ROM_A00, LCD675_ROM_A02};

static uint64_t dots_of(lcd675 *lcd, const char *character, size_t length)
{
    assert_ok(lcd675_clear(lcd));
    assert_ok(lcd675_print_n(lcd, character, length));
    desk_look();
    return desk_dots(0, 0);
}

TEST(text_lands_on_the_screen_as_written)
{
    static const struct {
        lcd675_rom rom;
        const char *text, *screen;
    } cases[] = {
        {LCD675_ROM_A00, "Tensão 25°C", "Tens@o 25°C"},
        {LCD675_ROM_A02, "Tensão 25°C", "Tensão 25°C"},
        {LCD675_ROM_A00, "10 \u03BCF 47 k\u2126 →←", "10 µF 47 kΩ →←"},
        {LCD675_ROM_A00, "äöüñ ¥ \\~", "äöüñ ¥ @@"},
        {LCD675_ROM_A02, "\\~ ↑↓ €œ", "\\~ ↑↓ @@"},
        {LCD675_ROM_A00, "カタカナ ｶﾅ ガパ", "ｶﾀｶﾅ ｶﾅ ｶﾞ\uFF8A°"},
        {LCD675_ROM_A00, "ひらがな。", "ﾋﾗｶﾞﾅ｡"},
        {LCD675_ROM_A02, "Привет", "ПPИBET"},
        {LCD675_ROM_A00, "“a” – it’s 5℃", "\"a\" - it's 5°C"},
        {LCD675_ROM_A00, "Łodz Škoda Việt", "Lodz Skoda Viet"},
        {LCD675_ROM_A00, "中😀\uFE0F=\u0338.", "???."},
        {LCD675_ROM_A00, "\uFEFFa\tb\u00A0c\u200Bd", "a b cd"},
        {LCD675_ROM_A00, "one\r\ntwo\n\nfour", "one|two||four"},
        {LCD675_ROM_A00, "wrong\rright", "right"},
        {LCD675_ROM_A00, "0123456789abcdef\r\nnext", "0123456789abcdef|next"},
        {LCD675_ROM_A00, "0123456789abcdeé\né", "0123456789abcde@|@"},
        {LCD675_ROM_A00, "a\b\f\x10\x1D\x1B\x7F\xC2\x85\x01z", "az"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcd675 *lcd = desk_open((desk_setup){.options.rom = cases[i].rom});
        assert_ok(lcd675_print(lcd, cases[i].text));
        assert_screen(cases[i].screen);
    }
}

/* The bench's tables were read from the data sheet apart from the library's. */
TEST(every_character_that_the_bench_names_comes_from_the_rom)
{
    for (size_t i = 0; i < COUNT(roms); i++) {
        lcd675 *lcd = desk_open((desk_setup){.options.rom = roms[i]});
        for (unsigned first = 0x10; first <= 0xFF; first += 16) {
            const lcdb_rom rom = desk.rig.module.options.rom;
            assert_ok(lcd675_clear(lcd));
            for (unsigned code = first; code < first + 16; code++) {
                assert_ok(lcd675_print(lcd, lcdb_rom_text(rom, code)));
            }
            const uint8_t *shown = desk_look()->codes[0];
            for (unsigned column = 0; column < 16; column++) {
                assert_string_equal(lcdb_rom_text(rom, shown[column]),
                                    lcdb_rom_text(rom, first + column));
            }
        }
    }
}

TEST(every_letter_of_four_languages_looks_like_no_other)
{
    static const char letters[] =
        "áàâãçéêíóôõúüñ¿¡ªºäößæœèëîïùûÿ«»ÁÀÂÃÇÉÊÍÓÔÕÚÜÑÄÖẞÆŒÈËÎÏÙÛŸ€\\~åÅøØìòÌÒýÝ"
        "aceinosuyzABCEILNOSUY?/-!<> ";
    for (size_t i = 0; i < COUNT(roms); i++) {
        lcd675 *lcd = desk_open((desk_setup){.options.rom = roms[i]});
        uint64_t seen[sizeof letters];
        size_t count = 0;
        for (const char *letter = letters; *letter; letter += lcd675_text_fit(letter, 1)) {
            seen[count] = dots_of(lcd, letter, lcd675_text_fit(letter, 1));
            for (size_t other = 0; other < count; other++) {
                if (seen[other] == seen[count]) {
                    fail_msg("ROM %zu: letter %zu is drawn like the first of %s", i, other, letter);
                }
            }
            count++;
        }
    }
}

TEST(a_drawn_letter_has_its_accent_over_the_roms_own_letter)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    assert_ok(lcd675_print(lcd, "aãeéuù"));
    assert_screen("a@e@u@");
    assert_int_equal(desk_dots(0, 1), desk_dots(0, 0) | UINT64_C(0x0D12) << 48);
    assert_int_equal(desk_dots(0, 3), desk_dots(0, 2) | UINT64_C(0x0204) << 48);
    assert_int_equal(desk_dots(0, 5), desk_dots(0, 4) | UINT64_C(0x0804) << 48);
}

TEST(past_eight_glyphs_a_letter_is_plain_and_none_on_screen_changes)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    assert_ok(lcd675_clear(lcd));
    assert_ok(lcd675_print(lcd, "áàâãçéêíóÚ€á"));
    assert_screen("@@@@@@@@oUE@");
    assert_int_equal(desk_dots(0, 11), desk_dots(0, 0));

    assert_ok(lcd675_goto(lcd, 0, 1));
    assert_ok(lcd675_print(lcd, "-"));
    assert_ok(lcd675_goto(lcd, 1, 0));
    assert_ok(lcd675_print(lcd, "óú"));
    assert_screen("@-@@@@@@oUE@|@u");
    assert_int_equal(desk.visible_glyph_changes, 0);
}

TEST(the_watch_on_visible_glyphs_sees_a_second_program_overwrite_one)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    assert_ok(lcd675_print(lcd, "ã"));
    assert_ok(lcd675_init(lcd, &desk.port, NULL));
    assert_ok(lcd675_print(lcd, "Ã"));
    desk_look();
    assert_int_not_equal(desk.visible_glyph_changes, 0);
}

TEST(a_later_run_keeps_the_earlier_glyphs_and_survives_a_restart)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    assert_ok(lcd675_print(lcd, "ã"));
    lcd675_memory saved = lcd->memory;
    assert_ok(lcd675_init(lcd, &desk.port, &(lcd675_options){.columns = 16, .rows = 2}));
    assert_ok(lcd675_resume(lcd, &saved));
    assert_ok(lcd675_print(lcd, "Ã"));
    assert_screen("@@");
    assert_int_equal(desk.visible_glyph_changes, 0);
    const uint64_t small = desk_dots(0, 0);

    saved = lcd->memory;
    desk_restart();
    assert_ok(lcd675_resume(lcd, &saved));
    assert_int_equal(dots_of(lcd, "ã", strlen("ã")), small);
}

TEST(damaged_memory_is_refused_or_harmless)
{
    uint64_t seed = 1;
    unsigned refused = 0;
    for (int round = 0; round < 2000; round++) {
        tape recording;
        lcd675 lcd;
        tape_open(&recording, &lcd, (lcd675_options){0});
        lcd675_memory memory = lcd.memory;
        for (int i = 0; i < 4; i++) {
            ((uint8_t *)&memory)[random_below(&seed, sizeof memory)] = random_next(&seed);
        }
        refused += lcd675_resume(&lcd, &memory) != LCD675_OK;
        lcd675_frame frame;
        lcd675_frame_overlay(&frame, &lcd);
        assert_ok(lcd675_frame_text(&frame, 0, 0, 16, LCD675_ALIGN_LEFT, "áàâãçéêíóú"));
        assert_ok(lcd675_print(&lcd, "ô\n\uE003"));
        assert_ok(lcd675_present(&lcd, &frame));
    }
    assert_in_range(refused, 1, 1999);
}

TEST(bad_utf8_is_refused_before_a_byte_is_sent)
{
    static const char *const bad[] = {"ok\xE3o",    "ok\xC1\x81",         "ok\xC3",
                                      "ok\x80",     "ok\xE0\x80\x80",     "ok\xED\xA0\x80",
                                      "ok\xFE\x01", "ok\xF4\x90\x80\x80", "ok\xF0\x8F\xBF\xBF"};
    tape recording;
    lcd675 lcd;
    tape_open(&recording, &lcd, (lcd675_options){0});
    lcd675_frame frame;
    lcd675_frame_blank(&frame, &lcd);
    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_int_equal(lcd675_text_valid(bad[i], strlen(bad[i])), 2);
        assert_int_equal(lcd675_print(&lcd, bad[i]), LCD675_ERROR_TEXT);
        assert_int_equal(lcd675_frame_text(&frame, 0, 0, 16, LCD675_ALIGN_LEFT, bad[i]),
                         LCD675_ERROR_TEXT);
    }
    assert_ok(lcd675_present(&lcd, &frame));
    assert_int_equal(recording.length, 0);
}

TEST(width_and_fit_count_cells_and_keep_a_letter_whole)
{
    assert_int_equal(lcd675_text_width("a\u0303o\u200Bガ"), 4);
    assert_int_equal(lcd675_text_fit("a\u0303o", 1), 3);
    assert_int_equal(lcd675_text_fit("aガ", 2), 1);
    assert_int_equal(lcd675_text_fit("aカ\u3099", 2), 1);
    assert_int_equal(lcd675_text_fit("ab", 0), 0);
    assert_int_equal(lcd675_text_fit("ab", 9), 2);
}

TEST(every_listed_letter_is_read_back_from_the_displays_dots)
{
    char letter[LCD675_LETTER_BYTES];
    char found[LCD675_LETTER_BYTES];
    for (size_t rom = 0; rom < COUNT(roms); rom++) {
        lcd675 *lcd = desk_open((desk_setup){.options.rom = roms[rom]});
        unsigned drawn = 0;
        for (size_t i = 0; lcd675_letter_text(i, letter); i++) {
            dots_of(lcd, letter, strlen(letter));
            const uint8_t code = desk.screen.codes[0][0];
            if (code < LCD675_GLYPH_SLOTS) {
                assert_non_null(lcd675_glyph_text(desk.screen.glyphs[code], found));
                assert_string_equal(found, letter);
                drawn++;
            }
        }
        assert_true(drawn >= (roms[rom] == LCD675_ROM_A00 ? 70 : 5));
    }
}

TEST(other_dots_are_no_letter)
{
    static const uint8_t others[][LCD675_GLYPH_HEIGHT] = {
        {0},
        {0x1F, 0x1F},
        {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F},
        {0x0D, 0x12, 0x0E, 0x01, 0x0F, 0x11, 0x0F, 0x01},
    };
    static const uint8_t with_unused_bits[] = {0xED, 0x12, 0x0E, 0x01, 0x0F, 0x11, 0x0F, 0x20};
    char text[LCD675_LETTER_BYTES];
    for (size_t i = 0; i < COUNT(others); i++) {
        assert_null(lcd675_glyph_text(others[i], text));
    }
    assert_string_equal(lcd675_glyph_text(with_unused_bits, text), "ã");
}
