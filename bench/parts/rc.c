#include "lcdbench/rc.h"

#include <math.h>

/* A floating pin is a resistance so high that the pull-ups charge the node in a straight line. */
#define OPEN_OHMS 1e9

lcdb_rc_values lcdb_rc_defaults(void)
{
    return (lcdb_rc_values){
        .ohms = 1e3,
        .farads = 22e-9,
        .supply_volts = 5.0,
        .pull_up_amps = 250e-6,
        .output_low_ohms = 0.6 / 8.5e-3, /* VOL is at most 0.6 V at 8.5 mA */
        .output_high_ohms = 0.7 / 3e-3,  /* VOH is at least VDD - 0.7 V at 3 mA */
        .low_volts = 0.6,
        .high_volts = 2.2,
    };
}

static bool within(double value, double least, double most)
{
    return value >= least && value <= most;
}

bool lcdb_rc_values_valid(const lcdb_rc_values *values)
{
    return within(values->ohms, 1, 10e6) && within(values->farads, 1e-12, 1e-3) &&
           within(values->supply_volts, 2, 5.5) && within(values->pull_up_amps, 0, 10e-3) &&
           within(values->output_low_ohms, 0, 10e3) && within(values->output_high_ohms, 0, 10e3) &&
           values->low_volts > 0 && values->low_volts < values->high_volts &&
           values->high_volts < values->supply_volts;
}

double lcdb_curve_volts(const lcdb_curve *curve, lcdb_ns time)
{
    if (time <= curve->since) {
        return curve->start_volts;
    }
    const double left = exp(-(double)(time - curve->since) / curve->tau_ns);
    const double volts = curve->target_volts + (curve->start_volts - curve->target_volts) * left;
    return volts < curve->limit_volts ? volts : curve->limit_volts;
}

static bool rising(const lcdb_curve *curve)
{
    return curve->target_volts > curve->start_volts;
}

/* The first nanosecond at which the curve has passed that voltage, going up or down. */
static lcdb_ns time_past(const lcdb_curve *curve, double volts, bool up)
{
    if (up ? curve->target_volts <= volts : curve->target_volts >= volts) {
        return LCDB_NEVER;
    }
    const double ratio = (curve->start_volts - curve->target_volts) / (volts - curve->target_volts);
    return curve->since + (ratio > 1 ? (lcdb_ns)(curve->tau_ns * log(ratio)) + 1 : 1);
}

static lcdb_ns next_crossing(const lcdb_rc *rc)
{
    const bool up = rising(&rc->curve);
    if (rc->level == (up ? LCDB_HIGH : LCDB_LOW)) {
        return LCDB_NEVER;
    }
    const bool at_low = up ? rc->level == LCDB_LOW : rc->level == LCDB_UNDEFINED;
    return time_past(&rc->curve, at_low ? rc->low_volts : rc->high_volts, up);
}

static lcdb_ns direct_input_due(const lcdb_rc *rc, lcdb_level pin)
{
    if (pin == LCDB_FLOATING) {
        return 0;
    }
    const bool up = pin == LCDB_HIGH;
    const double volts = rc->direct_volts[pin];
    const bool at_once = up ? rc->curve.start_volts >= volts : rc->curve.start_volts <= volts;
    return at_once ? 0 : time_past(&rc->curve, volts, up);
}

static void derive(lcdb_rc *rc, const lcdb_rc_values *values, bool direct_pull_up, lcdb_level pin)
{
    const double output_ohms = pin == LCDB_LOW    ? values->output_low_ohms
                               : pin == LCDB_HIGH ? values->output_high_ohms
                                                  : OPEN_OHMS;
    const double lift_ohms = values->ohms + output_ohms * (direct_pull_up ? 2 : 1);
    rc->target_volts[pin] =
        (pin == LCDB_HIGH ? values->supply_volts : 0) + values->pull_up_amps * lift_ohms;
    rc->tau_ns[pin] = (values->ohms + output_ohms) * values->farads * (double)LCDB_S;
    if (pin != LCDB_FLOATING) {
        /* With the direct input at its threshold, R carries what Rout and the pull-up leave. */
        const double threshold = pin == LCDB_HIGH ? values->high_volts : values->low_volts;
        const double rail = pin == LCDB_HIGH ? values->supply_volts : 0;
        const double amps = (threshold - rail) / fmax(output_ohms, 1e-6) -
                            (direct_pull_up ? values->pull_up_amps : 0);
        rc->direct_volts[pin] = threshold + amps * values->ohms;
    }
}

void lcdb_rc_init(lcdb_rc *rc, const lcdb_rc_values *values, bool direct_pull_up, lcdb_ns now)
{
    *rc = (lcdb_rc){
        .curve = {.since = now, .limit_volts = values->supply_volts},
        .level = LCDB_LOW,
        .low_volts = values->low_volts,
        .high_volts = values->high_volts,
    };
    derive(rc, values, direct_pull_up, LCDB_LOW);
    derive(rc, values, direct_pull_up, LCDB_HIGH);
    derive(rc, values, direct_pull_up, LCDB_FLOATING);
    lcdb_rc_drive(rc, now, LCDB_FLOATING);
}

void lcdb_rc_drive(lcdb_rc *rc, lcdb_ns now, lcdb_level pin)
{
    if (pin > LCDB_FLOATING) {
        pin = LCDB_FLOATING;
    }
    rc->curve.start_volts = lcdb_curve_volts(&rc->curve, now);
    rc->curve.since = now;
    rc->curve.target_volts = rc->target_volts[pin];
    rc->curve.tau_ns = rc->tau_ns[pin];
    rc->due = next_crossing(rc);
    rc->direct_due = direct_input_due(rc, pin);
}

void lcdb_rc_cross(lcdb_rc *rc)
{
    if (rc->level != LCDB_UNDEFINED) {
        rc->level = LCDB_UNDEFINED;
    } else {
        rc->level = rising(&rc->curve) ? LCDB_HIGH : LCDB_LOW;
    }
    rc->due = next_crossing(rc);
}
