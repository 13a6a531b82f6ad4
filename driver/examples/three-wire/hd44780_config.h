/* A PIC12F675 on three wires. The ports are assembly and read this file too, so it holds only
 * #define lines. `make PORT=rc` defines PORT_rc. */
#define HD44780_COLUMNS     16
#define HD44780_ROWS        4
#define HD44780_WITH_PRINT  1
#define HD44780_WITH_GLYPHS 1

#define HD44780_PIC           p12f675
#define HD44780_PIC_HEADER    "p12f675.inc"
#define HD44780_PIC_PORT      GPIO
#define HD44780_CYCLES_PER_MS 1030 /* at most: the oscillator may be 3% fast */
#define HD44780_TICK_US       248  /* 256 of those cycles */
#define HD44780_E_PIN         5

#ifdef PORT_rc
#define HD44780_A_PIN         0
#define HD44780_B_PIN         4
#define HD44780_RC_OHMS       1000
#define HD44780_RC_NANOFARADS 22
#define HD44780_PORT_GAP_US   62 /* the port rests this long after every strobe */
#else
#define HD44780_CLOCK_PIN 0
#define HD44780_DATA_PIN  4
#endif
