/* Instructions as text, in avr-objdump's words, and what they read. */
#include <stdio.h>
#include <string.h>

#include "machine.h"

/* In a text, % and a letter stand for an operand: see `operand`. */
typedef struct { // NOLINT(clang-analyzer-optin.performance.Padding): in the order of reading
    uint16_t mask;
    uint16_t code;
    const char *text;
    lcdb_flow flow;
} form;

#define ON     LCDB_FLOW_ON
#define BRANCH LCDB_FLOW_BRANCH

/* clang-format off */
static const form forms[] = {
    {0xFFFF, 0x0000, "nop", ON},            {0xFF00, 0x0100, "movw %v, %w", ON},
    {0xFF00, 0x0200, "muls %h, %l", ON},    {0xFF88, 0x0300, "mulsu %m, %n", ON},
    {0xFF88, 0x0308, "fmul %m, %n", ON},    {0xFF88, 0x0380, "fmuls %m, %n", ON},
    {0xFF88, 0x0388, "fmulsu %m, %n", ON},  {0xFC00, 0x0400, "cpc %d, %r", ON},
    {0xFC00, 0x0800, "sbc %d, %r", ON},     {0xFC00, 0x0C00, "add %d, %r", ON},
    {0xFC00, 0x1000, "cpse %d, %r", BRANCH}, {0xFC00, 0x1400, "cp %d, %r", ON},
    {0xFC00, 0x1800, "sub %d, %r", ON},     {0xFC00, 0x1C00, "adc %d, %r", ON},
    {0xFC00, 0x2000, "and %d, %r", ON},     {0xFC00, 0x2400, "eor %d, %r", ON},
    {0xFC00, 0x2800, "or %d, %r", ON},      {0xFC00, 0x2C00, "mov %d, %r", ON},
    {0xF000, 0x3000, "cpi %h, %K", ON},     {0xF000, 0x4000, "sbci %h, %K", ON},
    {0xF000, 0x5000, "subi %h, %K", ON},    {0xF000, 0x6000, "ori %h, %K", ON},
    {0xF000, 0x7000, "andi %h, %K", ON},    {0xF000, 0xE000, "ldi %h, %K", ON},
    {0xFE0F, 0x8000, "ld %d, Z", ON},       {0xFE0F, 0x8008, "ld %d, Y", ON},
    {0xFE0F, 0x8200, "st Z, %d", ON},       {0xFE0F, 0x8208, "st Y, %d", ON},
    {0xD208, 0x8000, "ldd %d, Z+%q", ON},   {0xD208, 0x8008, "ldd %d, Y+%q", ON},
    {0xD208, 0x8200, "std Z+%q, %d", ON},   {0xD208, 0x8208, "std Y+%q, %d", ON},
    {0xFE0F, 0x9000, "lds %d, %M", ON},     {0xFE0F, 0x9200, "sts %M, %d", ON},
    {0xFE0F, 0x9001, "ld %d, Z+", ON},      {0xFE0F, 0x9201, "st Z+, %d", ON},
    {0xFE0F, 0x9002, "ld %d, -Z", ON},      {0xFE0F, 0x9202, "st -Z, %d", ON},
    {0xFE0F, 0x9009, "ld %d, Y+", ON},      {0xFE0F, 0x9209, "st Y+, %d", ON},
    {0xFE0F, 0x900A, "ld %d, -Y", ON},      {0xFE0F, 0x920A, "st -Y, %d", ON},
    {0xFE0F, 0x900C, "ld %d, X", ON},       {0xFE0F, 0x920C, "st X, %d", ON},
    {0xFE0F, 0x900D, "ld %d, X+", ON},      {0xFE0F, 0x920D, "st X+, %d", ON},
    {0xFE0F, 0x900E, "ld %d, -X", ON},      {0xFE0F, 0x920E, "st -X, %d", ON},
    {0xFE0F, 0x900F, "pop %d", ON},         {0xFE0F, 0x920F, "push %d", ON},
    {0xFE0F, 0x9004, "lpm %d, Z", ON},      {0xFE0F, 0x9005, "lpm %d, Z+", ON},
    {0xFE0F, 0x9006, "elpm %d, Z", ON},     {0xFE0F, 0x9007, "elpm %d, Z+", ON},
    {0xFE0F, 0x9400, "com %d", ON},         {0xFE0F, 0x9401, "neg %d", ON},
    {0xFE0F, 0x9402, "swap %d", ON},        {0xFE0F, 0x9403, "inc %d", ON},
    {0xFE0F, 0x9405, "asr %d", ON},         {0xFE0F, 0x9406, "lsr %d", ON},
    {0xFE0F, 0x9407, "ror %d", ON},         {0xFE0F, 0x940A, "dec %d", ON},
    {0xFF8F, 0x9408, "se%f", ON},           {0xFF8F, 0x9488, "cl%f", ON},
    {0xFFFF, 0x9588, "sleep", ON},          {0xFFFF, 0x9598, "break", ON},
    {0xFFFF, 0x95A8, "wdr", ON},            {0xFFFF, 0x95C8, "lpm", ON},
    {0xFFFF, 0x95D8, "elpm", ON},           {0xFFFF, 0x95E8, "spm", ON},
    {0xFF00, 0x9600, "adiw %p, %k", ON},    {0xFF00, 0x9700, "sbiw %p, %k", ON},
    {0xFF00, 0x9800, "cbi %a, %b", ON},     {0xFF00, 0x9A00, "sbi %a, %b", ON},
    {0xFF00, 0x9900, "sbic %a, %b", BRANCH}, {0xFF00, 0x9B00, "sbis %a, %b", BRANCH},
    {0xFC00, 0x9C00, "mul %d, %r", ON},     {0xF800, 0xF000, "br%c %B", BRANCH},
    {0xF800, 0xB000, "in %d, %A", ON},      {0xF800, 0xB800, "out %A, %d", ON},
    {0xFE08, 0xF800, "bld %d, %b", ON},     {0xFE08, 0xFA00, "bst %d, %b", ON},
    {0xFE08, 0xFC00, "sbrc %d, %b", BRANCH}, {0xFE08, 0xFE00, "sbrs %d, %b", BRANCH},
    {0xFFFF, 0x9409, "ijmp", LCDB_FLOW_JUMP},    {0xFFFF, 0x9419, "eijmp", LCDB_FLOW_JUMP},
    {0xFFFF, 0x9509, "icall", LCDB_FLOW_CALL},   {0xFFFF, 0x9519, "eicall", LCDB_FLOW_CALL},
    {0xFFFF, 0x9508, "ret", LCDB_FLOW_RETURN},   {0xFFFF, 0x9518, "reti", LCDB_FLOW_RETURN},
    {0xFE0E, 0x940C, "jmp %J", LCDB_FLOW_JUMP},  {0xFE0E, 0x940E, "call %J", LCDB_FLOW_CALL},
    {0xF000, 0xC000, "rjmp %R", LCDB_FLOW_JUMP}, {0xF000, 0xD000, "rcall %R", LCDB_FLOW_CALL},
    {0x0000, 0x0000, ".word %W", ON}};
