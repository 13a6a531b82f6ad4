/* The clock, the resets, the watchdog and sleep, against section 9 of the data sheet. */
#include <string.h>

#include "chip.h"

#define CALIBRATE BSF(STATUS, RP0), CALL(0x3FF), MOVWF(OSCCAL)

static void assert_diagnosis(const char *part)
{
    assert_non_null(lcdb_pic_diagnosis(&pic));
    assert_non_null(strstr(lcdb_pic_diagnosis(&pic), part));
}

/* Runs to 1 ns before `time`, then to it, and checks that the count of resets moved just then. */
static void assert_reset_at(lcdb_pic_reset_cause cause, lcdb_ns time)
{
    const uint64_t before = pic.resets[cause];
    run_ns(time - 1 - pic.now);
    assert_int_equal(pic.resets[cause], before);
    run_ns(1);
    assert_int_equal(pic.resets[cause], before + 1);
}

static void assert_starts_at(lcdb_ns time)
{
    run_ns(time - 1 - pic.now);
    assert_int_not_equal(pic.state, LCDB_PIC_RUNNING);
    run_ns(1);
    assert_int_equal(pic.state, LCDB_PIC_RUNNING);
}

static void start_without_word_3ff(lcdb_pic_options options, const uint16_t *words, size_t count)
{
    lcdb_image image;
    make_image(&image, PLAIN, words, count);
    image.program[LCDB_CALIBRATION_WORD] = LCDB_ERASED_WORD;
    image.has.program[LCDB_CALIBRATION_WORD] = false;
    violations = (lcdb_log){0};
    options.reporter = lcdb_log_reporter(&violations);
    lcdb_pic_init(&pic, &image, &options);
}

TEST(the_clock_runs_at_its_error_once_calibrated)
{
    static const struct {
        double error;
        bool erased, calibrates;
        unsigned cycles;
    } rows[] = {
        {0, false, true, 100000},   {3, false, true, 103000}, {-3, false, true, 97000},
        {0, false, false, 98000},   {0, true, false, 100000}, {3, true, false, 103000},
        {-100, false, true, 50000},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const lcdb_pic_options options = {.clock_error_percent = rows[i].error,
                                          .calibration_erased = rows[i].erased};
        start_without_word_3ff(options, WORDS(rows[i].calibrates ? NOP : GOTO(0), CALIBRATE));
        run_us(100000);
        assert_in_range(pic.cycles, rows[i].cycles - 1, rows[i].cycles + 2);
    }
}

TEST(an_images_own_calibration_word_is_the_right_one_and_a_higher_osccal_is_faster)
{
    lcdb_image image;
    make_image(&image, PLAIN, WORDS(CALIBRATE));
    image.program[LCDB_CALIBRATION_WORD] = RETLW(0x34);
    lcdb_pic_init(&pic, &image, NULL);
    run_us(10000);
    assert_in_range(pic.cycles, 10000, 10002);
    poke(OSCCAL, 0x34 + 10 * 4);
    run_us(10000);
    assert_in_range(pic.cycles, 20400, 20403);
}

TEST(calling_an_erased_calibration_word_restarts_the_program_for_ever)
{
    start_without_word_3ff((lcdb_pic_options){.calibration_erased = true}, WORDS(CALIBRATE));
    assert_int_equal(lcdb_pic_word(&pic, 0x3FF), 0x3FFF);
    run_us(400);
    assert_in_range(violations.count[LCDB_RULE_STACK_OVERFLOW], 90, 100);
    assert_non_null(strstr(violations.first[0].cure, "3FF"));
    assert_diagnosis("3FF");
}

TEST(time_stays_exact_after_days)
{
    start(0x3193, (lcdb_pic_options){.external_clock_hz = 4}, WORDS(NOP, NOP, GOTO(0)));
    run_ns(400000 * LCDB_S);
    assert_int_equal(pic.cycles, 400000);
}

TEST(an_external_oscillator_needs_a_clock_and_a_crystal_its_start_up_time)
{
    start(0x3FFF, (lcdb_pic_options){0}, WORDS(NOP));
    run_us(100000);
    assert_int_equal(pic.state, LCDB_PIC_NO_CLOCK);
    assert_int_equal(pic.cycles, 0);
    assert_diagnosis("internal oscillator");

    start(0x3192, (lcdb_pic_options){.external_clock_hz = 20000000}, WORDS(GOTO(0)));
    assert_starts_at(1024 * 50L);
    run_us(100);
    assert_int_equal(pic.cycles, 500);
    assert_null(lcdb_pic_diagnosis(&pic));
}

static const struct {
    lcdb_pic_corner corner;
    lcdb_ns power_up_ms, watchdog_ms;
} corners[] = {
    {LCDB_PIC_SHORTEST, 28, 10}, {LCDB_PIC_TYPICAL, 72, 17}, {LCDB_PIC_LONGEST, 132, 30}};

