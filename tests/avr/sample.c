#include "sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "avr/avr.h"
#include "scratch.h"
#include "unit.h"

static sample current;

const lcdb_chip *sample_chip(const char *name)
{
    const lcdb_chip *chip = avr_family.find(name);
    assert_non_null(chip);
    return chip;
}

const lcdb_program *sample_build(const char *chip, const char *source)
{
    static lcdb_program program;
    scratch_write("p.c", source, strlen(source));
    scratch_run("avr-gcc p.c -std=gnu11 -Os -w -mmcu=%s -o p.elf -include avr/io.h "
                "-include avr/interrupt.h -include avr/sleep.h -include avr/wdt.h "
                "-include avr/eeprom.h -Dwait=__builtin_avr_delay_cycles",
                chip);
    size_t size = 0;
    const char *bytes = scratch_read("p.elf", &size);
    lcdb_hex_error error;
    if (!lcdb_program_read_elf(bytes, size, &program, &error)) {
        fail_msg("%s", error.message);
    }
    return &program;
}

static int receive(void *user)
{
    sample *t = user;
    return t->input && *t->input ? *t->input++ : -1;
}

static void sent(void *user, uint8_t byte)
{
    sample *t = user;
    const size_t length = strlen(t->sent);
    if (length + 1 < sizeof t->sent) {
        t->sent[length] = (char)byte;
    }
}

static char level_of(const sample *t, lcdb_pin pin)
{
    const lcdb_levels levels = lcdb_processor_levels(t->cpu, LCDB_PIN_PORT(pin));
    const unsigned mask = LCDB_PIN_MASK(pin);
    return "01xz"[levels.high & mask        ? 1
                  : levels.undefined & mask ? 2
                  : levels.floating & mask  ? 3
                                            : 0];
}

static void changed(void *user, lcdb_ns time, unsigned ports)
{
    sample *t = user;
    for (unsigned port = 0; port < LCDB_PORTS_MAX; port++) {
        if (ports >> port & 1) {
            t->history = (t->history * 1000003 + time) * 257 + t->cpu->out[port].high + port;
        }
    }
    if (t->watched != LCDB_NO_PIN && (level_of(t, t->watched) == '1') != t->level) {
        t->level = !t->level;
        if (t->edge_count < SAMPLE_EDGES) {
            t->edges[t->edge_count] = time;
        }
        t->edge_count++;
    }
}

static void end_sample(void)
{
    if (current.cpu) {
        avr_family.close(current.cpu);
    }
    free(current.cpu);
    current = (sample){.watched = LCDB_NO_PIN};
}

sample *sample_open(const char *chip, uint32_t clock_hz, const lcdb_program *program, uint64_t seed)
{
    sample *t = &current;
    end_sample();

    t->cpu = calloc(1, avr_family.size);
    const lcdb_processor_options options = {.clock_hz = clock_hz,
                                            .seed = seed,
                                            .reporter = lcdb_log_reporter(&t->log),
                                            .serial = {receive, sent, t}};
    assert_null(avr_family.open(t->cpu, sample_chip(chip), program, &options));
    lcdb_circuit_init(&t->circuit, t->cpu);
    t->probe = (lcdb_probe){.user = t, .changed = changed};
    lcdb_circuit_probe(&t->circuit, &t->probe);
    return t;
}

sample *sample_start(const char *chip, uint32_t clock_hz, const char *source)
{
    return sample_open(chip, clock_hz, sample_build(chip, source), 0);
}

void sample_run(sample *t, lcdb_ns span)
{
    lcdb_circuit_run(&t->circuit, t->circuit.now + span);
}

lcdb_pin sample_pin(const sample *t, const char *name)
{
    const lcdb_pin pin = lcdb_pin_from_name(t->cpu->chip, name);
    assert_int_not_equal(pin, LCDB_NO_PIN);
    return pin;
}

void sample_set(sample *t, const char *pin, char level)
{
    lcdb_part *driver = &t->drivers[sample_pin(t, pin)];
    if (!driver->drives) {
        *driver = (lcdb_part){.drives = 1, .due = LCDB_NEVER};
        lcdb_circuit_add(&t->circuit, driver);
        lcdb_circuit_attach(&t->circuit, driver, 0,
                            lcdb_circuit_net_at(&t->circuit, sample_pin(t, pin)));
    }
    driver->out =
        (lcdb_drive){.low = level == '0' || level == 'x', .high = level == '1' || level == 'x'};
    lcdb_circuit_settle(&t->circuit);
}

char sample_level(const sample *t, const char *pin)
{
    return level_of(t, sample_pin(t, pin));
}

void sample_watch(sample *t, const char *pin)
{
    t->watched = sample_pin(t, pin);
    t->level = level_of(t, t->watched) == '1';
    t->edge_count = 0;
}

uint8_t sample_cell(const sample *t, const char *name)
{
    lcdb_cell cell = {0};
    for (size_t i = 0; !cell.name || strcmp(cell.name, name) != 0; i++) {
        assert_true(avr_family.cell_at(t->cpu, i, &cell));
    }
    return cell.value;
}

const char *sample_hint(const sample *t, const char *name)
{
    static char sentence[512];
    lcdb_hint hints[LCDB_HINTS_MAX];
    sentence[0] = '\0';
    for (size_t i = avr_family.hints(t->cpu, hints); i-- > 0;) {
        if (strcmp(hints[i].name, name) == 0) {
            snprintf(sentence, sizeof sentence, hints[i].format, hints[i].subject[0],
                     hints[i].subject[1]);
        }
    }
    return sentence;
}
