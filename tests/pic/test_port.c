/* The pins and the interrupts, against sections 3 and 9.4 of the data sheet. */
#include "chip.h"

TEST(a_write_reaches_the_pin_as_its_cycle_ends)
{
    START(CLRF(GPIO), CLRW, TRIS(GPIO), MOVLW(LCDB_GP5 | LCDB_GP3), MOVWF(GPIO), CLRF(GPIO));
    assert_int_equal(pic.drive.output, 0);
    assert_int_equal(next_change(), 3000);
    assert_int_equal(pic.drive.output, LCDB_GP_ALL & ~LCDB_GP3);
    assert_false(lcdb_pic_run(&pic, 4999));
    assert_int_equal(pic.drive.high, 0);
    assert_true(lcdb_pic_run(&pic, 5000));
    assert_int_equal(pic.drive.high, LCDB_GP5);
    assert_int_equal(next_change(), 6000);
    assert_false(lcdb_pic_run(&pic, LCDB_MS));
}

TEST(the_port_as_a_destination_sets_z_as_ram_does)
{
    START(CLRF(GPIO), MOVWF(GPIO), BSF(GPIO, 0), COMF(GPIO, F));
    poke(STATUS, 0);
    run_us(3);
    assert_true(bit(STATUS, Z));
    run_us(1);
    assert_false(bit(STATUS, Z));
}

TEST(a_read_samples_the_pin_a_quarter_into_its_cycle)
{
    for (lcdb_ns edge = 1250; edge <= 1251; edge++) {
        START(NOP, MOVF(GPIO, W));
        run_ns(edge);
        set_pins(LCDB_GP5, true);
        run_us(2);
        assert_int_equal(peek(LCDB_PIC_W), edge == 1250 ? LCDB_GP5 | LCDB_GP3 : LCDB_GP3);
    }
}

TEST(analog_pins_read_as_zero)
{
    static const uint8_t rows[][3] = {
        /* CMCON, ANSEL, GPIO */
        {0, 0x0F, 0x28}, {7, 0x0F, 0x28}, {0, 0x00, 0x3C}, {7, 0x00, 0x3F},
        {7, 0x08, 0x2F}, {7, 0x04, 0x3B}, {1, 0x00, 0x3C}, {2, 0x00, 0x3C},
        {3, 0x00, 0x3D}, {4, 0x00, 0x3D}, {5, 0x00, 0x3C}, {6, 0x00, 0x3C},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(NOP);
        set_pins(LCDB_GP_ALL, true);
        poke(CMCON, rows[i][0]);
        poke(ANSEL, rows[i][1]);
        assert_row(i, peek(GPIO), rows[i][2]);
    }
}

static void start_with_low_outputs(const uint16_t *words, size_t count)
{
    start(PLAIN, (lcdb_pic_options){0}, words, count);
    poke(GPIO, 0);
    poke(TRISIO, 0);
}

TEST(setting_one_bit_drops_an_output_that_is_still_analog)
{
    start_with_low_outputs(WORDS(BSF(GPIO, 0), BSF(GPIO, 5)));
    run_us(1);
    assert_int_equal(pic.drive.high, LCDB_GP0);
    run_us(1);
    assert_int_equal(pic.drive.high, LCDB_GP5);
}

TEST(setting_one_bit_drops_an_output_that_is_held_low)
{
    for (int held = 0; held < 2; held++) {
        start_with_low_outputs(WORDS(BSF(GPIO, 0), BSF(GPIO, 5)));
        make_pins_digital();
        set_pins(LCDB_GP0, false);
        lcdb_pic_set_overpowered(&pic, held ? LCDB_GP0 : 0);
        run_us(2);
        assert_int_equal(pic.drive.high, held ? LCDB_GP5 : LCDB_GP5 | LCDB_GP0);
    }
}

TEST(setting_one_bit_spoils_the_latch_of_a_released_open_drain_pin)
{
    start_with_low_outputs(WORDS(BSF(GPIO, 5), CLRW, TRIS(GPIO)));
    make_pins_digital();
    poke(TRISIO, LCDB_GP1);
    set_pins(LCDB_GP1, true);
    run_us(3);
    assert_int_equal(pic.drive.high, LCDB_GP5 | LCDB_GP1);
}

