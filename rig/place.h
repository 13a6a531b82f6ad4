/* Places in a program: taking one from the processor, and putting names to its addresses. */
#ifndef RIG_PLACE_H
#define RIG_PLACE_H

#include "verdict.h"

#define RIG_FRAME_TEXT_SIZE 160

typedef struct {
    char name[RIG_FRAME_TEXT_SIZE];   /* the routine or label, or "" */
    char source[RIG_FRAME_TEXT_SIZE]; /* "main.c:14", or "" */
    const char *text;                 /* that line, if the listing quotes it; or NULL */
    lcdb_instruction instruction;
    uint32_t address;
} rig_frame;

/* The instruction executed last, and the calls that led there. */
void rig_place_now(const lcdb_processor *cpu, rig_place *place);

/* These need the verdict's `cpu`. */
rig_frame rig_describe(const rig_verdict *verdict, uint32_t address);

#define RIG_FRAMES_MAX ((size_t)2 * RIG_CALLS_MAX)

/* Innermost first, with a frame for each call that the compiler inlined. Returns how many. */
size_t rig_describe_place(const rig_verdict *verdict, const rig_place *place,
                          rig_frame frames[RIG_FRAMES_MAX]);

#endif
