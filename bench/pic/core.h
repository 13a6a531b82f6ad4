/* What every part of the PIC uses.
 *
 * Nothing is ticked. The processor runs undisturbed up to `stop_cycle` or the next alarm; a timer
 * is worked out from the cycle count when it is read, and books the cycle of its overflow.
 *
 * During a register's read, `cycles` is the number of the cycle that reads. During a write it is
 * one more, since a write takes effect as its cycle ends.
 *
 * What a part defines in its header rather than in its file is on the processor's inner loop. */
#ifndef BENCH_PIC_CORE_H
#define BENCH_PIC_CORE_H

#include "chips.h"
#include "inline.h"

#define NO_CYCLE UINT64_MAX

enum {
    WORDS_MAX = 0x2000,
    PAGE_WORDS = 0x800,
    BANK_SIZE = 0x80,
    BANKS_MAX = 4,
    WORDS_PAST_END = 2 /* in each bank's decoded program, since the last word may skip */
};

typedef enum {
    HALT_NONE,
    HALT_AT_STEP,
    HALT_FOR_PINS
} pic_halt;

/* For the chips whose memories an lcdb_pic has no room for. */
typedef struct lcdbi_pic_memories {
    uint8_t eeprom[256];
    uint16_t program[WORDS_MAX];
    lcdbi_pic_instruction decoded[BANKS_MAX * (WORDS_MAX + WORDS_PAST_END)];
} pic_memories;

/* What a circuit adds to the pins. */
typedef struct lcdbi_pic_board {
    const lcdb_processor *cpu;
    lcdb_serial serial;
    lcdb_ns reset_delay_ns;
} pic_board;

/* A memory of the chip, wherever it is kept. These are macros so as to keep `pic`'s const. */
#define PROGRAM_OF(pic)                                                                            \
    ((pic)->inner.memories ? (pic)->inner.memories->program : (pic)->inner.program)
#define DECODED_OF(pic)                                                                            \
    ((pic)->inner.memories ? (pic)->inner.memories->decoded : (pic)->inner.decoded)
#define EEPROM_OF(pic) ((pic)->inner.memories ? (pic)->inner.memories->eeprom : (pic)->eeprom)

/* `old`, with the bits of `mask` taken from `value`. */
static inline uint8_t lcdbi_pic_merge(unsigned old, unsigned mask, unsigned value)
{
    return (uint8_t)((old & ~mask) | (value & mask));
}

static inline unsigned lcdbi_pic_field(const lcdbi_pic_inner *in, pic_field field)
{
    return field.mask ? (unsigned)(in->cell[field.cell] & field.mask) /
                            (field.mask & -(unsigned)field.mask)
                      : 0;
}

static inline bool lcdbi_pic_has(const lcdb_pic *pic, unsigned cell)
{
    return pic->inner.bits[cell] != 0;
}

static inline unsigned lcdbi_pic_bank(const lcdb_pic *pic)
{
    return (pic->inner.cell[STATUS] / STATUS_RP0) & (pic->inner.series->banks - 1);
}

/* The address of the instruction in hand, or else of the one executed last. */
static inline unsigned lcdbi_pic_executed(const lcdb_pic *pic)
{
    return pic->inner.executed % (pic->inner.last_word + 1U + WORDS_PAST_END) &
           pic->inner.last_word;
}

/* Makes a chip of a zeroed struct, in two steps. Between them, fill its memories.
 * `config` is NULL for a program that has no configuration word. */
void lcdbi_pic_choose(lcdb_pic *pic, const pic_chip *chip, pic_memories *memories);
void lcdbi_pic_switch_on(lcdb_pic *pic, const uint16_t *config, const lcdb_pic_options *options);

uint8_t lcdbi_pic_random(lcdb_pic *pic);
void lcdbi_pic_set_alarm(lcdb_pic *pic, lcdbi_pic_alarm alarm, lcdb_ns time);

#endif
