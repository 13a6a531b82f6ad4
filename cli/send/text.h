/* Text as people and programs write it, made fit for the display. */
#ifndef CLI_SEND_TEXT_H
#define CLI_SEND_TEXT_H

#include <lcd675.h>

#include "core/command.h"

/* Joins the parts, checks that they are UTF-8, drops terminal escapes, and with `escapes` expands
 * \n, \\ and the glyphs \0 to \7. Returns a string to free(), or NULL after an error that starts
 * with `what`. */
char *send_join_text(const char *what, const char *const *parts, int count, char joint,
                     bool escapes);

/* The operands, joined by `joint`, or else standard input; cleaned as above. */
char *send_read_text(const cli_arguments *arguments, char joint);

/* The option that send_read_text() reads. */
extern const cli_option send_text_options[];

/* How many of a field's spare cells stand before its text. */
size_t send_indent(lcd675_align align, size_t spare);
bool send_is_blank(const char *text);

/* Draws each line of the text on a row, or on several with `wrap`. Returns whether all of it,
 * but for spaces, found room. */
bool send_lay_out(lcd675_frame *frame, const lcd675_options *size, char *text, lcd675_align align,
                  bool wrap);

#endif
