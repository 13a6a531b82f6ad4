#include "parts/panel.h"

#include <string.h>

static bool is_on_adapter(const lcdb_panel *panel, const char *signal_name)
{
    for (lcdb_signal signal = 0; signal < LCDB_DISPLAY_SIGNALS; signal++) {
        if (strcmp(signal_name, lcdb_signal_name(signal)) == 0) {
            return LCDB_PIN_IS_Q(panel->wiring.at[signal]);
        }
    }
    return false;
}

/* The display knows only that a level was undefined; the adapter knows why. */
static void report(void *user, const lcdb_violation *original)
{
    const lcdb_panel *panel = user;
    const lcdb_adapter adapter = panel->wiring.adapter;
    lcdb_violation violation = *original;
    if (violation.rule == LCDB_RULE_UNDEFINED_LEVEL && violation.pin) {
        if (adapter == LCDB_ADAPTER_RC) {
            lcdb_rc_network_explain(&panel->rc, &violation);
        } else if (adapter != LCDB_ADAPTER_PCF8574 && is_on_adapter(panel, violation.pin)) {
            violation.cure =
                adapter == LCDB_ADAPTER_74HC164
                    ? "set the 74HC164's data first, and raise its clock in a later instruction"
                    : "set the 74HC595's data first, and raise its clock in a later instruction";
        }
    }
    panel->reporter.report(panel->reporter.user, &violation);
}

static int32_t millivolts_at(void *user, uint16_t pin)
{
    const lcdb_panel *panel = user;
    lcdb_signal signal = 0;
    while (signal < LCDB_DISPLAY_SIGNALS && pin != 1U << signal) {
        signal++;
    }
    return lcdb_rc_network_millivolts(&panel->rc, signal, panel->circuit->now);
}

static void add_pull_ups(lcdb_panel *panel)
{
    lcdb_circuit *circuit = panel->circuit;
    unsigned count = 0;
    panel->pull_ups =
        (lcdb_part){.out.pull_up = UINT16_MAX, .drives = UINT16_MAX, .due = LCDB_NEVER};
    for (lcdb_signal signal = 0; circuit->cpu && signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin pin = panel->wiring.at[signal];
        if (pin < LCDB_PINS_MAX && count < LCDB_PART_PINS &&
            (circuit->cpu->chip->port[LCDB_PIN_PORT(pin)].open_drain & LCDB_PIN_MASK(pin))) {
            lcdb_circuit_attach(circuit, &panel->pull_ups, count++, panel->net[signal]);
        }
    }
    if (count > 0) {
        lcdb_circuit_add(circuit, &panel->pull_ups);
    }
}

/* Pins 0 to 7 of the part are Q0 to Q7, and its inputs follow, in the order of their signals. */
static void add_chip(lcdb_panel *panel, lcdb_part *part, lcdb_signal first, lcdb_signal last)
{
    lcdb_circuit_add(panel->circuit, part);
    for (unsigned q = 0; q < 8; q++) {
        const lcdb_net net = lcdb_circuit_new_net(panel->circuit);
        lcdb_circuit_attach(panel->circuit, part, q, net);
        for (lcdb_signal signal = 0; signal < LCDB_DISPLAY_SIGNALS; signal++) {
            if (panel->wiring.at[signal] == LCDB_PIN_Q(q)) {
                panel->net[signal] = net;
            }
        }
    }
    for (lcdb_signal signal = first; signal <= last; signal++) {
        lcdb_circuit_attach(panel->circuit, part, 8 + signal - first, panel->net[signal]);
    }
}

static void add_rc_network(lcdb_panel *panel)
{
    lcdb_circuit *circuit = panel->circuit;
    lcdb_part *part = &panel->rc.part;
    lcdb_circuit_add(circuit, part);
    for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
        lcdb_circuit_attach(circuit, part, LCDB_RC_PIN + n, panel->net[lcdb_rc_pairs[n].direct]);
    }
    for (unsigned pin = LCDB_RC_WIRE; pin < LCDB_RC_SLOW + LCDB_RC_PAIRS; pin++) {
        const lcdb_rc_pair *pair = &lcdb_rc_pairs[pin % LCDB_RC_PAIRS];
        const lcdb_signal signal = pin < LCDB_RC_SLOW ? pair->direct : pair->slow;
        panel->net[signal] = lcdb_circuit_new_net(circuit);
        lcdb_circuit_attach(circuit, part, pin, panel->net[signal]);
    }
}

