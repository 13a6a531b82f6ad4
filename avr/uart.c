/* The USARTs, in asynchronous mode. The first is joined to the lcdb_serial. */
#include <string.h>

#include "machine.h"

enum {
    URSEL = 0x80, /* chooses UCSRC where UBRRH has the same address */
    UMSEL = 0x40,
    UPM1 = 0x20,
    UPM0 = 0x10,
    USBS = 0x08,
    EIGHT_BITS = 0x06,
    TXB8 = 0x01,
    ERROR_FLAGS = 0x1C
};

static unsigned data_bits(const machine *m, const uart *u)
{
    return field(m, u->is->ucsz2) ? 9 : 5 + (u->format >> 1 & 3U);
}

/* The bits between the start bit and the last stop bit. */
static unsigned inner_bits(const machine *m, const uart *u)
{
    return data_bits(m, u) + !!(u->format & UPM1) + !!(u->format & USBS);
}

static uint64_t frame_cycles(const machine *m, const uart *u)
{
    const uint64_t divider = ((u->rate_high & 0x0FU) << 8 | field(m, u->is->ubrrl)) + 1;
    return divider * (field(m, u->is->u2x) ? 8 : 16) * (inner_bits(m, u) + 2);
}

static void send(machine *m, uart *u)
{
    const unsigned count = data_bits(m, u);
    unsigned bits =
        (u->waiting | (m->data[u->is->r_ucsrb] & TXB8 ? 0x100U : 0)) & ((1U << count) - 1);
    u->sending = (uint8_t)bits;
    const bool parity = !(u->format & UPM1) || __builtin_parity(bits) != !!(u->format & UPM0);
    bits |= (2U | parity) << count;
    lcdb_uart_shifter_send(&u->shifter, m->at, frame_cycles(m, u), bits, inner_bits(m, u));
    set_field(m, u->is->udrc.raised, 1);
}

static void next_bit(machine *m, void *unit)
{
    uart *u = unit;
    const lcdb_serial *serial = &m->options.serial;
    const bool was_idle = u->shifter.due == NEVER;
    if (was_idle || lcdb_uart_shifter_step(&u->shifter)) {
        if (!was_idle && u->index == 0 && serial->sent) {
            m->cpu.now = lcdb_later(m->cpu.now, avr_time_of(m, m->at));
            serial->sent(serial->user, u->sending);
        }
        if (field(m, u->is->udrc.raised)) {
            set_field(m, u->is->txc.raised, 1);
        } else {
            send(m, u);
        }
    }
    m->overrides_changed = true;
    avr_schedule(m, u->next_bit, u->shifter.due);
}

static void next_byte(machine *m, void *unit)
{
    uart *u = unit;
    const lcdb_serial *serial = &m->options.serial;
    if (!field(m, u->is->rxen)) {
        return;
    }
    if (m->s.arriving >= 0) {
        u->received = (uint8_t)m->s.arriving;
        m->s.arriving = -1;
        set_field(m, u->is->rxc.raised, 1);
    } else {
        m->cpu.now = lcdb_later(m->cpu.now, avr_time_of(m, m->at));
        m->s.arriving = serial->receive(serial->user);
        avr_schedule(m, m->s.next_byte, m->at + frame_cycles(m, u));
    }
}

static void listen(machine *m, const uart *u)
{
    if (u->index == 0 && m->options.serial.receive && m->s.next_byte->due == NEVER &&
        field(m, u->is->rxen) && !field(m, u->is->rxc.raised)) {
        avr_schedule(m, m->s.next_byte, m->at + 1);
    }
}

