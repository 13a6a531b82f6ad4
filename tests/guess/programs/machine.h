/* Sixteen pins, a serial input and a wait, alike on a PIC16F877A, an 8051 and an ATmega32. Pins 0
 * to 7 are one port, and 8 to 15 another.
 *
 * A program reads its wiring or its job from the serial port, so one build serves every case.
 * The macros are for callers that have used up a PIC's eight levels of stack. */
#ifndef MACHINE_H
#define MACHINE_H

#include <stdint.h>

#if defined(__AVR__)
#include <avr/io.h>
#define START_SERIAL()           (UCSRB = _BV(RXEN))
#define HAS_BYTE                 (UCSRA & _BV(RXC))
#define TAKE_BYTE()              UDR
#define SET_FIRST(levels, outs)  (PORTA = (levels) & (outs), DDRA = (outs))
#define SET_SECOND(levels, outs) (PORTB = (levels) & (outs), DDRB = (outs))
#define FIRST                    PINA
#define SECOND                   PINB

#elif defined(__SDCC_mcs51)
#include <8051.h>
#define START_SERIAL()           (TMOD = 0x20, TH1 = 0xFF, TR1 = 1, SCON = 0x50)
#define HAS_BYTE                 RI
#define TAKE_BYTE()              (RI = 0, SBUF)
#define SET_FIRST(levels, outs)  (P1 = (levels) | (uint8_t) ~(outs))
#define SET_SECOND(levels, outs) (P0 = (levels) | (uint8_t) ~(outs))
#define FIRST                    P1
#define SECOND                   P0

#else
__sfr __at(0x06) PORTB;
__sfr __at(0x08) PORTD;
__sfr __at(0x0C) PIR1;
__sfr __at(0x18) RCSTA;
__sfr __at(0x1A) RCREG;
__sfr __at(0x86) TRISB;
__sfr __at(0x88) TRISD;
static __code uint16_t __at(0x2007) configuration = 0x3F31;
#define START_SERIAL()           (RCSTA = 0x90)
#define HAS_BYTE                 (PIR1 & 0x20)
#define TAKE_BYTE()              RCREG
#define SET_FIRST(levels, outs)  (PORTB = (levels), TRISB = (uint8_t) ~(outs))
#define SET_SECOND(levels, outs) (PORTD = (levels), TRISD = (uint8_t) ~(outs))
#define FIRST                    PORTB
#define SECOND                   PORTD
#endif

#define NO_PIN       0xFF
#define MASK_OF(pin) ((uint8_t)(1 << ((pin)&7)))

#define CHANGE(port, bits, levels, outputs)                                                        \
    do {                                                                                           \
        const uint8_t mask = (bits);                                                               \
        if ((port) == 0) {                                                                         \
            first_levels ^= (first_levels ^ (levels)) & mask;                                      \
            first_outputs ^= (first_outputs ^ (outputs)) & mask;                                   \
            SET_FIRST(first_levels, first_outputs);                                                \
        } else if ((port) == 1) {                                                                  \
            second_levels ^= (second_levels ^ (levels)) & mask;                                    \
            second_outputs ^= (second_outputs ^ (outputs)) & mask;                                 \
            SET_SECOND(second_levels, second_outputs);                                             \
        }                                                                                          \
    } while (0)

#define PUT(pin, level) CHANGE((pin) >> 3, MASK_OF(pin), (level) ? 0xFF : 0, 0xFF)
#define RELEASE(pin)    CHANGE((pin) >> 3, MASK_OF(pin), 0, 0)
#define GET(pin)        ((((pin) < 8 ? FIRST : SECOND) & MASK_OF(pin)) != 0)

static uint8_t first_levels;
static uint8_t first_outputs;
static uint8_t second_levels;
static uint8_t second_outputs;

static void machine_init(void)
{
    first_levels = first_outputs = second_levels = second_outputs = 0;
    START_SERIAL();
}

static uint8_t receive(void)
{
    while (!HAS_BYTE) {
    }
    return TAKE_BYTE();
}

static void put(uint8_t pin, uint8_t level)
{
    PUT(pin, level);
}

static void release(uint8_t pin)
{
    RELEASE(pin);
}

/* At least `ticks` times 100 us, at up to a million instructions a second. */
static void wait(uint8_t ticks)
{
    do {
        for (volatile uint8_t turns = 34; turns != 0; turns--) {
        }
    } while (--ticks != 0);
}

#endif
