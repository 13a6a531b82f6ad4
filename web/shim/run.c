/* A user's program, run as `lcd675 run` runs it, and then on, or step by step. */
#include "trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards.h"
#include "breakpoints.h"
#include "guess/chip.h"
#include "inspect.h"
#include "listing/listing.h"
#include "mcs51/mcs51.h"
#include "pic/processor.h"
#include "quantity.h"
#include "sender.h"
#include "session.h"

static const lcdb_family *const families[] = {&lcdb_pic_family, &lcdb_mcs51_family, NULL};

lcdb_program web_program;

static listing *lines;
static listing_result listing_fault; /* of the last that was not used */
static char listing_name[RIG_NAME_MAX];

static char message[RIG_MESSAGE_SIZE];
static rig_plan plan;
static rig_session session;
static panel_tap tap;
static rig_breakpoints breakpoints;
static bool is_spent; /* by rig_session_finish() */

/* The step that is under way, and where it began. */
static struct {
    rig_step kind;
    bool by_line;
    lcdb_cpu_status from;
} step;

const char *web_chip_name(unsigned index)
{
    for (const lcdb_family *const *family = families; *family; family++) {
        const lcdb_chip *chip = NULL;
        for (size_t i = 0; (chip = (*family)->chip_at(i)); i++) {
            if (index-- == 0) {
                return chip->name;
            }
        }
    }
    return NULL;
}

static bool can_run(const rig_board *board)
{
    const lcdb_family *const *family = families;
    while (board->family && *family && strcmp((*family)->name, board->family) != 0) {
        family++;
    }
    return *family != NULL;
}

const char *web_run_board_name(unsigned index)
{
    const rig_board *board = NULL;
    for (size_t i = 0; (board = rig_board_at(i)); i++) {
        if (can_run(board) && index-- == 0) {
            return board->name;
        }
    }
    return NULL;
}

const char *web_listing_extension(unsigned index)
{
    return listing_extensions[index];
}

size_t web_program_limit(void)
{
    return RIG_PROGRAM_MAX_BYTES;
}

const char *web_take_program(size_t length)
{
    const char *name = web_input();
    const char *bytes = web_next_text(name);
    if (!rig_read_any_program(name, bytes, length, &web_program, message)) {
        return message;
    }
    if (lcdb_is_elf(bytes, length)) {
        listing_free(lines);
        listing_read(name, bytes, length, &web_program, &lines);
    }
    return NULL;
}

bool web_program_is_for_avr(void)
{
    return strcmp(guess_family(&web_program), "avr") == 0;
}

bool web_program_is_for_other_chip(void)
{
    const rig_request request = {.program = &web_program, .families = families};
    const bool has_reset_vector = lcdb_program_gives(&web_program, 0);
    return has_reset_vector && (web_program_is_for_avr() || rig_other_chip(&request));
}

bool web_take_listing(size_t length)
{
    const char *name = web_input();
    if (lines) {
        return false;
    }
    const listing_result result =
        listing_read(name, web_next_text(name), length, &web_program, &lines);
    if (listing_fault != LISTING_MISMATCH) {
        listing_fault = result;
        snprintf(listing_name, sizeof listing_name, "%s", name);
    }
    return lines != NULL;
}

static bool open_session(void)
{
    memset(&web_watch, 0, sizeof web_watch);
    tap_watch(&tap, &web_tape, &web_watch);
    if (!rig_session_open(&session, &plan, &web_watch, message)) {
        return false;
    }
    tap_panel(&tap);
    rig_breakpoints_init(&breakpoints, &session.circuit);
    return true;
}

