/* Notes explain a wrong screen where no rule was broken. Clues are gathered during the run and
 * weighed at its end, since what comes later can show that something was meant. */
#include "internal.h"

#include <string.h>

/* While the display takes the bytes otherwise than they were meant, their values say nothing. */
#define GARBLED (CLUES_WRONG_WIDTH | CLUE(CLUE_OUT_OF_STEP) | CLUE(CLUE_OPEN_PIN))

/* An open-drain pin floats for each 1, but a start-up and a word give every pin a 0. */
#define STROBES_TO_DRIVE_ALL 8

static const lcdbi_controller *meant(const lcdb_hd44780 *lcd)
{
    return &lcd->forgiving.controller;
}

static bool is_16x4(const lcdb_hd44780 *lcd)
{
    return lcd->options.columns == 16 && lcd->options.rows == 4;
}

static bool is_20x4_with_row_at_50(const lcdb_hd44780 *lcd)
{
    return lcd->options.columns == 20 && lcd->options.rows == 4 &&
           lcdbi_has_clue(lcd, CLUE(CLUE_ROW_AT_50));
}

static bool is_16x1_with_one_line(const lcdb_hd44780 *lcd)
{
    return lcd->options.columns == 16 && !meant(lcd)->two_lines;
}

static bool is_16x1_with_two_lines(const lcdb_hd44780 *lcd)
{
    return lcd->options.columns == 16 && meant(lcd)->two_lines;
}

static bool got_no_write(const lcdb_hd44780 *lcd)
{
    return !lcd->forgiving.written && !lcd->controller.function_was_set &&
           !lcdbi_nothing_answers(lcd);
}

static bool shows_blocks(const lcdb_hd44780 *lcd)
{
    return lcd->forgiving.written && !lcd->controller.function_was_set &&
           !lcd->controller.display_on;
}

static bool was_set_to_8_bits(const lcdb_hd44780 *lcd)
{
    return meant(lcd)->function_was_set && meant(lcd)->eight_bit;
}

static bool is_off(const lcdb_hd44780 *lcd)
{
    return !meant(lcd)->display_on && meant(lcd)->function_was_set;
}

static bool drives_half_the_glass(const lcdb_hd44780 *lcd)
{
    return lcd->options.rows > 1 && !meant(lcd)->two_lines && meant(lcd)->function_was_set;
}

static bool shows_undefined_glyph(const lcdb_hd44780 *lcd)
{
    lcdb_screen screen;
    unsigned shown = 0;
    lcdb_hd44780_meant(lcd, &screen);
    for (unsigned row = 0; row < screen.rows; row++) {
        for (unsigned column = 0; column < screen.columns; column++) {
            const unsigned code = screen.codes[row][column];
            shown |= code < 2 * LCDB_GLYPHS ? 1U << code % LCDB_GLYPHS : 0;
        }
    }
    return (shown & ~(unsigned)lcd->forgiving.glyphs_defined) && !lcd->options.mid_run &&
           !meant(lcd)->tall_font;
}

static bool has_open_pin(const lcdb_hd44780 *lcd)
{
    const bool eight_wires = meant(lcd)->eight_bit && (lcd->bus.driven & LCDB_HD44780_DB0_3);
    const unsigned needed = eight_wires ? LCDB_HD44780_DB : LCDB_HD44780_DB4_7;
    return lcd->strobes >= STROBES_TO_DRIVE_ALL && lcd->forgiving.written &&
           (needed & ~(unsigned)lcd->bus.driven) && !lcd->options.mid_run;
}

static bool screens_differ(const lcdb_hd44780 *lcd)
{
    lcdb_screen strict;
    lcdb_screen forgiving;
    lcdb_hd44780_screen(lcd, &strict);
    lcdb_hd44780_meant(lcd, &forgiving);
    return memcmp(strict.codes, forgiving.codes, sizeof strict.codes) != 0;
}

/* A note is given if one of its clues was found, none of those that speak against it, and its
 * condition, if any, holds at the end. Of notes with one name, only the first is given. */
typedef struct {
    const char *name;
    lcdbi_clues clues;
    lcdbi_clues against;
    bool (*condition)(const lcdb_hd44780 *lcd);
    const char *message;
} entry;

