/* The schematics against the bench. export.sh --check ties these netlists to the schematics. */
#include <lcdbench/rc.h>
#include <stdio.h>
#include <string.h>

#include "unit.h"
#include "wiring.h"

static netlist list;
static char message[WIRING_MESSAGE_SIZE];

static const lcdb_board_info *load(lcdb_board board)
{
    const lcdb_board_info *info = lcdb_board_describe(board);
    netlist_load(&list, info->name);
    return info;
}

static netlist_part *part(const char *reference)
{
    int index = 0;
    while (strcmp(list.parts[index].reference, reference) != 0) {
        assert_true(++index < list.part_count);
    }
    return &list.parts[index];
}

TEST(each_schematic_is_wired_as_the_bench_is)
{
    for (lcdb_board board = 0; board < LCDB_BOARD_COUNT; board++) {
        const lcdb_board_info *info = load(board);
        if (!wiring_agrees(&list, info, message)) {
            fail_msg("%s: %s", info->name, message);
        }
    }
}

TEST(lplex_has_the_bench_s_r_and_c)
{
    load(LCDB_BOARD_LPLEX);
    const lcdb_rc_values bench = lcdb_rc_defaults();
    const int slow_pins[] = {4, 11, 12};
    int checked = 0;
    for (const netlist_part *each = list.parts; each < list.parts + list.part_count; each++) {
        for (size_t i = 0; i < COUNT(slow_pins); i++) {
            const int net = netlist_net(&list, "DS1", slow_pins[i]);
            if (each->net[1] == net || each->net[2] == net) {
                const double expected = netlist_is(each, "R") ? bench.ohms : bench.farads;
                assert_float_equal(netlist_value(each) / expected, 1, 1e-6);
                checked++;
            }
        }
    }
    assert_int_equal(checked, 6);
}

TEST(two_swapped_pins_are_named)
{
    static const struct {
        lcdb_board board;
        const char *reference;
        int pins[2];
        const char *message;
    } cases[] = {
        {LCDB_BOARD_UFPB, "DS1", {11, 12}, "only the bench joins DB4 to QE by a wire"},
        {LCDB_BOARD_UFPB, "U1", {3, 7}, "pin 4 of J2 is not on GP0"},
        {LCDB_BOARD_UFPB, "U2", {5, 6}, "only the schematic joins RS to QC by a wire"},
        {LCDB_BOARD_UFPB, "D1", {1, 2}, "only the bench joins GP3 to VDD by a resistor"},
        {LCDB_BOARD_UFPB, "Q1", {1, 3}, "only the bench joins QC to BACKLIGHT by a transistor"},
        {LCDB_BOARD_UFPB, "C1", {1, 2}, "C1 is wired for no job"},
        {LCDB_BOARD_LPLEX, "DS1", {11, 12}, "only the schematic joins GP0 to DB4 by an RC network"},
        {LCDB_BOARD_LPLEX, "DS1", {4, 6}, "only the schematic joins GP5 to RS by a wire"},
        {LCDB_BOARD_LPLEX, "J1", {1, 2}, "pin 1 of J1 is not on VDD"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const lcdb_board_info *info = load(cases[i].board);
        int *net = part(cases[i].reference)->net;
        const int first = net[cases[i].pins[0]];
        net[cases[i].pins[0]] = net[cases[i].pins[1]];
        net[cases[i].pins[1]] = first;
        assert_false(wiring_agrees(&list, info, message));
        assert_string_equal(message, cases[i].message);
    }
}

TEST(a_large_resistor_on_gp2_is_no_wire)
{
    const lcdb_board_info *info = load(LCDB_BOARD_UFPB);
    snprintf(part("R6")->value, NETLIST_NAME_SIZE, "1 kΩ");
    assert_false(wiring_agrees(&list, info, message));
    assert_string_equal(message, "no small resistor joins the connector to GP2");
}

TEST(any_pin_left_open_is_caught)
{
    for (lcdb_board board = 0; board < LCDB_BOARD_COUNT; board++) {
        const lcdb_board_info *info = load(board);
        for (netlist_part *each = list.parts; each < list.parts + list.part_count; each++) {
            for (int pin = 1; pin <= NETLIST_LAST_PIN; pin++) {
                const int net = each->net[pin];
                each->net[pin] = NETLIST_OPEN;
                if (net != NETLIST_OPEN && wiring_agrees(&list, info, message)) {
                    fail_msg("%s passes without pin %d of %s", info->name, pin, each->reference);
                }
                each->net[pin] = net;
            }
        }
    }
}

TEST(any_connection_that_the_bench_lost_is_caught)
{
    for (lcdb_board board = 0; board < LCDB_BOARD_COUNT; board++) {
        const lcdb_board_info *info = load(board);
        lcdb_connection fewer[LCDB_AT_COUNT];
        assert_true(info->connection_count <= COUNT(fewer));
        const lcdb_board_info changed = {.connections = fewer,
                                         .connection_count = info->connection_count - 1};
        for (size_t lost = 0; lost < info->connection_count; lost++) {
            memcpy(fewer, info->connections, info->connection_count * sizeof fewer[0]);
            fewer[lost] = fewer[changed.connection_count];
            assert_false(wiring_agrees(&list, &changed, message));
        }
    }
}

TEST(the_level_shifter_plugs_into_a_module_source_to_the_host)
{
    static const struct {
        const char *reference;
        const char *nets[5];
    } cases[] = {
        {"J1", {"+3V3", "+5V", "GND", "HOST_DATA", "HOST_CLOCK"}},
        /* A BSS138's pins are gate, source, drain. */
        {"Q1", {"+3V3", "HOST_CLOCK", "LINK"}},
        {"Q2", {"+3V3", "HOST_DATA", "GP1"}},
        {"R1", {"+3V3", "HOST_CLOCK"}},
        {"R2", {"+5V", "LINK"}},
        {"R3", {"+3V3", "HOST_DATA"}},
        {"R4", {"+5V", "GP1"}},
    };
    netlist_load(&list, "level-shifter");
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (int pin = 1; pin <= 5 && cases[i].nets[pin - 1]; pin++) {
            assert_string_equal(list.nets[part(cases[i].reference)->net[pin]],
                                cases[i].nets[pin - 1]);
        }
    }

    static netlist module;
    for (lcdb_board board = 0; board < LCDB_BOARD_COUNT; board++) {
        netlist_load(&module, lcdb_board_describe(board)->name);
        for (int pin = 1; pin <= 4; pin++) {
            assert_string_equal(list.nets[netlist_net(&list, "J2", pin)],
                                module.nets[netlist_net(&module, "J1", pin)]);
        }
    }
}
