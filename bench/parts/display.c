#include "parts/display.h"

#include <string.h>

#include "inline.h"

#define EYE_NS (10 * LCDB_MS)

enum {
    PIN_E = 1 << LCDB_SIGNAL_E,
    PIN_E2 = 1 << LCDB_SIGNAL_E2,
    PIN_RW = 1 << LCDB_SIGNAL_RW,
    PIN_LIGHT = 1 << LCDB_SIGNAL_BACKLIGHT,
    PIN_VCC = 1 << LCDB_SIGNAL_VCC,
    PINS_SHARED = PIN_E - 1,
    PINS_OF_BUS = PINS_SHARED | PIN_E | PIN_E2
};

_Static_assert(PIN_E == LCDB_HD44780_E && PIN_RW == LCDB_HD44780_RW, "signals are the pins' bits");

static void report(void *user, const lcdb_violation *original)
{
    const lcdb_display_half *half = user;
    const lcdb_display *display = half->owner;
    lcdb_violation violation = *original;
    violation.time += display->powered_at;
    if (half != display->half && violation.pin && strcmp(violation.pin, "E") == 0) {
        violation.pin = "E2";
    }
    display->options.reporter.report(display->options.reporter.user, &violation);
}

static void trace(void *user, const lcdb_hd44780_event *original)
{
    const lcdb_display *display = ((const lcdb_display_half *)user)->owner;
    lcdb_hd44780_event event = *original;
    event.time += display->powered_at;
    display->options.tracer.trace(display->options.tracer.user, &event);
}

static void preview(void *user, const lcdb_hd44780_event *original)
{
    const lcdb_display_half *half = user;
    const lcdb_display *display = half->owner;
    if (display->watcher.writing) {
        lcdb_hd44780_event event = *original;
        event.time += display->powered_at;
        display->watcher.writing(display->watcher.user, &event, half != display->half);
    }
}

static bool restart(lcdb_display *display, lcdb_ns now)
{
    bool valid = true;
    display->powered_at = now;
    display->is_new = true;
    for (unsigned i = 0; i < display->controllers; i++) {
        lcdb_display_half *half = &display->half[i];
        lcdb_hd44780_options options = display->options;
        options.rows /= display->controllers;
        options.reporter = (lcdb_reporter){options.reporter.report ? report : NULL, half};
        options.tracer = (lcdb_hd44780_tracer){options.tracer.trace ? trace : NULL, half};
        options.preview = (lcdb_hd44780_tracer){preview, half};
        valid = lcdb_hd44780_init(half->lcd, &options) && valid;
    }
    return valid;
}

void lcdb_display_set_power(lcdb_display *display, lcdb_ns now, bool on)
{
    if (display->powered && display->watcher.darkening) {
        display->watcher.darkening(display->watcher.user, now);
    }
    /* A recording may begin in mid-run, but not begin again so. */
    display->options.mid_run = display->options.mid_run && now == 0 && on;
    display->options.sample_period = display->half[0].lcd->options.sample_period;
    display->powered = on;
    display->part.due = now;
    restart(display, now);
}

double lcdb_display_brightness(const lcdb_display *display, lcdb_ns now)
{
    const double level = display->levels.high & PIN_LIGHT ? 1 : 0;
    const lcdb_ns held = now - display->light_since;
    if (held >= EYE_NS) {
        return level;
    }
    return display->light + (level - display->light) * (double)(int64_t)held * (1.0 / EYE_NS);
}

static ALWAYS_INLINE uint16_t pins_of_half(unsigned pins, unsigned half)
{
    return (uint16_t)((pins & PINS_SHARED) | (pins >> half & PIN_E));
}

static ALWAYS_INLINE void give_pins(lcdb_display *display, unsigned half, lcdb_ns now,
                                    lcdb_levels levels)
{
    lcdb_hd44780 *lcd = display->half[half].lcd;
    const lcdb_drive *in = &display->part.in;
    if ((in->pull_up & in->pull_down) >> half & PIN_E) {
        lcdb_hd44780_excuse_strobe(lcd);
    }
    lcdb_hd44780_set_pins(lcd, now - display->powered_at,
                          (lcdb_levels){pins_of_half(levels.high, half),
                                        pins_of_half(levels.undefined, half),
                                        pins_of_half(levels.floating, half)});
}

static NEVER_INLINE void answer(lcdb_display *display, lcdb_ns now)
{
    lcdb_part *part = &display->part;
    for (unsigned half = 0; half < display->controllers; half++) {
        const lcdb_hd44780 *lcd = display->half[half].lcd;
        const lcdb_ns time = now - display->powered_at;
        const lcdb_ns next = lcdb_hd44780_next_output(lcd, time);
        part->out = lcdb_drive_both(
            part->out, lcdb_levels_drive(lcdb_hd44780_output(lcd, time), LCDB_HD44780_DB));
        part->due = lcdb_earlier(part->due, next == LCDB_NEVER ? next : next + display->powered_at);
    }
}

