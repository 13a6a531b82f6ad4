/* The settings in the EEPROM. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdint.h>

#ifdef SETTINGS_WITHOUT_JUMPER
#include "eeprom.h"
#define settings_read eeprom_read
#else
/* While this is not 0, every setting reads as 0, which means its default. */
extern uint8_t settings_ignored;

uint8_t settings_read(uint8_t address);
#endif

/* Sets screen_last_row and screen_columns. */
void settings_load_size(void);

#endif
