/* The passing of time: instructions in batches, and between them whatever has fallen due. */
#include "mcs51/core.h"

#include <string.h>

/* The watchdog holds RST for 98 clocks. */
#define WATCHDOG_RESET_CYCLES 9

/* Up to here, a count of clocks can be multiplied by 10^9. */
#define FEW_CLOCKS (UINT64_C(1) << 34)

lcdb_ns lcdbi_mcs51_span_of(const mcs51 *m, uint64_t clocks)
{
    if (clocks < FEW_CLOCKS) {
        return clocks * LCDB_S / m->clock_hz;
    }
    return clocks / m->clock_hz * LCDB_S + clocks % m->clock_hz * LCDB_S / m->clock_hz;
}

lcdb_ns lcdbi_mcs51_time_of(const mcs51 *m, uint64_t clocks)
{
    return m->origin + lcdbi_mcs51_span_of(m, clocks);
}

/* The last cycle whose time, rounded down as above, is not after this one. */
uint64_t lcdbi_mcs51_cycle_at(const mcs51 *m, lcdb_ns time)
{
    const lcdb_ns span = time > m->origin ? time - m->origin : 0;
    const uint64_t in_last_second = ((span % LCDB_S + 1) * m->clock_hz - 1) / LCDB_S;
    return (span / LCDB_S * m->clock_hz + in_last_second) / CLOCKS_PER_CYCLE;
}

void lcdbi_mcs51_reset(mcs51 *m, uint64_t until_cycle)
{
    const uint8_t power_off_flag = m->sfr[PCON] & PCON_POF;
    memset(m->sfr, 0, sizeof m->sfr);
    memset(m->frame, 0, sizeof m->frame);
    memset(m->pulled_low, 0, sizeof m->pulled_low);
    m->sfr[PCON] = power_off_flag;
    m->sfr[P0] = m->sfr[P1] = m->sfr[P2] = m->sfr[P3] = 0xFF;
    m->sfr[SP] = m->stack_base = 7;
    m->stack_moved = false;
    m->state = LCDB_CPU_IN_RESET;
    m->pc = 0;
    m->announced = false;
    m->in_service = 0;
    m->answering = SOURCES;
    m->watchdog_on = false;
    m->wake_due = until_cycle;
    m->sample_due = NO_CYCLE;
    m->due = NO_CYCLE;
    m->due_ns = LCDB_NEVER;
    lcdbi_mcs51_reset_serial(m);
    for (unsigned port = 0; port < PORTS; port++) {
        lcdbi_mcs51_drive(m, port, m->counted);
    }
    lcdbi_mcs51_plan(m, until_cycle);
}

void lcdbi_mcs51_plan(mcs51 *m, uint64_t ready)
{
    lcdbi_mcs51_plan_timers(m);
    lcdbi_mcs51_plan_interrupts(m, ready);
    const uint64_t due = lcdb_earlier(lcdb_earlier(m->overflow_due, m->sample_due),
                                      lcdb_earlier(m->watchdog_due, m->wake_due));
    if (due != m->due) {
        m->due = due;
        m->due_ns = due == NO_CYCLE ? LCDB_NEVER : time_of_cycle(m, due);
    }
    m->attention = true;
}

/* A flag that rises in one cycle is polled in the next. */
void lcdbi_mcs51_catch_up(mcs51 *m, uint64_t cycle)
{
    lcdbi_mcs51_count_to(m, cycle);
    if (cycle < m->due) {
        return;
    }
    if (cycle >= m->sample_due) {
        const uint8_t before = m->sampled;
        m->sampled = lcdbi_mcs51_control_pins(m);
        m->sample_due = NO_CYCLE;
        lcdbi_mcs51_count_edges(m, before & ~m->sampled);
        lcdbi_mcs51_sense_interrupts(m, before & ~m->sampled);
    }
    lcdbi_mcs51_plan(m, cycle + 1);
}

static void wake(mcs51 *m, uint64_t cycle)
{
    m->rested += cycle - m->cycle;
    m->cycle = cycle;
    m->state = LCDB_CPU_RUNNING;
    m->wake_due = NO_CYCLE;
    m->sfr[PCON] &= (uint8_t) ~(PCON_IDL | PCON_PD);
    lcdbi_mcs51_poll(m);
}

static void do_what_is_due(mcs51 *m)
{
    const uint64_t cycle = lcdbi_mcs51_cycle_at(m, m->cpu.now);
    lcdbi_mcs51_catch_up(m, cycle);
    if (cycle >= m->watchdog_due) {
        m->watchdog_resets++;
        lcdbi_mcs51_saw(m, SAW_WATCHDOG, 0);
        lcdbi_mcs51_reset(m, cycle + WATCHDOG_RESET_CYCLES);
    } else if (cycle >= m->wake_due) {
        wake(m, cycle);
    }
    lcdbi_mcs51_step_serial(m, m->cpu.now);
    lcdbi_mcs51_plan(m, cycle + 1);
}

static lcdb_ns next_event(const mcs51 *m)
{
    const mcs51_serial *serial = &m->serial;
    const lcdb_ns due = lcdb_earlier(lcdb_earlier(m->due_ns, serial->tx.due),
                                     lcdb_earlier(serial->rx_due, serial->shift_due));
    return lcdb_later(due, m->cpu.now);
}

/* False if the next instruction would end after `horizon`. */
static bool work(mcs51 *m, lcdb_ns horizon)
{
    const uint64_t limit = lcdbi_mcs51_cycle_at(m, horizon);
    m->attention = m->cpu.stepping || m->candidates;
    if (!(m->answering < SOURCES ? lcdbi_mcs51_answer(m, limit) : lcdbi_mcs51_execute(m, limit))) {
        return false;
    }
    m->cpu.now = lcdb_later(m->cpu.now, time_of_cycle(m, m->cycle));
    if (m->candidates && !m->poll_held && m->state == LCDB_CPU_RUNNING) {
        lcdbi_mcs51_poll(m);
    }
    m->poll_held = false;
    return true;
}

lcdb_stop lcdbi_mcs51_run(lcdb_processor *cpu, lcdb_ns until)
{
    mcs51 *m = (mcs51 *)cpu;
    until = lcdb_later(until, cpu->now);
    while (!m->changed) {
        const bool running = m->state == LCDB_CPU_RUNNING;
        if (cpu->stepping && running && !m->announced && m->answering == SOURCES) {
            m->announced = true;
            return LCDB_STOP_STEP;
        }
        const lcdb_ns event = next_event(m);
        const lcdb_ns horizon = lcdb_earlier(event, until);
        if (running && work(m, horizon)) {
            continue;
        }
        cpu->now = horizon;
        if (event > until || event == LCDB_NEVER) {
            return LCDB_STOP_TIME;
        }
        do_what_is_due(m);
    }
    cpu->changed = m->changed;
    m->changed = 0;
    return LCDB_STOP_PINS;
}
