/* Interrupts: six sources, and two priorities. */
#include "mcs51/core.h"

enum {
    LOW_PRIORITY = 1,
    HIGH_PRIORITY = 2,
    CALL_CYCLES = 2
};

/* Unless it is set for edges, an external interrupt's flag simply follows its pin. */
void lcdbi_mcs51_sense_interrupts(mcs51 *m, uint8_t fallen)
{
    for (unsigned n = 0; n < 2; n++) {
        const unsigned pin = (unsigned)P3_INT0 << n;
        const unsigned flag = (unsigned)TCON_IE0 << 2 * n;
        const bool by_edge = m->sfr[TCON] & TCON_IT0 << 2 * n;
        const bool set = by_edge ? (m->sfr[TCON] & flag) || (fallen & pin) : !(m->sampled & pin);
        m->sfr[TCON] = with_bits(m->sfr[TCON], flag, set);
    }
}

static const uint8_t flag_in_tcon[] = {TCON_IE0, TCON_TF0, TCON_IE1, TCON_TF1};

static uint8_t requests_of(const uint8_t *sfr)
{
    uint8_t requests = 0;
    for (unsigned source = 0; source < sizeof flag_in_tcon; source++) {
        requests = with_bits(requests, 1U << source, sfr[TCON] & flag_in_tcon[source]);
    }
    /* While timer 2 counts both ways, EXF2 is only its seventeenth bit. */
    const unsigned timer2_flags = T2CON_TF2 | (sfr[T2MOD] & T2MOD_DCEN ? 0 : T2CON_EXF2);
    requests = with_bits(requests, 1U << SOURCE_SERIAL, sfr[SCON] & (SCON_RI | SCON_TI));
    return with_bits(requests, 1U << SOURCE_TIMER2, sfr[T2CON] & timer2_flags);
}

static uint8_t allowed_now(const mcs51 *m)
{
    if (!(m->sfr[IE] & IE_EA) || (m->in_service & HIGH_PRIORITY)) {
        return 0;
    }
    const uint8_t enabled = m->in_service ? m->sfr[IE] & m->sfr[IP] : m->sfr[IE];
    if (m->sfr[PCON] & PCON_PD) {
        return m->chip->is_s52 ? enabled & (1 << SOURCE_INT0 | 1 << SOURCE_INT1) : 0;
    }
    return enabled;
}

void lcdbi_mcs51_plan_interrupts(mcs51 *m, uint64_t ready)
{
    const uint8_t requests = requests_of(m->sfr);
    const unsigned risen = (uint8_t)(requests & ~m->requests);
    m->requests = requests;
    m->candidates = requests & allowed_now(m);
    uint64_t first = NO_CYCLE;
    for (unsigned source = 0; (risen | m->candidates) >> source; source++) {
        if (risen >> source & 1) {
            m->ready[source] = ready;
        }
        if (m->candidates >> source & 1) {
            first = lcdb_earlier(first, m->ready[source]);
        }
    }
    if (m->state == LCDB_CPU_ASLEEP) {
        m->wake_due = first;
    }
}

void lcdbi_mcs51_poll(mcs51 *m)
{
    for (unsigned source = 0; source < SOURCES; source++) {
        if (!(m->candidates >> source & 1) || m->ready[source] > m->cycle) {
            continue;
        }
        if (m->sfr[IP] >> source & 1) {
            m->answering = source;
            return;
        }
        if (m->answering == SOURCES) {
            m->answering = source;
        }
    }
}

/* The call that the hardware makes. False if it would end after `limit`. */
bool lcdbi_mcs51_answer(mcs51 *m, uint64_t limit)
{
    if (m->cycle + CALL_CYCLES > limit) {
        return false;
    }
    const unsigned source = m->answering;
    m->answering = SOURCES;
    m->cycle += CALL_CYCLES;
    m->last_pc = m->pc;
    lcdbi_mcs51_call(m, m->pc, true);
    m->pc = (uint16_t)(8 * source + 3);
    if (!has_code_at(m, m->pc)) {
        lcdbi_mcs51_saw(m, SAW_NO_HANDLER, source);
    }
    m->in_service |= m->sfr[IP] >> source & 1 ? HIGH_PRIORITY : LOW_PRIORITY;
    lcdbi_mcs51_catch_up(m, m->cycle);
    if (source < sizeof flag_in_tcon) {
        m->sfr[TCON] &= (uint8_t)~flag_in_tcon[source];
        lcdbi_mcs51_sense_interrupts(m, 0);
    }
    lcdbi_mcs51_plan(m, m->cycle + 1);
    return true;
}

void lcdbi_mcs51_end_interrupt(mcs51 *m)
{
    m->in_service &= m->in_service & HIGH_PRIORITY ? LOW_PRIORITY : 0;
    m->poll_held = true;
    if (!m->in_service) {
        /* Some programs leave a handler by RET on purpose, and call a RETI later. */
        m->sight[SAW_RET_FROM_INTERRUPT].seen = false;
    }
    lcdbi_mcs51_plan(m, m->cycle + 1);
}
