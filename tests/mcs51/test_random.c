/* Random programs: against ucsim, an independent simulator, and against the bench itself.
 *
 * ucsim departs from the data sheet twice. It lets a program write the parity flag, so that is
 * compared only after MOV A,#data. And it misses a change of bank that is made by writing one bit.
 * So these programs follow each use of PSW with MOV A,#data and MOV PSW,PSW. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "random.h"
#include "random_program.h"
#include "scratch.h"

enum {
    MOV_A_IMMEDIATE = 0x74,
    RESERVED_OPCODE = 0xA5,
    STEPS_MAX = 8000,
    RAM_FILLED = 640, /* steps */
    RAM_EVERY = 64
};

static lcdb_program program;
static bool executed[256];

/* After an instruction. Its fields are in the order in which ucsim prints them. */
typedef struct {
    unsigned long pc, clocks, acc, b, psw, sp, dptr;
    char next[8]; /* the next instruction's name */
    uint8_t ram[256];
} snapshot;

static snapshot ours[STEPS_MAX];
static snapshot theirs[STEPS_MAX];
static uint8_t psw_mask[STEPS_MAX];

static bool has_ram(size_t step)
{
    return step >= RAM_FILLED && step % RAM_EVERY == 0;
}

static void read_ram(uint8_t ram[256])
{
    lcdb_cell cell;
    for (size_t i = 0; lcdb_mcs51_family.cell_at(chip.cpu, i, &cell); i++) {
        if (cell.kind == LCDB_CELL_RAM) {
            ram[cell.address] = cell.value;
        }
    }
}

static size_t run_ours(uint16_t end)
{
    chip_start(NULL, &program);
    chip_step();
    size_t count = 0;
    for (; chip_status().pc != end; count++) {
        assert_true(count < STEPS_MAX);
        const lcdb_ns before = chip.cpu->now;
        const uint8_t opcode = program.bytes[chip_status().pc];
        executed[opcode] = true;
        psw_mask[count] = opcode == MOV_A_IMMEDIATE ? 0xFF : 0xFE;
        chip_step();
        snapshot *s = memset(&ours[count], 0, sizeof *s);
        s->pc = chip_status().pc;
        s->clocks = (chip.cpu->now - before) * 12 / LCDB_US;
        s->acc = chip_register("ACC");
        s->b = chip_register("B");
        s->psw = chip_register("PSW") & psw_mask[count];
        s->sp = chip_register("SP");
        s->dptr = chip_register("DPH") << 8 | chip_register("DPL");
        sscanf(lcdb_mcs51_family.disassemble(chip.cpu, s->pc).text, "%7s", s->next);
        if (has_ram(count)) {
            read_ram(s->ram);
        }
    }
    return count;
}

/* Not strstr, since a sanitizer's measures the whole text each time. */
static void pass(char **text, const char *label)
{
    const size_t length = strlen(label);
    while (**text != *label || strncmp(*text, label, length) != 0) {
        if (!*(*text)++) {
            fail_msg("ucsim's output ends before: %s", label);
        }
    }
    *text += length;
}

static unsigned long number_after(char **text, const char *label, int base)
{
    pass(text, label);
    return strtoul(*text, text, base);
}

static void run_ucsim(size_t count)
{
    static char script[1 << 17];
    char *end = stpcpy(script, "set error stack off\nfill rom 0 0xffff 0xff");
    for (uint32_t address = 0; address < program.end; address++) {
        end += address % 64 ? 0 : sprintf(end, "\nset memory rom %u", address);
        end += sprintf(end, " %u", program.bytes[address]);
    }
    for (size_t step = 0; step < count; step++) {
        end = stpcpy(end, has_ram(step) ? "\nstep\ndump /h iram 0 0xff 256" : "\nstep");
    }
    end = stpcpy(end, "\nquit\n");
    scratch_write("script", script, end - script);
    scratch_run("timeout 60 s51 -b -t C52 -C script </dev/null >output");

    char *text = scratch_read("output", NULL);
    for (size_t step = 0; step < count; step++) {
        snapshot *s = memset(&theirs[step], 0, sizeof *s);
        s->pc = number_after(&text, "Stop at ", 16);
        s->clocks = number_after(&text, "stepped ", 10);
        s->acc = number_after(&text, "ACC= ", 16);
        s->b = number_after(&text, "B= ", 16);
        s->psw = number_after(&text, "PSW= ", 16) & psw_mask[step];
        s->sp = number_after(&text, "\nSP ", 16);
        s->dptr = number_after(&text, "DPTR= ", 16);
        do {
            pass(&text, "\n0x");
        } while (text[strlen("0004    ")] == '<'); /* a label */
        text += strlen("0004  ? f5 30    ");
        for (size_t i = 0; i < sizeof s->next - 1 && text[i] > ' '; i++) {
            s->next[i] = (char)(text[i] | 0x20);
        }
        for (size_t i = 0; has_ram(step) && i < sizeof s->ram; i++) {
            s->ram[i] = number_after(&text, i ? " " : "\n0x00 ", 16);
        }
    }
}

/* `count` if there is none. */
static size_t first_difference(size_t count)
{
    size_t step = 0;
    while (step < count && memcmp(&ours[step], &theirs[step], sizeof ours[0]) == 0) {
        step++;
    }
    return step;
}

