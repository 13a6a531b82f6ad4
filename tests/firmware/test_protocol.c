/* Each sentence of docs/protocol.md, against literal screens as well as the model. */
#include <lcd675_protocol.h>
#include <string.h>

#include "corners.h"
#include "streams.h"
#include "unit.h"

#define BYTES(literal) (literal), sizeof(literal) - 1
#define FULL           "0123456789abcdef"
#define OFF_SCREEN     (-1)

typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
    const char *rows[4];
    int cursor[2];
    trial_settings settings;
} example;

#define RAW          .settings = {.dialect = LCD675_DIALECT_RAW}
#define UFPB_I2C     .settings = {.dialect = LCD675_DIALECT_UFPB_I2C}
#define SIZE(c, r)   .settings = {.columns = (c), .rows = (r)}
#define CURSOR(r, c) .cursor = {(r), (c)}

static const example examples[] = {
    {"text prints at the cursor", BYTES("Hi"), {"Hi"}, CURSOR(0, 2)},
    {"a row's last cell leads at once to the next row", BYTES(FULL), {FULL}, CURSOR(1, 0)},
    {"the last cell leads to the first",
     BYTES("\xBFxy"),
     {"y", "", "", "               x"},
     CURSOR(0, 1)},
    {"goto erases nothing", BYTES("a\x8Ax\x95y"), {"a         x", "     y"}, CURSOR(1, 6)},
    {"C0 goes home and erases nothing", BYTES("abc\xC0X"), {"Xbc"}, CURSOR(0, 1)},
    {"C1 clears a few cells", BYTES("a\xA3x\xC1"), {""}, CURSOR(0, 0)},
    {"C1 clears many cells", BYTES(FULL FULL "\xC1z"), {"z"}, CURSOR(0, 1)},
    {"C1 unshifts and turns the display on", BYTES("\xFE\x18\xFE\x08\xC1z"), {"z"}, CURSOR(0, 1)},
    {"0C clears", BYTES("abc\x0Cz"), {"z"}, CURSOR(0, 1)},
    {"00-07 and C4-FF print", BYTES("\x00\x07\xDF\xFF"), {"₀₇°█"}, CURSOR(0, 4)},
    {"08 goes back across rows", BYTES("a\x08\x08"), {"a"}, CURSOR(3, 15)},
    {"09 prints a space", BYTES("abc\xC0\x09"), {" bc"}, CURSOR(0, 1)},
    {"LF after the last row goes to the first", BYTES("ab\n\n\n\nX"), {"Xb"}, CURSOR(0, 1)},
    {"LF after a print that wrapped does nothing",
     BYTES(FULL "\r\r\nx"),
     {FULL, "x"},
     CURSOR(1, 1)},
    {"only one LF is absorbed", BYTES(FULL "\n\nx"), {FULL, "", "x"}, CURSOR(2, 1)},
    {"an ignored byte ends the wrap", BYTES(FULL "\x0B\nx"), {FULL, "", "x"}, CURSOR(2, 1)},
    {"CR goes to the row's start", BYTES("\x95xy\rz"), {"", "z    xy"}, CURSOR(1, 1)},
    {"10 prints any code", BYTES("\x10\xC1\x10\x0A\x10\x1D"), {"ﾁ₂"}, CURSOR(0, 3)},
    {"other control bytes are ignored", BYTES("\x0B\x0E\x11\x1B\x1F"), {""}, CURSOR(0, 0)},
    {"an argument is always literal", BYTES("\xFD\xC1x\xFD\xFEy"), {"xy"}, CURSOR(0, 2)},
    {"FE 01 leaves the display off", BYTES("\xFE\x08\xFE\x01x"), {""}, CURSOR(0, 1)},
    {"FE 02 unshifts", BYTES("ab\xFE\x1C\xFE\x1C\xFE\x02"), {"ab"}, CURSOR(0, 0)},
    {"FE 18 shifts the text and the cursor", BYTES("ab\xFE\x18"), {"b"}, CURSOR(0, 1)},
    {"FE 14 goes forward in reading order", BYTES("\x8F\xFE\x14"), {""}, CURSOR(1, 0)},
    {"entry mode and function set are ignored",
     BYTES("\xFE\x04\xFE\x30\xFE\x00xy"),
     {"xy"},
     CURSOR(0, 2)},
    {"a DDRAM address names a cell", BYTES("\xFE\xD1x"), {"", "", "", " x"}, CURSOR(3, 2)},
    {"an off-screen address writes hidden cells", BYTES("\xFE\xA0xy"), {""}, CURSOR(OFF_SCREEN, 0)},
    {"a shift shows the hidden cells",
     BYTES("\xFE\x90xy\xFE\x18"),
     {"               x"},
     CURSOR(OFF_SCREEN, 0),
     SIZE(16, 2)},
    {"the hidden cells end with their line",
     BYTES("\xFE\xA7xyz\xFE\x1C"),
     {"z"},
     CURSOR(0, 0),
     SIZE(16, 2)},
    {"a goto ends an off-screen address", BYTES("\xFE\xFFxyz\x81w"), {" w"}, CURSOR(0, 2)},
    {"printing resumes after glyph rows", BYTES("a\xFE\x40\x1D\x0C\x0Az"), {"az"}, CURSOR(0, 2)},
    {"a frame's six bytes are always consumed", BYTES("\x1Dvwxyz!"), {"!"}, CURSOR(0, 1)},
    {"raw prints 80-C3", BYTES("\xB1\xC1\xC3"), {"ｱﾁﾃ"}, CURSOR(0, 3), RAW},
    {"raw keeps FE and the control bytes",
     BYTES("x\x0C\xFE\xC0y\nz"),
     {"", "y", "z"},
     CURSOR(2, 1),
     RAW},
    {"ufpb-i2c takes low bytes as instructions",
     BYTES("abc\x01xy\x02\x14z"),
     {"xz"},
     CURSOR(0, 2),
     UFPB_I2C},
    {"a goto is clamped to the size", BYTES("\xBFx"), {"", "       x"}, CURSOR(0, 0), SIZE(8, 2)},
    {"20x4 has its own row addresses",
     BYTES("\xA0x\xFE\xD5y"),
     {"", "", "x", " y"},
     CURSOR(3, 2),
     SIZE(20, 4)},
    {"20x2 wraps after 20", BYTES(FULL "ghijk"), {FULL "ghij", "k"}, CURSOR(1, 1), SIZE(20, 2)},
    {"one row wraps onto itself", BYTES(FULL "X"), {"X123456789abcdef"}, CURSOR(0, 1), SIZE(16, 1)},
    {"21 columns on four rows mean 16", BYTES(FULL), {FULL}, CURSOR(1, 0), SIZE(21, 4)},
    {"three rows mean four", BYTES("\xB0"), {""}, CURSOR(3, 0), SIZE(7, 3)},
};

