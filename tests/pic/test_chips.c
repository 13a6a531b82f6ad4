/* Every row of the chip table, against what gputils knows of that chip. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "pic/registers.h"
#include "scratch.h"

static const lcdb_family *const family = &lcdb_pic_family;

static void append(char *text, size_t size, const char *format, const char *name, unsigned number)
{
    const size_t length = strlen(text);
    assert_true((size_t)snprintf(text + length, size - length, format, name, number) <
                size - length);
}

TEST(every_register_has_its_name_and_address_and_no_address_is_extra_or_missing)
{
    static char source[16384];
    for (size_t i = 0; family->chip_at(i); i++) {
        const char *name = family->chip_at(i)->name + strlen("pic");
        board_start(name, assemble(name, "goto $"));
        strcpy(source, "list n=0|errorlevel -302|");
        lcdb_cell cell;
        for (size_t index = 1; family->cell_at(board.cpu, index, &cell) && cell.name; index++) {
            append(source, sizeof source, "if %s != %u|error \"moved\"|endif|", cell.name,
                   cell.address);
        }
        const lcdbi_pic_inner *in = &((lcdb_pic_part *)board.cpu)->pic->inner;
        const unsigned addresses = in->bank_start[2] ? 0x200 : 0x100;
        for (unsigned address = 0; address < addresses; address++) {
            append(source, sizeof source, "%s %u, w|", "movf", address);
        }
        assemble(name, source);

        /* Warning 219 is for an invalid location, and comes just before its line. */
        scratch_run("grep -A1 'Warning.219' p.lst | cut -c1-4 >invalid");
        const char *invalid = scratch_read("invalid", NULL);
        for (unsigned address = 0; address < addresses; address++) {
            char line[8];
            snprintf(line, sizeof line, "%04X", address);
            if ((in->cell_of[address] == CELL_MISSING) != (strstr(invalid, line) != NULL)) {
                fail_msg("%s: gpasm disagrees on whether %s exists", name, line);
            }
        }
    }
}

static unsigned number_after(const char *text, const char *label)
{
    assert_non_null(strstr(text, label));
    return (unsigned)strtoul(strstr(text, label) + strlen(label), NULL, 0);
}

TEST(every_chip_has_as_much_program_memory_and_eeprom_as_its_linker_script)
{
    static lcdb_program program;
    for (size_t i = 0; family->chip_at(i); i++) {
        const lcdb_chip *chip = family->chip_at(i);
        const char *name = chip->name + strlen("pic");
        scratch_run(
            "grep -h ^CODEPAGE \"$(gplink -h | sed -n 's/.*linker script path *//p')/%s_g.lkr\" | "
            "awk -F '[= ]+' '$3 ~ /page|osc/ { w = $7 } $3 == \"eedata\" { e = $7 } "
            "END { print \"word\", w, \"eeprom\", e }' >last",
            name);
        const char *last = scratch_read("last", NULL);
        const unsigned words = number_after(last, "word") + 1;
        const unsigned eeprom_bytes = number_after(last, "eeprom") + 1 - 0x2100;
        unsigned counts[LCDB_CELL_EEPROM + 1] = {0};

        lcdb_program_erase(&program);
        lcdb_program_put(&program, 2 * words - 2, 0x00);
        lcdb_program_put(&program, 2 * words - 1, 0x34);
        board_start(name, &program);
        lcdb_cell cell;
        for (size_t index = 0; family->cell_at(board.cpu, index, &cell); index++) {
            counts[cell.kind]++;
        }
        assert_int_equal(counts[LCDB_CELL_EEPROM], eeprom_bytes);

        lcdb_program_put(&program, 2 * words, 0x00);
        lcdb_program_put(&program, 2 * words + 1, 0x34);
        memset(board.cpu, 0, family->size);
        const char *refusal =
            family->open(board.cpu, chip, &program, &(lcdb_processor_options){.clock_hz = 1});
        assert_true(words == 8192 || (refusal && strstr(refusal, "larger")));
    }
}

