/* The chips and their names, and files that are not what they should be. */
#include <sim_avr.h>
#include <stdlib.h>
#include <string.h>

#include "avr/avr.h"
#include "guess/chip.h"
#include "random.h"
#include "sample.h"
#include "scratch.h"
#include "unit.h"

extern avr_kind_t *avr_kind[];

static const lcdb_family *const families[] = {&avr_family, NULL};
static lcdb_program program;

TEST(every_chip_of_simavrs_has_a_name_here_but_the_one_that_crashes_it)
{
    unsigned count = 0;
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        for (size_t i = 0; i < COUNT((*kind)->names) && (*kind)->names[i]; i++, count++) {
            const char *name = (*kind)->names[i];
            if (!guess_chip_named(families, name) && strcmp(name, "atmega16m1") != 0) {
                fail_msg("%s", name);
            }
        }
    }
    assert_true(count > 30);
}

/* The compiler's headers and start-up code are the witnesses of each row of the table. Nothing
 * in them tells an ATmega64 or 1280 from the chip with twice its flash. */
TEST(every_chip_runs_what_was_built_for_it_and_is_told_from_its_code)
{
    static const char source[] = "volatile char n; __attribute__((noinline)) void f(void) { n++; }"
                                 "int main(void) { DDRB = 2; for (;;) { PORTB ^= 2; f(); } }";
    for (size_t i = 0; avr_family.chip_at(i); i++) {
        const lcdb_chip *chip = avr_family.chip_at(i);
        program = *sample_build(chip->name, source);
        assert_string_equal(program.chip, chip->name);
        sample *t = sample_open(chip->name, 1000000, &program, i);
        sample_watch(t, "PB1");
        sample_run(t, LCDB_MS);
        lcdb_hint hints[LCDB_HINTS_MAX];
        assert_in_range(t->edge_count, 30, 70);
        assert_int_equal(avr_family.hints(t->cpu, hints), 0);
        assert_int_equal(t->log.total, 0);

        char message[GUESS_MESSAGE_SIZE];
        program.chip[0] = '\0';
        program.family = NULL;
        const lcdb_chip *guessed = guess_chip(families, &program, NULL, message);
        const char *kin = strcmp(chip->name, "atmega64") == 0     ? "atmega128"
                          : strcmp(chip->name, "atmega1280") == 0 ? "atmega2560"
                                                                  : chip->name;
        if (guessed != sample_chip(kin)) {
            fail_msg("%s was taken for %s", chip->name, guessed ? guessed->name : message);
        }
    }
}

TEST(a_chips_last_letters_name_its_kin)
{
    static const char *const rows[][2] = {{"atmega32a", "atmega32"},
                                          {"atmega8a", "atmega8"},
                                          {"atmega8l", "atmega8"},
                                          {"atmega328", "atmega328p"},
                                          {"atmega168pa", "atmega168"},
                                          {"attiny13a", "attiny13"},
                                          {"atmega328pb", NULL},
                                          {"atmega3", NULL},
                                          {"", NULL}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_ptr_equal(avr_family.find(rows[i][0]), rows[i][1] ? sample_chip(rows[i][1]) : NULL);
    }
}

TEST(arduinos_pins_have_their_boards_names)
{
    static const char *const rows[][3] = {
        {"atmega328p", "D0", "PD0"},  {"atmega328p", "d8", "PB0"},  {"atmega328p", "13", "PB5"},
        {"atmega328p", "A0", "PC0"},  {"atmega328p", "D14", "PC0"}, {"atmega328p", "A5", "PC5"},
        {"atmega328p", "SDA", "PC4"}, {"atmega328p", "A6", NULL},   {"atmega328p", "D20", NULL},
        {"atmega328p", "PA0", NULL},  {"atmega328p", "PC7", NULL},  {"atmega328p", "D", NULL},
        {"atmega2560", "D13", "PB7"}, {"atmega2560", "D14", "PJ1"}, {"atmega2560", "D49", "PL0"},
        {"atmega2560", "A15", "PK7"}, {"atmega2560", "D21", "PD0"}, {"atmega32u4", "D13", "PC7"},
        {"atmega32u4", "A0", "PF7"},  {"atmega32", "D2", NULL},     {"attiny85", "SCL", NULL}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const lcdb_chip *chip = sample_chip(rows[i][0]);
        const lcdb_pin pin = lcdb_pin_from_name(chip, rows[i][1]);
        char name[LCDB_NAME_SIZE];
        assert_string_equal(pin == LCDB_NO_PIN ? "none" : lcdb_pin_name(chip, pin, name),
                            rows[i][2] ? rows[i][2] : "none");
    }
}

TEST(the_fuses_choose_an_internal_oscillator_but_not_a_crystal)
{
    static const struct {
        const char *chip;
        uint8_t low_fuse;
        uint32_t hertz;
    } rows[] = {{"atmega328p", 0x62, 1000000},  {"atmega328p", 0xE2, 8000000},
                {"atmega328p", 0xFF, 12345678}, {"atmega32", 0xE1, 1000000},
                {"atmega32", 0x63, 4000000},    {"attiny2313", 0x64, 1000000}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        lcdb_program_erase(&program);
        lcdb_program_put(&program, 0x820000, rows[i].low_fuse);
        const lcdb_cpu_status status =
            avr_family.status(sample_open(rows[i].chip, 12345678, &program, 0)->cpu);
        assert_int_equal(status.clock_hz, rows[i].hertz);
        assert_int_equal(status.clock_is_own, rows[i].hertz != 12345678);
    }
}

