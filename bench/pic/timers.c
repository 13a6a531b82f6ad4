/* Timer0 and Timer1 (sections 4 and 5), on the instruction clock or on a pin, and Timer2. */
#include "timers.h"

#include "interrupts.h"
#include "port.h"
#include "sights.h"

enum {
    TIMER0_WRITE_STALL_CYCLES = 2,
    TIMER0_SYNC_TOSC = 5, /* from an edge to the increment: 2 to 7 */

    /* Table 12-5 */
    SYNC_MARGIN_NS = 40,
    TIMER0_PRESCALED_WIDTH_NS = 10,
    TIMER1_PRESCALED_WIDTH_NS = 15,
    TIMER1_ASYNC_WIDTH_NS = 30
};

/* The shortest high or low time and the shortest period that a counter is sure to count. */
typedef struct {
    lcdb_ns width_ns;
    lcdb_ns period_ns;
} input_limits;

static unsigned timer0_shift(const uint8_t *cell)
{
    return cell[OPTION_REG] & OPTION_PSA ? 0 : (cell[OPTION_REG] & OPTION_PS) + 1U;
}

static unsigned timer1_shift(const uint8_t *cell)
{
    return cell[T1CON] >> 4 & 3U;
}

static bool timer0_counts_cycles(const uint8_t *cell)
{
    return !(cell[OPTION_REG] & OPTION_T0CS);
}

static bool timer1_is_on(const lcdbi_pic_inner *in)
{
    const uint8_t t1con = in->cell[T1CON];
    const bool gate_open = !(lcdbi_pic_inputs(in) & in->series->t1g) == !(t1con & T1CON_T1GINV);
    return (t1con & T1CON_TMR1ON) && (gate_open || !(t1con & T1CON_TMR1GE));
}

static bool timer1_counts_cycles(const lcdbi_pic_inner *in)
{
    return timer1_is_on(in) && !(in->cell[T1CON] & T1CON_TMR1CS);
}

static uint16_t timer1_register(const uint8_t *cell)
{
    return (uint16_t)(cell[TMR1H] << 8 | cell[TMR1L]);
}

static void set_timer1_register(uint8_t *cell, uint64_t value)
{
    cell[TMR1L] = (uint8_t)value;
    cell[TMR1H] = (uint8_t)(value >> 8);
}

/* Returns how many increments `clocks` more clocks give. */
static uint64_t feed(lcdbi_pic_timer *timer, unsigned shift, uint64_t clocks)
{
    const uint64_t result = ((timer->prescaler & ((1U << shift) - 1)) + clocks) >> shift;
    if (shift != 0) {
        timer->prescaler = (uint8_t)(timer->prescaler + clocks);
    }
    return result;
}

static uint64_t catch_up(lcdbi_pic_timer *timer, uint64_t cycle)
{
    if (cycle <= timer->counted_to) {
        return 0;
    }
    const uint64_t clocks = cycle - timer->counted_to;
    timer->counted_to = cycle;
    return timer->overflow_cycle == NO_CYCLE ? 0 : feed(timer, timer->shift, clocks);
}

/* The overflow is `count` increments above what the register was last counted to. */
static void book(lcdbi_pic_timer *timer, bool running, unsigned shift, uint64_t count)
{
    const uint64_t clocks = (count << shift) - (timer->prescaler & ((1U << shift) - 1));
    timer->shift = (uint8_t)shift;
    timer->overflow_cycle = running ? timer->counted_to + clocks : NO_CYCLE;
}

static void count_timer0(lcdb_pic *pic, uint64_t cycle)
{
    lcdbi_pic_timer *timer = &pic->inner.timer0;
    uint8_t *cell = pic->inner.cell;
    const uint64_t value = cell[TMR0] + catch_up(timer, cycle);
    cell[TMR0] = (uint8_t)value;
    if (value > UINT8_MAX) {
        cell[INTCON] |= INTCON_T0IF;
        lcdbi_pic_review(pic, timer->overflow_cycle);
    }
}

static void count_timer1(lcdb_pic *pic, uint64_t cycle)
{
    lcdbi_pic_timer *timer = &pic->inner.timer1;
    uint8_t *cell = pic->inner.cell;
    const uint64_t value = timer1_register(cell) + catch_up(timer, cycle);
    set_timer1_register(cell, value);
    if (value > UINT16_MAX) {
        cell[PIR1] |= PIR1_TMR1IF;
        lcdbi_pic_review(pic, timer->overflow_cycle);
    }
}

static void book_timer0(lcdb_pic *pic)
{
    const uint8_t *cell = pic->inner.cell;
    book(&pic->inner.timer0, timer0_counts_cycles(cell), timer0_shift(cell), 0x100U - cell[TMR0]);
    lcdbi_pic_plan_stop(&pic->inner);
}

