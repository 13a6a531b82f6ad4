/* The public calls that come to one command of the protocol, or a few. */
#include "module.h"

#define DDRAM_COLUMNS 80 /* a shift this long changes nothing, with one line or two */

lcd675_status lcd675_clear(lcd675 *lcd)
{
    lcd675i_clear(lcd);
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_home(lcd675 *lcd)
{
    lcd675i_instruct(lcd, INSTRUCTION_HOME);
    lcd->memory.cursor = 0;
    lcd->memory.shifted = false;
    lcd->sure_cursor = true;
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_goto(lcd675 *lcd, unsigned row, unsigned column)
{
    if (row >= lcd->options.rows || column >= lcd->options.columns) {
        return LCD675_ERROR_POSITION;
    }
    lcd675i_goto(lcd, (uint8_t)(row * lcd->options.columns + column));
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_move(lcd675 *lcd, int cells)
{
    for (cells %= cell_count(lcd); cells != 0; cells += cells > 0 ? -1 : 1) {
        lcd675i_step(lcd, cells > 0);
    }
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_shift(lcd675 *lcd, int columns)
{
    for (columns %= DDRAM_COLUMNS; columns != 0; columns += columns > 0 ? -1 : 1) {
        lcd675i_instruct(lcd, columns > 0 ? INSTRUCTION_SHIFT_RIGHT : INSTRUCTION_SHIFT_LEFT);
        lcd->memory.shifted = true;
    }
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_backlight(lcd675 *lcd, bool on)
{
    if (lcd->options.dialect == LCD675_SPEAK_RAW) {
        lcd675i_begin(lcd, LCD675_BACKLIGHT);
        lcd675i_put(lcd, on);
    } else {
        lcd675i_begin(lcd, on ? LCD675_BACKLIGHT_ON : LCD675_BACKLIGHT_OFF);
    }
    return lcd675i_finish(lcd);
}

static lcd675_status control_display(lcd675 *lcd, unsigned mask, unsigned bits)
{
    lcd->memory.display_control = (uint8_t)((lcd->memory.display_control & ~mask) | bits);
    lcd675i_instruct(lcd, INSTRUCTION_DISPLAY_CONTROL | lcd->memory.display_control);
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_cursor(lcd675 *lcd, lcd675_cursor_style style)
{
    if ((unsigned)style > LCD675_CURSOR_BOTH) {
        return LCD675_ERROR_ARGUMENT;
    }
    return control_display(lcd, LCD675_CURSOR_BOTH, style);
}

lcd675_status lcd675_display(lcd675 *lcd, bool on)
{
    return control_display(lcd, DISPLAY_ON, on ? DISPLAY_ON : 0);
}

/* Takes a slot for the caller, and redraws the cells where its letter stood. */
static void take_slot_from_letter(lcd675 *lcd, uint8_t slot)
{
    const uint16_t letter = lcd->memory.symbols[slot];
    lcd->memory.symbols[slot] = SYMBOL_USER;
    lcd675i_glyph glyph;
    if (!lcd675i_draw(letter, &glyph)) {
        return;
    }

    lcd675_frame frame;
    lcd675_frame_overlay(&frame, lcd);
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        if (lcd->memory.codes[cell] == slot) {
            frame.cells[cell] = letter;
        }
    }
    const uint8_t cursor = lcd->memory.cursor;
    lcd675i_present(lcd, &frame, true);
    if (cursor != NOWHERE && cursor != lcd->memory.cursor) {
        lcd675i_goto(lcd, cursor);
    }
}

lcd675_status lcd675_define_glyph(lcd675 *lcd, unsigned slot,
                                  const uint8_t rows[LCD675_GLYPH_HEIGHT])
{
    unsigned dots = 0;
    for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
        dots |= rows[row];
    }
    if (slot >= LCD675_GLYPH_SLOTS || dots >> LCD675_GLYPH_WIDTH != 0) {
        return LCD675_ERROR_ARGUMENT;
    }
    take_slot_from_letter(lcd, (uint8_t)slot);
    lcd675i_send_rows(lcd, (uint8_t)slot, rows);
    /* The next byte may be another program's. */
    lcd675i_end_glyph_rows(lcd);
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_release_glyph(lcd675 *lcd, unsigned slot)
{
    if (slot >= LCD675_GLYPH_SLOTS) {
        return LCD675_ERROR_ARGUMENT;
    }
    if (lcd->memory.symbols[slot] == SYMBOL_USER) {
        lcd->memory.symbols[slot] = SYMBOL_NONE;
    }
    return LCD675_OK;
}

lcd675_status lcd675_pause(lcd675 *lcd)
{
    if (lcd->port.wait == NULL) {
        return LCD675_ERROR_UNSUPPORTED;
    }
    lcd675i_silence(lcd, LCD675_PAUSE_MS * UINT32_C(1000));
    lcd->glyph_address = NOT_IN_GLYPH_ROWS;
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_heal(lcd675 *lcd)
{
    const lcd675_status status = lcd675_pause(lcd);
    if (status != LCD675_OK) {
        return status;
    }
    /* Healing does not restore the glyphs. */
    lcd675_distrust(lcd);
    return lcd675_clear(lcd);
}

lcd675_status lcd675_send(lcd675 *lcd, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length && !lcd->failed; i++) {
        lcd675i_put(lcd, bytes[i]);
    }
    lcd675i_forget_state(lcd);
    return lcd675i_finish(lcd);
}