TEST(a_pull_up_needs_gppu_and_wpu_and_a_digital_input)
{
    START(NOP);
    poke(OPTION_REG, 0x7F);
    assert_int_equal(pic.drive.pull_up, LCDB_GP5);
    make_pins_digital();
    assert_int_equal(pic.drive.pull_up, 0x37);
    assert_int_equal(peek(GPIO), 0x3F);
    poke(WPU, 0x13);
    poke(TRISIO, 0x3E);
    assert_int_equal(pic.drive.pull_up, 0x12);
    set_pins(LCDB_GP1, false);
    assert_false(bit(GPIO, 1));
    poke(OPTION_REG, 0xFF);
    assert_int_equal(pic.drive.pull_up, 0);
}

TEST(a_floating_or_undefined_pin_keeps_its_level)
{
    START(NOP);
    for (int high = 0; high < 2; high++) {
        set_pins(LCDB_GP5, high);
        lcdb_pic_set_levels(&pic, LCDB_GP5, (lcdb_levels){.floating = LCDB_GP5});
        assert_int_equal(bit(GPIO, 5), high);
        lcdb_pic_set_levels(&pic, LCDB_GP5, (lcdb_levels){.undefined = LCDB_GP5});
        assert_int_equal(bit(GPIO, 5), high);
    }
}

TEST(gp2_has_schmitt_thresholds_and_the_others_ttl)
{
    static const struct {
        double volts;
        uint8_t high;
    } steps[] = {
        {0.00, 0},
        {1.99, 0},
        {2.00, LCDB_GP1},
        {3.30, LCDB_GP1},
        {3.99, LCDB_GP1},
        {4.00, LCDB_GP1 | LCDB_GP2},
        {1.01, LCDB_GP1 | LCDB_GP2},
        {1.00, LCDB_GP1},
        {0.81, LCDB_GP1},
        {0.80, 0},
    };
    START(NOP);
    make_pins_digital();
    for (size_t i = 0; i < COUNT(steps); i++) {
        lcdb_pic_set_volts(&pic, LCDB_GP1 | LCDB_GP2, steps[i].volts);
        assert_row(i, peek(GPIO), LCDB_GP3 | steps[i].high);
    }
}

TEST(mclr_and_the_oscillator_take_their_pins)
{
    static const struct {
        uint16_t config;
        uint8_t output, port;
    } rows[] = {
        {PLAIN ^ WITH_MCLR, 0x37, 0x37},
        {0x3190, 0x07, 0x0F},
        {0x3191, 0x07, 0x0F},
        {0x3192, 0x07, 0x0F},
        {0x3193, 0x17, 0x1F},
        {0x3195, 0x27, 0x2F},
        {0x3196, 0x17, 0x1F},
        {0x3197, 0x07, 0x0F},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        start(rows[i].config, (lcdb_pic_options){.external_clock_hz = 4000000}, WORDS(NOP));
        make_pins_digital();
        poke(GPIO, 0xFF);
        poke(TRISIO, 0);
        assert_row(i, pic.drive.output, rows[i].output);
        assert_row(i, peek(GPIO), rows[i].port);
    }
}

TEST(intf_follows_the_chosen_edge_of_a_digital_gp2)
{
    START(NOP);
    pulse(LCDB_GP2, 2, 1000, 1000);
    assert_false(bit(INTCON, INTF));
    make_pins_digital();
    for (int rising = 0; rising < 2; rising++) {
        poke(OPTION_REG, rising ? 0xFF : 0xFF ^ BIT(INTEDG));
        set_pins(LCDB_GP2, rising);
        poke(INTCON, 0);
        set_pins(LCDB_GP2, !rising);
        assert_false(bit(INTCON, INTF));
        set_pins(LCDB_GP2, rising);
        assert_true(bit(INTCON, INTF));
    }
}

TEST(gpif_stays_set_until_the_port_is_read)
{
    START(GOTO(0), MOVF(GPIO, W));
    make_pins_digital();
    poke(GPIO, 0);
    poke(IOC, LCDB_GP1);
    set_pins(LCDB_GP0, true);
    assert_false(bit(INTCON, GPIF));
    set_pins(LCDB_GP1, true);
    assert_true(bit(INTCON, GPIF));
    poke(INTCON, 0);
    assert_true(bit(INTCON, GPIF));

    lcdb_pic_jump(&pic, 1);
    run_us(3);
    assert_true(bit(INTCON, GPIF));
    poke(INTCON, 0);
    assert_false(bit(INTCON, GPIF));
    set_pins(LCDB_GP1, false);
    assert_true(bit(INTCON, GPIF));
}

