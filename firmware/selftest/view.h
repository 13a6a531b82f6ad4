/* Draws on the first 16 cells of the first two rows, which nearly every display has. */
#ifndef VIEW_H
#define VIEW_H

#include <stdint.h>

/* Waits for the display's power-up, and starts it. */
void view_init(void);

/* Lights every dot of every cell, whatever the display's size and ROM. */
void view_fill(void);

/* A screen is the top row, the bottom row, and the end. */
void view_top(void);
void view_bottom(void);
void view_end(void);

void view_put(uint8_t code);

#endif
