/* Seeded programs that use every instruction, and whose jumps all come back to one path. */
#ifndef TESTS_MCS51_RANDOM_PROGRAM_H
#define TESTS_MCS51_RANDOM_PROGRAM_H

#include "hex/program.h"

typedef enum {
    USE_CORE,   /* and the ports */
    USE_TIMERS, /* also, in instructions of one cycle */
    USE_ALL     /* any register, with interrupts, and loops that wait */
} program_kind;

/* It first gives all of RAM a value, and ends in a loop, whose address is returned. */
uint16_t make_random_program(lcdb_program *program, uint64_t seed, program_kind kind);

#endif
