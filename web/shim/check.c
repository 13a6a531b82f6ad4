/* A user's capture, judged as `lcd675 check` judges it. */
#include "trial.h"

#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "imports.h"

static rig_capture *job;
static capture_error error;
static panel_tap tap;

static capture_piece piece_of(int count, const char *failure)
{
    return (capture_piece){.length = count > 0 ? (size_t)count : 0,
                           .failure = count == PAGE_FAILED ? failure : NULL,
                           .later = count == PAGE_LATER};
}

static capture_piece read_file(void *user, void *bytes, size_t size)
{
    (void)user;
    return piece_of(page_read(bytes, size), "it has changed or gone; choose it again");
}

static const char *open_archive(void *user, const void *head, size_t length)
{
    (void)user;
    (void)head;
    (void)length;
    return page_open_archive() == 0
               ? NULL
               : "the session is damaged, cut short, or too large for the page";
}

static const char *entry_at(void *user, size_t index, uint64_t *size)
{
    static char name[256];
    const double unpacked = page_entry_at(index, name, sizeof name);
    (void)user;
    *size = unpacked > 0 ? (uint64_t)unpacked : 0;
    return unpacked < 0 ? NULL : name;
}

static const char *open_entry(void *user, const char *name)
{
    (void)user;
    return page_open_entry(name) == 0 ? NULL : "No such file";
}

static capture_piece read_entry(void *user, void *bytes, size_t size)
{
    (void)user;
    return piece_of(page_read_entry(bytes, size), "its packed data is damaged");
}

static bool report_progress(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    page_progress(total > 0 ? (double)done / (double)total : 0);
    return true;
}

static rig_start start_told(void)
{
    const char *told = web_option("start", 0);
    for (rig_start start = 0; told && rig_start_names[start]; start++) {
        if (strcmp(told, rig_start_names[start]) == 0) {
            return start;
        }
    }
    return RIG_START_AUTO;
}

const char *web_start_capture(double size)
{
    static const capture_archive archive = {open_archive, entry_at, open_entry, read_entry};
    const capture_source source = {.size = (uint64_t)size, .read = read_file, .archive = &archive};
    const char *supply = web_option("supply", 0);
    const rig_capture_request request = {.pins = web_option("pins", 0),
                                         .via = web_option("via", 0),
                                         .size = web_option("size", 0),
                                         .sample_rate = web_option("sample-rate", 0),
                                         .start = start_told(),
                                         .display = {.clock = LCDB_CLOCK_TYPICAL,
                                                     .supply = supply && strcmp(supply, "3.3") == 0
                                                                   ? LCDB_SUPPLY_3V3
                                                                   : LCDB_SUPPLY_5V}};
    job = calloc(1, sizeof *job);
    if (!job) {
        abort();
    }
    if (!rig_capture_prepare(job, &request, &error)) {
        return error.text;
    }
    tap_watch(&tap, &web_tape, &web_watch);
    capture *file = capture_open_source(&source, &error);
    if (!file) {
        return web_capture_failure();
    }
    capture_watch(file, report_progress, NULL);
    return rig_capture_open(job, file, &web_watch, &error) ? NULL : web_capture_failure();
}

web_progress web_advance_capture(void)
{
    switch (rig_capture_step(job, &error)) {
    case RIG_CAPTURE_BUILT:
        tap_panel(&tap);
        return WEB_GOING;
    case RIG_CAPTURE_FINISHED:
        rig_watch_conclude(&web_watch, &web_verdict);
        rig_capture_explain(job, &web_verdict);
        return WEB_FINISHED;
    case RIG_CAPTURE_LATER:
        return WEB_LATER;
    case RIG_CAPTURE_FAILED:
        return WEB_FAILED;
    default:
        return WEB_GOING;
    }
}

const char *web_capture_failure(void)
{
    return web_refuse_file(error.text);
}
