/* From options and the EEPROM's settings to a powered module with its sender. */
#include "rig.h"

#include <lcd675.h>
#include <lcd675_protocol.h>
#include <string.h>

#include "library.h"
#include "links.h"

static bool fail(lcd_rig *rig, const char *why)
{
    rig->error = why;
    return false;
}

static bool choose_image(lcd_rig *rig, const rig_options *options, lcdb_image *image)
{
    rig_image found;
    if (options->image) {
        *image = *options->image;
        rig->built_in = rig_recognise(image, &found);
        rig->link = rig->built_in ? found.link : options->link;
        return (unsigned)rig->link < LCDB_LINK_COUNT || fail(rig, "there is no such link");
    }
    lcdb_hex_error error;
    if (!rig_image_find(options->board, options->app ? options->app : "uart", &found)) {
        return fail(rig, "no such firmware is built in for this board");
    }
    rig->link = found.link;
    rig->built_in = true;
    return lcdb_hex_read(found.hex, found.hex_length, image, &error) ||
           fail(rig, "the built-in image is damaged");
}

static bool is_unset(uint8_t setting)
{
    return setting == 0x00 || setting == 0xFF;
}

static bool choose_size(lcd_rig *rig, const rig_options *options, lcdb_image *image,
                        lcdb_module_options *module)
{
    lcd675_settings stored;
    lcd675_settings_decode(&stored, image->eeprom);
    module->columns = options->columns ? options->columns : stored.columns;
    module->rows = options->rows ? options->rows : stored.rows;
    if (!lcdb_hd44780_size_is_valid(module->columns, module->rows)) {
        return fail(rig, "a display has 8 to 40 columns and 1 or 2 rows, or up to 20 and 4");
    }
    if (rig->built_in && is_unset(image->eeprom[LCD675_EEPROM_COLUMNS]) &&
        is_unset(image->eeprom[LCD675_EEPROM_ROWS]) &&
        (module->columns != stored.columns || module->rows != stored.rows)) {
        stored.columns = (uint8_t)module->columns;
        stored.rows = (uint8_t)module->rows;
        lcd675_settings_encode(&stored, LCD675_SET_SIZE, image->eeprom);
        image->has.eeprom[LCD675_EEPROM_COLUMNS] = image->has.eeprom[LCD675_EEPROM_ROWS] = true;
    }
    return true;
}

/* What the module will listen for if it starts now. */
static lcdb_line_expectation expectation(const lcd_rig *rig)
{
    const lcd675_settings settings = rig_stored_settings(rig);
    const lcdb_ns ready_ms = settings.script_length ? LCD675_READY_SCRIPT_MS : LCD675_READY_MS;
    const rig_link *link = rig_link_describe(rig->link);
    return (lcdb_line_expectation){
        .link = rig->link,
        .ready = rig->module.now + ready_ms * LCDB_MS,
        .rate = link->clock_hz ? link->clock_hz : settings.baud,
        .address = settings.i2c_address,
        .gap_ns = link->gap_ns,
        .payload_max = LCD675_DCP_PAYLOAD_MAX,
    };
}

static lcdb_peer *link_sender(lcd_rig *rig, const rig_options *options)
{
    const rig_link *link = rig_link_describe(rig->link);
    lcdb_peer *peer = link->open(rig, options->rate ? options->rate : rig->expected.rate);
    if (options->sends_nothing) {
        peer->pulled_up |= peer->high;
        peer->high = 0;
    }
    if (link->set) {
        link->set(&rig->source, rig->link == LCDB_LINK_VOLTAGE ? options->volts : options->hertz);
    }
    return peer;
}

static lcdb_peer *choose_sender(lcd_rig *rig, const rig_options *options)
{
    const lcdb_ns start = options->sender_at_power_up ? 0 : rig->expected.ready;
    if (options->sender) {
        const lcdb_pic_options chip = {.seed = options->pic.seed + 1};
        rig->feed = RIG_FED_BY_PROGRAM;
        lcdb_pic_sender_init(&rig->pic_sender, options->sender, &chip,
                             rig_link_uses_gp1(rig->link) ? LCDB_CONNECTOR : LCDB_CONNECTOR_GP2,
                             start);
        rig->program_sender = lcdb_pic_sender_inside(&rig->pic_sender);
        return &rig->pic_sender.peer;
    }
    if (options->sender_cpu) {
        rig->feed = RIG_FED_BY_PROGRAM;
        lcdb_chip_sender_init(&rig->chip_sender, options->sender_cpu, options->sender_pins, start);
        rig->program_sender = &rig->chip_sender;
        return &rig->chip_sender.peer;
    }
    if (options->recording.next) {
        rig->feed = RIG_FED_BY_RECORDING;
        lcdb_replay_init(&rig->replay, options->recording, start,
                         rig_link_describe(rig->link)->open_drain);
        return &rig->replay.peer;
    }
    return link_sender(rig, options);
}

