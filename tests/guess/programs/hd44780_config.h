/* The build defines HD44780_BUS_BITS and HD44780_BUSY_FLAG. */
#define HD44780_COLUMNS    20
#define HD44780_ROWS       4
#define HD44780_TICK_US    100
#define HD44780_WITH_PRINT 1
