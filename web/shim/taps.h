/* What feeds a recorder: one of our modules, or the display of any circuit. Each tap starts its
 * recorder afresh. */
#ifndef WEB_TAPS_H
#define WEB_TAPS_H

#include "recorder.h"
#include "watch.h"

typedef struct {
    recorder *tape;
    lcdb_module *module;
    lcdb_observer observer;
    uint16_t ignored;
} module_tap;

/* The module has just been initialised. */
void tap_module(module_tap *tap, recorder *tape, lcdb_module *module);

/* From now on these wires are recorded as undefined, so that a fast one cannot flood the ring. */
void tap_ignore(module_tap *tap, uint16_t wires);

typedef struct {
    recorder *tape;
    rig_watch *watch;
    lcdb_part meter;
    lcdb_probe probe;
} panel_tap;

/* In two steps: while the watch is new, and once it is attached to a circuit that has not run. */
void tap_watch(panel_tap *tap, recorder *tape, rig_watch *watch);
void tap_panel(panel_tap *tap);

#endif
