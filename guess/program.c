#include "guess/program.h"

#include <string.h>

#include "guess/idle_rw.h"
#include "guess/size.h"

typedef struct {
    const lcdb_display *display;
    guess_size size;
    bool rw_was_low;
    bool rw_has_risen;
} meter;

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

/* True if it saw all that the program does with a display in place. */
static bool find_wiring(const guess_program_options *options, guess_program_memory *memory,
                        guess_result *result)
{
    guess_wiring *guess = &memory->wiring;
    guess_wiring_init(guess, &options->told);
    guess->on_our_boards = strcmp(options->chip->port[0].prefix, "GP") == 0;
    guess_surroundings_init(&memory->surroundings, &memory->circuit, guess);
    guess_surroundings_run(&memory->surroundings, options->limit);
    guess_wiring_finish(guess, result);
    return guess->activity.is_whole && memory->circuit.now >= options->limit &&
           !memory->surroundings.has_answered;
}

const char *guess_program(const guess_program_options *options, lcdb_processor *cpu,
                          guess_program_memory *memory, guess_result *result)
{
    const guess_told *told = &options->told;
    bool saw_all = false;
    *result = (guess_result){.found = true, .wiring = told->wiring};
    if (!guess_told_is_whole(told)) {
        const char *refusal = begin_trial(options, cpu, &memory->circuit);
        if (refusal) {
            return refusal;
        }
        saw_all = find_wiring(options, memory, result);
        end_trial(cpu);
        guess_wiring_assume(&memory->wiring, options->chip->scl, options->chip->sda, result);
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
