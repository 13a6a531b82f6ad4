#include "capture_part.h"

/* A signal is on the pin of its own number where it can be, so that one link carries them all. */
bool rig_capture_part_add(rig_capture_part *source, lcdb_circuit *circuit,
                          const lcdb_wiring *wiring)
{
    *source = (rig_capture_part){.part = {.drives = UINT16_MAX, .due = LCDB_NEVER},
                                 .wiring = *wiring,
                                 .shortest_pulse = LCDB_NEVER,
                                 .circuit = circuit,
                                 .strobe_rose = LCDB_NEVER};
    lcdb_circuit_add(circuit, &source->part);
    unsigned used = 0;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin wire = wiring->at[signal];
        const unsigned pin = signal < LCDB_PART_PINS ? signal : (unsigned)__builtin_ctz(~used);
        if (wire >= CAPTURE_MAX_WIRES) {
            continue;
        }
        if (pin == LCDB_PART_PINS) {
            return false;
        }
        used |= 1U << pin;
        source->pins_of[wire] |= (uint16_t)(1U << pin);
        source->wiring.at[signal] = (lcdb_pin)pin;
        lcdb_circuit_attach(circuit, &source->part, pin,
                            lcdb_circuit_net_at(circuit, (lcdb_pin)pin));
    }
    static const lcdb_signal strobes[] = {LCDB_SIGNAL_SDA, LCDB_SIGNAL_E2, LCDB_SIGNAL_E,
                                          LCDB_SIGNAL_CLOCK, LCDB_SIGNAL_SCL};
    for (size_t i = 0; i < sizeof strobes / sizeof strobes[0]; i++) {
        const uint16_t pin = rig_capture_part_pin(source, strobes[i]);
        source->never_driven |= pin;
        source->strobe = pin ? pin : source->strobe;
    }
    return true;
}

static uint16_t pins_at(const rig_capture_part *source, uint64_t wires)
{
    unsigned pins = 0;
    for (; wires; wires &= wires - 1) {
        pins |= source->pins_of[__builtin_ctzll(wires)];
    }
    return (uint16_t)pins;
}

static void time_pulse(rig_capture_part *source, lcdb_ns time)
{
    if (source->levels.high & source->strobe) {
        source->strobe_rose = time;
    } else if (source->strobe_rose != LCDB_NEVER) {
        source->shortest_pulse = lcdb_earlier(source->shortest_pulse, time - source->strobe_rose);
    }
}

void rig_capture_part_play(rig_capture_part *source, const capture_wide_change *change)
{
    lcdb_levels *levels = &source->levels;
    const uint16_t toggled = pins_at(source, change->levels.high ^ source->given.high);
    source->given = change->levels;
    levels->high ^= toggled;
    levels->undefined = pins_at(source, change->levels.undefined);
    /* A simulator's x on a strobe, before its first value, is an open pin. */
    levels->floating =
        pins_at(source, change->levels.floating) | (levels->undefined & source->never_driven);
    levels->undefined &= (uint16_t)~levels->floating;
    source->never_driven &= levels->floating;
    if (toggled & source->strobe) {
        time_pulse(source, change->time);
    }

    const uint16_t adrift =
        source->e_drifts ? levels->undefined & rig_capture_part_pin(source, LCDB_SIGNAL_E) : 0;
    lcdb_circuit_catch_up(source->circuit, change->time);
    source->part.out = lcdb_levels_drive(*levels, (uint16_t)~adrift);
    source->part.out.pull_up = source->part.out.pull_down = adrift;
    lcdb_circuit_settle(source->circuit);
}
