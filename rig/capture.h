/* Judges a recording. The capture is a part that drives the nets of the same panel as a program.
 *
 *     job = calloc(1, sizeof *job);
 *     rig_capture_prepare(job, &request, &error);
 *     rig_capture_open(job, file, &watch, &error);
 *     while (rig_capture_step(job, &error) < RIG_CAPTURE_FINISHED) { ... }
 *     rig_watch_conclude(&watch, &verdict);
 *     rig_capture_explain(job, &verdict);
 *
 * The file is read once. Its opening is kept in memory until the pins, the sample rate and the way
 * it starts are known. capture_describe() gives the progress. To cancel, stop stepping; nothing
 * needs closing but the file. It calls no operating system. */
#ifndef RIG_CAPTURE_H
#define RIG_CAPTURE_H

#include <lcdbench/vcd.h>

#include "capture_part.h"
#include "capture_pins.h"
#include "json_writer.h"
#include "watch.h"

/* The changes that are kept while the pins are being guessed. */
#define RIG_OPENING_MAX (1 << 18)

typedef enum {
    RIG_START_AUTO,
    RIG_START_POWER_UP,
    RIG_START_MID_RUN
} rig_start;

/* As --start and the JSON spell them; ends with NULL. */
extern const char *const rig_start_names[];

/* The texts are the command's options, as typed, or NULL. `pins` must outlive the job. */
typedef struct {
    const char *pins;
    const char *via;
    const char *size;
    const char *sample_rate;
    rig_start start;
    lcdb_hd44780_options display; /* only `supply`, `clock` and `rom` */
    lcdb_writer vcd;              /* gets the wires under their signals' names; may be zeros */
} rig_capture_request;

typedef enum {
    RIG_CAPTURE_GOING,
    RIG_CAPTURE_LATER, /* the source has nothing ready: step again when it has */
    RIG_CAPTURE_BUILT, /* once: the watch has its circuit and its panel, and no time has passed */
    RIG_CAPTURE_FINISHED,
    RIG_CAPTURE_FAILED
} rig_capture_status;

/* It takes 9 MB, of which a file with named pins touches little. It must not be copied or moved. */
typedef struct {
    /* Private. */
    rig_capture_request request;
    capture *file;
    rig_watch *watch;
    uint64_t hertz;
    bool is_built;
    bool has_ended;

    rig_channels channels;
    guess_result found; /* its pins are the file's wires */
    rig_setup rival;    /* of a tie */
    unsigned guessed;
    const lcdb_board_info *board; /* if `sim --vcd` recorded it */
    capture_info info;            /* as it stood after the opening */
    lcdb_ns sample_period;        /* likewise; 0 if times are exact */
    bool mid_run;
    bool stands_in; /* the simulation had no backpack, so ours acknowledges by itself */

    lcdb_circuit circuit;
    rig_capture_part part;
    lcdb_panel panel;
    lcdb_vcd copy;
    bool began_powered;
    uint64_t power_ups;
    lcdb_ns same_byte_at; /* when a backpack's byte first raised E and changed RS or R/W */

    uint64_t skipped_wires; /* those that changed in what the opening had no room for */
    lcdb_ns skipped_until;  /* 0 unless the display's were among them */
    uint8_t column[CAPTURE_MAX_WIRES];
    uint64_t columns_high;
    guess_wiring guess;
    size_t played;
    size_t opening_length;
    capture_wide_change opening[RIG_OPENING_MAX];
} rig_capture;

/* Reads the options that need no file. `job` is all zeros. */
bool rig_capture_prepare(rig_capture *job, const rig_capture_request *request,
                         capture_error *error);

/* `file` has just been opened, and stays the caller's. `watch` is new, with its options set. */
bool rig_capture_open(rig_capture *job, capture *file, rig_watch *watch, capture_error *error);

/* Reads a few thousand changes. */
rig_capture_status rig_capture_step(rig_capture *job, capture_error *error);

/* Adds the notes on the recording, and the lines that say what was not judged. */
void rig_capture_explain(const rig_capture *job, rig_verdict *verdict);

/* Adds the key "capture". */
void rig_capture_json(const rig_capture *job, rig_json *json);

#endif