static void add_adapter(lcdb_panel *panel, const lcdb_panel_options *options,
                        lcdb_hd44780_options *display)
{
    switch (panel->wiring.adapter) {
    case LCDB_ADAPTER_PCF8574:
        lcdb_pcf8574_init(&panel->pcf8574, panel->wiring.address, display->recording);
        add_chip(panel, &panel->pcf8574.part, LCDB_SIGNAL_SCL, LCDB_SIGNAL_SDA);
        display->recording = false;
        break;
    case LCDB_ADAPTER_74HC595:
    case LCDB_ADAPTER_74HC164:
        lcdb_shift_register_init(&panel->shift_register,
                                 panel->wiring.adapter == LCDB_ADAPTER_74HC595);
        add_chip(panel, &panel->shift_register.part, LCDB_SIGNAL_CLOCK, LCDB_SIGNAL_LATCH);
        break;
    case LCDB_ADAPTER_RC:
        lcdb_rc_network_init(&panel->rc, &options->rc);
        add_rc_network(panel);
        display->waived |= lcdb_board_describe(LCDB_BOARD_LPLEX)->waived;
        display->voltmeter.millivolts = millivolts_at;
        display->voltmeter.user = panel;
        break;
    default:
        break;
    }
}

static void power_adapter(lcdb_panel *panel, bool on)
{
    const lcdb_ns now = panel->circuit->now;
    if (panel->wiring.adapter == LCDB_ADAPTER_PCF8574) {
        lcdb_pcf8574_reset(&panel->pcf8574);
    } else if (panel->wiring.adapter == LCDB_ADAPTER_RC) {
        lcdb_rc_network_set_power(&panel->rc, now, on);
    } else if (panel->wiring.adapter != LCDB_ADAPTER_NONE) {
        lcdb_shift_register_set_power(&panel->shift_register, on, (uint32_t)(panel->seed + now));
    }
}

void lcdb_panel_set_power(lcdb_panel *panel, bool on)
{
    power_adapter(panel, on);
    lcdb_display_set_power(&panel->display, panel->circuit->now, on);
}

bool lcdb_panel_init(lcdb_panel *panel, lcdb_circuit *circuit, const lcdb_panel_options *options)
{
    const lcdb_wiring *wiring = &options->wiring;
    if (lcdb_wiring_missing(wiring) != LCDB_SIGNALS ||
        (wiring->adapter == LCDB_ADAPTER_RC && !lcdb_rc_values_valid(&options->rc))) {
        return false;
    }
    panel->circuit = circuit;
    panel->wiring = *wiring;
    panel->reporter = options->display.reporter;
    panel->seed = options->seed;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        panel->net[signal] = lcdb_circuit_net_at(circuit, wiring->at[signal]);
    }

    lcdb_hd44780_options display = options->display;
    display.columns = wiring->columns;
    display.rows = wiring->rows;
    display.reporter = (lcdb_reporter){panel->reporter.report ? report : NULL, panel};
    add_pull_ups(panel);
    add_adapter(panel, options, &display);
    power_adapter(panel, true);
    panel->waived = display.waived;

    unsigned wired = 0;
    for (lcdb_signal signal = 0; signal < LCDB_DISPLAY_SIGNALS; signal++) {
        wired |= (unsigned)(panel->net[signal] != LCDB_NO_NET) << signal;
    }
    const bool valid =
        lcdb_display_init(&panel->display, &display, (uint16_t)wired, options->controller);
    lcdb_circuit_add(circuit, &panel->display.part);
    for (lcdb_signal signal = 0; signal < LCDB_DISPLAY_SIGNALS; signal++) {
        lcdb_circuit_attach(circuit, &panel->display.part, signal, panel->net[signal]);
    }
    return valid;
}
