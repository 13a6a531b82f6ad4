/* Takes printf formats apart, and finds their values in a finished text. */
#ifndef WORDS_FORMAT_H
#define WORDS_FORMAT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define WORDS_VALUES_MAX 12

typedef enum {
    WORDS_END,     /* of the format */
    WORDS_LITERAL, /* one byte that stands for itself */
    WORDS_INTEGER,
    WORDS_HEX,
    WORDS_DECIMAL,
    WORDS_CHARACTER,
    WORDS_VERBATIM, /* a string in quotes, or with a precision */
    WORDS_STRING
} words_kind;

typedef struct {
    words_kind kind;
    char byte;       /* of a literal */
    size_t position; /* the 2 of "%2$s", or 0 */
} words_piece;

typedef struct {
    words_kind kind;
    const char *start;
    size_t length;
} words_value;

typedef struct {
    size_t count;
    words_value at[WORDS_VALUES_MAX];
} words_values;

/* Reads the piece at `*format`, and moves past it. */
words_piece words_next_piece(const char **format);

/* Whether two formats differ only in the widths and sizes of their values. */
bool words_same_format(const char *one, const char *other);

/* If `format` could have made the `length` bytes of `text`, finds its values there, and returns how
 * many bytes of the text are the format's own. Otherwise it returns 0. */
size_t words_match(const char *format, const char *text, size_t length, words_values *values);

/* Finds the values in the whole `text` that vsnprintf() made from these. False if they are too
 * many, or the format is too long. */
bool words_locate(const char *format, va_list arguments, const char *text, words_values *values);

#endif
