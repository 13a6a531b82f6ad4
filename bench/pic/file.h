/* The register file: what reading and writing each cell involves. */
#ifndef BENCH_PIC_FILE_H
#define BENCH_PIC_FILE_H

#include "interrupts.h"
#include "peripherals.h"
#include "port.h"
#include "timers.h"

/* Fills `cell_of` and `bits` from the chip's row. */
void lcdbi_pic_map_registers(lcdb_pic *pic);
void lcdbi_pic_reset_registers(lcdb_pic *pic);
void lcdbi_pic_scramble_registers(lcdb_pic *pic);

/* The data sheet's address that INDF stands for. */
static inline unsigned lcdbi_pic_pointer(const lcdb_pic *pic)
{
    return pic->inner.cell[FSR] | (pic->inner.cell[STATUS] & STATUS_IRP ? 0x100U : 0);
}

/* `address` is a cell's in the rest. A look has no side effects. */
bool lcdbi_pic_read_is_plain(unsigned address);
bool lcdbi_pic_write_is_plain(unsigned address);
uint8_t lcdbi_pic_look(const lcdb_pic *pic, unsigned address);
uint8_t lcdbi_pic_read(lcdb_pic *pic, unsigned address);
void lcdbi_pic_write(lcdb_pic *pic, unsigned address, uint8_t value);

/* A flag cannot be cleared while its mismatch lasts. */
static inline void lcdbi_pic_write_intcon(lcdb_pic *pic, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->cleared_flags |= in->cell[INTCON] & ~(unsigned)value;
    in->cell[INTCON] = lcdbi_pic_port_mismatch(pic) ? value | INTCON_GPIF : value;
    lcdbi_pic_review(pic, pic->cycles);
}

#endif
