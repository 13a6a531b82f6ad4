/* What the 8051's files share.
 *
 * Cycles are machine cycles since the board's reset ended. Nothing is done cycle by cycle: the
 * timers catch up when the program looks at them, and `lcdbi_mcs51_plan` works out when something
 * will next happen by itself. */
#ifndef LCDBENCH_MCS51_CORE_H
#define LCDBENCH_MCS51_CORE_H

#include "circuit/shifters.h"
#include "mcs51/mcs51.h"
#include "mcs51/registers.h"

#define NO_CYCLE UINT64_MAX

enum {
    CLOCKS_PER_CYCLE = 12,
    ADDRESSES = 0x10000,
    PORTS = 4
};

/* In the order of their vectors, and of their bits in IE and IP. */
enum {
    SOURCE_INT0,
    SOURCE_TIMER0,
    SOURCE_INT1,
    SOURCE_TIMER1,
    SOURCE_SERIAL,
    SOURCE_TIMER2,
    SOURCES
};

typedef struct {
    lcdb_chip chip;
    uint32_t code_size;
    bool is_s52; /* it has the upper RAM, timer 2, the watchdog and the second data pointer */
} mcs51_chip;

/* What may become a hint, the gravest first. */
typedef enum {
    SAW_RESERVED_OPCODE,
    SAW_NO_HANDLER,
    SAW_END_OF_CODE,
    SAW_RET_FROM_INTERRUPT,
    SAW_WATCHDOG,
    SAW_MISSING_RAM,
    SAW_UNKNOWN_REGISTER,
    SAW_BUS_OUTPUT,
    SAW_BUS_INPUT,
    SAW_COMPARATOR,
    SAW_BAUD_FROM_PIN,
    SAW_RXD_WAVEFORM,
    SAW_LATCH_LOW,
    SAW_SBUF_OVERWRITTEN,
    SIGHTS
} mcs51_sight;

typedef struct {
    lcdb_serial far_end;
    lcdb_uart_shifter tx;
    uint8_t tx_bits_left; /* before the stop bit */
    uint8_t tx_byte;
    bool tx_waiting; /* for the stop bit before it to end, or for a baud clock */
    lcdb_ns rx_due;
    int rx_byte; /* on its way, or -1 */
    bool rx_unread;

    /* Mode 0. */
    lcdb_ns shift_due;
    uint64_t shift_start;
    uint8_t shift_step;
    uint8_t shift_byte;
    bool shifts_in;
} mcs51_serial;

typedef struct {
    lcdb_processor cpu;
    const mcs51_chip *chip;
    lcdb_reporter reporter;
    uint32_t clock_hz;
    lcdb_ns origin; /* of cycle 0 */

    lcdb_cpu_state state;
    uint16_t pc;
    uint16_t last_pc;
    uint64_t cycle;  /* at which the last instruction ended; while one executes, its own end */
    uint64_t rested; /* of those cycles, the ones asleep or in reset */
    bool attention;  /* stop executing after this instruction */
    bool announced;  /* LCDB_STOP_STEP was given for the instruction at pc */
    uint8_t ram[256];
    uint8_t sfr[256]; /* by address, so the lower half is unused; a port's is its latch */
    uint8_t nowhere;  /* stands for RAM that the chip lacks */

    uint64_t due; /* the earliest of the cycles below */
    lcdb_ns due_ns;
    uint64_t overflow_due;
    uint64_t sample_due;
    uint64_t watchdog_due;
    uint64_t wake_due;

    uint8_t pulled_low[PORTS]; /* by a peripheral */
    uint16_t changed;
    uint8_t sampled; /* INT0, INT1, T0 and T1 at their bits of P3; T2 and T2EX at theirs of P1 */
    bool rxd_held_low;

    uint64_t counted; /* the cycle that the timers have reached */
    bool watchdog_on;
    uint32_t watchdog_count;

    uint8_t requests; /* sets of sources */
    uint8_t candidates;
    uint64_t ready[SOURCES]; /* the first cycle at which a request can be answered */
    uint8_t in_service;      /* bit 0 for low priority, and bit 1 for high */
    bool poll_held;          /* by RETI, or by a write to IE or IP */
    unsigned answering;      /* the source whose call comes next, or SOURCES */

    /* For each byte of RAM that holds the top of a return address, the call that put it there. */
    struct {
        uint16_t call;
        bool live;
        bool is_interrupt;
    } frame[256];
    uint8_t stack_base;
    bool stack_moved;

    mcs51_serial serial;

    uint64_t watchdog_resets;
    uint32_t strays;
    struct {
        bool seen;
        uint16_t address;
        uint16_t detail;
    } sight[SIGHTS];

    uint32_t code_end;
    uint8_t given[ADDRESSES / 8];
    uint8_t code[ADDRESSES];
    uint8_t external_ram[ADDRESSES];
    uint8_t external_use[ADDRESSES]; /* for the hints */
} mcs51;

