/* Nets, compiled into links that carry a drive straight from one socket's pins to another's.
 * Private to the circuit. */
#ifndef LCDBENCH_CIRCUIT_LINKS_H
#define LCDBENCH_CIRCUIT_LINKS_H

#include "circuit/circuit.h"
#include "inline.h"

/* A circuit's `pending` and a socket's `feeds` have a bit for each part, then for each port of the
 * processor, and then for the probes. */
#define FIRST_PORT  LCDB_PARTS_MAX
#define FIRST_PROBE (FIRST_PORT + LCDB_PORTS_MAX)
#define PROBE_BITS  16
#define RELINK      (UINT64_C(1) << 63)
#define REAIM       (UINT64_C(1) << 62) /* only the probes have changed */
#define ALL_PARTS   ((UINT64_C(1) << FIRST_PORT) - 1)
#define ALL_PORTS   ((UINT64_C(1) << FIRST_PROBE) - 1 - ALL_PARTS)
#define ALL_PROBES  (((UINT64_C(1) << PROBE_BITS) - 1) << FIRST_PROBE)

#define TOO_MANY_LINKS (LCDBI_LINKS_MAX + 1)

/* One rotation of a packed drive moves a pin in all four of its masks. */
static ALWAYS_INLINE uint64_t rotate_left(uint64_t bits, unsigned by)
{
    return bits << (by & 63) | bits >> (-by & 63);
}

/* What the others do to a socket's pins, worked out from the nets. That is slow. */
uint64_t lcdbi_trace_inputs(const lcdb_circuit *circuit, const lcdbi_socket *socket);

/* The same, by its links. */
static ALWAYS_INLINE uint64_t inputs_of(const lcdb_circuit *circuit, const lcdbi_socket *socket)
{
    if (socket->link_count == TOO_MANY_LINKS) {
        return lcdbi_trace_inputs(circuit, socket);
    }
    uint64_t drive = socket->grounded;
    for (const lcdbi_link *link = socket->links; link < socket->links + socket->link_count;
         link++) {
        drive |= rotate_left(*link->from & link->mask, link->rotation);
    }
    return drive;
}

/* Makes the links of every part and port, and what each pin feeds. */
void lcdbi_link_all(lcdb_circuit *circuit);

bool lcdbi_leaves_undefined(const lcdb_circuit *circuit, const lcdb_part *part, unsigned port,
                            uint8_t pins);

/* Tells the parts that leave these pins of a port undefined, and gives the processor their answer
 * at once. The others hear of it later. It is a `sampled_undefined`. */
void lcdbi_tell_samplers(void *user, unsigned port, uint8_t pins, lcdb_ns time);

#endif