TEST(a_chip_is_found_by_the_names_that_tools_give_it)
{
    static const char *const names[][2] = {
        {"pic16f877", "pic16f877"},
        {"16f877a", "pic16f877a"},
        {"p16f84", "pic16f84a"},
        {"pic16lf628", "pic16f628a"},
        {"12f675", "pic12f675"},
        {"pic16f8", NULL},
        {"pic18f4550", NULL},
        {"pic16f1827", NULL},
        {"pic", NULL},
        {"", NULL},
        {"16l", NULL},
        {"pic16f877aa", NULL},
    };
    for (size_t i = 0; i < COUNT(names); i++) {
        const lcdb_chip *chip = family->find(names[i][0]);
        assert_string_equal(chip ? chip->name : "none", names[i][1] ? names[i][1] : "none");
    }
}

/* Words that reach every register often, on a board whose pins move. */
static uint64_t history_of_random_words(const lcdb_chip *chip, uint64_t seed, lcdb_ns slice_ns)
{
    static lcdb_program program;
    lcdb_program_erase(&program);
    for (uint32_t at = 0; at < 2 * 1000; at += 2) {
        seed = seed * UINT64_C(6364136223846793005) + 1;
        unsigned word = (unsigned)(seed >> 50);
        word = word >= 0x2000 && word < 0x3000 && at % 16
                   ? (word & 0x1F1F) | 0x80
                   : word & (word < 0x2000 ? 0x1F9F : 0x3BFF);
        word = (word & 0x3F7F) == 0x63 || (word < 0x2000 && (word & 0x7F) == 2) ? 0x1683 : word;
        lcdb_program_put(&program, at, (uint8_t)word);
        lcdb_program_put(&program, at + 1, (uint8_t)(word >> 8));
    }
    board = (test_board){.cpu = board.cpu, .seed = seed, .input = "some bytes"};
    board_start(chip->name, &program);

    lcdb_processor *cpu = board.cpu;
    uint64_t hash = 0;
    for (lcdb_ns until = slice_ns; until <= 6 * LCDB_MS; until += slice_ns) {
        while (family->run(cpu, until) == LCDB_STOP_PINS) {
            for (unsigned port = 0; port < chip->port_count; port++) {
                hash =
                    hash * 31 + cpu->now + cpu->out[port].high * UINT64_C(256) + cpu->out[port].low;
            }
        }
        if (until % (300 * LCDB_US) == 0) {
            const unsigned port = (unsigned)(until / (300 * LCDB_US)) % chip->port_count;
            const uint8_t high = (uint8_t)(seed >> until % 47) | 0x28; /* never MCLR */
            cpu->in[port] = (lcdb_drive){.low = (uint8_t)~high, .high = high};
            family->sense(cpu, port);
        }
    }
    lcdb_cell cell;
    for (size_t index = 0; family->cell_at(cpu, index, &cell); index++) {
        hash = hash * 31 + cell.value;
    }
    lcdb_hint hints[LCDB_HINTS_MAX];
    return hash + family->status(cpu).cycles + family->status(cpu).strays +
           family->hints(cpu, hints);
}

TEST(random_words_do_the_same_however_time_is_cut)
{
    const char *more = getenv("PIC_SEEDS");
    const uint64_t seeds = more ? strtoull(more, NULL, 10) : 2;
    for (size_t i = 0; family->chip_at(i); i++) {
        for (uint64_t seed = i * seeds; seed < (i + 1) * seeds; seed++) {
            const lcdb_chip *chip = family->chip_at(i);
            if (history_of_random_words(chip, seed, 300 * LCDB_US) !=
                history_of_random_words(chip, seed, 750)) {
                fail_msg("%s, seed %u", chip->name, (unsigned)seed);
            }
        }
    }
}
