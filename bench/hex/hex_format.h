/* Intel HEX records, and where a PIC12F675's memories lie in them. */
#ifndef BENCH_PIC_HEX_FORMAT_H
#define BENCH_PIC_HEX_FORMAT_H

#include "lcdbench/hex.h"

enum {
    RECORD_DATA,
    RECORD_END,
    RECORD_SEGMENT,
    RECORD_START_SEGMENT,
    RECORD_LINEAR,
    RECORD_START_LINEAR
};

/* A record's bytes: length, address (two), type, data, checksum. */
enum {
    AT_LENGTH = 0,
    AT_ADDRESS = 1,
    AT_TYPE = 3,
    AT_DATA = 4,
    RECORD_OVERHEAD = 5
};

/* Word addresses; a file's byte addresses are twice these. */
enum {
    WORD_ID = 0x2000,
    WORD_CONFIG = 0x2007,
    WORD_EEPROM = 0x2100
};

/* The byte that makes these sum to 0. */
static inline uint8_t lcdbi_hex_checksum(const uint8_t *bytes, size_t count)
{
    unsigned sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += bytes[i];
    }
    return (uint8_t)(0U - sum);
}

/* Where the record parser puts what it reads. */
typedef struct {
    bool (*store)(void *user, uint32_t address, uint8_t value); /* false after setting the error */
    void (*comment)(void *user,
                    uint8_t c); /* all after the semicolon, with the line's end; or NULL */
    void *user;
} lcdbi_hex_sink;

/* The parser. It keeps its state in a reader, and leaves the reader's image alone. */
bool lcdbi_hex_parse(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink, const uint8_t *text,
                     size_t length);
bool lcdbi_hex_parse_end(lcdb_hex_reader *reader, const lcdbi_hex_sink *sink);

/* Fills `error`, and returns false. */
#ifdef __GNUC__
__attribute__((format(printf, 4, 5)))
#endif
bool lcdbi_hex_fail(lcdb_hex_error *error, uint32_t line, lcdb_hex_cause cause, const char *format, ...);

#endif
