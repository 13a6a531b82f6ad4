/* Faulty: E rises in the same write that changes RS, on an 8051 at 12 MHz.
 * Most displays put up with that, but the data sheet does not allow it. */
#include <8051.h>
#include <stdint.h>

/* On P1, with DB4-DB7 on its top four pins, as in the EdSim51 simulator. */
#define E  0x04
#define RS 0x08

static void pause(uint16_t turns)
{
    for (volatile uint16_t left = turns; left; left--) {
    }
}

static void put_nibble(uint8_t pins)
{
    P1 = pins | E; /* the cure: write P1 = pins before this line */
    P1 = pins;
    pause(10);
}

static void put_byte(uint8_t rs, uint8_t value)
{
    put_nibble(rs | (value & 0xF0));
    put_nibble(rs | (uint8_t)(value << 4));
}

void main(void)
{
    static const uint8_t nibbles[] = {0x30, 0x30, 0x30, 0x20};
    P1 &= ~E;
    P1 = 0;
    for (uint8_t i = 0; i < sizeof nibbles; i++) {
        pause(3000);
        put_nibble(nibbles[i]);
    }
    put_byte(0, 0x28); /* four wires, two lines */
    put_byte(0, 0x0C); /* display on */
    put_byte(0, 0x01); /* clear */
    pause(300);
    for (const char *letter = "Works, for now"; *letter; letter++) {
        put_byte(RS, *letter);
    }
    for (;;) {
    }
}
