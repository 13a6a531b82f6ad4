/* Making a chip, and the loop that shares time between the processor, the pins and the alarms. */
#include <math.h>
#include <string.h>

#include "file.h"
#include "instruction.h"
#include "rubbish.h"

#define WORST_CLOCK_ERROR_PERCENT 50.0
#define FASTEST_EXTERNAL_HZ       20000000
#define NOMINAL_SUPPLY_VOLTS      5.0

uint8_t lcdbi_pic_random(lcdb_pic *pic)
{
    return rubbish_byte(&pic->inner.random);
}

void lcdbi_pic_choose(lcdb_pic *pic, const pic_chip *chip, pic_memories *memories)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->chip = chip;
    in->series = chip->series;
    in->memories = memories;
    in->last_word = (uint16_t)(chip->words - 1);
    for (unsigned bank = 0; bank < BANKS_MAX; bank++) {
        in->bank_start[bank] = bank % chip->series->banks * (chip->words + WORDS_PAST_END);
    }
    for (unsigned literal = 0; literal <= UINT8_MAX; literal++) {
        in->cell[CELL_LITERALS + literal] = (uint8_t)literal;
    }
    for (unsigned port = 0; port < chip->chip.port_count; port++) {
        in->open_drain |= lcdbi_pic_pins_of(port, chip->chip.port[port].open_drain);
        in->outside_floating |= lcdbi_pic_pins_of(port, chip->chip.port[port].pins);
    }
    in->unset = in->outside_floating & ~chip->series->input_only;
    in->outside_floating &= ~chip->series->mclr;
    in->levels = in->outside_high = chip->series->mclr;
    in->announced_cycle = NO_CYCLE;
    lcdbi_pic_map_registers(pic);
}

static lcdbi_pic_settings settings_of(const pic_series *series, unsigned word)
{
    const pic_config_bits *bits = &series->config;
    const unsigned low = word & 3;
    const unsigned without_fosc2 = low == 3 ? FOSC_RC_CLKOUT : low;
    return (lcdbi_pic_settings){
        .oscillator = (uint8_t)(!bits->fosc2         ? without_fosc2
                                : word & bits->fosc2 ? 4 + low
                                                     : low),
        .watchdog = word & bits->wdte,
        .power_up_timer = !(word & bits->pwrte),
        .brown_out = word & bits->boren,
        .mclr = word & bits->mclre ? series->mclr : 0,
        .pgm = word & bits->lvp ? series->pgm : 0,
    };
}

void lcdbi_pic_switch_on(lcdb_pic *pic, const uint16_t *config, const lcdb_pic_options *options)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->options = *options;
    in->random = options->seed;
    in->settings = config ? settings_of(in->series, *config)
                          : (lcdbi_pic_settings){.oscillator = FOSC_UNKNOWN};
    const uint16_t calibration = lcdb_pic_word(pic, LCDB_CALIBRATION_WORD);
    in->right_osccal = lcdbi_pic_is_retlw(calibration) ? (uint8_t)calibration : OSCCAL_CENTRE;
    lcdbi_pic_decode(pic, 0, in->last_word);
    lcdb_pic_set_supply(pic, NOMINAL_SUPPLY_VOLTS);
    lcdb_pic_run(pic, 0);
}

void lcdb_pic_init(lcdb_pic *pic, const lcdb_image *image, const lcdb_pic_options *options)
{
    lcdb_pic_options chosen = options ? *options : (lcdb_pic_options){0};
    chosen.clock_error_percent = fmin(fmax(chosen.clock_error_percent, -WORST_CLOCK_ERROR_PERCENT),
                                      WORST_CLOCK_ERROR_PERCENT);
    chosen.external_clock_hz =
        (uint32_t)lcdb_earlier(chosen.external_clock_hz, FASTEST_EXTERNAL_HZ);

    memset(pic, 0, sizeof *pic);
    lcdbi_pic_choose(pic, lcdbi_pic_chip_at(0), NULL);
    uint16_t *program = pic->inner.program;
    for (unsigned address = 0; address < LCDB_PROGRAM_WORDS; address++) {
        program[address] = image->program[address] & LCDB_ERASED_WORD;
    }
    if (chosen.calibration_erased) {
        program[LCDB_CALIBRATION_WORD] = LCDB_ERASED_WORD;
    } else if (!image->has.program[LCDB_CALIBRATION_WORD]) {
        program[LCDB_CALIBRATION_WORD] = FACTORY_CALIBRATION;
    }
    memcpy(pic->eeprom, image->eeprom, sizeof pic->eeprom);
    lcdbi_pic_switch_on(pic, &image->config, &chosen);
}

