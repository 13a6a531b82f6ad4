#include "parts/rc_network.h"

#include <string.h>

#include "inline.h"

/* A pin that holds a level for less than this is strobing, not charging its capacitor. */
#define STROBE_MAX_NS (20 * LCDB_US)

#define ALL_OF(kind) (((1U << LCDB_RC_PAIRS) - 1) << (kind))

/* The level that the program means a capacitor to have. */
static lcdb_level meant_level(const lcdb_rc_branch *branch, lcdb_ns now)
{
    return now >= branch->rc.curve.since + STROBE_MAX_NS ? branch->driven : branch->settled;
}

static ALWAYS_INLINE lcdb_drive drive_to(lcdb_level level, unsigned pins)
{
    return lcdb_drive_of((uint16_t)(level == LCDB_HIGH ? 0 : pins),
                         (uint16_t)(level == LCDB_LOW ? 0 : pins), 0, 0);
}

static ALWAYS_INLINE void show(lcdb_rc_branch *branch, unsigned n, lcdb_ns now)
{
    const unsigned wire = 1U << (LCDB_RC_WIRE + n);
    lcdb_level at_wire = branch->driven;
    branch->due = branch->rc.due;
    lcdb_drive out = drive_to(branch->rc.level, 1U << (LCDB_RC_SLOW + n));
    if (branch->driven == LCDB_FLOATING) {
        const lcdb_drive at_pin = drive_to(branch->rc.level, 1U << (LCDB_RC_PIN + n));
        at_wire = branch->rc.level;
        out = lcdb_drive_both(out, lcdb_drive_of(0, 0, (uint16_t)(at_pin.high | wire),
                                                 (uint16_t)(at_pin.low | wire)));
    } else if (branch->rc.direct_due > now) {
        at_wire = LCDB_UNDEFINED;
        branch->due = lcdb_earlier(branch->due, branch->rc.direct_due);
    }
    branch->out = lcdb_drive_both(out, drive_to(at_wire, wire));
}

static void step(lcdb_part *part, lcdb_ns now)
{
    lcdb_rc_network *network = (lcdb_rc_network *)part;
    const lcdb_drive in = part->in;
    lcdb_drive out = {0};
    lcdb_ns due = LCDB_NEVER;
    for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
        lcdb_rc_branch *branch = &network->branch[n];
        const lcdb_level driven = in.low >> n & 1    ? LCDB_LOW
                                  : in.high >> n & 1 ? LCDB_HIGH
                                                     : LCDB_FLOATING;
        if (driven != branch->driven || branch->due <= now) {
            while (branch->rc.due <= now) {
                lcdb_rc_cross(&branch->rc);
            }
            if (driven != branch->driven) {
                branch->settled = meant_level(branch, now);
                branch->driven = driven;
                lcdb_rc_drive(&branch->rc, now, driven);
                if (network->curve) {
                    network->curve(network->user, n);
                }
            }
            show(branch, n, now);
        }
        out = lcdb_drive_both(out, branch->out);
        due = lcdb_earlier(due, branch->due);
    }
    part->out = out;
    part->due = due;
    part->deferrable = (out.pull_up | out.pull_down) == 0;
}

void lcdb_rc_network_init(lcdb_rc_network *network, const lcdb_rc_values *values)
{
    *network = (lcdb_rc_network){
        .part = {.step = step,
                 .senses = ALL_OF(LCDB_RC_PIN),
                 .drives = ALL_OF(LCDB_RC_PIN) | ALL_OF(LCDB_RC_WIRE) | ALL_OF(LCDB_RC_SLOW)},
        .values = *values};
}

void lcdb_rc_network_set_power(lcdb_rc_network *network, lcdb_ns now, bool on)
{
    lcdb_rc_values values = network->values;
    values.pull_up_amps = on ? values.pull_up_amps : 0;
    for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
        lcdb_rc_branch *branch = &network->branch[n];
        lcdb_rc_init(&branch->rc, &values, lcdb_rc_pairs[n].direct != LCDB_SIGNAL_E, now);
        branch->driven = LCDB_FLOATING;
        branch->due = now;
        if (network->curve) {
            network->curve(network->user, n);
        }
    }
    network->part.due = now;
}

static void add_voltage(const lcdb_rc_branch *branch, lcdb_violation *violation)
{
    const lcdb_rc *rc = &branch->rc;
    const double volts = lcdb_curve_volts(&rc->curve, violation->time);
    if (volts < rc->low_volts || volts > rc->high_volts) {
        return;
    }
    const bool lifted = rc->target_volts[LCDB_LOW] > rc->low_volts;
    const bool meant_low = lifted || meant_level(branch, violation->time) == LCDB_LOW;
    violation->what = "was at";
    violation->unit = LCDB_UNIT_MILLIVOLTS;
    violation->measured = (int64_t)(volts * 1000) + (meant_low ? 1 : 0);
    violation->required = (int64_t)(0.5 + 1000 * (meant_low ? rc->low_volts : rc->high_volts));
    violation->cure = lifted ? "use a smaller R, since the display's pull-up lifts a low node"
                             : "let the capacitor settle for longer, shorten the strobe, or "
                               "choose an R and C that suit both times";
}

void lcdb_rc_network_explain(const lcdb_rc_network *network, lcdb_violation *violation)
{
    for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
        const lcdb_rc_branch *branch = &network->branch[n];
        if (strcmp(violation->pin, lcdb_signal_name(lcdb_rc_pairs[n].slow)) == 0) {
            add_voltage(branch, violation);
        } else if (strcmp(violation->pin, lcdb_signal_name(lcdb_rc_pairs[n].direct)) == 0 &&
                   branch->driven != LCDB_FLOATING && branch->rc.direct_due > 0) {
            violation->cure = "use a greater R, since the PIC cannot hold the wire against the "
                              "capacitor";
        }
    }
}

int32_t lcdb_rc_network_millivolts(const lcdb_rc_network *network, lcdb_signal signal, lcdb_ns now)
{
    for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
        if (lcdb_rc_pairs[n].slow == signal) {
            return (int32_t)(1000 * lcdb_curve_volts(&network->branch[n].rc.curve, now));
        }
    }
    return -1;
}
