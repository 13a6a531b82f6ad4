#include "plan.h"

#include <stdlib.h>
#include <string.h>

#include "boards.h"
#include "chips.h"
#include "guess/chip.h"
#include "guess/program.h"
#include "processor.h"
#include "quantity.h"
#include "session.h"
#include "wiring_text.h"

static const char *either(const char *told, const char *of_board)
{
    return told ? told : of_board;
}

static bool choose_board(const char *name, rig_board *board, char message[RIG_MESSAGE_SIZE])
{
    const rig_board *found = name ? rig_board_find(name) : NULL;
    *board = found ? *found : (rig_board){0};
    return found || !name ||
           rig_refuse(message,
                      "--board must be ufpb, lplex, bare, pic-kit, edsim51 or uno, not '%.60s'",
                      name);
}

static bool choose_clock(rig_plan *plan, const rig_board *board, uint32_t stated_hz,
                         char message[RIG_MESSAGE_SIZE])
{
    const char *clock = either(plan->request.clock, board->clock);
    const char *delay = either(plan->request.reset_delay, board->reset_delay);
    plan->clock_hz = stated_hz ? stated_hz : guess_usual_hz(plan->request.program, plan->chip);
    if (!rig_read_clock("--clock", clock, &plan->clock_hz, message)) {
        return false;
    }
    plan->clock_is_assumed = !clock && !stated_hz;
    plan->guessed |= clock ? 0 : RIG_GUESSED_CLOCK;
    plan->reset_delay_ns = plan->chip->reset_delay_ns;
    return !delay || rig_read_time(delay, &plan->reset_delay_ns) ||
           rig_refuse(message, "--reset-delay must be a time, such as 0 or 65ms, not '%.60s'",
                      delay);
}

static bool read_stimuli(rig_plan *plan, const rig_board *board, char message[RIG_MESSAGE_SIZE])
{
    const lcdb_board_info *own = rig_board_circuit(board);
    for (size_t i = 0; own && i < own->connection_count; i++) {
        if (own->connections[i].via == LCDB_VIA_RESISTOR) {
            rig_schedule_add(&plan->schedule,
                             (rig_stimulus){.kind = RIG_SET_PULL_UP,
                                            .pin = LCDB_PIN(0, own->connections[i].to)});
        }
    }
    for (size_t i = 0; i < plan->request.set_count; i++) {
        if (!rig_schedule_read(&plan->schedule, plan->chip, plan->request.sets[i], 0, message)) {
            return false;
        }
    }
    return plan->request.input_length == 0 || plan->chip->rx != LCDB_NO_PIN ||
           rig_refuse(message, "--input needs a serial port, and the %s has none",
                      plan->chip->name);
}

/* A board's wiring gives way as a whole to an adapter, and pin by pin to --pins. */
static bool read_told(const rig_plan *plan, const rig_board *board, guess_told *told,
                      char message[RIG_MESSAGE_SIZE])
{
    const rig_request *request = &plan->request;
    const lcdb_board_info *own = rig_board_circuit(board);
    *told = (guess_told){.wiring = lcdb_wiring_empty()};
    if (own && !request->via) {
        if (!lcdb_chip_fits_our_boards(plan->chip)) {
            return rig_refuse(message, "the board %s takes a PIC12F629 or 675, not the %s",
                              board->name, plan->chip->name);
        }
        told->adapter = lcdb_wiring_of_board(own, &told->wiring);
    }
    return rig_read_pins(request->via ? NULL : board->pins, plan->chip, told, message) &&
           rig_read_pins(request->pins, plan->chip, told, message) &&
           rig_read_via(request->via, told, message) &&
           rig_read_display_size(either(request->size, board->size), told, message) &&
           rig_complete_wiring(plan->chip, told, message);
}

static bool choose_wiring(rig_plan *plan, const rig_board *board, char message[RIG_MESSAGE_SIZE])
{
    const rig_request *request = &plan->request;
    const bool speaks_of_display = request->pins || request->via || request->size;
    if (board->is_bare) {
        return !speaks_of_display ||
               rig_refuse(message, "the board bare has no display, so it takes no --pins, --via "
                                   "or --size");
    }
    guess_told told;
    if (!read_told(plan, board, &told, message)) {
        return false;
    }
    const bool is_whole = guess_told_is_whole(&told);
    plan->found = (guess_result){.found = true, .wiring = told.wiring};
    if (!(is_whole && told.size) && !rig_guess_wiring(plan, &told, &plan->found, message)) {
        return false;
    }
    plan->has_display = plan->found.found;
    plan->guessed |= is_whole ? 0 : RIG_GUESSED_PINS;
    if (plan->has_display) {
        plan->guessed |= told.size ? 0 : RIG_GUESSED_SIZE;
        plan->guessed |= told.adapter || !plan->found.wiring.adapter ? 0 : RIG_GUESSED_VIA;
        return true;
    }
    return !(request->pins || request->via) ||
           rig_refuse(message,
                      "the program's pins do not show where the display's %s is; add it to --pins",
                      lcdb_signal_name(lcdb_wiring_missing(&told.wiring)));
}

bool rig_make_plan(rig_plan *plan, const rig_request *request, char message[RIG_MESSAGE_SIZE])
{
    memset(plan, 0, sizeof *plan);
    plan->request = *request;
    rig_board board;
    rig_chip_choice choice;
    if (!choose_board(request->board, &board, message) ||
        !rig_choose_chip(request, &board, &choice, message)) {
        return false;
    }
    plan->board = board.name;
    plan->chip = choice.chip;
    plan->guessed = choice.is_guessed ? RIG_GUESSED_CHIP : 0;
    return choose_clock(plan, &board, choice.clock_hz, message) &&
           read_stimuli(plan, &board, message) && choose_wiring(plan, &board, message);
}

/* What a trial needs beside its circuit. */
typedef struct {
    rig_session session;
    guess_program_memory memory;
} trial;

static void prepare(void *user, lcdb_circuit *circuit)
{
    rig_session *session = user;
    session->input_taken = 0;
    rig_stimuli_add(&session->stimuli, circuit, &session->plan.schedule);
}

bool rig_guess_wiring(const rig_plan *plan, const guess_told *told, guess_result *result,
                      char message[RIG_MESSAGE_SIZE])
{
    trial *room = calloc(1, sizeof *room);
    lcdb_processor *cpu = calloc(1, plan->chip->family->size);
    bool good = room && cpu;
    if (good) {
        const lcdb_ns duration = plan->request.duration;
        room->session.plan = *plan;
        const guess_program_options options = {
            .chip = plan->chip,
            .program = plan->request.program,
            .processor = rig_session_options(&room->session),
            .told = *told,
            .limit = duration ? duration : rig_schedule_end(&plan->schedule) + RIG_BARE_LIMIT_NS,
            .rest = duration ? 0 : RIG_SETTLED_NS,
            .last_input = rig_schedule_end(&plan->schedule),
            .prepare = prepare,
            .user = &room->session};
        const char *refusal = guess_program(&options, cpu, &room->memory, result);
        good = !refusal || rig_refuse_chip(message, plan->chip, refusal);
    } else {
        rig_refuse(message, "out of memory");
    }
    free(cpu);
    free(room);
    return good;
}
