/* The inside of an lcdb_pic. It is here only so that the caller can own the struct, and any
 * release may change it. Include <lcdbench/pic12f675.h> instead. */
#ifndef LCDBENCH_PIC12F675_PRIVATE_H
#define LCDBENCH_PIC12F675_PRIVATE_H

enum {
    LCDBI_PIC_PORTS = 5,
    LCDBI_PIC_REGISTERS = 0x60,
    LCDBI_PIC_ADDRESSES = 0x200,
    LCDBI_PIC_SIGHTS = 32
};

/* The pins of all the ports: RA0 or GP0 is bit 0, RB0 is bit 8. */
typedef uint64_t lcdbi_pic_pins;

/* A program word, decoded for one bank: cell[to] = operation(cell[from]). */
typedef struct {
    uint8_t dispatch; /* `operation`, unless a register with side effects is involved */
    uint8_t operation;
    uint16_t from;
    uint16_t to;
    uint16_t argument; /* a bit's mask, or a branch's target */
} lcdbi_pic_instruction;

/* What is due at a time rather than at a cycle. Of two at once, the first here goes first. */
typedef enum {
    LCDBI_PIC_ALARM_TIMER0,
    LCDBI_PIC_ALARM_ADC,
    LCDBI_PIC_ALARM_TRANSMIT,
    LCDBI_PIC_ALARM_RECEIVE,
    LCDBI_PIC_ALARM_I2C,
    LCDBI_PIC_ALARM_EEPROM,
    LCDBI_PIC_ALARM_WATCHDOG,
    LCDBI_PIC_ALARM_MCLR,
    LCDBI_PIC_ALARM_BROWN_OUT,
    LCDBI_PIC_ALARM_START,
    LCDBI_PIC_ALARMS
} lcdbi_pic_alarm;

typedef struct {
    uint64_t counted_to;     /* the cycle at which the register and `prescaler` are right */
    uint64_t overflow_cycle; /* the first cycle that sees the flag set */
    uint8_t shift;           /* log2 of the prescaler's ratio, as of that booking */
    uint8_t prescaler;
    uint8_t postscaler;
    bool input;
    bool armed;             /* the input's last high was long enough, and has ended */
    lcdb_ns next_edge_from; /* the earliest that the input's limits allow */
    lcdb_ns next_rise_from;
} lcdbi_pic_timer;

/* What the configuration word says. */
typedef struct {
    uint8_t oscillator;
    bool watchdog;
    bool power_up_timer;
    bool brown_out;
    lcdbi_pic_pins mclr; /* these two are no pin if it is left to its port */
    lcdbi_pic_pins pgm;
} lcdbi_pic_settings;

typedef struct {
    uint16_t frame; /* the bits still to leave, lowest first, and then a 1 that marks the end */
    uint8_t sending;
    bool waiting; /* TXREG holds a byte */
    bool is_low;
    int arriving; /* or -1 */
} lcdbi_pic_usart;

typedef struct {
    const char *step; /* in a script of mssp.c; NULL when idle */
    uint8_t job;      /* the bit of SSPCON2 that asked for it; 0 for sending */
    uint8_t bits_left;
    uint16_t shifter;
    lcdbi_pic_pins low;
} lcdbi_pic_mssp;

