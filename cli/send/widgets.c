/* The commands that draw over a part of the screen: bar and big. */
#include "core/message.h"
#include "core/values.h"
#include "send/session.h"
#include "send/text.h"
#include "send/values.h"

typedef struct {
    send_place at;
    bool vertical;
    long length;
    double full;
} bar_layout;

static bool read_layout(const cli_arguments *arguments, const lcd675 *lcd, bar_layout *bars)
{
    *bars = (bar_layout){.vertical = cli_flag(arguments, "vertical"), .full = 100};
    if (!send_read_at(lcd, arguments, &bars->at)) {
        return false;
    }
    const long rows = (long)(lcd->options.rows - bars->at.row);
    const long columns = (long)(lcd->options.columns - bars->at.column);
    const long room = bars->vertical ? columns : rows;
    if (arguments->operand_count > room) {
        return cli_error("%d bars run off the screen: from %u,%u there is room for %ld",
                         arguments->operand_count, bars->at.row, bars->at.column, room);
    }
    bars->length = bars->vertical ? rows : columns;
    return cli_integer("--length, to stay on the screen,", cli_value(arguments, "length"), 1,
                       bars->length, &bars->length) &&
           cli_decimal("--max", cli_value(arguments, "max"), 1e-9, 1e15, &bars->full);
}

static lcd675_status draw_bar(lcd675_frame *frame, const bar_layout *bars, unsigned index,
                              double fraction)
{
    const unsigned cells = (unsigned)bars->length;
    const uint16_t dots =
        (uint16_t)(cells * (bars->vertical ? LCD675_GLYPH_HEIGHT : LCD675_GLYPH_WIDTH));
    const uint16_t lit = (uint16_t)(fraction * dots + 0.5);
    const send_place at = bars->at;
    return bars->vertical ? lcd675_frame_vbar(frame, at.row, at.column + index, cells, lit, dots)
                          : lcd675_frame_hbar(frame, at.row + index, at.column, cells, lit, dots);
}

static int run_bar(const cli_arguments *arguments)
{
    send_session session;
    bar_layout bars;
    if (!send_prepare(&session, arguments) || !read_layout(arguments, &session.lcd, &bars)) {
        return CLI_ERROR;
    }
    lcd675_frame frame;
    lcd675_frame_overlay(&frame, &session.lcd);
    for (int i = 0; i < arguments->operand_count; i++) {
        double fraction = 0;
        if (!send_read_fraction(arguments->operands[i], bars.full, &fraction) ||
            !send_check(&session, draw_bar(&frame, &bars, (unsigned)i, fraction))) {
            return CLI_ERROR;
        }
    }
    return send_frame(&session, &frame);
}

static const cli_option bar_options[] = {
    {"at", "ROW,COLUMN", "the top left cell (default: 0,0)"},
    {"length", "CELLS", "the length of a full bar (default: to the screen's edge)"},
    {"max", "VALUE", "the value of a full bar (default: 100)"},
    {"vertical", NULL, "grow upward"},
    {0},
};

const cli_command cli_command_bar = {
    .name = "bar",
    .summary = "draw bars, to the dot",
    .usage = "VALUE...",
    .description = "Draws a bar for each value, one under the other, or side by side if vertical. "
                   "The rest of the screen stays as it is. A value out of range gives an empty or "
                   "a full bar, and a note.",
    .example = "lcd675 bar --at 1,0 62%\nlcd675 bar --vertical --max 5 1.2 3.3 4.9",
    .options = {bar_options, send_port_options},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_bar,
};

static bool check_big(const lcd675_options *size, const char *text, send_place at, unsigned height)
{
    const size_t width = lcd675_big_width(text);
    if (!send_check_big(text)) {
        return false;
    }
    if (width > size->columns - at.column || height > size->rows - at.row) {
        return cli_error("'%.60s' runs off the %ux%u screen: it takes %zux%u from %u,%u", text,
                         size->columns, size->rows, width, height, at.row, at.column);
    }
    return true;
}

static int run_big(const cli_arguments *arguments)
{
    static const char *const heights[] = {"2", "4", NULL};
    send_session session;
    send_place at = {0};
    lcd675_align align = LCD675_ALIGN_LEFT;
    int tall = 0;
    if (!send_prepare(&session, arguments) || !send_read_at(&session.lcd, arguments, &at) ||
        !send_read_align(arguments, &align) ||
        !cli_choice("--height", cli_value(arguments, "height"), heights, &tall)) {
        return CLI_ERROR;
    }
    const char *text = arguments->operands[0];
    const unsigned height = tall ? 4 : 2;
    if (!check_big(&session.lcd.options, text, at, height)) {
        return CLI_ERROR;
    }

    /* Blanking to the edge wipes what a longer number left. */
    const unsigned room = session.lcd.options.columns - at.column;
    lcd675_frame frame;
    lcd675_frame_overlay(&frame, &session.lcd);
    for (unsigned row = at.row; row < at.row + height; row++) {
        (void)lcd675_frame_text(&frame, row, at.column, room, LCD675_ALIGN_LEFT, "");
    }
    at.column += (unsigned)send_indent(align, room - lcd675_big_width(text));
    if (!send_check(&session, lcd675_frame_big(&frame, at.row, at.column, height, text))) {
        return CLI_ERROR;
    }
    return send_frame(&session, &frame);
}

static const cli_option big_options[] = {
    {"at", "ROW,COLUMN", "the top left cell (default: 0,0)"},
    {"height", "2|4", "the rows that a digit takes (default: 2)"},
    {"align", "left|center|right", "where the number stands (default: left)"},
    {0},
};

const cli_command cli_command_big = {
    .name = "big",
    .summary = "draw a number in big digits",
    .usage = "NUMBER",
    .description =
        "NUMBER may hold digits, spaces and the signs - : . ° C F %. It takes its rows from "
        "--at to the right edge; the rest of the screen stays as it is.",
    .example = "lcd675 big --height 4 12:34\nlcd675 big 25°C",
    .options = {big_options, send_port_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run_big,
};