const char *web_start_program(void)
{
    static const char *sets[RIG_STIMULI_MAX + 1]; /* the plan refuses so many */
    const char *input = web_option("input", 0);
    const char *duration = web_option("for", 0);
    rig_request request = {.program = &web_program,
                           .listing = lines,
                           .families = families,
                           .chip = web_option("chip", 0),
                           .clock = web_option("clock", 0),
                           .board = web_option("board", 0),
                           .pins = web_option("pins", 0),
                           .via = web_option("via", 0),
                           .size = web_option("size", 0),
                           .reset_delay = web_option("reset-delay", 0),
                           .sets = sets,
                           .input = (const uint8_t *)input,
                           .input_length = input ? strlen(input) : 0,
                           .display.clock = LCDB_CLOCK_TYPICAL};
    while (request.set_count <= RIG_STIMULI_MAX &&
           (sets[request.set_count] = web_option("set", request.set_count))) {
        request.set_count++;
    }
    if (duration && (!rig_read_time(duration, &request.duration) || request.duration == 0)) {
        rig_refuse(message, "--for needs a time such as 2 or 500ms, not '%.100s'", duration);
        return message;
    }
    return rig_make_plan(&plan, &request, message) && open_session() ? NULL
                                                                     : web_refuse_file(message);
}

/* The same plan gives the same run. */
static void start_again(void)
{
    plan.schedule = session.plan.schedule;
    rig_session_close(&session);
    if (!open_session()) {
        abort();
    }
    web_verdict.cpu = session.cpu;
}

/* Replaces a spent session by one at the same moment. */
static void revive(void)
{
    if (is_spent) {
        is_spent = false;
        start_again();
        lcdb_circuit_run(&session.circuit, web_verdict.time);
    }
}

/* Runs again, to find the jump that left a return without its call. */
static void trace_underflow(void)
{
    static rig_trail trail;
    size_t index = 0;
    rig_moment moment;
    if (rig_find_underflow(&web_watch, &index, &moment)) {
        start_again();
        rig_trail_attach(&trail, &web_watch, moment);
        rig_session_run(&session, LCDB_NEVER);
        web_verdict.where[index].before = trail.jump;
    }
}

static size_t row_of(uint32_t address)
{
    listing_place place;
    return listing_locate(lines, address, &place, 1) > 0 ? place.row : LISTING_NO_ROW;
}

/* A run that ended by its time stops once more before the same instruction. A line that comes back
 * to where the step began is a loop, and may never be left. */
static bool step_goes_on(void)
{
    const lcdb_cpu_status now = lcdb_processor_status(session.cpu);
    if (step.kind == RIG_STEP_NONE || now.cycles == step.from.cycles) {
        return step.kind != RIG_STEP_NONE;
    }
    return step.by_line && now.pc != step.from.pc && row_of(now.pc) != LISTING_NO_ROW &&
           row_of(now.pc) == row_of(step.from.pc);
}

void web_step(unsigned kind, bool by_line)
{
    revive();
    step.kind = (rig_step)kind;
    step.by_line = by_line;
    step.from = lcdb_processor_status(session.cpu);
    rig_breakpoints_step(&breakpoints, step.kind);
}

web_progress web_advance_program(double duration, bool past_end)
{
    const lcdb_ns until = session.circuit.now + (lcdb_ns)duration;
    if (!past_end) {
        const rig_progress progress = rig_session_run(&session, until);
        return progress == RIG_GOING      ? WEB_GOING
               : progress == RIG_FINISHED ? WEB_FINISHED
                                          : WEB_STOPPED;
    }
    while (lcdb_circuit_run(&session.circuit, until) == LCDB_STOP_BREAKPOINT) {
        if (!step_goes_on()) {
            return WEB_STOPPED;
        }
        rig_breakpoints_step(&breakpoints, step.kind);
    }
    return WEB_GOING;
}

double web_program_time(void)
{
    return (double)session.circuit.now;
}

void web_conclude_program(bool finished)
{
    rig_watch_conclude(&web_watch, &web_verdict);
    if (!lines && listing_fault != LISTING_READ) {
        rig_add_note(&web_verdict, "listing", listing_problem(listing_fault), listing_name);
    }
    if (finished) {
        trace_underflow();
        rig_session_finish(&session, &web_verdict);
        is_spent = true;
    }
}

const char *web_set_pin(void)
{
    revive();
    return rig_session_set(&session, web_input(), message) ? NULL : message;
}

void web_clear_breakpoints(void)
{
    revive();
    rig_breakpoints_clear(&breakpoints);
}

bool web_set_breakpoint(uint32_t address)
{
    return rig_breakpoints_set(&breakpoints, address, true);
}
