#include "parts/pin_list.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS     "0123456789"
#define DIGITS_MAX 9

static void copy_trimmed(char copy[LCDB_PIN_LIST_NAME_SIZE], const char *text, size_t length)
{
    for (; length > 0 && isspace((unsigned char)*text); length--) {
        text++;
    }
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    length = length < LCDB_PIN_LIST_NAME_SIZE ? length : LCDB_PIN_LIST_NAME_SIZE - 1;
    memcpy(copy, text, length);
    copy[length] = '\0';
}

/* Replaces a series by its item at `index`, and returns how many it has: 1 for a plain name. */
static uint32_t pick(char name[LCDB_PIN_LIST_NAME_SIZE], uint32_t index)
{
    char *dots = strstr(name, "..");
    char *digits = dots;
    while (dots && digits > name && isdigit((unsigned char)digits[-1])) {
        digits--;
    }
    const size_t after = dots ? strspn(dots + 2, DIGITS) : 0;
    if (digits == dots || dots - digits > DIGITS_MAX || after == 0 || after > DIGITS_MAX) {
        return 1;
    }
    const long first = strtol(digits, NULL, 10);
    const long last = strtol(dots + 2, NULL, 10);
    char tail[LCDB_PIN_LIST_NAME_SIZE];
    copy_trimmed(tail, dots + 2 + after, strlen(dots + 2 + after));
    snprintf(digits, LCDB_PIN_LIST_NAME_SIZE - (size_t)(digits - name), "%ld%.400s",
             last > first ? first + (long)index : first - (long)index, tail);
    return (uint32_t)labs(last - first) + 1;
}

static bool is_none(const char *name)
{
    size_t i = 0;
    while (name[i] && tolower((unsigned char)name[i]) == "none"[i]) {
        i++;
    }
    return i == 4 && !name[i];
}

lcdb_pin_list_status lcdb_pin_list_next(lcdb_pin_list *list)
{
    if (++list->index >= list->count) {
        list->index = list->count = 0;
        do {
            if (!list->rest || !*list->rest) {
                return LCDB_PIN_LIST_END;
            }
            const size_t length = strcspn(list->rest, ",");
            copy_trimmed(list->entry, list->rest, length);
            list->rest += length + (list->rest[length] == ',');
        } while (!list->entry[0]);
    }
    const char *equals = strchr(list->entry, '=');
    if (!equals || !equals[1]) {
        return LCDB_PIN_LIST_NO_PAIR;
    }
    copy_trimmed(list->signal, list->entry, (size_t)(equals - list->entry));
    copy_trimmed(list->pin, equals + 1, strlen(equals + 1));
    list->count = pick(list->signal, list->index);
    const bool even = pick(list->pin, list->index) == list->count || is_none(list->pin);
    return even ? LCDB_PIN_LIST_PAIR : LCDB_PIN_LIST_UNEVEN;
}
