/* Decoded instructions, and the parts of the processor that make and run them. */
#ifndef BENCH_PIC_INSTRUCTION_H
#define BENCH_PIC_INSTRUCTION_H

#include "core.h"

enum {
    INTERRUPT_VECTOR = 4,
    OPCODE_RETLW = 0x3400,
    /* Five steps off centre, so that a program which skips calibration runs 2% slow. */
    FACTORY_CALIBRATION = OPCODE_RETLW | 0x94,
    STRUCK = 0x8000 /* marks the return address of an interrupt on the stack */
};

enum {
    OP_ADD,
    OP_SUBTRACT,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_COMPLEMENT,
    OP_DECREMENT,
    OP_INCREMENT,
    OP_MOVE_AND_TEST,
    OP_ROTATE_LEFT,
    OP_ROTATE_RIGHT,
    OP_LAST_WITH_FLAGS = OP_ROTATE_RIGHT,
    OP_MOVE,
    OP_SWAP,
    OP_DECREMENT_AND_SKIP,
    OP_INCREMENT_AND_SKIP,
    OP_CLEAR_BIT,
    OP_SET_BIT,
    OP_SKIP_IF_CLEAR,
    OP_SKIP_IF_SET,
    OP_SKIP_IF_PIN_LOW,
    OP_SKIP_IF_PIN_HIGH,
    OP_SKIP_IF_COUNT_CLEAR, /* a bit of a timer */
    OP_SKIP_IF_COUNT_SET,
    OP_CLEAR_BANK_BIT,
    OP_SET_BANK_BIT,
    OP_LOAD_STATUS,
    OP_CLEAR_STATUS,
    OP_GOTO,
    OP_GOTO_NEAR, /* on a chip with one page */
    OP_CALL,
    OP_RETURN,
    OP_CLRWDT,
    OP_WRAP, /* stands after the last word, and leads to the first in no time */
    /* These involve the rest of the chip. */
    OP_WRITE_PORT,       /* MOVWF, CLRF, BSF or BCF on a port */
    OP_WRITE_PORT_AGAIN, /* the same, once it has been executed */
    OP_WRITE_INTCON,     /* BSF or BCF */
    OP_WRITE_REGISTER,   /* MOVWF or CLRF on any other but INDF and PCL */
    OP_WAIT_LOOP,        /* a GOTO that closes one */
    OP_RETFIE,
    OP_SLEEP,
    OP_END_OF_CODE, /* the last word, if it is erased */
    OP_SIDE_EFFECTS
};

static inline bool lcdbi_pic_is_retlw(uint16_t word)
{
    return (word & 0x3C00) == OPCODE_RETLW;
}

/* The bare operation, on a copy of the operand. */
static inline lcdbi_pic_instruction lcdbi_pic_on_copy(const lcdbi_pic_instruction *instruction,
                                                      uint16_t to)
{
    return (lcdbi_pic_instruction){instruction->operation, instruction->operation, CELL_OPERAND, to,
                                   instruction->argument};
}

static inline const lcdbi_pic_instruction *lcdbi_pic_code(const lcdb_pic *pic, unsigned bank)
{
    return DECODED_OF(pic) + pic->inner.bank_start[bank];
}

/* Decodes the program's words from `first` to `last`, for every bank. */
void lcdbi_pic_decode(lcdb_pic *pic, unsigned first, unsigned last);
/* After those words have been decoded anew. */
void lcdbi_pic_mark_wait_loops(lcdb_pic *pic, unsigned first, unsigned last);
/* Finishes the GOTO before `pc`, which leads to `head`, and passes time there, to no later than
 * `limit`. */
void lcdbi_pic_wait_in_loop(lcdb_pic *pic, unsigned head, uint64_t limit);

/* Runs the instructions that start before cycle `limit`. Returns false if it stopped sooner,
 * since the caller's plan is out of date: an alarm, a pin, the clock or the state has changed. */
bool lcdbi_pic_execute(lcdb_pic *pic, uint64_t limit);
void lcdbi_pic_report_overflow(lcdb_pic *pic, unsigned address, uint64_t cycle, unsigned target);
void lcdbi_pic_report_underflow(lcdb_pic *pic, unsigned address, uint64_t cycle);

#endif
