/* A user's HEX file, read the same way, and refused in the same words, by the command and the page.
 *
 * Give the whole file, or at least its first LCDB_HEX_MAX_BYTES + 1 bytes. On failure `message`
 * holds `name`, as it is, with the line and the cause. */
#ifndef RIG_PROGRAM_H
#define RIG_PROGRAM_H

#include <lcdbench/hex.h>

#include "hex/program.h"

/* A longer name is cut, so that the cause is never lost. */
#define RIG_NAME_MAX     800
#define RIG_MESSAGE_SIZE 1000

bool rig_read_image(const char *name, const void *text, size_t length, lcdb_image *image,
                    char message[RIG_MESSAGE_SIZE]);

/* The same, but a file of EEPROM alone is refused too. */
bool rig_read_program(const char *name, const void *text, size_t length, lcdb_image *image,
                      char message[RIG_MESSAGE_SIZE]);

/* A program for any chip, as HEX or ELF: the content tells which. Give the whole file, or at least
 * its first RIG_PROGRAM_MAX_BYTES + 1 bytes. */
#define RIG_PROGRAM_MAX_BYTES LCDB_PROGRAM_FILE_MAX
bool rig_read_any_program(const char *name, const void *bytes, size_t length, lcdb_program *program,
                          char message[RIG_MESSAGE_SIZE]);

#endif
