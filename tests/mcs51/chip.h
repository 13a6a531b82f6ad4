/* An 8051 at 12 MHz, so that a machine cycle is a microsecond. Times here are in those. */
#ifndef TESTS_MCS51_CHIP_H
#define TESTS_MCS51_CHIP_H

#include "mcs51/mcs51.h"
#include "unit.h"

typedef struct {
    lcdb_processor *cpu;
    const char *input;  /* what the serial port's far end has yet to send */
    char sent[64];      /* and what it has received */
    char changes[4096]; /* of the watched port, as far as they fit: "fe@3 ff@5.33" */
    unsigned watched;
    uint16_t low; /* of its pins */
    unsigned violations;
    lcdb_rule rule; /* of the first */
} test_chip;

extern test_chip chip;

/* By SDCC's assembler, from address 0. A | ends a line too. */
const lcdb_program *assemble(const char *source);

/* The start of a source: a jump of two cycles, past a handler. */
#define HANDLER(vector, code) "ljmp main|.org " #vector "|" code "|.org 0x40|main:"
/* Seven cycles, after which a bit of the serial port lasts 32. */
#define SERIAL(scon) "mov TMOD,#0x20|mov TH1,#-1|setb TR1|mov SCON,#" #scon "|"

/* Powers it up with no delay, and watches P1. `name` may be NULL for "8051". */
void chip_start(const char *name, const lcdb_program *program);
void chip_run_to_ns(lcdb_ns time);
/* Another part drives a pin: '0', '1' or 'z'. */
void chip_drive(lcdb_pin pin, char level);
/* Runs until `end`, and on the way does such as "P3.2=0@10 P3.2=z@12". `stimuli` may be NULL. */
void chip_play(const char *stimuli, uint64_t end);

/* Runs until it is about to execute another instruction. */
void chip_step(void);
lcdb_cpu_status chip_status(void);
uint8_t chip_register(const char *name);

#endif
