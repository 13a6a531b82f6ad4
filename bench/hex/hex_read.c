/* Reads Intel HEX a character at a time, so that no line is too long and no split matters. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "hex_format.h"

/* Where in a line the reader is. */
enum {
    BEFORE_RECORD,
    IN_RECORD,
    AFTER_RECORD,
    IN_COMMENT
};

/* The reader's `bytes` hold the three memories end to end; these are their first words. */
enum {
    SLOT_ID = LCDB_PROGRAM_WORDS,
    SLOT_CONFIG = SLOT_ID + WORD_CONFIG - WORD_ID,
    SLOT_EEPROM = SLOT_CONFIG + 1,
    SLOTS = SLOT_EEPROM + LCDB_EEPROM_BYTES
};

#define DOS_END_OF_FILE 0x1A
#define OTHER_CHIP      "the image is for another chip: "

#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
static bool
fail(lcdb_hex_reader *reader, lcdb_hex_cause cause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reader->error.message, sizeof reader->error.message, format, arguments);
    va_end(arguments);
    reader->error.cause = cause;
    reader->error.line = reader->line;
    return false;
}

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
    return fail(reader, LCDB_HEX_OTHER_CHIP, OTHER_CHIP "it has data at word %04lX, %s", word,
                limit);
}

static bool store_byte(lcdb_hex_reader *reader, uint32_t address, uint8_t value)
{
    const unsigned long word = address / 2;
    const size_t slot = slot_of(address / 2);
    if (slot == SLOTS) {
        return fail_outside(reader, word);
    }
    /* Tools pad the unused top bits of erased words and of the other memories with ones. */
    const size_t at = 2 * slot + address % 2;
    const bool padded = value == 0xFF && reader->bytes[2 * slot] == 0xFF;
    if (slot < SLOT_ID && address % 2 && value > LCDB_ERASED_WORD >> 8 && !padded) {
        return fail(reader, LCDB_HEX_OTHER_CHIP,
                    OTHER_CHIP "word %04lX is %02X%02X, and a PIC12F675's words have 14 bits", word,
                    value, reader->bytes[2 * slot]);
    }
    if (reader->given_on_line[at] && reader->bytes[at] != value) {
        return fail(reader, LCDB_HEX_OVERLAP, "word %04lX was given another value on line %lu",
                    word, (unsigned long)reader->given_on_line[at]);
    }
    reader->bytes[at] = value;
    reader->given_on_line[at] = reader->line;
    return true;
}

static uint32_t big_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 8 | bytes[1];
}

static bool obey_record(lcdb_hex_reader *reader)
{
    static const uint8_t length_of_type[] = {[RECORD_END] = 0,
                                             [RECORD_SEGMENT] = 2,
                                             [RECORD_START_SEGMENT] = 4,
                                             [RECORD_LINEAR] = 2,
                                             [RECORD_START_LINEAR] = 4};
    const uint8_t *record = reader->record;
    const uint8_t type = record[AT_TYPE];
    if (type >= sizeof length_of_type) {
        return fail(reader, LCDB_HEX_SYNTAX, "Intel HEX has no record of type %02X", type);
    }
    if (type != RECORD_DATA && record[AT_LENGTH] != length_of_type[type]) {
        return fail(reader, LCDB_HEX_SYNTAX, "a record of type %02X must hold %d bytes, not %d",
                    type, length_of_type[type], record[AT_LENGTH]);
    }
    if (type == RECORD_END) {
        reader->ended = true;
    } else if (type == RECORD_SEGMENT || type == RECORD_LINEAR) {
        reader->base = big_endian(&record[AT_DATA]) << (type == RECORD_LINEAR ? 16 : 4);
    } else if (type == RECORD_DATA) {
        const uint32_t address = reader->base + big_endian(&record[AT_ADDRESS]);
        for (uint32_t i = 0; i < record[AT_LENGTH]; i++) {
            if (!store_byte(reader, address + i, record[AT_DATA + i])) {
                return false;
            }
        }
    }
    return true;
}

static unsigned digits_needed(const lcdb_hex_reader *reader)
{
    return 2U * (RECORD_OVERHEAD + (reader->digits >= 2 ? reader->record[AT_LENGTH] : 0U));
}

static bool end_record(lcdb_hex_reader *reader)
{
    const unsigned needed = digits_needed(reader);
    if (reader->digits < needed) {
        return fail(reader, LCDB_HEX_CUT, "the record is cut short: it has %d of its %u digits",
                    reader->digits, needed);
    }
    const size_t last = needed / 2 - 1;
    const uint8_t checksum = lcdbi_hex_checksum(reader->record, last);
    if (reader->record[last] != checksum) {
        return fail(reader, LCDB_HEX_CHECKSUM,
                    "bad checksum: the record ends in %02X, and its bytes need %02X",
                    reader->record[last], checksum);
    }
    reader->last_record_line = reader->line;
    return obey_record(reader);
}

