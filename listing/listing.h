/* Source lines and names, from the file that a compiler or an assembler leaves beside a program.
 *
 *     for each of listing_extensions, in either letter case, until one gives LISTING_READ:
 *         result = listing_read(name, bytes, size, program, &found);
 *     count = listing_locate(found, address, places, most);
 *     listing_free(found);
 *
 * The format is told from the contents. Program addresses are words on a PIC, and bytes elsewhere.
 * Every string is UTF-8 with no control characters, and lives as long as its listing. Every
 * function takes NULL for a listing that knows nothing. It needs malloc, and no other library. */
#ifndef LISTING_LISTING_H
#define LISTING_LISTING_H

#include "hex/program.h"

#define LISTING_FILE_MAX   LCDB_PROGRAM_FILE_MAX
#define LISTING_NO_ADDRESS UINT32_MAX
#define LISTING_NO_ROW     SIZE_MAX

typedef struct listing listing;

typedef enum {
    LISTING_READ,
    LISTING_UNKNOWN,  /* it is in no format that is read here */
    LISTING_UNLINKED, /* it was made before linking, so it lacks the final addresses */
    LISTING_MISMATCH, /* it is of another program, or of another build of this one */
    LISTING_TOO_LARGE
} listing_result;

/* With the dot, in lower case, the best first. NULL ends the list. Of the files that are found
 * this way, only a mismatch deserves a word, and only if no other is read. */
extern const char *const listing_extensions[];

/* `file_name` may be a path. `*found` is NULL unless the result is LISTING_READ. Nothing given
 * need outlive the call. */
listing_result listing_read(const char *file_name, const void *bytes, size_t size,
                            const lcdb_program *program, listing **found);
void listing_free(listing *list);

/* The cause and the cure of a result, with one %s for the file's name. NULL for LISTING_READ. */
const char *listing_problem(listing_result result);

/* The chip that it names, in lower case: "pic16f877a". NULL if none. */
const char *listing_chip(const listing *list);
/* The clock that the source declares, or 0. */
uint32_t listing_clock_hz(const listing *list);

/* A line of source. Where a listing does not number those, as CCS's does not, the file and the
 * line are the listing's own. */
typedef struct {
    const char *file; /* without its folders */
    uint32_t line;
    const char *text; /* with spaces for tabs; NULL unless the listing quotes it */
    uint32_t address; /* of its first instruction, or LISTING_NO_ADDRESS */
} listing_row;

/* Every line, from index 0, in the listing's order. False past the last. */
bool listing_row_at(const listing *list, size_t index, listing_row *row);

typedef struct {
    const char *name; /* the function, or in assembly the last label before it; or NULL */
    const char *file; /* NULL, with a line of 0, if only the name is known */
    uint32_t line;
    const char *text; /* without its indentation; or NULL */
    size_t row;       /* for listing_row_at, or LISTING_NO_ROW */
} listing_place;

/* Where an address is. Returns how many places, at most `most`: none if nothing is known, and
 * usually one. In a function that was inlined, the calls that it replaced follow, innermost first.
 */
size_t listing_locate(const listing *list, uint32_t address, listing_place places[], size_t most);

/* The address of a label, of a function, or of a line such as "main.c:14". Letter case matters
 * only between names that differ in nothing else. LISTING_NO_ADDRESS if there is none. */
uint32_t listing_find(const listing *list, const char *name);

/* The variable that holds this byte of RAM, by the data sheet's address, and which of its bytes
 * that is. NULL if none does. `offset` may be NULL. */
const char *listing_variable(const listing *list, uint32_t address, uint32_t *offset);

#endif
