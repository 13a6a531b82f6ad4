/* The inside of an AVR. Time is counted in the core's cycles. A peripheral takes its addresses from
 * simavr's declaration of it, and keeps its registers in simavr's data memory. */
#ifndef AVR_MACHINE_H
#define AVR_MACHINE_H

#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_flash.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_avr.h>
#include <sim_core.h>

#include "chips.h"
#include "circuit/shifters.h"

#define REGISTERS_START 0x20
#define REGISTERS_END   (REGISTERS_START + MAX_IOs - 1) /* simavr calls no handler from here on */
#define TIMERS_MAX      6
#define EVENTS_MAX      (TIMERS_MAX + AVR_UARTS_MAX + 6)
#define FRAMES_MAX      64
#define NEVER           LCDB_NEVER

typedef struct machine machine;

typedef struct {
    char name[8]; /* empty if the chip has nothing here */
    bool is_unmodelled;
    uint8_t flags; /* cleared by writing 1 */
    uint8_t read_only;
    /* Both may be NULL. `written` is called after the register has taken the value. */
    void (*written)(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value);
    void (*read)(machine *m, void *unit, unsigned address);
    void *unit;
} io_register;

typedef struct {
    uint64_t due;
    void (*happen)(machine *m, void *unit);
    void *unit;
} event;

typedef struct {
    const avr_ioport_t *is;
    uint8_t latch; /* PORTx and DDRx, once the instruction that writes them has ended */
    uint8_t direction;
    uint8_t watched; /* the pins whose edges may matter to an interrupt or a timer */
} port;

/* What the peripherals do to a port, in place of its own registers. */
typedef struct {
    uint8_t owned;
    uint8_t high;
    uint8_t output;
    uint8_t input;
} override;

typedef struct {
    avr_timer_t *is;
    event *next;
    uint64_t counted_to;
    uint8_t clock; /* the CS bits */
    uint8_t mode;
    uint16_t count;
    bool down;
    bool on_crystal;
    bool was_loaded; /* so the next tick matches nothing */
    lcdb_pin clock_pin;
    lcdb_pin capture_pin;
    uint16_t compare[AVR_TIMER_COMP_COUNT];
    uint16_t buffer[AVR_TIMER_COMP_COUNT];
    uint16_t capture;
    bool output[AVR_TIMER_COMP_COUNT];
} timer;

typedef struct {
    avr_uart_t *is;
    unsigned index;
    event *next_bit;
    lcdb_uart_shifter shifter;
    uint8_t format; /* UCSRC and UBRRH, which share an address on some chips */
    uint8_t rate_high;
    uint8_t sending;
    uint8_t waiting;
    uint8_t received;
    uint8_t vain_writes; /* of its pins, through their port */
} uart;

typedef struct {
    avr_twi_t *is;
    event *next;
    lcdb_i2c_shifter shifter;
    uint8_t doing;
    uint8_t status; /* as it was when TWINT last rose */
} twi;

typedef struct {
    avr_spi_t *is;
    event *next;
    uint8_t edges_left;
    uint8_t shift;
    bool mosi;
} spi;

typedef struct {
    avr_adc_t *is;
    event *done;
    bool is_warm;
    bool is_held; /* ADCL has been read, and ADCH not yet */
    uint16_t result;
} adc;

/* All that a reset clears. */
typedef struct {
    event events[EVENTS_MAX];
    unsigned event_count;
    port ports[LCDB_PORTS_MAX];
    override overrides[LCDB_PORTS_MAX];
    avr_extint_t *external;
    timer timers[TIMERS_MAX];
    unsigned timer_count;
    uart uarts[AVR_UARTS_MAX];
    unsigned uart_count;
    event *next_byte; /* of the first USART's receiver */
    int arriving;
    twi twi;
    spi spi;
    adc adc;
    avr_eeprom_t *eeprom;
    event *eeprom_done;
    uint64_t eeprom_open_until;
    avr_watchdog_t *watchdog;
    event *watchdog_due;
    uint64_t watchdog_fed;
    uint64_t watchdog_open_until;
    uint64_t prescaler_open_until;

    bool is_asleep;
    bool clocks_stopped;  /* in a sleep deeper than idle */
    bool interrupts_wait; /* for one instruction, after SEI or RETI */
    struct {
        uint32_t site;
        uint16_t sp;
    } frames[FRAMES_MAX]; /* a ring */
    unsigned frame_top;
    unsigned frame_count;
} volatile_state;

