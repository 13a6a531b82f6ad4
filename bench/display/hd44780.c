/* The display as a whole: its options, its figures, power and faults. */
#include "internal.h"

#include "rubbish.h"

#define COLUMNS_MIN           8
#define COLUMNS_MAX_FOUR_ROWS 20
#define CGRAM_RUBBISH_SEED    0x44780

static const lcdb_hd44780_limits limits_5v = {
    .power_up_ns = 15 * LCDB_MS,
    .e_cycle_ns = 500,
    .e_width_ns = 230,
    .e_edge_ns = 20,
    .address_setup_ns = 40,
    .address_hold_ns = 10,
    .data_setup_ns = 80,
    .data_hold_ns = 10,
    .read_delay_ns = 160,
    .vil_max_mv = 600,
    .vih_min_mv = 2200,
    .pull_up_max_ua = 250,
};

static const lcdb_hd44780_limits limits_3v3 = {
    .power_up_ns = 40 * LCDB_MS,
    .e_cycle_ns = 1000,
    .e_width_ns = 450,
    .e_edge_ns = 25,
    .address_setup_ns = 60,
    .address_hold_ns = 20,
    .data_setup_ns = 195,
    .data_hold_ns = 10,
    .read_delay_ns = 360,
    .vil_max_mv = 550,
    .vih_min_mv = 2310, /* 0.7 Vcc */
    .pull_up_max_ua = 120,
};

const lcdb_hd44780_limits *lcdb_hd44780_limits_at(lcdb_supply supply)
{
    return supply == LCDB_SUPPLY_3V3 ? &limits_3v3 : &limits_5v;
}

bool lcdb_hd44780_size_is_valid(unsigned columns, unsigned rows)
{
    const unsigned most = rows == 4 ? COLUMNS_MAX_FOUR_ROWS : LCDB_COLUMNS_MAX;
    return (rows == 1 || rows == 2 || rows == 4) && columns >= COLUMNS_MIN && columns <= most;
}

static void apply_power(lcdb_hd44780 *lcd, lcdb_ns time)
{
    lcdbi_controller_reset(&lcd->controller);
    lcd->transfer = (lcdbi_transfer){0};
    lcdbi_busy_reset(&lcd->busy, time);
    lcdbi_start_up_begin(&lcd->start_up);
    lcdbi_add_clue(lcd, CLUE_POWERED, time);
    if (!lcd->options.recording) {
        uint64_t state = CGRAM_RUBBISH_SEED;
        fill_with_rubbish(lcd->controller.cgram, sizeof lcd->controller.cgram, &state);
    }
    lcdbi_forgiving_follow(lcd);
}

static void assume_running(lcdb_hd44780 *lcd)
{
    lcd->controller.display_on = true;
    lcd->controller.two_lines = lcd->options.rows > 1;
    lcd->controller.function_was_set = true;
    lcd->busy.since = LONG_AGO;
    lcdbi_start_up_abandon(&lcd->start_up);
    lcdbi_forgiving_follow(lcd);
    lcd->aligning = true;
    lcd->unjudged = LCDB_RULE_BIT(LCDB_RULE_POWER_UP) | LCDB_RULE_BIT(LCDB_RULE_START_UP);
}

bool lcdb_hd44780_init(lcdb_hd44780 *lcd, const lcdb_hd44780_options *options)
{
    if (!lcdb_hd44780_size_is_valid(options->columns, options->rows) ||
        (unsigned)options->supply > LCDB_SUPPLY_3V3 ||
        (unsigned)options->clock > LCDB_CLOCK_TYPICAL || (unsigned)options->rom > LCDB_ROM_A02) {
        return false;
    }
    *lcd = (lcdb_hd44780){
        .options = *options,
        .limits = *lcdb_hd44780_limits_at(options->supply),
        .backlight = true,
    };
    lcdb_hd44780_set_sample_period(lcd, lcd->options.sample_period);
    lcdbi_bus_init(&lcd->bus);
    apply_power(lcd, 0);
    if (lcd->options.mid_run) {
        assume_running(lcd);
    }
    return true;
}

