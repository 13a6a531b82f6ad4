/* Reads a capture from memory, and spells out what came of it. */
#ifndef TESTS_CHECK_READING_H
#define TESTS_CHECK_READING_H

#include "capture/file.h"

/* The pins are A (also "alpha"; required), B (also "beta"), V0 and V1. */
typedef struct {
    const char *choices;
    uint64_t hertz; /* 0 to trust the file */

    /* "0:01 5:1x end:9", with a level for each connected pin, in their order; or "error: ...". */
    char changes[1100];
    char channels[256]; /* those of the connected pins: "tb.a,P1[3]" */
    uint64_t count;
    uint64_t sum_of_times;
    capture_info info;
} test_reading;

void read_bytes(test_reading *result, const void *bytes, size_t length);
/* Returns result->changes. */
const char *read_text(test_reading *result, const char *text);

#endif
