/* The processor: its inner loop, the registers with side effects, the stack's limits and
 * interrupts. */
#include "operate.h"
#include "sights.h"

/* `cycle` follows the one at fault. The board is shown the time at which that one read its pins. */
static void report(lcdb_pic *pic, uint64_t cycle, lcdb_violation violation)
{
    const lcdb_reporter reporter = pic->inner.options.reporter;
    const lcdb_ns read_time = lcdbi_pic_cycle_time(pic, cycle - 1) + lcdbi_pic_tosc_ns(pic, 1);
    pic->now = lcdb_later(pic->now, read_time);
    violation.time = lcdbi_pic_cycle_time(pic, cycle);
    if (reporter.report) {
        reporter.report(reporter.user, &violation);
    }
}

void lcdbi_pic_report_overflow(lcdb_pic *pic, unsigned address, uint64_t cycle, unsigned target)
{
    const bool lost = lcdbi_pic_has(pic, OSCCAL) && target == LCDB_CALIBRATION_WORD &&
                      !lcdbi_pic_is_retlw(lcdb_pic_word(pic, target));
    pic->inner.executed = address & pic->inner.last_word;
    if (lost) {
        lcdbi_pic_saw(pic, SAW_LOST_CALIBRATION, 0);
    }
    pic->deepest_stack = LCDB_PIC_STACK_LEVELS + 1;
    report(pic, cycle,
           (lcdb_violation){
               .rule = LCDB_RULE_STACK_OVERFLOW,
               .what = "the stack needed",
               .unit = LCDB_UNIT_LEVELS,
               .measured = LCDB_PIC_STACK_LEVELS + 1,
               .required = LCDB_PIC_STACK_LEVELS,
               .cure = lost ? "put a RETLW back in word 3FF, or do not call it"
                            : "nest fewer calls, and leave room for the interrupt's",
           });
}

void lcdbi_pic_report_underflow(lcdb_pic *pic, unsigned address, uint64_t cycle)
{
    pic->inner.executed = address & pic->inner.last_word;
    lcdbi_pic_saw(pic, SAW_EMPTY_STACK, 0);
    report(pic, cycle,
           (lcdb_violation){
               .rule = LCDB_RULE_STACK_UNDERFLOW,
               .what = "a return found the stack empty",
               .cure = "enter the routine by CALL, and end the main program with a loop",
           });
}

/* What MOVWF, CLRF, BSF or BCF writes, where a read has no side effects that the write lacks. */
static ALWAYS_INLINE uint8_t written_by(lcdb_pic *pic, const lcdbi_pic_instruction *next,
                                        uint8_t operand)
{
    uint8_t *cell = pic->inner.cell;
    const unsigned bit = next->operation == OP_SET_BIT ? 0xFF : 0;
    if (next->operation == OP_MOVE_AND_TEST) {
        cell[STATUS] |= STATUS_Z;
    }
    return lcdbi_pic_merge(operand, next->argument, bit);
}

/* Only its first execution, and one that is out of the ordinary, can give the hints a clue. */
static ALWAYS_INLINE void write_port(lcdb_pic *pic, const lcdbi_pic_instruction *next,
                                     bool may_be_plain)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned port = next->to - (unsigned)PORTA;
    const uint8_t aimed = (uint8_t)next->argument;
    const uint8_t value = written_by(
        pic, next, aimed ? lcdbi_pic_bits_of(port, lcdbi_pic_inputs(in)) : in->cell[next->from]);
    if (!may_be_plain || !lcdbi_pic_write_plain_pins(pic, port, value, aimed ? aimed : 0xFF)) {
        DECODED_OF(pic)[next - DECODED_OF(pic)].dispatch = OP_WRITE_PORT_AGAIN;
        lcdbi_pic_write_port(pic, port, value, aimed);
    }
}

static void note_stray(lcdb_pic *pic, bool indirect)
{
    const unsigned word = lcdb_pic_word(pic, lcdbi_pic_executed(pic));
    pic->inner.strays += pic->inner.strays < UINT32_MAX;
    if (!indirect) { /* a loop that clears RAM may well cross a gap */
        lcdbi_pic_saw(pic, SAW_MISSING, lcdbi_pic_bank(pic) * BANK_SIZE + word % BANK_SIZE);
    }
}

/* Goes back to the start of the cycle to read the register, operates on a copy, and writes that. */
static NEVER_INLINE void operate_with_side_effects(lcdb_pic *pic, const lcdbi_pic_instruction *next)
{
    uint8_t *cell = pic->inner.cell;
    const unsigned pointed = pic->inner.cell_of[lcdbi_pic_pointer(pic)];
    const unsigned from = next->from == INDF ? pointed : next->from;
    const unsigned to = next->to == INDF ? pointed : next->to;
    const uint64_t end_of_cycle = pic->cycles--;
    const lcdbi_pic_instruction on_copy = lcdbi_pic_on_copy(next, CELL_RESULT);

    if (from == CELL_MISSING || to == CELL_MISSING) {
        note_stray(pic, next->from == INDF || next->to == INDF);
    }
    if (lcdbi_pic_is_port(from) && to != from) {
        lcdbi_pic_doubt_read(pic, from - PORTA, next->argument ? (uint8_t)next->argument : 0xFF,
                             pic->cycles);
    }
    cell[CELL_OPERAND] = lcdbi_pic_read(pic, from);
    cursor at = load(pic);
    at.cycle = end_of_cycle;
    operate(pic, &at, &on_copy);

    uint8_t result = cell[CELL_RESULT];
    if (to == STATUS && next->operation <= OP_LAST_WITH_FLAGS) {
        result = lcdbi_pic_merge(result, STATUS_FLAGS, cell[STATUS]);
    }
    pic->pc = (uint16_t)pc_of(pic, &at);
    pic->cycles = end_of_cycle;
    if (lcdbi_pic_is_port(to)) {
        lcdbi_pic_write_port(pic, to - PORTA, result, (uint8_t)next->argument);
    } else {
        lcdbi_pic_write(pic, to, result);
    }
    pic->cycles = to == PCL ? end_of_cycle + 1 : at.cycle;
}