static void step(lcdb_part *part, lcdb_ns now)
{
    lcdb_display *display = (lcdb_display *)part;
    lcdb_drive in = lcdb_drive_both(part->in, display->unwired);
    const bool may_read = !(in.low & PIN_RW) && !display->options.recording;
    if (may_read) { /* a pull-up does not fight the display, and reads as a floating pin does */
        in.pull_up &= (uint16_t)~LCDB_HD44780_DB;
    }
    lcdb_levels levels = lcdb_drive_levels(in);
    if ((levels.high ^ display->levels.high) & PIN_VCC) {
        lcdb_display_set_power(display, now, levels.high & PIN_VCC);
    }
    if (!display->powered) {
        levels.high &= (uint16_t)~PIN_LIGHT;
    }

    const lcdb_levels was = display->levels;
    const unsigned changed = (unsigned)(levels.high ^ was.high) |
                             (unsigned)(levels.undefined ^ was.undefined) |
                             (unsigned)(levels.floating ^ was.floating);
    if (changed & PIN_LIGHT) {
        display->light = lcdb_display_brightness(display, now);
        display->light_since = now;
    }
    if (changed & (PIN_E | PIN_E2 | PIN_LIGHT)) {
        display->last_activity = now;
    }
    display->levels = levels;
    part->out = (lcdb_drive){0};
    part->due = LCDB_NEVER;
    if (!display->powered) {
        return;
    }
    if ((changed & PINS_OF_BUS) || display->is_new) {
        display->is_new = false;
        give_pins(display, 0, now, levels);
        if (display->controllers == 2) {
            give_pins(display, 1, now, levels);
        }
    }
    if (may_read) {
        answer(display, now);
    }
}

/* A read that is early, but not too early for a typical display, gets the answer. */
static void sampled(lcdb_part *part, lcdb_ns time)
{
    const lcdb_display *display = (const lcdb_display *)part;
    for (unsigned half = 0; half < display->controllers; half++) {
        lcdb_hd44780 *lcd = display->half[half].lcd;
        const lcdb_ns now = time - display->powered_at;
        const unsigned pins = lcdb_hd44780_output(lcd, now).undefined;
        const lcdb_levels soon = lcdb_hd44780_output(lcd, lcdb_hd44780_next_output(lcd, now));
        if (pins && (lcdb_hd44780_read(lcd, now) & pins) == soon.high) {
            part->out = lcdb_levels_drive(soon, LCDB_HD44780_DB);
        }
    }
}

bool lcdb_display_init(lcdb_display *display, const lcdb_hd44780_options *options, uint16_t wired,
                       lcdb_hd44780 *first)
{
    memset(display, 0, sizeof *display);
    display->part = (lcdb_part){.step = step,
                                .sampled = sampled,
                                .senses = wired,
                                .drives = wired & PIN_RW ? wired & LCDB_HD44780_DB : 0,
                                .due = LCDB_NEVER};
    display->options = *options;
    display->options.cannot_read = options->cannot_read || !(wired & PIN_RW);
    display->controllers = options->rows == 4 && options->columns > 20 ? 2 : 1;
    display->half[0] = (lcdb_display_half){first ? first : &display->own[0], display};
    display->half[1] = (lcdb_display_half){&display->own[1], display};
    display->unwired =
        (lcdb_drive){.low = (uint16_t)(~wired & PIN_RW), .high = (uint16_t)(~wired & PIN_LIGHT)};
    display->powered = !(wired & PIN_VCC);
    display->light = wired & PIN_LIGHT ? 0 : 1;
    display->levels.high = display->unwired.high;
    return restart(display, 0);
}

/* The lower controller's rows go under the upper's. The glyphs are the upper's. */
static void stack_halves(lcdb_screen *screen, const lcdb_screen *lower)
{
    memcpy(screen->codes[2], lower->codes, 2 * sizeof lower->codes[0]);
    memcpy(screen->stored[2], lower->stored, 2 * sizeof lower->stored[0]);
    screen->rows = 4;
    screen->display_on |= lower->display_on;
    screen->uninitialised &= lower->uninitialised;
    if (!screen->underline && !screen->blink && (lower->underline || lower->blink)) {
        screen->cursor_on_screen = lower->cursor_on_screen;
        screen->cursor_row = (uint8_t)(lower->cursor_row + 2);
        screen->cursor_column = lower->cursor_column;
        screen->underline = lower->underline;
        screen->blink = lower->blink;
    }
}

static void look(const lcdb_display *display, lcdb_ns now, lcdb_screen *screen,
                 void (*of_controller)(const lcdb_hd44780 *lcd, lcdb_screen *screen))
{
    of_controller(display->half[0].lcd, screen);
    if (display->controllers == 2) {
        lcdb_screen lower;
        of_controller(display->half[1].lcd, &lower);
        stack_halves(screen, &lower);
    }
    screen->backlight = lcdb_display_brightness(display, now) > 0.5;
    screen->uninitialised = screen->uninitialised && display->powered;
}

void lcdb_display_screen(const lcdb_display *display, lcdb_ns now, lcdb_screen *screen)
{
    look(display, now, screen, lcdb_hd44780_screen);
}

void lcdb_display_meant(const lcdb_display *display, lcdb_ns now, lcdb_screen *screen)
{
    look(display, now, screen, lcdb_hd44780_meant);
}
