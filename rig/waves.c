#include "waves.h"

#include <string.h>

/* Banks 0 to 11 are the ports, and the two meters follow. */
#define METER_BANK LCDB_PORTS_MAX

static void changed(void *user, lcdb_ns time, unsigned ports)
{
    rig_waves *waves = user;
    for (unsigned port = 0; ports >> port; port++) {
        if (ports >> port & 1) {
            lcdb_vcd_change_bank(&waves->vcd, time, port,
                                 lcdb_processor_levels(waves->circuit->cpu, port));
        }
    }
    for (unsigned i = 0; i < 2; i++) {
        lcdb_vcd_change_bank(&waves->vcd, time, METER_BANK + i,
                             lcdb_circuit_levels(waves->circuit, &waves->meters[i]));
    }
}

void rig_waves_begin(rig_waves *waves, lcdb_writer writer, const char *scope, lcdb_circuit *circuit,
                     const lcdb_panel *panel)
{
    const lcdb_chip *chip = circuit->cpu->chip;
    char names[LCDB_PINS_MAX][LCDB_NAME_SIZE];
    lcdb_vcd_channel channels[LCDB_VCD_CHANNELS];
    uint8_t banks[LCDB_VCD_CHANNELS];
    size_t count = 0;
    memset(waves, 0, sizeof *waves);
    for (lcdb_pin pin = 0; pin < chip->port_count * 8; pin++) {
        if (chip->port[LCDB_PIN_PORT(pin)].pins & LCDB_PIN_MASK(pin)) {
            banks[count] = (uint8_t)LCDB_PIN_PORT(pin);
            channels[count++] =
                (lcdb_vcd_channel){lcdb_pin_name(chip, pin, names[pin]), LCDB_PIN_MASK(pin)};
        }
    }
    for (lcdb_signal signal = 0; panel && signal < LCDB_SIGNALS; signal++) {
        lcdb_part *meter = &waves->meters[signal / LCDB_PART_PINS];
        if (panel->net[signal] != LCDB_NO_NET) {
            meter->senses = UINT16_MAX;
            lcdb_circuit_attach(circuit, meter, signal % LCDB_PART_PINS, panel->net[signal]);
            banks[count] = (uint8_t)(METER_BANK + signal / LCDB_PART_PINS);
            channels[count++] = (lcdb_vcd_channel){lcdb_signal_name(signal),
                                                   (uint16_t)(1U << signal % LCDB_PART_PINS)};
        }
    }
    lcdb_vcd_begin_banks(&waves->vcd, writer, scope, channels, banks, count, LCDB_VCD_TICK_NS);
    waves->circuit = circuit;
    waves->probe = (lcdb_probe){.user = waves, .changed = changed};
    lcdb_circuit_settle(circuit);
    lcdb_circuit_probe(circuit, &waves->probe);
    changed(waves, circuit->now, (1U << chip->port_count) - 1);
}

void rig_waves_end(rig_waves *waves)
{
    lcdb_circuit_unprobe(waves->circuit, &waves->probe);
    lcdb_vcd_end(&waves->vcd, waves->circuit->now);
}
