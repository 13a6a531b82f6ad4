/* Writes Intel HEX in the form that MPLAB exports: INHX32, with up to eight words a record. */
#include "hex_format.h"

enum {
    WORDS_PER_RECORD = 8,
    LONGEST_RECORD = RECORD_OVERHEAD + 2 * WORDS_PER_RECORD
};

static bool write_record(lcdb_writer writer, uint8_t type, size_t address, const uint16_t *words,
                         size_t count)
{
    uint8_t record[LONGEST_RECORD] = {(uint8_t)(2 * count), (uint8_t)(address >> 8),
                                      (uint8_t)address, type};
    size_t size = AT_DATA;
    for (size_t i = 0; i < count; i++) {
        record[size++] = (uint8_t)words[i];
        record[size++] = (uint8_t)(words[i] >> 8);
    }
    record[size] = lcdbi_hex_checksum(record, size);

    char line[2 * LONGEST_RECORD + 2] = ":";
    size_t length = 1;
    for (size_t i = 0; i <= size; i++) {
        line[length++] = "0123456789ABCDEF"[record[i] >> 4];
        line[length++] = "0123456789ABCDEF"[record[i] & 15];
    }
    line[length++] = '\n';
    return writer.write(writer.user, line, length);
}

static bool write_memory(lcdb_writer writer, size_t first_word, const uint16_t *words,
                         const bool *has, size_t count)
{
    for (size_t start = 0; start < count;) {
        if (!has[start]) {
            start++;
            continue;
        }
        size_t end = start + 1;
        while (end < count && has[end] && end % WORDS_PER_RECORD != 0) {
            end++;
        }
        if (!write_record(writer, RECORD_DATA, 2 * (first_word + start), &words[start],
                          end - start)) {
            return false;
        }
        start = end;
    }
    return true;
}

bool lcdb_hex_write(const lcdb_image *image, lcdb_writer writer)
{
    const uint16_t upper_address = 0;
    uint16_t eeprom[LCDB_EEPROM_BYTES];
    for (size_t byte = 0; byte < LCDB_EEPROM_BYTES; byte++) {
        eeprom[byte] = image->eeprom[byte];
    }
    return write_record(writer, RECORD_LINEAR, 0, &upper_address, 1) &&
           write_memory(writer, 0, image->program, image->has.program, LCDB_PROGRAM_WORDS) &&
           write_memory(writer, WORD_ID, image->id, image->has.id, LCDB_ID_WORDS) &&
           write_memory(writer, WORD_CONFIG, &image->config, &image->has.config, 1) &&
           write_memory(writer, WORD_EEPROM, eeprom, image->has.eeprom, LCDB_EEPROM_BYTES) &&
           write_record(writer, RECORD_END, 0, NULL, 0);
}

bool lcdb_hex_write_eeprom(const uint8_t eeprom[LCDB_EEPROM_BYTES], lcdb_writer writer)
{
    lcdb_image image;
    lcdb_image_erase(&image);
    lcdb_image_set_eeprom(&image, eeprom);
    return lcdb_hex_write(&image, writer);
}
