#include "end.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "place.h"
#include "release.h"

/* A loop must outlast the usual delay of a second, and a sleep an AVR's longest watchdog. */
#define STAY_NS   (1200 * LCDB_MS)
#define SLEEP_NS  (10 * LCDB_S)
#define LOOKS     200
#define ASTRAY    3  /* fewer looks outside the loop may all have met a rare interrupt */
#define TIGHT     32 /* the most instructions in a loop that does nothing but wait */
#define NO_TARGET 0xFF

typedef struct {
    lcdb_circuit *circuit;
    lcdb_panel *panel;    /* or NULL */
    rig_session *session; /* or NULL */
    rig_end *end;
    lcdb_ns time; /* of the run's end */

    /* What has happened since. */
    lcdb_drive out[LCDB_PORTS_MAX];
    uint8_t moved[LCDB_PORTS_MAX];
    bool has_written;
    lcdb_pin scl;
    lcdb_pin sda;
    lcdb_pcf8574 bus; /* it has no address, so it counts each call that nothing answers */
    rig_loop loop;
} inquiry;

/* The values may include the message so far. */
__attribute__((format(printf, 3, 4))) static void say(rig_end *end, rig_doing doing,
                                                      const char *format, ...)
{
    char text[sizeof end->message];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    memcpy(end->message, text, sizeof text);
    end->doing = doing;
}

static bool is_low(const lcdb_processor *cpu, lcdb_pin pin)
{
    const unsigned port = LCDB_PIN_PORT(pin);
    return (cpu->out[port].low | cpu->in[port].low) & LCDB_PIN_MASK(pin);
}

static void note_pins(void *user, lcdb_ns time, unsigned ports)
{
    inquiry *q = user;
    const lcdb_processor *cpu = q->circuit->cpu;
    for (unsigned port = 0; ports >> port; port++) {
        const lcdb_drive out = cpu->out[port];
        q->moved[port] |= (uint8_t)((out.low ^ q->out[port].low) | (out.high ^ q->out[port].high));
    }
    if (q->scl != LCDB_NO_PIN) {
        q->bus.part.in.low = (uint16_t)(is_low(cpu, q->scl) << LCDB_PCF8574_SCL |
                                        is_low(cpu, q->sda) << LCDB_PCF8574_SDA);
        q->bus.part.step(&q->bus.part, time);
    }
}

static void note_write(void *user, const lcdb_hd44780_event *event, unsigned controller)
{
    (void)event;
    (void)controller;
    ((inquiry *)user)->has_written = true;
}

static bool pins_move(const inquiry *q)
{
    return memcmp(q->moved, (uint8_t[LCDB_PORTS_MAX]){0}, sizeof q->moved) != 0;
}

/* The looks are unevenly spaced, so that they do not keep step with the program. */
static bool stays_in_loop(inquiry *q)
{
    uint8_t moved[LCDB_PORTS_MAX];
    unsigned astray = 0;
    memcpy(moved, q->moved, sizeof moved);
    for (unsigned look = 0; look < LOOKS; look++) {
        if (q->loop.is_too_long || q->has_written || astray == ASTRAY ||
            memcmp(moved, q->moved, sizeof moved) != 0) {
            return false;
        }
        if (!q->loop.branches) {
            break;
        }
        lcdb_circuit_run(q->circuit, q->circuit->now + STAY_NS / LOOKS + (lcdb_ns)look * 1237);
        astray += !rig_loop_holds(&q->loop, lcdb_processor_status(q->circuit->cpu).pc);
    }
    return true;
}

static void wait_at(rig_end *end, const rig_loop_step *step, const char *subject)
{
    end->place = step ? step->place : end->place;
    snprintf(end->subject, sizeof end->subject, "%s", subject);
}

/* At the first tenth of a second after the run's end. */
static void say_release(inquiry *q, rig_doing doing, const rig_release *release)
{
    const unsigned long tenths = (unsigned long)(q->time / (LCDB_S / 10) + 1);
    char text[4 * LCDB_NAME_SIZE];
    snprintf(text, sizeof text, "%s=%s@%lu.%lu%s", release->pin, release->value, tenths / 10,
             tenths % 10, release->is_brief ? "+0.3" : "");
    wait_at(q->end, release->step, release->pin);
    say(q->end, doing, "%s; with --set %s it would go on", q->end->message, text);
}

/* `loop` is an empty one, or NULL for sleep. */
static void explain_interrupts(inquiry *q, rig_loop *loop)
{
    rig_end *end = q->end;
    rig_release release;
    if (q->session && rig_rouse_by_input(q->session, loop)) {
        say(end, end->doing, "%s; with --input it would go on", end->message);
    } else if (q->session && rig_rouse_by_pin(q->session, loop, &release)) {
        say_release(q, end->doing, &release);
    }
}

