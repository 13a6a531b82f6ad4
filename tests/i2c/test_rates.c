/* Every rate, shape and phase of the clock that docs/i2c.md promises. */
#include "bus.h"
#include "random.h"
#include "unit.h"

#define WHOLE_BYTES (WITH_OTHERS | WITH_REPEATED_STARTS)
#define EVERYTHING  (WHOLE_BYTES | WITH_CUTS)

#define LEAST_HZ      500
#define DATA_VALID_NS 3450 /* tVD;DAT */

/* docs/i2c.md's limits of timing. */
#define SAFE_LOW_NS     10000
#define SHORT_HIGH_NS   9000
#define SHORT_SET_UP_NS 8000
#define SURE_BIT_NS     4800
#define SAFE_START_NS   30000
#define MID_BYTE_NS     20000
#define SKEW_NS         300

/* Steps of 2%, so that no band of a cycle's width is stepped over, and of 20% where all is slow. */
static uint32_t next_rate(uint32_t hertz)
{
    return hertz - hertz / (hertz > 9000 ? 50 : 5);
}

TEST(any_traffic_is_followed_at_every_rate_and_shape)
{
    for (uint32_t hertz = LCD675_I2C_HZ; hertz >= LEAST_HZ; hertz = next_rate(hertz)) {
        for (unsigned i = 0; i < CORNERS * SHAPES; i++) {
            const lcdb_i2c_timing timing = lcdb_i2c_timing_for(hertz, i / CORNERS);
            const bool may_cut = i / CORNERS == LCDB_I2C_EVEN || timing.high_ns < SHORT_SET_UP_NS ||
                                 timing.start_hold_ns >= MID_BYTE_NS;
            trial *t = bus_start(i, timing, (trial_settings){0});
            bus_refuse(t, bus_traffic(t, hertz + i, may_cut ? EVERYTHING : WHOLE_BYTES,
                                      hertz > 9000 ? 50 : 10));
        }
    }
}

/* Such highs may pass for short in one bit, and for long in the next. */
static bool is_borderline(const lcdb_i2c_timing *timing)
{
    return timing->high_ns + timing->skew_ns > 7000 && timing->high_ns < SHORT_HIGH_NS;
}

/* The skew makes the low shorter as the module sees it. */
static void keep_the_low_long_enough(lcdb_i2c_timing *timing)
{
    const lcdb_ns least = timing->high_ns < SAFE_LOW_NS ? timing->high_ns : SAFE_LOW_NS;
    timing->low_ns = (timing->low_ns > least ? timing->low_ns : least) + timing->skew_ns;
}

TEST(the_least_times_are_followed_at_every_rate_with_and_without_skew)
{
    static const unsigned high_percents[] = {0, 30, 50, 100};
    unsigned round = 0;
    for (uint32_t hertz = LCD675_I2C_HZ; hertz >= 1000; hertz = next_rate(hertz), round++) {
        for (unsigned i = 0; i < COUNT(high_percents) * 2; i++) {
            lcdb_i2c_timing timing = lcdb_i2c_timing_least(hertz, high_percents[i / 2]);
            timing.skew_ns = i % 2 ? SKEW_NS : 0;
            keep_the_low_long_enough(&timing);
            trial *t = bus_start(round + i / 2, timing, (trial_settings){0});
            bus_refuse(t, bus_traffic(t, hertz + i, WHOLE_BYTES, hertz > 9000 ? 30 : 10));
        }
    }
}

static lcdb_ns zero_or_below(uint64_t *seed, lcdb_ns limit)
{
    return random_below(seed, 2) ? random_below(seed, limit) : 0;
}

/* Half of the times are the least that standard mode allows. The others reach 60 us more. */
static lcdb_ns any_time(uint64_t *seed, lcdb_ns least)
{
    return least + zero_or_below(seed, 60000 >> random_below(seed, 6));
}

static lcdb_i2c_timing any_lawful_timing(uint64_t seed)
{
    lcdb_i2c_timing timing = lcdb_i2c_timing_least(LCD675_I2C_HZ, 0);
    timing.high_ns += random_below(&seed, 80000 >> random_below(&seed, 8));
    timing.low_ns = any_time(&seed, timing.high_ns < 5300 ? 10000 - timing.high_ns : 4700);
    timing.data_hold_ns = zero_or_below(&seed, timing.low_ns - 249);
    timing.start_hold_ns = any_time(&seed, timing.start_hold_ns);
    timing.start_setup_ns = any_time(&seed, timing.start_setup_ns);
    timing.stop_setup_ns = any_time(&seed, timing.stop_setup_ns);
    timing.bus_free_ns = any_time(&seed, timing.bus_free_ns);
    timing.skew_ns = zero_or_below(&seed, SKEW_NS + 1);
    return timing;
}

