#include "output/expect.h"

#include <stdlib.h>
#include <string.h>

#include <utf8proc.h>

#include "letters.h"

#define FRAME_CORNER "┌"
#define FRAME_SIDE   "│"
#define SIDE_BYTES   (sizeof FRAME_SIDE - 1)

typedef struct {
    const char *start;
    size_t length;
} span;

static span trim_end(span line)
{
    while (line.length > 0 && strchr(" \t", line.start[line.length - 1])) {
        line.length--;
    }
    return line;
}

static span take_line(const char **text)
{
    const span line = {*text, strcspn(*text, "\n")};
    *text += line.length + (line.start[line.length] == '\n');
    return trim_end(line);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Leaves the text between a line's two sides. False if the line is no row of a frame. */
static bool unframe(span *line)
{
    const size_t indent = strspn(line->start, " \t");
    if (line->length < indent + 2 * SIDE_BYTES || !starts_with(line->start + indent, FRAME_SIDE) ||
        !starts_with(line->start + line->length - SIDE_BYTES, FRAME_SIDE)) {
        return false;
    }
    *line =
        trim_end((span){line->start + indent + SIDE_BYTES, line->length - indent - 2 * SIDE_BYTES});
    return true;
}

/* The line after a frame's top, with the number of that top; or the whole text, with 0. */
static const char *find_frame(const char *text, unsigned *line_number)
{
    *line_number = 0;
    for (const char *rest = text; *rest;) {
        const span line = take_line(&rest);
        ++*line_number;
        if (starts_with(line.start + strspn(line.start, " \t"), FRAME_CORNER "─")) {
            return rest;
        }
    }
    *line_number = 0;
    return text;
}

/* The next character, or a space at the end. Characters that look the same become one. */
static int32_t take_character(const char **text)
{
    if (!**text) {
        return ' ';
    }
    int32_t point = 0;
    *text += utf8proc_iterate((const uint8_t *)*text, -1, &point);
    switch (point) {
    case 0x00A0: /* no-break space */
        return ' ';
    case 0x03BC: /* mu, and the micro sign */
        return 0x00B5;
    case 0x2126: /* the ohm sign, and omega */
        return 0x03A9;
    default:
        return point;
    }
}

static const char *judge_row(const char *text)
{
    for (unsigned cells = 1; *text; cells++) {
        if (utf8proc_category(take_character(&text)) == UTF8PROC_CATEGORY_CC) {
            return "holds a tab or another control character, which no cell shows";
        }
        if (cells > LCDB_COLUMNS_MAX) {
            return "is longer than the widest display, which has 40 columns";
        }
    }
    return NULL;
}

/* These two return the cause of a failure, or NULL. */
static const char *compose(span line, char text[LCDB_ROW_TEXT_SIZE])
{
    uint8_t *composed = NULL;
    const utf8proc_ssize_t length =
        utf8proc_map((const uint8_t *)line.start, (utf8proc_ssize_t)line.length, &composed,
                     UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    const char *cause = length < 0 ? "is not UTF-8; save it as UTF-8" : judge_row((char *)composed);
    if (!cause) {
        memcpy(text, composed, (size_t)length + 1);
    }
    free(composed);
    return cause;
}

static const char *store_row(span line, unsigned row, cli_expectation *expectation)
{
    if (line.length == 0) {
        return NULL;
    }
    return row >= LCDB_ROWS_MAX ? "is past the last row of the tallest display, which has 4"
                                : compose(line, expectation->rows[row]);
}

bool cli_expect_parse(const char *text, cli_expectation *expectation, cli_expect_error *error)
{
    *expectation = (cli_expectation){0};
    *error = (cli_expect_error){0};
    text = find_frame(text, &error->line);
    const bool framed = error->line > 0;
    for (unsigned row = 0; *text && !error->cause; row++) {
        span line = take_line(&text);
        error->line++;
        if (framed && starts_with(line.start + strspn(line.start, " \t"), "└")) {
            break;
        }
        error->cause = framed && !unframe(&line) ? "is in a frame, but lacks one of its sides"
                                                 : store_row(line, row, expectation);
    }
    return !error->cause;
}

/* A row's cells in both forms, with spaces past its end. */
typedef struct {
    int32_t plain[LCDB_COLUMNS_MAX];
    int32_t lettered[LCDB_COLUMNS_MAX];
} row_cells;

static row_cells cells_of(const lcdb_screen *screen, unsigned row)
{
    char texts[2][LCDB_ROW_TEXT_SIZE];
    const char *plain = lcdb_screen_row_text(screen, row, texts[0]);
    const char *lettered = rig_row_text(screen, row, texts[1]);
    row_cells cells;
    for (unsigned column = 0; column < LCDB_COLUMNS_MAX; column++) {
        cells.plain[column] = take_character(&plain);
        cells.lettered[column] = take_character(&lettered);
    }
    return cells;
}

static bool cell_is(const row_cells *cells, unsigned column, int32_t character)
{
    return character == cells->plain[column] || character == cells->lettered[column];
}

uint64_t cli_expect_compare(const cli_expectation *expectation, const lcdb_screen *screen,
                            unsigned row)
{
    const row_cells cells = cells_of(screen, row);
    const char *expected = expectation->rows[row];
    uint64_t differences = 0;
    for (unsigned column = 0; column < LCDB_COLUMNS_MAX; column++) {
        if (!cell_is(&cells, column, take_character(&expected))) {
            differences |= UINT64_C(1) << column;
        }
    }
    return differences;
}

const char *cli_wanted_add(cli_wanted *wanted, const char *text)
{
    if (!text[strspn(text, " ")]) {
        return "is blank, so it would check nothing";
    }
    if (wanted->count == CLI_WANTED_MAX) {
        return "is one too many: the most is 64";
    }
    return compose((span){text, strlen(text)}, wanted->texts[wanted->count++]);
}

static bool stands_at(const row_cells *cells, unsigned column, unsigned columns, const char *text)
{
    for (; *text; column++) {
        if (column == columns || !cell_is(cells, column, take_character(&text))) {
            return false;
        }
    }
    return true;
}

void cli_wanted_look(void *wanted, const lcdb_screen *screen)
{
    cli_wanted *self = wanted;
    for (unsigned row = 0; self->count > 0 && row < screen->rows; row++) {
        const row_cells cells = cells_of(screen, row);
        for (size_t i = 0; i < self->count; i++) {
            for (unsigned column = 0; column < screen->columns && !self->shown[i]; column++) {
                self->shown[i] = stands_at(&cells, column, screen->columns, self->texts[i]);
            }
        }
    }
}
