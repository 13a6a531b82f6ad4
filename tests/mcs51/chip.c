#include "chip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scratch.h"

test_chip chip;

const lcdb_program *assemble(const char *source)
{
    static lcdb_program program;
    char text[4096];
    snprintf(text, sizeof text,
             "T2MOD=0xC9|AUXR=0x8E|AUXR1=0xA2|WDTRST=0xA6|.area code (ABS,CODE)|.org 0|%s|",
             source);
    for (char *bar = text; (bar = strchr(bar, '|'));) {
        *bar = '\n';
    }
    scratch_write("a.asm", text, strlen(text));
    scratch_run("sdas8051 -o a.asm && sdld -n -i a.rel");
    size_t size;
    const char *hex = scratch_read("a.ihx", &size);
    lcdb_hex_error error;
    if (!lcdb_program_read_hex(hex, size, &program, &error)) {
        fail_msg("%s: %s", source, error.message);
    }
    return &program;
}

static int receive(void *user)
{
    (void)user;
    return chip.input && *chip.input ? (uint8_t)*chip.input++ : -1;
}

static void sent(void *user, uint8_t byte)
{
    (void)user;
    strncat(chip.sent, (char[]){(char)byte, '\0'}, sizeof chip.sent - 1 - strlen(chip.sent));
}

static void report(void *user, const lcdb_violation *violation)
{
    (void)user;
    chip.rule = chip.violations++ ? chip.rule : violation->rule;
}

void chip_start(const char *name, const lcdb_program *program)
{
    const lcdb_processor_options options = {
        .clock_hz = 12000000, .reporter = {report, NULL}, .serial = {receive, sent, NULL}};
    free(chip.cpu);
    chip = (test_chip){.cpu = calloc(1, lcdb_mcs51_family.size), .watched = 1};
    const lcdb_chip *kind = lcdb_mcs51_family.find(name ? name : "8051");
    assert_null(lcdb_mcs51_family.open(chip.cpu, kind, program, &options));
}

void chip_run_to_ns(lcdb_ns time)
{
    while (lcdb_mcs51_family.run(chip.cpu, time) != LCDB_STOP_TIME) {
        const size_t used = strlen(chip.changes);
        if (chip.cpu->out[chip.watched].low != chip.low) {
            chip.low = chip.cpu->out[chip.watched].low;
            const lcdb_ns hundredths = chip.cpu->now / 10;
            snprintf(chip.changes + used, sizeof chip.changes - used, "%s%02x@%.10g",
                     used ? " " : "", (uint8_t)~chip.low, (double)hundredths / 100);
        }
    }
    assert_int_equal(chip.cpu->now, time);
}

void chip_drive(lcdb_pin pin, char level)
{
    lcdb_drive *in = &chip.cpu->in[LCDB_PIN_PORT(pin)];
    const unsigned mask = LCDB_PIN_MASK(pin);
    in->low = (uint16_t)((in->low & ~mask) | (level == '0' ? mask : 0));
    in->high = (uint16_t)((in->high & ~mask) | (level == '1' ? mask : 0));
    lcdb_mcs51_family.sense(chip.cpu, LCDB_PIN_PORT(pin));
}

void chip_play(const char *stimuli, uint64_t end)
{
    for (const char *at = stimuli; at && (at = strchr(at, 'P')); at++) {
        chip_run_to_ns(strtoul(at + strlen("P3.2=0@"), NULL, 10) * LCDB_US);
        chip_drive(LCDB_PIN(at[1] - '0', at[3] - '0'), at[5]);
    }
    chip_run_to_ns(end * LCDB_US);
}

void chip_step(void)
{
    chip.cpu->stepping = true;
    while (lcdb_mcs51_family.run(chip.cpu, chip.cpu->now + LCDB_S) == LCDB_STOP_PINS) {
    }
}

lcdb_cpu_status chip_status(void)
{
    return lcdb_mcs51_family.status(chip.cpu);
}

uint8_t chip_register(const char *name)
{
    lcdb_cell cell;
    for (size_t i = 0; lcdb_mcs51_family.cell_at(chip.cpu, i, &cell) && cell.name; i++) {
        if (strcmp(cell.name, name) == 0) {
            return cell.value;
        }
    }
    fail_msg("there is no register %s", name);
    return 0;
}
