#include "capture/rate.h"

bool rate_from_text(span text, uint64_t *hertz)
{
    decimal number;
    text = span_trim(text);
    if (!span_take_decimal(&text, &number) || number.negative) {
        return false;
    }
    text = span_trim(text);
    int shift = 0;
    if (span_skip(&text, "k")) {
        shift = 3;
    } else if (span_skip(&text, "M")) {
        shift = 6;
    } else if (span_skip(&text, "G")) {
        shift = 9;
    } else if (span_skip(&text, "T")) {
        shift = 12;
    }
    return (text.length == 0 || span_is_one_of(text, "Hz S/s sps")) &&
           decimal_scale(number, shift, hertz) && *hertz >= 1 && *hertz <= PS_PER_S;
}

bool rate_time_unit(span text, int *exponent)
{
    static const char *const units[] = {
        "fs femtoseconds", "ps picoseconds",
        "ns nanoseconds",  "us \xC2\xB5s \xCE\xBCs \xB5s microseconds",
        "ms milliseconds", "s sec seconds",
    };
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (span_is_one_of(text, units[i])) {
            *exponent = 3 * (int)i - 3;
            return true;
        }
    }
    return false;
}

bool rate_time_of_sample(uint64_t hertz, uint64_t sample, uint64_t *time_ps)
{
    const uint64_t million = 1000000;
    const uint64_t seconds = sample / hertz;
    /* Long division in two steps, which keeps every product within 64 bits. */
    const uint64_t rest = sample % hertz * million;
    *time_ps = seconds * PS_PER_S + rest / hertz * million + rest % hertz * million / hertz;
    return seconds < INT64_MAX / PS_PER_S;
}

static uint64_t upper_bound(period_multiple multiple)
{
    return multiple.length_ps + multiple.error_ps;
}

/*
 * Euclid's algorithm on lengths that were rounded when printed. A remainder counts only if it is
 * larger than its error, so the result may be longer than the period, but never shorter.
 */
static period_multiple common_divisor(period_multiple a, period_multiple b)
{
    if (a.length_ps == 0 || b.length_ps == 0) {
        return a.length_ps == 0 ? b : a;
    }
    period_multiple shorter = upper_bound(a) < upper_bound(b) ? a : b;
    period_multiple longer = upper_bound(a) < upper_bound(b) ? b : a;
    for (;;) {
        const uint64_t times = (longer.length_ps + shorter.length_ps / 2) / shorter.length_ps;
        if (shorter.error_ps != 0 && times > shorter.length_ps / shorter.error_ps) {
            return shorter;
        }
        const uint64_t near = times * shorter.length_ps;
        const period_multiple rest = {
            near > longer.length_ps ? near - longer.length_ps : longer.length_ps - near,
            longer.error_ps + times * shorter.error_ps,
        };
        if (rest.length_ps <= rest.error_ps || upper_bound(rest) >= upper_bound(shorter)) {
            return shorter;
        }
        longer = shorter;
        shorter = rest;
    }
}

/* Errors pile up in the best divisor, so each gap is first tried against one that has few. */
void rate_learn(period_evidence *evidence, period_multiple gap)
{
    evidence->best = common_divisor(evidence->best, common_divisor(evidence->shortest_gap, gap));
    if (evidence->shortest_gap.length_ps == 0 ||
        (gap.length_ps != 0 && upper_bound(gap) < upper_bound(evidence->shortest_gap))) {
        evidence->shortest_gap = gap;
    }
}
