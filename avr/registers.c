/* The registers of the peripherals: their names, and what a read or a write of each does. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "machine.h"

static void stray(machine *m, unsigned address)
{
    m->strays++;
    avr_saw(m, SAW_STRAY, "0x%02X", address);
}

static uint8_t take_read(avr_t *avr, avr_io_addr_t address, void *user)
{
    machine *m = user;
    const io_register *reg = &m->registers[address];
    if (reg->read) {
        m->at = avr->cycle;
        reg->read(m, reg->unit, address);
    } else if (!reg->name[0]) {
        stray(m, address);
    }
    return m->data[address];
}

static void take_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user)
{
    machine *m = user;
    const io_register *reg = &m->registers[address];
    const uint8_t old = m->data[address];
    const uint16_t opcode = word_at(m, avr->pc);
    /* On all but the first ATmegas, SBI and CBI write no other flag. */
    if (reg->flags && !m->chip->series->is_classic && avr_is_bit_write(opcode)) {
        value &= (uint8_t)(~reg->flags | 1U << (opcode & 7));
    }
    const unsigned kept = reg->read_only | (reg->flags & ~value);
    m->data[address] = (uint8_t)((value & ~(reg->flags | reg->read_only)) | (old & kept));
    m->at = avr->cycle;
    avr->run_cycle_count = 0;
    m->registers_written = true;
    if (reg->written) {
        reg->written(m, reg->unit, address, old, value);
    } else if (!reg->name[0]) {
        stray(m, address);
    } else if (reg->is_unmodelled && value != 0 && value != 0xFF) {
        avr_saw(m, SAW_UNMODELLED, "%s", reg->name);
    }
    if (!m->ports_written) {
        m->flags_changed = m->overrides_changed = true;
    }
}

/* A word is an address if it has two or three characters, and all are hexadecimal digits. A dash
 * removes the register that an earlier map gave. */
static void read_map(machine *m, const char *map)
{
    unsigned long address = 0;
    while (map && *map) {
        const size_t length = strcspn(map, " ");
        if (length <= 3 && strspn(map, "0123456789ABCDEF") == length) {
            address = strtoul(map, NULL, 16);
        } else {
            io_register *reg = &m->registers[address++];
            const size_t mark = !isalpha((unsigned char)*map);
            *reg = (io_register){.is_unmodelled = *map == '?'};
            memcpy(reg->name, map + mark, length - mark);
        }
        map += length + (map[length] == ' ');
    }
}

void avr_map_registers(machine *m)
{
    const avr_series *series = m->chip->series;
    avr_t *avr = m->avr;
    memset(m->registers, 0, sizeof m->registers);
    for (size_t i = 0; i < AVR_MAPS_MAX; i++) {
        read_map(m, series->map[i]);
    }
    read_map(m, m->chip->more);
    for (unsigned at = REGISTERS_START; at < REGISTERS_END && at < series->ram_start; at++) {
        if (at < R_SPL || at > R_SREG) {
            avr->io[AVR_DATA_TO_IO(at)].r.c = take_read;
            avr->io[AVR_DATA_TO_IO(at)].r.param = m;
            avr->io[AVR_DATA_TO_IO(at)].w.c = take_write;
            avr->io[AVR_DATA_TO_IO(at)].w.param = m;
        }
    }
}

void avr_on_write(machine *m, unsigned address,
                  void (*written)(machine *, void *, unsigned, uint8_t, uint8_t), void *unit)
{
    m->registers[address].written = written;
    m->registers[address].unit = unit;
}

void avr_on_read(machine *m, unsigned address, void (*read)(machine *, void *, unsigned),
                 void *unit)
{
    m->registers[address].read = read;
    m->registers[address].unit = unit;
}

unsigned avr_address_of(const machine *m, const char *name)
{
    for (unsigned address = REGISTERS_START; address < REGISTERS_END; address++) {
        if (strcmp(m->registers[address].name, name) == 0) {
            return address;
        }
    }
    return 0;
}
