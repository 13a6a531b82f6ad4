/* A window that slides over a stream of text. */
#ifndef CAPTURE_INPUT_H
#define CAPTURE_INPUT_H

#include "capture/source.h"
#include "text/decoder.h"

/* The longest word of a VCD and the longest line of a CSV. */
#define INPUT_LONGEST 65536

#define INPUT_PIECE 65536

typedef struct {
    const capture_source *source;
    char *next;
    char *end; /* *end is always a line feed, which stops every scan */
    uint64_t line;
    uint64_t bytes_read;
    lcdb_text_decoder decoder;
    bool ended;
    const char *failure; /* of the last read */
    uint8_t piece[INPUT_PIECE];
    char window[8 * INPUT_LONGEST + 1];
} capture_input;

/* Reads the first window. */
void input_start(capture_input *input, const capture_source *source);
void input_slide(capture_input *input);

/* True if the window must slide for two of the longest words to follow `next`. */
static inline bool input_is_low(const capture_input *input)
{
    return input->end - input->next <= 2L * INPUT_LONGEST && !input->ended;
}

#endif
