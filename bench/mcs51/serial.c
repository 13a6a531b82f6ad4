/* The serial port: a shift register in mode 0, and a UART in the others. */
#include "mcs51/core.h"

/* A program that clears RI may read SBUF later, or never. The sender waits this long for it. */
#define PATIENCE_NS (100 * LCDB_MS)

enum {
    STEPS_PER_BIT = 3, /* of mode 0: the data moves, the clock falls, and the clock rises */
    SHIFT_STEPS = 8 * STEPS_PER_BIT
};

static unsigned mode_of(const mcs51 *m)
{
    return m->sfr[SCON] >> 6;
}

static uint8_t data_bits(const mcs51 *m)
{
    return mode_of(m) == 1 ? 8 : 9;
}

lcdb_ns lcdbi_mcs51_frame_ns(const mcs51 *m, uint8_t clock)
{
    const unsigned divider = m->sfr[PCON] & PCON_SMOD ? 16 : 32;
    uint64_t bit_clocks = mode_of(m) == 2 ? 2 * divider : 0;
    if (mode_of(m) % 2 == 1) {
        bit_clocks = m->sfr[T2CON] & clock ? 16 * lcdbi_mcs51_overflow_clocks(m, 2)
                                           : divider * lcdbi_mcs51_overflow_clocks(m, 1);
    }
    return lcdbi_mcs51_span_of(m, bit_clocks * (data_bits(m) + 2U));
}

static lcdb_ns frame_or_note(mcs51 *m, uint8_t clock)
{
    const lcdb_ns frame_ns = lcdbi_mcs51_frame_ns(m, clock);
    const bool from_pin =
        m->sfr[T2CON] & clock ? m->sfr[T2CON] & T2CON_COUNTER : m->sfr[TMOD] & TMOD_COUNTER << 4;
    if (frame_ns == 0 && mode_of(m) % 2 == 1 && from_pin) {
        lcdbi_mcs51_saw(m, SAW_BAUD_FROM_PIN, 0);
    }
    return frame_ns;
}

/* A byte that is on its way from the far end is kept, and sent again. */
void lcdbi_mcs51_reset_serial(mcs51 *m)
{
    m->serial = (mcs51_serial){.far_end = m->serial.far_end,
                               .tx = LCDB_UART_SHIFTER_IDLE,
                               .rx_due = LCDB_NEVER,
                               .rx_byte = m->serial.rx_byte,
                               .shift_due = LCDB_NEVER};
}

/* Mode 0's first bit comes a cycle after the instruction. */
static void start_shift(mcs51 *m, uint64_t cycle, uint8_t byte, bool inwards)
{
    mcs51_serial *s = &m->serial;
    s->shift_start = cycle + 1;
    s->shift_due = time_of_cycle(m, s->shift_start);
    s->shift_step = 0;
    s->shift_byte = byte;
    s->shifts_in = inwards;
}

/* TXD is the clock, low from S3 to S5 of each cycle. RXD is the data. */
static void step_shift(mcs51 *m, uint64_t cycle)
{
    static const uint8_t clock_of_step[STEPS_PER_BIT] = {0, 4, 10};
    mcs51_serial *s = &m->serial;
    const unsigned phase = s->shift_step % STEPS_PER_BIT;
    if (s->shift_step == SHIFT_STEPS) {
        lcdbi_mcs51_pull_low(m, 3, P3_RXD, false, cycle);
        m->sfr[SCON] |= s->shifts_in ? SCON_RI : SCON_TI;
        m->sfr[SBUF] = s->shifts_in ? s->shift_byte : m->sfr[SBUF];
        s->shift_due = LCDB_NEVER;
        return;
    }
    if (phase == 0) {
        lcdbi_mcs51_pull_low(m, 3, P3_RXD, !s->shifts_in && !(s->shift_byte & 1), cycle);
    } else {
        lcdbi_mcs51_pull_low(m, 3, P3_TXD, phase == 1, cycle);
    }
    if (phase == 2) {
        s->shift_byte = with_bits(s->shift_byte >> 1, 0x80, lcdbi_mcs51_pins(m, 3) & P3_RXD);
    }
    const unsigned step = ++s->shift_step;
    s->shift_due =
        lcdbi_mcs51_time_of(m, (s->shift_start + step / STEPS_PER_BIT) * CLOCKS_PER_CYCLE +
                                   clock_of_step[step % STEPS_PER_BIT]);
}

