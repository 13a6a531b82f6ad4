#include "sim/notes.h"

#include <math.h>
#include <string.h>

#include "library.h"
#include "setup_text.h"

#define CLOCK_ERROR_MAX_PERCENT 3

static void note_other_size(const lcd_rig *rig, rig_verdict *verdict)
{
    const lcd675_settings stored = rig_stored_settings(rig);
    const lcdb_module_options *glass = &rig->module.options;
    if (rig->built_in && (stored.columns != glass->columns || stored.rows != glass->rows)) {
        rig_add_note(verdict, "other-size",
                     "the display is %ux%u, but the module starts as a %ux%u; "
                     "'lcd675 config' changes its settings",
                     glass->columns, glass->rows, stored.columns, stored.rows);
    }
}

static void note_other_board(const sim_settings *settings, rig_verdict *verdict)
{
    const rig_options *options = &settings->rig;
    rig_image known;
    if (options->image && rig_recognise(options->image, &known) && known.board != options->board) {
        rig_add_note(verdict, "other-board", "%s is the image %s, but the board is %s",
                     settings->firmware_name, known.name,
                     lcdb_board_describe(options->board)->name);
    }
}

static void note_late_faults(const sim_settings *settings, rig_verdict *verdict)
{
    lcdb_ns last = 0;
    for (size_t i = 0; i < settings->fault_count; i++) {
        last = lcdb_later(last, settings->faults[i].time);
    }
    for (size_t i = 0; i < settings->line_fault_count; i++) {
        last = lcdb_later(last, settings->line_faults[i].time);
    }
    if (last > settings->duration && !settings->is_live) {
        rig_add_note(verdict, "late-fault",
                     "the fault at %.6g s never strikes, because --for ends the run before it",
                     (double)last / (double)LCDB_S);
    }
}

/* The line is judged by its levels, which cannot show that the listener's own clock is off. */
static void note_clock_error(const sim_settings *settings, const lcd_rig *rig, rig_verdict *verdict)
{
    const double percent = fabs(settings->rig.pic.clock_error_percent);
    if (rig->built_in && rig->link == LCDB_LINK_UART && percent > CLOCK_ERROR_MAX_PERCENT &&
        !settings->rig.rate && strcmp(settings->firmware_name, "selftest") != 0) {
        rig_add_note(verdict, "clock-error",
                     "the module's clock is %.3g%% off, and beyond %d%% it may misread bytes; the "
                     "firmware selftest finds the right calibration word",
                     percent, CLOCK_ERROR_MAX_PERCENT);
    }
}

void sim_note_settings(const sim_settings *settings, const lcd_rig *rig, rig_verdict *verdict)
{
    note_other_size(rig, verdict);
    note_other_board(settings, verdict);
    note_late_faults(settings, verdict);
    note_clock_error(settings, rig, verdict);
}

/* What a PIC12F675 makes of another chip's program would only mislead. */
static void note_other_chip(const lcdb_chip *chip, rig_verdict *verdict)
{
    size_t kept = 0;
    for (size_t i = 0; i < verdict->note_count; i++) {
        if (strcmp(verdict->notes[i].name, "program") != 0) {
            verdict->notes[kept++] = verdict->notes[i];
        }
    }
    verdict->note_count = kept;
    rig_add_note(verdict, "other-chip",
                 "this is a program for another chip, such as the %s, and not for the module's "
                 "PIC12F675; use 'lcd675 run'",
                 chip->name);
}

void sim_note_programs(const sim_settings *settings, rig_verdict *verdict)
{
    const rig_sender *sender = &settings->sender;
    char clock[LCDB_NAME_SIZE];
    if (settings->other_chip) {
        note_other_chip(settings->other_chip, verdict);
    }
    if (sender->chip && sender->clock_is_assumed &&
        !lcdb_processor_status(sender->cpu).clock_is_own) {
        rig_add_note(verdict, "assumed-clock",
                     "the sender was run on the %s at %sHz; if yours differs, give --sender-chip "
                     "and --sender-clock",
                     sender->chip->name, rig_clock_text(sender->clock_hz, clock));
    }
}
