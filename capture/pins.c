/* Which channel is which pin: by the user's choice, then by the usual names. */
#include <inttypes.h>
#include <string.h>

#include "capture/reader.h"

#define LIST_SIZE 600

typedef struct {
    capture *file;
    const capture_pin *pins;
    size_t count;
    uint16_t chosen; /* the pins that the user has spoken for */
} wiring;

typedef struct {
    channel_match best;
    wire rival; /* another signal that matches as well */
} search;

static void append(char list[LIST_SIZE], const char *item)
{
    const size_t used = strlen(list);
    snprintf(list + used, LIST_SIZE - used, "%s%s", used > 0 ? ", " : "", item);
}

static const char *list_channels(const channel_list *channels, char list[LIST_SIZE])
{
    char label[LABEL_SIZE];
    list[0] = '\0';
    for (size_t i = 0; i < channels->count; i++) {
        if (strlen(list) + 2 * sizeof label > LIST_SIZE) {
            snprintf(label, sizeof label, "and %zu more", channels->count - i);
            append(list, label);
            break;
        }
        channel_label(&channels->items[i], label, sizeof label);
        append(list, label);
    }
    return list;
}

static const char *list_pins(const wiring *job, uint16_t set, char list[LIST_SIZE])
{
    list[0] = '\0';
    for (size_t pin = 0; pin < job->count; pin++) {
        if (set >> pin & 1) {
            append(list, job->pins[pin].name);
        }
    }
    return list;
}

static void consider(search *found, channel_match match)
{
    if (!found->best.wire.channel || match.rank < found->best.rank) {
        *found = (search){.best = match};
    } else if (match.rank == found->best.rank && !wires_are_same(match.wire, found->best.wire)) {
        found->rival = match.wire;
    }
}

static bool settle(const wiring *job, size_t pin, const search *found)
{
    if (found->rival.channel) {
        return capture_fail(job->file, "%s could be %s or %s; choose with --pins",
                            job->pins[pin].name, found->best.wire.channel->path,
                            found->rival.channel->path);
    }
    job->file->wires[pin] = found->best.wire;
    return true;
}

/* The pin that has this wire already, or job->count. */
static size_t owner_of(const wiring *job, wire item)
{
    size_t pin = 0;
    while (pin < job->count && !wires_are_same(job->file->wires[pin], item)) {
        pin++;
    }
    return pin;
}

static size_t pin_named(const wiring *job, span name)
{
    size_t pin = 0;
    for (; pin < job->count; pin++) {
        const capture_pin *known = &job->pins[pin];
        if (span_is(name, known->name) ||
            (known->aliases && span_is_one_of(name, known->aliases))) {
            break;
        }
    }
    return pin;
}

static bool choose(wiring *job, span pin_name, span choice)
{
    char list[LIST_SIZE];
    const size_t pin = pin_named(job, pin_name);
    if (pin == job->count) {
        return capture_fail(job->file, "--pins: there is no pin \"%.*s\"; the pins are %s",
                            SPAN_QUOTED(pin_name), list_pins(job, UINT16_MAX, list));
    }
    if (job->chosen >> pin & 1) {
        return capture_fail(job->file, "--pins: %s is given twice", job->pins[pin].name);
    }
    job->chosen |= (uint16_t)(1U << pin);
    if (span_is(choice, "none")) {
        return true;
    }
    search found = {0};
    const channel_list *channels = &job->file->channels;
    for (size_t i = 0; i < channels->count; i++) {
        channel_match match;
        if (channel_match_choice(&channels->items[i], choice, &match)) {
            consider(&found, match);
        }
    }
    if (!found.best.wire.channel) {
        return capture_fail(job->file, "--pins: \"%.*s\" is not a one-bit channel; the file has %s",
                            SPAN_QUOTED(choice), list_channels(channels, list));
    }
    const size_t owner = owner_of(job, found.best.wire);
    if (owner < job->count) {
        return capture_fail(job->file, "--pins: \"%.*s\" is given to both %s and %s",
                            SPAN_QUOTED(choice), job->pins[owner].name, job->pins[pin].name);
    }
    return settle(job, pin, &found);
}

/* A name that may stand for several: "P1[4..7]". */
typedef struct {
    span before;
    span after;
    uint64_t first;
    uint64_t last;
    bool counted;
} series;

static series series_of(span text)
{
    series names = {.before = text, .after = text};
    if (!span_skip_past(&names.after, "..")) {
        return names;
    }
    const size_t dots = (size_t)(names.after.start - text.start) - 2;
    size_t digits = dots;
    while (digits > 0 && is_digit(text.start[digits - 1])) {
        digits--;
    }
    names.counted = span_to_integer((span){text.start + digits, dots - digits}, &names.first) &&
                    span_take_integer(&names.after, &names.last);
    names.before.length = names.counted ? digits : text.length;
    return names;
}

static uint64_t series_length(const series *names)
{
    if (!names->counted) {
        return 1;
    }
    return 1 +
           (names->last > names->first ? names->last - names->first : names->first - names->last);
}

