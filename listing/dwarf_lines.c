/* The table of lines, .debug_line, in DWARF 2 to 5. */
#include "listing/elf.h"

enum {
    DW_LNS_EXTENDED,
    DW_LNS_COPY,
    DW_LNS_ADVANCE_PC,
    DW_LNS_ADVANCE_LINE,
    DW_LNS_SET_FILE,
    DW_LNS_CONST_ADD_PC = 8,
    DW_LNS_FIXED_ADVANCE_PC,
    DW_LNE_END_SEQUENCE = 1,
    DW_LNE_SET_ADDRESS,
    DW_LNCT_PATH = 1
};

typedef struct {
    uint32_t step; /* of the address */
    int32_t line_base;
    uint32_t line_range;
    uint32_t opcode_base;
    cursor operand_counts;
    cursor program;
} table;

typedef struct {
    uint32_t address;
    uint32_t file;
    uint32_t line;
    bool begun;
    bool dropped;
    size_t row; /* whose code ends where the next begins */
    uint32_t row_start;
} sequence;

static void name_file(elf *e, dwarf_files *files, uint32_t number, const char *path)
{
    if (files && path && number < DWARF_FILES_MAX) {
        files->name[number] = listing_keep_file(e->list, path, strlen(path));
    }
}

/* Since version 5, a list of folders or files begins with the forms of its fields. */
static void read_described_list(elf *e, cursor *c, dwarf_files *files)
{
    const uint32_t fields = take_unsigned(c, 1);
    const cursor first_field = *c;
    for (uint32_t i = 0; i < 2 * fields; i++) {
        take_leb128(c, false);
    }
    const uint32_t count = take_leb128(c, false);
    for (uint32_t number = 0; number < count && spend(e, c); number++) {
        cursor field = first_field;
        for (uint32_t i = 0; i < fields && spend(e, c); i++) {
            const uint32_t content = take_leb128(&field, false);
            const dwarf_value value = listing_dwarf_value(&e->unit, c, take_leb128(&field, false));
            name_file(e, files, number, content == DW_LNCT_PATH ? value.text : NULL);
        }
    }
}

static void read_plain_lists(elf *e, cursor *c, dwarf_files *files)
{
    while (spend(e, c) && *take_string(c)) {
    }
    const char *path;
    for (uint32_t number = 1; spend(e, c) && *(path = take_string(c)); number++) {
        name_file(e, files, number, path);
        for (int i = 0; i < 3; i++) {
            take_leb128(c, false); /* its folder, time and size */
        }
    }
}

static table read_header(elf *e, cursor *section, dwarf_files *files)
{
    cursor unit = take_part(section, take_unsigned(section, 4));
    const uint32_t version = take_unsigned(&unit, 2);
    skip(&unit, version < 2 || version > 5 ? unit.size : version == 5 ? 2 : 0);
    cursor header = take_part(&unit, take_unsigned(&unit, 4));
    table t = {.program = unit, .step = take_unsigned(&header, 1)};
    skip(&header, version >= 4 ? 2 : 1);
    t.line_base = (int32_t)(take_unsigned(&header, 1) ^ 0x80) - 0x80;
    t.line_range = take_unsigned(&header, 1);
    t.opcode_base = take_unsigned(&header, 1);
    t.operand_counts = take_part(&header, t.opcode_base - 1);
    *files = (dwarf_files){{NULL}};
    if (version == 5) {
        read_described_list(e, &header, NULL);
        read_described_list(e, &header, files);
    } else {
        read_plain_lists(e, &header, files);
    }
    return t;
}

void listing_read_dwarf_files(elf *e, uint32_t offset, dwarf_files *files)
{
    cursor section = at_offset(e->lines, offset);
    read_header(e, &section, files);
}

static void emit(elf *e, sequence *s, const dwarf_files *files, bool is_end)
{
    s->dropped |= !s->begun && s->address == 0 && e->zero_is_dropped;
    s->begun = true;
    listing_add_code(e->list, s->row_start, s->address, s->row, NULL);
    const char *file = s->file < DWARF_FILES_MAX ? files->name[s->file] : NULL;
    /* XC8 lists the start-up code that it wrote into a temporary file. */
    const bool is_known =
        file && s->line != 0 && !after(file, "driver_tmp") && !after(file, "xcAs");
    s->row =
        is_known && !is_end && !s->dropped ? listing_add_row(e->list, file, s->line, NULL) : NO_ROW;
    s->row_start = s->address;
}

static void run_program(elf *e, const table *t, const dwarf_files *files)
{
    static const sequence start = {.file = 1, .line = 1, .row = NO_ROW};
    sequence s = start;
    for (cursor c = t->program; t->line_range != 0 && spend(e, &c);) {
        const uint32_t opcode = take_unsigned(&c, 1);
        if (opcode >= t->opcode_base) {
            s.address += (opcode - t->opcode_base) / t->line_range * t->step;
            s.line += (uint32_t)t->line_base + (opcode - t->opcode_base) % t->line_range;
            emit(e, &s, files, false);
        } else if (opcode == DW_LNS_EXTENDED) {
            cursor operation = take_part(&c, take_leb128(&c, false));
            const uint32_t extended = take_unsigned(&operation, 1);
            if (extended == DW_LNE_SET_ADDRESS) {
                s.address = take_unsigned(&operation, operation.size);
            } else if (extended == DW_LNE_END_SEQUENCE) {
                emit(e, &s, files, true);
                s = start;
            }
        } else if (opcode == DW_LNS_COPY) {
            emit(e, &s, files, false);
        } else if (opcode == DW_LNS_ADVANCE_PC) {
            s.address += take_leb128(&c, false) * t->step;
        } else if (opcode == DW_LNS_ADVANCE_LINE) {
            s.line += take_leb128(&c, true);
        } else if (opcode == DW_LNS_SET_FILE) {
            s.file = take_leb128(&c, false);
        } else if (opcode == DW_LNS_CONST_ADD_PC) {
            s.address += (255 - t->opcode_base) / t->line_range * t->step;
        } else if (opcode == DW_LNS_FIXED_ADVANCE_PC) {
            s.address += take_unsigned(&c, 2);
        } else {
            cursor count = at_offset(t->operand_counts, opcode - 1);
            for (uint32_t left = take_unsigned(&count, 1); left > 0; left--) {
                take_leb128(&c, false);
            }
        }
    }
}

void listing_read_dwarf_lines(elf *e)
{
    for (cursor section = e->lines; spend(e, &section);) {
        dwarf_files files;
        const table t = read_header(e, &section, &files);
        run_program(e, &t, &files);
    }
}
