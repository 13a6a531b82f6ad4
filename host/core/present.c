/* A frame's symbols to character codes: which symbols get the eight slots, and when.
 *
 * A slot is never redefined while it is on screen. If the frame needs one that the old screen
 * still shows, a first pass paints it over, and a second defines it and paints its new cells. */
#include "module.h"

typedef struct {
    /* What each slot will hold; SYMBOL_NONE where the frame does not care. */
    uint16_t slots[LCD675_GLYPH_SLOTS];
    /* The symbols that get a slot, in this pass or the next. */
    uint16_t chosen[LCD675_GLYPH_SLOTS];
    uint8_t chosen_count;
    /* Slots that cannot change: the caller's, those named by code, those that stay on screen. */
    uint8_t fixed;
    uint8_t free_slots;     /* how many more symbols can be chosen */
    bool needs_second_pass; /* the slot for a chosen symbol is still on screen */
} slot_plan;

typedef enum {
    PRIORITY_ON_SCREEN,
    PRIORITY_WIDGET,
    PRIORITY_LETTER
} priority;

/* The symbol of a cell if it needs a slot, else SYMBOL_NONE. */
static uint16_t glyph_of(const lcd675 *lcd, uint16_t cell)
{
    if (cell == SYMBOL_NONE) {
        return SYMBOL_NONE;
    }
    const uint16_t symbol = lcd675i_showable(lcd, cell);
    return lcd675i_fixed_code(lcd, symbol) == NO_CODE ? symbol : SYMBOL_NONE;
}

static void find_fixed_slots(const lcd675 *lcd, const lcd675_frame *frame, slot_plan *plan)
{
    plan->fixed = lcd675i_user_slots(lcd);
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        const uint16_t symbol = frame->cells[cell];
        if (symbol == SYMBOL_NONE) {
            plan->fixed |= slot_mask_of(lcd->memory.codes[cell]) | lcd->memory.stray_slots;
        } else if (symbol_is_code(symbol) && slot_mask_of((uint8_t)symbol) != 0) {
            const uint8_t slot = symbol % LCD675_GLYPH_SLOTS;
            set_bit(&plan->fixed, slot);
            if (lcd->memory.symbols[slot] == SYMBOL_USER) {
                plan->slots[slot] = SYMBOL_USER;
            }
        }
    }
    for (uint8_t slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
        plan->free_slots = (uint8_t)(plan->free_slots + !has_bit(&plan->fixed, slot));
    }
}

static bool is_chosen(const slot_plan *plan, uint16_t symbol)
{
    return lcd675i_slot_holding(plan->chosen, symbol) != NO_SLOT;
}

static void choose_symbols(const lcd675 *lcd, const lcd675_frame *frame, priority wanted,
                           slot_plan *plan)
{
    const uint8_t visible = lcd675i_slots_on_screen(&lcd->memory) | plan->fixed;
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        const uint16_t symbol = glyph_of(lcd, frame->cells[cell]);
        if (symbol == SYMBOL_NONE || is_chosen(plan, symbol)) {
            continue;
        }
        const uint8_t slot = lcd675i_slot_holding(lcd->memory.symbols, symbol);
        const bool loaded = slot != NO_SLOT;
        const bool needs_free_slot = !loaded || !has_bit(&plan->fixed, slot);
        priority rank = symbol_is_widget(symbol) ? PRIORITY_WIDGET : PRIORITY_LETTER;
        if (loaded && has_bit(&visible, slot)) {
            rank = PRIORITY_ON_SCREEN;
        }
        if (rank != wanted || (needs_free_slot && plan->free_slots == 0)) {
            continue;
        }
        plan->free_slots = (uint8_t)(plan->free_slots - needs_free_slot);
        plan->chosen[plan->chosen_count++] = symbol;
        if (loaded) {
            plan->slots[slot] = symbol;
        }
    }
}

