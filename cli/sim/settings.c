#include "sim/settings.h"

#include <string.h>
#include <sys/stat.h>

#include "core/message.h"
#include "core/values.h"
#include "output/display.h"
#include "sim/terminal.h"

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
    {"pins", "PIN=NAME,...", "the recording's channels, or the sender's pins, on GP2 and GP1"},
    {"sample-rate", "HERTZ", "the recording's rate, if its file does not say"},
    {"sender", "PROGRAM", "run this program on a second chip, wired to the connector"},
    {"sender-chip", "NAME", "that chip (default: a PIC12F675 if it suits one, or else guessed)"},
    {"sender-clock", "HERTZ", "that chip's crystal"},
    {"no-wait", NULL, "start --sender or --drive at power-up, not once the module is ready"},
    {"baud", "N", "the sender's baud rate, or its clock in hertz (default: the module's own)"},
    {"i2c-address", "N", "the address that the sender calls (default: the module's own)"},
    {"volts", "V", "the voltage on GP2, for the voltmeter"},
    {"hertz", "F", "the frequency on GP2, for the frequency meter"},
    {"for", "SECONDS", "stop after this much simulated time, or real time with --link"},
    {"snapshot", "FILE", "with --link: on SIGUSR1, save the result so far here"},
    {0},
};

static bool read_rc(const char *text, rig_options *rig)
{
    return (!text || rig->board == LCDB_BOARD_LPLEX ||
            cli_error("--rc needs --board lplex: the other board has no RC networks")) &&
           cli_read_rc(text, &rig->ohms, &rig->farads);
}

static bool read_module(const cli_arguments *arguments, rig_options *rig)
{
    lcdb_hd44780_options display = {0};
    if (!cli_display_choose(arguments, &display) || !read_rc(cli_value(arguments, "rc"), rig) ||
        !cli_quantity("--clock-error", cli_value(arguments, "clock-error"), "%", -50, 50,
                      &rig->pic.clock_error_percent)) {
        return false;
    }
    rig->columns = display.columns;
    rig->rows = display.rows;
    rig->rom = display.rom;
    rig->display_clock = display.clock;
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

/* One that is missing is reported when it is read. */
static bool is_a_file(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
}

static bool can_run_again(const sim_settings *settings)
{
    bool can = !settings->drive_path || is_a_file(settings->drive_path);
    for (size_t i = 0; i < settings->input_count; i++) {
        can = can && is_a_file(settings->inputs[i]);
    }
    return can;
}

/* An option that would have no effect is refused, so that nobody trusts a run that ignored it. */
static bool check_needs(const cli_arguments *arguments, const sim_settings *settings)
{
    static const char own_program[] = "your own program as --firmware, and no --link";
    static const char files[] = "files that can be read again, and not a pipe";
    const rig_options *rig = &settings->rig;
    rig_image known;
    const bool can_study = rig->image && !rig_recognise(rig->image, &known) && !settings->link_path;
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
        {"pins", !own_sender, "--sender or --drive"},
        {"sender-chip", cli_flag(arguments, "sender"), "--sender"},
        {"sender-clock", cli_flag(arguments, "sender"), "--sender"},
        {"listing", rig->image != NULL, "your own program as --firmware"},
        {"until", can_study, own_program},
        {"steps", can_study, own_program},
        {"dump", can_study, own_program},
        {"seeds", !settings->link_path, "a run without --link"},
        {"steps", !settings->runs_once, files},
        {"seeds", !settings->runs_once, files},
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

static bool wants_live(const cli_arguments *arguments)
{
    static const char *const at_full_speed[] = {"input", "drive", "sender", "for",
                                                "until", "steps", "dump",   "seeds"};
    bool live = terminal_is_usable();
    for (size_t i = 0; i < CLI_COUNT(at_full_speed); i++) {
        live = live && !cli_flag(arguments, at_full_speed[i]);
    }
    return live || cli_flag(arguments, "link");
}

bool sim_read_settings(const cli_arguments *arguments, sim_settings *settings)
{
    static const char *const feeds[] = {"link", "input", "drive", "sender", NULL};
    static const char *const signals[] = {"volts", "hertz", "drive", "sender", NULL};
    settings->link_path = cli_value(arguments, "link");
    settings->snapshot_path = cli_value(arguments, "snapshot");
    settings->drive_path = cli_value(arguments, "drive");
    settings->duration = LCDB_NEVER;
    settings->is_live = wants_live(arguments);
    if (!read_inputs(arguments, settings)) {
        return false;
    }
    settings->runs_once = settings->is_live || !can_run_again(settings);
    return cli_at_most_one(arguments, feeds) && cli_at_most_one(arguments, signals) &&
           cli_study_read(&settings->study, arguments) && sim_read_firmware(arguments, settings) &&
           check_needs(arguments, settings) && read_module(arguments, &settings->rig) &&
           read_sender(arguments, &settings->rig) && sim_read_faults(arguments, settings) &&
           cli_seconds("--for", cli_value(arguments, "for"), &settings->duration);
}

void sim_free_settings(sim_settings *settings)
{
    rig_sender_close(&settings->sender);
    cli_source_close(&settings->sender_source);
    cli_source_close(&settings->study.source);
}
