/* What a program's code shows of its chip, for chip.c. */
#ifndef GUESS_MODELS_H
#define GUESS_MODELS_H

#include "circuit/processor.h"

#define GUESS_MODELS_MAX 6

/* The chips that fit best, the likeliest first. */
typedef struct {
    size_t count;
    const lcdb_chip *chips[GUESS_MODELS_MAX];
} guess_models;

static inline void guess_add_model(guess_models *models, const lcdb_chip *chip)
{
    if (chip && models->count < GUESS_MODELS_MAX) {
        models->chips[models->count++] = chip;
    }
}

bool guess_looks_like_avr(const lcdb_program *program);
bool guess_is_by_arduino(const lcdb_program *program);
guess_models guess_avr_models(const lcdb_family *family, const lcdb_program *program);
guess_models guess_pic_models(const lcdb_family *family, const lcdb_program *program);

#endif
