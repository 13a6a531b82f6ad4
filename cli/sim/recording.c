#include "sim/recording.h"

#include "core/files.h"
#include "core/message.h"
#include "links.h"

/* A wrong time scale would otherwise keep the bench idling for days. */
#define LENGTH_MAX_S 3600

static bool report(const sim_recording *recording, const capture_error *error)
{
    return cli_error("%s: %s", cli_input_name(recording->path), error->text);
}

/* Pin 0 is GP2, and pin 1 is GP1. */
static uint16_t to_connector(uint16_t pins)
{
    return (uint16_t)((pins & 1 ? LCDB_CONNECTOR_GP2 : 0) | (pins & 2 ? LCDB_CONNECTOR_GP1 : 0));
}

/* A recording may begin on the edge of its first start bit, so the link rests until then. */
static bool read_change(sim_recording *recording, capture_change *change)
{
    if (recording->first_is_due) {
        recording->first_is_due = false;
        *change = recording->first;
        return true;
    }
    capture_error error;
    const capture_status status = capture_next(recording->file, change, &error);
    if (status != CAPTURE_CHANGE) {
        recording->failed = status == CAPTURE_FAILED && !report(recording, &error);
        return false;
    }
    if (recording->origin == LCDB_NEVER) {
        recording->origin = change->time;
        recording->first = *change;
        recording->first_is_due = true;
        change->levels.high =
            recording->rest & (uint16_t) ~(change->levels.floating | change->levels.undefined);
    }
    return true;
}

static bool next_change(void *user, lcdb_ns *time, lcdb_levels *levels)
{
    sim_recording *recording = user;
    capture_change change;
    if (!read_change(recording, &change)) {
        return false;
    }
    if (change.time - recording->origin > recording->limit) {
        recording->failed = true;
        return cli_error("%s lasts over %d seconds; say with --for how much of it to replay",
                         cli_input_name(recording->path), LENGTH_MAX_S);
    }
    *time = change.time;
    *levels = (lcdb_levels){.high = to_connector(change.levels.high),
                            .undefined = to_connector(change.levels.undefined),
                            .floating = to_connector(change.levels.floating)};
    return true;
}

bool sim_recording_open(sim_recording *recording, const cli_arguments *arguments, lcdb_link link,
                        lcdb_recording *waveform)
{
    const rig_link *traits = rig_link_describe(link);
    const capture_pin pins[] = {{"GP2", traits->wire_names[0], true},
                                {"GP1", traits->wire_names[1], true}};
    *recording = (sim_recording){
        .path = cli_value(arguments, "drive"),
        .limit = cli_flag(arguments, "for") ? LCDB_NEVER : LENGTH_MAX_S * LCDB_S,
        .origin = LCDB_NEVER,
        .rest = traits->rests_high ? UINT16_MAX : 0,
    };
    const char *rate = cli_value(arguments, "sample-rate");
    uint64_t hertz = 0;
    if (rate && !capture_parse_rate(rate, &hertz)) {
        return cli_error("--sample-rate must be a rate such as 24M or 200kHz, not '%s'", rate);
    }
    capture_error error;
    recording->file = capture_open(recording->path, &error);
    if (!recording->file) {
        return report(recording, &error);
    }
    if (hertz > 0) {
        capture_set_sample_rate(recording->file, hertz);
    }
    uint16_t connected = 0;
    *waveform = (lcdb_recording){next_change, recording};
    return capture_connect(recording->file, pins, rig_link_uses_gp1(link) ? 2 : 1,
                           cli_value(arguments, "pins"), &connected, &error) ||
           report(recording, &error);
}

void sim_recording_close(sim_recording *recording)
{
    if (recording->file) {
        capture_close(recording->file);
    }
}
