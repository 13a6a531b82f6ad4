/* The calls that the compiler replaced by the function's code, from .debug_info in DWARF 2 to 4.
 * An Arduino sketch's setup and loop are usually among them. */
#include <stdlib.h>

#include "listing/elf.h"

enum {
    DW_TAG_COMPILE_UNIT = 0x11,
    DW_TAG_INLINED_SUBROUTINE = 0x1D,
    DW_AT_NAME = 0x03,
    DW_AT_STMT_LIST = 0x10,
    DW_AT_LOW_PC = 0x11,
    DW_AT_HIGH_PC = 0x12,
    DW_AT_ABSTRACT_ORIGIN = 0x31,
    DW_AT_SPECIFICATION = 0x47,
    DW_AT_RANGES = 0x55,
    DW_AT_CALL_FILE = 0x58,
    DW_AT_CALL_LINE = 0x59,
    DW_AT_LINKAGE_NAME = 0x6E,
    DW_AT_MIPS_LINKAGE_NAME = 0x2007,
    ABBREVIATIONS_MAX = 1024,
    ORIGINS_MAX = 4
};

typedef struct {
    dwarf_unit forms;
    cursor entries; /* with the section's offsets */
    uint32_t abbreviation_at[ABBREVIATIONS_MAX];
} unit;

typedef struct {
    uint32_t tag;
    const char *name;
    const char *symbol;
    uint32_t origin; /* the entry that has the name, or 0 */
    uint32_t low;
    uint32_t high;
    uint32_t ranges; /* or NO_ADDRESS */
    uint32_t lines;
    uint32_t call_file;
    uint32_t call_line;
} entry;

typedef struct {
    elf *e;
    cursor info;
    cursor abbreviations;
    cursor ranges;
    unit present;
    unit other; /* that an entry refers into */
    dwarf_files files;
    uint32_t base;
} reader;

static void open_unit(reader *r, cursor *section, unit *u)
{
    u->forms = r->e->unit;
    u->forms.start = (uint32_t)section->at;
    const uint32_t size = take_unsigned(section, 4);
    u->entries = *section;
    skip(section, size);
    u->entries.size = section->at;
    u->forms.version = take_unsigned(&u->entries, 2);
    cursor c = at_offset(r->abbreviations, take_unsigned(&u->entries, 4));
    u->forms.address_size = take_unsigned(&u->entries, 1);
    if (u->forms.version < 2 || u->forms.version > 4) {
        skip(&u->entries, size);
        return;
    }
    memset(u->abbreviation_at, 0, sizeof u->abbreviation_at);
    for (uint32_t code; spend(r->e, &c) && (code = take_leb128(&c, false)) != 0;) {
        u->abbreviation_at[code < ABBREVIATIONS_MAX ? code : 0] = (uint32_t)c.at;
        take_leb128(&c, false);
        skip(&c, 1);
        for (bool more = true; more && spend(r->e, &c);) {
            more = take_leb128(&c, false) != 0;
            take_leb128(&c, false);
        }
    }
}

static void set_attribute(entry *found, uint32_t attribute, dwarf_value value)
{
    uint32_t *const numbers[] = {
        [DW_AT_STMT_LIST] = &found->lines,      [DW_AT_LOW_PC] = &found->low,
        [DW_AT_HIGH_PC] = &found->high,         [DW_AT_ABSTRACT_ORIGIN] = &found->origin,
        [DW_AT_SPECIFICATION] = &found->origin, [DW_AT_RANGES] = &found->ranges,
        [DW_AT_CALL_FILE] = &found->call_file,  [DW_AT_CALL_LINE] = &found->call_line};
    if (attribute < sizeof numbers / sizeof numbers[0] && numbers[attribute]) {
        *numbers[attribute] = value.number;
    } else if (attribute == DW_AT_NAME) {
        found->name = value.text;
    } else if (attribute == DW_AT_LINKAGE_NAME || attribute == DW_AT_MIPS_LINKAGE_NAME) {
        found->symbol = value.text;
    }
}

