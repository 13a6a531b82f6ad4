/* The display as it is seen, and as it is read aloud. */
#include "state.h"

#include <lcd675.h>
#include <lcdbench/picture.h>
#include <string.h>

#define PICTURE_BYTES ((size_t)6 * 1024 * 1024)

static lcdb_screen screen;
static lcdb_ns blink_time;
static uint8_t pixels[PICTURE_BYTES];

bool web_look(void)
{
    lcdb_screen seen;
    rig_screen(&web_rig, &seen);
    const bool second_phase = seen.blink && seen.blink_ns && web_rig.module.now / seen.blink_ns % 2;
    const lcdb_ns time = second_phase ? seen.blink_ns : 0;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): screen.h promises zero padding. */
    const bool changed = time != blink_time || memcmp(&seen, &screen, sizeof seen) != 0;
    memcpy(&screen, &seen, sizeof screen);
    blink_time = time;
    return changed;
}

void *web_screen(void)
{
    return &screen;
}

size_t web_screen_size(void)
{
    return sizeof screen;
}

unsigned web_columns(void)
{
    return screen.columns;
}

unsigned web_rows(void)
{
    return screen.rows;
}

bool web_backlight_is_on(void)
{
    return screen.backlight;
}

int web_cursor_cell(void)
{
    return screen.cursor_on_screen ? screen.cursor_row * screen.columns + screen.cursor_column : -1;
}

const char *web_cell_text(unsigned row, unsigned column)
{
    static char text[LCD675_LETTER_BYTES];
    const uint8_t code = screen.codes[row][column];
    const char *letter =
        code < 2 * LCDB_GLYPHS ? lcd675_glyph_text(screen.glyphs[code % LCDB_GLYPHS], text) : NULL;
    return letter ? letter : lcdb_rom_text(screen.rom, code);
}

static const unsigned *in_dots(lcdb_rectangle box, unsigned scale)
{
    static unsigned numbers[4];
    numbers[0] = box.x / scale;
    numbers[1] = box.y / scale;
    numbers[2] = box.width / scale;
    numbers[3] = box.height / scale;
    return numbers;
}

const unsigned *web_picture_box(void)
{
    return in_dots(lcdb_picture_size(&screen, LCDB_PICTURE_SCALE), LCDB_PICTURE_SCALE);
}

const unsigned *web_cell_box(unsigned row, unsigned column)
{
    return in_dots(lcdb_picture_cell(&screen, LCDB_PICTURE_SCALE, row, column), LCDB_PICTURE_SCALE);
}

static const uint8_t *draw(unsigned scale, lcdb_ns time)
{
    return lcdb_picture_draw(&screen, scale, time, pixels, sizeof pixels) ? pixels : NULL;
}

const uint8_t *web_draw(unsigned scale)
{
    return draw(scale, blink_time);
}

const uint8_t *web_draw_still(void)
{
    return draw(LCDB_PICTURE_SCALE, 0);
}

unsigned web_still_scale(void)
{
    return LCDB_PICTURE_SCALE;
}
