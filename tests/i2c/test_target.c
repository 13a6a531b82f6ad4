/* Addresses, settings and the pause, on a bus that behaves. */
#include <string.h>

#include "bus.h"
#include "unit.h"

#define OTHER 0x27

/* One that is drawn byte by byte, and one that is drawn after each STOP. */
static const uint32_t rates[] = {LCD675_I2C_HZ, LCD675_I2C_NO_STRETCH_HZ};

static bool answers(trial *t, uint8_t address, bool read)
{
    const uint64_t before = t->rig.i2c.address_acks;
    assert_true(read ? lcdb_i2c_read(&t->rig.i2c, address, 1)
                     : lcdb_i2c_write(&t->rig.i2c, address, NULL, 0));
    rig_drain(&t->rig);
    return t->rig.i2c.address_acks != before;
}

static void reset(trial *t)
{
    rig_run_for(&t->rig, 20 * LCDB_MS);
    assert_true(lcdb_module_inject(&t->rig.module, (lcdb_fault){.kind = LCDB_FAULT_PIC_RESET}));
    rig_run_for(&t->rig, LCDB_MS);
    trial_forgive(t);
    trial_restart(t);
}

TEST(it_shows_a_mix_of_transfers_as_soon_as_it_is_ready)
{
    for (unsigned i = 0; i < CORNERS * COUNT(rates); i++) {
        trial *t = bus_start_at(i, rates[i / CORNERS]);
        TRIAL_SEND(t, "Hello,\x95I2C");
        assert_string_equal(trial_row(t, 1), "     I2C");
        bus_refuse(t, bus_traffic(t, i, WITH_OTHERS | WITH_REPEATED_STARTS | WITH_CUTS, 30));
    }
}

TEST(a_scan_finds_a_write_to_the_stored_address_and_nothing_else)
{
    static const struct {
        uint8_t stored;
        uint8_t address;
    } cases[] = {{0x08, 0x08}, {0x27, 0x27}, {0x77, 0x77}, {0x00, 0x67},
                 {0x07, 0x67}, {0x78, 0x67}, {0xA7, 0x67}, {0xFF, 0x67}};
    for (unsigned i = 0; i < COUNT(cases); i++) {
        trial *t = bus_start_at(i, LCD675_I2C_HZ);
        trial_store(t, LCD675_EEPROM_I2C_ADDRESS, cases[i].stored);
        assert_true(answers(t, OURS, false));
        reset(t);
        for (uint8_t address = 0; address < 0x80; address++) {
            assert_int_equal(answers(t, address, false), address == cases[i].address);
            assert_false(answers(t, address, true));
        }
        bus_check(t);
    }
}

TEST(the_ufpb_i2c_dialect_takes_bare_instructions)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = bus_start(i, lcdb_i2c_timing_for(33000, LCDB_I2C_EVEN),
                             (trial_settings){.dialect = LCD675_DIALECT_UFPB_I2C});
        TRIAL_SEND(t, "gone\x01UFPB\x1C\x0F");
        assert_string_equal(trial_row(t, 0), " UFPB");
        assert_true(trial_screen(t).blink);
        bus_check(t);
    }
}

TEST(it_is_ready_in_time_with_a_stored_size_and_the_longest_script)
{
    uint8_t script[LCD675_SCRIPT_MAX];
    for (size_t i = 0; i < sizeof script; i++) {
        script[i] = i % 6 ? 'a' + i % 26 : LCD675_CLEAR;
    }
    const trial_settings settings = {
        .columns = 20, .rows = 2, .script = script, .script_length = sizeof script};
    for (unsigned i = 0; i < CORNERS; i++) {
        trial *t = bus_start(i, lcdb_i2c_timing_for(LCD675_I2C_HZ, LCDB_I2C_SHORT_LOW), settings);
        TRIAL_SEND(t, "!");
        assert_string_equal(trial_row(t, 0), "lmnop!");
        bus_check(t);
    }
}

/* Whether an FE is forgotten over a silence that is full of transfers with nothing for us. */
static bool is_a_pause(trial *t, lcdb_ns silence)
{
    static const uint8_t theirs[] = {OURS << 1, 'x'};
    TRIAL_SEND(t, "\xC1\xC1slow\xC1\xFE");
    const lcdb_ns end = t->rig.module.now + silence;
    while (t->rig.module.now + 10 * LCDB_MS < end) {
        assert_true(lcdb_i2c_write(&t->rig.i2c, OTHER, theirs, sizeof theirs));
        assert_true(answers(t, OURS, false));
        rig_run_for(&t->rig, 3 * LCDB_MS);
    }
    rig_run_until(&t->rig, end);
    TRIAL_SEND(t, "#");
    return trial_row(t, 0)[0] == '#';
}

