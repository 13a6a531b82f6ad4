/* The PCF8574 and the shift registers, through their pins, against their data sheets. */
#include "breadboard.h"

#include <string.h>

#include "circuit/shifters.h"

#define US LCDB_US

enum {
    SCL = 1 << LCDB_PCF8574_SCL,
    SDA = 1 << LCDB_PCF8574_SDA,
    CLOCK = 1 << LCDB_SHIFT_CLOCK,
    DATA = 1 << LCDB_SHIFT_DATA,
    LATCH = 1 << LCDB_SHIFT_LATCH
};

static breadboard board;
static lcdb_pcf8574 expander;
static lcdb_shift_register shifter;
static unsigned held_low; /* of Q0-Q7 */

static void plug_in(lcdb_part *part)
{
    breadboard_init(&board, NULL);
    lcdb_circuit_add(&board.circuit, part);
    for (lcdb_pin pin = 0; pin < LCDB_PART_PINS; pin++) {
        lcdb_circuit_attach(&board.circuit, part, pin, lcdb_circuit_net_at(&board.circuit, pin));
    }
}

/* Q7 first. */
static const char *outputs(void)
{
    for (lcdb_pin q = 0; q < 8; q++) {
        board.text[7 - q] = breadboard_level(&board, q);
    }
    return board.text;
}

static void let_go(unsigned wires)
{
    breadboard_hold(&board, (lcdb_drive){.low = ((SCL | SDA) & ~wires) | held_low}, 5 * US);
}

static void plug_in_expander(uint8_t address, bool listening)
{
    held_low = 0;
    lcdb_pcf8574_init(&expander, address, listening);
    plug_in(&expander.part);
    let_go(SCL | SDA);
}

/* Clocks out that many bits, and returns what SDA carried. */
static unsigned clock_bits(unsigned bits, unsigned count)
{
    unsigned seen = 0;
    while (count-- > 0) {
        const unsigned sda = bits >> count & 1 ? SDA : 0;
        let_go(sda);
        let_go(sda | SCL);
        seen = seen << 1 | (breadboard_level(&board, LCDB_PCF8574_SDA) == '1');
        let_go(sda);
    }
    return seen;
}

static bool is_acknowledged(uint8_t byte)
{
    return !(clock_bits(byte << 1 | 1, 9) & 1);
}

static bool answers(uint8_t address, bool read)
{
    let_go(SDA);
    let_go(SDA | SCL);
    let_go(SCL);
    return is_acknowledged(address << 1 | read);
}

TEST(a_pcf8574_starts_high_and_takes_each_byte_at_its_acknowledge)
{
    plug_in_expander(0x27, false);
    assert_true(answers(0x27, false));
    clock_bits(0xA1, 8);
    assert_string_equal(outputs(), "11111111");
    let_go(SDA | SCL);
    assert_string_equal(outputs(), "10100001");
    assert_true(is_acknowledged(0x0C));
    assert_string_equal(outputs(), "00001100");

    let_go(SCL);
    let_go(SCL | SDA); /* a STOP */
    assert_false(is_acknowledged(0x27 << 1));
    assert_string_equal(outputs(), "00001100");
}

TEST(a_pcf8574_answers_only_its_address_and_counts_the_calls_of_others)
{
    plug_in_expander(0x27, false);
    assert_false(answers(0x3F, false));
    assert_false(is_acknowledged(0x00));
    assert_string_equal(outputs(), "11111111");
    assert_int_equal(expander.strangers, 1);
    assert_int_equal(expander.stranger, 0x3F);
    assert_true(answers(0x27, false));
    assert_int_equal(expander.strangers, 0);
}

TEST(a_pcf8574_with_no_address_keeps_the_first_that_it_could_have)
{
    for (uint8_t address = 0; address < 0x80; address++) {
        const bool possible =
            (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3F);
        plug_in_expander(0, false);
        assert_int_equal(answers(address, false), possible);
        assert_int_equal(answers(0x27, false), !possible || address == 0x27);
    }
}

TEST(a_pcf8574s_high_is_weak_so_a_read_gives_what_holds_it_low)
{
    plug_in_expander(0x27, false);
    assert_true(answers(0x27, false) && is_acknowledged(0xF2));
    held_low = 0x90;
    assert_true(answers(0x27, true));
    assert_string_equal(outputs(), "01100010");
    held_low = 0x20; /* too late for the first byte */
    assert_int_equal(clock_bits(0x1FE, 9), 0x62 << 1);
    assert_int_equal(clock_bits(0x1FF, 9), 0xD2 << 1 | 1);
    assert_int_equal(clock_bits(0xFF, 8), 0xFF);
}

