/* What an AVR's program shows of the chip that it was built for. Every chip of the family "avr"
 * begins with this, so that it can be recognised without the simulator. */
#ifndef LCDBENCH_HEX_AVR_LAYOUT_H
#define LCDBENCH_HEX_AVR_LAYOUT_H

#include "circuit/processor.h"

typedef struct {
    lcdb_chip chip;
    uint32_t flash_bytes;
    uint16_t ram_end; /* where a compiler starts the stack */
    uint8_t vectors;  /* with the reset's */
} lcdb_avr_layout;

/* Above 8 KiB an RJMP cannot reach everywhere, so each vector has room for a JMP. */
static inline unsigned lcdb_avr_vector_bytes(const lcdb_avr_layout *layout)
{
    return layout->flash_bytes > 8192 ? 4 : 2;
}

#endif
