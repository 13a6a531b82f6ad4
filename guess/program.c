#include "guess/program.h"

#include <string.h>

#include "guess/size.h"

typedef struct {
    const lcdb_display *display;
    guess_size size;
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
    guess_size_follow(&writes->size, guess_size_pins(writes->display->levels));
}

/* With the display in place, since a program may read its address counter. */
static const char *measure_size(const guess_program_options *options, lcdb_processor *cpu,
                                guess_program_memory *memory, lcdb_wiring *wiring)
{
    const char *refusal = begin_trial(options, cpu, &memory->circuit);
    if (refusal) {
        return refusal;
    }
    const lcdb_panel_options panel = {.wiring = *wiring, .rc = lcdb_rc_defaults()};
    meter writes = {.display = &memory->panel.display,
                    .size.narrow = wiring->at[LCDB_SIGNAL_DB0] == LCDB_NO_PIN};
    lcdb_probe probe = {.user = &writes, .changed = follow_writes};
    if (lcdb_panel_init(&memory->panel, &memory->circuit, &panel)) {
        for (lcdb_signal signal = 0; signal <= LCDB_SIGNAL_E; signal++) {
            probe.only |= LCDB_NET_BIT(memory->panel.net[signal]);
        }
        lcdb_circuit_probe(&memory->circuit, &probe);
        lcdb_circuit_run(&memory->circuit, options->limit);
        guess_size_apply(&writes.size, wiring);
    }
    end_trial(cpu);
    return NULL;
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
    lcdb_wiring *wiring = &result->wiring;
    if (!result->found || told->size || saw_all) {
        return NULL;
    }
    const char *refusal = NULL;
    if (wiring->at[LCDB_SIGNAL_E2] == LCDB_NO_PIN) {
        refusal = measure_size(options, cpu, memory, wiring);
    } else {
        wiring->columns = 40;
        wiring->rows = 4;
    }
    result->rival.columns = wiring->columns;
    result->rival.rows = wiring->rows;
    return refusal;
}