static int digit_value(uint8_t c)
{
    const int lower = c | 0x20;
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

static bool take_digit(lcdb_hex_reader *reader, int digit)
{
    if (reader->digits == digits_needed(reader)) {
        return fail(reader, LCDB_HEX_SYNTAX, "the record is longer than the %d bytes it declares",
                    reader->record[AT_LENGTH]);
    }
    uint8_t *byte = &reader->record[reader->digits++ / 2];
    *byte = (uint8_t)(*byte << 4 | digit);
    return true;
}

static bool fail_on_character(lcdb_hex_reader *reader, uint8_t c)
{
    char shown[16];
    snprintf(shown, sizeof shown, c > ' ' && c < 0x7F ? "'%c'" : "byte %02X", c);
    if (reader->place == IN_RECORD) {
        return fail(reader, LCDB_HEX_SYNTAX, "%s is not a hexadecimal digit", shown);
    }
    if (reader->place == AFTER_RECORD) {
        return fail(reader, LCDB_HEX_SYNTAX, "%s follows the record on its line", shown);
    }
    if (reader->last_record_line == 0) {
        return fail(reader, LCDB_HEX_SYNTAX,
                    "this is not Intel HEX: a record starts with ':', not %s; give the .hex file "
                    "that the compiler or assembler made",
                    shown);
    }
    return fail(reader, LCDB_HEX_SYNTAX, "a record starts with ':', not %s", shown);
}

static bool take_character(lcdb_hex_reader *reader, uint8_t c)
{
    const bool line_end = c == '\n' || c == '\r';
    const bool blank = c == ' ' || c == '\t' || c == DOS_END_OF_FILE;

    if (reader->place == IN_RECORD) {
        if (digit_value(c) >= 0) {
            return take_digit(reader, digit_value(c));
        }
        if (!line_end && !blank && c != ';') {
            return fail_on_character(reader, c);
        }
        reader->place = AFTER_RECORD;
        if (!end_record(reader)) {
            return false;
        }
    }
    if (line_end) {
        reader->line += !(c == '\n' && reader->previous == '\r');
        reader->place = BEFORE_RECORD;
    } else if (c == ';') {
        reader->place = IN_COMMENT;
    } else if (reader->place != IN_COMMENT && !blank) {
        if (reader->ended) {
            return fail(reader, LCDB_HEX_AFTER_END,
                        "there is more after the end record of line %lu",
                        (unsigned long)reader->last_record_line);
        }
        if (c != ':' || reader->place != BEFORE_RECORD) {
            return fail_on_character(reader, c);
        }
        reader->place = IN_RECORD;
        reader->digits = 0;
    }
    reader->previous = c;
    return true;
}

/* Drops a byte-order mark and, where it says UTF-16, the zero half of each character. */
static bool is_encoding(lcdb_hex_reader *reader, uint8_t c)
{
    static const uint8_t utf8_mark[] = {0xEF, 0xBB, 0xBF};
    const size_t at = reader->size;
    if (at < 2 && (c == 0xFF || c == 0xFE) && reader->previous == 0) {
        reader->utf16 = true;
        return true;
    }
    if (reader->utf16) {
        return c == 0;
    }
    return at < sizeof utf8_mark && c == utf8_mark[at] && reader->previous == 0;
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
    const uint8_t *bytes = text;
    for (size_t i = 0; i < length && reader->error.cause == LCDB_HEX_OK; i++, reader->size++) {
        if (reader->size == LCDB_HEX_MAX_BYTES) {
            fail(reader, LCDB_HEX_TOO_BIG,
                 "the file is over 1 MiB, and a whole PIC12F675 takes under 8 KiB");
        } else if (!is_encoding(reader, bytes[i])) {
            take_character(reader, bytes[i]);
        }
    }
    return reader->error.cause == LCDB_HEX_OK;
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
    if (reader->error.cause != LCDB_HEX_OK || !take_character(reader, '\n')) {
        return false;
    }
    reader->line = reader->last_record_line ? reader->last_record_line : 1;
    if (reader->last_record_line == 0) {
        return fail(reader, LCDB_HEX_EMPTY, "the file is empty: it has no Intel HEX record");
    }
    if (!reader->ended) {
        return fail(reader, LCDB_HEX_CUT, "the file is cut short: no end record follows this line");
    }
    if (!has_data(reader)) {
        return fail(reader, LCDB_HEX_EMPTY, "the image is empty: no data comes before its end");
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
