/* A stretch of the recorder's wires, as JSON for the waveform. src/chart.js has its form. */
#include "state.h"

#include "json.h"

static recorder_clip clip;

static void add_curves(rig_json *json, size_t node)
{
    rig_json_open(json, "curves", '[');
    for (size_t i = 0; i < clip.count; i++) {
        const lcdb_curve *curve = &clip.samples[i].curves[node];
        const double terms[] = {(double)curve->since, curve->start_volts, curve->target_volts,
                                curve->tau_ns, curve->limit_volts};
        rig_json_open(json, NULL, '[');
        for (size_t term = 0; term < sizeof terms / sizeof terms[0]; term++) {
            rig_json_number(json, NULL, terms[term]);
        }
        rig_json_close(json, ']');
    }
    rig_json_close(json, ']');
}

double web_curve_volts(double time, double since, double start, double target, double tau,
                       double limit)
{
    const lcdb_curve curve = {.since = (lcdb_ns)since,
                              .start_volts = start,
                              .target_volts = target,
                              .tau_ns = tau,
                              .limit_volts = limit};
    return lcdb_curve_volts(&curve, (lcdb_ns)time);
}

static void add_lane(rig_json *json, const recorder_lane *lane)
{
    char levels[CLIP_SAMPLES + 1] = "";
    for (size_t i = 0; i < clip.count; i++) {
        levels[i] = lcdb_level_letter(clip.samples[i].levels, (uint16_t)(1U << lane->bit));
    }
    rig_json_open(json, NULL, '{');
    rig_json_text(json, "name", lane->name);
    rig_json_text(json, "alias", lane->alias ? lane->alias : "");
    rig_json_text(json, "levels", levels);
    if (lane->node >= 0) {
        add_curves(json, (size_t)lane->node);
    }
    rig_json_close(json, '}');
}

static const char *clip_as_json(void)
{
    if (clip.count == 0) {
        return NULL;
    }
    rig_json *json = web_json_begin('{');
    rig_json_open(json, "times", '[');
    for (size_t i = 0; i < clip.count; i++) {
        rig_json_number(json, NULL, (double)clip.samples[i].time);
    }
    rig_json_number(json, NULL, (double)clip.end);
    rig_json_close(json, ']');
    rig_json_open(json, "lanes", '[');
    for (size_t i = 0; i < web_tape.lane_count; i++) {
        add_lane(json, &web_tape.lanes[i]);
    }
    rig_json_close(json, ']');
    rig_json_open(json, "events", '[');
    for (size_t i = 0; i < clip.event_count; i++) {
        rig_json_event(json, &clip.events[i]);
    }
    rig_json_close(json, ']');
    rig_json_number(json, "supply", web_tape.rc.supply_volts);
    rig_json_number(json, "low", web_tape.rc.low_volts);
    rig_json_number(json, "high", web_tape.rc.high_volts);
    return web_json_end();
}

const char *web_clip_violation(unsigned index)
{
    recorder_clip_violation(&web_tape, index, &clip);
    return clip_as_json();
}

const char *web_clip_around(double time)
{
    recorder_clip_around(&web_tape, (lcdb_ns)time, &clip);
    return clip_as_json();
}
