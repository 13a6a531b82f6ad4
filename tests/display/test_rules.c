/* Each rule, by a waveform that just keeps it and one that just breaks it. The figures are typed
 * from the data sheet, not taken from the model. */
#include "mpu.h"

#include <string.h>

#define DB0 0x01U
#define DB5 LCDB_HD44780_DB5

static void pulse_e(mpu *host, lcdb_ns ns)
{
    mpu_drive(host, 1000, E);
    mpu_drive(host, ns, 0);
}

static void pulse_e_twice(mpu *host, lcdb_ns ns)
{
    pulse_e(host, 460);
    mpu_drive(host, ns - 460, E);
    mpu_drive(host, 1000, 0);
}

static void set_rs_then_raise_e(mpu *host, lcdb_ns ns)
{
    mpu_drive(host, 1000, RS);
    mpu_drive(host, ns, RS | E);
    mpu_drive(host, 1000, RS);
}

static void lower_rw_then_raise_e(mpu *host, lcdb_ns ns)
{
    mpu_drive(host, 1000, RW);
    mpu_drive(host, 1000, 0);
    mpu_drive(host, ns, E);
    mpu_drive(host, 1000, 0);
}

static void lower_e_then_set_rs(mpu *host, lcdb_ns ns)
{
    pulse_e(host, 1000);
    mpu_drive(host, ns, RS);
}

static void lower_e_then_set_rw(mpu *host, lcdb_ns ns)
{
    pulse_e(host, 1000);
    mpu_drive(host, ns, RW);
}

static void set_data_then_lower_e(mpu *host, lcdb_ns ns)
{
    const unsigned data = host->eight_wires ? DB0 : DB5;
    mpu_drive(host, 1000, E);
    mpu_drive(host, 1000, E | data);
    mpu_drive(host, ns, data);
}

static void settle_data_then_lower_e(mpu *host, lcdb_ns ns)
{
    mpu_set(host, 1000, (lcdb_levels){.high = E, .undefined = DB5});
    mpu_drive(host, 1000, E);
    mpu_drive(host, ns, 0);
}

static void lower_e_then_set_data(mpu *host, lcdb_ns ns)
{
    pulse_e(host, 1000);
    mpu_drive(host, ns, host->eight_wires ? DB0 : DB5);
}

static void raise_e_then_read(mpu *host, lcdb_ns ns)
{
    mpu_set(host, 1000, (lcdb_levels){.high = RW, .floating = LCDB_HD44780_DB});
    mpu_set(host, 1000, (lcdb_levels){.high = RW | E, .floating = LCDB_HD44780_DB});
    lcdb_hd44780_read(&host->lcd, host->now + ns);
}

static void raise_e_slowly(mpu *host, lcdb_ns ns)
{
    mpu_set(host, 1000, (lcdb_levels){.undefined = E});
    mpu_drive(host, ns, E);
}

static void raise_e_halfway(mpu *host, lcdb_ns ns)
{
    mpu_set(host, 1000, (lcdb_levels){.undefined = E});
    mpu_drive(host, ns, 0);
}

static void drive_db7_as_a_read_ends(mpu *host, lcdb_ns ns)
{
    raise_e_then_read(host, ns);
    mpu_drive(host, ns, RW | E);
}

static void drive_db7_for_a_second_nibble(mpu *host, lcdb_ns ns)
{
    mpu_play(host, "<?1>");
    mpu_drive(host, ns, RW | E);
}

static const struct {
    void (*waveform)(mpu *host, lcdb_ns ns);
    const char *rule;
    lcdb_ns limit[2]; /* 5 V, 3.3 V */
    int step;         /* to the wrong side of it */
    bool eight_wires;
} edges[] = {
    {pulse_e, "e-width", {230, 450}, -1, false},
    {pulse_e_twice, "e-cycle", {500, 1000}, -1, false},
    {set_rs_then_raise_e, "address-setup", {40, 60}, -1, false},
    {lower_rw_then_raise_e, "address-setup", {40, 60}, -1, false},
    {lower_e_then_set_rs, "address-hold", {10, 20}, -1, false},
    {lower_e_then_set_rw, "address-hold", {10, 20}, -1, false},
    {set_data_then_lower_e, "data-setup", {80, 195}, -1, false},
    {set_data_then_lower_e, "data-setup", {80, 195}, -1, true},
    {settle_data_then_lower_e, "data-setup", {80, 195}, -1, false},
    {lower_e_then_set_data, "data-hold", {10, 10}, -1, false},
    {lower_e_then_set_data, "data-hold", {10, 10}, -1, true},
    {raise_e_then_read, "read-delay", {160, 360}, -1, false},
    {raise_e_slowly, "undefined-level", {20, 25}, +1, false},
};

