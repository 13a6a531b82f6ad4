/* Running a circuit: carrying each change to the parts that sense it, and sharing out time. */
#include "circuit/routes.h"

/* Parts that answer each other for ever at one instant are left as they stand after this many. */
#define ROUNDS_MAX 64

static NEVER_INLINE lcdbi_net_drive across_switches(const lcdb_circuit *circuit,
                                                    lcdbi_net_drive drive)
{
    return (lcdbi_net_drive){
        lcdbi_circuit_reach(circuit, drive.low), lcdbi_circuit_reach(circuit, drive.high),
        lcdbi_circuit_reach(circuit, drive.pull_up), lcdbi_circuit_reach(circuit, drive.pull_down)};
}

/* `drive`, with what every part but `except` does to the nets in `wanted`. */
static ALWAYS_INLINE lcdbi_net_drive with_parts(const lcdb_circuit *circuit, lcdbi_net_drive drive,
                                                const lcdb_part *except, lcdb_nets wanted)
{
    const bool joined = circuit->join_count > 0;
    wanted = joined ? UINT64_MAX : wanted;
    drive.low |= circuit->grounded;
    for (const lcdb_part *part = circuit->parts; part; part = part->next) {
        if ((part->outputs.nets & wanted) && part != except) {
            drive = both(drive, part->drive);
        }
    }
    return joined ? across_switches(circuit, drive) : drive;
}

/* `source` has changed what it does to these nets; NULL is the processor. */
static ALWAYS_INLINE void announce(lcdb_circuit *circuit, const lcdb_part *source, lcdb_nets nets)
{
    if (circuit->join_count > 0) {
        nets = lcdbi_circuit_reach(circuit, nets);
        circuit->cpu_stale |= nets;
    } else if (source) {
        circuit->cpu_stale |= nets;
    }
    circuit->unseen |= nets;
    for (lcdb_part *part = circuit->parts; part; part = part->next) {
        part->stale |= part == source ? 0 : nets & part->inputs.nets;
    }
}

void lcdbi_circuit_disturb(lcdb_circuit *circuit, lcdb_nets nets)
{
    circuit->cpu_stale |= nets;
    announce(circuit, NULL, nets);
}

static ALWAYS_INLINE void take_output(lcdb_circuit *circuit, lcdb_part *part)
{
    if (!lcdb_drive_equal(part->out, part->shown)) {
        const lcdbi_net_drive drive = to_nets(&part->outputs, part->out);
        const lcdb_nets changed = difference(drive, part->drive);
        part->shown = part->out;
        part->drive = drive;
        announce(circuit, part, changed);
    }
}

static ALWAYS_INLINE void take_ports(lcdb_circuit *circuit, unsigned ports)
{
    for (unsigned port = 0; ports; port++, ports >>= 1) {
        if (ports & 1) {
            const lcdbi_routes *routes = &circuit->port_routes[port];
            const lcdbi_net_drive was = circuit->by_cpu;
            const lcdb_nets kept = ~routes->nets;
            circuit->by_cpu = both(to_nets(routes, circuit->cpu->out[port]),
                                   (lcdbi_net_drive){was.low & kept, was.high & kept,
                                                     was.pull_up & kept, was.pull_down & kept});
            announce(circuit, NULL, difference(was, circuit->by_cpu));
        }
    }
}

/* What reaches each of the processor's pins from its other pins, through closed switches. */
static NEVER_INLINE lcdbi_net_drive from_own_pins(const lcdb_circuit *circuit)
{
    const lcdbi_net_drive *own = &circuit->by_cpu;
    lcdbi_net_drive drive = {0};
    lcdb_nets joined = 0;
    for (size_t i = 0; i < circuit->join_count; i++) {
        joined |= circuit->joins[i];
    }
    for (; joined; joined &= joined - 1) {
        const lcdb_nets net = joined & -joined;
        const lcdb_nets others = lcdbi_circuit_reach(circuit, net) & ~net;
        drive.low |= own->low & others ? net : 0;
        drive.high |= own->high & others ? net : 0;
        drive.pull_up |= own->pull_up & others ? net : 0;
        drive.pull_down |= own->pull_down & others ? net : 0;
    }
    return drive;
}

/* Returns the ports that it was told of. */
static NEVER_INLINE unsigned tell_processor(lcdb_circuit *circuit)
{
    lcdb_processor *cpu = circuit->cpu;
    lcdbi_net_drive outside = with_parts(circuit, (lcdbi_net_drive){0}, NULL, circuit->cpu_nets);
    if (circuit->join_count > 0) {
        outside = both(outside, from_own_pins(circuit));
    }
    unsigned ports = 0;
    for (unsigned port = 0; port < cpu->chip->port_count; port++) {
        if (circuit->port_routes[port].nets & circuit->cpu_stale) {
            cpu->in[port] = to_pins(&circuit->port_routes[port], outside);
            cpu->chip->family->sense(cpu, port);
            ports |= 1U << port;
        }
    }
    return ports;
}

