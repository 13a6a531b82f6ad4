/* The supply, the resets and sleep (sections 9.3 and 9.7). */
#include "file.h"

#define BROWN_OUT_VOLTS     2.1 /* BVDD */
#define LOWEST_SUPPLY_VOLTS 2.0 /* D001 */
#define RAM_RETENTION_VOLTS 1.5 /* VDR */

#define T_MCL_NS    (2 * LCDB_US)
#define T_BOD_NS    (100 * LCDB_US)
#define T_IOSCST_NS (3 * LCDB_US)

static void start_power_up_timers(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->may_start_at = pic->now + lcdbi_pic_crystal_start_ns(pic);
    if (in->settings.power_up_timer) {
        in->may_start_at += in->series->power_up_ms[in->options.power_up_timer] * LCDB_MS;
    }
    if (in->board) {
        in->may_start_at = lcdb_later(in->may_start_at, pic->now + in->board->reset_delay_ns);
    }
}

static void leave_reset_if_free(lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const bool held = in->held_by_mclr || in->held_by_brown_out;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_START,
                        held ? LCDB_NEVER : lcdb_later(pic->now, in->may_start_at));
}

/* What every reset and the loss of power have in common. */
static void stop(lcdb_pic *pic, lcdb_pic_state state)
{
    lcdbi_pic_inner *in = &pic->inner;
    lcdbi_pic_cut_eeprom_write(pic);
    lcdbi_pic_update_timers(pic);
    pic->state = state;
    pic->pc = 0;
    in->stack_depth = 0;
    in->interrupt_cycle = NO_CYCLE;
    in->clrwdt_cycle = NO_CYCLE;
    in->cout_last_read = false;
    in->announced_cycle = NO_CYCLE;
    in->usart = (lcdbi_pic_usart){.arriving = -1};
    in->mssp = (lcdbi_pic_mssp){0};
    in->timer2 = (lcdbi_pic_timer){.counted_to = pic->cycles, .overflow_cycle = NO_CYCLE};
    for (unsigned alarm = 0; alarm <= LCDBI_PIC_ALARM_WATCHDOG; alarm++) {
        lcdbi_pic_set_alarm(pic, (lcdbi_pic_alarm)alarm, LCDB_NEVER);
    }

    lcdbi_pic_reset_registers(pic);
    lcdbi_pic_start_clock(pic, pic->now);
    lcdbi_pic_update_timers(pic);
    lcdbi_pic_rewire(pic);
}

void lcdbi_pic_enter_reset(lcdb_pic *pic, lcdb_pic_reset_cause cause)
{
    pic->resets[cause]++;
    stop(pic, LCDB_PIC_IN_RESET);
    if (cause == LCDB_PIC_RESET_POWER_ON) {
        start_power_up_timers(pic);
    }
    leave_reset_if_free(pic);
}

void lcdb_pic_reset(lcdb_pic *pic)
{
    if (pic->state != LCDB_PIC_OFF) {
        lcdbi_pic_enter_reset(pic, LCDB_PIC_RESET_MCLR);
    }
}

static void cancel_alarms(lcdb_pic *pic)
{
    for (unsigned alarm = 0; alarm < LCDBI_PIC_ALARMS; alarm++) {
        lcdbi_pic_set_alarm(pic, (lcdbi_pic_alarm)alarm, LCDB_NEVER);
    }
}

static void power_on(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    cancel_alarms(pic);
    lcdbi_pic_scramble_registers(pic);
    in->timer0 = in->timer1 = in->timer2 =
        (lcdbi_pic_timer){.counted_to = pic->cycles, .overflow_cycle = NO_CYCLE};
    in->held_by_mclr = in->settings.mclr & ~in->levels;
    in->held_by_brown_out = in->settings.brown_out && in->supply < BROWN_OUT_VOLTS;
    lcdbi_pic_enter_reset(pic, LCDB_PIC_RESET_POWER_ON);
}

static void watch_for_brown_out(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (in->supply >= BROWN_OUT_VOLTS) {
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_BROWN_OUT, LCDB_NEVER);
        if (in->held_by_brown_out) {
            in->held_by_brown_out = false;
            start_power_up_timers(pic);
            leave_reset_if_free(pic);
        }
    } else if (!in->held_by_brown_out && in->alarm[LCDBI_PIC_ALARM_BROWN_OUT] == LCDB_NEVER) {
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_BROWN_OUT, pic->now + T_BOD_NS);
    }
}

void lcdb_pic_set_supply(lcdb_pic *pic, double volts)
{
    lcdbi_pic_inner *in = &pic->inner;
    const bool guarded = in->settings.brown_out;
    const bool powered = volts >= (guarded ? RAM_RETENTION_VOLTS : LOWEST_SUPPLY_VOLTS);

    in->supply = powered ? volts : 0;
    if (!powered) {
        stop(pic, LCDB_PIC_OFF);
        cancel_alarms(pic);
        return;
    }
    lcdbi_pic_sense_volts(pic);
    if (pic->state == LCDB_PIC_OFF) {
        power_on(pic);
    } else if (guarded) {
        watch_for_brown_out(pic);
    }
}

void lcdbi_pic_brown_out_alarm(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->held_by_brown_out = true;
    in->cell[STATUS] |= STATUS_TO | STATUS_PD;
    in->cell[PCON] &= (uint8_t)~PCON_BOD;
    lcdbi_pic_enter_reset(pic, LCDB_PIC_RESET_BROWN_OUT);
}

/* The pin's filter ignores a pulse shorter than TMCL. */
void lcdbi_pic_mclr_changed(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    const bool low = in->settings.mclr & ~in->levels;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_MCLR, low ? pic->now + T_MCL_NS : LCDB_NEVER);
    if (!low && in->held_by_mclr) {
        in->held_by_mclr = false;
        leave_reset_if_free(pic);
    }
}

void lcdbi_pic_mclr_alarm(lcdb_pic *pic)
{
    pic->inner.held_by_mclr = true;
    lcdbi_pic_enter_reset(pic, LCDB_PIC_RESET_MCLR);
}

/* The end of a reset or of sleep. */
void lcdbi_pic_start_alarm(lcdb_pic *pic)
{
    if (!lcdbi_pic_has_clock(pic)) {
        pic->state = LCDB_PIC_NO_CLOCK;
        return;
    }
    pic->state = LCDB_PIC_RUNNING;
    lcdbi_pic_start_clock(pic, pic->now);
    lcdbi_pic_clear_watchdog(pic, pic->now);
    lcdbi_pic_review(pic, pic->cycles);
}

void lcdbi_pic_sleep(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->cell[STATUS] = lcdbi_pic_merge(in->cell[STATUS], STATUS_TO | STATUS_PD, STATUS_TO);
    in->may_start_at = lcdbi_pic_write_time(pic);
    lcdbi_pic_clear_watchdog(pic, in->may_start_at);
    lcdbi_pic_update_timers(pic);
    if (!lcdbi_pic_requests(pic)) {
        pic->state = LCDB_PIC_ASLEEP;
        lcdbi_pic_adc_loses_clock(pic);
    }
}

void lcdbi_pic_wake(lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    if (in->alarm[LCDBI_PIC_ALARM_START] == LCDB_NEVER) {
        const lcdb_ns delay =
            lcdbi_pic_has_intosc(pic) ? T_IOSCST_NS : lcdbi_pic_crystal_start_ns(pic);
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_START,
                            lcdb_later(pic->now, in->may_start_at) + delay);
    }
}