void lcdb_hd44780_set_sample_period(lcdb_hd44780 *lcd, lcdb_ns period)
{
    /* A second already hides every rule, and the limit keeps sums of times from wrapping. */
    lcd->options.sample_period = period < LCDB_S ? period : LCDB_S;
}

void lcdb_hd44780_set_backlight(lcdb_hd44780 *lcd, bool on)
{
    lcd->backlight = on;
}

uint64_t lcdb_hd44780_strobes(const lcdb_hd44780 *lcd)
{
    return lcd->strobes;
}

lcdb_rules lcdb_hd44780_unjudged(const lcdb_hd44780 *lcd)
{
    const lcdb_hd44780_limits *limits = &lcd->limits;
    const struct {
        lcdb_rule rule;
        lcdb_ns required;
    } shortest[] = {
        {LCDB_RULE_E_WIDTH, limits->e_width_ns},
        {LCDB_RULE_E_CYCLE, limits->e_cycle_ns},
        {LCDB_RULE_ADDRESS_SETUP, limits->address_setup_ns},
        {LCDB_RULE_ADDRESS_HOLD, limits->address_hold_ns},
        {LCDB_RULE_DATA_SETUP, limits->data_setup_ns},
        {LCDB_RULE_DATA_HOLD, limits->data_hold_ns},
    };
    /* A pulse that breaks one of these rules could hide between two samples. */
    lcdb_rules rules = lcd->unjudged;
    rules |= lcdbi_nothing_answers(lcd) ? LCDB_RULE_BIT(LCDB_RULE_BUSY) : 0;
    for (size_t i = 0; i < sizeof shortest / sizeof shortest[0]; i++) {
        if (lcd->options.sample_period > shortest[i].required) {
            rules |= LCDB_RULE_BIT(shortest[i].rule);
        }
    }
    return rules & ~lcd->options.waived;
}

static void scramble(lcdb_hd44780 *lcd, uint64_t state)
{
    lcdbi_controller *controller = &lcd->controller;
    fill_with_rubbish(controller->ddram, sizeof controller->ddram, &state);
    fill_with_rubbish(controller->cgram, sizeof controller->cgram, &state);
    static const uint8_t modes[] = {FUNCTION_SET, DISPLAY_CONTROL, ENTRY_MODE};
    for (size_t i = 0; i < sizeof modes; i++) {
        const uint8_t flags = (uint8_t)(rubbish_byte(&state) % modes[i]);
        lcdbi_controller_execute(controller, LCDB_HD44780_INSTRUCTION, modes[i] | flags);
    }
    const uint8_t address = rubbish_byte(&state);
    lcdbi_controller_execute(controller, LCDB_HD44780_INSTRUCTION,
                             address & SET_DDRAM_ADDRESS ? address : address | SET_CGRAM_ADDRESS);
    controller->shift = rubbish_byte(&state) % 80;
    lcd->transfer.second_nibble = !controller->eight_bit && (rubbish_byte(&state) & 1);
    lcd->transfer.first = (lcdbi_strobe){.pins = rubbish_byte(&state), .stray = true};
    lcdbi_forgiving_follow(lcd);
}

void lcdb_hd44780_brown_out(lcdb_hd44780 *lcd, lcdb_ns time, uint64_t seed)
{
    apply_power(lcd, time);
    lcdbi_start_up_abandon(&lcd->start_up);
    if (seed != 0) {
        scramble(lcd, seed);
    }
}

void lcdb_hd44780_stray_strobe(lcdb_hd44780 *lcd, lcdb_ns time)
{
    lcdbi_strobe strobe = lcdbi_bus_latch(lcd, time);
    strobe.rise = time;
    strobe.stray = true;
    lcdbi_start_up_abandon(&lcd->start_up);
    lcdbi_align_strobe(lcd, &strobe);
}

void lcdb_hd44780_lose_strobe(lcdb_hd44780 *lcd)
{
    lcd->bus.lose_next = true;
    lcdbi_start_up_abandon(&lcd->start_up);
}