static void book_timer1(lcdb_pic *pic)
{
    const uint8_t *cell = pic->inner.cell;
    book(&pic->inner.timer1, timer1_counts_cycles(&pic->inner), timer1_shift(cell),
         0x10000U - timer1_register(cell));
    lcdbi_pic_plan_stop(&pic->inner);
}

/* TMR2 counts up to PR2 and starts again. From above PR2, it first goes round through 0. */
static unsigned steps_to_match(const uint8_t *cell)
{
    return (uint8_t)(cell[PR2] - cell[TMR2]) + 1U;
}

static uint8_t timer2_after(const uint8_t *cell, uint64_t steps)
{
    const unsigned first = steps_to_match(cell);
    return (uint8_t)(steps < first ? cell[TMR2] + steps : (steps - first) % (cell[PR2] + 1U));
}

static unsigned timer2_postscale(const uint8_t *cell)
{
    return (cell[T2CON] >> 3 & 15U) + 1;
}

uint8_t lcdbi_pic_timer2_count(const lcdb_pic *pic)
{
    lcdbi_pic_timer copy = pic->inner.timer2;
    return timer2_after(pic->inner.cell, catch_up(&copy, pic->cycles));
}

static void count_timer2(lcdb_pic *pic)
{
    lcdbi_pic_timer *timer = &pic->inner.timer2;
    uint8_t *cell = pic->inner.cell;
    const uint64_t steps = catch_up(timer, pic->cycles);
    const unsigned first = steps_to_match(cell);
    const uint64_t matches =
        timer->postscaler + (steps < first ? 0 : 1 + (steps - first) / (cell[PR2] + 1U));
    cell[TMR2] = timer2_after(cell, steps);
    timer->postscaler = (uint8_t)(matches % timer2_postscale(cell));
    if (matches >= timer2_postscale(cell)) {
        cell[PIR1] |= PIR1_TMR2IF;
        lcdbi_pic_review(pic, timer->overflow_cycle);
    }
}

static void book_timer2(lcdb_pic *pic)
{
    lcdbi_pic_timer *timer = &pic->inner.timer2;
    const uint8_t *cell = pic->inner.cell;
    const uint64_t further_matches = timer2_postscale(cell) - 1 - timer->postscaler;
    book(timer, cell[T2CON] & T2CON_TMR2ON, cell[T2CON] & 2 ? 4 : 2 * (cell[T2CON] & 1U),
         steps_to_match(cell) + further_matches * (cell[PR2] + 1U));
    lcdbi_pic_plan_stop(&pic->inner);
}

void lcdbi_pic_write_timer2(lcdb_pic *pic, unsigned address, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    count_timer2(pic);
    in->cell[address] = value;
    if (address != PR2) {
        in->timer2.prescaler = in->timer2.postscaler = 0;
    }
    book_timer2(pic);
}

void lcdbi_pic_update_timers(lcdb_pic *pic)
{
    count_timer0(pic, pic->cycles);
    count_timer1(pic, pic->cycles);
    count_timer2(pic);
    book_timer0(pic);
    book_timer1(pic);
    book_timer2(pic);
}

void lcdbi_pic_overflow_timers(lcdb_pic *pic)
{
    if (pic->cycles >= pic->inner.timer0.overflow_cycle) {
        count_timer0(pic, pic->cycles);
        book_timer0(pic);
    }
    if (pic->cycles >= pic->inner.timer1.overflow_cycle) {
        count_timer1(pic, pic->cycles);
        book_timer1(pic);
    }
    if (pic->cycles >= pic->inner.timer2.overflow_cycle) {
        count_timer2(pic);
        book_timer2(pic);
    }
}

void lcdbi_pic_write_timer0(lcdb_pic *pic, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->cell[TMR0] = value;
    in->timer0.prescaler = 0;
    in->timer0.counted_to = pic->cycles + TIMER0_WRITE_STALL_CYCLES;
    if (in->alarm[LCDBI_PIC_ALARM_TIMER0] != LCDB_NEVER) {
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_TIMER0, LCDB_NEVER);
    }
    book_timer0(pic);
}

void lcdbi_pic_write_option(lcdb_pic *pic, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned changed = in->cell[OPTION_REG] ^ value;
    count_timer0(pic, pic->cycles);
    in->cell[OPTION_REG] = value;
    if (value & OPTION_PSA) {
        in->timer0.prescaler = 0;
    }
    if (changed & (OPTION_PSA | OPTION_PS)) {
        lcdbi_pic_plan_watchdog(pic, lcdbi_pic_write_time(pic));
    }
    if (changed & (OPTION_GPPU | OPTION_T0SE)) {
        lcdbi_pic_rewire(pic);
    }
    book_timer0(pic);
}

