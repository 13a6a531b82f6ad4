/* Watches what the program means to send, and gathers the clues from which notes.c chooses. */
#include "internal.h"

#define LINE_2       0x40U
#define GLYPH_CODES  (2 * LCDB_GLYPHS)
#define DEGREE_SIGN  0xDF
#define HALF_OF_16X1 8

static bool is_printable(unsigned code)
{
    return code >= ' ' && code <= '~';
}

static bool is_letter_or_digit(unsigned code)
{
    return (code | 0x20) - 'a' < 26 || code - '0' < 10;
}

static void watch_place(lcdb_hd44780 *lcd, lcdb_ns time, uint8_t code)
{
    const lcdbi_controller *controller = &lcd->forgiving.controller;
    const bool line_2 = controller->address_counter & LINE_2;
    const unsigned place = controller->address_counter % LINE_2;
    if (lcd->options.rows == 1 && code != ' ' && (line_2 || place >= HALF_OF_16X1)) {
        lcdbi_add_clue(lcd, line_2 ? CLUE_PRINTED_LINE_2 : CLUE_PRINTED_RIGHT_HALF, time);
    }
    if (!controller->data_register_loaded) { /* the address has not just been set */
        return;
    }
    /* A 16x4's rows 2 and 3 start at 10 and 50, four cells before a 20x4's. */
    if (place >= 0x10 && place < 0x14) {
        lcdbi_add_clue(lcd, line_2 ? CLUE_ROW_AT_50 : CLUE_ROW_AT_10, time);
    } else if (place == 0x14) {
        lcdbi_add_clue(lcd, line_2 ? CLUE_ROW_AT_54 : CLUE_ROW_AT_14, time);
    }
}

/* The ROM's katakana are codes A1 to DE. Two of them may look like UTF-8, but a word does not. */
static void watch_encoding(lcdb_hd44780 *lcd, lcdb_ns time, uint8_t code)
{
    uint8_t *awaited = &lcd->forgiving.utf8_awaited;
    if (*awaited > 0 && (code & 0xC0) == 0x80) {
        if (--*awaited == 0) {
            lcdbi_add_clue(lcd, CLUE_UTF8, time);
        }
        return;
    }
    /* The leading bytes of Latin, Greek and Cyrillic letters, and of signs such as the euro's. */
    const bool leads = (code >= 0xC2 && code <= 0xC5) || (code >= 0xCE && code <= 0xD1);
    if (*awaited == 1 || (!leads && code > 0xA0 && code < DEGREE_SIGN)) {
        lcdbi_add_clue(lcd, CLUE_NOT_UTF8, time);
    }
    *awaited = code == 0xE2 ? 2 : leads;
}

static void watch_print(lcdb_hd44780 *lcd, const lcdbi_strobe *last, uint8_t code)
{
    const lcdb_ns time = last->fall;
    lcdbi_add_clue(lcd, CLUE_PRINTED, time);
    if (lcd->forgiving.controller.display_on) {
        lcdbi_add_clue(lcd, CLUE_SHOWN, time);
    }
    if (code < GLYPH_CODES) {
        lcdbi_add_clue(lcd, CLUE_PRINTED_GLYPH, time);
    }
    if (lcd->options.mid_run && !lcdbi_has_clue(lcd, CLUE(CLUE_ADDRESSED))) {
        lcdbi_add_clue(lcd, CLUE_PRINTED_BLIND, time);
    }
    if (lcd->forgiving.controller.eight_bit && last->narrow) {
        lcdbi_add_clue(lcd, CLUE_PRINTED_NIBBLE, time);
    }
    watch_place(lcd, time, code);
    watch_encoding(lcd, time, code);
}

