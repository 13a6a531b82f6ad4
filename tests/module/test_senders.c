#include "probe.h"
#include "program.h"
#include "unit.h"

#include <lcdbench/dcp.h>
#include <lcdbench/pic_sender.h>
#include <lcdbench/replay.h>
#include <lcdbench/source.h>
#include <lcdbench/spi.h>
#include <lcdbench/uart.h>
#include <string.h>

static const uint8_t sample[] = {0x00, 0xFF, 0x55, 0xA7, 0x01, 0x80};
#define SAMPLE_TEXT "00,FF,55,A7,01,80"

static void assert_edges_us(const probe *on, const unsigned *us, size_t count)
{
    assert_int_equal(on->edges, count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(on->edge[i], us[i] * LCDB_US);
    }
}

TEST(sigrok_reads_the_uarts_bytes_back)
{
    lcdb_uart uart;
    lcdb_uart_init(&uart, 9600);
    probe *on = probe_connect(&uart.peer);
    probe_record(on, LCDB_LINK_UART);
    lcdb_uart_send(&uart, sample, sizeof sample);
    lcdb_uart_send_bad_stop(&uart, 0x42);
    probe_run(on, 8 * LCDB_MS);
    assert_string_equal(probe_decode(on, "uart:rx=RX:baudrate=9600", "uart=rx-data:rx-warnings"),
                        SAMPLE_TEXT ",42,Frame error");
}

TEST(sigrok_reads_the_spi_bytes_back)
{
    lcdb_spi spi;
    lcdb_spi_init(&spi, 25000, 100 * LCDB_US);
    probe *on = probe_connect(&spi.peer);
    probe_record(on, LCDB_LINK_SPI);
    lcdb_spi_send(&spi, sample, sizeof sample);
    probe_run(on, 3 * LCDB_MS);
    assert_string_equal(probe_decode(on, "spi:clk=SCK:mosi=MOSI", "spi=mosi-data"), SAMPLE_TEXT);
}

TEST(a_long_stream_keeps_the_exact_rate_through_a_queue_that_pushes_back)
{
    static const uint8_t bytes[960];
    lcdb_uart uart;
    lcdb_uart_init(&uart, 9600);
    probe *on = probe_connect(&uart.peer);
    size_t sent = lcdb_uart_send(&uart, bytes, sizeof bytes);
    assert_int_equal(sent, LCDB_QUEUE_ITEMS);
    assert_false(lcdb_uart_hold(&uart, true, 1));
    while (sent < sizeof bytes) {
        probe_run(on, 100 * LCDB_MS);
        sent += lcdb_uart_send(&uart, bytes + sent, sizeof bytes - sent);
    }
    lcdb_module_run(&on->module, LCDB_S - 1);
    assert_false(lcdb_uart_idle(&uart));
    probe_run(on, 1);
    assert_true(lcdb_uart_idle(&uart));
    assert_int_equal(uart.sent, sizeof bytes);
}

TEST(the_uart_gives_gaps_glitches_and_a_line_low_from_power_up)
{
    lcdb_uart uart;
    lcdb_uart_init(&uart, 10000);
    uart.gap_ns = 50 * LCDB_US;
    lcdb_uart_hold(&uart, false, 1000 * LCDB_US);
    lcdb_uart_hold(&uart, true, 500 * LCDB_US);
    lcdb_uart_send(&uart, (const uint8_t[]){0xF0, 0xFF}, 2);
    lcdb_uart_hold(&uart, false, 3 * LCDB_US);
    probe *on = probe_connect(&uart.peer);
    probe_run(on, 10 * LCDB_MS);
    static const unsigned us[] = {0, 1000, 1500, 2000, 2550, 2650, 3600, 3603};
    assert_edges_us(on, us, COUNT(us));
}

TEST(spi_sends_parts_of_bytes_and_keeps_its_gaps)
{
    lcdb_spi spi;
    lcdb_spi_init(&spi, 25000, 100 * LCDB_US);
    assert_false(lcdb_spi_send_bits(&spi, 0, 0) || lcdb_spi_send_bits(&spi, 0, 9));
    lcdb_spi_send_bits(&spi, 0x80, 2);
    lcdb_spi_wait(&spi, LCDB_MS);
    lcdb_spi_send_bits(&spi, 0x80, 1);
    probe *on = probe_connect(&spi.peer);
    probe_run(on, 10 * LCDB_MS);
    static const unsigned us[] = {20, 40, 60, 80, 1200, 1220};
    assert_edges_us(on, us, COUNT(us));
    assert_true(lcdb_spi_idle(&spi));
}

