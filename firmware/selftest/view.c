#include "view.h"

#include "hd44780.h"

#define COLUMNS    16
#define GLYPH_ROWS 8
#define ALL_CELLS  (2 * HD44780_LINE_CELLS)

/* The ports leave part of the display's time to their caller. */
#define WAIT() HD44780_WAIT_US(HD44780_EXECUTION_US)

static uint8_t column;

static void command(uint8_t instruction)
{
    hd44780_command(instruction);
    WAIT();
    column = 0;
}

void view_put(uint8_t code)
{
    hd44780_write(code);
    WAIT();
    column++;
}

void view_init(void)
{
    HD44780_WAIT_US(HD44780_POWER_UP_US);
    hd44780_restart(HD44780_TWO_LINES);
    command(HD44780_CGRAM_ADDRESS);
    do {
        view_put(0x1F);
    } while (column != GLYPH_ROWS);
    command(HD44780_DISPLAY_CONTROL | HD44780_DISPLAY_ON);
}

void view_fill(void)
{
    command(HD44780_DDRAM_ADDRESS);
    do {
        view_put(0);
    } while (column != ALL_CELLS);
}

/* Rows are overwritten rather than cleared, so that a screen drawn again does not flicker. */
void view_top(void)
{
    if (column == ALL_CELLS) {
        command(HD44780_CLEAR);
    }
    command(HD44780_DDRAM_ADDRESS);
}

void view_end(void)
{
    while (column < COLUMNS) {
        view_put(' ');
    }
}

void view_bottom(void)
{
    view_end();
    command(HD44780_DDRAM_ADDRESS | HD44780_SECOND_LINE);
}
