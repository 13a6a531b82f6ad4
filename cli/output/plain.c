/* A verdict as text for people. A violation reads like a compiler's message. */
#include "output/forms.h"

#include <inttypes.h>
#include <stdarg.h>

#include "setup_text.h"

/* One mistake in a loop breaks its rule thousands of times; the first few places say it all. */
enum {
    SHOWN_OF_A_RULE = 3
};

CLI_PRINTF(2, 0) static void print_words(FILE *stream, const char *format, va_list values)
{
    char text[2 * RIG_OPTIONS_SIZE + WORDS_SIZE];
    cli_put_text(stream, words_vformat(cli_language(), text, sizeof text, format, values));
}

void cli_plain_line(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_words(stream, format, values);
    va_end(values);
    fputc('\n', stream);
}

void cli_plain_part(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_words(stream, format, values);
    va_end(values);
}

const char *cli_word(const char *word, char text[LCDB_NAME_SIZE])
{
    return words_translate(cli_language(), text, LCDB_NAME_SIZE, word);
}

static const char *describe(const lcdb_violation *violation, int width, char text[CLI_LINE_SIZE])
{
    char message[WORDS_SIZE];
    char grade[LCDB_NAME_SIZE];
    words_violation(cli_language(), message, sizeof message, violation);
    return cli_words(text, CLI_LINE_SIZE, "%*.3f ms%s %s: %s [%s]", width,
                     cli_milliseconds(violation->time), width ? " " : ":",
                     cli_word(lcdb_grade_name(violation->grade), grade), message,
                     lcdb_rule_name(violation->rule));
}

const char *cli_violation_text(const lcdb_violation *violation, char text[CLI_LINE_SIZE])
{
    return describe(violation, 0, text);
}

void cli_plain_event(FILE *stream, const lcdb_hd44780_event *event)
{
    char text[LCDB_EVENT_TEXT_SIZE];
    lcdb_hd44780_event_text(event, text);
    cli_plain_line(stream, "%10.3f ms  %.*s", cli_milliseconds(event->time), (int)sizeof text,
                   text);
}

void cli_plain_trace_violation(FILE *stream, const lcdb_violation *violation)
{
    char text[CLI_LINE_SIZE];
    fprintf(stream, "%s\n", describe(violation, 10, text));
}

const char *cli_frame_place(const rig_frame *frame, char text[LCDB_NAME_SIZE])
{
    snprintf(text, LCDB_NAME_SIZE, "0x%04" PRIX32, frame->address);
    return frame->source[0] ? frame->source : text;
}

/* Assembly is laid out in columns, which are only gaps in a message. */
static const char *squeeze(const char *code, char text[RIG_FRAME_TEXT_SIZE])
{
    size_t length = 0;
    for (; *code && length + 1 < RIG_FRAME_TEXT_SIZE; code++) {
        if (code[0] != ' ' || code[1] != ' ') {
            text[length++] = *code;
        }
    }
    text[length] = '\0';
    return text;
}

static void print_chain(FILE *stream, const rig_verdict *verdict, const rig_place *place)
{
    rig_frame frames[RIG_FRAMES_MAX];
    const size_t count = rig_describe_place(verdict, place, frames);
    for (const rig_frame *frame = frames; frame < frames + count; frame++) {
        char text[LCDB_NAME_SIZE];
        char line[RIG_FRAME_TEXT_SIZE];
        const char *code = frame->text        ? squeeze(frame->text, line)
                           : frame->source[0] ? ""
                                              : frame->instruction.text;
        const bool is_named = frame->name[0] != '\0';
        cli_plain_line(stream,
                       frame == frames ? "    at %s%s%s%s%s%.100s"
                                       : "    called from %s%s%s%s%s%.100s",
                       cli_frame_place(frame, text), is_named ? " (" : "", frame->name,
                       is_named ? ")" : "", *code ? ": " : "", code);
    }
}

void cli_plain_note(const rig_verdict *verdict, const rig_note *note)
{
    if (note->place.depth == 0) {
        cli_note("%s", note->message);
        return;
    }
    char text[LCDB_NAME_SIZE];
    const rig_frame frame = rig_describe(verdict, note->place.address[0]);
    cli_note("%s: %s", cli_frame_place(&frame, text), note->message);
}

