/* The pins: turns edges into strobes, measures their timing and levels, and answers reads. */
#include "internal.h"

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

static inline void require(lcdb_hd44780 *lcd, lcdbi_timing timing, lcdb_ns time, unsigned pins,
                           lcdb_ns since, lcdb_ns required)
{
    if (time - since < required + lcd->options.sample_period) {
        lcdbi_timing_judge(lcd, timing, time, pins, (int64_t)(time - since), required);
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

static void judge_latched_pins(lcdb_hd44780 *lcd, lcdbi_strobe *strobe, unsigned latched)
{
    const lcdb_ns time = strobe->fall;
    const lcdbi_bus *bus = &lcd->bus;
    const lcdb_ns setup_ns = lcd->limits.data_setup_ns;
    if (bus->undefined & latched) {
        lcdbi_timing_undefined(lcd, strobe, bus->undefined & latched);
        return;
    }
    if (latched & LCDB_HD44780_DB4_7) {
        require(lcd, TIMING_DATA_SETUP, time, bus->data_pins[1], bus->data_changed[1], setup_ns);
    }
    if (latched & LCDB_HD44780_DB0_3) {
        require(lcd, TIMING_DATA_SETUP, time, bus->data_pins[0], bus->data_changed[0], setup_ns);
    }
    /* Where RS may move under a high E, it must still be in time for the latch. */
    if (lcdbi_is_waived(lcd, LCDB_RULE_ADDRESS_SETUP)) {
        require(lcd, TIMING_DATA_SETUP, time, bus->address_pins, bus->address_changed, setup_ns);
    }
}

/* E has been high since reset, so the program's "raise E, lower E" makes only the fall. It is a
 * write that the program meant if it has put an instruction that sets the display up on the pins by
 * then. */
static void weigh_first_fall(const lcdbi_bus *bus, lcdbi_strobe *strobe)
{
    const bool instruction = !(strobe->pins & PINS_ADDRESS) && !bus->undefined;
    const unsigned kind = lcdbi_instruction_of((uint8_t)strobe->pins);
    const bool may_come_first =
        strobe->narrow ? kind == FUNCTION_SET : kind != 0 && kind <= FUNCTION_SET;
    strobe->first_fall = true;
    strobe->stray = !instruction || !may_come_first;
    strobe->rise = strobe->fall;
}

static void e_falls(lcdb_hd44780 *lcd, lcdb_ns time)
{
    lcdbi_bus *bus = &lcd->bus;
    const unsigned latched = PINS_ADDRESS | (bus->logic & PIN_RW ? 0 : data_pins_in_use(lcd));
    lcdbi_strobe strobe = lcdbi_bus_latch(lcd, time);
    require(lcd, TIMING_E_WIDTH, time, PIN_E, bus->rise, lcd->limits.e_width_ns);
    judge_latched_pins(lcd, &strobe, latched);
    if (bus->turned > strobe.rise) {
        strobe.rise = bus->turned;
    }
    if (!bus->e_was_low && !lcd->aligning) {
        weigh_first_fall(bus, &strobe);
    }

    bus->driven |= strobe.stray || (strobe.pins & PIN_RW) ? 0 : (uint8_t)~bus->floating;
    bus->logic &= (uint16_t)~PIN_E;
    bus->fall = time;
    bus->held = bus->stray ? 0 : (uint16_t)latched;
    bus->rise = bus->stray ? LONG_AGO : bus->rise;
    lcd->strobes++;
    if (bus->lose_next) {
        bus->lose_next = false;
        lcdbi_forgive(lcd, CLUE_STRAY, time);
        lcdbi_forgiving_strobe(lcd, &strobe);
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
    require(lcd, TIMING_E_CYCLE, time, PIN_E, bus->rise, lcd->limits.e_cycle_ns);
    require(lcd, bus->e_was_low ? TIMING_ADDRESS_SETUP : TIMING_PORT_SET_UP, time,
            bus->address_pins, bus->address_changed, lcd->limits.address_setup_ns);
    bus->began_as_poll = lcdbi_access_of(bus->logic) == LCDB_HD44780_READ_STATUS;
    bus->logic |= PIN_E;
    bus->rise = time;
}

/* Some programs poll the busy flag, leave E high, and make a write of the same strobe. */
static void read_turns_into_write(lcdb_hd44780 *lcd, lcdb_ns time)
{
    lcd->bus.turned = time;
    if (lcd->bus.began_as_poll && !lcd->bus.stray && !lcd->aligning &&
        !lcd->transfer.second_nibble) {
        const lcdbi_strobe poll = {.fall = time,
                                   .pins = lcd->options.recording ? lcd->bus.logic
                                                                  : lcdbi_busy_status(lcd, time)};
        lcdbi_busy_poll(lcd, &poll);
    }
}

static void address_changes(lcdb_hd44780 *lcd, lcdb_ns time, unsigned pins)
{
    lcdbi_bus *bus = &lcd->bus;
    bus->address_changed = time;
    bus->address_pins = (uint16_t)pins;
    if (bus->held & pins) {
        require(lcd, TIMING_ADDRESS_HOLD, time, pins, bus->fall, lcd->limits.address_hold_ns);
    } else if (bus->logic & PIN_E) {
        const int64_t lateness = (int64_t)((time - bus->rise) & INT64_MAX);
        lcdbi_timing_judge(lcd, TIMING_ADDRESS_LATE, time, pins, -lateness,
                           lcd->limits.address_setup_ns);
        if (pins & bus->logic & PIN_RW) {
            read_turns_into_write(lcd, time);
        }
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
        require(lcd, TIMING_DATA_HOLD, time, bus->held & pins, bus->fall, lcd->limits.data_hold_ns);
    }
}

static void e_crosses_thresholds(lcdb_hd44780 *lcd, lcdb_ns time, bool now_undefined, bool crossed)
{
    lcdbi_bus *bus = &lcd->bus;
    const lcdb_ns lasted = time - bus->e_undefined_since;
    if (now_undefined) {
        bus->e_undefined_since = time;
    } else if (lasted > lcd->limits.e_edge_ns + lcd->options.sample_period && bus->e_was_low &&
               !bus->stray) {
        lcdbi_timing_slow_edge(lcd, time, lasted, crossed);
    }
}

static void judge_contention(lcdb_hd44780 *lcd, lcdb_ns time)
{
    const unsigned driven = data_pins_in_use(lcd) & ~(unsigned)lcd->bus.floating;
    if (driven) {
        lcdbi_timing_contention(lcd, time, driven);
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
        e_crosses_thresholds(lcd, time, undefined & PIN_E, edges & PIN_E);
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
    return lcd->bus.logic & PIN_RS ? LCDB_NEVER : lcdbi_busy_next_status(lcd, time);
}

uint8_t lcdb_hd44780_read(lcdb_hd44780 *lcd, lcdb_ns time)
{
    const lcdb_levels levels = lcdb_hd44780_output(lcd, time);
    unsigned value = levels.high | levels.floating;
    if (levels.undefined) {
        require(lcd, TIMING_READ_DELAY, time, 0, lcd->bus.rise, lcd->limits.read_delay_ns);
        const unsigned answer = lcdbi_transfer_output(lcd, time, lcd->bus.logic & PIN_RS);
        const bool valid = lcdbi_typical_copes(time - lcd->bus.rise, lcd->limits.read_delay_ns);
        value |= levels.undefined & (valid ? answer : ~answer);
    }
    return (uint8_t)value;
}
