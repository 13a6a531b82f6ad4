/* Makes violations, and hands them to the caller in the order of their times. */
#include "internal.h"

const char *lcdbi_pin_name(unsigned pins)
{
    static const char *const names[] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5",
                                        "DB6", "DB7", "RS",  "R/W", "E"};
    for (size_t pin = sizeof names / sizeof names[0]; pin-- > 0;) {
        if (pins >> pin & 1) {
            return names[pin];
        }
    }
    return NULL;
}

lcdb_violation lcdbi_violation(const lcdbi_wording *wording, lcdb_ns time)
{
    lcdb_violation violation = {
        .rule = wording->rule, .time = time, .what = wording->what, .cure = wording->cure};
    lcdbi_grade(&violation, wording->risk);
    return violation;
}

lcdb_violation lcdbi_interval(const lcdbi_wording *wording, lcdb_ns time, int64_t measured,
                              lcdb_ns required)
{
    lcdb_violation violation = lcdbi_violation(wording, time);
    violation.unit = LCDB_UNIT_NS;
    violation.measured = measured;
    violation.required = (int64_t)required;
    return violation;
}

void lcdbi_report(lcdb_hd44780 *lcd, const lcdb_violation *violation)
{
    const lcdb_reporter *reporter = &lcd->options.reporter;
    if (reporter->report == NULL || lcdbi_is_waived(lcd, violation->rule)) {
        return;
    }
    if (lcd->aligning && lcd->held_count < LCDBI_HELD) {
        lcd->held[lcd->held_count++] = *violation;
    } else {
        reporter->report(reporter->user, violation);
    }
}