TEST(any_use_of_the_port_ends_a_mismatch)
{
    static const uint16_t uses[] = {BTFSC(GPIO, 0), BTFSS(GPIO, 0), MOVWF(GPIO),  CLRF(GPIO),
                                    BSF(GPIO, 0),   COMF(GPIO, F),  MOVF(INDF, W)};
    for (size_t i = 0; i < COUNT(uses); i++) {
        START(uses[i], NOP, BCF(INTCON, GPIF));
        poke(FSR, GPIO);
        poke(GPIO, 0);
        poke(IOC, LCDB_GP5);
        set_pins(LCDB_GP5, true);
        assert_row(i, bit(INTCON, GPIF), true);
        run_us(4);
        assert_row(i, bit(INTCON, GPIF), false);
    }
}

TEST(the_vector_runs_three_to_four_cycles_after_an_edge_whatever_is_executing)
{
    for (lcdb_ns edge = 2000; edge < 7000; edge += 125) {
        START(NOP, GOTO(2), NOP, GOTO(0), CLRF(GPIO));
        make_pins_digital();
        poke(GPIO, LCDB_GP5);
        poke(TRISIO, LCDB_GP2);
        poke(INTCON, BIT(GIE) | BIT(INTE));
        run_ns(edge);
        set_pins(LCDB_GP2, true);
        const lcdb_ns vector = next_change() - LCDB_US;
        assert_row(edge, vector, (edge + 999) / 1000 * 1000 + 3000);
        assert_false(bit(INTCON, GIE));
    }
}

TEST(an_interrupt_needs_its_flag_its_enable_bits_and_gie)
{
    enum {
        ON = BIT(GIE),
        PERIPHERALS = BIT(GIE) | BIT(PEIE)
    };
    static const struct {
        uint8_t intcon, pie1, pir1;
        bool taken;
    } rows[] = {
        {ON | BIT(T0IE) | BIT(T0IF), 0, 0, true},
        {ON | BIT(INTE) | BIT(INTF), 0, 0, true},
        {ON | BIT(GPIE) | BIT(GPIF), 0, 0, true},
        {PERIPHERALS, BIT(TMR1IF), BIT(TMR1IF), true},
        {PERIPHERALS, BIT(CMIF), BIT(CMIF), true},
        {PERIPHERALS, BIT(ADIF), BIT(ADIF), true},
        {PERIPHERALS, BIT(EEIF), BIT(EEIF), true},
        {0x7F, 0xFF, 0xFF, false},
        {ON, 0xFF, 0xFF, false},
        {PERIPHERALS, BIT(EEIF), BIT(ADIF), false},
        {ON | BIT(T0IE) | BIT(INTF) | BIT(GPIF), 0, 0, false},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(GOTO(0));
        poke(PIE1, rows[i].pie1);
        poke(PIR1, rows[i].pir1);
        poke(INTCON, rows[i].intcon);
        run_us(10);
        assert_row(i, pic.pc, rows[i].taken ? 4 : 0);
    }
}

TEST(clearing_gie_holds_back_an_interrupt_that_was_due_next)
{
    START(BSF(INTCON, GIE), BCF(INTCON, GIE), BSF(INTCON, GIE), GOTO(3));
    poke(INTCON, BIT(INTE) | BIT(INTF));
    assert_int_equal(run_to(4), 6);
    assert_int_equal(pic.deepest_stack, 1);
}

TEST(a_flag_left_set_starves_the_main_program)
{
    START(NOP, INCF(RAM, F), GOTO(1), NOP, INCF(RAM + 1, F), RETFIE);
    poke(RAM, 0);
    poke(RAM + 1, 0);
    poke(INTCON, BIT(GIE) | BIT(INTE) | BIT(INTF));
    run_us(3 + 5 * 20);
    assert_int_equal(peek(RAM), 0);
    assert_int_equal(peek(RAM + 1), 20);
}
