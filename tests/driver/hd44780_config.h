/* CMakeLists.txt gives the rest, differently for each test program. */
#ifndef HD44780_TICK_US
#define HD44780_TICK_US 17
#endif
#define HD44780_WITH_PRINT  1
#define HD44780_WITH_GLYPHS 1
