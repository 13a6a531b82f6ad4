/* An ATmega328P at 16 MHz in libsimavr, on the bench's time scale. */
#ifndef TESTS_ARDUINO_AVR_H
#define TESTS_ARDUINO_AVR_H

#include <lcdbench/base.h>
#include <sim_avr.h>

#define ATMEGA_HZ 16000000U

/* Registers, as addresses in avr->data. */
enum {
    ATMEGA_PORTB = 0x25,
    ATMEGA_GPIOR0 = 0x3E,
    ATMEGA_GPIOR1 = 0x4A,
    ATMEGA_TWBR = 0xB8,
    ATMEGA_TWSR = 0xB9,
    ATMEGA_UCSR0A = 0xC0,
    ATMEGA_UBRR0L = 0xC4,
    ATMEGA_UBRR0H = 0xC5
};

/* Loads an ELF file into a chip that is about to start. NULL if the file cannot be read. */
avr_t *atmega_load(const char *path);
void atmega_free(avr_t *avr);

/* Runs one instruction. False once the program has crashed, or has stopped for good. */
bool atmega_step(avr_t *avr);

lcdb_ns atmega_time(const avr_t *avr);

/* Answers the program's reads of a register, in place of simavr's own peripheral. */
void atmega_answer_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t answer, void *user);

#endif
