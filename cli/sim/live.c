/* A run in real time: the port, the keyboard, the view and the signals, in one loop. */
#include "sim/simulation.h"

#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "lcd675_protocol.h"
#include "sim/port.h"
#include "sim/terminal.h"
#include "sim/view.h"

#define BUSY_TICK  (10 * LCDB_MS)
#define IDLE_TICK  (50 * LCDB_MS)
#define FRAME      (30 * LCDB_MS)
#define NOTE_SHOWN (15 * LCDB_S)
#define PATIENCE   (3 * LCDB_S)
/* After a longer stall, the lost time stays lost. */
#define CATCH_UP_MAX (250 * LCDB_MS)
/* More than a pseudo-terminal holds, so that only a writer that never stops reaches it. */
#define PENDING_MAX ((size_t)128 * 1024)

/* Beyond this many waiting bytes the port is left unread, which holds its writer back. */
#define PORT_ROOM 3072
_Static_assert(PORT_ROOM + KEYBOARD_ROOM <= RIG_QUEUE_SIZE, "a key always finds room");

typedef struct {
    simulation *sim;
    bool interactive;
    bool has_port;
    sim_port port;
    sim_terminal terminal;
    sim_keyboard keyboard;
    bool speed_noted;
    bool paused;
    const char *note; /* the latest */

    /* In real time. */
    lcdb_ns heard_at;
    lcdb_ns typed_at;
    lcdb_ns drawn_at;
    lcdb_ns noted_at;
} live_run;

#define INSISTED 2 /* asked to stop twice */

static volatile sig_atomic_t stop_asked, snapshot_asked, suspend_asked, continued, resized;

static void on_signal(int number)
{
    if (number == SIGUSR1) {
        snapshot_asked = 1;
    } else if (number == SIGTSTP) {
        suspend_asked = 1;
    } else if (number == SIGCONT) {
        continued = 1;
    } else if (number == SIGWINCH) {
        resized = 1;
    } else {
        stop_asked = stop_asked ? INSISTED : 1;
    }
}

static void catch_signal(int number)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void catch_signals(void)
{
    static const int numbers[] = {SIGINT,  SIGTERM, SIGQUIT, SIGPIPE,
                                  SIGUSR1, SIGTSTP, SIGCONT, SIGWINCH};
    for (size_t i = 0; i < CLI_COUNT(numbers); i++) {
        catch_signal(numbers[i]);
    }
    struct sigaction hang_up; /* nohup ignores it */
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) {
        catch_signal(SIGHUP);
    }
}

static lcdb_ns real_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (lcdb_ns)now.tv_sec * LCDB_S + (lcdb_ns)now.tv_nsec;
}

static const char *port_name(const live_run *live)
{
    return live->port.link ? live->port.link : live->port.device;
}

static void check_speed(live_run *live)
{
    const lcd_rig *rig = &live->sim->rig;
    if (live->speed_noted || !rig_link_describe(rig->link)->has_baud || !rig->built_in) {
        return;
    }
    const uint32_t baud = sim_port_baud(&live->port);
    live->speed_noted = baud != 0 && baud != rig->expected.rate;
    if (live->speed_noted) {
        rig_add_note(sim_notes(live->sim), "port-speed",
                     "the port is set to %" PRIu32 " baud; the bench ignores that, but a real "
                     "module would need %" PRIu32,
                     baud, rig->expected.rate);
    }
}

/* Returns how many bytes came. Only a port that was seen empty counts as silent, so a stall of
 * this process, or a full backlog, never passes for a pause. */
static size_t read_port(live_run *live)
{
    if (!live->has_port) {
        return 0;
    }
    if (live->sim->queue.count >= PORT_ROOM) {
        live->heard_at = real_time();
        return 0;
    }
    uint8_t bytes[PORT_ROOM];
    const lcdb_ns silence = real_time() - live->heard_at;
    const size_t count = sim_port_read(&live->port, bytes, PORT_ROOM - live->sim->queue.count);
    if (count > 0) {
        live->heard_at = real_time();
        live->paused = false;
        rig_queue_add(&live->sim->queue, bytes, count);
        sim_watch_text(live->sim, bytes, count);
        keyboard_distrust(&live->keyboard);
        check_speed(live);
    } else if (silence >= LCD675_PAUSE_NEVER_MS * LCDB_MS) {
        sim_port_release(&live->port);
        if (!live->paused) {
            live->paused = true;
            rig_queue_pause(&live->sim->queue);
            sim_watch_text(live->sim, NULL, 0);
        }
    }
    return count;
}

static bool takes_keys(const live_run *live)
{
    return live->terminal.entered && live->sim->queue.count <= PORT_ROOM;
}

static void read_keys(live_run *live)
{
    char bytes[KEYBOARD_BYTES_MAX];
    const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    if (count > 0) {
        live->typed_at = real_time();
        keyboard_take(&live->keyboard, bytes, (size_t)count);
    }
}

static void wait_for_input(live_run *live)
{
    const bool busy = live->has_port && (!live->paused || !rig_queue_is_sent(&live->sim->queue));
    /* While a backlog lasts, the ticks read the port: waking for each free byte would spin. */
    const bool listens = live->has_port && live->sim->queue.count == 0;
    struct pollfd sources[] = {{listens ? live->port.master : -1, POLLIN, 0},
                               {takes_keys(live) ? STDIN_FILENO : -1, POLLIN, 0}};
    poll(sources, CLI_COUNT(sources), (int)((busy ? BUSY_TICK : IDLE_TICK) / LCDB_MS));
    if (sources[1].revents & (POLLHUP | POLLERR | POLLNVAL)) {
        stop_asked = 1;
    } else if (sources[1].revents & POLLIN) {
        read_keys(live);
    } else if (takes_keys(live) && real_time() - live->typed_at > IDLE_TICK) {
        keyboard_idle(&live->keyboard);
    }
}