TEST(only_bytes_for_the_module_put_off_the_pause)
{
    for (unsigned i = 0; i < CORNERS * COUNT(rates); i++) {
        trial *t = bus_start_at(i, rates[i / CORNERS]);
        t->rig.i2c.ignores_nack = true;
        assert_true(is_a_pause(t, LCD675_PAUSE_MS * LCDB_MS));
        assert_false(is_a_pause(t, LCD675_PAUSE_NEVER_MS * LCDB_MS));
    }
}

TEST(a_pause_and_c1_heal_the_display)
{
    for (unsigned i = 0; i < BOARDS * COUNT(rates); i++) {
        trial *t = bus_start_at(i, rates[i / BOARDS]);
        const lcdb_fault fault = {.kind = LCDB_FAULT_STRAY_STROBE};
        assert_true(lcdb_module_inject(&t->rig.module, fault));
        TRIAL_SEND(t, "\xC1spoiled");
        assert_non_null(bus_fault(t));
        trial_pause(t);
        trial_forgive(t);
        t->glyphs_lost = true;
        TRIAL_SEND(t, "\xC1healed");
        assert_string_equal(trial_row(t, 0), "healed");
        bus_check(t);
    }
}

/* This is also the proof that the monitor can fail. */
TEST(fast_mode_is_too_fast)
{
    trial *t = bus_start_at(0, 400000);
    assert_string_equal(bus_traffic(t, 0, 0, 10), "a clock pulse was cut short");
}

/* Whether the module refused a byte. If so, the explanation must have those words. */
static bool refuses_and_says(lcdb_i2c_timing timing, const char *words)
{
    trial *t = bus_start(0, timing, (trial_settings){0});
    for (unsigned transfer = 0; transfer < 4; transfer++) {
        rig_offer(&t->rig, "ab", 2);
    }
    rig_drain(&t->rig);
    char message[LCDB_MESSAGE_SIZE];
    const bool refused = t->rig.i2c.data_acks < 8;
    if (rig_explain(&t->rig, message) != LCDB_LINE_GOOD ? !strstr(message, words) : refused) {
        fail_msg("high %u ns: %s", (unsigned)timing.high_ns, message);
    }
    return refused;
}

TEST(a_timing_that_is_lawful_but_too_quick_for_the_chip_is_named_as_such)
{
    unsigned short_lows = 0;
    unsigned quick_starts = 0;
    for (unsigned i = 0; i < 16; i++) {
        short_lows += refuses_and_says(lcdb_i2c_timing_least(10000 + 3000 * i, 100),
                                       "low for only 4.7 us after a high of");
        lcdb_i2c_timing timing = lcdb_i2c_timing_least(LCD675_I2C_HZ, 0);
        timing.stop_setup_ns = (9 + i) * LCDB_US;
        quick_starts += refuses_and_says(timing, "its START came within 8.7 us");
    }
    assert_true(short_lows > 0 && quick_starts > 0);
}

TEST(a_command_that_is_refused_after_a_rest_is_named_and_may_be_sent_again)
{
    unsigned refusals = 0;
    for (unsigned i = 0; i < 16; i++) {
        trial *t = bus_start_at(0, 72000);
        lcdb_i2c *i2c = &t->rig.i2c;
        assert_true(lcdb_i2c_start(i2c, OURS, false));
        assert_true(lcdb_i2c_wait(i2c, 200 * LCDB_US + (lcdb_ns)i * 260));
        assert_true(lcdb_i2c_byte(i2c, 0x85));
        assert_true(lcdb_i2c_stop(i2c));
        rig_drain(&t->rig);
        if (i2c->data_nacks) {
            char message[LCDB_MESSAGE_SIZE];
            assert_int_equal(rig_explain(&t->rig, message), LCDB_LINE_NO_ACK);
            assert_non_null(strstr(message, "the byte 0x85 was refused"));
            rig_send(&t->rig, "\x85", 1);
            refusals++;
        }
        trial_expect(t, "\x85", 1);
        TRIAL_SEND(t, "x");
        bus_check(t);
    }
    assert_in_range(refusals, 1, 8);
}
