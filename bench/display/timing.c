/* The words and grades of the rules that bus.c measures. The data sheet gives only limits for these
 * times. A typical display is taken to need half of each, and no time at all for a pin that changes
 * together with E, as those of many working programs do. */
#include "internal.h"

#define QUICK_ENOUGH                                                                               \
    "A typical display is quick enough, but a slow one, a clone or one at 3.3 V may miss the "     \
    "strobe"
#define RACE          "A typical display copes, but one on long wires or at 3.3 V may take the wrong level"
#define ADDRESS_FIRST "set RS and R/W first, and raise E in a later step"

static const struct {
    lcdbi_wording wording;
    bool needs_half;
} timings[] = {
    [TIMING_E_WIDTH] = {{LCDB_RULE_E_WIDTH, "was high for", "keep E high for longer", QUICK_ENOUGH},
                        true},
    [TIMING_E_CYCLE] = {{LCDB_RULE_E_CYCLE, "rose again after", "wait longer between two strobes",
                         QUICK_ENOUGH},
                        true},
    [TIMING_ADDRESS_SETUP] = {{LCDB_RULE_ADDRESS_SETUP, "was steady before E rose for",
                               ADDRESS_FIRST, RACE},
                              false},
    [TIMING_PORT_SET_UP] = {{LCDB_RULE_ADDRESS_SETUP, "was steady before E rose for",
                             "E was high as soon as it became an output: clear the port (GPIO or "
                             "PORTx) before making its pins outputs (TRISIO or TRISx)",
                             RACE},
                            false},
    [TIMING_ADDRESS_LATE] = {{LCDB_RULE_ADDRESS_SETUP,
                              "changed while E was high: its set-up time was", ADDRESS_FIRST,
                              "A display that takes RS and R/W when E falls copes, but one that "
                              "takes them when it rises would fail"},
                             false},
    [TIMING_ADDRESS_HOLD] = {{LCDB_RULE_ADDRESS_HOLD, "was held after E fell for",
                              "lower E first, and change RS and R/W in a later step", RACE},
                             false},
    [TIMING_DATA_SETUP] = {{LCDB_RULE_DATA_SETUP, "was steady before E fell for",
                            "put the data on the bus earlier", RACE},
                           true},
    [TIMING_DATA_HOLD] = {{LCDB_RULE_DATA_HOLD, "was held after E fell for",
                           "lower E first, and change the data in a later step", RACE},
                          false},
    [TIMING_READ_DELAY] = {{LCDB_RULE_READ_DELAY, "the time from the rise of E to the read was",
                            "wait longer between raising E and reading",
                            "A typical display has answered by then, but a slow one or one at 3.3 "
                            "V has not"},
                           true},
};

/* A strobe breaks each rule once at most, and a stray one never. */
static bool may_report(lcdbi_bus *bus, lcdb_rule rule)
{
    const bool fresh = !bus->stray && !(bus->reported & LCDB_RULE_BIT(rule));
    bus->reported |= LCDB_RULE_BIT(rule);
    return fresh;
}

static void report_pins(lcdb_hd44780 *lcd, lcdb_violation *violation, unsigned pins)
{
    if (may_report(&lcd->bus, violation->rule)) {
        violation->pin = lcdbi_pin_name(pins);
        lcdbi_report(lcd, violation);
    }
}

void lcdbi_timing_judge(lcdb_hd44780 *lcd, lcdbi_timing timing, lcdb_ns time, unsigned pins,
                        int64_t measured, lcdb_ns required)
{
    const lcdbi_wording *wording = &timings[timing].wording;
    if (timing != TIMING_ADDRESS_LATE &&
        !lcdbi_too_short(lcd, wording->rule, (lcdb_ns)measured, required)) {
        return;
    }
    lcdb_violation violation = lcdbi_interval(wording, time, measured, required);
    if (timings[timing].needs_half &&
        !lcdbi_typical_copes((lcdb_ns)measured + lcd->options.sample_period, required)) {
        lcdbi_grade(&violation, NULL);
    }
    report_pins(lcd, &violation, pins);
}

