/* The layers of the display, from the pins inwards:
 *
 *   bus.c         edges and levels -> strobes
 *   timing.c      the words and grades of the rules that bus.c measures
 *   align.c       for a start in mid-run, finds where the bytes begin
 *   transfer.c    strobes -> bytes
 *   start_up.c    the rules from power to the first character
 *   states.c      the same start-up, from every other state
 *   notes.c       clues -> notes
 *   forgiving.c   strobes -> what the program meant
 *   busy.c        the busy flag and its rule
 *   clues.c       what the program meant -> clues
 *   controller.c  bytes -> memory and modes -> screen
 *   report.c      violations -> the caller
 *
 * A file calls only those below it, and hd44780.c stands above them all. */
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

#define SHORTEST_BUSY_NS (28 * LCDB_US) /* an instruction at 350 kHz */
#define THRESHOLD_MV     1300           /* where a typical display's inputs switch */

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
static inline uint8_t lcdbi_join_nibbles(unsigned first, unsigned second)
{
    return (uint8_t)((first & 0xF0) | (second & 0xF0) >> 4);
}

/* Whether a strobe's pins are by themselves a function set for that width: the nibbles 3 and 2. */
static inline bool lcdbi_sets_width(unsigned pins, bool eight_bit)
{
    const unsigned expected = eight_bit ? FUNCTION_SET | FUNCTION_8_BIT : FUNCTION_SET;
    return (pins & (PINS_ADDRESS | LCDB_HD44780_DB4_7)) == expected;
}

/* Whether the second nibble of a byte is really the 3 with which a program starts afresh. */
static inline bool lcdbi_begins_anew(const lcdbi_strobe *first, const lcdbi_strobe *last)
{
    return lcdbi_sets_width(last->meant_pins, true) && last->fall - first->fall >= 10 * LCDB_MS;
}

static inline unsigned lcdbi_value_on_wires(const lcdbi_strobe *strobe)
{
    return strobe->meant_pins & (strobe->narrow ? LCDB_HD44780_DB4_7 : LCDB_HD44780_DB);
}

/* Whether the data pins stand as a reset or the clearing of a port leaves them. */
static inline bool lcdbi_looks_idle(const lcdbi_strobe *strobe)
{
    return lcdbi_value_on_wires(strobe) == 0 || lcdbi_value_on_wires(strobe) >= LCDB_HD44780_DB4_7;
}

/* Whether the strict display takes its bytes from the same strobes as the forgiving one. */
static inline bool lcdbi_in_step(const lcdb_hd44780 *lcd)
{
    return lcd->controller.eight_bit == lcd->forgiving.controller.eight_bit &&
           lcd->transfer.second_nibble == lcd->forgiving.second_nibble;
}

static inline bool lcdbi_is_waived(const lcdb_hd44780 *lcd, lcdb_rule rule)
{
    return lcd->options.waived & LCDB_RULE_BIT(rule);
}

