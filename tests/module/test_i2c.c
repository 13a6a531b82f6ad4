#include "probe.h"
#include "unit.h"

#include <lcdbench/i2c.h>
#include <stdio.h>
#include <string.h>

#define SCL     LCDB_CONNECTOR_GP2
#define SDA     LCDB_CONNECTOR_GP1
#define ADDRESS 0x67

/* The controller and a simple target, together as one peer. */
static struct {
    lcdb_peer peer;
    lcdb_i2c i2c;
    uint8_t wires;
    uint8_t low; /* what the target pulls */

    lcdb_ns stretch_ns; /* after each byte's ninth clock */
    lcdb_ns stretch_ends;
    size_t room; /* bytes that it acknowledges */
    bool stuck;  /* it never lets SDA go */

    bool listening;
    bool reading;
    unsigned clocks;
    unsigned bits;
    unsigned starts;
    unsigned stops;
    char received[64];
} bus;

static void target_clock_fell(lcdb_ns now)
{
    bus.low = 0;
    if (bus.clocks == 8) {
        bus.listening = (bus.bits & 0xFF) >> 1 == ADDRESS;
        bus.reading = bus.bits & 1;
        bus.low = bus.listening ? SDA : 0;
    } else if (bus.reading) {
        const bool nacked = bus.clocks % 9 == 0 && (bus.bits & 1);
        bus.listening = !nacked;
        bus.low = nacked || bus.clocks % 9 == 8 || (0x5C << bus.clocks % 9 & 0x80) ? 0 : SDA;
    } else if (bus.clocks % 9 == 8 && strlen(bus.received) < bus.room) {
        bus.received[strlen(bus.received)] = (char)bus.bits;
        bus.low = SDA;
    } else if (bus.clocks && bus.clocks % 9 == 0 && bus.stretch_ns) {
        bus.low = SCL;
        bus.stretch_ends = now + bus.stretch_ns;
    }
}

static void target_step(lcdb_ns now, uint8_t wires)
{
    if (now >= bus.stretch_ends) {
        bus.low &= ~SCL;
        bus.stretch_ends = LCDB_NEVER;
    }
    if ((wires & bus.wires & SCL) && ((wires ^ bus.wires) & SDA)) {
        bus.listening = !(wires & SDA);
        ++*(bus.listening ? &bus.starts : &bus.stops);
        bus.clocks = 0;
        bus.reading = false;
    } else if (wires & ~bus.wires & SCL) {
        bus.bits = bus.bits << 1 | ((wires & SDA) != 0);
        bus.clocks++;
    } else if ((bus.wires & ~wires & SCL) && bus.listening) {
        target_clock_fell(now);
    }
    bus.wires = wires;
}

static void step(lcdb_peer *peer, lcdb_ns now, uint8_t wires)
{
    target_step(now, wires);
    const uint8_t low = bus.low | (bus.stuck ? SDA : 0);
    if (peer->low == (low | bus.i2c.peer.low)) {
        bus.i2c.peer.step(&bus.i2c.peer, now, wires);
    }
    peer->low = low | bus.i2c.peer.low;
    peer->due = bus.i2c.peer.due < bus.stretch_ends ? bus.i2c.peer.due : bus.stretch_ends;
}

static probe *start(uint32_t hertz)
{
    memset(&bus, 0, sizeof bus);
    lcdb_i2c_init(&bus.i2c, hertz);
    bus.peer = (lcdb_peer){.step = step, .senses = SCL | SDA, .pulled_up = SCL | SDA};
    bus.wires = SCL | SDA;
    bus.room = sizeof bus.received - 1;
    bus.stretch_ends = LCDB_NEVER;
    return probe_connect(&bus.peer);
}

static void write_text(uint8_t address, const char *text)
{
    assert_true(lcdb_i2c_write(&bus.i2c, address, (const uint8_t *)text, strlen(text)));
}

static void finish(probe *on, lcdb_ns duration)
{
    bus.peer.due = 0;
    probe_run(on, duration);
    assert_true(lcdb_i2c_idle(&bus.i2c));
}

