/* The EEPROM, the watchdog and the clock. A guarded change must follow its enabling write within
 * four cycles. */
#include "machine.h"

#define OPEN_CYCLES 5 /* from the start of the enabling write to the start of the other */

static void eeprom_done(machine *m, void *unit)
{
    avr_eeprom_t *is = unit;
    is->ready.pending = 1;
    set_field(m, is->eepe, 0);
}

static void eeprom_written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)address;
    (void)old;
    (void)value;
    enum {
        ERASE_ONLY = 1,
        WRITE_ONLY = 2
    };
    avr_eeprom_t *is = unit;
    const unsigned high = is->r_eearh ? m->data[is->r_eearh] : 0;
    uint8_t *cell = &is->eeprom[(high << 8 | m->data[is->r_eearl]) % is->size];
    const uint8_t byte = m->data[is->r_eedr];
    const bool is_free = m->s.eeprom_done->due == NEVER;
    if (is_free && field(m, is->eepe) && m->at < m->s.eeprom_open_until) {
        const unsigned mode = fields(m, is->eepm, 2);
        const lcdb_ns span_us = m->chip->series->is_classic ? 8500 : mode ? 1800 : 3400;
        *cell = mode == ERASE_ONLY ? 0xFF : mode == WRITE_ONLY ? *cell & byte : byte;
        is->ready.pending = 0;
        avr_schedule(m, m->s.eeprom_done, m->at + avr_cycles_in(m, span_us * LCDB_US));
    } else if (is_free && field(m, is->eere)) {
        m->data[is->r_eedr] = *cell;
    } else if (field(m, is->eempe)) {
        m->s.eeprom_open_until = m->at + 1 + OPEN_CYCLES;
    }
    set_field(m, is->eere, 0);
    set_field(m, is->eempe, 0);
    set_field(m, is->eepe, m->s.eeprom_done->due != NEVER);
}

void avr_attach_eeprom(machine *m, avr_io_t *io)
{
    avr_eeprom_t *is = (avr_eeprom_t *)io;
    m->s.eeprom = is;
    m->s.eeprom_done = avr_new_event(m, eeprom_done, is);
    is->ready.pending = 1;
    avr_on_write(m, is->r_eecr, eeprom_written, is);
}

static bool watchdog_interrupts(const machine *m)
{
    return !m->chip->series->is_classic && field(m, m->s.watchdog->watchdog.enable);
}

static void plan_watchdog(machine *m)
{
    const avr_watchdog_t *is = m->s.watchdog;
    const uint64_t period = avr_cycles_in(m, 16 * LCDB_MS << fields(m, is->wdp, 4));
    const bool is_on = field(m, is->wde) || watchdog_interrupts(m);
    avr_schedule(m, m->s.watchdog_due,
                 is_on ? lcdb_later(m->s.watchdog_fed + period, m->at + 1) : NEVER);
}

void avr_feed_watchdog(machine *m)
{
    m->s.watchdog_fed = m->at;
    plan_watchdog(m);
}

static void watchdog_due(machine *m, void *unit)
{
    const avr_watchdog_t *is = unit;
    const bool is_unanswered = field(m, is->wde) && field(m, is->watchdog.raised);
    if (watchdog_interrupts(m) && !is_unanswered) {
        set_field(m, is->watchdog.raised, 1);
        avr_feed_watchdog(m);
    } else {
        m->watchdog_resets++;
        avr_restart(m, is->wdrf);
    }
}

/* On the later chips the period is guarded too, and WDRF keeps the watchdog on. */
static void watchdog_written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    const avr_watchdog_t *is = unit;
    const bool is_classic = m->chip->series->is_classic;
    const uint8_t enable = mask_of(is->wde);
    const uint8_t opening = enable | mask_of(is->wdce);
    const uint8_t period = 0x07 | mask_of(is->wdp[3]);
    uint8_t *control = &m->data[address];
    if (m->at >= m->s.watchdog_open_until) {
        *control |= old & enable;
        *control = is_classic ? *control : (uint8_t)((*control & ~period) | (old & period));
    }
    m->s.watchdog_open_until = (value & opening) == opening ? m->at + 1 + OPEN_CYCLES : 0;
    set_field(m, is->wdce, 0);
    *control |= !is_classic && field(m, is->wdrf) ? enable : 0;
    if (m->s.watchdog_due->due == NEVER) {
        m->s.watchdog_fed = m->at;
    }
    plan_watchdog(m);
}

void avr_attach_watchdog(machine *m, avr_io_t *io)
{
    avr_watchdog_t *is = (avr_watchdog_t *)io;
    m->s.watchdog = is;
    m->s.watchdog_due = avr_new_event(m, watchdog_due, is);
    avr_on_write(m, is->wde.reg, watchdog_written, is);
    set_field(m, is->wde, !m->chip->series->is_classic && field(m, is->wdrf));
    avr_feed_watchdog(m);
}

static void prescaler_written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)unit;
    enum {
        CLKPCE = 0x80,
        LARGEST = 8
    };
    m->data[address] = old;
    if (value == CLKPCE) {
        m->s.prescaler_open_until = m->at + 1 + OPEN_CYCLES;
    } else if (m->at < m->s.prescaler_open_until && value <= LARGEST) {
        m->data[address] = value;
        avr_divide_clock(m, value);
    }
}

/* Programs wait for the PLL, which locks at once here. */
static void pll_written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)unit;
    (void)old;
    m->data[address] = (uint8_t)((value & ~1U) | (value >> 1 & 1));
}

enum {
    ACD = 0x80,
    ACO_AND_ACI = 0x30,
    ACIE_AND_ACIC = 0x0C
};

static void comparator_written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)unit;
    (void)old;
    if (!(value & ACD) && (value & ACIE_AND_ACIC)) {
        avr_saw(m, SAW_UNMODELLED, "%s", m->registers[address].name);
    }
}

static void comparator_read(machine *m, void *unit, unsigned address)
{
    (void)unit;
    uint8_t bits = 0;
    avr_operand(m, &bits);
    if (bits != 0xFF && (bits & ACO_AND_ACI)) {
        avr_saw(m, SAW_UNMODELLED, "%s", m->registers[address].name);
    }
}

static void jtag_written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)unit;
    (void)address;
    m->jtag_is_off |= old & value & m->chip->series->jtag_disable.mask;
}

/* A register that the chip lacks has address 0, whose handlers are never called. */
void avr_attach_system(machine *m)
{
    const unsigned prescaler = avr_address_of(m, "CLKPR");
    if (prescaler) {
        m->data[prescaler] = (uint8_t)m->first_shift;
    }
    avr_on_write(m, prescaler, prescaler_written, NULL);
    avr_on_write(m, avr_address_of(m, "PLLCSR"), pll_written, NULL);
    avr_on_write(m, avr_address_of(m, "ACSR"), comparator_written, NULL);
    avr_on_read(m, avr_address_of(m, "ACSR"), comparator_read, NULL);
    avr_on_write(m, m->chip->series->jtag_disable.address, jtag_written, NULL);
}
