#include "parts/wiring.h"

#include <string.h>

#include "lcdbench/hd44780.h"

lcdb_wiring lcdb_wiring_empty(void)
{
    lcdb_wiring wiring = {.columns = 16, .rows = 2};
    memset(wiring.at, LCDB_NO_PIN, sizeof wiring.at);
    return wiring;
}

void lcdb_wiring_use_backpack(lcdb_wiring *wiring)
{
    static const lcdb_signal outputs[8] = {
        LCDB_SIGNAL_RS,  LCDB_SIGNAL_RW,  LCDB_SIGNAL_E,   LCDB_SIGNAL_BACKLIGHT,
        LCDB_SIGNAL_DB4, LCDB_SIGNAL_DB5, LCDB_SIGNAL_DB6, LCDB_SIGNAL_DB7,
    };
    wiring->adapter = LCDB_ADAPTER_PCF8574;
    for (unsigned q = 0; q < 8; q++) {
        wiring->at[outputs[q]] = LCDB_PIN_Q(q);
    }
}

static lcdb_signal signal_at(lcdb_terminal terminal)
{
    switch (terminal) {
    case LCDB_AT_BACKLIGHT:
        return LCDB_SIGNAL_BACKLIGHT;
    case LCDB_AT_CLOCK:
        return LCDB_SIGNAL_CLOCK;
    case LCDB_AT_DATA:
        return LCDB_SIGNAL_DATA;
    default:
        return terminal >= LCDB_AT_DB4 && terminal <= LCDB_AT_E
                   ? (lcdb_signal)(LCDB_SIGNAL_DB4 + (terminal - LCDB_AT_DB4))
                   : LCDB_SIGNALS;
    }
}

static bool add_connection(lcdb_wiring *wiring, const lcdb_connection *connection,
                           lcdb_pin behind[LCDB_SIGNALS])
{
    const lcdb_signal signal = signal_at(connection->to);
    const lcdb_terminal from = connection->from;
    const bool direct = connection->via == LCDB_VIA_WIRE || connection->via == LCDB_VIA_TRANSISTOR;
    if (signal == LCDB_SIGNALS) { /* the connector, the switches and the pull-ups */
        return connection->to <= LCDB_AT_GP5;
    }
    if (direct && from <= LCDB_AT_GP5) {
        wiring->at[signal] = (lcdb_pin)from;
    } else if (direct && from >= LCDB_AT_QA && from <= LCDB_AT_QH) {
        wiring->at[signal] = LCDB_PIN_Q(from - LCDB_AT_QA);
        wiring->adapter = LCDB_ADAPTER_74HC164;
    } else if (connection->via == LCDB_VIA_RC && from <= LCDB_AT_GP5) {
        behind[signal] = (lcdb_pin)from;
        wiring->adapter = LCDB_ADAPTER_RC;
    } else {
        return direct && from == LCDB_AT_GND && signal == LCDB_SIGNAL_RW;
    }
    return true;
}

const lcdb_rc_pair lcdb_rc_pairs[LCDB_RC_PAIRS] = {
    {LCDB_SIGNAL_DB7, LCDB_SIGNAL_DB5},
    {LCDB_SIGNAL_DB6, LCDB_SIGNAL_DB4},
    {LCDB_SIGNAL_E, LCDB_SIGNAL_RS},
};

bool lcdb_wiring_of_board(const lcdb_board_info *board, lcdb_wiring *wiring)
{
    lcdb_pin behind[LCDB_SIGNALS];
    lcdb_pin built[LCDB_SIGNALS];
    memset(behind, LCDB_NO_PIN, sizeof behind);
    memset(built, LCDB_NO_PIN, sizeof built);
    *wiring = lcdb_wiring_empty();
    wiring->rows = 4;
    for (size_t i = 0; i < board->connection_count; i++) {
        if (!add_connection(wiring, &board->connections[i], behind)) {
            return false;
        }
    }
    for (size_t i = 0; wiring->adapter == LCDB_ADAPTER_RC && i < LCDB_RC_PAIRS; i++) {
        built[lcdb_rc_pairs[i].slow] = wiring->at[lcdb_rc_pairs[i].direct];
    }
    return memcmp(behind, built, sizeof built) == 0 && lcdb_wiring_missing(wiring) == LCDB_SIGNALS;
}

lcdb_signal lcdb_wiring_missing(const lcdb_wiring *wiring)
{
#define BIT(name) (UINT32_C(1) << LCDB_SIGNAL_##name)
    enum {
        BUS = BIT(DB4) | BIT(DB5) | BIT(DB6) | BIT(DB7) | BIT(RS) | BIT(E)
    };
    static const uint32_t by_adapter[LCDB_ADAPTERS] = {
        [LCDB_ADAPTER_NONE] = BUS,
        [LCDB_ADAPTER_PCF8574] = BUS | BIT(SCL) | BIT(SDA),
        [LCDB_ADAPTER_74HC595] = BUS | BIT(CLOCK) | BIT(DATA) | BIT(LATCH),
        [LCDB_ADAPTER_74HC164] = BUS | BIT(CLOCK) | BIT(DATA),
        [LCDB_ADAPTER_RC] = BIT(DB7) | BIT(DB6) | BIT(E),
    };
    const uint32_t needed =
        by_adapter[wiring->adapter] | (lcdb_wiring_is_double(wiring) ? BIT(E2) : 0);
#undef BIT
    lcdb_signal signal = 0;
    while (signal < LCDB_SIGNALS &&
           !((needed >> signal & 1) && wiring->at[signal] == LCDB_NO_PIN)) {
        signal++;
    }
    return signal;
}

bool lcdb_wiring_size_is_valid(unsigned columns, unsigned rows)
{
    return lcdb_hd44780_size_is_valid(columns, rows == 4 && columns > 20 ? 2 : rows);
}

const char *lcdb_signal_name(lcdb_signal signal)
{
    static const char *const names[LCDB_SIGNALS] = {
        "DB0", "DB1", "DB2",       "DB3", "DB4", "DB5", "DB6",   "DB7",  "RS",   "RW",
        "E",   "E2",  "BACKLIGHT", "VCC", "SCL", "SDA", "CLOCK", "DATA", "LATCH"};
    return names[signal];
}

const char *lcdb_adapter_name(lcdb_adapter adapter)
{
    static const char *const names[LCDB_ADAPTERS] = {"none", "pcf8574", "74hc595", "74hc164", "rc"};
    return names[adapter];
}

bool lcdb_wiring_uses(const lcdb_wiring *wiring, lcdb_pin pin)
{
    return memchr(wiring->at, pin, sizeof wiring->at) != NULL;
}

lcdb_adapter lcdb_wiring_implied_adapter(const lcdb_wiring *wiring)
{
    const lcdb_pin *at = wiring->at;
    if (at[LCDB_SIGNAL_SCL] != LCDB_NO_PIN || at[LCDB_SIGNAL_SDA] != LCDB_NO_PIN) {
        return LCDB_ADAPTER_PCF8574;
    }
    if (at[LCDB_SIGNAL_LATCH] != LCDB_NO_PIN) {
        return LCDB_ADAPTER_74HC595;
    }
    if (at[LCDB_SIGNAL_CLOCK] != LCDB_NO_PIN || at[LCDB_SIGNAL_DATA] != LCDB_NO_PIN) {
        return LCDB_ADAPTER_74HC164;
    }
    return LCDB_ADAPTER_NONE;
}

bool lcdb_chip_fits_our_boards(const lcdb_chip *chip)
{
    return strcmp(chip->port[0].prefix, "GP") == 0;
}
