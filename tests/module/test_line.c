#include "probe.h"
#include "random.h"
#include "unit.h"

#include <lcdbench/dcp.h>
#include <lcdbench/i2c.h>
#include <lcdbench/spi.h>
#include <lcdbench/uart.h>
#include <string.h>

#define READY_NS (10 * LCDB_MS)

static const lcdb_line_expectation expectations[] = {
    {.link = LCDB_LINK_UART, .ready = READY_NS, .rate = 9600},
    {.link = LCDB_LINK_I2C, .ready = READY_NS, .rate = 50000, .address = 0x67},
    {.link = LCDB_LINK_SPI, .ready = READY_NS, .rate = 25000, .gap_ns = 750 * LCDB_US},
    {.link = LCDB_LINK_DCP, .ready = READY_NS, .gap_ns = 5 * LCDB_MS, .payload_max = 10},
};

static const char *const texts[] = {
    "Hi",
    "Hello",
    "\xC1\x85T = 25.0 C",
    ("The quick brown fox jumps over the lazy dog, and then does so again, until no analyser's "
     "memory could hold the whole of it."),
};

static probe *connect_and_wait(lcdb_peer *peer)
{
    probe *on = probe_connect(peer);
    probe_run(on, READY_NS);
    return on;
}

static void assert_line(const lcdb_line *line, lcdb_link link, lcdb_line_finding expected,
                        const char *part)
{
    char message[LCDB_MESSAGE_SIZE];
    const lcdb_line_finding finding = lcdb_line_explain(line, &expectations[link], message);
    if (finding != expected || !strstr(message, part)) {
        fail_msg("expected %s with \"%s\", but got %s: %s", lcdb_line_finding_name(expected), part,
                 lcdb_line_finding_name(finding), message);
    }
}

static void assert_finding(probe *on, lcdb_link link, lcdb_line_finding expected, const char *part)
{
    probe_run(on, 5 * LCDB_S);
    assert_line(&on->line, link, expected, part);
}

