/* Where a recording's bytes come from. The command fills this with a file and libzip, and the page
 * with the browser's own means. Every callback gets `user`. */
#ifndef CAPTURE_SOURCE_H
#define CAPTURE_SOURCE_H

#include "lcdbench/base.h"

typedef struct {
    size_t length;       /* 0 at the end */
    const char *failure; /* the cause, which need last only until the next callback; or NULL */
    bool later;          /* nothing is ready yet; only a session's samples may answer so */
} capture_piece;

/* A zip archive, of which one entry is open at a time. A `const char *` is the cause of a failure,
 * or NULL. */
typedef struct {
    /* The source has turned out to be one. `head` is what `read` has given so far. */
    const char *(*open)(void *user, const void *head, size_t length);
    /* The name of an entry and its unpacked size, from index 0. NULL past the last. */
    const char *(*entry_at)(void *user, size_t index, uint64_t *size);
    const char *(*open_entry)(void *user, const char *name);
    /* Unpacks at most `size` more bytes of that entry. */
    capture_piece (*read_entry)(void *user, void *bytes, size_t size);
} capture_archive;

typedef struct {
    void *user;
    uint64_t size; /* 0 if it is not known, as of a pipe */
    /* Gives at most `size` more bytes. */
    capture_piece (*read)(void *user, void *bytes, size_t size);
    const capture_archive *archive; /* NULL refuses sigrok sessions */
    void (*close)(void *user);      /* may be NULL */
} capture_source;

#endif
