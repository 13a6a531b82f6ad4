/* The data EEPROM, against section 8 of the data sheet. */
#include "chip.h"

#define KEY(value) MOVLW(value), MOVWF(EECON2)
#define UNLOCKED   KEY(0x55), KEY(0xAA), BSF(EECON1, WR)

enum {
    ADDRESS = 0x7F,
    DATA = 0x3C
};

static void prepare_write(void)
{
    poke(STATUS, BIT(RP0));
    poke(EEADR, ADDRESS);
    poke(EEDATA, DATA);
    poke(EECON1, BIT(WREN));
}

TEST(the_images_eeprom_can_be_read_in_the_next_cycle)
{
    lcdb_image image;
    make_image(
        &image, PLAIN,
        WORDS(BSF(STATUS, RP0), MOVLW(0x85), MOVWF(EEADR), BSF(EECON1, RD), MOVF(EEDATA, W)));
    image.eeprom[5] = 0x42;
    lcdb_pic_init(&pic, &image, NULL);
    run_us(5);
    assert_int_equal(peek(LCDB_PIC_W), 0x42);
    assert_false(bit(EECON1, RD));
}

TEST(a_write_takes_its_time_and_nothing_in_software_disturbs_it)
{
    for (int slow = 0; slow < 2; slow++) {
        const lcdb_pic_options options = {.eeprom_write =
                                              slow ? LCDB_PIC_LONGEST : LCDB_PIC_TYPICAL};
        start(PLAIN, options, WORDS(UNLOCKED, CLRF(EECON1), CLRF(EEDATA), CLRF(EEADR), SLEEP));
        prepare_write();
        poke(PIE1, BIT(EEIF));
        poke(INTCON, BIT(PEIE));
        run_us((slow ? 6000 : 5000) + 4);
        assert_true(bit(EECON1, WR));
        assert_int_equal(pic.eeprom[ADDRESS], 0xFF);
        run_us(1);
        assert_false(bit(EECON1, WR));
        assert_int_equal(pic.eeprom[ADDRESS], DATA);
        assert_int_equal(pic.eeprom_writes, 1);
        run_us(5);
        assert_int_equal(pic.state, LCDB_PIC_RUNNING);
    }
}

TEST(only_the_exact_sequence_starts_a_write)
{
    static const struct {
        uint16_t words[10];
        unsigned writes;
    } rows[] = {
        {{UNLOCKED}, 1},
        {{UNLOCKED, UNLOCKED}, 1},
        {{BCF(EECON1, WREN), UNLOCKED}, 0},
        {{BSF(EECON1, WR)}, 0},
        {{KEY(0xAA), BSF(EECON1, WR)}, 0},
        {{KEY(0xAA), KEY(0x55), BSF(EECON1, WR)}, 0},
        {{KEY(0x55), NOP, KEY(0xAA), BSF(EECON1, WR)}, 0},
        {{KEY(0x55), KEY(0xAA), NOP, BSF(EECON1, WR)}, 0},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        start(PLAIN, (lcdb_pic_options){0}, rows[i].words, COUNT(rows[i].words));
        prepare_write();
        run_us(7000);
        assert_row(i, pic.eeprom_writes, rows[i].writes);
        assert_row(i, pic.eeprom[ADDRESS], rows[i].writes ? DATA : 0xFF);
    }
}

static uint8_t cut_a_write(uint64_t seed, bool by_power)
{
    start(PLAIN, (lcdb_pic_options){.seed = seed}, WORDS(UNLOCKED));
    prepare_write();
    run_us(2000);
    if (by_power) {
        lcdb_pic_set_supply(&pic, 0);
        lcdb_pic_set_supply(&pic, 5);
    } else {
        lcdb_pic_reset(&pic);
        assert_int_equal(peek(EECON1), BIT(WRERR));
    }
    run_us(10000);
    for (size_t other = 0; other < ADDRESS; other++) {
        assert_int_equal(pic.eeprom[other], 0xFF);
    }
    return pic.eeprom[ADDRESS];
}

TEST(a_reset_or_a_power_cut_spoils_the_byte_being_written_and_no_other)
{
    for (int by_power = 0; by_power < 2; by_power++) {
        const uint8_t byte = cut_a_write(1, by_power);
        assert_int_not_equal(byte, DATA);
        assert_int_not_equal(byte, 0xFF);
        assert_int_equal(cut_a_write(1, by_power), byte);
        assert_int_not_equal(cut_a_write(2, by_power), byte);
    }
}

TEST(a_finished_write_outlasts_a_power_cut)
{
    START(UNLOCKED);
    prepare_write();
    run_us(5005);
    lcdb_pic_set_supply(&pic, 0);
    lcdb_pic_set_supply(&pic, 5);
    assert_int_equal(pic.eeprom[ADDRESS], DATA);
}
