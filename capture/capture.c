#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "capture/reader.h"

bool capture_has_failed(const capture *file)
{
    return file->error.text[0] != '\0';
}

static void keep_error(capture *file, bool at_line, const char *format, va_list arguments)
{
    if (capture_has_failed(file)) {
        return;
    }
    char *text = file->error.text;
    const size_t size = sizeof file->error.text;
    if (at_line) {
        snprintf(text, size, "line %" PRIu64 ": ", file->input.line);
    }
    const size_t used = strlen(text);
    vsnprintf(text + used, size - used, format, arguments);
    lcdb_text_make_printable(text);
}

bool capture_fail(capture *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    keep_error(file, false, format, arguments);
    va_end(arguments);
    return false;
}

bool capture_fail_at_line(capture *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    keep_error(file, file->format != &capture_sigrok, format, arguments);
    va_end(arguments);
    return false;
}

bool capture_fail_too_late(capture *file)
{
    return capture_fail_at_line(file, "the time is past the limit of 106 days");
}

void capture_advance(capture *file, uint64_t done)
{
    file->done = done;
    if (file->watcher && !file->watcher(file->watcher_user, done, file->total)) {
        capture_fail(file, "the reading was cancelled");
        file->input.ended = true;
    }
}

static void note_read(capture *file)
{
    if (file->input.failure) {
        capture_fail(file, "%s", file->input.failure);
    }
    capture_advance(file, file->input.bytes_read);
}

void capture_slide(capture *file)
{
    input_slide(&file->input);
    note_read(file);
}

channel *capture_add_channel(capture *file, span scope, span name, span code)
{
    if (file->channels.count == CHANNELS_MAX) {
        capture_fail_at_line(file, "more than %d channels; record only the bus", CHANNELS_MAX);
        return NULL;
    }
    if (scope.length + name.length + code.length >= CHANNEL_NAME_MAX) {
        capture_fail_at_line(file, "a channel's name is over %d bytes long", CHANNEL_NAME_MAX);
        return NULL;
    }
    channel *item = channels_add(&file->channels, scope, name, code);
    if (!item) {
        capture_fail(file, "out of memory");
    }
    return item;
}

static const capture_format *recognise(capture *file)
{
    const span head = {file->input.next, (size_t)(file->input.end - file->input.next)};
    if (head.length >= 4 && memcmp(head.start, "PK", 2) == 0 && head.start[2] < ' ') {
        return &capture_sigrok;
    }
    if (head.length >= 2 && memcmp(head.start, "\x1F\x8B", 2) == 0) {
        capture_fail(file, "it is compressed; pipe it through gunzip -c, and give - as the file");
        return NULL;
    }
    if (memchr(head.start, '\0', head.length < 512 ? head.length : 512)) {
        capture_fail(file, "it is binary, but not a sigrok session; export it as VCD or CSV");
        return NULL;
    }
    span text = span_trim(head);
    if (text.length == 0) {
        capture_fail(file, "it is empty");
        return NULL;
    }
    /* sigrok-cli prints this among its output when its own input was text. */
    while (span_skip(&text, "META ")) {
        span_take(&text, '\n');
    }
    return span_skip(&text, "$") ? &capture_vcd : &capture_csv;
}

static bool read_header(capture *file)
{
    file->total = file->source.size;
    input_start(&file->input, &file->source);
    note_read(file);
    file->format = recognise(file);
    if (!file->format) {
        return false;
    }
    file->state = calloc(1, file->format->state_size);
    if (!file->state) {
        return capture_fail(file, "out of memory");
    }
    return file->format->open(file) &&
           (file->channels.count > 0 || capture_fail(file, "it has no logic channels"));
}

static void close_source(const capture_source *source)
{
    if (source->close) {
        source->close(source->user);
    }
}

capture *capture_open_source(const capture_source *source, capture_error *error)
{
    capture *file = calloc(1, sizeof *file);
    if (!file) {
        snprintf(error->text, sizeof error->text, "out of memory");
        close_source(source);
        return NULL;
    }
    file->source = *source;
    if (!read_header(file) || capture_has_failed(file)) {
        *error = file->error;
        capture_close(file);
        return NULL;
    }
    return file;
}

void capture_close(capture *file)
{
    if (!file) {
        return;
    }
    close_source(&file->source);
    channels_free(&file->channels);
    free(file->state);
    free(file);
}

bool capture_parse_rate(const char *text, uint64_t *hertz)
{
    return rate_from_text(span_of(text), hertz);
}

void capture_set_sample_rate(capture *file, uint64_t hertz)
{
    file->hertz = hertz;
    file->simulated = false;
}