/* An edge that is slow still makes one strobe. A pulse that never gets across may make none. */
void lcdbi_timing_slow_edge(lcdb_hd44780 *lcd, lcdb_ns time, lcdb_ns lasted, bool crossed)
{
    const lcdbi_wording wording = {
        LCDB_RULE_UNDEFINED_LEVEL, "was neither high nor low for",
        "drive E from one output, over a short wire",
        crossed ? "A typical display sees one edge, but with noise on the wire it may see several"
                : NULL};
    lcdb_violation violation =
        lcdbi_interval(&wording, time, (int64_t)(lasted & INT64_MAX), lcd->limits.e_edge_ns);
    violation.pin = lcdbi_pin_name(PIN_E);
    lcdbi_report(lcd, &violation);
}

/* Real displays have been seen to switch between 1.2 and 1.4 V. A level that is nearer to that than
 * to the data sheet's limit cannot be trusted, and nor can one that is not known. */
void lcdbi_timing_undefined(lcdb_hd44780 *lcd, lcdbi_strobe *strobe, unsigned pins)
{
    static const lcdbi_wording undefined = {
        LCDB_RULE_UNDEFINED_LEVEL, "was neither high nor low when E fell",
        "let it settle first, and keep the strobe short if it is fed through a capacitor",
        "A typical display switches at about 1.3 V and copes, but one at the data sheet's limit "
        "would take the wrong level"};
    const lcdb_hd44780_voltmeter *meter = &lcd->options.voltmeter;
    const int32_t surely_low = (lcd->limits.vil_max_mv + THRESHOLD_MV) / 2;
    const int32_t surely_high = (lcd->limits.vih_min_mv + THRESHOLD_MV) / 2;
    unsigned doubtful = 0;
    for (unsigned pin = 1; pin <= pins; pin <<= 1) {
        if (!(pins & pin)) {
            continue;
        }
        const int32_t mv = meter->millivolts ? meter->millivolts(meter->user, (uint16_t)pin) : -1;
        if (mv >= 0) {
            strobe->meant_pins = (uint16_t)(mv > THRESHOLD_MV ? strobe->meant_pins | pin
                                                              : strobe->meant_pins & ~pin);
        }
        doubtful |= mv < 0 || (mv > surely_low && mv < surely_high) ? pin : 0;
    }
    lcdb_violation violation = lcdbi_violation(&undefined, strobe->fall);
    lcdbi_grade(&violation, doubtful ? NULL : undefined.risk);
    report_pins(lcd, &violation, doubtful ? doubtful : pins);
}

/* The display's outputs are weak, so a fight does harm only where it hides the answer. */
void lcdbi_timing_contention(lcdb_hd44780 *lcd, lcdb_ns time, unsigned pins)
{
    static const lcdbi_wording in_a_read = {
        LCDB_RULE_BUS_CONTENTION, "was driven while the display drove it",
        "make the data pins inputs before a read",
        "A typical display survives this, but the two outputs short each other, and a weak supply "
        "may dip"};
    static const lcdbi_wording rw_floats = {LCDB_RULE_BUS_CONTENTION,
                                            "was driven while R/W floated high, asking for a read",
                                            "connect R/W to ground, or drive it", NULL};
    const lcdbi_bus *bus = &lcd->bus;
    lcdb_violation violation =
        lcdbi_violation(bus->floating & PIN_RW ? &rw_floats : &in_a_read, time);
    if (!lcd->forgiving.written && !(bus->floating & PIN_RW)) {
        violation.cure = "to write, set R/W low first; to read, make the data pins inputs first";
    }
    const bool hides_answer =
        (bus->logic & PIN_RS) || ((pins & LCDB_HD44780_DB7) && !lcd->transfer.second_nibble);
    if (hides_answer && time == bus->rise) {
        lcdbi_grade(&violation, NULL);
    }
    report_pins(lcd, &violation, pins);
}