static inline bool has_code_at(const mcs51 *m, uint16_t address)
{
    return m->given[address / 8] >> address % 8 & 1;
}

static inline bool is_port(unsigned address)
{
    return (address & 0xCF) == P0;
}

static inline unsigned port_at(unsigned address)
{
    return address >> 4 & 3;
}

static inline uint8_t byte_of_bit(uint8_t bit)
{
    return bit < FIRST_SFR ? (uint8_t)(0x20 + bit / 8) : bit & 0xF8;
}

static inline uint8_t mask_of_bit(uint8_t bit)
{
    return (uint8_t)(1U << bit % 8);
}

static inline uint8_t with_bits(uint8_t byte, unsigned mask, bool set)
{
    return (uint8_t)(set ? byte | mask : byte & ~mask);
}

/* Where an AJMP or an ACALL goes: within the 2 KB that hold the next instruction. */
static inline uint16_t page_target(uint8_t opcode, uint8_t operand, uint16_t next)
{
    return (uint16_t)((next & 0xF800) | (opcode & 0xE0) << 3 | operand);
}

/* run.c */
lcdb_ns lcdbi_mcs51_time_of(const mcs51 *m, uint64_t clocks);
lcdb_ns lcdbi_mcs51_span_of(const mcs51 *m, uint64_t clocks);
uint64_t lcdbi_mcs51_cycle_at(const mcs51 *m, lcdb_ns time);
void lcdbi_mcs51_reset(mcs51 *m, uint64_t until_cycle);
void lcdbi_mcs51_catch_up(mcs51 *m, uint64_t cycle);
/* After any change to the peripherals. A new request can be answered from cycle `ready`. */
void lcdbi_mcs51_plan(mcs51 *m, uint64_t ready);
lcdb_stop lcdbi_mcs51_run(lcdb_processor *cpu, lcdb_ns until);

static inline lcdb_ns time_of_cycle(const mcs51 *m, uint64_t cycle)
{
    return lcdbi_mcs51_time_of(m, cycle * CLOCKS_PER_CYCLE);
}

/* execute.c: the instructions that end by cycle `limit`. True if one asked for attention. */
bool lcdbi_mcs51_execute(mcs51 *m, uint64_t limit);

/* opcodes.c */
typedef struct {
    const char *text;
    uint8_t size;
    uint8_t cycles;
    uint8_t flow; /* an lcdb_flow */
} mcs51_opcode;

extern const mcs51_opcode lcdbi_mcs51_opcodes[256];
lcdb_instruction lcdbi_mcs51_disassemble(const lcdb_processor *cpu, uint32_t address);
bool lcdbi_mcs51_reads(const lcdb_processor *cpu, lcdb_operand *operand);

/* registers.c. `pins` are the bits wanted from a port's pins; with none, it gives the latch. */
uint8_t lcdbi_mcs51_read(mcs51 *m, uint8_t address, uint8_t pins);
void lcdbi_mcs51_write(mcs51 *m, uint8_t address, uint8_t value);
uint8_t lcdbi_mcs51_peek(const mcs51 *m, uint8_t address);
bool lcdbi_mcs51_is_peripheral(const mcs51 *m, uint8_t address);
const char *lcdbi_mcs51_byte_name(const mcs51 *m, uint8_t address, char name[LCDB_NAME_SIZE]);
const char *lcdbi_mcs51_bit_name(const mcs51 *m, uint8_t bit, char name[LCDB_NAME_SIZE]);
bool lcdbi_mcs51_cell_at(const lcdb_processor *cpu, size_t index, lcdb_cell *cell);