void capture_watch(capture *file, bool (*report)(void *user, uint64_t done, uint64_t total),
                   void *user)
{
    file->watcher = report;
    file->watcher_user = user;
}

bool capture_keep(capture *file, uint64_t wires, capture_error *error)
{
    file->connected = 0;
    for (size_t i = 0; i < CAPTURE_MAX_WIRES; i++) {
        if (file->wires[i].channel && (wires & wire_bit(i))) {
            file->connected |= wire_bit(i);
            wire_label(file->wires[i], file->labels[i], LABEL_SIZE);
            lcdb_text_make_printable(file->labels[i]);
        } else {
            file->wires[i].channel = NULL;
        }
    }
    file->spares = file->spares & ~wires ? 0 : file->spares;
    capture_levels *last = &file->last_change.levels;
    *last = (capture_levels){last->high & wires, last->undefined & wires, last->floating & wires};
    if (!file->format->start(file)) {
        *error = file->error;
        return false;
    }
    return true;
}

const char *capture_channel_of(const capture *file, size_t pin)
{
    return pin < CAPTURE_MAX_WIRES && file->wires[pin].channel ? file->labels[pin] : NULL;
}

bool capture_is_in_scope(const capture *file, size_t pin, const char *scope)
{
    if (!capture_channel_of(file, pin) || file->wires[pin].channel->depth == 0) {
        return false;
    }
    span path = span_of(file->wires[pin].channel->path);
    return span_is(span_take(&path, '.'), scope);
}

static capture_origin origin_of(const capture *file)
{
    if (file->simulated) {
        return CAPTURE_SIMULATED;
    }
    return file->hertz != 0 ? CAPTURE_RATE_STATED : CAPTURE_RATE_INFERRED;
}

capture_status capture_next_wide(capture *file, capture_wide_change *change, capture_error *error)
{
    reading next = {0};
    capture_status status;
    do {
        status = file->format->next(file, &next);
    } while (status == CAPTURE_CHANGE && file->changes > 0 &&
             levels_equal(next.levels, file->last_change.levels));

    if (status == CAPTURE_END && file->changes == 0) {
        capture_fail(file, "it has a header, but no samples");
    }
    if (capture_has_failed(file)) {
        *error = file->error;
        return CAPTURE_FAILED;
    }
    if (status == CAPTURE_LATER) {
        return status;
    }
    file->time_ps = next.time_ps;
    if (status == CAPTURE_END) {
        return status;
    }
    /* The start of an exported range need not lie on a sample, so it teaches nothing. */
    if (file->changes >= 2 && origin_of(file) == CAPTURE_RATE_INFERRED) {
        const period_multiple gap = {next.time_ps - file->last_change.time_ps, file->unit_ps};
        rate_learn(&file->period, gap);
    }
    file->changes++;
    file->last_change = next;
    change->time = next.time_ps / PS_PER_NS;
    change->levels = next.levels;
    return status;
}

capture_status capture_next(capture *file, capture_change *change, capture_error *error)
{
    capture_wide_change wide = {0};
    const capture_status status = capture_next_wide(file, &wide, error);
    if (status == CAPTURE_CHANGE) {
        change->time = wide.time;
        change->levels = (lcdb_levels){(uint16_t)wide.levels.high, (uint16_t)wide.levels.undefined,
                                       (uint16_t)(wide.levels.floating | ~file->connected)};
    }
    return status;
}

/* A grid's step, widened by the rounding of its points to `unit`. */
static uint64_t on_grid(uint64_t step, uint64_t unit)
{
    if (step % unit == 0) {
        return step;
    }
    return step < unit ? unit : (step / unit + 2) * unit;
}

static lcdb_ns resolution_of(const capture *file)
{
    const uint64_t unit_ps = file->unit_ps > 0 ? file->unit_ps : 1;
    uint64_t step_ps = unit_ps;
    if (origin_of(file) == CAPTURE_RATE_STATED) {
        step_ps = on_grid((PS_PER_S + file->hertz - 1) / file->hertz, unit_ps);
    } else if (origin_of(file) == CAPTURE_RATE_INFERRED) {
        if (file->period.best.length_ps == 0) {
            return LCDB_NEVER;
        }
        step_ps = file->period.best.length_ps + file->period.best.error_ps + unit_ps;
    }
    return on_grid(step_ps, PS_PER_NS) / PS_PER_NS;
}

capture_info capture_describe(const capture *file)
{
    return (capture_info){
        .format = file->format->name,
        .origin = origin_of(file),
        .resolution = resolution_of(file),
        .time = file->time_ps / PS_PER_NS,
        .done = file->done,
        .total = file->total,
    };
}
