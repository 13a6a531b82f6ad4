/* An ELF file's symbols and stabs, and whether it is the program's. */
#include "listing/elf.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    E_SHOFF = 32,
    E_SHNUM = 48,
    SECTION_SIZE = 40,
    SYMBOL_SIZE = 16,
    STAB_SIZE = 12,
    SHT_PROGBITS = 1,
    SHT_NOBITS = 8,
    SHF_ALLOC = 2,
    STT_NOTYPE = 0,
    STT_OBJECT = 1,
    STT_FUNC = 2,
    STB_WEAK = 2,
    AVR_RAM = 0x800000,
    AVR_RAM_END = 0x810000,
    PIC_CODE_BYTES = 0x4000
};

typedef struct {
    uint32_t name;
    uint32_t type;
    uint32_t flags;
    uint32_t address;
    uint32_t size;
    cursor content;
} section;

static section section_at(const elf *e, size_t index)
{
    cursor c = at_offset(e->sections, index * SECTION_SIZE);
    section s;
    s.name = take_unsigned(&c, 4);
    s.type = take_unsigned(&c, 4);
    s.flags = take_unsigned(&c, 4);
    s.address = take_unsigned(&c, 4);
    cursor content = at_offset(e->file, take_unsigned(&c, 4));
    s.size = take_unsigned(&c, 4);
    s.content = take_part(&content, s.type == SHT_NOBITS ? 0 : s.size);
    return s;
}

cursor listing_elf_section(const elf *e, const char *name)
{
    cursor header = at_offset(e->file, E_SHNUM + 2);
    const cursor names = section_at(e, take_unsigned(&header, 2)).content;
    for (size_t i = 0; i < e->sections.size / SECTION_SIZE; i++) {
        const section s = section_at(e, i);
        if (strcmp(string_at(names, s.name), name) == 0) {
            return s.content;
        }
    }
    return take_part(&header, 0);
}

/* C++ writes each part of a name after its length: _ZN5Print5writeEPKc. The optimiser adds its own
 * endings, after a dot. */
const char *listing_keep_symbol(listing *list, const char *symbol)
{
    char name[LINE_SIZE] = "";
    const char *rest = after(symbol, "_Z");
    const bool is_nested = rest && *rest == 'N';
    uint32_t length = 0;
    rest = rest ? rest + strspn(rest, "NKLZ") : "";
    while (isdigit((unsigned char)*rest) && take_number(&rest, 10, &length) &&
           length <= strlen(rest) && strlen(name) + length + 3 <= sizeof name) {
        const size_t used = strlen(name);
        snprintf(name + used, sizeof name - used, "%s%.*s", used ? "::" : "", (int)length, rest);
        rest = is_nested ? rest + length : *(rest += length) == 'E' ? rest + 1 : "";
    }
    return name[0] ? listing_keep(list, name, strlen(name))
                   : listing_keep(list, symbol, strcspn(symbol, "."));
}

typedef struct {
    const char *name;
    uint32_t address;
    uint32_t size;
    uint32_t type;
    bool is_weak;
    section home;
} symbol;

static const char *keep_name(const elf *e, const symbol *s)
{
    return e->is_pic ? keep_c_name(e->list, (word){s->name, strlen(s->name)})
                     : listing_keep_symbol(e->list, s->name);
}

static void read_code_symbol(elf *e, const symbol *s)
{
    /* The assembler's own labels are ".L3", or hold a control character. */
    const bool is_made_up =
        e->is_pic ? after(s->name, "__") != NULL : strpbrk(s->name, ".\1\2") != NULL;
    if (s->type != STT_FUNC && (s->is_weak || is_made_up)) {
        return;
    }
    const char *name = keep_name(e, s);
    const uint32_t section_end = s->home.address + s->home.size / (e->is_pic ? 2 : 1);
    e->zero_is_dropped |= s->address == 0 && strcmp(name, "__vectors") == 0;
    listing_add_name(e->list, LABELS, name, s->address, 1);
    listing_add_code(e->list, s->address, s->size ? s->address + s->size : section_end, NO_ROW,
                     name);
}

/* XC8 gives no sizes, and names a local "function@name". */
static void read_symbol(elf *e, const symbol *s)
{
    const bool is_ram =
        e->is_pic ? s->home.type == SHT_NOBITS : s->address >= AVR_RAM && s->address < AVR_RAM_END;
    if (is_ram && s->type == STT_OBJECT) {
        listing_add_name(e->list, strchr(s->name, '@') ? LOCALS : VARIABLES, keep_name(e, s),
                         s->address % AVR_RAM, s->size ? s->size : 1);
    } else if (s->home.type == SHT_PROGBITS && s->address < AVR_RAM) {
        read_code_symbol(e, s);
    }
}