TEST(a_pcf8574_in_a_recording_takes_only_what_was_acknowledged_there)
{
    plug_in_expander(0x27, true);
    assert_false(answers(0x27, false));
    clock_bits(0x55 << 1, 9);
    assert_string_equal(outputs(), "11111111");
    let_go(SDA | SCL);
    let_go(SCL);
    clock_bits(0x27 << 2, 9);
    clock_bits(0x55 << 1, 9);
    assert_string_equal(outputs(), "01010101");
}

static void drive_shifter(unsigned high)
{
    breadboard_hold(&board, (lcdb_drive){.low = (CLOCK | DATA | LATCH) & ~high, .high = high}, US);
}

static void plug_in_shifter(bool has_latch)
{
    lcdb_shift_register_init(&shifter, has_latch);
    lcdb_shift_register_set_power(&shifter, true, 0);
    plug_in(&shifter.part);
    drive_shifter(0);
}

static void shift_in(uint8_t byte, unsigned clocks)
{
    for (unsigned bit = 8; bit-- > 0;) {
        const unsigned data = byte >> bit & 1 ? DATA : 0;
        drive_shifter(data);
        drive_shifter(data | clocks);
    }
}

TEST(a_74hc595_shows_its_register_only_when_the_latch_rises)
{
    plug_in_shifter(true);
    shift_in(0xC5, CLOCK);
    drive_shifter(LATCH);
    assert_string_equal(outputs(), "11000101");
    drive_shifter(LATCH | CLOCK);
    drive_shifter(LATCH);
    shift_in(0x0F, CLOCK);
    assert_string_equal(outputs(), "11000101");
    drive_shifter(LATCH);
    assert_string_equal(outputs(), "00001111");
}

TEST(a_74hc595_whose_clocks_are_tied_is_one_shift_behind_a_74hc164)
{
    for (unsigned has_latch = 0; has_latch < 2; has_latch++) {
        plug_in_shifter(has_latch);
        shift_in(0x00, CLOCK | LATCH);
        shift_in(0xC5, CLOCK | LATCH);
        assert_string_equal(outputs(), has_latch ? "01100010" : "11000101");
    }
}

TEST(data_that_changes_with_the_clock_is_shifted_in_undefined)
{
    plug_in_shifter(false);
    shift_in(0x00, CLOCK);
    drive_shifter(0);
    drive_shifter(DATA | CLOCK);
    drive_shifter(DATA);
    drive_shifter(DATA | CLOCK);
    assert_string_equal(outputs(), "000000x1");
}

TEST(a_clock_that_comes_up_with_the_supply_shifts_nothing)
{
    plug_in_shifter(false);
    char before[9];
    memcpy(before, outputs(), sizeof before);
    lcdb_shift_register_set_power(&shifter, true, 0);
    drive_shifter(CLOCK);
    assert_string_equal(outputs(), before);
}

TEST(a_latch_pin_that_floats_for_a_moment_has_not_risen)
{
    plug_in_shifter(true);
    shift_in(0xC5, CLOCK);
    drive_shifter(LATCH);
    drive_shifter(LATCH | CLOCK);
    breadboard_hold(&board, (lcdb_drive){.low = CLOCK | DATA}, US);
    drive_shifter(LATCH);
    assert_string_equal(outputs(), "11000101");
}

TEST(an_i2c_controller_waits_while_its_clock_is_held_low)
{
    lcdb_i2c_shifter i2c = LCDB_I2C_SHIFTER_IDLE;
    lcdb_i2c_shifter_shift(&i2c, 0, 5 * US, 1, 1);
    while (i2c.due != LCDB_NEVER) {
        assert_false(lcdb_i2c_shifter_step(&i2c, i2c.due, true, false));
    }
    assert_true(i2c.stretched && !i2c.scl_low);
    assert_false(lcdb_i2c_shifter_step(&i2c, 100 * US, false, false));
    assert_int_equal(i2c.due, 105 * US);
    assert_true(lcdb_i2c_shifter_step(&i2c, i2c.due, false, false));
}
