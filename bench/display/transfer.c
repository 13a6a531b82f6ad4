/* Joins strobes into bytes, and passes each to the judges and then to the controller. */
#include "internal.h"

uint8_t lcdbi_transfer_output(const lcdb_hd44780 *lcd, lcdb_ns time, bool data)
{
    const unsigned value = data ? lcd->controller.data_register : lcdbi_busy_status(lcd, time);
    return (uint8_t)(lcd->transfer.second_nibble ? value << 4 : value);
}

static void begin_byte(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    const bool poll = lcdbi_access_of(strobe->pins) == LCDB_HD44780_READ_STATUS;
    lcd->transfer.first = *strobe;
    lcd->transfer.first_is_lost = !poll && lcdbi_busy_loses(lcd, strobe);
    if (poll && !strobe->stray) {
        lcdbi_busy_poll(lcd, strobe);
    }
}

/* One short wait is one fault of each grade, however many writes fall into it. A display that an
 * error has put out of step finds half of all writes early, which is no new fault. Nor is the wait
 * after a byte that only the strict display misread. */
static void judge_wait(lcdb_hd44780 *lcd, const lcdb_hd44780_event *event)
{
    lcdbi_transfer *transfer = &lcd->transfer;
    lcdbi_busy *busy = &lcd->busy;
    lcdb_violation violation;
    if (transfer->first.stray || transfer->explained || lcd->start_up.miswired ||
        busy->harm_reported || busy->misread ||
        !lcdbi_busy_judge(lcd, &transfer->first, event, &violation) ||
        lcdbi_start_up_explains(lcd, violation.time)) {
        return;
    }
    const bool error = violation.grade == LCDB_GRADE_ERROR;
    if (error || !(busy->warned || transfer->start_up_warned)) {
        lcdbi_report(lcd, &violation);
    }
    busy->warned = true;
    busy->harm_reported = error;
    transfer->explained = error && !lcdbi_is_waived(lcd, LCDB_RULE_BUSY);
}

static bool is_misread(const lcdb_hd44780 *lcd, const lcdbi_strobe *last)
{
    const lcdbi_strobe *first = &lcd->transfer.first;
    return lcd->forgiving.cause == CLUE_THRESHOLD &&
           (first->pins != first->meant_pins || last->pins != last->meant_pins ||
            !lcdbi_in_step(lcd));
}

static lcdb_hd44780_event event_of(const lcdb_hd44780 *lcd, const lcdbi_strobe *last)
{
    const lcdbi_transfer *transfer = &lcd->transfer;
    return (lcdb_hd44780_event){
        .time = last->fall,
        .access = lcdbi_access_of(last->pins),
        .rom = lcd->options.rom,
        .value = transfer->second_nibble ? lcdbi_join_nibbles(transfer->first.pins, last->pins)
                                         : (uint8_t)last->pins,
        .address = lcd->controller.address_counter,
        .cgram = lcd->controller.in_cgram,
        .lone_nibble = lcd->controller.eight_bit && last->narrow && !(last->pins & PIN_RW),
        .lost = transfer->first_is_lost,
    };
}

static void carry_out(lcdb_hd44780 *lcd, const lcdbi_strobe *last, const lcdb_hd44780_event *event)
{
    if (!lcd->start_up.power_up_over && !last->stray) {
        lcdbi_start_up_judge_power(lcd, last, event);
    }
    if (!lcdbi_begins_anew(&lcd->transfer.first, last)) {
        judge_wait(lcd, event);
    }
    if (!event->lost) {
        lcdbi_controller_execute(&lcd->controller, event->access, event->value);
        lcdbi_busy_start(lcd, event, last);
        lcd->busy.misread = is_misread(lcd, last);
    } else if (!last->stray) {
        lcdbi_forgive(lcd, lcd->busy.with == BUSY_WITH_RESET ? CLUE_TOO_EARLY : CLUE_LOST,
                      event->time);
    }
}

/* The preview comes before either display acts, so that it finds their screens alike. */
static void end_byte(lcdb_hd44780 *lcd, const lcdbi_strobe *last)
{
    const lcdb_hd44780_event event = event_of(lcd, last);
    if (lcd->options.preview.trace != NULL && !event.lost && !(last->pins & PIN_RW)) {
        lcd->options.preview.trace(lcd->options.preview.user, &event);
    }
    lcdbi_forgiving_strobe(lcd, last);
    lcd->transfer.out_of_step = lcd->transfer.out_of_step && lcd->transfer.second_nibble;
    lcd->transfer.second_nibble = false;
    const bool stray_read = last->stray && (last->pins & PIN_RW);
    if (event.access != LCDB_HD44780_READ_STATUS && !stray_read) {
        carry_out(lcd, last, &event);
    }
    lcd->transfer.start_up_warned = false;
    if (lcd->options.tracer.trace != NULL) {
        lcd->options.tracer.trace(lcd->options.tracer.user, &event);
    }
}

/* RS or R/W differs between two nibbles. After a processor's reset, the lone 3 does so by design.
 * Otherwise a strobe was added or lost; if the recorder may have missed one, start a new byte. */
static void fall_out_of_step(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    if (lcdbi_sets_width(strobe->pins, true) || strobe->stray || lcd->transfer.first.stray ||
        lcd->transfer.explained || lcdbi_start_up_explains(lcd, strobe->fall)) {
        return;
    }
    const unsigned first = lcd->forgiving.first.meant_pins;
    if (lcd->forgiving.second_nibble && ((first ^ strobe->meant_pins) & PINS_ADDRESS)) {
        lcdbi_add_clue(lcd, CLUE_OUT_OF_STEP, strobe->fall);
        if (first & PIN_RW) {
            lcdbi_add_clue(lcd, CLUE_HALF_READ, strobe->fall);
        }
        lcd->transfer.out_of_step = true;
    }
    if (lcd->options.mid_run && lcd->options.sample_period > lcd->limits.e_width_ns) {
        lcd->transfer.second_nibble = false;
        lcd->forgiving.second_nibble = false;
        lcd->transfer.out_of_step = false;
    }
}

void lcdbi_transfer_strobe(lcdb_hd44780 *lcd, const lcdbi_strobe *strobe)
{
    lcdbi_transfer *transfer = &lcd->transfer;
    if (!lcd->start_up.over) {
        lcdbi_start_up_judge(lcd, strobe);
    }
    if (transfer->second_nibble && ((transfer->first.pins ^ strobe->pins) & PINS_ADDRESS)) {
        fall_out_of_step(lcd, strobe);
    }
    if (!transfer->second_nibble) {
        begin_byte(lcd, strobe);
    }
    if (transfer->second_nibble || lcd->controller.eight_bit) {
        end_byte(lcd, strobe);
    } else {
        lcdbi_forgiving_strobe(lcd, strobe);
        transfer->second_nibble = true;
    }
    if (lcd->forgiving.cause != CLUE_NONE || transfer->explained) {
        lcdbi_forgiving_compare(lcd);
    }
}