static void print_snapshot(const char *who, const snapshot *s)
{
    print_error(
        "%s: pc %04lx (%s) after %lu clocks, A %02lx B %02lx PSW %02lx SP %02lx DPTR %04lx\n", who,
        s->pc, s->next, s->clocks, s->acc, s->b, s->psw, s->sp, s->dptr);
}

/* SEEDS=N in the environment makes a longer search. */
static uint64_t seeds(uint64_t usual)
{
    const char *wanted = getenv("SEEDS");
    return wanted ? strtoul(wanted, NULL, 10) : usual;
}

static void compare_with_ucsim(program_kind kind, uint64_t programs)
{
    size_t total = 0;
    for (uint64_t seed = 1; seed <= programs; seed++) {
        const size_t count = run_ours(make_random_program(&program, seed, kind));
        run_ucsim(count);
        const size_t step = first_difference(count);
        if (step < count) {
            print_snapshot("ours ", &ours[step]);
            print_snapshot("ucsim", &theirs[step]);
            fail_msg("seed %u differs, perhaps in RAM, after step %zu: %s", (unsigned)seed, step,
                     lcdb_mcs51_family.disassemble(chip.cpu, step ? ours[step - 1].pc : 0).text);
        }
        total += count;
    }
    print_message("%zu instructions agree\n", total);
}

TEST(every_instruction_has_ucsims_result_cycles_and_name)
{
    compare_with_ucsim(USE_CORE, seeds(4));
    for (unsigned opcode = 0; opcode < COUNT(executed); opcode++) {
        if (!executed[opcode] && opcode != RESERVED_OPCODE) {
            fail_msg("no program executed the opcode %02x", opcode);
        }
    }
}

TEST(the_timers_count_as_ucsims_do)
{
    compare_with_ucsim(USE_TIMERS, seeds(1));
}

/* The bench is given a program that differs from ucsim's as a faulty core would. */
TEST(the_comparison_notices_a_result_a_flag_a_cycle_and_a_byte_of_ram)
{
    static const uint8_t faults[][2] = {
        {0x03, 0x23}, /* RR A, as RL A */
        {0xC3, 0x00}, /* CLR C, as NOP */
        {0x00, 0xA3}, /* NOP, in two cycles */
        {0xF6, 0xF7}, /* MOV @R0,A, through R1 */
    };
    const uint16_t end = make_random_program(&program, 1, USE_CORE);
    const size_t count = run_ours(end);
    run_ucsim(count);
    assert_int_equal(first_difference(count), count);
    for (size_t i = 0; i < COUNT(faults); i++) {
        make_random_program(&program, 1, USE_CORE);
        for (size_t step = 0; step < count; step++) {
            if (program.bytes[theirs[step].pc] == faults[i][0]) {
                program.bytes[theirs[step].pc] = faults[i][1];
            }
        }
        run_ours(end);
        for (size_t step = 0; step < count; step++) { /* the names would give it away */
            memcpy(theirs[step].next, ours[step].next, sizeof ours[step].next);
        }
        assert_in_range(first_difference(count), RAM_FILLED, count - 1);
    }
}

static uint64_t mix(uint64_t sum, uint64_t value)
{
    sum ^= value;
    return random_next(&sum);
}

/* Every change of a pin with its time, and the last state, while P1 and P3 are pulled about. */
static uint64_t digest_of_run(uint64_t seed, lcdb_ns longest_slice, bool stepping)
{
    uint64_t slices = seed;
    uint64_t sum = 0;
    chip_start(NULL, &program);
    chip.cpu->stepping = stepping;
    chip.input = "any bytes will do";
    for (lcdb_ns event = 0; event < 12 * LCDB_MS;) {
        event += 1 + random_below(&seed, 60 * LCDB_US);
        for (lcdb_stop stop = LCDB_STOP_PINS; stop != LCDB_STOP_TIME || chip.cpu->now < event;) {
            const lcdb_ns until = chip.cpu->now + 1 + random_below(&slices, longest_slice);
            stop = lcdb_mcs51_family.run(chip.cpu, lcdb_earlier(until, event));
            for (unsigned port = 0; stop == LCDB_STOP_PINS && port < 4; port++) {
                sum = mix(sum, chip.cpu->now << 8 | chip.cpu->out[port].low);
            }
        }
        const lcdb_pin pin = 8 + random_below(&seed, 24);
        chip_drive(pin, random_below(&seed, 3) ? 'z' : '0');
    }
    lcdb_cell cell;
    for (size_t i = 0; lcdb_mcs51_family.cell_at(chip.cpu, i, &cell); i++) {
        sum = mix(sum, cell.value);
    }
    return mix(sum, chip_status().cycles << 16 | chip_status().pc);
}

/* Stepping also turns off the shortcut through loops that only wait. */
TEST(any_program_runs_the_same_however_its_time_is_sliced)
{
    for (uint64_t seed = 1; seed <= seeds(20); seed++) {
        make_random_program(&program, seed, USE_ALL);
        for (uint32_t address = 0; seed % 4 == 0 && address < 0x10000; address++) {
            const uint8_t noise = mix(seed, address);
            lcdb_program_put(&program, address, noise == RESERVED_OPCODE ? 0 : noise);
        }
        const uint64_t whole = digest_of_run(seed, LCDB_S, false);
        if (digest_of_run(seed, 5 * LCDB_US, false) != whole) {
            fail_msg("seed %u differs in short runs", (unsigned)seed);
        }
        if (digest_of_run(seed, LCDB_S, true) != whole) {
            fail_msg("seed %u differs while stepping", (unsigned)seed);
        }
    }
}
