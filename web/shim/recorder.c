#include "recorder.h"

uint64_t recorder_oldest_sample(const recorder *tape)
{
    return tape->sample_count > RECORDER_SAMPLES ? tape->sample_count - RECORDER_SAMPLES : 0;
}

const recorder_sample *recorder_sample_at(const recorder *tape, uint64_t number)
{
    return &tape->samples[number % RECORDER_SAMPLES];
}

/* The number of the first sample after `time`. */
static uint64_t sample_after(const recorder *tape, lcdb_ns time)
{
    uint64_t low = recorder_oldest_sample(tape);
    uint64_t high = tape->sample_count;
    while (low < high) {
        const uint64_t middle = low + (high - low) / 2;
        if (recorder_sample_at(tape, middle)->time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void copy_events(const recorder *tape, recorder_clip *clip)
{
    const size_t room = sizeof clip->events / sizeof clip->events[0];
    uint64_t number = tape->event_count > RECORDER_EVENTS ? tape->event_count - RECORDER_EVENTS : 0;
    for (; number < tape->event_count && clip->event_count < room; number++) {
        const lcdb_hd44780_event *event = recorder_event(tape, number);
        if (event->time >= clip->samples[0].time && event->time <= clip->end) {
            clip->events[clip->event_count++] = *event;
        }
    }
}

static void cut_clip(const recorder *tape, uint64_t centre, recorder_clip *clip)
{
    const uint64_t oldest = recorder_oldest_sample(tape);
    clip->count = clip->event_count = 0;
    clip->end = *tape->now;
    if (centre <= oldest) {
        return;
    }
    uint64_t number = centre - oldest > CLIP_SAMPLES_BEFORE ? centre - CLIP_SAMPLES_BEFORE : oldest;
    for (; number < tape->sample_count && number < centre + CLIP_SAMPLES_AFTER; number++) {
        clip->samples[clip->count++] = *recorder_sample_at(tape, number);
    }
    if (number < tape->sample_count) {
        clip->end = recorder_sample_at(tape, number)->time;
    }
    copy_events(tape, clip);
}

/* Changes at one instant make one sample. */
static void store_present(recorder *tape, lcdb_ns time)
{
    if (tape->sample_count == 0 || time > tape->present.time) {
        while (tape->clip_count < tape->violation_count &&
               tape->clip_centres[tape->clip_count] + CLIP_SAMPLES_AFTER <= tape->sample_count) {
            cut_clip(tape, tape->clip_centres[tape->clip_count], &tape->clips[tape->clip_count]);
            tape->clip_count++;
        }
        tape->sample_count++;
        tape->present.time = time;
    }
    tape->samples[(tape->sample_count - 1) % RECORDER_SAMPLES] = tape->present;
}

void recorder_start(recorder *tape, const lcdb_ns *now, const lcdb_log *log)
{
    tape->now = now;
    tape->log = log;
    tape->lane_count = 0;
    tape->sample_count = tape->event_count = 0;
    recorder_forget_violations(tape);
}

void recorder_take_levels(recorder *tape, lcdb_ns time, lcdb_levels levels)
{
    tape->present.levels = levels;
    store_present(tape, time);
}

void recorder_take_curve(recorder *tape, unsigned node, const lcdb_curve *curve)
{
    tape->present.curves[node] = *curve;
    store_present(tape, *tape->now);
}

void recorder_take_event(recorder *tape, const lcdb_hd44780_event *event)
{
    tape->events[tape->event_count++ % RECORDER_EVENTS] = *event;
}

void recorder_take_violation(recorder *tape, const lcdb_violation *violation)
{
    if (tape->violation_count < tape->log->kept) {
        tape->clip_centres[tape->violation_count++] = sample_after(tape, violation->time);
    }
}

void recorder_forget_violations(recorder *tape)
{
    tape->violation_count = tape->clip_count = 0;
}

const lcdb_hd44780_event *recorder_event(const recorder *tape, uint64_t number)
{
    const bool kept = number < tape->event_count && tape->event_count - number <= RECORDER_EVENTS;
    return kept ? &tape->events[number % RECORDER_EVENTS] : NULL;
}

void recorder_clip_around(const recorder *tape, lcdb_ns time, recorder_clip *clip)
{
    cut_clip(tape, sample_after(tape, time), clip);
}

void recorder_clip_violation(const recorder *tape, size_t index, recorder_clip *clip)
{
    if (index < tape->clip_count) {
        *clip = tape->clips[index];
    } else {
        cut_clip(tape, index < tape->violation_count ? tape->clip_centres[index] : 0, clip);
    }
}
