#include "capture/input.h"

#include <string.h>

void input_slide(capture_input *input)
{
    const size_t kept = (size_t)(input->end - input->next);
    memmove(input->window, input->next, kept);
    input->next = input->window;
    input->end = input->window + kept;

    const char *full = input->window + sizeof input->window - LCDB_TEXT_ROOM(INPUT_PIECE);
    while (!input->ended && input->end <= full) {
        const capture_piece got =
            input->source->read(input->source->user, input->piece, INPUT_PIECE);
        input->bytes_read += got.length;
        input->failure = got.failure;
        input->ended = got.length == 0 || got.failure;
        input->end +=
            lcdb_text_decode(&input->decoder, input->piece, got.length, input->ended, input->end);
    }
    *input->end = '\n';
}

void input_start(capture_input *input, const capture_source *source)
{
    input->source = source;
    input->next = input->end = input->window;
    input->line = 1;
    input_slide(input);
}
