/* Chooses a program's chip: as told, as its board has it, or guessed. */
#ifndef RIG_CHIPS_H
#define RIG_CHIPS_H

#include "boards.h"
#include "plan.h"

typedef struct {
    const lcdb_chip *chip;
    bool is_guessed;
    uint32_t clock_hz; /* what the files say of the clock, or 0 */
} rig_chip_choice;

/* It reads the request's `program`, `listing`, `families` and `chip`. */
bool rig_choose_chip(const rig_request *request, const rig_board *board, rig_chip_choice *choice,
                     char message[RIG_MESSAGE_SIZE]);

/* Words a family's reason for not opening a program. Returns false. */
bool rig_refuse_chip(char message[RIG_MESSAGE_SIZE], const lcdb_chip *chip, const char *reason);

#endif
