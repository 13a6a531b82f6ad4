/* Big digits: seven segments, three cells wide. A narrow character, such as a colon, stands in the
 * gap between two, so that "12:34" and "25.5°C" fit in 16 columns.
 *
 *      a a a
 *      f   b
 *      g g g
 *      e   c
 *      d d d
 */
#include "frame.h"

#include <string.h>

#define DIGIT_WIDTH 3
#define NO_SEGMENTS (-1) /* not a wide character */

enum {
    A = 1,
    B = 2,
    C = 4,
    D = 8,
    E = 16,
    F = 32,
    G = 64
};

static TABLE uint8_t digit_segments[] = {
    A | B | C | D | E | F, B | C,         A | B | D | E | G,
    A | B | C | D | G,     B | C | F | G, A | C | D | F | G,
    A | C | D | E | F | G, A | B | C,     A | B | C | D | E | F | G,
    A | B | C | D | F | G,
};

static int segments_of(uint16_t symbol)
{
    switch (symbol) {
    case ' ':
        return 0;
    case '-':
    case u'−':
        return G;
    case 'C':
        return A | D | E | F;
    case 'F':
        return A | E | F | G;
    default:
        return symbol >= '0' && symbol <= '9' ? digit_segments[symbol - '0'] : NO_SEGMENTS;
    }
}

/* Portuguese and Spanish keyboards have the ordinal sign, which people type for degrees. */
static bool is_degree(uint16_t symbol)
{
    return symbol == u'°' || symbol == u'º';
}

static bool is_narrow(uint16_t symbol)
{
    return symbol == ':' || symbol == '.' || symbol == '%' || is_degree(symbol);
}

/* Two wide characters in a row need a column between them. */
static bool gap_follows(lcd675i_reader rest)
{
    return segments_of(lcd675i_read(&rest)) != NO_SEGMENTS;
}

size_t lcd675_big_width(const char *text)
{
    lcd675i_reader reader;
    if (!lcd675i_read_start(&reader, text, strlen(text))) {
        return 0;
    }
    size_t width = 0;
    for (uint16_t symbol; (symbol = lcd675i_read(&reader)) != SYMBOL_NONE;) {
        if (!is_narrow(symbol) && segments_of(symbol) == NO_SEGMENTS) {
            return 0;
        }
        width += is_narrow(symbol) ? 1U : DIGIT_WIDTH + (unsigned)gap_follows(reader);
    }
    return width;
}

/* `segments` holds those that cross one column of a digit. */
static uint16_t two_row_cell(unsigned segments, unsigned row)
{
    if (segments & (row == 0 ? B | F : C | E)) {
        return SYMBOL_BLOCK;
    }
    const bool top = row == 0 && (segments & A);
    const bool bottom = (segments & (row == 0 ? G : D)) != 0;
    if (top) {
        return bottom ? SYMBOL_TOP_BOTTOM : SYMBOL_TOP;
    }
    return bottom ? SYMBOL_BOTTOM : ' ';
}

static uint16_t four_row_cell(unsigned segments, unsigned row)
{
    /* Half a cell each, from the top. The eighth stays empty, so that g is in the middle. */
    static TABLE uint8_t halves[4][2] = {
        {A | B | F, B | F}, {B | F, B | C | E | F | G}, {C | E, C | E}, {C | D | E, 0}};
    const bool lower = (segments & halves[row][1]) != 0;
    if (segments & halves[row][0]) {
        return lower ? SYMBOL_BLOCK : SYMBOL_UPPER_HALF;
    }
    return lower ? SYMBOL_VBAR + LCD675_GLYPH_HEIGHT / 2 : ' ';
}

static uint16_t narrow_cell(uint16_t symbol, unsigned height, unsigned row)
{
    if (is_degree(symbol)) {
        return row == 0 ? u'°' : ' ';
    }
    if (symbol == ':') {
        return height == 2 || row == 1 || row == 2 ? SYMBOL_DOT : ' ';
    }
    if (row < height - 1) {
        return ' ';
    }
    if (symbol == '.') {
        return height == 2 ? SYMBOL_POINT : SYMBOL_DOT;
    }
    return symbol;
}

static void draw_row(uint16_t *cell, unsigned height, unsigned row, const char *text)
{
    static TABLE uint8_t crossing[DIGIT_WIDTH] = {A | D | G | E | F, A | D | G, A | D | G | B | C};
    lcd675i_reader reader;
    (void)lcd675i_read_start(&reader, text, strlen(text));
    for (uint16_t symbol; (symbol = lcd675i_read(&reader)) != SYMBOL_NONE;) {
        if (is_narrow(symbol)) {
            *cell++ = narrow_cell(symbol, height, row);
            continue;
        }
        const unsigned lit = (unsigned)segments_of(symbol);
        for (unsigned column = 0; column < DIGIT_WIDTH; column++) {
            const unsigned segments = lit & crossing[column];
            *cell++ = height == 2 ? two_row_cell(segments, row) : four_row_cell(segments, row);
        }
        if (gap_follows(reader)) {
            *cell++ = ' ';
        }
    }
}

lcd675_status lcd675_frame_big(lcd675_frame *frame, unsigned row, unsigned column, unsigned height,
                               const char *text)
{
    const size_t width = lcd675_big_width(text);
    if ((height != 2 && height != 4) || (width == 0 && *text != '\0')) {
        return LCD675_ERROR_ARGUMENT;
    }
    uint16_t *cells = lcd675i_area(frame, row, column, height, width);
    if (cells == NULL) {
        return LCD675_ERROR_POSITION;
    }
    for (unsigned i = 0; i < height; i++) {
        draw_row(&cells[(size_t)i * frame->columns], height, i, text);
    }
    return LCD675_OK;
}
