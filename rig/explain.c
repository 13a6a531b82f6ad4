/* The notes on a run's set-up. Each claim about another set-up is first tried in a run. */
#include "session.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "end.h"
#include "setup_text.h"

/* A trial covers the start, and at most this much after the first write. */
#define TRIAL_NS     (2 * LCDB_S)
#define CLOCK_TRIALS 5
#define STRETCH_MAX  100
/* Longer than any display's wait after power-up. */
#define POWERED_NS     (50 * LCDB_MS)
#define SETTLING_NS    (200 * LCDB_MS)
#define WIRING_GUESSES (RIG_GUESSED_VIA | RIG_GUESSED_PINS)

typedef struct {
    rig_plan plan;
    rig_session session;
    rig_watch watch;
} trial;

/* Runs the trial's plan for so long. Its watch then holds the result. */
static bool try_plan(trial *room, const rig_verdict *verdict, lcdb_ns duration)
{
    char message[RIG_MESSAGE_SIZE];
    memset(&room->watch, 0, sizeof room->watch);
    room->watch.verdict.log.allowed = verdict->log.allowed;
    room->watch.verdict.log.allow_warnings = verdict->log.allow_warnings;
    room->plan.request.duration = duration;
    const bool good = rig_session_open(&room->session, &room->plan, &room->watch, message);
    if (good) {
        rig_session_run(&room->session, duration);
    }
    rig_session_close(&room->session);
    return good;
}

/* Two digits, rounded down. */
static uint32_t round_clock(double hertz)
{
    const double step = pow(10, floor(log10(hertz)) - 1);
    return (uint32_t)(floor(hertz / step) * step);
}

/* A write that was lost can hide a shorter wait, so one division may not be enough. 0 if no slower
 * clock mends the timings. */
static uint32_t find_safe_clock(const rig_session *session, const rig_verdict *verdict, trial *room)
{
    const rig_watch *watch = session->watch;
    const lcdb_ns last = verdict->log.first[verdict->log.kept - 1].time;
    const lcdb_ns span = lcdb_earlier(last, watch->first_write + TRIAL_NS) + SETTLING_NS;
    double stretch = watch->stretch;
    room->plan = session->plan;
    for (unsigned i = 0; i < CLOCK_TRIALS; i++) {
        const double hertz = room->plan.clock_hz / stretch;
        if (hertz * STRETCH_MAX < session->plan.clock_hz) {
            return 0;
        }
        room->plan.clock_hz = round_clock(hertz);
        const double slowing = (double)session->plan.clock_hz / room->plan.clock_hz;
        if (!try_plan(room, verdict, (lcdb_ns)((double)span * slowing))) {
            return 0;
        }
        stretch = room->watch.stretch;
        if (stretch == 0) {
            return room->watch.first_write ? room->plan.clock_hz : 0;
        }
    }
    return 0;
}

static void explain_clock(const rig_session *session, rig_verdict *verdict, trial *room)
{
    const rig_plan *plan = &session->plan;
    const lcdb_cpu_status status = lcdb_processor_status(session->cpu);
    char used[LCDB_NAME_SIZE];
    char safe[LCDB_NAME_SIZE];
    rig_clock_text(status.clock_hz, used);
    if (status.clock_is_own) {
        verdict->setup.guessed &= ~(unsigned)RIG_GUESSED_CLOCK;
        if (plan->request.clock && fabs(1 - (double)status.clock_hz / plan->clock_hz) > 0.1) {
            rig_add_note(verdict, "own-clock",
                         "--clock has no effect, because the configuration chooses the chip's "
                         "internal oscillator, which runs at %sHz",
                         used);
        }
        return;
    }
    if (!plan->clock_is_assumed) {
        return;
    }
    rig_clock_text(plan->clock_hz, used);
    const uint32_t limit =
        session->watch->stretch > 0 ? find_safe_clock(session, verdict, room) : 0;
    if (limit) {
        rig_add_note(verdict, "assumed-clock",
                     "no file tells the clock, so %sHz was assumed; the times that depend on it "
                     "would hold up to %sHz; give your board's clock with --clock",
                     used, rig_clock_text(limit, safe));
    } else {
        rig_add_note(verdict, "assumed-clock",
                     "no file tells the clock, so %sHz was assumed; give your board's clock with "
                     "--clock",
                     used);
    }
}

