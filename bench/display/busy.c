/* The busy flag: how long each transfer takes, which writes are lost, and how much that matters. */
#include "internal.h"

#define RESET_NS (10 * LCDB_MS)

/* The data sheet's times are for 270 kHz, and scale with the clock: 190 kHz at the slowest, 350 at
 * the fastest. It gives none for a clear. That is usually taken to be a home's, but up to 2.6 ms
 * has been measured. */
static const struct {
    lcdb_ns ns[2]; /* by lcdb_clock */
    lcdb_ns fastest_ns;
    const char *what;
    const char *cure[2]; /* by `cannot_read` */
} busy_times[] = {
    [BUSY_WITH_RESET] = {{RESET_NS, RESET_NS}, RESET_NS, NULL, {NULL, NULL}},
    [BUSY_WITH_INSTRUCTION] = {{53000, 37000},
                               SHORTEST_BUSY_NS,
                               "the wait after an instruction was",
                               {"wait longer after each instruction, or poll the busy flag",
                                "wait longer after each instruction"}},
    [BUSY_WITH_DATA] = {{53000, 37000},
                        SHORTEST_BUSY_NS,
                        "the wait after a data byte was",
                        {"wait longer after each byte, or poll the busy flag",
                         "wait longer after each byte"}},
    [BUSY_WITH_HOME] = {{2160000, 1520000},
                        1170000,
                        "the wait after return home was",
                        {"wait longer after a home, or poll the busy flag",
                         "wait longer after a home"}},
    [BUSY_WITH_CLEAR] = {{2600000, 1520000},
                         1170000,
                         "the wait after clear display was",
                         {"wait longer after a clear, or poll the busy flag",
                          "wait longer after a clear"}},
};

/* tADD: the address counter moves 1.5 clocks after a data transfer's busy time. */
static const lcdb_ns address_update_ns[] = {
    [LCDB_CLOCK_SLOWEST] = 7895, [LCDB_CLOCK_TYPICAL] = 5556};

static uint8_t kind_of(lcdb_hd44780_access access, uint8_t value)
{
    if (access != LCDB_HD44780_INSTRUCTION) {
        return BUSY_WITH_DATA;
    }
    if (value == CLEAR_DISPLAY) {
        return BUSY_WITH_CLEAR;
    }
    return (value & ~1) == RETURN_HOME ? BUSY_WITH_HOME : BUSY_WITH_INSTRUCTION;
}

void lcdbi_busy_reset(lcdbi_busy *busy, lcdb_ns time)
{
    *busy = (lcdbi_busy){.with = BUSY_WITH_RESET, .since = time, .ns = RESET_NS};
}

void lcdbi_busy_start(lcdb_hd44780 *lcd, const lcdb_hd44780_event *event, const lcdbi_strobe *last)
{
    const uint8_t with = kind_of(event->access, event->value);
    lcd->busy = (lcdbi_busy){
        .with = with,
        .since = event->time,
        .ns = busy_times[with].ns[lcd->options.clock],
        .nibble_gap = last->fall - lcd->transfer.first.fall,
        .address_before = event->address,
        .after_first_fall = last->stray && last->first_fall,
        .after_lone_nibble = event->lone_nibble,
    };
}

/* How long after the last transfer a status read still gives the old address. */
static lcdb_ns address_lag_ns(const lcdb_hd44780 *lcd)
{
    const lcdbi_busy *busy = &lcd->busy;
    return busy->with == BUSY_WITH_DATA ? busy->ns + address_update_ns[lcd->options.clock] : 0;
}

uint8_t lcdbi_busy_status(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    const lcdb_ns elapsed = time - lcd->busy.since;
    const unsigned address =
        elapsed < address_lag_ns(lcd) ? lcd->busy.address_before : lcd->controller.address_counter;
    return (uint8_t)(address | (elapsed < lcd->busy.ns ? BUSY_FLAG : 0));
}

