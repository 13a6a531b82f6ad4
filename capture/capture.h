/*
 * Recordings of logic levels, read as a stream: sigrok sessions (.sr), VCD, and CSV as Saleae and
 * sigrok export it. The format is found by content. Memory does not grow with the file's length.
 * It calls no operating system, so the page uses it too.
 *
 *     capture *file = capture_open_source(&source, &error);
 *     capture_connect(file, pins, count, "RS=D0,E=D1", &connected, &error);
 *     while (capture_next(file, &change, &error) == CAPTURE_CHANGE) { ... }
 *     capture_close(file);
 */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "capture/source.h"
#include "parts/wiring.h"

#define CAPTURE_MAX_PINS  32
#define CAPTURE_MAX_WIRES 64
#define CAPTURE_LIST_SIZE 600

typedef struct capture capture;

/* One line with the cause, and the line of the file where there is one, but not the file's name.
   It is printable UTF-8, whatever the file holds. */
typedef struct {
    char text[1024];
} capture_error;

/* A wire that the caller wants. Pin i becomes bit i of the levels. */
typedef struct {
    const char *name;    /* as messages and --pins spell it */
    const char *aliases; /* other usual names, separated by spaces; may be NULL */
    bool required;
} capture_pin;

typedef struct {
    lcdb_ns time; /* from the recording's zero, or from its start if that is negative */
    lcdb_levels levels;
} capture_change;

/* As lcdb_levels, for as many wires as can be read at once. */
typedef struct {
    uint64_t high;
    uint64_t undefined;
    uint64_t floating;
} capture_levels;

typedef struct {
    lcdb_ns time;
    capture_levels levels;
} capture_wide_change;

typedef enum {
    CAPTURE_CHANGE,
    CAPTURE_END,
    CAPTURE_FAILED,
    CAPTURE_LATER /* the source said so: ask again */
} capture_status;

typedef enum {
    CAPTURE_SIMULATED,    /* times are exact to the file's unit, and zero is the reset */
    CAPTURE_RATE_STATED,  /* sampled, at a rate that the file or the caller gives */
    CAPTURE_RATE_INFERRED /* sampled; the times of the changes bound the rate */
} capture_origin;

typedef struct {
    const char *format; /* "sigrok", "vcd" or "csv" */
    capture_origin origin;
    /* A true duration differs from the measured one by less than this. An inferred one only ever
       shrinks as the file is read, and is LCDB_NEVER until two changes have been seen. */
    lcdb_ns resolution;
    lcdb_ns time;   /* the latest time read: the recording's end after CAPTURE_END */
    uint64_t done;  /* progress, out of `total` */
    uint64_t total; /* 0 for a pipe */
} capture_info;

/* Reads the header. NULL on failure, when the source has been closed. */
capture *capture_open_source(const capture_source *source, capture_error *error);
void capture_close(capture *file);

/* "24M", "200 kHz" or "1000000", from 1 Hz to 1 THz. */
bool capture_parse_rate(const char *text, uint64_t *hertz);
/* Overrides what the file says or implies. Call it before capture_connect(). */
void capture_set_sample_rate(capture *file, uint64_t hertz);

/*
 * Finds each pin's channel: by `choices` (NULL, or "PIN=CHANNEL,..." as --pins takes it), else by
 * its usual names in any letter case. If the file has one channel and nothing matches, the first
 * pin gets it. It fails, naming the file's channels, if a required pin or every pin is missing.
 * `connected` gets a bit for each pin found; the others read as floating. After a failure it
 * may be called again. It takes 16 pins at most.
 */
bool capture_connect(capture *file, const capture_pin *pins, size_t count, const char *choices,
                     uint16_t *connected, capture_error *error);

/*
 * The steps of capture_connect(), for a caller that finds missing pins by what the wires do:
 * capture_find(), as often as wanted; perhaps capture_add_spares(); then capture_keep().
 */
typedef struct {
    const capture_pin *pins;
    size_t count;
    const char *choices;
    uint32_t by_name;   /* bit i: pin i may be found by its usual names */
    uint32_t sharing;   /* it may be given another pin's channel */
    uint32_t on_output; /* it may be given an adapter's Q0 to Q7, */
    bool outputs_win;   /* even where a channel has that name */
} capture_query;

typedef struct {
    uint32_t chosen;               /* bit i: the choices speak of pin i */
    lcdb_pin at[CAPTURE_MAX_PINS]; /* its wire, which is i unless shared; an output; or none */
} capture_found;

/* Fails only for a bad choice, or a name that two channels have. */
bool capture_find(capture *file, const capture_query *query, capture_found *found,
                  capture_error *error);

/* Frees the wires that are not in `wires`, and gives those above them to the channels that have
 * none, in the file's order, until `most` are in use. Returns all that are. A spare that holds no
 * level, such as a column of volts, is undefined. */
uint64_t capture_add_spares(capture *file, uint64_t wires, unsigned most);

/* Reads these wires alone from now on. It may be called again with fewer. Spares stay so only if
 * all are kept. */
bool capture_keep(capture *file, uint64_t wires, capture_error *error);

/* "RS, E, P1[7:0], and 3 more", for a message. Returns `list`. */
const char *capture_list_channels(const capture *file, char list[CAPTURE_LIST_SIZE]);

/* The channel of a wire, as printable UTF-8, or NULL. */
const char *capture_channel_of(const capture *file, size_t pin);

/* Whether that channel lies in a VCD scope of this name, at the top. */
bool capture_is_in_scope(const capture *file, size_t pin, const char *scope);

/* First the starting levels, then each change of a connected pin. Times never decrease. */
capture_status capture_next(capture *file, capture_change *change, capture_error *error);

/* The same for all wires. Those that are not connected read as low. */
capture_status capture_next_wide(capture *file, capture_wide_change *change, capture_error *error);

capture_info capture_describe(const capture *file);

/* Calls `report` after each megabyte or so, even where nothing changes. False cancels: the
 * reading then fails. */
void capture_watch(capture *file, bool (*report)(void *user, uint64_t done, uint64_t total),
                   void *user);

#endif
