/* The driver's port for the common I2C backpack, a PCF8574 or PCF8574A.
 *
 * Add hd44780_pcf8574.c to the project. Supply hd44780_pcf8574_write and hd44780_port_wait, and put
 * these in hd44780_config.h:
 *
 *     #define HD44780_PORT_BUFFERS 1
 *     #define HD44780_PORT_GAP_US  90     one byte on the bus, which is 9 clocks at 100 kHz
 *
 * A character is four bytes on the bus, and the characters of a string share a transfer. */
#ifndef HD44780_PCF8574_H
#define HD44780_PCF8574_H

#include "hd44780.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Which of the expander's pins, 0 to 7, goes where. The defaults are the usual backpack's. If R/W
 * is grounded or there is no backlight, give that name the pin that is left over. */
#ifndef HD44780_PCF8574_RS
#define HD44780_PCF8574_RS 0
#endif
#ifndef HD44780_PCF8574_RW
#define HD44780_PCF8574_RW 1
#endif
#ifndef HD44780_PCF8574_E
#define HD44780_PCF8574_E 2
#endif
#ifndef HD44780_PCF8574_LIGHT
#define HD44780_PCF8574_LIGHT 3
#endif
#ifndef HD44780_PCF8574_DB4
#define HD44780_PCF8574_DB4 4
#endif
#ifndef HD44780_PCF8574_DB5
#define HD44780_PCF8574_DB5 5
#endif
#ifndef HD44780_PCF8574_DB6
#define HD44780_PCF8574_DB6 6
#endif
#ifndef HD44780_PCF8574_DB7
#define HD44780_PCF8574_DB7 7
#endif

#ifndef HD44780_PCF8574_LIGHT_ON /* the level of its pin that lights the backlight */
#define HD44780_PCF8574_LIGHT_ON 1
#endif
#ifndef HD44780_PCF8574_BUFFER /* the most bytes in one transfer, 1 to 255; Arduino's Wire takes   \
                                  32 */
#define HD44780_PCF8574_BUFFER 32
#endif

/* The program supplies this: one transfer of START, the backpack's address, the bytes and STOP. It
 * returns when they have been sent, with 0 if the address and every byte were acknowledged. Any
 * other value becomes HD44780_NO_ANSWER in hd44780_error(). */
uint8_t hd44780_pcf8574_write(const uint8_t *bytes, uint8_t count);

/* The light is on by default. Before hd44780_init, this chooses how the display will start. */
void hd44780_pcf8574_backlight(uint8_t on);

#ifdef __cplusplus
}
#endif
#endif
