#include "capture/vcd.h"

#include <inttypes.h>
#include <string.h>

#define FS_PER_PS 1000

/* A variable that feeds at least one pin. */
typedef struct {
    span code;
    uint64_t pins;
    uint64_t pins_of_bit_0;
} variable;

typedef struct {
    uint64_t tick_fs;
    uint64_t tick_ps; /* 0 unless it is whole */
    uint64_t last_tick;

    variable variables[CAPTURE_MAX_WIRES];
    uint64_t by_first_letter[256]; /* sets of variables, so that most codes are refused at once */

    uint64_t tick;
    capture_levels levels;
    bool has_values; /* some were read at `tick` */
    bool dump_is_off;
} vcd_reader;

static bool open_vcd(capture *file)
{
    vcd_reader *vcd = file->state;
    if (!vcd_read_header(file, &vcd->tick_fs)) {
        return false;
    }
    vcd->tick_ps = vcd->tick_fs % FS_PER_PS == 0 ? vcd->tick_fs / FS_PER_PS : 0;
    vcd->last_tick = INT64_MAX / (vcd->tick_ps != 0 ? vcd->tick_ps : vcd->tick_fs);
    file->unit_ps = (vcd->tick_fs + FS_PER_PS - 1) / FS_PER_PS;
    return true;
}

static inline variable *find_variable(vcd_reader *vcd, span code)
{
    uint64_t candidates = vcd->by_first_letter[(unsigned char)code.start[0]];
    for (; candidates != 0; candidates &= candidates - 1) {
        variable *known = &vcd->variables[__builtin_ctzll(candidates)];
        if (known->code.length == code.length &&
            (code.length == 1 || memcmp(known->code.start, code.start, code.length) == 0)) {
            return known;
        }
    }
    return NULL;
}

static bool start_vcd(capture *file)
{
    vcd_reader *vcd = file->state;
    memset(vcd->variables, 0, sizeof vcd->variables);
    memset(vcd->by_first_letter, 0, sizeof vcd->by_first_letter);
    for (unsigned pin = 0; pin < CAPTURE_MAX_WIRES; pin++) {
        const wire source = file->wires[pin];
        if (!source.channel) {
            continue;
        }
        const uint64_t bit = wire_bit(pin);
        const span code = span_of(source.channel->code);
        variable *known = find_variable(vcd, code);
        if (!known) {
            known = &vcd->variables[pin];
            known->code = code;
            vcd->by_first_letter[(unsigned char)code.start[0]] |= bit;
        }
        known->pins |= bit;
        known->pins_of_bit_0 |= source.bit == 0 ? bit : 0;
    }
    vcd->levels.high &= file->connected;
    vcd->levels.floating &= file->connected;
    vcd->levels.undefined =
        file->connected & (file->changes > 0 ? vcd->levels.undefined : UINT64_MAX);
    return true;
}

static bool refuse(capture *file, span word, const char *expected)
{
    if (file->input.next == file->input.end) {
        return capture_fail_at_line(file, "the file is cut short after \"%.*s\"",
                                    SPAN_QUOTED(word));
    }
    return capture_fail_at_line(file, "\"%.*s\" is not %s", SPAN_QUOTED(word), expected);
}

/* A value that is shorter than its variable is padded with zeros, or with its own x or z. */
static char padding_for(char first_digit)
{
    return (char)(first_digit == '1' ? '0' : first_digit);
}

static inline bool read_scalar(capture *file, vcd_reader *vcd, span word)
{
    const variable *known = word.length > 1 ? find_variable(vcd, span_from(word, 1)) : NULL;
    const uint64_t pins = known && !vcd->dump_is_off ? known->pins : 0;
    const uint64_t lowest = known ? known->pins_of_bit_0 & pins : 0;
    if (word.length < 2 || !levels_set(&vcd->levels, lowest, word.start[0])) {
        return refuse(file, word, "a time or a change of value");
    }
    if (pins != lowest) {
        levels_set(&vcd->levels, pins ^ lowest, padding_for(word.start[0]));
    }
    vcd->has_values = true;
    return true;
}

