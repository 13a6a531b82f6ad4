/*
 * A sigrok session is a zip archive: "version", "metadata" (an INI file), and the samples, which
 * version 1 keeps in "logic-1" and version 2 in "logic-1-1", "logic-1-2" and so on.
 */
#include <inttypes.h>
#include <string.h>

#include "capture/reader.h"

#define UNIT_MAX   1024
#define BLOCK_SIZE (1 << 19)
#define NAME_SIZE  128

typedef struct {
    bool chunk_is_open;
    char base_name[NAME_SIZE];
    uint64_t chunks; /* 0 if the samples are in one file */
    uint64_t chunks_opened;

    size_t unit;     /* bytes a sample */
    uint64_t sample; /* the number of the one at `at` */
    size_t at;       /* the sample before it is in the block too */
    size_t end;
    uint8_t block[BLOCK_SIZE];
} sigrok_reader;

static bool open_archive(capture *file)
{
    const capture_input *input = &file->input;
    if (!file->source.archive) {
        return capture_fail(file, "zip archives cannot be read here; export it as VCD or CSV");
    }
    const char *failure = file->source.archive->open(file->source.user, input->next,
                                                     (size_t)(input->end - input->next));
    return !failure || capture_fail(file, "%s", failure);
}

static capture_piece read_entry(const capture *file, sigrok_reader *session, size_t at)
{
    return file->source.archive->read_entry(file->source.user, session->block + at,
                                            BLOCK_SIZE - at);
}

/* The text lies in the block, until the next read. */
static bool read_text(capture *file, sigrok_reader *session, const char *name, span *text)
{
    const char *failure = file->source.archive->open_entry(file->source.user, name);
    if (failure) {
        return capture_fail(file,
                            "it is a zip archive, but not a sigrok session (\"%s\": %s); "
                            "export it as VCD or CSV",
                            name, failure);
    }
    size_t length = 0;
    for (capture_piece got = {.length = 1}; got.length > 0; length += got.length) {
        if (length == BLOCK_SIZE) {
            return capture_fail(file, "cannot read \"%s\": it is over 512 KiB", name);
        }
        got = read_entry(file, session, length);
        if (got.failure) {
            return capture_fail(file, "cannot read \"%s\": %s", name, got.failure);
        }
    }
    *text = span_trim((span){(const char *)session->block, length});
    return true;
}

static bool add_probe(capture *file, uint64_t number, span name)
{
    channel *item = capture_add_channel(file, span_of(""), name, span_of(""));
    if (item) {
        item->place = (uint32_t)number - 1;
    }
    return item != NULL;
}

static bool read_setting(capture *file, sigrok_reader *session, span key, span value)
{
    uint64_t number = 0;
    if (span_is(key, "capturefile")) {
        snprintf(session->base_name, NAME_SIZE, "%.*s", (int)value.length, value.start);
        return true;
    }
    if (span_is(key, "samplerate")) {
        return span_is(value, "0") || span_is(value, "0 Hz") || rate_from_text(value, &file->hertz);
    }
    if (span_is(key, "unitsize")) {
        session->unit = span_to_integer(value, &number) && number <= UNIT_MAX ? (size_t)number : 0;
        return session->unit > 0;
    }
    if (span_skip(&key, "probe") && span_to_integer(key, &number)) {
        return number >= 1 && number <= UINT64_C(8) * UNIT_MAX && add_probe(file, number, value);
    }
    return true;
}

static bool read_metadata(capture *file, sigrok_reader *session, span text)
{
    unsigned devices = 0;
    for (unsigned number = 1; text.length > 0 && devices < 2; number++) {
        const span line = span_trim(span_take(&text, '\n'));
        span value = line;
        devices += span_skip(&value, "[device");
        const span key = span_trim(span_take(&value, '='));
        if (devices == 1 && !read_setting(file, session, key, span_trim(value))) {
            return capture_fail(file, "metadata, line %u: \"%.*s\" is out of range or malformed",
                                number, SPAN_QUOTED(line));
        }
    }
    if (file->channels.count > 0 && (session->unit == 0 || session->base_name[0] == '\0')) {
        return capture_fail(file, "its metadata has no %s",
                            session->unit == 0 ? "unitsize" : "capturefile");
    }
    for (size_t i = 0; i < file->channels.count; i++) {
        if (file->channels.items[i].place / 8 >= session->unit) {
            return capture_fail(file, "its channel %s lies outside a sample of %zu bytes",
                                file->channels.items[i].name, session->unit);
        }
    }
    return true;
}

