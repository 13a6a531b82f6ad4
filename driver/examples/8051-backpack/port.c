/* What the PCF8574 port needs from an 8051 at up to 12 MHz: an I2C write made in software, and a
 * wait.
 *
 *     P2.0 -> SCL      P2.1 <-> SDA      The backpack has the pull-ups.
 *
 * A pin that is written 1 is only pulled up, so the backpack can pull SDA low. A PCF8574 never
 * holds SCL. */
#include "hd44780_pcf8574.h"

#ifdef __C51__
#include <reg51.h>
#else
#include <8051.h>
#endif

#define ADDRESS 0x27 /* a PCF8574A is at 0x3F */
#define SCL     0x01
#define SDA     0x02

/* The call, the write and the return take 5 machine cycles or more. So no two changes of the wires
 * are closer than the 4.7 us that I2C asks for. */
static void let_rise(uint8_t wire)
{
    P2 |= wire;
}

static void pull_low(uint8_t wire)
{
    P2 &= (uint8_t)~wire;
}

/* One pulse of SCL. Returns SDA as it stood during the pulse. */
static uint8_t clock_bit(uint8_t level)
{
    if (level) {
        let_rise(SDA);
    } else {
        pull_low(SDA);
    }
    let_rise(SCL);
    level = P2 & SDA;
    pull_low(SCL);
    return level;
}

/* Returns 0 if the byte was acknowledged. */
static uint8_t send(uint8_t value)
{
    uint8_t mask;
    for (mask = 0x80; mask != 0; mask >>= 1) {
        clock_bit(value & mask);
    }
    return clock_bit(1);
}

uint8_t hd44780_pcf8574_write(const uint8_t *bytes, uint8_t count)
{
    uint8_t refused;
    if ((P2 & (SCL | SDA)) != (SCL | SDA)) {
        /* A low SDA would pass for an acknowledge. If a reset caught the backpack in the middle of
         * one, this pulse ends it. */
        pull_low(SCL);
        let_rise(SCL);
        return 1;
    }
    pull_low(SDA);
    pull_low(SCL);
    refused = send(ADDRESS << 1);
    while (!refused && count-- != 0) {
        refused = send(*bytes++);
    }
    pull_low(SDA);
    let_rise(SCL);
    let_rise(SDA);
    return refused;
}

/* A turn of the inner loop takes 2 machine cycles or more, and each of those 1 us or more. */
void hd44780_port_wait(uint8_t ticks)
{
    do {
        volatile uint8_t turns = HD44780_TICK_US / 2;
        while (--turns != 0) {
        }
    } while (--ticks != 0);
}
