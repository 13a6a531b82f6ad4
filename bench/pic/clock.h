/* The oscillator, and times as cycles. */
#ifndef BENCH_PIC_CLOCK_H
#define BENCH_PIC_CLOCK_H

#include "core.h"

#define LFINTOSC_HZ 31000

bool lcdbi_pic_has_intosc(const lcdb_pic *pic);
bool lcdbi_pic_has_clock(const lcdb_pic *pic);
lcdb_ns lcdbi_pic_crystal_start_ns(const lcdb_pic *pic);
/* OSCCAL, OSCCON or PCON. */
void lcdbi_pic_write_clock(lcdb_pic *pic, unsigned address, uint8_t value);
void lcdbi_pic_start_clock(lcdb_pic *pic, lcdb_ns time);
/* The first cycle that starts at or after `time`, and the first that reads its operand then. */
uint64_t lcdbi_pic_cycle_from(const lcdb_pic *pic, lcdb_ns time);
uint64_t lcdbi_pic_read_cycle_from(const lcdb_pic *pic, lcdb_ns time);

static inline lcdb_ns lcdbi_pic_tosc_ns(const lcdb_pic *pic, uint64_t periods)
{
    return (periods >> 16) * pic->inner.tosc + ((periods & 0xFFFF) * pic->inner.tosc >> 16);
}

static inline lcdb_ns lcdbi_pic_cycle_time(const lcdb_pic *pic, uint64_t cycle)
{
    return pic->inner.origin_time + lcdbi_pic_tosc_ns(pic, 4 * (cycle - pic->inner.origin_cycle));
}

/* When the register write in hand takes effect. */
static inline lcdb_ns lcdbi_pic_write_time(const lcdb_pic *pic)
{
    if (pic->state != LCDB_PIC_RUNNING) {
        return pic->now;
    }
    return lcdb_later(pic->now, lcdbi_pic_cycle_time(pic, pic->cycles));
}

#endif
