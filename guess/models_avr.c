/* An AVR's program begins with its chip's vector table, and then puts the stack at the end of RAM.
 * One that was written in assembly may do neither. */
#include <string.h>

#include "hex/avr_layout.h"
#include "models.h"

enum {
    NOP = 0x0000,
    CLR_R1 = 0x2411,
    CLI = 0x94F8,
    RETI = 0x9518,
    OUT_SREG_R1 = 0xBE1F,
    IO_SPL = 0x3D,
    IO_SPH = 0x3E,
    START_UP_WORDS = 96,
    SAMPLE_WORDS = 32
};

static bool is_jmp(uint16_t word)
{
    return (word & 0xFE0F) == 0x940C;
}

static bool is_relative(uint16_t word)
{
    return word >> 13 == 6; /* RJMP or RCALL */
}

/* Where the JMP or RJMP at this address leads; for anything else, LCDB_NO_ADDRESS. */
static uint32_t jump_target(const lcdb_program *program, uint32_t at)
{
    const uint16_t word = lcdb_program_word(program, at);
    if (is_jmp(word)) {
        return (word & 0x1F0U) << 14 | 2U * lcdb_program_word(program, at + 2);
    }
    return word >> 12 == 0xC ? (at + 2 + 2U * (word & 0xFFF)) % 8192 : LCDB_NO_ADDRESS;
}

/* The instructions that start-up code is made of. About a third of an 8051's pairs of bytes look
 * like one. */
static bool is_common(const lcdb_program *program, uint32_t at)
{
    const uint16_t word = lcdb_program_word(program, at);
    if (is_relative(word)) {
        return lcdb_program_gives(program, (at + 2 + 2U * (word & 0xFFF)) % 8192);
    }
    return word >> 12 == 0xE || word >> 12 == 0xB || (word >= 0x9200 && word < 0x9C00) ||
           word >> 10 == 0x09 || word >> 11 == 0x1E;
}

bool guess_looks_like_avr(const lcdb_program *program)
{
    const uint16_t first = lcdb_program_word(program, 0);
    const bool jumps_in = lcdb_program_gives(program, jump_target(program, 0));
    if (is_jmp(first)) {
        return jumps_in;
    }
    if (!jumps_in && first >> 12 != 0xE && first >> 10 != 0x09 && first >> 10 != 0x26 &&
        first != CLI) {
        return false; /* it starts with none of RJMP, LDI, CLR, SBI, CBI and CLI */
    }
    unsigned words = 0;
    unsigned common = 0;
    for (uint32_t at = 0; at < program->end && words < SAMPLE_WORDS; at += 2) {
        const uint16_t word = lcdb_program_word(program, at);
        if (word != NOP && word != 0xFFFF) {
            words++;
            common += is_common(program, at);
            at += (word & 0xFE0C) == 0x940C || (word & 0xFC0F) == 0x9000 ? 2 : 0; /* two words */
        }
    }
    return 5 * common >= (jumps_in ? 2 : 3) * words;
}

static unsigned count_vectors(const lcdb_program *program, unsigned bytes_each)
{
    uint32_t at = 0;
    for (;; at += bytes_each) {
        const uint16_t word = lcdb_program_word(program, at);
        const uint16_t next = lcdb_program_word(program, at + 2);
        const bool is_short = word >> 12 == 0xC || word == RETI;
        if (bytes_each == 2 ? !is_short
                            : !is_jmp(word) && !(is_short && (next == NOP || next == 0xFFFF))) {
            return at / bytes_each;
        }
    }
}

/* The first constant that goes into SP, or 0. */
static unsigned stack_top(const lcdb_program *program)
{
    uint8_t registers[32] = {0};
    uint8_t low = 0;
    uint8_t high = 0;
    uint32_t at = 0;
    for (unsigned i = 0; i < START_UP_WORDS && !(low && high); i++) {
        const uint16_t word = lcdb_program_word(program, at);
        const unsigned io = (word >> 5 & 0x30U) | (word & 0x0FU);
        if (word >> 12 == 0xE) {
            registers[16 + (word >> 4 & 15)] = (uint8_t)((word >> 4 & 0xF0) | (word & 0x0F));
        } else if (word >> 11 == 0x17 && (io == IO_SPL || io == IO_SPH)) {
            *(io == IO_SPL ? &low : &high) = registers[word >> 4 & 31];
        }
        const uint32_t target = jump_target(program, at);
        at = target == LCDB_NO_ADDRESS || target <= at ? at + 2 : target;
    }
    return (unsigned)high << 8 | low;
}

static bool is_by_gcc(const lcdb_program *program)
{
    const uint32_t start = jump_target(program, 0);
    return start != LCDB_NO_ADDRESS && lcdb_program_word(program, start) == CLR_R1 &&
           lcdb_program_word(program, start + 2) == OUT_SREG_R1;
}

bool guess_is_by_arduino(const lcdb_program *program)
{
    /* Its init() begins with SEI, and sets WGM01 in TCCR0A. */
    static const uint8_t init[] = {0x78, 0x94, 0x84, 0xB5, 0x82, 0x60, 0x84, 0xBD};
    for (uint32_t at = 0; at + sizeof init <= program->end; at += 2) {
        if (memcmp(program->bytes + at, init, sizeof init) == 0) {
            return true;
        }
    }
    return false;
}

/* From 0, for a chip that cannot be meant. */
static unsigned fit(const lcdb_avr_layout *chip, const lcdb_program *program)
{
    const unsigned bytes_each = lcdb_avr_vector_bytes(chip);
    const unsigned vectors = count_vectors(program, bytes_each);
    const unsigned stack = stack_top(program);
    if (program->end > chip->flash_bytes || stack > chip->ram_end ||
        (bytes_each == 2 && is_jmp(lcdb_program_word(program, 0)))) {
        return 0;
    }
    /* avr-gcc's table is whole. Other jumps follow it only on the smallest and largest chips. */
    const bool may_run_on = bytes_each == 2 || chip->flash_bytes > 128 * 1024;
    const bool table_fits = vectors == chip->vectors || (may_run_on && vectors > chip->vectors);
    if (is_by_gcc(program) && !table_fits) {
        return 0;
    }
    return 1U + (stack == chip->ram_end ? 4U : 0U) + (vectors == chip->vectors) + table_fits;
}

guess_models guess_avr_models(const lcdb_family *family, const lcdb_program *program)
{
    guess_models models = {0};
    unsigned best = 1;
    for (size_t i = 0; family->chip_at(i); i++) {
        const unsigned score = fit((const lcdb_avr_layout *)family->chip_at(i), program);
        if (score > best) {
            best = score;
            models.count = 0;
        }
        if (score == best) {
            guess_add_model(&models, family->chip_at(i));
        }
    }
    return models;
}
