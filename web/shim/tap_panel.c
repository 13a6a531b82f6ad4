#include "taps.h"

/* From the top lane down. The backlight is left out, since a dimmed one would flood the ring. */
static const lcdb_signal signals[] = {
    LCDB_SIGNAL_E,       LCDB_SIGNAL_E2,      LCDB_SIGNAL_RS,      LCDB_SIGNAL_RW,
    LCDB_SIGNAL_DB7,     LCDB_SIGNAL_DB6,     LCDB_SIGNAL_DB5,     LCDB_SIGNAL_DB4,
    LCDB_SIGNAL_DB0 + 3, LCDB_SIGNAL_DB0 + 2, LCDB_SIGNAL_DB0 + 1, LCDB_SIGNAL_DB0,
    LCDB_SIGNAL_SCL,     LCDB_SIGNAL_SDA,     LCDB_SIGNAL_CLOCK,   LCDB_SIGNAL_DATA,
    LCDB_SIGNAL_LATCH,   LCDB_SIGNAL_VCC,
};

static void take_violation(void *user, const lcdb_violation *violation)
{
    recorder_take_violation(((panel_tap *)user)->tape, violation);
}

static void take_event(void *user, const lcdb_hd44780_event *event)
{
    recorder_take_event(((panel_tap *)user)->tape, event);
}

static void take_levels(void *user, lcdb_ns time, unsigned ports)
{
    panel_tap *tap = user;
    (void)ports;
    recorder_take_levels(tap->tape, time, lcdb_circuit_levels(tap->watch->circuit, &tap->meter));
}

static void take_curve(void *user, unsigned branch)
{
    const panel_tap *tap = user;
    recorder_take_curve(tap->tape, branch, &tap->watch->panel->rc.branch[branch].rc.curve);
}

static int node_of(const lcdb_panel *panel, lcdb_signal signal)
{
    for (int pair = 0; panel->wiring.adapter == LCDB_ADAPTER_RC && pair < LCDB_RC_PAIRS; pair++) {
        if (lcdb_rc_pairs[pair].slow == signal) {
            return pair;
        }
    }
    return -1;
}

void tap_watch(panel_tap *tap, recorder *tape, rig_watch *watch)
{
    *tap = (panel_tap){.tape = tape, .watch = watch};
    watch->listener = (lcdb_reporter){take_violation, tap};
    watch->tracer = (lcdb_hd44780_tracer){take_event, tap};
}

void tap_panel(panel_tap *tap)
{
    lcdb_circuit *circuit = tap->watch->circuit;
    lcdb_panel *panel = tap->watch->panel;
    recorder *tape = tap->tape;
    recorder_start(tape, &circuit->now, &tap->watch->verdict.log);
    if (!panel) {
        return;
    }
    tape->rc = lcdb_rc_defaults();
    tap->meter.senses = UINT16_MAX;
    tap->probe = (lcdb_probe){.user = tap, .changed = take_levels};
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        const lcdb_net net = panel->net[signals[i]];
        if (net != LCDB_NO_NET && tape->lane_count < RECORDER_LANES) {
            const unsigned bit = (unsigned)tape->lane_count++;
            tape->lanes[bit] = (recorder_lane){lcdb_signal_name(signals[i]), NULL, bit,
                                               node_of(panel, signals[i])};
            lcdb_circuit_attach(circuit, &tap->meter, bit, net);
            tap->probe.only |= LCDB_NET_BIT(net);
        }
    }
    if (panel->wiring.adapter == LCDB_ADAPTER_RC) {
        panel->rc.curve = take_curve;
        panel->rc.user = tap;
        for (unsigned branch = 0; branch < LCDB_RC_PAIRS; branch++) {
            take_curve(tap, branch);
        }
    }
    lcdb_circuit_settle(circuit);
    lcdb_circuit_probe(circuit, &tap->probe);
    take_levels(tap, circuit->now, 0);
}
