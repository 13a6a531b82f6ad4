/* Hints. Each states only what the chip saw happen, or a wait that provably cannot end. */
#include "mcs51/core.h"

#include <stdio.h>

typedef struct {
    const char *name;
    const char *format;
} wording;

static const wording sights[SIGHTS] = {
    [SAW_RESERVED_OPCODE] = {"bad-instruction",
                             "the program reached the byte 0xA5, which is not an instruction; "
                             "check that it does not run or jump into a table of data"},
    [SAW_NO_HANDLER] = {"no-handler",
                        "the %s interrupt happened, but the program has no code at its vector, %s; "
                        "write a handler for it, or do not enable it in IE"},
    [SAW_END_OF_CODE] = {"ran-off-end",
                         "the program went past the end of its code, so the chip runs through "
                         "empty memory and starts again; end it with a loop, such as SJMP $"},
    [SAW_RET_FROM_INTERRUPT] = {"ret-from-interrupt",
                                "an interrupt handler ended with RET, so that interrupt cannot "
                                "happen again; end the handler with RETI"},
    [SAW_WATCHDOG] = {"watchdog", "the watchdog reset the chip; once it is on, write 0x1E and then "
                                  "0xE1 to WDTRST at least every 16383 machine cycles"},
    [SAW_MISSING_RAM] = {"missing-ram", "the program used RAM at %s, but this chip's RAM ends at "
                                        "0x7f; use less RAM, or choose a larger chip"},
    [SAW_UNKNOWN_REGISTER] = {"unmodelled",
                              "the program used a special function register at %s, which the bench "
                              "does not model, so it reads as 0; if you meant the RAM at that "
                              "address, reach it through @R0 or @R1"},
    [SAW_BUS_OUTPUT] = {"unmodelled",
                        "MOVX keeps writing to the address %s, which the program never reads; the "
                        "bench has only RAM there, so a display or another chip on the external "
                        "bus receives nothing"},
    [SAW_BUS_INPUT] = {"unmodelled",
                       "MOVX read the address %s, which the program has not written, and got a "
                       "random byte; the bench has only RAM there, and no other chip on the "
                       "external bus"},
    [SAW_COMPARATOR] = {"unmodelled", "the program read the analog comparator on P3.6, which the "
                                      "bench does not model"},
    [SAW_BAUD_FROM_PIN] = {"unmodelled",
                           "the serial port's timer counts pulses on a pin, and the bench does not "
                           "model such a baud rate; clear that timer's C/T bit"},
    [SAW_RXD_WAVEFORM] = {"unmodelled",
                          "something pulled RXD low, but the bench does not model receiving from "
                          "that pin; give the serial port its bytes with --input"},
    [SAW_LATCH_LOW] = {"latch-low", "the program read %s while another part drove it high, but got "
                                    "0 because it had written 0 there; write 1 to a pin before "
                                    "reading it"},
    [SAW_SBUF_OVERWRITTEN] = {"serial-overwrite",
                              "the program wrote SBUF before the last byte had been sent, so that "
                              "byte was lost; after each byte, wait for TI and then clear it"},
};

static const wording receiver_off = {
    "receiver-off", "the program waits for RI, but the receiver is off; set REN in SCON"};
static const wording no_baud_clock = {
    "no-baud-clock", "the program waits for %s, but the serial port has no baud rate; start the "
                     "timer that gives it, which is usually timer 1 in mode 2"};
static const wording nothing_sent = {
    "nothing-sent", "the program waits for TI, but no byte is being sent; write SBUF before the "
                    "wait, or set TI once at the start if you use printf"};
static const wording timer_stopped = {
    "timer-stopped", "the program waits for %s, but that timer is stopped; set %s first"};

void lcdbi_mcs51_saw(mcs51 *m, mcs51_sight sight, unsigned detail)
{
    if (!m->sight[sight].seen) {
        m->sight[sight].seen = true;
        m->sight[sight].address = m->last_pc;
        m->sight[sight].detail = (uint16_t)detail;
    }
}

/* A variable is written, and later read. An address that is used in only one way is a device's. */
void lcdbi_mcs51_saw_movx(mcs51 *m, uint16_t address, bool writes)
{
    enum {
        DEVICE_WRITES = 4,
        HAS_BEEN_READ = 0xFF
    };
    uint8_t *use = &m->external_use[address];
    if (writes) {
        if (*use < DEVICE_WRITES && ++*use == DEVICE_WRITES) {
            lcdbi_mcs51_saw(m, SAW_BUS_OUTPUT, address);
        }
        return;
    }
    if (*use == 0) {
        lcdbi_mcs51_saw(m, SAW_BUS_INPUT, address);
    }
    m->sight[SAW_BUS_OUTPUT].seen &= m->sight[SAW_BUS_OUTPUT].detail != address;
    *use = HAS_BEEN_READ;
}

static lcdb_hint hint_of_sight(const mcs51 *m, mcs51_sight sight)
{
    static const char *const sources[SOURCES] = {"INT0", "TF0", "INT1", "TF1", "RI/TI", "TF2"};
    const unsigned detail = m->sight[sight].detail;
    lcdb_hint hint = {sights[sight].name, sights[sight].format, {"", ""}, m->sight[sight].address};
    if (sight == SAW_NO_HANDLER) {
        snprintf(hint.subject[0], LCDB_NAME_SIZE, "%s", sources[detail]);
        snprintf(hint.subject[1], LCDB_NAME_SIZE, "0x%04x", 8U * detail + 3);
    } else if (sight == SAW_LATCH_LOW) {
        lcdb_pin_name(m->cpu.chip, (lcdb_pin)detail, hint.subject[0]);
    } else if (sight == SAW_MISSING_RAM || sight == SAW_UNKNOWN_REGISTER) {
        snprintf(hint.subject[0], LCDB_NAME_SIZE, "0x%02x", detail);
    } else if (sight == SAW_BUS_OUTPUT || sight == SAW_BUS_INPUT) {
        snprintf(hint.subject[0], LCDB_NAME_SIZE, "0x%04x", detail);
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
