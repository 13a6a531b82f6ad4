#include "json.h"

#include "letters.h"
#include "setup_text.h"

typedef const char *row_reader(const lcdb_screen *screen, unsigned row,
                               char text[LCDB_ROW_TEXT_SIZE]);

void rig_json_time(rig_json *json, lcdb_ns time)
{
    rig_json_number(json, "time_us", (double)time / (double)LCDB_US);
}

static void add_numbers(rig_json *json, const char *key, const uint8_t *bytes, size_t count)
{
    rig_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        rig_json_number(json, NULL, bytes[i]);
    }
    rig_json_close(json, ']');
}

static void add_rules(rig_json *json, const char *key, lcdb_rules rules)
{
    rig_json_open(json, key, '[');
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        if (rules & LCDB_RULE_BIT(rule)) {
            rig_json_text(json, NULL, lcdb_rule_name(rule));
        }
    }
    rig_json_close(json, ']');
}

void rig_json_event(rig_json *json, const lcdb_hd44780_event *event)
{
    static const char *const accesses[] = {
        [LCDB_HD44780_INSTRUCTION] = "instruction",
        [LCDB_HD44780_WRITE_DATA] = "write",
        [LCDB_HD44780_READ_STATUS] = "status",
        [LCDB_HD44780_READ_DATA] = "read",
    };
    char text[LCDB_EVENT_TEXT_SIZE];
    lcdb_hd44780_event_text(event, text);
    rig_json_open(json, NULL, '{');
    rig_json_time(json, event->time);
    rig_json_text(json, "access", accesses[event->access]);
    rig_json_number(json, "value", event->value);
    rig_json_bool(json, "lost", event->lost);
    rig_json_text(json, "text", text);
    rig_json_close(json, '}');
}

static void add_rows(rig_json *json, const char *key, const lcdb_screen *screen, row_reader *read)
{
    rig_json_open(json, key, '[');
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDB_ROW_TEXT_SIZE];
        rig_json_text(json, NULL, read(screen, row, text));
    }
    rig_json_close(json, ']');
}

static void add_screen(rig_json *json, const lcdb_screen *screen)
{
    add_rows(json, "rows", screen, lcdb_screen_row_text);
    rig_json_open(json, "codes", '[');
    for (unsigned row = 0; row < screen->rows; row++) {
        add_numbers(json, NULL, screen->codes[row], screen->columns);
    }
    rig_json_close(json, ']');
    rig_json_open(json, "glyphs", '[');
    for (unsigned glyph = 0; glyph < LCDB_GLYPHS; glyph++) {
        add_numbers(json, NULL, screen->glyphs[glyph], LCDB_GLYPH_ROWS);
    }
    rig_json_close(json, ']');
    if (screen->cursor_on_screen) {
        add_numbers(json, "cursor", (const uint8_t[]){screen->cursor_row, screen->cursor_column},
                    2);
    } else {
        rig_json_text(json, "cursor", NULL);
    }
    rig_json_bool(json, "backlight", screen->backlight);
    rig_json_bool(json, "display_on", screen->display_on);
    rig_json_bool(json, "underline", screen->underline);
    rig_json_bool(json, "blink", screen->blink);
    rig_json_number(json, "shift", screen->shift);
}

static void add_screens(rig_json *json, const rig_verdict *verdict)
{
    rig_json_open(json, "screens", '[');
    for (size_t i = 0; i < verdict->screen_count; i++) {
        const rig_shown *shown = &verdict->screens[i];
        rig_json_open(json, NULL, '{');
        rig_json_time(json, shown->time);
        add_rows(json, "rows", &shown->screen, lcdb_screen_row_text);
        add_rows(json, "text", &shown->screen, rig_row_text);
        rig_json_close(json, '}');
    }
    rig_json_close(json, ']');
    rig_json_number(json, "screens_dropped", (double)verdict->screens_dropped);
}

