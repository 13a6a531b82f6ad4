#include "parts/pcf8574.h"

enum {
    PORT = 0xFF,
    SCL = 1 << LCDB_PCF8574_SCL,
    SDA = 1 << LCDB_PCF8574_SDA,
    ACKNOWLEDGE = 8 /* the bit after a byte's eight */
};

enum {
    IDLE,
    ADDRESS,
    STRANGER, /* another address was called, and its acknowledge is to come */
    WRITING,
    READING
};

bool lcdb_pcf8574_may_have(unsigned address)
{
    return (address & ~7U) == 0x20 || (address & ~7U) == 0x38;
}

static void take_address(lcdb_pcf8574 *chip)
{
    const uint8_t called = chip->shifted >> 1;
    if (chip->address == 0 && lcdb_pcf8574_may_have(called)) {
        chip->address = called;
    }
    chip->phase = called == chip->address && called != 0 ? ADDRESS : STRANGER;
}

static void clock_falls(lcdb_pcf8574 *chip)
{
    if (chip->bits == ACKNOWLEDGE && chip->phase == ADDRESS) {
        take_address(chip);
    }
    if (chip->phase == READING) {
        chip->sda_low = chip->bits < ACKNOWLEDGE && !(chip->shifted & 0x80);
    } else {
        chip->sda_low = chip->bits == ACKNOWLEDGE && chip->phase != STRANGER;
    }
}

static void take_acknowledge(lcdb_pcf8574 *chip, bool given)
{
    if (chip->phase == STRANGER && !given) {
        chip->strangers++;
        chip->stranger = chip->shifted >> 1;
    }
    if (chip->phase == STRANGER || !given) {
        chip->phase = IDLE;
    } else if (chip->phase == ADDRESS) {
        chip->calls++;
        chip->strangers = 0;
        chip->phase = chip->shifted & 1 ? READING : WRITING;
    } else if (chip->phase == WRITING) {
        chip->port = chip->shifted;
    }
    chip->shifted = chip->port & (uint8_t)~chip->part.in.low;
    chip->bits = 0;
}

static void clock_rises(lcdb_pcf8574 *chip, bool sda)
{
    if (chip->bits == ACKNOWLEDGE) {
        take_acknowledge(chip, !sda);
    } else {
        chip->shifted = (uint8_t)(chip->shifted << 1 | sda);
        chip->bits++;
    }
}

/* SDA that changes with a fall of SCL changes after it; with a rise, before it. */
static void step(lcdb_part *part, lcdb_ns now)
{
    (void)now;
    lcdb_pcf8574 *chip = (lcdb_pcf8574 *)part;
    const bool scl = !(part->in.low & SCL);
    const bool sda = !((part->in.low | part->out.low) & SDA);
    if (scl && chip->scl && sda != chip->sda) {
        chip->phase = sda ? IDLE : ADDRESS;
        chip->bits = 0;
    } else if (chip->phase == IDLE) {
        chip->sda_low = false;
    } else if (scl && !chip->scl) {
        clock_rises(chip, sda);
    } else if (!scl && chip->scl) {
        clock_falls(chip);
    }
    const bool pulls_sda = chip->sda_low && !chip->listening;
    chip->scl = scl;
    chip->sda = !(part->in.low & SDA) && !pulls_sda;
    part->due = LCDB_NEVER;
    part->out = (lcdb_drive){.low = (uint16_t)((PORT & ~chip->port) | (pulls_sda ? SDA : 0)),
                             .pull_up = chip->port | SCL | SDA};
}

void lcdb_pcf8574_reset(lcdb_pcf8574 *chip)
{
    chip->phase = IDLE;
    chip->port = PORT;
    chip->scl = chip->sda = true;
    chip->part.due = 0;
}

void lcdb_pcf8574_init(lcdb_pcf8574 *chip, uint8_t address, bool listening)
{
    *chip = (lcdb_pcf8574){
        .part = {.step = step, .senses = PORT | SCL | SDA, .drives = PORT | SCL | SDA},
        .address = address,
        .listening = listening};
    lcdb_pcf8574_reset(chip);
}
