/* Every rate, shape and phase of the clock that docs/i2c.md promises. */
#include "bus.h"
#include "random.h"
#include "unit.h"

#define EVERYTHING (WITH_OTHERS | WITH_REPEATED_STARTS | WITH_CUTS)

#define LEAST_HZ          500
#define DATA_VALID_NS     3450 /* tVD;DAT */
#define HESITANT_START_HZ 33000
#define HESITANT_FREE_NS  (20 * LCDB_US)

/* Steps of 2%, so that no band of a cycle's width is stepped over, and of 20% where all is slow. */
static uint32_t next_rate(uint32_t hertz)
{
    return hertz - hertz / (hertz > 9000 ? 50 : 5);
}

TEST(any_traffic_is_followed_at_every_rate_and_shape)
{
    for (uint32_t hertz = LCD675_I2C_HZ; hertz >= LEAST_HZ; hertz = next_rate(hertz)) {
        for (unsigned i = 0; i < CORNERS * SHAPES; i++) {
            trial *t = bus_start(i, lcdb_i2c_timing_for(hertz, i / CORNERS), (trial_settings){0});
            bus_refuse(t, bus_traffic(t, hertz + i, EVERYTHING, hertz > 9000 ? 50 : 10));
        }
    }
}

TEST(every_duty_cycle_and_data_hold_of_standard_mode_works_at_100_khz)
{
    for (unsigned i = 0; i < 200; i++) {
        uint64_t seed = i;
        lcdb_i2c_timing timing = lcdb_i2c_timing_for(LCD675_I2C_HZ, LCDB_I2C_SHORT_LOW);
        const lcdb_ns longer_low = random_below(&seed, 1301);
        timing.low_ns += longer_low;
        timing.high_ns -= longer_low;
        timing.data_hold_ns = random_below(&seed, timing.low_ns - 249);
        timing.start_hold_ns += i / CORNERS % 2 ? random_below(&seed, 20000) : 0;
        timing.bus_free_ns += random_below(&seed, 1000);
        timing.start_setup_ns += random_below(&seed, 2000);
        timing.stop_setup_ns += random_below(&seed, 2000);
        trial *t = bus_start(i, timing, (trial_settings){0});
        bus_refuse(t, bus_traffic(t, i, EVERYTHING, 100));
    }
}

TEST(a_low_of_30_us_will_do_after_any_high)
{
    for (unsigned i = 0; i < 100; i++) {
        lcdb_i2c_timing timing = lcdb_i2c_timing_for(50000, LCDB_I2C_SHORT_LOW);
        timing.low_ns = 30 * LCDB_US;
        timing.high_ns = 4000 + 10 * i * i;
        trial *t = bus_start(i, timing, (trial_settings){0});
        bus_refuse(t, bus_traffic(t, i, WITH_OTHERS | WITH_CUTS, 100));
    }
}

TEST(a_controller_may_hesitate_between_bytes)
{
    for (uint32_t hertz = LCD675_I2C_HZ; hertz >= 15000; hertz = next_rate(next_rate(hertz))) {
        for (unsigned i = 0; i < CORNERS * SHAPES; i++) {
            const bool slow = hertz <= (i / CORNERS == LCDB_I2C_EVEN ? 50000 : HESITANT_START_HZ);
            lcdb_i2c_timing timing = lcdb_i2c_timing_for(hertz, i / CORNERS);
            timing.data_hold_ns = timing.data_hold_ns % (DATA_VALID_NS + 1);
            timing.bus_free_ns = slow ? timing.bus_free_ns : HESITANT_FREE_NS;
            trial *t = bus_start(i, timing, (trial_settings){0});
            const unsigned with = slow ? EVERYTHING : WITH_OTHERS | WITH_CUTS;
            bus_refuse(t, bus_traffic(t, hertz + i, with | WITH_HESITATION, 100));
        }
    }
}

TEST(the_clock_is_never_stretched_at_the_rate_for_those_that_ignore_it)
{
    for (uint32_t hertz = LCD675_I2C_NO_STRETCH_HZ; hertz >= 1000; hertz = next_rate(hertz)) {
        for (unsigned i = 0; i < CORNERS * SHAPES; i++) {
            trial *t = bus_start(i, lcdb_i2c_timing_for(hertz, i / CORNERS), (trial_settings){0});
            bus_refuse(t, bus_paced_traffic(t, hertz + i, 5));
        }
    }
    trial *t = bus_start_at(0, LCD675_I2C_NO_STRETCH_HZ * 3 / 2);
    assert_non_null(bus_paced_traffic(t, 0, 5));
}
