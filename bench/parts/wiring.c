#include "parts/wiring.h"

#include <string.h>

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
