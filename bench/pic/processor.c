#include "processor.h"

#include "parts.h"

static const lcdb_chip pic12f675 = {.name = "pic12f675",
                                    .family = &lcdb_pic_family,
                                    .port_count = 1,
                                    .port = {{"GP", LCDB_GP_ALL, 0}},
                                    .scl = LCDB_NO_PIN,
                                    .sda = LCDB_NO_PIN,
                                    .rx = LCDB_NO_PIN,
                                    .tx = LCDB_NO_PIN,
                                    .usual_hz = 4000000};

void lcdb_pic_part_refresh(lcdb_pic_part *part)
{
    const lcdb_pic_drive drive = part->pic->drive;
    const lcdb_drive out = {drive.output ^ drive.high, drive.high, drive.pull_up, 0};
    part->base.now = part->pic->now;
    part->base.changed = !lcdb_drive_equal(out, part->base.out[0]);
    part->base.out[0] = out;
}

void lcdb_pic_part_init(lcdb_pic_part *part, lcdb_pic *pic)
{
    *part = (lcdb_pic_part){.base.chip = &pic12f675, .pic = pic};
    lcdb_pic_part_refresh(part);
}

static lcdb_stop run(lcdb_processor *cpu, lcdb_ns until)
{
    lcdb_pic_part *part = (lcdb_pic_part *)cpu;
    const bool changed = lcdb_pic_run(part->pic, until);
    lcdb_pic_part_refresh(part);
    return changed ? LCDB_STOP_PINS : LCDB_STOP_TIME;
}

static void sense(lcdb_processor *cpu, unsigned port)
{
    lcdb_pic *pic = ((lcdb_pic_part *)cpu)->pic;
    lcdb_pic_set_levels(pic, (uint8_t)~cpu->analog[port], lcdb_drive_levels(cpu->in[port]));
    for (unsigned pin = 0; cpu->analog[port] >> pin; pin++) {
        if (cpu->analog[port] >> pin & 1) {
            lcdb_pic_set_volts(pic, (uint8_t)(1U << pin), cpu->millivolts[pin] / 1000.0);
        }
    }
    lcdb_pic_set_overpowered(pic, cpu->grounded[port]);
}

static lcdb_cpu_status status(const lcdb_processor *cpu)
{
    const lcdb_pic *pic = ((const lcdb_pic_part *)cpu)->pic;
    return (lcdb_cpu_status){
        .state = pic->state == LCDB_PIC_RUNNING  ? LCDB_CPU_RUNNING
                 : pic->state == LCDB_PIC_ASLEEP ? LCDB_CPU_ASLEEP
                                                 : LCDB_CPU_IN_RESET,
        .pc = pic->pc,
        .clock_hz = (uint32_t)(((LCDB_S << 16) + pic->inner.tosc / 2) / pic->inner.tosc),
        .clock_is_own = lcdbi_pic_has_intosc(pic),
        .cycles = pic->cycles,
        .watchdog_resets = pic->resets[LCDB_PIC_RESET_WATCHDOG],
    };
}

static const lcdb_chip *chip_at(size_t index)
{
    return index == 0 ? &pic12f675 : NULL;
}

const lcdb_family lcdb_pic_family = {
    .name = "pic",
    .size = sizeof(lcdb_pic_part),
    .chip_at = chip_at,
    .run = run,
    .sense = sense,
    .status = status,
};
