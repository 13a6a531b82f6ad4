#include "guess/program.h"

#include <limits.h>
#include <string.h>

#include "guess/idle_rw.h"
#include "guess/size.h"

#define RETRIES 4

typedef struct {
    const lcdb_display *display;
    guess_size size;
    bool rw_was_low;
    bool rw_has_risen;
} meter;

/* A later trial. Each poll is answered at once, or by a display if there is a lead. */
typedef struct {
    lcdb_ns polled_at;
    guess_result lead;
} retry;

static void ignore(void *user, const lcdb_violation *violation)
{
    (void)user;
    (void)violation;
}

static void drop(void *user, uint8_t byte)
{
    (void)user;
    (void)byte;
}

static const char *begin_trial(const guess_program_options *options, lcdb_processor *cpu,
                               lcdb_circuit *circuit)
{
    const lcdb_family *family = options->chip->family;
    lcdb_processor_options quiet = options->processor;
    quiet.reporter = (lcdb_reporter){ignore, NULL};
    quiet.serial.sent = drop;
    memset(cpu, 0, family->size);
    const char *refusal = family->open(cpu, options->chip, options->program, &quiet);
    if (!refusal) {
        lcdb_circuit_init(circuit, cpu);
    }
    if (!refusal && options->prepare) {
        options->prepare(options->user, circuit);
    }
    return refusal;
}

static void end_trial(lcdb_processor *cpu)
{
    if (cpu->chip->family->close) {
        cpu->chip->family->close(cpu);
    }
}

static void follow_writes(void *user, lcdb_ns time, unsigned ports)
{
    (void)time;
    (void)ports;
    meter *writes = user;
    const lcdb_levels levels = writes->display->levels;
    guess_size_follow(&writes->size, guess_size_pins(levels));
    writes->rw_has_risen |= writes->rw_was_low && (levels.high & LCDB_HD44780_RW);
    writes->rw_was_low |= !((levels.high | levels.floating) & LCDB_HD44780_RW);
}

/* Runs the program with the display in place, since it may read the address counter. */
static meter measure(const guess_program_options *options, lcdb_processor *cpu,
                     guess_program_memory *memory, const lcdb_wiring *wiring, const char **refusal)
{
    const lcdb_panel_options panel = {.wiring = *wiring, .rc = lcdb_rc_defaults()};
    meter writes = {.display = &memory->panel.display,
                    .size.narrow = wiring->at[LCDB_SIGNAL_DB0] == LCDB_NO_PIN};
    lcdb_probe probe = {.user = &writes, .changed = follow_writes};
    *refusal = begin_trial(options, cpu, &memory->circuit);
    if (*refusal) {
        return writes;
    }
    if (lcdb_panel_init(&memory->panel, &memory->circuit, &panel)) {
        for (lcdb_signal signal = 0; signal <= LCDB_SIGNAL_E; signal++) {
            probe.only |= LCDB_NET_BIT(memory->panel.net[signal]);
        }
        lcdb_circuit_probe(&memory->circuit, &probe);
        lcdb_circuit_run(&memory->circuit, options->limit);
        lcdb_circuit_unprobe(&memory->circuit, &probe);
    }
    end_trial(cpu);
    return writes;
}

/* `again` is NULL in the first trial. */
static const char *try_once(const guess_program_options *options, lcdb_processor *cpu,
                            guess_program_memory *memory, const retry *again, guess_result *result)
{
    const char *refusal = begin_trial(options, cpu, &memory->circuit);
    if (refusal) {
        return refusal;
    }
    guess_wiring *guess = &memory->wiring;
    guess_wiring_init(guess, &options->told);
    guess->on_our_boards = strcmp(options->chip->port[0].prefix, "GP") == 0;
    guess->wants_lead = again != NULL;
    if (again && again->lead.found) {
        lcdb_panel_init(
            &memory->panel, &memory->circuit,
            &(lcdb_panel_options){.wiring = again->lead.wiring, .rc = lcdb_rc_defaults()});
    }
    guess_surroundings_init(&memory->surroundings, &memory->circuit, guess);
    memory->surroundings.pulls_down = again != NULL;
    guess_surroundings_run(&memory->surroundings, again ? again->polled_at : options->limit,
                           options->limit);
    guess_wiring_finish(guess, result);
    end_trial(cpu);
    return NULL;
}

/* A careful driver gives up on a display that stays busy, or that does not give its address back.
 * So the little that it sends first is taken as a lead, and a display is wired that way. */
static void follow_leads(const guess_program_options *options, lcdb_processor *cpu,
                         guess_program_memory *memory, guess_result *result)
{
    retry again = {.polled_at = memory->surroundings.polled_at, .lead.score = INT_MIN};
    for (unsigned i = 0; i < RETRIES && !memory->wiring.is_sure; i++) {
        guess_result next;
        if (try_once(options, cpu, memory, &again, &next) || !next.found ||
            next.score <= again.lead.score) {
            return;
        }
        again.lead = next;
        if (next.is_proven && next.score > result->score) {
            *result = next;
        }
    }
}

const char *guess_program(const guess_program_options *options, lcdb_processor *cpu,
                          guess_program_memory *memory, guess_result *result)
{
    const guess_told *told = &options->told;
    bool saw_all = false; /* that the program does with a display in place */
    *result = (guess_result){.found = true, .wiring = told->wiring};
    if (!guess_told_is_whole(told)) {
        const char *refusal = try_once(options, cpu, memory, NULL, result);
        if (refusal) {
            return refusal;
        }
        const guess_surroundings *around = &memory->surroundings;
        saw_all = memory->wiring.activity.is_whole && memory->circuit.now >= options->limit &&
                  !around->has_answered && around->polled_at == 0;
        guess_wiring_assume(&memory->wiring, options->chip->scl, options->chip->sda, result);
        if (around->polled_at != 0 && result->wiring.adapter == LCDB_ADAPTER_NONE) {
            follow_leads(options, cpu, memory, result);
        }
    }
    if (!result->found) {
        return NULL;
    }
    lcdb_wiring *wiring = &result->wiring;
    const lcdb_pin idle_rw =
        guess_told_is_whole(told) ? LCDB_NO_PIN : guess_idle_rw(&memory->wiring, result);
    const bool needs_size = !told->size && !lcdb_wiring_is_double(wiring);
    wiring->at[LCDB_SIGNAL_RW] = idle_rw == LCDB_NO_PIN ? wiring->at[LCDB_SIGNAL_RW] : idle_rw;
    if (saw_all || (!needs_size && idle_rw == LCDB_NO_PIN)) {
        return NULL;
    }
    const char *refusal = NULL;
    meter writes = measure(options, cpu, memory, wiring, &refusal);
    if (idle_rw != LCDB_NO_PIN && writes.rw_has_risen) { /* that pin has another job */
        wiring->at[LCDB_SIGNAL_RW] = LCDB_NO_PIN;
        writes = measure(options, cpu, memory, wiring, &refusal);
    }
    if (needs_size) {
        guess_size_apply(&writes.size, wiring);
        result->rival.columns = wiring->columns;
        result->rival.rows = wiring->rows;
    }
    return refusal;
}
