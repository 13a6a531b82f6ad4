/* The AVR, as a processor of the bench. Link `lcd675-avr`, which defines LCD675_AVR.
 *
 * libsimavr executes the instructions, and says where each chip keeps its peripherals. The
 * peripherals themselves are modelled here, since a display is judged by what pins do, and when.
 * simavr 1.6's TWI, SPI and USART exchange whole bytes and move no pin, and its TWI takes 3 us at
 * any rate. Its timers forget a count that is loaded while they are stopped. Its ports have no
 * floating level, and its sleep waits in real time. It has no disassembler outside a tracing build.
 *
 * Modelled: ports, external and pin-change interrupts, timers, USARTs, TWI and SPI as controllers,
 * the ADC, the EEPROM, the watchdog, sleep modes, the clock prescaler, and the fuses that choose an
 * internal oscillator. Not modelled, with a hint: the comparator, the USI, USB, self-programming,
 * external memory, and TWI or SPI as a target. Nor are the bootloader, the power reduction bits or
 * a brown-out.
 *
 * Port 0 is A on every chip, whether it has one or not. A floating input reads 0. The seed fills
 * the registers and the RAM, which are zeros with seed 0. `open` allocates, so call `close`. */
#ifndef AVR_AVR_H
#define AVR_AVR_H

#include "circuit/processor.h"

extern const lcdb_family avr_family;

#endif
