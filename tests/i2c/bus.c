#include "bus.h"

#include <inttypes.h>

#include "random.h"
#include "unit.h"

#define SCL LCDB_WIRE(LCDB_AT_GP2)
#define SDA LCDB_WIRE(LCDB_AT_GP1)

static struct {
    lcdb_observer observer;
    uint16_t high;
    const char *fault;
    bool may_be_late;
} monitor;

static void watch(void *user, lcdb_ns time, lcdb_levels levels)
{
    const lcdb_i2c *i2c = user;
    (void)time;
    const uint16_t fallen = monitor.high & ~levels.high;
    if (levels.undefined & (SCL | SDA)) {
        monitor.fault = "a wire was driven high";
    }
    if (fallen & SCL && !(i2c->peer.low & LCDB_CONNECTOR_GP2) && !monitor.may_be_late) {
        monitor.fault = "a clock pulse was cut short";
    }
    if (fallen & SDA && levels.high & SCL && !(i2c->peer.low & LCDB_CONNECTOR_GP1)) {
        monitor.fault = "SDA was pulled low while SCL was high";
    }
    monitor.high = levels.high;
}

trial *bus_start(unsigned corner_index, lcdb_i2c_timing timing, trial_settings settings)
{
    rig_options options = corner(corner_index);
    options.app = "i2c";
    trial *t = trial_start(options, settings);
    t->rig.i2c.timing = timing;
    monitor.observer = (lcdb_observer){.user = &t->rig.i2c, .wires = watch, .only = SCL | SDA};
    monitor.high = SCL | SDA;
    monitor.fault = NULL;
    monitor.may_be_late = false;
    lcdb_module_observe(&t->rig.module, &monitor.observer);
    return t;
}

trial *bus_start_at(unsigned corner_index, uint32_t hertz)
{
    return bus_start(corner_index, lcdb_i2c_timing_for(hertz, LCDB_I2C_EVEN), (trial_settings){0});
}

void bus_allow_late_holds(void)
{
    monitor.may_be_late = true;
}

const char *bus_fault(trial *t)
{
    rig_drain(&t->rig);
    if (monitor.fault) {
        return monitor.fault;
    }
    if (t->rig.i2c.timeouts) {
        return "the bus was held too long";
    }
    if (t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG]) {
        return "the watchdog reset the chip";
    }
    if (t->rig.i2c.data_acks != t->bytes) {
        return "the bytes acknowledged are not those expected";
    }
    return trial_difference(t);
}

void bus_check(trial *t)
{
    bus_refuse(t, bus_fault(t));
}

void bus_refuse(const trial *t, const char *fault)
{
    if (fault) {
        const lcdb_module_options *options = &t->rig.module.options;
        fail_msg("%s at %+g%%, SCL low %" PRIu64 " ns and high %" PRIu64 ": %s",
                 lcdb_board_describe(options->board)->name, options->pic.clock_error_percent,
                 t->rig.i2c.timing.low_ns, t->rig.i2c.timing.high_ns, fault);
    }
}

typedef struct {
    trial *t;
    lcdb_i2c *i2c;
    uint64_t seed;
    unsigned with;
    uint64_t address_acks;
} traffic;

static bool sometimes(traffic *from, unsigned feature)
{
    return from->with & feature && random_below(&from->seed, 3) == 0;
}

/* Up to 600 us: longer than most bytes take to draw, but mostly much shorter. */
static bool hesitate(traffic *from)
{
    const bool rests = sometimes(from, WITH_HESITATION);
    if (rests) {
        lcdb_i2c_wait(from->i2c, random_below(&from->seed, 600000) >> random_below(&from->seed, 5));
    }
    return rests;
}

/* A third of the bytes spell our address, for a target that has lost its place to fall for. */
static uint8_t any_byte(traffic *from)
{
    return random_below(&from->seed, 3) ? random_below(&from->seed, 256) : OURS << 1;
}