static void explain_sleep(inquiry *q)
{
    if (rig_stirs(q->circuit, NULL, SLEEP_NS)) {
        say(q->end, RIG_END_ASLEEP, "the program is asleep, and will wake by itself");
    } else {
        say(q->end, RIG_END_ASLEEP, "the program is asleep");
        explain_interrupts(q, NULL);
    }
}

static bool explain_release(inquiry *q)
{
    rig_release release;
    const bool scans = pins_move(q);
    if (scans && rig_release_by_key(q->session, &q->loop, q->moved, &release)) {
        say(q->end, RIG_END_WAITING, "the program scans a keypad, and waits for a key");
    } else if (!scans && rig_release_by_level(q->session, &q->loop, &release)) {
        say(q->end, RIG_END_WAITING, "the program waits for the pin %s", release.pin);
    } else {
        return false;
    }
    say_release(q, RIG_END_WAITING, &release);
    return true;
}

/* The instruction that most often reads the same value from a port or a peripheral; or NULL. */
static const rig_loop_step *busiest_reader(const rig_loop *loop)
{
    const rig_loop_step *best = NULL;
    for (const rig_loop_step *step = loop->slots; step < loop->slots + RIG_LOOP_SLOTS; step++) {
        if (step->reads && !step->varies && step->count > 1 &&
            (!best || step->count > best->count)) {
            best = step;
        }
    }
    return best;
}

static bool strobes(const inquiry *q)
{
    const lcdb_pin e = q->panel ? q->panel->wiring.at[LCDB_SIGNAL_E] : LCDB_NO_PIN;
    return e < LCDB_PINS_MAX && (q->moved[LCDB_PIN_PORT(e)] & LCDB_PIN_MASK(e));
}

static bool reads_busy_flag(const inquiry *q, const rig_loop_step *reader)
{
    const lcdb_pin db7 = strobes(q) ? q->panel->wiring.at[LCDB_SIGNAL_DB7] : LCDB_NO_PIN;
    return reader && reader->operand.is_port && reader->operand.port == LCDB_PIN_PORT(db7) &&
           (reader->operand.bits & reader->operand.value & LCDB_PIN_MASK(db7));
}

static void explain_loop(inquiry *q)
{
    rig_end *end = q->end;
    const rig_loop_step *head = rig_loop_head(&q->loop);
    const rig_loop_step *reader = q->loop.branches ? busiest_reader(&q->loop) : NULL;
    const bool is_tight = reader && reader->count >= q->loop.steps / TIGHT;
    const bool may_try = q->session && q->loop.branches && !strobes(q);
    char name[LCDB_NAME_SIZE];
    if (may_try && explain_release(q)) {
        return;
    }
    if (reads_busy_flag(q, reader)) {
        const lcdb_pin db7 = q->panel->wiring.at[LCDB_SIGNAL_DB7];
        wait_at(end, reader, lcdb_pin_name(q->circuit->cpu->chip, db7, name));
        say(end, RIG_END_WAITING,
            "the program waits for the display's busy flag, but %s stays high", name);
    } else if (may_try && rig_release_by_input(q->session, &q->loop)) {
        wait_at(end, is_tight ? reader : head, is_tight ? reader->operand.name : "");
        say(end, RIG_END_WAITING,
            "the program waits for a byte on its serial port; with --input it would go on");
    } else if (is_tight && !reader->operand.is_port && reader->operand.bits != UINT8_MAX) {
        wait_at(end, reader, reader->operand.name);
        say(end, RIG_END_WAITING, "the program waits for %s", reader->operand.name);
    } else if (!head || pins_move(q)) {
        say(end, RIG_END_RUNNING, "the program is running");
    } else if (is_tight) {
        wait_at(end, reader, reader->operand.name);
        say(end, RIG_END_WAITING, "the program stays in a loop that reads %s",
            reader->operand.name);
    } else if (head->instruction.flow == LCDB_FLOW_JUMP &&
               head->instruction.target == head->address) {
        end->place = head->place;
        say(end, RIG_END_LOOPING, "the program stays in an empty loop");
        explain_interrupts(q, &q->loop);
    } else {
        end->place = head->place;
        say(end, RIG_END_LOOPING, "the program stays in a loop, and changes no pin");
    }
}