TEST(the_power_up_timer_delays_the_first_start_only)
{
    for (size_t i = 0; i < COUNT(corners); i++) {
        start(PLAIN ^ WITH_POWER_UP_TIMER, (lcdb_pic_options){.power_up_timer = corners[i].corner},
              WORDS(NOP));
        assert_starts_at(corners[i].power_up_ms * LCDB_MS);
        lcdb_pic_reset(&pic);
        run_ns(0);
        assert_int_equal(pic.state, LCDB_PIC_RUNNING);
    }
}

TEST(registers_start_and_reset_as_table_9_7_says)
{
    static const struct {
        uint8_t address, value, unknown, kept;
    } rows[] = {
        {TMR0, 0x00, 0xFF, 0xFF},   {STATUS, 0x18, 0x07, 0x1F}, {FSR, 0x00, 0xFF, 0xFF},
        {PCLATH, 0x00, 0x00, 0x00}, {INTCON, 0x00, 0x00, 0x01}, {PIR1, 0x00, 0x00, 0x00},
        {TMR1L, 0x00, 0xFF, 0xFF},  {T1CON, 0x00, 0x00, 0x7F},  {CMCON, 0x00, 0x00, 0x00},
        {ADRESH, 0x00, 0xFF, 0xFF}, {ADCON0, 0x00, 0x00, 0x00}, {OPTION_REG, 0xFF, 0x00, 0x00},
        {TRISIO, 0x3F, 0x00, 0x00}, {PIE1, 0x00, 0x00, 0x00},   {PCON, 0x00, 0x01, 0x03},
        {OSCCAL, 0x80, 0x00, 0x00}, {WPU, 0x37, 0x00, 0x00},    {IOC, 0x00, 0x00, 0x00},
        {VRCON, 0x00, 0x00, 0x00},  {EEDATA, 0x00, 0x00, 0x00}, {EEADR, 0x00, 0x00, 0x00},
        {EECON1, 0x00, 0x08, 0x08}, {ANSEL, 0x0F, 0x00, 0x00},  {RAM, 0x00, 0xFF, 0xFF},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        start(PLAIN, (lcdb_pic_options){.seed = i}, WORDS(NOP));
        assert_row(i, peek(rows[i].address) & ~rows[i].unknown, rows[i].value);
        poke(rows[i].address, ~rows[i].value);
        const uint8_t before = peek(rows[i].address);
        lcdb_pic_reset(&pic);
        assert_row(i, peek(rows[i].address),
                   (before & rows[i].kept) | (rows[i].value & ~rows[i].kept));
    }
}

static uint64_t ram_sample(void)
{
    uint64_t sample = 0;
    for (unsigned i = 0; i < 8; i++) {
        sample = sample << 8 | peek(RAM + 9 * i);
    }
    return sample;
}

TEST(ram_powers_up_as_the_seed_says_and_is_lost_with_the_power)
{
    start(PLAIN, (lcdb_pic_options){.seed = 7}, WORDS(NOP));
    const uint64_t first = ram_sample();
    start(PLAIN, (lcdb_pic_options){.seed = 8}, WORDS(NOP));
    assert_int_not_equal(ram_sample(), first);
    start(PLAIN, (lcdb_pic_options){.seed = 7}, WORDS(NOP));
    assert_int_equal(ram_sample(), first);

    poke(TRISIO, 0);
    lcdb_pic_set_supply(&pic, 0);
    assert_int_equal(next_change(), 0);
    assert_int_equal(pic.drive.output, 0);
    run_us(100);
    assert_int_equal(pic.cycles, 0);
    assert_diagnosis("supply");
    lcdb_pic_set_supply(&pic, 5);
    assert_int_not_equal(ram_sample(), first);
    assert_int_equal(pic.resets[LCDB_PIC_RESET_POWER_ON], 2);
}

TEST(mclr_ignores_a_glitch_and_holds_the_chip_while_it_is_low)
{
    START_WITH(WITH_MCLR, CLRW, TRIS(GPIO));
    pulse(LCDB_GP3, 5, 1999, 1);
    set_pins(LCDB_GP3, false);
    assert_int_equal(pic.resets[LCDB_PIC_RESET_MCLR], 0);
    assert_reset_at(LCDB_PIC_RESET_MCLR, 12000);
    assert_int_equal(pic.drive.output, 0);
    run_us(500);
    assert_diagnosis("MCLR");
    set_pins(LCDB_GP3, true);
    assert_int_equal(next_change(), 514000);
}

