/* The forms in which DWARF writes a value, by the specification's numbers. */
#include "listing/elf.h"

typedef enum {
    UNKNOWN,
    NUMBER,
    SIGNED,
    ADDRESS,
    BLOCK,
    STRING,
    STRING_OFFSET,
    LINE_STRING_OFFSET,
    REFERENCE, /* from the start of the unit */
    FAR_REFERENCE,
    NOTHING
} form_kind;

/* A size of 0 is LEB128. */
static const struct {
    uint8_t kind;
    uint8_t size;
} forms[] = {
    [DW_FORM_ADDR] = {ADDRESS, 0},
    [0x03] = {BLOCK, 2},
    [0x04] = {BLOCK, 4},
    [0x05] = {NUMBER, 2},
    [0x06] = {NUMBER, 4},
    [0x07] = {NUMBER, 8},
    [0x08] = {STRING, 0},
    [0x09] = {BLOCK, 0},
    [0x0A] = {BLOCK, 1},
    [0x0B] = {NUMBER, 1},
    [0x0C] = {NUMBER, 1},
    [0x0D] = {SIGNED, 0},
    [0x0E] = {STRING_OFFSET, 4},
    [0x0F] = {NUMBER, 0},
    [0x10] = {FAR_REFERENCE, 4},
    [0x11] = {REFERENCE, 1},
    [0x12] = {REFERENCE, 2},
    [0x13] = {REFERENCE, 4},
    [0x14] = {REFERENCE, 8},
    [0x15] = {REFERENCE, 0},
    [0x17] = {NUMBER, 4},
    [0x18] = {BLOCK, 0},
    [0x19] = {NOTHING, 0},
    [0x1E] = {NUMBER, 16},
    [0x1F] = {LINE_STRING_OFFSET, 4},
    [0x20] = {NUMBER, 8},
};

dwarf_value listing_dwarf_value(const dwarf_unit *unit, cursor *c, uint32_t form)
{
    const form_kind kind = form < sizeof forms / sizeof forms[0] ? forms[form].kind : UNKNOWN;
    if (kind == UNKNOWN || kind == NOTHING) {
        skip(c, kind == UNKNOWN ? c->size : 0);
        return (dwarf_value){0, NULL};
    }
    if (kind == STRING) {
        return (dwarf_value){0, take_string(c)};
    }
    const bool is_address = kind == ADDRESS || (kind == FAR_REFERENCE && unit->version == 2);
    const size_t size = is_address ? unit->address_size : forms[form].size;
    const uint32_t number = size ? take_unsigned(c, size) : take_leb128(c, kind == SIGNED);
    skip(c, kind == BLOCK ? number : 0);
    return (dwarf_value){kind == REFERENCE ? unit->start + number : number,
                         kind == STRING_OFFSET        ? string_at(unit->strings, number)
                         : kind == LINE_STRING_OFFSET ? string_at(unit->line_strings, number)
                                                      : NULL};
}
