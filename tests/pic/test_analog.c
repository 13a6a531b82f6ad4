/* The comparator and the A/D converter, against sections 6 and 7 of the data sheet. */
#include "chip.h"

enum {
    FOSC_8 = 0x1F,
    OWN_CLOCK = 0x3F,
    RIGHT = BIT(ADFM) | BIT(ADON)
};

static unsigned result(void)
{
    return peek(ADRESH) << 8 | peek(ADRESL);
}

static void start_conversion(uint8_t ansel, uint8_t adcon0)
{
    poke(ANSEL, ansel);
    poke(ADCON0, adcon0);
    poke(ADCON0, adcon0 | BIT(GO));
}

TEST(the_comparator_compares_what_its_mode_selects)
{
    /* The reference is 2.5 V. */
    static const struct {
        uint8_t cmcon;
        uint8_t gp0_volts, gp1_volts;
        bool cout;
    } rows[] = {
        {0, 4, 1, false},
        {7, 4, 1, false},
        {1, 4, 3, true},
        {1, 1, 2, false},
        {2, 4, 3, true},
        {2, 1, 2, false},
        {2 | BIT(CINV), 1, 2, true},
        {3, 1, 2, true},
        {3, 4, 3, false},
        {4, 1, 2, true},
        {4 | BIT(CIS), 1, 3, false},
        {5, 3, 2, true},
        {5 | BIT(CIS), 3, 2, false},
        {6, 2, 3, false},
        {6 | BIT(CIS), 2, 3, true},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(NOP);
        poke(VRCON, 0x88);
        poke(CMCON, rows[i].cmcon);
        poke(GPIO, 0);
        poke(TRISIO, ~LCDB_GP2);
        lcdb_pic_set_volts(&pic, LCDB_GP0, rows[i].gp0_volts);
        lcdb_pic_set_volts(&pic, LCDB_GP1, rows[i].gp1_volts);
        run_us(1);
        const bool has_pin = rows[i].cmcon & 1;
        assert_row(i, bit(CMCON, COUT), rows[i].cout);
        assert_row(i, pic.drive.high, has_pin && rows[i].cout ? LCDB_GP2 : 0);
    }
}

TEST(the_reference_has_two_ranges_of_sixteen_steps)
{
    static const struct {
        uint8_t vrcon;
        double volts;
    } rows[] = {{0x80, 1.25}, {0x8F, 3.594}, {0xA3, 0.625}, {0xAF, 3.125}, {0x0F, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(NOP);
        poke(CMCON, 4);
        poke(VRCON, rows[i].vrcon);
        lcdb_pic_set_volts(&pic, LCDB_GP1, rows[i].volts - 0.01);
        assert_row(i, bit(CMCON, COUT), true);
        lcdb_pic_set_volts(&pic, LCDB_GP1, rows[i].volts + 0.01);
        assert_row(i, bit(CMCON, COUT), false);
    }
}

TEST(a_change_of_the_comparator_wakes_the_chip_and_holds_cmif_until_cmcon_is_read)
{
    START(SLEEP, BCF(PIR1, CMIF), MOVF(CMCON, W), BCF(PIR1, CMIF));
    poke(CMCON, 2);
    poke(PIE1, BIT(CMIF));
    poke(INTCON, BIT(PEIE));
    run_us(100);
    assert_int_equal(pic.state, LCDB_PIC_ASLEEP);
    lcdb_pic_set_volts(&pic, LCDB_GP0, 0.3);
    run_to(2);
    assert_true(bit(PIR1, CMIF));
    run_to(4);
    assert_false(bit(PIR1, CMIF));
}

TEST(the_adc_converts_each_channel_against_vdd_or_vref)
{
    static const struct {
        uint8_t adcon0, pin;
        int millivolts;
        unsigned result;
    } rows[] = {
        {RIGHT | 0 << 2, LCDB_GP0, 2500, 512},
        {RIGHT | 1 << 2, LCDB_GP1, 1000, 204},
        {RIGHT | 2 << 2, LCDB_GP2, 4990, 1021},
        {RIGHT | 3 << 2, LCDB_GP4, 5, 1},
        {RIGHT, LCDB_GP0, 4, 0},
        {RIGHT, LCDB_GP0, -1000, 0},
        {RIGHT, LCDB_GP0, 5000, 1023},
        {RIGHT, LCDB_GP0, 9000, 1023},
        {RIGHT | BIT(VCFG), LCDB_GP0, 1000, 256},
        {BIT(ADON), LCDB_GP0, 4990, 1021 << 6},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(NOP);
        lcdb_pic_set_volts(&pic, LCDB_GP1, 4.0);
        lcdb_pic_set_volts(&pic, rows[i].pin, rows[i].millivolts / 1000.0);
        start_conversion(FOSC_8, rows[i].adcon0);
        lcdb_pic_set_volts(&pic, rows[i].pin, 3.3); /* too late: the sample is held */
        run_us(30);
        assert_row(i, result(), rows[i].result);
    }
}

TEST(a_conversion_takes_eleven_tad)
{
    static const lcdb_ns by_adcs[] = {5500, 22000, 88000, 45000, 11000, 44000, 176000, 45000};
    for (unsigned adcs = 0; adcs < COUNT(by_adcs); adcs++) {
        START(NOP);
        start_conversion(adcs << 4 | 0x0F, RIGHT);
        run_ns(by_adcs[adcs]);
        assert_row(adcs, bit(ADCON0, GO), true);
        assert_row(adcs, bit(PIR1, ADIF), false);
        run_ns(125);
        assert_row(adcs, bit(ADCON0, GO), false);
        assert_row(adcs, bit(PIR1, ADIF), true);
    }
}

TEST(clearing_go_or_adon_abandons_a_conversion)
{
    static const uint8_t writes[] = {RIGHT, BIT(ADFM) | BIT(GO)};
    for (size_t i = 0; i < COUNT(writes); i++) {
        START(NOP);
        const unsigned before = result();
        start_conversion(FOSC_8, RIGHT);
        run_us(10);
        poke(ADCON0, writes[i]);
        run_us(100);
        assert_row(i, result(), before);
        assert_row(i, bit(PIR1, ADIF), false);
    }
}

TEST(only_a_conversion_on_its_own_clock_ends_in_sleep)
{
    for (int own = 0; own < 2; own++) {
        START(SLEEP);
        poke(PIE1, BIT(ADIF));
        poke(INTCON, BIT(PEIE));
        start_conversion(own ? OWN_CLOCK : FOSC_8, RIGHT);
        run_us(100);
        assert_int_equal(pic.state, own ? LCDB_PIC_RUNNING : LCDB_PIC_ASLEEP);
        assert_true(bit(ADCON0, ADON));
    }
}
