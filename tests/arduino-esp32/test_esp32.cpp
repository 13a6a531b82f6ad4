// The Arduino library on a controller that behaves as the ESP32's does, and its UTF-8, from the
// sketch's call to the screen of the real I2C image.
#include <LCD675Utf8.h>
#include <LCD675Wire.h>

#include <string>

extern "C" {
#include "random.h"
#include "unit.h"

#include <lcd675.h>
}

TwoWire Wire;

void delay(unsigned long milliseconds)
{
    rig_run_for(&Wire.rig, milliseconds * LCDB_MS);
}

namespace
{
typedef LCD675Utf8<LCD675Wire> Utf8Display;

constexpr lcdb_ns kEsp32Patience = 2 * LCDB_MS;

void powerUp(lcdb_ns patience = kEsp32Patience, lcdb_board board = LCDB_BOARD_UFPB,
             double error = 0)
{
    rig_options options = {};
    options.board = board;
    options.app = "i2c";
    options.columns = 16;
    options.rows = 2;
    options.pic.clock_error_percent = error;
    assert_true(rig_open(&Wire.rig, &options));
    Wire.rig.i2c.stretch_limit_ns = patience;
    Wire.clockChanges = 0;
    Wire.rest = 0;
}

lcdb_screen look()
{
    lcdb_screen screen;
    rig_screen(&Wire.rig, &screen);
    assert_int_equal(Wire.rig.module.log.total, 0);
    return screen;
}

// A row without its last spaces. A glyph that has the dots of one of liblcd675's letters is that.
std::string row(unsigned index)
{
    lcdb_screen screen = look();
    screen.columns = 1;
    std::string text;
    for (const uint8_t code : std::string(screen.codes[index], screen.codes[index] + 16)) {
        char letter[LCD675_LETTER_BYTES];
        char other[LCDB_ROW_TEXT_SIZE];
        screen.codes[index][0] = code;
        const bool known = code < LCDB_GLYPHS && lcd675_glyph_text(screen.glyphs[code], letter);
        text += known ? letter : lcdb_screen_row_text(&screen, index, other);
    }
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

#define assert_row(index, expected) assert_string_equal(row(index).c_str(), expected)

// Each slow call, before letters that would show a lost or a doubled byte. The module undoes up to
// four prints or shifts one by one, so it takes more of them to make it slow.
void useEverySlowCall(LCD675Wire &lcd)
{
    lcd.init();
    lcd.print("soon gone");
    lcd.clear();
    lcd.print("xbcdef");
    for (unsigned shift = 0; shift < 6; shift++) {
        lcd.scrollDisplayLeft();
    }
    lcd.home();
    lcd.print("a");
    assert_row(0, "abcdef");

    lcd.noDisplay();
    lcd.clear();
    lcd.display();
    lcd.print("off");
    assert_row(0, "off");

    delay(LCD675_PAUSE_MS);
    lcd.clear();
    lcd.clear();
    lcd.print("healed");
    assert_row(0, "healed");
    assert_int_equal(lcd.getWriteError(), 0);
}

TEST(nothing_is_lost_however_soon_the_controller_gives_up)
{
    for (const lcdb_board board : {LCDB_BOARD_UFPB, LCDB_BOARD_LPLEX}) {
        for (const double error : {-3.0, 3.0}) {
            for (lcdb_ns patience = kEsp32Patience; patience < 3400 * LCDB_US;
                 patience += 130 * LCDB_US) {
                powerUp(patience, board, error);
                LCD675Wire lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
                useEverySlowCall(lcd);
                assert_in_range(Wire.rig.i2c.timeouts, patience == kEsp32Patience ? 4 : 1, 5);
                assert_int_equal(Wire.clockChanges, 1);
            }
        }
    }
}

TEST(a_command_that_is_refused_after_a_rest_is_sent_again)
{
    powerUp(LCDB_S, LCDB_BOARD_UFPB, 3);
    LCD675Wire lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
    lcd.init();
    Wire.setClock(85000);
    Wire.rest = 300 * LCDB_US;
    for (unsigned column = 16; column-- > 0;) {
        for (unsigned line = 0; line < 2; line++) {
            lcd.setCursor(column, line);
            lcd.print(static_cast<char>('a' + column));
        }
    }
    assert_true(Wire.rig.i2c.data_nacks > 0);
    assert_row(0, "abcdefghijklmnop");
    assert_row(1, "abcdefghijklmnop");
    assert_int_equal(lcd.getWriteError(), 0);
}

TEST(a_clear_that_no_module_took_is_an_error)
{
    powerUp();
    LCD675Wire lcd;
    lcd.begin();
    Wire.rig.i2c.stretch_limit_ns = 0; // as if SCL were stuck
    lcd.clear();
    assert_int_not_equal(lcd.getWriteError(), 0);
}

TEST(the_constructor_s_size_and_liquidcrystal_i2c_s_names_work)
{
    powerUp();
    LCD675Wire lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
    lcd.init();
    lcd.noBacklight();
    lcd.setCursor(1, 3); // past the last row
    lcd.printstr("x");
    lcd.write(0);
    lcd.write(0x41UL);
    lcd.cursor_on();
    lcd.blink_on();
    assert_row(1, " x₀A");
    assert_true(look().underline && look().blink && !look().backlight);
    lcd.cursor_off();
    lcd.blink_off();
    lcd.backlight();
    delay(50); // the bench averages the light, as an eye does
    assert_true(!look().underline && !look().blink && look().backlight);
}

TEST(strings_are_utf8_and_anything_else_is_the_rom_s)
{
    static const struct {
        const char *text;
        const char *shown;
    } cases[] = {
        {"Tensão 25°C", "Tensão 25°C"},
        {"àáâãçéêí", "àáâãçéêí"},
        {"óôõúÀÁÂÃ", "óôõúÀÁÂÃ"},
        {"ÇÉÊÍÓÔÕÚ", "ÇÉÊÍÓÔÕÚ"},
        {"1º 2ª Ü äñöü", "1º 2ª Ü äñöü"},
        {"\u00B5\u03BC \u2126\u03A9", "µµ ΩΩ"},
        {"àáâãçéêíóÔã", "àáâãçéêíoOã"}, // more letters than slots
        {"25\337C \344", "25°C µ"},
        {"cut \xE4\xB0", "cut µｰ"},
        {"a\u0303o", "ao"},
        {"€ 😀 \U000100E3", "? ? ?"},
    };
    powerUp();
    Utf8Display lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
    for (const auto &given : cases) {
        lcd.clear();
        assert_int_equal(lcd.println(F(given.text)), strlen(given.text));
        assert_int_equal(lcd.print(given.text), strlen(given.text));
        assert_row(0, given.shown);
        assert_row(1, given.shown);
    }
    lcd.clear();
    lcd.write(0xDF);
    lcd.print(static_cast<char>(0xA5));
    assert_row(0, "°･");
}

TEST(the_sketch_s_glyphs_are_left_alone)
{
    static const uint8_t dots[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    powerUp();
    Utf8Display lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
    lcd.createChar(7, dots);
    lcd.init();
    lcd.print("\7àáâãçéêí");
    assert_row(0, "₇àáâãçéêi");
    assert_memory_equal(look().glyphs[7], dots, sizeof dots);
}

TEST(a_letter_is_sent_once_and_again_after_a_new_begin)
{
    powerUp();
    Utf8Display lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
    lcd.print("é");
    lcd.clear();
    lcd.print("ã");
    const uint64_t before = Wire.rig.i2c.data_acks;
    lcd.print("é");
    assert_int_equal(Wire.rig.i2c.data_acks - before, 1);

    powerUp();
    lcd.init();
    lcd.print("é");
    assert_row(0, "é");
}

// Eight cells never need more than the eight slots, if each slot is freed when its last cell is.
TEST(overwriting_frees_a_slot_and_never_changes_another_cell)
{
    static const char *const letters[] = {"à", "á", "â", "ã", "ç", "é", "ê",
                                          "í", "ó", "ô", "õ", "ú", "x"};
    std::string cells[8] = {"x", "x", "x", "x", "x", "x", "x", "x"};
    powerUp();
    Utf8Display lcd(LCD675_I2C_ADDRESS_DEFAULT, 16, 2);
    lcd.println("xxxx");
    lcd.print("xxxx");
    uint64_t seed = 1;
    for (unsigned round = 0; round < 150; round++) {
        const unsigned cell = random_below(&seed, 8);
        cells[cell] = letters[random_below(&seed, COUNT(letters))];
        lcd.setCursor(cell % 4, cell / 4);
        lcd.print(cells[cell].c_str());
        assert_row(0, (cells[0] + cells[1] + cells[2] + cells[3]).c_str());
        assert_row(1, (cells[4] + cells[5] + cells[6] + cells[7]).c_str());
    }
}
} // namespace
