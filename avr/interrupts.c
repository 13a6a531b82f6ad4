/* Interrupts, and the pins that raise them. One is due while it is enabled and its flag is set. A
 * source that has no flag holds its vector's `pending` bit instead. */
#include "machine.h"

enum {
    SENSE_LOW,
    SENSE_CHANGE,
    SENSE_FALL,
    SENSE_RISE
};

void avr_attach_vectors(machine *m)
{
    const avr_int_table_t *table = &m->avr->interrupts;
    for (unsigned i = 0; i < table->vector_count; i++) {
        avr_int_vector_t *vector = table->vector[i];
        io_register *reg = &m->registers[vector->raised.reg];
        *(vector->raise_sticky ? &reg->read_only : &reg->flags) |= mask_of(vector->raised);
        vector->pending = 0;
    }
}

/* LCDB_NO_PIN if the chip lacks INTn. */
static lcdb_pin external_pin(const machine *m, unsigned n)
{
    const uint32_t control = m->s.external->eint[n].port_ioctl;
    return control ? LCDB_PIN(avr_port_of_letter((int)(control & 0xFF)),
                              m->s.external->eint[n].port_pin)
                   : LCDB_NO_PIN;
}

void avr_attach_external(machine *m, avr_io_t *io)
{
    m->s.external = (avr_extint_t *)io;
    for (unsigned n = 0; n < EXTINT_COUNT; n++) {
        avr_watch_pin(m, external_pin(m, n));
    }
}

/* With one bit of sense control, it has only the two edges. */
static unsigned sense_of(const machine *m, unsigned n)
{
    const avr_regbit_t *bits = m->s.external->eint[n].isc;
    return fields(m, bits, 2) + (bits[1].reg ? 0 : SENSE_FALL);
}

void avr_external_edges(machine *m, unsigned index, uint8_t changed)
{
    const port *changing = &m->s.ports[index];
    if (changing->is->r_pcint && (m->data[changing->is->r_pcint] & changed)) {
        set_field(m, changing->is->pcint.raised, 1);
    }
    for (unsigned n = 0; n < EXTINT_COUNT; n++) {
        const lcdb_pin pin = external_pin(m, n);
        if (LCDB_PIN_PORT(pin) == index && (changed & LCDB_PIN_MASK(pin))) {
            const unsigned sense = sense_of(m, n);
            const unsigned edge = avr_pin_is_high(m, pin) ? SENSE_RISE : SENSE_FALL;
            if (sense == edge || sense == SENSE_CHANGE) {
                set_field(m, m->s.external->eint[n].vector.raised, 1);
            }
            m->flags_changed = true;
        }
    }
}

avr_int_vector_t *avr_pending(machine *m)
{
    if (!m->flags_changed) {
        return m->pending;
    }
    for (unsigned n = 0; n < EXTINT_COUNT; n++) {
        avr_int_vector_t *vector = &m->s.external->eint[n].vector;
        vector->pending = field(m, vector->enable) && sense_of(m, n) == SENSE_LOW &&
                          !avr_pin_is_high(m, external_pin(m, n));
    }
    const avr_int_table_t *table = &m->avr->interrupts;
    m->flags_changed = false;
    m->pending = NULL;
    for (unsigned i = 0; i < table->vector_count; i++) {
        avr_int_vector_t *vector = table->vector[i];
        if (field(m, vector->enable) && (vector->pending || field(m, vector->raised)) &&
            (!m->pending || vector->vector < m->pending->vector)) {
            m->pending = vector;
        }
    }
    return m->pending;
}

/* A compiler fills the vectors that a program leaves out with a jump to the reset, through one more
 * jump at most. */
static bool leads_to_reset(const machine *m, uint32_t address)
{
    for (unsigned jumps = 0; jumps < 2 && address != 0; jumps++) {
        const lcdb_instruction there = avr_disassemble(&m->cpu, address);
        if (there.flow != LCDB_FLOW_JUMP || there.target == LCDB_NO_ADDRESS) {
            return false;
        }
        address = there.target;
    }
    return address == 0;
}

void avr_enter_interrupt(machine *m, avr_int_vector_t *vector)
{
    avr_t *avr = m->avr;
    const uint32_t entry = vector->vector * lcdb_avr_vector_bytes(&m->chip->layout);
    if (!(m->vectors_taken[vector->vector / 8] >> vector->vector % 8 & 1)) {
        m->vectors_taken[vector->vector / 8] |= (uint8_t)(1U << vector->vector % 8);
        if (leads_to_reset(m, entry)) {
            avr_saw(m, SAW_NO_HANDLER, "%u", vector->vector);
        }
    }
    avr->cycle += 2 + (unsigned)_avr_push_addr(avr, avr->pc);
    avr_note_call(m, avr->pc);
    avr->sreg[S_I] = 0;
    avr->pc = entry;
    if (!vector->raise_sticky) {
        set_field(m, vector->raised, 0);
    }
    /* A watchdog that may also reset interrupts only once. */
    if (vector == &m->s.watchdog->watchdog && field(m, m->s.watchdog->wde)) {
        set_field(m, vector->enable, 0);
    }
}
