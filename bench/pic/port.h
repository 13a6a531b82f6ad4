/* The ports. All their pins are in one mask, so no code counts ports. */
#ifndef BENCH_PIC_PORT_H
#define BENCH_PIC_PORT_H

#include "clock.h"

static inline lcdbi_pic_pins lcdbi_pic_pins_of(unsigned port, unsigned bits)
{
    return (lcdbi_pic_pins)bits << 8 * port;
}

static inline uint8_t lcdbi_pic_bits_of(unsigned port, lcdbi_pic_pins pins)
{
    return (uint8_t)(pins >> 8 * port);
}

static inline lcdbi_pic_pins lcdbi_pic_pin(lcdb_pin pin)
{
    return pin == LCDB_NO_PIN ? 0 : (lcdbi_pic_pins)1 << pin;
}

/* `pins` must not be empty. */
static inline lcdb_pin lcdbi_pic_lowest(lcdbi_pic_pins pins)
{
    lcdb_pin pin = 0;
    while (!(pins >> pin & 1)) {
        pin++;
    }
    return pin;
}

static inline bool lcdbi_pic_is_port(unsigned address)
{
    return address >= PORTA && address <= PORTE;
}

/* What the ports read as. */
static inline lcdbi_pic_pins lcdbi_pic_inputs(const lcdbi_pic_inner *in)
{
    return in->levels & in->digital;
}

/* `aimed` is the bit of a BSF or BCF, and else 0. */
void lcdbi_pic_write_port(lcdb_pic *pic, unsigned port, uint8_t value, uint8_t aimed);
void lcdbi_pic_write_tris(lcdb_pic *pic, unsigned port, uint8_t value);
/* After a write that may change what a pin is used for. */
void lcdbi_pic_rewire(lcdb_pic *pic);
/* The same, from an alarm. */
void lcdbi_pic_rewire_now(lcdb_pic *pic);
/* Brings the pins up to date with the registers. Returns whether their drive changed. */
bool lcdbi_pic_settle(lcdb_pic *pic);

/* Those that the main oscillator and Timer1's have taken. */
lcdbi_pic_pins lcdbi_pic_oscillator_pins(const lcdbi_pic_inner *in);

/* What the outside does to one port. `in_volts` are the pins for which `volts` counts instead. */
void lcdbi_pic_set_outside(lcdb_pic *pic, unsigned port, lcdb_levels levels, uint8_t in_volts,
                           uint8_t overpowered);
void lcdbi_pic_sense_volts(lcdb_pic *pic);
double lcdbi_pic_pin_volts(const lcdb_pic *pic, unsigned pin);

/* An instruction takes its value, in cycle `cycle`, from pins that are analog or undefined. */
void lcdbi_pic_doubt_read(lcdb_pic *pic, unsigned port, uint8_t bits, uint64_t cycle);

static inline bool lcdbi_pic_is_doubtful(const lcdbi_pic_inner *in, unsigned port, uint8_t bits)
{
    return lcdbi_pic_bits_of(port, in->analog | (in->outside_undefined & ~in->output)) & bits;
}

/* Any read or write of a port ends its mismatch. */
static inline uint8_t lcdbi_pic_read_port(lcdbi_pic_inner *in, unsigned port)
{
    return in->last_read[port] = lcdbi_pic_bits_of(port, lcdbi_pic_inputs(in));
}

static inline lcdb_drive lcdbi_pic_drive_of(const lcdbi_pic_inner *in, unsigned port)
{
    return lcdb_drive_of(lcdbi_pic_bits_of(port, in->output ^ in->high),
                         lcdbi_pic_bits_of(port, in->high), lcdbi_pic_bits_of(port, in->pull_up),
                         0);
}

/* Returns whether the run may go on. */
static ALWAYS_INLINE bool lcdbi_pic_tell_listener(lcdb_pic *pic, unsigned port)
{
    lcdb_processor *cpu = pic->inner.listener;
    if (!cpu) {
        return false;
    }
    cpu->now = pic->now;
    cpu->out[port] = lcdbi_pic_drive_of(&pic->inner, port);
    return cpu->pins_changed(cpu->circuit, port);
}

/* A write whose cycle ends within this run, settled here and now. `meant` is the bits that it is
 * about. Returns false, with nothing done, if it concerns more than plain outputs. */
static ALWAYS_INLINE bool lcdbi_pic_write_plain_pins(lcdb_pic *pic, unsigned port, uint8_t value,
                                                     uint8_t meant)
{
    lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_pins changed = lcdbi_pic_pins_of(
        port, (lcdbi_pic_bits_of(port, in->latch) ^ value) & in->bits[PORTA + port]);
    const lcdbi_pic_pins toggled = changed & ~in->tris;
    if ((toggled & ~(lcdbi_pic_pins_of(port, meant) & in->unheard)) ||
        (value & meant & ~lcdbi_pic_bits_of(port, in->ever_set) & in->bits[PORTA + port])) {
        return false;
    }
    lcdbi_pic_read_port(in, port);
    in->latch ^= changed;
    if (toggled) {
        in->levels ^= toggled;
        in->high ^= toggled;

        pic->drive.high = (uint8_t)in->high;
        pic->now = lcdbi_pic_cycle_time(pic, pic->cycles);
        if (!lcdbi_pic_tell_listener(pic, port)) {
            in->replan = true;
            in->halt = HALT_FOR_PINS;
        }
    }
    return true;
}

static inline bool lcdbi_pic_port_mismatch(const lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const unsigned port = in->series->change_port;
    return (lcdbi_pic_bits_of(port, in->levels) ^ in->last_read[port]) & in->cell[IOC] &
           lcdbi_pic_bits_of(port, in->digital) &
           (in->cell[TRISA + port] | in->series->change_on_outputs);
}

#endif
