/* Taking a line of text apart. Letter case never matters. A `take` moves its cursor only if it
 * succeeds. */
#ifndef LISTING_SCAN_H
#define LISTING_SCAN_H

#include <ctype.h>
#include <string.h>

#include "listing/store.h"

typedef struct {
    const char *text;
    size_t length;
} word;

static inline const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

/* The text from a column on; empty if the line is shorter. */
static inline const char *from_column(const char *line, size_t column)
{
    const size_t length = strlen(line);
    return line + (column < length ? column : length);
}

/* What follows `start` at the beginning of `text`, or NULL. */
static inline const char *after(const char *text, const char *start)
{
    for (; *start; start++, text++) {
        if (tolower((unsigned char)*text) != tolower((unsigned char)*start)) {
            return NULL;
        }
    }
    return text;
}

/* What follows the first `part` in `text`, or NULL. */
static inline const char *after_first(const char *text, const char *part)
{
    const char *rest = NULL;
    while (*text && !(rest = after(text, part))) {
        text++;
    }
    return rest;
}

static inline bool word_is(word w, const char *text)
{
    return after(w.text, text) == w.text + w.length;
}

/* `choices` have a space after each. */
static inline bool word_is_one_of(word w, const char *choices)
{
    for (; *choices; choices = strchr(choices, ' ') + 1) {
        size_t same = 0;
        while (same < w.length && tolower((unsigned char)w.text[same]) == choices[same]) {
            same++;
        }
        if (same == w.length && choices[same] == ' ') {
            return true;
        }
    }
    return false;
}

static inline const char *keep_word(listing *list, word w)
{
    return listing_keep(list, w.text, w.length);
}

/* Without the underscore that compilers put before a name. */
static inline const char *keep_c_name(listing *list, word name)
{
    const size_t added = name.length > 1 && name.text[0] == '_';
    return listing_keep(list, name.text + added, name.length - added);
}

/* These skip spaces first. */

static inline bool take(const char **cursor, const char *start)
{
    const char *rest = after(skip_spaces(*cursor), start);
    *cursor = rest ? rest : *cursor;
    return rest != NULL;
}

static inline bool is_name_character(char c)
{
    return (uint8_t)c >= 0x80 || isalnum((unsigned char)c) || (c && strchr("_?@$#.", c));
}

/* Empty if no name comes next. */
static inline word take_name(const char **cursor)
{
    word name = {skip_spaces(*cursor), 0};
    while (is_name_character(name.text[name.length])) {
        name.length++;
    }
    *cursor = name.length ? name.text + name.length : *cursor;
    return name;
}

/* Returns how many digits. A number of 2^31 or more is none, so that sums cannot wrap. */
static inline size_t take_number(const char **cursor, unsigned base, uint32_t *value)
{
    const char *start = skip_spaces(*cursor);
    const char *end = start;
    uint64_t sum = 0;
    for (; base == 16 ? isxdigit((unsigned char)*end) : isdigit((unsigned char)*end); end++) {
        sum = sum * base + (unsigned)(*end <= '9' ? *end - '0' : (*end | 0x20) - 'a' + 10);
        if (sum > INT32_MAX) {
            return 0;
        }
    }
    if (end > start) {
        *value = (uint32_t)sum;
        *cursor = end;
    }
    return (size_t)(end - start);
}

/* Exactly so many hexadecimal digits, and then no letter. */
static inline bool take_hex(const char **cursor, size_t digits, uint32_t *value)
{
    const char *rest = *cursor;
    uint32_t found = 0;
    if (take_number(&rest, 16, &found) != digits || is_name_character(*rest)) {
        return false;
    }
    *cursor = rest;
    *value = found;
    return true;
}

#endif
