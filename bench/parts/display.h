/* A display module as a part: one HD44780 or, for a 40x4, two; the supply; and the backlight.
 * Its pins are the signals of wiring.h. It reports in the circuit's time, though each controller
 * counts its own from the latest power-up.
 *
 * An E that is pulled both ways is adrift: no program means its level, so that strobe is not
 * judged. */
#ifndef LCDBENCH_PARTS_DISPLAY_H
#define LCDBENCH_PARTS_DISPLAY_H

#include "circuit/circuit.h"
#include "lcdbench/hd44780.h"
#include "parts/wiring.h"

/* Told of what changes the glass. Each callback may be NULL. */
typedef struct {
    /* A write is about to be carried out, by controller 0 or 1. */
    void (*writing)(void *user, const lcdb_hd44780_event *event, unsigned controller);
    /* The power is about to go. */
    void (*darkening)(void *user, lcdb_ns time);
    void *user;
} lcdb_display_watcher;

typedef struct lcdb_display lcdb_display;

typedef struct {
    lcdb_hd44780 *lcd;
    lcdb_display *owner;
} lcdb_display_half;

struct lcdb_display {
    lcdb_part part;
    unsigned controllers;
    lcdb_display_half half[2];
    lcdb_display_watcher watcher;
    bool powered;
    lcdb_ns powered_at;
    lcdb_ns last_activity; /* the latest change of E or of the backlight */

    /* Private. */
    lcdb_hd44780_options options;
    lcdb_drive unwired; /* what stands in for the pins that are on no net */
    lcdb_levels levels;
    bool is_new;
    lcdb_ns light_since;
    double light;
    lcdb_hd44780 own[2];
};

/* `wired` has a bit for each signal that will be attached. `first` is where to keep the first
 * controller, or NULL. It has power from time 0, unless VCC is wired. False if an option is out of
 * range. */
bool lcdb_display_init(lcdb_display *display, const lcdb_hd44780_options *options, uint16_t wired,
                       lcdb_hd44780 *first);

/* Either way, the controllers start afresh. The circuit must settle next. */
void lcdb_display_set_power(lcdb_display *display, lcdb_ns now, bool on);

/* The backlight as an eye sees it, from 0 to 1: its mean over about the last 10 ms. */
double lcdb_display_brightness(const lcdb_display *display, lcdb_ns now);

/* What the glass shows, and what a forgiving display's would. */
void lcdb_display_screen(const lcdb_display *display, lcdb_ns now, lcdb_screen *screen);
void lcdb_display_meant(const lcdb_display *display, lcdb_ns now, lcdb_screen *screen);

#endif
