#include "program.h"
#include "random.h"
#include "unit.h"

#include <lcdbench/source.h>
#include <lcdbench/uart.h>
#include <string.h>

static lcdb_module module;
static program code;

static void start(const lcdb_image *image, const lcdb_module_options *options)
{
    const lcdb_module_options defaults = lcdb_module_defaults(code.board);
    assert_true(lcdb_module_init(&module, image, options ? options : &defaults));
}

static bool is_high(lcdb_terminal wire)
{
    return module.wires.high & LCDB_WIRE(wire);
}

TEST(a_students_program_prints_on_either_board_from_any_seed)
{
    for (unsigned round = 0; round < 8; round++) {
        lcdb_module_options options = lcdb_module_defaults(round % LCDB_BOARD_COUNT);
        options.pic.seed = round;
        start(program_hello(&code, options.board, "Hello, 675"), &options);
        lcdb_module_run(&module, PROGRAM_DONE_NS);
        assert_string_equal(first_row(&module, 12), "Hello, 675  ");
        assert_int_equal(module.log.total, 0);
    }
}

static void write_pins(uint8_t pins)
{
    lcdb_pic_poke(&module.pic, GPIO, pins);
    lcdb_module_run(&module, module.now + 200 * LCDB_US);
}

TEST(every_connection_in_the_tables_carries_its_signal)
{
    uint64_t seed = 2;
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        const lcdb_board_info *info = lcdb_board_describe(board);
        program_begin(&code, board, DISPLAY_PINS | LCDB_GP1);
        start(program_end(&code), NULL);
        lcdb_module_run(&module, 100 * LCDB_MS);
        for (unsigned round = 0; round < 100; round++) {
            const uint8_t pins = random_below(&seed, 64);
            write_pins(pins & ~LCDB_GP0);
            write_pins(pins);
            const uint32_t sources = pins | (uint32_t)module.hc164.high << LCDB_AT_QA;
            for (size_t i = 0; i < info->connection_count; i++) {
                const lcdb_connection *connection = &info->connections[i];
                if (connection->to > LCDB_AT_GP5) {
                    assert_int_equal(is_high(connection->to), sources >> connection->from & 1);
                }
            }
        }
    }
}

static void clock_in(lcdb_hc164 *chip, lcdb_levels data)
{
    lcdb_hc164_set_inputs(chip, data);
    data.high |= LCDB_HC164_CLOCK;
    lcdb_hc164_set_inputs(chip, data);
}

TEST(the_register_powers_up_holding_anything_and_shifts_towards_qh)
{
    unsigned ones = 0;
    unsigned zeros = 0;
    for (uint32_t seed = 0; seed < 16; seed++) {
        lcdb_hc164 chip;
        lcdb_hc164_power_up(&chip, seed);
        ones |= chip.high;
        zeros |= ~chip.high & 0xFF;
        for (int bit = 7; bit >= 0; bit--) {
            clock_in(&chip, (lcdb_levels){.high = 0xC5 >> bit & 1 ? LCDB_HC164_DATA : 0});
        }
        assert_int_equal(chip.high, 0xC5);
    }
    assert_int_equal(ones & zeros, 0xFF);
}

TEST(data_that_changes_with_the_clock_is_undefined_until_it_is_shifted_out)
{
    lcdb_hc164 chip;
    lcdb_hc164_power_up(&chip, 0);
    lcdb_hc164_set_inputs(&chip, (lcdb_levels){.high = LCDB_HC164_CLOCK | LCDB_HC164_DATA});
    for (unsigned bit = 0; bit <= 8; bit++) {
        assert_int_equal(chip.undefined, 1U << bit & 0xFF);
        clock_in(&chip, (lcdb_levels){0});
    }
}

TEST(a_program_that_writes_clock_and_data_at_once_is_told_so)
{
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    program_start_display(&code);
    for (unsigned bit = 0; bit < 8; bit++) {
        program_set(&code, GPIO, LCDB_GP0 | LCDB_GP4);
        program_set(&code, GPIO, 0);
    }
    program_set(&code, GPIO, LCDB_GP5);
    program_set(&code, GPIO, 0);
    start(program_end(&code), NULL);
    lcdb_module_run(&module, PROGRAM_DONE_NS);
    assert_true(module.log.total > 0);
    assert_non_null(strstr(module.log.first[0].cure, "data first"));
}

TEST(a_floating_clock_makes_no_edge)
{
    lcdb_hc164 chip;
    lcdb_hc164_power_up(&chip, 0);
    clock_in(&chip, (lcdb_levels){0});
    const uint8_t held = chip.high;
    lcdb_hc164_set_inputs(&chip, (lcdb_levels){.floating = LCDB_HC164_CLOCK});
    lcdb_hc164_set_inputs(&chip, (lcdb_levels){.high = LCDB_HC164_CLOCK});
    assert_int_equal(chip.high, held);
}

