/* Anyone's text, made safe to show: control characters, invisible marks and bytes that are not
 * UTF-8 are spelled out, as \x1B or \u202E. So it cannot become a terminal escape or bad JSON. */
#ifndef RIG_SAFE_TEXT_H
#define RIG_SAFE_TEXT_H

#include <stddef.h>

#define RIG_SPELLED_SIZE 16

/* Spells the first character of `text`, and returns how many bytes it took. */
size_t rig_spell(const char *text, char spelled[RIG_SPELLED_SIZE]);

/* All of it, cut at a whole character if it does not fit. Returns `buffer`. */
char *rig_safe_text(char *buffer, size_t size, const char *text);

#endif
