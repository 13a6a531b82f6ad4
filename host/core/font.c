/* The glyphs that the library draws. Rows run from the top, and bit 4 is the left dot. */
#include "symbol.h"

#include <string.h>

#define GRAVE      0x08, 0x04
#define ACUTE      0x02, 0x04
#define CIRCUMFLEX 0x04, 0x0A
#define TILDE      0x0D, 0x12
#define DIAERESIS  0x0A, 0x00

/* Five rows under an accent, on the ROM's base line. A small o has four, which sets it apart from
 * the capital. */
#define SMALL_A   0x0E, 0x01, 0x0F, 0x11, 0x0F
#define SMALL_E   0x0E, 0x11, 0x1F, 0x10, 0x0E
#define SMALL_I   0x00, 0x0C, 0x04, 0x04, 0x0E
#define SMALL_O   0x00, 0x0E, 0x11, 0x11, 0x0E
#define SMALL_U   0x11, 0x11, 0x11, 0x13, 0x0D
#define SMALL_Y   0x11, 0x11, 0x0F, 0x01, 0x0E
#define CAPITAL_A 0x0E, 0x11, 0x1F, 0x11, 0x11
#define CAPITAL_E 0x1F, 0x10, 0x1E, 0x10, 0x1F
#define CAPITAL_I 0x0E, 0x04, 0x04, 0x04, 0x0E
#define CAPITAL_N 0x11, 0x19, 0x15, 0x13, 0x11
#define CAPITAL_O 0x0E, 0x11, 0x11, 0x11, 0x0E
#define CAPITAL_U 0x11, 0x11, 0x11, 0x11, 0x0E
#define CAPITAL_Y 0x11, 0x0A, 0x04, 0x04, 0x04

/* The preferred slot counts down from 7, eight entries to a round. The order keeps each language's
 * commonest letters apart, for programs that know nothing of each other's glyphs. */
