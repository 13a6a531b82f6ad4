/* Likely mistakes, noted as they happen. hints.c puts them into words. */
#ifndef BENCH_PIC_SIGHTS_H
#define BENCH_PIC_SIGHTS_H

#include "core.h"

/* The gravest first. The comments give `detail`. */
typedef enum {
    SAW_LOST_CALIBRATION,
    SAW_END_OF_CODE,
    SAW_EMPTY_STACK,
    SAW_TRIS_FOR_PORT,  /* the port */
    SAW_ANALOG_CLEARED, /* the pin, and above it ANALOG_BY_ADC and ANALOG_BY_CMCON */
    SAW_ANALOG_TESTED,  /* the same */

    SAW_SLAVE_PORT,
    SAW_SPI,
    SAW_I2C_TARGET,
    SAW_SYNCHRONOUS_USART,
    SAW_RX_WAVEFORM, /* the pin */
    SAW_TIMER1_CRYSTAL,
    SAW_CCP,         /* the register */
    SAW_COMPARATORS, /* the register */
    SAW_FLASH_WRITE,
    SAW_OTHER_UNMODELLED, /* the register */
    SAW_I2C_BUS_LOW,
    SAW_I2C_BUSY,
    SAW_TXREG_OVERWRITTEN,
    SAW_EEPROM_REFUSED,
    SAW_ADC_HURRIED, /* the register */
    SAW_MISSING,     /* the address */
    SAW_UNSET_LATCH, /* the port */
    SAW_OSCCAL_WRITTEN,
    SIGHTS
} pic_sight;

enum {
    ANALOG_BY_ADC = 0x100,
    ANALOG_BY_CMCON = 0x200
};

_Static_assert((int)SIGHTS <= (int)LCDBI_PIC_SIGHTS, "each sight needs a place");

static inline void lcdbi_pic_saw(lcdb_pic *pic, pic_sight sight, unsigned detail)
{
    if (!pic->inner.sight[sight].seen) {
        pic->inner.sight[sight] =
            (lcdbi_pic_sight){true, (uint16_t)lcdbi_pic_executed(pic), (uint16_t)detail};
    }
}

#endif
