/* The pins (section 3): what drives them, what they read as, and who hears a change. */
#include "port.h"

#include "instruction.h"
#include "interrupts.h"
#include "peripherals.h"
#include "sights.h"
#include "timers.h"

static lcdbi_pic_pins merge(lcdbi_pic_pins old, lcdbi_pic_pins mask, lcdbi_pic_pins value)
{
    return (old & ~mask) | (value & mask);
}

/* Where Timer1's oscillator shares the main one's pins, it needs a mode that leaves both free. */
static lcdbi_pic_pins timer1_oscillator_pins(const lcdbi_pic_inner *in)
{
    const bool free =
        !(in->series->t1osc & in->series->osc1) || in->settings.oscillator == FOSC_INTOSC;
    return (in->cell[T1CON] & T1CON_T1OSCEN) && free ? in->series->t1osc : 0;
}

lcdbi_pic_pins lcdbi_pic_oscillator_pins(const lcdbi_pic_inner *in)
{
    const unsigned fosc = in->settings.oscillator;
    const bool takes_osc1 = fosc <= FOSC_EC || fosc == FOSC_RC || fosc == FOSC_RC_CLKOUT;
    const bool takes_osc2 = fosc <= FOSC_HS || fosc == FOSC_INTOSC_CLKOUT || fosc == FOSC_RC_CLKOUT;
    return (takes_osc1 ? in->series->osc1 : 0) | (takes_osc2 ? in->series->osc2 : 0) |
           timer1_oscillator_pins(in);
}

static void settle_after_this_cycle(lcdb_pic *pic)
{
    pic->inner.settle_at = lcdbi_pic_write_time(pic);
    pic->inner.replan = true;
}

static void saw_analog_pin(lcdb_pic *pic, pic_sight sight, lcdbi_pic_pins pins)
{
    if (!pic->inner.sight[sight].seen) {
        const lcdb_pin pin = lcdbi_pic_lowest(pins);
        lcdbi_pic_saw(pic, sight,
                      pin | (lcdbi_pic_adc_pins(pic) >> pin & 1 ? ANALOG_BY_ADC : 0U) |
                          (lcdbi_pic_comparator_pins(pic) >> pin & 1 ? ANALOG_BY_CMCON : 0U));
    }
}

void lcdbi_pic_write_port(lcdb_pic *pic, unsigned port, uint8_t value, uint8_t aimed)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins whole = lcdbi_pic_pins_of(port, in->bits[PORTA + port]);
    const lcdbi_pic_pins meant = aimed ? lcdbi_pic_pins_of(port, aimed) & whole : whole;
    const lcdbi_pic_pins latch = merge(in->latch, whole, lcdbi_pic_pins_of(port, value));
    const lcdbi_pic_pins set = latch & meant;
    const lcdbi_pic_pins lost = in->high & in->analog & whole & ~meant & ~in->unset;

    for (lcdbi_pic_pins fresh = set & ~in->ever_set; fresh; fresh &= fresh - 1) {
        in->first_set_at[lcdbi_pic_lowest(fresh)] = (uint16_t)lcdbi_pic_executed(pic);
    }
    in->ever_set |= set;
    if (lost) {
        saw_analog_pin(pic, SAW_ANALOG_CLEARED, lost);
    }
    if (aimed) {
        in->set_by_bsf |= set;
        in->cleared_by_bcf |= meant & ~latch;
    }
    in->unset &= ~meant;
    lcdbi_pic_read_port(in, port);
    if ((in->latch ^ latch) & ~in->tris) {
        settle_after_this_cycle(pic);
    }
    in->latch = latch;
}

