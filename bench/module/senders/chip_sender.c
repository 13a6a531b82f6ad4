/* The sender runs a little ahead of the module, and stops at each change of its pins, which the
 * module then sees at its exact time. So the sender sees an input at most one slice late. */
#include "module/senders/chip_sender.h"

#include <string.h>

#define LISTENING_SLICE_NS LCDB_US
#define DRIVING_SLICE_NS   LCDB_MS
#define WIRES              2

typedef struct {
    uint8_t wire; /* 0 if it is not joined */
    unsigned port;
    uint16_t bit;
} joint;

static joint joint_at(const lcdb_chip_sender *sender, unsigned index)
{
    const lcdb_pin pin = index ? sender->pins.gp2 : sender->pins.gp1;
    if (pin == LCDB_NO_PIN) {
        return (joint){0};
    }
    return (joint){index ? LCDB_CONNECTOR_GP2 : LCDB_CONNECTOR_GP1, LCDB_PIN_PORT(pin),
                   (uint16_t)(1U << LCDB_PIN_BIT(pin))};
}

static bool show_pins(lcdb_chip_sender *sender)
{
    const lcdb_processor *cpu = sender->cpu;
    if (memcmp(sender->shown, cpu->out, sizeof sender->shown) == 0) {
        return false;
    }
    for (unsigned port = 0; port < cpu->chip->port_count; port++) {
        const lcdb_drive was = sender->shown[port];
        const lcdb_drive is = cpu->out[port];
        const unsigned changed =
            (unsigned)((was.low & (is.high | is.pull_up)) | (is.low & (was.high | was.pull_up)));
        for (unsigned bit = 0; changed >> bit; bit++) {
            sender->changes[LCDB_PIN(port, bit)] += changed >> bit & 1U;
        }
    }
    memcpy(sender->shown, cpu->out, sizeof sender->shown);
    sender->peer.high = sender->peer.low = 0;
    for (unsigned i = 0; i < WIRES; i++) {
        const joint at = joint_at(sender, i);
        sender->peer.high |= cpu->out[at.port].high & at.bit ? at.wire : 0;
        sender->peer.low |= cpu->out[at.port].low & at.bit ? at.wire : 0;
    }
    return true;
}

/* A wire that the sender pulls low may be held by the module too. That shows once it lets go. */
static void sense(lcdb_chip_sender *sender, uint8_t wires)
{
    lcdb_processor *cpu = sender->cpu;
    for (unsigned i = 0; i < WIRES; i++) {
        const joint at = joint_at(sender, i);
        lcdb_drive *in = &cpu->in[at.port];
        const uint16_t low = wires & at.wire ? 0 : at.bit;
        if ((in->low & at.bit) != low) {
            in->low ^= at.bit;
            cpu->chip->family->sense(cpu, at.port);
        }
    }
}

static void step(lcdb_peer *peer, lcdb_ns now, uint8_t wires)
{
    lcdb_chip_sender *sender = (lcdb_chip_sender *)peer;
    lcdb_processor *cpu = sender->cpu;
    const unsigned was_low = peer->low;
    if (show_pins(sender)) {
        sender->clocks_lost += (peer->low & ~(was_low | wires) & LCDB_CONNECTOR_GP2) != 0;
        return; /* It is still due, and is called again with the wires as they then stand. */
    }
    const bool listening = peer->pulled_up & ~(peer->high | peer->low);
    sense(sender, wires);
    cpu->chip->family->run(cpu, now - sender->start +
                                    (listening ? LISTENING_SLICE_NS : DRIVING_SLICE_NS));
    peer->due = sender->start + cpu->now;
}

/* Says whose stack it was, and dates the violation by the module's time. */
static void report(void *user, const lcdb_violation *original)
{
    const lcdb_chip_sender *sender = user;
    const lcdb_reporter *reporter = &sender->peer.reporter;
    lcdb_violation violation = *original;
    violation.time += sender->start;
    violation.what = violation.rule == LCDB_RULE_STACK_UNDERFLOW
                         ? "a return found the sender's stack empty"
                     : violation.unit == LCDB_UNIT_NONE ? "the sender's stack overflowed"
                                                        : "the sender's stack needed";
    if (reporter->report) {
        reporter->report(reporter->user, &violation);
    }
}

lcdb_reporter lcdb_chip_sender_reporter(lcdb_chip_sender *sender)
{
    return (lcdb_reporter){report, sender};
}

void lcdb_chip_sender_init(lcdb_chip_sender *sender, lcdb_processor *cpu, lcdb_sender_pins pins,
                           lcdb_ns start)
{
    *sender = (lcdb_chip_sender){
        .peer = {.step = step, .due = start}, .cpu = cpu, .pins = pins, .start = start};
    const lcdb_pin reset = lcdb_pin_from_name(cpu->chip, "GP3");
    if (reset != LCDB_NO_PIN) {
        cpu->in[0].pull_up = (uint16_t)(1U << LCDB_PIN_BIT(reset));
    }
    for (unsigned i = 0; i < WIRES; i++) {
        const joint at = joint_at(sender, i);
        sender->peer.pulled_up |= at.wire;
        cpu->in[at.port].pull_up |= at.bit;
    }
    for (unsigned port = 0; port < cpu->chip->port_count; port++) {
        cpu->chip->family->sense(cpu, port);
    }
}
