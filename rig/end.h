/* What a program is doing when its run ends, and what would let it go on.
 *
 * It is found by running on, so the circuit is spoilt. Conclude the verdict, end any VCD, clear any
 * breakpoints and take any dump first. Only the disassembly stays valid. */
#ifndef RIG_END_H
#define RIG_END_H

#include "session.h"

/* A --set or --input is named only after it was tried here, and the program went on. It stops the
 * session's watch. */
void rig_find_end(rig_session *session, rig_end *end);

/* For a circuit that takes neither option. `panel` may be NULL. Stop its watch first. */
void rig_find_circuit_end(lcdb_circuit *circuit, lcdb_panel *panel, rig_end *end);

#endif
