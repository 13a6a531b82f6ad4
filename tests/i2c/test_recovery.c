/* Controllers that stall or vanish, and a PIC that hangs. */
#include "bus.h"
#include "random.h"
#include "unit.h"

#define STALL_NS     (LCD675_I2C_STALL_US * LCDB_US)
#define RECOVERED_NS (10 * LCDB_MS)

static const uint32_t rates[] = {LCD675_I2C_HZ, 50000, LCD675_I2C_NO_STRETCH_HZ};

/* Leaves the transfer open after one byte and `bits` of another. */
static void begin(trial *t, uint8_t byte, unsigned bits)
{
    assert_true(lcdb_i2c_start(&t->rig.i2c, OURS, false));
    assert_true(lcdb_i2c_byte(&t->rig.i2c, byte));
    trial_expect(t, &byte, 1);
    if (bits) {
        assert_true(lcdb_i2c_bits(&t->rig.i2c, 'U', bits));
    }
}

static void assert_bus_is_let_go(const trial *t)
{
    assert_int_equal(t->rig.module.pic.drive.output & LCDB_CONNECTOR, 0);
}

/* With 8 bits the module is holding SDA low for an acknowledgement that is never clocked. */
TEST(silence_in_mid_byte_shows_what_was_acknowledged_and_frees_the_bus)
{
    for (unsigned i = 0; i < BOARDS * COUNT(rates); i++) {
        trial *t = bus_start_at(i, rates[i / BOARDS]);
        for (unsigned cut = 0; cut < 2 * 9; cut++) {
            const bool vanishes = cut % 2;
            begin(t, 'a' + cut, cut / 2);
            if (vanishes) {
                assert_true(lcdb_i2c_abandon(&t->rig.i2c));
            }
            rig_drain(&t->rig);
            rig_run_for(&t->rig, RECOVERED_NS);
            assert_bus_is_let_go(t);
            bus_check(t);
            if (!vanishes) {
                assert_true(lcdb_i2c_stop(&t->rig.i2c));
                assert_true(lcdb_i2c_wait(&t->rig.i2c, 20 * LCDB_US));
            }
            TRIAL_SEND(t, ".");
        }
        bus_check(t);
    }
}

TEST(a_controller_that_vanishes_may_start_again_at_once_at_33_khz)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        uint64_t seed = i;
        trial *t = bus_start(i, lcdb_i2c_timing_for(33000, 1 + i / BOARDS), (trial_settings){0});
        for (unsigned cut = 0; cut < 56; cut++) {
            begin(t, '0' + cut, 1 + cut % 7);
            assert_true(lcdb_i2c_abandon(&t->rig.i2c));
            assert_true(lcdb_i2c_wait(&t->rig.i2c, 50000 + random_below(&seed, 50000)));
            TRIAL_SEND(t, ".");
        }
        bus_check(t);
    }
}

TEST(a_short_stall_goes_on_and_a_long_one_is_refused)
{
    for (unsigned i = 0; i < CORNERS * COUNT(rates); i++) {
        trial *t = bus_start_at(i, rates[i / CORNERS]);
        begin(t, 'a', 0);
        assert_true(lcdb_i2c_wait(&t->rig.i2c, STALL_NS));
        assert_true(lcdb_i2c_byte(&t->rig.i2c, 'b'));
        trial_expect(t, "b", 1);
        assert_true(lcdb_i2c_wait(&t->rig.i2c, RECOVERED_NS));
        assert_true(lcdb_i2c_byte(&t->rig.i2c, 'X'));
        assert_true(lcdb_i2c_stop(&t->rig.i2c));
        TRIAL_SEND(t, "c");
        assert_int_equal(t->rig.i2c.data_nacks, 1);
        assert_string_equal(trial_row(t, 0), "abc");
        bus_check(t);
    }
}