/* stack.c */
void lcdbi_mcs51_push(mcs51 *m, uint8_t value);
uint8_t lcdbi_mcs51_pop(mcs51 *m);
void lcdbi_mcs51_call(mcs51 *m, uint16_t return_address, bool is_interrupt);
uint16_t lcdbi_mcs51_return(mcs51 *m, bool from_interrupt);
void lcdbi_mcs51_move_stack(mcs51 *m, uint8_t sp);
size_t lcdbi_mcs51_calls(const lcdb_processor *cpu, uint32_t addresses[], size_t most);

/* ports.c */
void lcdbi_mcs51_drive(mcs51 *m, unsigned port, uint64_t cycle);
void lcdbi_mcs51_pull_low(mcs51 *m, unsigned port, uint8_t pins, bool low, uint64_t cycle);
uint8_t lcdbi_mcs51_pins(const mcs51 *m, unsigned port);
uint8_t lcdbi_mcs51_read_pins(mcs51 *m, unsigned port, uint8_t wanted);
uint8_t lcdbi_mcs51_control_pins(const mcs51 *m);
void lcdbi_mcs51_sense(lcdb_processor *cpu, unsigned port);

/* timers.c */
void lcdbi_mcs51_count_to(mcs51 *m, uint64_t cycle);
void lcdbi_mcs51_count_edges(mcs51 *m, uint8_t fallen);
void lcdbi_mcs51_plan_timers(mcs51 *m);
uint8_t lcdbi_mcs51_peek_timer(const mcs51 *m, uint8_t address);
/* Between the overflows of timer 1 or 2, or 0 unless it is counting the clock. */
uint32_t lcdbi_mcs51_overflow_clocks(const mcs51 *m, unsigned number);

/* interrupts.c */
void lcdbi_mcs51_sense_interrupts(mcs51 *m, uint8_t fallen);
void lcdbi_mcs51_plan_interrupts(mcs51 *m, uint64_t ready);
void lcdbi_mcs51_poll(mcs51 *m);
bool lcdbi_mcs51_answer(mcs51 *m, uint64_t limit);
void lcdbi_mcs51_end_interrupt(mcs51 *m);

/* serial.c */
void lcdbi_mcs51_reset_serial(mcs51 *m);
void lcdbi_mcs51_send(mcs51 *m, uint8_t byte);
void lcdbi_mcs51_take_byte(mcs51 *m);
void lcdbi_mcs51_step_serial(mcs51 *m, lcdb_ns now);
/* `clock` is T2CON_TCLK or T2CON_RCLK. 0 if that direction has no baud clock. */
lcdb_ns lcdbi_mcs51_frame_ns(const mcs51 *m, uint8_t clock);

/* hints.c. It keeps the first of each sight, with the last instruction's address. */
void lcdbi_mcs51_saw(mcs51 *m, mcs51_sight sight, unsigned detail);
void lcdbi_mcs51_saw_movx(mcs51 *m, uint16_t address, bool writes);
size_t lcdbi_mcs51_hints(const lcdb_processor *cpu, lcdb_hint hints[LCDB_HINTS_MAX]);

/* The byte of RAM that @R0, @R1 or SP points to. */
static inline uint8_t *indirect(mcs51 *m, uint8_t address)
{
    if (address < FIRST_SFR || m->chip->is_s52) {
        return &m->ram[address];
    }
    /* SDCC's start-up clears 256 bytes on any chip, by MOV @R0,A. That does no harm. */
    if (m->code[m->last_pc] != 0xF6 || m->sfr[ACC] != 0) {
        m->strays++;
        lcdbi_mcs51_saw(m, SAW_MISSING_RAM, address);
    }
    m->nowhere = 0xFF;
    return &m->nowhere;
}

#endif
