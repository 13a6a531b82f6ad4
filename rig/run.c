/* Sending, waiting, and looking at the result. */
#include "rig.h"

#include <lcd675_protocol.h>
#include <stdio.h>

#include "links.h"
#include "module/inside.h"

/* How often to look whether a stretched clock has been let go. */
#define I2C_POLL_NS (20 * LCDB_US)

#define SET_UP_CHANGES 3

#define LINK_QUIET_NS    (50 * LCDB_MS)
#define PROGRAM_QUIET_NS (1100 * LCDB_MS) /* outlasts the usual delay of a second */
#define BEGIN_LIMIT_NS   (3 * LCDB_S)     /* a program may wait for seconds before it starts */
#define SETTLE_LIMIT_NS  (10 * LCDB_S)
#define METER_DRAWN_NS   (5 * LCDB_MS)

_Static_assert(LINK_QUIET_NS < LCD675_PAUSE_NEVER_MS * LCDB_MS, "settling is not a pause");

static lcdb_ns from_now(const lcd_rig *rig, lcdb_ns duration)
{
    return rig->module.now + lcdb_earlier(duration, LCDB_NEVER - 1 - rig->module.now);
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
    while (rig_sending(rig) && rig->module.now < limit && !rig_at_breakpoint(rig)) {
        const lcdb_peer *peer = rig->module.peer;
        const lcdb_ns look = peer->senses ? from_now(rig, I2C_POLL_NS) : LCDB_NEVER;
        rig_run_until(rig, lcdb_earlier(lcdb_earlier(peer->due, look), limit));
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
        const lcdb_ns since =
            lcdb_later(start, lcdb_later(rig->module.last_activity, rig->line.last_change));
        const lcdb_ns passed = rig->module.now - since;
        if (passed >= quiet || rig->module.now >= end) {
            return passed >= quiet;
        }
        rig_run_until(rig, lcdb_earlier(from_now(rig, quiet - passed), end));
    }
}

/* Setting a pin up moves it, or strobes the display, a few times at most. */
static bool has_begun(const lcd_rig *rig)
{
    return (rig->built_in || lcdb_hd44780_strobes(&rig->module.display) > SET_UP_CHANGES) &&
           (rig->feed != RIG_FED_BY_PROGRAM ||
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
    const bool ours = rig->built_in && rig->feed != RIG_FED_BY_PROGRAM;
    return rig_wait_quiet(rig, ours ? LINK_QUIET_NS : PROGRAM_QUIET_NS, SETTLE_LIMIT_NS);
}

void rig_screen(const lcd_rig *rig, lcdb_screen *screen)
{
    lcdb_module_screen(&rig->module, screen);
}

bool rig_at_breakpoint(const lcd_rig *rig)
{
    return lcdb_inside(&rig->module)->at_breakpoint;
}

/* A silent connector says little, but the sender's other pins can be seen. */
static lcdb_line_finding explain_silent_program(const lcd_rig *rig, char *message)
{
    const lcdb_chip_sender *sender = rig->program_sender;
    char busy[LCDB_NAME_SIZE];
    char joined[LCDB_NAME_SIZE];
    lcdb_pin busiest = 0;
    for (lcdb_pin pin = 1; pin < LCDB_PINS_MAX; pin++) {
        busiest = sender->changes[pin] > sender->changes[busiest] ? pin : busiest;
    }
    lcdb_pin_name(sender->cpu->chip, sender->pins.gp2, joined);
    if (sender->changes[busiest] <= SET_UP_CHANGES || busiest == sender->pins.gp2) {
        snprintf(message, LCDB_MESSAGE_SIZE,
                 "in the first %.3g s, nothing was sent on the sender's %s",
                 (double)rig->module.now / (double)LCDB_S, joined);
        return LCDB_LINE_SILENT;
    }
    lcdb_pin_name(sender->cpu->chip, busiest, busy);
    snprintf(message, LCDB_MESSAGE_SIZE,
             "the sender moves its %s, but the module listens to its %s; if it sends there, give "
             "--pins GP2=%s",
             busy, joined, busy);
    return LCDB_LINE_WRONG_PIN;
}

lcdb_line_finding rig_explain(const lcd_rig *rig, char message[LCDB_MESSAGE_SIZE])
{
    /* The wires then spell other bytes than the sender meant, a wrong address among them. */
    if (rig->feed == RIG_FED_BY_PROGRAM && rig->program_sender->clocks_lost > 0) {
        snprintf(message, LCDB_MESSAGE_SIZE,
                 "the sender went on clocking while the module held SCL low; after you release "
                 "SCL, wait until it reads high");
        return LCDB_LINE_BIT_TIME;
    }
    const lcdb_line_finding finding = lcdb_line_explain(&rig->line, &rig->expected, message);
    if (finding == LCDB_LINE_SILENT && rig->feed == RIG_FED_BY_PROGRAM) {
        return explain_silent_program(rig, message);
    }
    return finding;
}
