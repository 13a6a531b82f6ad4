/* The screen that --expect asks for, and the texts of --shows. Nothing here prints or opens a file.
 */
#ifndef CLI_OUTPUT_EXPECT_H
#define CLI_OUTPUT_EXPECT_H

#include "lcdbench/screen.h"

typedef struct {
    char rows[LCDB_ROWS_MAX][LCDB_ROW_TEXT_SIZE]; /* composed UTF-8, with no blank at the end */
} cli_expectation;

typedef struct {
    unsigned line;     /* from 1 */
    const char *cause; /* follows the words "this line" */
} cli_expect_error;

/* `text` has a line for each row, ended by LF. Rows and cells left out are blank. If a line starts
 * a frame, as the command prints one, the rows are those in the frame and the rest is ignored. */
bool cli_expect_parse(const char *text, cli_expectation *expectation, cli_expect_error *error);

/* Bit n is set if cell n of the row differs. Cells beyond the screen must be expected blank. A
 * custom glyph matches its subscript digit, and the letter that it draws. */
uint64_t cli_expect_compare(const cli_expectation *expectation, const lcdb_screen *screen,
                            unsigned row);

#define CLI_WANTED_MAX 64

typedef struct {
    size_t count;
    char texts[CLI_WANTED_MAX][LCDB_ROW_TEXT_SIZE];
    bool shown[CLI_WANTED_MAX];
} cli_wanted;

/* Returns NULL, or the cause of a failure, which follows the text. */
const char *cli_wanted_add(cli_wanted *wanted, const char *text);
/* Marks the texts that stand anywhere in a row. `wanted` is a cli_wanted. */
void cli_wanted_look(void *wanted, const lcdb_screen *screen);

#endif
