#include "stimuli.h"

#include <string.h>

#define HALF_SUPPLY_VOLTS 2.5

static lcdb_part *part_of(rig_stimuli *stimuli, const rig_stimulated_pin *pin)
{
    return &stimuli->parts[(pin - stimuli->pins) / LCDB_PART_PINS];
}

static uint16_t mask_of(const rig_stimuli *stimuli, const rig_stimulated_pin *pin)
{
    return (uint16_t)(1U << (pin - stimuli->pins) % LCDB_PART_PINS);
}

static rig_stimulated_pin *find_pin(rig_stimuli *stimuli, lcdb_pin wanted)
{
    rig_stimulated_pin *pin = stimuli->pins;
    while (pin < stimuli->pins + stimuli->pin_count && pin->pin != wanted) {
        pin++;
    }
    return pin;
}

static void set_masks(uint16_t *up, uint16_t *down, uint16_t mask, bool is_up, bool is_down)
{
    *up = (uint16_t)((*up & ~mask) | (is_up ? mask : 0));
    *down = (uint16_t)((*down & ~mask) | (is_down ? mask : 0));
}

static void drive(rig_stimuli *stimuli, const rig_stimulated_pin *pin)
{
    const rig_stimulus *present = &pin->present;
    const bool is_driven = present->kind != RIG_SET_OPEN && present->kind != RIG_SET_JOIN;
    const bool high = present->kind == RIG_SET_HIGH ||
                      (present->kind == RIG_SET_VOLTS && present->value >= HALF_SUPPLY_VOLTS) ||
                      (present->kind == RIG_SET_HERTZ && pin->half_periods % 2 == 1);
    lcdb_drive *out = &part_of(stimuli, pin)->out;
    set_masks(&out->high, &out->low, mask_of(stimuli, pin), high, is_driven && !high);
}

static void connect(rig_stimuli *stimuli, const rig_stimulated_pin *pin, bool made)
{
    lcdb_circuit *circuit = stimuli->circuit;
    const rig_stimulus *present = &pin->present;
    if (present->kind == RIG_SET_JOIN) {
        lcdb_circuit_join(circuit, pin->net, lcdb_circuit_net_at(circuit, present->other), made);
    } else if (present->kind == RIG_SET_VOLTS) {
        lcdb_circuit_set_millivolts(circuit, pin->net,
                                    made ? (int32_t)(present->value * 1000 + 0.5) : -1);
    }
}

static void apply(rig_stimuli *stimuli, const rig_stimulus *stimulus)
{
    rig_stimulated_pin *pin = find_pin(stimuli, stimulus->pin);
    if (stimulus->kind >= RIG_SET_PULL_UP) {
        lcdb_drive *out = &part_of(stimuli, pin)->out;
        const bool up = stimulus->kind == RIG_SET_PULL_UP;
        set_masks(&out->pull_up, &out->pull_down, mask_of(stimuli, pin), up, !up);
        return;
    }
    const rig_stimulus was = pin->present;
    connect(stimuli, pin, false);
    pin->present = stimulus->kind == RIG_SET_UNDO ? pin->previous : *stimulus;
    pin->previous = stimulus->kind == RIG_SET_UNDO ? (rig_stimulus){0} : was;
    pin->present.time = stimulus->time;
    pin->half_periods = 0;
    connect(stimuli, pin, true);
    drive(stimuli, pin);
}

/* Each edge is counted from the wave's start, so that rounding does not add up. */
static lcdb_ns next_edge(const rig_stimulated_pin *pin)
{
    if (pin->present.kind != RIG_SET_HERTZ) {
        return LCDB_NEVER;
    }
    return pin->present.time +
           (lcdb_ns)((double)(pin->half_periods + 1) * (double)LCDB_S / (2 * pin->present.value));
}

static void step(lcdb_part *part, lcdb_ns now)
{
    rig_stimuli *stimuli = (rig_stimuli *)part;
    const rig_schedule *schedule = stimuli->schedule;
    while (stimuli->next < schedule->count && schedule->items[stimuli->next].time <= now) {
        apply(stimuli, &schedule->items[stimuli->next++]);
    }
    part->due = stimuli->next < schedule->count ? schedule->items[stimuli->next].time : LCDB_NEVER;
    for (rig_stimulated_pin *pin = stimuli->pins; pin < stimuli->pins + stimuli->pin_count; pin++) {
        if (next_edge(pin) <= now) {
            pin->half_periods++;
            drive(stimuli, pin);
        }
        part->due = lcdb_earlier(part->due, next_edge(pin));
    }
    for (unsigned i = 1; i < RIG_STIMULUS_PARTS; i++) {
        stimuli->parts[i].due = now;
    }
}

static void rest(lcdb_part *part, lcdb_ns now)
{
    (void)now;
    part->due = LCDB_NEVER;
}

/* A part joins the circuit with its first pin, so that one with none costs nothing. */
static void add_pin(rig_stimuli *stimuli, lcdb_pin at)
{
    const unsigned number = stimuli->pin_count++;
    lcdb_part *part = &stimuli->parts[number / LCDB_PART_PINS];
    stimuli->pins[number] =
        (rig_stimulated_pin){.pin = at, .net = lcdb_circuit_net_at(stimuli->circuit, at)};
    if (number % LCDB_PART_PINS == 0) {
        *part = (lcdb_part){.step = number == 0 ? step : rest, .drives = UINT16_MAX};
        lcdb_circuit_add(stimuli->circuit, part);
    }
    lcdb_circuit_attach(stimuli->circuit, part, number % LCDB_PART_PINS, stimuli->pins[number].net);
}

void rig_stimuli_refresh(rig_stimuli *stimuli)
{
    for (size_t i = stimuli->next; i < stimuli->schedule->count; i++) {
        const rig_stimulus *stimulus = &stimuli->schedule->items[i];
        if (find_pin(stimuli, stimulus->pin) == stimuli->pins + stimuli->pin_count) {
            add_pin(stimuli, stimulus->pin);
        }
    }
    stimuli->parts[0].due = stimuli->circuit->now;
}

void rig_stimuli_add(rig_stimuli *stimuli, lcdb_circuit *circuit, const rig_schedule *schedule)
{
    memset(stimuli, 0, sizeof *stimuli);
    stimuli->circuit = circuit;
    stimuli->schedule = schedule;
    rig_stimuli_refresh(stimuli);
}