static void an_example_holds(void **state)
{
    const example *e = *state;
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), e->settings);
        trial_send(t, e->bytes, e->length);
        const lcdb_screen screen = trial_screen(t);
        for (unsigned row = 0; row < screen.rows; row++) {
            assert_string_equal(trial_row(t, row), e->rows[row] ? e->rows[row] : "");
        }
        assert_int_equal(screen.cursor_on_screen, e->cursor[0] != OFF_SCREEN);
        if (screen.cursor_on_screen) {
            assert_int_equal(screen.cursor_row, e->cursor[0]);
            assert_int_equal(screen.cursor_column, e->cursor[1]);
        }
        trial_check(t);
    }
}

TEST(the_backlight_follows_c2_c3_and_fd)
{
    static const struct {
        const char *bytes;
        size_t length;
        bool on;
    } steps[] = {{BYTES(""), true},     {BYTES("\xC2"), false},     {BYTES("abc\xC1"), false},
                 {BYTES("\xC3"), true}, {BYTES("\xFD\x00"), false}, {BYTES("\xFD\x80"), true}};
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        for (size_t s = 0; s < COUNT(steps); s++) {
            trial_send(t, steps[s].bytes, steps[s].length);
            assert_int_equal(trial_screen(t).backlight, steps[s].on);
        }
    }
}

