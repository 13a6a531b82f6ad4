#include "watch.h"

#include <stdio.h>
#include <string.h>

#include "place.h"
#include "setup_text.h"

static const rig_write *write_at(const rig_watch *watch, uint64_t number)
{
    return &watch->writes[number % RIG_WRITES_KEPT];
}

/* Returns the processor's cycles at that place. */
static uint64_t locate(const rig_watch *watch, const lcdb_violation *violation, rig_where *where)
{
    uint64_t cycles = lcdb_processor_status(watch->verdict.cpu).cycles;
    const uint64_t oldest = watch->write_count - lcdb_earlier(watch->write_count, RIG_WRITES_KEPT);
    uint64_t number = watch->write_count;
    while (number > oldest && write_at(watch, number - 1)->time >= violation->time) {
        number--;
    }
    if (number < watch->write_count) {
        where->at = write_at(watch, number)->place;
        cycles = write_at(watch, number)->cycles;
    } else {
        rig_place_now(watch->verdict.cpu, &where->at);
    }
    while (violation->waited && number > oldest && where->before.depth == 0) {
        const rig_write *before = write_at(watch, --number);
        if (!before->lost) {
            where->before = before->place;
        }
    }
    return cycles;
}

static void measure_stretch(rig_watch *watch, const lcdb_violation *violation)
{
    if (violation->unit == LCDB_UNIT_NS && violation->measured > 0 &&
        violation->measured < violation->required) {
        const double stretch = (double)violation->required / (double)violation->measured;
        watch->stretch = stretch > watch->stretch ? stretch : watch->stretch;
    }
}

static void report(void *user, const lcdb_violation *violation)
{
    rig_watch *watch = user;
    rig_verdict *verdict = &watch->verdict;
    if (watch->stopped) {
        return;
    }
    const size_t index = verdict->log.kept;
    lcdb_log_add(&verdict->log, violation);
    if (lcdb_log_allows(&verdict->log, violation)) {
        return;
    }
    if (verdict->cpu && verdict->log.kept > index) {
        const uint64_t cycles = locate(watch, violation, &verdict->where[index]);
        if (index == 0) {
            watch->cycles_at_fault = cycles;
        }
    }
    measure_stretch(watch, violation);
    if (watch->listener.report) {
        watch->listener.report(watch->listener.user, violation);
    }
}

lcdb_reporter rig_watch_reporter(rig_watch *watch)
{
    return (lcdb_reporter){report, watch};
}

static void trace(void *user, const lcdb_hd44780_event *event)
{
    rig_watch *watch = user;
    if (watch->stopped) {
        return;
    }
    if (watch->verdict.cpu && event->access <= LCDB_HD44780_WRITE_DATA) {
        rig_write *write = &watch->writes[watch->write_count++ % RIG_WRITES_KEPT];
        write->time = event->time;
        write->cycles = lcdb_processor_status(watch->verdict.cpu).cycles;
        write->lost = event->lost;
        rig_place_now(watch->verdict.cpu, &write->place);
        watch->first_write = watch->first_write ? watch->first_write : event->time;
    }
    if (watch->tracer.trace) {
        watch->tracer.trace(watch->tracer.user, event);
    }
}

lcdb_hd44780_tracer rig_watch_tracer(rig_watch *watch)
{
    return (lcdb_hd44780_tracer){trace, watch};
}

void rig_watch_attach(rig_watch *watch, lcdb_circuit *circuit, lcdb_panel *panel)
{
    rig_verdict *verdict = &watch->verdict;
    rig_setup *setup = &verdict->setup;
    watch->circuit = circuit;
    watch->panel = panel;
    setup->has_display = panel != NULL;
    setup->wiring = panel ? panel->wiring : lcdb_wiring_empty();
    if (panel) {
        const lcdb_board_info *lplex = lcdb_board_describe(LCDB_BOARD_LPLEX);
        verdict->waived = panel->waived;
        verdict->waiver = panel->waived == lplex->waived ? lplex->waiver : NULL;
        rig_screens_watch(&watch->screens, &panel->display, verdict);
    }
    if (!circuit->cpu) {
        return;
    }
    setup->chip = circuit->cpu->chip;
    rig_name_pins(setup);
    if (!watch->trusts_program) {
        verdict->cpu = circuit->cpu;
        circuit->in_step = true;
        rig_activity_watch(&watch->activity, circuit);
    }
}