static void written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    uart *u = unit;
    const avr_uart_t *is = u->is;
    if (address == is->r_udr) {
        m->data[address] = old;
        if (field(m, is->txen) && field(m, is->udrc.raised)) {
            u->waiting = value;
            set_field(m, is->udrc.raised, 0);
            avr_schedule(m, u->next_bit, u->shifter.due == NEVER ? m->at + 1 : u->shifter.due);
        }
    } else if (address == is->r_ucsrb) {
        set_field(m, is->rxc.raised, field(m, is->rxc.raised) & field(m, is->rxen));
        listen(m, u);
    } else if (address != is->r_ucsrc || (address == is->ubrrh.reg && !(value & URSEL))) {
        u->rate_high = value;
    } else {
        u->format = value;
        if (value & UMSEL) {
            avr_saw(m, SAW_UNMODELLED, "UMSEL");
        }
    }
}

static void read_data(machine *m, void *unit, unsigned address)
{
    uart *u = unit;
    m->data[address] = u->received;
    set_field(m, u->is->rxc.raised, 0);
    listen(m, u);
}

void avr_attach_uart(machine *m, avr_io_t *io)
{
    avr_uart_t *is = (avr_uart_t *)io;
    unsigned index = 0;
    for (const avr_io_t *other = m->declared; other; other = other->next) {
        index += strcmp(other->kind, io->kind) == 0 && ((const avr_uart_t *)other)->name < is->name;
    }
    uart *u = &m->s.uarts[index];
    m->s.uart_count++;
    *u = (uart){.is = is,
                .index = index,
                .next_bit = avr_new_event(m, next_bit, u),
                .shifter = LCDB_UART_SHIFTER_IDLE,
                .format = EIGHT_BITS};
    if (index == 0) {
        m->s.next_byte = avr_new_event(m, next_byte, u);
        m->s.arriving = -1;
    }
    m->data[is->r_ucsrc] = is->r_ucsrc == is->ubrrh.reg ? 0 : EIGHT_BITS;
    set_field(m, is->udrc.raised, 1);
    io_register *status = &m->registers[is->r_ucsra];
    status->flags = mask_of(is->txc.raised);
    status->read_only = mask_of(is->rxc.raised) | mask_of(is->udrc.raised) | ERROR_FLAGS;
    is->rxc.raise_sticky = is->udrc.raise_sticky = 1;
    avr_on_write(m, is->r_udr, written, u);
    avr_on_write(m, is->r_ucsrb, written, u);
    avr_on_write(m, is->r_ucsrc, written, u);
    avr_on_write(m, is->ubrrh.reg, written, u);
    avr_on_read(m, is->r_udr, read_data, u);
}

void avr_uarts_drive(machine *m)
{
    for (const uart *u = m->s.uarts; u < m->s.uarts + m->s.uart_count; u++) {
        if (field(m, u->is->txen) || u->shifter.due != NEVER) {
            avr_override(m, m->chip->series->tx[u->index], AS_OUTPUT, !u->shifter.low);
        }
        if (field(m, u->is->rxen)) {
            avr_override(m, m->chip->series->rx[u->index], AS_INPUT, false);
        }
    }
}

/* A program may well set up a whole port, so the first few changes mean nothing. */
void avr_uarts_note_write(machine *m, unsigned index, uint8_t changed)
{
    enum {
        HARMLESS_WRITES = 4
    };
    for (uart *u = m->s.uarts; u < m->s.uarts + m->s.uart_count; u++) {
        const lcdb_pin taken[] = {
            field(m, u->is->rxen) ? m->chip->series->rx[u->index] : LCDB_NO_PIN,
            field(m, u->is->txen) ? m->chip->series->tx[u->index] : LCDB_NO_PIN};
        for (size_t i = 0; i < 2; i++) {
            char name[LCDB_NAME_SIZE];
            if (LCDB_PIN_PORT(taken[i]) == index && (changed & LCDB_PIN_MASK(taken[i])) &&
                ++u->vain_writes > HARMLESS_WRITES) {
                avr_saw(m, SAW_SERIAL_PIN, "%s", lcdb_pin_name(m->cpu.chip, taken[i], name));
            }
        }
    }
}
