/* A line's pieces fill the free cells of its row from the left. A cell is not free if big digits
 * reach down into it from a row above, so the lines below flow around them. */
#include "send/layout.h"

#include <stdlib.h>
#include <string.h>

#include "core/message.h"
#include "send/markup.h"
#include "send/text.h"
#include "send/values.h"

const cli_option send_layout_options[] = {
    {"align", "left|center|right", "where each line stands in its row (default: left)"},
    {"wrap", NULL, "let a long line run on to the next row"},
    {"scroll", NULL, "run a long line as a marquee, until the command is stopped"},
    {"cut", NULL, "say nothing when text does not fit"},
    {"widgets", NULL,
     "draw {bar PERCENT}, {bar PERCENT CELLS}, {big NUMBER} and {big4 NUMBER}; {{ is a brace"},
    {0},
};

bool send_read_layout(const cli_arguments *arguments, send_layout *layout)
{
    *layout = (send_layout){.wrap = cli_flag(arguments, "wrap"),
                            .scroll = cli_flag(arguments, "scroll"),
                            .widgets = cli_flag(arguments, "widgets"),
                            .may_cut = cli_flag(arguments, "cut")};
    return cli_at_most_one(arguments, (const char *const[]){"wrap", "scroll", NULL}) &&
           cli_at_most_one(arguments, (const char *const[]){"wrap", "widgets", NULL}) &&
           send_read_align(arguments, &layout->align);
}

typedef struct {
    send_screen *screen;
    const send_layout *layout;
    unsigned columns, rows;
    unsigned row, column;                      /* where the next piece goes */
    unsigned first_free_row[LCD675_CELLS_MAX]; /* for each column */
} canvas;

static bool is_free(const canvas *page, unsigned column)
{
    return column < page->columns && page->first_free_row[column] <= page->row;
}

/* Moves to the next free cell, and returns how many of the `wanted` lie side by side there. */
static unsigned next_span(canvas *page, size_t wanted)
{
    while (page->column < page->columns && !is_free(page, page->column)) {
        page->column++;
    }
    unsigned span = 0;
    while (span < wanted && is_free(page, page->column + span)) {
        span++;
    }
    return span;
}

static void place_text(canvas *page, const send_piece *piece)
{
    const char *text = piece->text;
    size_t left = piece->width;
    for (unsigned span; (span = next_span(page, left)) > 0; left -= span) {
        (void)lcd675_frame_text(&page->screen->frame, page->row, page->column, span,
                                LCD675_ALIGN_LEFT, text);
        text += lcd675_text_fit(text, span);
        page->column += span;
    }
    page->screen->is_cut |= !send_is_blank(text);
}

static void place_marquee(canvas *page, const send_piece *piece)
{
    const unsigned span = next_span(page, piece->width);
    (void)lcd675_frame_marquee(&page->screen->frame, page->row, page->column, span,
                               page->layout->step, piece->text);
    page->column += span;
    page->screen->scrolls |= span > 0;
    page->screen->is_cut |= span == 0;
}

/* A bar with too little room is drawn shorter, so that it still shows the right fraction. */
static void place_bar(canvas *page, const send_piece *bar)
{
    const unsigned span = next_span(page, bar->width);
    const uint16_t dots = (uint16_t)(span * LCD675_GLYPH_WIDTH);
    (void)lcd675_frame_hbar(&page->screen->frame, page->row, page->column, span,
                            (uint16_t)(bar->fraction * dots + 0.5), dots);
    page->column += span;
    page->screen->is_cut |= span == 0;
}

/* Half a number would be a wrong one, so one that does not fit is left out. */
static void place_big(canvas *page, const send_piece *big)
{
    const unsigned span = next_span(page, big->width);
    if (span < big->width || lcd675_frame_big(&page->screen->frame, page->row, page->column,
                                              big->height, big->text) != LCD675_OK) {
        page->screen->is_cut = true;
        return;
    }
    for (unsigned i = 0; i < span; i++) {
        page->first_free_row[page->column++] = page->row + big->height;
    }
}

