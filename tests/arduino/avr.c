#include "avr.h"

#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

/* simavr has no call that frees all that it allocates. LeakSanitizer asks these functions. */
const char *__lsan_default_options(void);
const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr\n";
}

static void log_errors_only(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    if (level == LOG_ERROR) {
        vfprintf(stderr, format, arguments);
    }
}

/* simavr's own would wait in real time. */
static void sleep_at_once(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr;
    (void)cycles;
}

avr_t *atmega_load(const char *path)
{
    avr_global_logger_set(log_errors_only);
    elf_firmware_t firmware = {0};
    if (elf_read_firmware(path, &firmware) != 0 || firmware.flashsize == 0) {
        return NULL;
    }
    firmware.frequency = ATMEGA_HZ;

    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->sleep = sleep_at_once;
    free(firmware.flash);
    return avr;
}

void atmega_free(avr_t *avr)
{
    avr_terminate(avr);
    free(avr);
}

bool atmega_step(avr_t *avr)
{
    const int state = avr_run(avr);
    return state != cpu_Done && state != cpu_Crashed;
}

lcdb_ns atmega_time(const avr_t *avr)
{
    return avr->cycle * LCDB_US / (ATMEGA_HZ / 1000000U);
}

void atmega_answer_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t answer, void *user)
{
    avr->io[AVR_DATA_TO_IO(address)].r.c = answer;
    avr->io[AVR_DATA_TO_IO(address)].r.param = user;
}
