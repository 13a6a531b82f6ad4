/* A portable driver for HD44780 character displays, in C90, with no allocation and no library.
 *
 * Add hd44780.c to the project, and supply two things:
 *
 *   hd44780_config.h   the switches below; what is not switched on is not compiled
 *   a port             the few hd44780_port_ functions that move the pins and wait
 *
 * No function is reentrant. An interrupt may come at any time, since every wait is a minimum.
 * docs/driver.md is the porting guide. */
#ifndef HD44780_H
#define HD44780_H

#ifdef __C51__ /* Keil's compiler has no stdint.h */
typedef unsigned char uint8_t;
#else
#include <stdint.h>
#endif

#include "hd44780_config.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The switches.
 *
 * HD44780_TICK_US, the unit of hd44780_port_wait, has no default. Nor has the size, HD44780_COLUMNS
 * and HD44780_ROWS: without it there is no hd44780_init and no hd44780_goto. */

#ifndef HD44780_BUS_BITS /* 4 or 8 */
#define HD44780_BUS_BITS 4
#endif
#ifndef HD44780_BUSY_FLAG /* R/W is wired: ask the display, rather than wait for the slowest one   \
                           */
#define HD44780_BUSY_FLAG 0
#endif
#ifndef HD44780_SHORT_START /* trust the display's own reset; this is right only at power-up */
#define HD44780_SHORT_START 0
#endif
#ifndef HD44780_TALL_FONT /* 5x10 dots, on a display with one row */
#define HD44780_TALL_FONT 0
#endif
#ifndef HD44780_SPLIT_ROW /* the one row is wired as two halves, as on most 16x1 displays */
#define HD44780_SPLIT_ROW 0
#endif
#ifndef HD44780_WITH_PRINT
#define HD44780_WITH_PRINT 0
#endif
#ifndef HD44780_WITH_GLYPHS
#define HD44780_WITH_GLYPHS 0
#endif
#ifndef HD44780_WITH_READ /* needs HD44780_BUSY_FLAG */
#define HD44780_WITH_READ 0
#endif
#ifndef HD44780_PORT_BUFFERS /* the port collects strobes, and sends many at once over a bus */
#define HD44780_PORT_BUFFERS 0
#endif

/* The timed wait after a byte. A KS0066U takes 61.1 us at its slowest, and an HD44780U 52.6. */
#ifndef HD44780_EXECUTION_US
#define HD44780_EXECUTION_US 62
#endif

/* The least time that passes anyway between two bytes: from E's fall at the end of one to E's first
 * rise in the next. A lone nibble of the start counts as a byte, and the two nibbles of one byte
 * need no gap. From HD44780_EXECUTION_US up, the driver leaves that wait out. */
#ifndef HD44780_PORT_GAP_US
#define HD44780_PORT_GAP_US 0
#endif

/* Instructions, each followed by the bits that may be ORed into it. */
#define HD44780_CLEAR           0x01
#define HD44780_HOME            0x02
#define HD44780_ENTRY_MODE      0x04
#define HD44780_INCREMENT       0x02
#define HD44780_SHIFT_ON_WRITE  0x01
#define HD44780_DISPLAY_CONTROL 0x08
#define HD44780_DISPLAY_ON      0x04
#define HD44780_CURSOR_ON       0x02
#define HD44780_BLINK_ON        0x01
#define HD44780_SHIFT           0x10
#define HD44780_SHIFT_DISPLAY   0x08
#define HD44780_SHIFT_RIGHT     0x04
#define HD44780_SHIFT_LEFT      0x00
#define HD44780_FUNCTION_SET    0x20
#define HD44780_EIGHT_BITS      0x10
#define HD44780_TWO_LINES       0x08
#define HD44780_FONT_5X10       0x04
#define HD44780_CGRAM_ADDRESS   0x40
#define HD44780_DDRAM_ADDRESS   0x80

/* DDRAM in two-line mode. In one-line mode it is one run of twice as many cells. */
#define HD44780_SECOND_LINE 0x40
#define HD44780_LINE_CELLS  40

/* Waits, for the slowest oscillator that the data sheet allows (190 kHz). */
#define HD44780_POWER_UP_US    40000
#define HD44780_FIRST_WAKE_US  4100
#define HD44780_SECOND_WAKE_US 100
#define HD44780_CLEAR_US       2600 /* not in the data sheet: 2.4 +-0.2 ms has been measured */
#define HD44780_ADDRESS_US     8    /* tADD: the address counter moves this long after busy ends */

/* The port. A strobe sets RS, R/W and the data, waits 60 ns, holds E high for 460 ns, and ends
 * 1,200 ns or more before the next one does: that serves 3.3 V and the common clones too. */

#define HD44780_RS 0x08

/* Makes E low, then the other pins outputs. Only hd44780_init calls it. */
void hd44780_port_init(void);

/* Waits for at least `ticks` (1-255) times HD44780_TICK_US. */
void hd44780_port_wait(uint8_t ticks);

#if HD44780_BUS_BITS == 4
/* Strobes bits 7-4 into DB7-DB4, with bit 3 on RS. Bits 2-0 mean nothing. */
void hd44780_port_nibble(uint8_t bits);
#else
/* Strobes a byte into DB7-DB0. `rs` is 0 or HD44780_RS. */
void hd44780_port_byte(uint8_t bits, uint8_t rs);
#endif