void lcdbi_pic_set_alarm(lcdb_pic *pic, lcdbi_pic_alarm alarm, lcdb_ns time)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->alarm[alarm] = time;
    in->next_alarm = LCDB_NEVER;
    for (unsigned each = 0; each < LCDBI_PIC_ALARMS; each++) {
        in->next_alarm = lcdb_earlier(in->next_alarm, in->alarm[each]);
    }
    in->replan = true;
}

static void ring_next_alarm(lcdb_pic *pic)
{
    static void (*const handlers[LCDBI_PIC_ALARMS])(lcdb_pic *) = {
        [LCDBI_PIC_ALARM_TIMER0] = lcdbi_pic_timer0_alarm,
        [LCDBI_PIC_ALARM_ADC] = lcdbi_pic_adc_alarm,
        [LCDBI_PIC_ALARM_TRANSMIT] = lcdbi_pic_transmit_alarm,
        [LCDBI_PIC_ALARM_RECEIVE] = lcdbi_pic_receive_alarm,
        [LCDBI_PIC_ALARM_I2C] = lcdbi_pic_i2c_alarm,
        [LCDBI_PIC_ALARM_EEPROM] = lcdbi_pic_eeprom_alarm,
        [LCDBI_PIC_ALARM_WATCHDOG] = lcdbi_pic_watchdog_alarm,
        [LCDBI_PIC_ALARM_MCLR] = lcdbi_pic_mclr_alarm,
        [LCDBI_PIC_ALARM_BROWN_OUT] = lcdbi_pic_brown_out_alarm,
        [LCDBI_PIC_ALARM_START] = lcdbi_pic_start_alarm,
    };
    for (unsigned alarm = 0; alarm < LCDBI_PIC_ALARMS; alarm++) {
        if (pic->inner.alarm[alarm] == pic->inner.next_alarm) {
            lcdbi_pic_set_alarm(pic, (lcdbi_pic_alarm)alarm, LCDB_NEVER);
            handlers[alarm](pic);
            return;
        }
    }
}

/* A board asks for the same time after every change of a pin, and a division is slow. */
static uint64_t horizon(lcdb_pic *pic, lcdb_ns time)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (in->horizon_time != time) {
        in->horizon_time = time;
        in->horizon_cycle = lcdbi_pic_read_cycle_from(pic, time);
    }
    return in->horizon_cycle;
}

bool lcdb_pic_run(lcdb_pic *pic, lcdb_ns until)
{
    lcdbi_pic_inner *in = &pic->inner;
    until = lcdb_earlier(lcdb_later(until, pic->now), LCDB_NEVER - 1);

    for (;;) {
        const lcdb_ns stop = lcdb_earlier(until, in->next_alarm);
        if (in->settle_at <= stop) {
            pic->now = in->settle_at;
            if (lcdbi_pic_settle(pic)) {
                return true;
            }
            continue;
        }
        /* While a write is on its way to the pins, no instruction is due. */
        if (pic->state == LCDB_PIC_RUNNING && in->settle_at == LCDB_NEVER &&
            !lcdbi_pic_execute(pic, horizon(pic, stop))) {
            if (in->halt == HALT_FOR_PINS) {
                in->halt = HALT_NONE;
                return true;
            }
            if (in->halt == HALT_AT_STEP) {
                pic->now = lcdbi_pic_write_time(pic);
                return false;
            }
            continue;
        }
        pic->now = stop;
        if (in->next_alarm > until) {
            return false;
        }
        ring_next_alarm(pic);
    }
}
