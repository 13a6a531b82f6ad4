/* Hints. Each states only what the chip saw happen, or a wait that provably cannot end. */
#include "mcs51/core.h"

#include <stdio.h>

typedef struct {
    const char *name;
    const char *format;
} wording;

static const wording sights[SIGHTS] = {
    [SAW_RESERVED_OPCODE] = {"bad-instruction",
                             "The program reached the byte 0xA5, which is not an instruction. "
                             "Check that it does not run or jump into a table of data."},
    [SAW_NO_HANDLER] = {"no-handler",
                        "The %s interrupt happened, but the program has no code at its vector, %s. "
                        "Write a handler for it, or do not enable it in IE."},
    [SAW_END_OF_CODE] = {"ran-off-end",
                         "The program went past the end of its code, so the chip runs through "
                         "empty memory and starts again. End it with a loop, such as SJMP $."},
    [SAW_RET_FROM_INTERRUPT] = {"ret-from-interrupt",
                                "An interrupt handler ended with RET, so that interrupt cannot "
                                "happen again. End the handler with RETI."},
    [SAW_WATCHDOG] = {"watchdog", "The watchdog reset the chip. Once it is on, write 0x1E and then "
                                  "0xE1 to WDTRST at least every 16383 machine cycles."},
    [SAW_MISSING_RAM] = {"missing-ram", "The program used RAM at %s, but this chip's RAM ends at "
                                        "0x7f. Use less RAM, or choose a larger chip."},
    [SAW_UNKNOWN_REGISTER] = {"unmodelled",
                              "The program used a special function register at %s, which the bench "
                              "does not model, so it reads as 0. If you meant the RAM at that "
                              "address, reach it through @R0 or @R1."},
    [SAW_MOVX] = {"unmodelled",
                  "The program used MOVX, and the external bus is not modelled. The bench gives it "
                  "64 KB of RAM but moves no pin, so a display on that bus receives nothing."},
    [SAW_COMPARATOR] = {"unmodelled", "The program read the analog comparator on P3.6, which the "
                                      "bench does not model."},
    [SAW_BAUD_FROM_PIN] = {"unmodelled",
                           "The serial port's timer counts pulses on a pin, and the bench does not "
                           "model such a baud rate. Clear that timer's C/T bit."},
    [SAW_RXD_WAVEFORM] = {"unmodelled",
                          "Something pulled RXD low, but the bench does not model receiving from "
                          "that pin. Give the serial port its bytes with --input."},
    [SAW_LATCH_LOW] = {"latch-low", "The program read %s while another part drove it high, but got "
                                    "0 because it had written 0 there. Write 1 to a pin before "
                                    "reading it."},
    [SAW_SBUF_OVERWRITTEN] = {"serial-overwrite",
                              "The program wrote SBUF before the last byte had been sent, so that "
                              "byte was lost. After each byte, wait for TI and then clear it."},
};

static const wording receiver_off = {
    "receiver-off", "The program waits for RI, but the receiver is off. Set REN in SCON."};
static const wording no_baud_clock = {
    "no-baud-clock", "The program waits for %s, but the serial port has no baud rate. Start the "
                     "timer that gives it, which is usually timer 1 in mode 2."};
static const wording nothing_sent = {
    "nothing-sent", "The program waits for TI, but no byte is being sent. Write SBUF before the "
                    "wait, or set TI once at the start if you use printf."};
static const wording timer_stopped = {
    "timer-stopped", "The program waits for %s, but that timer is stopped. Set %s first."};

void lcdbi_mcs51_saw(mcs51 *m, mcs51_sight sight, unsigned detail)
{
    if (!m->sight[sight].seen) {
        m->sight[sight].seen = true;
        m->sight[sight].address = m->last_pc;
        m->sight[sight].detail = (uint8_t)detail;
    }
}

static lcdb_hint hint_of_sight(const mcs51 *m, mcs51_sight sight)
{
    static const char *const sources[SOURCES] = {"INT0", "TF0", "INT1", "TF1", "RI/TI", "TF2"};
    const uint8_t detail = m->sight[sight].detail;
    lcdb_hint hint = {sights[sight].name, sights[sight].format, {"", ""}, m->sight[sight].address};
    if (sight == SAW_NO_HANDLER) {
        snprintf(hint.subject[0], LCDB_NAME_SIZE, "%s", sources[detail]);
        snprintf(hint.subject[1], LCDB_NAME_SIZE, "0x%04x", 8U * detail + 3);
    } else if (sight == SAW_LATCH_LOW) {
        lcdb_pin_name(m->cpu.chip, detail, hint.subject[0]);
    } else if (sight == SAW_MISSING_RAM || sight == SAW_UNKNOWN_REGISTER) {
        snprintf(hint.subject[0], LCDB_NAME_SIZE, "0x%02x", detail);
    }
    return hint;
}

