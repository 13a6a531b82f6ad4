/* Finds the OSCCAL at which a stream of U lasts as long as it should at 9600 baud: calibration.S.
 * C and assembly both read this file.
 *
 * The data sheet gives no size for OSCCAL's steps, so values are tried: first the chip's own, and
 * then seven more, by halving. */
#ifndef CALIBRATION_H
#define CALIBRATION_H

/* A trial adds up this many lengths of 8 bits, so that one count is 0.05% of the sum. */
#define CALIBRATION_LENGTHS 12

/* With the measurement's own error, this keeps the clock within 1%. */
#define CALIBRATION_GOOD_COUNTS 17

#ifndef __ASSEMBLER__
#include <stdint.h>

/* The result of a search. The error is the clock's with the chip's own word. */
extern uint8_t calibration_error_tenths; /* of a percent, up to 255 */
extern uint8_t calibration_error_sign;   /* '+' or '-' */
extern uint8_t calibration_best;
extern uint8_t calibration_best_counts; /* the error that is left */

/* The bit of OSCCAL that is on trial, or 0 while the chip's own word is. */
extern uint8_t calibration_bit;
extern uint8_t calibration_lengths_left;

/* Puts the chip's own word back, and forgets the search. */
void calibration_restart(void);

/* Takes the length of 8 bits, in the recorder's counts. After a trial's last length, all are left
 * again; and after the last trial, calibration_bit is 0 too. */
void calibration_take(uint8_t counts);

/* Sets calibration_best to the literal of the chip's own word, and calibration_best_counts to 0
 * unless that word is lost. */
void calibration_read_word(void);
#endif

#endif
