#include "core/progress.h"

#include <stdarg.h>
#include <unistd.h>

static bool is_shown;

void cli_progress(const char *format, ...)
{
    if (isatty(STDERR_FILENO)) {
        va_list values;
        va_start(values, format);
        fputc('\r', stderr);
        vfprintf(stderr, format, values);
        va_end(values);
        is_shown = true;
    }
}

void cli_progress_clear(void)
{
    if (is_shown) {
        fputs("\r\033[K", stderr);
        is_shown = false;
    }
}