/* As when another target holds the clock while it measures, or the controller is switched off. */
TEST(a_clock_held_low_or_left_idle_for_long_keeps_the_screen)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = bus_start_at(i, LCD675_I2C_HZ);
        t->rig.i2c.ignores_nack = true;
        TRIAL_SEND(t, "kept");
        assert_true(lcdb_i2c_start(&t->rig.i2c, OURS + 1, false));
        assert_true(lcdb_i2c_wait(&t->rig.i2c, 500 * LCDB_MS));
        assert_true(lcdb_i2c_byte(&t->rig.i2c, OURS << 1));
        assert_true(lcdb_i2c_stop(&t->rig.i2c));
        assert_true(lcdb_i2c_wait(&t->rig.i2c, 500 * LCDB_MS));
        TRIAL_SEND(t, "!");
        assert_string_equal(trial_row(t, 0), "kept!");
        bus_check(t);
    }
}

/* What it shows meanwhile is anyone's guess. The pulses go down to a fraction of a cycle. */
TEST(no_burst_of_bad_timing_leaves_the_bus_held)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        uint64_t seed = i;
        trial *t = bus_start_at(i, LCD675_I2C_HZ);
        lcdb_i2c *i2c = &t->rig.i2c;
        const lcdb_i2c_timing good = i2c->timing;
        for (unsigned burst = 0; burst < 100; burst++) {
            i2c->timing =
                lcdb_i2c_timing_for(2000000 / (1 + random_below(&seed, 200)), burst % SHAPES);
            i2c->timing.high_ns >>= random_below(&seed, 6);
            i2c->ignores_stretching = i2c->ignores_nack = true;
            rig_send(&t->rig, "burst", 1 + burst % 5);
            rig_run_for(&t->rig, 2 * RECOVERED_NS);
            assert_bus_is_let_go(t);
        }
        i2c->timing = good;
        i2c->ignores_stretching = false;
        trial_pause(t);
        TRIAL_SEND(t, "\xC1well");
        assert_string_equal(trial_row(t, 0), "well");
        assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    }
}

TEST(it_starts_up_in_the_middle_of_other_traffic)
{
    static const uint8_t theirs[] = {OURS << 1, OURS << 1, 0x00, 0xFF, OURS};
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = bus_start_at(i, i / BOARDS ? LCD675_I2C_HZ : 30000);
        t->rig.i2c.ignores_nack = true;
        assert_true(lcdb_module_inject(&t->rig.module, (lcdb_fault){.kind = LCDB_FAULT_PIC_RESET}));
        for (unsigned ms = 0; ms < LCD675_READY_MS / 2; ms++) {
            while (lcdb_i2c_write(&t->rig.i2c, OURS + 1, theirs, sizeof theirs)) {
            }
            rig_run_for(&t->rig, LCDB_MS);
        }
        trial_forgive(t);
        TRIAL_SEND(t, "up");
        assert_int_equal(t->rig.i2c.address_acks, 1);
        assert_string_equal(trial_row(t, 0), "up");
        trial_check(t);
    }
}

TEST(a_hang_while_holding_the_bus_ends_in_a_working_module)
{
    const unsigned spare_word = 3; /* between the two vectors */
    unsigned holding = 0;
    for (unsigned i = 0; i < 36; i++) {
        uint64_t seed = i;
        trial *t = bus_start_at(i, rates[i % COUNT(rates)]);
        lcdb_pic *pic = &t->rig.module.pic;
        rig_offer(&t->rig, "hang", 4);
        rig_run_for(&t->rig, random_below(&seed, 4 * LCDB_MS));
        holding += (pic->drive.output & LCDB_CONNECTOR) != 0;
        lcdb_pic_patch(pic, spare_word, LCDB_PIC_GOTO(spare_word));
        lcdb_pic_jump(pic, spare_word);
        rig_run_for(&t->rig, 40 * LCDB_MS);
        assert_int_equal(pic->resets[LCDB_PIC_RESET_WATCHDOG], 1);
        assert_bus_is_let_go(t);
        trial_forgive(t);
        trial_restart(t);
        TRIAL_SEND(t, "back");
        trial_check(t);
    }
    assert_true(holding > 0);
}
