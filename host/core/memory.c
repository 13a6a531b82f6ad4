/* The library's copy of the state of a module, which cannot be read.
 *
 * `memory` is that copy, and decides which glyphs must be left alone. The `sure_` members say
 * which parts of it are safe to rely on, and decide which bytes may be saved. */
#include "module.h"
#include "settings.h"

#include <string.h>

static bool port_valid(const lcd675_port *port)
{
    return port->write != NULL && (unsigned)port->link <= LCD675_LINK_DCP &&
           (port->link != LCD675_LINK_UART || port->baud == 0 || lcd675i_baud_valid(port->baud));
}

static void reset_memory(lcd675 *lcd)
{
    lcd675_memory *memory = &lcd->memory;
    memset(memory, 0, sizeof *memory);
    memset(memory->codes, ' ', sizeof memory->codes);
    memory->columns = lcd->options.columns;
    memory->rows = lcd->options.rows;
    memory->cursor = NOWHERE;
    memory->display_control = DISPLAY_ON | LCD675_CURSOR_UNDERLINE;
}

lcd675_status lcd675_init(lcd675 *lcd, const lcd675_port *port, const lcd675_options *options)
{
    lcd675_options chosen = {0};
    if (options != NULL) {
        chosen = *options;
    }
    if (chosen.columns == 0 && chosen.rows == 0) {
        chosen.columns = LCD675_COLUMNS_DEFAULT;
        chosen.rows = LCD675_ROWS_DEFAULT;
    }
    if (!port_valid(port) || !lcd675_size_valid(chosen.columns, chosen.rows) ||
        (unsigned)chosen.rom > LCD675_ROM_A02 || (unsigned)chosen.dialect > LCD675_SPEAK_UFPB_I2C) {
        return LCD675_ERROR_ARGUMENT;
    }
    if (port->wait == NULL && lcd675i_needs_pacing(port)) {
        return LCD675_ERROR_UNSUPPORTED;
    }
    *lcd = (lcd675){.options = chosen, .port = *port};
    reset_memory(lcd);
    return LCD675_OK;
}

void lcd675_assume_blank(lcd675 *lcd)
{
    reset_memory(lcd);
    lcd->memory.cursor = 0;
    memset(lcd->sure_cells, 0xFF, sizeof lcd->sure_cells);
    lcd->sure_slots = ALL_SLOTS;
    lcd->sure_cursor = true;
    lcd->glyph_address = NOT_IN_GLYPH_ROWS;
}

void lcd675_distrust(lcd675 *lcd)
{
    memset(lcd->sure_cells, 0, sizeof lcd->sure_cells);
    lcd->sure_slots = 0;
    lcd->sure_cursor = false;
}

void lcd675i_forget_state(lcd675 *lcd)
{
    lcd675_distrust(lcd);
    lcd->memory.cursor = NOWHERE;
    lcd->memory.wrapped = false;
    lcd->glyph_address = MAYBE_IN_GLYPH_ROWS;
}

uint8_t lcd675i_slots_on_screen(const lcd675_memory *memory)
{
    uint8_t slots = memory->stray_slots;
    for (uint8_t cell = 0; cell < memory->columns * memory->rows; cell++) {
        slots |= slot_mask_of(memory->codes[cell]);
    }
    return slots;
}

static bool memory_valid(const lcd675_memory *memory)
{
    for (uint8_t slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
        for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
            if (memory->glyphs[slot][row] > 0x1F) {
                return false;
            }
        }
    }
    return lcd675_size_valid(memory->columns, memory->rows) &&
           (memory->cursor == NOWHERE || memory->cursor < memory->columns * memory->rows) &&
           memory->next_victim < LCD675_GLYPH_SLOTS &&
           memory->display_control <= (DISPLAY_ON | LCD675_CURSOR_BOTH);
}

lcd675_status lcd675_resume(lcd675 *lcd, const lcd675_memory *memory)
{
    if (!memory_valid(memory)) {
        return LCD675_ERROR_ARGUMENT;
    }
    lcd675_memory *own = &lcd->memory;
    *own = *memory;
    if (own->columns != lcd->options.columns || own->rows != lcd->options.rows) {
        /* The same glyphs are on screen, but not where the cells say. */
        own->stray_slots = lcd675i_slots_on_screen(own);
        memset(own->codes, ' ', sizeof own->codes);
        own->columns = lcd->options.columns;
        own->rows = lcd->options.rows;
        own->cursor = NOWHERE;
    }
    lcd675_distrust(lcd);
    return LCD675_OK;
}
