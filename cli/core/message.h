/* One-line messages on standard error. Whatever they quote stays text: control characters and
 * bytes that are not UTF-8 are spelled out, so a file's name cannot become a terminal escape. */
#ifndef CLI_CORE_MESSAGE_H
#define CLI_CORE_MESSAGE_H

#include <stdbool.h>
#include <stdio.h>

#include "words/words.h"

#define CLI_PRINTF(string, first) __attribute__((format(printf, string, first)))

/* The user's language. Messages are printed in it, where its catalogue has them. */
const words_language *cli_language(void);
/* As snprintf(), in that language. Returns `text`. */
char *cli_words(char *text, size_t size, const char *format, ...) CLI_PRINTF(3, 4);

/* Prints "lcd675: MESSAGE". Returns false, so that a check can end with `return cli_error(...)`. */
bool cli_error(const char *format, ...) CLI_PRINTF(1, 2);
/* The same, followed by ": " and the meaning of errno. */
bool cli_system_error(const char *format, ...) CLI_PRINTF(1, 2);
/* The latest MESSAGE of those two, in English. */
const char *cli_last_error(void);
/* Prints "lcd675: note: MESSAGE". */
void cli_note(const char *format, ...) CLI_PRINTF(1, 2);

/* Prints anyone's text, spelled out as in a message. */
void cli_put_text(FILE *stream, const char *text);

/* Finds the name that a mistyped word most likely meant. Start with {.word = typed}, offer every
 * name, and read `best`, which stays NULL if none is near. */
typedef struct {
    const char *word;
    const char *best;
    size_t distance;
} cli_suggestion;

void cli_suggest(cli_suggestion *suggestion, const char *name);

#endif
