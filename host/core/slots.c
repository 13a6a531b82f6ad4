/* The eight glyph slots: which symbol needs one, which one it gets, and sending its rows. */
#include "module.h"

int lcd675i_fixed_code(const lcd675 *lcd, uint16_t symbol)
{
    const int code = lcd675i_rom_code(lcd->options.rom, symbol);
    return code != NO_CODE && lcd675i_print_cost(lcd, (uint8_t)code) > 0 ? code : NO_CODE;
}

uint8_t lcd675i_plain_code(const lcd675 *lcd, uint16_t symbol)
{
    int code;
    while ((code = lcd675i_fixed_code(lcd, symbol)) == NO_CODE) {
        symbol = lcd675i_plainer(symbol);
    }
    return (uint8_t)code;
}

uint16_t lcd675i_showable(const lcd675 *lcd, uint16_t symbol)
{
    const bool has_glyphs = lcd675i_print_cost(lcd, 0) > 0;
    lcd675i_glyph glyph;
    while (lcd675i_fixed_code(lcd, symbol) == NO_CODE &&
           !(has_glyphs && lcd675i_draw(symbol, &glyph))) {
        symbol = lcd675i_plainer(symbol);
    }
    return symbol;
}

uint8_t lcd675i_slot_holding(const uint16_t *symbols, uint16_t symbol)
{
    for (uint8_t slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
        if (symbols[slot] == symbol) {
            return slot;
        }
    }
    return NO_SLOT;
}

uint8_t lcd675i_user_slots(const lcd675 *lcd)
{
    uint8_t slots = 0;
    for (uint8_t slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
        if (lcd->memory.symbols[slot] == SYMBOL_USER) {
            set_bit(&slots, slot);
        }
    }
    return slots;
}

/* An empty slot if there is one, since a glyph that has left the screen may come back; else the
 * slots in turn. */
uint8_t lcd675i_choose_slot(const lcd675 *lcd, uint16_t symbol, uint8_t taken)
{
    lcd675i_glyph glyph = {0};
    (void)lcd675i_draw(symbol, &glyph);
    for (uint8_t i = 0; i < LCD675_GLYPH_SLOTS; i++) {
        const uint8_t slot = (uint8_t)(glyph.preferred_slot + i) % LCD675_GLYPH_SLOTS;
        if (!has_bit(&taken, slot) && lcd->memory.symbols[slot] == SYMBOL_NONE) {
            return slot;
        }
    }
    for (uint8_t i = 0; i < LCD675_GLYPH_SLOTS; i++) {
        const uint8_t slot = (uint8_t)(lcd->memory.next_victim + i) % LCD675_GLYPH_SLOTS;
        if (!has_bit(&taken, slot)) {
            return slot;
        }
    }
    return NO_SLOT;
}

static void send_row(lcd675 *lcd, uint8_t address, uint8_t dots)
{
    const unsigned instruction = INSTRUCTION_CGRAM_ADDRESS | address;
    if (lcd->glyph_address != instruction) {
        lcd675i_instruct(lcd, instruction);
    }
    lcd675i_put(lcd, dots);
    lcd->glyph_address = (uint8_t)(INSTRUCTION_CGRAM_ADDRESS | ((address + 1U) & 0x3FU));
}

/* Sends the rows that differ. One equal row between two is cheaper than a new address. */
void lcd675i_send_rows(lcd675 *lcd, uint8_t slot, const uint8_t *rows)
{
    uint8_t *held = lcd->memory.glyphs[slot];
    uint8_t changed = has_bit(&lcd->sure_slots, slot) ? 0x00 : 0xFF;
    for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
        if (held[row] != rows[row]) {
            set_bit(&changed, row);
        }
    }
    changed |= (uint8_t)(changed << 1 & changed >> 1);
    for (uint8_t row = 0; row < LCD675_GLYPH_HEIGHT; row++) {
        if (has_bit(&changed, row)) {
            send_row(lcd, (uint8_t)(slot * LCD675_GLYPH_HEIGHT + row), rows[row]);
            held[row] = rows[row];
        }
    }
    set_bit(&lcd->sure_slots, slot);
}

void lcd675i_load_slot(lcd675 *lcd, uint8_t slot, uint16_t symbol)
{
    lcd675_memory *memory = &lcd->memory;
    if (memory->symbols[slot] != symbol) {
        memory->symbols[slot] = symbol;
        memory->next_victim = (uint8_t)(slot + 1) % LCD675_GLYPH_SLOTS;
    }
    lcd675i_glyph glyph;
    if (!lcd675i_draw(symbol, &glyph)) {
        lcd675i_send_rows(lcd, slot, memory->glyphs[slot]);
        return;
    }
    if (lcd->options.rom == LCD675_ROM_A02 && !symbol_is_widget(symbol)) {
        lcd675i_lower_letter(&glyph);
    }
    lcd675i_send_rows(lcd, slot, glyph.rows);
}
