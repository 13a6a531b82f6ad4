/* A run at full speed: files, a recording, a second PIC, a meter, or the demonstration. */
#include "sim/simulation.h"

#include "lcd675_protocol.h"

/* How often a long run looks up, to see whether it has failed. */
#define STRIDE (10 * LCDB_MS)
/* How long --until waits, without --for. */
#define UNTIL_LIMIT (10 * LCDB_S)

static bool has_time_left(const simulation *sim)
{
    return sim_now(sim) < sim->end && !rig_at_breakpoint(&sim->rig);
}

static void run_until(simulation *sim, lcdb_ns time)
{
    rig_queue_run_until(&sim->queue, time < sim->end ? time : sim->end);
}

/* Returns false if --for ran out first. */
static bool send(simulation *sim, const uint8_t *bytes, size_t count)
{
    rig_queue_add(&sim->queue, bytes, count);
    return rig_queue_drain(&sim->queue, sim->end);
}

static bool send_file(simulation *sim, const char *path)
{
    FILE *stream = cli_open_input(path);
    if (!stream) {
        return false;
    }
    uint8_t block[32 * 10 * LCD675_DCP_PAYLOAD_MAX]; /* whole pieces, on every link */
    for (size_t length; !cli_output_has_failed(&sim->output) &&
                        (length = fread(block, 1, sizeof block, stream)) > 0;) {
        sim_watch_text(sim, block, length);
        if (!send(sim, block, length)) {
            rig_add_note(sim_notes(sim), "cut-short",
                         rig_at_breakpoint(&sim->rig)
                             ? "--until stopped the run before the end of %s"
                             : "--for ran out before the end of %s",
                         cli_input_name(path));
            break;
        }
    }
    sim_watch_text(sim, NULL, 0);
    return cli_close_input(stream, path);
}

static bool send_inputs(simulation *sim)
{
    for (size_t i = 0; i < sim->settings.input_count; i++) {
        if (i > 0) {
            run_until(sim, sim_now(sim) + LCD675_PAUSE_MS * LCDB_MS);
        }
        if (!send_file(sim, sim->settings.inputs[i])) {
            return false;
        }
    }
    return true;
}

static bool send_from_library(void *sim, const uint8_t *bytes, size_t count)
{
    return send(sim, bytes, count);
}

static void demonstrate(simulation *sim)
{
    static const char *const lines[] = {"Hello, lcd675!", "Tensão 4.98 V", "25°C  10kΩ  47µF"};
    const lcd675_port port = {.write = send_from_library, .user = sim};
    lcd675 library;
    lcd675_frame frame;
    rig_init_library(&sim->rig, &library, &port);
    lcd675_clear(&library);
    lcd675_frame_blank(&frame, &library);
    /* The library refuses the rows that a smaller display lacks. */
    const unsigned columns = library.options.columns;
    for (unsigned row = 0; row < CLI_COUNT(lines); row++) {
        lcd675_frame_text(&frame, row, 0, columns, LCD675_ALIGN_LEFT, lines[row]);
    }
    lcd675_frame_hbar(&frame, CLI_COUNT(lines), 0, columns, 2, 3);
    lcd675_present(&library, &frame);
    rig_add_note(sim_notes(sim), "demonstration",
                 "there is no terminal, so that was a demonstration; --input FILE sends your "
                 "own bytes, and --link PATH opens a serial port");
}

static bool wants_demonstration(const simulation *sim)
{
    return sim->rig.built_in && rig_takes_bytes(&sim->rig) && sim->settings.input_count == 0 &&
           sim->end == LCDB_NEVER;
}

static void wait_for_result(simulation *sim)
{
    const sim_settings *settings = &sim->settings;
    if (settings->fault_count + settings->line_fault_count > 0) {
        rig_queue_run_until(&sim->queue, settings->faults_end + LCD675_READY_SCRIPT_MS * LCDB_MS);
    }
    if (!rig_settle(&sim->rig)) {
        rig_add_note(sim_notes(sim), "still-busy",
                     "the run never went quiet, and was stopped after %.1f s; --for chooses "
                     "the moment",
                     (double)sim_now(sim) / (double)LCDB_S);
    }
}

bool sim_run_batch(simulation *sim)
{
    if (sim->settings.study.until && sim->end == LCDB_NEVER) {
        sim->end = UNTIL_LIMIT;
    }
    run_until(sim, sim->rig.expected.ready);
    if (wants_demonstration(sim)) {
        demonstrate(sim);
    }
    if (!send_inputs(sim)) {
        return false;
    }
    const bool timed = sim->end != LCDB_NEVER;
    const bool replaying = sim->rig.feed == RIG_FED_BY_RECORDING;
    while (!sim->recording.failed && !cli_output_has_failed(&sim->output) &&
           (timed ? has_time_left(sim) : replaying && rig_sending(&sim->rig))) {
        run_until(sim, sim_now(sim) + STRIDE);
    }
    if (!timed && !sim->recording.failed) {
        wait_for_result(sim);
    }
    return !sim->recording.failed;
}
