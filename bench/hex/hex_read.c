/* A PIC12F675's image from Intel HEX. */
#include <string.h>

#include "hex_format.h"

/* The reader's `bytes` hold the three memories end to end; these are their first words. */
enum {
    SLOT_ID = LCDB_PROGRAM_WORDS,
    SLOT_CONFIG = SLOT_ID + WORD_CONFIG - WORD_ID,
    SLOT_EEPROM = SLOT_CONFIG + 1,
    SLOTS = SLOT_EEPROM + LCDB_EEPROM_BYTES
};

#define OTHER_CHIP "the image is for another chip: "

/* SLOTS if the chip has no such word. */
static size_t slot_of(uint32_t word)
{
    if (word < LCDB_PROGRAM_WORDS) {
        return word;
    }
    if (word >= WORD_ID && word <= WORD_CONFIG) {
        return SLOT_ID + word - WORD_ID;
    }
    if (word >= WORD_EEPROM && word < WORD_EEPROM + LCDB_EEPROM_BYTES) {
        return SLOT_EEPROM + word - WORD_EEPROM;
    }
    return SLOTS;
}

static bool fail_outside(lcdb_hex_reader *reader, unsigned long word)
{
    const char *limit = "and a PIC12F675 has nothing there";
    if (word < WORD_ID) {
        limit = "and a PIC12F675's program ends at 03FF";
    } else if (word >= WORD_EEPROM && word < WORD_EEPROM + 0x100) {
        limit = "and a PIC12F675's EEPROM ends at 217F";
    }
    return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_OTHER_CHIP,
                          OTHER_CHIP "it has data at word %04lX, %s", word, limit);
}

static bool store_byte(void *user, uint32_t address, uint8_t value)
{
    lcdb_hex_reader *reader = user;
    const unsigned long word = address / 2;
    const size_t slot = slot_of(address / 2);
    if (slot == SLOTS) {
        return fail_outside(reader, word);
    }
    /* Tools pad the unused top bits of erased words and of the other memories with ones. */
    const size_t at = 2 * slot + address % 2;
    const bool padded = value == 0xFF && reader->bytes[2 * slot] == 0xFF;
    if (slot < SLOT_ID && address % 2 && value > LCDB_ERASED_WORD >> 8 && !padded) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_OTHER_CHIP,
                              OTHER_CHIP
                              "word %04lX is %02X%02X, and a PIC12F675's words have 14 bits",
                              word, value, reader->bytes[2 * slot]);
    }
    if (reader->given_on_line[at] && reader->bytes[at] != value) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_OVERLAP,
                              "word %04lX was given another value on line %lu", word,
                              (unsigned long)reader->given_on_line[at]);
    }
    reader->bytes[at] = value;
    reader->given_on_line[at] = reader->line;
    return true;
}

void lcdb_hex_start(lcdb_hex_reader *reader)
{
    memset(reader, 0, sizeof *reader);
    memset(reader->bytes, 0xFF, sizeof reader->bytes);
    lcdb_image_erase(&reader->image);
    reader->line = 1;
}

bool lcdb_hex_feed(lcdb_hex_reader *reader, const void *text, size_t length)
{
    const lcdbi_hex_sink sink = {.store = store_byte, .user = reader};
    const size_t room = LCDB_HEX_MAX_BYTES - reader->size;
    if (!lcdbi_hex_parse(reader, &sink, text, length < room ? length : room)) {
        return false;
    }
    return length <= room ||
           lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_TOO_BIG,
                          "the file is over 1 MiB, and a whole PIC12F675 takes under 8 KiB");
}

static bool take_word(const lcdb_hex_reader *reader, size_t slot, uint16_t *word)
{
    *word =
        (uint16_t)((reader->bytes[2 * slot + 1] << 8 | reader->bytes[2 * slot]) & LCDB_ERASED_WORD);
    return reader->given_on_line[2 * slot] || reader->given_on_line[2 * slot + 1];
}

static void fill_image(lcdb_hex_reader *reader)
{
    lcdb_image *image = &reader->image;
    for (size_t i = 0; i < LCDB_PROGRAM_WORDS; i++) {
        image->has.program[i] = take_word(reader, i, &image->program[i]);
    }
    for (size_t i = 0; i < LCDB_ID_WORDS; i++) {
        image->has.id[i] = take_word(reader, SLOT_ID + i, &image->id[i]);
    }
    image->has.config = take_word(reader, SLOT_CONFIG, &image->config);
    for (size_t i = 0; i < LCDB_EEPROM_BYTES; i++) {
        image->eeprom[i] = reader->bytes[2 * (SLOT_EEPROM + i)];
        image->has.eeprom[i] = reader->given_on_line[2 * (SLOT_EEPROM + i)] != 0;
    }
}

static bool has_data(const lcdb_hex_reader *reader)
{
    for (size_t at = 0; at < sizeof reader->bytes; at++) {
        if (reader->given_on_line[at]) {
            return true;
        }
    }
    return false;
}

bool lcdb_hex_finish(lcdb_hex_reader *reader)
{
    const lcdbi_hex_sink sink = {.store = store_byte, .user = reader};
    if (!lcdbi_hex_parse_end(reader, &sink)) {
        return false;
    }
    if (!has_data(reader)) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_EMPTY,
                              "the image is empty: no data comes before its end");
    }
    fill_image(reader);
    return true;
}

bool lcdb_hex_read(const void *text, size_t length, lcdb_image *image, lcdb_hex_error *error)
{
    lcdb_hex_reader reader;
    lcdb_hex_start(&reader);
    const bool good = lcdb_hex_feed(&reader, text, length) && lcdb_hex_finish(&reader);
    if (good) {
        *image = reader.image;
    }
    *error = reader.error;
    return good;
}
