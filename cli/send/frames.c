#include "send/frames.h"

#include <lcd675.h>
#include <string.h>

#include "send/text.h"

static void end_frame(send_frames *frames)
{
    char *text = memcpy(frames->newest, frames->unfinished, frames->length);
    text[frames->length] = '\0';
    for (size_t i = 0; (i += lcd675_text_valid(text + i, frames->length - i)) < frames->length;) {
        text[i] = '?';
        frames->saw_bad_text = true;
    }
    frames->length = 0;
    frames->is_new = true;
}

void send_frames_feed(send_frames *frames, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\f') {
            end_frame(frames);
        } else if (frames->length == SEND_FRAME_BYTES) {
            frames->saw_long_frame = true;
        } else if (text[i] != '\0') {
            frames->unfinished[frames->length++] = text[i];
        }
    }
}

void send_frames_finish(send_frames *frames)
{
    frames->unfinished[frames->length] = '\0';
    if (!send_is_blank(frames->unfinished)) {
        end_frame(frames);
    }
}
