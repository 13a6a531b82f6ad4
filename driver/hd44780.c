/* SDCC drops no unused function and shares no local's RAM. So each feature has its switch, and the
 * innermost steps are macros: the smallest build is three functions, each one call above the port.
 */
#include "hd44780.h"

#if !defined(HD44780_TICK_US)
#error "hd44780_config.h must define HD44780_TICK_US"
#elif HD44780_TICK_US < 17
#error "HD44780_TICK_US must be 17 or more, so that 255 ticks last 4.1 ms"
#endif
#if HD44780_BUS_BITS != 4 && HD44780_BUS_BITS != 8
#error "HD44780_BUS_BITS must be 4 or 8"
#endif
#if HD44780_WITH_READ && !HD44780_BUSY_FLAG
#error "HD44780_WITH_READ needs HD44780_BUSY_FLAG"
#endif
#if HD44780_PORT_BUFFERS && HD44780_BUSY_FLAG
#error "a port that buffers cannot read the busy flag"
#endif
#if defined(HD44780_COLUMNS) && defined(HD44780_ROWS)
#if HD44780_ROWS != 1 && HD44780_ROWS != 2 && HD44780_ROWS != 4
#error "HD44780_ROWS must be 1, 2 or 4"
#elif HD44780_COLUMNS < 1 || HD44780_COLUMNS * HD44780_ROWS > 2 * HD44780_LINE_CELLS
#error "one controller drives 1 to 80 cells"
#elif (HD44780_TALL_FONT || HD44780_SPLIT_ROW) && HD44780_ROWS != 1
#error "HD44780_TALL_FONT and HD44780_SPLIT_ROW need a display with one row"
#elif HD44780_TALL_FONT && HD44780_SPLIT_ROW
#error "a split row is two lines, which cannot have the tall font"
#endif
#elif defined(HD44780_COLUMNS) || defined(HD44780_ROWS) || HD44780_SHORT_START ||                  \
    HD44780_SPLIT_ROW || HD44780_TALL_FONT
#error "hd44780_config.h must define both HD44780_COLUMNS and HD44780_ROWS"
#endif

/* The bus. */

#if HD44780_BUS_BITS == 4
#define WIDTH                  0
#define STROBE(bits)           hd44780_port_nibble((uint8_t)(bits))
#define SEND_INSTRUCTION(byte) (STROBE((byte) & ~HD44780_RS), STROBE((byte) << 4))
/* This shifts its argument in place. */
#define SEND_DATA(byte)                                                                            \
    (STROBE((byte) | HD44780_RS), (byte) = (uint8_t)((byte) << 4), STROBE((byte) | HD44780_RS))
#else
#define WIDTH                  HD44780_EIGHT_BITS
#define STROBE(bits)           hd44780_port_byte(bits, 0)
#define SEND_INSTRUCTION(byte) STROBE(byte)
#define SEND_DATA(byte)        hd44780_port_byte(byte, HD44780_RS)
#endif

#if HD44780_PORT_BUFFERS
#define FLUSH()     hd44780_port_flush()
#define WAIT_US(us) (FLUSH(), HD44780_WAIT_US(us))
#else
#define FLUSH()
#define WAIT_US(us) HD44780_WAIT_US(us)
#endif

/* A port whose bytes are never closer than the execution time needs no wait. */
#if HD44780_PORT_GAP_US >= HD44780_EXECUTION_US
#define WAIT_FOR_EXECUTION()
#else
#define WAIT_FOR_EXECUTION() WAIT_US(HD44780_EXECUTION_US)
#endif

/* Whether anything here must know where the cursor is. */
#define NEEDS_ADDRESS (HD44780_WITH_GLYPHS || (HD44780_SPLIT_ROW && HD44780_WITH_PRINT))

#if HD44780_BUSY_FLAG || HD44780_PORT_BUFFERS
uint8_t hd44780_error_;
#define FORGET_ERROR() (hd44780_error_ = HD44780_OK)
#else
#define FORGET_ERROR()
#endif

#if HD44780_BUSY_FLAG
/* With the busy flag, the driver waits before each transfer, so the display works while the program
 * does. */

#define BUSY 0x80

/* Valid with one line and with two. Its nibbles differ, so an open bus that holds its last level
 * cannot echo it. */
#define PROBE_ADDRESS 0x45

#if HD44780_BUS_BITS == 4
static uint8_t receive(uint8_t rs)
{
    uint8_t high = hd44780_port_read(rs) & 0xF0;
    return (uint8_t)(high | (uint8_t)(hd44780_port_read(rs) >> 4));
}
#else
#define receive(rs) hd44780_port_read(rs)
#endif

