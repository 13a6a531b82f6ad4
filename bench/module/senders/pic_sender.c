/* The installed front of a chip_sender, for a PIC12F675. */
#include "module/senders/chip_sender.h"

#include <string.h>

#include "pic/processor.h"

typedef struct {
    lcdb_chip_sender sender;
    lcdb_pic_part part;
    lcdb_reporter reporter; /* the options' */
} inside;

_Static_assert(sizeof(inside) <= sizeof(((lcdb_pic_sender *)0)->inside), "it has room");

static void step(lcdb_peer *peer, lcdb_ns now, uint8_t wires)
{
    lcdb_pic_sender *front = (lcdb_pic_sender *)peer;
    lcdb_chip_sender *sender = &((inside *)front->inside)->sender;
    sender->peer.step(&sender->peer, now, wires);
    peer->due = sender->peer.due;
    peer->high = sender->peer.high;
    peer->low = sender->peer.low;
    memcpy(front->changes, sender->changes, sizeof front->changes);
    front->clocks_lost = sender->clocks_lost;
}

static void report(void *user, const lcdb_violation *violation)
{
    const lcdb_pic_sender *front = user;
    const lcdb_reporter reporters[] = {front->peer.reporter,
                                       ((const inside *)front->inside)->reporter};
    for (size_t i = 0; i < sizeof reporters / sizeof reporters[0]; i++) {
        if (reporters[i].report) {
            reporters[i].report(reporters[i].user, violation);
        }
    }
}

void lcdb_pic_sender_init(lcdb_pic_sender *sender, const lcdb_image *image,
                          const lcdb_pic_options *options, uint8_t joined, lcdb_ns start)
{
    lcdb_pic_options chip = options ? *options : (lcdb_pic_options){0};
    const lcdb_sender_pins pins = {joined & LCDB_CONNECTOR_GP1 ? LCDB_PIN(0, 1) : LCDB_NO_PIN,
                                   joined & LCDB_CONNECTOR_GP2 ? LCDB_PIN(0, 2) : LCDB_NO_PIN};
    inside *in = (inside *)sender->inside;
    *sender = (lcdb_pic_sender){
        .peer = {.step = step, .due = start, .pulled_up = joined & LCDB_CONNECTOR}};
    in->reporter = chip.reporter;
    chip.reporter = lcdb_chip_sender_reporter(&in->sender);
    lcdb_pic_init(&sender->pic, image, &chip);
    lcdb_pic_part_init(&in->part, &sender->pic);
    lcdb_chip_sender_init(&in->sender, &in->part.base, pins, start);
    in->sender.peer.reporter = (lcdb_reporter){report, sender};
}

const lcdb_chip_sender *lcdb_pic_sender_inside(const lcdb_pic_sender *sender)
{
    return &((const inside *)sender->inside)->sender;
}
