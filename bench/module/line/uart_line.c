/* Reads GP2 as 8N1, at the expected bit time and at the one that fits best. */
#include "judge.h"

#include <math.h>

#define STOP_BIT 9

/* A receiver that samples in mid-bit loses the stop bit at 5%, and the PIC's clock takes some. */
#define BIT_TIME_TOLERANCE 0.035

/* How far an edge may be from its place, in bits, in a reading that fits. */
#define OFFSET_TOLERANCE 0.3

/* Bit times this near the expected one are tried in steps of 1%, which 9 bits make this offset. */
#define SLIGHTLY_OFF_PERCENT 8
#define EXACT_OFFSET         0.05

/* The first pulse is the level at rest, and the last has no end. */
typedef struct {
    const lcdbi_pulse *pulse;
    size_t count;
    bool whole; /* no change was left unrecorded */
} waveform;

typedef struct {
    unsigned frames;
    unsigned bad_stops;
    unsigned variety;    /* frames that differ from the one before */
    unsigned last_edges; /* the latest frame's edges, a bit for each place */
    double worst_offset;
    double bits; /* from each frame's start to its last edge, summed */
    double span_ns;
} reading;

/* Reads the frame that starts with pulse `first`, and returns the pulse at its stop bit. */
static size_t read_frame(const waveform *line, size_t first, double bit_ns, reading *sums)
{
    size_t last = first;
    double span_ns = 0;
    unsigned edges = 0;
    for (; last + 1 < line->count; last++) {
        const double at_ns = (double)(line->pulse[last + 1].start - line->pulse[first].start);
        const double place = round(at_ns / bit_ns);
        if (place > STOP_BIT) {
            break;
        }
        const bool taken = (edges | 1U) >> (unsigned)place & 1U;
        sums->worst_offset = fmax(sums->worst_offset, taken ? 1 : fabs(at_ns / bit_ns - place));
        edges |= 1U << (unsigned)place;
        span_ns = at_ns;
    }
    sums->span_ns += span_ns;
    sums->bits += round(span_ns / bit_ns);
    sums->variety += edges != sums->last_edges;
    sums->last_edges = edges;
    return last;
}

static reading read_frames(const waveform *line, double bit_ns, bool idle)
{
    reading result = {0};
    for (size_t i = 1; i + 1 < line->count; i++) {
        if (line->pulse[i].high != idle) {
            i = read_frame(line, i, bit_ns, &result);
            if (i + 1 < line->count || line->whole) {
                result.frames++;
                result.bad_stops += line->pulse[i].high != idle;
            }
        }
    }
    return result;
}

static bool fits(const reading *result)
{
    return result->bits > 0 && result->worst_offset < OFFSET_TOLERANCE;
}

static bool is_clean(const reading *result)
{
    return fits(result) && result->bad_stops == 0;
}

/* The mean of the shortest pulses from `first` on, which are single bits in nearly any text. */
static double shortest_pulses(const waveform *line, size_t first)
{
    double shortest = INFINITY;
    for (size_t i = first; i + 1 < line->count; i++) {
        shortest = fmin(shortest, (double)line->pulse[i].length);
    }
    double sum = 0;
    unsigned count = 0;
    for (size_t i = first; i + 1 < line->count; i++) {
        if ((double)line->pulse[i].length <= shortest * 1.15) {
            sum += (double)line->pulse[i].length;
            count++;
        }
    }
    return fmax(1, count ? sum / count : 0);
}

/* A pin that is made an output before it is set high gives one low that is no byte. */
static void skip_set_up(waveform *line)
{
    if (line->count < 7 || !line->pulse[0].high) {
        return;
    }
    const double bits = (double)line->pulse[1].length / shortest_pulses(line, 3);
    if (bits < 0.3 || bits > 2 * STOP_BIT) {
        line->pulse += 2;
        line->count -= 2;
    }
}

