/* A circuit: nets, the parts on them, and at most one processor.
 *
 *     lcdb_circuit_init(&circuit, cpu);
 *     lcdb_circuit_add(&circuit, &part);
 *     lcdb_circuit_attach(&circuit, &part, 0, lcdb_circuit_net_at(&circuit, pin));
 *     lcdb_circuit_run(&circuit, until);
 *
 * A part knows no other part: it is stepped when an input changes or its own time is due. The
 * processor runs until the first such time, or until it changes a pin. Nets have no delay.
 *
 * Everything is the caller's memory, and must not move once it is in a circuit. */
#ifndef LCDBENCH_CIRCUIT_CIRCUIT_H
#define LCDBENCH_CIRCUIT_CIRCUIT_H

#include "circuit/processor.h"

#define LCDB_NETS_MAX  64
#define LCDB_PARTS_MAX 32
#define LCDB_PART_PINS 16
#define LCDB_JOINS_MAX 16

typedef uint8_t lcdb_net;
typedef uint64_t lcdb_nets; /* a set of them */

#define LCDB_NO_NET       ((lcdb_net)0xFF)
#define LCDB_NET_BIT(net) ((net) < LCDB_NETS_MAX ? (lcdb_nets)1 << ((net)&63) : 0)

/* Private: carries some pins of one socket's drive to another socket's. */
typedef struct {
    const uint64_t *from;
    uint64_t mask;
    unsigned rotation;
} lcdbi_link;

#define LCDBI_LINKS_MAX 16

/* Private: where a part, or a port of the processor, meets the nets. */
typedef struct {
    uint64_t shown;    /* its drive, as the others have seen it */
    uint64_t grounded; /* the drive of switches to ground */
    unsigned link_count;
    unsigned version; /* of the circuit, when the links were made */
    uint16_t senses;  /* those pins that are on nets */
    uint16_t drives;
    lcdb_net net[LCDB_PART_PINS];
    uint64_t feeds[LCDB_PART_PINS]; /* who must look when a pin changes */
    lcdbi_link links[LCDBI_LINKS_MAX];
} lcdbi_socket;

/* A part's own struct has this as its first member. */
typedef struct lcdb_part lcdb_part;
struct lcdb_part {
    /* Reads `in`, and sets `out` and `due`. NULL for a part that only drives. */
    void (*step)(lcdb_part *part, lcdb_ns now);
    /* The processor is reading a pin that this part leaves undefined. It gets whatever this puts
     * in `out`. May be NULL. */
    void (*sampled)(lcdb_part *part, lcdb_ns time);
    lcdb_drive in;   /* what all the other parts do to the pins in `senses` */
    lcdb_drive out;  /* what it does to the pins in `drives` */
    uint16_t senses; /* both are set before any pin is attached */
    uint16_t drives;
    /* What it will do at `due` cannot reach the processor, which may therefore run past it. */
    bool deferrable;
    lcdb_ns due; /* LCDB_NEVER when there is nothing to do; a time that has passed means now */

    /* Private. */
    bool is_added;
    bool is_new;
    lcdbi_socket socket;
};

/* Looks on, and changes nothing. Either callback may be NULL. */
typedef struct lcdb_probe lcdb_probe;
struct lcdb_probe {
    void *user;
    /* The nets have come to rest after a change. `ports` has bit n if anything was done to the pins
     * of the processor's port n, on a net or not. */
    void (*changed)(void *user, lcdb_ns time, unsigned ports);
    /* The processor is about to execute the instruction at its pc. True is a breakpoint: it ends
     * the run. A probe with this callback makes the processor about ten times slower. */
    bool (*step)(void *user, const lcdb_processor *cpu);
    lcdb_nets only; /* call `changed` for these nets alone; 0 is every net and every pin */

    /* Private. */
    uint64_t bit;
    lcdb_probe *next;
};

typedef struct {
    lcdb_ns now;
    lcdb_processor *cpu; /* or NULL */
    /* The processor never runs past a deferrable time, so that its program counter is right in a
     * part's callbacks. That is slower. */
    bool in_step;

    /* Private. */
    size_t part_count;
    lcdb_part *parts[LCDB_PARTS_MAX];
    lcdb_probe *probes;
    uint64_t watching_all; /* the probes that have no `only` */
    uint64_t pending;      /* what building and switching have left to do */
    unsigned version;      /* counts the changes of the nets */
    lcdb_nets taken;
    lcdb_net net_of_pin[LCDB_PINS_MAX];
    lcdb_ns due;      /* the earliest of the parts', */
    lcdb_ns firm_due; /* and of those that are not deferrable */
    lcdb_ns run_end;  /* the time that the processor is running to */
    lcdb_nets grounded;
    lcdb_nets joins[LCDB_JOINS_MAX];
    size_t join_count;
    lcdbi_socket ports[LCDB_PORTS_MAX];
} lcdb_circuit;

/* `cpu` is open, at time 0; or NULL, where a capture drives the nets. */
void lcdb_circuit_init(lcdb_circuit *circuit, lcdb_processor *cpu);

/* A new net, and the net at a pin of the processor. LCDB_NO_NET past LCDB_NETS_MAX. */
lcdb_net lcdb_circuit_new_net(lcdb_circuit *circuit);
lcdb_net lcdb_circuit_net_at(lcdb_circuit *circuit, lcdb_pin pin);

/* Parts are stepped in the order in which they were added, so add each after those that feed it.
 * A part is stepped once when the circuit first settles. A pin goes on one net at most. Attaching
 * to LCDB_NO_NET does nothing, and nor does adding more than LCDB_PARTS_MAX. */
void lcdb_circuit_add(lcdb_circuit *circuit, lcdb_part *part);
void lcdb_circuit_attach(lcdb_circuit *circuit, lcdb_part *part, unsigned pin, lcdb_net net);

void lcdb_circuit_probe(lcdb_circuit *circuit, lcdb_probe *probe);
void lcdb_circuit_unprobe(lcdb_circuit *circuit, lcdb_probe *probe);

/* Switches and voltages. Each takes effect when the circuit next settles. */

/* Closes or opens a switch between two nets. False if LCDB_JOINS_MAX are closed already. */
bool lcdb_circuit_join(lcdb_circuit *circuit, lcdb_net a, lcdb_net b, bool closed);
/* A switch to ground, which the processor reads as low even against its own output. */
void lcdb_circuit_ground(lcdb_circuit *circuit, lcdb_net net, bool closed);
/* Gives the processor a voltage on a net, or takes it away with a negative one. The caller's part
 * still drives the nearest level. */
void lcdb_circuit_set_millivolts(lcdb_circuit *circuit, lcdb_net net, int32_t millivolts);

/* Takes in what the caller has done to any part's `out` or to the processor, at `now`. */
void lcdb_circuit_settle(lcdb_circuit *circuit);

/* Settles, and runs until that time exactly, or to a breakpoint. How a span is cut into runs
 * changes nothing. */
lcdb_stop lcdb_circuit_run(lcdb_circuit *circuit, lcdb_ns until);

/* For a callback of the processor's: passes the deferred times before `time`. */
void lcdb_circuit_catch_up(lcdb_circuit *circuit, lcdb_ns time);

/* The level of a net, in bit 0. */
lcdb_levels lcdb_circuit_level(const lcdb_circuit *circuit, lcdb_net net);
/* The levels at the pins that a part senses. One that was attached but never added is a meter. */
lcdb_levels lcdb_circuit_levels(const lcdb_circuit *circuit, lcdb_part *part);

#endif
