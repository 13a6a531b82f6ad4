/* The MSSP as the only controller of an I2C bus (DS39582, sections 9.4.6 to 9.4.13).
 *
 * Each job is a script, with a letter for each step:
 *     c d   pull SCL or SDA low        C D   let it go
 *     o     give SDA the next bit      i     take a bit from SDA, and repeat while bits are left
 *     .     wait half of TBRG          h     wait while a target holds SCL low
 * A line that nothing pulls low is high, as with the pull-ups that every bus has. */
#include "interrupts.h"
#include "peripherals.h"
#include "port.h"
#include "sights.h"

enum {
    SSPM_LAST_SPI = 5,
    SSPM_CONTROLLER = 8,
    SSPM_MASK_REGISTER = 9,
    SSPM_BY_FIRMWARE = 11,
    SENDING = 0,
    SHIFTER_TOP = 0x100
};

static const char start[] = "..d..";
static const char restart[] = "c.D.Ch..d..";
static const char stop[] = "c.d.Ch..D..";
static const char bits[] = "c.o.Ch..ic";

bool lcdbi_pic_is_i2c_controller(const lcdb_pic *pic)
{
    return (pic->inner.cell[SSPCON] & (SSPCON_SSPEN | SSPCON_SSPM)) ==
           (SSPCON_SSPEN | SSPM_CONTROLLER);
}

static bool is_low(const lcdbi_pic_inner *in, lcdb_pin pin)
{
    return (in->outside_low | in->mssp.low) & lcdbi_pic_pin(pin);
}

static void pull(lcdb_pic *pic, lcdb_pin pin, bool low)
{
    lcdbi_pic_mssp *mssp = &pic->inner.mssp;
    mssp->low = low ? mssp->low | lcdbi_pic_pin(pin) : mssp->low & ~lcdbi_pic_pin(pin);
    lcdbi_pic_rewire_now(pic);
}

static void finish(lcdb_pic *pic)
{
    lcdbi_pic_mssp *mssp = &pic->inner.mssp;
    uint8_t *cell = pic->inner.cell;
    if (mssp->job == SENDING) {
        cell[SSPSTAT] &= (uint8_t)~SSPSTAT_RW;
        cell[SSPCON2] = lcdbi_pic_merge(cell[SSPCON2], SSPCON2_ACKSTAT,
                                        mssp->shifter & 1 ? SSPCON2_ACKSTAT : 0);
    } else if (mssp->job == SSPCON2_RCEN && (cell[SSPSTAT] & SSPSTAT_BF)) {
        cell[SSPCON] |= SSPCON_SSPOV;
    } else if (mssp->job == SSPCON2_RCEN) {
        cell[SSPBUF] = (uint8_t)mssp->shifter;
        cell[SSPSTAT] |= SSPSTAT_BF;
    } else if (mssp->job != SSPCON2_ACKEN) {
        cell[SSPSTAT] = lcdbi_pic_merge(cell[SSPSTAT], SSPSTAT_S | SSPSTAT_P,
                                        mssp->job == SSPCON2_PEN ? SSPSTAT_P : SSPSTAT_S);
    }
    mssp->step = NULL;
    cell[SSPCON2] &= (uint8_t)~SSPCON2_JOBS;
    lcdbi_pic_raise(pic, PIR1, PIR1_SSPIF);
}

static void take_bit(lcdbi_pic_inner *in)
{
    lcdbi_pic_mssp *mssp = &in->mssp;
    mssp->shifter = (uint16_t)(mssp->shifter << 1 | !is_low(in, in->chip->chip.sda));
    if (--mssp->bits_left > 0) {
        mssp->step = bits;
    }
    if (mssp->job == SENDING && mssp->bits_left == 1) {
        in->cell[SSPSTAT] &= (uint8_t)~SSPSTAT_BF;
    }
}

void lcdbi_pic_i2c_alarm(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    lcdbi_pic_mssp *mssp = &in->mssp;
    const lcdb_chip *chip = &in->chip->chip;
    while (*mssp->step) {
        const char letter = *mssp->step;
        const bool held =
            pic->state != LCDB_PIC_RUNNING || (letter == 'h' && is_low(in, chip->scl));
        mssp->step += !held;
        if (held || letter == '.') {
            const lcdb_ns wait_ns = lcdbi_pic_tosc_ns(pic, (in->cell[SSPADD] & 0x7FU) + 1);
            lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_I2C,
                                pic->now + (held ? lcdb_later(wait_ns, LCDB_US) : wait_ns));
            return;
        }
        if (letter == 'c' || letter == 'C') {
            pull(pic, chip->scl, letter == 'c');
        } else if (letter == 'i') {
            take_bit(in);
        } else if (letter != 'h') {
            pull(pic, chip->sda, letter == 'o' ? !(mssp->shifter & SHIFTER_TOP) : letter == 'd');
        }
    }
    finish(pic);
}