static lcdb_module_options module_options(const lcd_rig *rig, const rig_options *options)
{
    lcdb_module_options module = lcdb_module_defaults(options->board);
    module.rom = options->rom;
    module.display_clock = options->display_clock;
    module.rc.ohms = options->ohms != 0 ? options->ohms : module.rc.ohms;
    module.rc.farads = options->farads != 0 ? options->farads : module.rc.farads;
    module.pic = options->pic;
    module.jumper = options->jumper;
    module.light_held_on = options->board == LCDB_BOARD_LPLEX && rig_link_uses_gp1(rig->link);
    module.allowed = options->allowed;
    return module;
}

static void connect_sender(lcd_rig *rig, const rig_options *options)
{
    rig->expected = expectation(rig);
    rig->i2c_address = options->i2c_address ? options->i2c_address : rig->expected.address;
    rig->follows_rate = options->rate == 0;
    rig->follows_address = options->i2c_address == 0;
    lcdb_module_connect(&rig->module, choose_sender(rig, options));
    if (!rig_link_is_meter(rig->link)) {
        rig->line_observer =
            (lcdb_observer){.user = &rig->line, .wires = lcdb_line_change, .only = LCDB_CONNECTOR};
        lcdb_module_observe(&rig->module, &rig->line_observer);
    }
}

bool rig_open(lcd_rig *rig, const rig_options *options)
{
    /* The caller may be reopening a rig with its own EEPROM. */
    uint8_t eeprom[LCDB_EEPROM_BYTES];
    if (options->eeprom) {
        memcpy(eeprom, options->eeprom, sizeof eeprom);
    }
    memset(rig, 0, sizeof *rig);
    lcdb_image image;
    if (!choose_image(rig, options, &image)) {
        return false;
    }
    if (options->eeprom) {
        lcdb_image_set_eeprom(&image, eeprom);
    }
    lcdb_module_options module = module_options(rig, options);
    if (!choose_size(rig, options, &image, &module)) {
        return false;
    }
    if (!lcdb_rc_values_valid(&module.rc)) {
        return fail(rig, "R must be from 1 ohm to 10 megohms, and C from 1 pF to 1 mF");
    }
    if (!lcdb_module_init(&rig->module, &image, &module)) {
        return fail(rig, "there is no such board, ROM or display clock");
    }

    connect_sender(rig, options);
    return true;
}

void rig_reset(lcd_rig *rig, const rig_options *options)
{
    lcdb_module_inject(&rig->module, (lcdb_fault){.kind = LCDB_FAULT_PIC_RESET});
    lcdb_module_run(&rig->module, rig->module.now);
    lcdb_module_unobserve(&rig->module, &rig->line_observer);
    rig->line = (lcdb_line){0};
    connect_sender(rig, options);
}

void rig_boot(lcd_rig *rig)
{
    lcdb_module *module = &rig->module;
    lcdb_module_run(module, module->now);
    if (!module->powered && module->power_due != LCDB_NEVER) {
        lcdb_module_run(module, module->power_due);
    }

    const lcdb_line_expectation was = rig->expected;
    lcdb_line_expectation now = expectation(rig);
    if (rig->follows_rate && rig->feed == RIG_FED_BY_LINK &&
        rig_link_describe(rig->link)->has_baud && now.rate != was.rate) {
        rig->uart.baud = now.rate;
    }
    if (rig->follows_address && now.address != was.address) {
        rig->i2c_address = now.address;
    }
    const lcdb_ns ready = now.ready;
    now.ready = rig->line.changes[1] ? was.ready : ready; /* the line is judged from its start */
    rig->expected = now;
    lcdb_module_run(module, ready);
}