/* `backpack` is as it was at the run's end, or NULL. */
static void explain_bus(inquiry *q, const lcdb_pcf8574 *backpack)
{
    rig_end *end = q->end;
    const bool calls_still = q->bus.strangers > 0;
    if (!calls_still && !(backpack && backpack->strangers > 0 && end->doing != RIG_END_RUNNING)) {
        return;
    }
    const unsigned address = calls_still ? q->bus.stranger : backpack->stranger;
    if (q->bus.strangers > 1 && !q->has_written) {
        snprintf(end->subject, sizeof end->subject, "0x%02X", address);
        say(end, RIG_END_WAITING,
            "the program keeps calling the I2C address 0x%02X, and nothing answers", address);
    } else {
        say(end, end->doing, "%s; it called the I2C address 0x%02X, and nothing answered",
            end->message, address);
    }
    if (backpack && backpack->calls == 0 && backpack->address != 0) {
        say(end, end->doing, "%s; the backpack's address is 0x%02X", end->message,
            backpack->address);
    }
}

static void follow(inquiry *q)
{
    const lcdb_processor *cpu = q->circuit->cpu;
    const bool has_backpack = q->panel && q->panel->wiring.adapter == LCDB_ADAPTER_PCF8574;
    const lcdb_pcf8574 backpack = has_backpack ? q->panel->pcf8574 : (lcdb_pcf8574){0};
    lcdb_probe probe = {.user = q, .changed = note_pins};
    memcpy(q->out, cpu->out, sizeof q->out);
    q->scl = has_backpack ? q->panel->wiring.at[LCDB_SIGNAL_SCL] : cpu->chip->scl;
    q->sda = has_backpack ? q->panel->wiring.at[LCDB_SIGNAL_SDA] : cpu->chip->sda;
    if (q->panel && !has_backpack && lcdb_wiring_uses(&q->panel->wiring, q->scl)) {
        q->scl = LCDB_NO_PIN;
    }
    lcdb_pcf8574_init(&q->bus, NO_TARGET, true);
    lcdb_circuit_probe(q->circuit, &probe);

    const uint64_t resets = lcdb_processor_status(q->circuit->cpu).watchdog_resets;
    rig_loop_study(&q->loop, q->circuit);
    const bool stays = stays_in_loop(q);
    lcdb_circuit_unprobe(q->circuit, &probe);
    if (lcdb_processor_status(q->circuit->cpu).watchdog_resets > resets && resets > 0) {
        const rig_loop_step *head = stays ? rig_loop_head(&q->loop) : NULL;
        wait_at(q->end, head, "");
        say(q->end, RIG_END_IN_RESET, "the program keeps starting again");
    } else if (stays) {
        explain_loop(q);
    } else {
        say(q->end, RIG_END_RUNNING, "the program is running");
    }
    explain_bus(q, has_backpack ? &backpack : NULL);
}

static void find_end(lcdb_circuit *circuit, lcdb_panel *panel, rig_session *session, rig_end *end)
{
    const lcdb_cpu_status status = lcdb_processor_status(circuit->cpu);
    inquiry *q = calloc(1, sizeof *q);
    *end = (rig_end){0};
    if (!q) {
        return;
    }
    q->circuit = circuit;
    q->panel = panel;
    q->session = session;
    q->end = end;
    q->time = circuit->now;
    if (panel) {
        panel->display.watcher = (lcdb_display_watcher){.writing = note_write, .user = q};
    }
    if (status.state == LCDB_CPU_IN_RESET) {
        say(end, RIG_END_IN_RESET, "the chip is in reset");
    } else {
        rig_place_now(circuit->cpu, &end->place);
        if (status.state == LCDB_CPU_CRASHED) {
            say(end, RIG_END_CRASHED, "the program has crashed");
        } else {
            (status.state == LCDB_CPU_ASLEEP ? explain_sleep : follow)(q);
        }
    }
    if (status.watchdog_resets == 1) {
        say(end, end->doing, "%s; the watchdog has reset the chip once", end->message);
    } else if (status.watchdog_resets > 1) {
        say(end, end->doing, "%s; the watchdog has reset the chip %lu times", end->message,
            (unsigned long)status.watchdog_resets);
    }
    if (panel) {
        panel->display.watcher = (lcdb_display_watcher){0};
    }
    free(q);
}

void rig_find_end(rig_session *session, rig_end *end)
{
    session->watch->stopped = true;
    find_end(&session->circuit, session->plan.has_display ? &session->panel : NULL, session, end);
}

void rig_find_circuit_end(lcdb_circuit *circuit, lcdb_panel *panel, rig_end *end)
{
    find_end(circuit, panel, NULL, end);
}
