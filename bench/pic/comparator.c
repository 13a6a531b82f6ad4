/* The comparator of the chips that have one, with its reference (section 6). */
#include "interrupts.h"
#include "peripherals.h"
#include "port.h"

enum {
    PIN_CIN_PLUS = 0,
    PIN_CIN_MINUS = 1
};

typedef struct {
    bool on;
    bool has_gp2;
    bool uses_reference;
    bool multiplexed;
} comparator_mode;

/* Figure 6-2. */
static const comparator_mode *mode_of(const lcdb_pic *pic)
{
    static const comparator_mode modes[8] = {
        {.on = false},
        {.on = true, .has_gp2 = true},
        {.on = true},
        {.on = true, .has_gp2 = true, .uses_reference = true},
        {.on = true, .uses_reference = true},
        {.on = true, .has_gp2 = true, .uses_reference = true, .multiplexed = true},
        {.on = true, .uses_reference = true, .multiplexed = true},
        {.on = false},
    };
    return &modes[pic->inner.series->has_one_comparator ? pic->inner.cell[CMCON] & CMCON_CM : 0];
}

lcdbi_pic_pins lcdbi_pic_comparator_pins(const lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    return lcdbi_pic_has(pic, CMCON) ? in->series->comparator_pins[in->cell[CMCON] & CMCON_CM] : 0;
}

bool lcdbi_pic_comparator_is_on(const lcdb_pic *pic)
{
    return mode_of(pic)->on;
}

bool lcdbi_pic_comparator_has_gp2(const lcdb_pic *pic)
{
    return mode_of(pic)->has_gp2;
}

double lcdbi_pic_reference_volts(const lcdbi_pic_inner *in)
{
    const uint8_t vrcon = in->cell[VRCON];
    const double step = vrcon & VRCON_VR;
    if (!(vrcon & VRCON_VREN)) {
        return 0;
    }
    return in->supply * (vrcon & VRCON_VRR ? step / 24 : 0.25 + step / 32);
}

static bool comparator_output(const lcdb_pic *pic)
{
    const comparator_mode *mode = mode_of(pic);
    const uint8_t cmcon = pic->inner.cell[CMCON];
    const bool switched = mode->multiplexed && (cmcon & CMCON_CIS);
    const double minus = lcdbi_pic_pin_volts(pic, switched ? PIN_CIN_PLUS : PIN_CIN_MINUS);
    const double plus = mode->uses_reference ? lcdbi_pic_reference_volts(&pic->inner)
                                             : lcdbi_pic_pin_volts(pic, PIN_CIN_PLUS);
    return mode->on && (plus > minus) != ((cmcon & CMCON_CINV) != 0);
}

void lcdbi_pic_compare(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (comparator_output(pic) == ((in->cell[CMCON] & CMCON_COUT) != 0)) {
        return;
    }
    in->cell[CMCON] ^= CMCON_COUT;
    if (lcdbi_pic_comparator_mismatch(pic)) {
        lcdbi_pic_raise(pic, PIR1, PIR1_CMIF);
    }
    if (mode_of(pic)->has_gp2 && in->settle_at == LCDB_NEVER) {
        in->settle_at = pic->now;
    }
}
