#include "program.h"

#include <inttypes.h>
#include <stdio.h>

#define PIC_CONFIGURATION 0x4000
#define PIC_EEPROM_END    0x4400

static bool fits(const char *name, size_t length, size_t limit, char message[RIG_MESSAGE_SIZE])
{
    if (length > limit) {
        snprintf(message, RIG_MESSAGE_SIZE, "%.*s is too large: the limit is %zu bytes",
                 RIG_NAME_MAX, name, limit);
    }
    return length <= limit;
}

static bool refuse(const char *name, const lcdb_hex_error *error, char message[RIG_MESSAGE_SIZE])
{
    if (error->line) {
        snprintf(message, RIG_MESSAGE_SIZE, "%.*s:%" PRIu32 ": %s", RIG_NAME_MAX, name, error->line,
                 error->message);
    } else {
        snprintf(message, RIG_MESSAGE_SIZE, "%.*s: %s", RIG_NAME_MAX, name, error->message);
    }
    return false;
}

static bool refuse_empty(const char *name, char message[RIG_MESSAGE_SIZE])
{
    snprintf(message, RIG_MESSAGE_SIZE, "%.*s holds no program", RIG_NAME_MAX, name);
    return false;
}

bool rig_read_image(const char *name, const void *text, size_t length, lcdb_image *image,
                    char message[RIG_MESSAGE_SIZE])
{
    lcdb_hex_error error;
    return fits(name, length, LCDB_HEX_MAX_BYTES, message) &&
           (lcdb_hex_read(text, length, image, &error) || refuse(name, &error, message));
}

bool rig_read_program(const char *name, const void *text, size_t length, lcdb_image *image,
                      char message[RIG_MESSAGE_SIZE])
{
    return rig_read_image(name, text, length, image, message) &&
           (lcdb_image_words(image) > 0 || refuse_empty(name, message));
}

/* Whether it gives anything but a PIC's configuration and EEPROM. */
static bool has_code(const lcdb_program *program)
{
    for (uint32_t address = 0; address < program->end; address++) {
        if (lcdb_program_gives(program, address) &&
            (address < PIC_CONFIGURATION || address >= PIC_EEPROM_END)) {
            return true;
        }
    }
    return false;
}

bool rig_read_any_program(const char *name, const void *bytes, size_t length, lcdb_program *program,
                          char message[RIG_MESSAGE_SIZE])
{
    if (!fits(name, length, RIG_PROGRAM_MAX_BYTES, message)) {
        return false;
    }
    lcdb_hex_error error;
    const bool good = lcdb_is_elf(bytes, length)
                          ? lcdb_program_read_elf(bytes, length, program, &error)
                          : lcdb_program_read_hex(bytes, length, program, &error);
    return good ? has_code(program) || refuse_empty(name, message) : refuse(name, &error, message);
}
