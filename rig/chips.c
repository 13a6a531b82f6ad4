#include "chips.h"

#include <ctype.h>
#include <string.h>

#include "listing/listing.h"

static const lcdb_chip *find_chip(const lcdb_family *const *families, const char *name)
{
    char lower[LCDB_CHIP_NAME_SIZE] = "";
    for (size_t i = 0; name[i]; i++) {
        if (i + 1 == sizeof lower) {
            return NULL;
        }
        lower[i] = (char)tolower((unsigned char)name[i]);
    }
    const lcdb_chip *chip = NULL;
    for (; *families && !chip; families++) {
        chip = (*families)->find ? (*families)->find(lower) : NULL;
    }
    return chip;
}

bool rig_choose_chip(const rig_request *request, const rig_board *board, rig_chip_choice *choice,
                     char message[RIG_MESSAGE_SIZE])
{
    const char *name = request->chip ? request->chip : board->chip;
    const uint32_t stated_hz = request->program->clock_hz;
    *choice =
        (rig_chip_choice){.clock_hz = stated_hz ? stated_hz : listing_clock_hz(request->listing)};
    if (!name) {
        return rig_refuse(message, "name its chip with --chip");
    }
    choice->chip = find_chip(request->families, name);
    if (!choice->chip) {
        return rig_refuse(message, "there is no chip '%.60s' here; 'lcd675 run --chips' lists them",
                          name);
    }
    return !board->family || strcmp(board->family, choice->chip->family->name) == 0 ||
           rig_refuse(message, "the %s does not fit the board %s", choice->chip->name, board->name);
}

bool rig_refuse_chip(char message[RIG_MESSAGE_SIZE], const lcdb_chip *chip, const char *reason)
{
    return rig_refuse(message, "it is not for the %s: %s", chip->name, reason);
}