/* Counts to the highest chunk, so that a missing one is an error and not an early end. */
static void count_chunks(capture *file, sigrok_reader *session)
{
    file->total = 0;
    file->done = 0;
    uint64_t size = 0;
    const char *entry;
    for (size_t i = 0; (entry = file->source.archive->entry_at(file->source.user, i, &size)); i++) {
        span name = span_of(entry);
        uint64_t number = 0;
        if (span_skip(&name, session->base_name) &&
            (name.length == 0 || (span_skip(&name, "-") && span_to_integer(name, &number)))) {
            file->total += size;
            session->chunks = number > session->chunks ? number : session->chunks;
        }
    }
}

static bool open_sigrok(capture *file)
{
    sigrok_reader *session = file->state;
    span text = span_of("");
    if (!open_archive(file) || !read_text(file, session, "version", &text)) {
        return false;
    }
    if (!span_is_one_of(text, "1 2")) {
        return capture_fail(file, "it is a session of version \"%.*s\"; only 1 and 2 are known",
                            SPAN_QUOTED(text));
    }
    if (!read_text(file, session, "metadata", &text) || !read_metadata(file, session, text)) {
        return false;
    }
    count_chunks(file, session);
    session->at = session->end = session->unit;
    return true;
}

static bool start_sigrok(capture *file)
{
    return file->hertz != 0 || capture_fail(file, "it states no sample rate; give --sample-rate");
}

/* False after the last one, and on failure. */
static bool open_chunk(capture *file, sigrok_reader *session)
{
    if (session->chunks_opened > 0 && session->chunks_opened >= session->chunks) {
        return false;
    }
    char name[NAME_SIZE + 24];
    snprintf(name, sizeof name, "%s-%" PRIu64, session->base_name, ++session->chunks_opened);
    const char *wanted = session->chunks > 0 ? name : session->base_name;
    const char *failure = file->source.archive->open_entry(file->source.user, wanted);
    session->chunk_is_open = !failure;
    return !failure || capture_fail(file, "cannot read its samples \"%s\": %s", wanted, failure);
}

/* Reads until the block holds a new sample, which is CAPTURE_CHANGE. */
static capture_status fill_block(capture *file, sigrok_reader *session)
{
    const size_t dropped = session->at - session->unit;
    memmove(session->block, session->block + dropped, session->end - dropped);
    session->at -= dropped;
    session->end -= dropped;
    while (session->end - session->at < session->unit) {
        if (!session->chunk_is_open && !open_chunk(file, session)) {
            if (session->end > session->at) {
                capture_fail(file, "its last sample is cut short");
            }
            return CAPTURE_END;
        }
        const capture_piece got = read_entry(file, session, session->end);
        if (got.later) {
            return CAPTURE_LATER;
        }
        if (got.failure) {
            capture_fail(file, "its samples are damaged: %s", got.failure);
        }
        session->chunk_is_open = got.length > 0;
        session->end += got.length;
        capture_advance(file, file->done + got.length);
        if (capture_has_failed(file)) {
            return CAPTURE_FAILED;
        }
    }
    return CAPTURE_CHANGE;
}

/* Steps over the samples that equal the one before, comparing many bytes at a time. */
static void skip_repeats(sigrok_reader *session)
{
    enum {
        STRIDE = 16
    };
    const uint8_t *now = session->block + session->at;
    const uint8_t *before = now - session->unit;
    const size_t length = session->end - session->at;
    size_t same = 0;
    while (same + STRIDE <= length && memcmp(now + same, before + same, STRIDE) == 0) {
        same += STRIDE;
    }
    while (same < length && now[same] == before[same]) {
        same++;
    }
    const size_t samples = same / session->unit;
    session->sample += samples;
    session->at += samples * session->unit;
}

static capture_status next_sigrok(capture *file, reading *next)
{
    sigrok_reader *session = file->state;
    capture_status status = CAPTURE_CHANGE;
    while (status == CAPTURE_CHANGE) {
        if (session->sample > 0) {
            skip_repeats(session);
        }
        if (session->end - session->at >= session->unit) {
            break;
        }
        status = fill_block(file, session);
    }
    if (!rate_time_of_sample(file->hertz, session->sample, &next->time_ps)) {
        capture_fail_too_late(file);
        return CAPTURE_FAILED;
    }
    if (status != CAPTURE_CHANGE) {
        return status;
    }
    next->levels = (capture_levels){0};
    for (uint64_t pins = file->connected; pins != 0; pins &= pins - 1) {
        const int pin = __builtin_ctzll(pins);
        const uint32_t place = file->wires[pin].channel->place;
        const uint64_t level = session->block[session->at + place / 8] >> place % 8 & 1;
        next->levels.high |= level << pin;
    }
    session->sample++;
    session->at += session->unit;
    return CAPTURE_CHANGE;
}

const capture_format capture_sigrok = {
    "sigrok", sizeof(sigrok_reader), open_sigrok, start_sigrok, next_sigrok,
};
