/* The chain of calls, and the stack's rules. simavr writes SPH last whenever it moves the stack
 * pointer, so watching that register costs nothing on other instructions. */
#include "machine.h"

static void report(machine *m, lcdb_rule rule, const char *what, const char *cure)
{
    const lcdb_reporter *reporter = &m->options.reporter;
    if (reporter->report) {
        reporter->report(reporter->user, &(lcdb_violation){.rule = rule,
                                                           .time = avr_time_of(m, m->avr->cycle),
                                                           .what = what,
                                                           .cure = cure});
    }
}

/* Forgets the calls whose return addresses are no longer on the stack. */
static void unwind(machine *m, unsigned sp)
{
    volatile_state *s = &m->s;
    while (s->frame_count > 0 && s->frames[s->frame_top % FRAMES_MAX].sp < sp) {
        s->frame_top--;
        s->frame_count--;
    }
}

static void note_push(machine *m, unsigned bytes)
{
    const unsigned sp = stack_pointer(m);
    const unsigned full = m->chip->series->ram_start - 1U;
    unwind(m, sp + bytes);
    if (sp < full && sp + bytes >= full) {
        report(m, LCDB_RULE_STACK_OVERFLOW, "the stack grew past the end of RAM",
               "end each routine with RET, match each PUSH with a POP, and nest fewer calls");
    }
}

void avr_note_call(machine *m, uint32_t site)
{
    volatile_state *s = &m->s;
    note_push(m, m->avr->address_size);
    s->frame_top++;
    s->frame_count += s->frame_count < FRAMES_MAX;
    s->frames[s->frame_top % FRAMES_MAX].site = site;
    s->frames[s->frame_top % FRAMES_MAX].sp = stack_pointer(m);
}

static void note_return(machine *m)
{
    const unsigned sp = stack_pointer(m);
    if (sp > m->avr->ramend && sp - m->avr->address_size <= m->avr->ramend) {
        report(m, LCDB_RULE_STACK_UNDERFLOW, "a return found the stack empty",
               "enter the routine by CALL, and end the main program with a loop");
    }
    unwind(m, sp);
}

static bool is_call(uint16_t opcode)
{
    return opcode >> 12 == 0xD || (opcode & 0xFE0E) == 0x940E || (opcode & 0xFFEF) == 0x9509;
}

static void take_stack_pointer(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user)
{
    enum {
        RESERVE_STACK = 0xD000 /* a call of the next instruction, which compilers use as a push */
    };
    machine *m = user;
    const uint16_t opcode = word_at(m, avr->pc);
    m->data[address] = value;
    if (!m->is_executing) {
        return;
    }
    if ((opcode & 0xFE0F) == 0x920F) {
        note_push(m, 1);
    } else if ((opcode & 0xFE0F) == 0x900F) {
        unwind(m, stack_pointer(m));
    } else if ((opcode & 0xFFEF) == 0x9508) {
        note_return(m);
    } else if (opcode == RESERVE_STACK) {
        note_push(m, avr->address_size);
    } else if (is_call(opcode)) {
        avr_note_call(m, avr->pc);
    }
}

void avr_watch_stack(machine *m)
{
    m->avr->io[AVR_DATA_TO_IO(R_SPH)].w.c = take_stack_pointer;
    m->avr->io[AVR_DATA_TO_IO(R_SPH)].w.param = m;
}

size_t avr_calls(const lcdb_processor *cpu, uint32_t addresses[], size_t most)
{
    const machine *m = (const machine *)cpu;
    const uint32_t last = m->is_executing ? m->avr->pc : m->last_pc;
    size_t count = 0;
    if (most > 0) {
        addresses[count++] = last;
    }
    for (unsigned i = 0; i < m->s.frame_count && count < most; i++) {
        const uint32_t site = m->s.frames[(m->s.frame_top - i) % FRAMES_MAX].site;
        if (i > 0 || site != last || !is_call(word_at(m, last))) {
            addresses[count++] = site;
        }
    }
    return count;
}
