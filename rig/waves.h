/* Saves a run as a VCD: every pin of the processor, and the display's wires by their own names. */
#ifndef RIG_WAVES_H
#define RIG_WAVES_H

#include <lcdbench/vcd.h>

#include "parts/panel.h"

typedef struct {
    /* Private. */
    lcdb_vcd vcd;
    lcdb_circuit *circuit;
    lcdb_probe probe;
    lcdb_part meters[2];
} rig_waves;

/* `panel` may be NULL. `scope` names the board or the chip. */
void rig_waves_begin(rig_waves *waves, lcdb_writer writer, const char *scope, lcdb_circuit *circuit,
                     const lcdb_panel *panel);
void rig_waves_end(rig_waves *waves);

#endif
