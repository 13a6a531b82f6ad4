/* Carries drives between a part's pins and the nets. Private to the circuit. */
#ifndef LCDBENCH_CIRCUIT_ROUTES_H
#define LCDBENCH_CIRCUIT_ROUTES_H

#include "circuit/circuit.h"
#include "inline.h"

static ALWAYS_INLINE lcdb_nets rotate_left(lcdb_nets bits, unsigned by)
{
    return bits << (by & 63) | bits >> (-by & 63);
}

static ALWAYS_INLINE lcdb_nets rotate_right(lcdb_nets bits, unsigned by)
{
    return bits >> (by & 63) | bits << (-by & 63);
}

static ALWAYS_INLINE lcdbi_net_drive to_nets(const lcdbi_routes *routes, lcdb_drive pins)
{
    lcdbi_net_drive nets = {0};
    const bool pulls = pins.pull_up | pins.pull_down;
    for (unsigned i = 0; i < routes->count; i++) {
        const unsigned mask = routes->route[i].pins;
        const unsigned by = routes->route[i].rotation;
        nets.low |= rotate_left(pins.low & mask, by);
        nets.high |= rotate_left(pins.high & mask, by);
        if (pulls) {
            nets.pull_up |= rotate_left(pins.pull_up & mask, by);
            nets.pull_down |= rotate_left(pins.pull_down & mask, by);
        }
    }
    return nets;
}

static ALWAYS_INLINE lcdb_drive to_pins(const lcdbi_routes *routes, lcdbi_net_drive nets)
{
    lcdb_nets low = 0;
    lcdb_nets high = 0;
    lcdb_nets pull_up = 0;
    lcdb_nets pull_down = 0;
    const bool pulls = (nets.pull_up | nets.pull_down) & routes->nets;
    for (unsigned i = 0; i < routes->count; i++) {
        const unsigned mask = routes->route[i].pins;
        const unsigned by = routes->route[i].rotation;
        low |= rotate_right(nets.low, by) & mask;
        high |= rotate_right(nets.high, by) & mask;
        if (pulls) {
            pull_up |= rotate_right(nets.pull_up, by) & mask;
            pull_down |= rotate_right(nets.pull_down, by) & mask;
        }
    }
    return (lcdb_drive){(uint16_t)low, (uint16_t)high, (uint16_t)pull_up, (uint16_t)pull_down};
}

static ALWAYS_INLINE lcdbi_net_drive both(lcdbi_net_drive a, lcdbi_net_drive b)
{
    return (lcdbi_net_drive){a.low | b.low, a.high | b.high, a.pull_up | b.pull_up,
                             a.pull_down | b.pull_down};
}

static ALWAYS_INLINE lcdb_nets difference(lcdbi_net_drive a, lcdbi_net_drive b)
{
    return (a.low ^ b.low) | (a.high ^ b.high) | (a.pull_up ^ b.pull_up) |
           (a.pull_down ^ b.pull_down);
}

/* `nets`, and every net that closed switches join to one of them. */
lcdb_nets lcdbi_circuit_reach(const lcdb_circuit *circuit, lcdb_nets nets);

/* Has the parts, the processor and the probes look at these nets again. */
void lcdbi_circuit_disturb(lcdb_circuit *circuit, lcdb_nets nets);

#endif