TEST(gp3_resets_nothing_while_mclre_is_off)
{
    START(NOP);
    pulse(LCDB_GP3, 1, LCDB_MS, 0);
    assert_int_equal(pic.resets[LCDB_PIC_RESET_MCLR], 0);
}

TEST(a_brown_out_resets_after_100_us_and_runs_the_power_up_timer)
{
    START_WITH(WITH_BROWN_OUT | WITH_POWER_UP_TIMER, NOP);
    run_us(80000);
    poke(PCON, 3);
    const uint64_t ram = ram_sample();
    lcdb_pic_set_supply(&pic, 2.0);
    run_us(99);
    lcdb_pic_set_supply(&pic, 2.2);
    run_us(901);
    lcdb_pic_set_supply(&pic, 2.0);
    assert_reset_at(LCDB_PIC_RESET_BROWN_OUT, 81100 * LCDB_US);
    run_us(100000);
    lcdb_pic_set_supply(&pic, 5);
    assert_starts_at(pic.now + 72 * LCDB_MS);
    assert_int_equal(peek(PCON), 2);
    assert_int_equal(ram_sample(), ram);
}

TEST(the_watchdog_resets_after_its_period_times_the_postscaler)
{
    for (size_t i = 0; i < COUNT(corners); i++) {
        for (unsigned ps = 0; ps < 3; ps++) {
            start(PLAIN ^ WITH_WATCHDOG, (lcdb_pic_options){.watchdog = corners[i].corner},
                  WORDS(MOVLW(0xF8 | ps), OPTION, CLRWDT));
            assert_reset_at(LCDB_PIC_RESET_WATCHDOG,
                            3000 + (corners[i].watchdog_ms * LCDB_MS << ps));
            assert_int_equal(peek(STATUS) & (BIT(TO) | BIT(PD)), BIT(PD));
        }
    }
    START_WITH(WITH_WATCHDOG, NOP);
    assert_reset_at(LCDB_PIC_RESET_WATCHDOG, 17 * LCDB_MS * 128);
    assert_diagnosis("CLRWDT");
}

TEST(a_clrwdt_just_after_a_clear_delays_the_time_out_by_just_that_much)
{
    START_WITH(WITH_WATCHDOG, CLRWDT);
    poke(OPTION_REG, 0xF8);
    assert_reset_at(LCDB_PIC_RESET_WATCHDOG, 17001 * LCDB_US);
}

TEST(clrwdt_keeps_the_watchdog_off_until_the_program_hangs)
{
    START_WITH(WITH_WATCHDOG, MOVLW(0xF7), OPTION, CLRWDT, GOTO(2));
    run_us(3 + 3 * 33333);
    assert_int_equal(pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    lcdb_pic_patch(&pic, pic.pc, LCDB_PIC_GOTO(pic.pc));
    assert_reset_at(LCDB_PIC_RESET_WATCHDOG, pic.now + 17 * LCDB_MS);
}

TEST(the_watchdog_wakes_a_sleeping_chip_without_a_reset)
{
    START_WITH(WITH_WATCHDOG, MOVLW(0xF8), OPTION, SLEEP);
    run_us(3);
    assert_int_equal(peek(STATUS) & (BIT(TO) | BIT(PD)), BIT(TO));
    assert_starts_at((3 + 17000 + 3) * LCDB_US);
    assert_int_equal(pic.cycles, 3);
    assert_int_equal(pic.pc, 3);
    assert_int_equal(peek(STATUS) & (BIT(TO) | BIT(PD)), 0);
    assert_int_equal(pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
}

TEST(an_interrupt_wakes_the_chip_which_runs_the_next_word_before_the_vector)
{
    for (int gie = 0; gie < 2; gie++) {
        START(SLEEP, MOVLW(1), MOVLW(2), GOTO(3));
        make_pins_digital();
        poke(INTCON, gie << GIE | BIT(INTE));
        run_us(1000);
        set_pins(LCDB_GP2, true);
        assert_starts_at(1003 * LCDB_US);
        run_us(10);
        assert_int_equal(pic.pc, gie ? 4 : 3);
        assert_int_equal(peek(LCDB_PIC_W), gie ? 1 : 2);
    }
}

TEST(sleep_ends_at_once_if_an_enabled_flag_is_set)
{
    START(SLEEP, NOP);
    poke(INTCON, BIT(INTE) | BIT(INTF));
    run_us(2);
    assert_int_equal(pic.pc, 2);
    assert_false(bit(STATUS, PD));
}

TEST(mclr_in_sleep_leaves_pd_clear)
{
    START_WITH(WITH_MCLR, SLEEP);
    run_us(10);
    pulse(LCDB_GP3, 1, 5000, 0);
    assert_int_equal(pic.pc, 0);
    assert_int_equal(peek(STATUS) & (BIT(TO) | BIT(PD)), BIT(TO));
}
