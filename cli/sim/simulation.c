#include "sim/simulation.h"

#include <string.h>

#include "core/image.h"
#include "end.h"
#include "sim/notes.h"
#include "sim/terminal.h"

static void add_keys(void *user, rig_json *json)
{
    const simulation *sim = user;
    rig_json_text(json, "board", lcdb_board_describe(sim->settings.rig.board)->name);
    rig_json_text(json, "firmware", sim->settings.firmware_name);
    rig_json_text(json, "link", lcdb_link_name(sim->rig.link));
    rig_json_number(json, "bytes", (double)sim->queue.given);
    rig_json_number(json, "cycles", (double)sim->counts.cycles);
    rig_json_number(json, "deepest_stack", (double)sim->counts.deepest_stack);
    rig_json_number(json, "watchdog_resets", (double)sim->counts.watchdog_resets);
    rig_json_number(json, "eeprom_writes", (double)sim->counts.eeprom_writes);
}

static void take_counts(simulation *sim)
{
    const lcdb_pic *pic = &sim->rig.module.pic;
    sim->counts = (sim_counts){pic->cycles, pic->deepest_stack,
                               pic->resets[LCDB_PIC_RESET_WATCHDOG], pic->eeprom_writes};
}

/* Finds out now, not after a long run, that a file cannot be saved. */
static bool can_save(const char *path)
{
    cli_saving trial;
    const bool good = cli_save_begin(&trial, path);
    cli_save_abandon(&trial);
    return good;
}

/* Checks each file that the run writes against those listed before it, and then lists it too. */
static bool open_files(simulation *sim, const cli_arguments *arguments)
{
    const sim_settings *settings = &sim->settings;
    const char *firmware = settings->firmware_name;
    lcdb_link link;
    const char *files[SIM_INPUTS_MAX + 7] = {rig_app_link(firmware, &link) ? NULL : firmware,
                                             cli_value(arguments, "sender"), settings->drive_path,
                                             settings->study.listing_path};
    size_t count = 4;
    for (size_t i = 0; i < settings->input_count; i++) {
        files[count++] = settings->inputs[i];
    }
    const char *expected = cli_value(arguments, "expect");
    static const char *const written[] = {"eeprom", "snapshot", "link"};
    for (size_t i = 0; i < CLI_COUNT(written); i++) {
        const char *path = cli_value(arguments, written[i]);
        if (path && (!cli_check_output(written[i], path, files, count) ||
                     !cli_check_output(written[i], path, &expected, 1))) {
            return false;
        }
        files[count++] = path;
    }
    return (!settings->eeprom_is_new || can_save(settings->eeprom_path)) &&
           (!settings->snapshot_path || can_save(settings->snapshot_path)) &&
           cli_output_open(&sim->output, arguments, files, count);
}

static bool open_module(void *user, uint64_t seed)
{
    simulation *sim = user;
    sim_settings *settings = &sim->settings;
    rig_options *options = &settings->rig;
    char message[RIG_MESSAGE_SIZE];
    options->pic.seed = seed;
    options->sends_nothing = options->image && options->link == LCDB_LINK_UART &&
                             !settings->is_live && settings->input_count == 0 &&
                             settings->line_fault_count == 0 &&
                             !rig_recognise(options->image, &(rig_image){0});
    if (settings->drive_path &&
        !sim_recording_open(&sim->recording, sim->arguments, options->link, &options->recording)) {
        return false;
    }
    if (settings->sender.chip && !rig_sender_open(&settings->sender, &sim->rig, options, message)) {
        return cli_error("%s: %s", cli_input_name(cli_value(sim->arguments, "sender")), message);
    }
    if (!rig_open(&sim->rig, options)) {
        return !sim->recording.failed && cli_error("%s", sim->rig.error);
    }
    rig_watch_module(&sim->module_watch, &sim->output.watch, &sim->rig,
                     cli_output_vcd(&sim->output));
    sim_note_settings(settings, &sim->rig, sim_notes(sim));
    for (size_t i = 0; i < settings->fault_count; i++) {
        settings->faults[i].seed = seed;
        lcdb_module_inject(&sim->rig.module, settings->faults[i]);
    }
    rig_queue_init(&sim->queue, &sim->rig);
    for (size_t i = 0; i < settings->line_fault_count; i++) {
        rig_queue_break(&sim->queue, settings->line_faults[i]);
    }
    sim->end = settings->duration;
    sim->utf8 = (bare_utf8){0};
    sim->utf8_noted = false;
    return !sim->recording.failed;
}

