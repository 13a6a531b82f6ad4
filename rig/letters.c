#include "letters.h"

#include <string.h>

#include <lcd675.h>

static const char *letter_of(const lcdb_screen *screen, unsigned code,
                             char text[LCD675_LETTER_BYTES])
{
    return code < 2 * LCDB_GLYPHS && screen->font == LCDB_FONT_5X8
               ? lcd675_glyph_text(screen->glyphs[code % LCDB_GLYPHS], text)
               : NULL;
}

const char *rig_row_text(const lcdb_screen *screen, unsigned row, char text[LCDB_ROW_TEXT_SIZE])
{
    size_t used = 0;
    for (unsigned column = 0; row < screen->rows && column < screen->columns; column++) {
        char letter[LCD675_LETTER_BYTES];
        const uint8_t code = screen->codes[row][column];
        const char *cell =
            letter_of(screen, code, letter) ? letter : lcdb_rom_text(screen->rom, code);
        while (*cell) {
            text[used++] = *cell++;
        }
    }
    text[used] = '\0';
    return text;
}

unsigned rig_glyphs_shown(const lcdb_screen *screen)
{
    unsigned shown = 0;
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            const uint8_t code = screen->codes[row][column];
            shown |= code < 2 * LCDB_GLYPHS ? 1U << code % LCDB_GLYPHS : 0;
        }
    }
    return shown;
}

unsigned rig_pictures_shown(const lcdb_screen *screen)
{
    unsigned shown = rig_glyphs_shown(screen);
    for (unsigned glyph = 0; shown >> glyph; glyph++) {
        char letter[LCD675_LETTER_BYTES];
        shown &= letter_of(screen, glyph, letter) ? ~(1U << glyph) : ~0U;
    }
    return shown;
}

bool rig_same_text(const lcdb_screen *one, const lcdb_screen *other)
{
    if (memcmp(one->codes, other->codes, sizeof one->codes) != 0) {
        return false;
    }
    const unsigned shown = rig_glyphs_shown(one);
    for (unsigned glyph = 0; shown >> glyph; glyph++) {
        if ((shown >> glyph & 1) &&
            memcmp(one->glyphs[glyph], other->glyphs[glyph], LCDB_GLYPH_ROWS) != 0) {
            return false;
        }
    }
    return true;
}
