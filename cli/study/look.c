#include "study/look.h"

#include <inttypes.h>
#include <string.h>

#include "listing/listing.h"
#include "output/forms.h"

#define NAME_SIZE        48
#define REGISTERS_A_LINE 6

/* "count", "buffer+3", or else the address. Returns `text`. */
static const char *spell(const char *name, uint32_t offset, lcdb_cell_kind kind, uint32_t address,
                         char text[NAME_SIZE])
{
    if (!name) {
        snprintf(text, NAME_SIZE, "%s[0x%02" PRIX32 "]", kind == LCDB_CELL_EEPROM ? "EEPROM" : "",
                 address);
    } else if (offset > 0) {
        snprintf(text, NAME_SIZE, "%.36s+%" PRIu32, name, offset);
    } else {
        snprintf(text, NAME_SIZE, "%.47s", name);
    }
    return text;
}

static const char *name_cell(const rig_verdict *verdict, const lcdb_cell *cell,
                             char text[NAME_SIZE])
{
    uint32_t offset = 0;
    const char *name = rig_cell_name(cell, verdict->listing, &offset);
    return spell(name, offset, cell->kind, cell->address, text);
}

void cli_steps_print(FILE *stream, const rig_recorder *recorder, const rig_verdict *verdict)
{
    cli_plain_line(stream, verdict->log.kept > 0
                               ? "the last instructions before the first violation:"
                               : "the last instructions:");
    const rig_executed *step;
    for (size_t i = 0; (step = rig_recorder_at(recorder, i)); i++) {
        const rig_frame frame = rig_describe(verdict, step->address);
        char place[LCDB_NAME_SIZE];
        char changes[RIG_CHANGES_MAX * (NAME_SIZE + 8)] = "";
        for (const rig_change *change = step->changes; change < step->changes + step->change_count;
             change++) {
            char name[NAME_SIZE];
            const size_t length = strlen(changes);
            snprintf(changes + length, sizeof changes - length, "  %s=%02X",
                     name_cell(verdict, &change->cell, name), change->cell.value);
        }
        cli_plain_line(stream, "%12.4f ms  %-14.160s %-*.40s%.400s", cli_milliseconds(step->time),
                       cli_frame_place(&frame, place), *changes ? 20 : 0, frame.instruction.text,
                       changes);
    }
}

void cli_steps_json(rig_json *json, const rig_recorder *recorder, const rig_verdict *verdict)
{
    const rig_executed *step;
    rig_json_open(json, "steps", '[');
    for (size_t i = 0; (step = rig_recorder_at(recorder, i)); i++) {
        const rig_frame frame = rig_describe(verdict, step->address);
        rig_json_open(json, NULL, '{');
        rig_json_time(json, step->time);
        rig_json_frame(json, &frame);
        rig_json_open(json, "changes", '[');
        for (const rig_change *change = step->changes; change < step->changes + step->change_count;
             change++) {
            char name[NAME_SIZE];
            rig_json_open(json, NULL, '{');
            rig_json_text(json, "name", name_cell(verdict, &change->cell, name));
            rig_json_number(json, "from", change->was);
            rig_json_number(json, "to", change->cell.value);
            rig_json_close(json, '}');
        }
        rig_json_close(json, ']');
        rig_json_close(json, '}');
    }
    rig_json_close(json, ']');
}

void cli_dump_take(cli_dump *dump, const rig_verdict *verdict)
{
    dump->count = 0;
    for (lcdb_cell_kind kind = 0; kind <= LCDB_CELL_EEPROM; kind++) {
        size_t cursor = 0;
        while (dump->count < CLI_DUMP_ROWS_MAX &&
               rig_dump_next(verdict->cpu, verdict->listing, &cursor, &dump->rows[dump->count])) {
            dump->count += dump->rows[dump->count].kind == kind;
        }
    }
}

static void print_registers(FILE *stream, const rig_dump_row *row, const rig_dump_row *end)
{
    for (unsigned i = 1; row < end; row++, i++) {
        fprintf(stream, " %10s=%02X%s", row->name, row->bytes[0],
                i % REGISTERS_A_LINE == 0 || row + 1 == end ? "\n" : "");
    }
}

static bool repeats(const rig_dump_row *row, const rig_dump_row *before)
{
    return !row->name && !before->name && row->size == before->size &&
           memcmp(row->bytes, before->bytes, row->size) == 0;
}

/* As in other dumps, a * stands for rows that repeat the one above. */
static void print_memory(FILE *stream, const rig_dump_row *first, const rig_dump_row *end)
{
    bool is_skipping = false;
    for (const rig_dump_row *row = first; row < end; row++) {
        const bool was_skipping = is_skipping;
        is_skipping = row > first && row + 1 < end && repeats(row, row - 1);
        if (is_skipping) {
            fputs(was_skipping ? "" : "  *\n", stream);
            continue;
        }
        char bytes[3 * RIG_DUMP_BYTES + 1] = "";
        char name[NAME_SIZE];
        for (size_t i = 0; i < row->size; i++) {
            snprintf(bytes + 3 * i, 4, " %02X", row->bytes[i]);
        }
        cli_plain_line(stream, "  0x%04" PRIX32 " %.48s%.2s%.48s", row->address, bytes,
                       row->name ? "  " : "",
                       row->name ? spell(row->name, row->offset, row->kind, 0, name) : "");
    }
}

/* One past the last row of the same kind. */
static const rig_dump_row *end_of_kind(const cli_dump *dump, const rig_dump_row *first)
{
    const rig_dump_row *row = first;
    while (row < dump->rows + dump->count && row->kind == first->kind) {
        row++;
    }
    return row;
}

void cli_dump_print(FILE *stream, const cli_dump *dump)
{
    for (const rig_dump_row *row = dump->rows; row < dump->rows + dump->count;
         row = end_of_kind(dump, row)) {
        cli_plain_line(stream, row->kind == LCDB_CELL_REGISTER     ? "the core's registers:"
                               : row->kind == LCDB_CELL_PERIPHERAL ? "the peripherals' registers:"
                               : row->kind == LCDB_CELL_RAM        ? "the RAM:"
                                                                   : "the EEPROM:");
        (row->kind <= LCDB_CELL_PERIPHERAL ? print_registers
                                           : print_memory)(stream, row, end_of_kind(dump, row));
    }
}

static void add_memory_row(rig_json *json, const rig_dump_row *row)
{
    char name[NAME_SIZE];
    rig_json_open(json, NULL, '{');
    rig_json_number(json, "address", row->address);
    if (row->name) {
        rig_json_text(json, "name", spell(row->name, row->offset, row->kind, 0, name));
    }
    rig_json_open(json, "bytes", '[');
    for (size_t i = 0; i < row->size; i++) {
        rig_json_number(json, NULL, row->bytes[i]);
    }
    rig_json_close(json, ']');
    rig_json_close(json, '}');
}

void cli_dump_json(rig_json *json, const cli_dump *dump)
{
    rig_json_open(json, "dump", '{');
    for (lcdb_cell_kind kind = 0; kind <= LCDB_CELL_EEPROM; kind++) {
        const bool is_memory = kind > LCDB_CELL_PERIPHERAL;
        rig_json_open(json, rig_cell_kind_name(kind), is_memory ? '[' : '{');
        for (const rig_dump_row *row = dump->rows; row < dump->rows + dump->count; row++) {
            if (row->kind == kind && is_memory) {
                add_memory_row(json, row);
            } else if (row->kind == kind) {
                rig_json_number(json, row->name, row->bytes[0]);
            }
        }
        rig_json_close(json, is_memory ? ']' : '}');
    }
    rig_json_close(json, '}');
}
