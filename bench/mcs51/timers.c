/* The timers and the watchdog. In every mode, a timer is a `counter` made from its registers. */
#include "mcs51/core.h"

#include <string.h>

#define WATCHDOG_CYCLES 16383

typedef enum {
    TIMER0,
    TIMER1,
    TIMER2,
    TIMER0_HIGH, /* TH0 alone, in mode 3 */
    TIMERS
} timer;

typedef struct {
    uint32_t left;   /* counts until the next overflow */
    uint32_t period; /* and between those after it */
    uint8_t rate;    /* counts in a cycle */
    uint8_t pin;     /* whose falls it counts, as a bit of `sampled` */
    uint8_t flag;    /* that an overflow sets, in TCON or T2CON */
} counter;

static unsigned mode_of(const uint8_t *sfr, timer which)
{
    return sfr[TMOD] >> 4 * which & TMOD_MODE;
}

static uint32_t word_at(const uint8_t *sfr, unsigned low)
{
    return (uint32_t)sfr[low + 1] << 8 | sfr[low];
}

static void set_word(uint8_t *sfr, unsigned low, uint32_t value)
{
    sfr[low] = (uint8_t)value;
    sfr[low + 1] = (uint8_t)(value >> 8);
}

static bool gives_baud(const uint8_t *sfr)
{
    return sfr[T2CON] & (T2CON_RCLK | T2CON_TCLK);
}

static bool gives_clock(const uint8_t *sfr)
{
    return (sfr[T2MOD] & T2MOD_T2OE) && !(sfr[T2CON] & T2CON_COUNTER);
}

static bool captures(const uint8_t *sfr)
{
    return (sfr[T2CON] & T2CON_CAPTURE) && !gives_baud(sfr) && !gives_clock(sfr);
}

static bool counts_both_ways(const uint8_t *sfr)
{
    return (sfr[T2MOD] & T2MOD_DCEN) && !captures(sfr) && !gives_baud(sfr) && !gives_clock(sfr);
}

static bool counts_down(const uint8_t *sfr, uint8_t pins)
{
    return counts_both_ways(sfr) && !(pins & P1_T2EX);
}

static counter timer_0_or_1(const uint8_t *sfr, uint8_t pins, timer which)
{
    const unsigned control = sfr[TMOD] >> 4 * which;
    const unsigned mode = mode_of(sfr, which);
    /* TH0 in mode 3 takes TR1 and TF1. Timer 1 then runs unless it is in mode 3 itself. */
    const bool robbed = which == TIMER1 && mode_of(sfr, TIMER0) == 3;
    const bool gated = (control & TMOD_GATE) && !(pins & P3_INT0 << which);
    if (gated || !(robbed || (sfr[TCON] & TCON_TR0 << 2 * which)) ||
        (which == TIMER1 && mode == 3)) {
        return (counter){0};
    }
    const uint32_t low = sfr[TL0 + which];
    const uint32_t high = sfr[TH0 + which];
    counter c = mode == 0   ? (counter){.left = 0x2000 - (high << 5 | low % 32), .period = 0x2000}
                : mode == 1 ? (counter){.left = 0x10000 - (high << 8 | low), .period = 0x10000}
                            : (counter){.left = 256 - low, .period = mode == 2 ? 256 - high : 256};
    c.rate = !(control & TMOD_COUNTER);
    c.pin = (uint8_t)(c.rate ? 0 : P3_T0 << which);
    c.flag = (uint8_t)(robbed ? 0 : TCON_TF0 << 2 * which);
    return c;
}

static counter timer_2(const uint8_t *sfr, uint8_t pins)
{
    if (!(sfr[T2CON] & T2CON_TR2)) {
        return (counter){0};
    }
    const uint32_t value = word_at(sfr, TL2);
    const uint32_t reload = captures(sfr) ? 0 : word_at(sfr, RCAP2L);
    const bool fast = gives_baud(sfr) || gives_clock(sfr);
    const bool external = sfr[T2CON] & T2CON_COUNTER;
    return (counter){.left =
                         counts_down(sfr, pins) ? (value - reload) % 0x10000 + 1 : 0x10000 - value,
                     .period = 0x10000 - reload,
                     .rate = external ? 0
                             : fast   ? CLOCKS_PER_CYCLE / 2
                                      : 1,
                     .pin = external ? P1_T2 : 0,
                     .flag = fast ? 0 : T2CON_TF2};
}

/* All zeros for one that is stopped. */
static counter counter_of(const uint8_t *sfr, uint8_t pins, timer which)
{
    if (sfr[PCON] & PCON_PD) {
        return (counter){0};
    }
    if (which == TIMER0_HIGH) {
        const bool runs = mode_of(sfr, TIMER0) == 3 && (sfr[TCON] & TCON_TR1);
        return runs ? (counter){256U - sfr[TH0], 256, 1, 0, TCON_TF1} : (counter){0};
    }
    return which == TIMER2 ? timer_2(sfr, pins) : timer_0_or_1(sfr, pins, which);
}

