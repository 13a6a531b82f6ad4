/* Judges the two links that have a clock on GP2 and data on GP1. */
#include "judge.h"

#define CLOCK LCDB_CONNECTOR_GP2
#define DATA  LCDB_CONNECTOR_GP1

#define RATE_TOLERANCE 1.02

/* On I2C, SDA may seem to change this long before SCL falls. */
#define SKEW_NS 300

/* The module's limits within standard mode, from docs/i2c.md. */
#define QUICK_HIGH_NS 5300  /* after a longer high, the low must last as long as the high, */
#define SAFE_LOW_NS   10000 /* or this */
#define SHORT_HIGH_NS 9000  /* a controller with shorter highs may have its START missed, */
#define SAFE_START_NS 30000 /* unless it takes this long */
#define SURE_BIT_NS   4800  /* after a rest, a longer first bit of 1 may pass for a START */

static unsigned rose(const lcdb_line *line, size_t i)
{
    return line->high[i] & ~(unsigned)line->high[i - 1];
}

static unsigned fell(const lcdb_line *line, size_t i)
{
    return line->high[i - 1] & ~(unsigned)line->high[i];
}

/* The fastest run of four clock periods, so that a glitch does not count. */
static lcdb_line_finding judge_rate(const lcdb_line *line, const char *name, uint32_t limit,
                                    char *message)
{
    lcdbi_pulse pulses[LCDB_LINE_KEPT];
    const size_t count = lcdbi_line_pulses(line, pulses);
    double hertz = 0;
    for (size_t i = 9; i < count; i++) {
        const double rate = 4.0 * LCDB_S / (double)(pulses[i].start - pulses[i - 8].start + 1);
        hertz = rate > hertz ? rate : hertz;
    }
    if (hertz <= limit * RATE_TOLERANCE) {
        return LCDB_LINE_GOOD;
    }
    return lcdbi_line_say(message, LCDB_LINE_BIT_TIME,
                          "the bit time is %.1f us (%s at %.1f kHz), but the module expects at "
                          "least %.1f us (%.1f kHz); slow the clock down",
                          1e6 / hertz, name, hertz / 1000, 1e6 / limit, limit / 1000.0);
}

typedef struct {
    unsigned addresses;
    unsigned ours;
    unsigned nacks; /* of our address, or of a byte sent to it */
    unsigned reads;
    unsigned uneven;     /* transfers that ended in mid-byte */
    unsigned first_byte; /* the first address byte */

    /* Before the first NACK, or 0: a low that was too short for its high, and a quick START. */
    lcdb_ns high_ns;
    lcdb_ns short_low_ns;
    lcdb_ns quick_start_ns;

    /* The first byte refused, if it is data whose first bit may have passed for a START, or 0. */
    unsigned mistaken_byte;
} transfers;

static void count_byte(transfers *seen, unsigned bits, unsigned address_byte, bool first,
                       uint8_t address)
{
    const bool ours = address_byte == (unsigned)address << 1;
    if (first) {
        seen->first_byte = seen->addresses++ ? seen->first_byte : address_byte;
        seen->ours += ours;
        seen->reads += address_byte == ((unsigned)address << 1 | 1U);
    }
    seen->nacks += ours && (bits & 1U);
}

/* Whether change `i` is of SDA alone, with SCL high and staying so. */
static bool is_condition(const lcdb_line *line, size_t i)
{
    const bool falls_at_once = i + 1 < line->kept && (fell(line, i + 1) & CLOCK) &&
                               line->time[i + 1] - line->time[i] <= SKEW_NS;
    return (line->high[i] & line->high[i - 1] & CLOCK) && !falls_at_once;
}

typedef struct {
    lcdb_ns rise;
    lcdb_ns fall;
    lcdb_ns condition; /* the first since the rise, or 0 */
    lcdb_ns bit_high_ns;
    bool skewed; /* SDA has changed just before a fall */
} clock_times;

