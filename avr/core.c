/* Making a simavr core, taking its peripherals over, and freeing it. */
#include <stdlib.h>
#include <string.h>

#include "machine.h"
#include "rubbish.h"

/* simavr checks no address that a program computes, so each memory spans all that one can reach. */
#define DATA_SPAN  0x10000
#define FLASH_SPAN 0x1000000
#define LPM_SPAN   0x10000

/* The log is simavr's only report of an undefined instruction. Nothing is printed. */
static void take_log(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)arguments;
    machine *m = avr ? avr->custom.data : NULL;
    if (m && level == LOG_ERROR && strstr(format, "Invalid Opcode")) {
        avr_saw(m, SAW_BAD_OPCODE, "0x%04X", word_at(m, avr->pc));
        m->has_crashed = true;
        avr->run_cycle_count = 0;
    }
}

static int take_instruction(avr_io_t *io, uint32_t control, void *parameter)
{
    (void)parameter;
    machine *m = io->avr->custom.data;
    m->at = m->avr->cycle;
    if (control == AVR_IOCTL_WATCHDOG_RESET) {
        avr_feed_watchdog(m);
    } else if (control == AVR_IOCTL_FLASH_SPM) {
        avr_saw(m, SAW_UNMODELLED, "SPM");
    }
    return 0;
}

/* Starts it, and drops the signals with which its own peripherals watch registers. */
static void start_core(avr_t *avr)
{
    avr_init(avr);
    for (size_t i = 0; i < MAX_IOs; i++) {
        avr_free_irq(avr->io[i].irq, AVR_IOMEM_IRQ_ALL + 1);
    }
    memset(avr->io, 0, sizeof avr->io);
}

/* avr_terminate leaves the interrupts' signals, and the list of all signals. */
static void free_core(avr_t *avr)
{
    for (unsigned i = 0; i < avr->interrupts.vector_count; i++) {
        avr_free_irq(avr->interrupts.vector[i]->irq, AVR_INT_IRQ_COUNT);
    }
    for (avr_io_t *io = avr->io_port; io; io = io->next) {
        if (strcmp(io->kind, "watchdog") == 0) {
            avr_free_irq(((avr_watchdog_t *)io)->watchdog.irq, AVR_INT_IRQ_COUNT);
        }
    }
    avr_free_irq(avr->interrupts.irq, AVR_INT_IRQ_COUNT);
    avr_terminate(avr);
    free(avr->irq_pool.irq);
    free(avr);
}

/* simavr's ATmega8 prints that it has no port A. It shares its struct with the ATmega16, which can
 * therefore lend it one. The chip's row keeps that port out of the program's reach. */
static void lend_port_a(avr_t *avr)
{
    avr_t *lender = avr_make_mcu_by_name("atmega16");
    start_core(lender);
    for (const avr_io_t *io = lender->io_port; io; io = io->next) {
        const avr_ioport_t *lent = (const avr_ioport_t *)io;
        if (strcmp(io->kind, "port") == 0 && lent->name == 'A') {
            *(avr_ioport_t *)((char *)avr + ((const char *)io - (char *)lender)) = (avr_ioport_t){
                .name = 'A', .r_port = lent->r_port, .r_ddr = lent->r_ddr, .r_pin = lent->r_pin};
        }
    }
    free_core(lender);
}

static bool make_core(machine *m, uint32_t flash_bytes)
{
    const lcdb_avr_layout *layout = &m->chip->layout;
    avr_global_logger_set(take_log);
    avr_t *avr = avr_make_mcu_by_name(m->chip->core);
    if (!avr) {
        return false;
    }
    if (strcmp(m->chip->core, "atmega8") == 0) {
        lend_port_a(avr);
    }
    start_core(avr);
    free(avr->data);
    free(avr->flash);
    avr->data = calloc(DATA_SPAN, 1);
    avr->flash = calloc(FLASH_SPAN, 1);
    if (!avr->data || !avr->flash) {
        free_core(avr);
        return false;
    }
    avr->flashend = flash_bytes - 1;
    avr->ramend = layout->ram_end;
    avr->custom.data = m;
    m->avr = avr;
    m->data = avr->data;
    m->declared = avr->io_port;
    m->listener = (avr_io_t){.avr = avr, .ioctl = take_instruction};
    avr->io_port = &m->listener;
    return true;
}

