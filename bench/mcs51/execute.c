/* What each instruction does. In the chart of opcodes, the high nibble is the row and the low one
 * the column. Columns 6 to F do one thing a row, to @R0, @R1 and R0 to R7. */
#include "inline.h"
#include "mcs51/core.h"

typedef struct {
    uint8_t opcode;
    uint8_t first; /* the bytes after it */
    uint8_t second;
    uint16_t next;
    uint64_t limit;
} instruction;

static ALWAYS_INLINE uint8_t load(mcs51 *m, uint8_t address, uint8_t pins)
{
    if (address < FIRST_SFR) {
        return m->ram[address];
    }
    return address == ACC ? m->sfr[ACC] : lcdbi_mcs51_read(m, address, pins);
}

static ALWAYS_INLINE uint8_t get(mcs51 *m, uint8_t address)
{
    return load(m, address, 0xFF);
}

/* For a read-modify-write, which takes a port's latch and not its pins. */
static ALWAYS_INLINE uint8_t get_latch(mcs51 *m, uint8_t address)
{
    return load(m, address, 0);
}

static ALWAYS_INLINE void put(mcs51 *m, uint8_t address, unsigned value)
{
    if (address < FIRST_SFR) {
        m->ram[address] = (uint8_t)value;
    } else {
        lcdbi_mcs51_write(m, address, (uint8_t)value);
    }
}

static ALWAYS_INLINE bool get_bit(mcs51 *m, uint8_t bit)
{
    return load(m, byte_of_bit(bit), mask_of_bit(bit)) & mask_of_bit(bit);
}

static ALWAYS_INLINE bool get_latch_bit(mcs51 *m, uint8_t bit)
{
    return get_latch(m, byte_of_bit(bit)) & mask_of_bit(bit);
}

static void put_bit(mcs51 *m, uint8_t bit, bool value)
{
    put(m, byte_of_bit(bit), with_bits(get_latch(m, byte_of_bit(bit)), mask_of_bit(bit), value));
}

static ALWAYS_INLINE unsigned carry(const mcs51 *m)
{
    return m->sfr[PSW] >> 7;
}

static ALWAYS_INLINE void set_carry(mcs51 *m, bool value)
{
    m->sfr[PSW] = with_bits(m->sfr[PSW], PSW_CY, value);
}

/* Bit n of `carries` is the carry or the borrow into bit n. */
static ALWAYS_INLINE void set_sum(mcs51 *m, unsigned operand, unsigned sum)
{
    const unsigned carries = m->sfr[ACC] ^ operand ^ sum;
    m->sfr[ACC] = (uint8_t)sum;
    m->sfr[PSW] =
        (uint8_t)((m->sfr[PSW] & ~(unsigned)(PSW_CY | PSW_AC | PSW_OV)) | (carries >> 1 & PSW_CY) |
                  (carries << 2 & PSW_AC) | ((carries >> 6 ^ carries >> 5) & PSW_OV));
}

static ALWAYS_INLINE void add(mcs51 *m, unsigned operand, unsigned carry_in)
{
    set_sum(m, operand, m->sfr[ACC] + operand + carry_in);
}

static ALWAYS_INLINE void subtract(mcs51 *m, unsigned operand)
{
    set_sum(m, operand, m->sfr[ACC] - operand - carry(m));
}

static void set_product(mcs51 *m, unsigned a, unsigned b, bool overflow)
{
    m->sfr[ACC] = (uint8_t)a;
    m->sfr[B] = (uint8_t)b;
    m->sfr[PSW] = with_bits(m->sfr[PSW] & (uint8_t)~PSW_CY, PSW_OV, overflow);
}

static void multiply(mcs51 *m)
{
    const unsigned product = (unsigned)m->sfr[ACC] * m->sfr[B];
    set_product(m, product, product >> 8, product > 0xFF);
}

static void divide(mcs51 *m)
{
    const unsigned a = m->sfr[ACC];
    const unsigned b = m->sfr[B];
    set_product(m, b ? a / b : a, b ? a % b : b, b == 0);
}

