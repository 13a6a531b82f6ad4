/* `lcd675 tail`: reads for a moment, shows the last lines, and waits until they have gone out. So
 * nothing queues up behind a slow line, and other commands get the port in between. */
#include "core/message.h"
#include "send/input.h"
#include "send/scroll.h"
#include "send/session.h"

enum {
    REFRESH_MS = 10000 /* a frame this long after the last whole one is sent whole */
};

typedef struct {
    send_session session;
    send_input input;
    send_scroll scroll;
    int64_t refreshed_ms;
} follower;

static void take_text(void *user, const char *text, size_t length)
{
    follower *tail = user;
    send_scroll_feed(&tail->scroll, text, length);
    if (tail->input.ended) {
        send_scroll_finish(&tail->scroll);
    }
    if (tail->scroll.saw_bad_text) {
        send_note_bad_text();
    }
}

static bool draw(follower *tail)
{
    send_session *session = &tail->session;
    lcd675_frame frame;
    lcd675_frame_blank(&frame, &session->lcd);
    send_scroll_draw(&tail->scroll, &frame);
    if (!send_begin(session)) {
        return false;
    }
    /* The module may have been restarted, and nothing would say so. */
    if (send_now_ms() - tail->refreshed_ms > REFRESH_MS) {
        lcd675_distrust(&session->lcd);
        tail->refreshed_ms = send_now_ms();
    }
    return send_check(session, lcd675_present(&session->lcd, &frame)) &&
           (tail->input.ended || send_wait_for_link(session)) && send_release(session);
}

static bool check_input(const cli_arguments *arguments)
{
    if (arguments->operand_count > 0) {
        return cli_error("'tail' follows standard input; for a file, run "
                         "'tail -f FILE | lcd675 tail'");
    }
    return send_input_check();
}

static int run(const cli_arguments *arguments)
{
    static follower tail;
    send_session *session = &tail.session;
    if (!send_prepare(session, arguments) || !check_input(arguments)) {
        return CLI_ERROR;
    }
    tail.input = (send_input){.take = take_text, .user = &tail};
    tail.scroll.size = session->lcd.options;
    tail.scroll.wrap = !cli_flag(arguments, "cut");
    tail.refreshed_ms = send_now_ms();

    bool good = send_begin(session) && send_check(session, lcd675_clear(&session->lcd)) &&
                send_release(session);
    while (good && !tail.input.ended) {
        good = send_input_gather(&tail.input) && draw(&tail);
    }
    return send_end(session, good);
}

static const cli_option options[] = {
    {"cut", NULL, "give each line one row, and cut it there"},
    {0},
};

const cli_command cli_command_tail = {
    .name = "tail",
    .summary = "follow standard input, scrolling upward",
    .description = "Shows the last lines of standard input until it ends. When they come faster "
                   "than the link can draw them, it skips to the newest.",
    .example = "seq 100 | lcd675 tail",
    .options = {options, send_port_options},
    .max_operands = CLI_ANY_NUMBER,
    .run = run,
};
