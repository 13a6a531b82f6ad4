#include "capture_opening.h"

#include <string.h>

#include "guess/size.h"
#include "refusal.h"

#define FUNCTION_SET      0x20U
#define FUNCTION_SET_MASK 0xE0U

void rig_opening_begin(rig_capture *job)
{
    const rig_channels *channels = &job->channels;
    job->found = (guess_result){.found = true, .wiring = channels->told.wiring};
    if (!channels->is_whole) {
        guess_wiring_init(&job->guess, &channels->told);
        for (uint64_t rest = channels->wires; rest; rest &= rest - 1) {
            const lcdb_pin wire = guess_first(rest);
            job->column[wire] = guess_activity_column(&job->guess.activity, wire);
        }
    }
}

static void give_to_guess(rig_capture *job, const capture_wide_change *change)
{
    /* Open wires of a bus are pulled up. */
    const uint64_t high = change->levels.high | change->levels.floating;
    const capture_levels *before = change > job->opening ? &change[-1].levels : NULL;
    for (uint64_t rest = high ^ (before ? before->high | before->floating : 0); rest;
         rest &= rest - 1) {
        job->columns_high ^= guess_bit(job->column[guess_first(rest)]);
    }
    guess_wiring_add(&job->guess, change->time, job->columns_high);
}

/* Forgets the older half, but for the first levels. */
static void make_room(rig_capture *job)
{
    capture_wide_change *opening = job->opening;
    const size_t half = RIG_OPENING_MAX / 2;
    for (size_t i = 0; i < half; i++) {
        job->skipped_wires |= opening[i].levels.high ^ opening[i + 1].levels.high;
    }
    memmove(opening + 1, opening + half, half * sizeof *opening);
    job->opening_length = half + 1;
}

bool rig_opening_build(rig_capture *job, const lcdb_hd44780_options *display, capture_error *error)
{
    lcdb_circuit_init(&job->circuit, NULL);
    if (!rig_capture_part_add(&job->part, &job->circuit, &job->found.wiring)) {
        return rig_refuse(error->text, "--pins puts more than %d signals on the file's channels",
                          LCDB_PART_PINS);
    }
    job->part.e_drifts = job->board != NULL;
    lcdb_panel_options panel = {
        .wiring = job->part.wiring, .display = *display, .rc = lcdb_rc_defaults()};
    panel.display.recording = !job->stands_in;
    if (!lcdb_panel_init(&job->panel, &job->circuit, &panel)) {
        return rig_refuse(error->text, "the display's options are out of range");
    }
    if (panel.wiring.adapter == LCDB_ADAPTER_74HC595 ||
        panel.wiring.adapter == LCDB_ADAPTER_74HC164) {
        /* What it held at first is not recorded, so it must not be blamed. */
        job->panel.shift_register.stages = job->panel.shift_register.latched = (lcdb_hc164){0};
    }
    rig_capture_part_play(&job->part, &(capture_wide_change){0, job->opening[job->played].levels});
    return true;
}

/* A processor in reset leaves its pins open or unknown, or pulls them high as an 8051 does. */
static bool looks_like_reset(lcdb_levels levels)
{
    const unsigned bus = LCDB_HD44780_DB4_7 | LCDB_HD44780_RS | LCDB_HD44780_E;
    return (levels.floating & LCDB_HD44780_E) ||
           ((levels.high & LCDB_HD44780_E) &&
            ((levels.high | levels.floating | levels.undefined) & bus) == bus);
}

/* Plays the opening, to measure the size. Returns whether a character comes before the display is
 * set up: by a function set, and at least the instruction that turns it on. A 2 or a 3 alone may be
 * the low half of an address. */
static bool rehearse(rig_capture *job, guess_size *size)
{
    const unsigned shortest_set_up = size->narrow ? 4 : 2;
    unsigned set_up = 0; /* strobes, from the first function set */
    bool has_written = false;
    unsigned before = 0;
    for (size_t i = job->played; i < job->opening_length; i++) {
        rig_capture_part_play(&job->part, &job->opening[i]);
        const lcdb_levels levels = lcdb_circuit_levels(&job->circuit, &job->panel.display.part);
        const uint16_t grounded =
            job->panel.net[LCDB_SIGNAL_RW] == LCDB_NO_NET ? LCDB_HD44780_RW : 0;
        const uint16_t high = guess_size_pins(levels) & (uint16_t)~grounded;
        if (guess_size_follow(size, high) && !has_written) {
            has_written = before & LCDB_HD44780_RS;
            set_up += !has_written && (set_up > 0 || (before & FUNCTION_SET_MASK) == FUNCTION_SET);
        }
        before = high;
    }
    return has_written && set_up < shortest_set_up;
}

/* Whether the backpack acknowledges its address in the opening, as recorded or by itself. */
static bool is_called(rig_capture *job, bool stands_in)
{
    capture_error ignored;
    job->stands_in = stands_in;
    if (!rig_opening_build(job, &(lcdb_hd44780_options){0}, &ignored)) {
        return false;
    }
    for (size_t i = job->played; i < job->opening_length && job->panel.pcf8574.calls == 0; i++) {
        rig_capture_part_play(&job->part, &job->opening[i]);
    }
    return job->panel.pcf8574.calls > 0;
}

