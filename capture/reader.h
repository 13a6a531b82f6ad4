/* What the readers of the formats share. */
#ifndef CAPTURE_READER_H
#define CAPTURE_READER_H

#include <stdio.h>

#include "capture/capture.h"
#include "capture/channels.h"
#include "capture/input.h"
#include "capture/rate.h"

#define LABEL_SIZE 96

typedef struct {
    uint64_t time_ps;
    capture_levels levels; /* of the connected pins; the other bits are clear */
} reading;

typedef struct {
    const char *name;
    size_t state_size;
    bool (*open)(capture *file); /* reads the header: channels, rate and unit */
    bool (*start)(
        capture *file); /* the wires and the rate are settled; again if wires are dropped */
    /* May repeat the levels. CAPTURE_END gives the recording's end as the time. */
    capture_status (*next)(capture *file, reading *next);
} capture_format;

extern const capture_format capture_csv;
extern const capture_format capture_sigrok;
extern const capture_format capture_vcd;

struct capture {
    const capture_format *format;
    void *state; /* the format's own, zeroed at first */
    capture_error error;
    capture_source source;

    channel_list channels;
    wire wires[CAPTURE_MAX_WIRES];
    char labels[CAPTURE_MAX_WIRES][LABEL_SIZE];
    uint64_t connected;
    uint64_t spares;

    bool simulated;
    uint64_t hertz;   /* 0 if not stated */
    uint64_t unit_ps; /* what the times were rounded to */
    period_evidence period;

    uint64_t changes;
    reading last_change;
    uint64_t time_ps;

    uint64_t done;
    uint64_t total;
    bool (*watcher)(void *user, uint64_t done, uint64_t total);
    void *watcher_user;

    capture_input input;
};

#define PRINTF_LIKE __attribute__((format(printf, 2, 3)))

/* These keep the first error, and return false. */
bool capture_fail(capture *file, const char *format, ...) PRINTF_LIKE;
bool capture_fail_at_line(capture *file, const char *format, ...) PRINTF_LIKE;
bool capture_fail_too_late(capture *file);

bool capture_has_failed(const capture *file);
void capture_advance(capture *file, uint64_t done);
/* Slides the input's window. A read error is kept, and looks like the end to the caller. */
void capture_slide(capture *file);

/* Checks the limits. NULL on failure. */
channel *capture_add_channel(capture *file, span scope, span name, span code);

static inline uint64_t wire_bit(size_t index)
{
    return UINT64_C(1) << index;
}

/* Sets `pins` to a digit of VCD or of VHDL's std_logic. False if it is none. */
static inline bool levels_set(capture_levels *levels, uint64_t pins, char digit)
{
    const uint64_t others = ~pins;
    levels->high &= others;
    levels->undefined &= others;
    levels->floating &= others;
    if (digit == '0' || digit == '1') {
        levels->high |= pins * (uint64_t)(digit - '0');
        return true;
    }
    switch (digit | ('a' - 'A')) {
    case 'l':
        return true;
    case 'h':
        levels->high |= pins;
        return true;
    case 'z':
        levels->floating |= pins;
        return true;
    case 'x':
    case 'u':
    case 'w':
    case '-':
        levels->undefined |= pins;
        return true;
    default:
        return false;
    }
}

static inline bool levels_equal(capture_levels a, capture_levels b)
{
    return a.high == b.high && a.undefined == b.undefined && a.floating == b.floating;
}

#endif
