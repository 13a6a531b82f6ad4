#include "taps.h"

/* From the connector to the display. */
static const recorder_lane shifted_lanes[] = {
    {.bit = LCDB_AT_GP2},
    {.bit = LCDB_AT_GP1},
    {.bit = LCDB_AT_GP0},
    {.bit = LCDB_AT_GP4},
    {.bit = LCDB_AT_E, .alias = "GP5"},
    {.bit = LCDB_AT_RS},
    {.bit = LCDB_AT_DB7},
    {.bit = LCDB_AT_DB6},
    {.bit = LCDB_AT_DB5},
    {.bit = LCDB_AT_DB4},
};

static const recorder_lane rc_lanes[] = {
    {.bit = LCDB_AT_GP2},
    {.bit = LCDB_AT_GP1},
    {.bit = LCDB_AT_E, .alias = "GP5"},
    {.bit = LCDB_AT_RS},
    {.bit = LCDB_AT_DB7, .alias = "GP0"},
    {.bit = LCDB_AT_DB5},
    {.bit = LCDB_AT_DB6, .alias = "GP4"},
    {.bit = LCDB_AT_DB4},
};

static void take_wires(void *user, lcdb_ns time, lcdb_levels levels)
{
    const module_tap *tap = user;
    recorder_take_levels(tap->tape, time,
                         (lcdb_levels){.high = levels.high & (uint16_t)~tap->ignored,
                                       .undefined = levels.undefined | tap->ignored,
                                       .floating = levels.floating & (uint16_t)~tap->ignored});
}

static void take_curve(void *user, lcdb_terminal pin, const lcdb_curve *curve)
{
    recorder *tape = ((module_tap *)user)->tape;
    for (const recorder_lane *lane = tape->lanes; lane < tape->lanes + tape->lane_count; lane++) {
        if (lane->bit == pin && lane->node >= 0) {
            recorder_take_curve(tape, (unsigned)lane->node, curve);
        }
    }
}

static void take_event(void *user, const lcdb_hd44780_event *event)
{
    recorder_take_event(((module_tap *)user)->tape, event);
}

static void take_violation(void *user, const lcdb_violation *violation)
{
    recorder_take_violation(((module_tap *)user)->tape, violation);
}

static bool has_capacitor(const lcdb_board_info *board, unsigned wire)
{
    for (size_t i = 0; i < board->connection_count; i++) {
        if (board->connections[i].via == LCDB_VIA_RC && board->connections[i].to == wire) {
            return true;
        }
    }
    return false;
}

static void lay_lanes(recorder *tape, const lcdb_board_info *board)
{
    const bool is_rc = has_capacitor(board, LCDB_AT_RS);
    const recorder_lane *lanes = is_rc ? rc_lanes : shifted_lanes;
    int nodes = 0;
    tape->lane_count = (is_rc ? sizeof rc_lanes : sizeof shifted_lanes) / sizeof *lanes;
    for (size_t i = 0; i < tape->lane_count; i++) {
        tape->lanes[i] = lanes[i];
        tape->lanes[i].name = lcdb_terminal_name((lcdb_terminal)lanes[i].bit);
        tape->lanes[i].node = has_capacitor(board, lanes[i].bit) ? nodes++ : -1;
    }
}

void tap_module(module_tap *tap, recorder *tape, lcdb_module *module)
{
    recorder_start(tape, &module->now, &module->log);
    tape->rc = module->options.rc;
    lay_lanes(tape, lcdb_board_describe(module->options.board));
    *tap = (module_tap){.tape = tape,
                        .module = module,
                        .observer = {.user = tap,
                                     .wires = take_wires,
                                     .curve = take_curve,
                                     .event = take_event,
                                     .violation = take_violation}};
    tap_ignore(tap, 0);
}

void tap_ignore(module_tap *tap, uint16_t wires)
{
    tap->ignored = wires;
    tap->observer.only = (uint16_t)~wires;
    lcdb_module_observe(tap->module, &tap->observer);
}
