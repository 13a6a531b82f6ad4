#include "quantity.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool rig_same_word(const char *one, const char *other)
{
    while (*one && tolower((unsigned char)*one) == tolower((unsigned char)*other)) {
        one++;
        other++;
    }
    return !*one && !*other;
}

char *rig_split(char *text, char mark)
{
    char *found = strchr(text, mark);
    if (!found) {
        return NULL;
    }
    *found = '\0';
    return found + 1;
}

static bool apply_prefix(const char *suffix, const char *unit, double *value)
{
    /* Dividing keeps 22n the same number as 22e-9. */
    static const struct {
        const char *name;
        double times;
        double over;
    } prefixes[] = {{"", 1, 1},    {"p", 1, 1e12}, {"n", 1, 1e9}, {"u", 1, 1e6}, {"µ", 1, 1e6},
                    {"m", 1, 1e3}, {"k", 1e3, 1},  {"K", 1e3, 1}, {"M", 1e6, 1}};
    if (strcmp(unit, "Hz") == 0 && strcmp(suffix, "mhz") == 0) {
        suffix = "M";
    }
    for (size_t i = 0; i < sizeof prefixes / sizeof prefixes[0]; i++) {
        const size_t length = strlen(prefixes[i].name);
        if (strncmp(suffix, prefixes[i].name, length) == 0 &&
            (!suffix[length] || rig_same_word(suffix + length, unit))) {
            *value = *value * prefixes[i].times / prefixes[i].over;
            return true;
        }
    }
    return false;
}

bool rig_read_quantity(const char *text, const char *unit, double *result)
{
    char *end = NULL;
    double value = strtod(text, &end);
    const size_t length = (size_t)(end - text);
    const bool plain = length > 0 && strspn(text, "0123456789+-.eE") >= length;
    if (!plain || !apply_prefix(end + (*end == ' ' && end[1]), unit, &value) ||
        !(value > -1e300 && value < 1e300)) {
        return false;
    }
    *result = value;
    return true;
}

bool rig_read_time(const char *text, lcdb_ns *result)
{
    double seconds = 0;
    if (!rig_read_quantity(text, "s", &seconds) || seconds < 0 || seconds > RIG_SECONDS_MAX) {
        return false;
    }
    *result = (lcdb_ns)(seconds * (double)LCDB_S + 0.5);
    return true;
}

/* Reads a number from 1 to 255, and returns what follows it, or NULL. */
static const char *read_side(const char *text, unsigned *side)
{
    if (!isdigit((unsigned char)*text)) {
        return NULL;
    }
    char *end = NULL;
    const unsigned long value = strtoul(text, &end, 10);
    *side = (unsigned)value;
    return value >= 1 && value <= 255 ? end : NULL;
}

bool rig_read_size(const char *text, unsigned *columns, unsigned *rows)
{
    unsigned width = 0;
    unsigned height = 0;
    const char *rest = read_side(text, &width);
    rest = rest && (*rest == 'x' || *rest == 'X') ? read_side(rest + 1, &height) : NULL;
    if (!rest || *rest) {
        return false;
    }
    *columns = width;
    *rows = height;
    return true;
}
