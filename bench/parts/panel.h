/* A display and its adapter, built on a circuit from a wiring.
 *
 *     pins ---> [PCF8574, 74HC595, 74HC164 or RC] ---> display
 *
 * A pin of the wiring is the net that lcdb_circuit_net_at() gives, whether a processor or a capture
 * drives it. A processor's open-drain pins get the pull-ups that a real board has. */
#ifndef LCDBENCH_PARTS_PANEL_H
#define LCDBENCH_PARTS_PANEL_H

#include "parts/display.h"
#include "parts/pcf8574.h"
#include "parts/rc_network.h"
#include "parts/shift_register.h"

typedef struct {
    lcdb_wiring wiring;
    /* Its size is the wiring's. With `recording`, neither the display nor a PCF8574 drives the
     * recorded wires. */
    lcdb_hd44780_options display;
    lcdb_rc_values rc;        /* for LCDB_ADAPTER_RC */
    uint64_t seed;            /* a shift register's contents at power-up */
    lcdb_hd44780 *controller; /* where to keep the display's first, or NULL */
} lcdb_panel_options;

typedef struct {
    lcdb_circuit *circuit;
    lcdb_wiring wiring;
    lcdb_net net[LCDB_SIGNALS]; /* at the display, or at the adapter's input; or LCDB_NO_NET */
    lcdb_rules waived;          /* the options', and those that the adapter cannot keep */
    lcdb_display display;
    union { /* the one that wiring.adapter names */
        lcdb_pcf8574 pcf8574;
        lcdb_shift_register shift_register;
        lcdb_rc_network rc;
    };

    /* Private. */
    lcdb_part pull_ups;
    lcdb_reporter reporter;
    uint64_t seed;
} lcdb_panel;

/* Adds the parts, with power from time 0 unless VCC is wired. Add the parts that drive its pins
 * first. False if the wiring lacks a signal, or an option is out of range. */
bool lcdb_panel_init(lcdb_panel *panel, lcdb_circuit *circuit, const lcdb_panel_options *options);

/* Of the display and the adapter. The circuit must settle next. */
void lcdb_panel_set_power(lcdb_panel *panel, bool on);

#endif
