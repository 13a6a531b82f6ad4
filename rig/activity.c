#include "activity.h"

#include <string.h>

/* A period belongs to the beat if it is within an eighth of the one before. */
#define PERIOD_TOLERANCE 8

static void note_rise(rig_pin_history *pin, lcdb_ns time)
{
    const lcdb_ns period = time - pin->rise;
    const lcdb_ns change = lcdb_later(period, pin->period) - lcdb_earlier(period, pin->period);
    if (pin->rises++ > 0) {
        if (change * PERIOD_TOLERANCE > pin->period) {
            pin->beats = pin->beat_high = 0;
            pin->beat_start = pin->rise;
        }
        pin->beats++;
        pin->beat_high += pin->high;
        pin->period = period;
    }
    pin->rise = time;
}

static void changed(void *user, lcdb_ns time, unsigned ports)
{
    rig_activity *activity = user;
    const lcdb_processor *cpu = activity->cpu;
    for (; ports; ports &= ports - 1) {
        const unsigned port = (unsigned)__builtin_ctz(ports);
        const lcdb_levels levels = lcdb_processor_levels(cpu, port);
        const unsigned defined = ~(unsigned)(levels.undefined | levels.floating);
        unsigned moved = (levels.high ^ activity->high[port]) & defined & activity->known[port];
        activity->high[port] = (uint8_t)((activity->high[port] & ~defined) | levels.high);
        activity->known[port] |= (uint8_t)defined;
        activity->driven[port] |= (uint8_t)(cpu->out[port].low | cpu->out[port].high);
        for (; moved; moved &= moved - 1) {
            const unsigned bit = (unsigned)__builtin_ctz(moved);
            rig_pin_history *pin = &activity->pins[LCDB_PIN(port, bit)];
            pin->edges++;
            if (levels.high >> bit & 1) {
                note_rise(pin, time);
            } else {
                pin->high = time - pin->rise;
            }
        }
    }
}

void rig_activity_watch(rig_activity *activity, lcdb_circuit *circuit)
{
    memset(activity, 0, sizeof *activity);
    activity->cpu = circuit->cpu;
    activity->probe = (lcdb_probe){.user = activity, .changed = changed};
    lcdb_circuit_probe(circuit, &activity->probe);
    changed(activity, circuit->now, (1U << circuit->cpu->chip->port_count) - 1);
}

/* The beat must still be going, and be most of what the pin has done. */
static bool is_steady(const rig_pin_history *pin, lcdb_ns now)
{
    return pin->beats > 0 && pin->beats * 2 >= pin->rises && now - pin->rise <= 2 * pin->period;
}

void rig_activity_sum(const rig_activity *activity, lcdb_ns now,
                      rig_pin_summary pins[LCDB_PINS_MAX])
{
    for (lcdb_pin at = 0; at < activity->cpu->chip->port_count * 8; at++) {
        const rig_pin_history *pin = &activity->pins[at];
        const unsigned port = LCDB_PIN_PORT(at);
        pins[at] =
            (rig_pin_summary){.level = lcdb_level_letter(lcdb_processor_levels(activity->cpu, port),
                                                         LCDB_PIN_MASK(at)),
                              .was_driven = activity->driven[port] & LCDB_PIN_MASK(at),
                              .edges = pin->edges};
        if (is_steady(pin, now)) {
            const double span = (double)(pin->rise - pin->beat_start);
            pins[at].hertz = (double)pin->beats * (double)LCDB_S / span;
            pins[at].duty = (double)pin->beat_high / span;
        }
    }
}
