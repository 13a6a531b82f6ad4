/* CMakeLists.txt gives the rest, differently for each test program. */
#define HD44780_COLUMNS      16
#define HD44780_ROWS         2
#define HD44780_TICK_US      17
#define HD44780_WITH_PRINT   1
#define HD44780_WITH_GLYPHS  1
#define HD44780_PORT_BUFFERS 1