static bool has_timed_pin(const rig_verdict *verdict)
{
    bool has = false;
    for (lcdb_pin pin = 0; pin < LCDB_PINS_MAX; pin++) {
        has |= verdict->pins[pin].edges > 2 && !lcdb_wiring_uses(&verdict->setup.wiring, pin);
    }
    return has;
}

/* Most programs enable an output before they set it, and come to no harm. Nor does a display mind
 * a clock that is a little off. */
static bool matters(const lcdb_hint *hint, const rig_verdict *verdict)
{
    return strcmp(hint->name, "unset-latch") == 0 ? verdict->log.total > 0
           : rig_is_of_calibration(hint)          ? has_timed_pin(verdict)
                                                  : true;
}

static void add_hints(rig_verdict *verdict)
{
    lcdb_hint hints[LCDB_HINTS_MAX];
    const size_t count = verdict->cpu->chip->family->hints(verdict->cpu, hints);
    for (const lcdb_hint *hint = hints; hint < hints + count; hint++) {
        if (!matters(hint, verdict)) {
            continue;
        }
        rig_note *note =
            rig_add_note(verdict, "program", hint->format, hint->subject[0], hint->subject[1]);
        if (note) {
            note->kind = hint->name;
            note->place = (rig_place){hint->address != LCDB_NO_ADDRESS, {hint->address}};
        }
    }
}

static bool has_note(const rig_verdict *verdict, const char *name)
{
    for (size_t i = 0; i < verdict->note_count; i++) {
        if (strcmp(verdict->notes[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static void add_display_notes(const lcdb_display *display, unsigned half, rig_verdict *verdict)
{
    lcdb_note notes[LCDB_HD44780_NOTES];
    const size_t count = lcdb_hd44780_notes(display->half[half].lcd, notes);
    for (const lcdb_note *note = notes; note < notes + count; note++) {
        /* A program's own state says better why nothing came. */
        const bool is_needless = verdict->cpu && strcmp(note->name, "not-set-up") == 0;
        if (!is_needless && (half == 0 || !has_note(verdict, note->name))) {
            rig_add_note(verdict, note->name, "%.3f ms: %s",
                         (double)(display->powered_at + note->time) / (double)LCDB_MS,
                         note->message);
        }
    }
}

void rig_watch_conclude(const rig_watch *watch, rig_verdict *verdict)
{
    const lcdb_processor *cpu = watch->circuit->cpu;
    *verdict = watch->verdict;
    verdict->time = watch->circuit->now;
    if (cpu) {
        verdict->setup.clock_hz = lcdb_processor_status(cpu).clock_hz;
    }
    if (verdict->cpu) {
        rig_activity_sum(&watch->activity, verdict->time, verdict->pins);
        add_hints(verdict);
    }
    bool got_nothing = true;
    if (watch->panel) {
        const lcdb_display *display = &watch->panel->display;
        rig_screens_end(&watch->screens, verdict->time, verdict);
        got_nothing = watch->screens.last_write == 0 || display->powered_at == 0;
        for (unsigned half = 0; half < display->controllers; half++) {
            got_nothing = got_nothing && lcdb_hd44780_got_nothing(display->half[half].lcd);
            verdict->unjudged |= lcdb_hd44780_unjudged(display->half[half].lcd);
            if (!watch->trusts_program) {
                add_display_notes(display, half, verdict);
            }
        }
    }
    rig_decide(verdict, got_nothing);
}
