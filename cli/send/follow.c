/* One loop waits for input, for a timer or for the port to be lost. It then draws the newest frame,
 * and waits until that has gone out. So nothing queues up behind a slow link, and other commands
 * get the port in between. */
#include "send/follow.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/message.h"
#include "core/values.h"
#include "send/frames.h"
#include "send/input.h"
#include "send/text.h"

enum {
    STEP_MS = 300,        /* of a marquee; liquid crystals smear at a faster pace */
    FIRST_STEP_MS = 1000, /* time to read the line's start */
    REOPEN_MS = 250,
    /* A redraw is invisible, but only a restart mends a display that has lost step or power. */
    REDRAWS_PER_RESTART = 30
};

#define NEVER INT64_MAX

const cli_option send_follow_options[] = {
    {"follow", NULL, "read frames from standard input, each ended by a form feed"},
    {"refresh", "SECONDS",
     "with --follow or --scroll, how often to send the whole screen again; every 30th time also "
     "restarts the display, which blinks once (default: 10; 0 is never)"},
    {0},
};

typedef struct {
    send_session *session;
    send_layout layout;
    bool escapes;
    send_input input;
    send_frames frames;
    bool saw_bad_frame;

    char *text; /* of the newest good frame; NULL before the first */
    send_screen screen;
    bool changed;    /* since it was last drawn */
    bool is_cleared; /* since the port was opened */
    bool is_lost;

    int64_t heal_period_ms;
    unsigned redraws;
    int64_t heal_at_ms, step_at_ms, reopen_at_ms;
} follower;

static void take_text(void *user, const char *text, size_t length)
{
    follower *show = user;
    const bool had_long_frame = show->frames.saw_long_frame;
    send_frames_feed(&show->frames, text, length);
    if (show->input.ended) {
        send_frames_finish(&show->frames);
    }
    if (show->frames.saw_long_frame && !had_long_frame) {
        cli_note("a frame was cut to %d bytes; does each one end with a form feed?",
                 SEND_FRAME_BYTES);
    }
    if (show->frames.saw_bad_text) {
        send_note_bad_text();
    }
}

/* Takes `text` over. A frame with a mistake is reported and skipped, and the screen stays up. A
 * marquee keeps its place from frame to frame, so that it can run beside a clock. */
static void adopt(follower *show, char *text)
{
    send_screen screen;
    if (!text || !send_compose(&screen, &show->session->lcd, &show->layout, text)) {
        show->saw_bad_frame = true;
        free(text);
        return;
    }
    send_note_cut(&screen, &show->session->lcd, &show->layout);
    if (!screen.scrolls) {
        show->layout.step = 0;
        show->step_at_ms = NEVER;
    } else if (!show->screen.scrolls) {
        show->step_at_ms = send_now_ms() + FIRST_STEP_MS;
    }
    free(show->text);
    show->text = text;
    show->screen = screen;
    show->changed = true;
}

static bool read_frames(follower *show)
{
    if (!send_input_gather(&show->input)) {
        return false;
    }
    if (show->frames.is_new) {
        const char *const newest[] = {show->frames.newest};
        adopt(show, send_join_text("a frame", newest, 1, '\n', show->escapes));
        show->frames.is_new = false;
    }
    return true;
}

static bool step_marquees(follower *show)
{
    if (send_now_ms() < show->step_at_ms) {
        return true;
    }
    show->step_at_ms = send_now_ms() + STEP_MS;
    show->layout.step++;
    show->changed = true;
    return send_compose(&show->screen, &show->session->lcd, &show->layout, show->text);
}

/* Makes the next frame right whatever has happened to the module. The cursor is hidden, since it
 * would jump to every cell that changes. */
static lcd675_status heal(follower *show)
{
    lcd675 *lcd = &show->session->lcd;
    lcd675_status status;
    lcd675_distrust(lcd);
    if (!show->is_cleared) {
        status = lcd675_clear(lcd); /* send_begin() has paused, if the port is new */
    } else if (++show->redraws % REDRAWS_PER_RESTART == 0) {
        status = lcd675_heal(lcd);
    } else {
        status = lcd675_home(lcd); /* undoes a shift */
    }
    show->is_cleared = true;
    show->heal_at_ms = show->heal_period_ms > 0 ? send_now_ms() + show->heal_period_ms : NEVER;
    return status == LCD675_OK ? lcd675_cursor(lcd, LCD675_CURSOR_OFF) : status;
}

