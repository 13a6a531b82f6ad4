#include "program.h"
#include "unit.h"

#include <string.h>

/* The program prints "AB", and "CD" after a wait, in which the faults fall. */
#define BETWEEN_NS (160 * LCDB_MS)
#define DONE_NS    (250 * LCDB_MS)

static lcdb_module module;
static program code;

static void start(lcdb_board board)
{
    program_begin(&code, board, DISPLAY_PINS);
    program_start_display(&code);
    program_print(&code, "AB");
    program_delay(&code, 80000);
    program_print(&code, "CD");
    const lcdb_module_options options = lcdb_module_defaults(board);
    assert_true(lcdb_module_init(&module, program_end(&code), &options));
}

static void inject(lcdb_fault_kind kind, lcdb_ns time, lcdb_ns duration)
{
    assert_true(lcdb_module_inject(&module, (lcdb_fault){kind, time, duration, 0}));
}

TEST(each_fault_comes_at_its_time_and_has_its_effect)
{
    static const struct {
        lcdb_fault_kind kind;
        const char *row;
    } cases[] = {
        {LCDB_FAULT_LOST_STROBE, "AB4 "}, /* (4)3 4 4: one character, and half of another */
        {LCDB_FAULT_DISPLAY_BROWN_OUT, "    "},
        {LCDB_FAULT_PIC_RESET, "AB  "},
        {LCDB_FAULT_POWER_CUT, "    "},
    };
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        for (size_t i = 0; i < COUNT(cases); i++) {
            start(board);
            inject(cases[i].kind, BETWEEN_NS, LCDB_S);
            lcdb_module_run(&module, BETWEEN_NS - 1);
            assert_string_equal(first_row(&module, 4), "AB  ");
            lcdb_module_run(&module, DONE_NS);
            assert_string_equal(first_row(&module, 4), cases[i].row);
        }
    }
}

TEST(a_stray_strobe_puts_the_nibbles_out_of_step)
{
    start(LCDB_BOARD_UFPB);
    inject(LCDB_FAULT_STRAY_STROBE, BETWEEN_NS, 0);
    lcdb_module_run(&module, DONE_NS);
    assert_string_equal(first_row(&module, 5), "AB$4 "); /* the register still held B's 2 */
}

static void note_time(void *time, const lcdb_hd44780_event *event)
{
    *(lcdb_ns *)time = event->time;
}

TEST(after_a_power_cut_all_starts_afresh_but_the_eeprom)
{
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        lcdb_ns last_event = 0;
        lcdb_observer observer = {.user = &last_event, .event = note_time};
        start(board);
        lcdb_module_observe(&module, &observer);
        lcdb_module_run(&module, DONE_NS);
        const lcdb_ns first_time = last_event;
        module.pic.eeprom[9] = 0x5A;
        inject(LCDB_FAULT_POWER_CUT, 0, 50 * LCDB_MS);
        lcdb_module_run(&module, DONE_NS + 49 * LCDB_MS);

        lcdb_screen screen;
        lcdb_module_screen(&module, &screen);
        assert_false(module.powered || screen.backlight || screen.uninitialised);
        assert_int_equal(module.pic.state, LCDB_PIC_OFF);

        lcdb_module_run(&module, 3 * DONE_NS);
        assert_string_equal(first_row(&module, 5), "ABCD ");
        assert_int_equal(last_event, DONE_NS + 50 * LCDB_MS + first_time);
        assert_int_equal(module.pic.eeprom[9], 0x5A);
        assert_int_equal(module.log.total, 0);
        lcdb_module_unobserve(&module, &observer);
    }
}

TEST(the_power_up_wait_is_judged_again_after_a_power_cut)
{
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    code.image.config |= 0x10; /* no power-up timer */
    program_nibble(&code, false, 3);
    const lcdb_module_options options = lcdb_module_defaults(LCDB_BOARD_UFPB);
    assert_true(lcdb_module_init(&module, program_end(&code), &options));
    lcdb_module_run(&module, 100 * LCDB_MS);
    assert_int_equal(module.log.count[LCDB_RULE_POWER_UP], 1);
    lcdb_module_clear_log(&module);
    inject(LCDB_FAULT_POWER_CUT, 0, 100 * LCDB_MS);
    lcdb_module_run(&module, 300 * LCDB_MS);
    assert_int_equal(module.log.count[LCDB_RULE_POWER_UP], 1);
    assert_in_range(module.log.first[0].time, 200 * LCDB_MS, 201 * LCDB_MS);
}

TEST(a_power_cut_spoils_the_byte_being_written_and_no_other)
{
    for (unsigned cut = 0; cut < 2; cut++) {
        program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
        program_set(&code, EEADR, 3);
        program_set(&code, EEDATA, 0x00);
        program_set(&code, EECON1, 0x04);
        /* Bank 1, then the unlocking sequence and WR. */
        static const uint16_t write[] = {0x1683, 0x3055, 0x009D, 0x30AA, 0x009D, 0x149C};
        for (size_t i = 0; i < COUNT(write); i++) {
            program_word(&code, write[i]);
        }
        const lcdb_module_options options = lcdb_module_defaults(LCDB_BOARD_UFPB);
        assert_true(lcdb_module_init(&module, program_end(&code), &options));
        inject(LCDB_FAULT_POWER_CUT, (cut ? 74 : 80) * LCDB_MS, LCDB_NEVER);
        lcdb_module_run(&module, LCDB_S);
        assert_int_equal(module.pic.eeprom_writes, 1);
        assert_int_equal(module.pic.eeprom[3] != 0x00, cut);
        assert_int_equal(module.pic.eeprom[2] & module.pic.eeprom[4], 0xFF);
    }
}

TEST(faults_wait_in_order_of_time_and_one_too_many_is_refused)
{
    start(LCDB_BOARD_UFPB);
    for (unsigned i = LCDB_FAULTS_PENDING; i > 0; i--) {
        inject(LCDB_FAULT_PIC_RESET, (100 + i) * LCDB_MS, 0);
    }
    assert_false(lcdb_module_inject(&module, (lcdb_fault){.kind = LCDB_FAULT_PIC_RESET}));
    for (unsigned i = 1; i <= LCDB_FAULTS_PENDING; i++) {
        lcdb_module_run(&module, (100 + i) * LCDB_MS);
        assert_int_equal(module.pic.resets[LCDB_PIC_RESET_MCLR], i);
    }
}

TEST(a_faults_name_leads_back_to_it)
{
    lcdb_fault_kind kind;
    for (unsigned i = 0; i < LCDB_FAULT_COUNT; i++) {
        assert_true(lcdb_fault_from_name(lcdb_fault_name(i), &kind));
        assert_int_equal(kind, i);
    }
    assert_false(lcdb_fault_from_name("lightning", &kind));
}
