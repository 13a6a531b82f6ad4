#define HD44780_COLUMNS    16
#define HD44780_ROWS       2
#define HD44780_TICK_US    100
#define HD44780_WITH_PRINT 1

#define HD44780_PORT_BUFFERS   1
#define HD44780_PORT_GAP_US    90 /* one byte at 100 kHz; this bus is slower */
#define HD44780_PCF8574_BUFFER 16 /* an 8051 has only 128 bytes of RAM */