TEST(sigrok_reads_writes_reads_and_repeated_starts_back)
{
    probe *on = start(100000);
    bus.stretch_ns = 30 * LCDB_US;
    probe_record(on, LCDB_LINK_I2C);
    write_text(ADDRESS, "\xA5z");
    write_text(0x20, "dropped");
    lcdb_i2c_start(&bus.i2c, ADDRESS, false);
    lcdb_i2c_byte(&bus.i2c, 0x01);
    lcdb_i2c_read(&bus.i2c, ADDRESS, 2);
    finish(on, 2 * LCDB_MS);
    assert_string_equal(
        probe_decode(on, "i2c:scl=SCL:sda=SDA", "i2c=addr-data"),
        "Start,Write,Address write: 67,ACK,Data write: A5,ACK,Data write: 7A,ACK,Stop,"
        "Start,Write,Address write: 20,NACK,Stop,"
        "Start,Write,Address write: 67,ACK,Data write: 01,ACK,"
        "Start repeat,Read,Address read: 67,ACK,Data read: 5C,ACK,Data read: 5C,NACK,Stop");
    assert_int_equal(bus.i2c.address_acks, 3);
    assert_int_equal(bus.i2c.address_nacks, 1);
    assert_int_equal(bus.i2c.data_acks, 3);
    assert_int_equal(bus.i2c.read_count, 2);
    assert_memory_equal(bus.i2c.read, "\x5C\x5C", 2);
}

TEST(each_shape_has_its_times_at_100_khz)
{
    static const struct {
        lcdb_i2c_shape shape;
        lcdb_ns start_hold_ns, low_ns, high_ns;
    } cases[] = {
        {LCDB_I2C_EVEN, 5000, 5000, 5000},
        {LCDB_I2C_SHORT_LOW, 4000, 4700, 5300},
        {LCDB_I2C_SHORT_HIGH, 4000, 6000, 4000},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        probe *on = start(1);
        bus.i2c.timing = lcdb_i2c_timing_for(100000, cases[i].shape);
        write_text(ADDRESS, "ok");
        finish(on, LCDB_MS);
        assert_string_equal(bus.received, "ok");
        assert_int_equal(on->edges, 2 * 27 + 2);
        assert_int_equal(on->edge[0], cases[i].start_hold_ns);
        for (size_t e = 1; e < on->edges; e++) {
            assert_int_equal(on->edge[e] - on->edge[e - 1],
                             e & 1 ? cases[i].low_ns : cases[i].high_ns);
        }
        assert_int_equal(bus.i2c.longest_stretch_ns, 0);
    }
}

TEST(it_waits_for_a_stretched_clock_unless_told_to_ignore_it)
{
    for (unsigned ignores = 0; ignores < 2; ignores++) {
        probe *on = start(100000);
        bus.stretch_ns = 25 * LCDB_US;
        bus.i2c.ignores_stretching = ignores;
        write_text(ADDRESS, "wait");
        finish(on, 2 * LCDB_MS);
        assert_int_equal(strcmp(bus.received, "wait") != 0, ignores);
        assert_int_equal(bus.i2c.longest_stretch_ns, (ignores ? 5 : 20) * LCDB_US);
    }
}

TEST(a_nack_ends_a_transfer_unless_told_to_ignore_it)
{
    for (unsigned ignores = 0; ignores < 2; ignores++) {
        probe *on = start(100000);
        bus.room = 2;
        bus.i2c.ignores_nack = ignores;
        write_text(ADDRESS, "abcde");
        finish(on, LCDB_MS);
        assert_int_equal(bus.i2c.data_acks, 2);
        assert_int_equal(bus.i2c.data_nacks, ignores ? 3 : 1);
        assert_int_equal(bus.stops, 1);
    }
}

TEST(a_transfer_can_be_cut_after_any_bit)
{
    for (unsigned bits = 1; bits <= 8; bits++) {
        probe *on = start(100000);
        lcdb_i2c_start(&bus.i2c, ADDRESS, false);
        lcdb_i2c_bits(&bus.i2c, 'x', bits);
        lcdb_i2c_abandon(&bus.i2c);
        finish(on, LCDB_MS);
        assert_int_equal(bus.clocks, 9 + bits + 1);
        assert_int_equal(bus.stops + bus.i2c.peer.low, 0);

        /* After 8 bits the target is left holding SDA low, and must be clocked free. */
        assert_int_equal(bus.low, bits == 8 ? SDA : 0);
        write_text(ADDRESS, "ok");
        finish(on, LCDB_MS);
        assert_string_equal(bus.received, bits == 8 ? "xok" : "ok");
    }
}