static void time_clock(const lcdb_line *line, size_t i, clock_times *clock, transfers *seen)
{
    const lcdb_ns now = line->time[i];
    if (is_condition(line, i) && !clock->condition) {
        clock->condition = now;
    }
    clock->skewed |= (line->high[i] & line->high[i - 1] & CLOCK) && !is_condition(line, i);
    if (fell(line, i) & CLOCK) {
        clock->fall = now;
        if (!clock->condition) {
            clock->bit_high_ns = now - clock->rise;
        } else if (clock->bit_high_ns && clock->bit_high_ns < SHORT_HIGH_NS &&
                   now - clock->condition < SAFE_START_NS) {
            seen->quick_start_ns = now - clock->condition;
        }
    }
    if (rose(line, i) & CLOCK) {
        const lcdb_ns low_ns = now - clock->fall;
        if (!clock->condition && !seen->short_low_ns && clock->bit_high_ns > QUICK_HIGH_NS &&
            low_ns < clock->bit_high_ns && low_ns < SAFE_LOW_NS) {
            seen->high_ns = clock->bit_high_ns;
            seen->short_low_ns = low_ns;
        }
        clock->rise = now;
        clock->condition = 0;
    }
}

/* `bits` end with a byte and its acknowledgement. */
static bool may_pass_for_start(unsigned bits, const clock_times *clock)
{
    return (bits & 0x100U) && clock->bit_high_ns < SHORT_HIGH_NS &&
           (clock->bit_high_ns > SURE_BIT_NS || clock->skewed);
}

static transfers read_transfers(const lcdb_line *line, uint8_t address)
{
    transfers seen = {0};
    bool started = false;
    unsigned count = 0;
    unsigned bits = 0;
    unsigned address_byte = 0;
    clock_times clock = {0};
    for (size_t i = 1; i < line->kept; i++) {
        if (seen.nacks == 0) {
            time_clock(line, i, &clock, &seen);
        }
        if (is_condition(line, i)) {
            seen.uneven += started && count > 9 && count % 9 != 1; /* one rise leads to the stop */
            started = fell(line, i) & DATA;
            count = 0;
        } else if (started && (rose(line, i) & CLOCK)) {
            bits = bits << 1 | ((line->high[i] & DATA) != 0);
            address_byte = ++count == 8 ? bits & 0xFFU : address_byte;
            if (count % 9 == 0) {
                const bool none_refused = seen.nacks == 0;
                count_byte(&seen, bits, address_byte, count == 9, address);
                if (none_refused && seen.nacks && count > 9 && may_pass_for_start(bits, &clock)) {
                    seen.mistaken_byte = bits >> 1 & 0xFFU;
                }
            }
        }
    }
    return seen;
}

static lcdb_line_finding say_address(const transfers *seen, uint8_t address, char *message)
{
    if (seen->reads) {
        return lcdbi_line_say(message, LCDB_LINE_ADDRESS,
                              "the controller reads from address 0x%02X, but the module is only "
                              "written to; send 0x%02X as the first byte",
                              address, (unsigned)address << 1);
    }
    return lcdbi_line_say(message, LCDB_LINE_ADDRESS,
                          "the controller calls address 0x%02X, but the module is at 0x%02X; %s"
                          "send 0x%02X as the first byte",
                          seen->first_byte >> 1, address,
                          seen->first_byte == address ? "shift the address left by one, and " : "",
                          (unsigned)address << 1);
}

