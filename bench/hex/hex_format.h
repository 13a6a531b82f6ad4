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

#endif
