/* What the circuit may ask about a chip. None of it has side effects. */
#ifndef BENCH_PIC_INSPECT_H
#define BENCH_PIC_INSPECT_H

#include "core.h"

/* The name of one bit of a peripheral's register, or NULL. */
const char *lcdbi_pic_bit_name(const lcdb_pic *pic, unsigned cell, unsigned bit);

/* How the main program, with no CALL on the stack, comes to the return at `address`: the GOTO that
 * should be a CALL, or the instruction after which it runs on into a routine. LCDB_NO_ADDRESS if
 * the program's words do not tell. */
uint32_t lcdbi_pic_way_into_routine(const lcdb_pic *pic, unsigned address);
/* Whether the interrupt handler uses a register that `bank` hides, and selects no bank itself. */
bool lcdbi_pic_handler_needs_bank_0(const lcdb_pic *pic, unsigned bank);

/* As in lcdb_family. */
lcdb_instruction lcdbi_pic_disassemble(const lcdb_pic *pic, unsigned address);
size_t lcdbi_pic_calls(const lcdb_pic *pic, uint32_t addresses[], size_t most);
bool lcdbi_pic_reads(const lcdb_pic *pic, lcdb_operand *operand);
bool lcdbi_pic_cell_at(const lcdb_pic *pic, size_t index, lcdb_cell *cell);
size_t lcdbi_pic_hints(const lcdb_pic *pic, lcdb_hint hints[LCDB_HINTS_MAX]);

#endif
