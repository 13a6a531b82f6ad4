#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

#include "capture/file.h"
#include "lcdbench/hd44780.h"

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

static bool play(capture *file, uint16_t connected, bool mid_run, capture_error *error)
{
    lcdb_hd44780 lcd;
    const lcdb_hd44780_options options = {.columns = 20,
                                          .rows = 4,
                                          .reporter = {spell_violation, NULL},
                                          .recording = true,
                                          .mid_run = mid_run};
    REQUIRE(lcdb_hd44780_init(&lcd, &options));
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
        lcdb_hd44780_set_pins(&lcd, time, levels);
    }
    lcdb_screen screen;
    lcdb_hd44780_finish(&lcd);
    lcdb_hd44780_screen(&lcd, &screen);
    return status == CAPTURE_END;
}

static bool read_capture(capture *file, const char *choices, bool mid_run, capture_error *error)
{
    static const capture_pin pins[] = {
        {"DB0", "d0", false}, {"DB1", "d1", false}, {"DB2", "d2", false},      {"DB3", "d3", false},
        {"DB4", "d4", false}, {"DB5", "d5", false}, {"DB6", "d6", false},      {"DB7", "d7", false},
        {"RS", NULL, false},  {"RW", NULL, false},  {"E", "en enable", false},
    };
    uint16_t connected = 0;
    return capture_connect(file, pins, sizeof pins / sizeof pins[0], choices, &connected, error) &&
           play(file, connected, mid_run, error);
}

void fuzz_capture(const void *bytes, size_t length, const char *choices, uint64_t hertz)
{
    FILE *stream = length > 0 ? fmemopen((void *)bytes, length, "rb") : NULL;
    if (!stream) {
        return;
    }
    capture_error error = {""};
    capture *file = capture_open_stream(stream, &error);
    if (file && hertz != 0) {
        capture_set_sample_rate(file, hertz);
    }
    if (!file || !read_capture(file, choices, length % 2 != 0, &error)) {
        fuzz_require_plain(error.text);
    }
    capture_close(file);
    fclose(stream);
}
