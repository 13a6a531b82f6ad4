/* Tells whether a stream of protocol bytes may be UTF-8 text that was sent as it is.
 *
 * Every such stream is also valid protocol: "ã" is "backlight on, go to row 2, column 3". So it
 * counts only if, apart from clears, all of it is text, and a wide character follows another. */
#ifndef CLI_SIM_BARE_UTF8_H
#define CLI_SIM_BARE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All zeros has seen nothing. */
typedef struct {
    char found[5]; /* the first such character, or "" */

    /* Private. */
    bool is_binary;
    bool after_text;
    uint8_t sequence[4];
    uint8_t length;
} bare_utf8;

/* `found` holds for all the bytes so far. */
void bare_utf8_watch(bare_utf8 *watch, const uint8_t *bytes, size_t count);

#endif