static TABLE struct {
    uint16_t symbol;
    uint8_t rows[LCD675_GLYPH_HEIGHT];
} font[] = {
    {u'ã', {TILDE, SMALL_A}},
    {u'é', {ACUTE, SMALL_E}},
    {u'ç', {0x00, 0x00, 0x0E, 0x10, 0x11, 0x0E, 0x04, 0x0C}},
    {u'á', {ACUTE, SMALL_A}},
    {u'í', {ACUTE, SMALL_I}},
    {u'ó', {ACUTE, SMALL_O}},
    {u'ê', {CIRCUMFLEX, SMALL_E}},
    {u'õ', {TILDE, SMALL_O}},

    {u'è', {GRAVE, SMALL_E}},
    {u'ß', {0x0C, 0x12, 0x12, 0x16, 0x11, 0x11, 0x16, 0x10}},
    {u'¿', {0x04, 0x00, 0x04, 0x08, 0x10, 0x11, 0x0E}},
    {u'ô', {CIRCUMFLEX, SMALL_O}},
    {u'à', {GRAVE, SMALL_A}},
    {u'â', {CIRCUMFLEX, SMALL_A}},
    {u'ú', {ACUTE, SMALL_U}},
    {u'€', {0x07, 0x08, 0x1E, 0x08, 0x1E, 0x08, 0x07}},

    {u'Ã', {TILDE, CAPITAL_A}},
    {u'É', {ACUTE, CAPITAL_E}},
    {u'Ç', {0x0E, 0x11, 0x10, 0x10, 0x11, 0x0E, 0x04, 0x0C}},
    {u'Á', {ACUTE, CAPITAL_A}},
    {u'Í', {ACUTE, CAPITAL_I}},
    {u'Ó', {ACUTE, CAPITAL_O}},
    {u'Ê', {CIRCUMFLEX, CAPITAL_E}},
    {u'Õ', {TILDE, CAPITAL_O}},

    {u'È', {GRAVE, CAPITAL_E}},
    {u'ẞ', {0x1F, 0x11, 0x12, 0x16, 0x11, 0x11, 0x16}},
    {u'Ñ', {TILDE, CAPITAL_N}},
    {u'Ô', {CIRCUMFLEX, CAPITAL_O}},
    {u'À', {GRAVE, CAPITAL_A}},
    {u'Â', {CIRCUMFLEX, CAPITAL_A}},
    {u'Ú', {ACUTE, CAPITAL_U}},
    {u'¡', {0x04, 0x00, 0x04, 0x04, 0x04, 0x04, 0x04}},

    {u'Ä', {DIAERESIS, CAPITAL_A}},
    {u'ë', {DIAERESIS, SMALL_E}},
    {u'Ö', {0x11, 0x0E, 0x11, 0x11, 0x11, 0x11, 0x0E}},
    {u'Ü', {DIAERESIS, CAPITAL_U}},
    {u'ï', {DIAERESIS, SMALL_I}},
    {u'û', {CIRCUMFLEX, SMALL_U}},
    {u'ù', {GRAVE, SMALL_U}},
    {u'î', {CIRCUMFLEX, SMALL_I}},

    {u'Ë', {DIAERESIS, CAPITAL_E}},
    {u'Ì', {GRAVE, CAPITAL_I}},
    {u'Î', {CIRCUMFLEX, CAPITAL_I}},
    {u'Ï', {DIAERESIS, CAPITAL_I}},
    {u'Ò', {GRAVE, CAPITAL_O}},
    {u'Ù', {GRAVE, CAPITAL_U}},
    {u'Û', {CIRCUMFLEX, CAPITAL_U}},
    {u'Ý', {ACUTE, CAPITAL_Y}},
    {u'Ÿ', {DIAERESIS, CAPITAL_Y}},
    {u'ì', {GRAVE, SMALL_I}},
    {u'ò', {GRAVE, SMALL_O}},
    {u'ý', {ACUTE, SMALL_Y}},
    {u'ÿ', {DIAERESIS, SMALL_Y}},
    {u'Å', {0x04, 0x0A, 0x04, 0x0E, 0x11, 0x1F, 0x11}},
    {u'å', {0x04, 0x0A, 0x04, 0x0F, 0x11, 0x13, 0x0D}},
    {u'Æ', {0x0F, 0x14, 0x14, 0x1F, 0x14, 0x14, 0x17}},
    {u'æ', {0x00, 0x00, 0x1A, 0x05, 0x0F, 0x14, 0x0B}},
    {u'Œ', {0x0F, 0x14, 0x14, 0x17, 0x14, 0x14, 0x0F}},
    {u'œ', {0x00, 0x00, 0x0A, 0x15, 0x17, 0x14, 0x0B}},
    {u'Ø', {0x01, 0x0E, 0x13, 0x15, 0x15, 0x19, 0x0E, 0x10}},
    {u'ø', {0x00, 0x00, 0x0D, 0x12, 0x15, 0x09, 0x16}},

    {'\\', {0x00, 0x10, 0x08, 0x04, 0x02, 0x01}},
    {'~', {0x00, 0x00, 0x08, 0x15, 0x02}},
    {u'ª', {0x0E, 0x01, 0x0F, 0x11, 0x0F, 0x00, 0x1F}},
    {u'º', {0x0E, 0x11, 0x11, 0x11, 0x0E, 0x00, 0x1F}},
    {u'«', {0x00, 0x05, 0x0A, 0x14, 0x0A, 0x05}},
    {u'»', {0x00, 0x14, 0x0A, 0x05, 0x0A, 0x14}},
    {u'§', {0x0F, 0x10, 0x0E, 0x11, 0x0E, 0x01, 0x1E}},
    {u'±', {0x04, 0x04, 0x1F, 0x04, 0x04, 0x00, 0x1F}},
    {u'²', {0x0C, 0x02, 0x04, 0x08, 0x0E}},
    {u'³', {0x0E, 0x02, 0x06, 0x02, 0x0E}},
    {u'…', {0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x15}},
    {u'↑', {0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04}},
    {u'↓', {0x04, 0x04, 0x04, 0x04, 0x15, 0x0E, 0x04}},
    {u'♥', {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04}},
    {u'✓', {0x00, 0x01, 0x03, 0x16, 0x1C, 0x08}},

    /* The pieces of bars and big digits come after every letter. */
    {SYMBOL_BLOCK, {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F}},
    {SYMBOL_TOP, {0x1F, 0x1F}},
    {SYMBOL_BOTTOM, {0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F}},
    {SYMBOL_TOP_BOTTOM, {0x1F, 0x1F, 0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F}},
    {SYMBOL_UPPER_HALF, {0x1F, 0x1F, 0x1F, 0x1F}},
    {SYMBOL_DOT, {0x00, 0x00, 0x0E, 0x0E, 0x0E}},
    {SYMBOL_POINT, {0x00, 0x00, 0x00, 0x00, 0x00, 0x0E, 0x0E, 0x0E}},
};

