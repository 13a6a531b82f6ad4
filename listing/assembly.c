/* Following the statements of an assembler's listing. */
#include "listing/assembly.h"

#include <stdlib.h>

/* A compiler's macros may make code that is not listed. No macro makes more than this. */
#define UNLISTED_MAX 64
#define WAITING_MAX  32

typedef enum {
    SPACE_CODE,
    SPACE_RAM,
    SPACE_SHARED_RAM, /* where the locals of different functions overlap */
    SPACE_OTHER
} space;

typedef struct {
    text_reader *in;
    const dialect *dialect;
    const compiler *compiler;
    line_counter lines;
    constants constants;
    bool unlinked;

    space space;
    bool in_cblock;
    uint32_t next; /* the address after the last code, or NO_ADDRESS */
    size_t row;
    const char *routine;
    const char *waiting[WAITING_MAX]; /* labels, for the next code or the next room for data */
    size_t waiting_count;
} assembly;

static bool is_pic_keyword(word name)
{
    pic_mnemonic mnemonic;
    return listing_pic_mnemonic(name, &mnemonic) ||
           word_is_one_of(name, "org end res dt dw de da db data fill banksel bankisel pagesel "
                                "movfw tris skpz skpnz skpc skpnc clrc setc bz bnz bc bnc b "
                                "lcall lgoto __config __idlocs cblock endc list processor "
                                "include #include ");
}

/* A PIC's label needs no colon, and may even be indented. */
static word take_label(const assembly *a, const statement *s, const char **cursor)
{
    const char *rest = *cursor;
    const word name = take_name(&rest);
    const word next = take_name(&(const char *){rest});
    const bool is_bare = a->dialect->is_pic && s->address != NO_ADDRESS &&
                         !(a->compiler && a->compiler->is_c && name.text[0] != '_') &&
                         !is_pic_keyword(name) && !word_is_one_of(next, "equ set ") &&
                         (is_pic_keyword(next) || strchr(";", *skip_spaces(rest)) ||
                          (name.text == s->source && a->dialect->numbers == NUMBERS_BY_FILE));
    if (name.length == 0 || (*rest != ':' && !is_bare)) {
        return (word){"", 0};
    }
    *cursor = rest + strspn(rest, ":");
    return name;
}

static void read_label(assembly *a, word label)
{
    const bool is_variable = a->space != SPACE_CODE;
    if (a->compiler && is_variable && label.text[0] == '?') {
        return;
    }
    if (a->compiler && !is_variable && !a->compiler->is_routine(label)) {
        return;
    }
    if (a->compiler && after(label.text, "__p")) {
        return; /* the start of a psect */
    }
    const char *name = (a->compiler ? keep_c_name : keep_word)(a->in->list, label);
    if (a->waiting_count < WAITING_MAX) {
        a->waiting[a->waiting_count++] = name;
    }
    a->routine = is_variable ? NULL : name;
}

static void place_labels(assembly *a, range_kind kind, uint32_t address, uint32_t size)
{
    for (size_t i = 0; i < a->waiting_count; i++) {
        listing_add_name(a->in->list, kind, a->waiting[i], address, size);
    }
    a->waiting_count = 0;
}

/* The sections of XC8 and of SDCC, by their names and attributes. */
static space space_of_section(const char *text)
{
    static const struct {
        const char *start;
        space space;
    } sections[] = {{"bss", SPACE_RAM},        {"data", SPACE_RAM},   {"nv", SPACE_RAM},
                    {"udata", SPACE_RAM},      {"DSEG", SPACE_RAM},   {"ISEG", SPACE_RAM},
                    {"bit", SPACE_OTHER},      {"SSEG", SPACE_OTHER}, {"cstack", SPACE_SHARED_RAM},
                    {"OSEG", SPACE_SHARED_RAM}};
    for (size_t i = 0; i < sizeof sections / sizeof sections[0]; i++) {
        if (take(&text, sections[i].start)) {
            return sections[i].space;
        }
    }
    return strstr(text, "DATA") || strstr(text, "BIT") ? SPACE_OTHER : SPACE_CODE;
}

static void begin_section(assembly *a, space begun)
{
    a->space = begun;
    a->next = NO_ADDRESS;
    a->routine = a->waiting_count > 0 && !a->compiler ? a->routine : NULL;
    a->row = a->compiler ? NO_ROW : a->row;
    a->waiting_count = a->compiler ? 0 : a->waiting_count;
}

/* "first, second, buffer:4", of which the listing gives the first's address. */
static void read_cblock_line(assembly *a, const char *rest, uint32_t address)
{
    do {
        const word name = take_name(&rest);
        uint32_t size = 1;
        if (take(&rest, ":")) {
            take(&rest, ".");
            take_number(&rest, 10, &size);
        }
        listing_add_name(a->in->list, VARIABLES, keep_word(a->in->list, name), address, size);
        address += size;
        /* Any larger size depends on the radix. */
        rest = size < 10 ? rest : "";
    } while (take(&rest, ","));
}

