/* The catalogues, as embed.cmake compiles them. */
#ifndef WORDS_CATALOGUE_H
#define WORDS_CATALOGUE_H

#include "words/words.h"

typedef struct {
    const char *english;
    const char *translation;
} words_entry;

struct words_language {
    const char *code; /* "pt" */
    char decimal_mark;
    const words_entry *entries;
    size_t count;
};

/* The last has no code. */
extern const words_language words_languages[];

#endif
