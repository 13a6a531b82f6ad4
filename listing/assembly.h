/* The listings of assemblers. Each has its own columns, in which it tells the same few things about
 * a statement. A compiler may have written the assembly, and quoted its own source in comments. */
#ifndef LISTING_ASSEMBLY_H
#define LISTING_ASSEMBLY_H

#include "listing/readers.h"

#define STATEMENT_CODE_MAX 16

typedef struct {
    uint32_t address; /* or NO_ADDRESS */
    uint32_t value;   /* of an EQU, or NO_ADDRESS */
    uint32_t code[STATEMENT_CODE_MAX];
    uint32_t count;
    bool unlinked; /* its code waits for the linker */

    uint32_t number;    /* 0 if it has none */
    uint32_t depth;     /* of includes, where the listing marks those */
    bool expanded;      /* from a macro */
    const char *source; /* NULL on a line that only has more of the code */
} statement;

typedef enum {
    NUMBERS_UNRELATED, /* to the lines of the source */
    NUMBERS_BY_FILE,   /* an included file starts again at 1 */
    NUMBERS_RUN_ON     /* through includes and macros */
} numbering;

typedef struct {
    const char *heading; /* a part of the first line */
    /* False for a line that holds no statement. */
    bool (*split)(text_reader *in, statement *s);
    bool is_pic;
    numbering numbers;
} dialect;

/* dialects.c, from the first line. Never NULL. */
const dialect *listing_dialect_of(const text_reader *in);

typedef struct {
    const char *sign; /* found in its listings */
    /* Adds the rows that a statement quotes. True if the code after it is from `*row`. */
    bool (*quote)(listing *list, const char *source, size_t *row);
    /* False for a label that the compiler made up. */
    bool (*is_routine)(word label);
    bool is_c;
} compiler;

/* compilers.c. NULL for assembly that a person wrote. */
const compiler *listing_compiler_of(const text_reader *in);

/* numbering.c: which line of which file each statement is. */
#define INCLUDES_MAX 8

typedef struct {
    numbering numbers;
    uint32_t depth;
    struct {
        const char *name; /* NULL if the listing does not give it */
        uint32_t line;
    } files[INCLUDES_MAX];
    const char *included; /* by the last statement, or NULL */
    uint32_t last_number;
    bool has_macros;
} line_counter;

line_counter listing_line_counter(text_reader *in, numbering numbers);
/* Returns the statement's row. One from a macro has that of the statement before, `row`. */
size_t listing_count_line(text_reader *in, line_counter *lines, const statement *s, size_t row);

/* constants.c. A name given by EQU is a variable only if an instruction uses it as an address. */
#define CONSTANT_VALUES 0x200
#define CONSTANTS_ALIKE 6

typedef struct {
    const char *name[CONSTANT_VALUES][CONSTANTS_ALIKE];
} constants;

void listing_add_constant(listing *list, constants *known, word name, uint32_t value);
void listing_find_variables(listing *list, constants *known, const statement *s, bool is_pic);

#endif