void avr_restart(machine *m, avr_regbit_t cause)
{
    static const struct {
        const char *kind;
        void (*attach)(machine *, avr_io_t *);
    } kinds[] = {{"port", avr_attach_port},        {"extint", avr_attach_external},
                 {"timer", avr_attach_timer},      {"uart", avr_attach_uart},
                 {"twi", avr_attach_twi},          {"spi", avr_attach_spi},
                 {"adc", avr_attach_adc},          {"eeprom", avr_attach_eeprom},
                 {"watchdog", avr_attach_watchdog}};
    avr_t *avr = m->avr;
    const uint8_t causes = m->data[cause.reg];
    const uint16_t sp = m->chip->series->is_classic ? 0 : avr->ramend;
    memset(m->data + REGISTERS_START, 0, m->chip->series->ram_start - (size_t)REGISTERS_START);
    memset(avr->sreg, 0, sizeof avr->sreg);
    m->data[R_SPL] = (uint8_t)sp;
    m->data[R_SPH] = (uint8_t)(sp >> 8);
    m->data[cause.reg] = causes;
    set_field(m, cause, 1);
    avr->pc = 0;
    m->rested += lcdb_later(avr->cycle, m->at) - avr->cycle;
    avr->cycle = lcdb_later(avr->cycle, m->at);
    avr_divide_clock(m, m->first_shift);
    m->s = (volatile_state){0};
    m->next_due = NEVER;
    m->has_crashed = false;
    m->is_announced = false;
    m->flags_changed = true;
    m->overrides_changed = true;

    avr_map_registers(m);
    avr_attach_vectors(m);
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++) {
        for (avr_io_t *io = m->declared; io; io = io->next) {
            if (strcmp(io->kind, kinds[i].kind) == 0) {
                kinds[i].attach(m, io);
            }
        }
    }
    avr_attach_system(m);
    avr_watch_stack(m);
    m->named_count = 0;
    for (unsigned address = REGISTERS_START; address < REGISTERS_END; address++) {
        if (m->registers[address].name[0] && (address < R_SPL || address > R_SREG)) {
            m->named[m->named_count++] = (uint16_t)address;
        }
    }
    for (unsigned i = 0; i < m->cpu.chip->port_count; i++) {
        if (m->s.ports[i].is) {
            m->data[m->s.ports[i].is->r_pin] = (uint8_t)lcdb_drive_levels(m->cpu.in[i]).high;
        }
    }
}

/* Few files have any. A fuse that is programmed is 0. Beside a crystal, CKDIV8 is not applied: the
 * user may have given the clock as the program has it, already divided. */
static void take_fuses(machine *m, const lcdb_program *program)
{
    enum {
        CKSEL = 0x0F, /* in the low fuse */
        CKDIV8 = 0x80,
        JTAGEN = 0x40 /* in the high one */
    };
    const avr_series *series = m->chip->series;
    const unsigned source = program->fuses[0] & CKSEL;
    m->clock_is_own = source < sizeof series->own_mhz && series->own_mhz[source];
    if (m->clock_is_own) {
        m->options.clock_hz = series->own_mhz[source] * UINT32_C(1000000);
        m->first_shift = series->is_classic || (program->fuses[0] & CKDIV8) ? 0 : 3;
    }
    m->jtag_is_off = program->fuse_count > 1 && (program->fuses[1] & JTAGEN);
}

const char *avr_open(lcdb_processor *cpu, const lcdb_chip *chip, const lcdb_program *program,
                     const lcdb_processor_options *options)
{
    machine *m = (machine *)cpu;
    cpu->chip = chip;
    m->chip = (const avr_chip *)chip;
    m->options = *options;
    /* Older linkers let a program overflow the flash. It is given room, and a hint. Up to 8 KiB
     * that cannot be done, since jumps there go round the end. */
    const uint32_t flash = m->chip->layout.flash_bytes;
    const uint32_t size = program->end > flash ? 2 * flash : flash;
    if (program->end > flash + (flash > 8192 ? flash / 16 : 0)) {
        return "the program is larger than this chip's flash";
    }
    if (!make_core(m, size)) {
        return "simavr could not make this chip";
    }
    /* An address past the flash wraps round. */
    for (uint32_t at = 0; at == 0 || at < LPM_SPAN; at += size) {
        memcpy(m->avr->flash + at, program->bytes, size);
    }
    uint64_t seed = options->seed;
    if (seed) {
        const size_t start = m->chip->series->ram_start;
        fill_with_rubbish(m->data, REGISTERS_START, &seed);
        fill_with_rubbish(m->data + start, m->avr->ramend + 1U - start, &seed);
    }
    m->base_ns = options->reset_delay_ns;
    take_fuses(m, program);
    if (size > flash) {
        avr_saw(m, SAW_TOO_LARGE, "%lu", (unsigned long)(program->end - flash));
        m->sights[SAW_TOO_LARGE].address = LCDB_NO_ADDRESS;
    }
    avr_restart(m, m->avr->reset_flags.porf);
    memcpy(m->s.eeprom->eeprom, program->eeprom, m->s.eeprom->size);
    return NULL;
}

void avr_close(lcdb_processor *cpu)
{
    machine *m = (machine *)cpu;
    if (m->avr) {
        m->avr->io_port = m->declared;
        free_core(m->avr);
        m->avr = NULL;
    }
}
