/* What the program's words say about a mistake that the chip has seen. */
#include <string.h>

#include "inspect.h"
#include "instruction.h"

enum {
    UNREACHED = 0xFFFF,
    IS_CALLED = 1,
    IS_JUMPED_TO = 2,
    LONGEST_HANDLER_WORDS = 256
};

/* Walks from the reset vector, over calls, and notes from where each word is first reached. */
static void walk_main_program(const lcdb_pic *pic, uint16_t came_from[WORDS_MAX])
{
    uint16_t queue[WORDS_MAX] = {0};
    size_t end = 1;
    memset(came_from, 0xFF, WORDS_MAX * sizeof came_from[0]);
    came_from[0] = 0;
    for (size_t next = 0; next < end; next++) {
        const lcdb_instruction here = lcdbi_pic_disassemble(pic, queue[next]);
        const bool goes_on = here.flow != LCDB_FLOW_JUMP && here.flow != LCDB_FLOW_RETURN;
        const uint32_t ways[] = {goes_on ? queue[next] + 1U : LCDB_NO_ADDRESS,
                                 here.flow == LCDB_FLOW_CALL ? LCDB_NO_ADDRESS : here.target};
        for (size_t i = 0; i < 2; i++) {
            if (ways[i] <= pic->inner.last_word && came_from[ways[i]] == UNREACHED) {
                came_from[ways[i]] = queue[next];
                queue[end++] = (uint16_t)ways[i];
            }
        }
    }
}

uint32_t lcdbi_pic_way_into_routine(const lcdb_pic *pic, unsigned address)
{
    uint16_t came_from[WORDS_MAX];
    uint8_t use[WORDS_MAX + 1] = {0};
    walk_main_program(pic, came_from);
    for (unsigned at = 0; at <= pic->inner.last_word; at++) {
        const lcdb_instruction here = lcdbi_pic_disassemble(pic, at);
        if (here.target != LCDB_NO_ADDRESS && here.target != at) {
            use[here.target] |= here.flow == LCDB_FLOW_CALL ? IS_CALLED : IS_JUMPED_TO;
        }
    }

    /* The earliest on the way counts, since a routine may rightly end by jumping to another. A GOTO
     * with code after it that nothing leads to was surely meant to come back. */
    uint32_t found = LCDB_NO_ADDRESS;
    for (unsigned at = address; at != 0 && came_from[at] != UNREACHED; at = came_from[at]) {
        const unsigned from = came_from[at];
        const bool strands_code = from > INTERRUPT_VECTOR && !use[from + 1] &&
                                  lcdbi_pic_disassemble(pic, from).flow == LCDB_FLOW_JUMP &&
                                  lcdb_pic_word(pic, from + 1) != LCDB_ERASED_WORD;
        if ((use[at] & IS_CALLED) || strands_code) {
            found = from;
        }
    }
    return found;
}

bool lcdbi_pic_handler_needs_bank_0(const lcdb_pic *pic, unsigned bank)
{
    bool needs = false;
    unsigned at = INTERRUPT_VECTOR;
    for (unsigned count = 0; count < LONGEST_HANDLER_WORDS; count++) {
        const lcdbi_pic_instruction *meant = &lcdbi_pic_code(pic, 0)[at];
        const lcdbi_pic_instruction *done = &lcdbi_pic_code(pic, bank)[at];
        if (meant->operation == OP_RETFIE) {
            return needs;
        }
        if ((meant->operation >= OP_CLEAR_BANK_BIT && meant->operation <= OP_CLEAR_STATUS) ||
            meant->operation == OP_CALL) {
            return false;
        }
        needs |= (meant->from != done->from && meant->from < REGISTER_COUNT) ||
                 (meant->to != done->to && meant->to < REGISTER_COUNT);
        const bool always_jumps = meant->operation == OP_GOTO &&
                                  lcdbi_pic_disassemble(pic, at - 1).flow != LCDB_FLOW_BRANCH;
        at = always_jumps ? lcdbi_pic_disassemble(pic, at).target : (at + 1) & pic->inner.last_word;
    }
    return false;
}
