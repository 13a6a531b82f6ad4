/* The tables of an ELF file for an AVR or a PIC.
 *
 * libdw (0.188) reads an AVR's DWARF well, but could replace only that case:
 *   - It takes the two-byte addresses in XC8's table of lines for eight, and loses the table.
 *   - It does not read stabs, which WinAVR and Debian's avr-gcc write for a plain -g.
 *   - The web page reads ELF files too, and has no libdw.
 * The tests hold this reader against avr-addr2line. */
#ifndef LISTING_ELF_H
#define LISTING_ELF_H

#include "listing/readers.h"

/* A place in a part of the file. Past its end it reads zeros. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
    size_t at;
} cursor;

/* What the forms of DWARF's values depend on. */
typedef struct {
    cursor strings;
    cursor line_strings;
    uint32_t version;
    uint32_t address_size;
    uint32_t start; /* of the unit, in its section */
} dwarf_unit;

typedef struct {
    listing *list;
    cursor file;
    cursor sections;
    cursor lines;
    dwarf_unit unit; /* with only its strings */
    bool is_pic;
    /* The linker gives address 0 to the code that it drops, where C has only its vectors. */
    bool zero_is_dropped;
    /* Tables refer to each other, so a damaged file could cost any time. Loops spend this. */
    size_t work_left;
} elf;

static inline bool has_more(const cursor *c)
{
    return c->at < c->size;
}

static inline bool spend(elf *e, const cursor *c)
{
    e->list->full |= e->work_left == 0;
    e->work_left -= e->work_left > 0;
    return has_more(c) && !e->list->full;
}

static inline void skip(cursor *c, size_t count)
{
    c->at += count < c->size - c->at ? count : c->size - c->at;
}

static inline cursor at_offset(cursor c, size_t offset)
{
    c.at = 0;
    skip(&c, offset);
    return c;
}

/* The next so many bytes, as a part of their own. */
static inline cursor take_part(cursor *c, size_t size)
{
    const size_t start = c->at;
    skip(c, size);
    return (cursor){c->bytes + start, c->at - start, 0};
}

/* Low byte first. Of a longer number, the low four bytes. */
static inline uint32_t take_unsigned(cursor *c, size_t size)
{
    const cursor field = take_part(c, size);
    uint32_t value = 0;
    for (size_t i = 0; i < field.size && i < sizeof value; i++) {
        value |= (uint32_t)field.bytes[i] << 8 * i;
    }
    return value;
}

/* Seven bits to a byte. A negative number is in two's complement. */
static inline uint32_t take_leb128(cursor *c, bool is_signed)
{
    uint32_t value = 0;
    for (unsigned shift = 0; shift < 70; shift += 7) {
        const uint32_t byte = take_unsigned(c, 1);
        value |= shift < 32 ? (byte & 0x7F) << shift : 0;
        if (byte < 0x80) {
            return is_signed && byte >= 0x40 && shift < 25 ? value | ~0U << (shift + 7) : value;
        }
    }
    return value;
}

/* Empty, and at the end, if it does not end soon. */
static inline const char *take_string(cursor *c)
{
    const size_t longest = 8 * (size_t)LINE_SIZE;
    const uint8_t *start = c->bytes + c->at;
    const size_t left = c->size - c->at;
    const uint8_t *end = memchr(start, 0, left < longest ? left : longest);
    skip(c, end ? (size_t)(end - start) + 1 : left);
    return end ? (const char *)start : "";
}

static inline const char *string_at(cursor strings, size_t offset)
{
    strings = at_offset(strings, offset);
    return take_string(&strings);
}

/* elf.c. The section is empty if there is none. */
cursor listing_elf_section(const elf *e, const char *name);
/* A symbol as its source names it: "Print::write". */
const char *listing_keep_symbol(listing *list, const char *symbol);

/* dwarf_forms.c: the values of attributes. */
typedef struct {
    uint32_t number;  /* a reference is from the start of the section */
    const char *text; /* or NULL */
} dwarf_value;

enum {
    DW_FORM_ADDR = 0x01
};

/* After a form that it does not know, the cursor is at its end. */
dwarf_value listing_dwarf_value(const dwarf_unit *unit, cursor *c, uint32_t form);

/* dwarf_lines.c */
#define DWARF_FILES_MAX 256

typedef struct {
    const char *name[DWARF_FILES_MAX]; /* by their numbers; NULL for the others */
} dwarf_files;

void listing_read_dwarf_lines(elf *e);
void listing_read_dwarf_files(elf *e, uint32_t offset, dwarf_files *files);

/* dwarf_inlines.c */
void listing_read_dwarf_inlines(elf *e);

#endif
