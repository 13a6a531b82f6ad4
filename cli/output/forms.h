/* The forms that a result takes for people: plain text and PNG. */
#ifndef CLI_OUTPUT_FORMS_H
#define CLI_OUTPUT_FORMS_H

#include "output/output.h"

#define CLI_LINE_SIZE (WORDS_SIZE + 80)

static inline double cli_milliseconds(lcdb_ns time)
{
    return (double)time / (double)LCDB_MS;
}

/* One line in the user's language, with whatever it quotes made safe. */
void cli_plain_line(FILE *stream, const char *format, ...) CLI_PRINTF(2, 3);
/* The same with no line feed. */
void cli_plain_part(FILE *stream, const char *format, ...) CLI_PRINTF(2, 3);
/* A single word, which a %s would leave in English. words/check.sh must list it. Returns `text`. */
const char *cli_word(const char *word, char text[LCDB_NAME_SIZE]);

/* The top or the bottom of the frame around a screen's text, with no line feed. */
void cli_frame_edge(FILE *stream, const lcdb_screen *screen, bool top);
/* "41.250 ms: error: MESSAGE [RULE]". Returns `text`. */
const char *cli_violation_text(const lcdb_violation *violation, char text[CLI_LINE_SIZE]);
/* "main.c:14", or else "0x01A4". Returns `text` or the frame's own. */
const char *cli_frame_place(const rig_frame *frame, char text[LCDB_NAME_SIZE]);

void cli_plain_event(FILE *stream, const lcdb_hd44780_event *event);
void cli_plain_trace_violation(FILE *stream, const lcdb_violation *violation);
void cli_plain_note(const rig_verdict *verdict, const rig_note *note);

/* All but the notes, the verdict's sentence and what was unmet. */
void cli_plain_result(FILE *stream, const cli_output *output);
void cli_plain_screens(FILE *stream, const rig_verdict *verdict);
void cli_plain_unmet(FILE *stream, const cli_output *output);

/* Parts of the result. */
void cli_plain_screen(FILE *stream, const rig_verdict *verdict);
void cli_plain_activity(FILE *stream, const rig_verdict *verdict);

/* The cells of a row that differ from --expect. */
uint64_t cli_output_difference(const cli_output *output, unsigned row);

/* Prints the error if the picture cannot be made. A failed write is left in the stream. */
bool cli_png_write(cli_saving *file, const lcdb_screen *screen);

#endif
