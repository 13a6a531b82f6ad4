/* The module: a circuit built from a board's table of connections. */
#include <string.h>

#include "module/inside.h"

lcdb_module_options lcdb_module_defaults(lcdb_board board)
{
    return (lcdb_module_options){
        .board = board, .columns = 16, .rows = 4, .rc = lcdb_rc_defaults()};
}

static void report_from_pic(void *user, const lcdb_violation *violation)
{
    lcdb_module *module = user;
    lcdb_circuit_catch_up(&lcdb_inside(module)->circuit, module->pic.now);
    lcdbi_module_report(module, violation);
}

/* One of the connections that end at the PIC. False if the bench has no such part. */
static bool connect_to_pic(lcdb_module_inside *in, const lcdb_connection *connection)
{
    const lcdb_terminal from = connection->from;
    const unsigned pin = connection->to;
    const lcdb_net net = lcdb_circuit_net_at(&in->circuit, (lcdb_pin)pin);
    switch (connection->via) {
    case LCDB_VIA_WIRE:
        lcdb_circuit_attach(&in->circuit, &in->plug.part, 1 + (from == LCDB_AT_CONNECTOR_GP2), net);
        return from == LCDB_AT_CONNECTOR_GP1 || from == LCDB_AT_CONNECTOR_GP2;
    case LCDB_VIA_RESISTOR:
        lcdb_circuit_attach(&in->circuit, &in->pull_ups, pin, net);
        return from == LCDB_AT_VDD;
    case LCDB_VIA_JUMPER:
        in->jumper = net;
        return from == LCDB_AT_GND;
    case LCDB_VIA_BUTTON:
        in->button = net;
        return from == LCDB_AT_GND;
    default:
        return false;
    }
}

static bool add_panel(lcdb_module *module, const lcdb_board_info *board)
{
    const lcdb_module_options *options = &module->options;
    lcdb_module_inside *in = lcdb_inside(module);
    lcdb_panel_options panel = {.display = {.clock = options->display_clock,
                                            .rom = options->rom,
                                            .waived = board->waived,
                                            .reporter = {lcdbi_module_report, module},
                                            .tracer = {lcdbi_module_trace, module}},
                                .rc = options->rc,
                                .seed = options->pic.seed,
                                .controller = &module->display};
    if (!lcdb_wiring_of_board(board, &panel.wiring)) {
        return false;
    }
    panel.wiring.columns = (uint8_t)options->columns;
    panel.wiring.rows = (uint8_t)options->rows;
    if (options->light_held_on) {
        panel.wiring.at[LCDB_SIGNAL_BACKLIGHT] = LCDB_NO_PIN;
    }
    if (!lcdb_panel_init(&in->panel, &in->circuit, &panel)) {
        return false;
    }
    if (panel.wiring.adapter == LCDB_ADAPTER_RC) {
        in->panel.rc.curve = lcdbi_module_announce_curve;
        in->panel.rc.user = module;
    }
    return true;
}

/* A pin that leads to the display is shown as it is there, past the PIC's output resistance. */
static void add_meter(lcdb_module_inside *in)
{
    static const lcdb_signal signals[] = {LCDB_SIGNAL_DB4, LCDB_SIGNAL_DB5,       LCDB_SIGNAL_DB6,
                                          LCDB_SIGNAL_DB7, LCDB_SIGNAL_RS,        LCDB_SIGNAL_RW,
                                          LCDB_SIGNAL_E,   LCDB_SIGNAL_BACKLIGHT, LCDB_SIGNAL_CLOCK,
                                          LCDB_SIGNAL_DATA};
    for (unsigned at = LCDB_AT_GP0; at <= LCDB_AT_GP5; at++) {
        in->wire_net[at] = lcdb_circuit_net_at(&in->circuit, (lcdb_pin)at);
    }
    for (unsigned at = LCDB_AT_DB4; at <= LCDB_AT_DATA; at++) {
        const lcdb_signal signal = signals[at - LCDB_AT_DB4];
        const lcdb_pin pin = in->panel.wiring.at[signal];
        in->wire_net[at] = in->panel.net[signal];
        if (pin <= LCDB_AT_GP5) {
            in->wire_net[pin] = in->panel.net[signal];
        }
    }
    in->meter.senses = UINT16_MAX;
    for (unsigned at = 0; at <= LCDB_AT_DATA; at++) {
        lcdb_circuit_attach(&in->circuit, &in->meter, at, in->wire_net[at]);
    }
}

