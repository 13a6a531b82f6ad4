/* What a worker gives the C: the bytes of a capture, and the entries of a zip. */
#ifndef WEB_IMPORTS_H
#define WEB_IMPORTS_H

#include <stddef.h>

#ifdef __wasm__
#define IMPORT(name) __attribute__((import_module("page"), import_name(#name))) name
#else
#define IMPORT(name) name
#endif

/* In place of a count. */
enum {
    PAGE_FAILED = -1,
    PAGE_LATER = -2
};

/* Each returns how many bytes it gave, which is 0 at the end. */
int IMPORT(page_read)(void *bytes, size_t size);
int IMPORT(page_read_entry)(void *bytes, size_t size);

/* Each returns 0, or PAGE_FAILED. */
int IMPORT(page_open_archive)(void);
int IMPORT(page_open_entry)(const char *name);

/* Gives its name, cut to `size` with its NUL, and returns its unpacked size. PAGE_FAILED past the
 * last. */
double IMPORT(page_entry_at)(size_t index, char *name, size_t size);

/* How much has been read, from 0 to 1. */
void IMPORT(page_progress)(double share);

#endif