#if HD44780_BUSY_FLAG
/* One strobe with R/W high and the data pins let go. Returns DB7-DB0 as they stood just before E
 * fell; on a 4-bit bus, bits 3-0 may hold anything. The next write takes the pins back. */
uint8_t hd44780_port_read(uint8_t rs);
#endif

#if HD44780_PORT_BUFFERS
/* Returns once every collected strobe has reached the display. The driver calls it before it waits
 * and before it returns. If the bus fails, the port sets hd44780_error_, and sends nothing more
 * until the driver has cleared that. */
void hd44780_port_flush(void);
#endif

/* `us` is a constant, at most 255 ticks. */
#define HD44780_WAIT_US(us)                                                                        \
    hd44780_port_wait((uint8_t)(((unsigned long)(us) + HD44780_TICK_US - 1) / HD44780_TICK_US))

/* Errors. Only the busy flag or a port that buffers can show one. From then on, nothing is written
 * and reads give 0, until the display is started again. */

#define HD44780_OK        0
#define HD44780_NO_ANSWER 1 /* missing, unpowered or miswired */

#if HD44780_BUSY_FLAG || HD44780_PORT_BUFFERS
extern uint8_t hd44780_error_;
#define hd44780_error() ((uint8_t)hd44780_error_)
#else
#define hd44780_error() ((uint8_t)HD44780_OK)
#endif

/* Starting. */

#ifdef HD44780_COLUMNS
/* Sets the port up, waits for the display's power, and starts it: clear and on, with the cursor
 * hidden at (0, 0). Returns hd44780_error(). */
uint8_t hd44780_init(void);
#endif

#if !HD44780_SHORT_START
/* Starts the interface from any state of a powered display, even between two nibbles. `mode` is
 * 0, HD44780_TWO_LINES or HD44780_FONT_5X10. The display is left clear and off, with the address
 * incrementing. */
void hd44780_restart(uint8_t mode);
#endif

/* Writing. */

void hd44780_command(uint8_t instruction);

/* Writes one byte at the address counter: a character's code, or a row of a glyph. */
void hd44780_write(uint8_t value);

#define hd44780_clear() hd44780_command(HD44780_CLEAR)
#define hd44780_home()  hd44780_command(HD44780_HOME)

/* Bits outside an instruction's own are dropped, so that it never becomes another. */
#define HD44780_INSTRUCT_(instruction, bits, mask)                                                 \
    hd44780_command((uint8_t)((instruction) | ((bits) & (mask))))

/* Any of HD44780_INCREMENT and HD44780_SHIFT_ON_WRITE. */
#define hd44780_entry_mode(flags) HD44780_INSTRUCT_(HD44780_ENTRY_MODE, flags, 0x03)
/* Any of HD44780_DISPLAY_ON, HD44780_CURSOR_ON and HD44780_BLINK_ON. */
#define hd44780_display(flags) HD44780_INSTRUCT_(HD44780_DISPLAY_CONTROL, flags, 0x07)
/* HD44780_SHIFT_LEFT or HD44780_SHIFT_RIGHT. */
#define hd44780_shift_cursor(way) HD44780_INSTRUCT_(HD44780_SHIFT, way, HD44780_SHIFT_RIGHT)
#define hd44780_shift_display(way)                                                                 \
    HD44780_INSTRUCT_(HD44780_SHIFT | HD44780_SHIFT_DISPLAY, way, HD44780_SHIFT_RIGHT)
#define hd44780_ddram_address(address) HD44780_INSTRUCT_(HD44780_DDRAM_ADDRESS, address, 0x7F)
#define hd44780_cgram_address(address) HD44780_INSTRUCT_(HD44780_CGRAM_ADDRESS, address, 0x3F)

#ifdef HD44780_COLUMNS
/* Both count from 0. A row past the last wraps. A column past the last is a cell further along the
 * line of DDRAM, which a shift may bring into view. */
void hd44780_goto(uint8_t row, uint8_t column);
#endif

#if HD44780_WITH_PRINT
/* Writes each byte as a code of the display's ROM; glyph 0 is also code 8. Unlike hd44780_write, it
 * crosses from the first half of a split row to the second. */
void hd44780_print(const char *text);
#endif

#if HD44780_WITH_GLYPHS
#if HD44780_TALL_FONT
#define HD44780_GLYPH_ROWS 11
#else
#define HD44780_GLYPH_ROWS 8
#endif

/* Gives the character `value` (0-7; with the tall font 0, 2, 4 or 6) HD44780_GLYPH_ROWS rows of
 * dots, top first, bit 4 on the left. The cursor, which must be in DDRAM, stays where it is. */
void hd44780_glyph(uint8_t value, const uint8_t *rows);
#endif

/* Reading. */

#if HD44780_WITH_READ
/* Whether the display is busy now. This does not wait. */
uint8_t hd44780_busy(void);

/* The address counter, once the last instruction is done. */
uint8_t hd44780_address(void);

/* Reads one byte at the address counter, which moves on. After a write, set the address first: the
 * display would give a stale byte. */
uint8_t hd44780_read(void);
#endif

#ifdef __cplusplus
}
#endif
#endif
