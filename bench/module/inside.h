/* The circuit behind an lcdb_module, for the module's own files and for rig/. */
#ifndef LCDBENCH_MODULE_INSIDE_H
#define LCDBENCH_MODULE_INSIDE_H

#include "lcdbench/module.h"
#include "module/plug.h"
#include "parts/panel.h"
#include "pic/processor.h"

typedef struct {
    lcdb_circuit circuit;
    lcdb_pic_part pic;
    lcdbi_plug plug;
    lcdb_part pull_ups; /* on the PIC's pins */
    lcdb_panel panel;
    lcdb_net jumper;
    lcdb_net button;

    lcdb_part meter; /* senses the wires, at their LCDB_AT_ bits */
    lcdb_net wire_net[LCDB_AT_DATA + 1];
    lcdb_probe probe;
    lcdb_observer *observers;
    lcdb_levels announced;

    bool at_breakpoint; /* the last run ended at one */
    size_t fault_count;
    lcdb_fault faults[LCDB_FAULTS_PENDING];
} lcdb_module_inside;

_Static_assert(sizeof(lcdb_module_inside) <= sizeof(((lcdb_module *)0)->inside), "it has room");

static inline lcdb_module_inside *lcdb_inside(const lcdb_module *module)
{
    return (lcdb_module_inside *)module->inside;
}

/* Brings the members that users read up to date. */
void lcdbi_module_refresh(lcdb_module *module);
/* Takes in what was done to the PIC, the peer or a switch. */
void lcdbi_module_settle(lcdb_module *module);

/* These go to the observers. The first argument is an lcdb_module. */
void lcdbi_module_report(void *user, const lcdb_violation *violation);
void lcdbi_module_trace(void *module, const lcdb_hd44780_event *event);
void lcdbi_module_announce_curve(void *module, unsigned branch);
void lcdbi_module_announce_wires(void *user, lcdb_ns time, unsigned ports);

/* When the next fault is due, or a power cut ends; and carrying that out. */
lcdb_ns lcdbi_faults_due(const lcdb_module *module);
void lcdbi_faults_apply(lcdb_module *module);

#endif
