/* The AVR, as a processor of the bench. Link `lcd675-avr`, which defines LCD675_AVR.
 *
 * libsimavr executes the instructions, and says where each chip keeps its peripherals. The
 * peripherals themselves are modelled here, since a display is judged by their timing: simavr 1.6
 * moves an I2C byte in 3 us at any rate, and forgets a count that is loaded into a stopped timer.
 *
 * Modelled: ports, external and pin-change interrupts, timers, USARTs, TWI and SPI as controllers,
 * the ADC, the EEPROM, the watchdog, sleep modes and the clock prescaler.
 * Not modelled, with a hint: the comparator, the USI, USB, self-programming, external memory, and
 * TWI or SPI as a target. Nor are the bootloader, the power reduction bits or a brown-out.
 *
 * Port 0 is A on every chip, whether it has one or not. A floating input reads 0. The seed fills
 * the registers and the RAM, which are zeros with seed 0. `open` allocates, so call `close`. */
#ifndef AVR_AVR_H
#define AVR_AVR_H

#include "circuit/processor.h"

extern const lcdb_family avr_family;

#endif
