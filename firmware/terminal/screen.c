#include "screen.h"

#include "hd44780.h"
#include "pic12f675.h"

/* A real clear or home takes as long as three bytes on the wire. Up to this many prints or shifts
 * are undone one by one instead; more of them have left enough spare time to pay for it. */
#define UNDO_LIMIT 4
#define TOO_MANY   (UNDO_LIMIT + 1)

#define UNKNOWN_ADDRESS 0
#define SHIFT_LEFT      (HD44780_SHIFT | HD44780_SHIFT_DISPLAY)
#define SHIFT_RIGHT     (SHIFT_LEFT | HD44780_SHIFT_RIGHT)

uint8_t screen_last_row;
uint8_t screen_columns;
uint8_t screen_row;
uint8_t screen_column;
uint8_t screen_style;
uint8_t screen_glyph_address;
uint8_t screen_byte;

/* Addresses are held as the instruction that sets them. */
static uint8_t address_counter;
static uint8_t address;

/* The cells printed since the last clear. The count stops at TOO_MANY. */
static uint8_t printed[TOO_MANY];
static uint8_t prints;

/* Net shifts to the right, plus TOO_MANY. From either end of its range it becomes 0, and stays. */
static uint8_t shifts;
#define SHIFTED_TOO_FAR() (shifts == 0)

static void send_address(void)
{
#ifdef SCREEN_SEEKS_BY_CALL
    if (address == address_counter) {
        return;
    }
#endif
    address_counter = address;
    hd44780_command(address_counter);
}

/* Every character passes through this. A call costs 4 of its 175 us, and saves 8 words. */
#ifdef SCREEN_SEEKS_BY_CALL
#define SEEK() send_address()
#else
#define SEEK()                                                                                     \
    do {                                                                                           \
        if (address != address_counter) {                                                          \
            send_address();                                                                        \
        }                                                                                          \
    } while (0)
#endif

void screen_show_cursor(void)
{
    address = screen_column | HD44780_DDRAM_ADDRESS;
    if (BITS(screen_row).b0) {
        address |= HD44780_SECOND_LINE;
    }
    if (BITS(screen_row).b1) {
        address += screen_columns;
    }
    SEEK();
}

void screen_put(void)
{
    if (prints != TOO_MANY) {
        FSR = (uint8_t)printed;
        FSR += prints;
        INDF = address;
        prints++;
    }
    address_counter++;
    hd44780_write(screen_byte);
}

void screen_put_glyph_row(void)
{
    address = screen_glyph_address;
    SEEK();
    hd44780_write(screen_byte);
    address_counter++;
    screen_glyph_address++;
    if (BITS(screen_glyph_address).b7) {
        screen_glyph_address = HD44780_CGRAM_ADDRESS;
        address_counter = UNKNOWN_ADDRESS;
    }
}

void screen_send_style(void)
{
    hd44780_command(screen_style);
}

void screen_shift(void)
{
    hd44780_command(screen_byte);
    if (!SHIFTED_TOO_FAR()) {
        if (BITS(screen_byte).b2) {
            shifts++;
        } else {
            shifts--;
        }
        if (shifts == 2 * TOO_MANY) {
            shifts = 0;
        }
    }
}

static void note_real_home(void)
{
    shifts = TOO_MANY;
    address_counter = HD44780_DDRAM_ADDRESS;
}

void screen_home(void)
{
    if (SHIFTED_TOO_FAR()) {
        hd44780_command(HD44780_HOME);
        note_real_home();
    }
    for (; shifts > TOO_MANY; shifts--) {
        hd44780_command(SHIFT_LEFT);
    }
    for (; shifts != TOO_MANY; shifts++) {
        hd44780_command(SHIFT_RIGHT);
    }
    screen_row = 0;
    screen_column = 0;
}

void screen_clear(void)
{
    if (prints == TOO_MANY || SHIFTED_TOO_FAR()) {
        hd44780_command(HD44780_CLEAR);
        note_real_home();
        prints = 0;
    }
    /* In the order of printing, so that neighbours need no address between them. Neither the
     * driver nor an interrupt disturbs FSR. */
    for (FSR = (uint8_t)printed; prints != 0; prints--) {
        address = INDF;
        FSR++;
        SEEK();
        address_counter++;
        hd44780_write(' ');
    }
    screen_home();
}

void screen_restart(void)
{
    address = 0;
    if (BITS(screen_last_row).b0) {
        BITS(address).b3 = 1; /* HD44780_TWO_LINES */
    }
    hd44780_restart(address);
    note_real_home();
    prints = 0;
}

void screen_init(void)
{
    HD44780_WAIT_US(HD44780_POWER_UP_US);
    screen_restart();

    /* CGRAM powers up holding rubbish. */
    screen_byte = 0;
    screen_glyph_address = HD44780_CGRAM_ADDRESS;
    do {
        screen_put_glyph_row();
    } while (address_counter != UNKNOWN_ADDRESS);

    screen_home();
    screen_show_cursor();
    screen_style = HD44780_DISPLAY_CONTROL | HD44780_DISPLAY_ON | HD44780_CURSOR_ON;
    screen_send_style();
}
