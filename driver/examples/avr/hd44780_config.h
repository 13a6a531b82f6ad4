/* `make BUS_BITS=8` and `make BUSY_FLAG=0` define HD44780_BUS_BITS and HD44780_BUSY_FLAG. */
#define HD44780_COLUMNS 16
#define HD44780_ROWS    2
#define HD44780_TICK_US 31 /* two make an execution time */

#define HD44780_WITH_PRINT  1
#define HD44780_WITH_GLYPHS 1
#define HD44780_WITH_READ   HD44780_BUSY_FLAG
