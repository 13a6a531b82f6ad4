/* The pins: turns edges into strobes, judges their timing and levels, and answers reads. */
#include "internal.h"

static const lcdbi_wording e_width = {LCDB_RULE_E_WIDTH, "was high for", "keep E high for longer"};
static const lcdbi_wording e_cycle = {LCDB_RULE_E_CYCLE, "rose again after",
                                      "wait longer between two strobes"};
static const lcdbi_wording e_edge = {LCDB_RULE_UNDEFINED_LEVEL, "was neither high nor low for",
                                     "drive E from one output, over a short wire"};
static const lcdbi_wording address_setup = {LCDB_RULE_ADDRESS_SETUP, "was steady before E rose for",
                                            "set RS and R/W first, and raise E in a later step"};
static const lcdbi_wording address_hold = {LCDB_RULE_ADDRESS_HOLD, "was held after E fell for",
                                           "lower E first, and change RS and R/W in a later step"};
static const lcdbi_wording data_setup = {LCDB_RULE_DATA_SETUP, "was steady before E fell for",
                                         "put the data on the bus earlier"};
static const lcdbi_wording data_hold = {LCDB_RULE_DATA_HOLD, "was held after E fell for",
                                        "lower E first, and change the data in a later step"};
static const lcdbi_wording read_delay = {LCDB_RULE_READ_DELAY,
                                         "the time from the rise of E to the read was",
                                         "wait longer between raising E and reading"};

void lcdbi_bus_init(lcdbi_bus *bus)
{
    *bus = (lcdbi_bus){
        .logic = PINS_PULLED,
        .floating = PINS_PULLED | PIN_E,
        .rise = LONG_AGO,
        .fall = LONG_AGO,
        .address_changed = LONG_AGO,
        .data_changed = {LONG_AGO, LONG_AGO},
    };
}

static unsigned data_pins_in_use(const lcdb_hd44780 *lcd)
{
    return lcd->controller.eight_bit && !lcd->aligning ? LCDB_HD44780_DB : LCDB_HD44780_DB4_7;
}

static bool is_being_read(const lcdbi_bus *bus)
{
    return (bus->logic & (PIN_E | PIN_RW)) == (PIN_E | PIN_RW);
}

/* A strobe breaks each rule once at most, and a stray one never. */
static bool may_report(lcdbi_bus *bus, lcdb_rule rule)
{
    const bool fresh = !bus->stray && !(bus->reported & LCDB_RULE_BIT(rule));
    bus->reported |= LCDB_RULE_BIT(rule);
    return fresh;
}

static inline void require(lcdb_hd44780 *lcd, const lcdbi_wording *wording, lcdb_ns time,
                           unsigned pins, lcdb_ns since, lcdb_ns required)
{
    if (lcdbi_too_short(lcd, wording->rule, time - since, required) &&
        may_report(&lcd->bus, wording->rule)) {
        lcdbi_report_interval(lcd, wording, time, pins, (int64_t)(time - since), required);
    }
}

static void report_pins(lcdb_hd44780 *lcd, const lcdbi_wording *wording, lcdb_ns time,
                        unsigned pins)
{
    if (may_report(&lcd->bus, wording->rule)) {
        const lcdb_violation violation = {.rule = wording->rule,
                                          .time = time,
                                          .pin = lcdbi_pin_name(pins),
                                          .what = wording->what,
                                          .cure = wording->cure};
        lcdbi_report(lcd, &violation);
    }
}

lcdbi_strobe lcdbi_bus_latch(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    const lcdbi_bus *bus = &lcd->bus;
    /* An undefined pin is on its way from its last level: the worst case is that it has arrived. */
    unsigned pins = (bus->logic ^ bus->undefined) & PINS_PULLED;
    if ((pins & PIN_RW) && !lcd->options.recording) {
        pins = (pins & PINS_ADDRESS) | lcdbi_transfer_output(lcd, time, pins & PIN_RS);
    }
    return (lcdbi_strobe){
        .rise = bus->rise,
        .fall = time,
        .pins = (uint16_t)pins,
        .narrow = (bus->floating & LCDB_HD44780_DB0_3) == LCDB_HD44780_DB0_3,
        .stray = bus->stray,
        .meant_pins = (uint16_t)pins,
    };
}

