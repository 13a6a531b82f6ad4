/* The start-up: everything from power to the first character. The data sheet gives two ways:
 *
 *   by instruction         wait, 3, 4.1 ms, 3, 100 us, 3, [2,] function set   (figures 23 and 24)
 *   by the internal reset  wait, [2,] function set                            (tables 12 and 13)
 *
 * Clones give others, and programs mix them all. So only the waits are judged as they come. The
 * rest is judged by its outcome: when the first character arrives, is the display in the mode that
 * the program wants? states.c asks the same of a display that did not start from its reset. */
#include "internal.h"

#define CLONE_POWER_UP_NS (30 * LCDB_MS) /* the KS0066U's */

static const lcdbi_wording power_up = {
    LCDB_RULE_POWER_UP, "the wait from power-up to the first write was",
    "wait 40 ms before the first instruction, which suits every supply",
    "A typical display is ready in time, but a slow one, a clone or one at 3.3 V would lose this "
    "write"};
static const lcdbi_wording still_resetting = {
    LCDB_RULE_POWER_UP, "the wait from power-up to a write that the display needs was",
    "wait 40 ms before the first instruction, which suits every supply", NULL};

#define OWN_RESET                                                                                  \
    "This start relies on the display's own reset, so it may fail if the supply rises slowly, or " \
    "after a reset of the processor alone"

static const struct {
    lcdb_ns ns;
    lcdbi_wording wording;
} waits[] = {
    {4100 * LCDB_US,
     {LCDB_RULE_START_UP, "the wait after the first function set was",
      "wait 5 ms before sending it again", OWN_RESET}},
    {100 * LCDB_US,
     {LCDB_RULE_START_UP, "the wait after the second function set was",
      "wait 150 µs before sending it again", OWN_RESET}},
};
#define WAITS (sizeof waits / sizeof waits[0])

static const lcdbi_wording no_function_set = {
    LCDB_RULE_START_UP, "the display was used before any function set",
    "start with 30, 30, 30, 38 on an 8-bit bus, or with the lone nibbles 3, 3, 3, 2 and then 28",
    "A typical display resets itself to 8 bits and one line, but one whose supply rises slowly "
    "would not"};
static const lcdbi_wording no_second_function_set = {
    LCDB_RULE_START_UP, "no function set followed the switch to 4 bits",
    "send 2 as a lone nibble, and then a whole function set such as 28",
    "The number of lines is left to the levels of DB0-DB3, so a display that is wired otherwise "
    "would differ"};
static const lcdbi_wording out_of_step = {
    LCDB_RULE_START_UP, "the display is one nibble out of step since the switch to 4 bits",
    "send 2 once as a lone nibble, and then a whole function set such as 28", NULL};
static const lcdbi_wording half_read = {
    LCDB_RULE_START_UP, "the display is one nibble out of step since a read that had one strobe",
    "on a 4-bit bus, give every read two strobes, a read of the busy flag too", NULL};
static const lcdbi_wording wrong_mode = {
    LCDB_RULE_START_UP,
    "the display missed a function set, and is not in the mode that the program wants",
    "wait 40 ms after power-up, and 5 ms after each function set", NULL};
static const lcdbi_wording short_restart = {
    LCDB_RULE_START_UP,
    "the program started again with a lone 2, but a short start fails after a reset, when the "
    "display is 4 bits wide already",
    "send 3, 3, 3, 2 as lone nibbles, and then 28", NULL};
static const lcdbi_wording reversed[] = {
    {LCDB_RULE_START_UP, "the first writes are a start-up only if DB4-DB7 are wired in reverse",
     "swap DB4 with DB7 and DB5 with DB6, on the board or in the names of the pins", NULL},
    {LCDB_RULE_START_UP, "the first writes are a start-up only if DB0-DB7 are wired in reverse",
     "swap DB0 with DB7, DB1 with DB6 and so on, on the board or in the names of the pins", NULL},
};

void lcdbi_start_up_begin(lcdbi_start_up *start_up)
{
    *start_up = (lcdbi_start_up){0};
    lcdbi_states_begin(start_up->states);
}

void lcdbi_start_up_abandon(lcdbi_start_up *start_up)
{
    start_up->over = true;
    start_up->power_up_over = true;
}