lcdb_ns lcdbi_busy_next_status(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    const lcdbi_busy *busy = &lcd->busy;
    const lcdb_ns elapsed = time - busy->since;
    if (elapsed < busy->ns) {
        return busy->since + busy->ns;
    }
    return elapsed < address_lag_ns(lcd) ? busy->since + address_lag_ns(lcd) : LCDB_NEVER;
}

/* Whether a display that takes `ns` is certainly still busy when the strobe ends. */
static bool ends_within(const lcdb_hd44780 *lcd, const lcdbi_strobe *strobe, lcdb_ns ns)
{
    return strobe->fall - lcd->busy.since + lcd->options.sample_period < ns;
}

void lcdbi_busy_poll(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_busy *busy = &lcd->busy;
    busy->polled = true;
    if (strobe->pins & BUSY_FLAG) {
        if (!ends_within(lcd, strobe, 2 * busy_times[busy->with].ns[LCDB_CLOCK_SLOWEST])) {
            lcdbi_add_clue(lcd, CLUE_BUSY_TOO_LONG, strobe->fall);
        }
    } else if (!ends_within(lcd, strobe, busy_times[busy->with].fastest_ns)) {
        /* A recorded display may be quicker than ours. A "ready" that is sooner than any display
         * could give is the processor's own output, and is not believed. */
        lcdbi_add_clue(lcd, CLUE_READY, strobe->fall);
        lcd->start_up.power_up_judged = true;
        busy->said_ready = true;
        busy->ns = lcd->options.recording ? 0 : busy->ns;
    }
}

bool lcdbi_nothing_answers(const lcdb_hd44780 *lcd)
{
    /* A program that waits with E high makes no strobe: the recording just ends in that read. */
    const unsigned waiting = PIN_E | PIN_RW | BUSY_FLAG;
    const bool ends_waiting = lcd->options.recording && lcd->bus.e_was_low && !lcd->bus.stray &&
                              (lcd->bus.logic & (waiting | PIN_RS)) == waiting;
    return (ends_waiting || lcdbi_has_clue(lcd, CLUE(CLUE_BUSY_TOO_LONG))) &&
           !lcdbi_has_clue(lcd, CLUE(CLUE_READY));
}

/* An early write is lost only if even the fastest chip would lose it. So a recording that breaks
 * the slowest chip's times still decodes to what its own display showed. */
bool lcdbi_busy_loses(const lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    const lcdbi_busy *busy = &lcd->busy;
    const lcdb_rule rule = busy->with == BUSY_WITH_RESET ? LCDB_RULE_POWER_UP : LCDB_RULE_BUSY;
    return strobe->fall - busy->since < busy->ns &&
           ends_within(lcd, strobe, busy_times[busy->with].fastest_ns) &&
           (strobe->stray || !lcdbi_is_waived(lcd, rule));
}

bool lcdbi_can_be_spared(const lcdb_hd44780 *lcd, const lcdb_hd44780_event *event)
{
    const lcdbi_strobe *strobe = &lcd->transfer.first;
    if (lcd->controller.eight_bit && (!lcd->start_up.over || event->lone_nibble)) {
        /* Whether a function set was sent again is seen from the outcome. */
        if (lcdbi_sets_width(strobe->pins, true) ||
            (lcdbi_looks_idle(strobe) && !lcd->forgiving.controller.function_was_set) ||
            (event->access == LCDB_HD44780_INSTRUCTION && lcdbi_value_on_wires(strobe) == 0)) {
            return true;
        }
    }
    lcdbi_controller after = lcd->controller;
    lcdbi_controller_execute(&after, event->access, event->value);
    return lcdbi_controller_same(&after, &lcd->controller);
}

