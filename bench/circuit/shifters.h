/* The waveforms of a chip's serial peripherals, once for every family. The family keeps the
 * registers, calls `step` when the time reaches `due`, and puts the result on its pins. */
#ifndef LCDBENCH_CIRCUIT_SHIFTERS_H
#define LCDBENCH_CIRCUIT_SHIFTERS_H

#include "lcdbench/base.h"

/* A UART's transmitter. */
typedef struct {
    lcdb_ns due; /* LCDB_NEVER while idle */
    bool low;    /* TX */

    /* Private. */
    lcdb_ns start;
    lcdb_ns frame_ns;
    uint16_t bits;
    uint8_t count;
    uint8_t sent;
} lcdb_uart_shifter;

#define LCDB_UART_SHIFTER_IDLE ((lcdb_uart_shifter){.due = LCDB_NEVER})

/* Begins a start bit, `count` bits of `data` from the lowest, and a stop bit: `frame_ns` in all. */
void lcdb_uart_shifter_send(lcdb_uart_shifter *uart, lcdb_ns now, lcdb_ns frame_ns, unsigned data,
                            unsigned count);
/* True when the stop bit has ended. */
bool lcdb_uart_shifter_step(lcdb_uart_shifter *uart);

/* An I2C controller, which waits for a stretched clock. A bit lasts twice `half_ns`.
 * Not modelled: arbitration. */
typedef struct {
    lcdb_ns due; /* LCDB_NEVER while idle, or while `stretched` */
    bool busy;
    bool stretched; /* step it again when SCL is let go */
    bool scl_low;
    bool sda_low;
    uint16_t received; /* SDA during each bit of the last shift, the last bit lowest */

    /* Private. */
    const uint8_t *next;
    lcdb_ns half_ns;
    uint16_t bits;
    uint8_t count;
} lcdb_i2c_shifter;

#define LCDB_I2C_SHIFTER_IDLE ((lcdb_i2c_shifter){.due = LCDB_NEVER})

/* A START, or a repeated one; a STOP. */
void lcdb_i2c_shifter_start(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns);
void lcdb_i2c_shifter_stop(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns);
/* Clocks out `count` bits, the highest first. A 1 lets SDA go, so a write is the nine bits
 * `byte << 1 | 1`, and a read is eight ones and then the acknowledge. */
void lcdb_i2c_shifter_shift(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns, unsigned bits,
                            unsigned count);
/* The last two say whether another part holds that wire low. True when the operation has ended. */
bool lcdb_i2c_shifter_step(lcdb_i2c_shifter *i2c, lcdb_ns now, bool scl_held, bool sda_held);

#endif
