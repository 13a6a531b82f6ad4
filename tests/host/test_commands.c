/* Each command of the protocol, in each dialect, on the bench. */
#include <lcd675_protocol.h>

#include "desk.h"

static const uint8_t bell[] = {0x04, 0x0E, 0x0E, 0x0A, 0x1D, 0x00, 0x0C, 0x10};
#define BELL UINT64_C(0x040E0E0A1D000C10)

static const lcd675_dialect dialects[] = {LCD675_SPEAK_DEFAULT, LCD675_SPEAK_RAW,
                                          LCD675_SPEAK_UFPB_I2C};

TEST(goto_reaches_every_cell_of_every_size)
{
    static const uint8_t sizes[][2] = {{8, 1}, {40, 1}, {8, 2}, {40, 2}, {16, 4}, {20, 4}};
    for (size_t i = 0; i < COUNT(sizes) * COUNT(dialects); i++) {
        const unsigned columns = sizes[i % COUNT(sizes)][0];
        const unsigned rows = sizes[i % COUNT(sizes)][1];
        lcd675 *lcd = desk_open(
            (desk_setup){.options = {columns, rows, LCD675_ROM_A00, dialects[i / COUNT(sizes)]}});
        for (unsigned cell = columns * rows; cell-- > 0;) {
            assert_ok(lcd675_goto(lcd, cell / columns, cell % columns));
            assert_ok(lcd675_put_code(lcd, '!' + cell));
        }
        const lcdb_screen *screen = desk_look();
        for (unsigned cell = 0; cell < columns * rows; cell++) {
            assert_int_equal(screen->codes[cell / columns][cell % columns], '!' + cell);
        }
        assert_int_equal(lcd675_goto(lcd, rows, 0), LCD675_ERROR_POSITION);
        assert_int_equal(lcd675_goto(lcd, 0, columns), LCD675_ERROR_POSITION);
    }
}

TEST(every_code_prints_unless_the_dialect_cannot)
{
    for (size_t i = 0; i < COUNT(dialects); i++) {
        lcd675 *lcd = desk_open((desk_setup){.options.dialect = dialects[i]});
        for (unsigned code = 0; code <= 0xFF; code++) {
            const bool lacking =
                dialects[i] == LCD675_SPEAK_UFPB_I2C &&
                (code < 0x20 || (code >= 0x80 && code <= 0xC3) || code == 0xFD || code == 0xFE);
            assert_ok(lcd675_goto(lcd, 0, 0));
            assert_int_equal(lcd675_put_code(lcd, code),
                             lacking ? LCD675_ERROR_UNSUPPORTED : LCD675_OK);
            rig_run_for(&desk.rig, 2 * LCDB_MS);
            rig_screen(&desk.rig, &desk.screen);
            assert_true(lacking || desk.screen.codes[0][0] == code);
        }
    }
}

TEST(the_cursor_the_light_and_the_shift_obey_in_every_dialect)
{
    for (size_t i = 0; i < COUNT(dialects); i++) {
        lcd675 *lcd = desk_open((desk_setup){.options.dialect = dialects[i]});
        assert_ok(lcd675_clear(lcd));
        assert_ok(lcd675_print(lcd, "0123456789abcdef\r\nab\nc"));
        assert_ok(lcd675_move(lcd, -2));
        assert_ok(lcd675_print(lcd, "<"));
        assert_ok(lcd675_move(lcd, 3));
        assert_ok(lcd675_print(lcd, ">"));
        assert_ok(lcd675_backlight(lcd, false));
        assert_ok(lcd675_cursor(lcd, LCD675_CURSOR_BLINK));
        assert_screen("0123456789abcdef|ab             <|c  >");
        assert_true(desk.screen.blink && !desk.screen.underline && !desk.screen.backlight);

        assert_ok(lcd675_shift(lcd, -3));
        assert_ok(lcd675_shift(lcd, 1));
        assert_ok(lcd675_display(lcd, false));
        assert_ok(lcd675_backlight(lcd, true));
        assert_screen("");
        assert_true(desk.screen.shift == 2 && desk.screen.backlight);

        assert_ok(lcd675_home(lcd));
        assert_ok(lcd675_display(lcd, true));
        assert_ok(lcd675_print(lcd, "H"));
        assert_screen("H123456789abcdef|ab             <|c  >");
        assert_true(desk.screen.blink);
        assert_ok(lcd675_clear(lcd));
        assert_screen("");
    }
}

TEST(a_dialect_without_glyphs_gets_plain_letters)
{
    lcd675 *lcd = desk_open((desk_setup){.options.dialect = LCD675_SPEAK_UFPB_I2C});
    assert_int_equal(lcd675_print(lcd, "a\nb"), LCD675_ERROR_UNSUPPORTED);
    assert_ok(lcd675_print(lcd, "Tensão 25°C ·ｱ"));
    assert_screen("Tensao 25°C .?");
}