void lcdbi_pic_write_tris(lcdb_pic *pic, unsigned port, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins shared =
        timer1_oscillator_pins(in) & (in->series->osc1 | in->series->osc2);
    value |= lcdbi_pic_bits_of(port, in->series->input_only | shared);
    if (lcdbi_pic_bank(pic) != 0 &&
        lcdbi_pic_code(pic, 0)[lcdbi_pic_executed(pic)].dispatch == OP_WRITE_PORT_AGAIN) {
        lcdbi_pic_saw(pic, SAW_TRIS_FOR_PORT, port);
    }
    if (in->cell[TRISA + port] == value) {
        return;
    }
    in->rewired |= port == TRISE - TRISA; /* for PSPMODE */
    in->cell[TRISA + port] = value;
    in->tris = merge(in->tris, lcdbi_pic_pins_of(port, 0xFF), lcdbi_pic_pins_of(port, value));
    if (lcdbi_pic_bits_of(port, in->unset & in->latch & in->drivable & ~in->tris)) {
        lcdbi_pic_saw(pic, SAW_UNSET_LATCH, port);
    }
    settle_after_this_cycle(pic);
}

void lcdbi_pic_rewire(lcdb_pic *pic)
{
    pic->inner.rewired = true;
    settle_after_this_cycle(pic);
}

void lcdbi_pic_rewire_now(lcdb_pic *pic)
{
    pic->inner.rewired = true;
    if (pic->inner.settle_at == LCDB_NEVER) {
        pic->inner.settle_at = pic->now;
    }
}

/* Returns the pins that the USART and the MSSP have taken. */
static lcdbi_pic_pins assign_serial_pins(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdb_chip *chip = &in->chip->chip;
    lcdbi_pic_pins taken = 0;
    in->peripheral_output = in->peripheral_high = 0;
    if (in->cell[RCSTA] & RCSTA_SPEN) {
        const bool low = in->usart.is_low != ((in->cell[BAUDCTL] & BAUDCTL_SCKP) != 0);
        in->peripheral_output = lcdbi_pic_pin(chip->tx);
        in->peripheral_high = low ? 0 : in->peripheral_output;
        taken = lcdbi_pic_pin(chip->tx) | lcdbi_pic_pin(chip->rx);
    }
    if (lcdbi_pic_is_i2c_controller(pic)) {
        in->peripheral_output |= in->mssp.low;
        taken |= lcdbi_pic_pin(chip->scl) | lcdbi_pic_pin(chip->sda);
    }
    return taken;
}

static void assign_pins(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    const pic_series *series = in->series;
    uint8_t *cell = in->cell;
    const lcdbi_pic_pins shared = timer1_oscillator_pins(in) & (series->osc1 | series->osc2);
    cell[TRISA] |= lcdbi_pic_bits_of(0, shared);
    in->tris |= shared;

    lcdbi_pic_pins free = 0;
    for (unsigned port = 0; port < in->chip->chip.port_count; port++) {
        free |= lcdbi_pic_pins_of(port, in->chip->chip.port[port].pins);
    }
    free &= ~lcdbi_pic_oscillator_pins(in);
    const lcdbi_pic_pins slave_port =
        cell[TRISE] & TRISE_PSPMODE ? lcdbi_pic_pins_of(PORTD - PORTA, 0xFF) : 0;
    in->drivable = free & ~(assign_serial_pins(pic) | slave_port);
    in->analog = free & (lcdbi_pic_adc_pins(pic) | lcdbi_pic_comparator_pins(pic));
    in->digital = free & ~(in->analog | in->settings.mclr);
    in->pullable = cell[OPTION_REG] & OPTION_GPPU
                       ? 0
                       : lcdbi_pic_pins_of(series->change_port, cell[WPU]) & in->digital;
    in->watched = series->interrupt | series->t0cki | in->settings.mclr |
                  lcdbi_pic_pins_of(series->change_port, cell[IOC]) |
                  (cell[T1CON] & T1CON_TMR1GE ? series->t1g : 0) |
                  (cell[T1CON] & T1CON_TMR1CS ? series->t1cki : 0) |
                  (cell[RCSTA] & RCSTA_SPEN ? lcdbi_pic_pin(in->chip->chip.rx) : 0);
    in->comparing = lcdbi_pic_comparator_is_on(pic);
}

