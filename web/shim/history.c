/* The recorder's violations, instructions and wires, in the bench's own words and formats. */
#include "state.h"

#include <lcdbench/vcd.h>
#include <string.h>

#include "json.h"

/* A piece is handed over once it is half full: the header, and any one change, are far smaller. */
#define VCD_PIECE_BYTES 16384

static struct {
    lcdb_vcd writer;
    uint64_t next_sample;
    bool ended;
    size_t length;
    char piece[VCD_PIECE_BYTES];
} vcd;

unsigned web_samples_kept(void)
{
    return RECORDER_SAMPLES;
}

unsigned web_events_kept(void)
{
    return RECORDER_EVENTS;
}

unsigned web_violations_kept(void)
{
    return LCDB_LOG_KEPT;
}

double web_recorded_hertz(void)
{
    return WEB_RECORDED_HERTZ;
}

double web_violation_count(void)
{
    return (double)web_rig.module.log.total;
}

unsigned web_violations_listed(void)
{
    return (unsigned)web_tape.violation_count;
}

void web_forget_violations(void)
{
    lcdb_module_clear_log(&web_rig.module);
    memset(&web_watch.verdict.log, 0, sizeof web_watch.verdict.log);
    memset(web_watch.verdict.where, 0, sizeof web_watch.verdict.where);
    recorder_forget_violations(&web_tape);
}

double web_event_count(void)
{
    return (double)web_tape.event_count;
}

const char *web_events(double first)
{
    const uint64_t count = web_tape.event_count;
    const uint64_t oldest = count - lcdb_earlier(count, RECORDER_EVENTS);
    rig_json *json = web_json_begin('[');
    for (uint64_t number = lcdb_later((uint64_t)first, oldest); number < count; number++) {
        rig_json_event(json, recorder_event(&web_tape, number));
    }
    return web_json_end();
}

static bool add_to_piece(void *user, const char *text, size_t length)
{
    (void)user;
    if (length >= sizeof vcd.piece - vcd.length) {
        return false;
    }
    memcpy(vcd.piece + vcd.length, text, length);
    vcd.length += length;
    return true;
}

const char *web_vcd_first(void)
{
    vcd.next_sample = recorder_oldest_sample(&web_tape);
    vcd.ended = false;
    vcd.length = 0;
    lcdb_vcd_begin_module(&vcd.writer, (lcdb_writer){.write = add_to_piece},
                          web_rig.module.options.board, web_rig.link);
    return web_vcd_next();
}

const char *web_vcd_next(void)
{
    if (vcd.ended) {
        return NULL;
    }
    while (vcd.next_sample < web_tape.sample_count && vcd.length < sizeof vcd.piece / 2) {
        const recorder_sample *sample = recorder_sample_at(&web_tape, vcd.next_sample++);
        lcdb_vcd_change(&vcd.writer, sample->time, sample->levels);
    }
    if (vcd.next_sample == web_tape.sample_count) {
        lcdb_vcd_end(&vcd.writer, web_rig.module.now);
        vcd.ended = true;
    }
    vcd.piece[vcd.length] = '\0';
    vcd.length = 0;
    return vcd.piece;
}