/* In the order of the hints. */
typedef enum {
    SAW_TOO_LARGE,
    SAW_BAD_OPCODE,
    SAW_STACK_OUTSIDE,
    SAW_NO_HANDLER,
    SAW_UNMODELLED,
    SAW_STRAY,
    SAW_PAST_RAM,
    SAW_SERIAL_PIN,
    SAW_JTAG,
    SAW_COUNT
} sight;

struct machine {
    lcdb_processor cpu;
    const avr_chip *chip;
    lcdb_processor_options options;
    avr_t *avr;
    uint8_t *data;
    avr_io_t *declared; /* simavr's peripherals */
    avr_io_t listener;  /* which stands in their place, for WDR and SPM */
    io_register registers[REGISTERS_END];
    uint16_t named[REGISTERS_END]; /* the addresses of those that exist */
    unsigned named_count;
    volatile_state s;

    uint64_t at; /* the cycle of the instruction, the event or the input that is being handled */
    uint64_t next_due;
    lcdb_ns base_ns; /* the time of `base_cycle`, since which the clock has not changed */
    uint64_t base_cycle;
    unsigned clock_shift;
    unsigned first_shift; /* as the fuses choose */
    bool clock_is_own;
    lcdb_ns limit_ns; /* the last time that was asked for, and its cycle */
    uint64_t limit_cycle;

    avr_int_vector_t *pending;
    uint8_t vectors_taken[256 / 8];
    bool flags_changed; /* so `pending` is stale */
    bool overrides_changed;
    bool registers_written; /* by the instruction under way */
    uint16_t ports_written;
    bool is_executing;
    bool is_announced; /* the step to come */
    bool has_crashed;
    uint32_t last_pc;

    uint64_t rested; /* the cycles in which no instruction was executed */
    uint64_t watchdog_resets;
    uint32_t strays;
    bool jtag_is_off;
    struct {
        bool seen;
        uint32_t address;
        char subject[LCDB_NAME_SIZE];
    } sights[SAW_COUNT];
};

static inline unsigned field(const machine *m, avr_regbit_t bits)
{
    return bits.reg ? (unsigned)(m->data[bits.reg] >> bits.bit & bits.mask) : 0;
}

/* Single bits, the lowest first. */
static inline unsigned fields(const machine *m, const avr_regbit_t bits[], unsigned count)
{
    unsigned value = 0;
    for (unsigned i = 0; i < count; i++) {
        value |= field(m, bits[i]) << i;
    }
    return value;
}

static inline uint8_t mask_of(avr_regbit_t bits)
{
    return (uint8_t)(bits.mask << bits.bit);
}

static inline void set_field(machine *m, avr_regbit_t bits, unsigned value)
{
    if (bits.reg) {
        m->data[bits.reg] = (uint8_t)((m->data[bits.reg] & ~mask_of(bits)) | value << bits.bit);
        m->flags_changed = true;
    }
}

static inline unsigned bits_of(const machine *m, avr_bits bits)
{
    return m->data[bits.address] & bits.mask;
}

