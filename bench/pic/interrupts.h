/* Flags, and when the processor must stop for them. */
#ifndef BENCH_PIC_INTERRUPTS_H
#define BENCH_PIC_INTERRUPTS_H

#include "power.h"

void lcdbi_pic_enter_interrupt(lcdb_pic *pic);
/* Sets a flag in INTCON, PIR1 or PIR2 at `now`. */
void lcdbi_pic_raise(lcdb_pic *pic, unsigned address, uint8_t flag);

/* The flags that are set and enabled: INTCON's in the lowest byte, then PIR1's and PIR2's. */
static inline uint32_t lcdbi_pic_requests(const lcdb_pic *pic)
{
    const uint8_t *cell = pic->inner.cell;
    const uint32_t own = cell[INTCON] & cell[INTCON] >> 3 & INTCON_FLAGS;
    if (!(cell[INTCON] & INTCON_PEIE)) {
        return own;
    }
    return own | (uint32_t)(cell[PIR1] & cell[PIE1]) << 8 |
           (uint32_t)(cell[PIR2] & cell[PIE2]) << 16;
}

/* After a timer's overflow has been booked anew. */
static inline void lcdbi_pic_plan_stop(lcdbi_pic_inner *in)
{
    in->stop_cycle =
        lcdb_earlier(lcdb_earlier(in->timer0.overflow_cycle, in->timer1.overflow_cycle),
                     in->timer2.overflow_cycle);
    if (in->interrupt_cycle < in->stop_cycle) {
        in->stop_cycle = in->interrupt_cycle + 1;
    }
}

/* After a change to a flag or an enable bit, which cycle `cycle` is the first to see. */
static inline void lcdbi_pic_review(lcdb_pic *pic, uint64_t cycle)
{
    lcdbi_pic_inner *in = &pic->inner;
    const bool enabled = in->cell[INTCON] & INTCON_GIE;

    /* Once a request has been sampled, only clearing GIE stops it (section 9.4, note 2). */
    if (enabled && pic->state == LCDB_PIC_RUNNING && lcdbi_pic_requests(pic)) {
        in->interrupt_cycle = lcdb_earlier(in->interrupt_cycle, cycle);
    } else if (!enabled || in->interrupt_cycle >= cycle) {
        in->interrupt_cycle = NO_CYCLE;
    }
    lcdbi_pic_plan_stop(in);
    if (pic->state == LCDB_PIC_ASLEEP && lcdbi_pic_requests(pic)) {
        lcdbi_pic_wake(pic);
    }
}

#endif
