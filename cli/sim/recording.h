/* A capture file as the waveform that --drive replays. */
#ifndef CLI_SIM_RECORDING_H
#define CLI_SIM_RECORDING_H

#include "capture/file.h"
#include "core/command.h"
#include "lcdbench/replay.h"

/* All zeros may be closed. */
typedef struct {
    capture *file;
    const char *path;
    lcdb_ns limit;
    lcdb_ns origin;
    uint16_t rest;        /* the pins that are high on an idle link */
    capture_change first; /* held back while they rest */
    bool first_is_due;
    bool failed; /* the error has been printed */
} sim_recording;

/* Opens --drive, as --pins and --sample-rate say. The struct must stay where it is. */
bool sim_recording_open(sim_recording *recording, const cli_arguments *arguments, lcdb_link link,
                        lcdb_recording *waveform);
void sim_recording_close(sim_recording *recording);

#endif
