/* A recording that starts in mid-run does not say how wide the interface is, or which nibble comes
 * next. The first strobes are held back, read in each possible way, and replayed in the way that
 * makes the most sense. */
#include "internal.h"

#include <limits.h>

#define MOST_SKIPPED      2  /* a stray strobe, and the second half of a byte */
#define MOST_BEFORE_START 8  /* strobes of floating lines that may precede a start-up */
#define MOST_PER_STROBE   12 /* violations */

/* What each oddity counts against a reading. */
enum {
    ODD_RS_WITHIN_BYTE = 16,
    ODD_LONE_NIBBLE = 8,
    ODD_NO_BUSY_TIME = 4,
    ODD_PAUSE_WITHIN_BYTE = 2,
    ODD_STROBE_SKIPPED = 2,
    ODD_STRAY_KEPT = 1,
    ODD_VALUE = 1
};

typedef struct {
    size_t skipped;
    bool eight_bit;
} reading;

static unsigned oddness_of_pair(const lcdbi_strobe *pair, const lcdbi_strobe *end)
{
    const uint8_t value = lcdbi_join_nibbles(pair[0].pins, pair[1].pins);
    const lcdb_hd44780_access access = lcdbi_access_of(pair[1].pins);
    unsigned oddness = (pair[0].pins ^ pair[1].pins) & PINS_ADDRESS ? ODD_RS_WITHIN_BYTE : 0;
    if (access == LCDB_HD44780_WRITE_DATA ? value > 0x7E : value == 0) {
        oddness += ODD_VALUE;
    }
    if (pair + 2 < end && !((pair[1].pins | pair[2].pins) & PIN_RW)) {
        const lcdb_ns within = pair[1].fall - pair[0].fall;
        const lcdb_ns after = pair[2].fall - pair[1].fall;
        oddness += after < SHORTEST_BUSY_NS ? ODD_NO_BUSY_TIME : 0;
        oddness += within > after + after / 4 ? ODD_PAUSE_WITHIN_BYTE : 0;
    }
    return oddness;
}

static unsigned oddness_of(const lcdb_hd44780 *lcd, reading guess)
{
    const lcdbi_strobe *end = lcd->lookahead + lcd->waiting;
    unsigned oddness = 0;
    for (size_t i = 0; i < lcd->waiting; i++) {
        if (lcd->lookahead[i].stray != (i < guess.skipped)) {
            oddness += i < guess.skipped ? ODD_STROBE_SKIPPED : ODD_STRAY_KEPT;
        }
    }
    bool eight_bit = guess.eight_bit;
    for (const lcdbi_strobe *strobe = lcd->lookahead + guess.skipped; strobe < end; strobe++) {
        if (eight_bit) {
            eight_bit = !lcdbi_sets_width(strobe->pins, false);
            const bool usual = !eight_bit || lcdbi_sets_width(strobe->pins, true) ||
                               lcdbi_access_of(strobe->pins) == LCDB_HD44780_READ_STATUS;
            oddness += usual ? 0 : ODD_LONE_NIBBLE;
        } else if (strobe + 1 < end) {
            oddness += oddness_of_pair(strobe, end);
            eight_bit = lcdbi_sets_width((strobe++)->pins, true);
        }
    }
    return oddness;
}

static reading likeliest_reading(const lcdb_hd44780 *lcd)
{
    reading best = {0, false};
    unsigned least = UINT_MAX;
    for (size_t skipped = 0; skipped <= MOST_SKIPPED && skipped <= lcd->waiting; skipped++) {
        for (unsigned width = 0; width < 2; width++) {
            const reading guess = {skipped, width == 1};
            const unsigned oddness = oddness_of(lcd, guess);
            if (oddness < least) {
                least = oddness;
                best = guess;
            }
        }
    }
    return best;
}

