/* Time: instructions and the peripherals' events, in order.
 *
 * An instruction is executed whole at its first cycle, so it reads the pins as they are then. What
 * it writes reaches them when it ends. simavr runs a batch of instructions, which ends at the next
 * event, or with the first that writes a register. */
#include "machine.h"

#define WAKE_CYCLES 4

lcdb_ns avr_time_of(const machine *m, uint64_t cycle)
{
    const uint64_t hz = m->options.clock_hz;
    const uint64_t ticks = (cycle - m->base_cycle) << m->clock_shift;
    if (ticks < UINT64_MAX / LCDB_S) {
        return m->base_ns + ticks * LCDB_S / hz;
    }
    return m->base_ns + ticks / hz * LCDB_S + ticks % hz * LCDB_S / hz;
}

uint64_t avr_cycles_in(const machine *m, lcdb_ns span)
{
    const uint64_t hz = m->options.clock_hz;
    span = lcdb_earlier(span, UINT64_C(1) << 61);
    const uint64_t ticks = span / LCDB_S * hz + (span % LCDB_S * hz + LCDB_S - 1) / LCDB_S;
    return (ticks + (1U << m->clock_shift) - 1) >> m->clock_shift;
}

uint64_t avr_cycle_at(const machine *m, lcdb_ns time)
{
    return m->base_cycle + (time > m->base_ns ? avr_cycles_in(m, time - m->base_ns) : 0);
}

void avr_divide_clock(machine *m, unsigned shift)
{
    m->base_ns = avr_time_of(m, m->at);
    m->base_cycle = m->at;
    m->clock_shift = shift;
    m->limit_ns = NEVER;
}

event *avr_new_event(machine *m, void (*happen)(machine *, void *), void *unit)
{
    event *made = &m->s.events[m->s.event_count++];
    *made = (event){NEVER, happen, unit};
    return made;
}

void avr_schedule(machine *m, event *what, uint64_t due)
{
    if (due < m->next_due) {
        m->avr->run_cycle_count = 0;
    }
    what->due = due;
    m->next_due = NEVER;
    for (unsigned i = 0; i < m->s.event_count; i++) {
        m->next_due = lcdb_earlier(m->next_due, m->s.events[i].due);
    }
}

static void take_event(machine *m)
{
    event *first = m->s.events;
    while (first->due != m->next_due) {
        first++;
    }
    m->at = first->due;
    avr_schedule(m, first, NEVER);
    first->happen(m, first->unit);
}

static void fall_asleep(machine *m)
{
    const avr_series *series = m->chip->series;
    if (!bits_of(m, series->sleep_enable)) {
        return;
    }
    /* Mode 0 is idle, and mode 1 quietens the chip for the ADC. */
    const unsigned mode = bits_of(m, series->sleep_mode);
    m->at = m->avr->cycle - 1;
    m->s.is_asleep = true;
    avr_timers_set_clocks(m, mode != 0);
    if (mode == (series->sleep_mode.mask & -series->sleep_mode.mask)) {
        avr_adc_convert(m);
    }
}

static void wake(machine *m)
{
    m->s.is_asleep = false;
    m->rested += lcdb_later(m->avr->cycle, m->at) - m->avr->cycle;
    m->avr->cycle = lcdb_later(m->avr->cycle, m->at) + WAKE_CYCLES;
    avr_timers_set_clocks(m, false);
}

/* simavr calls this a crash. A real chip goes on, and so does this one. */
static void pass_end_of_ram(machine *m)
{
    m->strays++;
    if (stack_pointer(m) > m->avr->ramend) {
        avr_saw(m, SAW_STACK_OUTSIDE, "0x%04X", stack_pointer(m));
    } else {
        avr_saw(m, SAW_PAST_RAM, "0x%04X", m->avr->ramend);
    }
}

/* Executes the instructions that begin in the next `cycles`, or fewer. */
static void execute(machine *m, uint64_t cycles)
{
    avr_t *avr = m->avr;
    avr->run_cycle_count = cycles;
    avr->state = cpu_Running;
    avr->interrupt_state = 0;
    m->is_executing = true;
    const uint32_t next = avr_run_one(avr);
    if (avr->pc > avr->flashend) {
        avr->pc &= avr->flashend;
    } else if (!m->has_crashed) {
        if (avr->state == cpu_Crashed) {
            pass_end_of_ram(m);
        } else if (avr->state == cpu_Sleeping) {
            fall_asleep(m);
        }
        m->last_pc = avr->pc;
        avr->pc = next & avr->flashend;
    } else {
        m->last_pc = avr->pc;
    }
    m->is_executing = false;
    m->is_announced = false;
    m->s.interrupts_wait = avr->interrupt_state < 0;
}

/* Between two instructions. True if the next is to be announced first. */
static bool go_on(machine *m)
{
    avr_t *avr = m->avr;
    avr_int_vector_t *pending = avr->sreg[S_I] ? avr_pending(m) : NULL;
    if (pending && !m->s.interrupts_wait && !m->is_announced) {
        avr_enter_interrupt(m, pending);
    } else if (m->cpu.stepping && !m->is_announced) {
        m->is_announced = true;
        return true;
    } else if (pending || m->cpu.stepping) {
        execute(m, 1);
    } else {
        execute(m, lcdb_earlier(m->next_due, m->limit_cycle) - avr->cycle);
    }
    return false;
}

/* True if the pins have changed, at that cycle. */
static bool show_pins(machine *m, unsigned ports, uint64_t cycle)
{
    m->at = cycle;
    avr_drive_pins(m, ports);
    if (m->cpu.changed) {
        m->cpu.now = lcdb_later(m->cpu.now, avr_time_of(m, cycle));
    }
    return m->cpu.changed != 0;
}

lcdb_stop avr_run_until(lcdb_processor *cpu, lcdb_ns until)
{
    machine *m = (machine *)cpu;
    for (;;) {
        if (until != m->limit_ns) {
            m->limit_ns = until;
            m->limit_cycle = avr_cycle_at(m, until);
        }
        if (m->overrides_changed && !m->registers_written) {
            avr_drive_pins(m, 0);
            if (cpu->changed) {
                return LCDB_STOP_PINS;
            }
        }
        if (m->s.is_asleep && avr_pending(m)) {
            wake(m);
        }
        const uint64_t boundary = m->s.is_asleep || m->has_crashed ? NEVER : m->avr->cycle;
        const uint64_t next = lcdb_earlier(boundary, m->next_due);
        if (next > m->limit_cycle || (next == m->limit_cycle && avr_time_of(m, next) > until)) {
            break;
        }
        if (m->next_due <= boundary) {
            take_event(m);
            if (m->overrides_changed && show_pins(m, 0, next)) {
                return LCDB_STOP_PINS;
            }
        } else if (m->registers_written) {
            const unsigned ports = m->ports_written;
            m->registers_written = false;
            m->ports_written = 0;
            if (show_pins(m, ports, next)) {
                return LCDB_STOP_PINS;
            }
        } else if (next == m->limit_cycle) {
            break;
        } else if (go_on(m)) {
            cpu->now = avr_time_of(m, next);
            return LCDB_STOP_STEP;
        }
    }
    cpu->now = until;
    return LCDB_STOP_TIME;
}
