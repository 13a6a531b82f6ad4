#include "verdict.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "letters.h"

#define STACK_RULES                                                                                \
    (LCDB_RULE_BIT(LCDB_RULE_STACK_OVERFLOW) | LCDB_RULE_BIT(LCDB_RULE_STACK_UNDERFLOW))

const char *rig_outcome_name(rig_outcome outcome)
{
    static const char *const names[] = {[RIG_RIGHT] = "right",
                                        [RIG_RISKY] = "risky",
                                        [RIG_WRONG] = "wrong",
                                        [RIG_UNJUDGED] = "unjudged"};
    return names[outcome];
}

const char *rig_doing_name(rig_doing doing)
{
    static const char *const names[] = {
        [RIG_END_UNKNOWN] = "unknown", [RIG_END_RUNNING] = "running", [RIG_END_LOOPING] = "looping",
        [RIG_END_WAITING] = "waiting", [RIG_END_ASLEEP] = "asleep",   [RIG_END_IN_RESET] = "reset",
        [RIG_END_CRASHED] = "crashed", [RIG_END_STOPPED] = "stopped"};
    return names[doing];
}

const char *rig_guess_name(unsigned guess)
{
    static const char *const names[] = {"chip", "clock", "pins", "via", "size"};
    return names[__builtin_ctz(guess)];
}

rig_note *rig_add_note(rig_verdict *verdict, const char *name, const char *format, ...)
{
    if (verdict->note_count == RIG_NOTES_MAX) {
        return NULL;
    }
    rig_note *note = &verdict->notes[verdict->note_count++];
    *note = (rig_note){.name = name};
    va_list values;
    va_start(values, format);
    vsnprintf(note->message, sizeof note->message, format, values);
    va_end(values);
    return note;
}

static bool broke_allowed_rule(const lcdb_log *log)
{
    bool broke = false;
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        broke |= (log->allowed & LCDB_RULE_BIT(rule)) && log->count[rule] > 0;
    }
    return broke;
}

void rig_decide(rig_verdict *verdict, bool display_got_nothing)
{
    const lcdb_log *log = &verdict->log;
    const bool warned = log->warnings + log->warnings_allowed > 0;
    const struct {
        bool applies;
        rig_outcome outcome;
        const char *sentence;
    } cases[] = {
        {(log->seen[LCDB_GRADE_ERROR] & ~STACK_RULES) != 0, RIG_WRONG,
         "Wrong: a real display is likely to fail here, so mend the first error and try again."},
        {log->errors > 0, RIG_WRONG,
         "Wrong: the program loses a return address, so mend the first error and try again."},
        {!verdict->setup.has_display && !warned, RIG_UNJUDGED,
         "Unjudged: there is no display to judge."},
        {display_got_nothing && !warned, RIG_UNJUDGED,
         "Unjudged: the display got nothing, so there was nothing to judge."},
        {warned && rig_meant_differs(verdict), RIG_RISKY,
         "Risky: a typical display should show what the program meant, but the data sheet does not "
         "promise it."},
        {warned, RIG_RISKY,
         "Risky: a typical display should show this screen, but the data sheet does not promise "
         "it."},
        {broke_allowed_rule(log), RIG_RIGHT,
         "Right, apart from the rules that you allowed, which a real display may not forgive."},
        {verdict->unjudged != 0, RIG_RIGHT,
         "Right, as far as this recording can show: it breaks none of the rules that were judged."},
        {verdict->cpu && verdict->screen_count == 0, RIG_RIGHT,
         "Right, in that no rule was broken, but the screen stayed blank."},
        {true, RIG_RIGHT, "Right: no rule was broken, so a real display should show this screen."},
    };
    size_t i = 0;
    while (!cases[i].applies) {
        i++;
    }
    verdict->outcome = cases[i].outcome;
    snprintf(verdict->sentence, sizeof verdict->sentence, "%s", cases[i].sentence);
}

bool rig_meant_differs(const rig_verdict *verdict)
{
    return !rig_same_text(&verdict->screen, &verdict->meant);
}

static bool same_string(const char *one, const char *other)
{
    return one == other || (one && other && strcmp(one, other) == 0);
}

/* The write before tells one short wait from another. The callers of any other fault, such as
 * a wait spent with E high, are all innocent, since it lies in the routine that strobes. */
static bool is_repeat(const rig_verdict *verdict, size_t first, size_t second)
{
    const lcdb_violation *one = &verdict->log.first[first];
    const lcdb_violation *other = &verdict->log.first[second];
    const rig_where *here = &verdict->where[first];
    const rig_where *there = &verdict->where[second];
    const bool is_same_wait =
        same_string(one->what, other->what) &&
        memcmp(here->before.address, there->before.address, sizeof here->before.address) == 0;
    return one->rule == other->rule && one->grade == other->grade &&
           same_string(one->cure, other->cure) && here->at.address[0] == there->at.address[0] &&
           (is_same_wait || (one->until_fall && other->until_fall));
}

size_t rig_first_alike(const rig_verdict *verdict, size_t index)
{
    size_t first = 0;
    while (!is_repeat(verdict, first, index)) {
        first++;
    }
    return first;
}

bool rig_is_of_calibration(const lcdb_hint *hint)
{
    return strstr(hint->name, "osccal-") == hint->name;
}
