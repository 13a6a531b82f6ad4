/* Running a circuit: carrying each change to the parts that sense it, and sharing out time. */
#include "circuit/links.h"

/* Parts that answer each other for ever at one instant are left as they stand after this many. */
#define ROUNDS_MAX 64

/* Returns who must look at the change. */
static ALWAYS_INLINE uint64_t take_output(lcdbi_socket *socket, lcdb_drive out)
{
    uint64_t changed = lcdb_drive_pack(out) ^ socket->shown;
    uint64_t feeds = 0;
    if (changed) {
        socket->shown ^= changed;
        changed |= changed >> 32;
        unsigned pins = (uint16_t)(changed | changed >> 16);
        do {
            feeds |= socket->feeds[__builtin_ctz(pins)];
        } while (pins &= pins - 1);
    }
    return feeds;
}

static ALWAYS_INLINE uint64_t take_ports(lcdb_circuit *circuit, unsigned ports)
{
    uint64_t feeds = 0;
    for (; ports; ports &= ports - 1) {
        const int port = __builtin_ctz(ports);
        feeds |= take_output(&circuit->ports[port], circuit->cpu->out[port]);
    }
    return feeds;
}

/* Finds the earliest times, and returns the parts that are due now. */
static ALWAYS_INLINE uint64_t survey_times(lcdb_circuit *circuit)
{
    lcdb_ns due = LCDB_NEVER;
    lcdb_ns firm_due = LCDB_NEVER;
    uint64_t parts = 0;
    for (size_t i = 0; i < circuit->part_count; i++) {
        const lcdb_part *part = circuit->parts[i];
        if (part->due != LCDB_NEVER) {
            parts |= (uint64_t)(part->due <= circuit->now) << i;
            due = lcdb_earlier(due, part->due);
            firm_due = part->deferrable ? firm_due : lcdb_earlier(firm_due, part->due);
        }
    }
    circuit->due = due;
    circuit->firm_due = firm_due;
    return parts;
}

/* Returns the ports that it was told of. */
static NEVER_INLINE unsigned tell_processor(lcdb_circuit *circuit, uint64_t pending)
{
    lcdb_processor *cpu = circuit->cpu;
    unsigned told = 0;
    for (unsigned port = 0; cpu && port < cpu->chip->port_count; port++) {
        if (pending >> (FIRST_PORT + port) & 1 && circuit->ports[port].senses) {
            cpu->in[port] = lcdb_drive_unpack(inputs_of(circuit, &circuit->ports[port]));
            cpu->chip->family->sense(cpu, port);
            told |= 1U << port;
        }
    }
    return told;
}

void lcdbi_tell_samplers(void *user, unsigned port, uint8_t pins, lcdb_ns time)
{
    lcdb_circuit *circuit = user;
    for (size_t i = 0; i < circuit->part_count; i++) {
        lcdb_part *part = circuit->parts[i];
        if (part->sampled && lcdbi_leaves_undefined(circuit, part, port, pins)) {
            part->sampled(part, time);
            const uint64_t feeds = take_output(&part->socket, part->out);
            tell_processor(circuit, feeds);
            circuit->pending |= feeds & ~ALL_PORTS;
        }
    }
}

static NEVER_INLINE void tell_probes(const lcdb_circuit *circuit, uint64_t pending, unsigned ports)
{
    for (const lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        if (probe->changed && (probe->bit & pending)) {
            probe->changed(probe->user, circuit->now, ports);
        }
    }
}

/* After a change of the nets themselves, everyone looks again. */
static NEVER_INLINE uint64_t take_pending(lcdb_circuit *circuit)
{
    const uint64_t pending = circuit->pending;
    circuit->pending = 0;
    if (pending & (RELINK | REAIM)) {
        lcdbi_link_all(circuit);
    }
    return pending & RELINK ? ((UINT64_C(1) << circuit->part_count) - 1) | ALL_PORTS | ALL_PROBES
                            : pending;
}

/* Steps the parts among `pending`, and those that they affect, until none is left. The processor
 * has changed `ports`. Unless `times_changed`, the circuit's two times are right. */
