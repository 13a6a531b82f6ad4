/* An I2C controller on an open-drain bus with pull-ups.
 *
 *     SCL <--> GP2
 *     SDA <--> GP1
 *
 * After a NACK it drops the bytes up to the next stop or start, as an Arduino does. If a target
 * holds SDA low when a start is due, it clocks SCL up to nine times first.
 *
 * Not modelled: rise times (but see `skew_ns`), a second controller, 10-bit addresses. */
#ifndef LCDBENCH_I2C_H
#define LCDBENCH_I2C_H

#include "lcdbench/connector.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The names are those of the I2C specification (NXP UM10204). */
typedef struct {
    lcdb_ns low_ns;         /* tLOW */
    lcdb_ns high_ns;        /* tHIGH */
    lcdb_ns data_hold_ns;   /* tHD;DAT: SDA changes this long after SCL falls; under tLOW */
    lcdb_ns start_hold_ns;  /* tHD;STA */
    lcdb_ns start_setup_ns; /* tSU;STA */
    lcdb_ns stop_setup_ns;  /* tSU;STO */
    lcdb_ns bus_free_ns;    /* tBUF */
    /* The target sees SCL fall this much late, as when the edge is slow and its threshold is low.
     * If that is over tHD;DAT, it sees SDA change first. The specification allows 300 ns. */
    lcdb_ns skew_ns;
} lcdb_i2c_timing;

typedef enum {
    LCDB_I2C_EVEN,       /* every time is half a period, and SDA changes 300 ns after SCL falls */
    LCDB_I2C_SHORT_LOW,  /* the specification's least times; SCL is high for the period's rest */
    LCDB_I2C_SHORT_HIGH, /* the same, but SCL is low for the rest, and SDA changes at the last */
} lcdb_i2c_shape;

/* The least times are standard mode's at 100 kHz, in proportion at any other rate. */
lcdb_i2c_timing lcdb_i2c_timing_for(uint32_t hertz, lcdb_i2c_shape shape);

/* The least times are standard mode's at every rate, and SDA has no hold time. Only the clock is
 * slowed: SCL is high for `high_percent` of the period, as far as tLOW and tHIGH allow. */
lcdb_i2c_timing lcdb_i2c_timing_least(uint32_t hertz, unsigned high_percent);

#define LCDB_I2C_READ_MAX 32

typedef struct {
    lcdb_peer peer;
    lcdb_i2c_timing timing;
    bool ignores_stretching;  /* keeps its own time, whatever SCL does */
    bool ignores_nack;        /* sends on, as if another target had acknowledged */
    lcdb_ns stretch_limit_ns; /* it gives a transfer up after this; 250 ms at first */

    uint64_t address_acks;
    uint64_t address_nacks;
    uint64_t data_acks;
    uint64_t data_nacks;
    uint64_t timeouts; /* transfers given up because SCL or SDA stayed low */
    lcdb_ns longest_stretch_ns;
    size_t read_count; /* of the latest read */
    uint8_t read[LCDB_I2C_READ_MAX];

    /* Private. */
    lcdb_queue queue;
    uint64_t item;
    uint8_t phase;
    uint8_t bits_left;
    uint16_t bits;
    bool started;
    bool dropping;
    bool rising;
    bool sda_at_rise;
    lcdb_ns released;
    lcdb_ns phase_due;
    lcdb_ns fall_due;
} lcdb_i2c;

void lcdb_i2c_init(lcdb_i2c *i2c, uint32_t hertz);

/* Whole transfers, from start to stop. False, with nothing queued, if there is no room. */
bool lcdb_i2c_write(lcdb_i2c *i2c, uint8_t address, const uint8_t *bytes, size_t count);
bool lcdb_i2c_read(lcdb_i2c *i2c, uint8_t address, size_t count);

/* The pieces of a transfer, for everything else. Each is false if there is no room. */
bool lcdb_i2c_start(lcdb_i2c *i2c, uint8_t address, bool read); /* repeated, if not stopped */
bool lcdb_i2c_byte(lcdb_i2c *i2c, uint8_t byte);
bool lcdb_i2c_bits(lcdb_i2c *i2c, uint8_t byte, unsigned count); /* its first 1 to 8, no ACK */
bool lcdb_i2c_wait(lcdb_i2c *i2c, lcdb_ns duration);             /* inside a transfer, SCL is low */
bool lcdb_i2c_stop(lcdb_i2c *i2c);
bool lcdb_i2c_abandon(lcdb_i2c *i2c); /* lets both wires go with no stop, as a reset does */

bool lcdb_i2c_idle(const lcdb_i2c *i2c);

#ifdef __cplusplus
}
#endif
#endif
