/* Sending, waiting, and looking at the result. */
#include "rig.h"

#include <lcd675_protocol.h>
#include <stdio.h>

#include "links.h"

/* How often to look whether a stretched clock has been let go. */
#define I2C_POLL_NS (20 * LCDB_US)

#define SET_UP_CHANGES 3

#define LINK_QUIET_NS    (50 * LCDB_MS)
#define PROGRAM_QUIET_NS (1100 * LCDB_MS) /* outlasts the usual delay of a second */
#define BEGIN_LIMIT_NS   (3 * LCDB_S)     /* a program may wait for seconds before it starts */
#define SETTLE_LIMIT_NS  (10 * LCDB_S)
#define METER_DRAWN_NS   (5 * LCDB_MS)

_Static_assert(LINK_QUIET_NS < LCD675_PAUSE_NEVER_MS * LCDB_MS, "settling is not a pause");

static lcdb_ns later(lcdb_ns a, lcdb_ns b)
{
    return a > b ? a : b;
}

static lcdb_ns earlier(lcdb_ns a, lcdb_ns b)
{
    return a < b ? a : b;
}

static lcdb_ns from_now(const lcd_rig *rig, lcdb_ns duration)
{
    return rig->module.now + earlier(duration, LCDB_NEVER - 1 - rig->module.now);
}

void rig_run_until(lcd_rig *rig, lcdb_ns time)
{
    lcdb_module_run(&rig->module, time);
}

void rig_run_for(lcd_rig *rig, lcdb_ns duration)
{
    lcdb_module_run(&rig->module, from_now(rig, duration));
}

bool rig_takes_bytes(const lcd_rig *rig)
{
    return rig->feed == RIG_FED_BY_LINK && !rig_link_is_meter(rig->link);
}

size_t rig_offer(lcd_rig *rig, const void *bytes, size_t count)
{
    const rig_link *link = rig_link_describe(rig->link);
    size_t taken = 0;
    for (size_t size = 1; rig_takes_bytes(rig) && taken < count && size > 0; taken += size) {
        const size_t left = count - taken;
        size = link->send(rig, (const uint8_t *)bytes + taken,
                          left < link->piece ? left : link->piece);
    }
    return taken;
}

void rig_send(lcd_rig *rig, const void *bytes, size_t count)
{
    size_t sent = 0;
    do {
        sent += rig_offer(rig, (const uint8_t *)bytes + sent, count - sent);
        rig_drain(rig);
    } while (rig_takes_bytes(rig) && sent < count);
}

bool rig_sending(const lcd_rig *rig)
{
    const lcdb_peer *peer = rig->module.peer;
    return (rig_takes_bytes(rig) || rig->feed == RIG_FED_BY_RECORDING) && peer &&
           peer->due != LCDB_NEVER;
}

void rig_drain_until(lcd_rig *rig, lcdb_ns limit)
{
    while (rig_sending(rig) && rig->module.now < limit) {
        const lcdb_peer *peer = rig->module.peer;
        const lcdb_ns look = peer->senses ? from_now(rig, I2C_POLL_NS) : LCDB_NEVER;
        rig_run_until(rig, earlier(earlier(peer->due, look), limit));
    }
}

void rig_drain(lcd_rig *rig)
{
    rig_drain_until(rig, LCDB_NEVER);
}

bool rig_wait_quiet(lcd_rig *rig, lcdb_ns quiet, lcdb_ns limit)
{
    rig_drain(rig);
    const lcdb_ns start = rig->module.now;
    const lcdb_ns end = from_now(rig, limit);
    for (;;) {
        const lcdb_ns since = later(start, later(rig->module.last_activity, rig->line.last_change));
        const lcdb_ns passed = rig->module.now - since;
        if (passed >= quiet || rig->module.now >= end) {
            return passed >= quiet;
        }
        rig_run_until(rig, earlier(from_now(rig, quiet - passed), end));
    }
}

/* Setting a pin up moves it, or strobes the display, a few times at most. */
static bool has_begun(const lcd_rig *rig)
{
    return (rig->built_in || lcdb_hd44780_strobes(&rig->module.display) > SET_UP_CHANGES) &&
           (rig->feed != RIG_FED_BY_PIC ||
            rig->line.changes[0] + rig->line.changes[1] > SET_UP_CHANGES);
}

bool rig_settle(lcd_rig *rig)
{
    if (rig_link_is_meter(rig->link)) {
        rig_drain(rig);
        rig_run_for(rig, rig_link_describe(rig->link)->reading_ns);
        rig_wait_quiet(rig, METER_DRAWN_NS, LINK_QUIET_NS);
        return true;
    }
    while (!has_begun(rig) && rig->module.now < BEGIN_LIMIT_NS) {
        rig_run_for(rig, LINK_QUIET_NS);
    }
    const bool ours = rig->built_in && rig->feed != RIG_FED_BY_PIC;
    return rig_wait_quiet(rig, ours ? LINK_QUIET_NS : PROGRAM_QUIET_NS, SETTLE_LIMIT_NS);
}

void rig_screen(const lcd_rig *rig, lcdb_screen *screen)
{
    lcdb_module_screen(&rig->module, screen);
}

/* A silent connector says little, but the sender's other pins and its state can be seen. */
static lcdb_line_finding explain_silent_pic(const lcdb_pic_sender *sender, char *message)
{
    unsigned busiest = 0;
    for (unsigned pin = 1; pin < LCDB_PIC_PINS; pin++) {
        busiest = sender->changes[pin] > sender->changes[busiest] ? pin : busiest;
    }
    if (sender->changes[busiest] > SET_UP_CHANGES) {
        snprintf(message, LCDB_MESSAGE_SIZE,
                 "the sender is sending on its %s, but the module listens to its GP2; send on GP2",
                 lcdb_terminal_name((lcdb_terminal)busiest));
        return LCDB_LINE_WRONG_PIN;
    }
    const char *diagnosis = lcdb_pic_diagnosis(&sender->pic);
    if (diagnosis) {
        snprintf(message, LCDB_MESSAGE_SIZE, "nothing was sent. In the sender, %s", diagnosis);
    }
    return LCDB_LINE_SILENT;
}

lcdb_line_finding rig_explain(const lcd_rig *rig, char message[LCDB_MESSAGE_SIZE])
{
    /* The wires then spell other bytes than the sender meant, a wrong address among them. */
    if (rig->feed == RIG_FED_BY_PIC && rig->pic_sender.clocks_lost > 0) {
        snprintf(message, LCDB_MESSAGE_SIZE,
                 "the sender went on clocking while the module held SCL low; after you "
                 "release SCL, wait until it reads high");
        return LCDB_LINE_BIT_TIME;
    }
    const lcdb_line_finding finding = lcdb_line_explain(&rig->line, &rig->expected, message);
    if (finding == LCDB_LINE_SILENT && rig->feed == RIG_FED_BY_PIC) {
        return explain_silent_pic(&rig->pic_sender, message);
    }
    return finding;
}
