/* Looking into a chip, and meddling with it. */
#include "file.h"
#include "instruction.h"

static unsigned resolve(const lcdb_pic *pic, unsigned address)
{
    if (address == LCDB_PIC_W) {
        return CELL_W;
    }
    const unsigned own = pic->inner.cell_of[address & 0xFF];
    return own == INDF ? pic->inner.cell_of[lcdbi_pic_pointer(pic)] : own;
}

uint8_t lcdb_pic_peek(const lcdb_pic *pic, unsigned address)
{
    return lcdbi_pic_look(pic, resolve(pic, address));
}

void lcdb_pic_poke(lcdb_pic *pic, unsigned address, uint8_t value)
{
    if (pic->state != LCDB_PIC_OFF) {
        lcdbi_pic_write(pic, resolve(pic, address), value);
    }
}

uint16_t lcdb_pic_word(const lcdb_pic *pic, unsigned address)
{
    return PROGRAM_OF(pic)[address & pic->inner.last_word];
}

void lcdb_pic_patch(lcdb_pic *pic, unsigned address, uint16_t word)
{
    address &= pic->inner.last_word;
    PROGRAM_OF(pic)[address] = word & LCDB_ERASED_WORD;
    lcdbi_pic_decode(pic, address, address);
}

void lcdb_pic_jump(lcdb_pic *pic, unsigned address)
{
    pic->pc = (uint16_t)(address & pic->inner.last_word);
}
