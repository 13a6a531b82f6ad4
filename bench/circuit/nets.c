/* Building a circuit: its nets, what is attached to them, and the switches between them. */
#include <string.h>

#include "circuit/routes.h"

/* Ports get eight nets in a row, which one route carries, while these many are free. */
#define NETS_FOR_WHOLE_PORTS 32

static void add_route(lcdbi_routes *routes, unsigned pin, lcdb_net net)
{
    const uint8_t rotation = (uint8_t)((net - pin) % LCDB_NETS_MAX);
    unsigned i = 0;
    while (i < routes->count && routes->route[i].rotation != rotation) {
        i++;
    }
    if (i == LCDB_PART_PINS) {
        return;
    }
    routes->count += i == routes->count;
    routes->route[i].rotation = rotation;
    routes->route[i].pins |= (uint16_t)(1U << pin);
    routes->nets |= LCDB_NET_BIT(net);
}

static void tell_samplers(void *user, unsigned port, uint8_t pins, lcdb_ns time)
{
    const lcdb_circuit *circuit = user;
    const lcdb_nets nets = to_nets(&circuit->port_routes[port], (lcdb_drive){.low = pins}).low;
    for (lcdb_part *part = circuit->parts; part; part = part->next) {
        if (part->sampled && (part->drive.low & part->drive.high & nets)) {
            part->sampled(part, time);
        }
    }
}

void lcdb_circuit_init(lcdb_circuit *circuit, lcdb_processor *cpu)
{
    *circuit = (lcdb_circuit){.cpu = cpu};
    memset(circuit->net_of_pin, LCDB_NO_NET, sizeof circuit->net_of_pin);
    if (cpu) {
        cpu->sampled_undefined = tell_samplers;
        cpu->circuit = circuit;
    }
}

lcdb_net lcdb_circuit_new_net(lcdb_circuit *circuit)
{
    for (lcdb_net net = 0; net < LCDB_NETS_MAX; net++) {
        if (!(circuit->taken & LCDB_NET_BIT(net))) {
            circuit->taken |= LCDB_NET_BIT(net);
            return net;
        }
    }
    return LCDB_NO_NET;
}

static void give_net(lcdb_circuit *circuit, lcdb_pin pin)
{
    const lcdb_net net = lcdb_circuit_new_net(circuit);
    circuit->net_of_pin[pin] = net;
    if (net != LCDB_NO_NET) {
        add_route(&circuit->port_routes[LCDB_PIN_PORT(pin)], LCDB_PIN_BIT(pin), net);
    }
}

lcdb_net lcdb_circuit_net_at(lcdb_circuit *circuit, lcdb_pin pin)
{
    if (pin >= LCDB_PINS_MAX) {
        return LCDB_NO_NET;
    }
    if (circuit->net_of_pin[pin] == LCDB_NO_NET) {
        const bool whole_port = circuit->taken >> (NETS_FOR_WHOLE_PORTS - 8) == 0;
        for (unsigned bit = 0; bit < 8; bit++) {
            if (whole_port || bit == LCDB_PIN_BIT(pin)) {
                give_net(circuit, LCDB_PIN(LCDB_PIN_PORT(pin), bit));
            }
        }
    }
    const lcdb_net net = circuit->net_of_pin[pin];
    circuit->cpu_nets |= circuit->cpu ? LCDB_NET_BIT(net) : 0;
    return net;
}

void lcdb_circuit_add(lcdb_circuit *circuit, lcdb_part *part)
{
    lcdb_part **link = &circuit->parts;
    while (*link) {
        link = &(*link)->next;
    }
    *link = part;
    part->next = NULL;
    part->stale = UINT64_MAX;
}

void lcdb_circuit_attach(lcdb_circuit *circuit, lcdb_part *part, unsigned pin, lcdb_net net)
{
    if (net == LCDB_NO_NET) {
        return;
    }
    if (part->senses >> pin & 1) {
        add_route(&part->inputs, pin, net);
    }
    if (part->drives >> pin & 1) {
        add_route(&part->outputs, pin, net);
        part->drive = to_nets(&part->outputs, part->shown);
    }
    lcdbi_circuit_disturb(circuit, LCDB_NET_BIT(net));
}

