/* The part of the driver's configuration that both boards share. */
#ifndef HD44780_PIC12F675_H
#define HD44780_PIC12F675_H

#include "clock.h"

#define HD44780_PIC           p12f675
#define HD44780_PIC_HEADER    "p12f675.inc"
#define HD44780_PIC_PORT      GPIO
#define HD44780_CYCLES_PER_MS CLOCK_FASTEST_CYCLES_PER_MS
#define HD44780_EXECUTION_US  53
#define HD44780_TICK_US       (256000L / CLOCK_FASTEST_CYCLES_PER_MS)

#endif