/* Functions come last, so that one names its address rather than a label there. */
static void read_symbols(elf *e)
{
    const cursor names = listing_elf_section(e, ".strtab");
    for (uint32_t type = STT_NOTYPE; type <= STT_FUNC; type++) {
        for (cursor table = listing_elf_section(e, ".symtab"); spend(e, &table);) {
            cursor c = take_part(&table, SYMBOL_SIZE);
            symbol s = {.name = string_at(names, take_unsigned(&c, 4))};
            s.address = take_unsigned(&c, 4);
            s.size = take_unsigned(&c, 4);
            const uint32_t kind = take_unsigned(&c, 2);
            s.type = kind & 0x0F;
            s.is_weak = (kind >> 4 & 0x0F) == STB_WEAK;
            s.home = section_at(e, take_unsigned(&c, 2));
            if (s.type == type && (s.home.flags & SHF_ALLOC)) {
                read_symbol(e, &s);
            }
        }
    }
}

/* A line's address counts from its function. Some compilers mark the end of that with a function of
 * no name; the others leave its last line open. */
static void read_stabs(elf *e)
{
    enum {
        N_FUN = 0x24,
        N_SLINE = 0x44,
        N_SO = 0x64,
        N_SOL = 0x84
    };
    const cursor names = listing_elf_section(e, ".stabstr");
    const char *file = NULL;
    uint32_t function = 0;
    uint32_t start = 0;
    size_t row = NO_ROW;
    for (cursor table = listing_elf_section(e, ".stab"); spend(e, &table);) {
        cursor c = take_part(&table, STAB_SIZE);
        const char *name = string_at(names, take_unsigned(&c, 4));
        const uint32_t type = take_unsigned(&c, 2) & 0xFF;
        const uint32_t line = take_unsigned(&c, 2);
        const uint32_t value = take_unsigned(&c, 4);
        if (type == N_SO || type == N_SOL) {
            file = listing_keep_file(e->list, name, strlen(name));
        } else if (type == N_FUN && *name) {
            listing_add_code(e->list, start, NO_ADDRESS, row, NULL);
            function = value;
            row = NO_ROW;
        } else if ((type == N_SLINE || type == N_FUN) && function != 0) {
            listing_add_code(e->list, start, function + value, row, NULL);
            start = function + value;
            row = type == N_SLINE && file ? listing_add_row(e->list, file, line, NULL) : NO_ROW;
            function = type == N_SLINE ? function : 0;
        }
    }
    listing_add_code(e->list, start, NO_ADDRESS, row, NULL);
}

/* The program may have more, such as a boot loader. */
static bool is_part_of(const lcdb_program *own, const lcdb_program *program, bool is_pic)
{
    for (uint32_t address = 0; address < (is_pic ? PIC_CODE_BYTES : own->end); address++) {
        const unsigned mask = is_pic && address % 2 == 1 ? 0x3F : 0xFF;
        if (lcdb_program_gives(own, address) &&
            ((own->bytes[address] ^ program->bytes[address]) & mask)) {
            return false;
        }
    }
    return true;
}

static listing_result compare(elf *e, const lcdb_program *program)
{
    lcdb_program *own = malloc(sizeof *own);
    lcdb_hex_error error;
    listing_result result = own ? LISTING_UNKNOWN : LISTING_TOO_LARGE;
    if (own && lcdb_program_read_elf(e->file.bytes, e->file.size, own, &error)) {
        e->is_pic = strcmp(own->family, "pic") == 0;
        e->list->chip = own->chip[0] ? listing_keep(e->list, own->chip, strlen(own->chip)) : NULL;
        listing_declare_clock(e->list, own->clock_hz);
        result = is_part_of(own, program, e->is_pic) ? LISTING_READ : LISTING_MISMATCH;
    }
    free(own);
    return result;
}

listing_result listing_read_elf(listing *list, const void *bytes, size_t size,
                                const lcdb_program *program)
{
    elf e = {.list = list, .file = {bytes, size, 0}, .work_left = 4 * size + 100000};
    const listing_result result = compare(&e, program);
    if (result == LISTING_READ) {
        cursor offset = at_offset(e.file, E_SHOFF);
        cursor count = at_offset(e.file, E_SHNUM);
        cursor table = at_offset(e.file, take_unsigned(&offset, 4));
        e.sections = take_part(&table, (size_t)take_unsigned(&count, 2) * SECTION_SIZE);
        e.lines = listing_elf_section(&e, ".debug_line");
        e.unit.strings = listing_elf_section(&e, ".debug_str");
        e.unit.line_strings = listing_elf_section(&e, ".debug_line_str");
        read_symbols(&e);
        read_stabs(&e);
        listing_read_dwarf_lines(&e);
        listing_read_dwarf_inlines(&e);
    }
    return result;
}
