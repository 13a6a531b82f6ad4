#include <lcd675_protocol.h>

#include "corners.h"
#include "streams.h"
#include "unit.h"

#define SLOWEST_HZ 500

static trial *start(unsigned index, uint32_t hertz)
{
    rig_options options = corner(index);
    options.app = "spi";
    options.rate = hertz;
    return trial_start(options, (trial_settings){0});
}

TEST(any_clock_up_to_the_stated_one_works)
{
    static const uint32_t rates[] = {SLOWEST_HZ, 1000, 7000, 15625, 23000, LCD675_SPI_HZ};
    for (unsigned i = 0; i < CORNERS * COUNT(rates); i++) {
        trial *t = start(i, rates[i / CORNERS]);
        TRIAL_SEND(t, "\x95SPI");
        assert_string_equal(trial_row(t, 1), "     SPI");
        stream_of_commands(t, i, 100);
    }
}

TEST(a_silence_realigns_the_bits)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = start(i, 0);
        t->rig.spi.gap_ns = 0;
        for (unsigned bits = 1; bits < 8; bits++) {
            assert_true(lcdb_spi_send_bits(&t->rig.spi, 0xA5, bits));
            assert_true(lcdb_spi_wait(&t->rig.spi, LCD675_SPI_REALIGN_US * LCDB_US));
            TRIAL_SEND(t, "x");
            rig_run_for(&t->rig, LCD675_SPI_GAP_US * LCDB_US);
        }
        assert_string_equal(trial_row(t, 0), "xxxxxxx");
        trial_check(t);
    }
}

TEST(without_the_silence_a_stray_bit_spoils_what_follows)
{
    trial *t = start(0, 0);
    assert_true(lcdb_spi_send_bits(&t->rig.spi, 0, 1));
    TRIAL_SEND(t, "xyz");
    assert_non_null(trial_difference(t));
}

TEST(a_pause_and_c1_heal)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = start(i, SLOWEST_HZ);
        TRIAL_SEND(t, "\xFE");
        rig_run_for(&t->rig, LCD675_PAUSE_NEVER_MS * LCDB_MS - t->rig.spi.gap_ns);
        TRIAL_SEND(t, "\x0F\xFE");
        trial_check(t);
        lcdb_module_inject(&t->rig.module, (lcdb_fault){.kind = LCDB_FAULT_STRAY_STROBE});
        trial_pause(t);
        trial_forgive(t);
        TRIAL_SEND(t, "\xC1ok");
        assert_string_equal(trial_row(t, 0), "ok");
        trial_check(t);
    }
}