void rig_json_frame(rig_json *json, const rig_frame *frame)
{
    rig_json_number(json, "address", frame->address);
    if (frame->name[0]) {
        rig_json_text(json, "name", frame->name);
    }
    if (frame->source[0]) {
        rig_json_text(json, "source", frame->source);
    }
    rig_json_text(json, "instruction", frame->instruction.text);
}

static void add_frames(rig_json *json, const rig_verdict *verdict, const rig_place *place,
                       bool is_earlier)
{
    rig_frame frames[RIG_FRAMES_MAX];
    const size_t count = place ? rig_describe_place(verdict, place, frames) : 0;
    for (size_t i = 0; i < count; i++) {
        rig_json_open(json, NULL, '{');
        rig_json_frame(json, &frames[i]);
        if (is_earlier) {
            rig_json_bool(json, "earlier", true);
        }
        rig_json_close(json, '}');
    }
}

static void add_where(rig_json *json, const rig_verdict *verdict, const rig_place *at,
                      const rig_place *before)
{
    if (at->depth > 0) {
        rig_json_open(json, "where", '[');
        add_frames(json, verdict, at, false);
        add_frames(json, verdict, before, true);
        rig_json_close(json, ']');
    }
}

static void add_violation(rig_json *json, const rig_verdict *verdict, size_t index)
{
    static const char *const units[] = {
        [LCDB_UNIT_NS] = "ns", [LCDB_UNIT_MILLIVOLTS] = "mV", [LCDB_UNIT_LEVELS] = "levels"};
    const lcdb_violation *violation = &verdict->log.first[index];
    char message[WORDS_SIZE];
    words_violation(json->language, message, sizeof message, violation);
    rig_json_open(json, NULL, '{');
    rig_json_text(json, "rule", lcdb_rule_name(violation->rule));
    rig_json_text(json, "grade", lcdb_grade_name(violation->grade));
    rig_json_time(json, violation->time);
    rig_json_text(json, "message", message);
    if (violation->unit != LCDB_UNIT_NONE) {
        rig_json_number(json, "measured", (double)violation->measured);
        rig_json_number(json, "required", (double)violation->required);
        rig_json_text(json, "unit", units[violation->unit]);
    }
    if (violation->pin) {
        rig_json_text(json, "pin", violation->pin);
    }
    const size_t first = rig_first_alike(verdict, index);
    if (first != index) {
        rig_json_number(json, "repeats", (double)first);
    }
    add_where(json, verdict, &verdict->where[index].at, &verdict->where[index].before);
    rig_json_close(json, '}');
}

static void add_counts(rig_json *json, const char *key, const lcdb_log *log, bool of_allowed)
{
    rig_json_open(json, key, '{');
    const lcdb_rules rules = of_allowed ? log->allowed : rig_rules_broken(log);
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        if (rules & LCDB_RULE_BIT(rule)) {
            rig_json_number(json, lcdb_rule_name(rule), (double)log->count[rule]);
        }
    }
    if (of_allowed && log->allow_warnings) {
        rig_json_number(json, "warnings", (double)log->warnings_allowed);
    }
    rig_json_close(json, '}');
}

static void add_findings(rig_json *json, const rig_verdict *verdict)
{
    rig_json_open(json, "violations", '[');
    for (size_t i = 0; i < verdict->log.kept; i++) {
        add_violation(json, verdict, i);
    }
    rig_json_close(json, ']');
    rig_json_number(json, "violation_count", (double)verdict->log.total);
    add_counts(json, "broken", &verdict->log, false);
    add_counts(json, "allowed", &verdict->log, true);
    add_rules(json, "waived", verdict->waived);
    add_rules(json, "unjudged", verdict->unjudged);
    rig_json_open(json, "notes", '[');
    for (const rig_note *note = verdict->notes; note < verdict->notes + verdict->note_count;
         note++) {
        rig_json_open(json, NULL, '{');
        rig_json_text(json, "name", note->name);
        if (note->kind) {
            rig_json_text(json, "kind", note->kind);
        }
        rig_json_message(json, "message", note->message);
        add_where(json, verdict, &note->place, NULL);
        rig_json_close(json, '}');
    }
    rig_json_close(json, ']');
}

