/* The oscillator, and the way from times to cycles. Its period is a fixed-point number counted
 * from an origin, so that rounding never adds up and every host gives the same times. */
#include "clock.h"

#include <math.h>

#include "power.h"
#include "sights.h"

#define INTOSC_HZ      4e6
#define SLOW_INTOSC_HZ 48e3

/* The data sheet gives no size for a step of OSCCAL. This one spans about 12% each way. */
#define OSCCAL_STEP 0.004

enum {
    OST_PERIODS = 1024
};

bool lcdbi_pic_has_intosc(const lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const unsigned fosc = in->settings.oscillator;
    return fosc == FOSC_INTOSC || fosc == FOSC_INTOSC_CLKOUT ||
           (in->cell[OSCCON] & in->series->scs);
}

bool lcdbi_pic_has_clock(const lcdb_pic *pic)
{
    return lcdbi_pic_has_intosc(pic) || pic->inner.options.external_clock_hz != 0;
}

lcdb_ns lcdbi_pic_crystal_start_ns(const lcdb_pic *pic)
{
    return pic->inner.settings.oscillator <= FOSC_HS ? lcdbi_pic_tosc_ns(pic, OST_PERIODS) : 0;
}

static double frequency_hz(const lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const double error = 1 + in->options.clock_error_percent / 100;
    if (!lcdbi_pic_has_intosc(pic) && lcdbi_pic_has_clock(pic)) {
        return (double)in->options.external_clock_hz * error;
    }
    if (lcdbi_pic_has(pic, OSCCON)) {
        const unsigned ircf = lcdbi_pic_field(in, (pic_field){OSCCON, OSCCON_IRCF});
        return ircf == 0 ? LFINTOSC_HZ : 62500U << ircf;
    }
    if (!lcdbi_pic_has(pic, OSCCAL)) {
        return in->cell[PCON] & PCON_OSCF ? INTOSC_HZ : SLOW_INTOSC_HZ;
    }
    const int steps = (in->cell[OSCCAL] >> 2) - (in->right_osccal >> 2);
    return INTOSC_HZ * error * (1 + OSCCAL_STEP * steps);
}

/* The oscillators are stable at once. */
static uint8_t oscillator_status(const lcdb_pic *pic)
{
    if (!lcdbi_pic_has_intosc(pic)) {
        return OSCCON_OSTS;
    }
    return pic->inner.cell[OSCCON] & OSCCON_IRCF ? OSCCON_HTS : OSCCON_LTS;
}

void lcdbi_pic_start_clock(lcdb_pic *pic, lcdb_ns time)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned status_bits =
        (OSCCON_OSTS | OSCCON_HTS | OSCCON_LTS) & ~(unsigned)in->series->scs;
    in->cell[OSCCON] =
        lcdbi_pic_merge(in->cell[OSCCON], in->bits[OSCCON] & status_bits, oscillator_status(pic));
    const double hz = frequency_hz(pic);
    in->clock_hz = (uint32_t)lround(hz);
    in->tosc = (uint64_t)((double)(LCDB_S << 16) / hz);
    in->origin_time = time;
    in->origin_cycle = pic->cycles;
    in->horizon_time = time;
    in->horizon_cycle = pic->cycles;
    in->replan = true;
}

void lcdbi_pic_write_clock(lcdb_pic *pic, unsigned address, uint8_t value)
{
    const lcdb_ns time = lcdbi_pic_write_time(pic);
    const bool matters = address != PCON || ((pic->inner.cell[PCON] ^ value) & PCON_OSCF);
    pic->inner.cell[address] = value;
    if (address == OSCCAL) {
        lcdbi_pic_saw(pic, SAW_OSCCAL_WRITTEN, value);
    }
    if (matters) {
        lcdbi_pic_plan_watchdog(pic, pic->now);
        lcdbi_pic_start_clock(pic, time);
    }
}

/* The oscillator periods that start before `time`. */
static uint64_t periods_before(const lcdbi_pic_inner *in, lcdb_ns time)
{
    lcdb_ns span = time > in->origin_time ? time - in->origin_time : 0;
    uint64_t periods = 0;
    if (span >> 47) { /* too long to scale in one piece */
        periods = span / in->tosc << 16;
        span %= in->tosc;
    }
    return periods + ((span << 16) + in->tosc - 1) / in->tosc;
}

uint64_t lcdbi_pic_cycle_from(const lcdb_pic *pic, lcdb_ns time)
{
    if (pic->state != LCDB_PIC_RUNNING) {
        return pic->cycles;
    }
    return pic->inner.origin_cycle + (periods_before(&pic->inner, time) + 3) / 4;
}

uint64_t lcdbi_pic_read_cycle_from(const lcdb_pic *pic, lcdb_ns time)
{
    return pic->inner.origin_cycle + (periods_before(&pic->inner, time) + 2) / 4;
}