/* Where execution arrives from `address`, through a jump if one is there. */
static uint32_t through_jump(const mcs51 *m, uint32_t address)
{
    const lcdb_instruction there = lcdbi_mcs51_disassemble(&m->cpu, address);
    return there.flow == LCDB_FLOW_JUMP && there.target != LCDB_NO_ADDRESS ? there.target : address;
}

/* True if the instruction there tests a bit, and comes back to itself while that is clear. */
static bool waits_for_bit(const mcs51 *m, uint16_t address)
{
    enum {
        JBC = 0x10,
        JB = 0x20,
        JNB = 0x30
    };
    const uint8_t opcode = m->code[address];
    const lcdb_instruction test = lcdbi_mcs51_disassemble(&m->cpu, address);
    return (opcode == JBC || opcode == JB || opcode == JNB) &&
           through_jump(m, opcode == JNB ? test.target : address + test.size) == address;
}

static const wording *why_never_set(const mcs51 *m, uint8_t address, uint8_t flag)
{
    const uint8_t *sfr = m->sfr;
    const mcs51_serial *serial = &m->serial;
    if (address == SCON && (flag & (SCON_RI | SCON_TI)) && serial->shift_due == LCDB_NEVER) {
        /* A timer that counts a pin, or is gated by one, may yet give a baud rate. */
        const uint8_t clock = flag == SCON_RI ? T2CON_RCLK : T2CON_TCLK;
        const bool started = sfr[T2CON] & clock ? sfr[T2CON] & T2CON_TR2 : sfr[TCON] & TCON_TR1;
        if (flag == SCON_RI ? !(sfr[SCON] & SCON_REN) : !serial->tx_waiting) {
            return flag == SCON_RI ? &receiver_off : serial->tx_bits_left ? NULL : &nothing_sent;
        }
        return started || lcdbi_mcs51_frame_ns(m, clock) ? NULL : &no_baud_clock;
    }
    if (address == TCON && (flag & (TCON_TF0 | TCON_TF1))) {
        return sfr[TCON] & flag >> 1 ? NULL : &timer_stopped;
    }
    return address == T2CON && flag == T2CON_TF2 && !(sfr[T2CON] & T2CON_TR2) ? &timer_stopped
                                                                              : NULL;
}

static bool endless_wait(const mcs51 *m, lcdb_hint *hint)
{
    const uint16_t address = (uint16_t)through_jump(m, m->pc);
    const uint8_t bit = m->code[(uint16_t)(address + 1)];
    const uint8_t flags = byte_of_bit(bit);
    const bool handler_may_help = (m->sfr[IE] & IE_EA) && (m->sfr[IE] & ~IE_EA);
    if (m->state != LCDB_CPU_RUNNING || handler_may_help || !waits_for_bit(m, address) ||
        (m->sfr[flags] & mask_of_bit(bit))) {
        return false;
    }
    const wording *why = why_never_set(m, flags, mask_of_bit(bit));
    if (!why) {
        return false;
    }
    *hint = (lcdb_hint){why->name, why->format, {"", ""}, address};
    lcdbi_mcs51_bit_name(m, bit, hint->subject[0]);
    if (why == &timer_stopped) {
        snprintf(hint->subject[1], LCDB_NAME_SIZE, "TR%c", hint->subject[0][2]);
    }
    return true;
}

size_t lcdbi_mcs51_hints(const lcdb_processor *cpu, lcdb_hint hints[LCDB_HINTS_MAX])
{
    const mcs51 *m = (const mcs51 *)cpu;
    size_t count = endless_wait(m, &hints[0]);
    for (mcs51_sight sight = 0; sight < SIGHTS && count < LCDB_HINTS_MAX; sight++) {
        if (m->sight[sight].seen) {
            hints[count++] = hint_of_sight(m, sight);
        }
    }
    return count;
}