static bool is_near(double measured_ns, double expected_ns)
{
    return fabs(measured_ns / expected_ns - 1) <= BIT_TIME_TOLERANCE;
}

/* A sender that is only a little off may have sent no single bit to measure. */
static bool read_slightly_off(const waveform *line, double expected_ns, bool idle, reading *best)
{
    for (int step = 0; step < 2 * SLIGHTLY_OFF_PERCENT; step++) {
        const int percent = (step % 2 ? -1 : 1) * (step / 2 + 1);
        const reading near = read_frames(line, expected_ns * (1 + percent / 100.0), idle);
        if (is_clean(&near) && near.worst_offset < EXACT_OFFSET) {
            *best = near;
            return true;
        }
    }
    return false;
}

/* Reads at the bit time that explains the line best, and returns that time. */
static double read_best(const waveform *line, double expected_ns, bool idle, reading *best)
{
    const double shortest_ns = shortest_pulses(line, 1);
    const reading own = read_frames(line, shortest_ns, idle);
    *best = read_frames(line, expected_ns, idle);
    /* Text at half the rate can pass for bytes at the whole rate, but has no single bits. */
    const bool slower = shortest_ns > 1.75 * expected_ns && is_clean(&own) &&
                        (best->variety >= 3 || !is_clean(best));
    const bool as_expected = fits(best) && is_near(best->span_ns / best->bits, expected_ns) &&
                             (is_clean(best) || shortest_ns < 3.25 * expected_ns);
    if (as_expected ? slower : !read_slightly_off(line, expected_ns, idle, best)) {
        *best = own;
    }
    return fits(best) ? best->span_ns / best->bits : shortest_ns;
}

lcdb_line_finding lcdbi_judge_uart(const lcdb_line *line, const lcdb_line_expectation *expected,
                                   char *message)
{
    lcdbi_pulse pulses[LCDB_LINE_KEPT];
    waveform gp2 = {pulses, lcdbi_line_pulses(line, pulses), line->kept < LCDB_LINE_KEPT};
    if (gp2.count < 3 || expected->rate == 0) {
        return LCDB_LINE_GOOD;
    }
    const double expected_ns = (double)LCDB_S / expected->rate;
    reading inverse;
    reading best;
    read_best(&gp2, expected_ns, false, &inverse);
    skip_set_up(&gp2);
    const double measured_ns = read_best(&gp2, expected_ns, true, &best);
    if (is_clean(&inverse) && (gp2.whole ? !gp2.pulse[gp2.count - 1].high : !is_clean(&best))) {
        return lcdbi_line_say(
            message, LCDB_LINE_INVERTED,
            "GP2 is inverted: it rests low and its start bits are high, as on "
            "RS-232; keep the line high when idle, and start each byte with a low");
    }
    if (!is_near(measured_ns, expected_ns)) {
        return lcdbi_line_say(message, LCDB_LINE_BIT_TIME,
                              "the bit time on GP2 is %.1f us (%.0f baud), but the module expects "
                              "%.1f us (%.0f baud); %s, or set the same rate on both",
                              measured_ns / 1000, (double)LCDB_S / measured_ns, expected_ns / 1000,
                              (double)expected->rate,
                              measured_ns > expected_ns ? "make each bit shorter"
                                                        : "make each bit longer");
    }
    if (best.bad_stops) {
        return lcdbi_line_say(message, LCDB_LINE_STOP_BIT,
                              "the stop bit is missing from %u of the first %u bytes on GP2; after "
                              "8 data bits, keep the line high for at least %.1f us",
                              best.bad_stops, best.frames, expected_ns / 1000);
    }
    if (!fits(&best)) {
        return lcdbi_line_say(message, LCDB_LINE_FRAMING,
                              "the edges on GP2 do not fall on a grid of %.1f us; give the start "
                              "bit and every data bit, 0 or 1, the same time",
                              expected_ns / 1000);
    }
    return LCDB_LINE_GOOD;
}
