#include "wiring.h"

#include <stdio.h>
#include <string.h>

#include "unit.h"

typedef struct {
    const char *reference;
    int pin;
} place;

/* Pin numbers come from the data sheets, not from the symbols, so a wrong symbol is caught too. */
static const place places[LCDB_AT_COUNT] = {
    [LCDB_AT_VDD] = {"U1", 1},
    [LCDB_AT_GP5] = {"U1", 2},
    [LCDB_AT_GP4] = {"U1", 3},
    [LCDB_AT_GP3] = {"U1", 4},
    [LCDB_AT_GP2] = {"U1", 5},
    [LCDB_AT_GP1] = {"U1", 6},
    [LCDB_AT_GP0] = {"U1", 7},
    [LCDB_AT_GND] = {"U1", 8},
    [LCDB_AT_RS] = {"DS1", 4},
    [LCDB_AT_RW] = {"DS1", 5},
    [LCDB_AT_E] = {"DS1", 6},
    [LCDB_AT_DB4] = {"DS1", 11},
    [LCDB_AT_DB5] = {"DS1", 12},
    [LCDB_AT_DB6] = {"DS1", 13},
    [LCDB_AT_DB7] = {"DS1", 14},
    [LCDB_AT_BACKLIGHT] = {"DS1", 16},
    [LCDB_AT_DATA] = {"U2", 1},
    [LCDB_AT_CLOCK] = {"U2", 8},
    [LCDB_AT_QA] = {"U2", 3},
    [LCDB_AT_QB] = {"U2", 4},
    [LCDB_AT_QC] = {"U2", 5},
    [LCDB_AT_QD] = {"U2", 6},
    [LCDB_AT_QE] = {"U2", 10},
    [LCDB_AT_QF] = {"U2", 11},
    [LCDB_AT_QG] = {"U2", 12},
    [LCDB_AT_QH] = {"U2", 13},
    [LCDB_AT_CONNECTOR_GP1] = {"J1", 3},
    [LCDB_AT_CONNECTOR_GP2] = {"J1", 4},
};

/* Pins that the bench has no terminal for, with the terminal whose net each must be on. */
static const struct {
    place pin;
    lcdb_terminal terminal;
} supports[] = {
    {{"DS1", 1}, LCDB_AT_GND}, {{"DS1", 2}, LCDB_AT_VDD}, {{"DS1", 15}, LCDB_AT_VDD},
    {{"U2", 7}, LCDB_AT_GND},  {{"U2", 14}, LCDB_AT_VDD}, {{"U2", 9}, LCDB_AT_VDD},
    {{"U2", 2}, LCDB_AT_DATA}, {{"J1", 1}, LCDB_AT_VDD},  {{"J1", 2}, LCDB_AT_GND},
    {{"J2", 1}, LCDB_AT_GP3},  {{"J2", 2}, LCDB_AT_VDD},  {{"J2", 3}, LCDB_AT_GND},
    {{"J2", 4}, LCDB_AT_GP0},  {{"J2", 5}, LCDB_AT_GP1},  {{"RV1", 1}, LCDB_AT_VDD},
    {{"RV1", 3}, LCDB_AT_GND},
};

static const char *const via_names[] = {
    [LCDB_VIA_WIRE] = "a wire",         [LCDB_VIA_RC] = "an RC network",
    [LCDB_VIA_RESISTOR] = "a resistor", [LCDB_VIA_TRANSISTOR] = "a transistor",
    [LCDB_VIA_JUMPER] = "a jumper",     [LCDB_VIA_BUTTON] = "a button",
};

enum {
    CATHODE = 1,
    ANODE = 2,
    COLLECTOR = 1,
    BASE = 2,
    EMITTER = 3
};

/* With more, a 3.3 V host would not see the PIC hold SCL low: see docs/hardware.md. */
static const double most_series_ohms = 220;

typedef struct {
    const netlist *list;
    int net[LCDB_AT_COUNT];
    bool has_job[NETLIST_PARTS];
} board_view;

static bool same(int net, int other)
{
    return net != NETLIST_OPEN && net == other;
}

/* The net at the other end of a part of that kind, or NETLIST_OPEN if it is not on `net`. */
static int across(const board_view *view, int index, const char *letters, int net)
{
    const netlist_part *part = &view->list->parts[index];
    if (!netlist_is(part, letters) || part->net[1] == part->net[2]) {
        return NETLIST_OPEN;
    }
    return same(net, part->net[1]) ? part->net[2] : same(net, part->net[2]) ? part->net[1] : 0;
}

