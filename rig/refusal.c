#include "refusal.h"

#include <stdarg.h>
#include <stdio.h>

bool rig_refuse(char message[RIG_MESSAGE_SIZE], const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(message, RIG_MESSAGE_SIZE, format, values);
    va_end(values);
    return false;
}