static void play_edge(mpu *host, size_t edge, lcdb_hd44780_options options, lcdb_ns ns)
{
    mpu_start(host, options, edges[edge].eight_wires);
    mpu_drive(host, 0, 0);
    edges[edge].waveform(host, ns);
}

TEST(each_edge_rule_is_kept_at_its_limit_and_broken_a_nanosecond_past_it)
{
    for (size_t i = 0; i < COUNT(edges); i++) {
        for (int supply = LCDB_SUPPLY_5V; supply <= LCDB_SUPPLY_3V3; supply++) {
            const lcdb_hd44780_options options = {.supply = supply};
            const lcdb_ns limit = edges[i].limit[supply];
            mpu host;
            play_edge(&host, i, options, limit);
            assert_string_equal(mpu_broken(&host), "");
            play_edge(&host, i, options, limit + edges[i].step);
            assert_string_equal(mpu_broken(&host), edges[i].rule);
            assert_int_equal(host.log.first[0].measured, limit + edges[i].step);
            assert_int_equal(host.log.first[0].required, limit);
            assert_int_equal(lcdb_hd44780_unjudged(&host.lcd), 0);
        }
    }
}

TEST(an_edge_is_an_error_only_with_less_than_half_the_time_that_it_needs)
{
    static const struct {
        void (*waveform)(mpu *host, lcdb_ns ns);
        lcdb_ns ns;
        const char *graded;
    } cases[] = {
        {pulse_e, 115, "warning:e-width"},
        {pulse_e, 114, "error:e-width"},
        {pulse_e_twice, 470, "warning:e-cycle"},
        {set_rs_then_raise_e, 0, "warning:address-setup"},
        {lower_e_then_set_rs, 0, "warning:address-hold"},
        {set_data_then_lower_e, 40, "warning:data-setup"},
        {set_data_then_lower_e, 39, "error:data-setup"},
        {lower_e_then_set_data, 0, "warning:data-hold"},
        {raise_e_then_read, 80, "warning:read-delay"},
        {raise_e_then_read, 79, "error:read-delay"},
        {raise_e_halfway, 1000, "error:undefined-level"},
        {drive_db7_as_a_read_ends, 1000, "warning:bus-contention"},
        {drive_db7_for_a_second_nibble, 1000, "warning:bus-contention"},
        {raise_e_slowly, 1000, "warning:undefined-level"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){0}, false);
        mpu_drive(&host, 0, 0);
        cases[i].waveform(&host, cases[i].ns);
        assert_string_equal(mpu_graded(&host), cases[i].graded);
    }
}

TEST(a_waived_rule_is_not_reported)
{
    for (size_t i = 0; i < COUNT(edges); i++) {
        lcdb_rule rule;
        assert_true(lcdb_rule_from_name(edges[i].rule, &rule));
        mpu host;
        play_edge(&host, i, (lcdb_hd44780_options){.waived = LCDB_RULE_BIT(rule)},
                  edges[i].limit[0] + edges[i].step);
        assert_string_equal(mpu_broken(&host), "");
    }
}

