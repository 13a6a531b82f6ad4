/* The layers of the display, from the pins inwards:
 *
 *   bus.c         edges and levels -> strobes, and the rules that are measured in nanoseconds
 *   align.c       for a start in mid-run, finds where the bytes begin
 *   transfer.c    strobes -> bytes, busy time and reads
 *   start_up.c    the rules of the first few writes
 *   controller.c  bytes -> memory and modes -> screen
 *   notes.c       clues -> notes */
#ifndef LCDBENCH_DISPLAY_INTERNAL_H
#define LCDBENCH_DISPLAY_INTERNAL_H

#include "lcdbench/hd44780.h"

#define PIN_E        LCDB_HD44780_E
#define PIN_RS       LCDB_HD44780_RS
#define PIN_RW       LCDB_HD44780_RW
#define PINS_ADDRESS (PIN_RS | PIN_RW)
#define PINS_PULLED  (LCDB_HD44780_DB | PINS_ADDRESS)

/* The time of an edge that never came. Subtraction wraps, and finds it a century ago. */
#define LONG_AGO (UINT64_C(0) - (UINT64_C(1) << 62))

/* An instruction is named by its highest set bit, and the bits below it are its flags. */
enum {
    CLEAR_DISPLAY = 0x01,
    RETURN_HOME = 0x02,
    ENTRY_MODE = 0x04,
    ENTRY_INCREMENT = 0x02,
    ENTRY_SHIFT = 0x01,
    DISPLAY_CONTROL = 0x08,
    CONTROL_DISPLAY = 0x04,
    CONTROL_CURSOR = 0x02,
    CONTROL_BLINK = 0x01,
    SHIFT = 0x10,
    SHIFT_DISPLAY = 0x08,
    SHIFT_RIGHT = 0x04,
    FUNCTION_SET = 0x20,
    FUNCTION_8_BIT = 0x10,
    FUNCTION_2_LINES = 0x08,
    FUNCTION_5X10 = 0x04,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80,

    BUSY_FLAG = 0x80,
    CGRAM_MASK = 0x3F,
    DDRAM_MASK = 0x7F
};

static inline unsigned lcdbi_instruction_of(uint8_t value)
{
    unsigned instruction = SET_DDRAM_ADDRESS;
    while (instruction > value) {
        instruction >>= 1;
    }
    return instruction;
}

static inline lcdb_hd44780_access lcdbi_access_of(unsigned pins)
{
    if (pins & PIN_RW) {
        return pins & PIN_RS ? LCDB_HD44780_READ_DATA : LCDB_HD44780_READ_STATUS;
    }
    return pins & PIN_RS ? LCDB_HD44780_WRITE_DATA : LCDB_HD44780_INSTRUCTION;
}

/* The byte that two strobes of a 4-bit interface carry. */
static inline uint8_t lcdbi_join_nibbles(const lcdbi_strobe *first, const lcdbi_strobe *second)
{
    return (uint8_t)((first->pins & 0xF0) | (second->pins & 0xF0) >> 4);
}

/* Whether a strobe by itself is a function set for that width: the lone nibbles 3 and 2. */
static inline bool lcdbi_sets_width(const lcdbi_strobe *strobe, bool eight_bit)
{
    const unsigned expected = eight_bit ? FUNCTION_SET | FUNCTION_8_BIT : FUNCTION_SET;
    return (strobe->pins & (PINS_ADDRESS | LCDB_HD44780_DB4_7)) == expected;
}

/* Whether an interval is certainly shorter than `required`. One that the sample period leaves in
 * doubt is not, and marks the rule as unjudged. */
static inline bool lcdbi_too_short(lcdb_hd44780 *lcd, lcdb_rule rule, lcdb_ns measured,
                                   lcdb_ns required)
{
    const lcdb_ns doubt = lcd->options.sample_period;
    if (measured >= required + doubt) {
        return false;
    }
    if (measured + doubt <= required) {
        return true;
    }
    lcd->unjudged |= LCDB_RULE_BIT(rule);
    return false;
}

/* The words of a timing rule. */
typedef struct {
    lcdb_rule rule;
    const char *what;
    const char *cure;
} lcdbi_wording;

/* hd44780.c */
void lcdbi_report(const lcdb_hd44780 *lcd, const lcdb_violation *violation);
void lcdbi_report_interval(const lcdb_hd44780 *lcd, const lcdbi_wording *wording, lcdb_ns time,
                           unsigned pins, int64_t measured, lcdb_ns required);
/* The name of the highest of these pins, or NULL. */
const char *lcdbi_pin_name(unsigned pins);

/* bus.c */
void lcdbi_bus_init(lcdbi_bus *bus);
lcdbi_strobe lcdbi_bus_latch(const lcdb_hd44780 *lcd, lcdb_ns time);

/* align.c: takes a strobe, and passes it on now or once the bytes' boundaries are known. */
void lcdbi_align_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);

/* transfer.c */
void lcdbi_transfer_reset(lcdbi_transfer *transfer, lcdb_ns time);
void lcdbi_transfer_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
/* DB0-DB7 during a read, given RS. */
uint8_t lcdbi_transfer_output(const lcdb_hd44780 *lcd, lcdb_ns time, bool data);
lcdb_ns lcdbi_transfer_next_status(const lcdb_hd44780 *lcd, lcdb_ns time);

/* start_up.c */
enum {
    START_UP_COLD,
    START_UP_AFTER_STRAY,
    START_UP_AFTER_FIRST,
    START_UP_AFTER_SECOND,
    START_UP_AFTER_THIRD,
    START_UP_NARROWED,
    START_UP_OVER
};
/* Judges the first strobe of a write. True if it broke a rule. */
bool lcdbi_start_up_judge(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
void lcdbi_start_up_abandon(lcdbi_transfer *transfer);

/* controller.c */
void lcdbi_controller_reset(lcdbi_controller *controller);
void lcdbi_controller_execute(lcdbi_controller *controller, lcdb_hd44780_access access,
                              uint8_t value);
bool lcdbi_controller_ddram_has(const lcdbi_controller *controller, unsigned address);

/* forgiving.c */
void lcdbi_forgiving_strobe(lcdbi_forgiving *forgiving, const lcdbi_strobe *strobe);

/* notes.c */
typedef enum {
    CLUE_POWERED,
    CLUE_PRINTED,
    CLUE_PRINTED_BLIND,  /* in mid-run, before any address */
    CLUE_PRINTED_NIBBLE, /* 8 bits wide, with DB0-DB3 open */
    CLUE_ADDRESSED,
    CLUE_SHIFTED,
    CLUE_ROW_AT_10,
    CLUE_ROW_AT_50,
    CLUE_ROW_AT_14,
    CLUE_ROW_AT_54,
    CLUE_NO_SUCH_ADDRESS,
    CLUE_STALE_READ,
    CLUE_OUT_OF_STEP,
    CLUE_COUNT
} lcdbi_clue;
void lcdbi_notes_add_clue(lcdb_hd44780 *lcd, lcdbi_clue clue, lcdb_ns time);
/* Call before the controller executes the transfer. */
void lcdbi_notes_watch(lcdb_hd44780 *lcd, const lcdb_hd44780_event *event);

#endif