/* The first time that the chip saw one kind of likely mistake. */
typedef struct {
    bool seen;
    uint16_t address;
    uint16_t detail;
} lcdbi_pic_sight;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the members go by job. */
typedef struct {
    /* The registers, W, three scratch cells, the 256 literals, and RAM. */
    uint8_t cell[LCDBI_PIC_REGISTERS + 4 + 256 + LCDBI_PIC_ADDRESSES];
    uint16_t stack[LCDB_PIC_STACK_LEVELS];
    uint8_t stack_top;
    uint8_t stack_depth;
    uint16_t last_word;       /* of program memory, and so the mask of the program counter */
    uint32_t bank_start[4];   /* in the decoded program, by RP1 and RP0 */
    uint32_t executed;        /* the last instruction's place in it, or in its bank */
    uint64_t stop_cycle;      /* where the processor must next stop for the rest of the chip */
    uint64_t interrupt_cycle; /* the cycle whose Q1 samples the pending interrupt */
    bool replan;              /* an alarm, a pin, the clock or the state has changed */
    bool stepping;
    uint8_t halt; /* why lcdb_pic_run() must return at once, if it must */
    uint64_t announced_cycle;

    const struct lcdbi_pic_chip *chip;
    const struct lcdbi_pic_series *series;
    struct lcdbi_pic_memories *memories; /* NULL if those in this struct are used */
    const struct lcdbi_pic_board *board; /* or NULL */
    struct lcdb_processor *listener;     /* during a run, if it hears of the pins without a stop */
    lcdbi_pic_settings settings;

    uint32_t clock_hz;
    uint64_t tosc; /* in 65536ths of a nanosecond */
    lcdb_ns origin_time;
    uint64_t origin_cycle;
    lcdb_ns horizon_time; /* the last time that was turned into a cycle, and that cycle */
    uint64_t horizon_cycle;

    lcdb_ns alarm[LCDBI_PIC_ALARMS];
    lcdb_ns next_alarm;

    lcdbi_pic_timer timer0;
    lcdbi_pic_timer timer1;
    lcdbi_pic_timer timer2;
    lcdb_ns watchdog_cleared_at;
    uint64_t clrwdt_cycle; /* of a CLRWDT that the line above does not know of yet */

    lcdbi_pic_pins outside_high;
    lcdbi_pic_pins outside_low;
    lcdbi_pic_pins outside_floating;
    lcdbi_pic_pins outside_undefined;
    lcdbi_pic_pins overpowered;
    lcdbi_pic_pins given_in_volts;
    lcdbi_pic_pins latch;
    lcdbi_pic_pins tris;
    lcdbi_pic_pins output; /* these three are as in lcdb_pic_drive */
    lcdbi_pic_pins high;
    lcdbi_pic_pins pull_up;
    lcdbi_pic_pins levels; /* at the input buffers */
    lcdbi_pic_pins open_drain;
    lcdbi_pic_pins analog;
    lcdbi_pic_pins digital;  /* pins that can read as 1 */
    lcdbi_pic_pins drivable; /* pins that follow their latches when they are outputs */
    lcdbi_pic_pins pullable; /* pins whose weak pull-up is enabled */
    lcdbi_pic_pins watched;  /* pins that something besides their port listens to */
    lcdbi_pic_pins peripheral_output;
    lcdbi_pic_pins peripheral_high;
    lcdbi_pic_pins unheard; /* plain outputs, that no part of the chip listens to */
    lcdb_ns settle_at;      /* when the last write reaches the pins */
    bool rewired;           /* what each pin is used for must be worked out again then */
    uint8_t last_read[8];   /* what interrupt-on-change compares with */
    double supply;

    bool comparing;
    bool cout_last_read;
    uint16_t adc_result;
    lcdbi_pic_usart usart;
    lcdbi_pic_mssp mssp;

    uint8_t unlock_step;
    uint64_t unlock_cycle;
    uint8_t write_address;
    uint8_t write_data;

    bool held_by_mclr;
    bool held_by_brown_out;
    lcdb_ns may_start_at; /* when the power-up and oscillator start-up timers end */

    /* Clues for the hints. */
    lcdbi_pic_pins ever_output;
    lcdbi_pic_pins unset; /* latches that nothing has written since power-on */
    lcdbi_pic_pins ever_set;
    lcdbi_pic_pins set_by_bsf;
    lcdbi_pic_pins cleared_by_bcf;
    uint16_t first_set_at[LCDBI_PIC_PORTS * 8];

    uint64_t returns_to_vector; /* RETFIEs in a row that found an interrupt waiting */
    uint32_t waiting_flags;     /* at the last of those: INTCON, PIR1 and PIR2 */
    uint32_t cleared_flags;     /* those that the program has tried to clear meanwhile */
    lcdbi_pic_sight sight[LCDBI_PIC_SIGHTS];
    uint32_t strays;

    uint64_t random;
    lcdb_pic_options options;
    uint8_t right_osccal;
    double volts[LCDBI_PIC_PORTS * 8];
    uint8_t bits[LCDBI_PIC_REGISTERS];     /* those that exist; 0 if the register does not */
    uint16_t cell_of[LCDBI_PIC_ADDRESSES]; /* by the data sheet's address */
    uint16_t program[LCDB_PROGRAM_WORDS];
    lcdbi_pic_instruction decoded[2 * (LCDB_PROGRAM_WORDS + 2)]; /* the last word may skip */
} lcdbi_pic_inner;

#endif