TEST(a_sampled_timing_is_reported_only_when_it_is_certainly_broken)
{
    const lcdb_hd44780_options options = {.sample_period = 5};
    for (size_t i = 0; i < COUNT(edges); i++) {
        if (edges[i].waveform == raise_e_slowly || edges[i].waveform == raise_e_then_read) {
            continue; /* a logic analyser sees neither */
        }
        lcdb_rule rule;
        assert_true(lcdb_rule_from_name(edges[i].rule, &rule));
        for (int offset = -5; offset <= 5; offset++) {
            mpu host;
            play_edge(&host, i, options, edges[i].limit[0] + offset);
            assert_string_equal(mpu_broken(&host), offset == -5 ? edges[i].rule : "");
            assert_int_equal(lcdb_hd44780_unjudged(&host.lcd),
                             offset == -5 || offset == 5 ? 0 : LCDB_RULE_BIT(rule));
        }
    }
}

TEST(each_busy_time_is_kept_at_its_limit_and_broken_a_nanosecond_before_it)
{
    static const struct {
        unsigned rs;
        uint8_t value;
        lcdb_ns limit_us[2]; /* slowest, typical */
    } cases[] = {
        {0, 0x01, {2600, 1520}}, {0, 0x02, {2160, 1520}}, {0, 0x03, {2160, 1520}},
        {0, 0x06, {53, 37}},     {0, 0x0C, {53, 37}},     {0, 0x14, {53, 37}},
        {0, 0x40, {53, 37}},     {0, 0x80, {53, 37}},     {RS, 0x01, {53, 37}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (unsigned mode = 0; mode < 16; mode++) {
            const unsigned early = mode & 1;
            const lcdb_hd44780_options options = {.clock = mode >> 1 & 1, .supply = mode >> 2 & 1};
            mpu host;
            mpu_start(&host, options, mode >> 3);
            mpu_put(&host, cases[i].rs, cases[i].value);
            mpu_pause(&host, cases[i].limit_us[options.clock] * LCDB_US - early);
            mpu_put(&host, RS, 'x');
            assert_string_equal(mpu_broken(&host), early ? "busy" : "");
        }
    }
}

TEST(an_early_write_is_lost_only_if_the_fastest_chip_would_lose_it)
{
    static const struct {
        lcdb_ns gap_us;
        lcdb_rules waived;
        const char *row;
    } cases[] = {{1100, 0, "b"}, {1200, 0, "ab"}, {50, LCDB_RULE_BIT(LCDB_RULE_BUSY), "ab"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.waived = cases[i].waived}, false);
        mpu_put(&host, 0, 0x01);
        mpu_pause(&host, cases[i].gap_us * LCDB_US);
        mpu_put(&host, RS, 'a');
        assert_int_equal(host.events[host.event_count - 1].lost, strlen(cases[i].row) == 1);
        host.now += 3 * LCDB_MS;
        mpu_print(&host, "b");
        assert_string_equal(mpu_row(&host, 0), cases[i].row);
    }
}

TEST(pins_that_change_with_e_have_no_set_up_or_hold_time)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, true);
    mpu_drive(&host, 0, RS | E | 'A');
    mpu_drive(&host, 1000, 'B');
    assert_string_equal(mpu_broken(&host), "address-setup address-hold data-hold");
    assert_string_equal(mpu_row(&host, 0), "A");
}

TEST(an_undefined_pin_matters_only_if_the_fall_of_e_latches_it)
{
    static const struct {
        uint16_t undefined;
        bool eight_wires;
        const char *pin;
    } cases[] = {{DB5, false, "DB5"}, {RS, false, "RS"},  {RW, false, "R/W"},
                 {DB0, true, "DB0"},  {DB0, false, NULL}, {0x8000, true, NULL}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint16_t undefined = cases[i].undefined;
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){0}, cases[i].eight_wires);
        host.eight_wires = true;
        mpu_set(&host, 0, (lcdb_levels){.undefined = undefined});
        mpu_strobe(&host, RS);
        assert_string_equal(mpu_broken(&host), "");
        mpu_set(&host, LCDB_MS, (lcdb_levels){.undefined = undefined});
        mpu_set(&host, 1000, (lcdb_levels){.high = E, .undefined = undefined});
        mpu_set(&host, 1000, (lcdb_levels){.undefined = undefined});
        assert_string_equal(mpu_broken(&host), cases[i].pin != NULL ? "undefined-level" : "");
        if (cases[i].pin != NULL) {
            assert_string_equal(host.log.first[0].pin, cases[i].pin);
        }
    }
}

