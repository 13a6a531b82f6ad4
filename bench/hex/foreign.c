#include "foreign.h"

#include <string.h>

#include "hex_format.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static const char baseline[] = "PIC10/12/16 baseline (12-bit core)";
static const char enhanced[] = "PIC12F1xxx/PIC16F1xxx (enhanced core)";
static const char pic18[] = "PIC18";
static const char dspic[] = "dsPIC/PIC24";
static const char pic32[] = "PIC32";
static const char arm[] = "ARM";

bool lcdbi_refuse_kind(const char *kind, lcdb_hex_error *error)
{
    return lcdbi_hex_fail(error, 0, LCDB_HEX_OTHER_CHIP,
                          "the program is for a chip that is not simulated: %s; the bench runs "
                          "mid-range PIC12 and PIC16, 8051 and AVR",
                          kind);
}

static const char *kind_by_name(const char *chip)
{
    static const struct {
        const char *prefix;
        const char *kind;
    } names[] = {{"pic18", pic18},      {"pic24", dspic},       {"dspic", dspic},
                 {"pic32", pic32},      {"pic16f1", enhanced},  {"pic16lf1", enhanced},
                 {"pic12f1", enhanced}, {"pic12lf1", enhanced}, {"pic10f2", baseline},
                 {"pic12f5", baseline}, {"pic16f5", baseline},  {"atxmega", "ATxmega"}};
    for (size_t i = 0; i < COUNT(names); i++) {
        if (strncmp(chip, names[i].prefix, strlen(names[i].prefix)) == 0) {
            return names[i].kind;
        }
    }
    return NULL;
}

static const char *kind_by_address(uint32_t address)
{
    static const struct {
        uint32_t first;
        uint32_t last;
        const char *kind;
    } ranges[] = {
        {0x00200000, 0x003FFFFF, pic18},                                /* ID and configuration */
        {0x00F00000, 0x00F003FF, pic18},                                /* EEPROM */
        {0x00FFE000, 0x00FFFFFF, dspic},                                /* EEPROM */
        {0x01F00000, 0x01F000FF, dspic},                                /* configuration */
        {0x08000000, 0x081FFFFF, arm},                                  /* an STM32's flash */
        {0x10000000, 0x10FFFFFF, arm},                                  /* an RP2040's */
        {0x1D000000, 0x1FFFFFFF, pic32}, {0x60000000, 0x60FFFFFF, arm}, /* an i.MX RT's */
    };
    for (size_t i = 0; i < COUNT(ranges); i++) {
        if (address >= ranges[i].first && address <= ranges[i].last) {
            return ranges[i].kind;
        }
    }
    return NULL;
}

static uint32_t long_word(const lcdb_program *program, uint32_t address)
{
    return lcdb_program_word(program, address) | (uint32_t)lcdb_program_word(program, address + 2)
                                                     << 16;
}

/* A Cortex-M begins with a stack pointer in RAM, and then the odd addresses of Thumb handlers. An
 * ARM7 begins with a row of LDR PC. */
static bool is_arm(const lcdb_program *program)
{
    const uint32_t stack = long_word(program, 0);
    bool cortex = stack % 4 == 0 && stack >= 0x10000000 && stack <= 0x20100000;
    bool arm7 = true;
    for (uint32_t at = 4; at < 16; at += 4) {
        const uint32_t vector = long_word(program, at);
        cortex &= vector % 2 == 1 && vector < program->end;
        arm7 &= vector >> 12 == 0xE59FF;
    }
    return cortex || arm7;
}

/* A GOTO, in 24-bit words that are padded with a zero. */
static bool is_dspic(const lcdb_program *program)
{
    bool padded = program->end >= 64 && program->bytes[2] == 0x04;
    for (uint32_t at = 3; padded && at < program->end; at += 4) {
        padded = program->bytes[at] == 0 || !lcdb_program_gives(program, at);
    }
    return padded;
}

/* A GOTO into the program, where NOPs may come first. */
static bool is_pic18(const lcdb_program *program)
{
    const uint32_t at = long_word(program, 0) == 0 ? 4 : 0;
    const uint32_t jump = long_word(program, at);
    return (jump & 0xFF00FF00) == 0xF000EF00 &&
           lcdb_program_gives(program, 2 * ((jump & 0xFF) | (jump >> 8 & 0xFF00)));
}

/* Its configuration is at word 8007. Without one, MOVLP at the start tells it, or MOVLB before
 * several writes: no tool gives these codes to a mid-range chip. */
static bool is_enhanced(const lcdb_program *program)
{
    if (lcdb_program_gives(program, 2 * WORD_CONFIG) && program->end <= 0x8000) {
        return false;
    }
    unsigned banked_writes = 0;
    for (uint32_t at = 0; at < program->end; at += 2) {
        const uint16_t word = lcdb_program_word(program, at);
        const uint16_t next = lcdb_program_word(program, at + 2);
        banked_writes +=
            word > 0x20 && word < 0x28 && ((next >= 0x80 && next < 0x200) || next >> 11 == 2);
    }
    return lcdb_program_gives(program, 2 * 0x8007) || banked_writes >= 3 ||
           lcdb_program_word(program, 0) >> 7 == 0x3180 >> 7;
}

/* Its configuration is at word FFF. */
static bool is_baseline(const lcdb_program *program)
{
    bool narrow = program->end == 0x2000 && !lcdb_program_gives(program, 0x1FFC);
    for (uint32_t at = 1; narrow && at < 0x1FFE; at += 2) {
        narrow = program->bytes[at] <= 0x0F || program->bytes[at] == 0xFF;
    }
    return narrow;
}

static const char *kind_by_content(const lcdb_program *program)
{
    if (is_arm(program)) {
        return arm;
    }
    if (is_dspic(program)) {
        return dspic;
    }
    if (!lcdb_program_has_14_bit_words(program)) {
        return is_pic18(program) ? pic18 : NULL;
    }
    return is_enhanced(program) ? enhanced : is_baseline(program) ? baseline : NULL;
}

bool lcdbi_program_accept(const lcdb_program *program, uint32_t outside, lcdb_hex_error *error)
{
    const char *kind = kind_by_name(program->chip);
    kind = kind ? kind : kind_by_content(program);
    kind = kind ? kind : kind_by_address(outside);
    if (kind) {
        return lcdbi_refuse_kind(kind, error);
    }
    if (outside) {
        return lcdbi_hex_fail(
            error, 0, LCDB_HEX_OTHER_CHIP,
            "the program has data at address %08lX, where no simulated chip has memory",
            (unsigned long)outside);
    }
    return program->end > 0 ||
           lcdbi_hex_fail(error, 0, LCDB_HEX_EMPTY, "the file holds no program");
}
