/* Telling an assembly program's variables from its other constants. */
#include "listing/assembly.h"

void listing_add_constant(listing *list, constants *known, word name, uint32_t value)
{
    for (size_t i = 0; value < CONSTANT_VALUES && i < CONSTANTS_ALIKE; i++) {
        if (!known->name[value][i]) {
            known->name[value][i] = keep_word(list, name);
            return;
        }
    }
}

static void find_at(listing *list, constants *known, const char *source, uint32_t address)
{
    while (*source && *source != ';') {
        const word operand = take_name(&source);
        source += operand.length == 0;
        for (size_t i = 0; operand.length > 0 && i < CONSTANTS_ALIKE; i++) {
            const char **name = &known->name[address][i];
            if (*name && word_is(operand, *name)) {
                listing_add_name(list, VARIABLES, *name, address, 1);
                *name = NULL;
            }
        }
    }
}

static bool has_direct_address(uint32_t opcode)
{
    const uint32_t row = opcode >> 4;
    const uint32_t column = opcode & 0x0F;
    return column == 5 || (column >= 6 && (row == 0x8 || row == 0xA)) ||
           ((column == 2 || column == 3) && row >= 0x4 && row <= 0x6) || opcode == 0xC0 ||
           opcode == 0xD0;
}

void listing_find_variables(listing *list, constants *known, const statement *s, bool is_pic)
{
    if (is_pic && s->count == 1 && s->code[0] >= 0x80 && s->code[0] < 0x2000) {
        for (uint32_t address = s->code[0] & 0x7F; address < CONSTANT_VALUES; address += 0x80) {
            find_at(list, known, s->source, address);
        }
    }
    const uint32_t addresses = s->code[0] == 0x85 ? 2 : has_direct_address(s->code[0]);
    for (uint32_t i = 1; !is_pic && i <= addresses && i < s->count; i++) {
        if (s->code[i] < 0x80) {
            find_at(list, known, s->source, s->code[i]);
        }
    }
}
