/* Timer0 and Timer1, against sections 4 and 5 and Table 12-5 of the data sheet. */
#include "chip.h"

enum {
    TIMER_UNSCALED = 0xC0 | BIT(PSA),
    COUNTER_UNSCALED = TIMER_UNSCALED | BIT(T0CS),
    TIMER_SCALED = 0xC0,
    COUNTER_SCALED = TIMER_SCALED | BIT(T0CS)
};

static unsigned timer1(void)
{
    return peek(TMR1H) << 8 | peek(TMR1L);
}

static void start_timer0(uint8_t option, uint8_t value)
{
    START(NOP, GOTO(0));
    make_pins_digital();
    poke(OPTION_REG, option);
    run_us(3);
    poke(TMR0, value);
    poke(INTCON, 0);
}

static void start_timer1(uint8_t t1con, unsigned value)
{
    START(NOP, GOTO(0));
    make_pins_digital();
    poke(TMR1H, value >> 8);
    poke(TMR1L, value);
    poke(T1CON, t1con);
}

/* The mid-range family's manual draws both rows, under "Timer0 timing: internal clock". */
TEST(a_write_stalls_timer0_for_two_cycles)
{
    static const struct {
        uint8_t option, reads[7];
    } rows[] = {
        {TIMER_UNSCALED, {50, 50, 50, 51, 52, 53, 54}},
        {TIMER_SCALED, {50, 50, 50, 50, 51, 51, 52}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(MOVLW(50), MOVWF(TMR0), MOVF(TMR0, W), MOVF(TMR0, W), MOVF(TMR0, W), MOVF(TMR0, W),
              MOVF(TMR0, W), MOVF(TMR0, W), MOVF(TMR0, W));
        poke(OPTION_REG, rows[i].option);
        run_us(2);
        for (size_t read = 0; read < COUNT(rows[i].reads); read++) {
            run_us(1);
            assert_row(read, peek(LCDB_PIC_W), rows[i].reads[read]);
        }
    }
}

TEST(timer0_interrupts_every_256_times_its_prescale)
{
    for (unsigned ps = 0; ps <= BIT(PSA); ps++) {
        const uint64_t prescale = ps == BIT(PSA) ? 1 : 2 << ps;
        START(GOTO(0), NOP, NOP, NOP, BCF(INTCON, T0IF), RETFIE);
        poke(OPTION_REG, TIMER_SCALED | ps);
        poke(TMR0, 0xFE);
        poke(INTCON, BIT(GIE) | BIT(T0IE));
        const uint64_t first = run_to(5);
        assert_row(ps, first, 2 + 2 * prescale + 3 + 1);
        run_us(200 * prescale);
        assert_row(ps, run_to(5) - first, 256 * prescale);
    }
}

TEST(a_write_to_timer0_clears_the_prescaler)
{
    START(CLRF(TMR0), GOTO(2), GOTO(3), GOTO(4), GOTO(0));
    poke(OPTION_REG, TIMER_SCALED | 2);
    run_us(1);
    for (int i = 0; i < 50; i++) {
        run_us(1);
        assert_int_equal(peek(TMR0), 0);
    }
}

TEST(timer0_counts_the_chosen_edge)
{
    for (int falling = 0; falling < 2; falling++) {
        start_timer0(COUNTER_UNSCALED | falling << T0SE, 0xFD);
        pulse(LCDB_GP2, 3, 2000, 2000);
        assert_int_equal(peek(TMR0), falling ? 0xFF : 0x00);
        assert_int_equal(bit(INTCON, T0IF), !falling);
    }
}

TEST(timer0_counts_up_to_its_limits_and_no_further)
{
    static const struct {
        uint8_t option;
        lcdb_ns low_ns, high_ns;
        unsigned pulses, count;
    } rows[] = {
        {COUNTER_UNSCALED, 520, 520, 100, 100},  {COUNTER_UNSCALED, 500, 500, 100, 1},
        {COUNTER_UNSCALED, 5000, 519, 100, 1},   {COUNTER_UNSCALED, 519, 5000, 100, 1},
        {COUNTER_SCALED | 0, 500, 500, 100, 50}, {COUNTER_SCALED | 0, 510, 10, 100, 50},
        {COUNTER_SCALED | 0, 259, 260, 100, 0},  {COUNTER_SCALED | 7, 10, 10, 25600, 100},
        {COUNTER_SCALED | 7, 1000, 9, 2560, 0},  {COUNTER_SCALED | 3, 32, 33, 1600, 100},
        {COUNTER_SCALED | 3, 32, 32, 1600, 0},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        start_timer0(rows[i].option, 0);
        pulse(LCDB_GP2, rows[i].pulses, rows[i].low_ns, rows[i].high_ns);
        run_us(2);
        assert_row(i, peek(TMR0), rows[i].count);
    }
}

TEST(toggling_t0se_flushes_the_prescaler_and_so_reads_it)
{
    static const unsigned counts[] = {1, 77, 255, 256, 1000};
    for (size_t i = 0; i < COUNT(counts); i++) {
        start_timer0(COUNTER_SCALED | 7, 0);
        pulse(LCDB_GP2, counts[i], 250, 250);
        set_pins(LCDB_GP2, false);
        run_us(2);
        const unsigned high = peek(TMR0);
        unsigned toggles = 0;
        for (; peek(TMR0) == high && toggles < 300; toggles++) {
            poke(OPTION_REG, COUNTER_SCALED | 7 | BIT(T0SE));
            run_us(1);
            poke(OPTION_REG, COUNTER_SCALED | 7);
            run_us(2);
        }
        assert_row(i, 256 * high + 256 - toggles, counts[i]);
    }
}

TEST(timer0_ignores_an_analog_gp2)
{
    start_timer0(COUNTER_UNSCALED, 0);
    poke(ANSEL, 0x04);
    pulse(LCDB_GP2, 5, 2000, 2000);
    assert_int_equal(peek(TMR0), 0);
}

TEST(timer1_counts_cycles_through_its_prescaler_while_it_is_on)
{
    for (unsigned shift = 0; shift < 4; shift++) {
        start_timer1(shift << 4 | BIT(TMR1ON), 0x1000);
        run_us(2400);
        assert_row(shift, timer1(), 0x1000 + (2400 >> shift));
        poke(T1CON, shift << 4);
        run_us(300);
        assert_row(shift, timer1(), 0x1000 + (2400 >> shift));
    }
}

TEST(timer1_interrupts_as_it_rolls_over)
{
    start_timer1(0x10 | BIT(TMR1ON), 0x10000 - 500);
    poke(PIE1, BIT(TMR1IF));
    poke(INTCON, BIT(GIE) | BIT(PEIE));
    assert_int_equal(run_to(4), 1000 + 3);
}

TEST(a_write_to_timer1_clears_its_prescaler)
{
    start_timer1(0x30 | BIT(TMR1ON), 0);
    for (int i = 0; i < 10; i++) {
        run_us(6);
        poke(TMR1H, 0);
    }
    assert_int_equal(timer1(), 0);
}

TEST(the_gate_lets_timer1_run_while_gp4_is_low)
{
    start_timer1(BIT(TMR1GE), 0);
    set_pins(LCDB_GP4, true);
    poke(T1CON, BIT(TMR1GE) | BIT(TMR1ON));
    pulse(LCDB_GP4, 3, 100 * LCDB_US, 77 * LCDB_US);
    assert_int_equal(timer1(), 300);
}

TEST(timer1_counts_rising_edges_only_after_a_falling_one)
{
    start_timer1(BIT(TMR1CS), 0);
    pulse(LCDB_GP5, 2, 2000, 2000);
    set_pins(LCDB_GP5, false);
    poke(T1CON, BIT(TMR1CS) | BIT(TMR1ON));
    pulse(LCDB_GP5, 5, 2000, 2000);
    assert_int_equal(timer1(), 4);
}

TEST(timer1_counts_up_to_its_limits_and_no_further)
{
    static const struct {
        uint8_t t1con;
        unsigned half_ns, count;
    } rows[] = {
        {0x00, 520, 800}, {0x00, 519, 1},         {0x30, 65, 100},
        {0x30, 64, 0},    {BIT(T1SYNC), 30, 800}, {BIT(T1SYNC), 29, 0},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        start_timer1(rows[i].t1con | BIT(TMR1CS) | BIT(TMR1ON), 0);
        pulse(LCDB_GP5, 1, 2000, 2000);
        pulse(LCDB_GP5, 800, rows[i].half_ns, rows[i].half_ns);
        assert_in_range(timer1(), rows[i].count ? rows[i].count - 1 : 0, rows[i].count);
    }
}

TEST(only_an_asynchronous_timer1_counts_in_sleep_and_it_wakes_the_chip)
{
    for (int asynchronous = 0; asynchronous < 2; asynchronous++) {
        start_timer1(asynchronous << T1SYNC | BIT(TMR1CS) | BIT(TMR1ON), 0xFFFC);
        lcdb_pic_patch(&pic, 0, SLEEP);
        lcdb_pic_patch(&pic, 1, GOTO(1));
        poke(OPTION_REG, COUNTER_UNSCALED);
        poke(TMR0, 0);
        poke(PIE1, BIT(TMR1IF));
        poke(INTCON, BIT(PEIE));
        pulse(LCDB_GP5 | LCDB_GP2, 5, 2000, 2000);
        run_us(5);
        assert_int_equal(pic.state, asynchronous ? LCDB_PIC_RUNNING : LCDB_PIC_ASLEEP);
        assert_int_equal(peek(TMR0), 0);
    }
}

TEST(timer1s_oscillator_takes_gp4_and_gp5)
{
    start_timer1(BIT(T1OSCEN), 0);
    set_pins(LCDB_GP4 | LCDB_GP5, true);
    poke(TRISIO, 0);
    assert_int_equal(peek(TRISIO), 0x38);
    assert_int_equal(peek(GPIO) & 0x30, 0);
    assert_int_equal(pic.drive.output, 0x07);
}