static void print_violation(FILE *stream, const rig_verdict *verdict, size_t index)
{
    const lcdb_violation *violation = &verdict->log.first[index];
    const rig_where *where = &verdict->where[index];
    char text[CLI_LINE_SIZE];
    if (where->at.depth == 0) {
        cli_plain_line(stream, "%s", cli_violation_text(violation, text));
        return;
    }
    char place[LCDB_NAME_SIZE];
    const rig_frame frame = rig_describe(verdict, where->at.address[0]);
    char grade[LCDB_NAME_SIZE];
    words_violation(cli_language(), text, sizeof text, violation);
    cli_plain_line(stream, "%s: %s: %.3f ms: %s [%s]", cli_frame_place(&frame, place),
                   cli_word(lcdb_grade_name(violation->grade), grade),
                   cli_milliseconds(violation->time), text, lcdb_rule_name(violation->rule));
    print_chain(stream, verdict, &where->at);
    if (where->before.depth > 0) {
        cli_plain_line(stream, violation->waited
                                   ? "  the write before it, which needs the wait:"
                                   : "  the jump that entered this routine without a call:");
        print_chain(stream, verdict, &where->before);
    }
}

static void print_counts(FILE *stream, const lcdb_log *log, lcdb_rules rules, const char *joint)
{
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        if (rules & LCDB_RULE_BIT(rule)) {
            fprintf(stream, "%s%" PRIu64 " %s", joint, log->count[rule], lcdb_rule_name(rule));
            joint = ", ";
        }
    }
}

static void print_violations(FILE *stream, const rig_verdict *verdict)
{
    const lcdb_log *log = &verdict->log;
    unsigned shown[LCDB_RULE_COUNT][2] = {0};
    uint64_t hidden = log->total;
    for (size_t i = 0; i < log->kept; i++) {
        const lcdb_violation *violation = &log->first[i];
        if (rig_first_alike(verdict, i) == i &&
            shown[violation->rule][violation->grade]++ < SHOWN_OF_A_RULE) {
            print_violation(stream, verdict, i);
            hidden--;
        }
    }
    if (log->total > 0) {
        cli_plain_part(stream, log->total == 1 ? "%" PRIu64 " violation" : "%" PRIu64 " violations",
                       log->total);
        print_counts(stream, log, rig_rules_broken(log), ": ");
        if (hidden > 0) {
            cli_plain_part(stream, " (%" PRIu64 " not shown above; --trace lists them all)",
                           hidden);
        }
        fputc('\n', stream);
    } else if (verdict->outcome != RIG_UNJUDGED) {
        cli_plain_line(stream, "no violations");
    }
}

static void print_exceptions(FILE *stream, const rig_verdict *verdict)
{
    const lcdb_log *log = &verdict->log;
    if (log->allowed || log->allow_warnings) {
        cli_plain_part(stream, "allowed: ");
        if (log->allow_warnings) {
            cli_plain_part(
                stream, log->warnings_allowed == 1 ? "%" PRIu64 " warning" : "%" PRIu64 " warnings",
                log->warnings_allowed);
        }
        print_counts(stream, log, log->allowed, log->allow_warnings ? ", " : "");
        fputc('\n', stream);
    }
    if (verdict->waiver) {
        cli_plain_line(stream, "waived: %s", verdict->waiver);
    }
    for (size_t i = 0; i < verdict->caveat_count; i++) {
        cli_plain_line(stream, "%s", verdict->caveats[i]);
    }
}

void cli_plain_result(FILE *stream, const cli_output *output)
{
    const rig_verdict *verdict = &output->verdict;
    char options[RIG_OPTIONS_SIZE];
    if (verdict->setup.has_display) {
        cli_plain_screen(stream, verdict);
    }
    if (*rig_options_text(&verdict->setup, verdict->setup.guessed, options)) {
        cli_plain_line(stream, "guessed: %s", options);
    }
    print_violations(stream, verdict);
    print_exceptions(stream, verdict);
    if (verdict->cpu) {
        cli_plain_activity(stream, verdict);
    }
    for (const cli_section *each = output->sections; each < output->sections + CLI_SECTIONS;
         each++) {
        if (each->plain) {
            each->plain(each->user, stream);
        }
    }
    if (verdict->end.doing != RIG_END_UNKNOWN) {
        cli_plain_line(stream, "after %.3f ms: %s", cli_milliseconds(verdict->time),
                       verdict->end.message);
        print_chain(stream, verdict, &verdict->end.place);
    }
}
