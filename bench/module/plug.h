/* The module's connector as a part, which lets an lcdb_peer onto the nets. Its pins are GP1 and
 * GP2, at their bits in GPIO. */
#ifndef LCDBENCH_MODULE_PLUG_H
#define LCDBENCH_MODULE_PLUG_H

#include "circuit/circuit.h"
#include "lcdbench/connector.h"

typedef struct {
    lcdb_part part;
    lcdb_peer *peer; /* or NULL */

    /* Private. */
    lcdb_circuit *circuit;
    uint8_t wires;
    int32_t millivolts;
} lcdbi_plug;

void lcdbi_plug_init(lcdbi_plug *plug, lcdb_circuit *circuit);

/* Takes in what the caller has done to the peer. The circuit must settle next. */
void lcdbi_plug_follow(lcdbi_plug *plug);

#endif
