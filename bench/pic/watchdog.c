/* The watchdog (section 9.6). CLRWDT only notes its cycle: the alarm rings at the old deadline,
 * finds that there has been one, and moves on. */
#include "clock.h"
#include "power.h"

static lcdb_ns period_ns(const lcdbi_pic_inner *in)
{
    const uint8_t option = in->cell[OPTION_REG];
    const unsigned wdtps = lcdbi_pic_field(in, (pic_field){WDTCON, WDTCON_WDTPS});
    const lcdb_ns unscaled = in->bits[WDTCON]
                                 ? (32 * LCDB_S << wdtps) / LFINTOSC_HZ
                                 : in->series->watchdog_ms[in->options.watchdog] * LCDB_MS;
    return unscaled << (option & OPTION_PSA ? option & OPTION_PS : 0);
}

static bool is_on(const lcdbi_pic_inner *in)
{
    return in->settings.watchdog || (in->cell[WDTCON] & WDTCON_SWDTEN);
}

void lcdbi_pic_plan_watchdog(lcdb_pic *pic, lcdb_ns after)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (in->clrwdt_cycle != NO_CYCLE) {
        in->watchdog_cleared_at = lcdbi_pic_cycle_time(pic, in->clrwdt_cycle);
        in->clrwdt_cycle = NO_CYCLE;
    }
    if (!is_on(in) || pic->state < LCDB_PIC_RUNNING) {
        return;
    }
    /* The postscaler is a tap on a counter: after a change, the new tap's next turn counts. */
    const lcdb_ns period = period_ns(in);
    const lcdb_ns elapsed = lcdb_later(after, in->watchdog_cleared_at) - in->watchdog_cleared_at;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_WATCHDOG,
                        in->watchdog_cleared_at + (elapsed / period + 1) * period);
}

void lcdbi_pic_clear_watchdog(lcdb_pic *pic, lcdb_ns time)
{
    pic->inner.watchdog_cleared_at = time;
    pic->inner.clrwdt_cycle = NO_CYCLE;
    lcdbi_pic_plan_watchdog(pic, time);
    pic->inner.replan = true;
}

void lcdbi_pic_write_wdtcon(lcdb_pic *pic, uint8_t value)
{
    const bool was_on = is_on(&pic->inner);
    pic->inner.cell[WDTCON] = value;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_WATCHDOG, LCDB_NEVER);
    if (was_on) {
        lcdbi_pic_plan_watchdog(pic, lcdbi_pic_write_time(pic));
    } else {
        lcdbi_pic_clear_watchdog(pic, lcdbi_pic_write_time(pic));
    }
}

void lcdbi_pic_watchdog_alarm(lcdb_pic *pic)
{
    if (pic->inner.clrwdt_cycle != NO_CYCLE) {
        lcdbi_pic_plan_watchdog(pic, pic->now);
        return;
    }
    pic->inner.cell[STATUS] &= (uint8_t)~STATUS_TO;
    if (pic->state == LCDB_PIC_ASLEEP) {
        lcdbi_pic_wake(pic);
    } else {
        lcdbi_pic_enter_reset(pic, LCDB_PIC_RESET_WATCHDOG);
    }
}