static entry take_entry(reader *r, const unit *u, cursor *c)
{
    entry found = {.ranges = NO_ADDRESS};
    const uint32_t code = take_leb128(c, false);
    if (code == 0 || code >= ABBREVIATIONS_MAX || u->abbreviation_at[code] == 0) {
        skip(c, code == 0 ? 0 : c->size);
        return found;
    }
    cursor layout = at_offset(r->abbreviations, u->abbreviation_at[code]);
    found.tag = take_leb128(&layout, false);
    skip(&layout, 1);
    bool high_is_size = false;
    for (uint32_t attribute; spend(r->e, &layout) && (attribute = take_leb128(&layout, false));) {
        const uint32_t form = take_leb128(&layout, false);
        set_attribute(&found, attribute, listing_dwarf_value(&u->forms, c, form));
        high_is_size |= attribute == DW_AT_HIGH_PC && form != DW_FORM_ADDR;
    }
    found.high += high_is_size ? found.low : 0;
    return found;
}

static bool is_in(const unit *u, uint32_t offset)
{
    return offset >= u->entries.at && offset < u->entries.size;
}

/* NULL if no unit holds that offset. */
static const unit *unit_at(reader *r, uint32_t offset)
{
    if (is_in(&r->present, offset)) {
        return &r->present;
    }
    for (cursor c = r->info; !is_in(&r->other, offset) && c.at <= offset && spend(r->e, &c);) {
        cursor start = c;
        skip(&c, take_unsigned(&c, 4));
        if (offset < c.at) {
            open_unit(r, &start, &r->other);
        }
    }
    return is_in(&r->other, offset) ? &r->other : NULL;
}

/* A method's symbol has its class, which its name lacks. */
static const char *name_of(reader *r, entry found)
{
    const char *name = found.name;
    for (int i = 0; i < ORIGINS_MAX && !found.symbol && found.origin; i++) {
        const unit *u = unit_at(r, found.origin);
        if (!u) {
            break;
        }
        cursor c = at_offset(u->entries, found.origin);
        found = take_entry(r, u, &c);
        name = name ? name : found.name;
    }
    name = found.symbol ? found.symbol : name;
    return listing_keep_symbol(r->e->list, name ? name : "");
}

static void add_piece(reader *r, range piece, bool is_first)
{
    if (piece.start < piece.end && *piece.name && !(piece.start <= 1 && r->e->zero_is_dropped)) {
        listing_add_range(r->e->list, INLINED, piece);
        listing_add_name(r->e->list, LABELS, piece.name, piece.start, is_first);
    }
}

static void read_call(reader *r, entry call)
{
    const char *file = call.call_file < DWARF_FILES_MAX ? r->files.name[call.call_file] : NULL;
    range piece = {call.low, call.high, name_of(r, call),
                   file && call.call_line ? listing_add_row(r->e->list, file, call.call_line, NULL)
                                          : NO_ROW};
    if (call.ranges == NO_ADDRESS) {
        add_piece(r, piece, true);
        return;
    }
    cursor c = at_offset(r->ranges, call.ranges);
    for (bool is_first = true; spend(r->e, &c); is_first = false) {
        const uint32_t start = take_unsigned(&c, r->present.forms.address_size);
        const uint32_t end = take_unsigned(&c, r->present.forms.address_size);
        if (start == 0 && end == 0) {
            break;
        }
        piece.start = r->base + start;
        piece.end = r->base + end;
        add_piece(r, piece, is_first);
    }
}

void listing_read_dwarf_inlines(elf *e)
{
    reader *r = calloc(1, sizeof *r);
    if (!r) {
        e->list->full = true;
        return;
    }
    r->e = e;
    r->info = listing_elf_section(e, ".debug_info");
    r->abbreviations = listing_elf_section(e, ".debug_abbrev");
    r->ranges = listing_elf_section(e, ".debug_ranges");
    for (cursor section = r->info; spend(e, &section);) {
        open_unit(r, &section, &r->present);
        for (cursor c = r->present.entries; spend(e, &c);) {
            const entry found = take_entry(r, &r->present, &c);
            if (found.tag == DW_TAG_COMPILE_UNIT) {
                r->base = found.low;
                listing_read_dwarf_files(e, found.lines, &r->files);
            } else if (found.tag == DW_TAG_INLINED_SUBROUTINE) {
                read_call(r, found);
            }
        }
    }
    free(r);
}
