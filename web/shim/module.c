/* Building a module, and running it. */
#include "state.h"

#include <string.h>

/* A name, and one byte more than a HEX file may have, so that the reader sees the excess. */
#define NAME_BYTES  4096
#define INPUT_BYTES (NAME_BYTES + LCDB_HEX_MAX_BYTES + 1)

/* A program gets this long to show something before a blank screen is explained. */
#define PATIENCE_NS (1200 * LCDB_MS)

/* The connector is judged between bursts, since half a byte looks like a fault. */
#define LINE_QUIET_NS (20 * LCDB_MS)

lcd_rig web_rig;
rig_queue web_queue;
recorder web_tape;

static char input[INPUT_BYTES];
static lcdb_image programs[WEB_SLOT_SENDER + 1];
static rig_options options;

static char line_note[LCDB_MESSAGE_SIZE];
static const char *notes[LCDB_HD44780_NOTES + 2];
static unsigned note_count;

char *web_input(void)
{
    return input;
}

size_t web_input_size(void)
{
    return sizeof input;
}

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

const char *web_load(unsigned slot, size_t length)
{
    static char message[RIG_MESSAGE_SIZE];
    lcdb_image image;
    if (!rig_read_program(input, input + strlen(input) + 1, length, &image, message)) {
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
    recorder_start(&web_tape, &web_rig.module);
    web_sending_start();
    line_note[0] = '\0';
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
        recorder_ignore(&web_tape, value > WEB_RECORDED_HERTZ ? LCDB_WIRE(LCDB_AT_GP2) : 0);
    }
}

double web_last_line_change(void)
{
    return (double)web_rig.line.last_change;
}

static void add_note(const char *text)
{
    if (text && *text) {
        notes[note_count++] = text;
    }
}

/* Only of a built-in image is it known what it listens for. */
static void note_line(void)
{
    const lcdb_line *line = &web_rig.line;
    if (web_rig.feed != RIG_FED_BY_PROGRAM || !web_rig.built_in ||
        rig_link_is_meter(web_rig.link)) {
        return;
    }
    const bool can_judge = web_rig.module.now - line->last_change >= LINE_QUIET_NS ||
                           line->changes[0] + line->changes[1] >= LCDB_LINE_KEPT;
    if (can_judge && rig_explain(&web_rig, line_note) == LCDB_LINE_GOOD) {
        line_note[0] = '\0';
    }
    add_note(line_note);
}

static void note_users_program(void)
{
    lcdb_note found[LCDB_HD44780_NOTES];
    const size_t count = lcdb_hd44780_notes(&web_rig.module.display, found);
    add_note(lcdb_pic_diagnosis(&web_rig.module.pic));
    for (size_t i = 0; i < count; i++) {
        add_note(found[i].message);
    }
}

unsigned web_note_count(void)
{
    note_count = 0;
    if (web_rig.module.now >= PATIENCE_NS) {
        note_line();
        if (!web_rig.built_in) {
            note_users_program();
        }
    }
    return note_count;
}

const char *web_note(unsigned index)
{
    return index < note_count ? notes[index] : NULL;
}

const char *web_waiver(void)
{
    return lcdb_board_describe(options.board)->waiver;
}
