/* The readers of each format, and what those of text share. */
#ifndef LISTING_READERS_H
#define LISTING_READERS_H

#include "listing/scan.h"

/* A listing's addresses that can be compared with the program. */
#define COMPARED_ADDRESSES 0x10000

typedef struct {
    listing *list;
    const lcdb_program *program;
    const char *file; /* the listing's own name */
    const char *text; /* all of it */

    const char *next;
    char line[LINE_SIZE]; /* with spaces for tabs */
    uint32_t number;

    /* Code may be listed twice at one address, if the source overwrites it. */
    uint8_t listed[COMPARED_ADDRESSES / 8];
    uint8_t agreed[COMPARED_ADDRESSES / 8];
} text_reader;

/* False at the end. The second appends, from a column of the next line. */
bool listing_next_line(text_reader *in);
void listing_join_line(text_reader *in, size_t column);

/* The listing has this at an address: a PIC's word, of which `mask` is known; or a byte. */
void listing_compare_word(text_reader *in, uint32_t address, uint32_t value, uint32_t mask);
void listing_compare_byte(text_reader *in, uint32_t address, uint32_t value);
/* What those comparisons found. LISTING_UNKNOWN if there were none. */
listing_result listing_comparison(const text_reader *in);

/* The 14-bit instruction of that name, with its operands zero. False if there is none. */
typedef struct {
    uint16_t opcode;
    uint16_t operand_mask; /* of the register, the literal or the address */
} pic_mnemonic;
bool listing_pic_mnemonic(word name, pic_mnemonic *found);

/* ";main.c: 14: text", and its like from other compilers. */
typedef struct {
    word path;
    uint32_t line;
    const char *text;
} quotation;

/* The quotation's row. A file's name is kept once for each run of its lines. */
size_t listing_add_quotation(listing *list, quotation quoted);

listing_result listing_read_assembly(text_reader *in);
listing_result listing_read_ccs(text_reader *in);
listing_result listing_read_keil_map(text_reader *in);
listing_result listing_read_mikro(text_reader *in);
listing_result listing_read_elf(listing *list, const void *bytes, size_t size,
                                const lcdb_program *program);

#endif
