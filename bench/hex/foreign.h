/* Tells a program for a kind of chip that the bench lacks. */
#ifndef LCDBENCH_HEX_FOREIGN_H
#define LCDBENCH_HEX_FOREIGN_H

#include "program.h"

/* Fills `error` with the refusal of `kind`, such as "PIC18", and returns false. */
bool lcdbi_refuse_kind(const char *kind, lcdb_hex_error *error);

/* The last step of reading a file: false if the program is foreign or empty. `outside` is the first
 * address that lcdb_program_put refused, or 0. */
bool lcdbi_program_accept(const lcdb_program *program, uint32_t outside, lcdb_hex_error *error);

#endif
