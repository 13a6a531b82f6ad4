/* Resets, sleep and the watchdog. */
#ifndef BENCH_PIC_POWER_H
#define BENCH_PIC_POWER_H

#include "core.h"

void lcdbi_pic_enter_reset(lcdb_pic *pic, lcdb_pic_reset_cause cause);
void lcdbi_pic_mclr_changed(lcdb_pic *pic);
void lcdbi_pic_mclr_alarm(lcdb_pic *pic);
void lcdbi_pic_brown_out_alarm(lcdb_pic *pic);
void lcdbi_pic_start_alarm(lcdb_pic *pic);
void lcdbi_pic_sleep(lcdb_pic *pic);
void lcdbi_pic_wake(lcdb_pic *pic);

void lcdbi_pic_clear_watchdog(lcdb_pic *pic, lcdb_ns time);
/* Books the first time-out later than `after`. Needed once its postscaler has changed, and before
 * the clock does. */
void lcdbi_pic_plan_watchdog(lcdb_pic *pic, lcdb_ns after);
void lcdbi_pic_write_wdtcon(lcdb_pic *pic, uint8_t value);
void lcdbi_pic_watchdog_alarm(lcdb_pic *pic);

#endif
