/* For tests that run other programs: a folder of their own, which is removed when they exit. */
#ifndef TESTS_SCRATCH_H
#define TESTS_SCRATCH_H

#include <stddef.h>

/* Runs a shell command in the folder. The test fails unless it succeeds. */
void scratch_run(const char *format, ...) __attribute__((format(printf, 1, 2)));

void scratch_write(const char *name, const void *bytes, size_t size);
/* With a zero after it, and valid until the next read. `size` may be NULL. */
char *scratch_read(const char *name, size_t *size);

#endif