static const entry catalogue[] = {
    {"meant", CLUE(CLUE_FIRST_FALL), 0, screens_differ,
     "the screen is not what the program meant, because E is high from reset, and the display "
     "took its first fall for a write; lower E first, wait, and then start the display and clear "
     "it"},
    {"meant", CLUE(CLUE_STRAY), 0, screens_differ,
     "the screen is not what the program meant, because the display counted a strobe more or "
     "fewer than the program made, as noise or a reset of the processor can cause; start the "
     "display again"},
    {"meant", CLUE(CLUE_TOO_EARLY), 0, screens_differ,
     "the screen is not what the program meant, because the display was still resetting itself "
     "and lost the first writes; a simulator, or a board that holds the processor in reset for "
     "longer, hides this"},
    {"meant", CLUE(CLUE_LOST), 0, screens_differ,
     "the screen is not what the program meant, because the display was busy and lost a write; a "
     "simulator whose display is never busy hides this"},
    {"meant", CLUE(CLUE_THRESHOLD), 0, screens_differ,
     "the screen is not what the program meant, because a pin was between the data sheet's low "
     "and high, and the strict display took the worse reading; a typical display switches at "
     "about 1.3 V"},
    {"meant", CLUE(CLUE_RESTART), 0, screens_differ,
     "the screen is not what the program meant, because the program started again as if the "
     "display had been switched off too, and so put it one nibble out of step"},
    {"no-answer", CLUE(CLUE_BUSY_TOO_LONG) | CLUE(CLUE_POWERED), 0, lcdbi_nothing_answers,
     "the program polls the busy flag, but nothing ever answers: DB7 stays high for longer than "
     "any display is busy; connect a display, or give the program to lcd675 run, whose display "
     "answers"},
    {"open-pin", CLUE(CLUE_OPEN_PIN), 0, NULL,
     "a data pin is never driven, so the display reads it as 1 in every byte; make each data pin "
     "an output, and check that no other function of the chip has taken it"},
    {"bus-width", CLUE(CLUE_PRINTED_NIBBLE), CLUE(CLUE_OPEN_PIN), was_set_to_8_bits,
     "the display is set to 8 bits, but DB0-DB3 are open, so it takes each nibble for a byte; on a "
     "4-bit bus, send the lone nibble 2, and then the function set 28, not 38"},
    {"bus-width", CLUE(CLUE_WHOLE_BYTES), 0, NULL,
     "the function set chose 4 bits on an 8-bit bus, so the display joins the high halves of every "
     "two bytes; with DB0-DB7 all wired, use the function set 38, not 28"},
    {"nibble-phase", CLUE(CLUE_OUT_OF_STEP), CLUE(CLUE_WHOLE_BYTES), NULL,
     "RS or R/W changed between the two nibbles of a byte, so a strobe is missing or extra; on a "
     "4-bit bus every transfer takes two strobes, a read of the busy flag too"},
    {"not-set-up", CLUE(CLUE_POWERED), 0, got_no_write,
     "no write has reached the display, and a real one then shows a row of blocks; check that E "
     "reaches it, and that R/W is low"},
    {"not-set-up", CLUE(CLUE_POWERED), 0, shows_blocks,
     "the display has taken no function set since power came, and a real one then shows a row of "
     "blocks"},
    {"text-in-cgram", CLUE(CLUE_TEXT_AFTER_GLYPH), GARBLED, NULL,
     "text went into CGRAM, where it spoils the glyphs and is not shown; after defining a glyph, "
     "set a DDRAM address (such as the instruction 80) before writing text"},
    {"text-in-cgram", CLUE(CLUE_TEXT_AS_GLYPH), GARBLED | CLUE(CLUE_PRINTED_GLYPH), NULL,
     "text went into CGRAM, where it is not shown, since the instructions 40 to 7F select a "
     "glyph; to set a DDRAM address add 80, so that the second row is C0"},
    {"undefined-glyph", CLUE(CLUE_PRINTED_GLYPH), GARBLED, shows_undefined_glyph,
     "the codes 00 to 0F select custom glyphs, and the screen has one that was never defined, "
     "which a real display shows as random dots; define it, or look for a string's final zero, a "
     "line end, or a number that was not turned into digits"},
    {"display-off", CLUE(CLUE_PRINTED), GARBLED | CLUE(CLUE_SHOWN), is_off,
     "text was written, but the display is off; send 0C to turn it on"},
    {"display-off", CLUE(CLUE_SHOWN), GARBLED, is_off,
     "the display showed text, but the program has turned it off since"},
    {"one-line", CLUE(CLUE_PRINTED), GARBLED, drives_half_the_glass,
     "the display is in one-line mode, so its second row stays blank; if that is not meant, use "
     "the function set 28, or 38 on an 8-bit bus"},
    {"16x1", CLUE(CLUE_PRINTED_RIGHT_HALF), GARBLED, is_16x1_with_one_line,
     "most 16x1 displays are 8x2 inside, and would show only the left half of this text; for "
     "those, choose two lines, and write the right half from address 40 (instruction C0)"},
    {"16x1", CLUE(CLUE_PRINTED_LINE_2), GARBLED, is_16x1_with_two_lines,
     "text went to address 40, which is the right half of most 16x1 displays, since they are 8x2 "
     "inside; to see it here, give the size 8x2"},
    {"row-address", CLUE(CLUE_ROW_AT_14) | CLUE(CLUE_ROW_AT_54),
     GARBLED | CLUE(CLUE_ROW_AT_10) | CLUE(CLUE_ROW_AT_50) | CLUE(CLUE_SHIFTED), is_16x4,
     "text starts at address 14 or 54, where a 20x4 has its last two rows, so on this 16x4 it is "
     "four columns too far right; if that is not meant, use 10 and 50 (instructions 90 and D0)"},
    {"row-address", CLUE(CLUE_ROW_AT_10),
     GARBLED | CLUE(CLUE_ROW_AT_14) | CLUE(CLUE_ROW_AT_54) | CLUE(CLUE_SHIFTED),
     is_20x4_with_row_at_50,
     "text starts near addresses 10 and 50, where a 16x4 has its last two rows, so on this 20x4 "
     "it is at the end of the first two; if that is not meant, use 14 and 54 (instructions 94 and "
     "D4)"},
    {"no-such-address", CLUE(CLUE_NO_SUCH_ADDRESS), GARBLED, NULL,
     "an address was set that DDRAM does not have, and was taken as the next line's start; use "
     "00-27 and 40-67 with two lines, or 00-4F with one"},
    {"stale-read", CLUE(CLUE_STALE_READ), GARBLED, NULL,
     "RAM was read with no address set since the last write, clear or home, so the first byte is "
     "stale; set the address just before reading"},
    {"utf-8", CLUE(CLUE_UTF8), GARBLED | CLUE(CLUE_NOT_UTF8), NULL,
     "the text looks like UTF-8, which the display cannot read, so an accented letter shows as two "
     "or three wrong characters; use the display's own codes (DF is the degree sign), or define a "
     "glyph"},
    {"slow-display", CLUE(CLUE_TIGHT_CLEAR), GARBLED, NULL,
     "the wait after a clear or home is enough for a typical display, but a slow one takes up to "
     "2.6 ms, and would lose the next character or instruction; wait 3 ms"},
    {"slow-display", CLUE(CLUE_TIGHT_WRITE), GARBLED, NULL,
     "the wait after a write is enough for a typical display, but a slow one takes up to 53 µs, "
     "and would lose the next character or instruction; wait 65 µs, which suits clones too"},
    {"clone", CLUE(CLUE_TIGHT_POWER_UP), 0, NULL,
     "the wait from power-up is enough for Hitachi's HD44780U, but a clone such as the KS0066U may "
     "need 30 ms; wait 40 ms before the first instruction"},
    {"short-start", CLUE(CLUE_FAILS_WARM), GARBLED, NULL,
     "this start works from power-up, but fails after a reset of the processor alone, when the "
     "display is 4 bits wide already; to be safe, begin with the lone nibbles 3, 3, 3, 2"},
    {"short-start", CLUE(CLUE_FAILS_MID_BYTE), GARBLED, NULL,
     "this start works from power-up, but may fail if the processor alone is reset between the "
     "two nibbles of a byte; to be safe, begin with the lone nibbles 3, 3, 3, 2"},
    {"unknown-address", CLUE(CLUE_PRINTED_BLIND), 0, NULL,
     "text came before the recording's first address, so it is shown from the first cell; start "
     "recording earlier to see its real place"},
};

