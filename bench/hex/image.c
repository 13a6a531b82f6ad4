#include <string.h>

#include "lcdbench/hex.h"

void lcdb_image_erase(lcdb_image *image)
{
    memset(image, 0, sizeof *image);
    for (size_t word = 0; word < LCDB_PROGRAM_WORDS; word++) {
        image->program[word] = LCDB_ERASED_WORD;
    }
    for (size_t word = 0; word < LCDB_ID_WORDS; word++) {
        image->id[word] = LCDB_ERASED_WORD;
    }
    image->config = LCDB_ERASED_WORD;
    memset(image->eeprom, 0xFF, sizeof image->eeprom);
}

size_t lcdb_image_words(const lcdb_image *image)
{
    size_t words = 0;
    for (size_t word = 0; word < LCDB_PROGRAM_WORDS; word++) {
        words += image->has.program[word];
    }
    return words;
}

void lcdb_image_set_eeprom(lcdb_image *image, const uint8_t eeprom[LCDB_EEPROM_BYTES])
{
    for (size_t byte = 0; byte < LCDB_EEPROM_BYTES; byte++) {
        image->eeprom[byte] = eeprom[byte];
        image->has.eeprom[byte] = true;
    }
}
