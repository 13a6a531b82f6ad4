/* The A/D converter (section 7). */
#include "interrupts.h"
#include "peripherals.h"
#include "port.h"
#include "sights.h"

enum {
    ADC_STEPS = 1024,
    CONVERSION_TAD = 11,
    T_AD_MIN_NS = 1600,
    T_AD_RC_NS = 4000
};

typedef struct {
    unsigned analog; /* a bit for each channel */
    bool vref_high;
    bool vref_low;
} channel_use;

static channel_use use_of_channels(const lcdbi_pic_inner *in)
{
    /* DS39582, register 11-2. */
    static const channel_use by_pcfg[16] = {
        {0xFF, false, false}, {0xFF, true, false},  {0x1F, false, false}, {0x1F, true, false},
        {0x0B, false, false}, {0x0B, true, false},  {0x00, false, false}, {0x00, false, false},
        {0xFF, true, true},   {0x3F, false, false}, {0x3F, true, false},  {0x3F, true, true},
        {0x1F, true, true},   {0x0F, true, true},   {0x01, false, false}, {0x0D, true, true},
    };
    const pic_adc *adc = in->series->adc;
    if (adc->has_pcfg) {
        return by_pcfg[in->cell[ADCON1] & ADCON1_PCFG];
    }
    return (channel_use){(unsigned)in->cell[ANSELH] << 8 | in->cell[ANSEL],
                         lcdbi_pic_field(in, adc->use_vref_high),
                         lcdbi_pic_field(in, adc->use_vref_low)};
}

lcdbi_pic_pins lcdbi_pic_adc_pins(const lcdb_pic *pic)
{
    if (!lcdbi_pic_has(pic, ADCON0)) {
        return 0;
    }
    const pic_adc *adc = pic->inner.series->adc;
    const unsigned analog = use_of_channels(&pic->inner).analog;
    lcdbi_pic_pins pins = 0;
    for (unsigned channel = 0; channel < adc->channel_count; channel++) {
        pins |= analog >> channel & 1 ? lcdbi_pic_pin(adc->channel_pin[channel]) : 0;
    }
    return pins;
}

static bool has_own_clock(const lcdbi_pic_inner *in)
{
    return lcdbi_pic_field(in, in->series->adc->clock) == 3;
}

/* Table 7-1. */
static lcdb_ns conversion_clocks_ns(const lcdb_pic *pic, uint64_t count)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const pic_adc *adc = in->series->adc;
    const unsigned shift =
        1 + 2 * lcdbi_pic_field(in, adc->clock) + lcdbi_pic_field(in, adc->clock_halved);
    return has_own_clock(in) ? count * T_AD_RC_NS : lcdbi_pic_tosc_ns(pic, count << shift);
}

/* Figures 12-10 and 12-11. */
static lcdb_ns conversion_ns(const lcdb_pic *pic)
{
    const lcdb_ns t_go_ns = lcdbi_pic_tosc_ns(pic, 1) / 2 +
                            (has_own_clock(&pic->inner) ? lcdbi_pic_tosc_ns(pic, 4) : 0);
    return t_go_ns + conversion_clocks_ns(pic, CONVERSION_TAD);
}

/* The PIC16F88x have two channels above those of their pins: CVREF, and a fixed 0.6 V. */
static double channel_volts(const lcdb_pic *pic)
{
    const pic_adc *adc = pic->inner.series->adc;
    const unsigned channel = lcdbi_pic_field(&pic->inner, adc->channel);
    if (channel < adc->channel_count) {
        return lcdbi_pic_pin_volts(pic, adc->channel_pin[channel]);
    }
    return channel == 15 ? 0.6 : lcdbi_pic_reference_volts(&pic->inner);
}

static uint16_t convert(const lcdb_pic *pic)
{
    const pic_adc *adc = pic->inner.series->adc;
    const channel_use use = use_of_channels(&pic->inner);
    const double low = use.vref_low ? lcdbi_pic_pin_volts(pic, adc->vref_low) : 0;
    const double high =
        use.vref_high ? lcdbi_pic_pin_volts(pic, adc->vref_high) : pic->inner.supply;
    const double input = channel_volts(pic);
    if (input > low && input < high) {
        return (uint16_t)((input - low) / (high - low) * ADC_STEPS);
    }
    return input > low ? ADC_STEPS - 1 : 0;
}

void lcdbi_pic_write_adcon0(lcdb_pic *pic, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    const uint8_t go = in->series->adc->go.mask;
    const bool converting = in->alarm[LCDBI_PIC_ALARM_ADC] != LCDB_NEVER;
    const bool wanted = (value & ADCON0_ADON) && (value & go);

    in->cell[ADCON0] = wanted ? value : value & (uint8_t)~go;
    if (wanted && !converting) {
        in->adc_result = convert(pic);
        if (conversion_clocks_ns(pic, 1) < T_AD_MIN_NS) {
            lcdbi_pic_saw(pic, SAW_ADC_HURRIED, in->series->adc->clock.cell);
        }
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_ADC,
                            lcdbi_pic_write_time(pic) + conversion_ns(pic));
    } else if (!wanted && converting) {
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_ADC, LCDB_NEVER);
    }
}

void lcdbi_pic_adc_alarm(lcdb_pic *pic)
{
    uint8_t *cell = pic->inner.cell;
    const pic_adc *adc = pic->inner.series->adc;
    const unsigned result = (unsigned)pic->inner.adc_result
                            << (lcdbi_pic_field(&pic->inner, adc->right_justify) ? 0 : 6);
    cell[ADRESH] = (uint8_t)(result >> 8);
    cell[ADRESL] = (uint8_t)result;
    cell[ADCON0] &= (uint8_t)~adc->go.mask;
    lcdbi_pic_raise(pic, PIR1, PIR1_ADIF);
}

void lcdbi_pic_adc_loses_clock(lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    if (lcdbi_pic_has(pic, ADCON0) && !has_own_clock(in)) {
        lcdbi_pic_write_adcon0(pic, in->cell[ADCON0] & (uint8_t)~in->series->adc->go.mask);
    }
}
