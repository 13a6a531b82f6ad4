#include "parts/shift_register.h"

#include "inline.h"

#define OUTPUTS 0xFFU

_Static_assert(1 << (LCDB_SHIFT_DATA - LCDB_SHIFT_CLOCK) == LCDB_HC164_DATA, "DATA follows CLOCK");

void lcdb_hc164_power_up(lcdb_hc164 *chip, uint32_t seed)
{
    /* Fibonacci hashing, so that neighbouring seeds give unrelated contents. */
    *chip = (lcdb_hc164){.high = (uint8_t)(((seed + 1U) * UINT32_C(0x9E3779B9)) >> 24)};
}

static ALWAYS_INLINE void shift(lcdb_hc164 *chip, lcdb_levels inputs)
{
    const unsigned before = chip->inputs;
    const unsigned after = inputs.high | (before & (inputs.floating | inputs.undefined));
    chip->inputs = (uint8_t)after;
    if (after & ~before & LCDB_HC164_CLOCK) {
        const bool undefined = ((after ^ before) | inputs.undefined) & LCDB_HC164_DATA;
        const bool high = !undefined && (after & LCDB_HC164_DATA);
        chip->high = (uint8_t)(chip->high << 1 | high);
        chip->undefined = (uint8_t)(chip->undefined << 1 | undefined);
    }
}

void lcdb_hc164_set_inputs(lcdb_hc164 *chip, lcdb_levels inputs)
{
    shift(chip, inputs);
}

static void step(lcdb_part *part, lcdb_ns now)
{
    (void)now;
    lcdb_shift_register *chip = (lcdb_shift_register *)part;
    const lcdb_levels pins = lcdb_drive_levels(part->in);
    const bool latch_is_high =
        (pins.high | (chip->latch_is_high ? pins.floating | pins.undefined : 0)) >>
            LCDB_SHIFT_LATCH &
        1;
    part->due = LCDB_NEVER;
    if (!chip->powered) {
        part->out = (lcdb_drive){.low = OUTPUTS};
        return;
    }
    if (chip->is_new) { /* a level that comes up with the supply is no edge */
        chip->is_new = false;
        chip->stages.inputs = (uint8_t)(pins.high >> LCDB_SHIFT_CLOCK);
    } else if (latch_is_high && !chip->latch_is_high) {
        chip->latched = chip->stages;
    }
    chip->latch_is_high = latch_is_high;
    shift(&chip->stages,
          (lcdb_levels){pins.high >> LCDB_SHIFT_CLOCK, pins.undefined >> LCDB_SHIFT_CLOCK,
                        pins.floating >> LCDB_SHIFT_CLOCK});
    const lcdb_hc164 *shown = chip->has_latch ? &chip->latched : &chip->stages;
    part->out = lcdb_levels_drive((lcdb_levels){shown->high, shown->undefined, 0}, OUTPUTS);
}

void lcdb_shift_register_init(lcdb_shift_register *chip, bool has_latch)
{
    *chip = (lcdb_shift_register){
        .part = {.step = step, .senses = 7U << LCDB_SHIFT_CLOCK, .drives = OUTPUTS},
        .has_latch = has_latch};
}

void lcdb_shift_register_set_power(lcdb_shift_register *chip, bool on, uint32_t seed)
{
    lcdb_hc164_power_up(&chip->stages, seed);
    chip->latched = chip->stages;
    chip->powered = on;
    chip->is_new = true;
    chip->part.due = 0;
}
