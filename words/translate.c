/* Finds a message's translation, and puts the message's values into it. */
#include <stdio.h>
#include <string.h>

#include "words/catalogue.h"
#include "words/format.h"

/* A longer text is mostly a user's, and stays in English. */
#define ENGLISH_SIZE 4096
/* How deep a message may lie in the values of others. */
#define DEPTH_MAX 6

typedef struct {
    const words_language *language;
    char *text;
    size_t size;
    size_t length; /* of all that was added, which may be more than fits */
} writer;

static void add_bytes(writer *out, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++, out->length++) {
        if (out->length < out->size) {
            out->text[out->length] = bytes[i];
        }
    }
}

static char *finish(const writer *out)
{
    size_t length = out->length;
    if (length >= out->size) {
        length = out->size - 1;
        while (length > 0 && (out->text[length] & 0xC0) == 0x80) {
            length--;
        }
    }
    out->text[length] = '\0';
    return out->text;
}

/* The point of a number, or of a figure with its unit such as "1.52 ms"; or NULL. A value such as
 * "2.5V" is an option's, and the user must type it as it is. */
static const char *decimal_point(const words_value *value)
{
    const char *point = memchr(value->start, '.', value->length);
    if (!point || value->kind == WORDS_DECIMAL) {
        return point;
    }
    const char *space = point + 1 + strspn(point + 1, "0123456789");
    const size_t rest = (size_t)(value->start + value->length - space);
    const bool is_figure = value->kind == WORDS_STRING && point > value->start &&
                           value->start + strspn(value->start, "-0123456789") == point &&
                           space > point + 1 && *space == ' ' && rest <= sizeof " kHz" - 1;
    return is_figure ? point : NULL;
}

static void add_copy(writer *out, const words_value *value)
{
    const char *point = decimal_point(value);
    const size_t before = point ? (size_t)(point - value->start) : value->length;
    add_bytes(out, value->start, before);
    if (point) {
        add_bytes(out, &out->language->decimal_mark, 1);
        add_bytes(out, point + 1, value->length - before - 1);
    }
}

/* Of the formats that could have made the message, the one that explains most of it. */
static const char *best_translation(const words_language *language, const words_value *message,
                                    words_values *values)
{
    const char *translation = NULL;
    size_t best = 0;
    for (const words_entry *entry = language->entries; entry < language->entries + language->count;
         entry++) {
        words_values found;
        const size_t own = words_match(entry->english, message->start, message->length, &found);
        if (own > best && *entry->translation) {
            best = own;
            translation = entry->translation;
            *values = found;
        }
    }
    return translation;
}

/* NOLINTNEXTLINE(misc-no-recursion): DEPTH_MAX bounds it */
static void add_filled(writer *out, const char *format, const words_values *values, unsigned depth)
{
    size_t in_order = 0;
    while (*format) {
        const words_piece piece = words_next_piece(&format);
        if (piece.kind == WORDS_LITERAL) {
            add_bytes(out, &piece.byte, 1);
            continue;
        }
        const size_t index = piece.position ? piece.position - 1 : in_order++;
        if (index >= values->count) {
            continue;
        }
        const words_value *value = &values->at[index];
        /* One word may be a name in the user's program, such as "high". */
        const bool may_be_message = value->kind == WORDS_STRING && depth < DEPTH_MAX &&
                                    memchr(value->start, ' ', value->length);
        words_values inner;
        const char *translation =
            may_be_message ? best_translation(out->language, value, &inner) : NULL;
        if (translation) {
            add_filled(out, translation, &inner, depth + 1);
        } else {
            add_copy(out, value);
        }
    }
}

static void add_message(writer *out, const char *message)
{
    const words_value whole = {WORDS_STRING, message, strlen(message)};
    words_values values;
    const char *translation =
        out->language ? best_translation(out->language, &whole, &values) : NULL;
    if (translation) {
        add_filled(out, translation, &values, 1);
    } else {
        add_bytes(out, message, whole.length);
    }
}

char *words_translate(const words_language *language, char *text, size_t size, const char *message)
{
    writer out = {.language = language, .size = size};
    out.text = text;
    add_message(&out, message);
    return finish(&out);
}

static const char *translation_of(const words_language *language, const char *format)
{
    for (const words_entry *entry = language->entries; entry < language->entries + language->count;
         entry++) {
        if (*format && *entry->translation && words_same_format(entry->english, format)) {
            return entry->translation;
        }
    }
    return format;
}

char *words_vformat(const words_language *language, char *text, size_t size, const char *format,
                    va_list values)
{
    char english[ENGLISH_SIZE];
    va_list copy;
    va_copy(copy, values);
    const int length = vsnprintf(english, sizeof english, format, copy);
    va_end(copy);

    words_values found;
    if (!language || length < 0 || length >= ENGLISH_SIZE ||
        !words_locate(format, values, english, &found)) {
        return words_translate(NULL, text, size, length < 0 ? format : english);
    }
    writer out = {language, text, size, 0};
    add_filled(&out, translation_of(language, format), &found, 1);
    return finish(&out);
}

static void add_part(writer *out, const char *before, const char *part, const char *after)
{
    if (part) {
        add_bytes(out, before, strlen(before));
        add_message(out, part);
        add_bytes(out, after, strlen(after));
    }
}

char *words_violation(const words_language *language, char *text, size_t size,
                      const lcdb_violation *violation)
{
    char figures[LCDB_MESSAGE_SIZE];
    lcdb_violation bare = *violation;
    bare.pin = bare.what = bare.cure = bare.risk = NULL;
    lcdb_violation_message(&bare, figures);

    writer out = {.language = language, .size = size};
    out.text = text;
    add_part(&out, "", violation->pin, " ");
    add_part(&out, "", violation->what, "");
    add_part(&out, "", figures, "");
    add_part(&out, "; ", violation->cure, "");
    add_part(&out, ". ", violation->risk, "");
    return finish(&out);
}
