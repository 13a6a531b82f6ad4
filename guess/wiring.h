/* Finds a display's wiring from what some pins do, whether a program or a recording moves them. */
#ifndef GUESS_WIRING_H
#define GUESS_WIRING_H

#include "parts/wiring.h"

/* The parts of a wiring that the user gave. They always win. */
typedef struct {
    lcdb_wiring wiring; /* start from lcdb_wiring_empty(); a signal on a pin is given */
    uint32_t unwired;   /* bit n: signal n was given as "none" */
    bool adapter;       /* wiring.adapter is given, even if it is LCDB_ADAPTER_NONE */
    bool size;
} guess_told;

typedef struct {
    bool found; /* false: nothing on these pins is a display */
    lcdb_wiring wiring;
    bool tied; /* `rival` fits the pins' activity as well as `wiring` does */
    lcdb_wiring rival;
} guess_result;

#endif
