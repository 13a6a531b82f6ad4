/* Building a circuit: its nets, what is attached to them, and the switches between them. */
#include "circuit/links.h"

static void change_nets(lcdb_circuit *circuit)
{
    circuit->version++;
    circuit->pending |= RELINK;
}

void lcdb_circuit_init(lcdb_circuit *circuit, lcdb_processor *cpu)
{
    *circuit = (lcdb_circuit){.cpu = cpu, .version = 1};
    memset(circuit->net_of_pin, LCDB_NO_NET, sizeof circuit->net_of_pin);
    if (cpu) {
        cpu->sampled_undefined = lcdbi_tell_samplers;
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

static void plug(lcdbi_socket *socket, unsigned pin, lcdb_net net, unsigned senses, unsigned drives)
{
    socket->net[pin] = net;
    socket->senses |= (uint16_t)(senses & 1U << pin);
    socket->drives |= (uint16_t)(drives & 1U << pin);
    socket->version = 0;
}

lcdb_net lcdb_circuit_net_at(lcdb_circuit *circuit, lcdb_pin pin)
{
    if (pin >= LCDB_PINS_MAX) {
        return LCDB_NO_NET;
    }
    lcdb_net *net = &circuit->net_of_pin[pin];
    if (*net == LCDB_NO_NET) {
        *net = lcdb_circuit_new_net(circuit);
        if (*net != LCDB_NO_NET && circuit->cpu) {
            plug(&circuit->ports[LCDB_PIN_PORT(pin)], LCDB_PIN_BIT(pin), *net, UINT8_MAX,
                 UINT8_MAX);
            change_nets(circuit);
        }
    }
    return *net;
}

void lcdb_circuit_add(lcdb_circuit *circuit, lcdb_part *part)
{
    if (circuit->part_count < LCDB_PARTS_MAX) {
        circuit->parts[circuit->part_count++] = part;
        part->is_added = part->is_new = true;
        change_nets(circuit);
    }
}

void lcdb_circuit_attach(lcdb_circuit *circuit, lcdb_part *part, unsigned pin, lcdb_net net)
{
    if (net != LCDB_NO_NET) {
        plug(&part->socket, pin, net, part->senses, part->drives);
        change_nets(circuit);
    }
}

static void survey_probes(lcdb_circuit *circuit)
{
    bool stepping = false;
    unsigned count = 0;
    for (lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        stepping |= probe->step != NULL;
        probe->bit = UINT64_C(1) << (FIRST_PROBE + count++ % PROBE_BITS);
    }
    circuit->pending |= REAIM;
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
    change_nets(circuit);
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
    change_nets(circuit);
}

void lcdb_circuit_set_millivolts(lcdb_circuit *circuit, lcdb_net net, int32_t millivolts)
{
    const lcdb_pin pin = pin_on(circuit, net);
    if (pin != LCDB_NO_PIN) {
        set_bit(circuit->cpu->analog, pin, millivolts >= 0);
        circuit->cpu->millivolts[pin] = (uint16_t)(millivolts < 0 ? 0 : millivolts);
        circuit->pending |= UINT64_C(1) << (FIRST_PORT + LCDB_PIN_PORT(pin));
    }
}
