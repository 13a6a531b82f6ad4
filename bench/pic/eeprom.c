/* The data EEPROM (section 8), and reading program memory through its registers. */
#include "clock.h"
#include "interrupts.h"
#include "peripherals.h"
#include "sights.h"

enum {
    LOCKED,
    GOT_55,
    GOT_AA
};

/* The chip counts the cycles of Example 8-2: a MOVLW between the keys, and WR straight after. */
static bool unlocked_to(const lcdb_pic *pic, unsigned step, unsigned cycles_ago)
{
    return pic->inner.unlock_step == step && pic->cycles - pic->inner.unlock_cycle == cycles_ago;
}

void lcdbi_pic_write_eecon2(lcdb_pic *pic, uint8_t value)
{
    const bool second_key = value == 0xAA && unlocked_to(pic, GOT_55, 2);
    pic->inner.unlock_step = second_key ? GOT_AA : value == 0x55 ? GOT_55 : LOCKED;
    pic->inner.unlock_cycle = pic->cycles;
}

static uint8_t addressed(const lcdbi_pic_inner *in)
{
    return (uint8_t)(in->cell[EEADR] % in->chip->eeprom_bytes);
}

static void read_byte_or_word(lcdb_pic *pic)
{
    uint8_t *cell = pic->inner.cell;
    if (cell[EECON1] & EECON1_EEPGD) {
        const uint16_t word = lcdb_pic_word(pic, (unsigned)cell[EEADRH] << 8 | cell[EEADR]);
        cell[EEDATA] = (uint8_t)word;
        cell[EEDATH] = (uint8_t)(word >> 8);
    } else {
        cell[EEDATA] = EEPROM_OF(pic)[addressed(&pic->inner)];
    }
}

static void start_write(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdb_ns t_dew_ns = in->series->eeprom_write_ms[in->options.eeprom_write] * LCDB_MS;
    in->write_address = addressed(in);
    in->write_data = in->cell[EEDATA];
    in->cell[EECON1] |= EECON1_WR;
    pic->eeprom_writes++;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_EEPROM, lcdbi_pic_write_time(pic) + t_dew_ns);
}

void lcdbi_pic_write_eecon1(lcdb_pic *pic, uint8_t value)
{
    uint8_t *cell = pic->inner.cell;
    const bool ready = (cell[EECON1] & (EECON1_WREN | EECON1_WR)) == EECON1_WREN;
    cell[EECON1] = lcdbi_pic_merge(cell[EECON1], ~(unsigned)(EECON1_RD | EECON1_WR), value);
    if (pic->inner.bits[EECON1] & EECON1_EEIF) {
        cell[PIR1] = value & EECON1_EEIF ? PIR1_EEIF : 0;
        lcdbi_pic_review(pic, pic->cycles);
    }
    if ((value & EECON1_WR) && (value & EECON1_EEPGD) && !(cell[EECON1] & EECON1_WR)) {
        lcdbi_pic_saw(pic, SAW_FLASH_WRITE, 0);
    } else if ((value & EECON1_WR) && ready && unlocked_to(pic, GOT_AA, 1)) {
        start_write(pic);
    } else if (value & ~cell[EECON1] & EECON1_WR) {
        lcdbi_pic_saw(pic, SAW_EEPROM_REFUSED, 0);
    }
    if (value & EECON1_RD) {
        read_byte_or_word(pic);
    }
}

void lcdbi_pic_eeprom_alarm(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    EEPROM_OF(pic)[in->write_address] = in->write_data;
    in->cell[EECON1] &= (uint8_t)~EECON1_WR;
    in->cell[EECON1] |= in->bits[EECON1] & EECON1_EEIF;
    lcdbi_pic_raise(pic, in->series->eeif.cell, in->series->eeif.mask);
}

/* The worst outcome, so that a test cannot pass by luck: neither the old byte nor the new. */
void lcdbi_pic_cut_eeprom_write(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (!(in->cell[EECON1] & EECON1_WR)) {
        return;
    }
    uint8_t *byte = &EEPROM_OF(pic)[in->write_address];
    const uint8_t old = *byte;
    while (*byte == old || *byte == in->write_data) {
        *byte = lcdbi_pic_random(pic);
    }
    in->cell[EECON1] = EECON1_WRERR;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_EEPROM, LCDB_NEVER);
}
