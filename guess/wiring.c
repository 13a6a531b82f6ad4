#include "guess/wiring.h"

#include <limits.h>
#include <string.h>

#include "guess/adapters.h"
#include "guess/size.h"

#define FOUND         (26 * GUESS_BIT) /* the least score of a display, */
#define FOUND_IF_TOLD (8 * GUESS_BIT)  /* and of one that the user says is there */
#define LEAD          (-4 * GUESS_BIT)
#define SURE          (60 * GUESS_BIT)
#define CLEAR_LEAD    (16 * GUESS_BIT) /* over the next wiring, and over none, is as good */
#define SURE_OF_A_TIE (120 * GUESS_BIT)

#define SHIFT_REGISTER (-4 * GUESS_BIT)
#define LATCH_ON_A_PIN (2 * GUESS_BIT) /* it explains what that pin does */
#define LATCH_ON_CLOCK (-GUESS_BIT / 4)
#define OUR_BOARD      (5 * GUESS_BIT)
#define USUAL_BACKPACK (FOUND - FOUND_IF_TOLD) /* there is only one, so it is as good as told */

/* An adapter on certain pins, and what lies behind it. */
typedef struct {
    lcdb_wiring wiring;
    const guess_log *log;
    uint64_t for_data; /* the columns that may be data lines, */
    uint64_t for_rs;
    uint64_t for_e; /* and E or R/W */
    int score;
} route;

static bool is_told(const guess_told *told, lcdb_signal signal)
{
    return told->wiring.at[signal] != LCDB_NO_PIN || (told->unwired >> signal & 1);
}

bool guess_told_is_whole(const guess_told *told)
{
    return lcdb_wiring_missing(&told->wiring) == LCDB_SIGNALS;
}

static bool says_there_is_a_display(const guess_told *told)
{
    bool any = told->adapter;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        any |= told->wiring.at[signal] != LCDB_NO_PIN;
    }
    return any;
}

static int proving_score(const guess_wiring *guess)
{
    return says_there_is_a_display(&guess->told) ? FOUND_IF_TOLD : FOUND;
}

static int least_score(const guess_wiring *guess)
{
    return guess->wants_lead ? LEAD : proving_score(guess);
}

void guess_wiring_init(guess_wiring *guess, const guess_told *told)
{
    guess_activity_init(&guess->activity);
    guess_model_init(&guess->model);
    guess->on_our_boards = guess->wants_lead = guess->is_sure = false;
    guess->told = *told;
    guess->best[0] = guess->best[1] = (guess_candidate){INT_MIN, told->wiring};
    guess->news_weighed = 0;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        guess_activity_column(&guess->activity, told->wiring.at[signal]);
    }
}

/* The columns among `usual` that a signal may be, given what was told. */
static uint64_t allowed_for(const guess_wiring *guess, lcdb_signal signal, uint64_t usual)
{
    const lcdb_pin *at = guess->told.wiring.at;
    if (is_told(&guess->told, signal)) {
        return guess_bit(guess_activity_find(&guess->activity, at[signal]));
    }
    for (lcdb_signal other = 0; other < LCDB_SIGNALS; other++) {
        const bool may_share = (signal == LCDB_SIGNAL_LATCH && other == LCDB_SIGNAL_CLOCK) ||
                               (signal == LCDB_SIGNAL_RS && other == LCDB_SIGNAL_DATA);
        usual &=
            may_share ? UINT64_MAX : ~guess_bit(guess_activity_find(&guess->activity, at[other]));
    }
    return usual;
}

static bool agrees_with_told(const guess_told *told, const lcdb_wiring *wiring)
{
    const lcdb_adapter adapter = wiring->adapter;
    bool agrees = (!told->adapter || told->wiring.adapter == adapter) &&
                  (told->wiring.address == 0 || told->wiring.address == wiring->address);
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin pin = told->wiring.at[signal];
        agrees &= !is_told(told, signal) || pin == wiring->at[signal];
        agrees &=
            !LCDB_PIN_IS_Q(pin) || (adapter != LCDB_ADAPTER_NONE && adapter != LCDB_ADAPTER_RC);
    }
    return agrees;
}

