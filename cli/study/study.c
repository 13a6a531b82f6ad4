#include "study/study.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/values.h"
#include "letters.h"
#include "output/forms.h"

#define SEEDS_MAX 10000

const cli_option cli_study_options[] = {
    {"listing", "FILE",
     "the source lines and names (default: a listing or ELF beside the program)"},
    {"until", "LABEL|ADDRESS", "stop on reaching a label, a line such as main.c:14, or an address"},
    {"steps", "N", "list the last N instructions before the end or the first violation"},
    {"dump", NULL, "show the registers, the RAM and the EEPROM at the end"},
    {"seeds", "N", "try N power-up states, and show one that fails"},
    {0},
};

bool cli_study_read(cli_study *study, const cli_arguments *arguments)
{
    study->listing_path = cli_value(arguments, "listing");
    study->until = cli_value(arguments, "until");
    study->dump = cli_flag(arguments, "dump");
    return cli_integer("--steps", cli_value(arguments, "steps"), 1, RIG_STEPS_MAX, &study->steps) &&
           cli_integer("--seeds", cli_value(arguments, "seeds"), 1, SEEDS_MAX, &study->seeds) &&
           cli_integer("--seed", cli_value(arguments, "seed"), 0, INT32_MAX, &study->seed);
}

/* Listings give addresses in hexadecimal, so that is how they are read, with or without 0x. */
static bool set_breakpoint(cli_study *study)
{
    const char *text = study->until;
    uint32_t address = listing_find(study->source.listing, text);
    if (address == LISTING_NO_ADDRESS) {
        char *end = NULL;
        const unsigned long number = strtoul(text, &end, 16);
        if (text[0] < '0' || text[0] > '9' || *end || number >= (unsigned long)LCDB_PROGRAM_BYTES) {
            return study->source.listing
                       ? cli_error("--until: the listing has no label or line of code '%.60s'",
                                   text)
                       : cli_error("--until '%.60s' is no address such as 0x1A; a label needs a "
                                   "listing beside the program, or --listing",
                                   text);
        }
        address = (uint32_t)number;
    }
    return rig_breakpoints_set(&study->breakpoints, address, true);
}

static bool begin(cli_study *study, const cli_subject *subject, uint64_t seed, bool rehearsing)
{
    rig_watch *watch = &study->output->watch;
    subject->close(subject->user);
    cli_output_restart(study->output, rehearsing);
    if (!subject->open(subject->user, seed)) {
        return false;
    }
    watch->verdict.listing = study->source.listing;
    rig_breakpoints_init(&study->breakpoints, watch->circuit);
    return !study->until || set_breakpoint(study);
}

static bool rehearse(cli_study *study, const cli_subject *subject, uint64_t seed)
{
    return begin(study, subject, seed, true) && subject->run(subject->user) &&
           cli_output_conclude(study->output);
}

/* Chooses the first seed of those that do worst. */
static bool try_seeds(cli_study *study, const cli_subject *subject)
{
    const cli_output *output = study->output;
    lcdb_screen first;
    int worst = -1;
    for (long i = 0; i < study->seeds; i++) {
        if (!rehearse(study, subject, (uint64_t)(study->seed + i))) {
            return false;
        }
        first = i == 0 ? output->verdict.screen : first;
        const bool fails = cli_output_status(output) != CLI_OK;
        const bool is_grave = cli_output_is_unmet(output) || output->verdict.log.errors > 0;
        const bool differs = !rig_same_text(&first, &output->verdict.screen);
        const int harm = is_grave ? 4 : 2 * fails + differs;
        study->failing_seeds += fails;
        study->other_screens += differs;
        if (harm > worst) {
            worst = harm;
            study->chosen_seed = (uint64_t)(study->seed + i);
        }
    }
    return true;
}

static void add_keys(void *user, rig_json *json)
{
    const cli_study *study = user;
    if (study->seeds) {
        rig_json_open(json, "seeds", '{');
        rig_json_number(json, "tried", (double)study->seeds);
        rig_json_number(json, "failed", (double)study->failing_seeds);
        rig_json_number(json, "other_screens", (double)study->other_screens);
        rig_json_number(json, "shown", (double)study->chosen_seed);
        rig_json_close(json, '}');
    }
    if (study->steps) {
        cli_steps_json(json, &study->recorder, &study->output->verdict);
    }
    if (study->dump) {
        cli_dump_json(json, &study->memory);
    }
}

static void print(void *user, FILE *stream)
{
    const cli_study *study = user;
    if (study->steps) {
        cli_steps_print(stream, &study->recorder, &study->output->verdict);
    }
    if (study->dump) {
        cli_dump_print(stream, &study->memory);
    }
    if (study->failing_seeds > 0) {
        cli_plain_line(stream, "power-up states that fail: %ld of %ld; this one is --seed %" PRIu64,
                       study->failing_seeds, study->seeds, study->chosen_seed);
    } else if (study->other_screens > 0) {
        cli_plain_line(stream,
                       "power-up states that end on another screen than the first: %ld of %ld; "
                       "this one is --seed %" PRIu64,
                       study->other_screens, study->seeds, study->chosen_seed);
    } else if (study->seeds) {
        cli_plain_line(stream, "power-up states that fail: none of %ld", study->seeds);
    }
}

/* Runs again, to follow the instructions before the first violation or the end. A stack-underflow
 * is traced to its jump. */
static bool look_back(cli_study *study, const cli_subject *subject)
{
    rig_watch *watch = &study->output->watch;
    size_t index = 0;
    rig_moment underflow = {0};
    const bool underflows = !subject->runs_once && rig_find_underflow(watch, &index, &underflow);
    if (!study->steps && !underflows) {
        return true;
    }
    const rig_moment moment = rig_moment_of(watch);
    if (!begin(study, subject, study->chosen_seed, true)) {
        return false;
    }
    if (study->steps) {
        rig_recorder_attach(&study->recorder, watch, moment, (size_t)study->steps);
    }
    if (underflows) {
        rig_trail_attach(&study->trail, watch, underflow);
    }
    const bool ran = subject->run(subject->user);
    if (study->steps) {
        rig_recorder_stop(&study->recorder);
    }
    if (underflows) {
        watch->verdict.where[index].before = study->trail.jump;
    }
    return ran;
}

bool cli_study_run(cli_study *study, const cli_subject *subject, cli_output *output)
{
    study->output = output;
    study->chosen_seed = (uint64_t)study->seed;
    study->failing_seeds = 0;
    study->other_screens = 0;
    output->sections[CLI_SECTION_STUDY] = (cli_section){add_keys, print, study};
    if (!try_seeds(study, subject) || !begin(study, subject, study->chosen_seed, false) ||
        !subject->run(subject->user) || !look_back(study, subject)) {
        return false;
    }
    rig_verdict *verdict = cli_output_conclude(output);
    if (study->dump) {
        cli_dump_take(&study->memory, verdict);
    }
    cli_source_explain(&study->source, verdict);
    if (study->breakpoints.stopped) {
        rig_end_at_breakpoint(verdict);
    } else if (study->until) {
        rig_add_note(verdict, "not-reached", "the program never reached '%.60s'", study->until);
    }
    if (study->until) {
        rig_breakpoints_clear(&study->breakpoints);
    }
    return true;
}
