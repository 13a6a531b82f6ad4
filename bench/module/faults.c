/* Faults, kept in order of time until they are due. */
#include "module/inside.h"

#include <string.h>

static const char *const names[LCDB_FAULT_COUNT] = {
    "stray-strobe", "lost-strobe", "display-brown-out", "pic-reset", "power-cut",
};

const char *lcdb_fault_name(lcdb_fault_kind kind)
{
    return (unsigned)kind < LCDB_FAULT_COUNT ? names[kind] : "?";
}

bool lcdb_fault_from_name(const char *name, lcdb_fault_kind *kind)
{
    for (unsigned i = 0; i < LCDB_FAULT_COUNT; i++) {
        if (strcmp(name, names[i]) == 0) {
            *kind = (lcdb_fault_kind)i;
            return true;
        }
    }
    return false;
}

lcdb_ns lcdbi_faults_due(const lcdb_module *module)
{
    const lcdb_module_inside *in = lcdb_inside(module);
    return lcdb_earlier(module->power_due, in->fault_count ? in->faults[0].time : LCDB_NEVER);
}

bool lcdb_module_inject(lcdb_module *module, lcdb_fault fault)
{
    lcdb_module_inside *in = lcdb_inside(module);
    if (in->fault_count == LCDB_FAULTS_PENDING || (unsigned)fault.kind >= LCDB_FAULT_COUNT) {
        return false;
    }
    fault.time = lcdb_later(fault.time, module->now);
    size_t place = in->fault_count++;
    for (; place > 0 && in->faults[place - 1].time > fault.time; place--) {
        in->faults[place] = in->faults[place - 1];
    }
    in->faults[place] = fault;
    return true;
}

static void set_power(lcdb_module *module, bool on)
{
    lcdb_module_inside *in = lcdb_inside(module);
    module->powered = on;
    lcdb_pic_set_supply(&module->pic, on ? 5.0 : 0.0);
    lcdb_panel_set_power(&in->panel, on);
    in->pull_ups.out.pull_up = on ? LCDB_GP_ALL : 0;
}

static void cut_power(lcdb_module *module, lcdb_ns duration)
{
    const lcdb_ns end = module->now + lcdb_earlier(duration, LCDB_NEVER - module->now);
    if (module->powered || end > module->power_due) {
        module->power_due = end;
    }
    set_power(module, false);
}

static void apply(lcdb_module *module, const lcdb_fault *fault)
{
    const lcdb_ns display_time = module->now - module->powered_at;
    if (!module->powered && fault->kind != LCDB_FAULT_POWER_CUT) {
        return;
    }
    switch (fault->kind) {
    case LCDB_FAULT_STRAY_STROBE:
        lcdb_hd44780_stray_strobe(&module->display, display_time);
        break;
    case LCDB_FAULT_LOST_STROBE:
        lcdb_hd44780_lose_strobe(&module->display);
        break;
    case LCDB_FAULT_DISPLAY_BROWN_OUT:
        lcdb_hd44780_brown_out(&module->display, display_time, fault->seed);
        break;
    case LCDB_FAULT_PIC_RESET:
        lcdb_pic_reset(&module->pic);
        break;
    default:
        cut_power(module, fault->duration);
        break;
    }
}

void lcdbi_faults_apply(lcdb_module *module)
{
    lcdb_module_inside *in = lcdb_inside(module);
    if (module->power_due <= module->now) {
        module->power_due = LCDB_NEVER;
        set_power(module, true);
    } else {
        const lcdb_fault fault = in->faults[0];
        in->fault_count--;
        memmove(in->faults, in->faults + 1, in->fault_count * sizeof fault);
        apply(module, &fault);
    }
    module->last_activity = module->now;
    lcdbi_module_settle(module);
}
