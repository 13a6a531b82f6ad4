/* The chips, their names, and applying power to one. */
#include "mcs51/core.h"

#include <string.h>

#include "rubbish.h"

/* The usual 10 uF and 10 kilohms hold RST high for about 100 ms. */
#define COMMON                                                                                     \
    .family = &lcdb_mcs51_family, .port_count = PORTS, .scl = LCDB_NO_PIN, .sda = LCDB_NO_PIN,     \
    .rx = LCDB_PIN(3, 0), .tx = LCDB_PIN(3, 1), .usual_hz = 12000000,                              \
    .reset_delay_ns = 100 * LCDB_MS
/* clang-format off */
#define PINS_40 {{"P0.", 0xFF, 0xFF}, {"P1.", 0xFF, 0}, {"P2.", 0xFF, 0}, {"P3.", 0xFF, 0}}
#define PINS_20 {{"P0.", 0, 0}, {"P1.", 0xFF, 0x03}, {"P2.", 0, 0}, {"P3.", 0xBF, 0}}
/* clang-format on */

static const mcs51_chip chips[] = {
    {{.name = "8051", .port = PINS_40, COMMON}, ADDRESSES, true},
    {{.name = "8052", .port = PINS_40, COMMON}, ADDRESSES, true},
    {{.name = "at89c2051", .port = PINS_20, COMMON}, 2048, false},
    {{.name = "at89c4051", .port = PINS_20, COMMON}, 4096, false},
};

static const lcdb_chip *chip_at(size_t index)
{
    return index < sizeof chips / sizeof chips[0] ? &chips[index].chip : NULL;
}

/* What follows the first of `starts` that begins `text`, or NULL. */
static const char *after(const char *text, const char *const starts[])
{
    for (; text && *starts; starts++) {
        if (strncmp(text, *starts, strlen(*starts)) == 0) {
            return text + strlen(*starts);
        }
    }
    return NULL;
}

/* A name is a maker, a series, a process, a model and perhaps a variant: p 89 v 51 rd2. Faster
 * cores, such as the AT89LP and the DS89C450, do not fit. */
static const lcdb_chip *find(const char *name)
{
    static const char *const makers[] = {"at", "stc", "sst", "p", "w", "i", "", NULL};
    static const char *const series[] = {"80", "83", "87", "89", "78", "mcs-", "mcs", NULL};
    static const char *const processes[] = {"ls", "lv", "le", "c", "s", "v", "e0", "e", "", NULL};
    static const char *const models[][9] = {
        {"51", "31", NULL},
        {"52", "32", "53", "54", "55", "58", "8252", "8253", NULL},
        {"2051", "1051", NULL},
        {"4051", NULL},
    };
    const char *model = after(after(after(name, makers), series), processes);
    for (size_t i = 0; chip_at(i); i++) {
        const char *variant = after(model, models[i]);
        if (variant && (*variant < '0' || *variant > '9' || strncmp(model, "516", 3) == 0)) {
            return chip_at(i);
        }
    }
    return NULL;
}

static lcdb_pin alias(const lcdb_chip *chip, const char *name)
{
    static const char *const jobs[] = {"RXD", "TXD", "INT0", "INT1", "T0", "T1", "WR", "RD"};
    unsigned port = 3;
    unsigned bit = 0;
    while (bit < 8 && strcmp(name, jobs[bit]) != 0) {
        bit++;
    }
    const size_t length = strlen(name);
    if (name[0] == 'P' && (length == 3 || (length == 4 && strchr("_^", name[2])))) {
        port = (unsigned)(name[1] - '0');
        bit = (unsigned)(name[length - 1] - '0');
    }
    const bool exists = port < PORTS && bit < 8 && (chip->port[port].pins >> bit & 1);
    return exists ? LCDB_PIN(port, bit) : LCDB_NO_PIN;
}

static const char *power_up(lcdb_processor *cpu, const lcdb_chip *chip, const lcdb_program *program,
                            const lcdb_processor_options *options)
{
    mcs51 *m = (mcs51 *)cpu;
    cpu->chip = chip;
    m->chip = (const mcs51_chip *)chip;
    if (program->end > m->chip->code_size) {
        return "the program is larger than this chip's code memory";
    }
    memcpy(m->code, program->bytes, sizeof m->code);
    memcpy(m->given, program->given, sizeof m->given);
    m->code_end = program->end;

    uint64_t seed = options->seed;
    fill_with_rubbish(m->ram, sizeof m->ram, &seed);
    fill_with_rubbish(m->external_ram, sizeof m->external_ram, &seed);
    m->reporter = options->reporter;
    m->serial.far_end = options->serial;
    m->serial.rx_byte = -1;
    m->clock_hz = options->clock_hz;
    m->origin = options->reset_delay_ns;
    m->sfr[PCON] = m->chip->is_s52 ? PCON_POF : 0;
    lcdbi_mcs51_reset(m, 0);
    m->changed = 0;
    return NULL;
}

static lcdb_cpu_status status(const lcdb_processor *cpu)
{
    const mcs51 *m = (const mcs51 *)cpu;
    return (lcdb_cpu_status){.state = m->state,
                             .pc = m->pc,
                             .clock_hz = m->clock_hz,
                             .cycles = m->cycle - m->rested,
                             .watchdog_resets = m->watchdog_resets,
                             .strays = m->strays};
}

const lcdb_family lcdb_mcs51_family = {
    .name = "8051",
    .size = sizeof(mcs51),
    .chip_at = chip_at,
    .find = find,
    .alias = alias,
    .open = power_up,
    .run = lcdbi_mcs51_run,
    .sense = lcdbi_mcs51_sense,
    .status = status,
    .calls = lcdbi_mcs51_calls,
    .disassemble = lcdbi_mcs51_disassemble,
    .reads = lcdbi_mcs51_reads,
    .cell_at = lcdbi_mcs51_cell_at,
    .hints = lcdbi_mcs51_hints,
};