static bool build(lcdb_module *module, const lcdb_board_info *board)
{
    lcdb_module_inside *in = lcdb_inside(module);
    lcdb_pic_part_init(&in->pic, &module->pic);
    lcdb_circuit_init(&in->circuit, &in->pic.base);
    lcdbi_plug_init(&in->plug, &in->circuit);
    in->pull_ups =
        (lcdb_part){.out.pull_up = LCDB_GP_ALL, .drives = LCDB_GP_ALL, .due = LCDB_NEVER};
    lcdb_circuit_add(&in->circuit, &in->pull_ups);
    in->jumper = in->button = LCDB_NO_NET;
    for (size_t i = 0; i < board->connection_count; i++) {
        const lcdb_connection *connection = &board->connections[i];
        if (connection->to <= LCDB_AT_GP5 && !connect_to_pic(in, connection)) {
            return false;
        }
    }
    if (!add_panel(module, board)) {
        return false;
    }
    add_meter(in);
    return true;
}

bool lcdb_module_init(lcdb_module *module, const lcdb_image *image,
                      const lcdb_module_options *options)
{
    const lcdb_module_options chosen = *options;
    const lcdb_board_info *board = lcdb_board_describe(chosen.board);
    if (!board || !lcdb_rc_values_valid(&chosen.rc) ||
        !lcdb_hd44780_size_is_valid(chosen.columns, chosen.rows)) {
        return false;
    }
    memset(module, 0, sizeof *module);
    module->options = chosen;
    module->options.pic.reporter = (lcdb_reporter){report_from_pic, module};
    module->log.allowed = chosen.allowed;
    module->powered = true;
    module->power_due = LCDB_NEVER;
    lcdb_pic_init(&module->pic, image, &module->options.pic);
    if (!build(module, board)) {
        return false;
    }
    lcdb_module_set_jumper(module, chosen.jumper);
    return true;
}

/* The peer is not stepped before the module runs, so that its first work can still be queued. */
void lcdbi_module_settle(lcdb_module *module)
{
    lcdb_module_inside *in = lcdb_inside(module);
    lcdb_pic_part_refresh(&in->pic);
    in->plug.peer = module->peer;
    lcdbi_plug_follow(&in->plug);
    in->plug.part.due = LCDB_NEVER;
    lcdb_circuit_settle(&in->circuit);
    lcdbi_module_announce_wires(module, in->circuit.now, 0);
}

void lcdb_module_connect(lcdb_module *module, lcdb_peer *peer)
{
    module->peer = peer;
    if (peer) {
        peer->reporter = (lcdb_reporter){lcdbi_module_report, module};
    }
    lcdbi_module_settle(module);
}

void lcdb_module_set_button(lcdb_module *module, bool pressed)
{
    lcdb_module_inside *in = lcdb_inside(module);
    lcdb_circuit_ground(&in->circuit, in->button, pressed);
    lcdbi_module_settle(module);
}

void lcdb_module_set_jumper(lcdb_module *module, bool fitted)
{
    lcdb_module_inside *in = lcdb_inside(module);
    module->options.jumper = fitted;
    lcdb_circuit_ground(&in->circuit, in->jumper, fitted);
    lcdbi_module_settle(module);
}

void lcdb_module_run(lcdb_module *module, lcdb_ns until)
{
    lcdb_module_inside *in = lcdb_inside(module);
    until = lcdb_earlier(lcdb_later(until, module->now), LCDB_NEVER - 1);
    lcdb_pic_part_refresh(&in->pic);
    for (;;) {
        const lcdb_ns fault = lcdbi_faults_due(module);
        if (fault <= module->now) {
            lcdbi_faults_apply(module);
            continue;
        }
        lcdbi_plug_follow(&in->plug);
        in->at_breakpoint =
            lcdb_circuit_run(&in->circuit, lcdb_earlier(until, fault)) == LCDB_STOP_BREAKPOINT;
        lcdbi_module_refresh(module);
        if (fault > until || in->at_breakpoint) {
            return;
        }
    }
}

void lcdb_module_clear_log(lcdb_module *module)
{
    module->log =
        (lcdb_log){.allowed = module->log.allowed, .allow_warnings = module->log.allow_warnings};
}

double lcdb_module_brightness(const lcdb_module *module)
{
    return lcdb_display_brightness(&lcdb_inside(module)->panel.display, module->now);
}

void lcdb_module_screen(const lcdb_module *module, lcdb_screen *screen)
{
    lcdb_display_screen(&lcdb_inside(module)->panel.display, module->now, screen);
}
