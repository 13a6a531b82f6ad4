/* What each hint says. */
#ifndef BENCH_PIC_WORDINGS_H
#define BENCH_PIC_WORDINGS_H

#include "sights.h"

/* What is found in the chip's state, rather than seen at one instruction. */
typedef enum {
    FOUND_LOW_SUPPLY,
    FOUND_NO_CLOCK,
    FOUND_MCLR_LOW,
    FOUND_WATCHDOG,
    FOUND_HANDLER_BANK,
    FOUND_PORT_NOT_READ,
    FOUND_SLOW_HANDLER,
    FOUND_RCREG_NOT_READ,
    FOUND_NOTHING_TO_SEND,
    FOUND_FLAG_NOT_CLEARED,

    FOUND_FALL_INTO_ROUTINE,
    FOUND_INPUT_ONLY,
    FOUND_OSCILLATOR_PIN,
    FOUND_PGM_PIN,
    FOUND_NEVER_OUTPUT,
    FOUND_NEVER_WRITTEN,
    FOUND_OSCCAL_UNSET,
    FOUND_OSCCAL_LITERAL,
    FOUND_NO_CONFIGURATION,
    FINDINGS
} pic_finding;

typedef struct {
    const char *name; /* these two are as in lcdb_hint */
    const char *format;
    const char *diagnosis; /* for lcdb_pic_diagnosis(), if it can stop a PIC12F675's program */
} pic_wording;

extern const pic_wording lcdbi_pic_findings[FINDINGS];
extern const pic_wording lcdbi_pic_sights[SIGHTS];

#endif