static void draw_bar(uint16_t symbol, lcd675i_glyph *glyph)
{
    const uint8_t dots = symbol & 0x0FU;
    for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
        if (symbol < SYMBOL_VBAR) {
            glyph->rows[row] = (uint8_t)(0x1FU & ~(0x1FU >> dots));
        } else {
            glyph->rows[row] = row + dots >= LCD675_GLYPH_HEIGHT ? 0x1F : 0x00;
        }
    }
    glyph->preferred_slot = (uint8_t)(dots - 1) % LCD675_GLYPH_SLOTS;
}

static void copy_glyph(size_t index, lcd675i_glyph *glyph)
{
    for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
        glyph->rows[row] = font[index].rows[row];
    }
    glyph->preferred_slot = (uint8_t)(LCD675_GLYPH_SLOTS - 1 - index % LCD675_GLYPH_SLOTS);
}

bool lcd675i_draw(uint16_t symbol, lcd675i_glyph *glyph)
{
    if (symbol > SYMBOL_HBAR && symbol < SYMBOL_TOP) {
        draw_bar(symbol, glyph);
        return true;
    }
    for (size_t i = 0; i < COUNT(font); i++) {
        if (font[i].symbol == symbol) {
            copy_glyph(i, glyph);
            return true;
        }
    }
    return false;
}

void lcd675i_lower_letter(lcd675i_glyph *glyph)
{
    if (glyph->rows[LCD675_GLYPH_HEIGHT - 1] == 0) {
        memmove(glyph->rows + 1, glyph->rows, LCD675_GLYPH_HEIGHT - 1);
        glyph->rows[0] = 0;
    }
}

static bool is_letter(size_t index)
{
    return index < COUNT(font) && !symbol_is_widget(font[index].symbol);
}

const char *lcd675_letter_text(size_t index, char text[LCD675_LETTER_BYTES])
{
    if (!is_letter(index)) {
        return NULL;
    }
    static TABLE uint8_t utf8_leads[] = {0x00, 0xC0, 0xE0};
    unsigned bits = font[index].symbol;
    const size_t last = bits < 0x80 ? 0 : bits < 0x800 ? 1 : 2;
    for (size_t i = last; i > 0; i--, bits >>= 6) {
        text[i] = (char)(0x80U | (bits & 0x3FU));
    }
    text[0] = (char)(utf8_leads[last] | bits);
    text[last + 1] = '\0';
    return text;
}

const char *lcd675_glyph_text(const uint8_t dots[LCD675_GLYPH_HEIGHT],
                              char text[LCD675_LETTER_BYTES])
{
    uint8_t shown[LCD675_GLYPH_HEIGHT];
    for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
        shown[row] = dots[row] & 0x1FU;
    }
    for (size_t i = 0; is_letter(i); i++) {
        lcd675i_glyph for_a00;
        copy_glyph(i, &for_a00);
        lcd675i_glyph for_a02 = for_a00;
        lcd675i_lower_letter(&for_a02);
        if (memcmp(shown, for_a00.rows, sizeof shown) == 0 ||
            memcmp(shown, for_a02.rows, sizeof shown) == 0) {
            return lcd675_letter_text(i, text);
        }
    }
    return NULL;
}
