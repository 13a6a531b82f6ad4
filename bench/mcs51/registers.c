/* The special function registers: their names, and what reading or writing one sets off. */
#include "mcs51/core.h"

#include <stdio.h>

typedef enum {
    MISSING,
    CORE,
    PORT,
    PERIPHERAL
} register_kind;

#define ROW(name, kind)     [name] = {#name, kind, false}
#define S52_ROW(name, kind) [name] = {#name, kind, true}

static const struct {
    const char *name;
    register_kind kind;
    bool only_s52;
} registers[256] = {
    ROW(ACC, CORE),
    ROW(B, CORE),
    ROW(PSW, CORE),
    ROW(SP, CORE),
    ROW(DPL, CORE),
    ROW(DPH, CORE),
    S52_ROW(DP1L, CORE),
    S52_ROW(DP1H, CORE),
    ROW(P0, PORT),
    ROW(P1, PORT),
    ROW(P2, PORT),
    ROW(P3, PORT),
    ROW(PCON, PERIPHERAL),
    ROW(TCON, PERIPHERAL),
    ROW(TMOD, PERIPHERAL),
    ROW(TL0, PERIPHERAL),
    ROW(TL1, PERIPHERAL),
    ROW(TH0, PERIPHERAL),
    ROW(TH1, PERIPHERAL),
    ROW(SCON, PERIPHERAL),
    ROW(SBUF, PERIPHERAL),
    ROW(IE, PERIPHERAL),
    ROW(IP, PERIPHERAL),
    S52_ROW(AUXR, PERIPHERAL),
    S52_ROW(AUXR1, PERIPHERAL),
    S52_ROW(WDTRST, PERIPHERAL),
    S52_ROW(T2CON, PERIPHERAL),
    S52_ROW(T2MOD, PERIPHERAL),
    S52_ROW(RCAP2L, PERIPHERAL),
    S52_ROW(RCAP2H, PERIPHERAL),
    S52_ROW(TL2, PERIPHERAL),
    S52_ROW(TH2, PERIPHERAL),
};

static const struct {
    uint8_t address;
    const char *bit[8];
} bit_names[] = {
    {TCON, {"IT0", "IE0", "IT1", "IE1", "TR0", "TF0", "TR1", "TF1"}},
    {SCON, {"RI", "TI", "RB8", "TB8", "REN", "SM2", "SM1", "SM0"}},
    {IE, {"EX0", "ET0", "EX1", "ET1", "ES", "ET2", NULL, "EA"}},
    {IP, {"PX0", "PT0", "PX1", "PT1", "PS", "PT2"}},
    {T2CON, {"CP_RL2", "C_T2", "TR2", "EXEN2", "TCLK", "RCLK", "EXF2", "TF2"}},
    {PSW, {"P", NULL, "OV", "RS0", "RS1", "F0", "AC", "CY"}},
};

static register_kind kind_of(const mcs51 *m, uint8_t address)
{
    return registers[address].only_s52 && !m->chip->is_s52 ? MISSING : registers[address].kind;
}

bool lcdbi_mcs51_is_peripheral(const mcs51 *m, uint8_t address)
{
    return address >= FIRST_SFR && kind_of(m, address) != CORE;
}

const char *lcdbi_mcs51_byte_name(const mcs51 *m, uint8_t address, char name[LCDB_NAME_SIZE])
{
    if (kind_of(m, address) == MISSING) {
        snprintf(name, LCDB_NAME_SIZE, "0x%02x", address);
    } else {
        snprintf(name, LCDB_NAME_SIZE, "%s", registers[address].name);
    }
    return name;
}

const char *lcdbi_mcs51_bit_name(const mcs51 *m, uint8_t bit, char name[LCDB_NAME_SIZE])
{
    char byte[LCDB_NAME_SIZE];
    snprintf(name, LCDB_NAME_SIZE, "%.8s.%d", lcdbi_mcs51_byte_name(m, byte_of_bit(bit), byte),
             bit % 8);
    for (size_t i = 0; i < sizeof bit_names / sizeof bit_names[0]; i++) {
        if (bit_names[i].address == byte_of_bit(bit) && bit_names[i].bit[bit % 8]) {
            snprintf(name, LCDB_NAME_SIZE, "%s", bit_names[i].bit[bit % 8]);
        }
    }
    return name;
}

