/* --fault KIND@TIME[+DURATION] */
#include "sim/settings.h"

#include <string.h>

#include "core/message.h"
#include "core/values.h"
#include "quantity.h"

#define LINE_LOW         LCDB_FAULT_COUNT
#define DEFAULT_DURATION (100 * LCDB_MS)

static bool read_kind(const char *name, int *kind)
{
    const char *names[LINE_LOW + 2] = {[LINE_LOW] = "line-low"};
    for (lcdb_fault_kind each = 0; each < LCDB_FAULT_COUNT; each++) {
        names[each] = lcdb_fault_name(each);
    }
    return cli_choice("the kind of --fault", name, names, kind);
}

static bool read_fault(const char *text, bool own_uart, sim_settings *settings)
{
    char name[128];
    snprintf(name, sizeof name, "%s", text);
    char *time = rig_split(name, '@');
    if (!time) {
        return cli_error("--fault must be KIND@TIME, such as stray-strobe@0.3, not '%.60s'", text);
    }
    const char *duration = rig_split(time, '+');
    int kind = 0;
    lcdb_fault fault = {0};
    if (!read_kind(name, &kind)) {
        return false;
    }
    const bool lasts = kind == LINE_LOW || kind == LCDB_FAULT_POWER_CUT;
    fault.duration = lasts ? DEFAULT_DURATION : 0;
    if (duration && !lasts) {
        return cli_error("--fault %s has no duration", name);
    }
    if (kind == LINE_LOW && !own_uart) {
        return cli_error("--fault line-low needs the uart link, without --sender or --drive");
    }
    if (!cli_seconds("the time of --fault", time, &fault.time) ||
        !cli_seconds("the duration of --fault", duration, &fault.duration)) {
        return false;
    }
    if (kind == LINE_LOW) {
        settings->line_faults[settings->line_fault_count++] =
            (rig_break){fault.time, fault.duration};
    } else {
        fault.kind = (lcdb_fault_kind)kind;
        settings->faults[settings->fault_count++] = fault;
    }
    if (fault.time + fault.duration > settings->faults_end) {
        settings->faults_end = fault.time + fault.duration;
    }
    return true;
}

bool sim_read_faults(const cli_arguments *arguments, sim_settings *settings)
{
    const bool own_uart = rig_link_describe(settings->rig.link)->has_baud &&
                          !settings->sender.chip && !settings->drive_path;
    int position = 0;
    for (const char *text; (text = cli_next_value(arguments, "fault", &position));) {
        if (settings->fault_count + settings->line_fault_count == SIM_FAULTS_MAX) {
            return cli_error("--fault may be given at most %d times", SIM_FAULTS_MAX);
        }
        if (!read_fault(text, own_uart, settings)) {
            return false;
        }
    }
    return true;
}
