/* Reads Intel HEX a character at a time, so that no line is too long and no split matters. */
#include <stdarg.h>
#include <stdio.h>

#include "hex_format.h"

/* Where in a line the reader is. */
enum {
    BEFORE_RECORD,
    IN_RECORD,
    AFTER_RECORD,
    IN_COMMENT
};

#define DOS_END_OF_FILE 0x1A

bool lcdbi_hex_fail(lcdb_hex_error *error, uint32_t line, lcdb_hex_cause cause, const char *format,
                    ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->cause = cause;
    error->line = line;
    return false;
}

static uint32_t big_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 8 | bytes[1];
}

static bool obey_record(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink)
{
    static const uint8_t length_of_type[] = {[RECORD_END] = 0,
                                             [RECORD_SEGMENT] = 2,
                                             [RECORD_START_SEGMENT] = 4,
                                             [RECORD_LINEAR] = 2,
                                             [RECORD_START_LINEAR] = 4};
    const uint8_t *record = reader->record;
    const uint8_t type = record[AT_TYPE];
    if (type >= sizeof length_of_type) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_SYNTAX,
                              "Intel HEX has no record of type %02X", type);
    }
    if (type != RECORD_DATA && record[AT_LENGTH] != length_of_type[type]) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_SYNTAX,
                              "a record of type %02X must hold %d bytes, not %d", type,
                              length_of_type[type], record[AT_LENGTH]);
    }
    if (type == RECORD_END) {
        reader->ended = true;
    } else if (type == RECORD_SEGMENT || type == RECORD_LINEAR) {
        reader->base = big_endian(&record[AT_DATA]) << (type == RECORD_LINEAR ? 16 : 4);
    } else if (type == RECORD_DATA) {
        const uint32_t address = reader->base + big_endian(&record[AT_ADDRESS]);
        for (uint32_t i = 0; i < record[AT_LENGTH]; i++) {
            if (!sink->store(sink->user, address + i, record[AT_DATA + i])) {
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

static bool end_record(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink)
{
    const unsigned needed = digits_needed(reader);
    if (reader->digits < needed) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_CUT,
                              "the record is cut short: it has %d of its %u digits", reader->digits,
                              needed);
    }
    const size_t last = needed / 2 - 1;
    const uint8_t checksum = lcdbi_hex_checksum(reader->record, last);
    if (reader->record[last] != checksum) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_CHECKSUM,
                              "bad checksum: the record ends in %02X, and its bytes need %02X",
                              reader->record[last], checksum);
    }
    reader->last_record_line = reader->line;
    return obey_record(reader, sink);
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
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_SYNTAX,
                              "the record is longer than the %d bytes it declares",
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
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_SYNTAX,
                              "%s is not a hexadecimal digit", shown);
    }
    if (reader->place == AFTER_RECORD) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_SYNTAX,
                              "%s follows the record on its line", shown);
    }
    if (reader->last_record_line == 0) {
        return lcdbi_hex_fail(
            &reader->error, reader->line, LCDB_HEX_SYNTAX,
            "this is not Intel HEX: a record starts with ':', not %s; give the .hex file "
            "that the compiler or assembler made",
            shown);
    }
    return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_SYNTAX,
                          "a record starts with ':', not %s", shown);
}

static bool take_character(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink, uint8_t c)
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
        if (!end_record(reader, sink)) {
            return false;
        }
    }
    if (reader->place == IN_COMMENT && sink->comment) {
        sink->comment(sink->user, c);
    }
    if (line_end) {
        reader->line += !(c == '\n' && reader->previous == '\r');
        reader->place = BEFORE_RECORD;
    } else if (c == ';') {
        reader->place = IN_COMMENT;
    } else if (reader->place != IN_COMMENT && !blank) {
        if (reader->ended) {
            return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_AFTER_END,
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

bool lcdbi_hex_parse(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink, const uint8_t *text,
                     size_t length)
{
    for (size_t i = 0; i < length && reader->error.cause == LCDB_HEX_OK; i++, reader->size++) {
        if (!is_encoding(reader, text[i])) {
            take_character(reader, sink, text[i]);
        }
    }
    return reader->error.cause == LCDB_HEX_OK;
}

bool lcdbi_hex_parse_end(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink)
{
    if (reader->error.cause != LCDB_HEX_OK || !take_character(reader, sink, '\n')) {
        return false;
    }
    reader->line = reader->last_record_line ? reader->last_record_line : 1;
    if (reader->last_record_line == 0) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_EMPTY,
                              "the file is empty: it has no Intel HEX record");
    }
    if (!reader->ended) {
        return lcdbi_hex_fail(&reader->error, reader->line, LCDB_HEX_CUT,
                              "the file is cut short: no end record follows this line");
    }
    return true;
}
