#include "capture/channels.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The weights of a rank. Below them comes the depth, so the outermost scope wins a tie. */
enum {
    RANK_VECTOR = 1 << 10,
    RANK_LOOSE = 1 << 11,
    RANK_BY_NUMBER = 1 << 12
};

/* A name in lower case, without punctuation. */
typedef struct {
    char text[CHANNEL_NAME_MAX + 1];
    size_t length;
} plain_name;

static bool is_letter_or_digit(char letter)
{
    return (letter & 0x80) != 0 || isalnum((unsigned char)letter);
}

static void append_plain(plain_name *plain, span text)
{
    for (size_t i = 0; i < text.length && plain->length < CHANNEL_NAME_MAX; i++) {
        if (is_letter_or_digit(text.start[i])) {
            plain->text[plain->length++] = (char)tolower((unsigned char)text.start[i]);
        }
    }
    plain->text[plain->length] = '\0';
}

static void set_plain(plain_name *plain, span text)
{
    plain->length = 0;
    append_plain(plain, text);
}

/* Drops the words that people put around a pin's name. True if one of them was "lcd". */
static bool set_essence(plain_name *plain, span name)
{
    bool of_the_lcd = false;
    span rest = span_take(&name, '(');
    set_plain(plain, span_of(""));
    while (rest.length > 0) {
        span word = {rest.start, 0};
        while (word.length < rest.length && is_letter_or_digit(word.start[word.length])) {
            word.length++;
        }
        rest = span_from(rest, word.length > 0 ? word.length : 1);
        of_the_lcd |= span_skip(&word, "lcd") || span_skip(&word, "hd44780");
        if (!span_is_one_of(word, "pin i o io in out")) {
            append_plain(plain, word);
        }
    }
    return of_the_lcd;
}

channel *channels_add(channel_list *list, span scope, span name, span code)
{
    if (list->count == list->capacity) {
        const size_t capacity = 2 * list->capacity + 16;
        channel *items = realloc(list->items, capacity * sizeof *items);
        if (!items) {
            return NULL;
        }
        list->items = items;
        list->capacity = capacity;
    }
    const size_t name_at = scope.length + (scope.length > 0);
    const size_t code_at = name_at + name.length + 1;
    const size_t essence_at = code_at + code.length + 1;
    plain_name essence;
    const bool of_the_lcd = set_essence(&essence, name);
    char *path = calloc(essence_at + essence.length + 1, 1);
    if (!path) {
        return NULL;
    }
    memcpy(path, scope.start, scope.length);
    memset(path + scope.length, '.', name_at - scope.length);
    memcpy(path + name_at, name.start, name.length);
    memcpy(path + code_at, code.start, code.length);
    memcpy(path + essence_at, essence.text, essence.length);
    channel *item = &list->items[list->count++];
    *item = (channel){.path = path,
                      .name = path + name_at,
                      .code = path + code_at,
                      .essence = path + essence_at,
                      .of_the_lcd = of_the_lcd};
    return item;
}

void channels_free(channel_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].path);
    }
    free(list->items);
}

uint32_t channel_width(const channel *item)
{
    return (uint32_t)abs(item->left - item->right) + 1;
}

bool wires_are_same(wire a, wire b)
{
    return a.channel && b.channel && a.bit == b.bit && a.channel->place == b.channel->place &&
           strcmp(a.channel->code, b.channel->code) == 0;
}

/* `wanted` must be `name`, followed by an index if it names one bit of several. */
static bool match_bit(const channel *item, const char *name, const plain_name *wanted,
                      channel_match *match)
{
    span rest = {wanted->text, wanted->length};
    if (name[0] == '\0' || !span_skip(&rest, name)) {
        return false;
    }
    const uint32_t width = channel_width(item);
    *match = (channel_match){{item, 0}, item->depth + (width > 1 ? RANK_VECTOR : 0)};
    if (rest.length == 0) {
        return width == 1;
    }
    uint64_t index = 0;
    if (!item->indexed || !span_to_integer(rest, &index) || index > INT32_MAX) {
        return false;
    }
    const int64_t offset = (int64_t)index - item->right;
    const int64_t bit = item->left >= item->right ? offset : -offset;
    match->wire.bit = (uint32_t)bit;
    return bit >= 0 && bit < width;
}

static bool match_number(const channel *item, span choice, channel_match *match)
{
    plain_name plain;
    set_plain(&plain, span_of(item->name));
    span name = {plain.text, plain.length};
    uint64_t wanted = 0;
    uint64_t number = 0;
    *match = (channel_match){{item, 0}, item->depth + RANK_BY_NUMBER};
    return channel_width(item) == 1 && span_to_integer(choice, &wanted) &&
           (span_skip(&name, "channel") || span_skip(&name, "ch") || span_skip(&name, "d")) &&
           span_to_integer(name, &number) && number == wanted;
}

bool channel_match_choice(const channel *item, span choice, channel_match *match)
{
    if (channel_width(item) == 1 && (span_is(choice, item->name) || span_is(choice, item->path))) {
        *match = (channel_match){{item, 0}, item->depth};
        return true;
    }
    plain_name wanted;
    set_plain(&wanted, choice);
    for (span tail = span_of(item->path); tail.start <= item->name && tail.length > 0;
         span_take(&tail, '.')) {
        plain_name name;
        set_plain(&name, tail);
        if (match_bit(item, name.text, &wanted, match)) {
            match->rank += RANK_LOOSE;
            return true;
        }
    }
    return match_number(item, choice, match);
}

bool channel_match_usual(const channel *item, span usual, channel_match *match)
{
    if (usual.length == 0 || tolower((unsigned char)usual.start[0]) != item->essence[0]) {
        return false;
    }
    plain_name wanted;
    set_plain(&wanted, usual);
    if (!match_bit(item, item->essence, &wanted, match)) {
        return false;
    }
    match->rank += item->of_the_lcd ? 0 : RANK_LOOSE;
    return true;
}

/* A file with one scope, as sigrok's and simavr's are, reads better without it. */
static const char *short_path(const channel *item)
{
    return item->depth > 1 ? item->path : item->name;
}

void channel_label(const channel *item, char *text, size_t size)
{
    if (channel_width(item) == 1) {
        wire_label((wire){item, 0}, text, size);
    } else {
        snprintf(text, size, "%s[%" PRId32 ":%" PRId32 "]", short_path(item), item->left,
                 item->right);
    }
}

void wire_label(wire item, char *text, size_t size)
{
    const channel *of = item.channel;
    if (of->indexed) {
        const int32_t step = of->left >= of->right ? 1 : -1;
        snprintf(text, size, "%s[%" PRId32 "]", short_path(of),
                 of->right + step * (int32_t)item.bit);
    } else {
        snprintf(text, size, "%s", short_path(of));
    }
}
