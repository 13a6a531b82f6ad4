/* The recent past of a display's wires, in memory of a fixed size.
 *
 * It keeps the latest changes of the wires and the latest instructions, each in a ring. The
 * changes around each violation that the log keeps are copied out of the ring, so that
 * none loses its waveform. */
#ifndef WEB_RECORDER_H
#define WEB_RECORDER_H

#include <lcdbench/module.h>

#define RECORDER_SAMPLES    100000
#define RECORDER_EVENTS     500
#define RECORDER_VIOLATIONS (LCDB_LOG_KEPT + LCDB_RULE_COUNT)
#define CLIP_SAMPLES_BEFORE 384
#define CLIP_SAMPLES_AFTER  256
#define CLIP_SAMPLES        (CLIP_SAMPLES_BEFORE + CLIP_SAMPLES_AFTER)
#define RECORDER_LANES      16

/* One wire, as a waveform draws it. */
typedef struct {
    const char *name;
    const char *alias; /* another name of it, or NULL */
    unsigned bit;      /* in a sample's levels */
    int node;          /* its place in a sample's curves, or -1 if it has no capacitor */
} recorder_lane;

/* All that there is to see, from `time` until the next sample. */
typedef struct {
    lcdb_ns time;
    lcdb_levels levels;
    lcdb_curve curves[LCDB_MODULE_NODES];
} recorder_sample;

typedef struct {
    size_t count; /* 0 if the moment is no longer kept */
    lcdb_ns end;
    recorder_sample samples[CLIP_SAMPLES];
    size_t event_count;
    lcdb_hd44780_event events[CLIP_SAMPLES / 2];
} recorder_clip;

/* Samples and events are numbered from power-up; a ring holds number n at n modulo its size. */
typedef struct {
    const lcdb_ns *now;
    const lcdb_log *log;
    lcdb_rc_values rc;
    size_t lane_count;
    recorder_lane lanes[RECORDER_LANES];

    recorder_sample present;
    uint64_t sample_count;
    recorder_sample samples[RECORDER_SAMPLES];

    uint64_t event_count;
    lcdb_hd44780_event events[RECORDER_EVENTS];

    size_t violation_count; /* those that the log keeps */
    size_t clip_count;
    uint64_t clip_centres[RECORDER_VIOLATIONS];
    recorder_clip clips[RECORDER_VIOLATIONS];
} recorder;

/* Starts afresh, with no lanes. taps.h connects it to a module or a circuit. */
void recorder_start(recorder *tape, const lcdb_ns *now, const lcdb_log *log);

void recorder_take_levels(recorder *tape, lcdb_ns time, lcdb_levels levels);
void recorder_take_curve(recorder *tape, unsigned node, const lcdb_curve *curve);
void recorder_take_event(recorder *tape, const lcdb_hd44780_event *event);
/* Call it after the log has been given the violation. */
void recorder_take_violation(recorder *tape, const lcdb_violation *violation);

/* Call it when the log has been emptied. */
void recorder_forget_violations(recorder *tape);

uint64_t recorder_oldest_sample(const recorder *tape);
const recorder_sample *recorder_sample_at(const recorder *tape, uint64_t number);

/* NULL if it is yet to come, or no longer kept. */
const lcdb_hd44780_event *recorder_event(const recorder *tape, uint64_t number);

void recorder_clip_around(const recorder *tape, lcdb_ns time, recorder_clip *clip);
void recorder_clip_violation(const recorder *tape, size_t index, recorder_clip *clip);

#endif
