#include "breadboard.h"

#include <string.h>

void breadboard_init(breadboard *board, lcdb_processor *cpu)
{
    memset(board, 0, sizeof *board);
    board->hand = (lcdb_part){.drives = UINT16_MAX, .due = LCDB_NEVER};
    lcdb_circuit_init(&board->circuit, cpu);
    lcdb_circuit_add(&board->circuit, &board->hand);
    for (lcdb_pin pin = 0; pin < LCDB_PART_PINS; pin++) {
        const lcdb_net net = lcdb_circuit_net_at(&board->circuit, pin);
        lcdb_circuit_attach(&board->circuit, &board->hand, pin, net);
    }
}

void breadboard_init_panel(breadboard *board, lcdb_panel_options options)
{
    breadboard_init(board, NULL);
    options.display.reporter = lcdb_log_reporter(&board->log);
    assert_true(lcdb_panel_init(&board->panel, &board->circuit, &options));
}

void breadboard_hold(breadboard *board, lcdb_drive drive, lcdb_ns time)
{
    board->hand.out = drive;
    lcdb_circuit_run(&board->circuit, board->circuit.now + time);
}

void breadboard_put(breadboard *board, unsigned high, lcdb_ns time)
{
    breadboard_hold(board, (lcdb_drive){.low = ~high, .high = high}, time);
}

char breadboard_level(breadboard *board, lcdb_pin pin)
{
    const lcdb_levels level =
        lcdb_circuit_level(&board->circuit, lcdb_circuit_net_at(&board->circuit, pin));
    return "01xxzzzz"[level.high | level.undefined << 1 | level.floating << 2];
}
