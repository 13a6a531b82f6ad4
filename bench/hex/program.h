/* A program for any chip, as its file gives it. */
#ifndef LCDBENCH_HEX_PROGRAM_H
#define LCDBENCH_HEX_PROGRAM_H

#include "lcdbench/hex.h"

#define LCDB_PROGRAM_BYTES  (256 * 1024)
#define LCDB_PROGRAM_EEPROM 4096
#define LCDB_PROGRAM_FUSES  3
#define LCDB_CHIP_NAME_SIZE 24

typedef struct {
    /* By the file's byte addresses; FF where it gives nothing. So a PIC's word N is at 2N, low
     * byte first, with its configuration from 400E and its EEPROM from 4200. */
    uint8_t bytes[LCDB_PROGRAM_BYTES];
    uint8_t given[LCDB_PROGRAM_BYTES / 8];
    uint32_t end; /* one past the highest byte given */

    /* An AVR's other memories, which only an ELF brings. */
    uint8_t eeprom[LCDB_PROGRAM_EEPROM];
    uint32_t eeprom_size;
    uint8_t fuses[LCDB_PROGRAM_FUSES];
    uint32_t fuse_count;

    /* What the file says of itself, in a comment or a note; empty or 0 if nothing. */
    char chip[LCDB_CHIP_NAME_SIZE];
    uint32_t clock_hz;
} lcdb_program;

static inline bool lcdb_program_gives(const lcdb_program *program, uint32_t address)
{
    return address < LCDB_PROGRAM_BYTES && (program->given[address / 8] >> address % 8 & 1);
}

#endif