/* Of a time in nanoseconds: see timing.c. */
static inline bool lcdbi_typical_copes(lcdb_ns measured, lcdb_ns required)
{
    return 2 * measured >= required;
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

typedef enum {
    CLUE_NONE,
    /* Why the strict and the forgiving display differ. These are kept in forgiving.cause. */
    CLUE_FIRST_FALL,
    CLUE_STRAY,
    CLUE_TOO_EARLY,
    CLUE_LOST,
    CLUE_THRESHOLD,
    CLUE_RESTART,

    CLUE_POWERED,
    CLUE_PRINTED,
    CLUE_SHOWN,          /* printed while the display was on */
    CLUE_PRINTED_BLIND,  /* in mid-run, before any address */
    CLUE_PRINTED_NIBBLE, /* 8 bits wide, with DB0-DB3 open */
    CLUE_PRINTED_GLYPH,
    CLUE_PRINTED_RIGHT_HALF, /* these two on a glass of one row */
    CLUE_PRINTED_LINE_2,
    CLUE_WHOLE_BYTES,     /* 4 bits wide, with a character on DB0-DB7 at each strobe */
    CLUE_LOW_PINS_SET_UP, /* likewise, with instructions */
    CLUE_TEXT_AFTER_GLYPH,
    CLUE_TEXT_AS_GLYPH,
    CLUE_UTF8,
    CLUE_NOT_UTF8,
    CLUE_ADDRESSED,
    CLUE_SHIFTED,
    CLUE_ROW_AT_10,
    CLUE_ROW_AT_50,
    CLUE_ROW_AT_14,
    CLUE_ROW_AT_54,
    CLUE_NO_SUCH_ADDRESS,
    CLUE_STALE_READ,
    CLUE_OPEN_PIN, /* found only at the end */
    CLUE_OUT_OF_STEP,
    CLUE_HALF_READ, /* a write came as the second nibble of a read */
    CLUE_READY,
    CLUE_BUSY_TOO_LONG,
    CLUE_TIGHT_CLEAR, /* a wait that suits the chosen display, but not the slowest */
    CLUE_TIGHT_WRITE,
    CLUE_TIGHT_POWER_UP,
    CLUE_FAILS_WARM,
    CLUE_FAILS_MID_BYTE,
    CLUE_COUNT
} lcdbi_clue;

_Static_assert(CLUE_COUNT <= LCDBI_CLUES, "each clue needs a place for its time");

#define CLUE(clue)        ((lcdbi_clues)1 << (clue))
#define CLUES_WRONG_WIDTH (CLUE(CLUE_WHOLE_BYTES) | CLUE(CLUE_PRINTED_NIBBLE))
#define CLUES_SHORT_START (CLUE(CLUE_FAILS_WARM) | CLUE(CLUE_FAILS_MID_BYTE))

static inline bool lcdbi_has_clue(const lcdb_hd44780 *lcd, lcdbi_clues any_of)
{
    return (lcd->clues & any_of) != 0;
}

static inline void lcdbi_add_clue(lcdb_hd44780 *lcd, lcdbi_clue clue, lcdb_ns time)
{
    if (!lcdbi_has_clue(lcd, CLUE(clue))) {
        lcd->clues |= CLUE(clue);
        lcd->clue_time[clue] = time;
    }
}

/* bus.c */
void lcdbi_bus_init(lcdbi_bus *bus);
lcdbi_strobe lcdbi_bus_latch(const lcdb_hd44780 *lcd, lcdb_ns time);

/* timing.c */
typedef enum {
    TIMING_E_WIDTH,
    TIMING_E_CYCLE,
    TIMING_ADDRESS_SETUP,
    TIMING_PORT_SET_UP, /* the same, where E has never been low */
    TIMING_ADDRESS_LATE,
    TIMING_ADDRESS_HOLD,
    TIMING_DATA_SETUP,
    TIMING_DATA_HOLD,
    TIMING_READ_DELAY
} lcdbi_timing;
void lcdbi_timing_judge(lcdb_hd44780 *lcd, lcdbi_timing timing, lcdb_ns time, unsigned pins,
                        int64_t measured, lcdb_ns required);
void lcdbi_timing_slow_edge(lcdb_hd44780 *lcd, lcdb_ns time, lcdb_ns lasted, bool crossed);
/* Also measures these pins for the strobe's `meant_pins`. */
void lcdbi_timing_undefined(lcdb_hd44780 *lcd, lcdbi_strobe *strobe, unsigned pins);
void lcdbi_timing_contention(lcdb_hd44780 *lcd, lcdb_ns time, unsigned pins);

/* align.c: takes a strobe, and passes it on now or once the bytes' boundaries are known. */
void lcdbi_align_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);

/* transfer.c */
void lcdbi_transfer_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
/* DB0-DB7 during a read, given RS. */
uint8_t lcdbi_transfer_output(const lcdb_hd44780 *lcd, lcdb_ns time, bool data);