TEST(a_uarts_rate_and_polarity_are_told_from_any_text)
{
    static const struct {
        uint32_t baud;
        bool inverted;
        lcdb_line_finding finding;
        const char *part;
    } cases[] = {
        {9600, false, LCDB_LINE_GOOD, ""},
        {9400, false, LCDB_LINE_GOOD, ""},
        {9800, false, LCDB_LINE_GOOD, ""},
        {9000, false, LCDB_LINE_BIT_TIME, "111.1 us (9000 baud), but the module expects 104.2 us"},
        {8000, false, LCDB_LINE_BIT_TIME, "125.0 us"},
        {10200, false, LCDB_LINE_BIT_TIME, "98.0 us"},
        {4800, false, LCDB_LINE_BIT_TIME, "4800 baud"},
        {2400, false, LCDB_LINE_BIT_TIME, "2400 baud"},
        {300, false, LCDB_LINE_BIT_TIME, "300 baud"},
        {19200, false, LCDB_LINE_BIT_TIME, "52.1 us"},
        {115200, false, LCDB_LINE_BIT_TIME, "8.7 us"},
        {1000000, false, LCDB_LINE_BIT_TIME, "1.0 us"},
        {9600, true, LCDB_LINE_INVERTED, "inverted"},
        {2400, true, LCDB_LINE_INVERTED, "inverted"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (size_t t = 0; t < 2 * COUNT(texts); t++) {
            lcdb_uart uart;
            lcdb_uart_init(&uart, cases[i].baud);
            lcdb_uart_invert(&uart, cases[i].inverted);
            uart.gap_ns = t & 1 ? 1234 * LCDB_US : 0;
            probe *on = connect_and_wait(&uart.peer);
            lcdb_uart_send(&uart, (const uint8_t *)texts[t / 2], strlen(texts[t / 2]));
            assert_finding(on, LCDB_LINK_UART, cases[i].finding, cases[i].part);
        }
    }
}

TEST(a_uart_6_percent_off_gets_its_bit_time_from_any_one_character)
{
    for (unsigned i = 2 * ' '; i < 2 * 0x7F; i++) {
        const uint8_t byte = (uint8_t)(i / 2);
        lcdb_uart uart;
        lcdb_uart_init(&uart, i % 2 ? 9024 : 10176);
        probe *on = connect_and_wait(&uart.peer);
        lcdb_uart_send(&uart, &byte, 1);
        assert_finding(on, LCDB_LINK_UART, LCDB_LINE_BIT_TIME, i % 2 ? "110.8 us" : "98.3 us");
    }
}

TEST(a_right_uart_is_never_blamed_whatever_it_sends)
{
    uint64_t seed = 3;
    for (unsigned round = 0; round < 600; round++) {
        uint8_t bytes[12];
        const size_t count = 1 + round % COUNT(bytes);
        for (size_t i = 0; i < count; i++) {
            bytes[i] = round < 256 ? round : random_below(&seed, 256);
        }
        lcdb_uart uart;
        lcdb_uart_init(&uart, 9600);
        uart.gap_ns = round % 3 ? 0 : random_below(&seed, 300000);
        probe *on = connect_and_wait(&uart.peer);
        lcdb_uart_send(&uart, bytes, count);
        assert_finding(on, LCDB_LINK_UART, LCDB_LINE_GOOD, "");
    }
}

static void send_without_stop_bit(lcdb_uart *uart, uint8_t byte, lcdb_ns bit_ns)
{
    lcdb_uart_hold(uart, false, bit_ns);
    for (unsigned bit = 0; bit < 8; bit++) {
        lcdb_uart_hold(uart, byte >> bit & 1, bit_ns);
    }
}

TEST(a_stop_bit_that_is_low_or_left_out_is_named)
{
    for (unsigned left_out = 0; left_out < 2; left_out++) {
        lcdb_uart uart;
        lcdb_uart_init(&uart, 9600);
        probe *on = connect_and_wait(&uart.peer);
        for (const char *text = "Hello"; *text; text++) {
            if (left_out) {
                send_without_stop_bit(&uart, *text, 104 * LCDB_US);
            } else {
                lcdb_uart_send_bad_stop(&uart, *text);
                lcdb_uart_hold(&uart, true, LCDB_MS);
            }
        }
        assert_finding(on, LCDB_LINK_UART, LCDB_LINE_STOP_BIT, "104.2 us");
    }
}

TEST(setting_the_pin_up_is_not_taken_for_a_byte)
{
    static const lcdb_ns low_ns[] = {2 * LCDB_US, 9 * LCDB_US, 5 * LCDB_MS};
    for (size_t i = 0; i < COUNT(low_ns); i++) {
        lcdb_uart uart;
        lcdb_uart_init(&uart, 9600);
        lcdb_uart_hold(&uart, true, LCDB_MS);
        lcdb_uart_hold(&uart, false, low_ns[i]);
        probe *on = connect_and_wait(&uart.peer);
        lcdb_uart_send(&uart, (const uint8_t *)"Hello", 5);
        assert_finding(on, LCDB_LINK_UART, LCDB_LINE_GOOD, "");
    }
}

TEST(an_inverted_sender_is_named_although_a_pull_up_held_the_line_at_first)
{
    for (size_t t = 0; t < COUNT(texts); t++) {
        lcdb_uart uart;
        lcdb_uart_init(&uart, 9600);
        probe *on = connect_and_wait(&uart.peer);
        lcdb_uart_invert(&uart, true);
        probe_run(on, 100 * LCDB_MS);
        lcdb_uart_send(&uart, (const uint8_t *)texts[t], strlen(texts[t]));
        assert_finding(on, LCDB_LINK_UART, LCDB_LINE_INVERTED, "rests low");
    }
}

TEST(silence_the_wrong_pin_and_an_early_start_are_named)
{
    lcdb_uart uart;
    lcdb_uart_init(&uart, 9600);
    probe *on = probe_connect(&uart.peer);
    assert_finding(on, LCDB_LINK_UART, LCDB_LINE_SILENT, "GP2 stayed high");
    for (unsigned i = 0; i < 10; i++) {
        const lcdb_levels levels = {.high = LCDB_GP2 | (i & 1 ? LCDB_GP1 : 0)};
        lcdb_line_change(&on->line, on->module.now + i, levels);
    }
    assert_line(&on->line, LCDB_LINK_UART, LCDB_LINE_WRONG_PIN, "GP1 changed 9 times");

    on = probe_connect(&uart.peer);
    probe_run(on, 3 * LCDB_MS);
    lcdb_uart_send(&uart, (const uint8_t *)"Uh", 2);
    assert_finding(on, LCDB_LINK_UART, LCDB_LINE_TOO_EARLY, "3 ms after power-up");
}

static lcdb_line with_pins_swapped(const lcdb_line *line)
{
    lcdb_line swapped = {0};
    for (size_t i = 0; i < line->kept; i++) {
        const unsigned high = (line->high[i] & LCDB_GP1) << 1 | (line->high[i] & LCDB_GP2) >> 1;
        lcdb_line_change(&swapped, line->time[i], (lcdb_levels){.high = high});
    }
    return swapped;
}

TEST(an_i2c_controllers_mistakes_are_named)
{
    static const struct {
        uint32_t hertz;
        uint8_t address;
        bool read;
        lcdb_line_finding finding;
        const char *part;
    } cases[] = {
        {50000, 0x27, false, LCDB_LINE_ADDRESS, "calls address 0x27, but the module is at 0x67"},
        {50000, 0x33, true, LCDB_LINE_ADDRESS, "shift the address left"},
        {50000, 0x67, true, LCDB_LINE_ADDRESS, "reads from"},
        {400000, 0x67, false, LCDB_LINE_BIT_TIME, "400.0 kHz"},
        {50000, 0x67, false, LCDB_LINE_NO_ACK, "not acknowledged"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_i2c i2c;
        lcdb_i2c_init(&i2c, cases[i].hertz);
        probe *on = connect_and_wait(&i2c.peer);
        lcdb_i2c_start(&i2c, cases[i].address, cases[i].read);
        lcdb_i2c_stop(&i2c);
        assert_finding(on, LCDB_LINK_I2C, cases[i].finding, cases[i].part);
        const lcdb_line swapped = with_pins_swapped(&on->line);
        assert_line(&swapped, LCDB_LINK_I2C, LCDB_LINE_WRONG_PIN, "SCL on GP2");
    }
}

TEST(an_spi_controllers_mistakes_are_named)
{
    static const struct {
        uint32_t hertz;
        unsigned gap_us;
        unsigned last_bits;
        lcdb_line_finding finding;
        const char *part;
    } cases[] = {
        {25000, 750, 8, LCDB_LINE_GOOD, ""},
        {25400, 750, 8, LCDB_LINE_GOOD, ""},
        {26000, 750, 8, LCDB_LINE_BIT_TIME, "26.0 kHz"},
        {125000, 750, 8, LCDB_LINE_BIT_TIME, "125.0 kHz"},
        {25000, 100, 8, LCDB_LINE_FRAMING, "120 us apart"},
        {25000, 750, 7, LCDB_LINE_FRAMING, "23 times"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_spi spi;
        lcdb_spi_init(&spi, cases[i].hertz, cases[i].gap_us * LCDB_US);
        probe *on = connect_and_wait(&spi.peer);
        lcdb_spi_send(&spi, (const uint8_t *)"Hi", 2);
        lcdb_spi_send_bits(&spi, '!', cases[i].last_bits);
        assert_finding(on, LCDB_LINK_SPI, cases[i].finding, cases[i].part);
        const lcdb_line swapped = with_pins_swapped(&on->line);
        assert_line(&swapped, LCDB_LINK_SPI, LCDB_LINE_WRONG_PIN, "SCK on GP2");
    }
}

TEST(an_spi_clock_in_another_mode_is_named)
{
    for (unsigned rests_high = 0; rests_high < 2; rests_high++) {
        lcdb_line line = {0};
        for (unsigned edge = 0; edge <= 16; edge++) {
            const unsigned clock = (edge & 1) != rests_high ? LCDB_GP2 : 0;
            const lcdb_levels levels = {.high = clock | (edge >= 3 ? LCDB_GP1 : 0)};
            lcdb_line_change(&line, READY_NS + 20 * LCDB_US * edge, levels);
        }
        assert_line(&line, LCDB_LINK_SPI, rests_high ? LCDB_LINE_INVERTED : LCDB_LINE_FRAMING,
                    "use mode 0");
    }
}

TEST(a_dcp_senders_mistakes_are_named)
{
    static const struct {
        unsigned unit_us;
        unsigned gap_ms;
        uint8_t length;
        unsigned bits;
        lcdb_line_finding finding;
        const char *part;
    } cases[] = {
        {20, 5, 4, 32, LCDB_LINE_GOOD, ""},
        {20, 5, 12, 96, LCDB_LINE_GOOD, ""},
        {27, 5, 4, 32, LCDB_LINE_BIT_TIME, "expects 20 us for a 0"},
        {4, 5, 4, 32, LCDB_LINE_FRAMING, "no frame began"},
        {20, 1, 4, 32, LCDB_LINE_FRAMING, "1000 us apart"},
        {20, 5, 2, 32, LCDB_LINE_FRAMING, "promises 2 bytes"},
        {20, 5, 13, 104, LCDB_LINE_FRAMING, "payload of 11 bytes"},
        {20, 5, 0, 104, LCDB_LINE_FRAMING, "L3"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_dcp dcp;
        lcdb_dcp_init(&dcp, cases[i].gap_ms * LCDB_MS);
        dcp.timing = lcdb_dcp_timing_for(cases[i].unit_us * LCDB_US, LCDB_DCP_REFERENCE, false);
        probe *on = connect_and_wait(&dcp.peer);
        const uint8_t frame[13] = {cases[i].length, 1, 'H', 'i'};
        for (unsigned copies = 0; copies < 4; copies++) {
            lcdb_dcp_send_bits(&dcp, frame, cases[i].bits);
        }
        assert_finding(on, LCDB_LINK_DCP, cases[i].finding, cases[i].part);
    }
}

TEST(any_noise_gets_a_message)
{
    uint64_t seed = 4;
    for (unsigned round = 0; round < 400; round++) {
        lcdb_line line = {0};
        lcdb_ns time = READY_NS;
        for (unsigned edges = random_below(&seed, 1U << round % 11); edges > 0; edges--) {
            time += random_below(&seed, 1U << random_below(&seed, 22));
            lcdb_line_change(&line, time, (lcdb_levels){.high = random_below(&seed, 8)});
        }
        char message[LCDB_MESSAGE_SIZE] = "";
        lcdb_line_explain(&line, &expectations[round % COUNT(expectations)], message);
        assert_in_range(strlen(message), 20, LCDB_MESSAGE_SIZE - 2);
        assert_null(strstr(message, " inf "));
        assert_null(strstr(message, "nan "));
    }
}
