/* Right: counts the presses of a key from P3.2 to ground, on an 8051 at 12 MHz.
 * The display is on eight wires, and is asked whether it is busy. */
#include <8051.h>
#include <stdint.h>

#define BUS  P1
#define BUSY P1_7
#define RS   P2_0
#define RW   P2_1
#define E    P2_2
#define KEY  P3_2

static void wait_ms(uint8_t count)
{
    while (count--) {
        for (volatile uint8_t turns = 200; turns; turns--) {
        }
    }
}

static void strobe(uint8_t is_data, uint8_t value)
{
    RS = is_data;
    RW = 0;
    BUS = value;
    E = 1;
    E = 0;
}

static void send(uint8_t is_data, uint8_t value)
{
    BUS = 0xFF; /* an 8051's pin is an input while it holds a 1 */
    RS = 0;
    RW = 1;
    E = 1;
    while (BUSY) {
    }
    E = 0;
    strobe(is_data, value);
}

void main(void)
{
    E = 0;
    for (uint8_t tries = 0; tries < 3; tries++) {
        wait_ms(40);
        strobe(0, 0x30);
    }
    wait_ms(1);
    send(0, 0x38); /* eight wires, two lines */
    send(0, 0x0C); /* display on */
    send(0, 0x01); /* clear */
    for (const char *letter = "Press P3.2"; *letter; letter++) {
        send(1, *letter);
    }
    for (uint8_t presses = 0;; presses = (presses + 1) % 100) {
        send(0, 0xC0); /* the second row */
        send(1, '0' + presses / 10);
        send(1, '0' + presses % 10);
        while (!KEY) {
        }
        while (KEY) {
        }
    }
}
