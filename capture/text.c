#include "capture/text.h"

#include <string.h>
#include <strings.h>

span span_of(const char *text)
{
    return (span){text, strlen(text)};
}

span span_from(span text, size_t offset)
{
    return (span){text.start + offset, text.length - offset};
}

span span_trim(span text)
{
    while (text.length > 0 && is_blank(text.start[0])) {
        text = span_from(text, 1);
    }
    while (text.length > 0 && is_blank(text.start[text.length - 1])) {
        text.length--;
    }
    return text;
}

span span_take(span *rest, char separator)
{
    const char *found = memchr(rest->start, separator, rest->length);
    const span taken = {rest->start, found ? (size_t)(found - rest->start) : rest->length};
    *rest = span_from(*rest, taken.length + (found != NULL));
    return taken;
}

bool span_skip(span *text, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (text->length < length || strncasecmp(text->start, prefix, length) != 0) {
        return false;
    }
    *text = span_from(*text, length);
    return true;
}

bool span_is(span text, const char *word)
{
    return span_skip(&text, word) && text.length == 0;
}

bool span_skip_past(span *text, const char *part)
{
    for (span rest = *text; rest.length > 0; rest = span_from(rest, 1)) {
        if (span_skip(&rest, part)) {
            *text = rest;
            return true;
        }
    }
    return false;
}

bool span_has(span text, const char *part)
{
    return span_skip_past(&text, part);
}

bool span_is_one_of(span text, const char *words)
{
    for (span rest = span_of(words); rest.length > 0;) {
        const span word = span_take(&rest, ' ');
        if (word.length == text.length && strncasecmp(word.start, text.start, word.length) == 0) {
            return true;
        }
    }
    return false;
}

bool span_take_integer(span *text, uint64_t *value)
{
    uint64_t sum = 0;
    size_t count = 0;
    for (; count < text->length && is_digit(text->start[count]); count++) {
        if (sum > (UINT64_MAX - 9) / 10) {
            return false;
        }
        sum = sum * 10 + (uint64_t)(text->start[count] - '0');
    }
    *text = span_from(*text, count);
    *value = sum;
    return count > 0;
}

bool span_to_integer(span text, uint64_t *value)
{
    return span_take_integer(&text, value) && text.length == 0;
}

static bool take_sign(span *text)
{
    const bool negative = text->length > 0 && text->start[0] == '-';
    if (negative || (text->length > 0 && text->start[0] == '+')) {
        *text = span_from(*text, 1);
    }
    return negative;
}

static bool take_mantissa(span *text, decimal *number)
{
    bool in_fraction = false;
    size_t count = 0;
    for (; count < text->length; count++) {
        const char letter = text->start[count];
        if ((letter == '.' || letter == ',') && !in_fraction) {
            in_fraction = true;
        } else if (!is_digit(letter)) {
            break;
        } else if (number->digits <= (UINT64_MAX - 9) / 10) {
            number->digits = number->digits * 10 + (uint64_t)(letter - '0');
            number->exponent -= in_fraction;
        } else {
            number->exponent += !in_fraction;
        }
    }
    *text = span_from(*text, count);
    return count > (size_t)in_fraction;
}

bool span_take_decimal(span *text, decimal *number)
{
    *number = (decimal){.negative = take_sign(text)};
    if (!take_mantissa(text, number)) {
        return false;
    }
    if (text->length == 0 || !span_skip(text, "e")) {
        return true;
    }
    const bool negative = take_sign(text);
    uint64_t exponent = 0;
    if (!span_take_integer(text, &exponent) || exponent > 999) {
        return false;
    }
    number->exponent += negative ? -(int)exponent : (int)exponent;
    return true;
}

bool decimal_scale(decimal number, int shift, uint64_t *value)
{
    uint64_t scaled = number.digits;
    for (shift += number.exponent; shift > 0 && scaled != 0; shift--) {
        if (scaled > INT64_MAX / 10) {
            return false;
        }
        scaled *= 10;
    }
    for (; shift < 0 && scaled != 0; shift++) {
        scaled = scaled / 10 + (shift == -1 && scaled % 10 >= 5);
    }
    *value = scaled;
    return scaled <= INT64_MAX;
}

bool span_to_word(span text, unsigned base, uint64_t *value)
{
    if (base != 10) {
        span_skip(&text, base == 16 ? "0x" : "0b");
    }
    *value = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char letter = text.start[i];
        if (letter == ' ') {
            continue;
        }
        const unsigned digit =
            is_digit(letter) ? (unsigned)(letter - '0') : (uint8_t)((letter | 0x20) - 'a') + 10U;
        if (digit >= base || *value > UINT32_MAX) {
            return false;
        }
        *value = *value * base + digit;
    }
    return text.length > 0;
}

/* Takes `digits` digits, and then one of `ends` if there are any. */
static bool take_date_part(span *text, size_t digits, const char *ends, int64_t *value)
{
    const size_t length = digits + (ends[0] != '\0');
    uint64_t part = 0;
    if (text->length < length || !span_to_integer((span){text->start, digits}, &part) ||
        (length > digits && (text->start[digits] == '\0' || !strchr(ends, text->start[digits])))) {
        return false;
    }
    *text = span_from(*text, length);
    *value = (int64_t)part;
    return true;
}

/* Takes "Z", "+01:00", "-0300" or nothing. */
static bool take_zone(span *text, int64_t *ahead_s)
{
    int64_t hours = 0;
    int64_t minutes = 0;
    *ahead_s = 0;
    if (text->length == 0 || span_skip(text, "Z")) {
        return true;
    }
    const bool behind = take_sign(text);
    if (!take_date_part(text, 2, "", &hours)) {
        return false;
    }
    span_skip(text, ":");
    take_date_part(text, 2, "", &minutes);
    *ahead_s = (hours * 60 + minutes) * (behind ? -60 : 60);
    return true;
}

bool span_to_date(span text, int64_t *second, decimal *fraction)
{
    static const char *const ends[] = {"-", "-", "Tt ", ":", ":", ""};
    int64_t part[6];
    for (size_t i = 0; i < 6; i++) {
        if (!take_date_part(&text, i == 0 ? 4 : 2, ends[i], &part[i])) {
            return false;
        }
    }
    *fraction = (decimal){0};
    const bool has_fraction = text.length > 0 && (text.start[0] == '.' || text.start[0] == ',');
    int64_t ahead_s = 0;
    if ((has_fraction && !take_mantissa(&text, fraction)) || !take_zone(&text, &ahead_s)) {
        return false;
    }
    /* In a year that starts with March, the leap day comes last, and five months have 153 days. */
    const int64_t year = part[0] + 400 - (part[1] < 3);
    const int64_t days = year * 365 + year / 4 - year / 100 + year / 400 +
                         (153 * ((part[1] + 9) % 12) + 2) / 5 + part[2];
    *second = ((days * 24 + part[3]) * 60 + part[4]) * 60 + part[5] - ahead_s;
    return text.length == 0;
}
