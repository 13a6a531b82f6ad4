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

    /* An AVR's other memories, which an ELF brings, or a HEX from address 810000. */
    uint8_t eeprom[LCDB_PROGRAM_EEPROM];
    uint32_t eeprom_size;
    uint8_t fuses[LCDB_PROGRAM_FUSES];
    uint32_t fuse_count;

    /* What the file says of itself, in a comment or a note, in lower case; empty or 0 if nothing.
     */
    char chip[LCDB_CHIP_NAME_SIZE];
    uint32_t clock_hz;
    const char *family; /* "avr" or "pic" where an ELF says so; else NULL */
} lcdb_program;

static inline bool lcdb_program_gives(const lcdb_program *program, uint32_t address)
{
    return address < LCDB_PROGRAM_BYTES && (program->given[address / 8] >> address % 8 & 1);
}

/* The word at a byte address, low byte first. */
static inline uint16_t lcdb_program_word(const lcdb_program *program, uint32_t address)
{
    if (address >= LCDB_PROGRAM_BYTES - 1) {
        return 0xFFFF;
    }
    return (uint16_t)(program->bytes[address] | program->bytes[address + 1] << 8);
}

/* Empties the program. */
void lcdb_program_erase(lcdb_program *program);
/* Gives it a byte, at an address as files have them. False if no chip of ours has one there. */
bool lcdb_program_put(lcdb_program *program, uint32_t address, uint8_t value);

/* Whether it is made of a PIC16's 14-bit words. */
bool lcdb_program_has_14_bit_words(const lcdb_program *program);

/* The largest file. A Mega's whole flash takes under 1 MiB as HEX; the rest is for an ELF's
 * symbols. */
#define LCDB_PROGRAM_FILE_MAX ((size_t)16 * 1024 * 1024)

/* Each reads a whole file, and refuses one for a kind of chip that the bench lacks. Where records
 * overlap, the later wins. The error's `line` is 0 if the cause is not on one line. */
bool lcdb_program_read_hex(const void *text, size_t length, lcdb_program *program,
                           lcdb_hex_error *error);
bool lcdb_program_read_elf(const void *bytes, size_t length, lcdb_program *program,
                           lcdb_hex_error *error);
bool lcdb_is_elf(const void *bytes, size_t length);

#endif
