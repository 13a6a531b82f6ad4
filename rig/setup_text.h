/* A set-up, written as the options that would give it. */
#ifndef RIG_SETUP_TEXT_H
#define RIG_SETUP_TEXT_H

#include "verdict.h"

#define RIG_OPTIONS_SIZE 2048

/* Fills `pins` from the chip and the wiring. */
void rig_name_pins(rig_setup *setup);

/* The value of one option, named by its RIG_GUESSED_ bit: "RS=RB6,E=RB4,DB4..7=RB0..3". Returns
 * `text`, or NULL if the set-up has no use for that option. */
const char *rig_option_value(const rig_setup *setup, unsigned option, char text[RIG_OPTIONS_SIZE]);

/* These options, ready to be pasted into a shell: "--chip 8051 --clock 12M". Returns `text`. */
const char *rig_options_text(const rig_setup *setup, unsigned options, char text[RIG_OPTIONS_SIZE]);

/* "11.0592M", as --clock takes it. Returns `text`. */
const char *rig_clock_text(uint32_t hertz, char text[LCDB_NAME_SIZE]);

#endif
