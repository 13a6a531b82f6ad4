/* Messages, traces and the log. */
#include "mpu.h"

#include <string.h>

TEST(every_rule_has_a_name_that_leads_back_to_it)
{
    lcdb_rule found;
    for (int rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        assert_true(lcdb_rule_from_name(lcdb_rule_name(rule), &found));
        assert_int_equal(found, rule);
    }
    assert_false(lcdb_rule_from_name("e-widt", &found));
    assert_false(lcdb_rule_from_name("", &found));
}

TEST(figures_are_exact_and_in_a_fitting_unit)
{
    static const struct {
        lcdb_unit unit;
        int64_t measured;
        int64_t required;
        const char *message;
    } cases[] = {
        {LCDB_UNIT_NS, 0, 999, "E was 0 ns, but the minimum is 999 ns; mend it"},
        {LCDB_UNIT_NS, 1000, 52050, "E was 1 µs, but the minimum is 52.05 µs; mend it"},
        {LCDB_UNIT_NS, 4099999, 4100000, "E was 4.099999 ms, but the minimum is 4.1 ms; mend it"},
        {LCDB_UNIT_NS, -2500, 40, "E was -2.5 µs, but the minimum is 40 ns; mend it"},
        {LCDB_UNIT_NS, INT64_MAX, 20,
         "E was 9223372036854.775807 ms, but the maximum is 20 ns; mend it"},
        {LCDB_UNIT_MILLIVOLTS, 620, 600, "E was 0.62 V, but the maximum is 0.6 V; mend it"},
        {LCDB_UNIT_LEVELS, 9, 8, "E was 9 levels, but the maximum is 8 levels; mend it"},
        {LCDB_UNIT_NONE, 0, 0, "E was; mend it"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const lcdb_violation violation = {.pin = "E",
                                          .what = "was",
                                          .unit = cases[i].unit,
                                          .measured = cases[i].measured,
                                          .required = cases[i].required,
                                          .cure = "mend it"};
        char message[LCDB_MESSAGE_SIZE];
        lcdb_violation_message(&violation, message);
        assert_string_equal(message, cases[i].message);
    }
}

TEST(a_message_that_is_too_long_is_cut)
{
    char what[2 * LCDB_MESSAGE_SIZE] = "";
    memset(what, 'x', sizeof what - 1);
    char message[LCDB_MESSAGE_SIZE];
    lcdb_violation_message(&(lcdb_violation){.what = what, .cure = what}, message);
    assert_int_equal(strlen(message), LCDB_MESSAGE_SIZE - 1);
}

TEST(a_log_counts_everything_and_keeps_the_first_that_are_not_allowed)
{
    lcdb_log log = {.allowed = LCDB_RULE_BIT(LCDB_RULE_BUSY)};
    for (lcdb_ns time = 0; time < 1000; time++) {
        lcdb_log_add(&log, &(lcdb_violation){.rule = time % 2 ? LCDB_RULE_E_WIDTH : LCDB_RULE_BUSY,
                                             .time = time});
    }
    assert_int_equal(log.total, 500);
    assert_int_equal(log.count[LCDB_RULE_BUSY], 500);
    assert_int_equal(log.kept, LCDB_LOG_KEPT);
    assert_int_equal(log.first[LCDB_LOG_KEPT - 1].time, 2 * LCDB_LOG_KEPT - 1);
    lcdb_log_add(&log, &(lcdb_violation){.rule = LCDB_RULE_DATA_HOLD});
    assert_int_equal(log.kept, LCDB_LOG_KEPT + 1);
    assert_int_equal(log.first[LCDB_LOG_KEPT].rule, LCDB_RULE_DATA_HOLD);
}

TEST(the_trace_puts_each_transfer_into_words)
{
    static const char *const expected[] = {
        "3F  function set: 8-bit (lone nibble)",
        "3F  function set: 8-bit (lone nibble)",
        "3F  function set: 8-bit (lone nibble)",
        "2F  function set: 4-bit (lone nibble)",
        "28  function set: 4-bit, 2 lines, 5x8",
        "01  clear display",
        "06  entry mode: increment, no shift",
        "0C  display on, cursor off, blink off",
        "24  function set: 4-bit, 1 line, 5x10",
        "0B  display off, cursor on, blink on",
        "02  return home",
        "18  shift display left",
        "14  move cursor right",
        "00  no instruction",
        "05  entry mode: decrement, shift",
        "48  set CGRAM address 08",
        "16  write #.##. at CGRAM 08",
        "C1  set DDRAM address 41",
        "DF  write '°' at DDRAM 41",
        "0A  write glyph 2 at DDRAM 40",
        "3F  read status: ready, address 3F",
        "0A  read glyph 2 at DDRAM 3F",
        "41  write 'A' at DDRAM 3E (lost: the display was busy)",
    };
    static const uint8_t instructions[] = {0x24, 0x0B, 0x02, 0x18, 0x14, 0x00, 0x05, 0x48};
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, false);
    for (size_t i = 0; i < COUNT(instructions); i++) {
        mpu_instruction(&host, instructions[i]);
    }
    mpu_data(&host, 0x16);
    mpu_instruction(&host, 0xC1);
    mpu_print(&host, "\xDF\x0A");
    mpu_get(&host, 0);
    mpu_get(&host, RS);
    mpu_put(&host, RS, 'A');

    assert_int_equal(host.event_count, COUNT(expected));
    for (size_t i = 0; i < COUNT(expected); i++) {
        char text[LCDB_EVENT_TEXT_SIZE];
        lcdb_hd44780_event_text(&host.events[i], text);
        assert_string_equal(text, expected[i]);
    }
    assert_int_equal(host.events[host.event_count - 1].time, host.last_fall);
}