/* The index of a part of that kind between two nets, or -1. */
static int between(const board_view *view, const char *letters, int net, int other)
{
    for (int i = 0; i < view->list->part_count; i++) {
        if (same(across(view, i, letters, net), other)) {
            return i;
        }
    }
    return -1;
}

/* If both parts were found, they have a job. */
static bool employ(board_view *view, int part, int other)
{
    if (part < 0 || other < 0) {
        return false;
    }
    view->has_job[part] = view->has_job[other] = true;
    return true;
}

static bool joined_by(board_view *view, const char *letters, int net, int other)
{
    const int part = between(view, letters, net, other);
    return employ(view, part, part);
}

/* The diode keeps the programmer's 13 V out of the supply. */
static bool pulled_up(board_view *view, int supply, int net)
{
    for (int i = 0; i < view->list->part_count; i++) {
        const netlist_part *diode = &view->list->parts[i];
        if (netlist_is(diode, "D") && same(diode->net[ANODE], supply) &&
            employ(view, i, between(view, "R", diode->net[CATHODE], net))) {
            return true;
        }
    }
    return false;
}

/* The base resistor is on `net`, or on the middle pin of a jumper that selects `net` or VDD. */
static bool drives_base(board_view *view, int net, int base)
{
    for (int i = 0; i < view->list->part_count; i++) {
        const netlist_part *jumper = &view->list->parts[i];
        if (netlist_is(jumper, "JP") && same(jumper->net[1], net) &&
            same(jumper->net[3], view->net[LCDB_AT_VDD]) &&
            employ(view, i, between(view, "R", jumper->net[2], base))) {
            return true;
        }
    }
    return joined_by(view, "R", net, base);
}

static bool switches(board_view *view, int control, int load)
{
    for (int i = 0; i < view->list->part_count; i++) {
        const netlist_part *npn = &view->list->parts[i];
        const int resistor = between(view, "R", npn->net[COLLECTOR], load);
        if (netlist_is(npn, "Q") && same(npn->net[EMITTER], view->net[LCDB_AT_GND]) &&
            resistor >= 0 && drives_base(view, control, npn->net[BASE])) {
            return employ(view, i, resistor);
        }
    }
    return false;
}

static bool schematic_joins(board_view *view, lcdb_terminal from, lcdb_via via, lcdb_terminal to)
{
    const int source = view->net[from];
    const int target = view->net[to];
    switch (via) {
    case LCDB_VIA_WIRE:
        return same(source, target);
    case LCDB_VIA_RC:
        return employ(view, between(view, "R", source, target),
                      between(view, "C", target, view->net[LCDB_AT_GND]));
    case LCDB_VIA_RESISTOR:
        return pulled_up(view, source, target) || pulled_up(view, target, source);
    case LCDB_VIA_TRANSISTOR:
        return switches(view, source, target);
    case LCDB_VIA_JUMPER:
        return joined_by(view, "JP", source, target);
    case LCDB_VIA_BUTTON:
        return joined_by(view, "SW", source, target);
    }
    return false;
}

/* Numbers the bench's nets: terminals that wires join get the same number. */
static void number_bench_nets(const lcdb_board_info *board, int net[LCDB_AT_COUNT])
{
    for (int at = 0; at < LCDB_AT_COUNT; at++) {
        net[at] = at;
    }
    for (size_t i = 0; i < board->connection_count; i++) {
        const lcdb_connection *wire = &board->connections[i];
        const int merged = net[wire->to];
        for (int at = 0; wire->via == LCDB_VIA_WIRE && at < LCDB_AT_COUNT; at++) {
            net[at] = net[at] == merged ? net[wire->from] : net[at];
        }
    }
}

static bool bench_joins(const lcdb_board_info *board, const int net[LCDB_AT_COUNT],
                        lcdb_terminal from, lcdb_via via, lcdb_terminal to)
{
    const bool one_way = via == LCDB_VIA_RC || via == LCDB_VIA_TRANSISTOR;
    if (via == LCDB_VIA_WIRE) {
        return net[from] == net[to];
    }
    for (size_t i = 0; i < board->connection_count; i++) {
        const lcdb_connection *link = &board->connections[i];
        const bool forward = net[link->from] == net[from] && net[link->to] == net[to];
        const bool backward = net[link->from] == net[to] && net[link->to] == net[from];
        if (link->via == via && (forward || (backward && !one_way))) {
            return true;
        }
    }
    return false;
}