static ALWAYS_INLINE void propagate(lcdb_circuit *circuit, uint64_t pending, unsigned ports,
                                    bool times_changed)
{
    const lcdb_ns now = circuit->now;
    for (unsigned rounds = 0; rounds < ROUNDS_MAX; rounds++) {
        for (uint64_t later = ALL_PARTS; pending & later;) {
            const int index = __builtin_ctzll(pending & later);
            lcdb_part *part = circuit->parts[index];
            const lcdb_ns due = part->due;
            const uint64_t in = inputs_of(circuit, &part->socket);
            later = ALL_PARTS & ~UINT64_C(1) << index;
            pending ^= UINT64_C(1) << index;
            if (in == lcdb_drive_pack(part->in) && due > now && !part->is_new) {
                continue;
            }
            part->in = lcdb_drive_unpack(in);
            part->is_new = false;
            if (part->step) {
                part->step(part, now);
            }
            times_changed |= (due & part->due) != LCDB_NEVER;
            pending |= take_output(&part->socket, part->out);
            if (circuit->pending) {
                pending |= take_pending(circuit);
            }
        }
        if (times_changed) {
            pending |= survey_times(circuit);
            times_changed = false;
        }
        if (!(pending & ALL_PARTS)) {
            break;
        }
    }
    if (pending & ALL_PORTS) {
        ports |= tell_processor(circuit, pending);
    }
    pending |= ports ? circuit->watching_all : 0;
    if (pending & ALL_PROBES) {
        tell_probes(circuit, pending, ports);
    }
}

/* Steps what is due, too. */
static NEVER_INLINE void propagate_all(lcdb_circuit *circuit, uint64_t pending, unsigned ports)
{
    pending |= circuit->pending ? take_pending(circuit) : 0;
    propagate(circuit, pending | survey_times(circuit), ports, false);
}

void lcdb_circuit_settle(lcdb_circuit *circuit)
{
    uint64_t pending = circuit->pending ? take_pending(circuit) : 0;
    unsigned ports = 0;
    if (circuit->cpu) {
        ports = circuit->cpu->changed;
        circuit->cpu->changed = 0;
        pending |= take_ports(circuit, (1U << circuit->cpu->chip->port_count) - 1);
    }
    for (size_t i = 0; i < circuit->part_count; i++) {
        pending |= take_output(&circuit->parts[i]->socket, circuit->parts[i]->out);
    }
    propagate_all(circuit, pending, ports);
}

static ALWAYS_INLINE void catch_up(lcdb_circuit *circuit, lcdb_ns time)
{
    while (circuit->due < time) {
        circuit->now = lcdb_later(circuit->now, circuit->due);
        propagate_all(circuit, 0, 0);
    }
    circuit->now = time;
}

void lcdb_circuit_catch_up(lcdb_circuit *circuit, lcdb_ns time)
{
    catch_up(circuit, time);
}

static bool is_breakpoint(const lcdb_circuit *circuit)
{
    bool wanted = false;
    for (const lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        wanted |= probe->step && probe->step(probe->user, circuit->cpu);
    }
    return wanted;
}

/* The processor has changed `ports`. */
static ALWAYS_INLINE void follow_processor(lcdb_circuit *circuit, uint64_t pending, unsigned ports)
{
    if (circuit->due <= circuit->now) {
        propagate_all(circuit, pending, ports);
    } else {
        propagate(circuit, pending, ports, false);
    }
}

static lcdb_ns next_stop(const lcdb_circuit *circuit)
{
    return circuit->in_step ? circuit->due : circuit->firm_due;
}

static bool follow_pins(void *user, unsigned port)
{
    lcdb_circuit *circuit = user;
    catch_up(circuit, circuit->cpu->now);
    follow_processor(circuit, take_output(&circuit->ports[port], circuit->cpu->out[port]),
                     1U << port);
    return next_stop(circuit) >= circuit->run_end && !circuit->pending;
}

lcdb_stop lcdb_circuit_run(lcdb_circuit *circuit, lcdb_ns until)
{
    lcdb_processor *cpu = circuit->cpu;
    until = lcdb_earlier(lcdb_later(until, circuit->now), LCDB_NEVER - 1);
    lcdb_circuit_settle(circuit);
    for (;;) {
        if (circuit->due <= circuit->now || circuit->pending) {
            propagate_all(circuit, 0, 0);
        } else if (circuit->now >= until) {
            return LCDB_STOP_TIME;
        } else if (!cpu) {
            catch_up(circuit, until);
        } else {
            circuit->run_end = lcdb_earlier(next_stop(circuit), until);
            cpu->pins_changed = follow_pins;
            const lcdb_stop stop = cpu->chip->family->run(cpu, circuit->run_end);
            cpu->pins_changed = NULL;
            catch_up(circuit, cpu->now);
            if (stop == LCDB_STOP_PINS) {
                const unsigned ports = cpu->changed;
                cpu->changed = 0;
                follow_processor(circuit, take_ports(circuit, ports), ports);
            } else if (stop == LCDB_STOP_STEP && is_breakpoint(circuit)) {
                return LCDB_STOP_BREAKPOINT;
            }
        }
    }
}
