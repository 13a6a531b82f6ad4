/* What the PCF8574 port needs from an ATmega328P: a write through the TWI, and a wait.
 *
 *     PC4 <-> SDA      PC5 -> SCL      The backpack has the pull-ups. */
#include "hd44780_pcf8574.h"

#include <avr/io.h>
#include <util/delay.h>
#include <util/twi.h>

#define ADDRESS 0x27 /* a PCF8574A is at 0x3F */
#define SCL_HZ  100000UL

/* Waits until these bits of TWCR have that value. A wire that is stuck low would make that take for
 * ever, so it gives up after 65,535 looks: some 30 ms at 16 MHz. */
static uint8_t await(uint8_t bits, uint8_t value)
{
    uint16_t looks = UINT16_MAX;
    while ((TWCR & bits) != value && --looks != 0) {
    }
    return looks != 0;
}

/* Starts the TWI's next step, and returns whether it ended as expected. */
static uint8_t step(uint8_t control, uint8_t expected)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    return await(_BV(TWINT), _BV(TWINT)) && TW_STATUS == expected;
}

static uint8_t send(uint8_t value, uint8_t expected)
{
    TWDR = value;
    return step(0, expected);
}

uint8_t hd44780_pcf8574_write(const uint8_t *bytes, uint8_t count)
{
    TWBR = (F_CPU / SCL_HZ - 16 + 1) / 2;
    uint8_t taken = step(_BV(TWSTA), TW_START) && send(ADDRESS << 1 | TW_WRITE, TW_MT_SLA_ACK);
    while (taken && count-- != 0) {
        taken = send(*bytes++, TW_MT_DATA_ACK);
    }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    if (!await(_BV(TWSTO), 0)) {
        TWCR = 0; /* switching the TWI off ends whatever it was stuck in */
    }
    return !taken;
}

void hd44780_port_wait(uint8_t ticks)
{
    do {
        _delay_us(HD44780_TICK_US);
    } while (--ticks != 0);
}
