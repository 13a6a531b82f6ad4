#include "processor.h"

#include "inspect.h"
#include "instruction.h"
#include "port.h"

/* Byte addresses in a program's file. */
enum {
    FILE_CONFIG = 0x400E,
    FILE_EEPROM = 0x4200
};

/* A chip that the family has opened itself. */
typedef struct {
    lcdb_pic_part part;
    lcdb_pic pic;
    pic_board board;
    pic_memories memories;
} opened_pic;

static const lcdb_pic *pic_of(const lcdb_processor *cpu)
{
    return ((const lcdb_pic_part *)cpu)->pic;
}

static ALWAYS_INLINE void refresh(lcdb_pic_part *part)
{
    lcdb_processor *cpu = &part->base;
    unsigned changed = 0;
    for (unsigned port = 0; port < cpu->chip->port_count; port++) {
        const lcdb_drive out = lcdbi_pic_drive_of(&part->pic->inner, port);
        changed |= (unsigned)!lcdb_drive_equal(out, cpu->out[port]) << port;
        cpu->out[port] = out;
    }
    cpu->now = part->pic->now;
    cpu->changed = (uint16_t)changed;
}

void lcdb_pic_part_refresh(lcdb_pic_part *part)
{
    refresh(part);
}

void lcdb_pic_part_init(lcdb_pic_part *part, lcdb_pic *pic)
{
    *part = (lcdb_pic_part){.base.chip = &pic->inner.chip->chip, .pic = pic};
    refresh(part);
}

/* Some tools fill the whole of a larger chip's memory with erased words. */
static const char *burn(lcdb_pic *pic, const lcdb_program *program)
{
    const pic_chip *chip = pic->inner.chip;
    pic_memories *memories = pic->inner.memories;
    if (!lcdb_program_has_14_bit_words(program)) {
        return "the program is not made of a PIC's 14-bit words";
    }
    for (unsigned address = 0; address < WORDS_MAX; address++) {
        memories->program[address] = lcdb_program_word(program, 2 * address) & LCDB_ERASED_WORD;
        if (address >= chip->words && memories->program[address] != LCDB_ERASED_WORD) {
            return "the program is larger than this chip's program memory";
        }
    }
    if (lcdbi_pic_has(pic, OSCCAL) &&
        memories->program[LCDB_CALIBRATION_WORD] == LCDB_ERASED_WORD) {
        memories->program[LCDB_CALIBRATION_WORD] = FACTORY_CALIBRATION;
    }
    for (unsigned address = 0; address < chip->eeprom_bytes; address++) {
        memories->eeprom[address] = program->bytes[FILE_EEPROM + 2 * address];
    }
    return NULL;
}

static const char *power_up(lcdb_processor *cpu, const lcdb_chip *chip, const lcdb_program *program,
                            const lcdb_processor_options *options)
{
    opened_pic *own = (opened_pic *)cpu;
    lcdbi_pic_choose(&own->pic, (const pic_chip *)chip, &own->memories);
    cpu->chip = chip;
    const char *refusal = burn(&own->pic, program);
    if (refusal) {
        return refusal;
    }
    const uint16_t config = lcdb_program_word(program, FILE_CONFIG);
    const lcdb_pic_options chosen = {.seed = options->seed,
                                     .external_clock_hz = options->clock_hz,
                                     .reporter = options->reporter};
    own->board = (pic_board){cpu, options->serial, options->reset_delay_ns};
    own->pic.inner.board = &own->board;
    own->part.pic = &own->pic;
    lcdbi_pic_switch_on(&own->pic, lcdb_program_gives(program, FILE_CONFIG) ? &config : NULL,
                        &chosen);
    refresh(&own->part);
    return NULL;
}

static lcdb_stop run(lcdb_processor *cpu, lcdb_ns until)
{
    lcdb_pic_part *part = (lcdb_pic_part *)cpu;
    lcdbi_pic_inner *in = &part->pic->inner;
    in->stepping = cpu->stepping;
    in->listener = cpu->pins_changed ? cpu : NULL;
    const bool changed = lcdb_pic_run(part->pic, until);
    const bool at_step = in->halt == HALT_AT_STEP;
    in->stepping = false;
    in->listener = NULL;
    in->halt = HALT_NONE;
    refresh(part);
    return changed ? LCDB_STOP_PINS : at_step ? LCDB_STOP_STEP : LCDB_STOP_TIME;
}

static void sense(lcdb_processor *cpu, unsigned port)
{
    lcdb_pic *pic = ((lcdb_pic_part *)cpu)->pic;
    for (unsigned bit = 0; cpu->analog[port] >> bit; bit++) {
        pic->inner.volts[LCDB_PIN(port, bit)] = cpu->millivolts[LCDB_PIN(port, bit)] / 1000.0;
    }
    lcdbi_pic_set_outside(pic, port, lcdb_drive_levels(cpu->in[port]), cpu->analog[port],
                          cpu->grounded[port]);
}

static lcdb_cpu_status status(const lcdb_processor *cpu)
{
    const lcdb_pic *pic = pic_of(cpu);
    return (lcdb_cpu_status){
        .state = pic->state == LCDB_PIC_RUNNING  ? LCDB_CPU_RUNNING
                 : pic->state == LCDB_PIC_ASLEEP ? LCDB_CPU_ASLEEP
                                                 : LCDB_CPU_IN_RESET,
        .pc = pic->pc,
        .clock_hz = pic->inner.clock_hz,
        .clock_is_own = lcdbi_pic_has_intosc(pic),
        .cycles = pic->cycles,
        .watchdog_resets = pic->resets[LCDB_PIC_RESET_WATCHDOG],
        .strays = pic->inner.strays,
    };
}

static const lcdb_chip *chip_at(size_t index)
{
    return (const lcdb_chip *)lcdbi_pic_chip_at(index);
}

static const lcdb_chip *find(const char *name)
{
    return (const lcdb_chip *)lcdbi_pic_chip_named(name);
}

static size_t calls(const lcdb_processor *cpu, uint32_t addresses[], size_t most)
{
    return lcdbi_pic_calls(pic_of(cpu), addresses, most);
}

static lcdb_instruction disassemble(const lcdb_processor *cpu, uint32_t address)
{
    return lcdbi_pic_disassemble(pic_of(cpu), address);
}

static bool reads(const lcdb_processor *cpu, lcdb_operand *operand)
{
    return lcdbi_pic_reads(pic_of(cpu), operand);
}

static bool cell_at(const lcdb_processor *cpu, size_t index, lcdb_cell *cell)
{
    return lcdbi_pic_cell_at(pic_of(cpu), index, cell);
}

static size_t hints(const lcdb_processor *cpu, lcdb_hint found[LCDB_HINTS_MAX])
{
    return lcdbi_pic_hints(pic_of(cpu), found);
}

const lcdb_family lcdb_pic_family = {
    .name = "pic",
    .size = sizeof(opened_pic),
    .chip_at = chip_at,
    .find = find,
    .open = power_up,
    .run = run,
    .sense = sense,
    .status = status,
    .calls = calls,
    .disassemble = disassemble,
    .reads = reads,
    .cell_at = cell_at,
    .hints = hints,
};
