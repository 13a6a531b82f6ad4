#include "sim/settings.h"

#include <string.h>
#include <strings.h>

#include "core/message.h"
#include "core/values.h"
#include "output/display.h"

const cli_option sim_module_options[] = {
    {"board", "ufpb|lplex", "the wiring: one 74HC164 (the default), or RC networks"},
    {"firmware", "APP|HEX",
     "uart (the default), i2c, spi, dcp, voltmeter, frequency, selftest, or a HEX file"},
    {"listens", "LINK",
     "what that HEX file expects on the connector: uart (the default), i2c, "
     "spi, dcp, voltage or frequency"},
    {"size", "COLUMNSxROWS", "the display (default: the size in the EEPROM, or 16x4)"},
    {"rc", "R,C", "the networks of lplex (default: 1k,22n)"},
    {"eeprom", "FILE", "keep the EEPROM in this HEX file, which is created if missing"},
    {"jumper", NULL, "fit the jumper that makes the module ignore its stored settings"},
    {"clock-error", "PERCENT", "make the PIC fast, or slow if negative"},
    {"no-calibration", NULL, "erase the PIC's calibration word, as programmers do"},
    {"seed", "N", "choose what RAM and registers hold at power-up"},
    {"fault", "KIND@TIME",
     "stray-strobe, lost-strobe, display-brown-out, pic-reset, power-cut or line-low, so many "
     "seconds after power-up; the last two take +DURATION; may be repeated"},
    {0},
};

const cli_option sim_feed_options[] = {
    {"link", "PATH", "make PATH a link to the module's serial port, and run in real time"},
    {"input", "FILE",
     "send this file's bytes, or standard input's for -; may be repeated, with "
     "a pause between files"},
    {"drive", "CAPTURE", "replay a recorded waveform (.sr, VCD or CSV) into the connector"},
    {"pins", "PIN=CHANNEL,...", "the recording's channels for GP2 and GP1"},
    {"sample-rate", "HERTZ", "the recording's rate, if its file does not say"},
    {"sender", "HEX", "run this program on a second PIC12F675, wired to the connector"},
    {"no-wait", NULL, "start --sender or --drive at power-up, not once the module is ready"},
    {"baud", "N", "the sender's baud rate, or its clock in hertz (default: the module's own)"},
    {"i2c-address", "N", "the address that the sender calls (default: the module's own)"},
    {"volts", "V", "the voltage on GP2, for the voltmeter"},
    {"hertz", "F", "the frequency on GP2, for the frequency meter"},
    {"for", "SECONDS", "stop after this much simulated time, or real time with --link"},
    {"snapshot", "FILE", "with --link: on SIGUSR1, save the result so far here"},
    {0},
};

/* A part's value as a schematic gives it: 4.7k or 4k7, with or without the unit. */
static bool read_part(const char *what, const char *text, size_t length, const char *const units[],
                      double min, double max, double *value)
{
    char number[48];
    for (; *units; units++) {
        const size_t unit = strlen(*units);
        if (length > unit && strncasecmp(text + length - unit, *units, unit) == 0) {
            length -= unit;
            break;
        }
    }
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    char *prefix = number + strspn(number, "0123456789");
    if (prefix > number && *prefix && strchr("pnukKM", *prefix) && prefix[1] &&
        prefix[1 + strspn(prefix + 1, "0123456789")] == '\0' && length + 1 < sizeof number) {
        number[length] = *prefix;
        number[length + 1] = '\0';
        *prefix = '.';
    }
    return cli_decimal(what, number, min, max, value);
}

static bool read_rc(const char *text, rig_options *rig)
{
    static const char *const ohms[] = {"ohms", "ohm", "Ω", "R", NULL};
    static const char *const farads[] = {"F", NULL};
    if (!text) {
        return true;
    }
    if (rig->board != LCDB_BOARD_LPLEX) {
        return cli_error("--rc needs --board lplex: the other board has no RC networks");
    }
    const char *comma = strchr(text, ',');
    if (!comma || strchr(comma + 1, ',')) {
        return cli_error("--rc must be a resistor and a capacitor, such as 1k,22n, not '%.60s'",
                         text);
    }
    const char *second = comma + 1 + strspn(comma + 1, " ");
    return read_part("the resistor of --rc", text, (size_t)(comma - text), ohms, 1, 10e6,
                     &rig->ohms) &&
           read_part("the capacitor of --rc", second, strlen(second), farads, 1e-12, 1e-3,
                     &rig->farads);
}

