#include "screens.h"

#include <string.h>

#include "letters.h"

enum {
    CLEAR = 0x01,
    ENTRY_MODE = 0x04,
    ENTRY_SHIFTS = 0x01,
    DISPLAY_CONTROL = 0x08,
    DISPLAY_ON = 0x04,
    SHIFT_CURSOR = 0x10,
    SHIFT_DISPLAY = 0x18,
    SET_DDRAM_ADDRESS = 0x80
};

/* Whether every character of `part` stands in `whole` too. */
static bool is_within(const lcdb_screen *part, const lcdb_screen *whole)
{
    lcdb_screen filled = *part;
    for (unsigned row = 0; row < part->rows; row++) {
        for (unsigned column = 0; column < part->columns; column++) {
            if (filled.codes[row][column] == ' ') {
                filled.codes[row][column] = whole->codes[row][column];
            }
        }
    }
    const unsigned added = ~rig_glyphs_shown(part);
    for (unsigned glyph = 0; glyph < LCDB_GLYPHS; glyph++) {
        if (added >> glyph & 1) {
            memcpy(filled.glyphs[glyph], whole->glyphs[glyph], LCDB_GLYPH_ROWS);
        }
    }
    return rig_same_text(&filled, whole);
}

static bool is_blank(const lcdb_screen *screen)
{
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            if (screen->codes[row][column] != ' ') {
                return false;
            }
        }
    }
    return true;
}

/* The entry that stands `back` from the end, counted from 1; or NULL. */
static const lcdb_screen *entry(const rig_verdict *verdict, size_t back)
{
    return verdict->screen_count >= back ? &verdict->screens[verdict->screen_count - back].screen
                                         : NULL;
}

static bool is_unfinished_redraw(const rig_verdict *verdict, const lcdb_screen *screen)
{
    const lcdb_screen *latest = entry(verdict, 1);
    return latest && is_within(screen, latest) && !rig_same_text(screen, latest);
}

/* Returns whether the list has gained anything. */
static bool list(const rig_screens *screens, const lcdb_screen *screen, rig_verdict *verdict)
{
    const lcdb_screen *latest = entry(verdict, 1);
    if (is_blank(screen) || (latest && rig_same_text(screen, latest))) {
        return false;
    }
    if (screens->viewer.shown) {
        screens->viewer.shown(screens->viewer.user, screen);
    }
    if (latest && !screens->erased && is_within(latest, screen)) {
        verdict->screen_count--;
        latest = entry(verdict, 1);
        if (latest && rig_same_text(screen, latest)) { /* it was drawn again */
            return false;
        }
    } else if (verdict->screen_count == RIG_SCREENS_MAX) {
        verdict->screen_count--;
        verdict->screens_dropped++;
    }
    verdict->screens[verdict->screen_count++] = (rig_shown){screens->last_write, *screen};
    return true;
}

static void take(rig_screens *screens, lcdb_ns now)
{
    if (!screens->unseen) {
        return;
    }
    lcdb_screen screen;
    lcdb_display_screen(screens->display, now, &screen);
    const bool is_partial = is_unfinished_redraw(screens->verdict, &screen);
    if (screens->wants_last && !screens->has_last && !is_partial && !is_blank(&screen)) {
        screens->has_last = true;
        screens->last = screen;
        lcdb_display_meant(screens->display, now, &screens->last_meant);
    }
    if (list(screens, &screen, screens->verdict) && !is_partial) {
        screens->last_news = screens->last_write;
    }
    screens->erased = screens->erased && is_blank(&screen);
    screens->unseen = false;
    memset(screens->written, 0, sizeof screens->written);
}

void rig_screens_look(rig_screens *screens, lcdb_ns now)
{
    if (now - screens->last_write >= RIG_REST_NS) {
        take(screens, now);
    }
}

static void darkening(void *user, lcdb_ns time)
{
    rig_screens *screens = user;
    take(screens, time);
    screens->erased = true;
}

/* Returns whether it may change the text. */
static bool before_instruction(rig_screens *screens, const lcdb_hd44780_event *event,
                               unsigned controller)
{
    const unsigned code = event->value;
    if (code >= SET_DDRAM_ADDRESS || (code >= SHIFT_CURSOR && code < SHIFT_DISPLAY)) {
        return false;
    }
    if (code >= ENTRY_MODE && code < DISPLAY_CONTROL) {
        screens->shifts_on_write[controller] = code & ENTRY_SHIFTS;
        return false;
    }
    const bool is_control = code >= DISPLAY_CONTROL && code < SHIFT_CURSOR;
    if (code == CLEAR || (is_control && !(code & DISPLAY_ON))) {
        darkening(screens, event->time);
    } else if (!is_control) {
        take(screens, event->time);
    }
    return true;
}

static void writing(void *user, const lcdb_hd44780_event *event, unsigned controller)
{
    rig_screens *screens = user;
    rig_screens_look(screens, lcdb_later(event->time, screens->last_write));
    if (event->access == LCDB_HD44780_INSTRUCTION) {
        if (!before_instruction(screens, event, controller)) {
            return;
        }
    } else if (!event->cgram) {
        uint64_t *cells = &screens->written[controller][event->address / 64 % 2];
        const uint64_t cell = UINT64_C(1) << event->address % 64;
        if ((*cells & cell) || screens->shifts_on_write[controller]) {
            take(screens, event->time);
        }
        *cells |= cell;
    }
    screens->unseen = true;
    screens->last_write = event->time;
}

void rig_screens_watch(rig_screens *screens, lcdb_display *display, rig_verdict *verdict)
{
    *screens = (rig_screens){.viewer = screens->viewer, .display = display, .verdict = verdict};
    display->watcher = (lcdb_display_watcher){writing, darkening, screens};
}

void rig_screens_end(const rig_screens *screens, lcdb_ns now, rig_verdict *verdict)
{
    if (screens->has_last) {
        verdict->screen = screens->last;
        verdict->meant = screens->last_meant;
        return;
    }
    lcdb_display_screen(screens->display, now, &verdict->screen);
    lcdb_display_meant(screens->display, now, &verdict->meant);
    if (now - screens->last_write >= RIG_REST_NS ||
        !is_unfinished_redraw(verdict, &verdict->screen)) {
        list(screens, &verdict->screen, verdict);
    }
}
