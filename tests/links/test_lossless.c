/* The UART's streams, over SPI and DCP at their stated rates. */
#include <lcd675_protocol.h>

#include "corners.h"
#include "streams.h"
#include "unit.h"

static void the_link_is_lossless(const char *app)
{
    static const trial_settings settings[] = {
        {0},
        {.dialect = LCD675_DIALECT_RAW, .columns = 20, .script = "\x95Hi", .script_length = 3},
        {.dialect = LCD675_DIALECT_UFPB_I2C, .columns = 8, .rows = 2},
    };
    for (unsigned i = 0; i < CORNERS * COUNT(settings); i++) {
        rig_options options = corner(i);
        options.app = app;
        trial *t = trial_start(options, settings[i / CORNERS]);
        stream_of_worst_cases(t, 500);
        stream_of_commands(t, i, 4000);
        stream_of_noise(t, i, 8000);
        assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    }
}

TEST(spi_is_lossless)
{
    the_link_is_lossless("spi");
}

TEST(dcp_is_lossless)
{
    the_link_is_lossless("dcp");
}

/* A frame must find the queue empty, so the gap has to cover the slowest payload there is. */
TEST(dcp_s_gap_covers_any_payload_behind_a_healing_clear)
{
    for (unsigned i = 0; i < BOARDS * 2; i++) {
        rig_options options = corner(i % BOARDS);
        options.app = "dcp";
        const uint8_t dialect = i < BOARDS ? 0 : LCD675_DIALECT_UFPB_I2C;
        trial *t = trial_start(options, (trial_settings){.dialect = dialect});
        uint64_t seed = i;
        for (unsigned p = 0; p < 2 * STEP_KINDS * STEP_KINDS; p++) {
            uint8_t bytes[2 * LCD675_DCP_PAYLOAD_MAX + STEP_BYTES_MAX];
            size_t length = worst_opening(t, 4 + p / STEP_KINDS / STEP_KINDS, bytes);
            for (size_t s = 0; length < sizeof bytes - STEP_BYTES_MAX; s++) {
                const step kinds[] = {STEP_FOUR_PRINTS, p % STEP_KINDS,
                                      p / STEP_KINDS % STEP_KINDS};
                length += step_bytes(kinds[s % COUNT(kinds)], dialect, &seed, bytes + length);
            }
            trial_send(t, bytes, length);
            trial_check(t);
        }
    }
}
