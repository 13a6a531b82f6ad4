#include "chips.h"

#include <string.h>

#include "guess/chip.h"

/* Code can be misread, so only what the file says of itself overrules the user. */
static bool suits_program(const rig_request *request, const lcdb_chip *chip,
                          char message[RIG_MESSAGE_SIZE])
{
    const lcdb_program *program = request->program;
    const lcdb_chip *named = guess_chip_named(request->families, program->chip);
    const char *family = named ? named->family->name : program->family;
    return !family || strcmp(family, chip->family->name) == 0 ||
           rig_refuse(message, "it is not for the %s, but for a chip of the family '%s'",
                      chip->name, family);
}

static bool take_named(const rig_request *request, const char *name, const lcdb_chip **chip,
                       char message[RIG_MESSAGE_SIZE])
{
    *chip = guess_chip_named(request->families, name);
    if (*chip) {
        return suits_program(request, *chip, message);
    }
    if (!guess_chip_named(request->families, "atmega8") &&
        strcmp(guess_family(request->program), "avr") == 0) {
        return rig_refuse(message, GUESS_NO_AVR);
    }
    return rig_refuse(message, "there is no chip '%.60s' here; 'lcd675 run --chips' lists them",
                      name);
}

bool rig_choose_chip(const rig_request *request, const rig_board *board, rig_chip_choice *choice,
                     char message[RIG_MESSAGE_SIZE])
{
    const char *name = request->chip ? request->chip : board->chip;
    *choice = (rig_chip_choice){.is_guessed = !name,
                                .clock_hz = guess_clock_hz(request->program, request->listing)};
    if (!name) {
        char cause[GUESS_MESSAGE_SIZE];
        choice->chip = guess_chip(request->families, request->program, request->listing, cause);
        if (!choice->chip) {
            return rig_refuse(message, "%s", cause);
        }
    } else if (!take_named(request, name, &choice->chip, message)) {
        return false;
    }
    return !board->family || strcmp(board->family, choice->chip->family->name) == 0 ||
           rig_refuse(message, "the %s does not fit the board %s", choice->chip->name, board->name);
}

bool rig_refuse_chip(char message[RIG_MESSAGE_SIZE], const lcdb_chip *chip, const char *reason)
{
    return rig_refuse(message, "it is not for the %s: %s", chip->name, reason);
}
