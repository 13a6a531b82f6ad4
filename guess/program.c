#include "guess/program.h"

#include <limits.h>
#include <string.h>

#include "guess/idle_rw.h"
#include "guess/size.h"

#define RETRIES 4

typedef struct {
    const lcdb_display *display;
    guess_size size;
    lcdb_ns last_character;
    bool rw_was_low;
    bool rw_has_risen;
} meter;

typedef struct {
    bool impatient;    /* it ends when the program has polled and then gone quiet */
    lcdb_ns polled_at; /* in an earlier trial, or 0. If it did, each poll is answered: */
    guess_result lead; /* by a display that is wired so, if one was found; else with "ready" */
} trial;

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
    (void)ports;
    meter *writes = user;
    const lcdb_levels levels = writes->display->levels;
    if (guess_size_follow(&writes->size, guess_size_pins(levels)) &&
        (levels.high & LCDB_HD44780_RS)) {
        writes->last_character = time;
    }
    writes->rw_has_risen |= writes->rw_was_low && (levels.high & LCDB_HD44780_RW);
    writes->rw_was_low |= !((levels.high | levels.floating) & LCDB_HD44780_RW);
}

static lcdb_ns end_of(const guess_program_options *options, const meter *writes)
{
    const lcdb_ns rested = lcdb_later(writes->last_character, options->last_input) + options->rest;
    return options->rest && writes->last_character ? lcdb_earlier(rested, options->limit)
                                                   : options->limit;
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
        for (lcdb_ns end = 0; end < end_of(options, &writes);) {
            end = lcdb_earlier(end_of(options, &writes), end + LCDB_S);
            lcdb_circuit_run(&memory->circuit, end);
        }
        lcdb_circuit_unprobe(&memory->circuit, &probe);
    }
    end_trial(cpu);
    return writes;
}

static const char *try_once(const guess_program_options *options, lcdb_processor *cpu,
                            guess_program_memory *memory, const trial *kind, guess_result *result)
{
    const char *refusal = begin_trial(options, cpu, &memory->circuit);
    if (refusal) {
        return refusal;
    }
    guess_wiring *guess = &memory->wiring;
    guess_wiring_init(guess, &options->told);
    guess->on_our_boards = lcdb_chip_fits_our_boards(options->chip);
    guess->wants_lead = kind->polled_at != 0;
    if (kind->lead.found) {
        lcdb_panel_init(
            &memory->panel, &memory->circuit,
            &(lcdb_panel_options){.wiring = kind->lead.wiring, .rc = lcdb_rc_defaults()});
    }
    guess_surroundings_init(&memory->surroundings, &memory->circuit, guess);
    memory->surroundings.pulls_down = kind->polled_at != 0;
    memory->surroundings.polled_at = kind->polled_at;
    guess_surroundings_run(&memory->surroundings, kind->impatient, options->limit);
    guess_wiring_finish(guess, result);
    end_trial(cpu);
    return NULL;
}

/* A careful driver gives up on a display that stays busy, or that does not give its address back.
 * So the little that it sends first is taken as a lead, and a display is wired that way. Returns
 * whether that gave a better result. */
static bool follow_leads(const guess_program_options *options, lcdb_processor *cpu,
                         guess_program_memory *memory, guess_result *result)
{
    trial again = {true, memory->surroundings.polled_at, {.score = INT_MIN}};
    bool has_improved = false;
    for (unsigned i = 0; i < RETRIES && !memory->wiring.is_sure; i++) {
        guess_result next;
        if (try_once(options, cpu, memory, &again, &next) || !next.found ||
            next.score <= again.lead.score) {
            break;
        }
        again.lead = next;
        if (next.is_proven && next.score > result->score) {
            *result = next;
            has_improved = true;
        }
    }
    return has_improved;
}

/* Sets `saw_all` if the last trial saw all that the program does with a display in place. */
static const char *find_wiring(const guess_program_options *options, lcdb_processor *cpu,
                               guess_program_memory *memory, guess_result *result, bool *saw_all)
{
    const guess_surroundings *around = &memory->surroundings;
    const guess_wiring *guess = &memory->wiring;
    const char *refusal = try_once(options, cpu, memory, &(trial){.impatient = true}, result);
    if (refusal) {
        return refusal;
    }
    if (!guess->is_sure && around->polled_at != 0) {
        const bool ended_early = memory->circuit.now < options->limit;
        const bool may_poll = options->told.wiring.adapter == LCDB_ADAPTER_NONE &&
                              (!result->found || result->wiring.at[LCDB_SIGNAL_RW] != LCDB_NO_PIN);
        if (may_poll && (follow_leads(options, cpu, memory, result) || !ended_early)) {
            return NULL;
        }
        refusal = ended_early ? try_once(options, cpu, memory, &(trial){0}, result) : NULL;
    }
    *saw_all =
        guess->activity.is_whole && memory->circuit.now >= options->limit && !around->has_answered;
    guess_wiring_assume(guess, options->chip->scl, options->chip->sda, result);
    return refusal;
}

const char *guess_program(const guess_program_options *options, lcdb_processor *cpu,
                          guess_program_memory *memory, guess_result *result)
{
    const guess_told *told = &options->told;
    bool saw_all = false;
    *result = (guess_result){.found = true, .wiring = told->wiring};
    const char *refusal =
        guess_told_is_whole(told) ? NULL : find_wiring(options, cpu, memory, result, &saw_all);
    if (refusal || !result->found) {
        return refusal;
    }
    lcdb_wiring *wiring = &result->wiring;
    const lcdb_pin idle_rw =
        guess_told_is_whole(told) ? LCDB_NO_PIN : guess_idle_rw(&memory->wiring, result);
    const bool needs_size = !told->size && !lcdb_wiring_is_double(wiring);
    wiring->at[LCDB_SIGNAL_RW] = idle_rw == LCDB_NO_PIN ? wiring->at[LCDB_SIGNAL_RW] : idle_rw;
    if (saw_all || (!needs_size && idle_rw == LCDB_NO_PIN)) {
        return NULL;
    }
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