static void report(lcdb_hd44780 *lcd, const lcdb_violation *violation)
{
    lcdbi_report(lcd, violation);
    lcd->start_up.faulted = true;
    if (violation->grade == LCDB_GRADE_ERROR && !lcdbi_is_waived(lcd, violation->rule)) {
        lcd->transfer.explained = true;
        lcd->start_up.harmed = true;
    }
}

static void report_words(lcdb_hd44780 *lcd, const lcdbi_wording *wording, lcdb_ns time)
{
    const lcdb_violation violation = lcdbi_violation(wording, time);
    report(lcd, &violation);
}

static void report_out_of_step(lcdb_hd44780 *lcd, lcdb_ns time)
{
    report_words(lcd, lcdbi_has_clue(lcd, CLUE(CLUE_HALF_READ)) ? &half_read : &out_of_step, time);
    lcd->start_up.out_of_step = true;
}

void lcdbi_start_up_judge_power(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe,
                                const lcdb_hd44780_event *event)
{
    lcdbi_start_up *start_up = &lcd->start_up;
    /* Setting up a port may make a strobe long before the program means its first write. */
    if ((strobe->pins & PIN_RW) ||
        (lcdbi_looks_idle(strobe) && !lcd->forgiving.controller.function_was_set)) {
        return;
    }
    const lcdb_ns waited = strobe->rise;
    const bool harm = event->lost && !lcdbi_can_be_spared(lcd, event);
    const bool first = !start_up->power_up_judged;
    start_up->power_up_judged = true;
    start_up->power_up_over = harm || !event->lost;
    if (first ? lcdbi_too_short(lcd, LCDB_RULE_POWER_UP, waited, lcd->limits.power_up_ns) : harm) {
        lcdb_violation violation =
            lcdbi_interval(first ? &power_up : &still_resetting, strobe->rise, (int64_t)waited,
                           lcd->limits.power_up_ns);
        if (event->lost) {
            lcdbi_grade(&violation, harm ? NULL
                                         : "A typical display loses this write and may do without "
                                           "it, but a slow one or a clone would lose more");
        }
        report(lcd, &violation);
    } else if (first && waited + lcd->options.sample_period < CLONE_POWER_UP_NS) {
        lcdbi_add_clue(lcd, CLUE_TIGHT_POWER_UP, strobe->rise);
    }
}

void lcdbi_start_up_miswired(lcdb_hd44780 *lcd, bool eight_wires, lcdb_ns time)
{
    report_words(lcd, &reversed[eight_wires], time);
    lcd->start_up.miswired = true;
    lcdbi_start_up_abandon(&lcd->start_up);
}

static unsigned mirrored(unsigned byte)
{
    unsigned image = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        image = image << 1 | (byte >> bit & 1);
    }
    return image;
}

/* Before any function set come two that would be, were the nibble mirrored. On eight wires one 38
 * is enough, since nobody starts with its image, a shift; but 30 looks like "display on". */
static void judge_wiring(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_start_up *start_up = &lcd->start_up;
    const unsigned byte = mirrored(strobe->meant_pins);
    const bool by_nibble = lcdbi_instruction_of((uint8_t)(byte << 4)) == FUNCTION_SET;
    const bool by_byte = !strobe->narrow && lcdbi_sets_width(byte, true);
    start_up->mirrored_nibbles = by_nibble ? start_up->mirrored_nibbles + 1 : 0;
    start_up->mirrored_bytes = by_byte ? start_up->mirrored_bytes + 1 : 0;
    const bool eight_wires = by_byte && (byte == 0x38 || start_up->mirrored_bytes == 3);
    if (eight_wires || start_up->mirrored_nibbles == 2) {
        lcdbi_start_up_miswired(lcd, eight_wires, strobe->rise);
    }
}

/* The waits between the function sets that leave the interface 8 bits wide. A driver that sends
 * each as a whole byte puts a 0 between them, which changes nothing. */
static void judge_waits(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_start_up *start_up = &lcd->start_up;
    const unsigned sent = start_up->wide_sets;
    if (!lcdbi_sets_width(strobe->meant_pins, true)) {
        start_up->wide_sets =
            sent == 0 || lcdbi_value_on_wires(strobe) == 0 ? (uint8_t)sent : WAITS + 1;
        return;
    }
    if (sent > WAITS) {
        return;
    }
    const lcdb_ns waited = strobe->rise - start_up->last_wide_set;
    start_up->wide_sets++;
    start_up->last_wide_set = strobe->fall;
    if (sent > 0 && lcdbi_too_short(lcd, LCDB_RULE_START_UP, waited, waits[sent - 1].ns)) {
        lcdb_violation violation = lcdbi_interval(&waits[sent - 1].wording, strobe->rise,
                                                  (int64_t)waited, waits[sent - 1].ns);
        violation.waited = true;
        report(lcd, &violation);
        lcd->transfer.start_up_warned = !lcdbi_is_waived(lcd, LCDB_RULE_START_UP);
    }
}