static void judge_latched_pins(lcdb_hd44780 *lcd, lcdb_ns time, unsigned latched)
{
    static const lcdbi_wording undefined = {LCDB_RULE_UNDEFINED_LEVEL,
                                            "was neither high nor low when E fell",
                                            "let it settle first, and keep the strobe short if it "
                                            "is fed through a capacitor"};
    const lcdbi_bus *bus = &lcd->bus;
    const lcdb_ns setup_ns = lcd->limits.data_setup_ns;
    if (bus->undefined & latched) {
        report_pins(lcd, &undefined, time, bus->undefined & latched);
        return;
    }
    if (latched & LCDB_HD44780_DB4_7) {
        require(lcd, &data_setup, time, bus->data_pins[1], bus->data_changed[1], setup_ns);
    }
    if (latched & LCDB_HD44780_DB0_3) {
        require(lcd, &data_setup, time, bus->data_pins[0], bus->data_changed[0], setup_ns);
    }
    /* Where RS may move under a high E, it must still be in time for the latch. */
    if (lcd->options.waived & LCDB_RULE_BIT(LCDB_RULE_ADDRESS_SETUP)) {
        require(lcd, &data_setup, time, bus->address_pins, bus->address_changed, setup_ns);
    }
}

static void e_falls(lcdb_hd44780 *lcd, lcdb_ns time)
{
    lcdbi_bus *bus = &lcd->bus;
    const unsigned latched = PINS_ADDRESS | (bus->logic & PIN_RW ? 0 : data_pins_in_use(lcd));
    const lcdbi_strobe strobe = lcdbi_bus_latch(lcd, time);
    require(lcd, &e_width, time, PIN_E, bus->rise, lcd->limits.e_width_ns);
    judge_latched_pins(lcd, time, latched);

    bus->logic &= (uint16_t)~PIN_E;
    bus->fall = time;
    bus->held = bus->stray ? 0 : (uint16_t)latched;
    bus->rise = bus->stray ? LONG_AGO : bus->rise;
    lcd->strobes++;
    if (bus->lose_next) {
        bus->lose_next = false;
    } else {
        lcdbi_align_strobe(lcd, &strobe);
    }
}

/* Many processors hold their pins high from reset, and a recording may start with all of them
 * floating up. The first low then ends a strobe that nobody meant. */
static bool rises_by_itself(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    const unsigned idle = PIN_RS | LCDB_HD44780_DB4_7;
    if (lcd->aligning && (lcd->bus.logic & idle) == idle &&
        (lcd->waiting == 0 || lcd->lookahead[lcd->waiting - 1].stray)) {
        return true;
    }
    return !lcd->bus.e_was_low && (lcd->options.mid_run || time < lcd->limits.power_up_ns);
}

static void e_rises(lcdb_hd44780 *lcd, lcdb_ns time)
{
    lcdbi_bus *bus = &lcd->bus;
    bus->reported = 0;
    bus->held = 0;
    bus->stray = bus->stray || rises_by_itself(lcd, time);
    require(lcd, &e_cycle, time, PIN_E, bus->rise, lcd->limits.e_cycle_ns);
    require(lcd, &address_setup, time, bus->address_pins, bus->address_changed,
            lcd->limits.address_setup_ns);
    bus->logic |= PIN_E;
    bus->rise = time;
}

static void address_changes(lcdb_hd44780 *lcd, lcdb_ns time, unsigned pins)
{
    lcdbi_bus *bus = &lcd->bus;
    bus->address_changed = time;
    bus->address_pins = (uint16_t)pins;
    if (bus->held & pins) {
        require(lcd, &address_hold, time, pins, bus->fall, lcd->limits.address_hold_ns);
    } else if ((bus->logic & PIN_E) && may_report(bus, LCDB_RULE_ADDRESS_SETUP)) {
        static const lcdbi_wording late = {LCDB_RULE_ADDRESS_SETUP,
                                           "changed while E was high: its set-up time was",
                                           "set RS and R/W first, and raise E in a later step"};
        const int64_t lateness = (int64_t)((time - bus->rise) & INT64_MAX);
        lcdbi_report_interval(lcd, &late, time, pins, -lateness, lcd->limits.address_setup_ns);
    }
}

static void data_changes(lcdb_hd44780 *lcd, lcdb_ns time, unsigned pins)
{
    lcdbi_bus *bus = &lcd->bus;
    for (unsigned half = 0; half < 2; half++) {
        const unsigned changed = pins & LCDB_HD44780_DB0_3 << 4 * half;
        if (changed) {
            bus->data_changed[half] = time;
            bus->data_pins[half] = (uint16_t)changed;
        }
    }
    if (bus->held & pins) {
        require(lcd, &data_hold, time, bus->held & pins, bus->fall, lcd->limits.data_hold_ns);
    }
}

static void e_crosses_thresholds(lcdb_hd44780 *lcd, lcdb_ns time, bool now_undefined)
{
    lcdbi_bus *bus = &lcd->bus;
    const lcdb_ns lasted = time - bus->e_undefined_since;
    if (now_undefined) {
        bus->e_undefined_since = time;
    } else if (lasted > lcd->limits.e_edge_ns + lcd->options.sample_period && bus->e_was_low &&
               !bus->stray) {
        lcdbi_report_interval(lcd, &e_edge, time, PIN_E, (int64_t)(lasted & INT64_MAX),
                              lcd->limits.e_edge_ns);
    }
}

