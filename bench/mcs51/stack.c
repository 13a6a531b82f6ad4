/* The stack. Programs push and pop return addresses and move SP, so the chain of calls is kept
 * beside the bytes themselves: a call is forgotten when its bytes leave the stack in any way. */
#include "mcs51/core.h"

static void report(const mcs51 *m, lcdb_rule rule, const char *what, const char *cure)
{
    const lcdb_violation violation = {
        .rule = rule, .time = time_of_cycle(m, m->cycle), .what = what, .cure = cure};
    if (m->reporter.report) {
        m->reporter.report(m->reporter.user, &violation);
    }
}

void lcdbi_mcs51_push(mcs51 *m, uint8_t value)
{
    if (m->sfr[SP] == (m->chip->is_s52 ? 0xFF : 0x7F)) {
        report(m, LCDB_RULE_STACK_OVERFLOW, "the stack grew past the end of RAM",
               "end each routine with RET, match each PUSH with a POP, and start SP lower");
        m->stack_base = 0;
    }
    const uint8_t sp = ++m->sfr[SP];
    m->frame[sp].live = false;
    *indirect(m, sp) = value;
}

uint8_t lcdbi_mcs51_pop(mcs51 *m)
{
    const uint8_t sp = m->sfr[SP]--;
    m->frame[sp].live = false;
    if (sp == m->stack_base) {
        m->stack_base--;
    }
    return *indirect(m, sp);
}

void lcdbi_mcs51_call(mcs51 *m, uint16_t return_address, bool is_interrupt)
{
    lcdbi_mcs51_push(m, (uint8_t)return_address);
    lcdbi_mcs51_push(m, (uint8_t)(return_address >> 8));
    const uint8_t sp = m->sfr[SP];
    m->frame[sp].call = m->last_pc;
    m->frame[sp].live = true;
    m->frame[sp].is_interrupt = is_interrupt;
}

uint16_t lcdbi_mcs51_return(mcs51 *m, bool from_interrupt)
{
    const uint8_t sp = m->sfr[SP];
    const bool called = m->frame[sp].live;
    const bool pushed = sp != m->stack_base;
    const unsigned high = lcdbi_mcs51_pop(m);
    const uint16_t target = (uint16_t)(high << 8 | lcdbi_mcs51_pop(m));
    /* A task switcher writes an address into RAM, points SP at it, and returns. */
    const bool prepared = m->stack_moved && target != 0 && has_code_at(m, target);
    if (!called && !pushed && !prepared) {
        report(m, LCDB_RULE_STACK_UNDERFLOW, "a return found the stack empty",
               "enter the routine by CALL, and end the main program with a loop");
    }
    if (from_interrupt) {
        lcdbi_mcs51_end_interrupt(m);
    } else if (called && m->frame[sp].is_interrupt && m->in_service) {
        lcdbi_mcs51_saw(m, SAW_RET_FROM_INTERRUPT, 0);
    }
    return target;
}

void lcdbi_mcs51_move_stack(mcs51 *m, uint8_t sp)
{
    for (unsigned left = sp + 1U; left <= m->sfr[SP]; left++) {
        m->frame[left].live = false;
    }
    m->stack_base = sp;
    m->stack_moved = true;
}

size_t lcdbi_mcs51_calls(const lcdb_processor *cpu, uint32_t addresses[], size_t most)
{
    const mcs51 *m = (const mcs51 *)cpu;
    size_t count = 0;
    if (most > 0) {
        addresses[count++] = m->last_pc;
    }
    for (unsigned at = m->sfr[SP]; at > 0 && count < most; at--) {
        const bool just_made = at == m->sfr[SP] && m->frame[at].call == m->last_pc;
        if (m->frame[at].live && !just_made) {
            addresses[count++] = m->frame[at].call;
        }
    }
    return count;
}
