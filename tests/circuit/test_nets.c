/* Nets, the switches between them, and when parts, probes and the processor hear of a change. */
#include "breadboard.h"

#define US LCDB_US

static breadboard board;

static void join(lcdb_pin a, lcdb_pin b, bool closed)
{
    lcdb_circuit *circuit = &board.circuit;
    assert_true(lcdb_circuit_join(circuit, lcdb_circuit_net_at(circuit, a),
                                  lcdb_circuit_net_at(circuit, b), closed));
    lcdb_circuit_settle(circuit);
}

TEST(a_driver_wins_over_a_pull_and_equals_leave_a_net_undefined)
{
    static const struct {
        lcdb_drive drive; /* of two pins that are joined */
        char level;
    } cases[] = {
        {{0}, 'z'},
        {{.pull_up = 2}, '1'},
        {{.pull_down = 2}, '0'},
        {{.pull_up = 1, .low = 2}, '0'},
        {{.pull_down = 1, .high = 2}, '1'},
        {{.low = 1, .high = 2}, 'x'},
        {{.pull_up = 1, .pull_down = 2}, 'x'},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        breadboard_init(&board, NULL);
        breadboard_hold(&board, cases[i].drive, US);
        join(0, 1, true);
        assert_int_equal(breadboard_level(&board, 0), cases[i].level);
    }
}

/* Drives its pin 1 to the opposite of its pin 0. */
static void invert(lcdb_part *part, lcdb_ns now)
{
    (void)now;
    part->out = part->in.high & 1 ? (lcdb_drive){.low = 2} : (lcdb_drive){.high = 2};
}

static void add_inverter(lcdb_part *part, lcdb_pin input, lcdb_pin output)
{
    lcdb_circuit *circuit = &board.circuit;
    *part = (lcdb_part){.step = invert, .senses = 1, .drives = 2, .due = LCDB_NEVER};
    lcdb_circuit_add(circuit, part);
    lcdb_circuit_attach(circuit, part, 0, lcdb_circuit_net_at(circuit, input));
    lcdb_circuit_attach(circuit, part, 1, lcdb_circuit_net_at(circuit, output));
}

TEST(a_change_passes_through_a_chain_of_switches_until_one_opens)
{
    lcdb_part inverter;
    breadboard_init(&board, NULL);
    add_inverter(&inverter, 3, 4);
    join(2, 3, true);
    join(1, 2, true);
    join(0, 1, true);
    join(1, 2, true); /* closing it twice takes only one opening */
    breadboard_hold(&board, (lcdb_drive){.high = 1}, US);
    assert_int_equal(breadboard_level(&board, 4), '0');
    join(2, 1, false);
    assert_int_equal(breadboard_level(&board, 1), '1');
    assert_int_equal(breadboard_level(&board, 4), '1');
}

TEST(a_switch_past_the_limit_is_refused)
{
    breadboard_init(&board, NULL);
    for (lcdb_net net = 0; net <= LCDB_JOINS_MAX; net++) {
        assert_int_equal(lcdb_circuit_join(&board.circuit, net, net + 1, true),
                         net < LCDB_JOINS_MAX);
    }
}

TEST(parts_settle_at_one_instant_in_whatever_order_they_were_added)
{
    lcdb_part inverters[3];
    breadboard_init(&board, NULL);
    for (lcdb_pin pin = 0; pin < 3; pin++) {
        add_inverter(&inverters[pin], 2 - pin, 3 - pin);
    }
    for (unsigned high = 0; high < 2; high++) {
        board.hand.out = (lcdb_drive){.low = !high, .high = high};
        lcdb_circuit_settle(&board.circuit);
        assert_int_equal(breadboard_level(&board, 2), high ? '1' : '0');
        assert_int_equal(breadboard_level(&board, 3), high ? '0' : '1');
    }
}

static void count_changes(void *count, lcdb_ns time, unsigned ports)
{
    (void)time;
    (void)ports;
    ++*(unsigned *)count;
}

TEST(a_probe_hears_only_of_its_own_nets)
{
    unsigned counts[2] = {0};
    breadboard_init(&board, NULL);
    breadboard_put(&board, 0, US);
    lcdb_probe narrow = {.user = &counts[0], .changed = count_changes, .only = 1};
    lcdb_probe wide = {.user = &counts[1], .changed = count_changes};
    lcdb_circuit_probe(&board.circuit, &narrow);
    lcdb_circuit_probe(&board.circuit, &wide);
    breadboard_put(&board, 1, US);
    breadboard_put(&board, 3, US);
    breadboard_put(&board, 3, US);
    assert_int_equal(counts[0], 1);
    assert_int_equal(counts[1], 2);
}

static void sense_nothing(lcdb_processor *cpu, unsigned port)
{
    (void)cpu;
    (void)port;
}

static const lcdb_family family = {.sense = sense_nothing};
static const lcdb_chip chip = {.family = &family, .port_count = 2};

TEST(a_key_carries_one_of_the_processors_pins_to_another_but_not_back)
{
    lcdb_processor cpu = {.chip = &chip, .out = {{.low = 0x01}, {.pull_up = 0x04}}};
    breadboard_init(&board, &cpu);
    for (unsigned closed = 2; closed-- > 0;) {
        join(LCDB_PIN(0, 0), LCDB_PIN(1, 2), closed);
        assert_int_equal(cpu.in[1].low, closed ? 0x04 : 0);
        assert_int_equal(cpu.in[0].low, 0);
        assert_int_equal(cpu.in[0].pull_up, closed);
    }
}