static void survey_probes(lcdb_circuit *circuit)
{
    bool stepping = false;
    circuit->probed = 0;
    for (const lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        stepping |= probe->step != NULL;
        if (probe->changed) {
            circuit->probed |= probe->only ? probe->only : UINT64_MAX;
        }
    }
    if (circuit->cpu) {
        circuit->cpu->stepping = stepping;
    }
}

void lcdb_circuit_unprobe(lcdb_circuit *circuit, lcdb_probe *probe)
{
    for (lcdb_probe **link = &circuit->probes; *link; link = &(*link)->next) {
        if (*link == probe) {
            *link = probe->next;
            break;
        }
    }
    survey_probes(circuit);
}

void lcdb_circuit_probe(lcdb_circuit *circuit, lcdb_probe *probe)
{
    lcdb_circuit_unprobe(circuit, probe);
    probe->next = circuit->probes;
    circuit->probes = probe;
    survey_probes(circuit);
}

lcdb_nets lcdbi_circuit_reach(const lcdb_circuit *circuit, lcdb_nets nets)
{
    for (lcdb_nets before = 0; nets != before;) {
        before = nets;
        for (size_t i = 0; i < circuit->join_count; i++) {
            nets |= circuit->joins[i] & nets ? circuit->joins[i] : 0;
        }
    }
    return nets;
}

bool lcdb_circuit_join(lcdb_circuit *circuit, lcdb_net a, lcdb_net b, bool closed)
{
    const lcdb_nets pair = LCDB_NET_BIT(a) | LCDB_NET_BIT(b);
    size_t i = 0;
    while (i < circuit->join_count && circuit->joins[i] != pair) {
        i++;
    }
    if (closed && i == LCDB_JOINS_MAX) {
        return false;
    }
    lcdbi_circuit_disturb(circuit, pair);
    if (closed && i == circuit->join_count) {
        circuit->joins[circuit->join_count++] = pair;
    } else if (!closed && i < circuit->join_count) {
        circuit->joins[i] = circuit->joins[--circuit->join_count];
    }
    return true;
}

/* The pin of the processor that is on a net, or LCDB_NO_PIN. */
static lcdb_pin pin_on(const lcdb_circuit *circuit, lcdb_net net)
{
    const lcdb_net *found = memchr(circuit->net_of_pin, net, sizeof circuit->net_of_pin);
    return circuit->cpu && found && net != LCDB_NO_NET ? (lcdb_pin)(found - circuit->net_of_pin)
                                                       : LCDB_NO_PIN;
}

static void set_bit(uint8_t ports[LCDB_PORTS_MAX], lcdb_pin pin, bool set)
{
    uint8_t *port = &ports[LCDB_PIN_PORT(pin)];
    *port = (uint8_t)(set ? *port | LCDB_PIN_MASK(pin) : *port & ~LCDB_PIN_MASK(pin));
}

void lcdb_circuit_ground(lcdb_circuit *circuit, lcdb_net net, bool closed)
{
    const lcdb_pin pin = pin_on(circuit, net);
    if (pin != LCDB_NO_PIN) {
        set_bit(circuit->cpu->grounded, pin, closed);
    }
    circuit->grounded = (circuit->grounded & ~LCDB_NET_BIT(net)) | (closed ? LCDB_NET_BIT(net) : 0);
    lcdbi_circuit_disturb(circuit, LCDB_NET_BIT(net));
}

void lcdb_circuit_set_millivolts(lcdb_circuit *circuit, lcdb_net net, int32_t millivolts)
{
    const lcdb_pin pin = pin_on(circuit, net);
    if (pin != LCDB_NO_PIN) {
        set_bit(circuit->cpu->analog, pin, millivolts >= 0);
        circuit->cpu->millivolts[pin] = (uint16_t)(millivolts < 0 ? 0 : millivolts);
        lcdbi_circuit_disturb(circuit, LCDB_NET_BIT(net));
    }
}
