/* The TWI, as the only controller of its bus. */
#include "machine.h"

enum {
    IDLE,
    STARTING,
    SENDING,
    RECEIVING,
    STOPPING
};

/* TWSR. After a byte, 8 more means that it was not acknowledged. */
enum {
    STARTED = 0x08,
    RESTARTED = 0x10,
    WRITE_ADDRESSED = 0x18,
    WRITTEN = 0x28,
    READ_ADDRESSED = 0x40,
    READ = 0x50,
    NOT_ACKNOWLEDGED = 0x08,
    NO_STATUS = 0xF8
};

static bool is_held(const machine *m, lcdb_pin pin)
{
    return m->cpu.in[LCDB_PIN_PORT(pin)].low & LCDB_PIN_MASK(pin);
}

static void set_status(machine *m, unsigned status)
{
    set_field(m, m->s.twi.is->twsr, status >> 3);
}

/* Does what TWCR asks for, once TWINT is clear. */
static void begin(machine *m, twi *bus, uint64_t at)
{
    const avr_twi_t *is = bus->is;
    /* A bit lasts 16 + 2 x TWBR x prescaler cycles. */
    const uint64_t half = 8 + ((uint64_t)m->data[is->r_twbr] << 2 * field(m, is->twps));
    const bool owns_bus = bus->shifter.scl_low;
    if (!owns_bus) {
        set_field(m, is->twsto, 0);
    }
    if (field(m, is->twsto)) {
        bus->doing = STOPPING;
        lcdb_i2c_shifter_stop(&bus->shifter, at, half);
    } else if (field(m, is->twsta)) {
        bus->doing = STARTING;
        bus->status = owns_bus ? RESTARTED : STARTED;
        lcdb_i2c_shifter_start(&bus->shifter, at, half);
    } else if (owns_bus && bus->status >= READ_ADDRESSED) {
        bus->doing = RECEIVING;
        bus->status = READ;
        lcdb_i2c_shifter_shift(&bus->shifter, at, half, 0x1FEU | !field(m, is->twea), 9);
    } else if (owns_bus) {
        const unsigned byte = m->data[is->r_twdr];
        bus->doing = SENDING;
        bus->status = bus->status > RESTARTED ? WRITTEN
                      : byte & 1              ? READ_ADDRESSED
                                              : WRITE_ADDRESSED;
        lcdb_i2c_shifter_shift(&bus->shifter, at, half, byte << 1 | 1, 9);
    }
    set_status(m, NO_STATUS);
}

static void finish(machine *m, twi *bus)
{
    const unsigned done = bus->doing;
    bus->doing = IDLE;
    if (done == STOPPING) {
        begin(m, bus, m->at);
        return;
    }
    if (done != STARTING) {
        bus->status += bus->shifter.received & 1 ? NOT_ACKNOWLEDGED : 0;
        m->data[bus->is->r_twdr] = (uint8_t)(bus->shifter.received >> 1);
    }
    set_status(m, bus->status);
    set_field(m, bus->is->twi.raised, 1);
}

static void happen(machine *m, void *unit)
{
    twi *bus = unit;
    const lcdb_chip *chip = m->cpu.chip;
    if (lcdb_i2c_shifter_step(&bus->shifter, m->at, is_held(m, chip->scl), is_held(m, chip->sda))) {
        finish(m, bus);
    }
    m->overrides_changed = true;
    avr_schedule(m, bus->next, bus->shifter.due);
}

static void written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)old;
    twi *bus = unit;
    const avr_twi_t *is = bus->is;
    if (address == is->r_twar) {
        if (value > 1 && value < 0xFE) {
            avr_saw(m, SAW_UNMODELLED, "TWAR");
        }
        return;
    }
    if (!field(m, is->twen)) {
        bus->shifter = LCDB_I2C_SHIFTER_IDLE;
        bus->doing = IDLE;
    } else if (bus->doing != IDLE) {
        /* A START that is asked for during a STOP follows it. */
        set_field(m, is->twsto, bus->doing == STOPPING);
        return;
    } else if (!field(m, is->twi.raised)) {
        begin(m, bus, m->at + 1);
    }
    avr_schedule(m, bus->next, bus->shifter.due);
}

void avr_attach_twi(machine *m, avr_io_t *io)
{
    avr_twi_t *is = (avr_twi_t *)io;
    twi *bus = &m->s.twi;
    *bus = (twi){.is = is, .next = avr_new_event(m, happen, bus), .shifter = LCDB_I2C_SHIFTER_IDLE};
    is->twi.raise_sticky = 1;
    m->registers[is->r_twcr].flags = mask_of(is->twi.raised);
    m->registers[is->r_twcr].read_only = mask_of(is->twwc);
    m->registers[is->r_twsr].read_only = NO_STATUS | 0x04;
    m->data[is->r_twdr] = 0xFF;
    m->data[is->r_twar] = 0xFE;
    set_status(m, NO_STATUS);
    avr_on_write(m, is->r_twcr, written, bus);
    avr_on_write(m, is->r_twar, written, bus);
}

void avr_twi_drive(machine *m)
{
    const twi *bus = &m->s.twi;
    if (bus->is && field(m, bus->is->twen)) {
        avr_override(m, m->cpu.chip->scl, bus->shifter.scl_low ? AS_OUTPUT : AS_INPUT, false);
        avr_override(m, m->cpu.chip->sda, bus->shifter.sda_low ? AS_OUTPUT : AS_INPUT, false);
    }
}

void avr_twi_sense(machine *m)
{
    const twi *bus = &m->s.twi;
    if (bus->shifter.stretched && !is_held(m, m->cpu.chip->scl)) {
        avr_schedule(m, bus->next, m->at);
    }
}
