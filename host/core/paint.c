/* The shortest way to bring cells to their codes.
 *
 * Every changed cell must be printed, so only the moves between runs of them can be saved. A move
 * costs one byte if a goto, a backspace or printing one cell again makes it, and else two. Going
 * once round the screen in reading order enters each run once; what is left to choose is where to
 * start, and whether to clear first. */
#include "module.h"

typedef struct {
    const lcd675i_picture *picture;
    uint8_t dirty[LCD675_CELLS_MAX / 8];
    uint8_t cursor; /* NOWHERE unless sure */
    uint8_t first;  /* the cell to start from */
    bool cleared;
    unsigned cost;
} route;

typedef enum {
    MOVE_NONE,
    MOVE_GOTO,
    MOVE_BACKSPACE,
    MOVE_REPRINT
} move;

static uint8_t after(const lcd675 *lcd, uint8_t cell)
{
    return cell + 1 == cell_count(lcd) ? 0 : (uint8_t)(cell + 1);
}

static uint8_t before(const lcd675 *lcd, uint8_t cell)
{
    return (uint8_t)((cell == 0 ? cell_count(lcd) : cell) - 1);
}

static move choose_move(const lcd675 *lcd, const route *way, uint8_t from, uint8_t to)
{
    if (from == to) {
        return MOVE_NONE;
    }
    if (from == NOWHERE || lcd675i_goto_cost(lcd, to) == 1) {
        return MOVE_GOTO;
    }
    if (from == after(lcd, to) && lcd->options.dialect != LCD675_SPEAK_UFPB_I2C) {
        return MOVE_BACKSPACE;
    }
    const bool cheap = way->cleared || (has_bit(lcd->sure_cells, from) &&
                                        lcd675i_print_cost(lcd, lcd->memory.codes[from]) == 1);
    return from == before(lcd, to) && cheap ? MOVE_REPRINT : MOVE_GOTO;
}

static unsigned cost_from(const lcd675 *lcd, const route *way, uint8_t first)
{
    unsigned cost = 0;
    uint8_t cursor = way->cursor;
    uint8_t cell = first;
    do {
        if (has_bit(way->dirty, cell)) {
            const move step = choose_move(lcd, way, cursor, cell);
            cost += step == MOVE_GOTO ? lcd675i_goto_cost(lcd, cell) : step != MOVE_NONE;
            cost += lcd675i_print_cost(lcd, way->picture->codes[cell]);
            cursor = after(lcd, cell);
        }
        cell = after(lcd, cell);
    } while (cell != first);
    return cost;
}

static void plan(const lcd675 *lcd, const lcd675i_picture *picture, bool cleared, route *way)
{
    *way = (route){.picture = picture, .cleared = cleared};
    if (!cleared) {
        way->cursor = lcd->sure_cursor ? lcd->memory.cursor : NOWHERE;
    }
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        const uint8_t code = picture->codes[cell];
        const bool right = cleared
                               ? code == ' '
                               : has_bit(lcd->sure_cells, cell) && lcd->memory.codes[cell] == code;
        if (has_bit(picture->given, cell) && !right) {
            set_bit(way->dirty, cell);
        }
    }

    /* Start at the cursor, or a backspace before it. */
    way->first = way->cursor == NOWHERE ? 0 : way->cursor;
    way->cost = cost_from(lcd, way, way->first);
    const unsigned backed = cost_from(lcd, way, before(lcd, way->first));
    if (backed < way->cost) {
        way->first = before(lcd, way->first);
        way->cost = backed;
    }
}

bool lcd675i_clear_is_shorter(const lcd675 *lcd, const lcd675i_picture *picture)
{
    /* A clear would also unshift the display and turn it on. */
    if (lcd->memory.shifted || !(lcd->memory.display_control & DISPLAY_ON)) {
        return false;
    }
    for (uint8_t cell = 0; cell < cell_count(lcd); cell++) {
        if (!has_bit(picture->given, cell)) {
            return false;
        }
    }
    route way;
    plan(lcd, picture, false, &way);
    const unsigned without = way.cost;
    plan(lcd, picture, true, &way);
    return 1 + way.cost < without;
}

static void move_to(lcd675 *lcd, const route *way, uint8_t cell)
{
    const uint8_t cursor = lcd->sure_cursor ? lcd->memory.cursor : NOWHERE;
    switch (choose_move(lcd, way, cursor, cell)) {
    case MOVE_GOTO:
        lcd675i_goto(lcd, cell);
        break;
    case MOVE_BACKSPACE:
        lcd675i_step(lcd, false);
        break;
    case MOVE_REPRINT:
        lcd675i_print_code(lcd, lcd->memory.codes[cursor]);
        break;
    case MOVE_NONE:
        break;
    }
}

void lcd675i_paint(lcd675 *lcd, const lcd675i_picture *picture)
{
    route way;
    plan(lcd, picture, false, &way);
    uint8_t cell = way.first;
    do {
        if (has_bit(way.dirty, cell)) {
            move_to(lcd, &way, cell);
            lcd675i_print_code(lcd, picture->codes[cell]);
        }
        cell = after(lcd, cell);
    } while (cell != way.first);
}