TEST(any_mix_of_times_within_the_limits_is_followed)
{
    for (unsigned i = 0; i < 500; i++) {
        lcdb_i2c_timing timing = any_lawful_timing(i);
        keep_the_low_long_enough(&timing);
        if (timing.high_ns < SHORT_HIGH_NS) {
            timing.start_hold_ns += timing.start_setup_ns > SHORT_SET_UP_NS ? SAFE_START_NS : 0;
            timing.bus_free_ns += timing.stop_setup_ns > SHORT_SET_UP_NS ? SAFE_START_NS : 0;
        }
        trial *t = bus_start(i, timing, (trial_settings){0});
        const unsigned with = WHOLE_BYTES | (is_borderline(&timing) ? WITH_REFUSALS : 0);
        bus_refuse(t, bus_traffic(t, i, with, 30));
    }
}

TEST(past_the_limits_it_refuses_and_shows_just_what_it_acknowledged)
{
    unsigned refusing = 0;
    for (unsigned i = 0; i < 500; i++) {
        trial *t = bus_start(i, any_lawful_timing(i), (trial_settings){0});
        const unsigned with = i / CORNERS % 2 ? WHOLE_BYTES : WHOLE_BYTES | WITH_HESITATION;
        bus_refuse(t, bus_traffic(t, i, with | WITH_REFUSALS, 30));
        refusing += t->rig.i2c.data_acks == 0;
    }
    assert_in_range(refusing, 1, 250);
}

/* Rests of 0 to 1.2 ms end before and after the module's hold, at every phase of its loop. */
#define RESTS        400
#define REST_STEP_NS 3070

/* Taken for a bit of 1, the START and this address would print as the character 0xD5. */
TEST(a_repeated_start_after_a_rest_is_never_taken_for_data)
{
    static const lcdb_ns extra_ns[] = {0, 500, 1300, 2500, 4500};
    for (unsigned i = 0; i < CORNERS * COUNT(extra_ns) * COUNT(extra_ns); i++) {
        lcdb_i2c_timing timing = lcdb_i2c_timing_least(LCD675_I2C_HZ - i % 3 * 14000, i % 5 * 12);
        timing.start_setup_ns += extra_ns[i / CORNERS % COUNT(extra_ns)];
        timing.start_hold_ns += extra_ns[i / CORNERS / COUNT(extra_ns)];
        trial *t = bus_start(i, timing, (trial_settings){0});
        lcdb_i2c *i2c = &t->rig.i2c;
        bus_allow_late_holds();
        for (unsigned rest = 0; rest < RESTS; rest++) {
            assert_true(lcdb_i2c_start(i2c, OURS, false));
            if (rest % 2) {
                assert_true(lcdb_i2c_byte(i2c, 'a'));
                trial_expect(t, "a", 1);
            }
            assert_true(lcdb_i2c_wait(i2c, (lcdb_ns)rest * REST_STEP_NS));
            assert_true(lcdb_i2c_start(i2c, 0x55, rest / 2 % 2));
            assert_true(lcdb_i2c_stop(i2c));
            assert_true(lcdb_i2c_wait(i2c, SAFE_START_NS));
            rig_drain(&t->rig);
        }
        bus_check(t);
        assert_int_equal(i2c->address_acks, RESTS);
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

TEST(a_low_of_10_us_will_do_after_any_high)
{
    for (unsigned i = 0; i < 100; i++) {
        lcdb_i2c_timing timing = lcdb_i2c_timing_for(50000, LCDB_I2C_SHORT_LOW);
        timing.low_ns = SAFE_LOW_NS;
        timing.high_ns = 4000 + 10 * i * i;
        trial *t = bus_start(i, timing, (trial_settings){0});
        bus_refuse(t, bus_traffic(t, i, WITH_OTHERS | WITH_CUTS, 100));
    }
}

TEST(a_controller_may_hesitate_between_bytes)
{
    for (uint32_t hertz = LCD675_I2C_HZ; hertz >= 15000; hertz = next_rate(next_rate(hertz))) {
        for (unsigned i = 0; i < CORNERS * SHAPES; i++) {
            lcdb_i2c_timing timing = lcdb_i2c_timing_for(hertz, i / CORNERS);
            const bool slow = timing.high_ns >= SHORT_HIGH_NS;
            timing.data_hold_ns = timing.data_hold_ns % (DATA_VALID_NS + 1);
            timing.bus_free_ns = slow ? timing.bus_free_ns : SAFE_START_NS;
            trial *t = bus_start(i, timing, (trial_settings){0});
            unsigned with = slow ? WHOLE_BYTES : WITH_OTHERS | WITH_CUTS;
            with |= timing.start_hold_ns >= MID_BYTE_NS ? WITH_CUTS : 0;
            with |= is_borderline(&timing) ? WITH_REFUSALS : 0;
            with |= !slow && timing.high_ns > SURE_BIT_NS ? WITH_HIGH_REFUSALS : 0;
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
