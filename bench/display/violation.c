#include "lcdbench/violation.h"

#include "text.h"

#include <string.h>

static const char *const rule_names[LCDB_RULE_COUNT] = {
    [LCDB_RULE_POWER_UP] = "power-up",
    [LCDB_RULE_START_UP] = "start-up",
    [LCDB_RULE_BUSY] = "busy",
    [LCDB_RULE_E_WIDTH] = "e-width",
    [LCDB_RULE_E_CYCLE] = "e-cycle",
    [LCDB_RULE_ADDRESS_SETUP] = "address-setup",
    [LCDB_RULE_ADDRESS_HOLD] = "address-hold",
    [LCDB_RULE_DATA_SETUP] = "data-setup",
    [LCDB_RULE_DATA_HOLD] = "data-hold",
    [LCDB_RULE_UNDEFINED_LEVEL] = "undefined-level",
    [LCDB_RULE_BUS_CONTENTION] = "bus-contention",
    [LCDB_RULE_STACK_OVERFLOW] = "stack-overflow",
    [LCDB_RULE_STACK_UNDERFLOW] = "stack-underflow",
    [LCDB_RULE_READ_DELAY] = "read-delay",
};

const char *lcdb_rule_name(lcdb_rule rule)
{
    return (unsigned)rule < LCDB_RULE_COUNT ? rule_names[rule] : "unknown";
}

bool lcdb_rule_from_name(const char *name, lcdb_rule *rule)
{
    for (unsigned i = 0; i < LCDB_RULE_COUNT; i++) {
        if (strcmp(name, rule_names[i]) == 0) {
            *rule = (lcdb_rule)i;
            return true;
        }
    }
    return false;
}

const char *lcdb_grade_name(lcdb_grade grade)
{
    return grade == LCDB_GRADE_WARNING ? "warning" : "error";
}

#define FIGURE_SIZE 32

static const char *figure_text(char buffer[FIGURE_SIZE], lcdb_unit unit, int64_t figure)
{
    const uint64_t size = figure < 0 ? 0 - (uint64_t)figure : (uint64_t)figure;
    uint64_t divisor = 1;
    const char *symbol = " ns";
    if (unit == LCDB_UNIT_LEVELS) {
        symbol = size == 1 ? " level" : " levels";
    } else if (unit == LCDB_UNIT_MILLIVOLTS) {
        divisor = 1000;
        symbol = " V";
    } else if (size >= LCDB_MS) {
        divisor = LCDB_MS;
        symbol = " ms";
    } else if (size >= LCDB_US) {
        divisor = LCDB_US;
        symbol = " µs";
    }
    lcdbi_text text = lcdbi_text_start(buffer, FIGURE_SIZE);
    lcdbi_text_add(&text, figure < 0 ? "-" : "");
    lcdbi_text_add_decimal(&text, size, divisor);
    lcdbi_text_add(&text, symbol);
    return buffer;
}

static void add_figures(lcdbi_text *text, const lcdb_violation *violation)
{
    char figures[3][FIGURE_SIZE];
    const char *measured = figure_text(figures[0], violation->unit, violation->measured);
    const char *required = figure_text(figures[1], violation->unit, violation->required);
    if (violation->until_fall != 0) {
        const char *longer = figure_text(figures[2], LCDB_UNIT_NS, (int64_t)violation->until_fall);
        lcdbi_text_format(text, " %s until E rose and %s until it fell, but the minimum is %s",
                          (const char *[]){measured, longer, required});
    } else {
        lcdbi_text_format(text,
                          violation->measured > violation->required ? " %s, but the maximum is %s"
                                                                    : " %s, but the minimum is %s",
                          (const char *[]){measured, required});
    }
}

void lcdb_violation_message(const lcdb_violation *violation, char message[LCDB_MESSAGE_SIZE])
{
    lcdbi_text text = lcdbi_text_start(message, LCDB_MESSAGE_SIZE);
    if (violation->pin != NULL) {
        lcdbi_text_format(&text, "%s ", &violation->pin);
    }
    lcdbi_text_add(&text, violation->what != NULL ? violation->what : "");
    if (violation->unit != LCDB_UNIT_NONE) {
        add_figures(&text, violation);
    }
    if (violation->cure != NULL) {
        lcdbi_text_format(&text, "; %s", &violation->cure);
    }
    if (violation->risk != NULL) {
        lcdbi_text_format(&text, ". %s", &violation->risk);
    }
}

bool lcdb_log_allows(const lcdb_log *log, const lcdb_violation *violation)
{
    return (log->allowed & LCDB_RULE_BIT(violation->rule)) ||
           (log->allow_warnings && violation->grade == LCDB_GRADE_WARNING);
}

void lcdb_log_add(lcdb_log *log, const lcdb_violation *violation)
{
    const lcdb_rules rule = LCDB_RULE_BIT(violation->rule);
    const bool warning = violation->grade == LCDB_GRADE_WARNING;
    log->count[violation->rule]++;
    if (lcdb_log_allows(log, violation)) {
        log->warnings_allowed += !(log->allowed & rule);
        return;
    }
    log->total++;
    log->errors += !warning;
    log->warnings += warning;
    if (log->kept < LCDB_LOG_KEPT || !(log->seen[warning] & rule)) {
        log->first[log->kept++] = *violation;
    }
    log->seen[warning] |= rule;
}

static void add_to_log(void *log, const lcdb_violation *violation)
{
    lcdb_log_add(log, violation);
}

lcdb_reporter lcdb_log_reporter(lcdb_log *log)
{
    return (lcdb_reporter){add_to_log, log};
}