static void judge_contention(lcdb_hd44780 *lcd, lcdb_ns time)
{
    static const lcdbi_wording in_a_read = {LCDB_RULE_BUS_CONTENTION,
                                            "was driven while the display drove it",
                                            "make the data pins inputs before a read"};
    static const lcdbi_wording rw_floats = {LCDB_RULE_BUS_CONTENTION,
                                            "was driven while R/W floated high, asking for a read",
                                            "connect R/W to ground, or drive it"};
    const unsigned driven = data_pins_in_use(lcd) & ~(unsigned)lcd->bus.floating;
    if (driven) {
        report_pins(lcd, lcd->bus.floating & PIN_RW ? &rw_floats : &in_a_read, time, driven);
    }
}

/* Of changes that come together, a fall of E is taken first and a rise last. So each counts as a
 * hold or set-up time of zero. */
void lcdb_hd44780_set_pins(lcdb_hd44780 *lcd, lcdb_ns time, lcdb_levels levels)
{
    lcdbi_bus *bus = &lcd->bus;
    const unsigned undefined = levels.undefined & (PINS_PULLED | PIN_E);
    const unsigned unchanged = undefined | (levels.floating & PIN_E);
    const unsigned high = (levels.high | levels.floating) & (PINS_PULLED | PIN_E);
    const unsigned logic = (high & ~unchanged) | (bus->logic & unchanged);
    if (!bus->connected && lcd->options.mid_run) { /* these levels may have stood for long */
        bus->logic = (uint16_t)(logic & PINS_PULLED);
    }
    bus->connected = true;
    const unsigned edges = logic ^ bus->logic;
    const unsigned changes = edges | (undefined ^ bus->undefined);

    if (levels.floating & PIN_E) { /* the processor is in reset, and has let go of every pin */
        bus->held = 0;
        bus->stray = bus->stray || (logic & PIN_E);
    }
    if ((undefined ^ bus->undefined) & PIN_E) {
        e_crosses_thresholds(lcd, time, undefined & PIN_E);
    }
    if (edges & ~logic & PIN_E) {
        e_falls(lcd, time);
    }
    if (changes & PINS_ADDRESS) {
        address_changes(lcd, time, changes & PINS_ADDRESS);
    }
    if (changes & LCDB_HD44780_DB) {
        data_changes(lcd, time, changes & LCDB_HD44780_DB);
    }
    bus->held &= (uint16_t)~changes;
    bus->logic = (uint16_t)logic;
    bus->undefined = (uint16_t)undefined;
    bus->floating = levels.floating;
    if (edges & logic & PIN_E) {
        e_rises(lcd, time);
    }

    if (!((logic | unchanged) & PIN_E)) {
        bus->e_was_low = true;
        bus->stray = false;
    } else if (is_being_read(bus) && !lcd->options.recording) {
        judge_contention(lcd, time);
    }
}

void lcdb_hd44780_excuse_strobe(lcdb_hd44780 *lcd)
{
    lcd->bus.stray = true;
}

lcdb_levels lcdb_hd44780_output(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    const unsigned driven = is_being_read(&lcd->bus) ? data_pins_in_use(lcd) : 0;
    lcdb_levels levels = {.floating = (uint16_t)~driven};
    if (time - lcd->bus.rise < lcd->limits.read_delay_ns) {
        levels.undefined = (uint16_t)driven;
    } else if (driven) {
        levels.high =
            (uint16_t)(driven & lcdbi_transfer_output(lcd, time, lcd->bus.logic & PIN_RS));
    }
    return levels;
}

lcdb_ns lcdb_hd44780_next_output(const lcdb_hd44780 *lcd, lcdb_ns time)
{
    if (!is_being_read(&lcd->bus)) {
        return LCDB_NEVER;
    }
    if (time - lcd->bus.rise < lcd->limits.read_delay_ns) {
        return lcd->bus.rise + lcd->limits.read_delay_ns;
    }
    return lcd->bus.logic & PIN_RS ? LCDB_NEVER : lcdbi_transfer_next_status(lcd, time);
}

uint8_t lcdb_hd44780_read(lcdb_hd44780 *lcd, lcdb_ns time)
{
    const lcdb_levels levels = lcdb_hd44780_output(lcd, time);
    unsigned value = levels.high | levels.floating;
    if (levels.undefined) {
        require(lcd, &read_delay, time, 0, lcd->bus.rise, lcd->limits.read_delay_ns);
        value |=
            levels.undefined & ~(unsigned)lcdbi_transfer_output(lcd, time, lcd->bus.logic & PIN_RS);
    }
    return (uint8_t)value;
}
