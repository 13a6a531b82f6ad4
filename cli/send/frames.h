/* The newest whole frame of a stream in which each frame ends with a form feed. */
#ifndef CLI_SEND_FRAMES_H
#define CLI_SEND_FRAMES_H

#include <stdbool.h>
#include <stddef.h>

#define SEND_FRAME_BYTES 16384 /* the rest of a longer frame is dropped */

/* It starts as zeros. */
typedef struct {
    /* UTF-8, with '?' for each byte that was not. */
    char newest[SEND_FRAME_BYTES + 1];
    bool is_new; /* the reader clears this */
    bool saw_bad_text;
    bool saw_long_frame;

    char unfinished[SEND_FRAME_BYTES + 1];
    size_t length;
} send_frames;

void send_frames_feed(send_frames *frames, const char *text, size_t length);
/* At the end of the stream, text that lacks its form feed is a frame too, unless it is blank. */
void send_frames_finish(send_frames *frames);

#endif
