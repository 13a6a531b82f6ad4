/* A command's use of the module: its options, the port, the lock, and the errors of all three.
 *
 *     send_session session;
 *     if (!send_prepare(&session, arguments) || ... check the operands ...) {
 *         return CLI_ERROR;
 *     }
 *     return send_end(&session, send_begin(&session) && send_check(&session, lcd675_...()));
 *
 * A function that returns false has printed why. */
#ifndef CLI_SEND_SESSION_H
#define CLI_SEND_SESSION_H

#include "core/command.h"
#include "send/record.h"

typedef struct {
    /* After send_prepare() it has the module's options, and frames can be drawn for it. */
    lcd675 lcd;

    const char *path;
    uint32_t baud;
    uint8_t address;
    lcd675_device device;
    int record_file;
    send_record record;
    /* Set by a command that outlives its port. A failure of the port then prints nothing. */
    bool quiet;
} send_session;

extern const cli_option send_port_options[];

/* Reads the options. The port is left alone until send_begin(). */
bool send_prepare(send_session *session, const cli_arguments *arguments);

/* Opens the port if need be, waits for its lock, and takes over what the last command left. */
bool send_begin(send_session *session);
bool send_check(const send_session *session, lcd675_status status);
/* Returns when the link has had time to carry every byte, even if the port is a pipe. */
bool send_wait_for_link(send_session *session);
/* Drains the port and unlocks it. */
bool send_release(send_session *session);
/* Whether the port's name can come back and mean the same module, as an adapter's does. */
bool send_can_return(const send_session *session);
/* Closes the port. The next send_begin() opens it again. */
void send_close(send_session *session);
/* Releases the port if all went well, closes it, and returns the exit status. */
int send_end(send_session *session, bool good);

/* All of the above but send_prepare(), for a command that is one frame. */
int send_frame(send_session *session, const lcd675_frame *frame);

#endif
