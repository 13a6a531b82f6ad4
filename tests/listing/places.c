#include "places.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

lcdb_program program;
listing *list;

listing_result read_listing(const char *name, const void *bytes, size_t size)
{
    /* A block of just this size, soon freed, lets ASan see any other use of it. */
    void *copy = memcpy(malloc(size + !size), bytes, size);
    listing_free(list);
    const listing_result result = listing_read(name, copy, size, &program, &list);
    free(copy);
    assert_int_equal(list != NULL, result == LISTING_READ);
    assert_int_equal(listing_problem(result) == NULL, result == LISTING_READ);
    return result;
}

const char *or_empty(const char *text)
{
    return text ? text : "";
}

const char *place_at(uint32_t address)
{
    static char text[8192];
    listing_place places[4];
    const size_t count = listing_locate(list, address, places, COUNT(places));
    char *end = stpcpy(text, "");
    for (const listing_place *place = places; place < places + count; place++) {
        end += sprintf(end, "%s%s", place > places ? " < " : "", place->name ? place->name : "-");
        end += place->file ? sprintf(end, " %s:%u", place->file, (unsigned)place->line) : 0;
        end += place->text ? sprintf(end, " %s", place->text) : 0;
    }
    return text;
}
