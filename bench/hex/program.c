#include "program.h"

#include <string.h>

/* Where avr-gcc's linker puts the memories that are not flash. The lock bits and the signature
 * follow the fuses. */
enum {
    AVR_EEPROM = 0x810000,
    AVR_FUSES = 0x820000,
    AVR_END = 0x860000
};

void lcdb_program_erase(lcdb_program *program)
{
    *program = (lcdb_program){0};
    memset(program->bytes, 0xFF, sizeof program->bytes);
    memset(program->eeprom, 0xFF, sizeof program->eeprom);
    memset(program->fuses, 0xFF, sizeof program->fuses);
}

static bool put(uint8_t *memory, uint32_t capacity, uint32_t *end, uint32_t at, uint8_t value)
{
    if (at >= capacity) {
        return false;
    }
    memory[at] = value;
    *end = at < *end ? *end : at + 1;
    return true;
}

bool lcdb_program_put(lcdb_program *program, uint32_t address, uint8_t value)
{
    if (put(program->bytes, LCDB_PROGRAM_BYTES, &program->end, address, value)) {
        program->given[address / 8] |= (uint8_t)(1U << address % 8);
        return true;
    }
    return put(program->eeprom, LCDB_PROGRAM_EEPROM, &program->eeprom_size, address - AVR_EEPROM,
               value) ||
           put(program->fuses, LCDB_PROGRAM_FUSES, &program->fuse_count, address - AVR_FUSES,
               value) ||
           (address >= AVR_FUSES && address < AVR_END);
}

/* Only program memory counts, since tools pad the others in several ways. Some pad erased words
 * too. */
bool lcdb_program_has_14_bit_words(const lcdb_program *program)
{
    const uint32_t end = program->end < 0x4000 ? program->end : 0x4000;
    bool any = false;
    for (uint32_t at = 0; at < end; at += 2) {
        const uint16_t word = lcdb_program_word(program, at);
        if (word > LCDB_ERASED_WORD && word != 0xFFFF) {
            return false;
        }
        any |= word <= LCDB_ERASED_WORD;
    }
    return any;
}