/* `out` has the first of `count` bits at SHIFTER_TOP. */
static void begin(lcdb_pic *pic, uint8_t job, const char *script, uint8_t count, unsigned out)
{
    lcdbi_pic_inner *in = &pic->inner;
    in->mssp = (lcdbi_pic_mssp){script, job, count, (uint16_t)out, in->mssp.low};
    in->cell[SSPCON2] |= job;
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_I2C, lcdbi_pic_write_time(pic));
}

/* A START on a bus that is not idle is a collision, even where this chip holds it itself. */
static void begin_start(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (!is_low(in, in->chip->chip.scl) && !is_low(in, in->chip->chip.sda)) {
        begin(pic, SSPCON2_SEN, start, 0, 0);
        return;
    }
    in->mssp.low = 0;
    in->cell[PIR2] |= PIR2_BCLIF;
    lcdbi_pic_review(pic, pic->cycles);
    lcdbi_pic_rewire(pic);
    lcdbi_pic_saw(pic, SAW_I2C_BUS_LOW, 0);
}

static void write_sspcon2(lcdb_pic *pic, uint8_t value)
{
    uint8_t *cell = pic->inner.cell;
    const unsigned asked = value & ~(unsigned)cell[SSPCON2] & SSPCON2_JOBS;
    cell[SSPCON2] = lcdbi_pic_merge(value, SSPCON2_JOBS | SSPCON2_ACKSTAT, cell[SSPCON2]);
    if (!asked || !lcdbi_pic_is_i2c_controller(pic)) {
        return;
    }
    if (pic->inner.mssp.step) {
        lcdbi_pic_saw(pic, SAW_I2C_BUSY, SSPCON2);
    } else if (asked & SSPCON2_SEN) {
        begin_start(pic);
    } else if (asked & SSPCON2_RSEN) {
        begin(pic, SSPCON2_RSEN, restart, 0, 0);
    } else if (asked & SSPCON2_PEN) {
        begin(pic, SSPCON2_PEN, stop, 0, 0);
    } else if (asked & SSPCON2_RCEN) {
        begin(pic, SSPCON2_RCEN, bits, 8, 0x1FF);
    } else {
        begin(pic, SSPCON2_ACKEN, bits, 1, value & SSPCON2_ACKDT ? SHIFTER_TOP : 0);
    }
}

static void write_sspcon(lcdb_pic *pic, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned mode = value & SSPCON_SSPM;
    in->cell[SSPCON] = value;
    if (!lcdbi_pic_is_i2c_controller(pic)) {
        in->mssp = (lcdbi_pic_mssp){0};
        in->cell[SSPCON2] &= (uint8_t)~SSPCON2_JOBS;
        in->cell[SSPSTAT] &= (uint8_t)~SSPSTAT_READ_ONLY;
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_I2C, LCDB_NEVER);
    }
    /* SPI is noted once it is used, since programs set SSPEN before they choose the mode. */
    if ((value & SSPCON_SSPEN) && mode > SSPM_LAST_SPI && mode != SSPM_CONTROLLER &&
        mode != SSPM_MASK_REGISTER && mode != SSPM_BY_FIRMWARE) {
        lcdbi_pic_saw(pic, SAW_I2C_TARGET, 0);
    } else if ((value & SSPCON_SSPEN) && (mode == SSPM_LAST_SPI || mode == SSPM_LAST_SPI - 1)) {
        lcdbi_pic_saw(pic, SAW_SPI, 0); /* as a target, which need never write SSPBUF */
    }
    lcdbi_pic_rewire(pic);
}

static void write_sspbuf(lcdb_pic *pic, uint8_t value)
{
    uint8_t *cell = pic->inner.cell;
    if (pic->inner.mssp.step) {
        cell[SSPCON] |= SSPCON_WCOL;
        lcdbi_pic_saw(pic, SAW_I2C_BUSY, SSPBUF);
        return;
    }
    cell[SSPBUF] = value;
    if (lcdbi_pic_is_i2c_controller(pic)) {
        cell[SSPSTAT] |= SSPSTAT_BF | SSPSTAT_RW;
        begin(pic, SENDING, bits, 9, (unsigned)value << 1 | 1);
    } else if ((cell[SSPCON] & SSPCON_SSPEN) && (cell[SSPCON] & SSPCON_SSPM) <= SSPM_LAST_SPI) {
        lcdbi_pic_saw(pic, SAW_SPI, 0);
    }
}

void lcdbi_pic_write_mssp(lcdb_pic *pic, unsigned address, uint8_t value)
{
    if (address == SSPBUF) {
        write_sspbuf(pic, value);
    } else if (address == SSPCON) {
        write_sspcon(pic, value);
    } else if (address == SSPCON2) {
        write_sspcon2(pic, value);
    } else {
        pic->inner.cell[SSPSTAT] =
            lcdbi_pic_merge(value, SSPSTAT_READ_ONLY, pic->inner.cell[SSPSTAT]);
    }
}
