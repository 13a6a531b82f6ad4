#include "sim/simulation.h"

#include <string.h>

#include "core/image.h"

/* Longer than a byte at 2400 baud. */
#define BYTE_TIME_MAX (5 * LCDB_MS)

static void pass_violation(void *output, const lcdb_violation *violation)
{
    cli_output_reporter(output).report(output, violation);
}

static void attach_output(simulation *sim)
{
    lcdb_module *module = &sim->rig.module;
    const lcdb_board_info *board = lcdb_board_describe(module->options.board);
    sim->output.waived = board->waived;
    sim->output.waiver = board->waiver;
    sim->reporter = (lcdb_observer){.user = &sim->output,
                                    .event = cli_output_tracer(&sim->output).trace,
                                    .violation = pass_violation};
    lcdb_module_observe(module, &sim->reporter);

    const lcdb_writer writer = cli_output_vcd(&sim->output);
    if (writer.write) {
        lcdb_vcd_begin_module(&sim->vcd, writer, module->options.board, sim->rig.link);
        sim->recorder = (lcdb_observer){.user = &sim->vcd, .wires = lcdb_vcd_change};
        lcdb_module_observe(module, &sim->recorder);
    }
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
        cli_output_note(&sim->output, "other-size",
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
        cli_output_note(&sim->output, "other-board", "%s is the image %s, but the board is %s",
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
    attach_output(sim);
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
        cli_output_note(&sim->output, "bare-utf8",
                        "'%s' came as bare UTF-8, whose bytes are commands to the module; send "
                        "such text with 'lcd675 print' or 'lcd675 show'",
                        sim->utf8.found);
    }
}

static void note_users_program(simulation *sim)
{
    const char *diagnosis = lcdb_pic_diagnosis(&sim->rig.module.pic);
    if (diagnosis) {
        cli_output_note(&sim->output, "program", "%s", diagnosis);
    }
    cli_output_display_notes(&sim->output, &sim->rig.module.display);
}

/* Half a byte would pass for an inverted line or a missing stop bit. */
static bool stopped_in_a_byte(const lcd_rig *rig)
{
    return (rig->feed != RIG_FED_BY_LINK || rig_sending(rig)) && rig->line.changes[1] > 0 &&
           rig->line.changes[0] + rig->line.changes[1] < LCDB_LINE_KEPT &&
           rig->module.now - rig->line.last_change < BYTE_TIME_MAX;
}

/* Only of a built-in image is it known what it listens for. */
static void note_line(simulation *sim)
{
    const rig_options *options = &sim->settings.rig;
    const bool aimed_by_user = sim->rig.feed != RIG_FED_BY_LINK ||
                               (sim->queue.given > 0 && (options->rate || options->i2c_address));
    if (!aimed_by_user || !sim->rig.built_in || rig_link_is_meter(sim->rig.link)) {
        return;
    }
    char message[LCDB_MESSAGE_SIZE];
    const lcdb_line_finding finding = rig_explain(&sim->rig, message);
    if (stopped_in_a_byte(&sim->rig) || (finding == LCDB_LINE_SILENT && rig_sending(&sim->rig))) {
        cli_output_note(&sim->output, "cut-short", "--for ran out before the sender had finished");
    } else if (finding == LCDB_LINE_SILENT) {
        cli_output_note(&sim->output, lcdb_line_finding_name(finding), "in the first %.3g s, %s",
                        (double)sim_now(sim) / (double)LCDB_S, message);
    } else if (finding != LCDB_LINE_GOOD) {
        cli_output_note(&sim->output, lcdb_line_finding_name(finding), "%s", message);
    }
}

static void describe_run(simulation *sim)
{
    const lcdb_pic *pic = &sim->rig.module.pic;
    char firmware[1024];
    cJSON *keys = sim->output.keys;
    while (keys->child) {
        cJSON_DeleteItemFromArray(keys, 0);
    }
    cJSON_AddStringToObject(keys, "board", lcdb_board_describe(sim->settings.rig.board)->name);
    cJSON_AddStringToObject(keys, "firmware",
                            cli_safe_text(firmware, sizeof firmware, sim->settings.firmware_name));
    cJSON_AddStringToObject(keys, "link", lcdb_link_name(sim->rig.link));
    cJSON_AddNumberToObject(keys, "bytes", (double)sim->queue.given);
    cJSON_AddNumberToObject(keys, "cycles", (double)pic->cycles);
    cJSON_AddNumberToObject(keys, "deepest_stack", pic->deepest_stack);
    cJSON_AddNumberToObject(keys, "watchdog_resets", (double)pic->resets[LCDB_PIC_RESET_WATCHDOG]);
    cJSON_AddNumberToObject(keys, "eeprom_writes", (double)pic->eeprom_writes);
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
    lcdb_screen screen;
    cli_saving saving;
    rig_screen(&sim->rig, &screen);
    describe_run(sim);
    const bool good = cli_save_begin(&saving, sim->settings.snapshot_path) &&
                      cli_output_snapshot(&sim->output, saving.stream, &screen, sim_now(sim)) &&
                      cli_save_commit(&saving);
    cli_save_abandon(&saving);
    return good;
}

int sim_finish(simulation *sim)
{
    lcdb_screen screen;
    rig_screen(&sim->rig, &screen);
    sim_watch_text(sim, NULL, 0);
    note_line(sim);
    if (!sim->rig.built_in) {
        note_users_program(sim);
    }
    describe_run(sim);
    if (sim->recorder.wires) {
        lcdb_vcd_end(&sim->vcd, sim_now(sim));
    }
    return save_eeprom(sim) ? cli_output_finish(&sim->output, &screen, sim_now(sim)) : CLI_ERROR;
}
