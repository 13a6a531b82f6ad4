/* Filling a listing, and freeing it. */
#include "listing/store.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "text/decoder.h"

/* Far above any real program's, these bound what a damaged file can cost. */
#define ITEMS_MAX        ((size_t)1 << 20)
#define STRING_BYTES_MAX (2 * LISTING_FILE_MAX)

static bool append(listing *list, growing_array *array, const void *item, size_t size)
{
    if (array->count == array->room && !list->full) {
        const size_t room = array->room ? 2 * array->room : 64;
        void *items = room <= ITEMS_MAX ? realloc(array->items, room * size) : NULL;
        list->full = !items;
        array->items = items ? items : array->items;
        array->room = room;
    }
    if (!list->full && array->items) {
        memcpy((char *)array->items + array->count++ * size, item, size);
    }
    return !list->full;
}

/* A long line may have been cut inside a character. */
static bool is_utf8(const char *text, size_t length)
{
    unsigned owed = 0;
    for (size_t i = 0; i < length; i++) {
        const uint8_t byte = (uint8_t)text[i];
        if (((byte & 0xC0) == 0x80) != (owed > 0)) {
            return false;
        }
        owed = owed ? owed - 1 : (unsigned)((byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0));
    }
    return owed == 0 || length >= LINE_SIZE / 2;
}

/* Text that is not UTF-8 is taken for Latin-1. */
static void make_fit(const char *text, size_t length, char fit[2 * LINE_SIZE])
{
    const bool is_latin1 = !is_utf8(text, length);
    char *end = fit;
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)text[i];
        if (is_latin1 && byte >= 0xA0) {
            *end++ = (char)(0xC0 | byte >> 6);
            byte &= 0xBF;
        }
        *end++ = (char)byte;
    }
    *end = '\0';
    lcdb_text_make_printable(fit);
}

const char *listing_keep(listing *list, const char *text, size_t length)
{
    length = length < LINE_SIZE ? length : LINE_SIZE - 1;
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    if (length == 0 || list->full) {
        return "";
    }
    char fit[2 * LINE_SIZE];
    make_fit(text, length, fit);
    const size_t size = strlen(fit) + 1;
    list->string_bytes += size;
    char *copy = list->string_bytes <= STRING_BYTES_MAX ? malloc(size) : NULL;
    if (!copy || !append(list, &list->strings, &copy, sizeof copy)) {
        free(copy);
        list->full = true;
        return "";
    }
    return memcpy(copy, fit, size);
}

const char *listing_keep_file(listing *list, const char *path, size_t length)
{
    size_t start = length;
    while (start > 0 && path[start - 1] != '/' && path[start - 1] != '\\') {
        start--;
    }
    return listing_keep(list, path + start, length - start);
}

size_t listing_add_row(listing *list, const char *file, uint32_t line, const char *text)
{
    const listing_row row = {file, line, text ? listing_keep(list, text, strlen(text)) : NULL,
                             NO_ADDRESS};
    return append(list, &list->rows, &row, sizeof row) ? list->rows.count - 1 : NO_ROW;
}

void listing_drop_rows(listing *list, size_t first)
{
    growing_array *lines = &list->ranges[LINE_RANGES];
    while (lines->count > 0 && ((const range *)lines->items)[lines->count - 1].row >= first) {
        lines->count--;
    }
    list->rows.count = first;
}

void listing_add_range(listing *list, range_kind kind, range added)
{
    growing_array *array = &list->ranges[kind];
    range *last = array->count ? (range *)array->items + array->count - 1 : NULL;
    if (added.start >= added.end) {
        return;
    }
    if (last && last->end == added.start && last->name == added.name && last->row == added.row) {
        last->end = added.end;
    } else {
        append(list, array, &added, sizeof added);
    }
}

void listing_add_name(listing *list, range_kind kind, const char *name, uint32_t start,
                      uint32_t size)
{
    if (*name) {
        listing_add_range(list, kind, (range){start, start + size, name, NO_ROW});
    }
}

void listing_add_code(listing *list, uint32_t start, uint32_t end, size_t row, const char *name)
{
    if (row != NO_ROW && start < end) {
        listing_row *source = (listing_row *)list->rows.items + row;
        source->address = source->address == NO_ADDRESS ? start : source->address;
        listing_add_range(list, LINE_RANGES, (range){start, end, NULL, row});
    }
    if (name && start < end) {
        listing_add_name(list, ROUTINES, name, start, end - start);
    }
}

void listing_name_chip(listing *list, const char *name, size_t length)
{
    char chip[LCDB_CHIP_NAME_SIZE] = "pic";
    size_t used = strlen(chip);
    for (size_t i = 0; i < length && used < sizeof chip - 1; i++) {
        if (used > 3 || isdigit((unsigned char)name[i])) {
            chip[used++] = (char)tolower((unsigned char)name[i]);
        }
    }
    if (!list->chip && chip[3] == '1' && strpbrk(chip + 3, "fc")) {
        list->chip = listing_keep(list, chip, used);
    }
}

void listing_declare_clock(listing *list, uint32_t hertz)
{
    if (hertz >= 1000 && hertz <= 100000000) {
        list->clocks_differ |= list->clock_hz && list->clock_hz != hertz;
        list->clock_hz = hertz;
    }
}

void listing_free(listing *list)
{
    if (!list) {
        return;
    }
    for (size_t i = 0; i < list->strings.count; i++) {
        free(((char **)list->strings.items)[i]);
    }
    for (range_kind kind = 0; kind < RANGE_KINDS; kind++) {
        free(list->ranges[kind].items);
    }
    free(list->strings.items);
    free(list->rows.items);
    free(list);
}
