/* Parsers of what the module's commands take. As in core/values.h, each prints an error that
 * starts with `what` and returns false on bad text, and NULL text changes nothing. */
#ifndef CLI_SEND_VALUES_H
#define CLI_SEND_VALUES_H

#include <lcd675.h>

#include "core/command.h"

bool send_read_baud(const char *what, const char *text, uint32_t *baud);
bool send_read_address(const char *what, const char *text, uint8_t *address);
bool send_read_size(const char *what, const char *text, uint8_t *columns, uint8_t *rows);
bool send_read_dialect(const char *what, const char *text, lcd675_dialect *dialect);
bool send_read_cursor(const char *what, const char *text, lcd675_cursor_style *style);
bool send_read_switch(const char *what, const char *text, bool *on);

extern const char *const send_dialect_names[];

/* A cell of the screen, from a row and a column, or from --at ROW,COLUMN. */
typedef struct {
    unsigned row, column;
} send_place;

bool send_read_place(const lcd675 *lcd, const char *row, const char *column, send_place *place);
/* The same as one word, ROW,COLUMN. */
bool send_read_pair(const lcd675 *lcd, const char *what, const char *text, send_place *place);
bool send_read_at(const lcd675 *lcd, const cli_arguments *arguments, send_place *place);
bool send_read_align(const cli_arguments *arguments, lcd675_align *align);

/* A bar's value, as a fraction from 0 to 1: a number out of `full`, or a percentage. Spaces around
 * it are ignored. One out of range is clamped, and the first such gets a note. */
bool send_read_fraction(const char *text, double full, double *fraction);
/* Whether the text can be drawn in big digits. */
bool send_check_big(const char *text);

#endif