static uint8_t core_value(const mcs51 *m, uint8_t address)
{
    if (address != PSW) {
        return m->sfr[address];
    }
    const unsigned nibble = (m->sfr[ACC] ^ m->sfr[ACC] >> 4) & 0x0F;
    return with_bits(m->sfr[PSW], PSW_P, 0x6996 >> nibble & 1);
}

uint8_t lcdbi_mcs51_peek(const mcs51 *m, uint8_t address)
{
    return address == PSW ? core_value(m, address) : lcdbi_mcs51_peek_timer(m, address);
}

static void stray(mcs51 *m, uint8_t address)
{
    m->strays++;
    lcdbi_mcs51_saw(m, SAW_UNKNOWN_REGISTER, address);
}

uint8_t lcdbi_mcs51_read(mcs51 *m, uint8_t address, uint8_t pins)
{
    switch (kind_of(m, address)) {
    case CORE:
        return core_value(m, address);
    case PORT:
        return pins ? lcdbi_mcs51_read_pins(m, port_at(address), pins) : m->sfr[address];
    case PERIPHERAL:
        lcdbi_mcs51_catch_up(m, m->cycle);
        if (address == SBUF) {
            lcdbi_mcs51_take_byte(m);
        }
        return m->sfr[address];
    default:
        stray(m, address);
        return 0;
    }
}

static void write_peripheral(mcs51 *m, uint8_t address, uint8_t value)
{
    lcdbi_mcs51_catch_up(m, m->cycle);
    if (address == WDTRST && m->sfr[WDTRST] == 0x1E && value == 0xE1) {
        m->watchdog_on = true;
        m->watchdog_count = 0;
    }
    if (address == SBUF) {
        lcdbi_mcs51_send(m, value);
    } else {
        m->sfr[address] = value;
    }
    if (address == PCON && (value & (PCON_IDL | PCON_PD))) {
        m->state = LCDB_CPU_ASLEEP;
    }
    m->poll_held = address == IE || address == IP;
    lcdbi_mcs51_sense_interrupts(m, 0);
    lcdbi_mcs51_step_serial(m, time_of_cycle(m, m->cycle));
    /* A flag that the program sets is sampled in the next cycle, and polled in the one after. */
    lcdbi_mcs51_plan(m, m->cycle + 2);
}

void lcdbi_mcs51_write(mcs51 *m, uint8_t address, uint8_t value)
{
    switch (kind_of(m, address)) {
    case CORE:
        if (address == SP) {
            lcdbi_mcs51_move_stack(m, value);
        }
        m->sfr[address] = value;
        break;
    case PORT:
        if (m->cycle >= m->sample_due) {
            lcdbi_mcs51_catch_up(m, m->cycle);
        }
        m->sfr[address] = value;
        lcdbi_mcs51_drive(m, port_at(address), m->cycle);
        break;
    case PERIPHERAL:
        write_peripheral(m, address, value);
        break;
    default:
        stray(m, address);
    }
}

/* R0 to R7 of the bank in use, then the chip's registers, and then its RAM. */
bool lcdbi_mcs51_cell_at(const lcdb_processor *cpu, size_t index, lcdb_cell *cell)
{
    static const char *const names[] = {"R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7"};
    const mcs51 *m = (const mcs51 *)cpu;
    if (index < 8) {
        *cell = (lcdb_cell){LCDB_CELL_REGISTER, LCDB_NO_ADDRESS, names[index],
                            m->ram[(m->sfr[PSW] & PSW_BANK) | index]};
        return true;
    }
    index -= 8;
    for (unsigned address = FIRST_SFR; address <= 0xFF; address++) {
        const register_kind kind = kind_of(m, (uint8_t)address);
        if (kind != MISSING && index-- == 0) {
            *cell = (lcdb_cell){kind == CORE ? LCDB_CELL_REGISTER : LCDB_CELL_PERIPHERAL, address,
                                registers[address].name, lcdbi_mcs51_peek(m, (uint8_t)address)};
            return true;
        }
    }
    if (index >= (m->chip->is_s52 ? sizeof m->ram : FIRST_SFR)) {
        return false;
    }
    *cell = (lcdb_cell){LCDB_CELL_RAM, (uint32_t)index, NULL, m->ram[index]};
    return true;
}
