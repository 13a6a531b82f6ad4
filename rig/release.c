#include "release.h"

#include <stdio.h>
#include <string.h>

#define TRIALS_MAX 48
#define WAKE_NS    (5 * LCDB_MS)
#define HANDLER_NS (2 * LCDB_S)
/* Two frames at 1200 baud, and some time to take the byte. */
#define BYTE_NS (20 * LCDB_MS)

/* Neither one that the chip holds firmly, nor one of the display's. */
static bool is_free_input(const rig_session *session, lcdb_pin pin)
{
    const lcdb_processor *cpu = session->cpu;
    const lcdb_drive out = cpu->out[LCDB_PIN_PORT(pin)];
    return (cpu->chip->port[LCDB_PIN_PORT(pin)].pins & ~(out.low | out.high) &
            LCDB_PIN_MASK(pin)) &&
           !(session->plan.has_display && lcdb_wiring_uses(&session->panel.wiring, pin));
}

static bool apply(rig_session *session, lcdb_pin pin, const char *value, rig_release *release)
{
    char text[2 * LCDB_NAME_SIZE];
    char refusal[RIG_MESSAGE_SIZE];
    snprintf(release->value, sizeof release->value, "%s", value);
    snprintf(text, sizeof text, "%s=%s", lcdb_pin_name(session->cpu->chip, pin, release->pin),
             release->value);
    return rig_session_set(session, text, refusal);
}

static void take_back(rig_session *session, lcdb_pin pin)
{
    rig_schedule_add(
        &session->plan.schedule,
        (rig_stimulus){.time = session->circuit.now, .kind = RIG_SET_UNDO, .pin = pin});
    rig_stimuli_refresh(&session->stimuli);
    lcdb_circuit_settle(&session->circuit);
}

/* It lasts until the loop has come round to `release->step` a few times. */
static bool try_on_loop(rig_session *session, rig_loop *loop, lcdb_pin pin, const char *value,
                        rig_release *release)
{
    const lcdb_ns span = lcdb_later(loop->span / release->step->count * 16, loop->span / 64);
    if (!apply(session, pin, value, release)) {
        return false;
    }
    if (rig_loop_is_left(loop, lcdb_earlier(span, loop->span))) {
        return true;
    }
    take_back(session, pin);
    return false;
}

/* For each pin, the busiest instruction that reads it; or NULL. */
static void find_readers(const rig_loop *loop, const rig_loop_step *readers[LCDB_PINS_MAX])
{
    for (const rig_loop_step *step = loop->slots; step < loop->slots + RIG_LOOP_SLOTS; step++) {
        for (unsigned bit = 0; step->count > 1 && step->operand.is_port && bit < 8; bit++) {
            const rig_loop_step **reader = &readers[LCDB_PIN(step->operand.port, bit)];
            if ((step->operand.bits >> bit & 1) && (!*reader || step->count > (*reader)->count)) {
                *reader = step;
            }
        }
    }
}

bool rig_release_by_level(rig_session *session, rig_loop *loop, rig_release *release)
{
    const rig_loop_step *readers[LCDB_PINS_MAX] = {0};
    find_readers(loop, readers);
    for (lcdb_pin pin = 0; pin < LCDB_PINS_MAX; pin++) {
        *release = (rig_release){.step = readers[pin]};
        if (readers[pin] && is_free_input(session, pin) &&
            try_on_loop(session, loop, pin,
                        readers[pin]->operand.value & LCDB_PIN_MASK(pin) ? "0" : "1", release)) {
            return true;
        }
    }
    return false;
}

