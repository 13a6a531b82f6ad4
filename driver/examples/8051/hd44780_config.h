/* EdSim51 grounds R/W, so the waits are timed. `make SHORT_START=1` defines HD44780_SHORT_START. */
#define HD44780_COLUMNS 16
#define HD44780_ROWS    2
#define HD44780_TICK_US 64 /* machine cycles at 12 MHz: an execution time, and 2% for the clock */

#define HD44780_WITH_PRINT 1
