/* Sample rates: as they are written, and as the times of changes bound them. */
#ifndef CAPTURE_RATE_H
#define CAPTURE_RATE_H

#include "capture/text.h"

#define PS_PER_NS UINT64_C(1000)
#define PS_PER_S  UINT64_C(1000000000000)

/* A whole number of sample periods, not zero, which lies within `error_ps` of `length_ps`. */
typedef struct {
    uint64_t length_ps; /* 0 until there is one */
    uint64_t error_ps;
} period_multiple;

typedef struct {
    period_multiple best; /* the shortest that is proved */
    period_multiple shortest_gap;
} period_evidence;

/* "200 kHz", "12.5M" or "1000000", from 1 Hz to 1 THz. */
bool rate_from_text(span text, uint64_t *hertz);

/* The power of ten that turns "us" or "microseconds" into picoseconds. */
bool rate_time_unit(span text, int *exponent);

/* False past INT64_MAX. */
bool rate_time_of_sample(uint64_t hertz, uint64_t sample, uint64_t *time_ps);

/* Adds what the gap between two changes proves. */
void rate_learn(period_evidence *evidence, period_multiple gap);

#endif