static bool read_module(const cli_arguments *arguments, rig_options *rig)
{
    lcdb_hd44780_options display = {0};
    long seed = 0;
    if (!cli_display_choose(arguments, &display) || !read_rc(cli_value(arguments, "rc"), rig) ||
        !cli_integer("--seed", cli_value(arguments, "seed"), 0, INT32_MAX, &seed) ||
        !cli_quantity("--clock-error", cli_value(arguments, "clock-error"), "%", -50, 50,
                      &rig->pic.clock_error_percent)) {
        return false;
    }
    rig->columns = display.columns;
    rig->rows = display.rows;
    rig->rom = display.rom;
    rig->display_clock = display.clock;
    rig->pic.seed = (uint64_t)seed;
    rig->pic.calibration_erased = cli_flag(arguments, "no-calibration");
    rig->jumper = cli_flag(arguments, "jumper");
    return true;
}

static bool read_sender(const cli_arguments *arguments, rig_options *rig)
{
    double rate = 0;
    long address = 0;
    if (!cli_quantity("--baud", cli_value(arguments, "baud"), "Hz", 50, 1e6, &rate) ||
        !cli_integer("--i2c-address", cli_value(arguments, "i2c-address"), 1, 0x7F, &address) ||
        !cli_quantity("--volts", cli_value(arguments, "volts"), "V", 0, 5, &rig->volts) ||
        !cli_quantity("--hertz", cli_value(arguments, "hertz"), "Hz", 0, LCDB_SOURCE_HERTZ_MAX,
                      &rig->hertz)) {
        return false;
    }
    rig->rate = (uint32_t)(rate + 0.5);
    rig->i2c_address = (uint8_t)address;
    rig->sender_at_power_up = cli_flag(arguments, "no-wait");
    return true;
}

static bool read_inputs(const cli_arguments *arguments, sim_settings *settings)
{
    int position = 0;
    for (const char *path; (path = cli_next_value(arguments, "input", &position));) {
        if (settings->input_count == SIM_INPUTS_MAX) {
            return cli_error("--input may be given at most %d times", SIM_INPUTS_MAX);
        }
        settings->inputs[settings->input_count++] = path;
    }
    return true;
}

/* An option that would have no effect is refused, so that nobody trusts a run that ignored it. */
static bool check_needs(const cli_arguments *arguments, const rig_options *rig)
{
    const lcdb_link link = rig->link;
    const rig_link *traits = rig_link_describe(link);
    const bool drive = cli_flag(arguments, "drive");
    const bool own_sender = !drive && !cli_flag(arguments, "sender");
    const bool meter = rig_link_is_meter(link);
    const struct {
        const char *option;
        bool met;
        const char *need;
    } needs[] = {
        {"pins", drive, "--drive"},
        {"sample-rate", drive, "--drive"},
        {"no-wait", !own_sender, "--sender or --drive"},
        {"snapshot", cli_flag(arguments, "link"), "--link"},
        {"volts", link == LCDB_LINK_VOLTAGE, "--firmware voltmeter"},
        {"hertz", link == LCDB_LINK_FREQUENCY, "--firmware frequency"},
        {"i2c-address", traits->has_address, "--firmware i2c"},
        {"input", !meter, "a firmware that takes bytes; a meter takes --volts or --hertz"},
        {"link", !meter, "a firmware that takes bytes; a meter takes --volts or --hertz"},
        {"baud", traits->any_rate, "a firmware for uart, i2c or spi"},
        {"baud", own_sender, "the bench's own sender; 'lcd675 config' sets the module's rate"},
        {"i2c-address", own_sender,
         "the bench's own sender; 'lcd675 config' sets the module's address"},
        {"jumper", traits->has_baud || !rig->app, "--firmware uart"},
    };
    for (size_t i = 0; i < CLI_COUNT(needs); i++) {
        if (!needs[i].met && cli_flag(arguments, needs[i].option)) {
            return cli_error("--%s needs %s", needs[i].option, needs[i].need);
        }
    }
    return true;
}

bool sim_read_settings(const cli_arguments *arguments, sim_settings *settings)
{
    static const char *const feeds[] = {"link", "input", "drive", "sender", NULL};
    static const char *const signals[] = {"volts", "hertz", "drive", "sender", NULL};
    *settings = (sim_settings){.link_path = cli_value(arguments, "link"),
                               .snapshot_path = cli_value(arguments, "snapshot"),
                               .drive_path = cli_value(arguments, "drive"),
                               .duration = LCDB_NEVER};
    return cli_at_most_one(arguments, feeds) && cli_at_most_one(arguments, signals) &&
           sim_read_firmware(arguments, settings) && check_needs(arguments, &settings->rig) &&
           read_module(arguments, &settings->rig) && read_sender(arguments, &settings->rig) &&
           read_inputs(arguments, settings) && sim_read_faults(arguments, settings) &&
           cli_seconds("--for", cli_value(arguments, "for"), &settings->duration);
}