static void adjust_decimal(mcs51 *m)
{
    unsigned value = m->sfr[ACC];
    if ((value & 0x0F) > 9 || (m->sfr[PSW] & PSW_AC)) {
        value += 0x06;
    }
    if (value > 0x9F || carry(m)) {
        value += 0x60;
    }
    m->sfr[ACC] = (uint8_t)value;
    set_carry(m, carry(m) || value > 0xFF);
}

static ALWAYS_INLINE uint8_t *pointer_bytes(mcs51 *m)
{
    return &m->sfr[m->sfr[AUXR1] & AUXR1_DPS ? DP1L : DPL];
}

static ALWAYS_INLINE uint16_t dptr(mcs51 *m)
{
    return (uint16_t)(pointer_bytes(m)[1] << 8 | pointer_bytes(m)[0]);
}

static ALWAYS_INLINE void set_dptr(mcs51 *m, unsigned value)
{
    uint8_t *bytes = pointer_bytes(m);
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

static ALWAYS_INLINE uint8_t *reg(mcs51 *m, unsigned number)
{
    return &m->ram[(m->sfr[PSW] & PSW_BANK) | number];
}

static uint8_t *external(mcs51 *m, uint8_t opcode)
{
    const uint16_t address =
        (uint16_t)(opcode & 2 ? m->sfr[P2] << 8 | *reg(m, opcode & 1) : dptr(m));
    lcdbi_mcs51_saw_movx(m, address, opcode & 0x10);
    return &m->external_ram[address];
}

static ALWAYS_INLINE void branch(instruction *i, bool taken, uint8_t offset)
{
    if (taken) {
        i->next = (uint16_t)(i->next + (int8_t)offset);
    }
}

static ALWAYS_INLINE void compare(mcs51 *m, instruction *i, uint8_t left, uint8_t right)
{
    set_carry(m, left < right);
    branch(i, left != right, i->second);
}

/* An instruction of two cycles that jumps to itself is done many times at once, up to `most`. The
 * last turn before the limit is left, since it may see what falls due there. */
static ALWAYS_INLINE uint64_t repeat(mcs51 *m, const instruction *i, uint64_t most)
{
    if (i->next != m->last_pc || m->attention || m->cycle == i->limit) {
        return 0;
    }
    const uint64_t turns = lcdb_earlier((i->limit - m->cycle - 1) / 2, most);
    m->cycle += 2 * turns;
    return turns;
}

static ALWAYS_INLINE void jump_or_wait(mcs51 *m, instruction *i, bool taken, uint8_t offset)
{
    branch(i, taken, offset);
    repeat(m, i, UINT64_MAX);
}

static ALWAYS_INLINE void count_down(mcs51 *m, instruction *i, uint8_t *counter, uint8_t offset)
{
    if (--*counter) {
        branch(i, true, offset);
        *counter = (uint8_t)(*counter - repeat(m, i, *counter - 1U));
    }
}

static ALWAYS_INLINE void count_down_register(mcs51 *m, instruction *i)
{
    const uint8_t value = (uint8_t)(get_latch(m, i->first) - 1);
    put(m, i->first, value);
    branch(i, value != 0, i->second);
}

static ALWAYS_INLINE void exchange(uint8_t *a, uint8_t *b, unsigned mask)
{
    const uint8_t difference = (uint8_t)((*a ^ *b) & mask);
    *a ^= difference;
    *b ^= difference;
}

static void exchange_direct(mcs51 *m, uint8_t address)
{
    const uint8_t value = get(m, address);
    put(m, address, m->sfr[ACC]);
    m->sfr[ACC] = value;
}

static ALWAYS_INLINE void jump(mcs51 *m, instruction *i, unsigned target, bool is_call)
{
    if (is_call) {
        lcdbi_mcs51_call(m, i->next, false);
    }
    i->next = (uint16_t)target;
}

static void crash(mcs51 *m)
{
    lcdbi_mcs51_saw(m, SAW_RESERVED_OPCODE, 0);
    m->state = LCDB_CPU_CRASHED;
    m->attention = true;
}

/* clang-format off */
static ALWAYS_INLINE void operate_on_ram(mcs51 *m, instruction *i, uint8_t *cell)
{
    uint8_t *const a = &m->sfr[ACC];
    switch (i->opcode >> 4) {
    case 0x0: ++*cell; break;
    case 0x1: --*cell; break;
    case 0x2: add(m, *cell, 0); break;
    case 0x3: add(m, *cell, carry(m)); break;
    case 0x4: *a |= *cell; break;
    case 0x5: *a &= *cell; break;
    case 0x6: *a ^= *cell; break;
    case 0x7: *cell = i->first; break;
    case 0x8: put(m, i->first, *cell); break;
    case 0x9: subtract(m, *cell); break;
    case 0xA: *cell = get(m, i->first); break;
    case 0xB: compare(m, i, *cell, i->first); break;
    case 0xC: exchange(a, cell, 0xFF); break;
    case 0xD: i->opcode & 8 ? count_down(m, i, cell, i->first) : exchange(a, cell, 0x0F); break;
    case 0xE: *a = *cell; break;
    default: *cell = *a; break;
    }
}

static ALWAYS_INLINE void operate(mcs51 *m, instruction *i)
{
    const uint8_t a = m->sfr[ACC];
    const uint8_t x = i->first;
    const uint8_t y = i->second;
    uint8_t *const acc = &m->sfr[ACC];
    switch (i->opcode) {
    case 0x00: break;
    case 0x10: if (get_latch_bit(m, x)) { put_bit(m, x, false); branch(i, true, y); } break;
    case 0x20: jump_or_wait(m, i, get_bit(m, x), y); break;
    case 0x30: jump_or_wait(m, i, !get_bit(m, x), y); break;
    case 0x40: branch(i, carry(m), x); break;
    case 0x50: branch(i, !carry(m), x); break;
    case 0x60: branch(i, a == 0, x); break;
    case 0x70: branch(i, a != 0, x); break;
    case 0x80: jump_or_wait(m, i, true, x); break;
    case 0x90: set_dptr(m, (unsigned)x << 8 | y); break;
    case 0xA0: set_carry(m, !get_bit(m, x) || carry(m)); break;
    case 0xB0: set_carry(m, !get_bit(m, x) && carry(m)); break;
    case 0xC0: lcdbi_mcs51_push(m, x == SP ? (uint8_t)(m->sfr[SP] + 1) : get(m, x)); break;
    case 0xD0: put(m, x, lcdbi_mcs51_pop(m)); break;
    case 0xE0: case 0xE2: case 0xE3: *acc = *external(m, i->opcode); break;
    case 0xF0: case 0xF2: case 0xF3: *external(m, i->opcode) = a; break;

    case 0x02: case 0x12: jump(m, i, (unsigned)x << 8 | y, i->opcode & 0x10); break;
    case 0x22: case 0x32: i->next = lcdbi_mcs51_return(m, i->opcode & 0x10); break;
    case 0x42: put(m, x, get_latch(m, x) | a); break;
    case 0x52: put(m, x, get_latch(m, x) & a); break;
    case 0x62: put(m, x, get_latch(m, x) ^ a); break;
    case 0x72: set_carry(m, get_bit(m, x) || carry(m)); break;
    case 0x82: set_carry(m, get_bit(m, x) && carry(m)); break;
    case 0x92: put_bit(m, x, carry(m)); break;
    case 0xA2: set_carry(m, get_bit(m, x)); break;
    case 0xB2: put_bit(m, x, !get_latch_bit(m, x)); break;
    case 0xC2: put_bit(m, x, false); break;
    case 0xD2: put_bit(m, x, true); break;

    case 0x03: *acc = (uint8_t)(a >> 1 | a << 7); break;
    case 0x13: *acc = (uint8_t)(a >> 1 | carry(m) << 7); set_carry(m, a & 1); break;
    case 0x23: *acc = (uint8_t)(a << 1 | a >> 7); break;
    case 0x33: *acc = (uint8_t)((unsigned)a << 1 | carry(m)); set_carry(m, a >> 7); break;
    case 0x43: put(m, x, get_latch(m, x) | y); break;
    case 0x53: put(m, x, get_latch(m, x) & y); break;
    case 0x63: put(m, x, get_latch(m, x) ^ y); break;
    case 0x73: jump(m, i, (unsigned)dptr(m) + a, false); break;
    case 0x83: *acc = m->code[(uint16_t)(i->next + a)]; break;
    case 0x93: *acc = m->code[(uint16_t)(dptr(m) + a)]; break;
    case 0xA3: set_dptr(m, dptr(m) + 1U); break;
    case 0xB3: set_carry(m, !carry(m)); break;
    case 0xC3: set_carry(m, false); break;
    case 0xD3: set_carry(m, true); break;

    case 0x04: ++*acc; break;
    case 0x14: --*acc; break;
    case 0x24: add(m, x, 0); break;
    case 0x34: add(m, x, carry(m)); break;
    case 0x44: *acc = a | x; break;
    case 0x54: *acc = a & x; break;
    case 0x64: *acc = a ^ x; break;
    case 0x74: *acc = x; break;
    case 0x84: divide(m); break;
    case 0x94: subtract(m, x); break;
    case 0xA4: multiply(m); break;
    case 0xB4: compare(m, i, a, x); break;
    case 0xC4: *acc = (uint8_t)(a << 4 | a >> 4); break;
    case 0xD4: adjust_decimal(m); break;
    case 0xE4: *acc = 0; break;
    case 0xF4: *acc = (uint8_t)~a; break;

    case 0x05: put(m, x, get_latch(m, x) + 1U); break;
    case 0x15: put(m, x, get_latch(m, x) - 1U); break;
    case 0x25: add(m, get(m, x), 0); break;
    case 0x35: add(m, get(m, x), carry(m)); break;
    case 0x45: *acc = a | get(m, x); break;
    case 0x55: *acc = a & get(m, x); break;
    case 0x65: *acc = a ^ get(m, x); break;
    case 0x75: put(m, x, y); break;
    case 0x85: put(m, y, get(m, x)); break;
    case 0x95: subtract(m, get(m, x)); break;
    case 0xA5: crash(m); i->next = m->last_pc; break;
    case 0xB5: compare(m, i, a, get(m, x)); break;
    case 0xC5: exchange_direct(m, x); break;
    case 0xD5: x < FIRST_SFR ? count_down(m, i, &m->ram[x], y) : count_down_register(m, i); break;
    case 0xE5: *acc = get(m, x); break;
    case 0xF5: put(m, x, a); break;

    default: jump(m, i, page_target(i->opcode, x, i->next), i->opcode & 0x10); break;
    }
}
/* clang-format on */

bool lcdbi_mcs51_execute(mcs51 *m, uint64_t limit)
{
    uint16_t pc = m->pc;
    do {
        const uint8_t opcode = m->code[pc];
        const mcs51_opcode *info = &lcdbi_mcs51_opcodes[opcode];
        if (m->cycle + info->cycles > limit) {
            return false;
        }
        if (pc >= m->code_end) {
            lcdbi_mcs51_saw(m, SAW_END_OF_CODE, 0);
        }
        instruction i = {opcode, m->code[(uint16_t)(pc + 1)], m->code[(uint16_t)(pc + 2)],
                         (uint16_t)(pc + info->size), limit};
        m->cycle += info->cycles;
        m->last_pc = pc;
        m->announced = false;
        if (opcode & 8) {
            operate_on_ram(m, &i, reg(m, opcode & 7));
        } else if ((opcode & 6) == 6) {
            operate_on_ram(m, &i, indirect(m, *reg(m, opcode & 1)));
        } else {
            operate(m, &i);
        }
        m->pc = pc = i.next;
    } while (!m->attention);
    return true;
}
