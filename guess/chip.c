#include "chip.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models.h"

/* Long enough for a power-up timer and the usual wait for a display. */
#define TRIAL_NS (300 * LCDB_MS)
#define REFUSED  UINT32_MAX

const char *guess_family(const lcdb_program *program)
{
    if (program->family) {
        return program->family;
    }
    if (guess_looks_like_avr(program)) {
        return "avr";
    }
    return program->end % 2 == 0 && lcdb_program_has_14_bit_words(program) ? "pic" : "8051";
}

const lcdb_chip *guess_chip_named(const lcdb_family *const families[], const char *name)
{
    char prefixed[LCDB_CHIP_NAME_SIZE + 3] = "pic";
    char *lower = prefixed + 3;
    if (strlen(name) >= LCDB_CHIP_NAME_SIZE) {
        return NULL;
    }
    for (size_t i = 0; name[i]; i++) {
        lower[i] = (char)tolower((unsigned char)name[i]);
    }
    const lcdb_chip *chip = NULL;
    for (; !chip && *families; families++) {
        chip = (*families)->find(lower);
        chip = chip ? chip : (*families)->find(prefixed);
    }
    return chip;
}

/* How much the chip finds amiss in the program's first moments: a register that it lacks, or a pin
 * that stays analog because another chip's register was set. */
static uint32_t misfit(const lcdb_chip *chip, const lcdb_program *program)
{
    const lcdb_family *family = chip->family;
    const lcdb_processor_options options = {.clock_hz = chip->usual_hz};
    lcdb_processor *cpu = calloc(1, family->size);
    if (!cpu || family->open(cpu, chip, program, &options)) {
        free(cpu);
        return REFUSED;
    }
    while (cpu->now < TRIAL_NS) {
        family->run(cpu, TRIAL_NS);
    }
    lcdb_hint hints[LCDB_HINTS_MAX];
    uint32_t amiss = lcdb_processor_status(cpu).strays > 0 ? 2 : 0;
    for (size_t i = family->hints(cpu, hints); i-- > 0;) {
        amiss |= strcmp(hints[i].name, "analog-pin") == 0;
    }
    if (family->close) {
        family->close(cpu);
    }
    free(cpu);
    return amiss;
}

static const lcdb_chip *best_of(const guess_models *models, const lcdb_program *program)
{
    const lcdb_chip *best = models->chips[0];
    uint32_t least = REFUSED;
    for (size_t i = 0; models->count > 1 && i < models->count && least > 0; i++) {
        const uint32_t amiss = misfit(models->chips[i], program);
        if (amiss < least) {
            least = amiss;
            best = models->chips[i];
        }
    }
    return best;
}

const lcdb_chip *guess_chip(const lcdb_family *const families[], const lcdb_program *program,
                            const listing *list, char message[GUESS_MESSAGE_SIZE])
{
    const char *kind = guess_family(program);
    const char *name = program->chip[0] ? program->chip : listing_chip(list);
    const lcdb_chip *chip = name ? guess_chip_named(families, name) : NULL;
    if (chip) {
        return chip;
    }
    while (*families && strcmp((*families)->name, kind) != 0) {
        families++;
    }
    const lcdb_family *family = *families;
    if (!family) {
        snprintf(message, GUESS_MESSAGE_SIZE, GUESS_NO_AVR);
        return NULL;
    }
    if (name) {
        snprintf(message, GUESS_MESSAGE_SIZE,
                 "the program is for a chip that is not simulated: %.23s; to try it on a similar "
                 "one, give --chip",
                 name);
        return NULL;
    }
    if (strcmp(kind, "8051") == 0) {
        return family->chip_at(0);
    }
    const guess_models models =
        (strcmp(kind, "avr") == 0 ? guess_avr_models : guess_pic_models)(family, program);
    if (models.count == 0) {
        snprintf(message, GUESS_MESSAGE_SIZE,
                 "the program fits none of the simulated chips of the family '%s'; to try it on "
                 "one of them, give --chip",
                 kind);
        return NULL;
    }
    return best_of(&models, program);
}

uint32_t guess_clock_hz(const lcdb_program *program, const listing *list)
{
    return program->clock_hz ? program->clock_hz : listing_clock_hz(list);
}

uint32_t guess_usual_hz(const lcdb_program *program, const lcdb_chip *chip)
{
    const bool fits_uno =
        strcmp(chip->name, "atmega328p") == 0 || strcmp(chip->name, "atmega168") == 0;
    return fits_uno && !guess_is_by_arduino(program) ? chip->usual_hz / 2 : chip->usual_hz;
}
