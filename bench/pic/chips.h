/* What tells one chip from another. The core knows no chip by name. */
#ifndef BENCH_PIC_CHIPS_H
#define BENCH_PIC_CHIPS_H

#include "circuit/processor.h"
#include "registers.h"

/* A register that the chip behaves as if it had, always at its reset value. */
#define NO_DATA_ADDRESS 0xFFFF

typedef struct {
    const char *name; /* NULL ends a list */
    uint16_t address; /* the lowest; the core's registers and PORTB repeat in higher banks */
    uint8_t cell;
    uint8_t bits; /* those that exist */
    uint8_t reset_value;
    uint8_t kept; /* through a reset; unknown at power-on */
} pic_register;

typedef struct {
    uint16_t first; /* 0 ends a list */
    uint16_t last;
    uint16_t same_as; /* `first`, or the lower address that it is another name for */
} pic_ram;

/* Adjacent bits of a register. One that a chip lacks is all zeros, and reads as 0. */
typedef struct {
    uint8_t cell;
    uint8_t mask;
} pic_field;

/* In the order of FOSC's values. */
typedef enum {
    FOSC_LP,
    FOSC_XT,
    FOSC_HS,
    FOSC_EC,
    FOSC_INTOSC,
    FOSC_INTOSC_CLKOUT,
    FOSC_RC,
    FOSC_RC_CLKOUT,
    FOSC_UNKNOWN /* the file does not say: the board's clock, on no port's pins */
} pic_oscillator;

/* The bits of the configuration word; 0 where there is none. */
typedef struct {
    uint16_t fosc2; /* FOSC1 and FOSC0 are always the lowest two */
    uint16_t wdte;
    uint16_t pwrte;
    uint16_t mclre;
    uint16_t boren;
    uint16_t lvp;
} pic_config_bits;

typedef struct {
    unsigned channel_count;
    lcdb_pin channel_pin[14];
    pic_field go;
    pic_field channel;
    pic_field right_justify;
    pic_field clock;        /* ADCS1 and ADCS0 */
    pic_field clock_halved; /* ADCS2 */
    bool has_pcfg;          /* ADCON1 chooses the analog pins and the references, not ANSEL */
    pic_field use_vref_high;
    pic_field use_vref_low;
    lcdb_pin vref_high;
    lcdb_pin vref_low;
} pic_adc;

/* What the chips of one data sheet share. A pin that they lack is 0. */
typedef struct lcdbi_pic_series {
    unsigned banks;
    pic_config_bits config;
    uint8_t power_up_ms[3]; /* these three go by lcdb_pic_corner */
    uint8_t watchdog_ms[3]; /* without WDTCON */
    uint8_t eeprom_write_ms[3];
    pic_field eeif;
    uint8_t scs; /* OSCCON's bit that selects the internal oscillator */

    lcdbi_pic_pins mclr, pgm, osc1, osc2;
    lcdbi_pic_pins interrupt, t0cki, t1cki, t1g, t1osc;
    lcdbi_pic_pins input_only;
    lcdbi_pic_pins schmitt;
    unsigned change_port;      /* that of WPU and IOC */
    uint8_t change_on_outputs; /* its pins that interrupt on a change even as outputs */

    uint8_t comparator_pins[8]; /* of port A, that each mode of CMCON makes analog */
    bool has_one_comparator;    /* only that kind is modelled */
    const pic_adc *adc;
} pic_series;

enum {
    REGISTER_LISTS_MAX = 12
};

typedef struct lcdbi_pic_chip {
    lcdb_chip chip;
    const pic_series *series;
    unsigned words; /* a power of two */
    unsigned eeprom_bytes;
    const pic_ram *ram;
    /* Where two lists have the same register, the later wins. */
    const pic_register *registers[REGISTER_LISTS_MAX];
} pic_chip;

/* NULL past the last. The first is the PIC12F675. */
const pic_chip *lcdbi_pic_chip_at(size_t index);
/* Also takes "16f877a", "p16f877a", "pic16lf877a" and older kin such as "pic16f84". */
const pic_chip *lcdbi_pic_chip_named(const char *name);
/* NULL if the chip lacks it. */
const pic_register *lcdbi_pic_register(const pic_chip *chip, unsigned cell);

#endif