static lcdb_ns earliest(const lcdb_hd44780 *lcd, lcdbi_clues clues)
{
    lcdb_ns time = LCDB_NEVER;
    for (unsigned clue = 0; clue < CLUE_COUNT; clue++) {
        if ((clues & CLUE(clue)) && lcd->clue_time[clue] < time) {
            time = lcd->clue_time[clue];
        }
    }
    return time;
}

static lcdbi_clues clues_to_weigh(const lcdb_hd44780 *lcd)
{
    if (lcd->start_up.miswired) {
        return 0;
    }
    const lcdbi_clues last =
        CLUE(lcd->forgiving.cause) | (has_open_pin(lcd) ? CLUE(CLUE_OPEN_PIN) : 0);
    /* Where an error has said that the bytes are garbled, no note need say it again. */
    return (lcd->start_up.out_of_step ? 0 : lcd->clues) | last;
}

size_t lcdb_hd44780_notes(const lcdb_hd44780 *lcd, lcdb_note notes[LCDB_HD44780_NOTES])
{
    const lcdbi_clues found = clues_to_weigh(lcd);
    const char *last_name = "";
    size_t count = 0;
    for (size_t i = 0; i < sizeof catalogue / sizeof catalogue[0] && count < LCDB_HD44780_NOTES;
         i++) {
        const entry *note = &catalogue[i];
        if (!(found & note->clues) || (found & note->against) ||
            strcmp(note->name, last_name) == 0 || (note->condition && !note->condition(lcd))) {
            continue;
        }
        const lcdb_ns time = earliest(lcd, found & note->clues);
        size_t place = count++;
        for (; place > 0 && notes[place - 1].time > time; place--) {
            notes[place] = notes[place - 1];
        }
        notes[place] = (lcdb_note){note->name, time, note->message};
        last_name = note->name;
    }
    return count;
}
