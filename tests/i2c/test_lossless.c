/* The UART's streams, with the clock 3% off and the display at its slowest. */
#include "bus.h"
#include "random.h"
#include "unit.h"

#define ONE_BYTE_DRAWN_NS (10 * LCDB_MS)

TEST(hard_streams_are_lossless_back_to_back_in_every_dialect)
{
    static const uint32_t rates[] = {LCD675_I2C_HZ, 50000, LCD675_I2C_NO_STRETCH_HZ};
    for (unsigned i = 0; i < CORNERS * COUNT(rates) * 3; i++) {
        const unsigned rate = i / CORNERS % COUNT(rates);
        const uint8_t dialect = i / CORNERS / COUNT(rates);
        trial *t = bus_start(i, lcdb_i2c_timing_for(rates[rate], (rate + dialect) % SHAPES),
                             (trial_settings){.dialect = dialect});
        stream_of_worst_cases(t, 100);
        stream_of_commands(t, i, 1500);
        stream_of_noise(t, i, 1500);
        bus_check(t);
        assert_in_range(t->rig.i2c.longest_stretch_ns, 1,
                        rates[rate] > LCD675_I2C_NO_STRETCH_HZ ? ONE_BYTE_DRAWN_NS
                                                               : NO_STRETCH_GAP_NS);
    }
}

/* Every pattern of two steps and a clear, as one transfer that begins with a healing clear. */
TEST(the_gap_outlasts_the_slowest_transfer)
{
    for (unsigned i = 0; i < BOARDS * 2; i++) {
        const uint8_t dialect = i < BOARDS ? 0 : LCD675_DIALECT_UFPB_I2C;
        trial *t =
            bus_start(i % BOARDS, lcdb_i2c_timing_for(LCD675_I2C_NO_STRETCH_HZ, LCDB_I2C_SHORT_LOW),
                      (trial_settings){.dialect = dialect});
        uint64_t seed = i;
        for (unsigned p = 0; p < STEP_KINDS * STEP_KINDS; p++) {
            const step pattern[] = {p % STEP_KINDS, p / STEP_KINDS, STEP_PRINT, STEP_CLEAR};
            uint8_t bytes[LCD675_I2C_NO_STRETCH_BYTES + STEP_BYTES_MAX];
            t->rig.i2c.ignores_stretching = false;
            size_t length = worst_opening(t, 4 + p % 2, bytes);
            t->rig.i2c.ignores_stretching = true;
            t->rig.i2c.longest_stretch_ns = 0;
            for (size_t s = 0; length < LCD675_I2C_NO_STRETCH_BYTES; s++) {
                length += step_bytes(pattern[s % COUNT(pattern)], dialect, &seed, bytes + length);
            }
            for (unsigned again = 0; again < 3; again++) {
                trial_send(t, bytes, LCD675_I2C_NO_STRETCH_BYTES);
                rig_run_for(&t->rig, NO_STRETCH_GAP_NS);
            }
            assert_int_equal(t->rig.i2c.longest_stretch_ns, 0);
        }
        bus_check(t);
    }
}

/* Such a controller's clock runs on under the module's hold, so the monitor has nothing to say. */
TEST(a_controller_that_ignores_stretching_may_retry_instead_of_waiting)
{
    for (unsigned i = 0; i < CORNERS * SHAPES; i++) {
        uint64_t seed = i;
        trial *t = bus_start(i, lcdb_i2c_timing_for(LCD675_I2C_NO_STRETCH_HZ, i / CORNERS),
                             (trial_settings){0});
        lcdb_i2c *i2c = &t->rig.i2c;
        i2c->ignores_stretching = true;
        for (unsigned transfer = 0; transfer < 600; transfer++) {
            uint8_t bytes[STEP_BYTES_MAX];
            const size_t count = step_bytes(random_below(&seed, STEP_KINDS), 0, &seed, bytes);
            trial_expect(t, bytes, count);
            for (uint64_t acks = i2c->address_acks; acks == i2c->address_acks;) {
                assert_true(i2c->address_nacks < 10000);
                rig_run_for(&t->rig, random_below(&seed, 400000));
                rig_send(&t->rig, bytes, count);
            }
        }
        assert_true(i2c->address_nacks > 0);
        assert_int_equal(i2c->data_nacks, 0);
        trial_check(t);
    }
}

/* The hold may end a hair before the controller's own fall, which leaves a sliver of a pulse. */
TEST(a_start_at_any_moment_of_drawing_costs_one_retry_at_most)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = bus_start_at(i, LCD675_I2C_NO_STRETCH_HZ);
        lcdb_i2c *i2c = &t->rig.i2c;
        i2c->ignores_stretching = true;
        for (lcdb_ns after = 0; after < 600 * LCDB_US; after += 1300) {
            TRIAL_SEND(t, "a");
            rig_run_for(&t->rig, after);
            const uint64_t acks = i2c->address_acks;
            rig_send(&t->rig, "b", 1);
            if (i2c->address_acks != acks) {
                trial_expect(t, "b", 1);
            }
            rig_run_for(&t->rig, ONE_BYTE_DRAWN_NS);
        }
        assert_true(i2c->address_nacks > 0);
        assert_int_equal(i2c->data_acks, t->bytes);
        trial_check(t);
    }
}
