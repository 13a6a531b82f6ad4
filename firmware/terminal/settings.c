#include "settings.h"

#include "eeprom.h"
#include "lcd675_protocol.h"
#include "screen.h"

#ifndef SETTINGS_WITHOUT_JUMPER
uint8_t settings_ignored;

uint8_t settings_read(uint8_t address)
{
    address = eeprom_read(address);
    if (settings_ignored) {
        address = 0;
    }
    return address;
}
#endif

void settings_load_size(void)
{
    screen_columns = settings_read(LCD675_EEPROM_COLUMNS);
    screen_last_row = settings_read(LCD675_EEPROM_ROWS);
    screen_last_row--;
    if (screen_last_row > 1) {
        screen_last_row = LCD675_ROWS_DEFAULT - 1;
        if (screen_columns > LCD675_COLUMNS_MAX_FOUR_ROWS) {
            screen_columns = 0;
        }
    }
    if (screen_columns < LCD675_COLUMNS_MIN || screen_columns > LCD675_COLUMNS_MAX) {
        screen_columns = LCD675_COLUMNS_DEFAULT;
    }
}
