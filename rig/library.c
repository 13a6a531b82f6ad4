#include "library.h"

#include "letters.h"

#include <lcd675_protocol.h>

#include "links.h"

#define LINE_CELLS  40
#define SECOND_LINE 0x40
#define SET_ADDRESS 0x80

lcd675_settings rig_stored_settings(const lcd_rig *rig)
{
    lcd675_settings stored;
    if (rig_link_describe(rig->link)->has_baud && rig->module.options.jumper) {
        lcd675_settings_default(&stored);
    } else {
        lcd675_settings_decode(&stored, rig->module.pic.eeprom);
    }
    return stored;
}

void rig_init_library(const lcd_rig *rig, lcd675 *library, const lcd675_port *port)
{
    const lcd675_settings stored = rig_stored_settings(rig);
    const lcdb_module_options *glass = &rig->module.options;
    const lcd675_options options = {
        .columns = rig->built_in ? stored.columns : (uint8_t)glass->columns,
        .rows = rig->built_in ? stored.rows : (uint8_t)glass->rows,
        .rom = glass->rom == LCDB_ROM_A02 ? LCD675_ROM_A02 : LCD675_ROM_A00,
        .dialect = stored.dialect,
    };
    lcd675_init(library, port, &options);
}

lcd675_status rig_point_at(lcd675 *library, const lcdb_screen *screen, unsigned row,
                           unsigned column)
{
    /* Rows 2 and 3 continue rows 0 and 1 in DDRAM. */
    const unsigned line = row % 2;
    const unsigned length = screen->two_lines ? LINE_CELLS : 2 * LINE_CELLS;
    const unsigned place = (row / 2 * screen->columns + column + screen->shift) % length;
    const unsigned columns = library->options.columns;
    const unsigned its_row = line + 2 * (place / columns);
    if (its_row < library->options.rows) {
        return lcd675_goto(library, its_row, place % columns);
    }
    const uint8_t hidden_cell[] = {LCD675_INSTRUCTION,
                                   (uint8_t)(SET_ADDRESS + line * SECOND_LINE + place)};
    return lcd675_send(library, hidden_cell, sizeof hidden_cell);
}

static bool discard(void *user, const uint8_t *bytes, size_t count)
{
    (void)user;
    (void)bytes;
    (void)count;
    return true;
}

/* A letter lands in this slot because every other is taken. */
static void rehearse_slot(lcd675 *copy, const lcdb_screen *screen, unsigned slot)
{
    char text[LCD675_LETTER_BYTES];
    const char *letter = lcd675_glyph_text(screen->glyphs[slot], text);
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            const uint8_t code = screen->stored[row][column];
            if (code < 2 * LCDB_GLYPHS && code % LCDB_GLYPHS == slot) {
                rig_point_at(copy, screen, row, column);
                lcd675_release_glyph(copy, slot);
                if (letter) {
                    lcd675_print(copy, letter);
                    rig_point_at(copy, screen, row, column);
                }
                lcd675_put_code(copy, code);
            }
        }
    }
}

/* The library learns a screen only by drawing it, so a copy draws this one into nothing. */
void rig_take_over_screen(const lcd_rig *rig, lcd675 *library)
{
    static const uint8_t no_dots[LCD675_GLYPH_HEIGHT] = {0};
    lcdb_screen screen;
    rig_screen(rig, &screen);
    lcd675 copy;
    lcd675_init(&copy, &(lcd675_port){.write = discard}, &library->options);
    for (unsigned slot = 0; slot < LCDB_GLYPHS; slot++) {
        lcd675_define_glyph(&copy, slot, no_dots);
    }
    for (unsigned slot = 0; slot < LCDB_GLYPHS; slot++) {
        rehearse_slot(&copy, &screen, slot);
    }
    for (unsigned slot = 0; slot < LCDB_GLYPHS; slot++) {
        lcd675_release_glyph(&copy, slot);
    }
    lcd675_cursor(&copy, rig_cursor_style(&screen));
    lcd675_display(&copy, screen.display_on);
    lcd675_shift(&copy, -screen.shift);
    if (screen.cursor_on_screen) {
        rig_point_at(&copy, &screen, screen.cursor_row, screen.cursor_column);
    } else {
        lcd675_send(&copy, NULL, 0);
    }
    lcd675_resume(library, &copy.memory);
}

lcd675_cursor_style rig_cursor_style(const lcdb_screen *screen)
{
    return (screen->underline ? LCD675_CURSOR_UNDERLINE : 0U) |
           (screen->blink ? LCD675_CURSOR_BLINK : 0U);
}
