/* Joins strobes into bytes, keeps the busy flag, and decides which writes are lost. */
#include "internal.h"

enum {
    BUSY_WITH_RESET,
    BUSY_WITH_INSTRUCTION,
    BUSY_WITH_DATA,
    BUSY_WITH_HOME,
    BUSY_WITH_CLEAR
};

#define RESET_NS (10 * LCDB_MS)

/* The data sheet's times are for 270 kHz, and scale with the clock: 190 kHz at the slowest, 350 at
 * the fastest. It gives none for a clear. That is usually taken to be a home's, but up to 2.6 ms
 * has been measured. */
static const struct {
    lcdb_ns ns[2]; /* by lcdb_clock */
    lcdb_ns fastest_ns;
    lcdbi_wording wording;
} busy_times[] = {
    [BUSY_WITH_RESET] = {{RESET_NS, RESET_NS}, RESET_NS, {LCDB_RULE_POWER_UP, NULL, NULL}},
    [BUSY_WITH_INSTRUCTION] = {{53000, 37000},
                               28000,
                               {LCDB_RULE_BUSY, "the wait after an instruction was",
                                "wait after every instruction, or poll the busy flag"}},
    [BUSY_WITH_DATA] = {{53000, 37000},
                        28000,
                        {LCDB_RULE_BUSY, "the wait after a data byte was",
                         "wait after every byte, or poll the busy flag"}},
    [BUSY_WITH_HOME] = {{2160000, 1520000},
                        1170000,
                        {LCDB_RULE_BUSY, "the wait after return home was",
                         "wait longer after a home, or poll the busy flag"}},
    [BUSY_WITH_CLEAR] = {{2600000, 1520000},
                         1170000,
                         {LCDB_RULE_BUSY, "the wait after clear display was",
                          "wait longer after a clear, or poll the busy flag"}},
};

/* tADD: the address counter moves 1.5 clocks after a data transfer's busy time. */
static const lcdb_ns address_update_ns[] = {
    [LCDB_CLOCK_SLOWEST] = 7895, [LCDB_CLOCK_TYPICAL] = 5556};

void lcdbi_transfer_reset(lcdbi_transfer *transfer, lcdb_ns time)
{
    *transfer = (lcdbi_transfer){
        .start_up = START_UP_COLD,
        .busy_with = BUSY_WITH_RESET,
        .busy_since = time,
        .busy_ns = RESET_NS,
    };
}

/* How long after the last transfer a status read still gives the old address. */
static lcdb_ns address_lag_ns(const lcdb_hd44780 *lcd)
{
    const lcdbi_transfer *transfer = &lcd->transfer;
    return transfer->busy_with == BUSY_WITH_DATA
               ? transfer->busy_ns + address_update_ns[lcd->options.clock]
               : 0;
}

uint8_t lcdbi_transfer_output(const lcdb_hd44780 *lcd, lcdb_ns time, bool data)
{
    const lcdbi_transfer *transfer = &lcd->transfer;
    const lcdb_ns elapsed = time - transfer->busy_since;
    unsigned value = lcd->controller.data_register;
    if (!data) {
        value = elapsed < address_lag_ns(lcd) ? transfer->address_before
                                              : lcd->controller.address_counter;
        value |= elapsed < transfer->busy_ns ? BUSY_FLAG : 0;
    }
    return (uint8_t)(transfer->second_nibble ? value << 4 : value);
}

lcdb_ns lcdbi_transfer_next_status(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    const lcdbi_transfer *transfer = &lcd->transfer;
    const lcdb_ns elapsed = time - transfer->busy_since;
    if (elapsed < transfer->busy_ns) {
        return transfer->busy_since + transfer->busy_ns;
    }
    return elapsed < address_lag_ns(lcd) ? transfer->busy_since + address_lag_ns(lcd) : LCDB_NEVER;
}

static void judge_busy(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    const lcdbi_transfer *transfer = &lcd->transfer;
    const lcdb_ns waited = strobe->rise - transfer->busy_since;
    if (transfer->busy_with != BUSY_WITH_RESET &&
        lcdbi_too_short(lcd, LCDB_RULE_BUSY, waited, transfer->busy_ns)) {
        lcdbi_report_interval(lcd, &busy_times[transfer->busy_with].wording, strobe->rise, 0,
                              (int64_t)waited, transfer->busy_ns);
    }
}

/* An early write is lost only if even the fastest chip would lose it. So a recording that breaks
 * the slowest chip's times still decodes to what its own display showed. */
