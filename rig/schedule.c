/* The text of --set, read into a schedule. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "quantity.h"
#include "stimuli.h"
#include "wiring_text.h"

#define PINS_MAX  (RIG_STIMULUS_PARTS * LCDB_PART_PINS)
#define VOLTS_MAX 5.5

bool rig_schedule_add(rig_schedule *schedule, rig_stimulus stimulus)
{
    bool used[UINT8_MAX + 1] = {false};
    unsigned pins = 1;
    used[stimulus.pin] = true;
    for (size_t i = 0; i < schedule->count; i++) {
        pins += !used[schedule->items[i].pin];
        used[schedule->items[i].pin] = true;
    }
    if (schedule->count == RIG_STIMULI_MAX || pins > PINS_MAX) {
        return false;
    }
    size_t place = schedule->count++;
    for (; place > 0 && schedule->items[place - 1].time > stimulus.time; place--) {
        schedule->items[place] = schedule->items[place - 1];
    }
    schedule->items[place] = stimulus;
    return true;
}

lcdb_ns rig_schedule_end(const rig_schedule *schedule)
{
    return schedule->count > 0 ? schedule->items[schedule->count - 1].time : 0;
}

static bool ends_with(const char *text, const char *end)
{
    return strlen(text) > strlen(end) && rig_same_word(text + strlen(text) - strlen(end), end);
}

static bool read_value(const char *text, const lcdb_chip *chip, rig_stimulus *stimulus,
                       char message[RIG_MESSAGE_SIZE])
{
    static const char *const words[] = {[RIG_SET_OPEN] = "z",
                                        [RIG_SET_LOW] = "0",
                                        [RIG_SET_HIGH] = "1",
                                        [RIG_SET_PULL_UP] = "up",
                                        [RIG_SET_PULL_DOWN] = "down"};
    for (rig_stimulus_kind kind = 0; kind <= RIG_SET_PULL_DOWN; kind++) {
        if (words[kind] && rig_same_word(text, words[kind])) {
            stimulus->kind = kind;
            return true;
        }
    }
    double *value = &stimulus->value;
    if (isalpha((unsigned char)*text)) {
        stimulus->kind = RIG_SET_JOIN;
        return rig_read_pin("--set", chip, text, &stimulus->other, message) &&
               (stimulus->other != stimulus->pin ||
                rig_refuse(message, "--set cannot join %s to itself", text));
    }
    if (ends_with(text, "V") && rig_read_quantity(text, "V", value)) {
        stimulus->kind = RIG_SET_VOLTS;
        return (*value >= 0 && *value <= VOLTS_MAX) ||
               rig_refuse(message, "--set takes from 0 V to 5.5 V, not %.60s", text);
    }
    if (ends_with(text, "Hz") && rig_read_quantity(text, "Hz", value)) {
        stimulus->kind = RIG_SET_HERTZ;
        return (*value >= 0.01 && *value <= RIG_STIMULUS_HERTZ_MAX) ||
               rig_refuse(message, "--set takes from 0.01 Hz to 5 MHz, not %.60s", text);
    }
    return rig_refuse(message,
                      "--set takes 0, 1, z, up, down, a voltage such as 2.5V, a frequency such as "
                      "1kHz, or another pin; not '%.60s'",
                      text);
}

static bool read_time(const char *text, lcdb_ns *time, char message[RIG_MESSAGE_SIZE])
{
    return !text || rig_read_time(text, time) ||
           rig_refuse(message, "--set: '%.60s' is no time, such as 1.5 or 200ms", text);
}

bool rig_schedule_read(rig_schedule *schedule, const lcdb_chip *chip, const char *text, lcdb_ns now,
                       char message[RIG_MESSAGE_SIZE])
{
    char pin[128];
    snprintf(pin, sizeof pin, "%s", text);
    char *value = rig_split(pin, '=');
    if (!value) {
        return rig_refuse(message, "--set must be PIN=VALUE[@TIME], such as RB0=0@1.5, not '%.60s'",
                          text);
    }
    char *time = rig_split(value, '@');
    const char *lasting = time ? rig_split(time, '+') : NULL;
    rig_stimulus stimulus = {.time = now};
    lcdb_ns duration = 0;
    if (!rig_read_pin("--set", chip, pin, &stimulus.pin, message) ||
        !read_value(value, chip, &stimulus, message) || !read_time(time, &stimulus.time, message) ||
        !read_time(lasting, &duration, message)) {
        return false;
    }
    if (lasting && stimulus.kind >= RIG_SET_PULL_UP) {
        return rig_refuse(message, "--set: a resistor stays, so it takes no duration");
    }
    const rig_stimulus undo = {stimulus.time + duration, RIG_SET_UNDO, stimulus.pin, 0, 0};
    return (rig_schedule_add(schedule, stimulus) &&
            (!lasting || rig_schedule_add(schedule, undo))) ||
           rig_refuse(message, "--set may make at most %d changes, to at most %d pins",
                      RIG_STIMULI_MAX, PINS_MAX);
}