TEST(a_bus_held_for_good_is_given_up)
{
    for (unsigned stuck = 0; stuck < 2; stuck++) {
        probe *on = start(100000);
        bus.stuck = stuck;
        bus.stretch_ns = stuck ? 0 : 100 * LCDB_S;
        write_text(ADDRESS, "one");
        write_text(ADDRESS, "two");
        finish(on, LCDB_S);
        assert_int_equal(bus.i2c.timeouts, 2);
        assert_int_equal(bus.i2c.data_acks + bus.i2c.peer.low, 0);
    }
}

TEST(a_transfer_that_does_not_fit_is_refused_whole)
{
    static const uint8_t bytes[LCDB_QUEUE_ITEMS];
    start(100000);
    assert_false(lcdb_i2c_write(&bus.i2c, ADDRESS, bytes, LCDB_QUEUE_ITEMS - 1));
    assert_false(lcdb_i2c_read(&bus.i2c, ADDRESS, LCDB_I2C_READ_MAX + 1));
    assert_true(lcdb_i2c_idle(&bus.i2c));
    assert_true(lcdb_i2c_write(&bus.i2c, ADDRESS, bytes, LCDB_QUEUE_ITEMS - 2));
    assert_false(lcdb_i2c_write(&bus.i2c, ADDRESS, bytes, 0));
}

/* Runs the controller alone through two empty writes. Gives the changes of the wires from the end
 * of the first into the second, each after its time from the one before. */
static const char *changes(lcdb_i2c_timing timing)
{
    static char text[256];
    lcdb_i2c *i2c = &bus.i2c;
    lcdb_i2c_init(i2c, 1);
    i2c->timing = timing;
    lcdb_i2c_write(i2c, 0x40, NULL, 0);
    lcdb_i2c_write(i2c, 0x40, NULL, 0);
    text[0] = '\0';
    lcdb_ns now = 0;
    lcdb_ns changed = 0;
    for (unsigned count = 0; count < 29;) {
        const uint8_t low = i2c->peer.low;
        i2c->peer.step(&i2c->peer, now, (SCL | SDA) & ~low);
        if (i2c->peer.low == low) {
            now = i2c->peer.due;
            continue;
        }
        if (count > 21) {
            const uint8_t wire = i2c->peer.low ^ low;
            snprintf(text + strlen(text), sizeof text - strlen(text), "%u %s%c ",
                     (unsigned)(now - changed), wire == SCL ? "SCL" : "SDA",
                     low & wire ? '+' : '-');
        }
        changed = now;
        count++;
    }
    return text;
}

TEST(each_time_and_the_skew_are_set_separately)
{
    lcdb_i2c_timing timing = lcdb_i2c_timing_least(10000, 30);
    assert_string_equal(changes(timing), "30000 SCL- 0 SDA- 70000 SCL+ "
                                         "4000 SDA+ 4700 SDA- 4000 SCL- 0 SDA+ ");
    timing.data_hold_ns = 100;
    timing.skew_ns = 300;
    timing.start_hold_ns = 5000;
    timing.stop_setup_ns = 6000;
    timing.bus_free_ns = 7000;
    assert_string_equal(changes(timing), "30100 SDA- 200 SCL- 69700 SCL+ "
                                         "6000 SDA+ 7000 SDA- 5100 SDA+ 200 SCL- ");
}

TEST(the_least_times_keep_both_halves_of_the_clock_lawful)
{
    assert_int_equal(lcdb_i2c_timing_least(1000, 0).high_ns, 4000);
    assert_int_equal(lcdb_i2c_timing_least(1000, 0).low_ns, 996000);
    assert_int_equal(lcdb_i2c_timing_least(1000, 100).low_ns, 4700);
    assert_int_equal(lcdb_i2c_timing_least(400000, 50).high_ns, 4000);
    assert_int_equal(lcdb_i2c_timing_least(400000, 50).low_ns, 4700);
}
