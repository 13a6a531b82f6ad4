#include <lcd675_protocol.h>
#include <string.h>

#include "corners.h"
#include "streams.h"
#include "unit.h"

#define UNIT_NS (20 * LCDB_US)

static trial *start(unsigned index)
{
    rig_options options = corner(index);
    options.app = "dcp";
    return trial_start(options, (trial_settings){0});
}

/* After a frame that must have been dropped. */
static void expect_only_the_next_frame(trial *t)
{
    TRIAL_SEND(t, "\xC0+");
    assert_string_equal(trial_row(t, 0), "+");
    trial_check(t);
}

TEST(every_sender_s_timing_works)
{
    static const lcdb_ns units[] = {UNIT_NS * 95 / 100, UNIT_NS, UNIT_NS * 105 / 100};
    for (unsigned i = 0; i < CORNERS * COUNT(units); i++) {
        trial *t = start(i);
        for (unsigned kind = 0; kind < 5; kind++) {
            const lcdb_dcp_style style = kind % 2 ? LCDB_DCP_REFERENCE : LCDB_DCP_MANUAL;
            t->rig.dcp.timing = lcdb_dcp_timing_for(units[i / CORNERS], style, kind / 2 == 1);
            if (kind == 4) {
                t->rig.dcp.timing.low_ns = 10 * UNIT_NS;
            }
            t->rig.dcp.id = kind * 63;
            stream_of_noise(t, i + kind, 100);
        }
    }
}

TEST(a_frame_that_is_too_long_is_dropped_whole)
{
    static const size_t lengths[] = {LCD675_DCP_PAYLOAD_MAX + 1, 31, 32, 200};
    uint8_t payload[200];
    memset(payload, 'x', sizeof payload);
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = start(i);
        for (size_t l = 0; l < COUNT(lengths); l++) {
            assert_true(lcdb_dcp_send(&t->rig.dcp, payload, lengths[l]));
            expect_only_the_next_frame(t);
        }
        trial_send(t, payload, LCD675_DCP_PAYLOAD_MAX);
        assert_string_equal(trial_row(t, 0), "+xxxxxxxxxxxxxxx");
    }
}

TEST(a_frame_that_is_not_its_declared_length_is_dropped_whole)
{
    static const uint8_t frame[] = {5, 1, 'b', 'a', 'd', '!'};
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = start(i);
        for (size_t bits = 1; bits <= 8 * sizeof frame; bits++) {
            if (bits != (size_t)8 * frame[0]) {
                assert_true(lcdb_dcp_send_bits(&t->rig.dcp, frame, bits));
                expect_only_the_next_frame(t);
            }
        }
    }
}

TEST(an_l3_frame_is_dropped_whole)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = start(i);
        assert_true(lcdb_dcp_send_l3(&t->rig.dcp, (const uint8_t *)"twelve bytes"));
        expect_only_the_next_frame(t);
    }
}

TEST(frames_need_no_gap_while_the_queue_has_room)
{
    for (lcdb_ns gap = UNIT_NS; gap < 16 * UNIT_NS; gap += 3 * LCDB_US) {
        trial *t = start(gap / LCDB_US % CORNERS);
        t->rig.dcp.gap_ns = gap;
        assert_true(lcdb_dcp_send(&t->rig.dcp, (const uint8_t *)"one", 3));
        assert_true(lcdb_dcp_send_l3(&t->rig.dcp, (const uint8_t *)"twelve bytes"));
        assert_true(lcdb_dcp_send(&t->rig.dcp, (const uint8_t *)"two", 3));
        rig_drain(&t->rig);
        assert_string_equal(trial_row(t, 0), "onetwo");
    }
}

TEST(a_bus_held_low_prints_nothing_and_resets_nothing)
{
    trial *t = start(0);
    const lcdb_dcp_timing usual = t->rig.dcp.timing;
    t->rig.dcp.timing.sync_ns = LCDB_S;
    assert_true(lcdb_dcp_send(&t->rig.dcp, (const uint8_t *)"late", 4));
    rig_drain(&t->rig);
    t->rig.dcp.timing = usual;
    expect_only_the_next_frame(t);
    assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
}
