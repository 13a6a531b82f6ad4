/* The PICs with the 14-bit core, as processors of a circuit. */
#ifndef LCDBENCH_PIC_PROCESSOR_H
#define LCDBENCH_PIC_PROCESSOR_H

#include "circuit/processor.h"
#include "lcdbench/pic12f675.h"

extern const lcdb_family lcdb_pic_family;

typedef struct {
    lcdb_processor base;
    lcdb_pic *pic;
} lcdb_pic_part;

/* Presents a PIC12F675 that the caller owns and has initialised. Port 0 is GPIO. The chip keeps
 * its pins' levels until the first `sense`. After copying both, point `pic` at the copy. */
void lcdb_pic_part_init(lcdb_pic_part *part, lcdb_pic *pic);

/* Updates `now`, `out` and `changed`, after the caller has used the lcdb_pic functions itself. */
void lcdb_pic_part_refresh(lcdb_pic_part *part);

#endif
