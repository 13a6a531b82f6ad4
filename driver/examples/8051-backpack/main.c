/* A greeting on a backpack. It tries again for as long as the backpack does not answer. */
#include "hd44780_pcf8574.h"

void main(void)
{
    do {
        hd44780_init();
        hd44780_print("Hello, backpack!");
        hd44780_goto(1, 0);
        hd44780_print("8051, bit by bit");
    } while (hd44780_error() != HD44780_OK);
    for (;;) {
    }
}