/* Whether the byte is acknowledged, or has to be. */
static bool send_ours(traffic *from, uint8_t byte, bool may_be_refused)
{
    if (!may_be_refused) {
        return lcdb_i2c_byte(from->i2c, byte);
    }
    rig_drain(&from->t->rig);
    const uint64_t acks = from->i2c->data_acks;
    lcdb_i2c_byte(from->i2c, byte);
    rig_drain(&from->t->rig);
    return from->i2c->data_acks != acks;
}

static void write_ours(traffic *from)
{
    lcdb_i2c_start(from->i2c, OURS, false);
    from->address_acks++;
    bool asked = false; /* waiting for an answer is a rest too */
    for (unsigned count = random_below(&from->seed, 4); count > 0; count--) {
        const uint8_t byte = any_byte(from);
        const bool rested = hesitate(from) || asked;
        asked = from->with & WITH_HIGH_REFUSALS && rested && byte >= 0x80;
        if (send_ours(from, byte, asked || from->with & WITH_REFUSALS)) {
            trial_expect(from->t, &byte, 1);
        } else if (!(from->with & WITH_REFUSALS)) {
            return;
        }
    }
}

/* The controller plays the other target's acknowledgements of data too. */
static void talk_to_another(traffic *from)
{
    const uint8_t near_miss = OURS << 1 ^ 1U << random_below(&from->seed, 8);
    lcdb_i2c_start(from->i2c, near_miss >> 1, near_miss & 1);
    for (unsigned count = random_below(&from->seed, 4); count > 0; count--) {
        hesitate(from);
        if (random_below(&from->seed, 2)) {
            lcdb_i2c_byte(from->i2c, any_byte(from));
        } else {
            lcdb_i2c_bits(from->i2c, any_byte(from), 8);
            lcdb_i2c_bits(from->i2c, 0, 1);
        }
    }
}

static void end_transfer(traffic *from)
{
    if (sometimes(from, WITH_CUTS)) {
        lcdb_i2c_bits(from->i2c, any_byte(from), 1 + random_below(&from->seed, 7));
    }
    hesitate(from);
    if (sometimes(from, WITH_REPEATED_STARTS)) {
        return;
    }
    lcdb_i2c_stop(from->i2c);
    if (random_below(&from->seed, 3)) {
        lcdb_i2c_wait(from->i2c, random_below(&from->seed, 900000) >> random_below(&from->seed, 9));
    }
}

const char *bus_traffic(trial *t, uint64_t seed, unsigned with, unsigned transfers)
{
    const size_t most_items_a_transfer = 16;
    traffic from = {t, &t->rig.i2c, seed, with, t->rig.i2c.address_acks};
    from.i2c->ignores_nack = true;
    monitor.may_be_late = with & WITH_REFUSALS;
    while (transfers-- > 0) {
        while (lcdb_queue_room(&from.i2c->queue) < most_items_a_transfer) {
            rig_run_for(&t->rig, LCDB_MS);
        }
        if (sometimes(&from, WITH_OTHERS)) {
            talk_to_another(&from);
        } else {
            write_ours(&from);
        }
        end_transfer(&from);
    }
    lcdb_i2c_stop(from.i2c);
    const char *fault = bus_fault(t);
    if (!fault && !(with & WITH_REFUSALS) && from.i2c->address_acks != from.address_acks) {
        return "the addresses acknowledged are not ours";
    }
    return fault;
}

const char *bus_paced_traffic(trial *t, uint64_t seed, unsigned transfers)
{
    t->rig.i2c.ignores_stretching = true;
    while (transfers-- > 0) {
        uint8_t bytes[LCD675_I2C_NO_STRETCH_BYTES];
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = random_below(&seed, 256);
        }
        trial_send(t, bytes, sizeof bytes);
        rig_run_for(&t->rig, NO_STRETCH_GAP_NS + random_below(&seed, 10000));
    }
    return t->rig.i2c.longest_stretch_ns ? "the clock was stretched" : bus_fault(t);
}