static void explain_reset_delay(const rig_session *session, rig_verdict *verdict, trial *room)
{
    const lcdb_ns delay = session->plan.reset_delay_ns;
    const lcdb_ns first = session->watch->first_write;
    if (delay == 0 || first < delay || first - delay > POWERED_NS ||
        verdict->log.count[LCDB_RULE_POWER_UP] > 0) {
        return;
    }
    room->plan = session->plan;
    room->plan.reset_delay_ns = 0;
    if (try_plan(room, verdict, lcdb_earlier(verdict->time - delay, first + SETTLING_NS)) &&
        room->watch.verdict.log.count[LCDB_RULE_POWER_UP] > 0) {
        rig_add_note(verdict, "reset-delay",
                     "the program writes to the display so early that it needs the %.4g ms for "
                     "which the board holds it in reset; to work on any board, wait 40 ms first",
                     (double)delay / (double)LCDB_MS);
    }
}

static const char *wiring_options(const rig_verdict *verdict, const lcdb_wiring *wiring,
                                  char text[RIG_OPTIONS_SIZE])
{
    rig_setup setup = verdict->setup;
    setup.wiring = *wiring;
    rig_name_pins(&setup);
    return rig_options_text(&setup, WIRING_GUESSES, text);
}

/* A wiring that was told shows nothing at all, and the one that the pins suggest shows something.
 */
static void explain_other_wiring(const rig_session *session, rig_verdict *verdict, trial *room)
{
    const guess_told nothing = {.wiring = lcdb_wiring_empty()};
    char message[RIG_MESSAGE_SIZE];
    char text[RIG_OPTIONS_SIZE];
    room->plan = session->plan;
    if (rig_guess_wiring(&session->plan, &nothing, &room->plan.found, message) &&
        room->plan.found.found && try_plan(room, verdict, verdict->time)) {
        rig_screens_end(&room->watch.screens, verdict->time, &room->watch.verdict);
        if (room->watch.verdict.screen_count > 0) {
            rig_add_note(verdict, "other-wiring",
                         "nothing is shown with this wiring, but the program shows text with %s",
                         wiring_options(verdict, &room->plan.found.wiring, text));
        }
    }
}

static void explain_wiring(const rig_session *session, rig_verdict *verdict, trial *room)
{
    const rig_plan *plan = &session->plan;
    const bool is_guessed = plan->guessed & RIG_GUESSED_PINS;
    char text[RIG_OPTIONS_SIZE];
    if (is_guessed && !plan->has_display) {
        rig_add_note(verdict, "no-display",
                     "no display was found on the program's pins in its first %.3g s; if it has "
                     "one, give a longer --for, or its wiring with --pins",
                     (double)verdict->time / (double)LCDB_S);
    } else if (is_guessed && plan->found.tied) {
        rig_add_note(verdict, "tie",
                     "two wirings fit the program equally well, and the other is %s",
                     wiring_options(verdict, &plan->found.rival, text));
    } else if (!is_guessed && plan->has_display && verdict->screen_count == 0) {
        explain_other_wiring(session, verdict, room);
    }
}

void rig_session_finish(rig_session *session, rig_verdict *verdict)
{
    const rig_screens *screens = &session->watch->screens;
    trial *room = malloc(sizeof *room);
    if (room) {
        explain_wiring(session, verdict, room);
        explain_clock(session, verdict, room);
        explain_reset_delay(session, verdict, room);
    }
    free(room);
    if (screens->wants_last && screens->last_news + RIG_SETTLED_NS > session->ending_since &&
        screens->last_news > 0) {
        rig_add_note(verdict, "still-changing",
                     "the screen was still changing when the run ended, after %.1f s; --for "
                     "chooses the moment, and --screens prints the screens on the way",
                     (double)verdict->time / (double)LCDB_S);
    }
    if (verdict->end.doing == RIG_END_UNKNOWN) {
        rig_find_end(session, &verdict->end);
    }
}
