/* The self-test's words, in the order of texts.S. */
#ifndef TEXTS_H
#define TEXTS_H

#include <stdint.h>

enum {
    TEXT_1200,
    TEXT_2400,
    TEXT_4800,
    TEXT_SEND_U,
    TEXT_19200,
    TEXT_38400,
    TEXT_57600,
    TEXT_115200,
    TEXT_BAUD_NEAR,
    TEXT_CAL_WORD,
    TEXT_LOST,
    TEXT_RETLW,
    TEXT_CLOCK,
    TEXT_BEST_WORD,
    TEXT_NO_WORD_FITS,
    TEXT_BYTES,
    TEXT_BAD_BYTE,
    TEXT_INVERTED,
    TEXT_OR_HELD_LOW,
    TEXT_SEND_AGAIN,
    TEXT_TOO_FEW
};

/* The rates come first, in order. This one is never named as wrong. */
#define TEXT_9600 TEXT_SEND_U

/* Both print with view_put. */
void texts_put(uint8_t text);
void texts_put_hex(uint8_t byte);

#endif