static void reserve(assembly *a, const statement *s, const char *rest)
{
    uint32_t size = 1;
    take_number(&rest, 10, &size);
    const bool is_ram = a->space == SPACE_CODE ? a->dialect->is_pic : a->space != SPACE_OTHER;
    const bool fits = is_ram && s->address < CONSTANT_VALUES && size < CONSTANT_VALUES;
    place_labels(a, a->space == SPACE_SHARED_RAM ? LOCALS : VARIABLES, s->address,
                 fits ? size + (size == 0) : 0);
    a->routine = NULL;
}

static void read_directive(assembly *a, const statement *s, const char *rest)
{
    listing *list = a->in->list;
    const word first = take_name(&rest);
    const word second = take_name(&(const char *){rest});
    if (word_is_one_of(first, "cblock endc ")) {
        a->in_cblock = word_is(first, "cblock");
    } else if (s->value != NO_ADDRESS && a->in_cblock) {
        read_cblock_line(a, first.text, s->value);
    } else if (s->value != NO_ADDRESS && word_is_one_of(second, "equ data ")) {
        listing_add_constant(list, &a->constants, first, s->value);
    } else if (word_is_one_of(first, "ds .ds res ")) {
        reserve(a, s, rest);
    } else if (word_is_one_of(first, "org .org ")) {
        begin_section(a, a->space);
    } else if (word_is_one_of(first, "psect .area ")) {
        begin_section(a, space_of_section(rest));
    } else if (word_is_one_of(first, "cseg dseg iseg bseg xseg rseg ")) {
        a->unlinked |= word_is(first, "rseg");
        begin_section(a, word_is_one_of(first, "cseg rseg ")   ? SPACE_CODE
                         : word_is_one_of(first, "dseg iseg ") ? SPACE_RAM
                                                               : SPACE_OTHER);
    } else if (word_is_one_of(first, "include #include ") && a->compiler) {
        a->row = NO_ROW;
    } else if (word_is(first, "processor")) {
        listing_name_chip(list, second.text, second.length);
    } else if (word_is(first, "list")) {
        for (const char *option = rest; option; option = after_first(option, ",")) {
            if (word_is(take_name(&option), "p") && take(&option, "=")) {
                const word chip = take_name(&option);
                listing_name_chip(list, chip.text, chip.length);
            }
        }
    }
}

/* Code that the listing leaves out belongs to the line of the source that was quoted last. */
static void pass_unlisted_code(assembly *a, const statement *s)
{
    const uint32_t here = strstr(s->source, " equ $") ? s->value : s->address;
    if (a->compiler && a->next != NO_ADDRESS && here != NO_ADDRESS && here > a->next &&
        here - a->next <= UNLISTED_MAX && !after_first(s->source, "org")) {
        place_labels(a, LABELS, a->next, 1);
        listing_add_code(a->in->list, a->next, here, a->row, a->routine);
        a->next = here;
    }
}

static void read_source(assembly *a, const statement *s)
{
    const char *rest = s->source;
    pass_unlisted_code(a, s);
    if (!a->compiler) {
        a->row = listing_count_line(a->in, &a->lines, s, a->row);
    } else if (a->compiler->quote(a->in->list, rest, &a->row)) {
        return;
    }
    const word label = take_label(a, s, &rest);
    if (label.length > 0) {
        read_label(a, label);
    }
    read_directive(a, s, rest);
    listing_find_variables(a->in->list, &a->constants, s, a->dialect->is_pic);
}

static void read_code(assembly *a, const statement *s)
{
    const uint32_t start = s->address != NO_ADDRESS ? s->address : a->next;
    if (s->count == 0 || start == NO_ADDRESS) {
        return;
    }
    for (uint32_t i = 0; i < s->count; i++) {
        if (a->dialect->is_pic) {
            listing_compare_word(a->in, start + i, s->code[i], 0x3FFF);
        } else {
            listing_compare_byte(a->in, start + i, s->code[i]);
        }
    }
    a->next = start + s->count;
    place_labels(a, LABELS, start, 1);
    listing_add_code(a->in->list, start, a->next, a->row, a->routine);
}

listing_result listing_read_assembly(text_reader *in)
{
    assembly *a = calloc(1, sizeof *a);
    if (!a) {
        return LISTING_TOO_LARGE;
    }
    a->in = in;
    a->dialect = listing_dialect_of(in);
    a->compiler = listing_compiler_of(in);
    a->lines = listing_line_counter(in, a->dialect->numbers);
    a->next = NO_ADDRESS;
    a->row = NO_ROW;
    do {
        statement s = {.address = NO_ADDRESS, .value = NO_ADDRESS};
        if (a->dialect->split(in, &s)) {
            a->unlinked |= s.unlinked;
            if (s.source) {
                read_source(a, &s);
            }
            read_code(a, &s);
        }
    } while (listing_next_line(in) && !after(in->line, "SYMBOL TABLE"));

    listing_result result = listing_comparison(in);
    /* SDCC's assembler lists even a fixed program with jumps that only its linker completes. */
    const bool is_sdas_lst =
        a->dialect->heading && !*a->dialect->heading && !after_first(in->file, ".rst");
    if (a->unlinked || (is_sdas_lst && result == LISTING_MISMATCH)) {
        result = LISTING_UNLINKED;
    } else if (result == LISTING_MISMATCH && !a->dialect->heading) {
        result = LISTING_UNKNOWN;
    }
    free(a);
    return result;
}
