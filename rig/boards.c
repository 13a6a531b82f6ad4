#include "boards.h"

#include <string.h>

#include "quantity.h"

static const rig_board boards[] = {
    [LCDB_BOARD_UFPB] = {.name = "ufpb", .family = "pic", .chip = "pic12f675", .size = "16x4"},
    [LCDB_BOARD_LPLEX] = {.name = "lplex", .family = "pic", .chip = "pic12f675", .size = "16x4"},
    {.name = "bare", .is_bare = true},
    {.name = "pic-kit", .family = "pic", .pins = "RS=RB6,RW=RB5,E=RB4,DB4..7=RB0..3"},
    {.name = "edsim51",
     .family = "8051",
     .chip = "8051",
     .clock = "12M",
     .pins = "RS=P1.3,E=P1.2,DB4..7=P1.4..7",
     .size = "16x2"},
    {.name = "uno", .family = "avr", .chip = "atmega328p", .clock = "16M", .reset_delay = "65ms"},
};

const rig_board *rig_board_at(size_t index)
{
    return index < sizeof boards / sizeof boards[0] ? &boards[index] : NULL;
}

const rig_board *rig_board_find(const char *name)
{
    const rig_board *board = NULL;
    for (size_t i = 0; (board = rig_board_at(i)) && !rig_same_word(name, board->name);) {
        i++;
    }
    return board;
}

const lcdb_board_info *rig_board_circuit(const rig_board *board)
{
    lcdb_board own;
    return board->name && lcdb_board_from_name(board->name, &own) ? lcdb_board_describe(own) : NULL;
}

const char *rig_board_alike(const rig_setup *setup)
{
    for (lcdb_board board = 0; setup->chip && board < LCDB_BOARD_COUNT; board++) {
        lcdb_wiring wiring;
        lcdb_wiring_of_board(lcdb_board_describe(board), &wiring);
        if (lcdb_chip_fits_our_boards(setup->chip) && wiring.adapter == setup->wiring.adapter &&
            memcmp(wiring.at, setup->wiring.at, LCDB_SIGNAL_BACKLIGHT) == 0) {
            return boards[board].name;
        }
    }
    return NULL;
}
