/* A recording in a file or a stream, with libzip for sigrok's sessions. */
#ifndef CLI_CAPTURE_FILE_H
#define CLI_CAPTURE_FILE_H

#include <stdio.h>

#include "capture/capture.h"

/* "-" is standard input. NULL on failure. */
capture *capture_open(const char *path, capture_error *error);
/* The same for a stream, which stays the caller's. */
capture *capture_open_stream(FILE *stream, capture_error *error);

#endif
