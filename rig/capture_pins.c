#include "capture_pins.h"

#include <stdio.h>
#include <string.h>

#include "text/decoder.h"
#include "wiring_text.h"

#define BIT(name) (UINT32_C(1) << LCDB_SIGNAL_##name)
#define LOW_DATA  (BIT(DB4) - 1)
#define ALL_DATA  (BIT(RS) - 1)
#define CONTROL   (BIT(RS) | BIT(RW) | BIT(E) | BIT(E2))
#define SHIFTING  (BIT(CLOCK) | BIT(DATA) | BIT(LATCH))
#define DISPLAY   (BIT(SCL) - 1)

#define DATA_PIN(n)                                                                                \
    {                                                                                              \
        "DB" #n, "d" #n " data" #n " dat" #n " bus" #n, false                                      \
    }

_Static_assert(sizeof(capture_error) >= RIG_MESSAGE_SIZE, "an error has room for a refusal");

static const capture_pin pins[LCDB_SIGNALS] = {
    DATA_PIN(0),
    DATA_PIN(1),
    DATA_PIN(2),
    DATA_PIN(3),
    DATA_PIN(4),
    DATA_PIN(5),
    DATA_PIN(6),
    DATA_PIN(7),
    {"RS", "registerselect regsel", false},
    {"RW", "r/w rnw readwrite", false},
    {"E", "en enable e1 en1", false},
    {"E2", "en2", false},
    {"BACKLIGHT", "bl", false},
    {"VCC", "vdd", false},
    {"SCL", "i2cscl", false},
    {"SDA", "i2csda", false},
    {"CLOCK", "clk srclk shcp", false},
    {"DATA", "ser ds", false},
    {"LATCH", "rclk stcp", false},
};

/* A file may also hold the wires behind an adapter, and a CLOCK or DATA of something else. */
static const uint32_t found_by_name[LCDB_ADAPTERS] = {
    [LCDB_ADAPTER_NONE] = DISPLAY,
    [LCDB_ADAPTER_PCF8574] = BIT(VCC) | BIT(SCL) | BIT(SDA),
    [LCDB_ADAPTER_74HC595] = BIT(VCC) | CONTROL | SHIFTING,
    [LCDB_ADAPTER_74HC164] = BIT(VCC) | CONTROL | BIT(CLOCK) | BIT(DATA),
    [LCDB_ADAPTER_RC] = BIT(VCC) | BIT(BACKLIGHT) | BIT(DB7) | BIT(DB6) | BIT(E),
};

uint64_t rig_wires_of(const lcdb_wiring *wiring)
{
    uint64_t wires = 0;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        wires |= guess_bit(wiring->at[signal]);
    }
    return wires;
}

static bool find(capture *file, const capture_query *query, guess_told *told, capture_error *error)
{
    capture_found found;
    if (!capture_find(file, query, &found, error)) {
        return false;
    }
    memcpy(told->wiring.at, found.at, LCDB_SIGNALS);
    told->unwired = 0;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        told->unwired |= found.at[signal] == LCDB_NO_PIN ? found.chosen & 1U << signal : 0;
    }
    /* An analyser's spare channels may be called D2 or D3 and have nothing to do with the bus. */
    if (memchr(found.at, LCDB_NO_PIN, LCDB_SIGNAL_DB4)) {
        memset(told->wiring.at, LCDB_NO_PIN, LCDB_SIGNAL_DB4);
    }
    return true;
}

/* The four data lines of a 4-bit bus are often numbered from 0, though they go to DB4-DB7. */
static bool find_numbered_from_0(capture *file, capture_query query, guess_told *told)
{
    capture_pin moved[LCDB_SIGNALS];
    memcpy(moved, pins, sizeof pins);
    for (size_t pin = 0; pin < 4; pin++) {
        moved[pin] = (capture_pin){"", NULL, false};
        moved[pin + 4] = pins[pin];
    }
    query.pins = moved;
    capture_error ignored;
    return find(file, &query, told, &ignored) && guess_told_is_whole(told);
}

/* Sigrok calls its channels D0 to D7 whatever is on them. So such names count only if they complete
 * the wiring, or if someone has named RS or E too. */