/* clang-format on */

static uint32_t size_of(uint16_t opcode)
{
    return (opcode & 0xFC0F) == 0x9000 || (opcode & 0xFE0C) == 0x940C ? 4 : 2;
}

static unsigned destination_of(unsigned opcode)
{
    return opcode >> 4 & 31;
}

static unsigned constant_of(unsigned opcode)
{
    return (opcode >> 4 & 0xF0) | (opcode & 15);
}

static unsigned displacement_of(unsigned opcode)
{
    return (opcode >> 8 & 0x20) | (opcode >> 7 & 0x18) | (opcode & 7);
}

static unsigned io_address_of(unsigned opcode)
{
    return REGISTERS_START +
           (opcode >> 12 == 0xB ? (opcode >> 5 & 0x30) | (opcode & 15) : opcode >> 3 & 31);
}

static uint32_t target_of(const machine *m, uint32_t address, char kind)
{
    const uint32_t opcode = word_at(m, address);
    const uint32_t sign = kind == 'B' ? 0x40 : 0x800;
    const uint32_t offset = kind == 'B' ? opcode >> 3 & 0x7F : opcode & 0xFFF;
    const uint32_t words =
        kind == 'J' ? ((opcode >> 3 & 0x3E) | (opcode & 1)) << 16 | word_at(m, address + 2)
                    : address / 2 + 1 + (offset ^ sign) - sign;
    return 2 * words & m->avr->flashend;
}

/* The number of the register that a letter stands for, or -1. */
static int register_of(unsigned opcode, char letter)
{
    static const char letters[] = "drhlmnvwp";
    const unsigned numbers[] = {destination_of(opcode),    (opcode >> 5 & 16) | (opcode & 15),
                                16 + (opcode >> 4 & 15),   16 + (opcode & 15),
                                16 + (opcode >> 4 & 7),    16 + (opcode & 7),
                                2 * (opcode >> 4 & 15),    2 * (opcode & 15),
                                24 + 2 * (opcode >> 4 & 3)};
    const char *found = strchr(letters, letter);
    return found ? (int)numbers[found - letters] : -1;
}

