#include "mpu.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void keep_event(void *user, const lcdb_hd44780_event *event)
{
    mpu *host = user;
    host->events[host->event_count++ % MPU_EVENTS_KEPT] = *event;
}

void mpu_power_floating(mpu *host, lcdb_hd44780_options options, bool eight_wires)
{
    *host = (mpu){.eight_wires = eight_wires, .step_ns = LCDB_US};
    if (options.columns == 0) {
        options.columns = 16;
        options.rows = 2;
    }
    options.reporter = lcdb_log_reporter(&host->log);
    options.tracer = (lcdb_hd44780_tracer){keep_event, host};
    assert_true(lcdb_hd44780_init(&host->lcd, &options));
}

void mpu_power(mpu *host, lcdb_hd44780_options options, bool eight_wires)
{
    mpu_power_floating(host, options, eight_wires);
    mpu_drive(host, 0, 0);
}

void mpu_initialise(mpu *host)
{
    static const lcdb_ns waits[] = {5 * LCDB_MS, 150 * LCDB_US, 60 * LCDB_US};
    host->now += 40 * LCDB_MS;
    for (size_t i = 0; i < COUNT(waits); i++) {
        mpu_strobe(host, 0x30);
        host->now += waits[i];
    }
    if (!host->eight_wires) {
        mpu_strobe(host, 0x20);
        host->now += 60 * LCDB_US;
    }
    mpu_instruction(host, host->eight_wires ? 0x38 : 0x28);
    mpu_instruction(host, 0x01);
    mpu_instruction(host, 0x06);
    mpu_instruction(host, 0x0C);
}

void mpu_start(mpu *host, lcdb_hd44780_options options, bool eight_wires)
{
    mpu_power(host, options, eight_wires);
    mpu_initialise(host);
}

void mpu_set(mpu *host, lcdb_ns after, lcdb_levels levels)
{
    host->now += after;
    if ((host->levels.high & E) && !(levels.high & E)) {
        host->last_fall = host->now;
    }
    if (!host->eight_wires) {
        levels.floating |= LCDB_HD44780_DB0_3;
    }
    levels.high &= ~levels.floating;
    host->levels = levels;
    lcdb_hd44780_set_pins(&host->lcd, host->now, levels);
}

void mpu_drive(mpu *host, lcdb_ns after, unsigned high)
{
    mpu_set(host, after, (lcdb_levels){.high = high});
}

void mpu_strobe(mpu *host, unsigned high)
{
    mpu_drive(host, host->step_ns, high);
    mpu_drive(host, host->step_ns, high | E);
    mpu_drive(host, host->step_ns, high);
}

void mpu_pause(mpu *host, lcdb_ns gap)
{
    host->now = host->last_fall + gap - 2 * host->step_ns;
}

void mpu_put(mpu *host, unsigned rs, uint8_t value)
{
    mpu_strobe(host, rs | value);
    if (!host->eight_wires) {
        mpu_strobe(host, rs | (uint8_t)(value << 4));
    }
}

static uint8_t read_strobe(mpu *host, unsigned rs)
{
    mpu_set(host, host->step_ns, (lcdb_levels){.high = rs | RW, .floating = LCDB_HD44780_DB});
    mpu_set(host, host->step_ns, (lcdb_levels){.high = rs | RW | E, .floating = LCDB_HD44780_DB});
    const uint8_t value = lcdb_hd44780_read(&host->lcd, host->now + host->step_ns);
    mpu_set(host, host->step_ns, (lcdb_levels){.high = rs | RW, .floating = LCDB_HD44780_DB});
    return value;
}

uint8_t mpu_get(mpu *host, unsigned rs)
{
    const uint8_t first = read_strobe(host, rs);
    return host->eight_wires ? first : (first & 0xF0) | read_strobe(host, rs) >> 4;
}

void mpu_instruction(mpu *host, uint8_t value)
{
    mpu_put(host, 0, value);
    host->now += value < 4 ? 2600 * LCDB_US : 65 * LCDB_US;
}

void mpu_data(mpu *host, uint8_t value)
{
    mpu_put(host, RS, value);
    host->now += 65 * LCDB_US;
}

void mpu_print(mpu *host, const char *text)
{
    for (; *text != '\0'; text++) {
        mpu_data(host, (uint8_t)*text);
    }
}

uint8_t mpu_read(mpu *host, unsigned rs)
{
    const uint8_t value = mpu_get(host, rs);
    host->now += 65 * LCDB_US;
    return value;
}

lcdb_screen mpu_screen(const mpu *host)
{
    lcdb_screen screen;
    lcdb_hd44780_screen(&host->lcd, &screen);
    return screen;
}

static const char *trimmed_row(mpu *host, const lcdb_screen *screen, unsigned row)
{
    size_t length = strlen(lcdb_screen_row_text(screen, row, host->text));
    while (length > 0 && host->text[length - 1] == ' ') {
        host->text[--length] = '\0';
    }
    return host->text;
}