static NEVER_INLINE void tell_probes(const lcdb_circuit *circuit, unsigned ports)
{
    for (const lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        if (probe->changed && (!probe->only || (probe->only & circuit->unseen))) {
            probe->changed(probe->user, circuit->now, ports);
        }
    }
}

/* Steps the parts that are stale or due, until none is. The processor has changed `ports`. */
static void propagate(lcdb_circuit *circuit, unsigned ports)
{
    const lcdb_ns now = circuit->now;
    unsigned rounds = 0;
    do {
        for (lcdb_part *part = circuit->parts; part; part = part->next) {
            if (part->stale || part->due <= now) {
                part->stale = 0;
                part->in = to_pins(&part->inputs,
                                   with_parts(circuit, circuit->by_cpu, part, part->inputs.nets));
                if (part->step) {
                    part->step(part, now);
                }
                take_output(circuit, part);
            }
        }
        lcdb_nets any = 0;
        circuit->due = circuit->firm_due = LCDB_NEVER;
        for (const lcdb_part *part = circuit->parts; part; part = part->next) {
            any |= part->stale;
            circuit->due = lcdb_earlier(circuit->due, part->due);
            circuit->firm_due =
                lcdb_earlier(circuit->firm_due, part->deferrable ? LCDB_NEVER : part->due);
        }
        if (!any) {
            break;
        }
    } while (++rounds < ROUNDS_MAX);

    if (circuit->cpu_stale & circuit->cpu_nets) {
        ports |= tell_processor(circuit);
    }
    if ((circuit->unseen & circuit->probed) || (ports && circuit->probed == UINT64_MAX)) {
        tell_probes(circuit, ports);
    }
    circuit->cpu_stale = circuit->unseen = 0;
}

void lcdb_circuit_settle(lcdb_circuit *circuit)
{
    unsigned ports = 0;
    if (circuit->cpu) {
        ports = circuit->cpu->changed;
        circuit->cpu->changed = 0;
        take_ports(circuit, (1U << circuit->cpu->chip->port_count) - 1);
    }
    for (lcdb_part *part = circuit->parts; part; part = part->next) {
        take_output(circuit, part);
    }
    propagate(circuit, ports);
}

void lcdb_circuit_catch_up(lcdb_circuit *circuit, lcdb_ns time)
{
    while (circuit->due < time) {
        circuit->now = lcdb_later(circuit->now, circuit->due);
        propagate(circuit, 0);
    }
    circuit->now = time;
}

static bool is_breakpoint(const lcdb_circuit *circuit)
{
    bool wanted = false;
    for (const lcdb_probe *probe = circuit->probes; probe; probe = probe->next) {
        wanted |= probe->step && probe->step(probe->user, circuit->cpu);
    }
    return wanted;
}

lcdb_stop lcdb_circuit_run(lcdb_circuit *circuit, lcdb_ns until)
{
    lcdb_processor *cpu = circuit->cpu;
    until = lcdb_earlier(lcdb_later(until, circuit->now), LCDB_NEVER - 1);
    lcdb_circuit_settle(circuit);
    for (;;) {
        if (circuit->due <= circuit->now) {
            propagate(circuit, 0);
        } else if (circuit->now >= until) {
            return LCDB_STOP_TIME;
        } else if (!cpu) {
            lcdb_circuit_catch_up(circuit, until);
        } else {
            const lcdb_ns due = circuit->in_step ? circuit->due : circuit->firm_due;
            const lcdb_stop stop = cpu->chip->family->run(cpu, lcdb_earlier(due, until));
            lcdb_circuit_catch_up(circuit, cpu->now);
            if (stop == LCDB_STOP_PINS) {
                const unsigned ports = cpu->changed;
                cpu->changed = 0;
                take_ports(circuit, ports);
                propagate(circuit, ports);
            } else if (stop == LCDB_STOP_STEP && is_breakpoint(circuit)) {
                return LCDB_STOP_BREAKPOINT;
            }
        }
    }
}

lcdb_levels lcdb_circuit_level(const lcdb_circuit *circuit, lcdb_net net)
{
    const lcdb_nets bit = LCDB_NET_BIT(net);
    const lcdbi_net_drive all = with_parts(circuit, circuit->by_cpu, NULL, bit);
    const lcdb_levels levels = lcdb_drive_levels((lcdb_drive){
        !!(all.low & bit), !!(all.high & bit), !!(all.pull_up & bit), !!(all.pull_down & bit)});
    return (lcdb_levels){levels.high, levels.undefined, levels.floating & 1};
}

lcdb_levels lcdb_circuit_levels(const lcdb_circuit *circuit, const lcdb_part *part)
{
    const lcdbi_net_drive all = with_parts(circuit, circuit->by_cpu, NULL, part->inputs.nets);
    return lcdb_drive_levels(to_pins(&part->inputs, all));
}
