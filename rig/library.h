/* liblcd675, set up to talk to the module on a rig. */
#ifndef RIG_LIBRARY_H
#define RIG_LIBRARY_H

#include "rig.h"

#include <lcd675.h>

/* The settings that the module would start with now: the jumper makes the UART ignore its own. */
lcd675_settings rig_stored_settings(const lcd_rig *rig);

/* lcd675_init() with the module's size, ROM and dialect. */
void rig_init_library(const lcd_rig *rig, lcd675 *library, const lcd675_port *port);

/* After bytes that the library did not send: tells it where the cursor is, which glyphs are on the
 * screen, and which of those are its own letters. It sends nothing. */
void rig_take_over_screen(const lcd_rig *rig, lcd675 *library);

/* Moves the cursor to a cell of the glass, however the display is shifted. */
lcd675_status rig_point_at(lcd675 *library, const lcdb_screen *screen, unsigned row,
                           unsigned column);

lcd675_cursor_style rig_cursor_style(const lcdb_screen *screen);

#endif
