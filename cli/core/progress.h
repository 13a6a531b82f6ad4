/* One line on standard error that says how far a long job has come, if that is a terminal. */
#ifndef CLI_CORE_PROGRESS_H
#define CLI_CORE_PROGRESS_H

#include "core/message.h"

/* Replaces the line. It must not quote a user's text. */
void cli_progress(const char *format, ...) CLI_PRINTF(1, 2);

/* Takes the line away, so that something else can be printed. Errors and notes do so themselves. */
void cli_progress_clear(void);

#endif