static bool draw(follower *show)
{
    send_session *session = show->session;
    const bool heals = !show->is_cleared || send_now_ms() >= show->heal_at_ms;
    if (!show->text || !(show->changed || heals)) {
        return true;
    }
    show->changed = false;
    return send_begin(session) && (!heals || send_check(session, heal(show))) &&
           send_check(session, lcd675_present_in_place(&session->lcd, &show->screen.frame)) &&
           (show->input.ended || send_wait_for_link(session)) && send_release(session);
}

/* Linux gives an adapter its old name only if nobody holds that open, so close it at once. */
static void lose_port(follower *show)
{
    if (!show->is_lost) {
        cli_note("lost %s; waiting for it to come back", show->session->path);
    }
    send_close(show->session);
    show->is_lost = true;
    show->is_cleared = false;
    show->reopen_at_ms = send_now_ms() + REOPEN_MS;
}

/* A module that was plugged in with its adapter is still starting. Two pauses outlast that: this
 * one, and the one with which send_begin() starts on a new port. */
static void reopen_port(follower *show)
{
    send_session *session = show->session;
    if (send_begin(session) && send_check(session, lcd675_pause(&session->lcd)) &&
        send_release(session) && draw(show)) {
        cli_note("%s is back", session->path);
        show->is_lost = false;
    } else {
        lose_port(show);
    }
}

static int time_to_wait_ms(const follower *show)
{
    int64_t at_ms = show->heal_at_ms < show->step_at_ms ? show->heal_at_ms : show->step_at_ms;
    at_ms = show->is_lost ? show->reopen_at_ms : show->changed ? 0 : at_ms;
    const int64_t left_ms = at_ms - send_now_ms();
    return at_ms == NEVER ? -1 : left_ms > 0 ? (int)left_ms : 0;
}

static bool take_turn(follower *show)
{
    send_session *session = show->session;
    /* A port that hangs up says so, though no event is asked for. */
    struct pollfd sources[] = {{.fd = show->input.take ? STDIN_FILENO : -1, .events = POLLIN},
                               {.fd = session->quiet ? session->device.fd : -1}};
    (void)poll(sources, CLI_COUNT(sources), time_to_wait_ms(show));
    if ((sources[0].revents && !read_frames(show)) || !step_marquees(show)) {
        return false;
    }
    if (show->is_lost) {
        if (show->input.ended || send_now_ms() >= show->reopen_at_ms) {
            reopen_port(show);
        }
    } else if (sources[1].revents || !draw(show)) {
        if (!session->quiet) {
            return false;
        }
        lose_port(show);
    }
    return true;
}

/* A serial port is proved by opening it, and a bus only when a module has answered. */
static bool has_worked(const follower *show)
{
    return show->is_cleared || show->session->device.port.link == LCD675_LINK_UART;
}

int send_follow(send_session *session, const cli_arguments *arguments, const send_layout *layout,
                const char *text)
{
    static follower show;
    double heal_seconds = 10;
    if (!cli_quantity("--refresh", cli_value(arguments, "refresh"), "s", 0, 86400, &heal_seconds) ||
        (!text && !send_input_check())) {
        return CLI_ERROR;
    }
    show = (follower){.session = session,
                      .layout = *layout,
                      .escapes = cli_flag(arguments, "escapes"),
                      .heal_period_ms = (int64_t)(heal_seconds * 1000 + 0.999),
                      .heal_at_ms = NEVER,
                      .step_at_ms = NEVER};
    if (text) {
        adopt(&show, strdup(text));
    } else {
        show.input =
            (send_input){.take = take_text, .user = &show, .decoder.unify_line_ends = true};
    }

    /* A port that has never worked is a mistake in the options, and not worth waiting for. */
    bool good = send_begin(session) && send_release(session);
    while (good && !show.input.ended) {
        session->quiet = session->quiet || (has_worked(&show) && send_can_return(session));
        good = take_turn(&show);
    }
    if (good && show.is_lost) {
        good = cli_error("standard input ended before %s came back", session->path);
    }
    free(show.text);
    return send_end(session, good && !show.saw_bad_frame);
}