static void add_setup(rig_json *json, const rig_setup *setup)
{
    char text[RIG_OPTIONS_SIZE];
    if (setup->chip) {
        rig_json_text(json, "chip", setup->chip->name);
        rig_json_number(json, "clock_hz", setup->clock_hz);
    }
    rig_json_open(json, "pins", '{');
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        if (setup->pins[signal][0]) {
            rig_json_text(json, lcdb_signal_name(signal), setup->pins[signal]);
        }
    }
    rig_json_close(json, '}');
    rig_json_text(json, "via", rig_option_value(setup, RIG_GUESSED_VIA, text));
    rig_json_text(json, "size", rig_option_value(setup, RIG_GUESSED_SIZE, text));
    rig_json_open(json, "guessed", '[');
    for (unsigned guess = 1; guess <= RIG_GUESSED_SIZE; guess <<= 1) {
        if (setup->guessed & guess) {
            rig_json_text(json, NULL, rig_guess_name(guess));
        }
    }
    rig_json_close(json, ']');
    rig_json_text(json, "guessed_options", rig_options_text(setup, setup->guessed, text));
}

static void add_end(rig_json *json, const rig_verdict *verdict)
{
    const rig_end *end = &verdict->end;
    rig_json_open(json, "end", '{');
    rig_json_text(json, "state", rig_doing_name(end->doing));
    if (end->place.depth > 0) {
        const rig_frame frame = rig_describe(verdict, end->place.address[0]);
        rig_json_frame(json, &frame);
    }
    if (end->subject[0]) {
        rig_json_text(json, "waiting_on", end->subject);
    }
    rig_json_message(json, "message", end->message);
    add_where(json, verdict, &end->place, NULL);
    rig_json_close(json, '}');
}

static void add_activity(rig_json *json, const rig_verdict *verdict)
{
    rig_json_open(json, "activity", '{');
    for (lcdb_pin at = 0; at < LCDB_PINS_MAX; at++) {
        const rig_pin_summary *pin = &verdict->pins[at];
        char name[LCDB_NAME_SIZE];
        if (pin->was_driven || pin->edges > 0) {
            rig_json_open(json, lcdb_pin_name(verdict->setup.chip, at, name), '{');
            rig_json_text(json, "level", (const char[]){pin->level, '\0'});
            rig_json_number(json, "edges", (double)pin->edges);
            if (pin->hertz > 0) {
                rig_json_number(json, "hertz", pin->hertz);
                rig_json_number(json, "duty", pin->duty);
            }
            rig_json_close(json, '}');
        }
    }
    rig_json_close(json, '}');
    rig_json_bytes(json, "serial", verdict->serial,
                   (size_t)lcdb_earlier(verdict->serial_count, RIG_SERIAL_KEPT));
    rig_json_number(json, "serial_count", (double)verdict->serial_count);
}

void rig_json_verdict(rig_json *json, const rig_verdict *verdict)
{
    add_screen(json, &verdict->screen);
    rig_json_time(json, verdict->time);
    rig_json_text(json, "verdict", rig_outcome_name(verdict->outcome));
    rig_json_message(json, "sentence", verdict->sentence);
    add_rows(json, "text", &verdict->screen, rig_row_text);
    add_rows(json, "meant", &verdict->meant, lcdb_screen_row_text);
    add_screens(json, verdict);
    add_findings(json, verdict);
    add_setup(json, &verdict->setup);
    if (verdict->end.doing != RIG_END_UNKNOWN) {
        add_end(json, verdict);
    }
    if (verdict->cpu) {
        add_activity(json, verdict);
    }
}
