#include "module_watch.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "links.h"
#include "module/inside.h"

/* Longer than a byte at 2400 baud. */
#define BYTE_TIME_MAX (5 * LCDB_MS)

static void pass_violation(void *user, const lcdb_violation *violation)
{
    rig_watch *watch = ((rig_module_watch *)user)->watch;
    rig_watch_reporter(watch).report(watch, violation);
}

static void pass_event(void *user, const lcdb_hd44780_event *event)
{
    rig_watch *watch = ((rig_module_watch *)user)->watch;
    rig_watch_tracer(watch).trace(watch, event);
}

static void record_wires(void *user, lcdb_ns time, lcdb_levels levels)
{
    rig_module_watch *link = user;
    lcdb_vcd_change_bank(&link->vcd, time, 1, (lcdb_levels){.high = link->module->powered});
    lcdb_vcd_change(&link->vcd, time, levels);
}

void rig_watch_module(rig_module_watch *link, rig_watch *watch, lcd_rig *rig, lcdb_writer vcd)
{
    lcdb_module_inside *in = lcdb_inside(&rig->module);
    *link = (rig_module_watch){.module = &rig->module,
                               .watch = watch,
                               .observer = {.user = link,
                                            .wires = vcd.write ? record_wires : NULL,
                                            .event = pass_event,
                                            .violation = pass_violation}};
    watch->trusts_program = rig->built_in;
    rig_watch_attach(watch, &in->circuit, &in->panel);
    watch->verdict.setup.board = lcdb_board_describe(rig->module.options.board)->name;
    if (vcd.write) {
        lcdb_vcd_begin_module(&link->vcd, vcd, rig->module.options.board, rig->link);
    }
    lcdb_module_observe(&rig->module, &link->observer);
}

void rig_module_watch_end(rig_module_watch *link)
{
    lcdb_module_unobserve(link->module, &link->observer);
    link->watch->stopped = true;
    if (link->observer.wires) {
        lcdb_vcd_end(&link->vcd, link->module->now);
    }
}

/* Half a byte would pass for an inverted line or a missing stop bit. */
static bool is_in_a_byte(const lcd_rig *rig)
{
    return (rig->feed != RIG_FED_BY_LINK || rig_sending(rig)) && rig->line.changes[1] > 0 &&
           rig->line.changes[0] + rig->line.changes[1] < LCDB_LINE_KEPT &&
           rig->module.now - rig->line.last_change < BYTE_TIME_MAX;
}

#define INTERNAL_HZ 4e6

/* Whether a UART would understand the sender if it shared the error of the sender's clock. */
static bool is_only_the_clock(const lcd_rig *rig, const lcdb_processor *cpu)
{
    char message[LCDB_MESSAGE_SIZE];
    lcdb_line_expectation expected = rig->expected;
    expected.rate = (uint32_t)(expected.rate * (lcdb_processor_status(cpu).clock_hz / INTERNAL_HZ));
    return rig->link == LCDB_LINK_UART &&
           lcdb_line_explain(&rig->line, &expected, message) == LCDB_LINE_GOOD;
}

/* Adds the chip's hints on its calibration, or else the others. Returns whether there were any. */
static bool add_sender_hints(const lcdb_processor *cpu, bool of_calibration, rig_verdict *verdict)
{
    lcdb_hint hints[LCDB_HINTS_MAX];
    const size_t count = cpu->chip->family->hints(cpu, hints);
    const size_t before = verdict->note_count;
    for (const lcdb_hint *hint = hints; hint < hints + count; hint++) {
        if (of_calibration != rig_is_of_calibration(hint) ||
            strcmp(hint->name, "unset-latch") == 0) {
            continue;
        }
        char text[RIG_TEXT_SIZE];
        snprintf(text, sizeof text, hint->format, hint->subject[0], hint->subject[1]);
        rig_note *note =
            rig_add_note(verdict, of_calibration ? "bit-time" : "sender",
                         of_calibration ? "the bits have the wrong length: in the sender, %s"
                                        : "in the sender, %s",
                         text);
        if (note) {
            note->kind = hint->name;
        }
    }
    return verdict->note_count > before;
}

void rig_explain_sender(const lcd_rig *rig, bool has_ended, rig_verdict *verdict)
{
    if (!rig->built_in || rig_link_is_meter(rig->link)) {
        return;
    }
    const lcdb_processor *cpu = rig->feed == RIG_FED_BY_PROGRAM ? rig->program_sender->cpu : NULL;
    const uint64_t resets = cpu ? lcdb_processor_status(cpu).watchdog_resets : 0;
    if (resets > 0) {
        rig_add_note(verdict, "sender-watchdog",
                     "the sender's watchdog has reset it (resets: %" PRIu64
                     "); clear the watchdog more often, or switch it off",
                     resets);
    }
    char message[LCDB_MESSAGE_SIZE];
    const lcdb_line_finding finding = rig_explain(rig, message);
    if (is_in_a_byte(rig) || (finding == LCDB_LINE_SILENT && rig_sending(rig))) {
        if (has_ended) {
            rig_add_note(verdict, "cut-short", "--for ran out before the sender had finished");
        }
        return;
    }
    if (finding == LCDB_LINE_GOOD ||
        (cpu && is_only_the_clock(rig, cpu) && add_sender_hints(cpu, true, verdict))) {
        return;
    }
    rig_add_note(verdict, lcdb_line_finding_name(finding), "%s", message);
    if (cpu && finding == LCDB_LINE_SILENT) {
        add_sender_hints(cpu, false, verdict);
    }
}
