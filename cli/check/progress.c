#include "check/progress.h"

#include <inttypes.h>
#include <unistd.h>

#define MEGABYTE UINT64_C(1000000)
/* A tenth of a second of reading, or less. A smaller file shows nothing. */
#define STEP (8 * MEGABYTE)

static uint64_t shown; /* bytes; 0 while the line is blank */

static bool show(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    if (done < shown + STEP) {
        return true;
    }
    shown = done;
    fprintf(stderr, "\rreading: %" PRIu64 " MB", done / MEGABYTE);
    if (total >= done) {
        fprintf(stderr, " of %" PRIu64 " (%.0f%%)", total / MEGABYTE,
                100.0 * (double)done / (double)total);
    }
    return true;
}

void progress_watch(capture *file)
{
    if (isatty(STDERR_FILENO)) {
        capture_watch(file, show, NULL);
    }
}

void progress_clear(void)
{
    if (shown != 0) {
        fputs("\r\033[K", stderr);
        shown = 0;
    }
}
