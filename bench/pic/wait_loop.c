/* Loops that only wait: most programs spend most of their time in one.
 *
 * A short loop that writes nothing but W and STATUS, and whose lap leaves both as it found them,
 * will repeat that lap exactly until something that it reads changes. Pins and flags change only
 * at the processor's limit, and a timer says when it will. So one lap is run, and the like ones
 * after it are only counted. */
#include "operate.h"

enum {
    LONGEST_LOOP_WORDS = 16
};

static bool only_looks(const lcdbi_pic_instruction *instruction)
{
    const unsigned operation = instruction->operation;
    return (instruction->to == CELL_W || instruction->to == CELL_RESULT) &&
           instruction->from != INDF && instruction->dispatch != OP_END_OF_CODE &&
           operation != OP_CALL && operation != OP_RETURN && operation != OP_RETFIE &&
           operation != OP_SLEEP;
}

static bool is_wait_loop(const lcdbi_pic_instruction *code, unsigned head, unsigned tail)
{
    if (head > tail || tail - head >= LONGEST_LOOP_WORDS) {
        return false;
    }
    for (unsigned address = head; address < tail; address++) {
        if (!only_looks(&code[address])) {
            return false;
        }
    }
    return true;
}

void lcdbi_pic_mark_wait_loops(lcdb_pic *pic, unsigned first, unsigned last)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const unsigned end = (unsigned)lcdb_earlier(last + LONGEST_LOOP_WORDS, in->last_word);
    for (unsigned bank = 0; bank < in->series->banks; bank++) {
        lcdbi_pic_instruction *code = DECODED_OF(pic) + in->bank_start[bank];
        for (unsigned tail = first; tail <= end; tail++) {
            if (code[tail].operation == OP_GOTO) {
                const unsigned head =
                    (tail - tail % PAGE_WORDS + code[tail].argument) & in->last_word;
                code[tail].dispatch = is_wait_loop(code, head, tail) ? OP_WAIT_LOOP
                                      : in->last_word < PAGE_WORDS   ? OP_GOTO_NEAR
                                                                     : OP_GOTO;
            }
        }
    }
}

/* Runs one instruction of the loop, unless its read is one that changes something. */
static ALWAYS_INLINE bool look(lcdb_pic *pic, cursor *at)
{
    const lcdbi_pic_instruction *next = at->next++;

    at->cycle++;
    if (operate(pic, at, next)) {
        return true;
    }
    if (next->from == TMR2 || next->from == RCREG || next->from == SSPBUF ||
        next->from == CELL_MISSING) {
        at->next--;
        at->cycle--;
        return false;
    }
    if (next->operation == OP_GOTO) {
        jump(at, target_of(pic, next));
        return true;
    }

    if (lcdbi_pic_is_port(next->from)) {
        pic->inner.executed = (uint32_t)(next - at->code);
        lcdbi_pic_doubt_read(pic, next->from - (unsigned)PORTA, 0xFF, at->cycle - 1);
    }
    if (lcdbi_pic_is_timer(next->from)) {
        depend_on_count(pic, at, next->from, 1);
    }
    pic->cycles = at->cycle - 1;
    pic->pc = (uint16_t)pc_of(pic, at);
    pic->inner.cell[CELL_OPERAND] = lcdbi_pic_read(pic, next->from);
    const lcdbi_pic_instruction on_copy = lcdbi_pic_on_copy(next, next->to);
    operate(pic, at, &on_copy);
    return true;
}

void lcdbi_pic_wait_in_loop(lcdb_pic *pic, unsigned head, uint64_t limit)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned tail = in->executed;
    const uint8_t w = in->cell[CELL_W];
    const uint8_t status = in->cell[STATUS];
    const uint64_t lap_start = pic->cycles + 1;

    cursor at = load(pic);
    at.next = at.code + head;
    at.cycle = lap_start;
    at.steady_until = limit;
    /* PCLATH may have led to another page. */
    limit = head / PAGE_WORDS == tail / PAGE_WORDS ? limit : 0;
    while (at.cycle < limit && look(pic, &at)) {
        if (at.next <= at.code + head || at.next > at.code + tail) {
            break;
        }
    }

    if (at.next == at.code + head && at.cycle > lap_start && at.cycle < at.steady_until &&
        in->cell[CELL_W] == w && in->cell[STATUS] == status) {
        const uint64_t left = at.steady_until - at.cycle;
        const uint64_t skipped = left - left % (at.cycle - lap_start);
        at.cycle += skipped;
        if (in->clrwdt_cycle != NO_CYCLE && in->clrwdt_cycle > lap_start) {
            in->clrwdt_cycle += skipped;
        }
    }
    store(pic, at);
}
