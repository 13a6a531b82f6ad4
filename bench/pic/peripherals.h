/* The ADC, the comparator, the EEPROM, the USART and the MSSP. */
#ifndef BENCH_PIC_PERIPHERALS_H
#define BENCH_PIC_PERIPHERALS_H

#include "core.h"

/* The pins that the ADC's registers make analog, and those that CMCON does. */
lcdbi_pic_pins lcdbi_pic_adc_pins(const lcdb_pic *pic);
lcdbi_pic_pins lcdbi_pic_comparator_pins(const lcdb_pic *pic);
bool lcdbi_pic_comparator_is_on(const lcdb_pic *pic);
bool lcdbi_pic_comparator_has_gp2(const lcdb_pic *pic);
double lcdbi_pic_reference_volts(const lcdbi_pic_inner *in);
void lcdbi_pic_compare(lcdb_pic *pic);
void lcdbi_pic_write_adcon0(lcdb_pic *pic, uint8_t value);
void lcdbi_pic_adc_alarm(lcdb_pic *pic);
void lcdbi_pic_adc_loses_clock(lcdb_pic *pic);

static inline bool lcdbi_pic_comparator_mismatch(const lcdb_pic *pic)
{
    return ((pic->inner.cell[CMCON] & CMCON_COUT) != 0) != pic->inner.cout_last_read;
}

void lcdbi_pic_write_eecon1(lcdb_pic *pic, uint8_t value);
void lcdbi_pic_write_eecon2(lcdb_pic *pic, uint8_t value);
void lcdbi_pic_eeprom_alarm(lcdb_pic *pic);
void lcdbi_pic_cut_eeprom_write(lcdb_pic *pic);

/* TXSTA, RCSTA, TXREG or BAUDCTL. */
void lcdbi_pic_write_usart(lcdb_pic *pic, unsigned address, uint8_t value);
void lcdbi_pic_took_received_byte(lcdb_pic *pic);
void lcdbi_pic_transmit_alarm(lcdb_pic *pic);
void lcdbi_pic_receive_alarm(lcdb_pic *pic);

/* SSPBUF, SSPCON, SSPCON2 or SSPSTAT. */
void lcdbi_pic_write_mssp(lcdb_pic *pic, unsigned address, uint8_t value);
bool lcdbi_pic_is_i2c_controller(const lcdb_pic *pic);
void lcdbi_pic_i2c_alarm(lcdb_pic *pic);

#endif
