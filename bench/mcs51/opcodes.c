/* Each opcode's text, size and cycles, and what can be told from them without executing it.
 *
 * In the text, a capital stands for an operand:
 *   D  a direct address that is read      W  one that is written, or read from its latch
 *   B  a bit that is read                 X  one that is written, or read from its latch
 *   I  a byte        L  a 16-bit number or address        P  an address in this 2 KB
 *   O  an offset     R  the opcode's R0 to R7             N  its R0 or R1 */
#include "mcs51/core.h"

#include <stdio.h>
#include <string.h>

#define MOV_DIRECT_DIRECT 0x85

/* clang-format off */
#define ON(text, size, cycles) {text, size, cycles, LCDB_FLOW_ON}
#define IF(text, size)         {text, size, 2, LCDB_FLOW_BRANCH}
#define JUMP(text, size)       {text, size, 2, LCDB_FLOW_JUMP}
#define CALL(text, size)       {text, size, 2, LCDB_FLOW_CALL}
#define RETURN(text)           {text, 1, 2, LCDB_FLOW_RETURN}
#define AJMP                   JUMP("ajmp P", 2)
#define ACALL                  CALL("acall P", 2)
#define TWO(entry)             entry, entry
#define EIGHT(entry)           entry, entry, entry, entry, entry, entry, entry, entry
/* Columns 6 to F, and 5 to F. */
#define RAM(before, after, size, cycles) \
    TWO(ON(before "@N" after, size, cycles)), EIGHT(ON(before "R" after, size, cycles))
#define TO_A(name) ON(name " a, D", 2, 1), RAM(name " a, ", "", 1, 1)
#define ALU(name)  ON(name " a, #I", 2, 1), TO_A(name)
#define LOGIC(name) ON(name " W, a", 2, 1), ON(name " W, #I", 3, 2), ALU(name)

const mcs51_opcode lcdbi_mcs51_opcodes[256] = {
    [0x00] = ON("nop", 1, 1), AJMP, JUMP("ljmp L", 3), ON("rr a", 1, 1), ON("inc a", 1, 1),
             ON("inc W", 2, 1), RAM("inc ", "", 1, 1),
    [0x10] = IF("jbc X, O", 3), ACALL, CALL("lcall L", 3), ON("rrc a", 1, 1), ON("dec a", 1, 1),
             ON("dec W", 2, 1), RAM("dec ", "", 1, 1),
    [0x20] = IF("jb B, O", 3), AJMP, RETURN("ret"), ON("rl a", 1, 1), ALU("add"),
    [0x30] = IF("jnb B, O", 3), ACALL, RETURN("reti"), ON("rlc a", 1, 1), ALU("addc"),
    [0x40] = IF("jc O", 2), AJMP, LOGIC("orl"),
    [0x50] = IF("jnc O", 2), ACALL, LOGIC("anl"),
    [0x60] = IF("jz O", 2), AJMP, LOGIC("xrl"),
    [0x70] = IF("jnz O", 2), ACALL, ON("orl c, B", 2, 2), JUMP("jmp @a+dptr", 1),
             ON("mov a, #I", 2, 1), ON("mov W, #I", 3, 2), RAM("mov ", ", #I", 2, 1),
    [0x80] = JUMP("sjmp O", 2), AJMP, ON("anl c, B", 2, 2), ON("movc a, @a+pc", 1, 2),
             ON("div ab", 1, 4), ON("mov W, D", 3, 2), RAM("mov W, ", "", 2, 2),
    [0x90] = ON("mov dptr, #L", 3, 2), ACALL, ON("mov X, c", 2, 2), ON("movc a, @a+dptr", 1, 2),
             ALU("subb"),
    [0xA0] = ON("orl c, /B", 2, 2), AJMP, ON("mov c, B", 2, 1), ON("inc dptr", 1, 2),
             ON("mul ab", 1, 4), ON("db 0xa5", 1, 1), RAM("mov ", ", D", 2, 2),
    [0xB0] = ON("anl c, /B", 2, 2), ACALL, ON("cpl X", 2, 1), ON("cpl c", 1, 1),
             IF("cjne a, #I, O", 3), IF("cjne a, D, O", 3), TWO(IF("cjne @N, #I, O", 3)),
             EIGHT(IF("cjne R, #I, O", 3)),
    [0xC0] = ON("push D", 2, 2), AJMP, ON("clr X", 2, 1), ON("clr c", 1, 1), ON("swap a", 1, 1),
             TO_A("xch"),
    [0xD0] = ON("pop W", 2, 2), ACALL, ON("setb X", 2, 1), ON("setb c", 1, 1), ON("da a", 1, 1),
             IF("djnz W, O", 3), TWO(ON("xchd a, @N", 1, 1)), EIGHT(IF("djnz R, O", 2)),
    [0xE0] = ON("movx a, @dptr", 1, 2), AJMP, TWO(ON("movx a, @N", 1, 2)), ON("clr a", 1, 1),
             TO_A("mov"),
    [0xF0] = ON("movx @dptr, a", 1, 2), ACALL, TWO(ON("movx @N, a", 1, 2)), ON("cpl a", 1, 1),
             ON("mov W, a", 2, 1), RAM("mov ", ", a", 1, 1),
};
/* clang-format on */

