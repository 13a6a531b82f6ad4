/* A screen that stays up and changes: `show --follow` and `show --scroll`. */
#ifndef CLI_SEND_FOLLOW_H
#define CLI_SEND_FOLLOW_H

#include "send/layout.h"
#include "send/session.h"

extern const cli_option send_follow_options[];

/* Shows each frame of standard input until it ends; or, if `text` is not NULL, runs that text's
 * marquees for ever. Ends the session, and returns the exit status. */
int send_follow(send_session *session, const cli_arguments *arguments, const send_layout *layout,
                const char *text);

#endif
