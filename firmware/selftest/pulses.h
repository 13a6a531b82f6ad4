/* Reads the recorder's lengths as a serial line: pulses.S. Each function disturbs FSR.
 * C and assembly both read this file. */
#ifndef PULSES_H
#define PULSES_H

#include "clock.h"
#include "recorder.h"

/* One bit, in the recorder's counts. */
#define PULSES_BIT(baud) ((CLOCK_CYCLES_PER_S / RECORDER_COUNT_CYCLES + (baud) / 2) / (baud))

/* The bits of pulses_found. */
#define PULSES_ONE      0 /* there was one more */
#define PULSES_BAD_STOP 1

#ifndef __ASSEMBLER__
#include <stdint.h>

extern uint8_t pulses_value;
extern uint8_t pulses_found;

/* Sets pulses_value to the length of the shortest pulse, which is one bit in nearly any text. */
void pulses_shortest(void);

/* Goes back to the recording's start, for the two functions below. */
void pulses_rewind(void);

/* Finds the next four equal periods of two bits each, which is how U looks near 9600 baud. So they
 * include no gap between bytes. Sets pulses_value to their length. */
void pulses_next_u(void);

/* Sets pulses_value to the next byte, read at 9600 baud as the UART image would read it. */
void pulses_next_byte(void);
#endif

#endif
