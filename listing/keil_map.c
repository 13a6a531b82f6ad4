/* The .m51 of Keil's linker, BL51. It has no code, so its segments are held against the program.
 *
 *     CODE    0800H     002BH     UNIT         ?PR?MAIN?LCD
 *
 *     -------         MODULE        LCD
 *     C:0800H         PUBLIC        main
 *     -------         PROC          MAIN
 *     C:0800H         LINE#         13 */
#include <stdio.h>

#include "listing/readers.h"

enum {
    MODULES_MAX = 64,
    SEGMENTS_MAX = 1024,
    LONGEST_INSTRUCTION = 3,
    LOWER_RAM_END = 0x80,
    BANKS_USED_END = 8 /* locals below this are in R0 to R7 */
};

typedef struct {
    text_reader *in;
    bool segments_are_given;
    struct {
        uint32_t start;
        uint32_t end;
    } segments[SEGMENTS_MAX];
    size_t segment_count;
    struct {
        const char *name;
        const char *stem; /* of its object file */
    } modules[MODULES_MAX];
    size_t module_count;

    const char *stem; /* of the present module; NULL for a library's */
    const char *file;
    size_t first_row;
    bool in_function;
    uint32_t last_line;   /* in the function before this one, or in this one */
    bool function_begins; /* no line of it has come */
    size_t row;           /* whose code ends where the next begins */
    uint32_t row_start;
} map;

static bool take_address(const char **cursor, uint32_t *address)
{
    return take_number(cursor, 16, address) == 4 && take(cursor, "H");
}

/* "  .\Objects\lcd.obj (LCD)" */
static void read_input(map *m, const char *line)
{
    const char *name = after_first(line, ".obj (");
    if (name && m->module_count < MODULES_MAX) {
        const char *path = skip_spaces(line);
        m->modules[m->module_count].stem =
            listing_keep_file(m->in->list, path, (size_t)(name - strlen(".obj (") - path));
        m->modules[m->module_count++].name = keep_word(m->in->list, take_name(&name));
    }
}

static void read_segment(map *m, const char *rest)
{
    uint32_t start = 0;
    uint32_t size = 0;
    if (!take_address(&rest, &start) || !take_address(&rest, &size) ||
        m->segment_count == SEGMENTS_MAX) {
        return;
    }
    take_name(&rest);
    const bool is_function = take(&rest, "?PR?");
    for (uint32_t address = start; address < start + size; address++) {
        const bool given = lcdb_program_gives(m->in->program, address);
        m->segments_are_given &= given || !is_function;
        listing_compare_byte(m->in, address, m->in->program->bytes[address]);
    }
    m->segments[m->segment_count].start = start;
    m->segments[m->segment_count++].end = start + size;
}

static uint32_t end_of_segment(const map *m, uint32_t address)
{
    for (size_t i = 0; i < m->segment_count; i++) {
        if (address >= m->segments[i].start && address < m->segments[i].end) {
            return m->segments[i].end;
        }
    }
    return address;
}

static void end_row(map *m, uint32_t next)
{
    if (m->row != NO_ROW) {
        uint32_t end = end_of_segment(m, m->row_start);
        /* The segment of an assembly module may go on with a library's code. */
        if (next == NO_ADDRESS && !m->in_function && end > m->row_start + LONGEST_INSTRUCTION) {
            end = m->row_start + LONGEST_INSTRUCTION;
        }
        listing_add_code(m->in->list, m->row_start, next >= m->row_start && next < end ? next : end,
                         m->row, NULL);
    }
    m->row = NO_ROW;
}

static void begin_module(map *m, word name)
{
    m->stem = m->file = NULL;
    for (size_t i = 0; i < m->module_count; i++) {
        m->stem = word_is(name, m->modules[i].name) ? m->modules[i].stem : m->stem;
    }
    m->first_row = m->in->list->rows.count;
    m->last_line = 0;
}

static void read_line_number(map *m, uint32_t address, uint32_t line)
{
    listing *list = m->in->list;
    end_row(m, address);
    if (!m->stem) {
        return;
    }
    if (!m->file) {
        const bool is_start_up = word_is((word){m->stem, strlen(m->stem)}, "startup");
        char file[LINE_SIZE];
        snprintf(file, sizeof file, "%s.%s", m->stem,
                 m->in_function ? "c"
                 : is_start_up  ? "A51"
                                : "asm");
        m->file = listing_keep(list, file, strlen(file));
    }
    /* Numbers that start again show that the functions so far were in an included file, which the
     * map does not name. */
    if (m->function_begins && line < m->last_line) {
        listing_drop_rows(list, m->first_row);
    }
    m->last_line = m->function_begins || line > m->last_line ? line : m->last_line;
    m->function_begins = false;
    m->row = listing_add_row(list, m->file, line, NULL);
    m->row_start = address;
}

static void read_symbol(map *m, char space, uint32_t address, word name, bool is_public)
{
    listing *list = m->in->list;
    if (space == 'C' && !word_is(name, "_ICE_DUMMY_")) {
        const char *kept = is_public ? keep_c_name(list, name) : keep_word(list, name);
        listing_add_name(list, LABELS, kept, address, 1);
        if (!m->in_function) {
            listing_add_code(list, address, end_of_segment(m, address), NO_ROW, kept);
        }
    } else if ((space == 'I' || (space == 'D' && address < LOWER_RAM_END)) &&
               address >= BANKS_USED_END && name.text[0] != '?') {
        listing_add_name(list, m->in_function ? LOCALS : VARIABLES, keep_word(list, name), address,
                         1);
    }
}

static void read_table_line(map *m, const char *rest)
{
    const char space = *rest;
    uint32_t address = 0;
    uint32_t line = 0;
    if (take(&rest, "-------")) {
        const word kind = take_name(&rest);
        if (word_is_one_of(kind, "module endmod proc endproc ")) {
            end_row(m, NO_ADDRESS);
            m->function_begins = m->in_function = word_is(kind, "proc");
        }
        if (word_is(kind, "module")) {
            begin_module(m, take_name(&rest));
        }
    } else if (space && rest[1] == ':' && (rest += 2, take_address(&rest, &address))) {
        const word kind = take_name(&rest);
        if (word_is(kind, "line#") && take_number(&rest, 10, &line)) {
            read_line_number(m, address, line);
        } else if (word_is_one_of(kind, "public symbol ")) {
            read_symbol(m, space, address, take_name(&rest), word_is(kind, "public"));
        }
    }
}

static bool covers_program(const text_reader *in)
{
    for (size_t i = 0; i < sizeof in->listed; i++) {
        if (in->program->given[i] & ~in->listed[i]) {
            return false;
        }
    }
    return in->program->end <= COMPARED_ADDRESSES;
}

listing_result listing_read_keil_map(text_reader *in)
{
    map m = {.in = in, .segments_are_given = true, .row = NO_ROW};
    bool in_table = false;
    while (listing_next_line(in)) {
        const char *rest = skip_spaces(in->line);
        if (in_table) {
            read_table_line(&m, rest);
        } else if (take(&rest, "CODE ")) {
            read_segment(&m, rest);
        } else {
            read_input(&m, in->line);
            in_table = after(rest, "SYMBOL TABLE") != NULL;
        }
    }
    end_row(&m, NO_ADDRESS);
    if (m.segment_count == 0) {
        return LISTING_UNKNOWN;
    }
    return m.segments_are_given && covers_program(in) ? LISTING_READ : LISTING_MISMATCH;
}