static void store(uint8_t *sfr, uint8_t pins, timer which, uint32_t left)
{
    const uint32_t value = 0x10000 - left;
    if (which == TIMER2) {
        set_word(sfr, TL2, counts_down(sfr, pins) ? word_at(sfr, RCAP2L) + left - 1 : value);
    } else if (which == TIMER0_HIGH) {
        sfr[TH0] = (uint8_t)value;
    } else if (mode_of(sfr, which) == 0) {
        sfr[TL0 + which] = (uint8_t)((sfr[TL0 + which] & 0xE0U) | value % 32);
        sfr[TH0 + which] = (uint8_t)(value >> 5);
    } else {
        sfr[TL0 + which] = (uint8_t)value;
        if (mode_of(sfr, which) == 1) {
            sfr[TH0 + which] = (uint8_t)(value >> 8);
        }
    }
}

static unsigned flags_of(timer which)
{
    return which == TIMER2 ? T2CON : TCON;
}

/* Lets some cycles pass, in which the pins in `fallen` fell. True if T2's clock output turns. */
static bool advance(uint8_t *sfr, uint8_t pins, uint64_t cycles, uint8_t fallen)
{
    bool turns = false;
    for (timer which = TIMER0; which < TIMERS; which++) {
        const counter c = counter_of(sfr, pins, which);
        const uint64_t counts = c.pin & fallen ? 1 : c.rate * cycles;
        if (counts == 0) {
            continue;
        }
        if (counts < c.left) {
            store(sfr, pins, which, c.left - (uint32_t)counts);
            continue;
        }
        store(sfr, pins, which, c.period - (uint32_t)((counts - c.left) % c.period));
        sfr[flags_of(which)] |= c.flag;
        if (which == TIMER2 && (counts - c.left) / c.period % 2 == 0) {
            sfr[T2CON] ^= counts_both_ways(sfr) ? T2CON_EXF2 : 0;
            turns = gives_clock(sfr);
        }
    }
    return turns;
}

static bool any_may_run(const uint8_t *sfr)
{
    return (sfr[TCON] & (TCON_TR0 | TCON_TR1)) || (sfr[T2CON] & T2CON_TR2) ||
           mode_of(sfr, TIMER0) == 3;
}

static bool watchdog_counts(const mcs51 *m)
{
    const bool rests = (m->sfr[PCON] & PCON_IDL) && (m->sfr[AUXR] & AUXR_WDIDLE);
    return m->watchdog_on && !rests && !(m->sfr[PCON] & PCON_PD);
}

void lcdbi_mcs51_count_to(mcs51 *m, uint64_t cycle)
{
    if (cycle <= m->counted) {
        return;
    }
    if (any_may_run(m->sfr) && advance(m->sfr, m->sampled, cycle - m->counted, 0)) {
        lcdbi_mcs51_pull_low(m, 1, P1_T2, !m->pulled_low[1], cycle);
    }
    if (watchdog_counts(m)) {
        m->watchdog_count += (uint32_t)(cycle - m->counted);
    }
    m->counted = cycle;
}

void lcdbi_mcs51_count_edges(mcs51 *m, uint8_t fallen)
{
    uint8_t *sfr = m->sfr;
    if (any_may_run(sfr)) {
        advance(sfr, m->sampled, 0, fallen);
    }
    if ((fallen & P1_T2EX) && (sfr[T2CON] & T2CON_EXEN2) && !counts_both_ways(sfr)) {
        sfr[T2CON] |= T2CON_EXF2;
        if (captures(sfr)) {
            set_word(sfr, RCAP2L, word_at(sfr, TL2));
        } else if (!gives_baud(sfr) && !gives_clock(sfr)) {
            set_word(sfr, TL2, word_at(sfr, RCAP2L));
        }
    }
}

/* An overflow that changes nothing, such as a baud clock's, needs no attention. */
void lcdbi_mcs51_plan_timers(mcs51 *m)
{
    const uint8_t *sfr = m->sfr;
    m->overflow_due = NO_CYCLE;
    for (timer which = TIMER0; which < TIMERS && any_may_run(sfr); which++) {
        const counter c = counter_of(sfr, m->sampled, which);
        const bool toggles = which == TIMER2 && (gives_clock(sfr) || counts_both_ways(sfr));
        if (c.rate && (toggles || (c.flag & ~sfr[flags_of(which)]))) {
            m->overflow_due =
                lcdb_earlier(m->overflow_due, m->counted + (c.left + c.rate - 1) / c.rate);
        }
    }
    if (m->pulled_low[1] && !gives_clock(sfr)) {
        lcdbi_mcs51_pull_low(m, 1, P1_T2, false, m->counted);
    }
    m->watchdog_due =
        watchdog_counts(m) ? m->counted + WATCHDOG_CYCLES - m->watchdog_count : NO_CYCLE;
}

uint8_t lcdbi_mcs51_peek_timer(const mcs51 *m, uint8_t address)
{
    const uint64_t cycle = lcdb_later(m->cycle, lcdbi_mcs51_cycle_at(m, m->cpu.now));
    if (!any_may_run(m->sfr) || cycle <= m->counted) {
        return m->sfr[address];
    }
    uint8_t sfr[sizeof m->sfr];
    memcpy(sfr, m->sfr, sizeof sfr);
    advance(sfr, m->sampled, cycle - m->counted, 0);
    return sfr[address];
}

uint32_t lcdbi_mcs51_overflow_clocks(const mcs51 *m, unsigned number)
{
    const counter c = counter_of(m->sfr, m->sampled, (timer)number);
    return c.rate ? c.period * CLOCKS_PER_CYCLE / c.rate : 0;
}