/* Adds what activity cannot show, such as the backlight, if the rest is as in `known`. */
static bool adopt(const guess_told *told, lcdb_wiring *wiring, const lcdb_wiring *known)
{
    lcdb_wiring whole = *wiring;
    bool same = known->adapter == wiring->adapter;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin pin = known->at[signal];
        if (wiring->at[signal] != LCDB_NO_PIN) {
            same &= pin == wiring->at[signal] || (pin == LCDB_NO_PIN && signal > LCDB_SIGNAL_E2);
        } else if (!is_told(told, signal) && !lcdb_wiring_uses(wiring, pin)) {
            whole.at[signal] = pin;
        }
    }
    *wiring = same ? whole : *wiring;
    return same;
}

static bool adopt_known(const guess_wiring *guess, lcdb_wiring *wiring)
{
    lcdb_wiring known = lcdb_wiring_empty();
    lcdb_wiring_use_backpack(&known);
    bool adopted = adopt(&guess->told, wiring, &known);
    for (lcdb_board board = 0; guess->on_our_boards && board < LCDB_BOARD_COUNT; board++) {
        adopted |= lcdb_wiring_of_board(lcdb_board_describe(board), &known) &&
                   adopt(&guess->told, wiring, &known);
    }
    return adopted;
}

static int prior_if_known(const lcdb_wiring *wiring)
{
    return wiring->adapter == LCDB_ADAPTER_PCF8574 ? USUAL_BACKPACK : OUR_BOARD;
}

static void offer(guess_wiring *guess, const guess_candidate *candidate)
{
    guess_candidate *best = guess->best;
    const size_t size = sizeof candidate->wiring.at;
    const bool is_new = memcmp(candidate->wiring.at, best[0].wiring.at, size) != 0 ||
                        candidate->wiring.address != best[0].wiring.address;
    if (candidate->score > best[0].score) {
        best[1] = is_new ? best[0] : best[1];
        best[0] = *candidate;
    } else if (is_new && candidate->score > best[1].score) {
        best[1] = *candidate;
    }
}

static void measure(const guess_log *log, const guess_bus *bus, lcdb_wiring *wiring)
{
    guess_size size = {.narrow = guess_bus_is_narrow(bus)};
    for (const guess_change *change = log->change; change < log->change + log->count; change++) {
        unsigned high = 0;
        for (lcdb_signal signal = 0; signal <= LCDB_SIGNAL_E; signal++) {
            high |= (unsigned)((change->high & guess_bit(bus->column[signal])) != 0) << signal;
        }
        guess_size_follow(&size, (uint16_t)high);
    }
    guess_size_apply(&size, wiring);
}

static void offer_bus(guess_wiring *guess, const route *way, const guess_bus *bus)
{
    guess_candidate candidate = {bus->score + way->score, way->wiring};
    lcdb_wiring *wiring = &candidate.wiring;
    for (lcdb_signal signal = 0; signal < GUESS_BUS_SIGNALS; signal++) {
        const uint8_t column = bus->column[signal];
        const bool is_capacitor = wiring->adapter == LCDB_ADAPTER_RC && column >= GUESS_PIN_COLUMNS;
        if (column != GUESS_NO_COLUMN && !is_capacitor) {
            wiring->at[signal] = guess->activity.pin[column];
        }
    }
    if (!guess->told.size && wiring->at[LCDB_SIGNAL_E2] != LCDB_NO_PIN) {
        wiring->columns = 40;
        wiring->rows = 4;
    } else if (!guess->told.size) {
        measure(way->log, bus, wiring);
    }
    candidate.score += adopt_known(guess, wiring) ? prior_if_known(wiring) : 0;
    const bool is_of_use =
        candidate.score >= proving_score(guess) || wiring->at[LCDB_SIGNAL_RW] != LCDB_NO_PIN;
    if (is_of_use && agrees_with_told(&guess->told, wiring) &&
        lcdb_wiring_missing(wiring) == LCDB_SIGNALS) {
        offer(guess, &candidate);
    }
}

static guess_search search_of(const guess_wiring *guess, const route *way)
{
    const int best = guess->best[0].score;
    const int least = best > least_score(guess) ? best - GUESS_TIE : least_score(guess);
    const guess_told *told = &guess->told;
    guess_search search = {.model = &guess->model,
                           .log = way->log,
                           .pin = guess->activity.pin,
                           .least = least - way->score - prior_if_known(&way->wiring)};
    for (lcdb_signal signal = 0; signal < GUESS_BUS_SIGNALS; signal++) {
        const uint64_t usual = signal < LCDB_SIGNAL_RS    ? way->for_data
                               : signal == LCDB_SIGNAL_RS ? way->for_rs
                                                          : way->for_e;
        search.allowed[signal] = allowed_for(guess, signal, usual);
        search.required |= (uint32_t)(told->wiring.at[signal] != LCDB_NO_PIN) << signal;
    }
    if (told->size && lcdb_wiring_is_double(&told->wiring)) {
        search.required |= 1U << LCDB_SIGNAL_E2;
    } else if (told->size) {
        search.allowed[LCDB_SIGNAL_E2] = 0;
    }
    return search;
}

