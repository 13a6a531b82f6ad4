/* A PIC's program shows its chip in its size, its configuration words, and the file registers that
 * it names. Which bank is selected cannot be read from the code, so that is left to a trial. */
#include "models.h"

enum {
    CONFIG = 0x2007,
    CONFIG2 = 0x2008,
    FIRST_PORT = 0x05,
    LAST_PORT = 0x09,
    RAM_OF_84A = 0x0C,
    RCSTA = 0x18,
    TXREG_OR_CMCON = 0x19,
    RAM_OF_OTHERS = 0x20
};

enum {
    A = 1,
    B = 2,
    C = 4,
    D_E = 24 /* or a PIC16F84A's EEPROM */
};

typedef struct {
    uint32_t words;
    unsigned ports;
    unsigned last_file;
    uint32_t low;    /* a bit for each register that it names from RAM_OF_84A to RAM_OF_OTHERS */
    bool counts_low; /* it does to one of those what is only done to a variable */
    uint16_t config;
    uint16_t config2;
    bool has_config2;
} traits;

static traits traits_of(const lcdb_program *program)
{
    /* By bits 11 to 8: DECF, COMF, INCF, DECFSZ, RRF, RLF and INCFSZ. */
    const unsigned counting = 1U << 3 | 0x1FU << 9 | 1U << 15;
    traits is = {.config = lcdb_program_word(program, 2 * CONFIG) & LCDB_ERASED_WORD,
                 .config2 = lcdb_program_word(program, 2 * CONFIG2) & LCDB_ERASED_WORD,
                 .has_config2 = lcdb_program_gives(program, 2 * CONFIG2)};
    for (uint32_t at = 0; at < 0x2000; at++) {
        const unsigned word = lcdb_program_word(program, 2 * at);
        const unsigned file = word & 0x7F;
        is.words = word < LCDB_ERASED_WORD ? at + 1 : is.words;
        if (word < 0x80 || word >= 0x2000 || word >> 7 == 2) {
            continue; /* it names no file; the last is CLRW */
        }
        is.last_file = file > is.last_file ? file : is.last_file;
        if (file >= FIRST_PORT && file <= LAST_PORT) {
            is.ports |= 1U << (file - FIRST_PORT);
        } else if (file >= RAM_OF_84A && file < RAM_OF_OTHERS) {
            is.low |= UINT32_C(1) << file;
            is.counts_low |= (counting >> (word >> 8) & 1) && (word & 0x80);
        }
    }
    return is;
}

static bool has_one_config(const traits *is)
{
    return !is->has_config2;
}

/* It has their internal oscillator and no code protection, or their comparator's register. */
static bool has_few_pins(const traits *is)
{
    return !is->has_config2 && ((is->config & 0x86) == 0x84 ||
                                ((is->low >> TXREG_OR_CMCON & 1) && !(is->low >> RCSTA & 1)));
}

/* Its ten upper bits of configuration are one bit, and its RAM is where others have peripherals. */
static bool is_84a(const traits *is)
{
    const unsigned protection = is->config >> 4;
    return !is->has_config2 && (is->ports & B) && (protection == 0 || protection == 0x3FF) &&
           (is->counts_low || is->last_file < RAM_OF_OTHERS || (!is->low && !(is->ports & D_E)));
}

/* On a PIC16F877A, bits 5 and 4 are ones, and 00 in bits 1 and 0 would be a watch crystal. */
static bool is_configured_as_628a(const traits *is)
{
    return !is->has_config2 && ((is->config & 0x30) != 0x30 || (is->config & 3) == 0);
}

/* It has only the two lowest bits of the second word, and the PIC16F887 only bits 10 to 8. */
static bool is_88(const traits *is)
{
    return is->has_config2 && ((is->config2 | 3) == LCDB_ERASED_WORD || is->config2 <= 3);
}

guess_models guess_pic_models(const lcdb_family *family, const lcdb_program *program)
{
    static const struct {
        const char *name;
        uint32_t words;
        unsigned ports;
        unsigned last_file;
        bool (*fits)(const traits *is);
    } rows[] = {
        {"pic12f675", 1024, A, 0x5F, has_few_pins},
        {"pic16f676", 1024, A | C, 0x5F, has_few_pins},
        {"pic16f84a", 1024, A | B | D_E, 0x4F, is_84a},
        {"pic16f628a", 2048, A | B, 0x7F, is_configured_as_628a},
        {"pic16f648a", 4096, A | B, 0x7F, is_configured_as_628a},
        {"pic16f877a", 8192, A | B | C | D_E, 0x7F, has_one_config},
        {"pic16f628a", 2048, A | B, 0x7F, has_one_config},
        {"pic16f88", 4096, A | B, 0x7F, is_88},
        {"pic16f887", 8192, A | B | C | D_E, 0x7F, NULL},
    };
    const traits is = traits_of(program);
    guess_models models = {0};
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        if (is.words <= rows[i].words && !(is.ports & ~rows[i].ports) &&
            is.last_file <= rows[i].last_file && (!rows[i].fits || rows[i].fits(&is))) {
            guess_add_model(&models, family->find(rows[i].name));
            if (rows[i].fits == has_few_pins) {
                break; /* a trial could only hide a mistake, by finding a chip that forgives it */
            }
        }
    }
    return models;
}