void lcdbi_mcs51_send(mcs51 *m, uint8_t byte)
{
    mcs51_serial *s = &m->serial;
    if (s->tx_bits_left || s->tx_waiting) {
        lcdbi_mcs51_saw(m, SAW_SBUF_OVERWRITTEN, 0);
    }
    if (s->tx_bits_left) {
        s->tx = LCDB_UART_SHIFTER_IDLE;
        s->tx_bits_left = 0;
    }
    s->tx_byte = byte;
    s->tx_waiting = mode_of(m) != 0;
    if (mode_of(m) == 0) {
        start_shift(m, m->cycle, byte, false);
    }
}

/* TI rises when the stop bit begins, so the next byte may have to wait for its end. */
static void step_transmitter(mcs51 *m, lcdb_ns now, uint64_t cycle)
{
    mcs51_serial *s = &m->serial;
    if (s->tx.due <= now) {
        lcdb_uart_shifter_step(&s->tx);
        if (s->tx_bits_left && --s->tx_bits_left == 0) {
            m->sfr[SCON] |= SCON_TI;
            if (s->far_end.sent) {
                s->far_end.sent(s->far_end.user, s->tx_byte);
            }
        }
    }
    const lcdb_ns frame_ns =
        s->tx_waiting && s->tx.due == LCDB_NEVER ? frame_or_note(m, T2CON_TCLK) : 0;
    if (frame_ns) {
        const unsigned ninth = m->sfr[SCON] & SCON_TB8 ? 0x100 : 0;
        lcdb_uart_shifter_send(&s->tx, now, frame_ns, ninth | s->tx_byte, data_bits(m));
        s->tx_bits_left = data_bits(m) + 1;
        s->tx_waiting = false;
    }
    if (s->shift_due == LCDB_NEVER) {
        lcdbi_mcs51_pull_low(m, 3, P3_TXD, s->tx.low, cycle);
    }
}

static void step_receiver(mcs51 *m, lcdb_ns now)
{
    mcs51_serial *s = &m->serial;
    const bool listens = (m->sfr[SCON] & (SCON_REN | SCON_RI)) == SCON_REN;
    const lcdb_ns frame_ns = listens ? frame_or_note(m, T2CON_RCLK) : 0;
    if (frame_ns == 0) {
        s->rx_due = LCDB_NEVER;
    } else if (s->rx_due == LCDB_NEVER && s->rx_unread) {
        s->rx_due = now + PATIENCE_NS;
    } else if (s->rx_due <= now && s->rx_byte >= 0) {
        m->sfr[SBUF] = (uint8_t)s->rx_byte;
        m->sfr[SCON] |= SCON_RI | SCON_RB8;
        s->rx_byte = -1;
        s->rx_unread = true;
        s->rx_due = LCDB_NEVER;
    } else if (s->rx_due <= now || s->rx_due == LCDB_NEVER) {
        if (s->rx_byte < 0 && s->far_end.receive) {
            s->rx_byte = s->far_end.receive(s->far_end.user);
        }
        s->rx_unread = false;
        s->rx_due = now + frame_ns;
    }
}

void lcdbi_mcs51_take_byte(mcs51 *m)
{
    if (m->serial.rx_unread) {
        m->serial.rx_unread = false;
        m->serial.rx_due = LCDB_NEVER;
        step_receiver(m, time_of_cycle(m, m->cycle));
        m->attention = true;
    }
}

void lcdbi_mcs51_step_serial(mcs51 *m, lcdb_ns now)
{
    mcs51_serial *s = &m->serial;
    if (m->sfr[PCON] & PCON_PD) {
        lcdbi_mcs51_reset_serial(m);
        return;
    }
    if (s->shift_due <= now) {
        step_shift(m, m->counted);
    } else if (s->shift_due == LCDB_NEVER && mode_of(m) == 0 &&
               (m->sfr[SCON] & (SCON_REN | SCON_RI)) == SCON_REN) {
        start_shift(m, m->counted, 0, true);
    }
    step_transmitter(m, now, m->counted);
    step_receiver(m, now);
}
