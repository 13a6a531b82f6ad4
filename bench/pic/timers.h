/* The three timers. */
#ifndef BENCH_PIC_TIMERS_H
#define BENCH_PIC_TIMERS_H

#include "core.h"

void lcdbi_pic_write_timer0(lcdb_pic *pic, uint8_t value);
void lcdbi_pic_write_timer1(lcdb_pic *pic, unsigned address, uint8_t value);
void lcdbi_pic_write_timer2(lcdb_pic *pic, unsigned address, uint8_t value);
uint8_t lcdbi_pic_timer2_count(const lcdb_pic *pic);
void lcdbi_pic_write_option(lcdb_pic *pic, uint8_t value);
/* Counts up to `cycles`, sets the flags that are due, and books the next overflows. */
void lcdbi_pic_update_timers(lcdb_pic *pic);
/* The same, for just the timers whose overflow is due. */
void lcdbi_pic_overflow_timers(lcdb_pic *pic);
/* After the ports changed from `before`, or a register that selects an edge did. */
void lcdbi_pic_timer_inputs(lcdb_pic *pic, lcdbi_pic_pins before);
void lcdbi_pic_timer0_alarm(lcdb_pic *pic);

/* A timer that counts cycles is as far below zero as its overflow is ahead. Returns that count,
 * with the prescaler's bits below the register's. */
static inline uint64_t lcdbi_pic_phase(const lcdbi_pic_timer *timer, uint64_t cycle)
{
    return lcdb_later(cycle, timer->counted_to) - timer->overflow_cycle;
}

static inline const lcdbi_pic_timer *lcdbi_pic_timer_at(const lcdb_pic *pic, unsigned address)
{
    return address == TMR0 ? &pic->inner.timer0 : &pic->inner.timer1;
}

/* What TMR0, TMR1L or TMR1H holds in that cycle. */
static inline uint8_t lcdbi_pic_count(const lcdb_pic *pic, unsigned address, uint64_t cycle)
{
    const lcdbi_pic_timer *timer = lcdbi_pic_timer_at(pic, address);
    if (timer->overflow_cycle == NO_CYCLE) {
        return pic->inner.cell[address];
    }
    return (uint8_t)(lcdbi_pic_phase(timer, cycle) >> (timer->shift + (address == TMR1H ? 8 : 0)));
}

/* The first cycle after that one in which counting has changed the bit `bit_mask` of it. */
static inline uint64_t lcdbi_pic_steady_until(const lcdb_pic *pic, unsigned address,
                                              uint64_t bit_mask, uint64_t cycle)
{
    const lcdbi_pic_timer *timer = lcdbi_pic_timer_at(pic, address);
    if (timer->overflow_cycle == NO_CYCLE) {
        return NO_CYCLE;
    }
    const uint64_t weight = bit_mask << (timer->shift + (address == TMR1H ? 8 : 0));
    return timer->overflow_cycle + (lcdbi_pic_phase(timer, cycle) | (weight - 1)) + 1;
}

/* Whether the two functions above take it. */
static inline bool lcdbi_pic_is_timer(unsigned address)
{
    return address == TMR0 || address == TMR1L || address == TMR1H;
}

#endif
