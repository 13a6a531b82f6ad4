/* The opening of a recording, from which its wiring, its size and its start are learnt. */
#ifndef RIG_CAPTURE_OPENING_H
#define RIG_CAPTURE_OPENING_H

#include "capture.h"

/* The changes of one step, and of the opening if nothing is to be guessed. */
#define RIG_CAPTURE_STEP 4096

void rig_opening_begin(rig_capture *job);

/* Reads one step more. RIG_CAPTURE_FINISHED once `found`, `guessed` and `mid_run` are settled. */
rig_capture_status rig_opening_read(rig_capture *job, capture_error *error);

/* Builds the circuit afresh, and gives it the first levels at time 0. */
bool rig_opening_build(rig_capture *job, const lcdb_hd44780_options *display, capture_error *error);

#endif
