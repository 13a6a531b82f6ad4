/* A program word as text, with the mnemonics of Table 10-2. */
#include <stdio.h>

#include "inspect.h"
#include "instruction.h"

typedef enum {
    NONE,
    FILE_ONLY,
    FILE_AND_DESTINATION,
    FILE_AND_BIT,
    PORT,
    LITERAL,
    TARGET
} operands;

typedef struct {
    const char *mnemonic;
    uint16_t mask;
    uint16_t value;
    operands operands;
    lcdb_flow flow;
} form;

/* The first that fits is the one. */
static const form forms[] = {
    {"nop", 0x3F9F, 0x0000, NONE, LCDB_FLOW_ON},
    {"return", 0x3FFF, 0x0008, NONE, LCDB_FLOW_RETURN},
    {"retfie", 0x3FFF, 0x0009, NONE, LCDB_FLOW_RETURN},
    {"option", 0x3FFF, 0x0062, NONE, LCDB_FLOW_ON},
    {"sleep", 0x3FFF, 0x0063, NONE, LCDB_FLOW_ON},
    {"clrwdt", 0x3FFF, 0x0064, NONE, LCDB_FLOW_ON},
    {"tris", 0x3FFC, 0x0064, PORT, LCDB_FLOW_ON},
    {"movwf", 0x3F80, 0x0080, FILE_ONLY, LCDB_FLOW_ON},
    {"clrw", 0x3F80, 0x0100, NONE, LCDB_FLOW_ON},
    {"clrf", 0x3F80, 0x0180, FILE_ONLY, LCDB_FLOW_ON},
    {"subwf", 0x3F00, 0x0200, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"decf", 0x3F00, 0x0300, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"iorwf", 0x3F00, 0x0400, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"andwf", 0x3F00, 0x0500, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"xorwf", 0x3F00, 0x0600, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"addwf", 0x3F00, 0x0700, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"movf", 0x3F00, 0x0800, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"comf", 0x3F00, 0x0900, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"incf", 0x3F00, 0x0A00, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"decfsz", 0x3F00, 0x0B00, FILE_AND_DESTINATION, LCDB_FLOW_BRANCH},
    {"rrf", 0x3F00, 0x0C00, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"rlf", 0x3F00, 0x0D00, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"swapf", 0x3F00, 0x0E00, FILE_AND_DESTINATION, LCDB_FLOW_ON},
    {"incfsz", 0x3F00, 0x0F00, FILE_AND_DESTINATION, LCDB_FLOW_BRANCH},
    {"bcf", 0x3C00, 0x1000, FILE_AND_BIT, LCDB_FLOW_ON},
    {"bsf", 0x3C00, 0x1400, FILE_AND_BIT, LCDB_FLOW_ON},
    {"btfsc", 0x3C00, 0x1800, FILE_AND_BIT, LCDB_FLOW_BRANCH},
    {"btfss", 0x3C00, 0x1C00, FILE_AND_BIT, LCDB_FLOW_BRANCH},
    {"call", 0x3800, 0x2000, TARGET, LCDB_FLOW_CALL},
    {"goto", 0x3800, 0x2800, TARGET, LCDB_FLOW_JUMP},
    {"movlw", 0x3C00, 0x3000, LITERAL, LCDB_FLOW_ON},
    {"retlw", 0x3C00, 0x3400, LITERAL, LCDB_FLOW_RETURN},
    {"iorlw", 0x3F00, 0x3800, LITERAL, LCDB_FLOW_ON},
    {"andlw", 0x3F00, 0x3900, LITERAL, LCDB_FLOW_ON},
    {"xorlw", 0x3F00, 0x3A00, LITERAL, LCDB_FLOW_ON},
    {"sublw", 0x3E00, 0x3C00, LITERAL, LCDB_FLOW_ON},
    {"addlw", 0x3E00, 0x3E00, LITERAL, LCDB_FLOW_ON},
    {NULL, 0, 0, NONE, LCDB_FLOW_ON},
};

enum {
    TO_FILE = 0x80,
    PCL_ADDRESS = 0x02
};

/* PCLATH chooses the page. The words just before a branch set it, or else it is the branch's own.
 */
static unsigned page_of_branch(const lcdb_pic *pic, unsigned address)
{
    enum {
        LOOK_BACK_WORDS = 4
    };
    const lcdbi_pic_instruction *code = lcdbi_pic_code(pic, 0);
    unsigned pclath = address >> 8;
    for (unsigned at = address < LOOK_BACK_WORDS ? 0 : address - LOOK_BACK_WORDS; at < address;
         at++) {
        const lcdbi_pic_instruction *op = &code[at];
        if (op->operation == OP_GOTO || op->operation == OP_CALL || op->operation == OP_RETURN) {
            pclath = address >> 8;
        } else if (op->to == PCLATH && op->argument) {
            pclath = lcdbi_pic_merge(pclath, op->argument, op->operation == OP_SET_BIT ? 0xFF : 0);
        } else if (op->to == PCLATH) {
            const unsigned from = op->from == CELL_W && at > 0 ? code[at - 1].from : op->from;
            pclath = from >= CELL_LITERALS && from < CELL_RAM ? from - CELL_LITERALS : pclath;
        }
    }
    return (address == pic->pc ? pic->inner.cell[PCLATH] : pclath) << 8 & ~(PAGE_WORDS - 1U);
}

static void write_text(char *text, size_t size, const form *shape, unsigned word, unsigned target)
{
    const unsigned file = word & 0x7F;
    switch (shape->operands) {
    case FILE_ONLY:
        snprintf(text, size, "%s 0x%02x", shape->mnemonic, file);
        break;
    case FILE_AND_DESTINATION:
        snprintf(text, size, "%s 0x%02x, %c", shape->mnemonic, file, word & TO_FILE ? 'f' : 'w');
        break;
    case FILE_AND_BIT:
        snprintf(text, size, "%s 0x%02x, %u", shape->mnemonic, file, word >> 7 & 7);
        break;
    case PORT:
    case LITERAL:
        snprintf(text, size, "%s 0x%02x", shape->mnemonic,
                 word & (shape->operands == PORT ? 7 : 0xFF));
        break;
    case TARGET:
        snprintf(text, size, "%s 0x%04x", shape->mnemonic, target);
        break;
    default:
        if (shape->mnemonic) {
            snprintf(text, size, "%s", shape->mnemonic);
        } else {
            snprintf(text, size, "dw 0x%04x", word);
        }
    }
}

lcdb_instruction lcdbi_pic_disassemble(const lcdb_pic *pic, unsigned address)
{
    address &= pic->inner.last_word;
    const unsigned word = lcdb_pic_word(pic, address);
    const form *shape = forms;
    while ((word & shape->mask) != shape->value) {
        shape++;
    }
    lcdb_instruction result = {1, shape->flow, LCDB_NO_ADDRESS, ""};
    const bool writes_byte =
        shape->operands == FILE_ONLY || shape->operands == FILE_AND_DESTINATION;
    if (writes_byte && (word & 0xFF) == (TO_FILE | PCL_ADDRESS)) {
        result.flow = LCDB_FLOW_JUMP;
    } else if (shape->operands == TARGET) {
        result.target = page_of_branch(pic, address) | (word & (PAGE_WORDS - 1));
        result.target &= pic->inner.last_word;
    } else if (shape->flow == LCDB_FLOW_BRANCH) {
        result.target = (address + 2) & pic->inner.last_word;
    }
    write_text(result.text, sizeof result.text, shape, word, result.target);
    return result;
}
