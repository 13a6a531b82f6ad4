#include "send/markup.h"

#include <string.h>
#include <strings.h>

#include "core/message.h"
#include "core/values.h"
#include "send/values.h"

#define BLANKS " \t"

/* The words are a value, which may be written "42 %", and perhaps a length. */
static bool read_bar(send_piece *bar, char *words)
{
    char *value = words + strspn(words, BLANKS);
    char *end = value + strcspn(value, BLANKS);
    if (end[strspn(end, BLANKS)] == '%') {
        end += strspn(end, BLANKS);
        end += strcspn(end, BLANKS);
    }
    char *length = end + strspn(end, BLANKS);
    char *after = length + strcspn(length, BLANKS);
    if (after[strspn(after, BLANKS)] == '\0') {
        *after = '\0';
    }
    long cells = 0;
    if (*length && !cli_integer("a bar's length", length, 1, LCD675_CELLS_MAX, &cells)) {
        return false;
    }
    *end = '\0';
    *bar = (send_piece){.kind = SEND_PIECE_BAR, .width = (size_t)cells, .height = 1};
    return send_read_fraction(value, 100, &bar->fraction);
}

/* `inside` is what stood between the braces. */
static bool read_widget(send_piece *piece, char *inside)
{
    char *rest = inside + strcspn(inside, BLANKS);
    if (*rest) {
        *rest++ = '\0';
    }
    if (strcasecmp(inside, "bar") == 0) {
        return read_bar(piece, rest);
    }
    const bool tall = strcasecmp(inside, "big4") == 0;
    if (!tall && strcasecmp(inside, "big") != 0) {
        return cli_error(
            "there is no widget '%.60s'; use bar, big or big4, or write {{ for a brace", inside);
    }
    *piece = (send_piece){.kind = SEND_PIECE_BIG,
                          .text = rest,
                          .width = lcd675_big_width(rest),
                          .height = tall ? 4 : 2};
    return send_check_big(rest);
}

/* Ends the text at the next widget, and returns what follows its brace, or NULL if there is none.
 */
static char *cut_at_widget(char *text)
{
    char *end = text;
    for (; *text && (text[0] != '{' || text[1] == '{'); text++) {
        text += (text[0] == '{' || text[0] == '}') && text[1] == text[0];
        *end++ = *text;
    }
    char *widget = *text ? text + 1 : NULL;
    *end = '\0';
    return widget;
}

bool send_parse_line(send_line *line, char *text, bool widgets)
{
    for (line->count = 0; line->count + 2 <= SEND_PIECES_MAX;) {
        char *widget = widgets ? cut_at_widget(text) : NULL;
        line->pieces[line->count++] = (send_piece){
            .kind = SEND_PIECE_TEXT, .text = text, .width = lcd675_text_width(text), .height = 1};
        if (!widget) {
            return true;
        }
        char *end = strchr(widget, '}');
        if (!end) {
            return cli_error("'{%.60s' has no closing brace; write {{ for a brace in text", widget);
        }
        *end = '\0';
        if (!read_widget(&line->pieces[line->count++], widget)) {
            return false;
        }
        text = end + 1;
    }
    return cli_error("a line has too many widgets: the limit is %d", SEND_PIECES_MAX / 2 - 1);
}