TEST(whatever_follows_a_glyph_is_not_taken_for_its_rows)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    assert_ok(lcd675_define_glyph(lcd, 2, bell));
    assert_ok(lcd675_init(lcd, &desk.port, NULL));
    assert_ok(lcd675_print(lcd, "\n\uE002"));
    assert_ok(lcd675_send(lcd, (const uint8_t *)"\xFE\x40\x1F", 3));
    assert_ok(lcd675_put_code(lcd, 2));
    assert_screen("|@@");
    assert_int_equal(desk_dots(1, 0), BELL);
    assert_int_equal(desk_dots(1, 1), BELL);
}

TEST(the_callers_glyph_moves_a_letter_aside_and_keeps_its_slot)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    assert_ok(lcd675_clear(lcd));
    assert_ok(lcd675_print(lcd, "ã.ã."));
    const unsigned slot = desk_look()->codes[0][0];
    const uint64_t letter = desk_dots(0, 0);

    assert_ok(lcd675_define_glyph(lcd, slot, bell));
    assert_ok(lcd675_print(lcd, "áàâçéêí"));
    assert_screen("@.@.@@@@@@i");
    assert_int_equal(desk_dots(0, 0), letter);
    assert_int_equal(desk_dots(0, 2), letter);
    assert_memory_equal(desk.screen.glyphs[slot], bell, sizeof bell);

    assert_ok(lcd675_release_glyph(lcd, slot));
    assert_ok(lcd675_print(lcd, "í"));
    assert_screen("@.@.@@@@@@i@");
    assert_int_equal(desk.visible_glyph_changes, 0);
}

TEST(healing_gives_a_right_screen_with_its_glyphs_after_a_fault)
{
    static const lcdb_fault_kind faults[] = {LCDB_FAULT_STRAY_STROBE, LCDB_FAULT_DISPLAY_BROWN_OUT};
    for (size_t i = 0; i < COUNT(faults); i++) {
        lcd675 *lcd = desk_open((desk_setup){0});
        assert_ok(lcd675_define_glyph(lcd, 0, bell));
        desk_look();
        lcdb_module_inject(&desk.rig.module, (lcdb_fault){.kind = faults[i], .seed = 5});
        assert_ok(lcd675_send(lcd, (const uint8_t *)"noise\x1D", 6));
        assert_ok(lcd675_heal(lcd));
        assert_ok(lcd675_print(lcd, "ok\uE000"));
        assert_true(rig_settle(&desk.rig));
        lcdb_module_clear_log(&desk.rig.module);
        assert_screen("ok@");
        assert_int_equal(desk_dots(0, 2), BELL);
    }
}

static bool unplugged(void *user, const uint8_t *bytes, size_t length)
{
    (void)user;
    (void)bytes;
    (void)length;
    return false;
}

TEST(a_frame_that_the_port_lost_is_sent_again_whole)
{
    lcd675 *lcd = desk_open((desk_setup){0});
    lcd675_frame frame;
    lcd675_frame_blank(&frame, lcd);
    assert_ok(lcd675_frame_text(&frame, 1, 0, 16, LCD675_ALIGN_LEFT, "pão"));
    lcd->port.write = unplugged;
    assert_int_equal(lcd675_present(lcd, &frame), LCD675_ERROR_PORT);
    lcd->port.write = desk.port.write;
    assert_ok(lcd675_present(lcd, &frame));
    assert_screen("|p@o");
    assert_int_not_equal(desk_dots(1, 1), 0);
}

TEST(values_that_the_module_lacks_are_refused)
{
    tape recording;
    lcd675 lcd;
    tape_open(&recording, &lcd, (lcd675_options){0});
    assert_int_equal(lcd675_define_glyph(&lcd, 8, bell), LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_define_glyph(&lcd, 0, (const uint8_t[8]){0, 0xC1}),
                     LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_release_glyph(&lcd, 8), LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_cursor(&lcd, (lcd675_cursor_style)4), LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_store(&lcd, LCD675_EEPROM_BYTES, 0), LCD675_ERROR_ARGUMENT);
    assert_int_equal(lcd675_store(&lcd, 0, 0), LCD675_ERROR_UNSUPPORTED);
    assert_int_equal(lcd675_heal(&lcd), LCD675_ERROR_UNSUPPORTED);
    assert_int_equal(recording.length, 0);

    lcd675_port port = {.write = tape_write};
    assert_int_equal(lcd675_init(&lcd, &port, &(lcd675_options){.columns = 21, .rows = 4}),
                     LCD675_ERROR_ARGUMENT);
    port.baud = 115200;
    assert_int_equal(lcd675_init(&lcd, &port, NULL), LCD675_ERROR_ARGUMENT);
    port.baud = 19200;
    assert_int_equal(lcd675_init(&lcd, &port, NULL), LCD675_ERROR_UNSUPPORTED);
}
