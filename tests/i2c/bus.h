/* An I2C image on trial, with a monitor on its two wires. */
#ifndef BUS_H
#define BUS_H

#include <lcd675_protocol.h>

#include "corners.h"
#include "streams.h"

#define OURS   LCD675_I2C_ADDRESS_DEFAULT
#define SHAPES 3 /* of lcdb_i2c_shape */

#define NO_STRETCH_GAP_NS (LCD675_I2C_NO_STRETCH_GAP_US * LCDB_US)

/* At a corner of corners.h. */
trial *bus_start(unsigned corner_index, lcdb_i2c_timing timing, trial_settings settings);

/* The same with even times and no settings. */
trial *bus_start_at(unsigned corner_index, uint32_t hertz);

/* Past its limits of timing, the module may pull SCL low too late. That is then no fault. */
void bus_allow_late_holds(void);

/* Waits for the controller. Then gives NULL, or what is wrong: a difference from the model, a
 * clock pulse cut short, SDA moved while SCL was high, a wire driven high, a byte acknowledged but
 * not expected or the reverse, or a reset. */
const char *bus_fault(trial *t);

/* Both fail the test on a fault. */
void bus_check(trial *t);
void bus_refuse(const trial *t, const char *fault);

/* What bus_traffic may do besides plain writes to the module. */
enum {
    WITH_OTHERS = 1,          /* transfers to other addresses, and reads from ours */
    WITH_REPEATED_STARTS = 2, /* in place of a STOP */
    WITH_CUTS = 4,            /* a transfer ends in mid-byte */
    WITH_HESITATION = 8,      /* the controller rests with SCL low, as when its processor is busy */
    WITH_REFUSALS = 16,       /* the module may refuse, but must show just what it acknowledged */
    WITH_HIGH_REFUSALS = 32,  /* it may refuse only bytes from 0x80 up, and only after a rest */
};

/* Sends seeded transfers, and returns bus_fault, or that an address was wrongly answered. */
const char *bus_traffic(trial *t, uint64_t seed, unsigned with, unsigned transfers);

/* Seeded transfers of the longest length from a controller that ignores stretching, each followed
 * by the gap. Returns bus_fault, or that the clock was stretched. */
const char *bus_paced_traffic(trial *t, uint64_t seed, unsigned transfers);

#endif