static void try_search(guess_wiring *guess, const route *way, const guess_search *search)
{
    guess_bus found[2];
    guess_bus_search(search, found);
    for (size_t i = 0; i < 2 && found[i].score >= search->least; i++) {
        offer_bus(guess, way, &found[i]);
    }
}

static void try_route(guess_wiring *guess, const route *way)
{
    if (agrees_with_told(&guess->told, &way->wiring)) {
        const guess_search search = search_of(guess, way);
        try_search(guess, way, &search);
    }
}

static uint64_t pin_columns(const guess_wiring *guess)
{
    return guess_bit(guess->activity.columns) - 1;
}

/* What was told, with this adapter on no pins yet. */
static route route_through(const guess_wiring *guess, lcdb_adapter adapter, const guess_log *log)
{
    route way = {guess->told.wiring, log, GUESS_Q_COLUMNS, GUESS_Q_COLUMNS, GUESS_Q_COLUMNS, 0};
    way.wiring.adapter = adapter;
    way.wiring.address = 0;
    memset(way.wiring.at + LCDB_DISPLAY_SIGNALS, LCDB_NO_PIN, LCDB_SIGNALS - LCDB_DISPLAY_SIGNALS);
    return way;
}

static route route_of_expander(const guess_wiring *guess, const guess_expander *expander)
{
    route way = route_through(guess, LCDB_ADAPTER_PCF8574, &expander->log);
    way.wiring.at[LCDB_SIGNAL_SCL] = guess->activity.pin[expander->scl];
    way.wiring.at[LCDB_SIGNAL_SDA] = guess->activity.pin[expander->sda];
    way.wiring.address = expander->address;
    return way;
}

/* A 74HC164's outputs ripple as it shifts, so none of them can be E. */
static void try_shifter(guess_wiring *guess, guess_shifter shifter)
{
    const lcdb_pin *pin = guess->activity.pin;
    const bool has_latch = shifter.latch != GUESS_NO_COLUMN;
    const uint64_t others =
        pin_columns(guess) & ~guess_bit(shifter.clock) & ~guess_bit(shifter.latch);
    route way = route_through(guess, has_latch ? LCDB_ADAPTER_74HC595 : LCDB_ADAPTER_74HC164,
                              &guess->behind);
    way.wiring.at[LCDB_SIGNAL_CLOCK] = pin[shifter.clock];
    way.wiring.at[LCDB_SIGNAL_DATA] = pin[shifter.data];
    way.wiring.at[LCDB_SIGNAL_LATCH] = has_latch ? pin[shifter.latch] : LCDB_NO_PIN;
    way.for_rs |= others;
    way.for_e = (others & ~guess_bit(shifter.data)) |
                (has_latch && shifter.latch != shifter.clock ? GUESS_Q_COLUMNS : 0);
    way.score = SHIFT_REGISTER + (shifter.latch == shifter.clock ? LATCH_ON_CLOCK
                                  : has_latch                    ? LATCH_ON_A_PIN
                                                                 : 0);
    guess_behind_shifter(&guess->activity.log, shifter, &guess->behind);
    try_route(guess, &way);
}

static void try_shifters(guess_wiring *guess)
{
    const uint64_t pins = pin_columns(guess);
    guess_shifter found[GUESS_SHIFTERS];
    const size_t count =
        guess_find_shifters(&guess->activity.log, allowed_for(guess, LCDB_SIGNAL_CLOCK, pins),
                            allowed_for(guess, LCDB_SIGNAL_DATA, pins),
                            allowed_for(guess, LCDB_SIGNAL_LATCH, pins), found);
    for (size_t i = 0; i < count; i++) {
        try_shifter(guess, found[i]);
    }
}

