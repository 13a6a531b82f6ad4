/* For the board edsim51. It computes between its writes to the display, with a timer's interrupt
 * every 250 cycles, and has no loop that the bench could skip. */
#include <8051.h>
#include <stdint.h>

#define RS P1_3
#define E  P1_2

static volatile uint8_t ticks;
static uint16_t crc;

void tick(void) __interrupt(1)
{
    ticks++;
}

/* About 3 ms. */
static void compute(void)
{
    for (uint8_t i = 0; i < 160; i++) {
        crc = (crc & 1 ? crc >> 1 ^ 0xA001 : crc >> 1) ^ ticks;
    }
}

static void send_nibble(uint8_t nibble)
{
    P1 = (P1 & 0x0F) | nibble << 4;
    E = 1;
    E = 0;
    compute();
}

static void send(uint8_t byte)
{
    send_nibble(byte >> 4);
    send_nibble(byte & 0x0F);
}

void main(void)
{
    static const uint8_t start[] = {3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0, 6};
    E = 0;
    RS = 0;
    TMOD = 0x02;
    TH0 = 256 - 250;
    IE = 0x82;
    TR0 = 1;
    for (uint8_t i = 0; i < sizeof start; i++) {
        compute();
        send_nibble(start[i]);
    }
    for (;;) {
        RS = 0;
        send(0x80);
        RS = 1;
        for (uint8_t i = 0; i < 16; i++) {
            send('0' + crc % 10);
        }
    }
}
