#include "core/values.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/command.h"
#include "core/message.h"
#include "quantity.h"

static const char *after_sign(const char *text)
{
    return text + (*text == '-' || *text == '+');
}

bool cli_integer(const char *what, const char *text, long min, long max, long *result)
{
    if (!text) {
        return true;
    }
    const char *digits = after_sign(text);
    char *end = NULL;
    errno = 0;
    const long value = strtol(text, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((unsigned char)*digits) || *end || errno || value < min || value > max) {
        return cli_error("%s must be a whole number from %ld to %ld, not '%.60s'", what, min, max,
                         text);
    }
    *result = value;
    return true;
}

bool cli_decimal(const char *what, const char *text, double min, double max, double *result)
{
    return cli_quantity(what, text, "", min, max, result);
}

bool cli_quantity(const char *what, const char *text, const char *unit, double min, double max,
                  double *result)
{
    if (!text) {
        return true;
    }
    double value = 0;
    if (!rig_read_quantity(text, unit, &value) || value < min || value > max) {
        return cli_error("%s must be a number from %.10g to %.10g, not '%.60s'%s", what, min, max,
                         text, strchr(text, ',') ? " (the decimal mark is a point)" : "");
    }
    *result = value;
    return true;
}

bool cli_seconds(const char *what, const char *text, lcdb_ns *result)
{
    double seconds = 0;
    return !text || (cli_quantity(what, text, "s", 0, RIG_SECONDS_MAX, &seconds) &&
                     rig_read_time(text, result));
}

bool cli_size(const char *what, const char *text, unsigned *columns, unsigned *rows)
{
    return !text || rig_read_size(text, columns, rows) ||
           cli_error("%s must be columns by rows, such as 16x2, not '%.60s'", what, text);
}

bool cli_choice(const char *what, const char *text, const char *const choices[], int *result)
{
    if (!text) {
        return true;
    }
    char list[512] = "";
    cli_suggestion suggestion = {.word = text};
    for (int i = 0; choices[i]; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            *result = i;
            return true;
        }
        cli_suggest(&suggestion, choices[i]);
        const size_t used = strlen(list);
        const char *joint = choices[i + 1] ? ", " : " or ";
        snprintf(list + used, sizeof list - used, "%s%s", i ? joint : "", choices[i]);
    }
    if (suggestion.best && !isdigit((unsigned char)*text)) { /* 115200 is no slip for 19200 */
        return cli_error("%s must be %s, not '%.60s'; did you mean '%s'?", what, list, text,
                         suggestion.best);
    }
    return cli_error("%s must be %s, not '%.60s'", what, list, text);
}
