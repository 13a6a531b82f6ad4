/* The protocol's commands as bytes, in each dialect, and what each does to `memory`. */
#include "module.h"

#include <string.h>

#define GOTO_COLUMNS 16 /* as far as the goto byte reaches */
#define SECOND_LINE  0x40U

static bool has_control_bytes(const lcd675 *lcd)
{
    return lcd->options.dialect != LCD675_SPEAK_UFPB_I2C;
}

static bool has_base_set(const lcd675 *lcd)
{
    return lcd->options.dialect != LCD675_SPEAK_RAW;
}

static uint8_t goto_byte(const lcd675 *lcd, uint8_t cell)
{
    return (uint8_t)(LCD675_GOTO | cell / lcd->options.columns << 4 | cell % lcd->options.columns);
}

/* Any byte above 1F ends glyph rows; these do nothing else. */
void lcd675i_end_glyph_rows(lcd675 *lcd)
{
    if (lcd->glyph_address == NOT_IN_GLYPH_ROWS) {
        return;
    }
    lcd->glyph_address = NOT_IN_GLYPH_ROWS;
    lcd->memory.wrapped = false;
    if (lcd->sure_cursor && lcd675i_goto_cost(lcd, lcd->memory.cursor) == 1) {
        lcd675i_put(lcd, goto_byte(lcd, lcd->memory.cursor));
    } else {
        lcd675i_put(lcd, LCD675_INSTRUCTION);
        lcd675i_put(lcd, INSTRUCTION_NOTHING);
    }
}

void lcd675i_begin(lcd675 *lcd, uint8_t first_byte)
{
    if (first_byte < ' ') {
        lcd675i_end_glyph_rows(lcd);
    }
    lcd->glyph_address = NOT_IN_GLYPH_ROWS;
    if (first_byte != LCD675_CARRIAGE_RETURN) {
        lcd->memory.wrapped = false;
    }
    lcd675i_put(lcd, first_byte);
}

void lcd675i_instruct(lcd675 *lcd, unsigned instruction)
{
    lcd675i_begin(lcd, LCD675_INSTRUCTION);
    lcd675i_put(lcd, (uint8_t)instruction);
}

uint8_t lcd675i_print_cost(const lcd675 *lcd, uint8_t code)
{
    bool is_command = code == LCD675_BACKLIGHT || code == LCD675_INSTRUCTION;
    if (code < ' ') {
        is_command = code >= LCD675_GLYPH_SLOTS || !has_control_bytes(lcd);
    } else if (code >= LCD675_GOTO && code <= LCD675_BACKLIGHT_ON) {
        is_command = has_base_set(lcd);
    }
    if (!is_command) {
        return 1;
    }
    return has_control_bytes(lcd) ? 2 : 0;
}

void lcd675i_print_code(lcd675 *lcd, uint8_t code)
{
    lcd675_memory *memory = &lcd->memory;
    if (lcd675i_print_cost(lcd, code) == 1) {
        lcd675i_begin(lcd, code);
    } else {
        lcd675i_begin(lcd, LCD675_LITERAL);
        lcd675i_put(lcd, code);
    }

    if (lcd->sure_cursor) {
        set_bit(lcd->sure_cells, memory->cursor);
    } else {
        memset(lcd->sure_cells, 0, sizeof lcd->sure_cells);
    }
    if (memory->cursor == NOWHERE) {
        memory->stray_slots |= slot_mask_of(code);
        return;
    }
    memory->codes[memory->cursor] = code;
    memory->cursor = (uint8_t)((memory->cursor + 1) % cell_count(lcd));
    memory->wrapped = memory->cursor % lcd->options.columns == 0;
}

uint8_t lcd675i_goto_cost(const lcd675 *lcd, uint8_t cell)
{
    return has_base_set(lcd) && cell % lcd->options.columns < GOTO_COLUMNS ? 1 : 2;
}

void lcd675i_goto(lcd675 *lcd, uint8_t cell)
{
    if (lcd675i_goto_cost(lcd, cell) == 1) {
        lcd675i_begin(lcd, goto_byte(lcd, cell));
    } else {
        /* Rows 2 and 3 continue rows 0 and 1 in DDRAM. */
        const unsigned columns = lcd->options.columns;
        const unsigned row = cell / columns;
        const unsigned start = (row % 2) * SECOND_LINE + (row / 2) * columns;
        lcd675i_instruct(lcd, INSTRUCTION_DDRAM_ADDRESS | (start + cell % columns));
    }
    lcd->memory.cursor = cell;
    lcd->sure_cursor = true;
}

void lcd675i_step(lcd675 *lcd, bool forward)
{
    if (!forward && has_control_bytes(lcd)) {
        lcd675i_begin(lcd, LCD675_BACKSPACE);
    } else {
        lcd675i_instruct(lcd, forward ? INSTRUCTION_CURSOR_FORWARD : INSTRUCTION_CURSOR_BACK);
    }
    if (lcd->memory.cursor != NOWHERE) {
        const uint8_t cells = cell_count(lcd);
        lcd->memory.cursor = (uint8_t)((lcd->memory.cursor + (forward ? 1 : cells - 1)) % cells);
    }
}

/* CR or LF. Without control bytes, the cursor's cell must be known. */
void lcd675i_start_row(lcd675 *lcd, bool next)
{
    lcd675_memory *memory = &lcd->memory;
    lcd675i_end_glyph_rows(lcd);
    const bool wrapped = memory->wrapped;
    if (memory->cursor != NOWHERE) {
        const int row = memory->cursor / memory->columns + (next && !wrapped);
        memory->cursor = (uint8_t)(row % memory->rows * memory->columns);
    }
    if (has_control_bytes(lcd)) {
        lcd675i_begin(lcd, next ? LCD675_LINE_FEED : LCD675_CARRIAGE_RETURN);
    } else {
        lcd675i_goto(lcd, memory->cursor);
        memory->wrapped = wrapped && !next;
    }
}

void lcd675i_clear(lcd675 *lcd)
{
    lcd675_memory *memory = &lcd->memory;
    lcd675i_begin(lcd, has_base_set(lcd) ? LCD675_CLEAR : LCD675_FORM_FEED);
    memset(memory->codes, ' ', sizeof memory->codes);
    memory->cursor = 0;
    memory->stray_slots = 0;
    memory->shifted = false;
    memory->display_control |= DISPLAY_ON;
    memset(lcd->sure_cells, 0xFF, sizeof lcd->sure_cells);
    lcd->sure_cursor = true;
}
