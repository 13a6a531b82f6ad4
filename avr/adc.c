/* The ADC. AVCC and AREF are at the supply's 5 V. */
#include "machine.h"

#define SUPPLY_MV      5000
#define TEMPERATURE_MV 314 /* of the sensor in the chip, at 25 degrees */

enum {
    ADATE = 0x20, /* ADFR on the first chips */
    FIRST_CLOCKS = 25,
    LATER_CLOCKS = 13
};

static int32_t channel_millivolts(const machine *m, unsigned channel)
{
    const avr_series *series = m->chip->series;
    const lcdb_pin pin = channel < series->adc_count ? series->adc[channel] : LCDB_NO_PIN;
    if (pin != LCDB_NO_PIN && (m->cpu.analog[LCDB_PIN_PORT(pin)] & LCDB_PIN_MASK(pin))) {
        return m->cpu.millivolts[pin];
    }
    return avr_pin_is_high(m, pin) ? SUPPLY_MV : 0;
}

static uint16_t sample(const machine *m, const avr_adc_t *is)
{
    const avr_adc_mux_t input = is->muxmode[fields(m, is->mux, 6)];
    const unsigned choice = fields(m, is->ref, 3);
    const int32_t reference =
        choice < 7 && is->ref_values[choice] > ADC_VREF_AVCC ? is->ref_values[choice] : SUPPLY_MV;
    int32_t millivolts = 0;
    switch (input.kind) {
    case ADC_MUX_SINGLE:
        millivolts = channel_millivolts(m, input.src);
        break;
    case ADC_MUX_REF:
        millivolts = (int32_t)input.src;
        break;
    case ADC_MUX_TEMP:
        millivolts = TEMPERATURE_MV;
        break;
    default:
        break;
    }
    const int32_t steps = millivolts * 1024 / reference;
    return (uint16_t)(steps < 1023 ? steps : 1023);
}

void avr_adc_convert(machine *m)
{
    adc *converter = &m->s.adc;
    avr_adc_t *is = converter->is;
    if (!is || !field(m, is->aden) || converter->done->due != NEVER) {
        return;
    }
    const unsigned prescaler = fields(m, is->adps, 3);
    const uint64_t clocks = converter->is_warm ? LATER_CLOCKS : FIRST_CLOCKS;
    if (is->muxmode[fields(m, is->mux, 6)].kind == ADC_MUX_DIFF) {
        avr_saw(m, SAW_UNMODELLED, "ADMUX");
    }
    converter->is_warm = true;
    converter->result = sample(m, is);
    set_field(m, is->adsc, 1);
    avr_schedule(m, converter->done, m->at + (clocks << (prescaler ? prescaler : 1)));
}

static bool is_triggered(const machine *m, const avr_adc_t *is)
{
    return m->data[is->r_adcsra] & ADATE;
}

static void happen(machine *m, void *unit)
{
    adc *converter = unit;
    const avr_adc_t *is = converter->is;
    const unsigned value = (unsigned)converter->result << (field(m, is->adlar) ? 6 : 0);
    if (!converter->is_held) {
        m->data[is->r_adcl] = (uint8_t)value;
        m->data[is->r_adch] = (uint8_t)(value >> 8);
    }
    set_field(m, is->adsc, 0);
    set_field(m, is->adc.raised, 1);
    if (is_triggered(m, is) && fields(m, is->adts, 4) == 0) {
        avr_adc_convert(m);
    }
}

static void written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)address;
    (void)old;
    (void)value;
    adc *converter = unit;
    const avr_adc_t *is = converter->is;
    if (!field(m, is->aden)) {
        converter->is_warm = false;
        avr_schedule(m, converter->done, NEVER);
    } else if (field(m, is->adsc)) {
        avr_adc_convert(m);
    }
    set_field(m, is->adsc, converter->done->due != NEVER);
    if (is_triggered(m, is) && fields(m, is->adts, 4) != 0) {
        avr_saw(m, SAW_UNMODELLED, "ADTS");
    }
}

static void read_result(machine *m, void *unit, unsigned address)
{
    (void)m;
    adc *converter = unit;
    converter->is_held = address == converter->is->r_adcl;
}

void avr_attach_adc(machine *m, avr_io_t *io)
{
    avr_adc_t *is = (avr_adc_t *)io;
    adc *converter = &m->s.adc;
    *converter = (adc){.is = is, .done = avr_new_event(m, happen, converter)};
    m->registers[is->r_adcl].read_only = m->registers[is->r_adch].read_only = 0xFF;
    avr_on_write(m, is->r_adcsra, written, converter);
    avr_on_write(m, is->r_adcsrb, written, converter);
    avr_on_read(m, is->r_adcl, read_result, converter);
    avr_on_read(m, is->r_adch, read_result, converter);
}
