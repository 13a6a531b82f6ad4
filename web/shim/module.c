/* Building a module, and running it. */
#include "state.h"

#include <string.h>

#include "module_watch.h"

lcd_rig web_rig;
rig_queue web_queue;
recorder web_tape;
rig_watch web_watch;
rig_verdict web_verdict;

static lcdb_image programs[WEB_SLOT_SENDER + 1];
static rig_options options;
static module_tap tap;
static rig_module_watch watcher;

const char *web_board_name(unsigned board)
{
    return board < LCDB_BOARD_COUNT ? lcdb_board_describe((lcdb_board)board)->name : NULL;
}

const char *web_link_name(unsigned link)
{
    return link < LCDB_LINK_COUNT ? lcdb_link_name((lcdb_link)link) : NULL;
}

const char *web_app_name(unsigned board, unsigned index)
{
    rig_image image;
    for (size_t i = 0; rig_image_at(i, &image); i++) {
        if (image.board == board && index-- == 0) {
            return image.app;
        }
    }
    return NULL;
}

size_t web_load_limit(void)
{
    return LCDB_HEX_MAX_BYTES;
}

const char *web_load(unsigned slot, size_t length)
{
    static char message[RIG_MESSAGE_SIZE];
    lcdb_image image;
    if (!rig_read_program(web_input(), web_next_text(web_input()), length, &image, message)) {
        return message;
    }
    programs[slot] = image;
    return NULL;
}

int web_loaded_board(void)
{
    rig_image known;
    return rig_recognise(&programs[WEB_SLOT_BOARD], &known) ? (int)known.board : -1;
}

static bool power_up(void)
{
    if (!rig_open(&web_rig, &options)) {
        return false;
    }
    memset(&web_watch, 0, sizeof web_watch);
    rig_watch_module(&watcher, &web_watch, &web_rig, (lcdb_writer){0});
    tap_module(&tap, &web_tape, &web_rig.module);
    web_sending_start();
    return true;
}

const char *web_open(unsigned board, int app, unsigned link, unsigned columns, unsigned rows,
                     double ohms, double farads, bool with_sender)
{
    options = (rig_options){
        .board = (lcdb_board)board,
        .app = app < 0 ? NULL : web_app_name(board, (unsigned)app),
        .image = app < 0 ? &programs[WEB_SLOT_BOARD] : NULL,
        .link = (lcdb_link)link,
        .columns = columns,
        .rows = rows,
        .ohms = ohms,
        .farads = farads,
        .sender = with_sender ? &programs[WEB_SLOT_SENDER] : NULL,
    };
    return power_up() ? NULL : web_rig.error;
}

void web_cycle_power(void)
{
    options.eeprom = web_rig.module.pic.eeprom;
    power_up();
}

void web_reset(void)
{
    rig_reset(&web_rig, &options);
    web_sending_start();
}

void web_run(double duration)
{
    rig_queue_run_until(&web_queue, web_rig.module.now + (lcdb_ns)duration);
    web_sending_follow();
}

double web_now(void)
{
    return (double)web_rig.module.now;
}

unsigned web_link(void)
{
    return web_rig.link;
}

void web_set_source(double value)
{
    const rig_link *link = rig_link_describe(web_rig.link);
    if (web_rig.feed != RIG_FED_BY_LINK || !link->set) {
        return;
    }
    link->set(&web_rig.source, value);
    if (web_rig.link == LCDB_LINK_FREQUENCY) {
        tap_ignore(&tap, value > WEB_RECORDED_HERTZ ? LCDB_WIRE(LCDB_AT_GP2) : 0);
    }
}

double web_last_line_change(void)
{
    return (double)web_rig.line.last_change;
}

const char *web_conclude_module(void)
{
    rig_watch_conclude(&web_watch, &web_verdict);
    if (web_rig.feed != RIG_FED_BY_LINK) {
        rig_explain_sender(&web_rig, false, &web_verdict);
    }
    rig_json *json = web_json_begin('[');
    for (size_t i = 0; i < web_verdict.note_count; i++) {
        rig_json_message(json, NULL, web_verdict.notes[i].message);
    }
    return web_json_end();
}

const char *web_waiver(void)
{
    return lcdb_board_describe(options.board)->waiver;
}
