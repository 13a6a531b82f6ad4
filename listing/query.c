/* Asking a listing. It is asked a few hundred times in a run, so each answer is a plain search. */
#include <string.h>

#include "listing/scan.h"

const char *listing_chip(const listing *list)
{
    return list ? list->chip : NULL;
}

uint32_t listing_clock_hz(const listing *list)
{
    return list && !list->clocks_differ ? list->clock_hz : 0;
}

bool listing_row_at(const listing *list, size_t index, listing_row *row)
{
    if (!list || index >= list->rows.count) {
        return false;
    }
    *row = ((const listing_row *)list->rows.items)[index];
    return true;
}

static const range *range_at(const listing *list, range_kind kind, size_t index)
{
    const growing_array *array = list ? &list->ranges[kind] : NULL;
    return array && index < array->count ? (const range *)array->items + index : NULL;
}

static bool holds(const range *r, uint32_t address)
{
    return address >= r->start && address < r->end;
}

/* Of those that hold the address, the one that starts last; and of those, the last added. */
static const range *nearest(const listing *list, range_kind kind, uint32_t address)
{
    const range *best = NULL;
    const range *r;
    for (size_t i = 0; (r = range_at(list, kind, i)); i++) {
        if (holds(r, address) && (!best || r->start >= best->start)) {
            best = r;
        }
    }
    return best;
}

static listing_place place_of(const listing *list, const range *routine, size_t index)
{
    listing_row row = {0};
    listing_row_at(list, index, &row);
    const char *text = row.text ? skip_spaces(row.text) : "";
    return (listing_place){routine ? routine->name : NULL, row.file, row.line, *text ? text : NULL,
                           index};
}

size_t listing_locate(const listing *list, uint32_t address, listing_place places[], size_t most)
{
    const range *line = nearest(list, LINE_RANGES, address);
    const range *routine = nearest(list, ROUTINES, address);
    if (line && line->end == NO_ADDRESS && !(routine && holds(routine, line->start))) {
        line = NULL;
    }
    if (!line && !routine) {
        return 0;
    }
    size_t count = 0;
    size_t row = line ? line->row : NO_ROW;
    for (size_t i = list->ranges[INLINED].count; i > 0 && count < most; i--) {
        const range *inlined = range_at(list, INLINED, i - 1);
        if (holds(inlined, address)) {
            places[count++] = place_of(list, inlined, row);
            row = inlined->row;
        }
    }
    if (count < most && (routine || row != NO_ROW)) {
        places[count++] = place_of(list, routine, row);
    }
    return count;
}

static uint32_t find_line(const listing *list, const char *name)
{
    const char *colon = strrchr(name, ':');
    const char *digits = colon ? colon + 1 : "";
    uint32_t line = 0;
    if (!take_number(&digits, 10, &line) || *digits) {
        return NO_ADDRESS;
    }
    listing_row row;
    for (size_t i = 0; listing_row_at(list, i, &row); i++) {
        if (row.line == line && row.address != NO_ADDRESS &&
            word_is((word){name, (size_t)(colon - name)}, row.file)) {
            return row.address;
        }
    }
    return NO_ADDRESS;
}

uint32_t listing_find(const listing *list, const char *name)
{
    uint32_t found = find_line(list, name);
    const range *label;
    for (size_t i = 0; (label = range_at(list, LABELS, i)); i++) {
        if (strcmp(label->name, name) == 0) {
            return label->start;
        }
        if (found == NO_ADDRESS && word_is((word){name, strlen(name)}, label->name)) {
            found = label->start;
        }
    }
    return found;
}

/* A byte that several functions use in turn has no one name. */
static const range *only_local(const listing *list, uint32_t address)
{
    const range *found = nearest(list, LOCALS, address);
    const range *other;
    for (size_t i = 0; found && (other = range_at(list, LOCALS, i)); i++) {
        found = other != found && holds(other, address) ? NULL : found;
    }
    return found;
}

const char *listing_variable(const listing *list, uint32_t address, uint32_t *offset)
{
    const range *found = nearest(list, VARIABLES, address);
    found = found ? found : only_local(list, address);
    if (found && offset) {
        *offset = address - found->start;
    }
    return found ? found->name : NULL;
}
