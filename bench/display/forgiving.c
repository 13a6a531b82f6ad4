/* The display that the program's author had in mind. */
#include "internal.h"

void lcdbi_forgiving_strobe(lcdbi_forgiving *forgiving, const lcdbi_strobe *strobe)
{
    if (strobe->stray) {
        return;
    }
    const unsigned pins = strobe->meant_pins;
    unsigned value = pins;
    forgiving->written |= !(pins & PIN_RW);
    if (forgiving->second_nibble) {
        forgiving->second_nibble = false;
        value = (forgiving->first_pins & 0xF0U) | (pins & 0xF0) >> 4;
    } else if (!forgiving->controller.eight_bit) {
        forgiving->second_nibble = true;
        forgiving->first_pins = (uint16_t)pins;
        return;
    }
    lcdbi_controller_execute(&forgiving->controller, lcdbi_access_of(pins), (uint8_t)value);
}

bool lcdb_hd44780_got_nothing(const lcdb_hd44780 *lcd)
{
    return !lcd->forgiving.written;
}