/* DB0-DB3 may be recorded and yet unused: then they never move. */
static bool low_pins_move(const lcdb_hd44780 *lcd)
{
    const lcdbi_strobe *last = &lcd->lookahead[lcd->waiting - 1];
    for (const lcdbi_strobe *strobe = lcd->lookahead; strobe < last; strobe++) {
        if (!strobe->stray && ((strobe->pins ^ last->pins) & LCDB_HD44780_DB0_3)) {
            return true;
        }
    }
    const unsigned level = last->pins & LCDB_HD44780_DB0_3;
    return level != 0 && level != LCDB_HD44780_DB0_3;
}

/* Finds an initialisation by instruction: three 8-bit function sets. On a 4-bit bus, three nibbles
 * of 3 may be parts of other bytes, so a fourth function set must follow. */
static bool find_start_up(const lcdb_hd44780 *lcd, size_t *start)
{
    size_t run = 0;
    for (size_t i = 0; i < lcd->waiting && i - run <= MOST_BEFORE_START; i++) {
        const lcdbi_strobe *strobe = &lcd->lookahead[i];
        const bool wide = lcdbi_sets_width(strobe->pins, true);
        if (run == 3 && (wide || lcdbi_sets_width(strobe->pins, false) || low_pins_move(lcd))) {
            *start = i - run;
            return true;
        }
        run = wide ? run + 1 : 0;
    }
    return false;
}

/* The nibbles 3, 3, 3, 2 on wires that are crossed. As bytes they would be two addresses in a row,
 * which no program sets. */
static bool starts_in_reverse(const lcdb_hd44780 *lcd)
{
    static const uint8_t nibbles[] = {0xC0, 0xC0, 0xC0, 0x40};
    const lcdbi_strobe *strobe = lcd->lookahead + lcd->lookahead[0].stray;
    for (size_t i = 0; i < sizeof nibbles; i++, strobe++) {
        if (strobe == lcd->lookahead + lcd->waiting ||
            (strobe->pins & (PINS_ADDRESS | LCDB_HD44780_DB4_7)) != nibbles[i]) {
            return false;
        }
    }
    return true;
}

static reading choose_reading(lcdb_hd44780 *lcd)
{
    reading chosen = {0, true};
    if (find_start_up(lcd, &chosen.skipped)) {
        lcd->lookahead[chosen.skipped].stray = false;
        lcd->start_up.over = false;
        lcd->unjudged &= ~LCDB_RULE_BIT(LCDB_RULE_START_UP);
    } else if (starts_in_reverse(lcd)) {
        lcdbi_start_up_miswired(lcd, false, lcd->lookahead[0].fall);
        lcd->unjudged &= ~LCDB_RULE_BIT(LCDB_RULE_START_UP);
    } else if (low_pins_move(lcd)) {
        chosen.skipped = lcd->lookahead[0].stray ? 1 : 0;
    } else {
        chosen = likeliest_reading(lcd);
    }
    return chosen;
}

void lcdb_hd44780_finish(lcdb_hd44780 *lcd)
{
    if (!lcd->aligning || (lcd->waiting == 0 && lcd->held_count == 0)) {
        return;
    }
    lcd->aligning = false;
    const reading chosen = lcd->waiting > 0 ? choose_reading(lcd) : (reading){0, true};
    lcd->controller.eight_bit = chosen.eight_bit;
    lcdbi_forgiving_follow(lcd);
    size_t next = chosen.skipped;
    for (size_t i = 0; i <= lcd->held_count; i++) {
        const lcdb_ns time = i < lcd->held_count ? lcd->held[i].time : LCDB_NEVER;
        while (next < lcd->waiting && lcd->lookahead[next].fall < time) {
            lcdbi_transfer_strobe(lcd, &lcd->lookahead[next++]);
        }
        if (i < lcd->held_count) {
            lcdbi_report(lcd, &lcd->held[i]);
        }
    }
}

void lcdbi_align_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    if (!lcd->aligning) {
        lcdbi_transfer_strobe(lcd, strobe);
        return;
    }
    lcd->lookahead[lcd->waiting++] = *strobe;
    if (lcd->waiting == LCDBI_LOOKAHEAD || lcd->held_count > LCDBI_HELD - MOST_PER_STROBE) {
        lcdb_hd44780_finish(lcd);
    }
}
