/* Which channel is which pin: by the user's choice, then by the usual names. */
#include <string.h>

#include "capture/reader.h"
#include "parts/pin_list.h"

#define SPARE_WIDTH_MAX 16 /* a wider vector is a counter, not a port */

typedef struct {
    capture *file;
    const capture_query *query;
    capture_found *found;
} wiring;

typedef struct {
    channel_match best;
    wire rival; /* another signal that matches as well */
} search;

static void append(char list[CAPTURE_LIST_SIZE], const char *item)
{
    const size_t used = strlen(list);
    snprintf(list + used, CAPTURE_LIST_SIZE - used, "%s%s", used > 0 ? ", " : "", item);
}

const char *capture_list_channels(const capture *file, char list[CAPTURE_LIST_SIZE])
{
    const channel_list *channels = &file->channels;
    char label[LABEL_SIZE];
    list[0] = '\0';
    for (size_t i = 0; i < channels->count; i++) {
        if (strlen(list) + 2 * sizeof label > CAPTURE_LIST_SIZE) {
            snprintf(label, sizeof label, "and %zu more", channels->count - i);
            append(list, label);
            break;
        }
        channel_label(&channels->items[i], label, sizeof label);
        append(list, label);
    }
    lcdb_text_make_printable(list);
    return list;
}

static const char *list_pins(const wiring *job, uint32_t set, char list[CAPTURE_LIST_SIZE])
{
    list[0] = '\0';
    for (size_t pin = 0; pin < job->query->count; pin++) {
        if (set >> pin & 1) {
            append(list, job->query->pins[pin].name);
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
                            job->query->pins[pin].name, found->best.wire.channel->path,
                            found->rival.channel->path);
    }
    job->file->wires[pin] = found->best.wire;
    job->found->at[pin] = found->best.wire.channel ? (lcdb_pin)pin : LCDB_NO_PIN;
    return true;
}

/* The wire that has this bit of a channel already, or CAPTURE_MAX_WIRES. */
static size_t owner_of(const capture *file, wire item)
{
    size_t pin = 0;
    while (pin < CAPTURE_MAX_WIRES && !wires_are_same(file->wires[pin], item)) {
        pin++;
    }
    return pin;
}

static size_t pin_named(const wiring *job, span name)
{
    size_t pin = 0;
    for (; pin < job->query->count; pin++) {
        const capture_pin *known = &job->query->pins[pin];
        if (span_is(name, known->name) ||
            (known->aliases && span_is_one_of(name, known->aliases))) {
            break;
        }
    }
    return pin;
}

static bool choose(wiring *job, span pin_name, span choice)
{
    char list[CAPTURE_LIST_SIZE];
    const size_t pin = pin_named(job, pin_name);
    if (pin == job->query->count) {
        return capture_fail(job->file, "--pins: there is no pin \"%.*s\"; the pins are %s",
                            SPAN_QUOTED(pin_name), list_pins(job, UINT32_MAX, list));
    }
    if (job->found->chosen >> pin & 1) {
        return capture_fail(job->file, "--pins: %s is given twice", job->query->pins[pin].name);
    }
    job->found->chosen |= UINT32_C(1) << pin;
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
    if ((job->query->on_output >> pin & 1) &&
        (job->query->outputs_win || !found.best.wire.channel) &&
        span_is_one_of(choice, "Q0 Q1 Q2 Q3 Q4 Q5 Q6 Q7")) {
        job->found->at[pin] = LCDB_PIN_Q(choice.start[1] - '0');
        return true;
    }
    if (!found.best.wire.channel) {
        return capture_fail(job->file, "--pins: \"%.*s\" is not a one-bit channel; the file has %s",
                            SPAN_QUOTED(choice), capture_list_channels(job->file, list));
    }
    const size_t owner = owner_of(job->file, found.best.wire);
    if (owner < CAPTURE_MAX_WIRES &&
        ((job->query->sharing >> pin | job->query->sharing >> owner) & 1)) {
        job->found->at[pin] = (lcdb_pin)owner;
        return true;
    }
    if (owner < CAPTURE_MAX_WIRES) {
        return capture_fail(job->file, "--pins: \"%.*s\" is given to both %s and %s",
                            SPAN_QUOTED(choice), job->query->pins[owner].name,
                            job->query->pins[pin].name);
    }
    return settle(job, pin, &found);
}