TEST(lplex_works_only_with_times_that_suit_its_r_and_c)
{
    static const struct {
        double ohms, farads;
        unsigned settle_us, strobe_us;
        const char *message; /* NULL if it works */
    } cases[] = {
        {1e3, 22e-9, 120, 1, NULL},
        {1e3, 22e-9, 120, 2, "the maximum is"},
        {1e3, 22e-9, 120, 8, "shorten the strobe"},
        {1e3, 100e-9, 760, 7, NULL},
        {1e3, 100e-9, 120, 1, "settle for longer"},
        {4.7e3, 4.7e-9, 120, 1, "use a smaller R"},
        {820, 27e-9, 124, 1, NULL},
        {470, 47e-9, 124, 1, "use a greater R"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        program_begin(&code, LCDB_BOARD_LPLEX, DISPLAY_PINS);
        code.settle_us = cases[i].settle_us;
        code.strobe_us = cases[i].strobe_us;
        program_start_display(&code);
        program_print(&code, "<L3>");
        lcdb_module_options options = lcdb_module_defaults(LCDB_BOARD_LPLEX);
        options.rc.ohms = cases[i].ohms;
        options.rc.farads = cases[i].farads;
        start(program_end(&code), &options);
        lcdb_module_run(&module, PROGRAM_DONE_NS);
        if (!cases[i].message) {
            assert_int_equal(module.log.total, 0);
            assert_string_equal(first_row(&module, 4), "<L3>");
            continue;
        }
        char message[LCDB_MESSAGE_SIZE];
        assert_true(module.log.total > 0);
        assert_int_equal(module.log.first[0].rule, LCDB_RULE_UNDEFINED_LEVEL);
        lcdb_violation_message(&module.log.first[0], message);
        if (!strstr(message, cases[i].message)) {
            fail_msg("case %zu: %s", i, message);
        }
    }
}

TEST(lplex_alone_waives_address_setup_and_says_so)
{
    const lcdb_board_info *lplex = lcdb_board_describe(LCDB_BOARD_LPLEX);
    assert_int_equal(lplex->waived, LCDB_RULE_BIT(LCDB_RULE_ADDRESS_SETUP));
    assert_non_null(strstr(lplex->waiver, lcdb_rule_name(LCDB_RULE_ADDRESS_SETUP)));

    /* On ufpb, shift until RS changes, with E high. */
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    program_start_display(&code);
    for (unsigned i = 0; i < 2; i++) {
        program_set(&code, GPIO, LCDB_GP5);
        program_set(&code, GPIO, LCDB_GP5 | LCDB_GP0);
    }
    program_set(&code, GPIO, 0);
    start(program_end(&code), NULL);
    lcdb_module_run(&module, PROGRAM_DONE_NS);
    assert_true(module.log.count[LCDB_RULE_ADDRESS_SETUP] > 0);
}

TEST(on_lplex_the_pull_up_of_rs_drags_e_high_while_the_pic_is_in_reset)
{
    program_begin(&code, LCDB_BOARD_LPLEX, DISPLAY_PINS);
    start(program_end(&code), NULL);
    lcdb_module_run(&module, 193 * LCDB_US); /* 2.2 V x 22 nF / 250 uA = 193.6 us */
    assert_true(module.wires.undefined & LCDB_WIRE(LCDB_AT_E));
    lcdb_module_run(&module, 194 * LCDB_US);
    assert_true(is_high(LCDB_AT_E));
    assert_int_equal(lcdb_hd44780_strobes(&module.display), 0);
    lcdb_module_run(&module, 100 * LCDB_MS);
    assert_false(is_high(LCDB_AT_E));
    assert_int_equal(lcdb_hd44780_strobes(&module.display), 1);
    assert_int_equal(module.log.total, 0);
}

static void count_blinks(void *blinks, lcdb_ns time, lcdb_levels levels)
{
    (void)time;
    (void)levels;
    ++*(unsigned *)blinks;
}

TEST(an_eye_sees_the_backlight_steady_although_it_blinks_while_bits_pass)
{
    for (unsigned light = 0; light < 2; light++) {
        program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
        code.light = light;
        program_start_display(&code);
        program_delay(&code, 20000);
        for (unsigned i = 0; i < 20; i++) {
            program_print(&code, "w");
            program_delay(&code, 760);
        }
        start(program_end(&code), NULL);
        lcdb_module_run(&module, 140 * LCDB_MS);
        unsigned blinks = 0;
        lcdb_observer observer = {
            .user = &blinks, .wires = count_blinks, .only = LCDB_WIRE(LCDB_AT_BACKLIGHT)};
        lcdb_module_observe(&module, &observer);
        while (module.now < 170 * LCDB_MS) {
            lcdb_screen screen;
            lcdb_module_run(&module, module.now + 20 * LCDB_US);
            lcdb_module_screen(&module, &screen);
            assert_int_equal(screen.backlight, light);
        }
        assert_true(blinks > 40);
        lcdb_module_unobserve(&module, &observer);
    }
}

TEST(on_lplex_the_backlight_follows_gp1_unless_it_is_held_on)
{
    for (unsigned held = 0; held < 2; held++) {
        program_begin(&code, LCDB_BOARD_LPLEX, DISPLAY_PINS | LCDB_GP1);
        lcdb_module_options options = lcdb_module_defaults(LCDB_BOARD_LPLEX);
        options.light_held_on = held;
        start(program_end(&code), &options);
        lcdb_module_run(&module, 100 * LCDB_MS);
        assert_true(lcdb_module_brightness(&module) == held);
        write_pins(LCDB_GP1);
        lcdb_module_run(&module, 120 * LCDB_MS);
        assert_true(lcdb_module_brightness(&module) == 1);
    }
}

TEST(the_jumper_grounds_each_boards_own_pin)
{
    static const uint8_t pin[LCDB_BOARD_COUNT] = {LCDB_GP1, LCDB_GP3};
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        program_begin(&code, board, DISPLAY_PINS);
        program_set(&code, 0x81, 0x7F); /* OPTION_REG: weak pull-ups on */
        start(program_end(&code), NULL);
        lcdb_module_run(&module, 100 * LCDB_MS);
        for (unsigned round = 0; round < 3; round++) {
            lcdb_module_set_jumper(&module, round & 1);
            assert_int_equal(lcdb_pic_peek(&module.pic, GPIO) & pin[board],
                             round & 1 ? 0 : pin[board]);
        }
    }
}