static inline uint16_t word_at(const machine *m, uint32_t address)
{
    const uint8_t *bytes = m->avr->flash + (address & m->avr->flashend & ~1U);
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline uint16_t stack_pointer(const machine *m)
{
    return (uint16_t)(m->data[R_SPL] | m->data[R_SPH] << 8);
}

/* core.c */
const char *avr_open(lcdb_processor *cpu, const lcdb_chip *chip, const lcdb_program *program,
                     const lcdb_processor_options *options);
void avr_close(lcdb_processor *cpu);
void avr_restart(machine *m, avr_regbit_t cause);

/* run.c */
lcdb_ns avr_time_of(const machine *m, uint64_t cycle);
uint64_t avr_cycle_at(const machine *m, lcdb_ns time); /* the first that is not before it */
uint64_t avr_cycles_in(const machine *m, lcdb_ns span);
void avr_divide_clock(machine *m, unsigned shift);
event *avr_new_event(machine *m, void (*happen)(machine *, void *), void *unit);
void avr_schedule(machine *m, event *what, uint64_t due);
lcdb_stop avr_run_until(lcdb_processor *cpu, lcdb_ns until);

/* registers.c */
void avr_map_registers(machine *m);
void avr_on_write(machine *m, unsigned address,
                  void (*written)(machine *, void *, unsigned, uint8_t, uint8_t), void *unit);
void avr_on_read(machine *m, unsigned address, void (*read)(machine *, void *, unsigned),
                 void *unit);
unsigned avr_address_of(const machine *m, const char *name); /* or 0 */

/* interrupts.c */
void avr_attach_vectors(machine *m);
void avr_attach_external(machine *m, avr_io_t *io);
void avr_external_edges(machine *m, unsigned index, uint8_t changed);
avr_int_vector_t *avr_pending(machine *m);
void avr_enter_interrupt(machine *m, avr_int_vector_t *vector);

/* stack.c */
void avr_watch_stack(machine *m);
void avr_note_call(machine *m, uint32_t site);
size_t avr_calls(const lcdb_processor *cpu, uint32_t addresses[], size_t most);

/* ports.c */
typedef enum {
    AS_DIRECTED, /* an output only if DDRx says so */
    AS_OUTPUT,
    AS_INPUT
} direction;

unsigned avr_port_of_letter(int letter);
void avr_attach_port(machine *m, avr_io_t *io);
lcdb_pin avr_pin_of(const machine *m, avr_regbit_t bit);
bool avr_pin_is_high(const machine *m, lcdb_pin pin);
void avr_override(machine *m, lcdb_pin pin, direction how, bool high);
void avr_drive_pins(machine *m, unsigned ports);
void avr_watch_pin(machine *m, lcdb_pin pin);
void avr_sense(lcdb_processor *cpu, unsigned index);

/* The peripherals. Each `drive` calls avr_override for the pins that it has taken. */
void avr_attach_timer(machine *m, avr_io_t *io);
void avr_timers_drive(machine *m);
void avr_timers_edges(machine *m, unsigned index, uint8_t changed);
void avr_timers_set_clocks(machine *m, bool stopped);
uint8_t avr_timers_peek(const machine *m, unsigned address); /* any address, as it would read */
void avr_attach_uart(machine *m, avr_io_t *io);
void avr_uarts_drive(machine *m);
void avr_uarts_note_write(machine *m, unsigned index, uint8_t changed);
void avr_attach_twi(machine *m, avr_io_t *io);
void avr_twi_drive(machine *m);
void avr_twi_sense(machine *m);
void avr_attach_spi(machine *m, avr_io_t *io);
void avr_spi_drive(machine *m);
void avr_attach_adc(machine *m, avr_io_t *io);
void avr_adc_convert(machine *m);
void avr_attach_eeprom(machine *m, avr_io_t *io);
void avr_attach_watchdog(machine *m, avr_io_t *io);
void avr_feed_watchdog(machine *m);
void avr_attach_system(machine *m);

/* disassemble.c */
lcdb_instruction avr_disassemble(const lcdb_processor *cpu, uint32_t address);
/* The data address that the instruction at `pc` reads, or 0, and the bits of it that matter. */
unsigned avr_operand(const machine *m, uint8_t *bits);
bool avr_is_bit_write(uint16_t opcode);

/* hints.c. Only the first sight of each kind is kept. */
void avr_saw(machine *m, sight what, const char *format, ...) __attribute__((format(printf, 3, 4)));
size_t avr_hints(const lcdb_processor *cpu, lcdb_hint hints[LCDB_HINTS_MAX]);

#endif
