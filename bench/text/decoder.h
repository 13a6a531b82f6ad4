/* Text as editors and shells save it, turned into UTF-8. Every reader of a user's file uses this.
 *
 *     lcdb_text_decoder decoder = {.unify_line_ends = true};
 *     length = lcdb_text_decode(&decoder, piece, size, is_last, text);     for each piece
 *
 * A byte-order mark is dropped, and UTF-16 is known by its mark. Half a character of UTF-16 becomes
 * U+FFFD. All other bytes pass unchanged, whether or not they are UTF-8. */
#ifndef LCDBENCH_TEXT_DECODER_H
#define LCDBENCH_TEXT_DECODER_H

#include "lcdbench/base.h"

typedef enum {
    LCDB_TEXT_UNKNOWN, /* what has come so far may be the start of a mark */
    LCDB_TEXT_BYTES,
    LCDB_TEXT_UTF16_LITTLE,
    LCDB_TEXT_UTF16_BIG
} lcdb_text_encoding;

/* It starts as zeros, but for the option. */
typedef struct {
    bool unify_line_ends; /* CR LF and CR become LF */
    lcdb_text_encoding encoding;

    /* Private. */
    uint8_t held[3];
    uint8_t held_count;
    uint16_t surrogate;
    bool after_return;
} lcdb_text_decoder;

/* The most that `size` bytes can become, with room for a terminating zero. */
#define LCDB_TEXT_ROOM(size) ((size) / 2 * 3 + 12)

/* Decodes the next piece, which may be cut anywhere, into `text`, and returns its length there.
 * `text` has LCDB_TEXT_ROOM(size) bytes, lies apart from `bytes`, and is not terminated. */
size_t lcdb_text_decode(lcdb_text_decoder *decoder, const void *bytes, size_t size, bool is_last,
                        char *text);

/* The length of the well-formed UTF-8 character at `start`, or 0. */
size_t lcdb_text_character(const char *start, uint32_t *point);

/* Replaces what a terminal would obey, and what is not UTF-8, with question marks. */
void lcdb_text_make_printable(char *text);

#endif