/* The code must be found without sliding the window, which holds the digits. */
static span take_code(capture *file)
{
    capture_input *input = &file->input;
    char *at = input->next;
    while (*at == ' ' || *at == '\t') {
        at++;
    }
    span code = {at, 0};
    while (!is_blank(at[code.length])) {
        code.length++;
    }
    input->next = at + code.length;
    return code;
}

static bool read_vector(capture *file, vcd_reader *vcd, span word)
{
    const span code = take_code(file);
    if (code.length == 0 || word.length < 2) {
        return refuse(file, word, "a value followed by a variable's code");
    }
    const variable *known = find_variable(vcd, code);
    uint64_t pins = known && !vcd->dump_is_off ? known->pins : 0;
    for (; pins != 0; pins &= pins - 1) {
        const unsigned pin = (unsigned)__builtin_ctzll(pins);
        const size_t bit = file->wires[pin].bit;
        char digit = padding_for(word.start[1]);
        if (bit < word.length - 1) {
            digit = word.start[word.length - 1 - bit];
        }
        if (!levels_set(&vcd->levels, wire_bit(pin), digit)) {
            return refuse(file, word, "a binary value");
        }
    }
    vcd->has_values = true;
    return true;
}

/* $dumpoff sets everything to x, which says nothing about the wires. */
static bool read_keyword(capture *file, vcd_reader *vcd, span word)
{
    char ignored[1];
    if (span_is_one_of(word, "$end $dumpvars $dumpall $dumpon $dumpoff")) {
        vcd->dump_is_off = span_is(word, "$dumpoff");
        return true;
    }
    return vcd_read_section(file, ignored, sizeof ignored);
}

static bool read_value(capture *file, vcd_reader *vcd, span word)
{
    switch (word.start[0]) {
    case 'b':
    case 'B':
        return read_vector(file, vcd, word);
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return take_code(file).length > 0 || refuse(file, word, "followed by a variable's code");
    case '$':
        return read_keyword(file, vcd, word);
    default:
        return read_scalar(file, vcd, word);
    }
}

static bool read_time(capture *file, const vcd_reader *vcd, span word, uint64_t *tick)
{
    if (!span_to_integer(span_from(word, 1), tick)) {
        return refuse(file, word, "a time");
    }
    if (*tick < vcd->tick) {
        if (file->input.next == file->input.end) {
            return refuse(file, word, "a time");
        }
        return capture_fail_at_line(file, "the time goes back from #%" PRIu64 " to #%" PRIu64,
                                    vcd->tick, *tick);
    }
    return *tick <= vcd->last_tick || capture_fail_too_late(file);
}

static capture_status give(vcd_reader *vcd, reading *next)
{
    const bool had_values = vcd->has_values;
    vcd->has_values = false;
    next->levels = vcd->levels;
    next->time_ps =
        vcd->tick_ps != 0 ? vcd->tick * vcd->tick_ps : vcd->tick * vcd->tick_fs / FS_PER_PS;
    return had_values ? CAPTURE_CHANGE : CAPTURE_END;
}

static capture_status next_vcd(capture *file, reading *next)
{
    vcd_reader *vcd = file->state;
    for (;;) {
        const span word = vcd_word(file);
        if (word.length == 0) {
            return give(vcd, next);
        }
        if (word.start[0] != '#') {
            if (!read_value(file, vcd, word)) {
                return CAPTURE_FAILED;
            }
            continue;
        }
        uint64_t tick = 0;
        if (!read_time(file, vcd, word, &tick)) {
            return CAPTURE_FAILED;
        }
        const bool complete = tick > vcd->tick && give(vcd, next) == CAPTURE_CHANGE;
        vcd->tick = tick;
        if (complete) {
            return CAPTURE_CHANGE;
        }
    }
}

const capture_format capture_vcd = {"vcd", sizeof(vcd_reader), open_vcd, start_vcd, next_vcd};