static span series_item(const series *names, uint64_t index, char text[CHANNEL_NAME_MAX])
{
    if (!names->counted) {
        return names->before;
    }
    snprintf(text, CHANNEL_NAME_MAX, "%.*s%" PRIu64 "%.*s", (int)names->before.length,
             names->before.start,
             names->last > names->first ? names->first + index : names->first - index,
             (int)names->after.length, names->after.start);
    return span_of(text);
}

static bool choose_entry(wiring *job, span entry)
{
    span choice = entry;
    const series pins = series_of(span_trim(span_take(&choice, '=')));
    choice = span_trim(choice);
    const series channels = series_of(choice);
    if (choice.length == 0) {
        return capture_fail(job->file, "--pins: \"%.*s\" is not PIN=CHANNEL", SPAN_QUOTED(entry));
    }
    const bool to_none = span_is(choice, "none");
    if (series_length(&pins) != series_length(&channels) && !to_none) {
        return capture_fail(job->file, "--pins: the two sides of \"%.*s\" differ in length",
                            SPAN_QUOTED(entry));
    }
    for (uint64_t i = 0; i < series_length(&pins); i++) {
        char pin[CHANNEL_NAME_MAX];
        char name[CHANNEL_NAME_MAX];
        if (!choose(job, series_item(&pins, i, pin), series_item(&channels, i, name))) {
            return false;
        }
    }
    return true;
}

/* The pin's own name ranks first, then its aliases in their order. */
static bool match_pin(const channel *item, const capture_pin *pin, channel_match *match)
{
    span name = span_of(pin->name);
    span aliases = span_of(pin->aliases ? pin->aliases : "");
    for (uint32_t order = 0; name.length > 0; order++, name = span_take(&aliases, ' ')) {
        if (channel_match_usual(item, name, match)) {
            match->rank = match->rank * 64 + order;
            return true;
        }
    }
    return false;
}

/* Only one vector is taken by its name, so that no bus is pieced together from two. */
static const channel *likeliest_vector(const wiring *job)
{
    search found = {0};
    const channel_list *channels = &job->file->channels;
    for (size_t i = 0; i < channels->count; i++) {
        for (size_t pin = 0; pin < job->count && channel_width(&channels->items[i]) > 1; pin++) {
            channel_match match;
            if (match_pin(&channels->items[i], &job->pins[pin], &match)) {
                consider(&found, match);
            }
        }
    }
    return found.best.wire.channel;
}

static bool find_by_name(const wiring *job, size_t pin, const channel *vector)
{
    search found = {0};
    const channel_list *channels = &job->file->channels;
    for (size_t i = 0; i < channels->count; i++) {
        const channel *item = &channels->items[i];
        const bool eligible =
            channel_width(item) == 1 || (vector && channel_width(item) == channel_width(vector));
        channel_match match;
        if (eligible && match_pin(item, &job->pins[pin], &match) &&
            owner_of(job, match.wire) == job->count) {
            consider(&found, match);
        }
    }
    return settle(job, pin, &found);
}

static bool has_enough(const wiring *job)
{
    capture *file = job->file;
    bool any = false;
    for (size_t pin = 0; pin < job->count; pin++) {
        any |= file->wires[pin].channel != NULL;
    }
    const channel *first = file->channels.items;
    if (!any && job->chosen == 0 && file->channels.count == 1 && channel_width(first) == 1) {
        file->wires[0].channel = first;
        any = true;
    }
    uint16_t missing = 0;
    for (size_t pin = 0; pin < job->count; pin++) {
        if (job->pins[pin].required && !file->wires[pin].channel) {
            missing |= (uint16_t)(1U << pin);
        }
    }
    if (any && missing == 0) {
        return true;
    }
    char pins[LIST_SIZE];
    char channels[LIST_SIZE];
    return capture_fail(file,
                        "found no channel for %s; the file has %s; "
                        "say which is which with --pins PIN=CHANNEL,...",
                        list_pins(job, missing != 0 ? missing : UINT16_MAX, pins),
                        list_channels(&file->channels, channels));
}

bool capture_find_wires(capture *file, const capture_pin *pins, size_t count, const char *choices)
{
    wiring job = {file, pins, count, 0};
    memset(file->wires, 0, sizeof file->wires);
    if (count > CAPTURE_MAX_PINS) {
        return capture_fail(file, "more than %d pins", CAPTURE_MAX_PINS);
    }
    for (span rest = span_of(choices ? choices : ""); rest.length > 0;) {
        const span entry = span_trim(span_take(&rest, ','));
        if (entry.length > 0 && !choose_entry(&job, entry)) {
            return false;
        }
    }
    const channel *vector = likeliest_vector(&job);
    for (size_t pin = 0; pin < count; pin++) {
        if (!(job.chosen >> pin & 1) && !find_by_name(&job, pin, vector)) {
            return false;
        }
    }
    return has_enough(&job);
}
