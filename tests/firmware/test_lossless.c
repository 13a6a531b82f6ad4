/* Long streams, back to back, with the clock 3% off and the display at its slowest. */
#include <lcd675_protocol.h>

#include "corners.h"
#include "random.h"
#include "streams.h"
#include "unit.h"

TEST(a_million_random_bytes_reach_each_board)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        stream_of_noise(t, i, 500000);
        assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    }
}

TEST(hard_streams_are_lossless_at_2400_and_9600_in_every_dialect)
{
    for (unsigned i = 0; i < CORNERS * 3; i++) {
        const uint8_t dialect = i / CORNERS;
        trial *t = trial_start(corner(i), (trial_settings){.dialect = dialect});
        stream_of_worst_cases(t, 1000);
        stream_of_commands(t, i, 10000);

        t = trial_start(corner(i), (trial_settings){.baud = LCD675_BAUD_2400, .dialect = dialect});
        stream_of_worst_cases(t, 40);
        stream_of_commands(t, i, 1000);
        assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    }
}

TEST(plain_text_is_lossless_at_19200_on_ufpb)
{
    for (unsigned i = 0; i < CORNERS; i += BOARDS) {
        for (uint8_t columns = 8; columns <= 16; columns += 8) {
            trial *t = trial_start(corner(i),
                                   (trial_settings){.baud = LCD675_BAUD_19200, .columns = columns});
            stream_of_text(t, i, 20000);
        }
    }
}

/* Bursts, and then a wait that makes up the average. */
static void send_paced(trial *t, const uint8_t *bytes, size_t count, unsigned byte_us)
{
    for (size_t i = 0; i + LCD675_UART_FAST_BURST <= count; i += LCD675_UART_FAST_BURST) {
        const lcdb_ns start = t->rig.module.now;
        trial_send(t, bytes + i, LCD675_UART_FAST_BURST);
        rig_run_until(&t->rig, start + LCDB_US * LCD675_UART_FAST_BURST * byte_us);
    }
}

TEST(paced_streams_are_lossless_at_19200)
{
    for (unsigned i = 0; i < CORNERS * 2; i++) {
        const uint8_t dialect = i < CORNERS ? 0 : LCD675_DIALECT_UFPB_I2C;
        trial *t =
            trial_start(corner(i), (trial_settings){.baud = LCD675_BAUD_19200, .dialect = dialect});
        uint64_t seed = i;
        for (unsigned p = 0; p < STEP_KINDS * STEP_KINDS; p++) {
            const step pattern[] = {p % STEP_KINDS, p / STEP_KINDS, STEP_CLEAR};
            uint8_t bytes[100 + STEP_BYTES_MAX];
            size_t length = worst_opening(t, 4 + p % 2, bytes);
            for (size_t s = 0; length < 100; s++) {
                length += step_bytes(pattern[s % COUNT(pattern)], dialect, &seed, bytes + length);
            }
            send_paced(t, bytes, length, LCD675_UART_FAST_BYTE_US);
            trial_check(t);
        }
    }
}

static bool clears_survive_at(unsigned board, unsigned byte_us)
{
    for (size_t period = 5; period <= 6; period++) {
        trial *t = trial_start(corner(board), (trial_settings){.baud = LCD675_BAUD_19200});
        uint8_t bytes[2000];
        uint64_t seed = period;
        for (size_t b = worst_opening(t, 4, bytes); b < sizeof bytes; b++) {
            bytes[b] = b % period ? '!' + random_below(&seed, 94) : LCD675_CLEAR;
        }
        send_paced(t, bytes, sizeof bytes, byte_us);
        if (trial_difference(t)) {
            return false;
        }
    }
    return true;
}

/* Clears among text are the slowest to draw. The figure is printed for docs/figures.md. */
TEST(at_19200_clears_need_pacing_but_less_than_is_stated)
{
    const unsigned unpaced_us = 10000000 / 19200;
    for (unsigned board = 0; board < BOARDS; board++) {
        unsigned byte_us = 1040;
        while (byte_us > unpaced_us && clears_survive_at(board, byte_us - 20)) {
            byte_us -= 20;
        }
        print_message("%s: clears need %u us a byte\n",
                      lcdb_board_describe(corner(board).board)->name, byte_us);
        assert_in_range(byte_us, unpaced_us + 1, 1000);
    }
}

/* As when a sketch is uploaded over the wire that the module listens to. */
TEST(an_upload_at_a_wrong_baud_rate_stores_nothing)
{
    static const uint32_t rates[] = {115200, 57600, 38400, 19200};
    static uint8_t upload[128 * 1024];
    for (unsigned i = 0; i < COUNT(rates); i++) {
        uint64_t seed = i;
        for (size_t b = 0; b < sizeof upload; b++) {
            upload[b] = random_below(&seed, 256);
        }
        trial *t = trial_start(corner(i), (trial_settings){0});
        t->rig.uart.baud = rates[i];
        rig_send(&t->rig, upload, sizeof upload);
        assert_int_equal(t->rig.module.pic.eeprom_writes, 0);
        assert_int_equal(t->rig.module.log.total, 0);

        trial_pause(t);
        t->rig.uart.baud = 9600;
        TRIAL_SEND(t, "\xC1uploaded");
        assert_string_equal(trial_row(t, 0), "uploaded");
    }
}