/* Shares the spare cells between the bars that have no length. Returns those still spare. */
static size_t stretch_bars(send_line *line, size_t spare)
{
    size_t bars = 0;
    for (size_t i = 0; i < line->count; i++) {
        bars += line->pieces[i].kind == SEND_PIECE_BAR && line->pieces[i].width == 0;
    }
    for (size_t i = 0; i < line->count && bars > 0; i++) {
        if (line->pieces[i].kind == SEND_PIECE_BAR && line->pieces[i].width == 0) {
            line->pieces[i].width = spare / bars--;
            spare -= line->pieces[i].width;
        }
    }
    return spare;
}

/* Narrows the longest text by `excess` cells, and returns it; or NULL if that cannot help. Spaces
 * at the line's end are no reason to scroll. */
static send_piece *choose_marquee(send_line *line, size_t excess)
{
    const char *last = line->pieces[line->count - 1].text;
    size_t padding = 0;
    for (size_t end = strlen(last); end > 0 && strchr(" \t", last[end - 1]); end--) {
        padding++;
    }
    send_piece *longest = &line->pieces[0];
    for (size_t i = 1; i < line->count; i++) {
        if (line->pieces[i].kind == SEND_PIECE_TEXT && line->pieces[i].width > longest->width) {
            longest = &line->pieces[i];
        }
    }
    if (excess <= padding || longest->width <= excess) {
        return NULL;
    }
    longest->width -= excess;
    return longest;
}

static void place_line(canvas *page, send_line *line)
{
    size_t room = 0;
    size_t needed = 0;
    for (unsigned column = 0; column < page->columns; column++) {
        room += is_free(page, column);
    }
    for (size_t i = 0; i < line->count; i++) {
        needed += line->pieces[i].width;
    }
    const send_piece *marquee =
        page->layout->scroll && needed > room ? choose_marquee(line, needed - room) : NULL;
    const size_t spare = needed < room ? stretch_bars(line, room - needed) : 0;

    page->column = 0;
    for (size_t indent = send_indent(page->layout->align, spare); indent > 0; indent--) {
        const unsigned span = next_span(page, 1);
        page->column += span;
    }
    for (const send_piece *piece = line->pieces; piece < line->pieces + line->count; piece++) {
        if (piece == marquee) {
            place_marquee(page, piece);
        } else if (piece->kind == SEND_PIECE_TEXT) {
            place_text(page, piece);
        } else if (piece->kind == SEND_PIECE_BAR) {
            place_bar(page, piece);
        } else {
            place_big(page, piece);
        }
    }
}

static bool place_lines(canvas *page, char *text)
{
    for (page->row = 0; page->row < page->rows; page->row++) {
        char *end = text + strcspn(text, "\n");
        char *next = end + (*end != '\0');
        *end = '\0';
        send_line line;
        if (!send_parse_line(&line, text, page->layout->widgets)) {
            return false;
        }
        place_line(page, &line);
        text = next;
    }
    page->screen->is_cut |= !send_is_blank(text);
    return true;
}

bool send_compose(send_screen *screen, const lcd675 *lcd, const send_layout *layout,
                  const char *text)
{
    char *copy = strdup(text);
    if (!copy) {
        return cli_error("out of memory");
    }
    *screen = (send_screen){0};
    lcd675_frame_blank(&screen->frame, lcd);
    canvas page = {.screen = screen,
                   .layout = layout,
                   .columns = lcd->options.columns,
                   .rows = lcd->options.rows};
    bool good = true;
    if (layout->widgets || layout->scroll) {
        good = place_lines(&page, copy);
    } else {
        screen->is_cut =
            !send_lay_out(&screen->frame, &lcd->options, copy, layout->align, layout->wrap);
    }
    free(copy);
    return good;
}

void send_note_cut(const send_screen *screen, const lcd675 *lcd, send_layout *layout)
{
    if (screen->is_cut && !layout->may_cut) {
        cli_note("the text was cut to %ux%u; see --wrap, --cut and --size", lcd->options.columns,
                 lcd->options.rows);
        layout->may_cut = true;
    }
}