static const lcdb_board_info *board_named_by_scope(const rig_capture *job)
{
    for (lcdb_board board = 0; board < LCDB_BOARD_COUNT; board++) {
        const lcdb_board_info *info = lcdb_board_describe(board);
        if (capture_is_in_scope(job->file, job->found.wiring.at[LCDB_SIGNAL_E], info->name)) {
            return info;
        }
    }
    return NULL;
}

/* Power-up is taken only where the opening proves it. An analyser starts when it is told to, but a
 * simulation starts with the program. */
static bool settle_start_and_size(rig_capture *job, capture_error *error)
{
    lcdb_wiring *wiring = &job->found.wiring;
    job->board = board_named_by_scope(job);
    job->info = capture_describe(job->file);
    if (wiring->adapter == LCDB_ADAPTER_PCF8574 && job->info.origin == CAPTURE_SIMULATED) {
        job->stands_in = !is_called(job, false) && is_called(job, true);
    }
    if (!rig_opening_build(job, &(lcdb_hd44780_options){0}, error)) {
        return false;
    }
    const bool is_off = !job->panel.display.powered;
    const bool in_reset =
        wiring->adapter == LCDB_ADAPTER_NONE &&
        looks_like_reset(lcdb_circuit_levels(&job->circuit, &job->panel.display.part));
    guess_size size = {.narrow = wiring->at[LCDB_SIGNAL_DB0] == LCDB_NO_PIN};
    const bool writes_first = rehearse(job, &size);
    const bool from_reset =
        job->info.origin == CAPTURE_SIMULATED && job->skipped_until == 0 &&
        (in_reset || (job->opening->time == 0 && (job->board || !writes_first)));
    const rig_start told = job->skipped_until ? RIG_START_AUTO : job->request.start;
    job->mid_run = told == RIG_START_AUTO ? !is_off && !from_reset : told == RIG_START_MID_RUN;
    if ((job->guessed & RIG_GUESSED_SIZE) && !lcdb_wiring_is_double(wiring)) {
        guess_size_apply(&size, wiring);
    }
    return true;
}

static bool settle_wiring(rig_capture *job, capture_error *error)
{
    const guess_told *told = &job->channels.told;
    const lcdb_wiring *wiring = &job->found.wiring;
    job->guessed = job->channels.has_named_size ? RIG_GUESSED_SIZE : 0;
    if (job->channels.is_whole) {
        return true;
    }
    guess_wiring_finish(&job->guess, &job->found);
    guess_wiring_assume(&job->guess, LCDB_NO_PIN, LCDB_NO_PIN, &job->found);
    if (!job->found.found) {
        rig_refuse_channels(&job->channels, job->file, error);
        return false;
    }
    job->guessed |= guess_told_is_whole(told) ? 0 : RIG_GUESSED_PINS;
    job->guessed |= told->size ? 0 : RIG_GUESSED_SIZE;
    if (wiring->adapter != told->wiring.adapter || wiring->address != told->wiring.address) {
        job->guessed |= RIG_GUESSED_VIA;
    }
    const lcdb_signal strobe =
        LCDB_PIN_IS_Q(wiring->at[LCDB_SIGNAL_E])
            ? (wiring->adapter == LCDB_ADAPTER_PCF8574 ? LCDB_SIGNAL_SCL : LCDB_SIGNAL_CLOCK)
            : LCDB_SIGNAL_E;
    if (job->skipped_wires &
        (guess_bit(wiring->at[strobe]) | guess_bit(wiring->at[LCDB_SIGNAL_VCC]))) {
        job->played = 1;
        job->skipped_until = job->opening[1].time;
    }
    return true;
}

/* Once the pins are sure, more of the opening only tells the size. */
static bool has_read_enough(rig_capture *job)
{
    if (job->has_ended) {
        return true;
    }
    if (job->channels.is_whole) { /* a backpack may come after much other traffic */
        return job->found.wiring.adapter != LCDB_ADAPTER_PCF8574 ||
               job->opening_length == RIG_OPENING_MAX;
    }
    if (job->opening_length < RIG_OPENING_MAX) {
        return job->guess.is_sure && job->channels.told.size;
    }
    guess_wiring_finish(&job->guess, &job->found);
    if (!job->found.found) {
        make_room(job);
    }
    return job->found.found;
}

rig_capture_status rig_opening_read(rig_capture *job, capture_error *error)
{
    do {
        capture_wide_change *change = &job->opening[job->opening_length];
        const capture_status status = capture_next_wide(job->file, change, error);
        if (status == CAPTURE_LATER || status == CAPTURE_FAILED) {
            return status == CAPTURE_LATER ? RIG_CAPTURE_LATER : RIG_CAPTURE_FAILED;
        }
        job->has_ended = status == CAPTURE_END;
        job->opening_length += !job->has_ended;
        if (!job->has_ended && !job->channels.is_whole && !job->guess.is_sure) {
            give_to_guess(job, change);
        }
    } while (!job->has_ended && job->opening_length % RIG_CAPTURE_STEP != 0);

    if (!has_read_enough(job)) {
        return RIG_CAPTURE_GOING;
    }
    return settle_wiring(job, error) && settle_start_and_size(job, error) ? RIG_CAPTURE_FINISHED
                                                                          : RIG_CAPTURE_FAILED;
}