TEST(glyph_rows_ascend_and_wrap)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){.dialect = LCD675_DIALECT_UFPB_I2C});
        TRIAL_SEND(t, "\xFE\x7E\x1D\x01");
        rig_run_for(&t->rig, 100 * LCDB_MS);
        TRIAL_SEND(t, "\x1F\x0A");
        const lcdb_screen screen = trial_screen(t);
        assert_memory_equal(&screen.glyphs[7][6], "\x1D\x01", 2);
        assert_memory_equal(screen.glyphs[0], "\x1F\x0A\x00", 3);
        trial_check(t);
    }
}

TEST(a_pause_is_never_under_200_ms_and_always_300)
{
    static const char *const unfinished[] = {"\xFE", "\xFD", "\x1DLC", "\xFE\x40"};
    for (unsigned i = 0; i < CORNERS; i++) {
        for (size_t u = 0; u < COUNT(unfinished); u++) {
            trial *t =
                trial_start(corner(i), (trial_settings){.baud = u % 2 ? LCD675_BAUD_2400 : 0});
            trial_send(t, unfinished[u], strlen(unfinished[u]));
            rig_run_for(&t->rig, LCD675_PAUSE_NEVER_MS * LCDB_MS);
            TRIAL_SEND(t, "\x01");
            assert_string_equal(trial_row(t, 0), "");
            trial_check(t);

            /* Behind the longest backlog, which a pause must not be counted from. */
            trial_pause(t);
            TRIAL_SEND(t, "\xC1wxyz\xC1");
            trial_send(t, unfinished[u], strlen(unfinished[u]));
            trial_pause(t);
            TRIAL_SEND(t, "\x01");
            assert_string_equal(trial_row(t, 0), "₁");
            trial_check(t);
        }
    }
}

TEST(every_size_and_dialect_follows_the_model)
{
    static const uint8_t sizes[][2] = {{8, 2},  {16, 2}, {20, 2}, {16, 4}, {20, 4},
                                       {40, 2}, {8, 1},  {40, 1}, {8, 4}};
    for (unsigned i = 0; i < COUNT(sizes) * 3; i++) {
        trial *t = trial_start(corner(i), (trial_settings){.columns = sizes[i / 3][0],
                                                           .rows = sizes[i / 3][1],
                                                           .dialect = i % 3});
        stream_of_commands(t, i, 1000);
    }
}

TEST(the_comparison_notices_each_kind_of_difference)
{
    static const struct {
        const char *bytes;
        size_t length;
        const char *difference;
    } unsent[] = {{BYTES("x"), "characters"},
                  {BYTES("\xFE\x40\x01"), "glyphs"},
                  {BYTES("\xC2"), "backlight"},
                  {BYTES("\x81"), "cursor"},
                  {BYTES("\xFE\x0F"), "mode"},
                  {BYTES("x\xC1"), "lost"},
                  {BYTES("\x1DLC\x7F\x01\x80"), "EEPROM"}};
    for (size_t i = 0; i < COUNT(unsent); i++) {
        trial *t = trial_start(corner(0), (trial_settings){0});
        assert_null(trial_difference(t));
        trial_expect(t, unsent[i].bytes, unsent[i].length);
        assert_non_null(strstr(trial_difference(t), unsent[i].difference));
    }
    rig_options too_much_capacitance = corner(1);
    too_much_capacitance.ohms = 1000;
    too_much_capacitance.farads = 100e-9;
    trial *t = trial_start(too_much_capacitance, (trial_settings){0});
    assert_non_null(trial_difference(t));
    assert_true(t->rig.module.log.total > 0);
}

int main(void)
{
    UNIT_ADD_ROWS(examples, an_example_holds);
    return unit_run();
}