/* Shows every byte that has been written, at full speed. */
static void catch_up(live_run *live)
{
    const lcdb_ns start = real_time();
    size_t total = 0;
    for (;;) {
        /* Some senders of signals always send two, so the second counts only if this drags on. */
        if (stop_asked == INSISTED && real_time() - start > PATIENCE) {
            return;
        }
        const size_t count = total < PENDING_MAX ? read_port(live) : 0;
        total += count;
        if (count == 0 && rig_queue_is_sent(&live->sim->queue)) {
            break;
        }
        rig_queue_run_for(&live->sim->queue, BUSY_TICK);
    }
    /* A program of the user's may never go quiet, and should be seen as it stands. */
    if (live->sim->rig.built_in) {
        rig_settle(&live->sim->rig);
    } else {
        rig_queue_run_for(&live->sim->queue, IDLE_TICK);
    }
}

static void suspend(live_run *live)
{
    terminal_leave(&live->terminal);
    signal(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    catch_signal(SIGTSTP);
}

static bool obey_signals(live_run *live)
{
    if (suspend_asked) {
        suspend_asked = 0;
        suspend(live);
    }
    if (continued) { /* the shell may have had the terminal meanwhile */
        continued = 0;
        terminal_leave(&live->terminal);
    }
    if (resized) {
        resized = 0;
        terminal_refresh(&live->terminal);
    }
    if (!snapshot_asked || !live->sim->settings.snapshot_path) {
        return true;
    }
    snapshot_asked = 0;
    catch_up(live);
    return sim_snapshot(live->sim);
}

static void show(live_run *live, lcdb_ns now)
{
    if (live->interactive && terminal_is_ours()) {
        terminal_enter(&live->terminal);
    } else {
        terminal_leave(&live->terminal);
    }
    if (!live->terminal.entered) {
        cli_output_print_notes(&live->sim->output);
        fflush(stdout);
        return;
    }
    if (now - live->drawn_at < FRAME) {
        return;
    }
    live->drawn_at = now;
    const rig_verdict *notes = sim_notes(live->sim);
    const char *note = notes->note_count > 0 ? notes->notes[notes->note_count - 1].message : NULL;
    if (note != live->note) {
        live->note = note;
        live->noted_at = now;
    }
    char *picture = view_draw(&(sim_view){.sim = live->sim,
                                          .keyboard = &live->keyboard,
                                          .port = live->has_port ? port_name(live) : NULL,
                                          .note = now - live->noted_at < NOTE_SHOWN ? note : NULL,
                                          .waiting = live->sim->queue.count,
                                          .columns = live->terminal.columns,
                                          .rows = live->terminal.rows});
    if (picture) {
        terminal_show(&live->terminal, picture);
    }
}

/* A pseudo-terminal loses the short gaps that 19200 baud needs, so the bench puts them back. */
static void pace_fast_uart(const live_run *live)
{
    lcd_rig *rig = &live->sim->rig;
    if (rig_link_describe(rig->link)->has_baud && rig->built_in &&
        live->sim->settings.rig.rate == 0) {
        const lcdb_ns byte = rig_byte_time(&rig->uart);
        const lcdb_ns paced = LCD675_UART_FAST_BYTE_US * LCDB_US;
        rig->uart.gap_ns = rig->uart.baud > 9600 && paced > byte ? paced - byte : 0;
    }
}

static bool serve(live_run *live)
{
    const lcdb_ns start = real_time();
    live->heard_at = start;
    for (lcdb_ns before = start;
         !stop_asked && !live->keyboard.quit && before - start < live->sim->settings.duration;) {
        show(live, before);
        wait_for_input(live);
        pace_fast_uart(live);
        const lcdb_ns now = real_time();
        /* Bytes may have come at the very end of a stall: no long silence must follow them. */
        const lcdb_ns limit = read_port(live) > 0 ? IDLE_TICK : CATCH_UP_MAX;
        rig_queue_run_for(&live->sim->queue, now - before < limit ? now - before : limit);
        before = now;
        if (!obey_signals(live)) {
            return false;
        }
    }
    terminal_leave(&live->terminal);
    catch_up(live);
    return true;
}

bool sim_run_live(simulation *sim, bool interactive)
{
    live_run live = {.sim = sim, .interactive = interactive};
    if (interactive && !cli_output_hold_trace(&sim->output)) {
        return false;
    }
    catch_signals();
    rig_queue_run_until(&sim->queue, sim->rig.expected.ready);
    keyboard_init(&live.keyboard, sim);
    pace_fast_uart(&live);
    live.has_port = rig_takes_bytes(&sim->rig);
    const uint32_t baud = rig_link_describe(sim->rig.link)->has_baud ? sim->rig.expected.rate : 0;
    const bool opened = !live.has_port || sim_port_open(&live.port, sim->settings.link_path, baud);
    if (opened && live.has_port && !live.port.link && !terminal_is_ours()) {
        cli_note("the module's serial port is %s", port_name(&live));
    }
    const bool good = opened && serve(&live);
    terminal_leave(&live.terminal);
    if (live.has_port) {
        sim_port_close(&live.port);
    }
    return good;
}
