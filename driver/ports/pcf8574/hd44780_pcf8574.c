/* All eight outputs change together, so each step of a strobe that needs a set-up or a hold time is
 * a byte of its own:
 *
 *     byte        1      2      3      4      5
 *     RS      ___/-----------------------------------    byte 1 is sent only if RS must change
 *     E       __________/------\______/------\_______
 *     DB4-DB7 ==========X high nibble X low nibble ==    the display takes them when E falls
 */
#include "hd44780_pcf8574.h"

#define RS    (1 << HD44780_PCF8574_RS)
#define RW    (1 << HD44780_PCF8574_RW)
#define E     (1 << HD44780_PCF8574_E)
#define LIGHT (1 << HD44780_PCF8574_LIGHT)
#define DB4   (1 << HD44780_PCF8574_DB4)
#define DB5   (1 << HD44780_PCF8574_DB5)
#define DB6   (1 << HD44780_PCF8574_DB6)
#define DB7   (1 << HD44780_PCF8574_DB7)

#if !HD44780_PORT_BUFFERS || HD44780_BUS_BITS != 4
#error "the PCF8574 port needs HD44780_PORT_BUFFERS and a 4-bit bus"
#endif
#if (RS | RW | E | LIGHT | DB4 | DB5 | DB6 | DB7) != 0xFF
#error "each HD44780_PCF8574_ pin needs a number of its own, from 0 to 7"
#endif
#if HD44780_PCF8574_BUFFER < 1 || HD44780_PCF8574_BUFFER > 255
#error "HD44780_PCF8574_BUFFER must be from 1 to 255"
#endif

#define LIT (HD44780_PCF8574_LIGHT_ON ? LIGHT : 0)

/* The outputs at power-up. They are also assumed whenever the real ones are not known. */
#define ALL_HIGH 0xFF

static uint8_t buffer[HD44780_PCF8574_BUFFER];
static uint8_t buffered;
static uint8_t outputs = ALL_HIGH; /* as they will be once the buffer is sent */
static uint8_t light = LIT;

static void send_buffer(void)
{
    if (buffered != 0 && hd44780_error_ == HD44780_OK &&
        hd44780_pcf8574_write(buffer, buffered) != 0) {
        hd44780_error_ = HD44780_NO_ANSWER;
    }
    buffered = 0;
}

static void set_outputs(uint8_t levels)
{
    if (buffered == HD44780_PCF8574_BUFFER) {
        send_buffer();
    }
    buffer[buffered++] = levels;
    outputs = levels;
}

void hd44780_port_flush(void)
{
    send_buffer();
    if (hd44780_error_ != HD44780_OK) {
        outputs = ALL_HIGH;
    }
}

/* E stays high until the first nibble: its fall is a strobe, too early for a display that is still
 * powering up. */
void hd44780_port_init(void)
{
    outputs = ALL_HIGH;
}

/* E falls alone. After power-up that is a harmless read. After a transfer that was cut short, it
 * may complete any instruction, and the slowest is a clear. */
static void end_open_strobe(void)
{
    set_outputs((uint8_t)(ALL_HIGH - E));
    send_buffer();
    HD44780_WAIT_US(HD44780_CLEAR_US);
}

void hd44780_port_nibble(uint8_t bits)
{
    uint8_t levels = light;
    if (bits & HD44780_RS) {
        levels |= RS;
    }
    if (bits & 0x10) {
        levels |= DB4;
    }
    if (bits & 0x20) {
        levels |= DB5;
    }
    if (bits & 0x40) {
        levels |= DB6;
    }
    if (bits & 0x80) {
        levels |= DB7;
    }

    if (hd44780_error_ != HD44780_OK) {
        return;
    }
    if (outputs & E) {
        end_open_strobe();
    }
    if ((outputs ^ levels) & (RS | RW)) {
        set_outputs(levels);
    }
    set_outputs((uint8_t)(levels | E));
    set_outputs(levels);
}

void hd44780_pcf8574_backlight(uint8_t on)
{
    light = on ? LIT : LIT ^ LIGHT;
    if (!(outputs & E)) {
        set_outputs((uint8_t)((outputs & ~LIGHT) | light));
        hd44780_port_flush();
    }
}