static void judge_outcome(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    const lcdbi_start_up *start_up = &lcd->start_up;
    const lcdbi_controller *wanted = &lcd->forgiving.controller;
    if (start_up->harmed || lcd->transfer.explained || lcd->forgiving.cause == CLUE_THRESHOLD) {
        return;
    }
    if (!wanted->function_was_set) {
        lcdb_violation violation = lcdbi_violation(&no_function_set, strobe->rise);
        lcdbi_grade(&violation, strobe->narrow || !wanted->display_on ? NULL : violation.risk);
        report(lcd, &violation);
    } else if (lcd->forgiving.second_nibble) {
        if (!lcdbi_has_clue(lcd, CLUE(CLUE_LOW_PINS_SET_UP))) {
            report_out_of_step(lcd, strobe->rise);
        }
    } else if (!lcdbi_in_step(lcd) || (wanted->two_lines && !lcd->controller.two_lines)) {
        report_words(lcd, &wrong_mode, strobe->rise);
    } else if (start_up->just_narrowed && !lcdbi_has_clue(lcd, CLUE(CLUE_LOW_PINS_SET_UP))) {
        report_words(lcd, &no_second_function_set, strobe->rise);
    } else if (!start_up->faulted) {
        lcdbi_states_judge(lcd, strobe->rise);
    }
}

void lcdbi_start_up_judge(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_start_up *start_up = &lcd->start_up;
    const lcdbi_forgiving *program = &lcd->forgiving;
    const bool begun = program->controller.function_was_set && !lcd->options.mid_run;
    if (strobe->stray) {
        if (begun) { /* the processor has been in reset, and will start again from the top */
            lcdbi_start_up_abandon(start_up);
        }
        return;
    }
    const lcdb_hd44780_access access = lcdbi_access_of(strobe->meant_pins);
    /* Setting up a port often makes one strobe, and the start-up that follows undoes it. */
    if (access == LCDB_HD44780_WRITE_DATA &&
        (program->controller.function_was_set || start_up->data_writes++ > 0)) {
        judge_outcome(lcd, strobe);
        start_up->over = true;
        return;
    }
    lcdbi_states_strobe(start_up->states, strobe);
    if (access != LCDB_HD44780_INSTRUCTION) {
        return;
    }
    if (program->controller.eight_bit) {
        start_up->just_narrowed = lcdbi_sets_width(strobe->meant_pins, false);
        judge_waits(lcd, strobe);
    } else if (!program->second_nibble &&
               lcdbi_instruction_of((uint8_t)strobe->meant_pins) == FUNCTION_SET) {
        start_up->just_narrowed = false;
    }
    if (!program->controller.function_was_set) {
        judge_wiring(lcd, strobe);
    }
}

/* Whether a byte that came too early is really the second half of the one before. */
static bool splits_a_byte(const lcdb_hd44780 *lcd)
{
    const lcdbi_strobe *first = &lcd->transfer.first;
    const lcdbi_busy *busy = &lcd->busy;
    if (lcd->start_up.over || lcd->controller.eight_bit || !lcd->transfer.first_is_lost) {
        return false;
    }
    /* The 2 of a 28 has switched to 4 bits, and here is its 8. */
    if (busy->after_lone_nibble) {
        return (first->pins & LCDB_HD44780_DB4_7) == FUNCTION_2_LINES << 4;
    }
    /* The program's wait has fallen inside a byte. */
    return busy->nibble_gap >= SHORTEST_BUSY_NS + 2 * (first->fall - busy->since);
}

bool lcdbi_start_up_explains(lcdb_hd44780 *lcd, lcdb_ns time)
{
    if (lcd->forgiving.cause == CLUE_RESTART && !lcdbi_in_step(lcd)) {
        report_words(lcd, &short_restart, time);
        lcd->clues &= ~CLUES_SHORT_START;
        return true;
    }
    if (splits_a_byte(lcd)) {
        report_out_of_step(lcd, time);
        return true;
    }
    return false;
}
