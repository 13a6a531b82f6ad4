/* Everything on the bus is one clock pulse with a different ending:
 *
 *     SCL  --+____________________+---------      a bit: SCL falls
 *            |      |             |        |      a start: SDA falls, then SCL
 *          (fell) SET_DATA     RELEASE   END_HIGH a stop: SDA rises
 */
#include "lcdbench/i2c.h"

#include "queue.h"

#define SCL LCDB_CONNECTOR_GP2
#define SDA LCDB_CONNECTOR_GP1

#define NINTH_BIT       0x100U
#define RECOVERY_CLOCKS 9

enum {
    START, /* the address byte; it becomes ADDRESS once the start is on the bus */
    ADDRESS,
    WRITE,
    READ, /* 1 for the last, which is not acknowledged */
    BITS, /* the byte, and the count above it */
    WAIT,
    STOP,
    ABANDON
};

/* What happens when `due` comes. */
enum {
    NEXT_ITEM,
    SET_DATA,
    RELEASE,
    GIVE_UP,
    END_HIGH,
    END_START
};

/* Standard mode's two least times. */
#define LONGER_NS  4700 /* tLOW, tSU;STA and tBUF */
#define SHORTER_NS 4000 /* tHIGH, tHD;STA and tSU;STO */

static lcdb_ns period_of(uint32_t hertz)
{
    return (LCDB_S - 1) / (hertz ? hertz : 1) + 1;
}

lcdb_i2c_timing lcdb_i2c_timing_least(uint32_t hertz, unsigned high_percent)
{
    const lcdb_ns period =
        period_of(hertz) > LONGER_NS + SHORTER_NS ? period_of(hertz) : LONGER_NS + SHORTER_NS;
    lcdb_ns high = period * high_percent / 100;
    high = high < SHORTER_NS ? SHORTER_NS : high;
    high = high > period - LONGER_NS ? period - LONGER_NS : high;
    return (lcdb_i2c_timing){
        .low_ns = period - high,
        .high_ns = high,
        .start_hold_ns = SHORTER_NS,
        .start_setup_ns = LONGER_NS,
        .stop_setup_ns = SHORTER_NS,
        .bus_free_ns = LONGER_NS,
    };
}

lcdb_i2c_timing lcdb_i2c_timing_for(uint32_t hertz, lcdb_i2c_shape shape)
{
    const lcdb_ns period = period_of(hertz);
    const lcdb_ns half = (period + 1) / 2;
    if (shape == LCDB_I2C_EVEN) {
        const lcdb_ns hold = half > 600 ? 300 : half / 2;
        return (lcdb_i2c_timing){half, half, hold, half, half, half, half, 0};
    }
    /* At 100 kHz: 4.7 us, 4.0 us, and a data set-up of 250 ns. */
    const lcdb_ns longer = period * 47 / 100;
    const lcdb_ns shorter = period * 40 / 100;
    const lcdb_ns low = shape == LCDB_I2C_SHORT_LOW ? longer : period - shorter;
    return (lcdb_i2c_timing){
        .low_ns = low,
        .high_ns = period - low,
        .data_hold_ns = shape == LCDB_I2C_SHORT_LOW ? 0 : low - period / 40,
        .start_hold_ns = shorter,
        .start_setup_ns = longer,
        .stop_setup_ns = shorter,
        .bus_free_ns = longer,
    };
}

static void then(lcdb_i2c *i2c, uint8_t phase, lcdb_ns time)
{
    i2c->phase = phase;
    i2c->phase_due = time;
    i2c->peer.due = time;
}

static void begin_pulse(lcdb_i2c *i2c, lcdb_ns now)
{
    if (i2c->fall_due == LCDB_NEVER) {
        i2c->fall_due = now + i2c->timing.skew_ns;
    }
    then(i2c, SET_DATA, now + i2c->timing.data_hold_ns);
}

/* `bits` leave from NINTH_BIT, and what the bus showed comes in at the bottom. */
static void begin_bits(lcdb_i2c *i2c, lcdb_ns now, unsigned bits, unsigned count)
{
    i2c->bits = (uint16_t)bits;
    i2c->bits_left = (uint8_t)count;
    begin_pulse(i2c, now);
}

static void leave_bus(lcdb_i2c *i2c, lcdb_ns now)
{
    i2c->peer.low = 0;
    i2c->fall_due = LCDB_NEVER;
    i2c->started = false;
    i2c->rising = false;
    then(i2c, NEXT_ITEM, now + i2c->timing.bus_free_ns);
}

