/* Symbols: what a cell should show, before a ROM and the glyph slots turn it into a code.
 *
 * A symbol is a Unicode character below U+10000. The library's own symbols lie among the
 * surrogates, which no valid text can name. */
#ifndef LCD675_CORE_SYMBOL_H
#define LCD675_CORE_SYMBOL_H

#include <lcd675.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* An AVR would copy constant tables to its scarce RAM. */
#if defined(__FLASH) && !defined(__STRICT_ANSI__)
#define TABLE const __flash
#else
#define TABLE const
#endif

#define SYMBOL_NONE       0U      /* the end of a text; an empty slot; a cell left as it is */
#define SYMBOL_CODE       0xD800U /* plus a character code */
#define SYMBOL_HBAR       0xD900U /* plus 1-4 columns of dots */
#define SYMBOL_VBAR       0xD910U /* plus 1-7 rows of dots */
#define SYMBOL_TOP        0xD920U /* the pieces of big digits */
#define SYMBOL_BOTTOM     0xD921U
#define SYMBOL_TOP_BOTTOM 0xD922U
#define SYMBOL_UPPER_HALF 0xD923U
#define SYMBOL_DOT        0xD924U
#define SYMBOL_POINT      0xD925U
#define SYMBOL_USER       0xDFFFU /* a slot that the caller has defined */
#define SYMBOL_BLOCK      0x2588U

#define NO_CODE (-1)

static inline bool symbol_is_code(uint16_t symbol)
{
    return (symbol & 0xFF00U) == SYMBOL_CODE;
}

static inline bool symbol_is_widget(uint16_t symbol)
{
    return (symbol & 0xFF00U) == SYMBOL_HBAR || symbol == SYMBOL_BLOCK;
}

/* text.c: reads UTF-8 as symbols, one for each cell, with '\n' and '\r' among them. */
typedef struct {
    const uint8_t *at;
    const uint8_t *end;
    uint16_t second; /* of a character that takes two cells */
} lcd675i_reader;

/* Returns false if the text is not UTF-8. */
bool lcd675i_read_start(lcd675i_reader *reader, const char *text, size_t length);
uint16_t lcd675i_read(lcd675i_reader *reader);
/* For text on one row: LF is a space, and CR is nothing. */
uint16_t lcd675i_read_in_row(lcd675i_reader *reader);

/* letters.c */
uint16_t lcd675i_canonical(uint16_t character);
/* `base` with one combining mark, or with several if `mark` is 0. */
uint16_t lcd675i_compose(uint16_t base, uint16_t mark);
/* Gives the first cell of a character, and sets `*second` if it takes two. */
uint16_t lcd675i_split(uint16_t character, uint16_t *second);
/* The next best thing to show. Repeated, it ends in a character that every ROM has. */
uint16_t lcd675i_plainer(uint16_t symbol);

/* rom.c: a character code, or NO_CODE. */
int lcd675i_rom_code(lcd675_rom rom, uint16_t symbol);

/* font.c: returns false if the library cannot draw the symbol. */
typedef struct {
    uint8_t rows[LCD675_GLYPH_HEIGHT];
    uint8_t preferred_slot;
} lcd675i_glyph;

bool lcd675i_draw(uint16_t symbol, lcd675i_glyph *glyph);
/* The letters of ROM A02 stand one row lower than those of A00, for which the font is drawn. */
void lcd675i_lower_letter(lcd675i_glyph *glyph);

#endif