static bool is_lost(const lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    const lcdbi_transfer *transfer = &lcd->transfer;
    const lcdb_ns waited = strobe->fall - transfer->busy_since;
    if (waited >= transfer->busy_ns) {
        return false;
    }
    const lcdb_rule rule = busy_times[transfer->busy_with].wording.rule;
    return waited + lcd->options.sample_period < busy_times[transfer->busy_with].fastest_ns &&
           (strobe->stray || !(lcd->options.waived & LCDB_RULE_BIT(rule)));
}

static void begin_byte(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_transfer *transfer = &lcd->transfer;
    if (lcdbi_access_of(strobe->pins) == LCDB_HD44780_READ_STATUS) {
        transfer->first_is_lost = false;
        if (!(strobe->pins & BUSY_FLAG) && !strobe->stray) {
            /* The display has said that it is ready. A recorded one may be quicker than ours. */
            transfer->power_up_judged = true;
            transfer->busy_ns = lcd->options.recording ? 0 : transfer->busy_ns;
        }
        return;
    }
    const bool reported = transfer->start_up != START_UP_OVER && lcdbi_start_up_judge(lcd, strobe);
    if (!reported && !strobe->stray) {
        judge_busy(lcd, strobe);
    }
    transfer->first_is_lost = is_lost(lcd, strobe);
}

static uint8_t busy_kind(const lcdb_hd44780_event *event)
{
    if (event->access != LCDB_HD44780_INSTRUCTION) {
        return BUSY_WITH_DATA;
    }
    if (event->value == CLEAR_DISPLAY) {
        return BUSY_WITH_CLEAR;
    }
    return (event->value & ~1) == RETURN_HOME ? BUSY_WITH_HOME : BUSY_WITH_INSTRUCTION;
}

static void end_byte(lcdb_hd44780 *lcd, const lcdbi_strobe *last, uint8_t value)
{
    lcdbi_transfer *transfer = &lcd->transfer;
    const lcdb_hd44780_event event = {
        .time = last->fall,
        .access = lcdbi_access_of(last->pins),
        .rom = lcd->options.rom,
        .value = value,
        .address = lcd->controller.address_counter,
        .cgram = lcd->controller.in_cgram,
        .lone_nibble = lcd->controller.eight_bit && last->narrow && !(last->pins & PIN_RW),
        .lost = transfer->first_is_lost,
    };
    if (event.access != LCDB_HD44780_READ_STATUS && !event.lost) {
        if (lcd->options.preview.trace != NULL && event.access != LCDB_HD44780_READ_DATA) {
            lcd->options.preview.trace(lcd->options.preview.user, &event);
        }
        lcdbi_notes_watch(lcd, &event);
        lcdbi_controller_execute(&lcd->controller, event.access, value);
        transfer->address_before = event.address;
        transfer->busy_with = busy_kind(&event);
        transfer->busy_since = event.time;
        transfer->busy_ns = busy_times[transfer->busy_with].ns[lcd->options.clock];
    }
    if (lcd->options.tracer.trace != NULL) {
        lcd->options.tracer.trace(lcd->options.tracer.user, &event);
    }
}

/* RS or R/W differs between two nibbles. After a processor's reset, the lone 3 does so by design.
 * Otherwise a strobe was added or lost; if the recorder may have missed one, start a new byte. */
static void fall_out_of_step(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    if (lcdbi_sets_width(strobe, true) || strobe->stray || lcd->transfer.first.stray) {
        return;
    }
    lcdbi_notes_add_clue(lcd, CLUE_OUT_OF_STEP, strobe->fall);
    if (lcd->options.mid_run && lcd->options.sample_period > lcd->limits.e_width_ns) {
        lcd->transfer.second_nibble = false;
    }
}

void lcdbi_transfer_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_transfer *transfer = &lcd->transfer;
    lcdbi_forgiving_strobe(&lcd->forgiving, strobe);
    if (transfer->second_nibble && ((transfer->first.pins ^ strobe->pins) & PINS_ADDRESS)) {
        fall_out_of_step(lcd, strobe);
    }
    if (transfer->second_nibble) {
        transfer->second_nibble = false;
        end_byte(lcd, strobe, lcdbi_join_nibbles(&transfer->first, strobe));
        return;
    }
    begin_byte(lcd, strobe);
    if (lcd->controller.eight_bit) {
        end_byte(lcd, strobe, (uint8_t)strobe->pins);
    } else {
        transfer->first = *strobe;
        transfer->second_nibble = true;
    }
}
