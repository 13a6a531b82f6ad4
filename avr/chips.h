/* The chips: what simavr does not say of each. */
#ifndef AVR_CHIPS_H
#define AVR_CHIPS_H

#include "hex/avr_layout.h"

#define AVR_UARTS_MAX 4
#define AVR_MAPS_MAX  9

/* Some bits of a register. */
typedef struct {
    uint16_t address;
    uint8_t mask;
} avr_bits;

/* What chips of one pinout share. */
typedef struct {
    const char *map[AVR_MAPS_MAX]; /* the registers but the ports'; see registers.c */
    uint16_t ram_start;
    /* The first ATmegas: SP starts at 0, writing PINx does nothing, the watchdog only resets. */
    bool is_classic;
    /* By the fuses' CKSEL: the MHz of the internal oscillator that it chooses, or 0. */
    uint8_t own_mhz[5];
    avr_bits sleep_enable;
    avr_bits sleep_mode;
    avr_bits pull_up_disable;
    avr_bits jtag_disable; /* where a new chip has JTAG on, and its boards leave it so */
    lcdb_pin jtag;         /* the first of its four pins */
    lcdb_pin sck;
    lcdb_pin mosi;
    lcdb_pin miso;
    lcdb_pin tx[AVR_UARTS_MAX];
    lcdb_pin rx[AVR_UARTS_MAX];
    unsigned adc_count;
    lcdb_pin adc[16];
    const char *arduino; /* the pins from D0, then a slash, and those from A0: "D0D1/C0" */
} avr_series;

typedef struct {
    lcdb_avr_layout layout;
    const char *core; /* simavr's name of it, or of a larger chip with the same registers */
    const avr_series *series;
    const char *more; /* registers that its series lacks, or NULL */
} avr_chip;

const lcdb_chip *avr_chip_at(size_t index);
const lcdb_chip *avr_find_chip(const char *name);
lcdb_pin avr_alias(const lcdb_chip *chip, const char *name);

#endif
