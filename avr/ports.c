/* The ports. PINx always holds the levels at the pins. */
#include <stdio.h>

#include "machine.h"

unsigned avr_port_of_letter(int letter)
{
    return (unsigned)(letter - 'A' - (letter > 'I'));
}

static unsigned index_of(const machine *m, const port *which)
{
    return (unsigned)(which - m->s.ports);
}

static void check_jtag(machine *m, unsigned index, uint8_t outputs)
{
    const avr_series *series = m->chip->series;
    if (series->jtag_disable.mask && LCDB_PIN_PORT(series->jtag) == index &&
        (outputs >> LCDB_PIN_BIT(series->jtag) & 0x0F)) {
        const char *prefix = m->cpu.chip->port[index].prefix;
        const unsigned first = LCDB_PIN_BIT(series->jtag);
        avr_saw(m, SAW_JTAG, "%s%u-%s%u", prefix, first, prefix, first + 3);
    }
}

static void written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    const port *which = unit;
    m->ports_written |= (uint16_t)(1U << index_of(m, which));
    if (address == which->is->r_pin) {
        m->data[address] = old;
        m->data[which->is->r_port] ^= m->chip->series->is_classic ? 0 : value;
    } else if (address == which->is->r_port) {
        check_jtag(m, index_of(m, which), (old ^ value) & which->direction);
        if ((old ^ value) & which->direction & m->s.overrides[index_of(m, which)].owned) {
            avr_uarts_note_write(m, index_of(m, which), (old ^ value) & which->direction);
        }
    }
}

static void read_pins(machine *m, void *unit, unsigned address)
{
    (void)address;
    lcdb_processor *cpu = &m->cpu;
    const unsigned index = index_of(m, unit);
    const unsigned undefined =
        lcdb_drive_levels(cpu->in[index]).undefined & ~(cpu->out[index].low | cpu->out[index].high);
    if (undefined && cpu->sampled_undefined) {
        uint8_t bits = 0;
        avr_operand(m, &bits);
        if (undefined & bits) {
            cpu->now = lcdb_later(cpu->now, avr_time_of(m, m->at));
            cpu->sampled_undefined(cpu->circuit, index, (uint8_t)(undefined & bits), cpu->now);
        }
    }
}

void avr_attach_port(machine *m, avr_io_t *io)
{
    const avr_ioport_t *is = (const avr_ioport_t *)io;
    const unsigned index = avr_port_of_letter(is->name);
    if (index >= m->cpu.chip->port_count || !m->cpu.chip->port[index].pins) {
        return;
    }
    const struct {
        unsigned address;
        const char *name;
    } own[] = {{is->r_pin, "PIN"}, {is->r_ddr, "DDR"}, {is->r_port, "PORT"}};
    port *which = &m->s.ports[index];
    which->is = is;
    which->watched = is->r_pcint ? 0xFF : 0;
    for (size_t i = 0; i < 3; i++) {
        io_register *reg = &m->registers[own[i].address];
        snprintf(reg->name, sizeof reg->name, "%s%c", own[i].name, is->name);
        avr_on_write(m, own[i].address, written, which);
    }
    m->registers[is->r_pin].flags = 0xFF;
    avr_on_read(m, is->r_pin, read_pins, which);
}

lcdb_pin avr_pin_of(const machine *m, avr_regbit_t bit)
{
    for (unsigned i = 0; bit.reg && i < m->cpu.chip->port_count; i++) {
        const avr_ioport_t *is = m->s.ports[i].is;
        if (is && (bit.reg == is->r_port || bit.reg == is->r_pin)) {
            return LCDB_PIN(i, bit.bit);
        }
    }
    return LCDB_NO_PIN;
}

bool avr_pin_is_high(const machine *m, lcdb_pin pin)
{
    const avr_ioport_t *is = pin < LCDB_PINS_MAX ? m->s.ports[LCDB_PIN_PORT(pin)].is : NULL;
    return is && (m->data[is->r_pin] & LCDB_PIN_MASK(pin));
}

void avr_override(machine *m, lcdb_pin pin, direction how, bool high)
{
    if (pin != LCDB_NO_PIN) {
        override *over = &m->s.overrides[LCDB_PIN_PORT(pin)];
        const uint8_t mask = LCDB_PIN_MASK(pin);
        over->owned |= mask;
        over->high |= high ? mask : 0;
        over->output |= how == AS_OUTPUT ? mask : 0;
        over->input |= how == AS_INPUT ? mask : 0;
    }
}

/* An output reads its own level, unless a switch grounds it. */
static void take_levels(machine *m, unsigned index)
{
    const lcdb_processor *cpu = &m->cpu;
    const lcdb_drive out = cpu->out[index];
    const unsigned inputs = lcdb_processor_levels(cpu, index).high & ~(out.low | out.high);
    const uint8_t levels = (uint8_t)(inputs | (out.high & ~cpu->grounded[index]));
    uint8_t *pins = &m->data[m->s.ports[index].is->r_pin];
    const uint8_t changed = *pins ^ levels;
    *pins = levels;
    if (changed & m->s.ports[index].watched) {
        avr_external_edges(m, index, changed);
        avr_timers_edges(m, index, changed);
    }
}

static void drive_port(machine *m, unsigned index)
{
    const port *which = &m->s.ports[index];
    const override *over = &m->s.overrides[index];
    const unsigned pins = m->cpu.chip->port[index].pins;
    const unsigned outputs = (which->direction | over->output) & ~over->input & pins;
    const unsigned high = (which->latch & ~over->owned) | over->high;
    const unsigned pulled = bits_of(m, m->chip->series->pull_up_disable) ? 0 : which->latch;
    const lcdb_drive out = {.low = (uint16_t)(outputs & ~high),
                            .high = (uint16_t)(outputs & high),
                            .pull_up = (uint16_t)(pulled & pins & ~outputs)};
    if (!lcdb_drive_equal(out, m->cpu.out[index])) {
        m->cpu.out[index] = out;
        m->cpu.changed |= (uint16_t)(1U << index);
        take_levels(m, index);
    }
}

/* `ports` are those whose registers have been written. */
void avr_drive_pins(machine *m, unsigned ports)
{
    const bool all = m->overrides_changed;
    if (all) {
        m->overrides_changed = false;
        for (unsigned i = 0; i < m->cpu.chip->port_count; i++) {
            m->s.overrides[i] = (override){0};
        }
        avr_timers_drive(m);
        avr_uarts_drive(m);
        avr_twi_drive(m);
        avr_spi_drive(m);
    }
    for (unsigned i = 0; i < m->cpu.chip->port_count; i++) {
        port *which = &m->s.ports[i];
        if (!which->is) {
            continue;
        }
        if (ports >> i & 1) {
            which->latch = m->data[which->is->r_port];
            which->direction = m->data[which->is->r_ddr];
        }
        if (all || (ports >> i & 1)) {
            drive_port(m, i);
        }
    }
}

void avr_watch_pin(machine *m, lcdb_pin pin)
{
    if (pin != LCDB_NO_PIN) {
        m->s.ports[LCDB_PIN_PORT(pin)].watched |= LCDB_PIN_MASK(pin);
    }
}

void avr_sense(lcdb_processor *cpu, unsigned index)
{
    machine *m = (machine *)cpu;
    if (m->s.ports[index].is) {
        m->at = avr_cycle_at(m, cpu->now);
        take_levels(m, index);
        avr_twi_sense(m);
    }
}
