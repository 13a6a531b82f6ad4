/* Lists the screens that a display shows, each as it stood when it was complete.
 *
 * A screen is complete when the program is about to erase, shift or hide it, when a cell is about
 * to be written for the second time, and when the display has rested. Text that only grows replaces
 * its own entry. A blank screen is not listed. */
#ifndef RIG_SCREENS_H
#define RIG_SCREENS_H

#include "parts/display.h"
#include "verdict.h"

#define RIG_REST_NS (50 * LCDB_MS)

/* Told of each complete screen that differs from the last, even past the end of the list. */
typedef struct {
    void (*shown)(void *user, const lcdb_screen *screen);
    void *user;
} rig_viewer;

typedef struct {
    rig_viewer viewer;
    lcdb_ns last_write;
    lcdb_ns last_news; /* when the latest different screen was complete; 0 before the first */

    /* Set `wants_last` to have the next complete screen kept as the run's last. */
    bool wants_last;
    bool has_last;
    lcdb_screen last;
    lcdb_screen last_meant;

    /* Private. */
    const lcdb_display *display;
    rig_verdict *verdict;
    uint64_t written[2][2]; /* by controller: the cells written since the last look */
    bool shifts_on_write[2];
    bool unseen;
    bool erased; /* since the last entry */
} rig_screens;

/* Becomes the display's watcher, and fills the verdict's list. It keeps `viewer`. */
void rig_screens_watch(rig_screens *screens, lcdb_display *display, rig_verdict *verdict);

/* Lists the present screen if it has rested. */
void rig_screens_look(rig_screens *screens, lcdb_ns now);

/* Sets the verdict's `screen` and `meant`, and ends its list. It may be a copy of the first. */
void rig_screens_end(const rig_screens *screens, lcdb_ns now, rig_verdict *verdict);

#endif
