/* A second PIC12F675 on the connector, running a sender's program on its own clock.
 *
 *     sender          module
 *      GP1 <---+----> GP1      Pins of the same name are joined, each wire with a pull-up to 5 V.
 *      GP2 <---+----> GP2      GP3 is held high, and the other pins are left open.
 */
#ifndef LCDBENCH_PIC_SENDER_H
#define LCDBENCH_PIC_SENDER_H

#include "lcdbench/connector.h"
#include "lcdbench/pic12f675.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It points into itself, so it must not be copied or moved. */
typedef struct {
    lcdb_peer peer;
    lcdb_pic pic;
    uint32_t changes[LCDB_PIC_PINS]; /* of each pin while it was an output, joined or not */
    uint32_t clocks_lost;            /* high pulses of GP2 that the module held low throughout */

    uint64_t inside[192]; /* private */
} lcdb_pic_sender;

/* It gets its power at `start`. `joined` has LCDB_CONNECTOR_GP1, _GP2 or both. `options` may be
 * NULL. Its stack's violations go to the module's log, as well as to the options' reporter. */
void lcdb_pic_sender_init(lcdb_pic_sender *sender, const lcdb_image *image,
                          const lcdb_pic_options *options, uint8_t joined, lcdb_ns start);

#ifdef __cplusplus
}
#endif
#endif