const char *mpu_row(mpu *host, unsigned row)
{
    const lcdb_screen screen = mpu_screen(host);
    return trimmed_row(host, &screen, row);
}

static void add_word(mpu *host, const char *word)
{
    const size_t length = strlen(host->text);
    snprintf(host->text + length, sizeof host->text - length, "%s%s", length > 0 ? " " : "", word);
}

const char *mpu_broken(mpu *host)
{
    host->text[0] = '\0';
    for (size_t i = 0; i < host->log.kept; i++) {
        add_word(host, lcdb_rule_name(host->log.first[i].rule));
    }
    return host->text;
}

const char *mpu_notes(mpu *host)
{
    lcdb_note notes[LCDB_HD44780_NOTES];
    const size_t count = lcdb_hd44780_notes(&host->lcd, notes);
    host->text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        add_word(host, notes[i].name);
    }
    return host->text;
}

const char *mpu_graded(mpu *host)
{
    host->text[0] = '\0';
    for (size_t i = 0; i < host->log.kept; i++) {
        const lcdb_violation *violation = &host->log.first[i];
        char word[40];
        snprintf(word, sizeof word, "%s:%s", lcdb_grade_name(violation->grade),
                 lcdb_rule_name(violation->rule));
        assert_int_equal(violation->risk != NULL, violation->grade == LCDB_GRADE_WARNING);
        if (strstr(host->text, word) == NULL) {
            add_word(host, word);
        }
    }
    return host->text;
}

static void play_word(mpu *host, const char *word)
{
    char *unit;
    const lcdb_ns number = strtoul(word, &unit, 10);
    const uint8_t value = strtoul(word, NULL, 16);
    if (strcmp(word, "start") == 0) {
        mpu_initialise(host);
    } else if (strcmp(word, "1-line") == 0) {
        mpu_instruction(host, host->eight_wires ? 0x30 : 0x20);
    } else if (strcmp(word, "ready") == 0 || strcmp(word, "busy") == 0) {
        mpu_put(host, RW, word[0] == 'b' ? 0x80 : 0);
    } else if (strcmp(word, "?1") == 0) {
        read_strobe(host, 0);
    } else if (word[0] == '?' || word[0] == '=') {
        mpu_read(host, word[0] == '=' ? RS : 0);
    } else if (strchr(word, 's') != NULL) {
        mpu_pause(host, number * (*unit == 'm' ? LCDB_MS : *unit == 'u' ? LCDB_US : 1));
    } else if (word[1] == '\0') {
        mpu_strobe(host, value << 4);
        host->now += 65 * LCDB_US;
    } else {
        mpu_instruction(host, value);
    }
}

void mpu_play(mpu *host, const char *script)
{
    for (; *script != '\0'; script++) {
        if (*script != '<') {
            mpu_data(host, *script);
            continue;
        }
        do {
            char word[16];
            const size_t length = strcspn(++script, " >");
            snprintf(word, sizeof word, "%.*s", (int)length, script);
            play_word(host, word);
            script += length;
        } while (*script == ' ');
    }
}

static bool says(const mpu *host, const char *part)
{
    bool found = false;
    for (size_t i = 0; i < host->log.kept; i++) {
        char message[LCDB_MESSAGE_SIZE];
        lcdb_violation_message(&host->log.first[i], message);
        found = found || strstr(message, part) != NULL;
    }
    lcdb_note notes[LCDB_HD44780_NOTES];
    for (size_t i = lcdb_hd44780_notes(&host->lcd, notes); i-- > 0;) {
        found = found || strstr(notes[i].message, part) != NULL;
    }
    return found;
}

static void assert_text(const mpu_case *of, const char *actual, const char *expected)
{
    if (strcmp(actual, expected != NULL ? expected : "") != 0) {
        fail_msg("%s: got '%s'", of->script, actual);
    }
}

void mpu_assert_outcome(mpu *host, const mpu_case *expected)
{
    lcdb_hd44780_finish(&host->lcd);
    assert_text(expected, mpu_graded(host), expected->graded);
    assert_text(expected, mpu_notes(host), expected->notes);
    if (expected->says != NULL && !says(host, expected->says)) {
        fail_msg("%s: nothing says '%s'", expected->script, expected->says);
    }
    if (expected->row != NULL) {
        assert_text(expected, mpu_row(host, 0), expected->row);
    }
    if (expected->meant != NULL) {
        lcdb_screen screen;
        lcdb_hd44780_meant(&host->lcd, &screen);
        assert_text(expected, trimmed_row(host, &screen, 0), expected->meant);
    }
}

void mpu_assert_cases(const mpu_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        mpu host;
        mpu_power(&host, cases[i].options, cases[i].eight_wires);
        mpu_play(&host, cases[i].script);
        mpu_assert_outcome(&host, &cases[i]);
    }
}