TEST(dcp_has_the_manuals_times_or_the_reference_senders)
{
    static const struct {
        lcdb_dcp_style style;
        bool from_target;
        unsigned us[8]; /* the bits 0 and 1 */
    } cases[] = {
        {LCDB_DCP_MANUAL, false, {0, 500, 650, 800, 820, 840, 880, 900}},
        {LCDB_DCP_REFERENCE, true, {0, 1000, 1160, 1320, 1340, 1380, 1420, 1460}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_dcp dcp;
        lcdb_dcp_init(&dcp, LCDB_MS);
        dcp.timing = lcdb_dcp_timing_for(20 * LCDB_US, cases[i].style, cases[i].from_target);
        lcdb_dcp_send_bits(&dcp, (const uint8_t[]){0x40}, 2);
        probe *on = probe_connect(&dcp.peer);
        probe_run(on, 10 * LCDB_MS);
        assert_edges_us(on, cases[i].us, COUNT(cases[i].us));
    }
}

/* Returns the edge after the frame. */
static size_t assert_dcp_frame(const probe *on, size_t sync, const uint8_t *bytes, size_t count)
{
    for (size_t bit = 0; bit < 8 * count; bit++) {
        const size_t rise = sync + 3 + 2 * bit;
        assert_int_equal(on->edge[rise + 1] - on->edge[rise],
                         (bytes[bit / 8] << bit % 8 & 0x80 ? 40 : 20) * LCDB_US);
    }
    return sync + 4 + 16 * count;
}

TEST(a_dcp_frame_holds_its_length_an_id_and_the_payload)
{
    static const uint8_t l3[LCDB_DCP_L3_BYTES] = {0, 1, 2, 3, [12] = 0x99};
    static const uint8_t big[LCDB_DCP_PAYLOAD_MAX + 1];
    lcdb_dcp dcp;
    lcdb_dcp_init(&dcp, 5 * LCDB_MS);
    assert_false(lcdb_dcp_send(&dcp, big, sizeof big));
    assert_true(lcdb_dcp_send(&dcp, (const uint8_t *)"Hi", 2) && lcdb_dcp_send_l3(&dcp, l3 + 1));
    assert_false(lcdb_dcp_send(&dcp, big, sizeof big - 1));
    probe *on = probe_connect(&dcp.peer);
    probe_run(on, 50 * LCDB_MS);
    const size_t second = assert_dcp_frame(on, 0, (const uint8_t[]){4, 1, 'H', 'i'}, 4);
    assert_int_equal(on->edge[second] - on->edge[second - 1], 5 * LCDB_MS);
    assert_int_equal(assert_dcp_frame(on, second, l3, sizeof l3), on->edges);
    assert_int_equal(dcp.frames, 2);
    assert_true(lcdb_dcp_idle(&dcp));
}

TEST(the_frequency_is_exact_and_may_change_while_running)
{
    static const struct {
        double hertz;
        unsigned ms;
        unsigned edges;
    } cases[] = {{1, 3000, 3}, {32768, 500, 16384}, {3.3e6, 10, 33000}, {0, 100, 0}, {7, 1000, 7}};
    lcdb_source source;
    lcdb_source_init(&source);
    probe *on = probe_connect(&source.peer);
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint64_t before = on->line.changes[1];
        lcdb_source_set_hertz(&source, cases[i].hertz);
        probe_run(on, cases[i].ms * LCDB_MS + 1);
        assert_int_equal(on->line.changes[1] - before, 2 * cases[i].edges);
    }
}

static bool next_change(void *user, lcdb_ns *time, lcdb_levels *levels)
{
    static const unsigned us[] = {70000, 70100, 70100, 70130, 70500};
    static const uint16_t high[] = {LCDB_CONNECTOR, LCDB_GP1, 0, LCDB_GP2, 0};
    size_t *index = user;
    if (*index == COUNT(us)) {
        return false;
    }
    *time = us[*index] * LCDB_US;
    *levels = (lcdb_levels){.high = high[(*index)++]};
    return true;
}

TEST(a_recording_plays_from_the_chosen_start_whatever_its_own_origin)
{
    for (unsigned open_drain = 0; open_drain < 2; open_drain++) {
        size_t index = 0;
        lcdb_replay replay;
        lcdb_replay_init(&replay, (lcdb_recording){next_change, &index}, LCDB_MS, open_drain);
        assert_int_equal(replay.peer.high, open_drain ? 0 : LCDB_CONNECTOR);
        probe *on = probe_connect(&replay.peer);
        probe_run(on, 1499 * LCDB_US);
        assert_false(lcdb_replay_ended(&replay));
        probe_run(on, LCDB_MS);
        assert_true(lcdb_replay_ended(&replay));
        static const unsigned us[] = {1100, 1130, 1500};
        assert_edges_us(on, us, COUNT(us));
        assert_int_equal(on->line.changes[0], 1);
    }
}