static bool choose_all(wiring *job)
{
    lcdb_pin_list list = {.rest = job->query->choices};
    for (;;) {
        const lcdb_pin_list_status status = lcdb_pin_list_next(&list);
        const span entry = span_of(list.entry);
        if (status == LCDB_PIN_LIST_NO_PAIR) {
            return capture_fail(job->file, "--pins: \"%.*s\" is not PIN=CHANNEL",
                                SPAN_QUOTED(entry));
        }
        if (status == LCDB_PIN_LIST_UNEVEN) {
            return capture_fail(job->file, "--pins: the two sides of \"%.*s\" differ in length",
                                SPAN_QUOTED(entry));
        }
        if (status == LCDB_PIN_LIST_END || !choose(job, span_of(list.signal), span_of(list.pin))) {
            return status == LCDB_PIN_LIST_END;
        }
    }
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
        for (size_t pin = 0; pin < job->query->count && channel_width(&channels->items[i]) > 1;
             pin++) {
            channel_match match;
            if ((job->query->by_name >> pin & 1) &&
                match_pin(&channels->items[i], &job->query->pins[pin], &match)) {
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
        if (eligible && match_pin(item, &job->query->pins[pin], &match) &&
            owner_of(job->file, match.wire) == CAPTURE_MAX_WIRES) {
            consider(&found, match);
        }
    }
    return settle(job, pin, &found);
}

static bool has_enough(const wiring *job)
{
    capture *file = job->file;
    bool any = false;
    for (size_t pin = 0; pin < job->query->count; pin++) {
        any |= file->wires[pin].channel != NULL;
    }
    const channel *first = file->channels.items;
    if (!any && job->found->chosen == 0 && file->channels.count == 1 && channel_width(first) == 1) {
        file->wires[0].channel = first;
        any = true;
    }
    uint32_t missing = 0;
    for (size_t pin = 0; pin < job->query->count; pin++) {
        if (job->query->pins[pin].required && !file->wires[pin].channel) {
            missing |= UINT32_C(1) << pin;
        }
    }
    if (any && missing == 0) {
        return true;
    }
    char pins[CAPTURE_LIST_SIZE];
    char channels[CAPTURE_LIST_SIZE];
    return capture_fail(file,
                        "found no channel for %s; the file has %s; "
                        "say which is which with --pins PIN=CHANNEL,...",
                        list_pins(job, missing != 0 ? missing : UINT32_MAX, pins),
                        capture_list_channels(file, channels));
}

bool capture_find(capture *file, const capture_query *query, capture_found *found,
                  capture_error *error)
{
    wiring job = {file, query, found};
    file->error.text[0] = '\0';
    memset(file->wires, 0, sizeof file->wires);
    memset(found->at, LCDB_NO_PIN, sizeof found->at);
    found->chosen = 0;
    bool good = choose_all(&job);
    const channel *vector = likeliest_vector(&job);
    for (size_t pin = 0; pin < query->count && good; pin++) {
        good = !((query->by_name & ~found->chosen) >> pin & 1) || find_by_name(&job, pin, vector);
    }
    *error = file->error;
    return good;
}

bool capture_connect(capture *file, const capture_pin *pins, size_t count, const char *choices,
                     uint16_t *connected, capture_error *error)
{
    const capture_query query = {
        .pins = pins, .count = count < 16 ? count : 16, .choices = choices, .by_name = UINT16_MAX};
    capture_found found;
    const bool good = capture_find(file, &query, &found, error) &&
                      has_enough(&(wiring){file, &query, &found}) &&
                      capture_keep(file, UINT16_MAX, error);
    *error = file->error;
    *connected = (uint16_t)file->connected;
    return good;
}

uint64_t capture_add_spares(capture *file, uint64_t wires, unsigned most)
{
    size_t next = 0;
    for (size_t i = 0; i < CAPTURE_MAX_WIRES; i++) {
        file->wires[i].channel = wires & wire_bit(i) ? file->wires[i].channel : NULL;
        next = wires & wire_bit(i) ? i + 1 : next;
    }
    const channel *end = file->channels.items + file->channels.count;
    for (const channel *item = file->channels.items; item < end; item++) {
        const uint32_t width = channel_width(item);
        for (uint32_t bit = 0; bit < width && width <= SPARE_WIDTH_MAX; bit++) {
            if (next < CAPTURE_MAX_WIRES && (unsigned)__builtin_popcountll(wires) < most &&
                owner_of(file, (wire){item, bit}) == CAPTURE_MAX_WIRES) {
                file->wires[next] = (wire){item, bit};
                file->spares |= wire_bit(next);
                wires |= wire_bit(next++);
            }
        }
    }
    return wires;
}