TEST(a_key_carries_a_high_output_too)
{
    lcdb_processor cpu = {.chip = &chip, .out = {{.high = 0x01}}};
    breadboard_init(&board, &cpu);
    join(LCDB_PIN(0, 0), LCDB_PIN(1, 2), true);
    assert_int_equal(cpu.in[1].high, 0x04);
}

TEST(a_switch_to_ground_and_a_voltage_reach_the_processor_until_they_are_taken_away)
{
    lcdb_processor cpu = {.chip = &chip};
    breadboard_init(&board, &cpu);
    for (unsigned given = 2; given-- > 0;) {
        lcdb_circuit_ground(&board.circuit, lcdb_circuit_net_at(&board.circuit, 0), given);
        lcdb_circuit_set_millivolts(&board.circuit, lcdb_circuit_net_at(&board.circuit, 1),
                                    given ? 2500 : -1);
        lcdb_circuit_settle(&board.circuit);
        assert_int_equal(breadboard_level(&board, 0), given ? '0' : 'z');
        assert_int_equal(cpu.grounded[0], given);
        assert_int_equal(cpu.analog[0], given << 1);
        assert_int_equal(cpu.millivolts[1], given * 2500);
    }
}

TEST(a_processors_open_drain_pins_get_pull_ups_where_they_go_to_the_display)
{
    static const lcdb_chip open = {
        .family = &family, .port_count = 2, .port = {{.open_drain = 0x11}}};
    lcdb_processor cpu = {.chip = &open};
    lcdb_panel_options options = {.wiring = lcdb_wiring_empty()};
    for (unsigned pin = LCDB_SIGNAL_DB4; pin <= LCDB_SIGNAL_E; pin++) {
        options.wiring.at[pin] = pin;
    }
    breadboard_init(&board, &cpu);
    assert_true(lcdb_panel_init(&board.panel, &board.circuit, &options));
    lcdb_circuit_settle(&board.circuit);
    assert_int_equal(cpu.in[0].pull_up, 0x10);
}

static lcdb_ns heard_at;

static void hear(lcdb_processor *cpu, unsigned port)
{
    heard_at = cpu->in[port].high && !heard_at ? cpu->now : heard_at;
}

static lcdb_stop idle(lcdb_processor *cpu, lcdb_ns until)
{
    cpu->now = until;
    return LCDB_STOP_TIME;
}

static void rise_when_due(lcdb_part *part, lcdb_ns now)
{
    if (now >= part->due) {
        part->out.high = 1;
        part->due = LCDB_NEVER;
    }
}

TEST(the_processor_does_not_run_past_a_change_that_a_part_has_planned)
{
    static const lcdb_family listening = {.sense = hear, .run = idle};
    static const lcdb_chip listener = {.family = &listening, .port_count = 2};
    lcdb_processor cpu = {.chip = &listener};
    breadboard_init(&board, &cpu);
    board.hand.step = rise_when_due;
    board.hand.due = 7 * US;
    lcdb_circuit_run(&board.circuit, 20 * US);
    assert_int_equal(heard_at, 7 * US);
}

static void keep_time(lcdb_part *part, lcdb_ns time)
{
    part->due = time;
}

TEST(a_part_is_told_when_the_processor_reads_a_pin_that_it_leaves_undefined)
{
    lcdb_processor cpu = {.chip = &chip};
    breadboard_init(&board, &cpu);
    board.hand.sampled = keep_time;
    board.hand.out = (lcdb_drive){.low = 0x0300, .high = 0x0200};
    lcdb_circuit_settle(&board.circuit);
    cpu.sampled_undefined(cpu.circuit, 1, 0x01, 5);
    assert_int_equal(board.hand.due, LCDB_NEVER);
    cpu.sampled_undefined(cpu.circuit, 1, 0x02, 7);
    assert_int_equal(board.hand.due, 7);
}

TEST(a_read_gets_the_displays_answer_as_soon_as_a_typical_one_would_give_it)
{
    static const lcdb_family waiting = {.sense = sense_nothing, .run = idle};
    static const lcdb_chip reader = {.family = &waiting, .port_count = 2};
    for (lcdb_ns delay = 79; delay <= 80; delay++) {
        lcdb_processor cpu = {.chip = &reader};
        lcdb_panel_options options = {.wiring = lcdb_wiring_empty()};
        for (unsigned pin = LCDB_SIGNAL_DB4; pin <= LCDB_SIGNAL_E; pin++) {
            options.wiring.at[pin] = pin;
        }
        breadboard_init(&board, &cpu);
        options.display.reporter = lcdb_log_reporter(&board.log);
        assert_true(lcdb_panel_init(&board.panel, &board.circuit, &options));
        const unsigned rs = LCDB_HD44780_RS;
        const unsigned rw = LCDB_HD44780_RW;
        breadboard_hold(&board, (lcdb_drive){.low = rs | LCDB_HD44780_E, .high = rw}, 40 * LCDB_MS);
        breadboard_hold(&board, (lcdb_drive){.low = rs, .high = rw | LCDB_HD44780_E}, delay);
        cpu.sampled_undefined(cpu.circuit, 0, LCDB_HD44780_DB7, cpu.now);
        assert_int_equal(lcdb_drive_levels(cpu.in[0]).undefined, delay < 80 ? 0xF0 : 0);
        assert_int_equal(board.log.errors, delay < 80);
        assert_int_equal(board.log.total, 1);
    }
}