TEST(the_button_holds_the_pic_in_reset_and_then_the_program_starts_again)
{
    start(program_hello(&code, LCDB_BOARD_UFPB, "again"), NULL);
    lcdb_module_run(&module, PROGRAM_DONE_NS);
    const uint64_t strobes = lcdb_hd44780_strobes(&module.display);
    lcdb_module_set_button(&module, true);
    lcdb_module_run(&module, 2 * PROGRAM_DONE_NS);
    assert_int_equal(module.pic.state, LCDB_PIC_IN_RESET);
    assert_true(module.wires.floating & LCDB_WIRE(LCDB_AT_E));
    lcdb_module_set_button(&module, false);
    lcdb_module_run(&module, 3 * PROGRAM_DONE_NS);
    assert_int_equal(lcdb_hd44780_strobes(&module.display), 2 * strobes);
    assert_string_equal(first_row(&module, 6), "again ");
    assert_int_equal(module.log.total, 0);
}

TEST(a_wire_driven_both_ways_is_undefined)
{
    lcdb_uart uart;
    lcdb_uart_init(&uart, 9600);
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS | LCDB_GP2);
    start(program_end(&code), NULL);
    assert_true(module.wires.floating & LCDB_GP2);
    lcdb_module_connect(&module, &uart.peer);
    assert_true(is_high(LCDB_AT_GP2));
    lcdb_module_run(&module, 100 * LCDB_MS);
    assert_true(module.wires.undefined & LCDB_GP2);
    lcdb_module_connect(&module, NULL);
    assert_int_equal((module.wires.high | module.wires.undefined) & LCDB_GP2, 0);
}

TEST(the_adc_reads_a_voltage_that_changes_while_running)
{
    static const struct {
        double volts;
        uint8_t adresh;
    } cases[] = {{1.26, 64}, {3.76, 192}, {9, 255}, {-1, 0}, {2.51, 128}};
    lcdb_source source;
    lcdb_source_init(&source);
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    program_set(&code, 0x9F, 0x14); /* ANSEL: AN2, Fosc/8 */
    start(program_end(&code), NULL);
    lcdb_module_connect(&module, &source.peer);
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_source_set_volts(&source, cases[i].volts);
        lcdb_module_run(&module, module.now + 80 * LCDB_MS);
        lcdb_pic_poke(&module.pic, 0x1F, 0x09); /* ADCON0: AN2, on */
        lcdb_pic_poke(&module.pic, 0x1F, 0x0B); /* and GO */
        lcdb_module_run(&module, module.now + LCDB_MS);
        assert_int_equal(lcdb_pic_peek(&module.pic, 0x1E), cases[i].adresh);
    }
}

