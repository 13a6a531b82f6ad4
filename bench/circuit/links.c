/* Following the nets and the switches: for making links, and for looking at a level. */
#include "circuit/links.h"

#define EVERY_MASK UINT64_C(0x0001000100010001)

/* The net, and every net that closed switches join to it. */
static lcdb_nets reach(const lcdb_circuit *circuit, lcdb_net net)
{
    lcdb_nets nets = LCDB_NET_BIT(net);
    for (lcdb_nets before = 0; nets != before;) {
        before = nets;
        for (size_t i = 0; i < circuit->join_count; i++) {
            nets |= circuit->joins[i] & nets ? circuit->joins[i] : 0;
        }
    }
    return nets;
}

/* The pins of `source` that drive one of these nets. */
static unsigned drivers(const lcdbi_socket *source, lcdb_nets nets)
{
    unsigned pins = 0;
    for (unsigned rest = source->drives; rest; rest &= rest - 1) {
        const unsigned pin = (unsigned)__builtin_ctz(rest);
        pins |= nets & LCDB_NET_BIT(source->net[pin]) ? 1U << pin : 0;
    }
    return pins;
}

static size_t socket_count(const lcdb_circuit *circuit)
{
    return circuit->part_count + (circuit->cpu ? circuit->cpu->chip->port_count : 0);
}

/* The parts', and then the ports'. */
static lcdbi_socket *socket_at(const lcdb_circuit *circuit, size_t index)
{
    return index < circuit->part_count
               ? &circuit->parts[index]->socket
               : (lcdbi_socket *)&circuit->ports[index - circuit->part_count];
}

/* A part hears nothing of itself. The processor hears its other pins, through switches. */
static unsigned heard(const lcdb_circuit *circuit, size_t source, const lcdbi_socket *socket,
                      unsigned pin, lcdb_nets nets)
{
    const lcdbi_socket *from = socket_at(circuit, source);
    const unsigned own = source < circuit->part_count ? UINT16_MAX : 1U << pin;
    return drivers(from, nets) & ~(from == socket ? own : 0);
}

static uint64_t ground(unsigned pin)
{
    return lcdb_drive_pack((lcdb_drive){.low = (uint16_t)(1U << pin)});
}

uint64_t lcdbi_trace_inputs(const lcdb_circuit *circuit, const lcdbi_socket *socket)
{
    uint64_t drive = 0;
    for (unsigned rest = socket->senses; rest; rest &= rest - 1) {
        const unsigned pin = (unsigned)__builtin_ctz(rest);
        const lcdb_nets nets = reach(circuit, socket->net[pin]);
        drive |= circuit->grounded & nets ? ground(pin) : 0;
        for (size_t source = 0; source < socket_count(circuit); source++) {
            for (unsigned pins = heard(circuit, source, socket, pin, nets); pins;
                 pins &= pins - 1) {
                const uint64_t shown = socket_at(circuit, source)->shown;
                drive |= (shown >> __builtin_ctz(pins) & EVERY_MASK) << pin;
            }
        }
    }
    return drive;
}

/* Pins that lie at the same distance from each other share a link. */
static void add_link(lcdbi_socket *socket, unsigned pin, const lcdbi_socket *source, unsigned from)
{
    const unsigned rotation = (pin - from) % 64;
    unsigned i = 0;
    while (i < socket->link_count && i < LCDBI_LINKS_MAX &&
           (socket->links[i].from != &source->shown || socket->links[i].rotation != rotation)) {
        i++;
    }
    if (i == LCDBI_LINKS_MAX) {
        socket->link_count = TOO_MANY_LINKS;
        return;
    }
    if (i == socket->link_count) {
        socket->links[socket->link_count++] = (lcdbi_link){&source->shown, 0, rotation};
    }
    socket->links[i].mask |= EVERY_MASK << from;
}

/* `bit` is the socket's own in `feeds`, or 0 for a meter. */
static void link_socket(const lcdb_circuit *circuit, lcdbi_socket *socket, uint64_t bit)
{
    socket->link_count = 0;
    socket->grounded = 0;
    socket->version = circuit->version;
    for (unsigned rest = socket->senses; rest; rest &= rest - 1) {
        const unsigned pin = (unsigned)__builtin_ctz(rest);
        const lcdb_nets nets = reach(circuit, socket->net[pin]);
        socket->grounded |= circuit->grounded & nets ? ground(pin) : 0;
        for (size_t source = 0; source < socket_count(circuit); source++) {
            for (unsigned pins = heard(circuit, source, socket, pin, nets); pins;
                 pins &= pins - 1) {
                const unsigned from = (unsigned)__builtin_ctz(pins);
                add_link(socket, pin, socket_at(circuit, source), from);
                socket_at(circuit, source)->feeds[from] |= bit;
            }
        }
    }
}

static uint64_t probes_of(const lcdb_circuit *circuit, lcdb_nets nets)
{
    uint64_t bits = 0;
    for (const lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        bits |= probe->changed && (!probe->only || (probe->only & nets)) ? probe->bit : 0;
    }
    return bits;
}

void lcdbi_link_all(lcdb_circuit *circuit)
{
    for (size_t i = 0; i < socket_count(circuit); i++) {
        lcdbi_socket *socket = socket_at(circuit, i);
        for (unsigned pin = 0; pin < LCDB_PART_PINS; pin++) {
            socket->feeds[pin] = socket->drives >> pin & 1
                                     ? probes_of(circuit, reach(circuit, socket->net[pin]))
                                     : 0;
        }
    }
    for (size_t i = 0; i < socket_count(circuit); i++) {
        const size_t place = i < circuit->part_count ? i : i - circuit->part_count + FIRST_PORT;
        link_socket(circuit, socket_at(circuit, i), UINT64_C(1) << place);
    }
    circuit->watching_all = probes_of(circuit, 0);
}

bool lcdbi_leaves_undefined(const lcdb_circuit *circuit, const lcdb_part *part, unsigned port,
                            uint8_t pins)
{
    lcdb_nets nets = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        nets |= pins >> bit & 1 ? LCDB_NET_BIT(circuit->net_of_pin[LCDB_PIN(port, bit)]) : 0;
    }
    const lcdb_drive shown = lcdb_drive_unpack(part->socket.shown);
    return shown.low & shown.high & drivers(&part->socket, nets);
}

lcdb_levels lcdb_circuit_level(const lcdb_circuit *circuit, lcdb_net net)
{
    const lcdbi_socket meter = {.senses = 1, .net = {net}};
    const lcdb_levels levels =
        lcdb_drive_levels(lcdb_drive_unpack(lcdbi_trace_inputs(circuit, &meter)));
    return (lcdb_levels){levels.high, levels.undefined, levels.floating & 1};
}

static NEVER_INLINE lcdb_levels trace_levels(const lcdb_circuit *circuit, const lcdb_part *part)
{
    const lcdbi_socket meter = part->socket;
    return lcdb_drive_levels(lcdb_drive_unpack(lcdbi_trace_inputs(circuit, &meter)));
}

lcdb_levels lcdb_circuit_levels(const lcdb_circuit *circuit, lcdb_part *part)
{
    if (part->is_added) {
        return trace_levels(circuit, part);
    }
    if (part->socket.version != circuit->version) {
        link_socket(circuit, &part->socket, 0);
    }
    return lcdb_drive_levels(lcdb_drive_unpack(inputs_of(circuit, &part->socket)));
}
