/* The ports. A 0 in a latch pulls its pin low. A 1 is only a weak pull-up, or on an open-drain pin
 * nothing at all, and so makes the pin an input. */
#include "mcs51/core.h"

/* On the chips of 20 pins, this bit of P3 is no pin. */
#define P3_COMPARATOR 0x40

static uint8_t let_go(const mcs51 *m, unsigned port)
{
    return m->sfr[P0 + 0x10 * port] & ~m->pulled_low[port];
}

/* A floating pin reads high, since boards give P0 its pull-ups. */
uint8_t lcdbi_mcs51_pins(const mcs51 *m, unsigned port)
{
    const lcdb_levels outside = lcdb_drive_levels(m->cpu.in[port]);
    return (uint8_t)(let_go(m, port) & (outside.high | outside.floating | outside.undefined));
}

uint8_t lcdbi_mcs51_control_pins(const mcs51 *m)
{
    return (lcdbi_mcs51_pins(m, 3) & (P3_INT0 | P3_INT1 | P3_T0 | P3_T1)) |
           (lcdbi_mcs51_pins(m, 1) & (P1_T2 | P1_T2EX));
}

/* The timers and the interrupts sample their pins once in each cycle. */
static void sample_after(mcs51 *m, unsigned port, uint64_t cycle)
{
    if (port % 2 == 1 && m->sample_due == NO_CYCLE && lcdbi_mcs51_control_pins(m) != m->sampled) {
        m->sample_due = cycle + 1;
        if (m->sample_due < m->due) {
            m->due = m->sample_due;
            m->due_ns = time_of_cycle(m, m->due);
        }
        m->attention = true;
    }
}

void lcdbi_mcs51_drive(mcs51 *m, unsigned port, uint64_t cycle)
{
    const lcdb_port_info *info = &m->cpu.chip->port[port];
    const uint8_t ones = let_go(m, port);
    const lcdb_drive drive = {.low = (uint16_t)(info->pins & ~ones),
                              .pull_up = (uint16_t)(info->pins & ones & ~info->open_drain)};
    if (!lcdb_drive_equal(drive, m->cpu.out[port])) {
        m->cpu.out[port] = drive;
        m->changed |= (uint16_t)(1U << port);
        m->attention = true;
        sample_after(m, port, cycle);
    }
}

void lcdbi_mcs51_pull_low(mcs51 *m, unsigned port, uint8_t pins, bool low, uint64_t cycle)
{
    m->pulled_low[port] = with_bits(m->pulled_low[port], pins, low);
    lcdbi_mcs51_drive(m, port, cycle);
}

uint8_t lcdbi_mcs51_read_pins(mcs51 *m, unsigned port, uint8_t wanted)
{
    const lcdb_drive in = m->cpu.in[port];
    const uint8_t undefined = (uint8_t)(lcdb_drive_levels(in).undefined & wanted & let_go(m, port));
    if (undefined && m->cpu.sampled_undefined) {
        m->cpu.sampled_undefined(m->cpu.circuit, port, undefined, time_of_cycle(m, m->cycle));
        m->attention = true; /* so that no turn of a waiting loop is skipped */
    }
    /* Of a whole port, a program may want one bit. A display's busy flag is its highest. */
    const unsigned driven = (uint8_t)((in.high | in.low) & wanted);
    const unsigned hidden = (uint8_t)(in.high & ~in.low & wanted & ~m->sfr[P0 + 0x10 * port]);
    for (unsigned bit = 0; hidden >> bit; bit++) {
        if (driven >> bit == 1) {
            lcdbi_mcs51_saw(m, SAW_LATCH_LOW, LCDB_PIN(port, bit));
        }
    }
    if (port == 3 && wanted == P3_COMPARATOR && !m->chip->is_s52) {
        lcdbi_mcs51_saw(m, SAW_COMPARATOR, 0);
    }
    return lcdbi_mcs51_pins(m, port);
}

void lcdbi_mcs51_sense(lcdb_processor *cpu, unsigned port)
{
    mcs51 *m = (mcs51 *)cpu;
    if (port == 3) {
        const bool held_low = cpu->in[3].low & P3_RXD;
        if (held_low && !m->rxd_held_low && m->serial.rx_due != LCDB_NEVER) {
            lcdbi_mcs51_saw(m, SAW_RXD_WAVEFORM, 0);
        }
        m->rxd_held_low = held_low;
    }
    sample_after(m, port, lcdbi_mcs51_cycle_at(m, cpu->now));
}