TEST(timer0_counts_a_wave_faster_than_the_instructions)
{
    lcdb_source source;
    lcdb_source_init(&source);
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    program_set(&code, 0x81, 0xA7); /* OPTION_REG: Timer0 counts GP2, divided by 256 */
    program_set(&code, 0x01, 0);
    start(program_end(&code), NULL);
    lcdb_module_connect(&module, &source.peer);
    lcdb_module_run(&module, 100 * LCDB_MS);
    lcdb_source_set_hertz(&source, 5.13e6);
    lcdb_module_run(&module, 110 * LCDB_MS);
    assert_int_equal(lcdb_pic_peek(&module.pic, 0x01), 51300 / 256);
}

typedef struct {
    uint64_t hash;
    lcdb_ns last;
    unsigned curves;
    unsigned violations;
    char printed[16];
} digest;

static void mix(digest *seen, lcdb_ns time, uint64_t value)
{
    assert_true(time >= seen->last);
    seen->last = time;
    seen->hash ^= time * 31 + value;
    seen->hash = random_next(&seen->hash);
}

static void see_wires(void *seen, lcdb_ns time, lcdb_levels levels)
{
    mix(seen, time,
        (uint64_t)levels.floating << 32 | (uint32_t)levels.undefined << 16 | levels.high);
}

static void see_curve(void *seen, lcdb_terminal pin, const lcdb_curve *curve)
{
    ((digest *)seen)->curves++;
    mix(seen, curve->since, pin + (uint64_t)(curve->start_volts * 1e6));
}

static void see_event(void *seen, const lcdb_hd44780_event *event)
{
    char *printed = ((digest *)seen)->printed;
    mix(seen, event->time, event->value);
    if (event->access == LCDB_HD44780_WRITE_DATA && !event->lone_nibble) {
        printed[strlen(printed)] = (char)event->value;
    }
}

static void see_violation(void *seen, const lcdb_violation *violation)
{
    ((digest *)seen)->violations++;
    assert_in_range(violation->time, 1, module.now);
}

static digest observe_run(const lcdb_image *image, lcdb_rules allowed, uint64_t seed)
{
    digest seen = {0};
    lcdb_observer observer = {.user = &seen,
                              .wires = see_wires,
                              .curve = see_curve,
                              .event = see_event,
                              .violation = see_violation};
    lcdb_module_options options = lcdb_module_defaults(code.board);
    options.allowed = allowed;
    options.pic.clock_error_percent = -2.7;
    start(image, &options);
    lcdb_module_observe(&module, &observer);
    const bool cut = seed != 0;
    while (cut && module.now < PROGRAM_DONE_NS - LCDB_MS) {
        lcdb_module_run(&module, module.now + random_below(&seed, 20000));
    }
    lcdb_module_run(&module, PROGRAM_DONE_NS);
    lcdb_module_unobserve(&module, &observer);
    return seen;
}

TEST(observers_see_the_same_however_the_time_is_cut_into_runs)
{
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        const lcdb_image *image = program_hello(&code, board, "seen");
        const digest whole = observe_run(image, 0, 0);
        assert_string_equal(whole.printed, "seen");
        assert_int_equal(whole.curves > 0, board == LCDB_BOARD_LPLEX);
        assert_int_equal(observe_run(image, 0, 7).hash, whole.hash);
    }
}

TEST(observers_hear_of_violations_unless_they_are_allowed)
{
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    program_start_display(&code);
    program_nibble(&code, false, 0);
    program_nibble(&code, false, 1); /* a clear, with no wait */
    program_print(&code, "x");
    const lcdb_image *image = program_end(&code);
    const unsigned heard = observe_run(image, 0, 0).violations;
    assert_true(heard > 0);
    assert_int_equal(module.log.total, heard);
    assert_int_equal(observe_run(image, LCDB_RULE_BIT(LCDB_RULE_BUSY), 0).violations, 0);
    assert_int_equal(module.log.count[LCDB_RULE_BUSY], heard);
}

TEST(options_out_of_range_are_refused)
{
    const lcdb_image *image = program_hello(&code, LCDB_BOARD_UFPB, "");
    lcdb_module_options options[3];
    options[0] = options[1] = options[2] = lcdb_module_defaults(LCDB_BOARD_LPLEX);
    options[0].board = LCDB_BOARD_COUNT;
    options[1].columns = 40;
    options[2].rc.farads = 0;
    for (size_t i = 0; i < COUNT(options); i++) {
        assert_false(lcdb_module_init(&module, image, &options[i]));
    }
}
