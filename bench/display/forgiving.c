/* The display that the program's author had in mind. It is never busy, is deaf to strobes that no
 * program meant, and switches at 1.3 V. The clues for the notes are taken from it, so that no note
 * asks for something that the program sent and the strict display lost. */
#include "internal.h"

void lcdbi_forgiving_follow(lcdb_hd44780 *lcd)
{
    lcdbi_forgiving *forgiving = &lcd->forgiving;
    forgiving->controller = lcd->controller;
    forgiving->first = lcd->transfer.first;
    forgiving->second_nibble = lcd->transfer.second_nibble;
    forgiving->cause = CLUE_NONE;
}

void lcdbi_forgive(lcdb_hd44780 *lcd, lcdbi_clue cause, lcdb_ns time)
{
    if (lcd->forgiving.cause == CLUE_NONE) {
        lcd->forgiving.cause = (uint8_t)cause;
        lcd->clue_time[cause] = time;
    }
}

void lcdbi_forgiving_compare(lcdb_hd44780 *lcd)
{
    lcdbi_forgiving *forgiving = &lcd->forgiving;
    if (!lcdbi_in_step(lcd) || forgiving->second_nibble) {
        return;
    }
    /* When both are out of step with the program, only a new start shows that this has ended. */
    if (!lcd->start_up.out_of_step || forgiving->controller.eight_bit) {
        lcd->start_up.out_of_step = false;
        lcd->transfer.explained = false;
    }
    if (lcdbi_controller_same(&forgiving->controller, &lcd->controller)) {
        forgiving->cause = CLUE_NONE;
    }
}

/* A lone 2, a wait and the 2 of a function set: the program has started again, and takes the
 * display to be 8 bits wide. */
static bool starts_again(const lcdb_hd44780 *lcd, const lcdbi_strobe *second)
{
    const lcdbi_strobe *first = &lcd->forgiving.first;
    return lcdbi_sets_width(second->meant_pins, false) &&
           lcdbi_sets_width(first->meant_pins, false) && lcd->start_up.over &&
           second->rise - first->fall >= SHORTEST_BUSY_NS;
}

static void execute(lcdb_hd44780 *lcd, const lcdbi_strobe *last, uint8_t value)
{
    const lcdb_hd44780_access access = lcdbi_access_of(last->meant_pins);
    if (access != LCDB_HD44780_READ_STATUS) {
        lcdbi_clues_watch(lcd, last, value);
        lcdbi_controller_execute(&lcd->forgiving.controller, access, value);
    }
}

void lcdbi_forgiving_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_forgiving *forgiving = &lcd->forgiving;
    if (strobe->stray) {
        lcdbi_forgive(lcd, strobe->first_fall ? CLUE_FIRST_FALL : CLUE_STRAY, strobe->fall);
        return;
    }
    if (strobe->meant_pins != strobe->pins) {
        lcdbi_forgive(lcd, CLUE_THRESHOLD, strobe->fall);
    }
    forgiving->written = forgiving->written || !(strobe->meant_pins & PIN_RW);
    if (forgiving->controller.eight_bit) {
        execute(lcd, strobe, (uint8_t)strobe->meant_pins);
    } else if (!forgiving->second_nibble) {
        forgiving->first = *strobe;
        forgiving->second_nibble = true;
    } else if (starts_again(lcd, strobe)) {
        lcdbi_forgive(lcd, CLUE_RESTART, strobe->fall);
    } else {
        forgiving->second_nibble = false;
        execute(lcd, strobe, lcdbi_join_nibbles(forgiving->first.meant_pins, strobe->meant_pins));
    }
}

void lcdb_hd44780_meant(const lcdb_hd44780 *lcd, lcdb_screen *screen)
{
    /* These faults spoil any display, and two kinds of garbage would explain nothing. */
    const bool garbled = lcd->start_up.miswired || lcd->start_up.out_of_step ||
                         lcd->transfer.out_of_step || lcdbi_has_clue(lcd, CLUES_WRONG_WIDTH);
    lcdbi_controller_show(lcd, garbled ? &lcd->controller : &lcd->forgiving.controller, screen);
}

bool lcdb_hd44780_got_nothing(const lcdb_hd44780 *lcd)
{
    return !lcd->forgiving.written ||
           (lcdbi_nothing_answers(lcd) && !lcdbi_has_clue(lcd, CLUE(CLUE_PRINTED)));
}
