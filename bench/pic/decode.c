/* From 14-bit words (Table 10-2) to the operations of instruction.h. */
#include "file.h"
#include "instruction.h"

enum {
    WORD_RETURN = 0x08,
    WORD_RETFIE = 0x09,
    WORD_OPTION = 0x62,
    WORD_SLEEP = 0x63,
    WORD_CLRWDT = 0x64,
    WORD_TRIS_A = 0x65,
    WORD_TRIS_C = 0x67
};

static unsigned dispatch_of(unsigned operation, unsigned from, unsigned to)
{
    const bool clears = operation == OP_MOVE_AND_TEST && from == CELL_LITERALS;
    const bool changes_bit = operation == OP_SET_BIT || operation == OP_CLEAR_BIT;
    if (lcdbi_pic_is_port(to) && (clears || changes_bit || operation == OP_MOVE)) {
        return OP_WRITE_PORT;
    }
    if (to == PCLATH && clears) {
        return operation;
    }
    if (to == INTCON && changes_bit) {
        return OP_WRITE_INTCON;
    }
    if ((clears || operation == OP_MOVE) && !lcdbi_pic_write_is_plain(to) && to != INDF &&
        to != PCL && to != CELL_MISSING) {
        return OP_WRITE_REGISTER;
    }
    return lcdbi_pic_read_is_plain(from) && lcdbi_pic_write_is_plain(to) ? operation
                                                                         : OP_SIDE_EFFECTS;
}

static lcdbi_pic_instruction make(unsigned operation, unsigned from, unsigned to, unsigned argument)
{
    return (lcdbi_pic_instruction){
        .dispatch = (uint8_t)dispatch_of(operation, from, to),
        .operation = (uint8_t)operation,
        .from = (uint16_t)from,
        .to = (uint16_t)to,
        .argument = (uint16_t)argument,
    };
}

static lcdbi_pic_instruction make_control(unsigned operation, unsigned argument)
{
    return make(operation, CELL_W, CELL_W, argument);
}

static lcdbi_pic_instruction make_test(unsigned operation, unsigned file, unsigned mask)
{
    lcdbi_pic_instruction instruction = make(operation, file, CELL_RESULT, mask);
    if (lcdbi_pic_is_port(file)) {
        instruction.dispatch = instruction.operation =
            operation == OP_SKIP_IF_SET ? OP_SKIP_IF_PIN_HIGH : OP_SKIP_IF_PIN_LOW;
    } else if (lcdbi_pic_is_timer(file)) {
        instruction.dispatch = instruction.operation =
            operation == OP_SKIP_IF_SET ? OP_SKIP_IF_COUNT_SET : OP_SKIP_IF_COUNT_CLEAR;
    }
    return instruction;
}

static lcdbi_pic_instruction decode_inherent(const lcdb_pic *pic, unsigned word)
{
    if (word >= WORD_TRIS_A && word <= WORD_TRIS_C &&
        lcdbi_pic_has(pic, TRISA + word - WORD_TRIS_A)) {
        return make(OP_MOVE, CELL_W, TRISA + word - WORD_TRIS_A, 0);
    }
    switch (word) {
    case WORD_RETURN:
        return make_control(OP_RETURN, 0);
    case WORD_RETFIE:
        return make_control(OP_RETFIE, 0);
    case WORD_SLEEP:
        return make_control(OP_SLEEP, 0);
    case WORD_CLRWDT:
        return make_control(OP_CLRWDT, 0);
    case WORD_OPTION:
        return make(OP_MOVE, CELL_W, OPTION_REG, 0);
    default: /* NOP, and the words that the data sheet leaves undefined */
        return make(OP_MOVE, CELL_LITERALS, CELL_RESULT, 0);
    }
}

