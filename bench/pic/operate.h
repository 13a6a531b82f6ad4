/* What each instruction does. It is a header so that every loop that runs instructions gets a copy
 * of its own, with the cursor in the host's registers.
 *
 * The chip's PC has 13 bits. Those above its memory can be neither read nor used, and are not kept.
 */
#ifndef BENCH_PIC_OPERATE_H
#define BENCH_PIC_OPERATE_H

#include "file.h"
#include "instruction.h"

typedef struct {
    const lcdbi_pic_instruction *code; /* the selected bank's */
    const lcdbi_pic_instruction *next;
    uint64_t cycle;
    uint64_t steady_until; /* no timer's bit that was tested changes before this cycle */
} cursor;

static ALWAYS_INLINE unsigned pc_of(const lcdb_pic *pic, const cursor *at)
{
    return (unsigned)(at->next - at->code) & pic->inner.last_word;
}

static ALWAYS_INLINE const lcdbi_pic_instruction *code_for(const lcdb_pic *pic, unsigned status)
{
    return lcdbi_pic_code(pic, status / STATUS_RP0 % BANKS_MAX);
}

static ALWAYS_INLINE cursor load(const lcdb_pic *pic)
{
    const lcdbi_pic_instruction *code = code_for(pic, pic->inner.cell[STATUS]);
    return (cursor){code, code + pic->pc, pic->cycles, NO_CYCLE};
}

static ALWAYS_INLINE void store(lcdb_pic *pic, cursor at)
{
    pic->cycles = at.cycle;
    pic->pc = (uint16_t)pc_of(pic, &at);
}

/* Where a GOTO or CALL leads. */
static ALWAYS_INLINE unsigned target_of(const lcdb_pic *pic, const lcdbi_pic_instruction *op)
{
    return ((pic->inner.cell[PCLATH] & 0x18U) << 8 | op->argument) & pic->inner.last_word;
}

static ALWAYS_INLINE void jump(cursor *at, unsigned target)
{
    at->next = at->code + target;
    at->cycle++;
}

static ALWAYS_INLINE void call(lcdb_pic *pic, cursor *at, unsigned target, unsigned mark)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->stack[in->stack_top++ % LCDB_PIC_STACK_LEVELS] = (uint16_t)(pc_of(pic, at) | mark);
    if (in->stack_depth == LCDB_PIC_STACK_LEVELS) {
        lcdbi_pic_report_overflow(pic, pc_of(pic, at) - 1, at->cycle, target);
    } else if (++in->stack_depth > pic->deepest_stack) {
        pic->deepest_stack = in->stack_depth;
    }
    jump(at, target);
}

static ALWAYS_INLINE void return_to_caller(lcdb_pic *pic, cursor *at)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (in->stack_depth == 0) {
        lcdbi_pic_report_underflow(pic, pc_of(pic, at) - 1, at->cycle);
    } else {
        in->stack_depth--;
    }
    jump(at, in->stack[--in->stack_top % LCDB_PIC_STACK_LEVELS] & ~(unsigned)STRUCK);
}

static ALWAYS_INLINE void skip_if(cursor *at, bool condition)
{
    if (condition) {
        at->next++;
        at->cycle++;
    }
}

static ALWAYS_INLINE uint8_t with_zero(uint8_t *cell, unsigned result)
{
    cell[STATUS] = lcdbi_pic_merge(cell[STATUS], STATUS_Z, (uint8_t)result ? 0 : STATUS_Z);
    return (uint8_t)result;
}

static ALWAYS_INLINE uint8_t with_carry(uint8_t *cell, unsigned result, unsigned carry)
{
    cell[STATUS] = lcdbi_pic_merge(cell[STATUS], STATUS_C, carry);
    return (uint8_t)result;
}

static ALWAYS_INLINE uint8_t add(uint8_t *cell, unsigned a, unsigned b, unsigned carry_in)
{
    const unsigned sum = a + b + carry_in;
    const unsigned digit_carry = (a ^ b ^ sum) >> 3 & STATUS_DC;
    const unsigned zero = (uint8_t)sum ? 0 : STATUS_Z;
    cell[STATUS] = lcdbi_pic_merge(cell[STATUS], STATUS_FLAGS, sum >> 8 | digit_carry | zero);
    return (uint8_t)sum;
}

static ALWAYS_INLINE void set_status(lcdb_pic *pic, cursor *at, unsigned bits, unsigned value)
{
    uint8_t *status = &pic->inner.cell[STATUS];
    *status = lcdbi_pic_merge(*status, bits, value);
    const lcdbi_pic_instruction *code = code_for(pic, *status);
    at->next = code + (at->next - at->code);
    at->code = code;
}

static ALWAYS_INLINE void depend_on_count(const lcdb_pic *pic, cursor *at, unsigned address,
                                          unsigned bit_mask)
{
    at->steady_until = lcdb_earlier(at->steady_until,
                                    lcdbi_pic_steady_until(pic, address, bit_mask, at->cycle - 1));
}

static ALWAYS_INLINE bool test_count(const lcdb_pic *pic, cursor *at,
                                     const lcdbi_pic_instruction *op)
{
    depend_on_count(pic, at, op->from, op->argument);
    return lcdbi_pic_count(pic, op->from, at->cycle - 1) & op->argument;
}