/* start_up.c */
void lcdbi_start_up_begin(lcdbi_start_up *start_up);
void lcdbi_start_up_abandon(lcdbi_start_up *start_up);
/* Call before either display takes the strobe. */
void lcdbi_start_up_judge(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
void lcdbi_start_up_judge_power(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe,
                                const lcdb_hd44780_event *event);
void lcdbi_start_up_miswired(lcdb_hd44780 *lcd, bool eight_wires, lcdb_ns time);
/* Given a sign that the display is out of step: reports the start that caused it, if one did. */
bool lcdbi_start_up_explains(lcdb_hd44780 *lcd, lcdb_ns time);

/* states.c */
void lcdbi_states_begin(lcdbi_state states[LCDBI_STATES]);
void lcdbi_states_strobe(lcdbi_state states[LCDBI_STATES], const lcdbi_strobe *strobe);
void lcdbi_states_judge(lcdb_hd44780 *lcd, lcdb_ns time);

/* busy.c */
enum {
    BUSY_WITH_RESET,
    BUSY_WITH_INSTRUCTION,
    BUSY_WITH_DATA,
    BUSY_WITH_HOME,
    BUSY_WITH_CLEAR
};
void lcdbi_busy_reset(lcdbi_busy *busy, lcdb_ns time);
void lcdbi_busy_start(lcdb_hd44780 *lcd, const lcdb_hd44780_event *event, const lcdbi_strobe *last);
uint8_t lcdbi_busy_status(const lcdb_hd44780 *lcd, lcdb_ns time);
lcdb_ns lcdbi_busy_next_status(const lcdb_hd44780 *lcd, lcdb_ns time);
/* These take the first strobe of a byte. */
void lcdbi_busy_poll(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
bool lcdbi_busy_loses(const lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
/* True, with the violation, if the byte came too early. */
bool lcdbi_busy_judge(lcdb_hd44780 *lcd, const lcdbi_strobe *first, const lcdb_hd44780_event *event,
                      lcdb_violation *violation);
/* Whether the program polls the busy flag of a recording in which it never falls. */
bool lcdbi_nothing_answers(const lcdb_hd44780 *lcd);
/* Whether the display does as well without this transfer, which it has not executed yet. */
bool lcdbi_can_be_spared(const lcdb_hd44780 *lcd, const lcdb_hd44780_event *event);

/* forgiving.c */
/* Makes it a copy of the strict display. */
void lcdbi_forgiving_follow(lcdb_hd44780 *lcd);
void lcdbi_forgiving_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe);
/* Keeps the first cause of a difference, until a comparison finds the two displays alike again. */
void lcdbi_forgive(lcdb_hd44780 *lcd, lcdbi_clue cause, lcdb_ns time);
void lcdbi_forgiving_compare(lcdb_hd44780 *lcd);

/* clues.c: call before the forgiving controller executes the byte. */
void lcdbi_clues_watch(lcdb_hd44780 *lcd, const lcdbi_strobe *last, uint8_t value);

/* controller.c */
void lcdbi_controller_reset(lcdbi_controller *controller);
void lcdbi_controller_execute(lcdbi_controller *controller, lcdb_hd44780_access access,
                              uint8_t value);
bool lcdbi_controller_ddram_has(const lcdbi_controller *controller, unsigned address);
/* Whether the two would show the same, now and after any writes. */
bool lcdbi_controller_same(const lcdbi_controller *one, const lcdbi_controller *other);
void lcdbi_controller_show(const lcdb_hd44780 *lcd, const lcdbi_controller *controller,
                           lcdb_screen *screen);

/* report.c */
typedef struct {
    lcdb_rule rule;
    const char *what;
    const char *cure;
    const char *risk; /* NULL for an error */
} lcdbi_wording;

static inline void lcdbi_grade(lcdb_violation *violation, const char *risk)
{
    violation->grade = risk != NULL ? LCDB_GRADE_WARNING : LCDB_GRADE_ERROR;
    violation->risk = risk;
}

lcdb_violation lcdbi_violation(const lcdbi_wording *wording, lcdb_ns time);
lcdb_violation lcdbi_interval(const lcdbi_wording *wording, lcdb_ns time, int64_t measured,
                              lcdb_ns required);
/* While align.c holds strobes back, violations are held back with them. */
void lcdbi_report(lcdb_hd44780 *lcd, const lcdb_violation *violation);
/* The name of the highest of these pins, or NULL. */
const char *lcdbi_pin_name(unsigned pins);

#endif