static lcdbi_pic_instruction decode_byte(const lcdb_pic *pic, unsigned word, unsigned file)
{
    static const uint8_t operations[16] = {
        OP_MOVE,
        OP_MOVE_AND_TEST,
        OP_SUBTRACT,
        OP_DECREMENT,
        OP_OR,
        OP_AND,
        OP_XOR,
        OP_ADD,
        OP_MOVE_AND_TEST,
        OP_COMPLEMENT,
        OP_INCREMENT,
        OP_DECREMENT_AND_SKIP,
        OP_ROTATE_RIGHT,
        OP_ROTATE_LEFT,
        OP_SWAP,
        OP_INCREMENT_AND_SKIP,
    };
    enum {
        MOVWF,
        CLRF
    };
    const unsigned opcode = word >> 8;
    const bool to_file = word & 0x80;
    if (opcode == MOVWF && !to_file) {
        return decode_inherent(pic, word);
    }
    if (file == STATUS && to_file && opcode <= CLRF) {
        return make_control(opcode == MOVWF ? OP_LOAD_STATUS : OP_CLEAR_STATUS, 0);
    }
    const unsigned from = opcode == MOVWF ? CELL_W : opcode == CLRF ? CELL_LITERALS : file;
    return make(operations[opcode], from, to_file ? file : CELL_W, 0);
}

static lcdbi_pic_instruction decode_bit(unsigned word, unsigned file)
{
    static const uint8_t operations[4] = {OP_CLEAR_BIT, OP_SET_BIT, OP_SKIP_IF_CLEAR,
                                          OP_SKIP_IF_SET};
    const unsigned operation = operations[word >> 10 & 3];
    const unsigned mask = 1U << (word >> 7 & 7);
    if (operation == OP_SKIP_IF_CLEAR || operation == OP_SKIP_IF_SET) {
        return make_test(operation, file, mask);
    }
    if (file == STATUS && mask >= STATUS_RP0) {
        return make_control(operation == OP_SET_BIT ? OP_SET_BANK_BIT : OP_CLEAR_BANK_BIT, mask);
    }
    lcdbi_pic_instruction instruction = make(operation, file, file, mask);
    if ((file == STATUS && (mask & STATUS_FLAGS)) || (file == PCLATH && mask < 0x20)) {
        instruction.dispatch = instruction.operation;
    }
    return instruction;
}

static lcdbi_pic_instruction decode_literal(unsigned word)
{
    static const uint8_t operations[16] = {
        OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_RETURN,   OP_RETURN,   OP_RETURN, OP_RETURN,
        OP_OR,   OP_AND,  OP_XOR,  OP_MOVE, OP_SUBTRACT, OP_SUBTRACT, OP_ADD,    OP_ADD,
    };
    enum {
        UNDEFINED = 0xB
    };
    const unsigned opcode = word >> 8 & 15;
    return make(operations[opcode], CELL_LITERALS + (word & 0xFF),
                opcode == UNDEFINED ? CELL_RESULT : CELL_W, 0);
}

static lcdbi_pic_instruction decode(const lcdb_pic *pic, unsigned word, unsigned bank)
{
    const unsigned file = pic->inner.cell_of[bank * BANK_SIZE + word % BANK_SIZE];
    switch (word >> 12) {
    case 0:
        return decode_byte(pic, word, file);
    case 1:
        return decode_bit(word, file);
    case 2:
        return make_control(word & 0x800 ? OP_GOTO : OP_CALL,
                            word % PAGE_WORDS & pic->inner.last_word);
    default:
        return decode_literal(word);
    }
}

void lcdbi_pic_decode(lcdb_pic *pic, unsigned first, unsigned last)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const unsigned end = in->last_word - lcdbi_pic_has(pic, OSCCAL);
    for (unsigned bank = 0; bank < in->series->banks; bank++) {
        lcdbi_pic_instruction *code = DECODED_OF(pic) + in->bank_start[bank];
        for (unsigned address = first; address <= last; address++) {
            const uint16_t word = PROGRAM_OF(pic)[address];
            code[address] = decode(pic, word, bank);
            if (address == end && word == LCDB_ERASED_WORD) {
                code[address].dispatch = OP_END_OF_CODE;
            }
        }
        code[in->last_word + 1].dispatch = code[in->last_word + 2].dispatch = OP_WRAP;
    }
    lcdbi_pic_mark_wait_loops(pic, first, last);
}
