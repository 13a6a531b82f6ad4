#include "check/report.h"

#include <string.h>
#include <strings.h>

#define DURATION_SIZE 32

static const char *duration_text(lcdb_ns time, char text[DURATION_SIZE])
{
    const lcdb_ns unit = time >= LCDB_MS ? LCDB_MS : time >= LCDB_US ? LCDB_US : 1;
    const char *name = unit == LCDB_MS ? "ms" : unit == LCDB_US ? "µs" : "ns";
    snprintf(text, DURATION_SIZE, "%.6g %s", (double)time / (double)unit, name);
    return text;
}

static void add_notes(cli_output *output, const check_bus *bus, const check_replay *replay,
                      const lcdb_hd44780_options *options)
{
    char text[DURATION_SIZE];
    if (!replay->was_powered) {
        rig_add_note(&output->verdict, "no-power",
                     "VCC is never high; if that channel is not the supply, give --pins "
                     "VCC=none");
    } else if (lcdb_hd44780_strobes(&replay->lcd) == 0) {
        rig_add_note(&output->verdict, "no-strobe",
                     "E never falls, so the display received nothing; is E on that channel, "
                     "and was it sampled at 5 MHz or more?");
    } else if (bus->info.origin != CAPTURE_SIMULATED &&
               replay->shortest_pulse <= options->sample_period &&
               options->sample_period > lcdb_hd44780_limits_at(options->supply)->e_width_ns) {
        rig_add_note(&output->verdict, "short-strobe",
                     "some pulses of E last one sample (%s), so others may have been missed; "
                     "if the screen is wrong, sample at 5 MHz or more",
                     duration_text(replay->shortest_pulse, text));
    }
    if (replay->power_up != 0) {
        rig_add_note(&output->verdict, "power-up",
                     "times count from the rise of VCC, %s into the capture",
                     duration_text(replay->power_up, text));
    }
    lcdb_note notes[LCDB_HD44780_NOTES];
    const size_t count = lcdb_hd44780_notes(&replay->lcd, notes);
    for (size_t i = 0; i < count; i++) {
        rig_add_note(&output->verdict, notes[i].name, "%.3f ms: %s",
                     (double)notes[i].time / (double)LCDB_MS, notes[i].message);
    }
}

typedef struct {
    const check_bus *bus;
    const lcdb_hd44780_options *options;
    lcdb_rules unjudged;
} capture_facts;

static void add_keys(void *user, rig_json *json)
{
    const check_bus *bus = ((const capture_facts *)user)->bus;
    const lcdb_hd44780_options *options = ((const capture_facts *)user)->options;
    static const char *const origins[] = {
        [CAPTURE_SIMULATED] = "simulated",
        [CAPTURE_RATE_STATED] = "stated",
        [CAPTURE_RATE_INFERRED] = "inferred",
    };
    rig_json_open(json, "capture", '{');
    rig_json_text(json, "format", bus->info.format);
    rig_json_text(json, "start", start_names[options->mid_run ? START_MID_RUN : START_POWER_UP]);
    rig_json_text(json, "timing", origins[bus->info.origin]);
    rig_json_number(json, "resolution_ns", (double)options->sample_period);
    rig_json_open(json, "pins", '{');
    for (size_t pin = 0; pin < BUS_PINS; pin++) {
        if (bus->connected >> pin & 1) {
            rig_json_text(json, bus_pin_name(pin), capture_channel_of(bus->file, pin));
        }
    }
    rig_json_close(json, '}');
    rig_json_close(json, '}');
}

static void print_rules(lcdb_rules rules)
{
    const char *joint = "not judged: ";
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        if (rules & LCDB_RULE_BIT(rule)) {
            printf("%s%s", joint, lcdb_rule_name(rule));
            joint = ", ";
        }
    }
}

static void print_unjudged(const check_bus *bus, const lcdb_hd44780_options *options,
                           lcdb_rules unjudged)
{
    const lcdb_rules of_start =
        LCDB_RULE_BIT(LCDB_RULE_POWER_UP) | LCDB_RULE_BIT(LCDB_RULE_START_UP);
    const lcdb_rules unseen = options->mid_run ? unjudged & of_start : 0;
    if (unseen != 0) {
        print_rules(unseen);
        puts(" (taken to start in mid-run; if time 0 is power-up, give --start power-up)");
    }
    if (unjudged != unseen) {
        char text[DURATION_SIZE];
        print_rules(unjudged & ~unseen);
        printf(" (%s %s%s)\n",
               bus->info.origin == CAPTURE_SIMULATED ? "times are rounded to" : "a sample lasts",
               bus->info.origin == CAPTURE_RATE_INFERRED ? "up to " : "",
               duration_text(options->sample_period, text));
    }
}

/* Names that were guessed are shown, so that a wrong guess is seen. */
static void print_pins(const check_bus *bus)
{
    const char *joint = "pins: ";
    for (size_t pin = 0; pin < BUS_PINS; pin++) {
        if (bus->connected >> pin & 1) {
            const char *channel = capture_channel_of(bus->file, pin);
            printf("%s%s", joint, bus_pin_name(pin));
            if (strcasecmp(channel, bus_pin_name(pin)) != 0) {
                printf("=%s", channel);
            }
            joint = ", ";
        }
    }
    putchar('\n');
}

static void print_facts(void *user, FILE *stream)
{
    (void)stream;
    const capture_facts *facts = user;
    print_unjudged(facts->bus, facts->options, facts->unjudged);
    print_pins(facts->bus);
}

int report_result(cli_output *output, const check_bus *bus, const check_replay *replay,
                  const lcdb_hd44780_options *options)
{
    rig_verdict *verdict = &output->verdict;
    *verdict = output->watch.verdict;
    verdict->time = replay->end;
    verdict->unjudged = lcdb_hd44780_unjudged(&replay->lcd);
    verdict->setup.has_display = true;
    lcdb_hd44780_screen(&replay->lcd, &verdict->screen);
    lcdb_hd44780_meant(&replay->lcd, &verdict->meant);
    rig_decide(verdict, lcdb_hd44780_got_nothing(&replay->lcd));
    add_notes(output, bus, replay, options);
    capture_facts facts = {bus, options, verdict->unjudged};
    output->sections[CLI_SECTION_COMMAND] = (cli_section){add_keys, print_facts, &facts};
    return cli_output_finish(output);
}