lcdb_line_finding lcdbi_judge_i2c(const lcdb_line *line, const lcdb_line_expectation *expected,
                                  char *message)
{
    const transfers seen = read_transfers(line, expected->address);
    if (seen.short_low_ns && seen.addresses > 0 && (seen.nacks > 0 || seen.ours == 0)) {
        return lcdbi_line_say(message, LCDB_LINE_BIT_TIME,
                              "SCL was low for only %.1f us after a high of %.1f us; I2C allows "
                              "that, but the module is too slow for it and refuses the transfer; "
                              "make the low as long as the high, or %.0f us",
                              lcdbi_us(seen.short_low_ns), lcdbi_us(seen.high_ns),
                              lcdbi_us(SAFE_LOW_NS));
    }
    if (seen.addresses == 0) {
        const bool swapped = line->changes[0] > line->changes[1];
        return lcdbi_line_say(message, swapped ? LCDB_LINE_WRONG_PIN : LCDB_LINE_FRAMING,
                              "no start and address were seen; %s",
                              swapped ? "GP1 looks like the clock: put SCL on GP2 and SDA on GP1"
                                      : "let SDA (GP1) fall while SCL (GP2) is high, then change "
                                        "SDA only while SCL is low, for nine clocks a byte");
    }
    if (seen.ours == 0) {
        return say_address(&seen, expected->address, message);
    }
    if (seen.nacks == 0 && seen.uneven > 0) {
        return lcdbi_line_say(message, LCDB_LINE_FRAMING,
                              "a transfer ended in mid-byte; give nine clocks for each byte, the "
                              "last with SDA released for the acknowledgement");
    }
    if (seen.nacks == 0) {
        return LCDB_LINE_GOOD;
    }
    if (judge_rate(line, "SCL", expected->rate, message) != LCDB_LINE_GOOD) {
        return LCDB_LINE_BIT_TIME;
    }
    if (seen.mistaken_byte) {
        return lcdbi_line_say(message, LCDB_LINE_NO_ACK,
                              "the byte 0x%02X was refused; I2C allows a pause before it, but the "
                              "module can then take its first bit for a START; send it again in a "
                              "new transfer, or keep SCL high for %.0f us in every bit",
                              seen.mistaken_byte, lcdbi_us(SHORT_HIGH_NS));
    }
    if (seen.quick_start_ns) {
        return lcdbi_line_say(message, LCDB_LINE_NO_ACK,
                              "a transfer was refused, and its START came within %.1f us; "
                              "I2C allows that, but the module can miss such a START; end each "
                              "transfer with a STOP, and then wait %.0f us",
                              lcdbi_us(seen.quick_start_ns), lcdbi_us(SAFE_START_NS));
    }
    return lcdbi_line_say(message, LCDB_LINE_NO_ACK,
                          "the address 0x%02X is right, but a byte was not acknowledged; release "
                          "SDA for the ninth clock, and wait while the module holds SCL low",
                          expected->address);
}

static lcdb_line_finding judge_spi_bytes(const lcdb_line *line, lcdb_ns gap_ns, char *message)
{
    unsigned clocks = 0;
    lcdb_ns last_fall = 0;
    for (size_t i = 1; i < line->kept; i++) {
        last_fall = fell(line, i) & CLOCK ? line->time[i] : last_fall;
        if (!(rose(line, i) & CLOCK)) {
            continue;
        }
        const lcdb_ns silence = line->time[i] - last_fall;
        if (clocks && clocks % 8 == 0 && silence < gap_ns) {
            return lcdbi_line_say(message, LCDB_LINE_FRAMING,
                                  "two bytes were %.0f us apart, but the module needs %.0f us; "
                                  "wait after each byte",
                                  lcdbi_us(silence), lcdbi_us(gap_ns));
        }
        if ((rose(line, i) | fell(line, i)) & DATA) {
            return lcdbi_line_say(message, LCDB_LINE_FRAMING,
                                  "MOSI changes as SCK rises; use mode 0, and set MOSI first");
        }
        clocks++;
    }
    if (line->kept < LCDB_LINE_KEPT && clocks % 8) {
        return lcdbi_line_say(message, LCDB_LINE_FRAMING,
                              "SCK rose %u times, which is not a whole number of bytes; give 8 "
                              "clocks for each byte",
                              clocks);
    }
    return LCDB_LINE_GOOD;
}

lcdb_line_finding lcdbi_judge_spi(const lcdb_line *line, const lcdb_line_expectation *expected,
                                  char *message)
{
    if (line->changes[0] > line->changes[1]) {
        return lcdbi_line_say(message, LCDB_LINE_WRONG_PIN,
                              "GP1 looks like the clock; put SCK on GP2 and MOSI on GP1");
    }
    if (line->kept < LCDB_LINE_KEPT && (line->levels.high & CLOCK)) {
        return lcdbi_line_say(message, LCDB_LINE_INVERTED,
                              "SCK is inverted: it rests high; use mode 0, in which it rests low");
    }
    if (judge_rate(line, "SCK", expected->rate, message) != LCDB_LINE_GOOD) {
        return LCDB_LINE_BIT_TIME;
    }
    return judge_spi_bytes(line, expected->gap_ns, message);
}