static ALWAYS_INLINE bool test_pin(lcdb_pic *pic, cursor *at, const lcdbi_pic_instruction *op)
{
    const unsigned port =
        (op->from - (unsigned)PORTA) % 8; /* no change, but the compiler must know */
    if (lcdbi_pic_is_doubtful(&pic->inner, port, (uint8_t)op->argument)) {
        pic->inner.executed = (uint32_t)(op - at->code);
        lcdbi_pic_doubt_read(pic, port, (uint8_t)op->argument, at->cycle - 1);
    }
    return lcdbi_pic_read_port(&pic->inner, port) & op->argument;
}

/* Carries out an instruction whose first cycle `at` has already counted. Returns false, with
 * nothing done, for those that involve the rest of the chip. */
static ALWAYS_INLINE bool operate(lcdb_pic *pic, cursor *at, const lcdbi_pic_instruction *op)
{
    uint8_t *cell = pic->inner.cell;
    switch (op->dispatch) {
    case OP_ADD:
        cell[op->to] = add(cell, cell[op->from], cell[CELL_W], 0);
        return true;
    case OP_SUBTRACT:
        cell[op->to] = add(cell, cell[op->from], cell[CELL_W] ^ 0xFFU, 1);
        return true;
    case OP_AND:
        cell[op->to] = with_zero(cell, cell[op->from] & cell[CELL_W]);
        return true;
    case OP_OR:
        cell[op->to] = with_zero(cell, cell[op->from] | cell[CELL_W]);
        return true;
    case OP_XOR:
        cell[op->to] = with_zero(cell, cell[op->from] ^ cell[CELL_W]);
        return true;
    case OP_COMPLEMENT:
        cell[op->to] = with_zero(cell, cell[op->from] ^ 0xFFU);
        return true;
    case OP_DECREMENT:
        cell[op->to] = with_zero(cell, cell[op->from] - 1U);
        return true;
    case OP_INCREMENT:
        cell[op->to] = with_zero(cell, cell[op->from] + 1U);
        return true;
    case OP_MOVE_AND_TEST:
        cell[op->to] = with_zero(cell, cell[op->from]);
        return true;
    case OP_ROTATE_LEFT:
        cell[op->to] =
            with_carry(cell, cell[op->from] * 2U | (cell[STATUS] & STATUS_C), cell[op->from] >> 7);
        return true;
    case OP_ROTATE_RIGHT:
        cell[op->to] = with_carry(cell, cell[op->from] >> 1 | (cell[STATUS] & STATUS_C ? 0x80U : 0),
                                  cell[op->from]);
        return true;
    case OP_MOVE:
        cell[op->to] = cell[op->from];
        return true;
    case OP_SWAP:
        cell[op->to] = (uint8_t)(cell[op->from] << 4 | cell[op->from] >> 4);
        return true;
    case OP_DECREMENT_AND_SKIP:
        skip_if(at, (cell[op->to] = (uint8_t)(cell[op->from] - 1)) == 0);
        return true;
    case OP_INCREMENT_AND_SKIP:
        skip_if(at, (cell[op->to] = (uint8_t)(cell[op->from] + 1)) == 0);
        return true;
    case OP_CLEAR_BIT:
        cell[op->to] = (uint8_t)(cell[op->from] & ~(unsigned)op->argument);
        return true;
    case OP_SET_BIT:
        cell[op->to] = (uint8_t)(cell[op->from] | op->argument);
        return true;
    case OP_SKIP_IF_CLEAR:
        skip_if(at, !(cell[op->from] & op->argument));
        return true;
    case OP_SKIP_IF_SET:
        skip_if(at, cell[op->from] & op->argument);
        return true;
    case OP_SKIP_IF_PIN_LOW:
        skip_if(at, !test_pin(pic, at, op));
        return true;
    case OP_SKIP_IF_PIN_HIGH:
        skip_if(at, test_pin(pic, at, op));
        return true;
    case OP_SKIP_IF_COUNT_CLEAR:
        skip_if(at, !test_count(pic, at, op));
        return true;
    case OP_SKIP_IF_COUNT_SET:
        skip_if(at, test_count(pic, at, op));
        return true;
    case OP_CLEAR_BANK_BIT:
        set_status(pic, at, op->argument, 0);
        return true;
    case OP_SET_BANK_BIT:
        set_status(pic, at, op->argument, op->argument);
        return true;
    case OP_LOAD_STATUS:
        set_status(pic, at, STATUS_WRITABLE, cell[op->from]);
        return true;
    case OP_CLEAR_STATUS:
        set_status(pic, at, STATUS_WRITABLE & ~(STATUS_C | STATUS_DC), STATUS_Z);
        return true;
    case OP_GOTO:
        jump(at, target_of(pic, op));
        return true;
    case OP_GOTO_NEAR:
        jump(at, op->argument);
        return true;
    case OP_CALL:
        call(pic, at, target_of(pic, op), 0);
        return true;
    case OP_RETURN:
        cell[op->to] = cell[op->from];
        return_to_caller(pic, at);
        return true;
    case OP_CLRWDT:
        cell[STATUS] |= STATUS_TO | STATUS_PD;
        pic->inner.clrwdt_cycle = at->cycle;
        return true;
    case OP_WRAP:
        at->next -= pic->inner.last_word + 2;
        at->cycle--;
        return true;
    default:
        return false;
    }
}

#endif
