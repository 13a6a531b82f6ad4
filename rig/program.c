#include "program.h"

#include <inttypes.h>
#include <stdio.h>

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
    if (!rig_read_image(name, text, length, image, message)) {
        return false;
    }
    if (lcdb_image_words(image) == 0) {
        snprintf(message, RIG_MESSAGE_SIZE, "%.*s holds no program", RIG_NAME_MAX, name);
        return false;
    }
    return true;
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
    return good || refuse(name, &error, message);
}
