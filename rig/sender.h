/* A user's sender, for any of our chips: its processor, and its pins on the module's connector. */
#ifndef RIG_SENDER_H
#define RIG_SENDER_H

#include "plan.h"
#include "rig.h"

typedef struct {
    const lcdb_chip *chip;
    const lcdb_program *program;
    uint32_t clock_hz;
    bool clock_is_assumed;
    lcdb_sender_pins pins;

    lcdb_processor *cpu; /* while it is open */
} rig_sender;

/* It reads the request's `program`, `listing`, `families`, `chip`, `clock`, and `pins`, which has
 * pairs such as GP2=GP0 or SCL=A5. Without a chip, a program that suits a PIC12F675 is given one.
 */
bool rig_sender_plan(rig_sender *sender, const rig_request *request, lcdb_link link,
                     char message[RIG_MESSAGE_SIZE]);

/* Opens a new processor, and puts it in the options with which `rig` will be opened. */
bool rig_sender_open(rig_sender *sender, lcd_rig *rig, rig_options *options,
                     char message[RIG_MESSAGE_SIZE]);
/* Does nothing to one that is not open. */
void rig_sender_close(rig_sender *sender);

/* NULL if the program suits a PIC12F675. Else the chip that it is for, if that can be told. */
const lcdb_chip *rig_other_chip(const rig_request *request);

#endif