bool rig_release_by_key(rig_session *session, rig_loop *loop, const uint8_t scanned[],
                        rig_release *release)
{
    const rig_loop_step *readers[LCDB_PINS_MAX] = {0};
    unsigned trials = 0;
    find_readers(loop, readers);
    for (lcdb_pin pin = 0; pin < LCDB_PINS_MAX; pin++) {
        if (!readers[pin] || !is_free_input(session, pin) ||
            (scanned[LCDB_PIN_PORT(pin)] & LCDB_PIN_MASK(pin))) {
            continue;
        }
        for (lcdb_pin row = 0; row < LCDB_PINS_MAX && trials < TRIALS_MAX; row++) {
            if (scanned[LCDB_PIN_PORT(row)] & LCDB_PIN_MASK(row)) {
                char name[LCDB_NAME_SIZE];
                *release = (rig_release){.step = readers[pin], .is_brief = true};
                trials++;
                if (try_on_loop(session, loop, pin, lcdb_pin_name(session->cpu->chip, row, name),
                                release)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool is_outside(void *loop, const lcdb_processor *cpu)
{
    return !loop || !rig_loop_holds(loop, lcdb_processor_status(cpu).pc);
}

bool rig_stirs(lcdb_circuit *circuit, rig_loop *loop, lcdb_ns span)
{
    lcdb_probe probe = {.user = loop, .step = is_outside};
    lcdb_circuit_probe(circuit, &probe);
    const lcdb_stop cause = lcdb_circuit_run(circuit, circuit->now + span);
    lcdb_circuit_unprobe(circuit, &probe);
    return cause == LCDB_STOP_BREAKPOINT;
}

static bool offer_byte(rig_session *session)
{
    rig_request *request = &session->plan.request;
    if (session->cpu->chip->rx == LCDB_NO_PIN || session->input_taken < request->input_length) {
        return false;
    }
    request->input = (const uint8_t *)"1";
    request->input_length = 1;
    session->input_taken = 0;
    return true;
}

/* False if the chip never asked for it. */
static bool withdraw_byte(rig_session *session)
{
    session->plan.request.input_length = session->input_taken;
    return session->input_taken > 0;
}

bool rig_release_by_input(rig_session *session, rig_loop *loop)
{
    if (!offer_byte(session)) {
        return false;
    }
    const bool goes_on = rig_loop_is_left(loop, BYTE_NS);
    return withdraw_byte(session) && goes_on;
}

/* A timer's interrupt may come by chance. But one that the study never saw cannot come again so
 * soon, so a trial on an empty loop is made twice. This goes back to the loop in between. */
static bool returns_to(rig_session *session, rig_loop *loop)
{
    const lcdb_processor *cpu = session->cpu;
    const lcdb_ns limit = session->circuit.now + HANDLER_NS;
    while (!rig_loop_holds(loop, lcdb_processor_status(cpu).pc)) {
        if (session->circuit.now >= limit) {
            return false;
        }
        lcdb_circuit_run(&session->circuit, session->circuit.now + loop->span / 64);
    }
    return true;
}

static bool byte_stirs(rig_session *session, rig_loop *loop)
{
    if (!offer_byte(session)) {
        return false;
    }
    const bool stirs = rig_stirs(&session->circuit, loop, loop ? loop->span / 4 : BYTE_NS);
    return withdraw_byte(session) && stirs;
}

bool rig_rouse_by_input(rig_session *session, rig_loop *loop)
{
    return byte_stirs(session, loop) &&
           (!loop || (returns_to(session, loop) && byte_stirs(session, loop)));
}

static bool pulse_stirs(rig_session *session, rig_loop *loop, lcdb_pin pin, const char *level,
                        rig_release *release)
{
    const lcdb_ns span = loop ? loop->span / 256 : WAKE_NS;
    if (!apply(session, pin, level, release)) {
        return false;
    }
    release->is_brief = !rig_stirs(&session->circuit, loop, span);
    take_back(session, pin);
    return !release->is_brief || rig_stirs(&session->circuit, loop, span);
}

bool rig_rouse_by_pin(rig_session *session, rig_loop *loop, rig_release *release)
{
    const lcdb_processor *cpu = session->cpu;
    *release = (rig_release){0};
    for (lcdb_pin pin = 0; pin < cpu->chip->port_count * 8; pin++) {
        const lcdb_levels levels = lcdb_processor_levels(cpu, LCDB_PIN_PORT(pin));
        const char *level = levels.high & LCDB_PIN_MASK(pin) ? "0" : "1";
        if (!is_free_input(session, pin) || !pulse_stirs(session, loop, pin, level, release)) {
            continue;
        }
        if (!loop) {
            return true;
        }
        if (!returns_to(session, loop)) {
            return false;
        }
        if (pulse_stirs(session, loop, pin, level, release)) {
            return true;
        }
    }
    return false;
}