static uint8_t byte_at(const mcs51 *m, unsigned address)
{
    return m->code[(uint16_t)address];
}

/* Writes what `letter` stands for, whose bytes begin at `at`. Returns how many it has. */
static unsigned write_operand(const mcs51 *m, uint16_t address, unsigned at, char letter,
                              char text[LCDB_NAME_SIZE], uint32_t *target)
{
    const uint8_t opcode = m->code[address];
    const uint8_t byte = byte_at(m, at);
    const uint16_t next = (uint16_t)(address + lcdbi_mcs51_opcodes[opcode].size);
    switch (letter) {
    case 'D':
    case 'W':
        lcdbi_mcs51_byte_name(m, byte, text);
        return 1;
    case 'B':
    case 'X':
        lcdbi_mcs51_bit_name(m, byte, text);
        return 1;
    case 'I':
        snprintf(text, LCDB_NAME_SIZE, "0x%02x", byte);
        return 1;
    case 'R':
    case 'N':
        snprintf(text, LCDB_NAME_SIZE, "r%d", opcode & (letter == 'R' ? 7 : 1));
        return 0;
    case 'L':
    case 'P':
    case 'O':
        *target = (uint16_t)(letter == 'L'   ? byte << 8 | byte_at(m, at + 1)
                             : letter == 'P' ? page_target(opcode, byte, next)
                                             : next + (int8_t)byte);
        snprintf(text, LCDB_NAME_SIZE, "0x%04x", (unsigned)*target);
        return 1;
    default:
        snprintf(text, LCDB_NAME_SIZE, "%c", letter);
        return 0;
    }
}

lcdb_instruction lcdbi_mcs51_disassemble(const lcdb_processor *cpu, uint32_t address)
{
    const mcs51 *m = (const mcs51 *)cpu;
    const uint8_t opcode = byte_at(m, address);
    const mcs51_opcode *info = &lcdbi_mcs51_opcodes[opcode];
    lcdb_instruction result = {info->size, (lcdb_flow)info->flow, LCDB_NO_ADDRESS, ""};
    unsigned used = 0;
    for (const char *letter = info->text; *letter; letter++) {
        /* This one has its source before its destination. */
        const unsigned at = address + (opcode == MOV_DIRECT_DIRECT ? 2 - used : 1 + used);
        char piece[LCDB_NAME_SIZE];
        used += write_operand(m, (uint16_t)address, at, *letter, piece, &result.target);
        strncat(result.text, piece, sizeof result.text - 1 - strlen(result.text));
    }
    if (result.flow == LCDB_FLOW_ON) {
        result.target = LCDB_NO_ADDRESS;
    }
    return result;
}

bool lcdbi_mcs51_reads(const lcdb_processor *cpu, lcdb_operand *operand)
{
    const mcs51 *m = (const mcs51 *)cpu;
    const char *text = lcdbi_mcs51_opcodes[m->code[m->pc]].text;
    const uint8_t first = byte_at(m, m->pc + 1U);
    const bool tests_flag = strncmp(text, "jbc", 3) == 0 && !is_port(byte_of_bit(first));
    const bool is_bit = tests_flag || strchr(text, 'B');
    const uint8_t address = is_bit ? byte_of_bit(first) : first;
    if (!(is_bit || strchr(text, 'D')) || !lcdbi_mcs51_is_peripheral(m, address)) {
        return false;
    }
    *operand = (lcdb_operand){.bits = is_bit ? mask_of_bit(first) : 0xFF,
                              .value = lcdbi_mcs51_peek(m, address),
                              .is_port = is_port(address)};
    operand->is_serial_input = address == SCON && (operand->bits & SCON_RI);
    if (operand->is_port) {
        operand->port = (uint8_t)port_at(address);
        operand->value = lcdbi_mcs51_pins(m, operand->port);
    }
    (is_bit ? lcdbi_mcs51_bit_name : lcdbi_mcs51_byte_name)(m, first, operand->name);
    return true;
}
