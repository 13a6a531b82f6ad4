/* What is said of a recording beyond the screen and the violations: how far they can be trusted. */
#include <stdio.h>
#include <string.h>

#include "capture.h"
#include "setup_text.h"

#define DURATION_SIZE 32
#define RULES_SIZE    (LCDB_RULE_COUNT * (size_t)20)
#define RULE(name)    LCDB_RULE_BIT(LCDB_RULE_##name)

#define OF_THE_START (RULE(POWER_UP) | RULE(START_UP))
#define OF_A_STROBE                                                                                \
    (RULE(E_WIDTH) | RULE(E_CYCLE) | RULE(ADDRESS_SETUP) | RULE(ADDRESS_HOLD) | RULE(DATA_SETUP) | \
     RULE(DATA_HOLD))

static const char *duration_text(lcdb_ns time, char text[DURATION_SIZE])
{
    const lcdb_ns unit = time >= LCDB_MS ? LCDB_MS : time >= LCDB_US ? LCDB_US : 1;
    const char *name = unit == LCDB_MS ? "ms" : unit == LCDB_US ? "µs" : "ns";
    snprintf(text, DURATION_SIZE, "%.6g %s", (double)time / (double)unit, name);
    return text;
}

static bool has_backpack(const rig_capture *job)
{
    return job->found.wiring.adapter == LCDB_ADAPTER_PCF8574;
}

static void explain_supply(const rig_capture *job, rig_verdict *verdict)
{
    char text[DURATION_SIZE];
    const bool is_on = job->panel.display.powered;
    if (!is_on && job->power_ups == 0 && !job->began_powered) {
        rig_add_note(verdict, "no-power",
                     "VCC is never high; if that channel is not the supply, give --pins VCC=none");
    } else if (!is_on) {
        rig_add_note(verdict, "power-off",
                     "VCC is low at the end, so the screen is dark; --screens shows what it held");
    } else if (job->power_ups > 0) {
        rig_add_note(verdict, "power-up", "the display last got its power %s into the capture",
                     duration_text(job->panel.display.powered_at, text));
    }
}

static void explain_strobes(const rig_capture *job, rig_verdict *verdict)
{
    char text[DURATION_SIZE];
    const lcdb_display *display = &job->panel.display;
    const lcdb_ns e_width = lcdb_hd44780_limits_at(job->request.display.supply)->e_width_ns;
    const bool may_miss = job->info.origin != CAPTURE_SIMULATED &&
                          job->part.shortest_pulse <= job->sample_period &&
                          job->sample_period > e_width;
    if (may_miss && job->found.wiring.adapter != LCDB_ADAPTER_NONE) {
        rig_add_note(verdict, "short-strobe",
                     "some pulses of the clock last one sample (%s), so others may have been "
                     "missed; if the screen is wrong, sample faster",
                     duration_text(job->part.shortest_pulse, text));
    } else if (may_miss) {
        rig_add_note(verdict, "short-strobe",
                     "some pulses of E last one sample (%s), so others may have been missed; "
                     "if the screen is wrong, sample at 5 MHz or more",
                     duration_text(job->part.shortest_pulse, text));
    }
    if (!display->powered) {
        return;
    }
    if (job->stands_in) {
        rig_add_note(verdict, "no-answer",
                     "nothing in this simulation acknowledged the address 0x%02X; the screen is "
                     "what a backpack at that address would show",
                     job->panel.pcf8574.address);
    } else if (has_backpack(job) && job->panel.pcf8574.calls == 0 &&
               job->panel.pcf8574.address != 0) {
        rig_add_note(verdict, "no-answer",
                     "nothing acknowledged the address 0x%02X, so the display received nothing; "
                     "check the backpack's address, its supply, and SCL and SDA",
                     job->panel.pcf8574.address);
    } else if (has_backpack(job) && job->panel.pcf8574.calls == 0) {
        rig_add_note(verdict, "no-answer",
                     "no address of a PCF8574 is called, so the display received nothing; are SCL "
                     "and SDA on those channels?");
    } else if (lcdb_hd44780_strobes(display->half[0].lcd) == 0) {
        rig_add_note(verdict, "no-strobe",
                     "E never falls, so the display received nothing; is E on that channel, "
                     "and was it sampled at 5 MHz or more?");
    }
    if (job->same_byte_at != 0) {
        rig_add_note(verdict, "same-byte",
                     "%.3f ms: one byte to the backpack raises E and changes RS or R/W, which a "
                     "typical display forgives; to be safe, raise E in the next byte",
                     (double)job->same_byte_at / (double)LCDB_MS);
    }
}

