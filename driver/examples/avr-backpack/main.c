/* A greeting on a backpack, whose light then blinks. The LED on PB5 is lit for as long as the
 * backpack does not answer, and the greeting comes back when it does. */
#include "hd44780_pcf8574.h"

#include <avr/io.h>
#include <util/delay.h>

#define BLINK_MS 500

static void greet(void)
{
    hd44780_init();
    hd44780_print("Hello, backpack!");
    hd44780_goto(1, 0);
    hd44780_print("AVR, by its TWI");
}

int main(void)
{
    DDRB |= _BV(PB5);
    greet();
    for (uint8_t lit = 0;; lit = !lit) {
        if (hd44780_error() == HD44780_OK) {
            PORTB &= (uint8_t)~_BV(PB5);
            _delay_ms(BLINK_MS);
            hd44780_pcf8574_backlight(lit);
        } else {
            PORTB |= _BV(PB5);
            greet();
        }
    }
}