static void give_up(lcdb_i2c *i2c, lcdb_ns now)
{
    i2c->timeouts++;
    i2c->dropping = true;
    leave_bus(i2c, now);
}

static void begin_high(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    const unsigned kind = item_kind(i2c->item);
    i2c->sda_at_rise = wires & SDA;
    then(i2c, END_HIGH,
         now + (kind == START  ? i2c->timing.start_setup_ns
                : kind == STOP ? i2c->timing.stop_setup_ns
                               : i2c->timing.high_ns));
}

static void note_stretch(lcdb_i2c *i2c, lcdb_ns now)
{
    if (i2c->rising && now - i2c->released > i2c->longest_stretch_ns) {
        i2c->longest_stretch_ns = now - i2c->released;
    }
    i2c->rising = false;
}

static void release_clock(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    drive_open_drain(&i2c->peer, SCL, true);
    i2c->fall_due = LCDB_NEVER;
    i2c->released = now;
    i2c->rising = true;
    if (item_kind(i2c->item) == ABANDON) {
        leave_bus(i2c, now);
    } else if (i2c->ignores_stretching) {
        begin_high(i2c, now, wires);
    } else {
        then(i2c, GIVE_UP, now + i2c->stretch_limit_ns);
    }
}

static void begin_start(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    i2c->dropping = false;
    i2c->bits = NINTH_BIT;
    i2c->bits_left = RECOVERY_CLOCKS;
    if (i2c->started) {
        begin_pulse(i2c, now);
    } else if (wires & SCL) {
        then(i2c, END_HIGH, now);
    } else {
        release_clock(i2c, now, wires);
    }
}

static void next_item(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    if (!queue_pop(&i2c->queue, &i2c->peer, &i2c->item)) {
        return;
    }
    const unsigned kind = item_kind(i2c->item);
    const unsigned value = (uint16_t)i2c->item;
    if (kind == START) {
        begin_start(i2c, now, wires);
    } else if (kind == WAIT) {
        then(i2c, NEXT_ITEM, now + item_value(i2c->item));
    } else if (!i2c->started || (i2c->dropping && kind < WAIT)) {
        then(i2c, NEXT_ITEM, now);
    } else if (kind == WRITE) {
        begin_bits(i2c, now, value << 1 | 1U, 9);
    } else if (kind == READ) {
        begin_bits(i2c, now, 0x1FEU | value, 9);
    } else if (kind == BITS) {
        begin_bits(i2c, now, value << 1, value >> 8);
    } else {
        begin_bits(i2c, now, kind == STOP ? 0 : NINTH_BIT, 1);
    }
}

static void end_byte(lcdb_i2c *i2c)
{
    const bool nack = i2c->bits & 1U;
    switch (item_kind(i2c->item)) {
    case ADDRESS:
        *(nack ? &i2c->address_nacks : &i2c->address_acks) += 1;
        i2c->read_count = i2c->item & 1U ? 0 : i2c->read_count;
        i2c->dropping = nack && !i2c->ignores_nack;
        break;
    case WRITE:
        *(nack ? &i2c->data_nacks : &i2c->data_acks) += 1;
        i2c->dropping = nack && !i2c->ignores_nack;
        break;
    case READ:
        if (i2c->read_count < LCDB_I2C_READ_MAX) {
            i2c->read[i2c->read_count++] = (uint8_t)(i2c->bits >> 1);
        }
        break;
    default:
        break;
    }
}

/* A low counts only if it lasted for all of SCL's high, so a late or short ACK is none. */
static void end_bit(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    i2c->bits = (uint16_t)(i2c->bits << 1 | (i2c->sda_at_rise || (wires & SDA)));
    begin_pulse(i2c, now);
    if (--i2c->bits_left == 0) {
        end_byte(i2c);
        then(i2c, NEXT_ITEM, now);
    }
}

static void try_start(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    if (wires & SDA) {
        drive_open_drain(&i2c->peer, SDA, false);
        i2c->started = true;
        then(i2c, END_START, now + i2c->timing.start_hold_ns);
    } else if (i2c->bits_left) {
        i2c->bits_left--;
        begin_pulse(i2c, now);
    } else {
        give_up(i2c, now);
    }
}

static void end_high(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    note_stretch(i2c, now);
    if (item_kind(i2c->item) == START) {
        try_start(i2c, now, wires);
    } else if (item_kind(i2c->item) == STOP) {
        leave_bus(i2c, now);
    } else {
        end_bit(i2c, now, wires);
    }
}

