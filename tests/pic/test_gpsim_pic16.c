/* The larger chips against gpsim. A seeded random program copies all that it works out to one byte
 * of RAM, and each write there must agree in cycle, instruction and value.
 *
 * The programs keep off what gpsim does otherwise than the data sheets: interrupts and reads of a
 * running timer (see gpsim.c), and the EEPROM of the PIC16F676, which reads as 0 there. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "random.h"
#include "scratch.h"

enum {
    SHOWN = 0x4F,
    CYCLES = 6000,
    BLOCKS = 20 /* in each of four routines */
};

typedef struct {
    const char *name;
    const char *in_gpsim;
    const char *digital; /* what makes the pins of `port` so */
    unsigned words;
    char port;
    bool has_timer2;
    unsigned ram[4][2]; /* the first and last address of a stretch in each bank */
} model;

/* clang-format off */
#define RAM_368 {{0x20, 0x4E}, {0xE0, 0xFF}, {0x110, 0x17F}, {0x1E0, 0x1FF}}
static const model models[] = {
    {"16f676",  "p16f676",  "put ANSEL, 0",  1024, 'C', false, {{0x20, 0x4E}, {0xA0, 0xCE}, {0x50, 0x5F}, {0xD0, 0xDF}}},
    {"16f84a",  "p16f84",   "nop",           1024, 'B', false, {{0x0C, 0x4E}, {0x8C, 0xCE}, {0x0C, 0x1F}, {0x8C, 0x9F}}},
    {"16f628a", "p16f628",  "nop",           2048, 'B', true,  {{0x68, 0x7F}, {0xE0, 0xFF}, {0x120, 0x14F}, {0x1F0, 0x1FF}}},
    {"16f648a", "p16f648a", "nop",           4096, 'B', true,  {{0x68, 0x7F}, {0xE0, 0xFF}, {0x150, 0x17F}, {0x1F0, 0x1FF}}},
    {"16f873a", "p16f873a", "nop",           4096, 'C', true,  {{0x60, 0x7F}, {0xE0, 0xFF}, {0x160, 0x17F}, {0x1E0, 0x1FF}}},
    {"16f877a", "p16f877a", "nop",           8192, 'D', true,  RAM_368},
    {"16f88",   "p16f88",   "put ANSEL, 0",  4096, 'B', true,  RAM_368},
    {"16f887",  "p16f887",  "put ANSELH, 0", 8192, 'B', true,  RAM_368},
};
/* clang-format on */

static char source[30000];
static uint64_t dice;

static __attribute__((format(printf, 1, 2))) void emit(const char *format, ...)
{
    const size_t length = strlen(source);
    va_list arguments;
    va_start(arguments, format);
    assert_true((size_t)vsnprintf(source + length, sizeof source - length, format, arguments) <
                sizeof source - length);
    va_end(arguments);
}

static unsigned below(unsigned limit)
{
    return random_below(&dice, limit);
}

static void show(void)
{
    emit("banksel 0|movwf %u|", SHOWN);
}

static void use_ram(const model *chip)
{
    static const char *const operations[] = {"addwf", "subwf", "xorwf", "comf",  "incf",
                                             "rlf",   "rrf",   "swapf", "decfsz"};
    const unsigned *stretch = chip->ram[below(4)];
    const unsigned address = stretch[1] - below(1 + below(stretch[1] - stretch[0] + 1));
    const unsigned file = below(3) ? address : 0;
    const char *operation = operations[below(COUNT(operations))];
    emit("put FSR, %u|bankisel %u|banksel %u|", address & 0xFF, address, address);
    emit("movlw %u|%s %u, f|addwf %u, w|", below(256), operation, file, file);
    show();
    emit("movf STATUS, w|movwf %u|", SHOWN);
}

static void write_block(const model *chip, unsigned routine)
{
    const unsigned kind = below(10);
    const unsigned number = below(256);
    if (kind == 0 && routine > 0) {
        emit("pagesel r%u|call r%u|pagesel $|", number % routine, number % routine);
    } else if (kind == 1) {
        emit("movlw %u|xorwf PORT%c, f|bsf PORT%c, %u|movf PORT%c, w|", number, chip->port,
             chip->port, number % 6, chip->port);
    } else if (kind == 2 && chip != &models[0]) {
        emit("put EEADR, %u|put EECON1, 1|banksel EEDATA|movf EEDATA, w|", number % 8);
    } else if (kind == 3 && chip->has_timer2) {
        emit("await PIR1, TMR2IF|bcf PIR1, TMR2IF|");
    } else if (kind == 5) {
        emit("movf INTCON, w|bcf INTCON, 2|andlw 4|");
    } else {
        use_ram(chip);
    }
    show();
}

