/* The instruction set, the two memories, and which of their cells the glass shows. */
#include "internal.h"

#include <string.h>

#define DDRAM_CELLS 80
#define LINE_CELLS  40
#define LINE_2      0x40

/* 409.6 ms at 250 kHz. */
static const uint32_t blink_ns[] = {
    [LCDB_CLOCK_SLOWEST] = 538947368, [LCDB_CLOCK_TYPICAL] = 379259259};

void lcdbi_controller_reset(lcdbi_controller *controller)
{
    *controller = (lcdbi_controller){.increment = true, .eight_bit = true};
    memset(controller->ddram, ' ', sizeof controller->ddram);
}

bool lcdbi_controller_ddram_has(const lcdbi_controller *controller, unsigned address)
{
    return controller->two_lines ? address % LINE_2 < LINE_CELLS : address < DDRAM_CELLS;
}

bool lcdbi_controller_same(const lcdbi_controller *one, const lcdbi_controller *other)
{
    lcdbi_controller copy = *one;
    copy.data_register = other->data_register;
    copy.data_register_loaded = other->data_register_loaded;
    return memcmp(&copy, other, sizeof copy) == 0;
}

static uint8_t *addressed_cell(lcdbi_controller *controller)
{
    return &(controller->in_cgram ? controller->cgram
                                  : controller->ddram)[controller->address_counter];
}

static void load_data_register(lcdbi_controller *controller)
{
    controller->data_register = *addressed_cell(controller);
    controller->data_register_loaded = true;
}

/* An address past a line's end means the next line's start. The data sheet says so only of
 * counting, but working programs reach line 2 by setting address 28. */
static void set_address(lcdbi_controller *controller, bool in_cgram, unsigned address)
{
    address &= in_cgram ? CGRAM_MASK : DDRAM_MASK;
    if (!in_cgram && !lcdbi_controller_ddram_has(controller, address)) {
        address = address < LINE_2 ? LINE_2 : 0;
    }
    controller->in_cgram = in_cgram;
    controller->address_counter = (uint8_t)address;
}

static void step_address(lcdbi_controller *controller, bool forward)
{
    const unsigned address = controller->address_counter;
    unsigned next = forward ? address + 1 : address - 1;
    if (!forward && !controller->in_cgram) {
        /* Back from a line's start is the previous line's end. */
        if (controller->two_lines && address % LINE_2 == 0) {
            next = (address ^ LINE_2) + LINE_CELLS - 1;
        } else if (address == 0) {
            next = DDRAM_CELLS - 1;
        }
    }
    set_address(controller, controller->in_cgram, next);
}

static void shift_display(lcdbi_controller *controller, bool left)
{
    controller->shift = (uint8_t)((controller->shift + (left ? 1 : DDRAM_CELLS - 1)) % DDRAM_CELLS);
}

static void go_home(lcdbi_controller *controller)
{
    set_address(controller, false, 0);
    controller->shift = 0;
    controller->data_register_loaded = false;
}

static void execute_instruction(lcdbi_controller *controller, uint8_t value)
{
    switch (lcdbi_instruction_of(value)) {
    case SET_DDRAM_ADDRESS:
    case SET_CGRAM_ADDRESS:
        set_address(controller, value < SET_DDRAM_ADDRESS, value);
        load_data_register(controller);
        break;
    case FUNCTION_SET:
        controller->eight_bit = value & FUNCTION_8_BIT;
        controller->two_lines = value & FUNCTION_2_LINES;
        controller->tall_font = (value & FUNCTION_5X10) && !controller->two_lines;
        controller->function_was_set = true;
        set_address(controller, controller->in_cgram, controller->address_counter);
        break;
    case SHIFT:
        if (value & SHIFT_DISPLAY) {
            shift_display(controller, !(value & SHIFT_RIGHT));
        } else {
            step_address(controller, value & SHIFT_RIGHT);
            load_data_register(controller);
        }
        break;
    case DISPLAY_CONTROL:
        controller->display_on = value & CONTROL_DISPLAY;
        controller->underline = value & CONTROL_CURSOR;
        controller->blink = value & CONTROL_BLINK;
        break;
    case ENTRY_MODE:
        controller->increment = value & ENTRY_INCREMENT;
        controller->shift_on_write = value & ENTRY_SHIFT;
        break;
    case RETURN_HOME:
        go_home(controller);
        break;
    case CLEAR_DISPLAY:
        memset(controller->ddram, ' ', sizeof controller->ddram);
        controller->increment = true;
        go_home(controller);
        break;
    default: /* 00 is no instruction */
        break;
    }
}

