/* The family's table, and its views of the chip's state. */
#include <stdio.h>
#include <string.h>

#include "avr.h"
#include "machine.h"

static lcdb_cpu_status status(const lcdb_processor *cpu)
{
    const machine *m = (const machine *)cpu;
    const lcdb_cpu_state state = cpu->now < m->options.reset_delay_ns ? LCDB_CPU_IN_RESET
                                 : m->has_crashed                     ? LCDB_CPU_CRASHED
                                 : m->s.is_asleep                     ? LCDB_CPU_ASLEEP
                                                                      : LCDB_CPU_RUNNING;
    return (lcdb_cpu_status){.state = state,
                             .pc = m->avr->pc,
                             .clock_hz = m->options.clock_hz >> m->clock_shift,
                             .clock_is_own = m->clock_is_own,
                             .cycles = m->avr->cycle - m->rested,
                             .watchdog_resets = m->watchdog_resets,
                             .strays = m->strays};
}

static bool is_bit(avr_regbit_t bit, unsigned address, uint8_t bits)
{
    return bit.reg == address && mask_of(bit) == bits;
}

/* The flags that programs wait for. */
static bool name_flag(const machine *m, unsigned address, lcdb_operand *operand)
{
    static const struct {
        const char *reg; /* without its digit, which the flag takes */
        uint8_t bit;
        const char *name;
    } flags[] = {{"UCSRA", 0x80, "RXC"},   {"UCSRA", 0x40, "TXC"},   {"UCSRA", 0x20, "UDRE"},
                 {"TWCR", 0x80, "TWINT"},  {"TWCR", 0x10, "TWSTO"},  {"SPSR", 0x80, "SPIF"},
                 {"ADCSRA", 0x40, "ADSC"}, {"ADCSRA", 0x10, "ADIF"}, {"ACSR", 0x20, "ACO"},
                 {"ACSR", 0x10, "ACI"},    {"USISR", 0x40, "USIOIF"}};
    const char *full = m->registers[address].name;
    const size_t digit = strcspn(full, "0123456789");
    char stem[sizeof m->registers[0].name];
    snprintf(stem, sizeof stem, "%.*s%s", (int)digit, full, full + digit + (full[digit] != '\0'));
    for (size_t i = 0; i < sizeof flags / sizeof flags[0]; i++) {
        if (flags[i].bit == operand->bits && strcmp(flags[i].reg, stem) == 0) {
            return snprintf(operand->name, LCDB_NAME_SIZE, "%s%.1s", flags[i].name, full + digit);
        }
    }
    for (const timer *t = m->s.timers; t < m->s.timers + m->s.timer_count; t++) {
        const char number = t->is->name;
        if (is_bit(t->is->overflow.raised, address, operand->bits)) {
            return snprintf(operand->name, LCDB_NAME_SIZE, "TOV%c", number);
        }
        if (is_bit(t->is->icr.raised, address, operand->bits)) {
            return snprintf(operand->name, LCDB_NAME_SIZE, "ICF%c", number);
        }
        for (int i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
            if (is_bit(t->is->comp[i].interrupt.raised, address, operand->bits)) {
                return snprintf(operand->name, LCDB_NAME_SIZE, "OCF%c%c", number,
                                t->is->comp[1].r_ocr ? 'A' + i : '\0');
            }
        }
    }
    return false;
}

static bool reads(const lcdb_processor *cpu, lcdb_operand *operand)
{
    const machine *m = (const machine *)cpu;
    uint8_t bits = 0;
    const unsigned address = avr_operand(m, &bits);
    if (address >= REGISTERS_END || !m->registers[address].name[0] ||
        (address >= R_SPL && address <= R_SREG) ||
        strncmp(m->registers[address].name, "GPIOR", 5) == 0) {
        return false;
    }
    *operand = (lcdb_operand){.value = avr_timers_peek(m, address), .bits = bits};
    for (unsigned i = 0; i < cpu->chip->port_count; i++) {
        const avr_ioport_t *is = m->s.ports[i].is;
        if (is && (address == is->r_port || address == is->r_ddr)) {
            return false; /* these hold only what the program has put there */
        }
        if (is && address == is->r_pin) {
            operand->is_port = true;
            operand->port = (uint8_t)i;
        }
    }
    operand->is_serial_input = m->s.uart_count > 0 && address == m->s.uarts[0].is->rxc.raised.reg;
    if (operand->is_port && __builtin_popcount(bits) == 1) {
        lcdb_pin_name(cpu->chip, LCDB_PIN(operand->port, __builtin_ctz(bits)), operand->name);
    } else if (!name_flag(m, address, operand)) {
        snprintf(operand->name, LCDB_NAME_SIZE, "%s", m->registers[address].name);
    }
    return true;
}

static uint8_t core_register(const machine *m, unsigned address)
{
    unsigned flags = 0;
    for (unsigned i = 0; address == R_SREG && i < 8; i++) {
        flags |= (unsigned)(m->avr->sreg[i] != 0) << i;
    }
    return address == R_SREG ? (uint8_t)flags : m->data[address];
}

static bool cell_at(const lcdb_processor *cpu, size_t index, lcdb_cell *cell)
{
    static const char *const core[] = {
        "r0",  "r1",  "r2",  "r3",  "r4",  "r5",  "r6",  "r7",  "r8",  "r9",  "r10", "r11",
        "r12", "r13", "r14", "r15", "r16", "r17", "r18", "r19", "r20", "r21", "r22", "r23",
        "r24", "r25", "r26", "r27", "r28", "r29", "r30", "r31", "SPL", "SPH", "SREG"};
    const machine *m = (const machine *)cpu;
    const size_t core_count = sizeof core / sizeof core[0];
    const size_t ram_start = m->chip->series->ram_start;
    const size_t ram_size = m->avr->ramend + 1U - ram_start;
    if (index < core_count) {
        const unsigned address = (unsigned)(index < 32 ? index : R_SPL + index - 32);
        *cell = (lcdb_cell){LCDB_CELL_REGISTER, address, core[index], core_register(m, address)};
        return true;
    }
    index -= core_count;
    if (index < m->named_count) {
        const unsigned address = m->named[index];
        *cell = (lcdb_cell){LCDB_CELL_PERIPHERAL, address, m->registers[address].name,
                            avr_timers_peek(m, address)};
        return true;
    }
    index -= m->named_count;
    if (index < ram_size) {
        *cell = (lcdb_cell){LCDB_CELL_RAM, (uint32_t)(ram_start + index), NULL,
                            m->data[ram_start + index]};
        return true;
    }
    index -= ram_size;
    if (index < m->s.eeprom->size) {
        *cell = (lcdb_cell){LCDB_CELL_EEPROM, (uint32_t)index, NULL, m->s.eeprom->eeprom[index]};
        return true;
    }
    return false;
}

const lcdb_family avr_family = {.name = "avr",
                                .size = sizeof(machine),
                                .chip_at = avr_chip_at,
                                .find = avr_find_chip,
                                .alias = avr_alias,
                                .open = avr_open,
                                .close = avr_close,
                                .run = avr_run_until,
                                .sense = avr_sense,
                                .status = status,
                                .calls = avr_calls,
                                .disassemble = avr_disassemble,
                                .reads = reads,
                                .cell_at = cell_at,
                                .hints = avr_hints};
