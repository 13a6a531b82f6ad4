/* What the glass shows: the ROMs, the cursor and the picture. */
#include "unit.h"

#include <lcdbench/picture.h>

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

typedef uint8_t cell[LCDB_CELL_HEIGHT_MAX];

static const cell letter_a = {0x0E, 0x11, 0x11, 0x11, 0x1F, 0x11, 0x11};
static const cell block = {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F};
static const cell blank;

static lcdb_screen screen_with(uint8_t first_code)
{
    lcdb_screen screen = {.columns = 8, .rows = 2, .display_on = true, .backlight = true};
    memset(screen.codes, ' ', sizeof screen.codes);
    screen.codes[0][0] = first_code;
    return screen;
}

static void assert_cell(const lcdb_screen *screen, unsigned row, lcdb_ns time, const cell expected)
{
    cell dots;
    lcdb_screen_dots(screen, row, 0, time, dots);
    assert_memory_equal(dots, expected, sizeof dots);
}

TEST(characters_have_the_data_sheets_dots_and_their_usual_text)
{
    static const struct {
        const char *text;
        lcdb_rom rom;
        uint8_t code;
        cell dots;
    } cases[] = {
        {"¥", LCDB_ROM_A00, 0x5C, {0x11, 0x0A, 0x1F, 0x04, 0x1F, 0x04, 0x04}},
        {"→", LCDB_ROM_A00, 0x7E, {0x00, 0x04, 0x02, 0x1F, 0x02, 0x04}},
        {"ｱ", LCDB_ROM_A00, 0xB1, {0x1F, 0x01, 0x05, 0x06, 0x04, 0x04, 0x08}},
        {"°", LCDB_ROM_A00, 0xDF, {0x1C, 0x14, 0x1C}},
        {"µ", LCDB_ROM_A00, 0xE4, {0x00, 0x00, 0x11, 0x11, 0x11, 0x13, 0x1D, 0x10, 0x10, 0x10}},
        {"▶", LCDB_ROM_A02, 0x10, {0x00, 0x08, 0x0C, 0x0E, 0x0F, 0x0E, 0x0C, 0x08}},
        {"\\", LCDB_ROM_A02, 0x5C, {0x00, 0x00, 0x10, 0x08, 0x04, 0x02, 0x01}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        cell dots;
        lcdb_rom_dots(cases[i].rom, cases[i].code, dots);
        assert_memory_equal(dots, cases[i].dots, sizeof dots);
        assert_string_equal(lcdb_rom_text(cases[i].rom, cases[i].code), cases[i].text);
    }
}

TEST(each_rom_has_as_many_dots_as_its_page_of_the_data_sheet)
{
    static const unsigned on_the_page[] = {[LCDB_ROM_A00] = 2298, [LCDB_ROM_A02] = 3237};
    for (int rom = LCDB_ROM_A00; rom <= LCDB_ROM_A02; rom++) {
        unsigned count = 0;
        for (unsigned code = 0; code < 256; code++) {
            cell dots;
            lcdb_rom_dots(rom, code, dots);
            for (unsigned dot = 0; dot < 8 * sizeof dots; dot++) {
                count += dots[dot / 8] >> dot % 8 & 1;
            }
        }
        assert_int_equal(count, on_the_page[rom]);
    }
}

TEST(every_code_is_one_printable_character_and_a_space_only_if_blank)
{
    for (unsigned i = 0; i < 2 * 256; i++) {
        const uint8_t code = i % 256;
        const char *text = lcdb_rom_text(i / 256, code);
        utf8proc_int32_t character;
        assert_int_equal(utf8proc_iterate((const uint8_t *)text, -1, &character), strlen(text));
        assert_int_equal(utf8proc_charwidth(character), 1);
        cell dots;
        lcdb_rom_dots(i / 256, code, dots);
        assert_int_equal(character == ' ', code >= 0x10 && memcmp(dots, blank, sizeof dots) == 0);
    }
}

TEST(the_font_decides_how_much_of_a_character_or_glyph_shows)
{
    static const struct {
        lcdb_font font;
        uint8_t code;
        cell dots;
    } cases[] = {
        {LCDB_FONT_5X8, 0xFF, {31, 31, 31, 31, 31, 31, 31, 31}},
        {LCDB_FONT_5X10, 0xFF, {31, 31, 31, 31, 31, 31, 31, 31, 31, 31}},
        {LCDB_FONT_5X8, 0x03, {24, 25, 26, 27, 28, 29, 30, 31}},
        {LCDB_FONT_5X8, 0x0B, {24, 25, 26, 27, 28, 29, 30, 31}},
        {LCDB_FONT_5X10, 0x0B, {16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_screen screen = screen_with(cases[i].code);
        screen.font = cases[i].font;
        for (unsigned address = 0; address < 32; address++) {
            screen.glyphs[address / 8][address % 8] = address;
        }
        assert_cell(&screen, 0, 0, cases[i].dots);
    }
}

TEST(the_cursor_underlines_and_the_blink_alternates_with_a_block)
{
    lcdb_screen screen = screen_with('A');
    screen.underline = true;
    assert_cell(&screen, 0, 0, letter_a);
    screen.cursor_on_screen = true;
    assert_cell(&screen, 0, 0, (cell){0x0E, 0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x1F});
    assert_cell(&screen, 1, 0, blank);
    screen.font = LCDB_FONT_5X10;
    assert_cell(&screen, 0, 0, (cell){0x0E, 0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0, 0, 0, 0x1F});
    screen.font = LCDB_FONT_5X8;
    screen.underline = false;
    screen.blink = true;
    screen.blink_ns = 400;
    assert_cell(&screen, 0, 399, block);
    assert_cell(&screen, 0, 400, letter_a);
    assert_cell(&screen, 0, 800, block);
    screen.display_on = false;
    assert_cell(&screen, 0, 0, blank);
}

TEST(a_display_that_was_never_set_up_shows_a_row_of_blocks)
{
    const lcdb_screen screen = {.columns = 8, .rows = 2, .uninitialised = true};
    assert_cell(&screen, 0, 0, block);
    assert_cell(&screen, 1, 0, blank);
}

static uint8_t *draw(const lcdb_screen *screen, unsigned scale)
{
    const lcdb_rectangle whole = lcdb_picture_size(screen, scale);
    const size_t size = (size_t)4 * whole.width * whole.height;
    uint8_t *rgba = malloc(size);
    assert_false(lcdb_picture_draw(screen, scale, 0, rgba, size - 1));
    assert_true(lcdb_picture_draw(screen, scale, 0, rgba, size));
    return rgba;
}

static unsigned green_at(const uint8_t *rgba, lcdb_rectangle whole, unsigned x, unsigned y)
{
    return rgba[4 * ((size_t)y * whole.width + x) + 1];
}

TEST(the_dots_can_be_read_back_from_the_picture_at_any_size)
{
    static const unsigned cases[][3] = {{8, 1, 16}, {16, 4, 8}, {40, 2, 3}, {20, 4, 2}};
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        const unsigned scale = cases[i / 2][2];
        lcdb_screen screen = screen_with(' ');
        screen.columns = cases[i / 2][0];
        screen.rows = cases[i / 2][1];
        screen.backlight = i & 1;
        screen.codes[screen.rows - 1][screen.columns - 1] = 'A';
        uint8_t *rgba = draw(&screen, scale);
        const lcdb_rectangle whole = lcdb_picture_size(&screen, scale);
        const lcdb_rectangle last =
            lcdb_picture_cell(&screen, scale, screen.rows - 1, screen.columns - 1);
        cell seen = {0};
        for (unsigned dot = 0; dot < 40; dot++) {
            const unsigned green = green_at(rgba, whole, last.x + dot % 5 * scale + scale / 3,
                                            last.y + dot / 5 * scale + scale / 3);
            seen[dot / 5] = seen[dot / 5] << 1 | (green < 80);
        }
        assert_memory_equal(seen, letter_a, sizeof seen);
        free(rgba);
    }
}

TEST(the_picture_has_gaps_unlit_dots_and_a_backlight)
{
    lcdb_screen screen = screen_with(0xFF);
    const lcdb_rectangle whole = lcdb_picture_size(&screen, 8);
    const lcdb_rectangle dark = lcdb_picture_cell(&screen, 8, 0, 0);
    const lcdb_rectangle clear = lcdb_picture_cell(&screen, 8, 1, 4);
    uint8_t *lit = draw(&screen, 8);
    screen.backlight = false;
    uint8_t *unlit = draw(&screen, 8);
    const unsigned glass = green_at(lit, whole, clear.x - 4, clear.y + 3);
    assert_true(green_at(lit, whole, dark.x + 7, dark.y + 3) >
                green_at(lit, whole, dark.x + 3, dark.y + 3) + 80);
    assert_in_range(green_at(lit, whole, clear.x + 3, clear.y + 3), glass - 30, glass - 5);
    assert_true(green_at(unlit, whole, clear.x - 4, clear.y + 3) < glass - 60);
    assert_int_equal(lit[3], 0); /* the board's corner is round */
    free(lit);
    free(unlit);
}

TEST(a_scale_out_of_range_draws_nothing)
{
    const lcdb_screen screen = screen_with('A');
    assert_false(lcdb_picture_draw(&screen, LCDB_PICTURE_SCALE_MIN - 1, 0, NULL, SIZE_MAX));
    assert_false(lcdb_picture_draw(&screen, LCDB_PICTURE_SCALE_MAX + 1, 0, NULL, SIZE_MAX));
}