/* A glyph's row has five dots, so nearly every program leaves the top three bits clear. */
static void watch_glyph_row(lcdb_hd44780 *lcd, lcdb_ns time, uint8_t row)
{
    lcdbi_forgiving *forgiving = &lcd->forgiving;
    if (is_printable(row) && is_printable(forgiving->last_row) &&
        (is_letter_or_digit(row) || is_letter_or_digit(forgiving->last_row))) {
        lcdbi_add_clue(lcd,
                       forgiving->plain_rows >= LCDB_GLYPH_ROWS - 1 ? CLUE_TEXT_AFTER_GLYPH
                                                                    : CLUE_TEXT_AS_GLYPH,
                       time);
    }
    if (row < ' ' && forgiving->plain_rows < LCDB_GLYPH_ROWS) {
        forgiving->plain_rows++;
    }
    forgiving->last_row = row;
    forgiving->glyphs_defined |=
        (uint8_t)(1U << forgiving->controller.address_counter / LCDB_GLYPH_ROWS);
}

/* A 4-bit driver may leave anything on DB0-DB3 that it has at hand: zeros, or either nibble. */
static void watch_low_pins(lcdb_hd44780 *lcd, const lcdbi_strobe *last)
{
    const unsigned first = lcd->forgiving.first.meant_pins & LCDB_HD44780_DB;
    const unsigned second = last->meant_pins & LCDB_HD44780_DB;
    const unsigned low = second & LCDB_HD44780_DB0_3;
    const unsigned first_low = first & LCDB_HD44780_DB0_3;
    if (low == first_low || low == first >> 4 || first_low == second >> 4) {
        return;
    }
    if (!(last->meant_pins & PIN_RS)) {
        lcdbi_add_clue(lcd, CLUE_LOW_PINS_SET_UP, last->fall);
    } else if (is_printable(first) && is_printable(second)) {
        lcdbi_add_clue(lcd, CLUE_WHOLE_BYTES, last->fall);
    }
}

static void watch_instruction(lcdb_hd44780 *lcd, const lcdbi_strobe *last, uint8_t value)
{
    lcdbi_forgiving *forgiving = &lcd->forgiving;
    const unsigned instruction = lcdbi_instruction_of(value);
    if (instruction & (SET_DDRAM_ADDRESS | SET_CGRAM_ADDRESS | RETURN_HOME | CLEAR_DISPLAY)) {
        lcdbi_add_clue(lcd, CLUE_ADDRESSED, last->fall);
        forgiving->plain_rows = 0;
        forgiving->last_row = 0;
    }
    if (instruction == CLEAR_DISPLAY) {
        lcd->clues &= ~CLUE(CLUE_PRINTED_BLIND);
    }
    if (instruction == FUNCTION_SET && !(value & FUNCTION_8_BIT)) {
        lcd->clues &= ~CLUE(CLUE_PRINTED_NIBBLE);
    }
    const bool whole = forgiving->controller.eight_bit
                           ? !last->narrow
                           : !lcdbi_begins_anew(&forgiving->first, last);
    if (instruction == SET_DDRAM_ADDRESS && whole && forgiving->controller.function_was_set &&
        !lcdbi_controller_ddram_has(&forgiving->controller, value & DDRAM_MASK)) {
        lcdbi_add_clue(lcd, CLUE_NO_SUCH_ADDRESS, last->fall);
    }
}

void lcdbi_clues_watch(lcdb_hd44780 *lcd, const lcdbi_strobe *last, uint8_t value)
{
    const lcdbi_controller *controller = &lcd->forgiving.controller;
    const lcdb_hd44780_access access = lcdbi_access_of(last->meant_pins);
    if (controller->shift != 0) {
        lcdbi_add_clue(lcd, CLUE_SHIFTED, last->fall);
    }
    if (!controller->eight_bit && !last->narrow && access != LCDB_HD44780_READ_DATA) {
        watch_low_pins(lcd, last);
    }
    if (access == LCDB_HD44780_INSTRUCTION) {
        watch_instruction(lcd, last, value);
    } else if (access == LCDB_HD44780_READ_DATA) {
        /* A read before the start-up only probes the wiring. */
        if (!controller->data_register_loaded && controller->function_was_set) {
            lcdbi_add_clue(lcd, CLUE_STALE_READ, last->fall);
        }
    } else if (controller->in_cgram) {
        watch_glyph_row(lcd, last->fall, value);
    } else if (controller->function_was_set || controller->display_on) {
        watch_print(lcd, last, value); /* any earlier write only came of setting up a port */
    }
}
