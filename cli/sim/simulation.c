#include "sim/simulation.h"

#include <string.h>

#include "core/image.h"

static void add_keys(void *user, rig_json *json)
{
    const simulation *sim = user;
    const lcdb_pic *pic = &sim->rig.module.pic;
    rig_json_text(json, "board", lcdb_board_describe(sim->settings.rig.board)->name);
    rig_json_text(json, "firmware", sim->settings.firmware_name);
    rig_json_text(json, "link", lcdb_link_name(sim->rig.link));
    rig_json_number(json, "bytes", (double)sim->queue.given);
    rig_json_number(json, "cycles", (double)pic->cycles);
    rig_json_number(json, "deepest_stack", pic->deepest_stack);
    rig_json_number(json, "watchdog_resets", (double)pic->resets[LCDB_PIC_RESET_WATCHDOG]);
    rig_json_number(json, "eeprom_writes", (double)pic->eeprom_writes);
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
    const char *files[SIM_INPUTS_MAX + 6] = {rig_app_link(firmware, &link) ? NULL : firmware,
                                             cli_value(arguments, "sender"), settings->drive_path};
    size_t count = 3;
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

static void note_other_size(simulation *sim)
{
    const lcd675_settings stored = rig_stored_settings(&sim->rig);
    const lcdb_module_options *glass = &sim->rig.module.options;
    if (sim->rig.built_in && (stored.columns != glass->columns || stored.rows != glass->rows)) {
        rig_add_note(sim_notes(sim), "other-size",
                     "the display is %ux%u, but the module starts as a %ux%u; "
                     "'lcd675 config' changes its settings",
                     glass->columns, glass->rows, stored.columns, stored.rows);
    }
}

static void note_other_board(simulation *sim)
{
    const rig_options *options = &sim->settings.rig;
    rig_image known;
    if (options->image && rig_recognise(options->image, &known) && known.board != options->board) {
        rig_add_note(sim_notes(sim), "other-board", "%s is the image %s, but the board is %s",
                     sim->settings.firmware_name, known.name,
                     lcdb_board_describe(options->board)->name);
    }
}

bool sim_open(simulation *sim, const cli_arguments *arguments)
{
    sim_settings *settings = &sim->settings;
    if (!sim_read_settings(arguments, settings) || !open_files(sim, arguments) ||
        (settings->drive_path && !sim_recording_open(&sim->recording, arguments, settings->rig.link,
                                                     &settings->rig.recording))) {
        return false;
    }
    if (!rig_open(&sim->rig, &settings->rig)) {
        return !sim->recording.failed && cli_error("%s", sim->rig.error);
    }
    sim->output.sections[CLI_SECTION_COMMAND] = (cli_section){.json = add_keys, .user = sim};
    rig_watch_module(&sim->module_watch, &sim->output.watch, &sim->rig,
                     cli_output_vcd(&sim->output));
    note_other_size(sim);
    note_other_board(sim);
    for (size_t i = 0; i < settings->fault_count; i++) {
        lcdb_module_inject(&sim->rig.module, settings->faults[i]);
    }
    rig_queue_init(&sim->queue, &sim->rig);
    for (size_t i = 0; i < settings->line_fault_count; i++) {
        rig_queue_break(&sim->queue, settings->line_faults[i]);
    }
    return !sim->recording.failed;
}

void sim_close(simulation *sim)
{
    cli_output_close(&sim->output);
    sim_recording_close(&sim->recording);
}

void sim_watch_text(simulation *sim, const uint8_t *bytes, size_t count)
{
    if (!sim->rig.built_in || sim->utf8_noted) {
        return;
    }
    if (bytes) {
        bare_utf8_watch(&sim->utf8, bytes, count);
    } else {
        bare_utf8_end(&sim->utf8);
    }
    sim->utf8_noted = sim->utf8.found[0] != '\0';
    if (sim->utf8_noted) {
        rig_add_note(sim_notes(sim), "bare-utf8",
                     "'%s' came as bare UTF-8, whose bytes are commands to the module; send "
                     "such text with 'lcd675 print' or 'lcd675 show'",
                     sim->utf8.found);
    }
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
    bool good = cli_save_begin(&saving, sim->settings.snapshot_path);
    if (good) {
        cli_output_snapshot(&sim->output, saving.stream);
        good = cli_save_commit(&saving);
    }
    cli_save_abandon(&saving);
    return good;
}

int sim_finish(simulation *sim)
{
    const rig_options *options = &sim->settings.rig;
    sim_watch_text(sim, NULL, 0);
    rig_verdict *verdict = cli_output_conclude(&sim->output);
    if (sim->rig.feed != RIG_FED_BY_LINK ||
        (sim->queue.given > 0 && (options->rate || options->i2c_address))) {
        rig_explain_sender(&sim->rig, true, verdict);
    }
    rig_module_watch_end(&sim->module_watch);
    return save_eeprom(sim) ? cli_output_finish(&sim->output) : CLI_ERROR;
}
