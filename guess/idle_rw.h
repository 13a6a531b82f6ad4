/* Many programs wire R/W and only hold it low. Nothing proves which pin that is, but it matters:
 * while an 8051's pins are all high from reset, it makes the first strobe a harmless read. */
#ifndef GUESS_IDLE_RW_H
#define GUESS_IDLE_RW_H

#include "guess/wiring.h"

/* The pin that lies between RS and E; or beside them, if a write of its own made it low. It has
 * stayed low as far as the guess has seen. LCDB_NO_PIN if there is none, or R/W is settled. */
lcdb_pin guess_idle_rw(const guess_wiring *guess, const guess_result *result);

#endif