static ALWAYS_INLINE void return_from_interrupt(lcdb_pic *pic, cursor *at)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->cell[INTCON] |= INTCON_GIE;
    lcdbi_pic_review(pic, at->cycle);
    if (in->interrupt_cycle == NO_CYCLE) {
        in->returns_to_vector = in->cleared_flags = 0;
    } else {
        in->returns_to_vector++;
        in->waiting_flags = lcdbi_pic_requests(pic);
    }
    return_to_caller(pic, at);
}

/* Carries out what operate() has left. Returns false if the cursor is then out of date. */
static ALWAYS_INLINE bool operate_on_chip(lcdb_pic *pic, cursor *at,
                                          const lcdbi_pic_instruction *next, uint64_t limit)
{
    const uint8_t *cell = pic->inner.cell;
    store(pic, *at);
    pic->inner.executed = (uint32_t)(next - at->code);
    switch (next->dispatch) {
    case OP_WRITE_PORT:
    case OP_WRITE_PORT_AGAIN:
        write_port(pic, next, next->dispatch == OP_WRITE_PORT_AGAIN && at->cycle < limit);
        return true;
    case OP_WRITE_INTCON:
        lcdbi_pic_write_intcon(pic, written_by(pic, next, cell[INTCON]));
        return true;
    case OP_WRITE_REGISTER:
        lcdbi_pic_write(pic, next->to, written_by(pic, next, cell[next->from]));
        return true;
    case OP_RETFIE:
        return_from_interrupt(pic, at);
        return true;
    case OP_WAIT_LOOP:
        lcdbi_pic_wait_in_loop(pic, target_of(pic, next), limit);
        return false;
    case OP_SLEEP:
        lcdbi_pic_sleep(pic);
        return false;
    case OP_END_OF_CODE:
        lcdbi_pic_saw(pic, SAW_END_OF_CODE, 0);
        operate_with_side_effects(pic, next);
        return false;
    default:
        operate_with_side_effects(pic, next);
        return false;
    }
}

/* Runs up to cycle `limit`, or until the rest of the chip needs attention. */
static ALWAYS_INLINE void run_undisturbed(lcdb_pic *pic, uint64_t limit)
{
    cursor at = load(pic);
    uint64_t stop = lcdb_earlier(limit, pic->inner.stop_cycle);
    const lcdbi_pic_instruction *next = NULL;

    do {
        next = at.next++;
        at.cycle++;
        if (!operate(pic, &at, next)) {
            if (!operate_on_chip(pic, &at, next, stop)) {
                return;
            }
            stop = pic->inner.replan ? 0 : lcdb_earlier(limit, pic->inner.stop_cycle);
        }
    } while (at.cycle < stop);
    store(pic, at);
    pic->inner.executed = (uint32_t)(next - DECODED_OF(pic));
}

/* Figure 9-11: the cycle that samples the flag still executes, and two dummy cycles follow. The
 * first of them is the second cycle of a two-cycle instruction, so the latency is the same. */
void lcdbi_pic_enter_interrupt(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    cursor at = load(pic);
    at.cycle = in->interrupt_cycle + 2;
    call(pic, &at, INTERRUPT_VECTOR, STRUCK);
    store(pic, at);
    in->cell[INTCON] &= (uint8_t)~INTCON_GIE;
    lcdbi_pic_review(pic, pic->cycles);
}

bool lcdbi_pic_execute(lcdb_pic *pic, uint64_t limit)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->replan = false;
    do {
        const bool interrupted = pic->cycles > in->interrupt_cycle;
        if (pic->cycles < in->stop_cycle && pic->cycles < limit) {
            if (in->stepping && in->announced_cycle != pic->cycles) {
                in->announced_cycle = pic->cycles;
                in->halt = HALT_AT_STEP;
                return false;
            }
            run_undisturbed(pic, in->stepping ? pic->cycles + 1 : limit);
        } else if (pic->cycles >= in->stop_cycle && !interrupted) {
            lcdbi_pic_overflow_timers(pic);
        } else if (pic->cycles >= limit) {
            return true;
        } else {
            lcdbi_pic_enter_interrupt(pic);
        }
    } while (!in->replan);
    return false;
}

void lcdbi_pic_raise(lcdb_pic *pic, unsigned address, uint8_t flag)
{
    if (!(pic->inner.cell[address] & flag)) {
        pic->inner.cell[address] |= flag;
        lcdbi_pic_review(pic, lcdbi_pic_cycle_from(pic, pic->now));
    }
}