static void assign_slots(const lcd675 *lcd, slot_plan *plan)
{
    uint8_t taken = lcd675i_slots_on_screen(&lcd->memory) | plan->fixed;
    for (uint8_t slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
        if (plan->slots[slot] != SYMBOL_NONE) {
            set_bit(&taken, slot);
        }
    }
    for (uint8_t i = 0; i < plan->chosen_count; i++) {
        if (lcd675i_slot_holding(plan->slots, plan->chosen[i]) != NO_SLOT) {
            continue;
        }
        const uint8_t slot = lcd675i_choose_slot(lcd, plan->chosen[i], taken);
        if (slot == NO_SLOT) {
            plan->needs_second_pass = true;
            return;
        }
        plan->slots[slot] = plan->chosen[i];
        set_bit(&taken, slot);
    }
}

static void symbols_to_codes(const lcd675 *lcd, const lcd675_frame *frame, const slot_plan *plan,
                             lcd675i_picture *picture)
{
    *picture = (lcd675i_picture){0};
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        if (frame->cells[cell] == SYMBOL_NONE) {
            continue;
        }
        const uint16_t glyph = glyph_of(lcd, frame->cells[cell]);
        const uint8_t slot =
            glyph == SYMBOL_NONE ? NO_SLOT : lcd675i_slot_holding(plan->slots, glyph);
        const uint8_t old_code = lcd->memory.codes[cell];
        if (slot != NO_SLOT) {
            picture->codes[cell] = slot;
        } else if (glyph != SYMBOL_NONE && is_chosen(plan, glyph) && slot_mask_of(old_code) == 0) {
            picture->codes[cell] = old_code; /* until the second pass */
        } else {
            picture->codes[cell] = lcd675i_plain_code(lcd, frame->cells[cell]);
        }
        set_bit(picture->given, cell);
    }
}

static void plan_slots(const lcd675 *lcd, const lcd675_frame *frame, slot_plan *plan,
                       lcd675i_picture *picture)
{
    *plan = (slot_plan){0};
    find_fixed_slots(lcd, frame, plan);
    choose_symbols(lcd, frame, PRIORITY_ON_SCREEN, plan);
    choose_symbols(lcd, frame, PRIORITY_WIDGET, plan);
    choose_symbols(lcd, frame, PRIORITY_LETTER, plan);
    assign_slots(lcd, plan);
    symbols_to_codes(lcd, frame, plan, picture);
}

static void send_pass(lcd675 *lcd, const slot_plan *plan, const lcd675i_picture *picture)
{
    for (uint8_t slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
        if (plan->slots[slot] != SYMBOL_NONE) {
            lcd675i_load_slot(lcd, slot, plan->slots[slot]);
        }
    }
    lcd675i_paint(lcd, picture);
    lcd675i_end_glyph_rows(lcd);

    /* Once every cell is known, no glyph stands in an unknown one. */
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        if (!has_bit(lcd->sure_cells, cell)) {
            return;
        }
    }
    lcd->memory.stray_slots = 0;
}

void lcd675i_present(lcd675 *lcd, const lcd675_frame *frame, bool may_clear)
{
    slot_plan plan;
    lcd675i_picture picture;
    plan_slots(lcd, frame, &plan, &picture);
    if (may_clear && lcd675i_clear_is_shorter(lcd, &picture)) {
        lcd675i_clear(lcd);
        assign_slots(lcd, &plan);
        symbols_to_codes(lcd, frame, &plan, &picture);
    }
    send_pass(lcd, &plan, &picture);
    if (plan.needs_second_pass) {
        assign_slots(lcd, &plan);
        symbols_to_codes(lcd, frame, &plan, &picture);
        send_pass(lcd, &plan, &picture);
    }
}

static lcd675_status check_and_present(lcd675 *lcd, const lcd675_frame *frame, bool may_clear)
{
    if (frame->columns != lcd->options.columns || frame->rows != lcd->options.rows) {
        return LCD675_ERROR_ARGUMENT;
    }
    lcd675i_present(lcd, frame, may_clear);
    return lcd675i_finish(lcd);
}

lcd675_status lcd675_present(lcd675 *lcd, const lcd675_frame *frame)
{
    return check_and_present(lcd, frame, true);
}

lcd675_status lcd675_present_in_place(lcd675 *lcd, const lcd675_frame *frame)
{
    return check_and_present(lcd, frame, false);
}
