#include "guess/surroundings.h"

#include <string.h>

#define SLICE_NS      (2 * LCDB_MS)
#define FIRST_LOOK_NS (4 * LCDB_MS) /* after the pins last did something new */
#define LET_GO_NS     (100 * LCDB_MS)
#define GIVEN_UP_NS   (200 * LCDB_MS)
#define POLL_NS       (2 * LCDB_MS) /* at most, between two edges of E */
#define POLL_EDGES    16

/* Stepping is slow, so a look lasts only this share of the wait before it. */
#define LOOK_SHARE  64
#define LOOK_MAX_NS (6 * LCDB_MS)

/* A pin has a net only if a stimulus is on it, so the circuit leaves the others' inputs alone. It
 * rewrites a whole port, though, which is why this is done again at every change. */
static void drive_port(guess_surroundings *around, unsigned port)
{
    lcdb_processor *cpu = around->circuit->cpu;
    const unsigned taken = around->taken[port];
    unsigned low = around->held_low[port] | (around->pulls_down ? around->pulled_up[port] : 0U);
    for (uint64_t rest = around->acknowledging; rest; rest &= rest - 1) {
        const lcdb_pin pin = around->guess->activity.pin[guess_first(rest)];
        low |= LCDB_PIN_PORT(pin) == port ? LCDB_PIN_MASK(pin) : 0U;
    }
    lcdb_drive in = cpu->in[port];
    in.low = (uint16_t)((in.low & taken) | (low & ~taken & ~(unsigned)cpu->out[port].high));
    in.pull_up = (uint16_t)((in.pull_up & taken) | (around->pulled_up[port] & ~taken));
    if (!lcdb_drive_equal(in, cpu->in[port])) {
        cpu->in[port] = in;
        cpu->chip->family->sense(cpu, port);
    }
}

static void drive_ports(guess_surroundings *around, unsigned ports)
{
    for (unsigned port = 0; port < around->circuit->cpu->chip->port_count; port++) {
        if (ports >> port & 1) {
            drive_port(around, port);
        }
    }
}

static void read_port(guess_surroundings *around, unsigned port)
{
    const lcdb_processor *cpu = around->circuit->cpu;
    const lcdb_drive out = cpu->out[port];
    const unsigned fresh = (out.low | out.high | out.pull_up | around->pulled_up[port]) &
                           ~(unsigned)around->known[port] & cpu->chip->port[port].pins;
    around->pulled_up[port] |= (uint8_t)out.low;
    const unsigned levels = (out.high | out.pull_up | around->pulled_up[port]) & ~(unsigned)out.low;
    const unsigned changed = (levels ^ around->levels[port]) | fresh;
    for (unsigned rest = changed & 0xFF; rest; rest &= rest - 1) {
        const unsigned bit = guess_first(rest);
        const lcdb_pin pin = LCDB_PIN(port, bit);
        if (fresh >> bit & 1) {
            around->column[pin] = guess_activity_column(&around->guess->activity, pin);
        }
        const uint64_t column = guess_bit(around->column[pin]);
        around->high = levels >> bit & 1 ? around->high | column : around->high & ~column;
    }
    around->known[port] |= (uint8_t)fresh;
    around->restless[port] |= (uint8_t)changed;
    around->levels[port] = (uint8_t)levels;
}

static void spot_polling(guess_surroundings *around, lcdb_ns time, uint64_t changed)
{
    const bool goes_on = changed == around->last_changed && time - around->last_change < POLL_NS;
    around->lone_edges = goes_on ? around->lone_edges + 1 : 0;
    around->last_changed = changed;
    around->last_change = time;
    if (around->lone_edges == POLL_EDGES && around->polled_at == 0) {
        around->polled_at = time;
    }
}

static void watch(void *user, lcdb_ns time, unsigned ports)
{
    guess_surroundings *around = user;
    const guess_activity *activity = &around->guess->activity;
    const uint64_t before = around->high;
    for (unsigned rest = ports; rest; rest &= rest - 1) {
        read_port(around, guess_first(rest));
    }
    if (before != around->high) {
        spot_polling(around, time, before ^ around->high);
    }
    guess_wiring_add(around->guess, time, around->high);
    if (activity->acknowledging != around->acknowledging) {
        around->acknowledging = activity->acknowledging;
        ports = UINT16_MAX;
    }
    drive_ports(around, ports);
    if (activity->news != around->news) {
        around->news = activity->news;
        around->last_news = time;
        around->next_look = time + FIRST_LOOK_NS;
    }
}