void lcdbi_pic_write_timer1(lcdb_pic *pic, unsigned address, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned changed = in->cell[address] ^ value;

    /* A write to the low byte takes the place of its own cycle's increment. */
    count_timer1(pic, pic->cycles - (address == TMR1L && pic->cycles > 0));
    in->timer1.counted_to = pic->cycles;
    in->cell[address] = value;
    if (address != T1CON) {
        in->timer1.prescaler = 0;
    } else if (changed & (T1CON_TMR1CS | T1CON_T1OSCEN | T1CON_TMR1GE)) {
        lcdbi_pic_rewire(pic);
    }
    const unsigned on_crystal = T1CON_TMR1ON | T1CON_TMR1CS | T1CON_T1OSCEN;
    if ((in->cell[T1CON] & on_crystal) == on_crystal) {
        lcdbi_pic_saw(pic, SAW_TIMER1_CRYSTAL, 0);
    }
    /* Figure 5-2: once enabled or written, the counter needs a falling edge first. */
    if (address != T1CON || (changed & (T1CON_TMR1ON | T1CON_TMR1CS))) {
        in->timer1.armed = false;
    }
    book_timer1(pic);
}

static input_limits synchronous_limits(const lcdb_pic *pic, unsigned shift, lcdb_ns prescaled_ns)
{
    const lcdb_ns period_ns = lcdbi_pic_tosc_ns(pic, 4) + SYNC_MARGIN_NS;
    return (input_limits){shift ? prescaled_ns : period_ns / 2, period_ns >> shift};
}

/* Takes an edge, and says whether it counts. Past the limits the data sheet promises nothing, and
 * the bench counts nothing. */
static bool edge_counts(lcdbi_pic_timer *timer, lcdb_ns now, input_limits limits)
{
    const bool wide_enough = now >= timer->next_edge_from;
    timer->next_edge_from = now + limits.width_ns;
    timer->input = !timer->input;
    if (!timer->input) {
        timer->armed = wide_enough;
        return false;
    }
    const bool counts = timer->armed && wide_enough && now >= timer->next_rise_from;
    timer->next_rise_from = now + limits.period_ns;
    return counts;
}

void lcdbi_pic_timer0_alarm(lcdb_pic *pic)
{
    count_timer0(pic, pic->cycles);
    if (++pic->inner.cell[TMR0] == 0) {
        lcdbi_pic_raise(pic, INTCON, INTCON_T0IF);
    }
    book_timer0(pic);
}

/* Figure 4-1: T0SE and the pin meet in an exclusive-or, so toggling T0SE clocks the prescaler. */
static void follow_t0cki(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    const uint8_t *cell = in->cell;
    const bool input =
        !(lcdbi_pic_inputs(in) & in->series->t0cki) != !(cell[OPTION_REG] & OPTION_T0SE);
    if (timer0_counts_cycles(cell) || pic->state != LCDB_PIC_RUNNING) {
        in->timer0.input = input;
        in->timer0.armed = true;
    }
    if (input == in->timer0.input) {
        return;
    }
    const unsigned shift = timer0_shift(cell);
    const input_limits limits = synchronous_limits(pic, shift, TIMER0_PRESCALED_WIDTH_NS);
    if (!edge_counts(&in->timer0, pic->now, limits) || feed(&in->timer0, shift, 1) == 0) {
        return;
    }
    if (in->alarm[LCDBI_PIC_ALARM_TIMER0] != LCDB_NEVER) {
        lcdbi_pic_timer0_alarm(pic);
    }
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_TIMER0,
                        pic->now + lcdbi_pic_tosc_ns(pic, TIMER0_SYNC_TOSC));
}

static void follow_t1cki(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    uint8_t *cell = in->cell;
    const bool input = lcdbi_pic_inputs(in) & in->series->t1cki;
    if (input == in->timer1.input) {
        return;
    }
    const unsigned shift = timer1_shift(cell);
    const bool asynchronous = cell[T1CON] & T1CON_T1SYNC;
    const input_limits limits = asynchronous
                                    ? (input_limits){TIMER1_ASYNC_WIDTH_NS, 0}
                                    : synchronous_limits(pic, shift, TIMER1_PRESCALED_WIDTH_NS);
    if (!edge_counts(&in->timer1, pic->now, limits) || !(cell[T1CON] & T1CON_TMR1CS) ||
        !timer1_is_on(in) || !(asynchronous || pic->state == LCDB_PIC_RUNNING)) {
        return;
    }
    const uint64_t value = timer1_register(cell) + feed(&in->timer1, shift, 1);
    set_timer1_register(cell, value);
    if (value > UINT16_MAX) {
        lcdbi_pic_raise(pic, PIR1, PIR1_TMR1IF);
    }
}

void lcdbi_pic_timer_inputs(lcdb_pic *pic, lcdbi_pic_pins before)
{
    const lcdbi_pic_inner *in = &pic->inner;
    if ((in->cell[T1CON] & T1CON_TMR1GE) && ((before ^ lcdbi_pic_inputs(in)) & in->series->t1g)) {
        count_timer1(pic, lcdbi_pic_cycle_from(pic, pic->now));
        book_timer1(pic);
    }
    follow_t0cki(pic);
    follow_t1cki(pic);
}