static bool run_module(void *user)
{
    simulation *sim = user;
    const bool good =
        sim->settings.is_live ? sim_run_live(sim, terminal_is_usable()) : sim_run_batch(sim);
    sim_watch_text(sim, NULL, 0);
    rig_module_watch_end(&sim->module_watch);
    return good;
}

static void close_module(void *user)
{
    simulation *sim = user;
    sim_recording_close(&sim->recording);
    sim->recording = (sim_recording){0};
}

void sim_close(simulation *sim)
{
    cli_output_close(&sim->output);
    close_module(sim);
    sim_free_settings(&sim->settings);
}

void sim_watch_text(simulation *sim, const uint8_t *bytes, size_t count)
{
    if (!sim->rig.built_in || sim->utf8_noted) {
        return;
    }
    if (bytes) {
        bare_utf8_watch(&sim->utf8, bytes, count);
        return;
    }
    sim->utf8_noted = sim->utf8.found[0] != '\0';
    if (sim->utf8_noted) {
        rig_add_note(sim_notes(sim), "bare-utf8",
                     "if '%s' is meant as text, it came as bare UTF-8, whose bytes are commands to "
                     "the module; send such text with 'lcd675 print' or 'lcd675 show'",
                     sim->utf8.found);
    }
    sim->utf8 = (bare_utf8){0};
}

/* A file that would hold the same bytes keeps its comments and its date. */
static bool save_eeprom(const simulation *sim)
{
    const sim_settings *settings = &sim->settings;
    const uint8_t *eeprom = sim->rig.module.pic.eeprom;
    if (!settings->eeprom_path ||
        (!settings->eeprom_is_new && memcmp(eeprom, settings->eeprom, LCDB_EEPROM_BYTES) == 0)) {
        return true;
    }
    lcdb_image image;
    lcdb_image_erase(&image);
    lcdb_image_set_eeprom(&image, eeprom);
    return cli_save_image(settings->eeprom_path, &image);
}

bool sim_snapshot(simulation *sim)
{
    cli_saving saving;
    cli_output_conclude(&sim->output);
    take_counts(sim);
    bool good = cli_save_begin(&saving, sim->settings.snapshot_path);
    if (good) {
        cli_output_snapshot(&sim->output, saving.stream);
        good = cli_save_commit(&saving);
    }
    cli_save_abandon(&saving);
    return good;
}

static int finish(simulation *sim)
{
    const sim_settings *settings = &sim->settings;
    rig_verdict *verdict = &sim->output.verdict;
    if (sim->rig.feed != RIG_FED_BY_LINK ||
        (sim->queue.given > 0 && (settings->rig.rate || settings->rig.i2c_address))) {
        rig_explain_sender(&sim->rig, true, verdict);
    }
    sim_note_programs(settings, verdict);
    take_counts(sim);
    if (!save_eeprom(sim)) {
        return CLI_ERROR;
    }
    if (verdict->cpu && verdict->end.doing == RIG_END_UNKNOWN) {
        rig_find_circuit_end(sim->output.watch.circuit, sim->output.watch.panel, &verdict->end);
    }
    return cli_output_finish(&sim->output);
}

int sim_run(simulation *sim, const cli_arguments *arguments)
{
    sim->arguments = arguments;
    if (!sim_read_settings(arguments, &sim->settings) || !open_files(sim, arguments)) {
        return CLI_ERROR;
    }
    const cli_subject subject = {open_module, run_module, close_module, sim,
                                 sim->settings.runs_once};
    sim->output.sections[CLI_SECTION_COMMAND] = (cli_section){.json = add_keys, .user = sim};
    return cli_study_run(&sim->settings.study, &subject, &sim->output) ? finish(sim) : CLI_ERROR;
}
