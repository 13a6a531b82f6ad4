/* Finds the chip that a program was built for, and its clock where a file tells it.
 *
 * A name in the program's file or in its listing is believed. Otherwise the code decides: an AVR by
 * its vector table and the top of its stack, a PIC by its configuration and the registers that it
 * uses. Chips that fit equally each run the program for a moment, and the commonest of those that
 * find nothing amiss is chosen. A program for a small chip may so be given a larger kin.
 *
 * `families` are those of this build, and then NULL. `list` may be NULL. */
#ifndef GUESS_CHIP_H
#define GUESS_CHIP_H

#include "circuit/processor.h"
#include "listing/listing.h"

#define GUESS_MESSAGE_SIZE 200
#define GUESS_NO_AVR       "the program is for an AVR, and this build has no libsimavr to run it"

/* "pic", "8051" or "avr". Code that looks like neither of the others is taken for an 8051's. */
const char *guess_family(const lcdb_program *program);

/* In either letter case, and a PIC with or without "pic". NULL if no family has it. */
const lcdb_chip *guess_chip_named(const lcdb_family *const families[], const char *name);

/* NULL if the program is for a chip that this build lacks; `message` then has the cause. */
const lcdb_chip *guess_chip(const lcdb_family *const families[], const lcdb_program *program,
                            const listing *list, char message[GUESS_MESSAGE_SIZE]);

/* The clock that the files declare, or 0. One that a PIC's configuration or an AVR's fuses choose
 * is in the open processor's status, with `clock_is_own`. */
uint32_t guess_clock_hz(const lcdb_program *program, const listing *list);

/* The clock to assume where nothing tells it: the chip's usual one. But an ATmega328P or 168 is
 * given an Uno's 16 MHz only for Arduino's code. Other programs for it are as often made for less.
 */
uint32_t guess_usual_hz(const lcdb_program *program, const lcdb_chip *chip);

#endif
