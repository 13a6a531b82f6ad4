/* Pieces of text that are not terminated, and the numbers in them. */
#ifndef CAPTURE_TEXT_H
#define CAPTURE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *start;
    size_t length;
} span;

/* The arguments of "%.*s", cut to a length that suits a message. */
#define SPAN_QUOTED(text) (int)((text).length < 40 ? (text).length : 40), (text).start

static inline bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static inline bool is_blank(char letter)
{
    return (unsigned char)letter <= ' ';
}

span span_of(const char *text);
span span_from(span text, size_t offset);
span span_trim(span text);
/* Takes what precedes the first `separator`, or everything, off the front of `rest`. */
span span_take(span *rest, char separator);

/* These ignore letter case. span_skip() and span_skip_past() advance `text` if they succeed. */
bool span_is(span text, const char *word);
bool span_skip(span *text, const char *prefix);
bool span_skip_past(span *text, const char *part);
bool span_has(span text, const char *part);
/* `words` are separated by spaces. */
bool span_is_one_of(span text, const char *words);

/* Takes decimal digits off the front. False if there are none, or they overflow. */
bool span_take_integer(span *text, uint64_t *value);
bool span_to_integer(span text, uint64_t *value);

/* digits x 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
    bool negative;
} decimal;

/* Takes a number such as -1.25e-6 off the front. A comma may stand for the point. */
bool span_take_decimal(span *text, decimal *number);
/* The magnitude times 10^shift, rounded. False past INT64_MAX. */
bool decimal_scale(decimal number, int shift, uint64_t *value);

/* Digits in a base of up to 16, perhaps after 0x or 0b, and perhaps in groups. */
bool span_to_word(span text, unsigned base, uint64_t *value);

/* ISO 8601's 2026-01-30T14:06:09.197+00:00, as a count of seconds, never 0, and their fraction. */
bool span_to_date(span text, int64_t *second, decimal *fraction);

#endif