TEST(a_program_larger_than_the_flash_is_refused)
{
    lcdb_program_erase(&program);
    lcdb_program_put(&program, 8192, 0);
    lcdb_processor *cpu = calloc(1, avr_family.size);
    const lcdb_processor_options options = {.clock_hz = 1000000};
    assert_string_equal(avr_family.open(cpu, sample_chip("atmega8"), &program, &options),
                        "the program is larger than this chip's flash");
    free(cpu);
}

TEST(one_that_overflows_a_large_flash_a_little_runs_with_a_hint)
{
    program = *sample_build("atmega16", "int main(void) { DDRB = *(const __flash char *)0x4009; }");
    assert_string_equal(sample_hint(sample_open("atmega16", 1000000, &program, 0), "too-large"),
                        "");
    lcdb_program_put(&program, 0x4009, 0x5A);
    sample *t = sample_open("atmega16", 1000000, &program, 0);
    sample_run(t, LCDB_MS);
    assert_int_equal(sample_cell(t, "DDRB"), 0x5A);
    assert_non_null(strstr(sample_hint(t, "too-large"), "is 10 bytes larger"));
}

TEST(an_unos_clock_is_assumed_only_for_arduinos_code)
{
    const lcdb_program *built = sample_build("atmega328p", "int main(void) { sei(); }");
    assert_int_equal(guess_usual_hz(built, sample_chip("atmega328p")), 8000000);
    assert_int_equal(guess_usual_hz(built, sample_chip("atmega2560")), 16000000);
    built = sample_build("atmega328p", "int main(void) { sei(); TCCR0A |= 2; TCCR0A |= 1; }");
    assert_int_equal(guess_usual_hz(built, sample_chip("atmega328p")), 16000000);
}

TEST(a_damaged_elf_is_refused_with_a_cause_or_else_runs)
{
    sample_build("atmega328p", "char EEMEM e = 7; int n = 5; int main(void) { return n; }");
    size_t size = 0;
    const char *whole = scratch_read("p.elf", &size);
    uint64_t seed = 1;
    unsigned refused = 0;
    for (unsigned i = 0; i < 300; i++) {
        const size_t length = i % 2 ? size : 1 + random_below(&seed, size - 1);
        uint8_t *bytes = memcpy(malloc(length), whole, length);
        for (unsigned n = 0; length == size && n < 3; n++) {
            const size_t at = random_below(&seed, n == 0 ? 600 : 200); /* where the tables are */
            bytes[n == 0 ? size - 1 - at : at] = random_below(&seed, 256);
        }
        lcdb_hex_error error = {0};
        if (!lcdb_program_read_elf(bytes, length, &program, &error)) {
            assert_true(strlen(error.message) > 10);
            refused++;
        } else {
            assert_true(length == size);
            sample_run(sample_open("atmega2560", 1000000, &program, 0), 100 * LCDB_US);
        }
        free(bytes);
    }
    assert_in_range(refused, 150, 290);
}

/* Most are writes of registers, since a word that is no instruction would end the run at once. */
static uint16_t random_word(uint64_t *seed)
{
    static const uint16_t kinds[][2] = {{0xE000, 0x0FFF}, {0xE000, 0x0FFF}, {0xB800, 0x07FF},
                                        {0xB000, 0x07FF}, {0x9800, 0x03FF}, {0x8000, 0x2FFF},
                                        {0xE0F0, 0x0000}, {0x9478, 0x0000}, {0x1C00, 0x63FF}};
    const unsigned pick = random_below(seed, 20 * COUNT(kinds) + 1);
    const uint16_t bits = random_below(seed, 0x10000);
    return pick == 0 ? bits
                     : kinds[pick % COUNT(kinds)][0] | (bits & kinds[pick % COUNT(kinds)][1]);
}

TEST(random_programs_do_the_same_however_their_run_is_cut)
{
    for (uint64_t number = 0; number < 93; number++) {
        const char *chip = avr_family.chip_at(number % 31)->name;
        uint64_t seed = number;
        lcdb_program_erase(&program);
        for (uint32_t at = 0; at < 1024; at += 2) {
            const uint16_t word = random_word(&seed);
            lcdb_program_put(&program, at, word & 0xFF);
            lcdb_program_put(&program, at + 1, word >> 8);
        }
        sample *t = sample_open(chip, 1000000, &program, number);
        sample_run(t, 3 * LCDB_MS);
        const uint64_t history = t->history;
        const uint32_t pc = avr_family.status(t->cpu).pc;
        t = sample_open(chip, 1000000, &program, number);
        while (t->circuit.now < 3 * LCDB_MS) {
            sample_run(t,
                       lcdb_earlier(1 + random_below(&seed, 40000), 3 * LCDB_MS - t->circuit.now));
        }
        assert_int_equal(t->history, history);
        assert_int_equal(avr_family.status(t->cpu).pc, pc);
    }
}
