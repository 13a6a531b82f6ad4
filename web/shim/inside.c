/* What a debugger shows. src/code.js and src/registers.js have the forms of the JSON. */
#include "trial.h"

#include <stdio.h>
#include <string.h>

#include "inspect.h"
#include "json.h"
#include "listing/listing.h"

static const lcdb_processor *processor(void)
{
    return web_watch.verdict.cpu;
}

static void add_address(rig_json *json, uint32_t address)
{
    if (address == LCDB_NO_ADDRESS) {
        rig_json_text(json, NULL, NULL);
    } else {
        rig_json_number(json, NULL, address);
    }
}

/* A listing that quotes no line names them all the same, but gives nothing to read. */
static void add_source(rig_json *json)
{
    listing_row row;
    rig_json_open(json, "source", '[');
    for (size_t i = 0; listing_row_at(web_watch.verdict.listing, i, &row); i++) {
        if (row.text) {
            char place[RIG_FRAME_TEXT_SIZE];
            snprintf(place, sizeof place, "%.140s:%u", row.file, (unsigned)row.line);
            rig_json_open(json, NULL, '[');
            add_address(json, row.address);
            rig_json_text(json, NULL, row.text);
            rig_json_text(json, NULL, place);
            rig_json_close(json, ']');
        }
    }
    rig_json_close(json, ']');
}

/* A PIC's addresses count words, and its file has the configuration from word 2000 on. */
static void add_instructions(rig_json *json)
{
    const lcdb_family *family = processor()->chip->family;
    const bool is_pic = strcmp(family->name, "pic") == 0;
    const uint32_t end = is_pic ? 0x2000 : web_program.end;
    rig_json_open(json, "instructions", '[');
    for (uint32_t address = 0; address < end;) {
        if (!lcdb_program_gives(&web_program, is_pic ? 2 * address : address)) {
            address++;
            continue;
        }
        const lcdb_instruction instruction = family->disassemble(processor(), address);
        rig_json_open(json, NULL, '[');
        add_address(json, address);
        rig_json_text(json, NULL, instruction.text);
        rig_json_close(json, ']');
        address += instruction.size;
    }
    rig_json_close(json, ']');
}

const char *web_code(void)
{
    rig_json *json = web_json_begin('{');
    add_source(json);
    add_instructions(json);
    return web_json_end();
}

static void add_pins(rig_json *json)
{
    const lcdb_processor *cpu = processor();
    rig_json_open(json, "pins", '[');
    for (lcdb_pin pin = 0; pin < cpu->chip->port_count * 8; pin++) {
        const unsigned port = LCDB_PIN_PORT(pin);
        const uint8_t mask = LCDB_PIN_MASK(pin);
        if (cpu->chip->port[port].pins & mask) {
            const char level[] = {lcdb_level_letter(lcdb_processor_levels(cpu, port), mask), '\0'};
            char name[LCDB_NAME_SIZE];
            rig_json_open(json, NULL, '{');
            rig_json_text(json, "name", lcdb_pin_name(cpu->chip, pin, name));
            rig_json_number(json, "port", port);
            rig_json_text(json, "level", level);
            rig_json_bool(json, "output", (cpu->out[port].low | cpu->out[port].high) & mask);
            rig_json_close(json, '}');
        }
    }
    rig_json_close(json, ']');
}

static void add_cell(rig_json *json, const lcdb_cell *cell)
{
    char name[RIG_FRAME_TEXT_SIZE];
    uint32_t offset = 0;
    const char *variable = rig_cell_name(cell, web_watch.verdict.listing, &offset);
    snprintf(name, sizeof name, offset > 0 ? "%.100s+%u" : "%.100s", variable ? variable : "",
             (unsigned)offset);
    rig_json_open(json, NULL, '[');
    add_address(json, cell->address);
    rig_json_text(json, NULL, name);
    rig_json_number(json, NULL, cell->value);
    rig_json_close(json, ']');
}

const char *web_processor(void)
{
    const lcdb_processor *cpu = processor();
    const lcdb_family *family = cpu->chip->family;
    const rig_frame next = rig_describe(&web_watch.verdict, lcdb_processor_status(cpu).pc);
    rig_json *json = web_json_begin('{');
    rig_json_open(json, "next", '{');
    rig_json_frame(json, &next);
    rig_json_close(json, '}');
    add_pins(json);
    for (lcdb_cell_kind kind = 0; kind <= LCDB_CELL_EEPROM; kind++) {
        lcdb_cell cell;
        rig_json_open(json, rig_cell_kind_name(kind), '[');
        for (size_t i = 0; family->cell_at(cpu, i, &cell); i++) {
            if (cell.kind == kind) {
                add_cell(json, &cell);
            }
        }
        rig_json_close(json, ']');
    }
    return web_json_end();
}