static bool terminals_agree(board_view *view, const lcdb_board_info *board, char *message)
{
    int bench_net[LCDB_AT_COUNT];
    number_bench_nets(board, bench_net);
    for (lcdb_via via = 0; via < COUNT(via_names); via++) {
        for (int pair = 0; pair < LCDB_AT_COUNT * LCDB_AT_COUNT; pair++) {
            const lcdb_terminal from = pair / LCDB_AT_COUNT;
            const lcdb_terminal to = pair % LCDB_AT_COUNT;
            const bool on_bench = bench_joins(board, bench_net, from, via, to);
            if (from != to && on_bench != schematic_joins(view, from, via, to)) {
                snprintf(message, WIRING_MESSAGE_SIZE, "only the %s joins %s to %s by %s",
                         on_bench ? "bench" : "schematic", lcdb_terminal_name(from),
                         lcdb_terminal_name(to), via_names[via]);
                return false;
            }
        }
    }
    return true;
}

static bool supports_are_wired(const board_view *view, char *message)
{
    for (size_t i = 0; i < COUNT(supports); i++) {
        const place *pin = &supports[i].pin;
        const bool absent = strcmp(pin->reference, "U2") == 0 && !view->net[LCDB_AT_CLOCK];
        const int net = netlist_net(view->list, pin->reference, pin->pin);
        if (!absent && !same(net, view->net[supports[i].terminal])) {
            snprintf(message, WIRING_MESSAGE_SIZE, "pin %d of %s is not on %s", pin->pin,
                     pin->reference, lcdb_terminal_name(supports[i].terminal));
            return false;
        }
    }
    snprintf(message, WIRING_MESSAGE_SIZE, "the trimmer's wiper is not on V0");
    return same(netlist_net(view->list, "RV1", 2), netlist_net(view->list, "DS1", 3));
}

/* The bench has a wire where the board has the resistor that guards GP2. */
static bool bridge_series_resistor(board_view *view, char *message)
{
    const int part = between(view, "R", view->net[LCDB_AT_CONNECTOR_GP2], view->net[LCDB_AT_GP2]);
    if (!employ(view, part, part) || netlist_value(&view->list->parts[part]) > most_series_ohms) {
        snprintf(message, WIRING_MESSAGE_SIZE, "no small resistor joins the connector to GP2");
        return false;
    }
    view->net[LCDB_AT_CONNECTOR_GP2] = view->net[LCDB_AT_GP2];
    return true;
}

/* The bench's links bring their own pull-ups; a board offers one for each, through a jumper. */
static bool has_link_pull_up(board_view *view, lcdb_terminal pin)
{
    const int net = netlist_net(view->list, places[pin].reference, places[pin].pin);
    for (int i = 0; i < view->list->part_count; i++) {
        const int middle = across(view, i, "R", view->net[LCDB_AT_VDD]);
        if (employ(view, i, between(view, "JP", middle, net))) {
            return true;
        }
    }
    return false;
}

static bool every_part_has_a_job(board_view *view, char *message)
{
    if (!has_link_pull_up(view, LCDB_AT_CONNECTOR_GP1) ||
        !has_link_pull_up(view, LCDB_AT_CONNECTOR_GP2)) {
        snprintf(message, WIRING_MESSAGE_SIZE, "a pin of the link has no pull-up");
        return false;
    }
    for (int i = 0; i < view->list->part_count; i++) {
        const netlist_part *part = &view->list->parts[i];
        const bool decouples = netlist_is(part, "C") && part->net[1] == view->net[LCDB_AT_VDD] &&
                               part->net[2] == view->net[LCDB_AT_GND];
        const bool in_tables = netlist_is(part, "U") || netlist_is(part, "DS") ||
                               netlist_is(part, "J") || netlist_is(part, "RV");
        if (!view->has_job[i] && !decouples && !in_tables) {
            snprintf(message, WIRING_MESSAGE_SIZE, "%s is wired for no job", part->reference);
            return false;
        }
    }
    return true;
}

bool wiring_agrees(const netlist *list, const lcdb_board_info *board,
                   char message[WIRING_MESSAGE_SIZE])
{
    board_view view = {.list = list};
    for (int at = 0; at < LCDB_AT_COUNT; at++) {
        view.net[at] = netlist_net(list, places[at].reference, places[at].pin);
    }
    return supports_are_wired(&view, message) && bridge_series_resistor(&view, message) &&
           terminals_agree(&view, board, message) && every_part_has_a_job(&view, message);
}
