/* Redraws a row without a pause, while a timer interrupts as Arduino's does. */
#include "hd44780.h"

#include <avr/interrupt.h>

static volatile uint32_t ticks;

ISR(TIMER0_OVF_vect)
{
    ticks++;
}

int main(void)
{
    TCCR0B = _BV(CS01) | _BV(CS00);
    TIMSK0 = _BV(TOIE0);
    hd44780_init();
    sei();
    for (uint32_t number = 1;; number = number * 69069 + ticks) {
        hd44780_goto(0, 0);
        for (uint8_t column = 0; column < HD44780_COLUMNS; column++) {
            hd44780_write((uint8_t)('0' + (number >> column) % 10));
        }
    }
}
