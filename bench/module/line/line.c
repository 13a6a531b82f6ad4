/* Records the connector, and finds the faults that are the same on every link. */
#include "judge.h"

#include <stdarg.h>
#include <stdio.h>

#define GP1 LCDB_CONNECTOR_GP1
#define GP2 LCDB_CONNECTOR_GP2

/* A pin that is only being set up changes this often at most. */
#define SET_UP_CHANGES 3

void lcdb_line_change(void *line, lcdb_ns time, lcdb_levels levels)
{
    lcdb_line *self = line;
    const unsigned unknown = levels.floating | levels.undefined;
    const unsigned high = (levels.high | (self->levels.high & unknown)) & LCDB_CONNECTOR;
    const unsigned changed = high ^ self->levels.high;
    self->levels.high = (uint16_t)high;
    if (self->kept == 0 || time == self->time[0]) {
        self->kept = 1;
        self->time[0] = time;
        self->high[0] = (uint8_t)high;
        return;
    }
    if (!changed) {
        return;
    }
    self->changes[0] += (changed & GP1) != 0;
    self->changes[1] += (changed & GP2) != 0;
    self->last_change = time;
    if (self->kept < LCDB_LINE_KEPT) {
        self->time[self->kept] = time;
        self->high[self->kept++] = (uint8_t)high;
    }
}

size_t lcdbi_line_pulses(const lcdb_line *line, lcdbi_pulse pulses[LCDB_LINE_KEPT])
{
    size_t count = 0;
    for (size_t i = 0; i < line->kept; i++) {
        const bool high = line->high[i] & GP2;
        if (count && pulses[count - 1].high == high) {
            continue;
        }
        if (count) {
            pulses[count - 1].length = line->time[i] - pulses[count - 1].start;
        }
        pulses[count++] = (lcdbi_pulse){line->time[i], LCDB_NEVER, high};
    }
    return count;
}

lcdb_line_finding lcdbi_line_say(char *message, lcdb_line_finding finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, LCDB_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    return finding;
}

static lcdb_line_finding explain_silence(const lcdb_line *line, lcdb_link link, char *message)
{
    const char *role = link == LCDB_LINK_I2C ? "SCL" : link == LCDB_LINK_SPI ? "SCK" : "the signal";
    if (line->changes[0] > SET_UP_CHANGES) {
        return lcdbi_line_say(message, LCDB_LINE_WRONG_PIN,
                              "GP1 changed %llu times while GP2 was still; put %s on GP2",
                              (unsigned long long)line->changes[0], role);
    }
    return lcdbi_line_say(message, LCDB_LINE_SILENT,
                          "nothing was sent: %s; make the sender's pin a digital output, and put "
                          "%s on GP2",
                          line->levels.high & GP2 ? "GP2 stayed high" : "GP2 stayed low", role);
}

static lcdb_line_finding judge_start(const lcdb_line *line, lcdb_ns ready, char *message)
{
    lcdbi_pulse pulses[LCDB_LINE_KEPT];
    const size_t first = SET_UP_CHANGES + 1;
    if (lcdbi_line_pulses(line, pulses) > first && pulses[first].start < ready) {
        return lcdbi_line_say(message, LCDB_LINE_TOO_EARLY,
                              "the sender was sending %.0f ms after power-up, but the module is "
                              "ready only after %.0f ms; wait before the first byte",
                              lcdbi_us(pulses[first].start) / 1000, lcdbi_us(ready) / 1000);
    }
    return LCDB_LINE_GOOD;
}

static lcdb_line_finding judge_link(const lcdb_line *line, const lcdb_line_expectation *expected,
                                    char *message)
{
    switch (expected->link) {
    case LCDB_LINK_UART:
        return lcdbi_judge_uart(line, expected, message);
    case LCDB_LINK_I2C:
        return lcdbi_judge_i2c(line, expected, message);
    case LCDB_LINK_SPI:
        return lcdbi_judge_spi(line, expected, message);
    default:
        return lcdbi_judge_dcp(line, expected, message);
    }
}

lcdb_line_finding lcdb_line_explain(const lcdb_line *line, const lcdb_line_expectation *expected,
                                    char message[LCDB_MESSAGE_SIZE])
{
    lcdbi_line_say(message, LCDB_LINE_GOOD, "the signal on the connector is as the module expects");
    if (expected->link > LCDB_LINK_DCP) {
        return LCDB_LINE_GOOD;
    }
    if (line->changes[1] < 2 ||
        (line->changes[1] <= SET_UP_CHANGES && line->changes[0] > UINT64_C(4) * SET_UP_CHANGES)) {
        return explain_silence(line, expected->link, message);
    }
    const lcdb_line_finding early = judge_start(line, expected->ready, message);
    return early != LCDB_LINE_GOOD ? early : judge_link(line, expected, message);
}

const char *lcdb_line_finding_name(lcdb_line_finding finding)
{
    static const char *const names[] = {"good",     "silent",   "wrong-pin", "too-early",
                                        "inverted", "bit-time", "stop-bit",  "address",
                                        "no-ack",   "framing"};
    return (unsigned)finding <= LCDB_LINE_FRAMING ? names[finding] : "?";
}
