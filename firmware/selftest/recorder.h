/* Records the lengths of the pulses on GP2: recorder.S. C and assembly both read this file. */
#ifndef RECORDER_H
#define RECORDER_H

/* The lengths fill the top of RAM: a low first, then a high, and so on. */
#define RECORDER_FIRST   0x40
#define RECORDER_END_BIT 5
#define RECORDER_END     (RECORDER_FIRST + (1 << RECORDER_END_BIT))

/* A length is in counts of this many cycles. 255 stands for that or more. */
#define RECORDER_COUNT_CYCLES 5

/* A line that stays at one level for this long ends the recording. */
#define RECORDER_REST_MS 40

/* The bits of recorder_found. */
#define RECORDER_JOINED_LATE 1 /* the line was busy before the recording began */
#define RECORDER_RESTS_HIGH  2
#define RECORDER_RESTS_LOW   3

#ifndef __ASSEMBLER__
#include <stdint.h>

extern uint8_t recorder_found;

/* The address just past the last length. A final rest is recorded as 255. */
extern uint8_t recorder_end;

/* Records from the next fall until the memory is full or the line rests. Needs INT set to the
 * falling edge, and a watchdog of over a second. Disturbs FSR. */
void recorder_run(void);
#endif

#endif
