#include "module/plug.h"

/* GP2's Schmitt thresholds, 0.2 and 0.8 VDD: how a voltage shows among the wires. */
#define ANALOG_LOW_MV  1000
#define ANALOG_HIGH_MV 4000

void lcdbi_plug_follow(lcdbi_plug *plug)
{
    static const lcdb_peer nothing = {.due = LCDB_NEVER};
    const lcdb_peer *peer = plug->peer ? plug->peer : &nothing;
    lcdb_part *part = &plug->part;
    const int32_t millivolts = peer->analog ? peer->millivolts : -1;
    part->due = peer->due;
    unsigned low = peer->low;
    unsigned high = peer->high;
    if (peer->analog) {
        high |= millivolts > ANALOG_LOW_MV ? LCDB_CONNECTOR_GP2 : 0;
        low |= millivolts < ANALOG_HIGH_MV ? LCDB_CONNECTOR_GP2 : 0;
    }
    part->out = lcdb_drive_of((uint16_t)low, (uint16_t)high, peer->pulled_up, 0);
    if (millivolts != plug->millivolts) {
        plug->millivolts = millivolts;
        lcdb_circuit_set_millivolts(plug->circuit, lcdb_circuit_net_at(plug->circuit, 2),
                                    millivolts);
    }
}

static uint8_t high_wires(const lcdb_part *part)
{
    return lcdb_drive_levels(lcdb_drive_both(part->in, part->out)).high & LCDB_CONNECTOR;
}

/* A peer hears the changes that it makes itself, too. */
static void step(lcdb_part *part, lcdb_ns now)
{
    lcdbi_plug *plug = (lcdbi_plug *)part;
    lcdb_peer *peer = plug->peer;
    for (bool due = part->due <= now; peer; due = false) {
        const uint8_t wires = high_wires(part);
        const unsigned changed = wires ^ plug->wires;
        plug->wires = wires;
        if (!due && !(changed & peer->senses)) {
            break;
        }
        peer->step(peer, now, wires);
        lcdbi_plug_follow(plug);
    }
}

void lcdbi_plug_init(lcdbi_plug *plug, lcdb_circuit *circuit)
{
    *plug = (lcdbi_plug){.part = {.step = step,
                                  .senses = LCDB_CONNECTOR,
                                  .drives = LCDB_CONNECTOR,
                                  .due = LCDB_NEVER},
                         .circuit = circuit,
                         .millivolts = -1};
    lcdb_circuit_add(circuit, &plug->part);
}
