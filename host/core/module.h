/* The layers under the public calls. Each sends bytes and keeps `memory` in step with them; a
 * failure of the port is held until lcd675i_finish(). */
#ifndef LCD675_CORE_MODULE_H
#define LCD675_CORE_MODULE_H

#include "symbol.h"

#include <lcd675_protocol.h>

/* The HD44780 instructions that the module takes. It ignores 00. */
#define INSTRUCTION_NOTHING         0x00U
#define INSTRUCTION_HOME            0x02U
#define INSTRUCTION_DISPLAY_CONTROL 0x08U
#define INSTRUCTION_CURSOR_BACK     0x10U
#define INSTRUCTION_CURSOR_FORWARD  0x14U
#define INSTRUCTION_SHIFT_LEFT      0x18U
#define INSTRUCTION_SHIFT_RIGHT     0x1CU
#define INSTRUCTION_CGRAM_ADDRESS   0x40U
#define INSTRUCTION_DDRAM_ADDRESS   0x80U
#define DISPLAY_ON                  0x04U

#define NOWHERE   0xFFU /* a cursor whose cell is unknown */
#define NO_SLOT   0xFFU
#define ALL_SLOTS 0xFFU

/* `glyph_address` is the CGRAM instruction that the next glyph row would obey, or one of these. */
#define NOT_IN_GLYPH_ROWS   0U
#define MAYBE_IN_GLYPH_ROWS 1U

static inline uint8_t cell_count(const lcd675 *lcd)
{
    return (uint8_t)(lcd->options.columns * lcd->options.rows);
}

static inline bool has_bit(const uint8_t *bits, unsigned index)
{
    return (bits[index / 8] >> index % 8 & 1) != 0;
}

static inline void set_bit(uint8_t *bits, unsigned index)
{
    bits[index / 8] |= (uint8_t)(1U << index % 8);
}

/* Codes 08-0F repeat the eight glyphs. */
static inline uint8_t slot_mask_of(uint8_t code)
{
    return (uint8_t)(code < 2 * LCD675_GLYPH_SLOTS ? 1U << code % LCD675_GLYPH_SLOTS : 0U);
}

/* wire.c: bytes to the port, paced. */
bool lcd675i_needs_pacing(const lcd675_port *port);
void lcd675i_put(lcd675 *lcd, uint8_t byte);
void lcd675i_silence(lcd675 *lcd, uint32_t silence_us);
lcd675_status lcd675i_finish(lcd675 *lcd);

/* memory.c */
void lcd675i_forget_state(lcd675 *lcd);
uint8_t lcd675i_slots_on_screen(const lcd675_memory *memory);

/* dialect.c: single commands, in the module's dialect. */
void lcd675i_begin(lcd675 *lcd, uint8_t first_byte);
void lcd675i_instruct(lcd675 *lcd, unsigned instruction);
void lcd675i_end_glyph_rows(lcd675 *lcd);
/* The bytes that printing a code takes, or 0 if the dialect cannot. */
uint8_t lcd675i_print_cost(const lcd675 *lcd, uint8_t code);
void lcd675i_print_code(lcd675 *lcd, uint8_t code);
uint8_t lcd675i_goto_cost(const lcd675 *lcd, uint8_t cell);
void lcd675i_goto(lcd675 *lcd, uint8_t cell);
void lcd675i_step(lcd675 *lcd, bool forward);
void lcd675i_start_row(lcd675 *lcd, bool next);
void lcd675i_clear(lcd675 *lcd);

/* slots.c: the eight glyphs. */
/* The first of a symbol and its plainer forms that the ROM has, or that can be drawn. */
uint16_t lcd675i_showable(const lcd675 *lcd, uint16_t symbol);
/* The code of a symbol in the ROM, or NO_CODE; and of the nearest thing there. */
int lcd675i_fixed_code(const lcd675 *lcd, uint16_t symbol);
uint8_t lcd675i_plain_code(const lcd675 *lcd, uint16_t symbol);
uint8_t lcd675i_slot_holding(const uint16_t *symbols, uint16_t symbol);
uint8_t lcd675i_user_slots(const lcd675 *lcd);
/* A slot for a symbol, outside `taken`, or NO_SLOT. */
uint8_t lcd675i_choose_slot(const lcd675 *lcd, uint16_t symbol, uint8_t taken);
/* Makes sure that a slot holds the symbol, or the caller's rows for SYMBOL_USER. */
void lcd675i_load_slot(lcd675 *lcd, uint8_t slot, uint16_t symbol);
void lcd675i_send_rows(lcd675 *lcd, uint8_t slot, const uint8_t *rows);

/* paint.c: brings cells to their codes by the shortest way. */
typedef struct {
    uint8_t codes[LCD675_CELLS_MAX];
    uint8_t given[LCD675_CELLS_MAX / 8]; /* the other cells stay as they are */
} lcd675i_picture;

bool lcd675i_clear_is_shorter(const lcd675 *lcd, const lcd675i_picture *picture);
void lcd675i_paint(lcd675 *lcd, const lcd675i_picture *picture);

/* present.c: lcd675_present() without its checks and lcd675i_finish(). */
void lcd675i_present(lcd675 *lcd, const lcd675_frame *frame, bool may_clear);

#endif
