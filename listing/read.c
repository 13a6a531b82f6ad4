/* Choosing the reader for a file. */
#include <stdlib.h>

#include "listing/readers.h"
#include "text/decoder.h"

/* XC8's .lst quotes the source and tells the clock, which its .elf does not. SDCC's .rst is its
 * .lst after linking. */
const char *const listing_extensions[] = {".rst", ".lst", ".elf", ".m51", NULL};

const char *listing_problem(listing_result result)
{
    switch (result) {
    case LISTING_UNKNOWN:
        return "%s is not a listing that can be read; give the .lst, .elf, .rst or .m51 file that "
               "was made with the program";
    case LISTING_UNLINKED:
        return "%s was made before linking, so it does not have the program's addresses; give the "
               "linker's .elf, .lst, .rst or .m51 file";
    case LISTING_MISMATCH:
        return "%s does not match the program, so its lines and names are not used; build the "
               "program again to make both files together";
    case LISTING_TOO_LARGE:
        return "%s is too large for a listing; the limit is 16 MiB, or a million lines";
    default:
        return NULL;
    }
}

static listing_result read_by_heading(text_reader *in)
{
    static const struct {
        const char *heading;
        listing_result (*read)(text_reader *);
    } formats[] = {{"CCS PC", listing_read_ccs},
                   {"mikroListExporter", listing_read_mikro},
                   {"L51 BANKED LINKER", listing_read_keil_map}};
    while (listing_next_line(in) && !*skip_spaces(in->line)) {
    }
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        if (strstr(in->line, formats[i].heading)) {
            return formats[i].read(in);
        }
    }
    return after(in->line, "C51 COMPILER") ? LISTING_UNLINKED : listing_read_assembly(in);
}

static listing_result read_text(listing *list, const char *file_name, const void *bytes,
                                size_t size, const lcdb_program *program)
{
    char *text = malloc(LCDB_TEXT_ROOM(size));
    text_reader *in = calloc(1, sizeof *in);
    listing_result result = LISTING_TOO_LARGE;
    if (text && in) {
        lcdb_text_decoder decoder = {.unify_line_ends = true};
        const size_t length = lcdb_text_decode(&decoder, bytes, size, true, text);
        for (char *zero = text; (zero = memchr(zero, 0, length - (size_t)(zero - text)));) {
            *zero = ' ';
        }
        text[length] = '\0';
        in->list = list;
        in->program = program;
        in->file = listing_keep_file(list, file_name, strlen(file_name));
        in->text = in->next = text;
        result = read_by_heading(in);
    }
    free(in);
    free(text);
    return result;
}

listing_result listing_read(const char *file_name, const void *bytes, size_t size,
                            const lcdb_program *program, listing **found)
{
    *found = NULL;
    listing *list = size <= LISTING_FILE_MAX ? calloc(1, sizeof *list) : NULL;
    if (!list) {
        return LISTING_TOO_LARGE;
    }
    listing_result result = lcdb_is_elf(bytes, size)
                                ? listing_read_elf(list, bytes, size, program)
                                : read_text(list, file_name, bytes, size, program);
    result = list->full ? LISTING_TOO_LARGE : result;
    if (result == LISTING_READ) {
        *found = list;
    } else {
        listing_free(list);
    }
    return result;
}