/* Returns the display's status, which has BUSY set only after an error.
 *
 * The first 128 polls come at once, for speed. The next 127 each wait for an execution time, so
 * that however fast the processor is, giving up takes over twice the longest clear. */
static uint8_t wait_until_ready(void)
{
    uint8_t polls_left = 0xFF;
    while (hd44780_error_ == HD44780_OK) {
        uint8_t status = receive(0);
        if (!(status & BUSY)) {
            return status;
        }
        if (!(polls_left & 0x80)) {
            WAIT_US(HD44780_EXECUTION_US);
        }
        if (--polls_left == 0) {
            hd44780_error_ = HD44780_NO_ANSWER;
        }
    }
    return BUSY;
}

static void transfer(uint8_t value, uint8_t rs)
{
    if (wait_until_ready() & BUSY) {
        return;
    }
#if HD44780_BUS_BITS == 4
    STROBE((value & 0xF0) | rs);
    STROBE((uint8_t)(value << 4) | rs);
#else
    hd44780_port_byte(value, rs);
#endif
}

/* An open bus may read as "ready" for ever, so the display must show that it is there, by giving
 * an address back. The instruction in between lets the address counter settle. */
static void switch_off(void)
{
    hd44780_ddram_address(PROBE_ADDRESS);
    hd44780_display(0);
    if (wait_until_ready() != PROBE_ADDRESS) {
        hd44780_error_ = HD44780_NO_ANSWER;
    }
}

#define WAIT_UNLESS_POLLING()

#if HD44780_WITH_READ || NEEDS_ADDRESS
#if !HD44780_WITH_READ
static uint8_t hd44780_address(void);
#endif

uint8_t hd44780_address(void)
{
    if (wait_until_ready() & BUSY) {
        return 0;
    }
    WAIT_US(HD44780_ADDRESS_US);
    return receive(0);
}
#endif

#if HD44780_WITH_READ
uint8_t hd44780_busy(void)
{
    if (hd44780_error_ != HD44780_OK) {
        return 0;
    }
    return (uint8_t)(receive(0) >> 7);
}

uint8_t hd44780_read(void)
{
    if (wait_until_ready() & BUSY) {
        return 0;
    }
    return receive(HD44780_RS);
}
#endif

#else
/* Without it, the driver waits after each transfer. */

#define switch_off()          hd44780_command(HD44780_DISPLAY_CONTROL)
#define WAIT_UNLESS_POLLING() WAIT_FOR_EXECUTION()
#endif

#if NEEDS_ADDRESS && !HD44780_BUSY_FLAG
/* A display that cannot be read has its address counter followed here, as far as DDRAM goes. */

static uint8_t address_counter;
static uint8_t incrementing;
static uint8_t two_lines;

#define hd44780_address() address_counter

/* The end of each line runs into the start of the other. */
static void step(uint8_t forward)
{
    uint8_t other_line = 0;
    uint8_t last = 2 * HD44780_LINE_CELLS - 1;
    uint8_t cell = address_counter;
    if (two_lines) {
        other_line = (uint8_t)(~address_counter & HD44780_SECOND_LINE);
        last = HD44780_LINE_CELLS - 1;
        cell &= HD44780_SECOND_LINE - 1;
    }
    if (forward) {
        address_counter = cell == last ? other_line : (uint8_t)(address_counter + 1);
    } else {
        address_counter = (uint8_t)(cell == 0 ? other_line + last : address_counter - 1);
    }
}

static void follow(uint8_t instruction)
{
    if (instruction & HD44780_DDRAM_ADDRESS) {
        address_counter = (uint8_t)(instruction - HD44780_DDRAM_ADDRESS);
    } else if ((instruction & 0xE0) == HD44780_FUNCTION_SET) {
        two_lines = instruction & HD44780_TWO_LINES;
    } else if ((instruction & 0xF8) == HD44780_SHIFT) { /* of the cursor */
        step(instruction & HD44780_SHIFT_RIGHT);
    } else if ((instruction & 0xFC) == HD44780_ENTRY_MODE) {
        incrementing = instruction & HD44780_INCREMENT;
    } else if ((instruction & 0xFE) == HD44780_HOME) {
        address_counter = 0;
    } else if (instruction == HD44780_CLEAR) {
        address_counter = 0;
        incrementing = 1;
    }
}
#else
#define step(forward)
#define follow(instruction)
#endif

/* Writing. */

void hd44780_command(uint8_t instruction)
{
#if HD44780_BUSY_FLAG
    transfer(instruction, 0);
#else
    SEND_INSTRUCTION(instruction);
    follow(instruction);
    if (instruction < HD44780_ENTRY_MODE) {
        WAIT_US(HD44780_CLEAR_US);
    }
    WAIT_FOR_EXECUTION();
    FLUSH();
#endif
}