/* Takes `rules` out of `left`, and lists them. False if none of them was left. */
static bool take_rules(lcdb_rules *left, lcdb_rules rules, char list[RULES_SIZE])
{
    size_t used = 0;
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        if (*left & rules & LCDB_RULE_BIT(rule)) {
            used += (size_t)snprintf(list + used, RULES_SIZE - used, "%s%s", used ? ", " : "",
                                     lcdb_rule_name(rule));
        }
    }
    *left &= ~rules;
    return used > 0;
}

#define ADD_CAVEAT(verdict, ...)                                                                   \
    snprintf((verdict)->caveats[(verdict)->caveat_count++], RIG_TEXT_SIZE, __VA_ARGS__)

static void explain_unjudged(const rig_capture *job, rig_verdict *verdict)
{
    char text[DURATION_SIZE];
    char rules[RULES_SIZE];
    lcdb_rules left = verdict->unjudged;
    if (job->skipped_until != 0) {
        left &= ~OF_THE_START;
        ADD_CAVEAT(verdict,
                   "not judged: the first %s, which passed while the wiring was unknown (to judge "
                   "it too, give the guessed options)",
                   duration_text(job->skipped_until, text));
    } else if (job->mid_run && take_rules(&left, OF_THE_START, rules)) {
        ADD_CAVEAT(verdict,
                   "not judged: %s (taken to start in mid-run; if time 0 is power-up, give "
                   "--start power-up)",
                   rules);
    }
    if (has_backpack(job) && take_rules(&left, OF_A_STROBE, rules)) {
        ADD_CAVEAT(verdict,
                   "not judged: %s (the I2C bus does not show when the backpack's outputs change)",
                   rules);
    }
    if (!take_rules(&left, left, rules)) {
        return;
    }
    duration_text(job->panel.display.half[0].lcd->options.sample_period, text);
    if (job->sample_period == 0 && !has_backpack(job)) {
        ADD_CAVEAT(verdict, "not judged: %s (the recording does not show enough)", rules);
    } else if (has_backpack(job)) {
        ADD_CAVEAT(verdict, "not judged: %s (times at the display are known to %s)", rules, text);
    } else if (job->info.origin == CAPTURE_SIMULATED) {
        ADD_CAVEAT(verdict, "not judged: %s (times are rounded to %s)", rules, text);
    } else if (job->info.origin == CAPTURE_RATE_INFERRED) {
        ADD_CAVEAT(verdict, "not judged: %s (a sample lasts up to %s)", rules, text);
    } else {
        ADD_CAVEAT(verdict, "not judged: %s (a sample lasts %s)", rules, text);
    }
}

void rig_capture_explain(const rig_capture *job, rig_verdict *verdict)
{
    char options[RIG_OPTIONS_SIZE];
    explain_supply(job, verdict);
    explain_strobes(job, verdict);
    explain_unjudged(job, verdict);
    if (job->found.tied) {
        rig_add_note(verdict, "tie",
                     "two wirings fit the recording equally well, and the other is %s",
                     rig_options_text(&job->rival, RIG_GUESSED_VIA | RIG_GUESSED_PINS, options));
    }
}

void rig_capture_json(const rig_capture *job, rig_json *json)
{
    static const char *const origins[] = {
        [CAPTURE_SIMULATED] = "simulated",
        [CAPTURE_RATE_STATED] = "stated",
        [CAPTURE_RATE_INFERRED] = "inferred",
    };
    rig_json_open(json, "capture", '{');
    rig_json_text(json, "format", job->info.format);
    rig_json_text(json, "start",
                  rig_start_names[job->mid_run ? RIG_START_MID_RUN : RIG_START_POWER_UP]);
    rig_json_text(json, "timing", origins[job->info.origin]);
    rig_json_number(json, "resolution_ns", (double)job->sample_period);
    rig_json_open(json, "pins", '{');
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const char *channel = capture_channel_of(job->file, job->found.wiring.at[signal]);
        if (channel) {
            rig_json_text(json, lcdb_signal_name(signal), channel);
        }
    }
    rig_json_close(json, '}');
    rig_json_close(json, '}');
}
