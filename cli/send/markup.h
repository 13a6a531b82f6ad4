/* One line of `show --widgets` as its pieces: text, {bar VALUE [CELLS]}, {big NUMBER} and
 * {big4 NUMBER}. In text, {{ is one brace, and so is }}. */
#ifndef CLI_SEND_MARKUP_H
#define CLI_SEND_MARKUP_H

#include <lcd675.h>

#define SEND_PIECES_MAX LCD675_CELLS_MAX /* more than any row can show */

typedef enum {
    SEND_PIECE_TEXT,
    SEND_PIECE_BAR,
    SEND_PIECE_BIG
} send_piece_kind;

typedef struct {
    send_piece_kind kind;
    char *text;
    size_t width; /* in cells; 0 for a bar that takes the spare ones */
    unsigned height;
    double fraction;
} send_piece;

typedef struct {
    send_piece pieces[SEND_PIECES_MAX];
    size_t count;
} send_line;

/* Cuts `text` up in place, and the pieces point into it. Without `widgets` it is all one piece.
 * Returns false after printing an error. */
bool send_parse_line(send_line *line, char *text, bool widgets);

#endif
