/* From what a user asks of `run` to all that is needed to build it: the chip, the clock and the
 * wiring, each as told, as the board has it, or guessed. */
#ifndef RIG_PLAN_H
#define RIG_PLAN_H

#include <lcdbench/rc.h>

#include "guess/wiring.h"
#include "lcdbench/hd44780.h"
#include "stimuli.h"
#include "verdict.h"

#define RIG_INPUT_MAX ((size_t)64 * 1024)

/* The texts are the command's options, as typed; NULL leaves one to the board or to a guess. What
 * the pointers name must outlive the plan. */
typedef struct {
    const lcdb_program *program;
    const struct listing *listing;      /* or NULL */
    const lcdb_family *const *families; /* those that this build has, then NULL */

    const char *chip;
    const char *clock;
    const char *board;
    const char *pins;
    const char *via;
    const char *size;
    const char *reset_delay;
    const char *const *sets;
    size_t set_count;

    const uint8_t *input; /* for the chip's serial port */
    size_t input_length;
    lcdb_ns duration; /* 0 runs until the screen has settled */
    uint64_t seed;
    lcdb_hd44780_options display; /* only `supply`, `clock` and `rom` */
    lcdb_rc_values rc;            /* zeros are lplex's own */
} rig_request;

/* Plain data: it may be copied, and changed for another run. */
typedef struct {
    rig_request request;
    const lcdb_chip *chip;
    const char *board; /* or NULL */
    uint32_t clock_hz;
    lcdb_ns reset_delay_ns;
    bool has_display;
    guess_result found; /* its `wiring` is the one to build */
    unsigned guessed;   /* RIG_GUESSED_ bits */
    bool clock_is_assumed;
    rig_schedule schedule;
} rig_plan;

/* Guessing runs the program, so this may take as long as the run. */
bool rig_make_plan(rig_plan *plan, const rig_request *request, char message[RIG_MESSAGE_SIZE]);

/* Looks for a display on the plan's chip. `result->found` is false if there is none. */
bool rig_guess_wiring(const rig_plan *plan, const guess_told *told, guess_result *result,
                      char message[RIG_MESSAGE_SIZE]);

#endif
