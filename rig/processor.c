#include "processor.h"

#include <stdlib.h>

#include "chips.h"
#include "quantity.h"

#define CLOCK_MIN_HZ 1e3
#define CLOCK_MAX_HZ 64e6

lcdb_processor *rig_open_processor(const lcdb_chip *chip, const lcdb_program *program,
                                   const lcdb_processor_options *options,
                                   char message[RIG_MESSAGE_SIZE])
{
    lcdb_processor *cpu = calloc(1, chip->family->size);
    if (!cpu) {
        rig_refuse(message, "out of memory");
        return NULL;
    }
    const char *refusal = chip->family->open(cpu, chip, program, options);
    if (refusal) {
        rig_refuse_chip(message, chip, refusal);
        free(cpu);
        return NULL;
    }
    return cpu;
}

void rig_close_processor(lcdb_processor *cpu)
{
    if (cpu && cpu->chip->family->close) {
        cpu->chip->family->close(cpu);
    }
    free(cpu);
}

bool rig_read_clock(const char *option, const char *text, uint32_t *hertz,
                    char message[RIG_MESSAGE_SIZE])
{
    double value = *hertz;
    if (text &&
        (!rig_read_quantity(text, "Hz", &value) || value < CLOCK_MIN_HZ || value > CLOCK_MAX_HZ)) {
        return rig_refuse(message, "%s must be from 1k to 64M, such as 11.0592M, not '%.60s'",
                          option, text);
    }
    *hertz = (uint32_t)(value + 0.5);
    return true;
}