static bool note_read(void *user, const lcdb_processor *cpu)
{
    guess_surroundings *around = user;
    lcdb_operand operand;
    if (cpu->chip->family->reads(cpu, &operand) && operand.is_port) {
        const lcdb_drive out = cpu->out[operand.port];
        const uint8_t inputs = operand.bits & (uint8_t) ~(out.low | out.high);
        around->read_twice[operand.port] |= around->read_once[operand.port] & inputs;
        around->read_once[operand.port] |= inputs;
    }
    return false;
}

/* Pins that read high are held low. Others are let go and pulled up, but only after a long wait,
 * since a busy flag that is answered lets a program repeat itself too. */
static void answer(guess_surroundings *around, lcdb_ns waited)
{
    const lcdb_processor *cpu = around->circuit->cpu;
    for (unsigned port = 0; port < cpu->chip->port_count; port++) {
        const bool is_one_pin = (around->read_twice[port] & (around->read_twice[port] - 1)) == 0;
        const uint8_t pins = around->read_twice[port] & (uint8_t)~around->taken[port] &
                             (uint8_t)(is_one_pin ? UINT8_MAX : ~around->restless[port]);
        const uint8_t high = pins & (uint8_t)~around->held_low[port];
        if (high) {
            around->held_low[port] |= high;
        } else if (pins && waited >= LET_GO_NS) {
            around->held_low[port] &= (uint8_t)~pins;
            around->pulled_up[port] |= pins;
        }
        if (pins) { /* E has kept a beat, but what it does next matters */
            around->has_answered = true;
            guess_activity_unmute(&around->guess->activity);
        }
    }
    drive_ports(around, UINT16_MAX);
}

static void look(guess_surroundings *around, lcdb_ns limit)
{
    lcdb_circuit *circuit = around->circuit;
    const lcdb_ns since = around->last_news;
    const lcdb_ns waited = circuit->now - since;
    if (waited < 2 * FIRST_LOOK_NS) {
        memset(around->read_once, 0, sizeof around->read_once);
    }
    memset(around->read_twice, 0, sizeof around->read_twice);
    memset(around->restless, 0, sizeof around->restless);
    around->next_look = since + 2 * waited;
    lcdb_circuit_probe(circuit, &around->stepper);
    lcdb_circuit_run(circuit, lcdb_earlier(limit, circuit->now + lcdb_earlier(waited / LOOK_SHARE,
                                                                              LOOK_MAX_NS)));
    lcdb_circuit_unprobe(circuit, &around->stepper);
    if (around->last_news == since) {
        answer(around, waited);
    }
}

void guess_surroundings_init(guess_surroundings *around, lcdb_circuit *circuit, guess_wiring *guess)
{
    const lcdb_chip *chip = circuit->cpu->chip;
    *around = (guess_surroundings){.circuit = circuit,
                                   .guess = guess,
                                   .next_look = FIRST_LOOK_NS,
                                   .watcher = {.user = around, .changed = watch},
                                   .stepper = {.user = around, .step = note_read}};
    memset(around->column, GUESS_NO_COLUMN, sizeof around->column);
    for (lcdb_pin pin = 0; pin < LCDB_PINS_MAX; pin++) {
        if (circuit->net_of_pin[pin] != LCDB_NO_NET) {
            around->taken[LCDB_PIN_PORT(pin)] |= LCDB_PIN_MASK(pin);
        }
    }
    for (unsigned port = 0; port < chip->port_count; port++) {
        around->pulled_up[port] = chip->port[port].open_drain;
    }
    lcdb_circuit_probe(circuit, &around->watcher);
    watch(around, 0, (1U << chip->port_count) - 1);
}

static bool has_given_up(const guess_surroundings *around)
{
    return around->polled_at != 0 &&
           around->circuit->now >= lcdb_later(around->polled_at, around->last_news) + GIVEN_UP_NS;
}

void guess_surroundings_run(guess_surroundings *around, bool impatient, lcdb_ns limit)
{
    lcdb_circuit *circuit = around->circuit;
    guess_wiring *guess = around->guess;
    while (circuit->now < limit && !guess->is_sure && !(impatient && has_given_up(around))) {
        /* If a second run will be needed for the size, this one should end early. */
        if ((around->has_answered || !guess->activity.is_whole) &&
            circuit->now >= around->next_weighing) {
            around->next_weighing = circuit->now + circuit->now / 2;
            guess_wiring_weigh(guess);
        }
        if (circuit->now >= around->next_look) {
            look(around, limit);
        } else {
            const lcdb_ns slice = lcdb_later(SLICE_NS, (circuit->now - around->last_news) / 4);
            lcdb_circuit_run(circuit, lcdb_earlier(limit, circuit->now + slice));
        }
    }
}