static void tell_listeners(lcdb_pic *pic, lcdbi_pic_pins levels_before, lcdbi_pic_pins before)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins inputs = lcdbi_pic_inputs(in);
    const lcdbi_pic_pins interrupt = in->series->interrupt;
    if (pic->state == LCDB_PIC_OFF) {
        return;
    }
    if ((levels_before ^ in->levels) & in->settings.mclr) {
        lcdbi_pic_mclr_changed(pic);
    }
    if (((before ^ inputs) & interrupt) && pic->state >= LCDB_PIC_RUNNING &&
        !(inputs & interrupt) == !(in->cell[OPTION_REG] & OPTION_INTEDG)) {
        lcdbi_pic_raise(pic, INTCON, INTCON_INTF);
    }
    if (lcdbi_pic_port_mismatch(pic)) {
        lcdbi_pic_raise(pic, INTCON, INTCON_GPIF);
    }
    if ((in->cell[RCSTA] & RCSTA_CREN) &&
        (levels_before & in->outside_low & lcdbi_pic_pin(in->chip->chip.rx))) {
        lcdbi_pic_saw(pic, SAW_RX_WAVEFORM, in->chip->chip.rx);
    }
    lcdbi_pic_timer_inputs(pic, before);
}

/* Works out the input buffers from the chip's drive and the outside's. `before` is what the ports
 * read as until now. */
static ALWAYS_INLINE void sense(lcdb_pic *pic, bool rewired, lcdbi_pic_pins before)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins levels_before = in->levels;
    const lcdbi_pic_pins outside = in->outside_high | (in->outside_floating & in->pull_up) |
                                   (levels_before & ~in->outside_low);

    const lcdbi_pic_pins driven = in->output & ~in->overpowered;
    in->levels = merge(outside, driven, in->high);
    in->unheard = in->comparing ? 0 : driven & in->drivable & ~(in->watched | in->open_drain);
    if (rewired || ((levels_before ^ in->levels) & in->watched)) {
        tell_listeners(pic, levels_before, before);
    }
    if (rewired || in->comparing) {
        lcdbi_pic_compare(pic);
    }
}

bool lcdbi_pic_settle(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins before = lcdbi_pic_inputs(in);
    const bool rewired = in->rewired;
    in->settle_at = LCDB_NEVER;
    if (rewired) {
        const bool was_watched = in->watched & in->series->t1cki;
        in->rewired = false;
        assign_pins(pic);
        in->timer1.input = was_watched ? in->timer1.input : (before & in->series->t1cki) != 0;
        lcdbi_pic_compare(pic);
        in->settle_at = LCDB_NEVER;
    }

    lcdbi_pic_pins data = in->latch;
    if (in->comparing && lcdbi_pic_comparator_has_gp2(pic)) {
        data = merge(data, LCDB_GP2, in->cell[CMCON] & CMCON_COUT ? LCDB_GP2 : 0);
    }
    const lcdbi_pic_pins own = in->drivable & ~in->tris;
    const lcdbi_pic_pins output = (own & ~(data & in->open_drain)) | in->peripheral_output;
    const lcdbi_pic_pins high = (own & data & output) | in->peripheral_high;
    const lcdbi_pic_pins pull_up = in->pullable & in->tris & ~output;
    const bool changed = high != in->high || output != in->output || pull_up != in->pull_up;
    in->output = output;
    in->high = high;
    in->pull_up = pull_up;
    pic->drive = (lcdb_pic_drive){(uint8_t)output, (uint8_t)high, (uint8_t)pull_up};
    in->ever_output |= own | output;

    sense(pic, rewired, before);
    return changed;
}

void lcdbi_pic_doubt_read(lcdb_pic *pic, unsigned port, uint8_t bits, uint64_t cycle)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins pins = lcdbi_pic_pins_of(port, bits);
    const lcdbi_pic_pins undefined = pins & in->outside_undefined & in->digital & ~in->output;
    const lcdb_processor *cpu = in->board ? in->board->cpu : NULL;
    if (bits != 0xFF && (pins & in->analog)) {
        saw_analog_pin(pic, SAW_ANALOG_TESTED, pins);
    }
    if (undefined && cpu && cpu->sampled_undefined) {
        const lcdb_ns time = lcdbi_pic_cycle_time(pic, cycle) + lcdbi_pic_tosc_ns(pic, 1);
        cpu->sampled_undefined(cpu->circuit, port, lcdbi_pic_bits_of(port, undefined), time);
    }
}