static void write_data(lcdbi_controller *controller, uint8_t value)
{
    *addressed_cell(controller) = value;
    controller->data_register = value;
    controller->data_register_loaded = false;
    step_address(controller, controller->increment);
    if (controller->shift_on_write && !controller->in_cgram) {
        shift_display(controller, controller->increment);
    }
}

void lcdbi_controller_execute(lcdbi_controller *controller, lcdb_hd44780_access access,
                              uint8_t value)
{
    if (access == LCDB_HD44780_WRITE_DATA) {
        write_data(controller, value);
    } else if (access == LCDB_HD44780_INSTRUCTION) {
        execute_instruction(controller, value);
    } else if (access == LCDB_HD44780_READ_DATA) {
        step_address(controller, controller->increment);
        load_data_register(controller);
    }
}

/* Rows 2 and 3 of the glass are the right-hand halves of lines 1 and 2. */
static void show_row(const lcdbi_controller *controller, lcdb_screen *screen, unsigned row)
{
    const unsigned line_cells = controller->two_lines ? LINE_CELLS : DDRAM_CELLS;
    const unsigned line = row % 2 * LINE_2;
    unsigned place = (row / 2 * screen->columns + screen->shift) % line_cells;
    memset(screen->codes[row], ' ', screen->columns);
    memset(screen->stored[row], ' ', screen->columns);
    if (line != 0 && !controller->two_lines) {
        return;
    }
    for (unsigned column = 0; column < screen->columns; column++) {
        screen->stored[row][column] = controller->ddram[line + place];
        if (!controller->in_cgram && controller->address_counter == line + place) {
            screen->cursor_on_screen = true;
            screen->cursor_row = (uint8_t)row;
            screen->cursor_column = (uint8_t)column;
        }
        place = place + 1 == line_cells ? 0 : place + 1;
    }
    if (controller->display_on) {
        memcpy(screen->codes[row], screen->stored[row], screen->columns);
    }
}

void lcdbi_controller_show(const lcdb_hd44780 *lcd, const lcdbi_controller *controller,
                           lcdb_screen *screen)
{
    memset(screen, 0, sizeof *screen);
    screen->columns = (uint8_t)lcd->options.columns;
    screen->rows = (uint8_t)lcd->options.rows;
    screen->underline = controller->underline;
    screen->blink = controller->blink;
    screen->display_on = controller->display_on;
    screen->two_lines = controller->two_lines;
    screen->uninitialised = !controller->function_was_set && !controller->display_on;
    screen->backlight = lcd->backlight;
    screen->shift = controller->two_lines ? controller->shift % LINE_CELLS : controller->shift;
    screen->rom = lcd->options.rom;
    screen->font = controller->tall_font ? LCDB_FONT_5X10 : LCDB_FONT_5X8;
    screen->blink_ns = blink_ns[lcd->options.clock];
    for (unsigned i = 0; i < sizeof controller->cgram; i++) {
        screen->glyphs[i / LCDB_GLYPH_ROWS][i % LCDB_GLYPH_ROWS] = controller->cgram[i] & 0x1F;
    }
    for (unsigned row = 0; row < screen->rows; row++) {
        show_row(controller, screen, row);
    }
}

void lcdb_hd44780_screen(const lcdb_hd44780 *lcd, lcdb_screen *screen)
{
    lcdbi_controller_show(lcd, &lcd->controller, screen);
}
