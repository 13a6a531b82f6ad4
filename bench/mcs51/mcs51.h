/* The 8051 family, at twelve clocks to a machine cycle.
 *
 * The chips "8051" and "8052" are both an AT89S52 with 64 KB of code, since a program for any of
 * their kin runs on that: 256 bytes of RAM, three timers, the serial port, the watchdog and two
 * data pointers. The AT89C2051 and AT89C4051 have their own few pins, and 128 bytes.
 *
 * An instruction reads and writes its pins at the end of its last cycle.
 *
 * Not modelled:
 *   - The external bus. MOVX reaches 64 KB of RAM, and moves no pin.
 *   - A waveform on RXD, but in mode 0. Bytes come from `lcdb_serial`.
 *   - A change of the baud rate during a frame, and a baud rate that comes from a pin.
 *   - The two clocks for which a port drives a rising pin hard.
 *   - What other makers add: ADC, PCA, SPI, EEPROM, comparator, faster cores. */
#ifndef LCDBENCH_MCS51_MCS51_H
#define LCDBENCH_MCS51_MCS51_H

#include "circuit/processor.h"

extern const lcdb_family lcdb_mcs51_family;

#endif