static void take_levels(lcdbi_pic_inner *in, unsigned port, uint8_t bits, lcdb_levels levels)
{
    const lcdbi_pic_pins pins = lcdbi_pic_pins_of(port, bits);
    const unsigned not_low = levels.high | levels.undefined | levels.floating;
    in->outside_high = merge(in->outside_high, pins, lcdbi_pic_pins_of(port, levels.high));
    in->outside_low = merge(in->outside_low, pins, ~lcdbi_pic_pins_of(port, not_low));
    in->outside_floating =
        merge(in->outside_floating, pins, lcdbi_pic_pins_of(port, levels.floating));
    in->outside_undefined =
        merge(in->outside_undefined, pins, lcdbi_pic_pins_of(port, levels.undefined));
}

void lcdb_pic_set_levels(lcdb_pic *pic, uint8_t pins, lcdb_levels levels)
{
    pic->inner.given_in_volts &= ~(lcdbi_pic_pins)pins;
    take_levels(&pic->inner, 0, pins & LCDB_GP_ALL, levels);
    sense(pic, false, lcdbi_pic_inputs(&pic->inner));
}

/* D030 to D042. */
static lcdb_levels level_of(const lcdbi_pic_inner *in, unsigned pin)
{
    const uint8_t mask = LCDB_PIN_MASK(pin);
    const double vdd = in->supply;
    double low_volts = vdd >= 4.5 ? 0.8 : 0.15 * vdd;
    double high_volts = vdd >= 4.5 ? 2.0 : 0.25 * vdd + 0.8;
    if ((in->series->schmitt | in->settings.mclr) >> pin & 1) {
        low_volts = 0.2 * vdd;
        high_volts = 0.8 * vdd;
    }
    if (in->volts[pin] <= low_volts) {
        return (lcdb_levels){0};
    }
    return in->volts[pin] >= high_volts ? (lcdb_levels){.high = mask}
                                        : (lcdb_levels){.undefined = mask};
}

void lcdbi_pic_sense_volts(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    for (lcdbi_pic_pins left = in->given_in_volts; left; left &= left - 1) {
        const lcdb_pin pin = lcdbi_pic_lowest(left);
        take_levels(in, LCDB_PIN_PORT(pin), LCDB_PIN_MASK(pin), level_of(in, pin));
    }
    sense(pic, false, lcdbi_pic_inputs(in));
}

void lcdbi_pic_set_outside(lcdb_pic *pic, unsigned port, lcdb_levels levels, uint8_t in_volts,
                           uint8_t overpowered)
{
    lcdbi_pic_inner *in = &pic->inner;
    const uint8_t bits = in->chip->chip.port[port].pins;
    const lcdbi_pic_pins whole = lcdbi_pic_pins_of(port, bits);
    in->given_in_volts = merge(in->given_in_volts, whole, lcdbi_pic_pins_of(port, in_volts));
    in->overpowered = merge(in->overpowered, whole, lcdbi_pic_pins_of(port, overpowered));
    take_levels(in, port, bits, levels);
    lcdbi_pic_sense_volts(pic);
}

void lcdb_pic_set_volts(lcdb_pic *pic, uint8_t pins, double volts)
{
    for (unsigned pin = 0; pin < LCDB_PIC_PINS; pin++) {
        if (pins >> pin & 1) {
            pic->inner.volts[pin] = volts;
        }
    }
    pic->inner.given_in_volts |= pins & LCDB_GP_ALL;
    lcdbi_pic_sense_volts(pic);
}

void lcdb_pic_set_overpowered(lcdb_pic *pic, uint8_t pins)
{
    pic->inner.overpowered = pins;
    sense(pic, false, lcdbi_pic_inputs(&pic->inner));
}

double lcdbi_pic_pin_volts(const lcdb_pic *pic, unsigned pin)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins driven = in->output & ~in->overpowered;
    if ((in->given_in_volts & ~driven) >> pin & 1) {
        return in->volts[pin];
    }
    return in->levels >> pin & 1 ? in->supply : 0;
}
