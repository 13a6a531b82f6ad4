#include "send/input.h"

#include <errno.h>
#include <poll.h>
#include <time.h>
#include <unistd.h>

#include "core/message.h"

enum {
    GATHER_MS = 40, /* liquid crystals are slower than this */
    READ_BYTES = 64 * 1024
};

int64_t send_now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

bool send_input_check(void)
{
    char none;
    return read(STDIN_FILENO, &none, 0) == 0 || (errno != EISDIR && errno != EBADF) ||
           cli_system_error("cannot read standard input");
}

/* Reads once, if there is input within the time, which is endless if negative. */
static bool read_some(send_input *input, int timeout_ms)
{
    static char bytes[READ_BYTES];
    static char text[LCDB_TEXT_ROOM(READ_BYTES)];
    struct pollfd source = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&source, 1, timeout_ms) <= 0) {
        return true;
    }
    const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    if (count < 0) {
        return errno == EINTR || errno == EAGAIN || cli_system_error("cannot read standard input");
    }
    input->ended = count == 0;
    input->take(input->user, text,
                lcdb_text_decode(&input->decoder, bytes, (size_t)count, input->ended, text));
    return true;
}

bool send_input_gather(send_input *input)
{
    bool good = read_some(input, -1);
    const int64_t deadline_ms = send_now_ms() + GATHER_MS;
    for (int64_t left_ms = GATHER_MS; good && !input->ended && left_ms > 0;) {
        good = read_some(input, (int)left_ms);
        left_ms = deadline_ms - send_now_ms();
    }
    return good;
}

void send_note_bad_text(void)
{
    static bool noted;
    if (!noted) {
        cli_note("standard input is not all UTF-8; such bytes are shown as '?'");
    }
    noted = true;
}