static void end_phase(lcdb_i2c *i2c, lcdb_ns now, uint8_t wires)
{
    const lcdb_i2c_timing *timing = &i2c->timing;
    switch (i2c->phase) {
    case NEXT_ITEM:
        next_item(i2c, now, wires);
        break;
    case SET_DATA:
        drive_open_drain(&i2c->peer, SDA, i2c->bits & NINTH_BIT);
        then(i2c, RELEASE,
             now + (timing->low_ns > timing->data_hold_ns ? timing->low_ns - timing->data_hold_ns
                                                          : 1));
        break;
    case RELEASE:
        release_clock(i2c, now, wires);
        break;
    case GIVE_UP:
        note_stretch(i2c, now);
        give_up(i2c, now);
        break;
    case END_HIGH:
        end_high(i2c, now, wires);
        break;
    default:
        i2c->item = (uint64_t)ADDRESS << ITEM_VALUE_BITS | item_value(i2c->item);
        begin_bits(i2c, now, (unsigned)(uint8_t)i2c->item << 1 | 1U, 9);
        break;
    }
}

static void step(lcdb_peer *peer, lcdb_ns now, uint8_t wires)
{
    lcdb_i2c *i2c = (lcdb_i2c *)peer;
    if (i2c->rising && (wires & SCL)) {
        note_stretch(i2c, now);
        if (i2c->phase == GIVE_UP) {
            begin_high(i2c, now, wires);
        }
    }
    peer->due = i2c->phase_due;
    if (now >= i2c->phase_due) {
        end_phase(i2c, now, wires);
    }
    if (now >= i2c->fall_due) {
        drive_open_drain(peer, SCL, false);
        i2c->fall_due = LCDB_NEVER;
    }
    if (i2c->fall_due < peer->due) {
        peer->due = i2c->fall_due;
    }
}

void lcdb_i2c_init(lcdb_i2c *i2c, uint32_t hertz)
{
    *i2c = (lcdb_i2c){
        .peer = {.step = step, .due = LCDB_NEVER, .senses = SCL, .pulled_up = SCL | SDA},
        .timing = lcdb_i2c_timing_for(hertz, LCDB_I2C_EVEN),
        .stretch_limit_ns = 250 * LCDB_MS,
        .fall_due = LCDB_NEVER,
    };
}

static bool push(lcdb_i2c *i2c, unsigned kind, uint64_t value)
{
    return queue_push(&i2c->queue, &i2c->peer, kind, value);
}

bool lcdb_i2c_start(lcdb_i2c *i2c, uint8_t address, bool read)
{
    return push(i2c, START, (address & 0x7FU) << 1 | read);
}

bool lcdb_i2c_byte(lcdb_i2c *i2c, uint8_t byte)
{
    return push(i2c, WRITE, byte);
}

bool lcdb_i2c_bits(lcdb_i2c *i2c, uint8_t byte, unsigned count)
{
    return count >= 1 && count <= 8 && push(i2c, BITS, count << 8 | byte);
}

bool lcdb_i2c_wait(lcdb_i2c *i2c, lcdb_ns duration)
{
    return push(i2c, WAIT, duration);
}

bool lcdb_i2c_stop(lcdb_i2c *i2c)
{
    return push(i2c, STOP, 0);
}

bool lcdb_i2c_abandon(lcdb_i2c *i2c)
{
    return push(i2c, ABANDON, 0);
}

static bool has_room_for_transfer(const lcdb_i2c *i2c, size_t count)
{
    const size_t room = lcdb_queue_room(&i2c->queue);
    return room >= 2 && count <= room - 2;
}

bool lcdb_i2c_write(lcdb_i2c *i2c, uint8_t address, const uint8_t *bytes, size_t count)
{
    if (!has_room_for_transfer(i2c, count)) {
        return false;
    }
    lcdb_i2c_start(i2c, address, false);
    for (size_t i = 0; i < count; i++) {
        lcdb_i2c_byte(i2c, bytes[i]);
    }
    return lcdb_i2c_stop(i2c);
}

bool lcdb_i2c_read(lcdb_i2c *i2c, uint8_t address, size_t count)
{
    if (count > LCDB_I2C_READ_MAX || !has_room_for_transfer(i2c, count)) {
        return false;
    }
    lcdb_i2c_start(i2c, address, true);
    for (size_t i = 0; i < count; i++) {
        push(i2c, READ, i + 1 == count);
    }
    return lcdb_i2c_stop(i2c);
}

bool lcdb_i2c_idle(const lcdb_i2c *i2c)
{
    return i2c->peer.due == LCDB_NEVER;
}