static bool find_direct(capture *file, capture_query query, guess_told *told, capture_error *error)
{
    const lcdb_wiring chosen = told->wiring;
    const lcdb_pin *at = told->wiring.at;
    if ((find(file, &query, told, error) && guess_told_is_whole(told)) ||
        find_numbered_from_0(file, query, told)) {
        return true;
    }
    if (!find(file, &query, told, error)) {
        return false;
    }
    const bool is_named = at[LCDB_SIGNAL_RS] != chosen.at[LCDB_SIGNAL_RS] ||
                          at[LCDB_SIGNAL_E] != chosen.at[LCDB_SIGNAL_E];
    const bool has_data = !memchr(at + LCDB_SIGNAL_DB4, LCDB_NO_PIN, 4);
    query.by_name &= is_named && has_data ? UINT32_MAX : ~ALL_DATA;
    return find(file, &query, told, error);
}

bool rig_find_channels(rig_channels *channels, capture *file, const char *choices,
                       capture_error *error)
{
    guess_told *told = &channels->told;
    const bool has_size = told->size;
    capture_query query = {.pins = pins,
                           .count = LCDB_SIGNALS,
                           .choices = choices,
                           .sharing = SHIFTING,
                           .on_output = DISPLAY,
                           .outputs_win = told->wiring.adapter != LCDB_ADAPTER_NONE};
    if (!find(file, &query, told, error)) {
        return false;
    }
    const lcdb_adapter adapter =
        told->adapter ? told->wiring.adapter : lcdb_wiring_implied_adapter(&told->wiring);
    const bool has_one_half = has_size && !lcdb_wiring_is_double(&told->wiring);
    query.by_name = found_by_name[adapter] & (has_one_half ? ~BIT(E2) : UINT32_MAX);
    const lcdb_chip no_chip = {.scl = LCDB_NO_PIN, .sda = LCDB_NO_PIN};
    if (!(adapter == LCDB_ADAPTER_NONE ? find_direct(file, query, told, error)
                                       : find(file, &query, told, error)) ||
        !rig_complete_wiring(&no_chip, told, error->text)) {
        return false;
    }
    channels->has_named_size = told->size && !has_size;
    channels->is_whole = guess_told_is_whole(told) &&
                         (told->wiring.adapter != LCDB_ADAPTER_PCF8574 || told->wiring.address);
    channels->wires = rig_wires_of(&told->wiring);
    if (!guess_told_is_whole(told)) {
        channels->wires = capture_add_spares(file, channels->wires, GUESS_PIN_COLUMNS);
    }
    return capture_keep(file, channels->wires, error);
}

void rig_refuse_channels(const rig_channels *channels, const capture *file, capture_error *error)
{
    char missing[LCDB_SIGNALS * 12] = "";
    lcdb_wiring wiring = channels->told.wiring;
    for (lcdb_signal signal; (signal = lcdb_wiring_missing(&wiring)) < LCDB_SIGNALS;) {
        const size_t used = strlen(missing);
        snprintf(missing + used, sizeof missing - used, "%s%s", used ? ", " : "",
                 lcdb_signal_name(signal));
        wiring.at[signal] = 0;
    }
    char list[CAPTURE_LIST_SIZE];
    snprintf(error->text, sizeof error->text,
             "found no channel for %.90s, by its name or by what it does; the file has %s; say "
             "which is which with --pins PIN=CHANNEL,..., which for a backpack is SCL and SDA",
             missing, capture_list_channels(file, list));
}

void rig_name_channels(rig_setup *setup, const capture *file)
{
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        const lcdb_pin pin = setup->wiring.at[signal];
        const char *channel = capture_channel_of(file, pin);
        char *name = setup->pins[signal];
        if (LCDB_PIN_IS_Q(pin)) {
            snprintf(name, RIG_PIN_NAME_SIZE, "Q%u", LCDB_PIN_BIT(pin));
        } else {
            snprintf(name, RIG_PIN_NAME_SIZE, "%s", channel ? channel : "");
            lcdb_text_make_printable(name);
        }
    }
}
