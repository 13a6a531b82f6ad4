/* A processor: the part that runs a program, and so leads a circuit's time.
 *
 * A family is one core, as a table of functions. A chip is a row of its family. A family's own
 * struct has an lcdb_processor as its first member.
 *
 * Program addresses are in the unit of the family's listings: words on a PIC, bytes elsewhere. */
#ifndef LCDBENCH_CIRCUIT_PROCESSOR_H
#define LCDBENCH_CIRCUIT_PROCESSOR_H

#include "circuit/pins.h"
#include "hex/program.h"
#include "lcdbench/violation.h"

typedef struct lcdb_family lcdb_family;
typedef struct lcdb_processor lcdb_processor;

#define LCDB_NAME_SIZE  24
#define LCDB_NO_ADDRESS UINT32_MAX

typedef struct {
    const char *prefix; /* of its pins' names: "RB", "GP", "P1.", "PD" */
    uint8_t pins;       /* the bits that exist */
    uint8_t open_drain; /* those that cannot drive high; a board gives them a pull-up */
} lcdb_port_info;

/* A family's own row has this as its first member. */
typedef struct {
    const char *name; /* in lower case: "pic16f877a" */
    const lcdb_family *family;
    unsigned port_count;
    lcdb_port_info port[LCDB_PORTS_MAX];
    lcdb_pin scl; /* of its I2C controller and its serial port, or LCDB_NO_PIN */
    lcdb_pin sda;
    lcdb_pin rx;
    lcdb_pin tx;
    uint32_t usual_hz;      /* the crystal that most boards give it */
    lcdb_ns reset_delay_ns; /* and for how long they hold it in reset after power-up */
} lcdb_chip;

/* The far end of the serial port. Either callback may be NULL.
 *
 * It is a patient sender, at whatever rate the chip has set: once the receiver is on and the
 * program has taken the last byte, the chip asks `receive` for one, which arrives a frame later.
 * After -1, which is none, it asks again a frame later. `sent` has each byte that has left TX. */
typedef struct {
    int (*receive)(void *user);
    void (*sent)(void *user, uint8_t byte);
    void *user;
} lcdb_serial;

typedef struct {
    uint32_t clock_hz;      /* the crystal, never 0; a PIC that is configured without ignores it */
    lcdb_ns reset_delay_ns; /* the board's; a power-up timer in the chip runs meanwhile */
    uint64_t seed;          /* what the data sheet leaves unknown at power-up */
    lcdb_reporter reporter; /* the stack's rules */
    lcdb_serial serial;
} lcdb_processor_options;

typedef enum {
    LCDB_STOP_TIME,      /* `now` is the time asked for */
    LCDB_STOP_PINS,      /* `out` has changed at `now`, in the ports of `changed`, if any */
    LCDB_STOP_STEP,      /* only while `stepping`: `pc` is about to be executed */
    LCDB_STOP_BREAKPOINT /* from the circuit: such a step was the one wanted */
} lcdb_stop;

typedef enum {
    LCDB_CPU_IN_RESET, /* or without power or a clock */
    LCDB_CPU_RUNNING,
    LCDB_CPU_ASLEEP,
    LCDB_CPU_CRASHED /* it met something that no chip defines; time still passes */
} lcdb_cpu_state;

typedef struct {
    lcdb_cpu_state state;
    uint32_t pc;       /* the next instruction */
    uint32_t clock_hz; /* the oscillator that it is running on now */
    bool clock_is_own; /* an internal one, which the configuration chose */
    uint64_t cycles;   /* of instructions */
    uint64_t watchdog_resets;
    uint32_t strays; /* reads and writes of registers or RAM that this chip lacks */
} lcdb_cpu_status;

typedef enum {
    LCDB_FLOW_ON,
    LCDB_FLOW_BRANCH, /* may go on, or jump, or skip */
    LCDB_FLOW_JUMP,
    LCDB_FLOW_CALL,
    LCDB_FLOW_RETURN
} lcdb_flow;

typedef struct {
    uint32_t size; /* in program addresses */
    lcdb_flow flow;
    uint32_t target; /* or LCDB_NO_ADDRESS */
    char text[40];   /* "btfss 0x06, 3" */
} lcdb_instruction;

/* A port or a peripheral's register that an instruction reads. */
typedef struct {
    char name[LCDB_NAME_SIZE]; /* "RB3" or "RCIF" for one bit; else "PORTB" or "UCSR0A" */
    uint8_t value;             /* of the whole register */
    uint8_t bits;              /* those that the instruction looks at */
    bool is_port;
    uint8_t port;
    bool is_serial_input; /* it holds the flag that a received byte sets */
} lcdb_operand;

typedef enum {
    LCDB_CELL_REGISTER, /* the core's (W, ACC, r24, SP, the flags), but not the program counter */
    LCDB_CELL_PERIPHERAL,
    LCDB_CELL_RAM,
    LCDB_CELL_EEPROM
} lcdb_cell_kind;