/* Only as on lplex, or as told: nothing is searched. */
static void try_capacitors(guess_wiring *guess)
{
    lcdb_wiring board = lcdb_wiring_empty();
    if (guess->on_our_boards) {
        lcdb_wiring_of_board(lcdb_board_describe(LCDB_BOARD_LPLEX), &board);
    }
    route way = route_through(guess, LCDB_ADAPTER_RC, &guess->behind);
    guess_search search = search_of(guess, &way);
    memset(search.allowed, 0, sizeof search.allowed);
    uint8_t columns[LCDB_RC_PAIRS];
    for (unsigned n = 0; n < LCDB_RC_PAIRS; n++) {
        const lcdb_signal direct = lcdb_rc_pairs[n].direct;
        const lcdb_wiring *source = is_told(&guess->told, direct) ? &guess->told.wiring : &board;
        columns[n] = guess_activity_find(&guess->activity, source->at[direct]);
        if (columns[n] == GUESS_NO_COLUMN) {
            return;
        }
        search.allowed[direct] = guess_bit(columns[n]);
        search.allowed[lcdb_rc_pairs[n].slow] = guess_bit(GUESS_PIN_COLUMNS + n);
    }
    guess_behind_capacitors(&guess->activity.log, columns, &guess->behind);
    try_search(guess, &way, &search);
}

static bool is_tied(const guess_wiring *guess)
{
    return guess->best[1].score != INT_MIN &&
           guess->best[0].score - guess->best[1].score <= GUESS_TIE;
}

void guess_wiring_weigh(guess_wiring *guess)
{
    const guess_activity *activity = &guess->activity;
    if (guess->is_sure || guess->news_weighed == activity->news) {
        return;
    }
    guess->news_weighed = activity->news;
    for (size_t i = 0; i < activity->expander_count; i++) {
        const route way = route_of_expander(guess, &activity->expander[i]);
        try_route(guess, &way);
    }
    route direct = route_through(guess, LCDB_ADAPTER_NONE, &activity->log);
    direct.for_data = direct.for_rs = direct.for_e = pin_columns(guess);
    try_route(guess, &direct);
    if (guess->best[0].score < SURE) {
        try_capacitors(guess);
        try_shifters(guess);
    }
    const int next = guess->best[1].score > FOUND ? guess->best[1].score : FOUND;
    guess->is_sure = guess->best[0].score >= (is_tied(guess) ? SURE_OF_A_TIE : SURE) ||
                     guess->best[0].score >= next + CLEAR_LEAD;
}

void guess_wiring_add(guess_wiring *guess, lcdb_ns time, uint64_t high)
{
    guess_activity_add(&guess->activity, time, high);
    if (guess->activity.is_full) {
        guess_wiring_weigh(guess);
        guess_activity_make_room(&guess->activity);
    }
}

void guess_wiring_finish(guess_wiring *guess, guess_result *result)
{
    guess_wiring_weigh(guess);
    const bool found = guess->best[0].score >= least_score(guess);
    *result = (guess_result){.found = found,
                             .wiring = found ? guess->best[0].wiring : guess->told.wiring,
                             .score = guess->best[0].score,
                             .is_proven = guess->best[0].score >= proving_score(guess),
                             .tied = found && is_tied(guess),
                             .rival = guess->best[1].wiring};
}

void guess_wiring_assume(const guess_wiring *guess, lcdb_pin scl, lcdb_pin sda,
                         guess_result *result)
{
    const guess_told *told = &guess->told;
    const guess_activity *activity = &guess->activity;
    const bool is_backpack = told->adapter ? told->wiring.adapter == LCDB_ADAPTER_PCF8574
                                           : told->wiring.at[LCDB_SIGNAL_SCL] != LCDB_NO_PIN;
    if (result->found || !is_backpack) {
        return;
    }
    lcdb_wiring usual = lcdb_wiring_empty();
    lcdb_wiring_use_backpack(&usual);
    const guess_expander *called = NULL;
    for (size_t i = 0; i < activity->expander_count; i++) {
        const guess_expander *each = &activity->expander[i];
        called = called && called->log.count >= each->log.count ? called : each;
    }
    usual.at[LCDB_SIGNAL_SCL] = called ? activity->pin[called->scl] : scl;
    usual.at[LCDB_SIGNAL_SDA] = called ? activity->pin[called->sda] : sda;
    lcdb_wiring *wiring = &result->wiring;
    wiring->adapter = LCDB_ADAPTER_PCF8574;
    wiring->address = wiring->address || !called ? wiring->address : called->address;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        if (!is_told(told, signal) && !lcdb_wiring_uses(wiring, usual.at[signal])) {
            wiring->at[signal] = usual.at[signal];
        }
    }
    result->found = lcdb_wiring_missing(wiring) == LCDB_SIGNALS;
}
