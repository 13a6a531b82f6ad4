/* What --pins and the channels' names tell of a recording's wiring. */
#ifndef RIG_CAPTURE_PINS_H
#define RIG_CAPTURE_PINS_H

#include "capture/capture.h"
#include "guess/wiring.h"
#include "verdict.h"

typedef struct {
    guess_told told; /* its pins are the file's wires */
    uint64_t wires;  /* to be read: those of `told`, and the spares if anything is left to guess */
    bool is_whole;   /* nothing is left to guess, but perhaps the size */
    bool has_named_size; /* `told` has its size from a channel called E2 */
} rig_channels;

/* `channels->told` comes with what --via and --size say. */
bool rig_find_channels(rig_channels *channels, capture *file, const char *choices,
                       capture_error *error);

/* Says that neither the names nor the wires' activity gave a wiring. */
void rig_refuse_channels(const rig_channels *channels, const capture *file, capture_error *error);

/* Fills `pins` from the wiring, whose pins are the file's wires. */
void rig_name_channels(rig_setup *setup, const capture *file);

/* The wires that a wiring uses. */
uint64_t rig_wires_of(const lcdb_wiring *wiring);

#endif