static int operand(const machine *m, uint32_t address, char letter, char *text, size_t size)
{
    static const char *const conditions[] = {"cs", "eq", "mi", "vs", "lt", "hs", "ts", "ie",
                                             "cc", "ne", "pl", "vc", "ge", "hc", "tc", "id"};
    const unsigned opcode = word_at(m, address);
    switch (letter) {
    case 'K':
        return snprintf(text, size, "0x%02X", constant_of(opcode));
    case 'k':
        return snprintf(text, size, "0x%02X", (opcode >> 2 & 0x30) | (opcode & 15));
    case 'q':
        return snprintf(text, size, "%u", displacement_of(opcode));
    case 'b':
        return snprintf(text, size, "%u", opcode & 7);
    case 'f':
        return snprintf(text, size, "%c", "cznvshti"[opcode >> 4 & 7]);
    case 'c':
        return snprintf(text, size, "%s", conditions[(opcode >> 7 & 8) | (opcode & 7)]);
    case 'W':
        return snprintf(text, size, "0x%04X", opcode);
    case 'B':
    case 'J':
    case 'R':
        return snprintf(text, size, "0x%04X", (unsigned)target_of(m, address, letter));
    case 'A':
    case 'a':
    case 'M': {
        const unsigned data = letter == 'M' ? word_at(m, address + 2) : io_address_of(opcode);
        if (data < REGISTERS_END && m->registers[data].name[0]) {
            return snprintf(text, size, "%s", m->registers[data].name);
        }
        return letter == 'M' ? snprintf(text, size, "0x%04X", data)
                             : snprintf(text, size, "0x%02X", data - REGISTERS_START);
    }
    default:
        return snprintf(text, size, "r%d", register_of(opcode, letter));
    }
}

lcdb_instruction avr_disassemble(const lcdb_processor *cpu, uint32_t address)
{
    const machine *m = (const machine *)cpu;
    const uint16_t opcode = word_at(m, address);
    const form *found = forms;
    while ((opcode & found->mask) != found->code) {
        found++;
    }
    lcdb_instruction result = {size_of(opcode), found->flow, LCDB_NO_ADDRESS, ""};
    size_t length = 0;
    for (const char *next = found->text; *next; next++) {
        if (*next != '%') {
            result.text[length++] = *next;
            continue;
        }
        next++;
        length +=
            (size_t)operand(m, address, *next, result.text + length, sizeof result.text - length);
        if (strchr("BJR", *next)) {
            result.target = target_of(m, address, *next);
        }
    }
    if (result.flow == BRANCH && result.target == LCDB_NO_ADDRESS) {
        result.target = (address + 2 + size_of(word_at(m, address + 2))) & m->avr->flashend;
    }
    return result;
}

bool avr_is_bit_write(uint16_t opcode)
{
    return (opcode & 0xFD00) == 0x9800;
}

/* The bits of a register that the instructions at `address` look at. A compiler tests one bit in
 * one of these ways, right after it has read the register. */
static uint8_t tested_bits(const machine *m, uint32_t address, unsigned reg)
{
    const unsigned opcode = word_at(m, address);
    const unsigned after = word_at(m, address + 2);
    const bool branches_on_sign = (after & 0xF807) == 0xF002 || (after & 0xF807) == 0xF004;
    if ((opcode & 0xFC08) == 0xFC00 && destination_of(opcode) == reg) {
        return (uint8_t)(1U << (opcode & 7));
    }
    if (opcode >> 12 == 0x7 && register_of(opcode, 'h') == (int)reg) {
        return (uint8_t)constant_of(opcode);
    }
    if ((opcode & 0xFC00) == 0x2000 && destination_of(opcode) == reg &&
        register_of(opcode, 'r') == (int)reg && branches_on_sign) {
        return 0x80;
    }
    return 0xFF;
}

static unsigned pointer_at(const machine *m, unsigned low)
{
    return m->data[low] | (unsigned)m->data[low + 1] << 8;
}

unsigned avr_operand(const machine *m, uint8_t *bits)
{
    const uint32_t pc = m->avr->pc;
    const uint16_t opcode = word_at(m, pc);
    *bits = tested_bits(m, pc + size_of(opcode), destination_of(opcode));
    if ((opcode & 0xFD00) == 0x9900) {
        *bits = (uint8_t)(1U << (opcode & 7));
        return io_address_of(opcode);
    }
    if ((opcode & 0xF800) == 0xB000) {
        return io_address_of(opcode);
    }
    if ((opcode & 0xD200) == 0x8000) {
        return pointer_at(m, opcode & 8 ? R_YL : R_ZL) + displacement_of(opcode);
    }
    const unsigned mode = opcode & 15;
    if ((opcode & 0xFE00) == 0x9000 && mode == 0) {
        return word_at(m, pc + 2);
    }
    if ((opcode & 0xFE00) == 0x9000 && mode % 4 != 3 && mode / 4 != 1) {
        return pointer_at(m, mode >= 12 ? R_XL : mode >= 8 ? R_YL : R_ZL) - (mode % 4 == 2);
    }
    *bits = 0;
    return 0;
}