/* The usual cure would be wrong for a program that polls, or that does not know of the transfer. */
static void prescribe(const lcdb_hd44780 *lcd, lcdb_violation *violation)
{
    const lcdbi_busy *busy = &lcd->busy;
    if (busy->after_first_fall) {
        violation->what = "the wait after E first went low was";
        violation->cure = "E is high from reset, so the display takes its first fall for a write: "
                          "lower E by itself, and then wait before the first instruction";
    } else if (lcd->transfer.out_of_step || lcd->forgiving.second_nibble) {
        violation->cure = "the display is one nibble out of step, so it takes the middle of a byte "
                          "for its start: look for a strobe that is missing or extra";
    } else if (busy->polled && lcd->options.recording) {
        violation->cure = "the program's poll of the busy flag ended too soon: make DB7 an input, "
                          "and read it while E is high until it is 0 (in a simulator, a display "
                          "must be there to answer)";
    } else if (busy->polled) {
        violation->cure = "the program's poll of the busy flag ended too soon: make DB7 an input, "
                          "and read it while E is high until it is 0";
    } else if (violation->until_fall >= 2 * (lcdb_ns)violation->measured + SHORTEST_BUSY_NS) {
        violation->cure = "wait after E has fallen, before raising it again";
    } else if (busy->after_lone_nibble) {
        violation->cure = "until it is set to 4 bits, the display takes each nibble for a whole "
                          "byte: send 3, 3, 3 and 2 one at a time, and wait after each";
    }
}

/* NULL if a typical display is harmed. */
static const char *risk_of(const lcdb_hd44780 *lcd, const lcdbi_strobe *first,
                           const lcdb_hd44780_event *event)
{
    if (!ends_within(lcd, first, lcd->busy.ns)) {
        return "A display that looks only at the fall of E copes, but one that looks at its rise "
               "would lose this write";
    }
    if (!ends_within(lcd, first, busy_times[lcd->busy.with].ns[LCDB_CLOCK_TYPICAL])) {
        return "A typical display is ready in time, but a slow one would lose this write";
    }
    if (!lcdbi_can_be_spared(lcd, event)) {
        return NULL;
    }
    return lcdbi_instruction_of(event->value) == FUNCTION_SET
               ? "A typical display loses this write and does without it, but one whose own reset "
                 "has failed, or that was not switched off with the processor, may need it"
               : "A typical display loses this write, and is unharmed only because the write would "
                 "have changed nothing";
}

bool lcdbi_busy_judge(lcdb_hd44780 *lcd, const lcdbi_strobe *first, const lcdb_hd44780_event *event,
                      lcdb_violation *violation)
{
    const lcdbi_busy *busy = &lcd->busy;
    const lcdb_ns waited = first->rise - busy->since;
    if (waited >= busy_times[busy->with].ns[LCDB_CLOCK_SLOWEST] + lcd->options.sample_period ||
        busy->with == BUSY_WITH_RESET) {
        return false;
    }
    if (!lcdbi_too_short(lcd, LCDB_RULE_BUSY, waited, busy->ns)) {
        if (!busy->said_ready &&
            ends_within(lcd, first, busy_times[busy->with].ns[LCDB_CLOCK_SLOWEST]) &&
            !lcdbi_can_be_spared(lcd, event)) {
            const bool long_wait = busy->with == BUSY_WITH_HOME || busy->with == BUSY_WITH_CLEAR;
            lcdbi_add_clue(lcd, long_wait ? CLUE_TIGHT_CLEAR : CLUE_TIGHT_WRITE, first->rise);
        }
        return false;
    }
    const lcdbi_wording wording = {LCDB_RULE_BUSY, busy_times[busy->with].what,
                                   busy_times[busy->with].cure[lcd->options.cannot_read],
                                   risk_of(lcd, first, event)};
    *violation = lcdbi_interval(&wording, first->rise, (int64_t)waited, busy->ns);
    violation->waited = true;
    if (!ends_within(lcd, first, busy->ns)) {
        violation->until_fall = first->fall - busy->since;
    }
    prescribe(lcd, violation);
    return true;
}
