#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "capture/file.h"

void fuzz_require(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "does not hold: %s\n", condition);
        abort();
    }
}

char *fuzz_string(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);
    if (!text) {
        abort();
    }
    memcpy(text, data, size);
    return text;
}

void fuzz_require_plain(const char *message)
{
    REQUIRE(message[0] != '\0');
    for (const unsigned char *at = (const unsigned char *)message; *at != '\0'; at++) {
        REQUIRE(*at >= ' ' && *at != 0x7F && !(*at == 0xC2 && at[1] < 0xA0));
    }
}

static void spell_violation(void *user, const lcdb_violation *violation)
{
    (void)user;
    char message[LCDB_MESSAGE_SIZE];
    lcdb_violation_message(violation, message);
    fuzz_require_plain(message);
}

static bool read_changes(capture *file, const char *choices, capture_error *error)
{
    static const capture_pin pins[] = {
        {"DB7", "d7", false}, {"RS", NULL, false}, {"E", "en", false}};
    uint16_t connected = 0;
    if (!capture_connect(file, pins, sizeof pins / sizeof pins[0], choices, &connected, error)) {
        return false;
    }
    capture_change change;
    capture_status status;
    for (lcdb_ns time = 0; (status = capture_next(file, &change, error)) == CAPTURE_CHANGE;) {
        const lcdb_levels levels = change.levels;
        const capture_info info = capture_describe(file);
        REQUIRE(change.time >= time && info.time == change.time && info.resolution > 0);
        REQUIRE(!(levels.high & levels.undefined));
        REQUIRE(!((levels.high | levels.undefined) & levels.floating));
        REQUIRE((levels.floating | connected) == UINT16_MAX);
        time = change.time;
    }
    return status == CAPTURE_END;
}

/* All that `check` does. The opening is not cleared, for speed: it is written before it is read. */
static bool judge(capture *file, const char *choices, capture_error *error)
{
    static rig_capture job;
    static rig_watch watch;
    static rig_verdict verdict;
    memset(&job, 0, offsetof(rig_capture, opening));
    memset(&watch, 0, sizeof watch);
    watch.listener.report = spell_violation;
    REQUIRE(rig_capture_prepare(&job, &(rig_capture_request){.pins = choices}, error));
    rig_capture_status status =
        rig_capture_open(&job, file, &watch, error) ? RIG_CAPTURE_GOING : RIG_CAPTURE_FAILED;
    while (status < RIG_CAPTURE_FINISHED) {
        status = rig_capture_step(&job, error);
    }
    if (status == RIG_CAPTURE_FINISHED) {
        rig_watch_conclude(&watch, &verdict);
        rig_capture_explain(&job, &verdict);
    }
    return status == RIG_CAPTURE_FINISHED;
}

void fuzz_capture(const void *bytes, size_t length, const char *choices, uint64_t hertz)
{
    for (unsigned pass = 0; pass < 2 && length > 0; pass++) {
        FILE *stream = fmemopen((void *)bytes, length, "rb");
        REQUIRE(stream != NULL);
        capture_error error = {""};
        capture *file = capture_open_stream(stream, &error);
        if (file && hertz != 0) {
            capture_set_sample_rate(file, hertz);
        }
        if (!file || !(pass == 0 ? read_changes : judge)(file, choices, &error)) {
            fuzz_require_plain(error.text);
        }
        capture_close(file);
        fclose(stream);
    }
}
