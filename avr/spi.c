/* The SPI, as a controller. SS is left to the program. */
#include "machine.h"

enum {
    DORD = 0x20,
    CPOL = 0x08,
    CPHA = 0x04,
    SPI2X = 0x01,
    EDGES = 16
};

static uint8_t control_of(const machine *m)
{
    return m->data[m->s.spi.is->r_spcr];
}

static bool is_on(const machine *m)
{
    const avr_spi_t *is = m->s.spi.is;
    return is && field(m, is->spe) && field(m, is->mstr);
}

static uint64_t half_bit(const machine *m)
{
    static const unsigned halves[] = {2, 8, 32, 64};
    return halves[control_of(m) & 3] >> (m->data[m->s.spi.is->r_spsr] & SPI2X);
}

static void put_bit(machine *m, spi *bus)
{
    bus->mosi = bus->shift & (control_of(m) & DORD ? 0x01 : 0x80);
}

static void happen(machine *m, void *unit)
{
    spi *bus = unit;
    const bool leading = bus->edges_left-- % 2 == 0;
    if (leading != !!(control_of(m) & CPHA)) {
        const unsigned bit = avr_pin_is_high(m, m->chip->series->miso);
        bus->shift = (uint8_t)(control_of(m) & DORD ? bus->shift >> 1 | bit << 7
                                                    : (unsigned)bus->shift << 1 | bit);
    } else if (bus->edges_left > 0) {
        put_bit(m, bus);
    }
    m->overrides_changed = true;
    if (bus->edges_left > 0) {
        avr_schedule(m, bus->next, m->at + half_bit(m));
    } else {
        m->data[bus->is->r_spdr] = bus->shift;
        set_field(m, bus->is->spi.raised, 1);
    }
}

static void read_data(machine *m, void *unit, unsigned address)
{
    (void)address;
    set_field(m, ((spi *)unit)->is->spi.raised, 0);
}

static void written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    spi *bus = unit;
    if (address == bus->is->r_spcr) {
        if (field(m, bus->is->spi.enable) && field(m, bus->is->spe) && !is_on(m)) {
            avr_saw(m, SAW_UNMODELLED, "SPCR");
        }
        return;
    }
    m->data[address] = old;
    read_data(m, unit, address);
    if (is_on(m) && bus->edges_left == 0) {
        bus->shift = value;
        bus->edges_left = EDGES;
        if (!(control_of(m) & CPHA)) {
            put_bit(m, bus);
        }
        avr_schedule(m, bus->next, m->at + 1 + half_bit(m));
    }
}

static void read_status(machine *m, void *unit, unsigned address)
{
    (void)address;
    if (field(m, ((spi *)unit)->is->spe) && !is_on(m)) {
        avr_saw(m, SAW_UNMODELLED, "SPCR");
    }
}

void avr_attach_spi(machine *m, avr_io_t *io)
{
    avr_spi_t *is = (avr_spi_t *)io;
    spi *bus = &m->s.spi;
    *bus = (spi){.is = is, .next = avr_new_event(m, happen, bus)};
    m->registers[is->r_spsr].flags = 0;
    m->registers[is->r_spsr].read_only = (uint8_t)~SPI2X;
    avr_on_write(m, is->r_spcr, written, bus);
    avr_on_write(m, is->r_spdr, written, bus);
    avr_on_read(m, is->r_spdr, read_data, bus);
    avr_on_read(m, is->r_spsr, read_status, bus);
}

void avr_spi_drive(machine *m)
{
    const avr_series *series = m->chip->series;
    if (is_on(m)) {
        avr_override(m, series->sck, AS_DIRECTED,
                     m->s.spi.edges_left % 2 != !!(control_of(m) & CPOL));
        avr_override(m, series->mosi, AS_DIRECTED, m->s.spi.mosi);
        avr_override(m, series->miso, AS_INPUT, false);
    }
}
