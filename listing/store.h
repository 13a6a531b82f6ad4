/* What a listing holds, and how its reader fills it.
 *
 * No reader checks for a lack of memory: the store then drops what it is given, and remembers. */
#ifndef LISTING_STORE_H
#define LISTING_STORE_H

#include "listing/listing.h"

#define NO_ADDRESS LISTING_NO_ADDRESS
#define NO_ROW     LISTING_NO_ROW

/* Longer lines and names are cut. */
#define LINE_SIZE 512

typedef enum {
    LINE_RANGES, /* the code that a row made; one that ends at NO_ADDRESS ends with its routine */
    ROUTINES,    /* where several hold an address, the one that starts last names it */
    INLINED,     /* the outer ones first; the row is that of the call */
    LABELS,
    VARIABLES,
    LOCALS, /* variables that may share their bytes with those of other functions */
    RANGE_KINDS
} range_kind;

typedef struct {
    uint32_t start;
    uint32_t end; /* one past the last */
    const char *name;
    size_t row;
} range;

typedef struct {
    void *items;
    size_t count;
    size_t room;
} growing_array;

struct listing {
    growing_array rows;
    growing_array ranges[RANGE_KINDS];
    growing_array strings;
    size_t string_bytes;
    bool full;
    const char *chip;
    uint32_t clock_hz;
    bool clocks_differ;
};

/* A copy that is fit to show, without its trailing spaces. Never NULL. */
const char *listing_keep(listing *list, const char *text, size_t length);
/* The same for a path, without its folders. */
const char *listing_keep_file(listing *list, const char *path, size_t length);

/* `file` and a name must have been kept; `text` need not, and may be NULL. */
size_t listing_add_row(listing *list, const char *file, uint32_t line, const char *text);
/* Forgets the rows from that index on. */
void listing_drop_rows(listing *list, size_t first);
void listing_add_range(listing *list, range_kind kind, range added);
void listing_add_name(listing *list, range_kind kind, const char *name, uint32_t start,
                      uint32_t size);
/* Says that this code came from a row, in a routine. Either may be unknown. */
void listing_add_code(listing *list, uint32_t start, uint32_t end, size_t row, const char *name);
/* A PIC's name, with or without its "PIC". The first one counts. */
void listing_name_chip(listing *list, const char *name, size_t length);
/* A source that declares two clocks has left the choice to its conditionals, and so has none. */
void listing_declare_clock(listing *list, uint32_t hertz);

#endif
