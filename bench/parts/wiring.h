/* How a display is wired to whatever drives it: what --pins, --via and --size say. */
#ifndef LCDBENCH_PARTS_WIRING_H
#define LCDBENCH_PARTS_WIRING_H

#include "circuit/processor.h"
#include "lcdbench/board.h"

/* The first eleven are also the bits of the display's pins: LCDB_HD44780_RS is 1 << RS. */
typedef enum {
    LCDB_SIGNAL_DB0,
    LCDB_SIGNAL_DB4 = 4,
    LCDB_SIGNAL_DB5,
    LCDB_SIGNAL_DB6,
    LCDB_SIGNAL_DB7,
    LCDB_SIGNAL_RS,
    LCDB_SIGNAL_RW, /* grounded if it is on no pin */
    LCDB_SIGNAL_E,
    LCDB_SIGNAL_E2,        /* of a 40x4's lower half */
    LCDB_SIGNAL_BACKLIGHT, /* high is on; always on if it is on no pin */
    LCDB_SIGNAL_VCC,       /* always on if it is on no pin */
    LCDB_DISPLAY_SIGNALS,
    LCDB_SIGNAL_SCL = LCDB_DISPLAY_SIGNALS,
    LCDB_SIGNAL_SDA,
    LCDB_SIGNAL_CLOCK,
    LCDB_SIGNAL_DATA,
    LCDB_SIGNAL_LATCH,
    LCDB_SIGNALS
} lcdb_signal;

/* What stands between the pins and the display. */
typedef enum {
    LCDB_ADAPTER_NONE,
    LCDB_ADAPTER_PCF8574,
    LCDB_ADAPTER_74HC595,
    LCDB_ADAPTER_74HC164,
    LCDB_ADAPTER_RC, /* as on lplex: DB5, DB4 and RS are capacitors behind DB7, DB6 and E */
    LCDB_ADAPTERS
} lcdb_adapter;

/* LCDB_ADAPTER_RC: the signal on each pin, and the one on the capacitor behind it. */
typedef struct {
    lcdb_signal direct;
    lcdb_signal slow;
} lcdb_rc_pair;

#define LCDB_RC_PAIRS 3
extern const lcdb_rc_pair lcdb_rc_pairs[LCDB_RC_PAIRS];

/* An adapter's outputs Q0 to Q7, as a port past any processor's. */
#define LCDB_PIN_Q(n)      LCDB_PIN(LCDB_PORTS_MAX, n)
#define LCDB_PIN_IS_Q(pin) (LCDB_PIN_PORT(pin) == LCDB_PORTS_MAX)

typedef struct {
    lcdb_pin at[LCDB_SIGNALS]; /* LCDB_NO_PIN where a signal is not wired */
    lcdb_adapter adapter;
    uint8_t address; /* a PCF8574's; 0 takes the first of 20-27 or 38-3F that is called */
    uint8_t columns;
    uint8_t rows;
} lcdb_wiring;

/* No pins and no adapter, at 16x2. */
lcdb_wiring lcdb_wiring_empty(void);

/* The usual backpack's outputs: RS, R/W, E, the light and DB4-DB7 on Q0 to Q7. */
void lcdb_wiring_use_backpack(lcdb_wiring *wiring);

/* The display's part of one of our boards, on a PIC12F675's pins. False if its table of
 * connections has one that cannot be built. */
bool lcdb_wiring_of_board(const lcdb_board_info *board, lcdb_wiring *wiring);

/* The first signal that the wiring needs and lacks, or LCDB_SIGNALS. */
lcdb_signal lcdb_wiring_missing(const lcdb_wiring *wiring);

/* Whether any signal is on this pin. */
bool lcdb_wiring_uses(const lcdb_wiring *wiring, lcdb_pin pin);

/* The adapter whose own inputs are on pins, whatever `adapter` says. */
lcdb_adapter lcdb_wiring_implied_adapter(const lcdb_wiring *wiring);

/* Whether the chip has the pins of our boards' PIC12F675. */
bool lcdb_chip_fits_our_boards(const lcdb_chip *chip);

/* Four rows of more than 20 columns take two controllers, on E and E2. */
static inline bool lcdb_wiring_is_double(const lcdb_wiring *wiring)
{
    return wiring->rows == 4 && wiring->columns > 20;
}

bool lcdb_wiring_size_is_valid(unsigned columns, unsigned rows);

/* "DB4", "E2", "SCL"; "none", "pcf8574", "74hc595", "74hc164", "rc". */
const char *lcdb_signal_name(lcdb_signal signal);
const char *lcdb_adapter_name(lcdb_adapter adapter);

#endif
