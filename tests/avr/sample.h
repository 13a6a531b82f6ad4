/* A test's own program, built from C by avr-gcc and put on a circuit. Any failure fails the test.
 * `wait(N)` in it takes N cycles. */
#ifndef TESTS_AVR_SAMPLE_H
#define TESTS_AVR_SAMPLE_H

#include "circuit/circuit.h"

#define SAMPLE_EDGES 512

typedef struct {
    lcdb_processor *cpu;
    lcdb_circuit circuit;
    lcdb_log log;

    const char *input; /* for the serial port, or NULL */
    char sent[64];

    lcdb_pin watched;
    size_t edge_count; /* the first are kept */
    lcdb_ns edges[SAMPLE_EDGES];
    uint64_t history; /* a hash of every change of every pin, with its time */

    /* Private. */
    lcdb_part drivers[LCDB_PINS_MAX];
    lcdb_probe probe;
    bool level;
} sample;

const lcdb_chip *sample_chip(const char *name);

/* It lasts until the next is built. */
const lcdb_program *sample_build(const char *chip, const char *source);

/* With no reset delay. Each ends the sample before it. */
sample *sample_open(const char *chip, uint32_t clock_hz, const lcdb_program *program,
                    uint64_t seed);
sample *sample_start(const char *chip, uint32_t clock_hz, const char *source);

void sample_run(sample *t, lcdb_ns span);
lcdb_pin sample_pin(const sample *t, const char *name);
/* Levels are '0', '1', 'x' and 'z'. */
void sample_set(sample *t, const char *pin, char level);
char sample_level(const sample *t, const char *pin);
void sample_watch(sample *t, const char *pin);

uint8_t sample_cell(const sample *t, const char *name);
/* The first hint of that name, as a sentence, or "". */
const char *sample_hint(const sample *t, const char *name);

#endif
