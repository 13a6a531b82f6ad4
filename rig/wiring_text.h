/* Reads --pins, --via and --size, in a chip's own names. Each adds to what has been told. */
#ifndef RIG_WIRING_TEXT_H
#define RIG_WIRING_TEXT_H

#include "circuit/processor.h"
#include "guess/wiring.h"
#include "refusal.h"

/* `option` is for the message: "--set". */
bool rig_read_pin(const char *option, const lcdb_chip *chip, const char *name, lcdb_pin *pin,
                  char message[RIG_MESSAGE_SIZE]);

/* In these three, NULL text changes nothing. */
bool rig_read_pins(const char *text, const lcdb_chip *chip, guess_told *told,
                   char message[RIG_MESSAGE_SIZE]);
bool rig_read_via(const char *text, guess_told *told, char message[RIG_MESSAGE_SIZE]);
bool rig_read_display_size(const char *text, guess_told *told, char message[RIG_MESSAGE_SIZE]);

/* Adds what goes without saying, such as the usual backpack, and refuses what cannot be built. */
bool rig_complete_wiring(const lcdb_chip *chip, guess_told *told, char message[RIG_MESSAGE_SIZE]);

#endif