/* Each routine is in a quarter of the memory, and so on a page of its own if there are four. */
static void write_program(const model *chip, uint64_t seed)
{
    dice = seed;
    source[0] = '\0';
    emit("clrf STATUS|bcf STATUS, C|bcf STATUS, DC|%s|clrf PORT%c|put TRIS%c, 0|", chip->digital,
         chip->port, chip->port);
    emit("put OPTION_REG, %u|clrf TMR0|", 0x80 | (below(2) ? 8 : below(2)));
    if (chip->has_timer2) {
        emit("put PR2, %u|", 10 + below(20));
        emit("put T2CON, %u|", below(2) | 4 | below(3) << 3);
    }
    emit("again: pagesel r3|call r3|pagesel again|goto again|");
    for (unsigned routine = 0; routine < 4; routine++) {
        emit("org %u|r%u: nop|",
             64 + routine * (chip->words - 80) / 4 + (chip->words > 1024 ? 20 * routine : 0),
             routine);
        for (unsigned block = 0; block < BLOCKS / (chip->words > 1024 ? 1 : 2); block++) {
            write_block(chip, routine);
        }
        emit("retlw %u|", below(256));
    }
    emit("org 0x2100|de 3, 1, 4, 1, 5, 9, 2, 6");
}

/* A line for each write: its cycle, its instruction and its value. */
static const char *writes_in_gpsim(const model *chip)
{
    char script[256];
    const int length = snprintf(
        script, sizeof script,
        "processor %s\nload p.hex\nlog on w.log\nlog w %u\nbreak c %u\nrun\nlog off\nquit\n",
        chip->in_gpsim, SHOWN, CYCLES + 10);
    scratch_write("script.stc", script, (size_t)length);
    scratch_run(
        "rm -f w.log; ulimit -t 60; gpsim -i -c script.stc </dev/null >gpsim.out && "
        "awk '/^0x/ { at = $1 \" \" $3 } /Wrote:.*0x004[fF]\\)/ { print at, $2 }' w.log >writes");
    return scratch_read("writes", NULL);
}

/* Returns how many writes agreed, or 0 with the first difference printed. */
static unsigned compare(const model *chip, const lcdb_program *program, const char *theirs)
{
    unsigned agreed = 0;
    board_start(chip->name, program);
    for (lcdb_cpu_status at = {0}; at.cycles < CYCLES;
         board_step(), at = lcdb_pic_family.status(board.cpu)) {
        if (lcdb_program_word(program, 2 * at.pc) != (0x80 | SHOWN) ||
            (board_cell("STATUS") & 0x60)) {
            continue;
        }
        char *rest = NULL;
        const uint64_t cycle = strtoull(theirs, &rest, 16) + 1; /* it stamps that of the fetch */
        const unsigned long pc = strtoul(rest, &rest, 16) % chip->words;
        const unsigned long value = strtoul(rest, &rest, 16);
        if (cycle != at.cycles || pc != at.pc || value != board_cell("W")) {
            print_message("%s: ours wrote %02X in cycle %" PRIu64
                          " at %03X, gpsim %02lX in %" PRIu64 " at %03lX\n",
                          chip->name, board_cell("W"), at.cycles, at.pc, value, cycle, pc);
            return 0;
        }
        theirs = rest;
        agreed++;
    }
    return agreed;
}

TEST(random_programs_write_the_same_in_the_same_cycles)
{
    const char *more = getenv("GPSIM_PROGRAMS");
    const unsigned long programs = more ? strtoul(more, NULL, 10) : 2 * COUNT(models);
    for (unsigned seed = 0; seed < programs; seed++) {
        const model *chip = &models[seed % COUNT(models)];
        write_program(chip, seed);
        const lcdb_program *program = assemble(chip->name, source);
        if (compare(chip, program, writes_in_gpsim(chip)) < 100) {
            fail_msg("seed %u", seed);
        }
    }
}

TEST(the_comparison_notices_a_chip_with_another_map_of_ram)
{
    write_program(&models[4], 1);
    const lcdb_program *program = assemble(models[4].name, source);
    const char *theirs = writes_in_gpsim(&models[4]);
    assert_true(compare(&models[4], program, theirs) > 0);
    assert_int_equal(compare(&(model){.name = "16f876a", .words = 8192}, program, theirs), 0);
}
