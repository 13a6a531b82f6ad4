/* One line on standard error that says how far a long read has come, if that is a terminal. */
#ifndef CLI_CHECK_PROGRESS_H
#define CLI_CHECK_PROGRESS_H

#include "capture/file.h"

void progress_watch(capture *file);

/* Takes the line away, so that something else can be printed. */
void progress_clear(void);

#endif
