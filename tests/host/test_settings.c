/* The settings codec, and lcd675_configure() against the firmware. */
#include <lcd675_protocol.h>

#include "desk.h"

static lcd675_settings with_script(const char *script)
{
    lcd675_settings settings;
    lcd675_settings_default(&settings);
    settings.script_length = strlen(script);
    memcpy(settings.script, script, settings.script_length);
    return settings;
}

static lcd675_settings stored_settings(void)
{
    lcd675_settings settings;
    desk_look();
    lcd675_settings_decode(&settings, desk.rig.module.pic.eeprom);
    return settings;
}

TEST(blank_and_impossible_bytes_decode_as_the_defaults)
{
    static const uint8_t eeproms[][LCD675_SETTINGS_BYTES] = {
        {0}, {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}, {0x07, 3, 7, 3, 3, 121}, {0x78, 8, 21, 4}};
    for (size_t i = 0; i < COUNT(eeproms); i++) {
        lcd675_settings settings;
        lcd675_settings_decode(&settings, eeproms[i]);
        assert_true(settings.baud == 9600 && settings.i2c_address == 0x67);
        assert_true(settings.columns == 16 && settings.rows == 4);
        assert_true(settings.dialect == LCD675_SPEAK_DEFAULT && settings.script_length == 0);
    }
}

TEST(encoding_changes_only_what_is_named_and_refuses_the_impossible)
{
    uint8_t eeprom[LCD675_SETTINGS_BYTES] = {0};
    lcd675_settings settings = with_script("Hi");
    settings.baud = 4800;
    settings.columns = 40;
    settings.rows = 2;
    assert_int_equal(lcd675_settings_encode(&settings, LCD675_SET_ALL, eeprom),
                     LCD675_ERROR_ARGUMENT);
    assert_ok(lcd675_settings_encode(&settings, LCD675_SET_SIZE | LCD675_SET_SCRIPT, eeprom));
    assert_memory_equal(eeprom, "\0\0\x28\2\0\2\0\0Hi\0", 11);
}

TEST(settings_reach_a_module_in_any_dialect_and_in_mid_sequence)
{
    static const struct {
        desk_setup setup;
        const char *left_over;
    } cases[] = {
        {{.baud = 9600}, "\xFE\x40\x01"},
        {{.baud = 2400, .options.dialect = LCD675_SPEAK_RAW}, "\x1DLC"},
        {{.baud = 19200, .options.dialect = LCD675_SPEAK_UFPB_I2C}, "\xFE"},
        {{.baud = 19200, .board = LCDB_BOARD_LPLEX, .clock_error_percent = -2}, "\x10"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcd675 *lcd = desk_open(cases[i].setup);
        rig_send(&desk.rig, cases[i].left_over, strlen(cases[i].left_over));
        assert_ok(lcd675_init(lcd, &desk.port, NULL));

        lcd675_settings wanted = with_script("Stored, with no byte lost\xC2");
        wanted.i2c_address = 0x27;
        assert_ok(lcd675_configure(lcd, &wanted, LCD675_SET_ALL, NULL, NULL));
        const lcd675_settings stored = stored_settings();
        assert_memory_equal(&stored, &wanted, sizeof wanted);
        desk_restart();
        assert_screen("Stored, with no|byte lost");
        assert_false(desk.screen.backlight);
    }
}

TEST(settings_are_stored_over_every_link)
{
    rig_image image;
    for (size_t i = 0; rig_image_at(i, &image); i++) {
        const lcdb_link link = image.link;
        const bool is_terminal = link == LCDB_LINK_UART || link == LCDB_LINK_I2C ||
                                 link == LCDB_LINK_SPI || link == LCDB_LINK_DCP;
        if (is_terminal && strcmp(image.app, "selftest") != 0) {
            lcd675 *lcd = desk_open((desk_setup){.board = image.board, .app = image.app});
            const lcd675_settings wanted = with_script("0123456789");
            assert_ok(lcd675_configure(lcd, &wanted, LCD675_SET_SCRIPT, NULL, NULL));
            const lcd675_settings stored = stored_settings();
            assert_memory_equal(&stored, &wanted, sizeof wanted);
        }
    }
}

static bool stop_at(void *limit, unsigned done, unsigned total)
{
    assert_true(done <= total);
    return done < *(unsigned *)limit;
}

/* Any mix of the two scripts would leave "ol" and "w" together, or an unfinished FE. */
TEST(an_interrupted_change_leaves_the_old_script_none_or_the_new)
{
    const lcd675_settings old = with_script("old\xFE\x0C");
    lcd675_settings wanted = with_script("\xFE\x0Cnew");
    wanted.baud = 19200;
    lcd675_status status = LCD675_ERROR_CANCELLED;
    unsigned seen = 0;
    for (unsigned limit = 0; status == LCD675_ERROR_CANCELLED; limit++) {
        lcd675 *lcd = desk_open((desk_setup){0});
        assert_ok(lcd675_settings_encode(&old, LCD675_SET_SCRIPT, desk.rig.module.pic.eeprom));
        status = lcd675_configure(lcd, &wanted, LCD675_SET_ALL, stop_at, &limit);
        assert_int_equal(stored_settings().baud, status == LCD675_OK ? 19200 : 9600);

        desk_restart();
        rig_send(&desk.rig, "!", 1);
        const char *text = desk_text();
        const unsigned outcome = (strcmp(text, "old!") == 0) | (strcmp(text, "!") == 0) << 1 |
                                 (strcmp(text, "new!") == 0) << 2;
        assert_int_not_equal(outcome, 0);
        seen |= outcome;
    }
    assert_ok(status);
    assert_int_equal(seen, 7);
}
