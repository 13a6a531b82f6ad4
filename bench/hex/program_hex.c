/* A program for any chip from Intel HEX. */
#include <ctype.h>
#include <string.h>

#include "foreign.h"
#include "hex_format.h"

typedef struct {
    lcdb_program *program;
    uint32_t outside;
    char word[LCDB_CHIP_NAME_SIZE]; /* of a comment */
    size_t letters;
} loader;

static bool store(void *user, uint32_t address, uint8_t value)
{
    loader *load = user;
    if (!lcdb_program_put(load->program, address, value) && !load->outside) {
        load->outside = address;
    }
    return true;
}

/* A maker's prefix and then a digit, so that "picture" is no chip. */
static bool names_a_chip(const char *word)
{
    static const char *const prefixes[] = {"pic", "dspic", "atmega", "attiny", "atxmega", "at"};
    for (size_t i = 0; i < sizeof prefixes / sizeof prefixes[0]; i++) {
        const size_t length = strlen(prefixes[i]);
        if (strncmp(word, prefixes[i], length) == 0 && isdigit((unsigned char)word[length])) {
            return strlen(word) >= 7;
        }
    }
    return false;
}

static void take_comment(void *user, uint8_t c)
{
    loader *load = user;
    if (c < 0x80 && isalnum(c)) {
        if (load->letters < sizeof load->word - 1) {
            load->word[load->letters++] = (char)tolower(c);
        }
        return;
    }
    load->word[load->letters] = '\0';
    if (!load->program->chip[0] && names_a_chip(load->word)) {
        memcpy(load->program->chip, load->word, load->letters + 1);
    }
    load->letters = 0;
}

bool lcdb_program_read_hex(const void *text, size_t length, lcdb_program *program,
                           lcdb_hex_error *error)
{
    if (length > LCDB_PROGRAM_FILE_MAX) {
        return lcdbi_hex_fail(error, 0, LCDB_HEX_TOO_BIG, "the file is over 16 MiB");
    }
    loader load = {.program = program};
    const lcdbi_hex_sink sink = {store, take_comment, &load};
    lcdb_hex_reader reader;
    lcdb_hex_start(&reader);
    lcdb_program_erase(program);
    const bool parsed =
        lcdbi_hex_parse(&reader, &sink, text, length) && lcdbi_hex_parse_end(&reader, &sink);
    *error = reader.error;
    return parsed && lcdbi_program_accept(program, load.outside, error);
}
