/* Puts a watch on one of our modules, and chooses the notes on its sender. */
#ifndef RIG_MODULE_WATCH_H
#define RIG_MODULE_WATCH_H

#include <lcdbench/vcd.h>

#include "rig.h"
#include "watch.h"

typedef struct {
    /* Private. */
    lcdb_module *module;
    rig_watch *watch;
    lcdb_observer observer;
    lcdb_vcd vcd;
} rig_module_watch;

/* The rig has just been opened, and `watch` is new. With a writer, the wires go to a VCD. */
void rig_watch_module(rig_module_watch *link, rig_watch *watch, lcd_rig *rig, lcdb_writer vcd);
/* Ends the VCD, and stops the watch. */
void rig_module_watch_end(rig_module_watch *link);

/* Adds to a concluded verdict why a built-in image may not have understood its sender. While a byte
 * is under way nothing is judged: `has_ended` then adds a note that the run was cut short. */
void rig_explain_sender(const lcd_rig *rig, bool has_ended, rig_verdict *verdict);

#endif
