/* Any processor on the module's connector, running a sender's program on its own clock.
 *
 * Each joined wire has a pull-up to 5 V. A PIC12F675's GP3 is held high; other pins are open. */
#ifndef LCDBENCH_MODULE_SENDERS_CHIP_SENDER_H
#define LCDBENCH_MODULE_SENDERS_CHIP_SENDER_H

#include "circuit/processor.h"
#include "lcdbench/pic_sender.h"

/* The sender's pin on each of the module's, or LCDB_NO_PIN. */
typedef struct {
    lcdb_pin gp1;
    lcdb_pin gp2;
} lcdb_sender_pins;

typedef struct {
    lcdb_peer peer;
    lcdb_processor *cpu;
    lcdb_sender_pins pins;
    uint32_t changes[LCDB_PINS_MAX]; /* of each pin while it was an output, joined or not */
    uint32_t clocks_lost;            /* high pulses on GP2 that the module held low throughout */

    /* Private. */
    lcdb_ns start;
    lcdb_drive shown[LCDB_PORTS_MAX];
} lcdb_chip_sender;

/* For the processor's options. Its stack's violations go to the module's log. */
lcdb_reporter lcdb_chip_sender_reporter(lcdb_chip_sender *sender);

/* `cpu` is open, at time 0, and gets its power at `start`. */
void lcdb_chip_sender_init(lcdb_chip_sender *sender, lcdb_processor *cpu, lcdb_sender_pins pins,
                           lcdb_ns start);

/* What stands behind an lcdb_pic_sender. */
const lcdb_chip_sender *lcdb_pic_sender_inside(const lcdb_pic_sender *sender);

#endif
