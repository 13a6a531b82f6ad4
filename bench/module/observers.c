/* What a module shows of itself: its readable members, and the calls to its observers. */
#include "module/inside.h"

#define WIRE_BACKLIGHT LCDB_WIRE(LCDB_AT_BACKLIGHT)

static lcdb_levels wires_of(const lcdb_module *module)
{
    lcdb_module_inside *in = lcdb_inside(module);
    lcdb_levels wires = lcdb_circuit_levels(&in->circuit, &in->meter);
    const bool has_register = in->panel.wiring.adapter == LCDB_ADAPTER_74HC164;
    const unsigned absent = has_register ? 0 : LCDB_WIRE(LCDB_AT_CLOCK) | LCDB_WIRE(LCDB_AT_DATA);
    wires.floating &= (uint16_t) ~(absent | LCDB_WIRE(LCDB_AT_RW));
    if (module->options.light_held_on || !module->powered) {
        wires.high =
            (uint16_t)((wires.high & ~WIRE_BACKLIGHT) | (module->powered ? WIRE_BACKLIGHT : 0));
        wires.undefined &= (uint16_t)~WIRE_BACKLIGHT;
        wires.floating &= (uint16_t)~WIRE_BACKLIGHT;
    }
    return wires;
}

void lcdbi_module_refresh(lcdb_module *module)
{
    const lcdb_module_inside *in = lcdb_inside(module);
    module->now = in->circuit.now;
    module->wires = wires_of(module);
    module->last_activity = lcdb_later(module->last_activity, in->panel.display.last_activity);
    module->powered_at = in->panel.display.powered_at;
    if (in->panel.wiring.adapter == LCDB_ADAPTER_74HC164) {
        module->hc164 = in->panel.shift_register.stages;
    }
}

void lcdbi_module_report(void *user, const lcdb_violation *violation)
{
    lcdb_module *module = user;
    lcdb_log_add(&module->log, violation);
    if (lcdb_log_allows(&module->log, violation)) {
        return;
    }
    for (const lcdb_observer *each = lcdb_inside(module)->observers; each; each = each->next) {
        if (each->violation) {
            lcdbi_module_refresh(module);
            each->violation(each->user, violation);
        }
    }
}

void lcdbi_module_trace(void *module, const lcdb_hd44780_event *event)
{
    for (const lcdb_observer *each = lcdb_inside(module)->observers; each; each = each->next) {
        if (each->event) {
            lcdbi_module_refresh(module);
            each->event(each->user, event);
        }
    }
}

static void give_curve(const lcdb_module *module, const lcdb_observer *observer, unsigned branch)
{
    const lcdb_signal signal = lcdb_rc_pairs[branch].slow;
    observer->curve(observer->user, (lcdb_terminal)(LCDB_AT_DB4 + (signal - LCDB_SIGNAL_DB4)),
                    &lcdb_inside(module)->panel.rc.branch[branch].rc.curve);
}

void lcdbi_module_announce_curve(void *module, unsigned branch)
{
    for (const lcdb_observer *each = lcdb_inside(module)->observers; each; each = each->next) {
        if (each->curve) {
            lcdbi_module_refresh(module);
            give_curve(module, each, branch);
        }
    }
}

void lcdbi_module_announce_wires(void *user, lcdb_ns time, unsigned ports)
{
    (void)ports;
    lcdb_module *module = user;
    lcdb_module_inside *in = lcdb_inside(module);
    lcdbi_module_refresh(module);
    const lcdb_levels now = module->wires;
    const unsigned changed = (unsigned)(now.high ^ in->announced.high) |
                             (unsigned)(now.undefined ^ in->announced.undefined) |
                             (unsigned)(now.floating ^ in->announced.floating);
    in->announced = now;
    for (const lcdb_observer *each = in->observers; each; each = each->next) {
        if (each->wires && (changed & (each->only ? each->only : UINT16_MAX))) {
            each->wires(each->user, time, now);
        }
    }
}

/* Only the nets that somebody watches are probed. */
static void aim_probe(lcdb_module *module)
{
    lcdb_module_inside *in = lcdb_inside(module);
    unsigned watched = 0;
    for (const lcdb_observer *each = in->observers; each; each = each->next) {
        watched |= !each->wires ? 0 : each->only ? each->only : UINT16_MAX;
    }
    in->probe.only = 0;
    for (unsigned at = 0; at <= LCDB_AT_DATA; at++) {
        in->probe.only |= watched >> at & 1 ? LCDB_NET_BIT(in->wire_net[at]) : 0;
    }
    in->probe.user = module;
    in->probe.changed = in->probe.only ? lcdbi_module_announce_wires : NULL;
    in->announced = module->wires;
    lcdb_circuit_probe(&in->circuit, &in->probe);
}

void lcdb_module_unobserve(lcdb_module *module, lcdb_observer *observer)
{
    for (lcdb_observer **link = &lcdb_inside(module)->observers; *link; link = &(*link)->next) {
        if (*link == observer) {
            *link = observer->next;
            break;
        }
    }
    aim_probe(module);
}

void lcdb_module_observe(lcdb_module *module, lcdb_observer *observer)
{
    lcdb_module_inside *in = lcdb_inside(module);
    lcdb_module_unobserve(module, observer);
    observer->next = in->observers;
    in->observers = observer;
    aim_probe(module);
    if (observer->wires) {
        observer->wires(observer->user, module->now, module->wires);
    }
    const bool has_curves = in->panel.wiring.adapter == LCDB_ADAPTER_RC;
    for (unsigned branch = 0; observer->curve && has_curves && branch < LCDB_RC_PAIRS; branch++) {
        give_curve(module, observer, branch);
    }
}
