/* Standard input as it arrives, for the commands that follow a stream. */
#ifndef CLI_SEND_INPUT_H
#define CLI_SEND_INPUT_H

#include "text/decoder.h"

/* Start with `take` and `user` set, and the rest zero. */
typedef struct {
    /* Gets the text in pieces that may be cut anywhere. UTF-16 has become UTF-8. */
    void (*take)(void *user, const char *text, size_t length);
    void *user;
    bool ended;
    lcdb_text_decoder decoder;
} send_input;

/* Finds a folder or a closed descriptor, so that it can be refused before the screen changes. */
bool send_input_check(void);

/* Waits for input, and takes all that arrives within a moment. Returns false after printing an
 * error. */
bool send_input_gather(send_input *input);

/* Says that bytes which are not UTF-8 are shown as '?'. Only the first call prints. */
void send_note_bad_text(void);

int64_t send_now_ms(void);

#endif
