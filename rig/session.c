#include "session.h"

#include <string.h>

#include "processor.h"

/* The end is looked for at multiples of these, so that it does not depend on the caller's slices.
 */
#define LOOK_NS (10 * LCDB_MS)
/* How long a run goes on, so as not to end in the middle of a redraw. */
#define ENDING_NS LCDB_S

static int receive(void *user)
{
    rig_session *session = user;
    const rig_request *request = &session->plan.request;
    if (session->input_taken == request->input_length) {
        return -1;
    }
    session->last_input = session->circuit.now;
    return request->input[session->input_taken++];
}

static void sent(void *user, uint8_t byte)
{
    rig_watch *watch = ((rig_session *)user)->watch;
    if (!watch->stopped && watch->verdict.serial_count++ < RIG_SERIAL_KEPT) {
        watch->verdict.serial[watch->verdict.serial_count - 1] = byte;
    }
}

lcdb_processor_options rig_session_options(rig_session *session)
{
    const rig_plan *plan = &session->plan;
    return (lcdb_processor_options){.clock_hz = plan->clock_hz,
                                    .reset_delay_ns = plan->reset_delay_ns,
                                    .seed = plan->request.seed,
                                    .serial = {receive, sent, session}};
}

static bool add_panel(rig_session *session)
{
    const rig_request *request = &session->plan.request;
    lcdb_panel_options options = {.wiring = session->plan.found.wiring,
                                  .display = request->display,
                                  .rc = request->rc.ohms > 0 ? request->rc : lcdb_rc_defaults(),
                                  .seed = request->seed};
    options.display.reporter = rig_watch_reporter(session->watch);
    options.display.tracer = rig_watch_tracer(session->watch);
    return lcdb_panel_init(&session->panel, &session->circuit, &options);
}

bool rig_session_open(rig_session *session, const rig_plan *plan, rig_watch *watch,
                      char message[RIG_MESSAGE_SIZE])
{
    memset(session, 0, sizeof *session);
    session->plan = *plan;
    session->watch = watch;
    lcdb_processor_options options = rig_session_options(session);
    options.reporter = rig_watch_reporter(watch);
    session->cpu = rig_open_processor(plan->chip, plan->request.program, &options, message);
    if (!session->cpu) {
        return false;
    }
    lcdb_circuit_init(&session->circuit, session->cpu);
    rig_stimuli_add(&session->stimuli, &session->circuit, &session->plan.schedule);
    if (plan->has_display && !add_panel(session)) {
        return rig_refuse(message, "the display cannot be wired so");
    }
    rig_watch_attach(watch, &session->circuit, plan->has_display ? &session->panel : NULL);
    watch->verdict.listing = plan->request.listing;
    watch->verdict.setup.board = plan->board;
    watch->verdict.setup.guessed = plan->guessed;
    return true;
}

void rig_session_close(rig_session *session)
{
    rig_close_processor(session->cpu);
    session->cpu = NULL;
}

static bool has_finished(rig_session *session)
{
    const lcdb_ns now = session->circuit.now;
    const lcdb_ns start =
        lcdb_later(rig_schedule_end(&session->plan.schedule), session->last_input);
    if (!session->plan.has_display) {
        return now >= start + RIG_BARE_LIMIT_NS;
    }
    rig_screens *screens = &session->watch->screens;
    rig_screens_look(screens, now);
    const bool has_settled =
        screens->last_news > 0 && now >= lcdb_later(start, screens->last_news) + RIG_SETTLED_NS;
    if (!screens->wants_last && (has_settled || now >= start + RIG_LIMIT_NS)) {
        screens->wants_last = true;
        session->ending_since = now;
    }
    return screens->wants_last && (screens->has_last || now >= screens->last_write + RIG_REST_NS ||
                                   now >= session->ending_since + ENDING_NS);
}

rig_progress rig_session_run(rig_session *session, lcdb_ns until)
{
    lcdb_circuit *circuit = &session->circuit;
    const lcdb_ns duration = session->plan.request.duration;
    for (;;) {
        if (duration ? circuit->now >= duration
                     : circuit->now % LOOK_NS == 0 && has_finished(session)) {
            return RIG_FINISHED;
        }
        if (circuit->now >= until) {
            return RIG_GOING;
        }
        const lcdb_ns look = duration ? duration : (circuit->now / LOOK_NS + 1) * LOOK_NS;
        if (lcdb_circuit_run(circuit, lcdb_earlier(look, until)) == LCDB_STOP_BREAKPOINT) {
            return RIG_AT_BREAKPOINT;
        }
    }
}

bool rig_session_set(rig_session *session, const char *text, char message[RIG_MESSAGE_SIZE])
{
    if (strchr(text, '@')) {
        return rig_refuse(message, "a pin is set now, so it takes no time");
    }
    if (!rig_schedule_read(&session->plan.schedule, session->plan.chip, text, session->circuit.now,
                           message)) {
        return false;
    }
    rig_stimuli_refresh(&session->stimuli);
    lcdb_circuit_settle(&session->circuit);
    return true;
}