typedef struct {
    lcdb_cell_kind kind;
    uint32_t address; /* the data sheet's, or LCDB_NO_ADDRESS */
    const char *name; /* NULL for RAM and EEPROM; it lives as long as the processor */
    uint8_t value;
} lcdb_cell;

/* Something that the chip saw, and that may explain a wrong result. */
typedef struct {
    const char *name;   /* for programs: "unmodelled", "analog-pin" */
    const char *format; /* a literal: a whole sentence with its cure, and at most two %s */
    char subject[2][LCDB_NAME_SIZE];
    uint32_t address; /* the instruction concerned, or LCDB_NO_ADDRESS */
} lcdb_hint;

#define LCDB_HINTS_MAX 8

struct lcdb_processor {
    const lcdb_chip *chip;

    /* The family writes these. */
    lcdb_ns now;
    lcdb_drive out[LCDB_PORTS_MAX];
    uint16_t changed; /* bit n for port n, at LCDB_STOP_PINS */

    /* The circuit writes these. `in` is what all the other parts do to the pins. */
    lcdb_drive in[LCDB_PORTS_MAX];
    uint8_t grounded[LCDB_PORTS_MAX]; /* these read low even as outputs; they are low in `in` */
    uint8_t analog[LCDB_PORTS_MAX];   /* these carry `millivolts`; `in` has the nearest level */
    uint16_t millivolts[LCDB_PINS_MAX];
    bool stepping;

    /* Set by the circuit, or NULL. The family calls it when an instruction takes its value from
     * inputs that are undefined in `in`; not for a read-modify-write. */
    void (*sampled_undefined)(void *circuit, unsigned port, uint8_t pins, lcdb_ns time);
    /* Set by the circuit for a run, or NULL. In place of stopping for a change of `out[port]` at
     * `now`, the family may call this, which may call `sense`. After false, it must stop with
     * LCDB_STOP_PINS. */
    bool (*pins_changed)(void *circuit, unsigned port);
    void *circuit;
};

struct lcdb_family {
    const char *name; /* "pic", "8051" or "avr" */
    size_t size;      /* of its struct */

    const lcdb_chip *(*chip_at)(size_t index);  /* NULL past the last */
    const lcdb_chip *(*find)(const char *name); /* takes lower case, and kin: "at89s52" */
    /* Other names of pins, in upper case: "D9". The function may be NULL. */
    lcdb_pin (*alias)(const lcdb_chip *chip, const char *name);

    /* Applies power at time 0, to `size` bytes of zeros, and sets `chip` and `out`. Returns NULL,
     * or why the program is not for this chip. `program` need not outlive the call. */
    const char *(*open)(lcdb_processor *cpu, const lcdb_chip *chip, const lcdb_program *program,
                        const lcdb_processor_options *options);
    void (*close)(lcdb_processor *cpu); /* may be NULL */

    /* `now` never passes `until`: a write that lands later waits for a later run. How a span is cut
     * into runs changes nothing. While `stepping`, it stops once before each instruction. */
    lcdb_stop (*run)(lcdb_processor *cpu, lcdb_ns until);
    /* `in`, `grounded`, `analog` or `millivolts` has changed for this port, at `now`. */
    void (*sense)(lcdb_processor *cpu, unsigned port);

    /* The rest have no side effects, and may be called from any callback. */
    lcdb_cpu_status (*status)(const lcdb_processor *cpu);
    /* The instruction executed last, and then each call that led there, innermost first. An
     * interrupt counts as a call from where it struck. Returns how many, at most `most`. */
    size_t (*calls)(const lcdb_processor *cpu, uint32_t addresses[], size_t most);
    lcdb_instruction (*disassemble)(const lcdb_processor *cpu, uint32_t address);
    /* False unless the instruction at `pc` is about to read a port or a peripheral. */
    bool (*reads)(const lcdb_processor *cpu, lcdb_operand *operand);
    /* Every byte of state, from index 0, in a fixed order. False past the last. */
    bool (*cell_at)(const lcdb_processor *cpu, size_t index, lcdb_cell *cell);
    /* The gravest first. Returns how many. */
    size_t (*hints)(const lcdb_processor *cpu, lcdb_hint hints[LCDB_HINTS_MAX]);
};

static inline lcdb_cpu_status lcdb_processor_status(const lcdb_processor *cpu)
{
    return cpu->chip->family->status(cpu);
}

/* The levels at a port's pins, whoever gives them. */
static inline lcdb_levels lcdb_processor_levels(const lcdb_processor *cpu, unsigned port)
{
    return lcdb_drive_levels(lcdb_drive_both(cpu->out[port], cpu->in[port]));
}

/* "RB3". Returns `name`. */
const char *lcdb_pin_name(const lcdb_chip *chip, lcdb_pin pin, char name[LCDB_NAME_SIZE]);
/* In either letter case. LCDB_NO_PIN if the chip lacks it. */
lcdb_pin lcdb_pin_from_name(const lcdb_chip *chip, const char *name);

#endif
