/* The page's actions, through liblcd675, into the link's sender. */
#include "state.h"

#include <lcd675.h>
#include <string.h>

/* The most that one action may be given, in bytes of text or of protocol. */
#define SEND_LIMIT 1024

/* The most that it can send: a one-byte letter may cost a glyph's dozen bytes. */
#define ACTION_BYTES ((size_t)16 * SEND_LIMIT)

/* The module has shown all that it was sent, and the backlight has settled. */
#define SETTLED_NS (30 * LCDB_MS)

static lcd675 library;
static bool overwritten; /* bytes that the library cannot follow have been sent */

static uint8_t sent[ACTION_BYTES]; /* by the action in hand */
static size_t sent_count;

static bool queue_bytes(void *user, const uint8_t *bytes, size_t count)
{
    (void)user;
    if (count > sizeof sent - sent_count || !rig_queue_add(&web_queue, bytes, count)) {
        return false;
    }
    memcpy(sent + sent_count, bytes, count);
    sent_count += count;
    return true;
}

static const lcd675_port port = {.write = queue_bytes};

void web_sending_start(void)
{
    rig_queue_init(&web_queue, &web_rig);
    rig_init_library(&web_rig, &library, &port);
    overwritten = rig_stored_settings(&web_rig).script_length > 0;
    if (!overwritten) {
        lcd675_assume_blank(&library);
    }
}

bool web_is_idle(void)
{
    return rig_queue_is_sent(&web_queue) && web_rig.module.now >= web_rig.expected.ready &&
           web_rig.module.now - web_rig.line.last_change >= SETTLED_NS;
}

void web_sending_follow(void)
{
    if (overwritten && web_is_idle()) {
        rig_take_over_screen(&web_rig, &library);
        overwritten = false;
    }
}

bool web_light_is_on(void)
{
    lcdb_screen screen;
    rig_screen(&web_rig, &screen);
    return screen.backlight;
}

unsigned web_cursor_style(void)
{
    lcdb_screen screen;
    rig_screen(&web_rig, &screen);
    return rig_cursor_style(&screen);
}

bool web_light_is_wired_on(void)
{
    return web_rig.module.options.light_held_on;
}

unsigned web_dialect(void)
{
    return library.options.dialect;
}

int web_next_cell(void)
{
    const lcd675_memory *memory = &library.memory;
    return memory->cursor < memory->columns * memory->rows ? memory->cursor : -1;
}

const char *web_code_text(unsigned code)
{
    return lcdb_rom_text(web_rig.module.options.rom, (uint8_t)code);
}

bool web_can_send(void)
{
    return rig_takes_bytes(&web_rig) && web_queue.count <= RIG_QUEUE_SIZE - ACTION_BYTES;
}

size_t web_send_limit(void)
{
    return SEND_LIMIT;
}

const uint8_t *web_sent(void)
{
    return sent;
}

static int finish(lcd675_status status)
{
    const size_t count = sent_count;
    sent_count = 0;
    return status == LCD675_OK ? (int)count : -1;
}

int web_send_text(size_t length)
{
    return finish(lcd675_print_n(&library, web_input(), length));
}

int web_send_bytes(size_t length)
{
    overwritten = true;
    return finish(lcd675_send(&library, (const uint8_t *)web_input(), length));
}

int web_goto(unsigned row, unsigned column)
{
    lcdb_screen screen;
    rig_screen(&web_rig, &screen);
    return finish(rig_point_at(&library, &screen, row, column));
}

int web_move(int cells)
{
    return finish(lcd675_move(&library, cells));
}

int web_clear(void)
{
    return finish(lcd675_clear(&library));
}

int web_home(void)
{
    return finish(lcd675_home(&library));
}

int web_backlight(bool on)
{
    return finish(lcd675_backlight(&library, on));
}

int web_cursor(unsigned style)
{
    return finish(lcd675_cursor(&library, (lcd675_cursor_style)style));
}