TEST(driving_a_data_pin_during_a_read_is_contention)
{
    static const struct {
        lcdb_levels levels;
        bool recording;
        const char *broken;
    } cases[] = {
        {{.high = RW, .floating = 0xF0}, false, ""},
        {{.high = RW, .floating = 0xE0}, false, "warning:bus-contention"},
        {{.high = RW, .floating = 0x70}, false, "error:bus-contention"},
        {{.high = RW | RS, .floating = 0xE0}, false, "error:bus-contention"},
        {{.floating = RW | 0xE0}, false, "error:bus-contention"},
        {{.high = RW}, true, ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_levels levels = cases[i].levels;
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.recording = cases[i].recording}, false);
        mpu_set(&host, 0, levels);
        levels.high |= E;
        mpu_set(&host, 1000, levels);
        mpu_set(&host, 1000, levels);
        assert_string_equal(mpu_graded(&host), cases[i].broken);
    }
}

/* A data nibble on the three-wire RC board: E rises first, and RS and DB5 creep up behind it. */
static void rc_nibble(mpu *host, lcdb_ns rs_settled_ns, uint16_t undefined_at_fall)
{
    mpu_drive(host, 0, E);
    mpu_set(host, 2000, (lcdb_levels){.high = E, .undefined = RS | DB5});
    mpu_set(host, 10000, (lcdb_levels){.high = E | DB5, .undefined = RS});
    mpu_set(host, 1000, (lcdb_levels){.high = E | RS | DB5, .undefined = undefined_at_fall});
    mpu_set(host, rs_settled_ns, (lcdb_levels){.high = RS | DB5, .undefined = undefined_at_fall});
    mpu_set(host, 15000, (lcdb_levels){.undefined = RS | DB5});
    mpu_drive(host, 30000, 0);
    host->now += 60 * LCDB_US;
}

TEST(waiving_address_setup_is_enough_for_the_rc_board_and_hides_nothing_else)
{
    const lcdb_rules waiver = LCDB_RULE_BIT(LCDB_RULE_ADDRESS_SETUP);
    const struct {
        lcdb_rules waived;
        uint16_t rs_settled_ns;
        uint16_t undefined_at_fall;
        lcdb_ns after_previous_ns;
        const char *broken;
        const char *row;
    } cases[] = {
        {waiver, 80, 0, 53000, "", "x\""},
        {0, 80, 0, 53000, "address-setup address-setup", "x\""},
        {waiver, 79, 0, 53000, "data-setup data-setup", "x\""},
        {waiver, 80, 0, 52999, "busy", "x\""},
        {waiver, 80, LCDB_HD44780_DB4, 53000, "undefined-level undefined-level", "x3"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        mpu host;
        mpu_start(&host, (lcdb_hd44780_options){.waived = cases[i].waived}, false);
        mpu_put(&host, RS, 'x');
        mpu_drive(&host, 1000, 0);
        host.now = host.last_fall + cases[i].after_previous_ns;
        rc_nibble(&host, cases[i].rs_settled_ns, cases[i].undefined_at_fall);
        rc_nibble(&host, cases[i].rs_settled_ns, cases[i].undefined_at_fall);
        assert_string_equal(mpu_broken(&host), cases[i].broken);
        assert_string_equal(mpu_row(&host, 0), cases[i].row);
    }
}

TEST(floating_inputs_read_high_but_a_floating_e_makes_no_strobe)
{
    mpu host;
    mpu_start(&host, (lcdb_hd44780_options){0}, true);
    const uint16_t pulled_up = RS | LCDB_HD44780_DB;
    mpu_set(&host, 1000, (lcdb_levels){.floating = pulled_up | E});
    mpu_set(&host, 1000, (lcdb_levels){.floating = pulled_up});
    assert_string_equal(mpu_row(&host, 0), "");
    mpu_set(&host, 1000, (lcdb_levels){.high = E, .floating = pulled_up});
    mpu_set(&host, 1000, (lcdb_levels){.floating = pulled_up});
    assert_string_equal(mpu_row(&host, 0), "█");
    assert_string_equal(mpu_broken(&host), "");
}
