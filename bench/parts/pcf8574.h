/* PCF8574: eight pins behind an I2C address.
 *
 *     SCL ---> +---------+             Each byte written reaches Q0-Q7 as SCL rises for its
 *     SDA <--> | PCF8574 |<--> Q0-Q7   acknowledge; a read takes them at the acknowledge before it.
 *              +---------+             A 1 is only a weak pull-up, and all start as 1.
 *
 * It brings the bus's pull-ups, as a backpack does.
 * Not modelled: /INT, the limit of 100 kHz, the 4 us that an output takes. */
#ifndef LCDBENCH_PARTS_PCF8574_H
#define LCDBENCH_PARTS_PCF8574_H

#include "circuit/circuit.h"

/* Q0 to Q7 are pins 0 to 7. */
enum {
    LCDB_PCF8574_SCL = 8,
    LCDB_PCF8574_SDA
};

typedef struct {
    lcdb_part part;
    uint8_t address; /* 0 until one of a PCF8574's or a PCF8574A's is called */
    uint64_t calls;  /* of its own address */
    uint64_t
        strangers;    /* calls of addresses that nothing acknowledged, since the last of its own */
    uint8_t stranger; /* the latest of those */

    /* Private. */
    bool listening;
    uint8_t phase;
    uint8_t bits;
    uint8_t shifted;
    uint8_t port;
    bool scl;
    bool sda;
    bool sda_low;
} lcdb_pcf8574;

/* With `listening` it never drives SDA, since a recording of the bus holds its answers. */
void lcdb_pcf8574_init(lcdb_pcf8574 *chip, uint8_t address, bool listening);

/* As at power-up. The circuit must settle next. */
void lcdb_pcf8574_reset(lcdb_pcf8574 *chip);

/* 20 to 27, or the PCF8574A's 38 to 3F. */
bool lcdb_pcf8574_may_have(unsigned address);

#endif
