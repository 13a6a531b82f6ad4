#include "words/format.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "words/words.h"

#define DIGITS "0123456789"

/* A text may quote a user's, which could be made to fit a format in very many ways. */
#define MATCH_STEPS_MAX 20000

static words_kind kind_of(char conversion, bool is_verbatim)
{
    return conversion == 's'            ? is_verbatim ? WORDS_VERBATIM : WORDS_STRING
           : conversion == 'c'          ? WORDS_CHARACTER
           : strchr("xX", conversion)   ? WORDS_HEX
           : strchr("efgG", conversion) ? WORDS_DECIMAL
                                        : WORDS_INTEGER;
}

words_piece words_next_piece(const char **format)
{
    const char *start = *format;
    if (start[0] == '\0') {
        return (words_piece){.kind = WORDS_END};
    }
    const size_t flags = start[0] == '%' ? strspn(start + 1, DIGITS "$-+ #*.hljzt") : 0;
    const char *conversion = start + 1 + flags;
    if (start[0] != '%' || *conversion == '%' || *conversion == '\0') {
        *format += start[0] == '%' && start[1] == '%' ? 2 : 1;
        return (words_piece){.kind = WORDS_LITERAL, .byte = start[0]};
    }
    *format = conversion + 1;
    const bool is_quoted = conversion[1] == '"' || conversion[1] == '\'';
    return (words_piece){.kind = kind_of(*conversion, is_quoted || memchr(start, '.', flags + 1)),
                         .position =
                             memchr(start, '$', flags + 1) ? strtoul(start + 1, NULL, 10) : 0};
}

bool words_same_format(const char *one, const char *other)
{
    words_piece piece;
    do {
        piece = words_next_piece(&one);
        const words_piece twin = words_next_piece(&other);
        if (piece.kind != twin.kind || piece.byte != twin.byte) {
            return false;
        }
    } while (piece.kind != WORDS_END);
    return true;
}

/* Takes the next byte of the text into the value, if a value of its kind can hold it. */
static bool lengthen(words_value *value, const char *end)
{
    const char *next = value->start + value->length;
    if (next == end || (value->kind == WORDS_CHARACTER && value->length == 1)) {
        return false;
    }
    const char *allowed = value->kind == WORDS_INTEGER   ? DIGITS "-+"
                          : value->kind == WORDS_HEX     ? DIGITS "abcdefABCDEF"
                          : value->kind == WORDS_DECIMAL ? DIGITS "-+.e"
                                                         : NULL;
    const bool pads = *next == ' ' && strspn(value->start, " ") >= value->length;
    value->length++;
    return !allowed || pads || strchr(allowed, *next);
}

/* Each value starts as short as it can be. At a mismatch, the last one that can grow takes one more
 * byte, and the match goes on from there. */
size_t words_match(const char *format, const char *text, size_t length, words_values *values)
{
    const char *const end = text + length;
    const char *after[WORDS_VALUES_MAX]; /* the rest of the format, after each value */
    values->count = 0;
    for (unsigned step = 0; step < MATCH_STEPS_MAX; step++) {
        const words_piece piece = words_next_piece(&format);
        if (piece.kind == WORDS_END && text == end) {
            for (size_t i = 0; i < values->count; i++) {
                length -= values->at[i].length;
            }
            return length;
        }
        if (piece.kind == WORDS_LITERAL && text < end && *text == piece.byte) {
            text++;
            continue;
        }
        if (piece.kind > WORDS_LITERAL && values->count < WORDS_VALUES_MAX) {
            after[values->count] = format;
            values->at[values->count++] = (words_value){piece.kind, text, 0};
            if (piece.kind >= WORDS_VERBATIM) { /* only a string may be empty */
                continue;
            }
        }
        while (values->count > 0 && !lengthen(&values->at[values->count - 1], end)) {
            values->count--;
        }
        if (values->count == 0) {
            break;
        }
        format = after[values->count - 1];
        text = values->at[values->count - 1].start + values->at[values->count - 1].length;
    }
    return 0;
}

/* The length of what the first `length` bytes of a format make. */
static size_t made_by(const char *format, size_t length, va_list arguments)
{
    char part[WORDS_SIZE];
    va_list copy;
    snprintf(part, sizeof part, "%.*s", (int)length, format);
    va_copy(copy, arguments);
    const int made = vsnprintf(NULL, 0, part, copy);
    va_end(copy);
    return (size_t)made;
}

bool words_locate(const char *format, va_list arguments, const char *text, words_values *values)
{
    values->count = 0;
    for (const char *next = format; *next;) {
        const size_t before = (size_t)(next - format);
        const words_kind kind = words_next_piece(&next).kind;
        if (kind == WORDS_LITERAL) {
            continue;
        }
        if (values->count == WORDS_VALUES_MAX || next - format >= WORDS_SIZE) {
            return false;
        }
        const size_t start = made_by(format, before, arguments);
        const size_t end = made_by(format, (size_t)(next - format), arguments);
        values->at[values->count++] = (words_value){kind, text + start, end - start};
    }
    return true;
}
