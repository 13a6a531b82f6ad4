/* Why rig/ refuses what a user asked for: one line, which may quote the user's text. */
#ifndef RIG_REFUSAL_H
#define RIG_REFUSAL_H

#include "program.h"

/* Writes the message and returns false, so that a check can end with `return rig_refuse(...)`. */
bool rig_refuse(char message[RIG_MESSAGE_SIZE], const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