#if HD44780_PORT_BUFFERS
/* This leaves the byte in the port, so that a whole string can share one transfer. */
static void put(uint8_t value)
{
    SEND_DATA(value);
    step(incrementing);
    WAIT_FOR_EXECUTION();
}
#else
#define put(value) hd44780_write(value)
#endif

void hd44780_write(uint8_t value)
{
#if HD44780_BUSY_FLAG
    transfer(value, HD44780_RS);
#elif HD44780_PORT_BUFFERS
    put(value);
    FLUSH();
#else
    SEND_DATA(value);
    step(incrementing);
    WAIT_FOR_EXECUTION();
#endif
}

#ifdef HD44780_COLUMNS
#define HALF_ROW (HD44780_COLUMNS / 2)

/* With four rows, the third continues the first line of DDRAM, and the fourth the second. */
void hd44780_goto(uint8_t row, uint8_t column)
{
#if HD44780_ROWS == 1
    (void)row;
#else
    if (row & 1) {
        column += HD44780_SECOND_LINE;
    }
#endif
#if HD44780_ROWS == 4
    if (row & 2) {
        column += HD44780_COLUMNS;
    }
#endif
#if HD44780_SPLIT_ROW
    if (column >= HALF_ROW) {
        column += HD44780_SECOND_LINE - HALF_ROW;
    }
#endif
    hd44780_command((uint8_t)(HD44780_DDRAM_ADDRESS | column));
}
#endif

#if HD44780_WITH_PRINT
void hd44780_print(const char *text)
{
    for (; *text != '\0'; text++) {
#if HD44780_SPLIT_ROW
        if (hd44780_address() == HALF_ROW) {
            hd44780_ddram_address(HD44780_SECOND_LINE);
        }
#endif
        put((uint8_t)*text);
    }
    FLUSH();
}
#endif

#if HD44780_WITH_GLYPHS
/* Each row gets its own address, so the entry mode's direction does not matter. */
void hd44780_glyph(uint8_t value, const uint8_t *rows)
{
    uint8_t cursor = hd44780_address();
    uint8_t first = (uint8_t)((value & (HD44780_TALL_FONT ? 6 : 7)) << 3);
    uint8_t row;
    for (row = 0; row < HD44780_GLYPH_ROWS; row++) {
        hd44780_cgram_address(first + row);
        hd44780_write(rows[row]);
    }
    hd44780_ddram_address(cursor);
}
#endif

/* Starting. */

#define WAKE (HD44780_FUNCTION_SET | HD44780_EIGHT_BITS)

#if HD44780_SHORT_START
static void hd44780_restart(uint8_t mode);
#endif

/* The first wake may complete a half-sent instruction; the longest of those is home, which the
 * first wait covers. Three of them reach 8-bit mode from any state. */
void hd44780_restart(uint8_t mode)
{
#if HD44780_BUSY_FLAG && !HD44780_SHORT_START
    uint8_t wakes = 3;
#endif
    FORGET_ERROR();
#if HD44780_SHORT_START
    /* The display's own reset has left it in 8-bit mode. */
#elif HD44780_BUSY_FLAG
    /* Here the code's size counts for more than 8 ms at the start: all get the longest wait. */
    do {
        STROBE(WAKE);
        WAIT_US(HD44780_FIRST_WAKE_US);
    } while (--wakes != 0);
#else
    STROBE(WAKE);
    WAIT_US(HD44780_FIRST_WAKE_US);
    STROBE(WAKE);
    WAIT_US(HD44780_SECOND_WAKE_US);
    STROBE(WAKE);
    WAIT_FOR_EXECUTION();
#endif
#if HD44780_BUS_BITS == 4
    STROBE(HD44780_FUNCTION_SET);
    WAIT_UNLESS_POLLING();
#endif
    hd44780_command((uint8_t)(HD44780_FUNCTION_SET | WIDTH | mode));
    switch_off();
    hd44780_command(HD44780_CLEAR);
    hd44780_command(HD44780_ENTRY_MODE | HD44780_INCREMENT);
}

#ifdef HD44780_COLUMNS
#if HD44780_ROWS > 1 || HD44780_SPLIT_ROW
#define MODE HD44780_TWO_LINES
#elif HD44780_TALL_FONT
#define MODE HD44780_FONT_5X10
#else
#define MODE 0
#endif

#define POWER_UP_STEPS 10

uint8_t hd44780_init(void)
{
    uint8_t steps = POWER_UP_STEPS;
    hd44780_port_init();
    do {
        WAIT_US(HD44780_POWER_UP_US / POWER_UP_STEPS);
    } while (--steps != 0);
    hd44780_restart(MODE);
    hd44780_display(HD44780_DISPLAY_ON);
    return hd44780_error();
}
#endif
