/* A processor of any family, on the heap. */
#ifndef RIG_PROCESSOR_H
#define RIG_PROCESSOR_H

#include "circuit/processor.h"
#include "refusal.h"

/* NULL if the program is not for the chip. */
lcdb_processor *rig_open_processor(const lcdb_chip *chip, const lcdb_program *program,
                                   const lcdb_processor_options *options,
                                   char message[RIG_MESSAGE_SIZE]);
/* Takes NULL too. */
void rig_close_processor(lcdb_processor *cpu);

/* A crystal, as `option` gives it. NULL text changes nothing. */
bool rig_read_clock(const char *option, const char *text, uint32_t *hertz,
                    char message[RIG_MESSAGE_SIZE]);

#endif