TEST(an_open_drain_recording_waits_while_the_clock_is_held)
{
    static const struct {
        unsigned held_us;
        unsigned fall_us; /* the recording lets go at 1130, and pulls again 370 later */
    } cases[] = {{0, 1500}, {2000, 3480}, {400000, 251500}};
    const lcdb_ns asleep = 100 * LCDB_MS; /* the probe's program is done with the pins */
    for (size_t i = 0; i < COUNT(cases); i++) {
        size_t index = 0;
        lcdb_replay replay;
        lcdb_replay_init(&replay, (lcdb_recording){next_change, &index}, asleep + LCDB_MS, true);
        probe *on = probe_connect(&replay.peer);
        probe_run(on, asleep + 1110 * LCDB_US);
        lcdb_pic_poke(&on->module.pic, GPIO, 0);
        lcdb_pic_poke(&on->module.pic, TRISIO, (uint8_t)~LCDB_GP2);
        const lcdb_ns release = on->module.now + cases[i].held_us * LCDB_US;
        const lcdb_ns fall = asleep + cases[i].fall_us * LCDB_US;
        lcdb_module_run(&on->module, release < fall ? release : fall - 1);
        lcdb_pic_poke(&on->module.pic, TRISIO, UINT8_MAX);
        lcdb_module_run(&on->module, fall - 1);
        assert_false(replay.peer.low & LCDB_GP2);
        lcdb_module_run(&on->module, fall);
        assert_true(replay.peer.low & LCDB_GP2);
    }
}

TEST(a_second_pics_stack_is_judged_in_the_modules_log)
{
    static const struct {
        uint16_t word;
        lcdb_rule rule;
        unsigned first_us;
    } cases[] = {{0x2000 /* call 0 */, LCDB_RULE_STACK_OVERFLOW, 17},
                 {0x0008 /* return */, LCDB_RULE_STACK_UNDERFLOW, 1}};
    static program code;
    static lcdb_pic_sender sender;
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_log own = {0};
        const lcdb_pic_options chip = {.calibration_erased = true,
                                       .reporter = lcdb_log_reporter(&own)};
        program_begin(&code, LCDB_BOARD_UFPB, 0);
        code.image.program[0] = cases[i].word;
        lcdb_pic_sender_init(&sender, &code.image, &chip, LCDB_GP2, 10 * LCDB_MS);
        probe *on = probe_connect(&sender.peer);
        probe_run(on, 83 * LCDB_MS);

        char message[LCDB_MESSAGE_SIZE];
        const lcdb_log *log = &on->module.log;
        assert_true(log->total > 0);
        assert_int_equal(log->total, own.total);
        assert_int_equal(log->first[0].rule, cases[i].rule);
        assert_int_equal(log->first[0].time, 82 * LCDB_MS + cases[i].first_us * LCDB_US);
        lcdb_violation_message(&log->first[0], message);
        assert_non_null(strstr(message, "the sender's stack"));
    }
}

TEST(a_second_pic_drives_the_connector_on_its_own_clock)
{
    static program code;
    static lcdb_pic_sender sender;
    program_begin(&code, LCDB_BOARD_UFPB, LCDB_GP2 | LCDB_GP4);
    program_set(&code, GPIO, LCDB_GP2 | LCDB_GP4);
    program_delay(&code, 498);
    program_set(&code, GPIO, 0);
    const lcdb_pic_options slow = {.clock_error_percent = -20};
    lcdb_pic_sender_init(&sender, program_end(&code), &slow, LCDB_GP2, LCDB_S);
    probe *on = probe_connect(&sender.peer);
    probe_run(on, 2 * LCDB_S);
    assert_int_equal(on->edges, 3);
    assert_in_range(on->edge[0], 1072 * LCDB_MS, 1073 * LCDB_MS);
    const double cycle_ns = (double)(sender.pic.now - 72 * LCDB_MS) / (double)sender.pic.cycles;
    assert_true(cycle_ns > 1200);
    assert_in_range(on->edge[2] - on->edge[1], 500 * cycle_ns - 20, 500 * cycle_ns + 20);
    assert_int_equal(sender.changes[4], 2);
}

TEST(a_second_pic_reads_what_the_module_does_to_an_open_drain_wire)
{
    static program code;
    static lcdb_pic_sender sender;
    static lcdb_module module;
    program_begin(&code, LCDB_BOARD_UFPB, 0);
    program_word(&code, 0x1885); /* BTFSC GPIO, 1 */
    program_word(&code, LCDB_PIC_GOTO(code.length - 1));
    program_set(&code, TRISIO, LCDB_GP_ALL & ~LCDB_GP2);
    lcdb_pic_sender_init(&sender, program_end(&code), NULL, LCDB_CONNECTOR, 0);

    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    const lcdb_module_options options = lcdb_module_defaults(LCDB_BOARD_UFPB);
    assert_true(lcdb_module_init(&module, program_end(&code), &options));
    lcdb_module_connect(&module, &sender.peer);
    lcdb_module_run(&module, 80 * LCDB_MS);
    assert_int_equal(module.wires.high & LCDB_CONNECTOR, LCDB_CONNECTOR);
    lcdb_pic_poke(&module.pic, TRISIO, LCDB_GP2 | LCDB_GP3);
    lcdb_module_run(&module, module.now + 12 * LCDB_US);
    assert_int_equal(module.wires.high & LCDB_CONNECTOR, 0);
}
