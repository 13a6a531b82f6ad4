/* Pins, and what drives them. Every part and every processor speaks in these. */
#ifndef LCDBENCH_CIRCUIT_PINS_H
#define LCDBENCH_CIRCUIT_PINS_H

#include <string.h>

#include "lcdbench/base.h"

/* What is done to up to 16 pins, one bit each. A driver wins over a pull. A pin that is driven
 * both ways, or only pulled and both ways, is undefined. A pin in no mask floats. */
typedef struct {
    uint16_t low;
    uint16_t high;
    uint16_t pull_up;
    uint16_t pull_down;
} lcdb_drive;

/* The circuit moves a drive as one word. A processor stalls on reading a word that was just written
 * in pieces, so a part that is stepped often makes its drive with these functions. */
static inline uint64_t lcdb_drive_pack(lcdb_drive drive)
{
    uint64_t packed;
    memcpy(&packed, &drive, sizeof packed);
    return packed;
}

static inline lcdb_drive lcdb_drive_unpack(uint64_t packed)
{
    lcdb_drive drive;
    memcpy(&drive, &packed, sizeof drive);
    return drive;
}

static inline lcdb_drive lcdb_drive_of(uint16_t low, uint16_t high, uint16_t pull_up,
                                       uint16_t pull_down)
{
    const lcdb_drive units[] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    return lcdb_drive_unpack(low * lcdb_drive_pack(units[0]) | high * lcdb_drive_pack(units[1]) |
                             pull_up * lcdb_drive_pack(units[2]) |
                             pull_down * lcdb_drive_pack(units[3]));
}

static inline lcdb_drive lcdb_drive_both(lcdb_drive a, lcdb_drive b)
{
    return lcdb_drive_unpack(lcdb_drive_pack(a) | lcdb_drive_pack(b));
}

static inline bool lcdb_drive_equal(lcdb_drive a, lcdb_drive b)
{
    return lcdb_drive_pack(a) == lcdb_drive_pack(b);
}

static inline lcdb_levels lcdb_drive_levels(lcdb_drive drive)
{
    const unsigned driven = drive.low | drive.high;
    const unsigned low = drive.low | (drive.pull_down & ~driven);
    const unsigned high = drive.high | (drive.pull_up & ~driven);
    return (lcdb_levels){(uint16_t)(high & ~low), (uint16_t)(high & low), (uint16_t) ~(high | low)};
}

/* The drive that gives these levels to the pins in `mask`, and leaves the others alone. */
static inline lcdb_drive lcdb_levels_drive(lcdb_levels levels, uint16_t mask)
{
    return lcdb_drive_of((uint16_t)(mask & ~(levels.high | levels.floating)),
                         (uint16_t)(mask & (levels.high | levels.undefined)), 0, 0);
}

/* '0', '1', 'x' or 'z', as a VCD has it. */
static inline char lcdb_level_letter(lcdb_levels levels, uint16_t mask)
{
    return (char)(levels.high & mask        ? '1'
                  : levels.undefined & mask ? 'x'
                  : levels.floating & mask  ? 'z'
                                            : '0');
}

/* One pin of a processor, as a port and a bit; or one channel of a capture, counted from 0. */
typedef uint8_t lcdb_pin;

#define LCDB_PORTS_MAX      12
#define LCDB_PIN(port, bit) ((lcdb_pin)((port)*8 + (bit)))
#define LCDB_PIN_PORT(pin)  ((unsigned)(pin) / 8)
#define LCDB_PIN_BIT(pin)   ((unsigned)(pin) % 8)
#define LCDB_PIN_MASK(pin)  ((uint8_t)(1U << LCDB_PIN_BIT(pin)))
#define LCDB_PINS_MAX       (LCDB_PORTS_MAX * 8)
#define LCDB_NO_PIN         ((lcdb_pin)0xFF)

static inline lcdb_ns lcdb_earlier(lcdb_ns a, lcdb_ns b)
{
    return a < b ? a : b;
}

static inline lcdb_ns lcdb_later(lcdb_ns a, lcdb_ns b)
{
    return a > b ? a : b;
}

#endif
