/* The listings of tools that a test cannot run. The samples follow those tools' columns. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "places.h"
#include "programs.h"
#include "scratch.h"

typedef struct {
    const char *name;
    const char *strobe; /* the place of the instruction that raises E */
    const char *call;   /* and of the call to it */
    const char *variable;
    const char *chip;
    uint32_t clock_hz;
    bool is_pic;
} sample;

/* clang-format off */
static const sample samples[] = {
    {"xc8", "strobe lcd.c:7 RB4 = 1;", "main main.c:14 strobe();", "count", "pic16f877a", 4000000, true},
    {"mikroc", "strobe lcd.c:7 RB4_bit = 1;", "main main.c:14 strobe();", "count", "", 0, true},
    {"ccs", "strobe main.lst:11 output_high(PIN_B4);", "main main.lst:19 for (;;) strobe();",
     "", "pic16f877a", 3580000, true},
    {"mpasm", "strobe lcd.inc:2 strobe  bsf 6, 4", "loop main.asm:11 call strobe", "count",
     "pic16f84a", 0, true},
    {"mplink", "strobe main.lst:6 strobe  bsf 6, 4", "main main.lst:9 call strobe", "", "", 0, true},
    {"sdcc-pic14", "strobe lcd.c:7 RB4 = 1;", "main main.c:14 strobe();", "", "pic12f675", 0, true},
    {"proton", "strobe MAIN.BAS:7 HIGH PORTB.4", "main MAIN.BAS:14 GOSUB STROBE", "count",
     "pic16f877a", 20000000, true},
    {"picbasic", "strobe MAIN.PBP:7 HIGH PORTB.4", "main MAIN.PBP:14 GOSUB strobe", "_count",
     "", 8000000, true},
    {"a51", "strobe lcd.inc:2 strobe: SETB P1.2", "loop main.a51:5 loop:   ACALL strobe",
     "count", "", 0, false},
    {"asem-51", "strobe lcd.inc:2 strobe: SETB P1.2", "loop main.asm:5 loop:   ACALL strobe",
     "count", "", 0, false},
    {"m51", "strobe lcd.c:7", "main main.c:14", "count", "", 0, false},
};
/* clang-format on */

static char text[4096];

static void load(const char *name, bool is_pic)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/tests/fuzz/corpus/listing/%s", getenv("SOURCE_DIR"), name);
    snprintf(text, sizeof text, "%s", scratch_read(path, NULL));
    make_sample_program(&program, is_pic);
}

static listing_result read_text(void)
{
    return read_listing("C:\\lcd\\main.lst", text, strlen(text));
}

static void replace(const char *old, const char *new)
{
    char *at = strstr(text, old);
    assert_non_null(at);
    for (; at; at = strstr(at + strlen(new), old)) {
        memmove(at + strlen(new), at + strlen(old), strlen(at + strlen(old)) + 1);
        for (size_t i = 0; new[i]; i++) {
            at[i] = new[i];
        }
    }
}

static void assert_tells_all(const sample *s)
{
    const uint32_t strobe = s->is_pic ? 1 : 3;
    assert_string_equal(place_at(strobe), s->strobe);
    assert_string_equal(place_at(s->is_pic ? 4 : 8), s->call);
    assert_string_equal(place_at(12), "");
    assert_int_equal(listing_find(list, "STROBE"), strobe);
    assert_string_equal(or_empty(listing_variable(list, 0x20, NULL)), s->variable);
    assert_null(listing_variable(list, 0x21, NULL));
    assert_string_equal(or_empty(listing_chip(list)), s->chip);
    assert_int_equal(listing_clock_hz(list), s->clock_hz);
}

static void a_sample_is_read_however_it_was_saved(void **state)
{
    const sample *s = *state;
    load(s->name, s->is_pic);
    assert_int_equal(read_text(), LISTING_READ);
    assert_tells_all(s);

    replace("\n", "\r\n");
    assert_int_equal(read_text(), LISTING_READ);
    assert_tells_all(s);

    char other[2 * sizeof text] = "\xFF\xFE";
    for (size_t i = 0; text[i]; i++) {
        other[2 + 2 * i] = text[i];
    }
    assert_int_equal(read_listing("main.lst", other, 2 + 2 * strlen(text)), LISTING_READ);
    assert_tells_all(s);

    snprintf(other, sizeof other, "\xEF\xBB\xBF%s", text);
    assert_int_equal(read_listing("main.lst", other, strlen(other) - 2), LISTING_READ);
    assert_tells_all(s);
}

/* Keil's map has no code, so only the program's extent can give it away. */
TEST(a_listing_of_another_build_is_noticed)
{
    for (const sample *s = samples; s < samples + COUNT(samples); s++) {
        load(s->name, s->is_pic);
        lcdb_program_put(&program, strcmp(s->name, "m51") == 0 ? 12 : s->is_pic ? 2 : 4, 0x05);
        assert_int_equal(read_text(), LISTING_MISMATCH);
    }
    load("m51", false);
    replace("0006H     0006H", "0006H     0007H");
    assert_int_equal(read_text(), LISTING_MISMATCH);
}

TEST(a_listing_may_be_cut_anywhere_and_its_whole_lines_stay_right)
{
    for (const sample *s = samples; s < samples + COUNT(samples); s++) {
        load(s->name, s->is_pic);
        const size_t whole = strlen(text);
        for (size_t size = 0; size < whole; size++) {
            listing_place place = {0};
            char source[64];
            read_listing("main.lst", text, size);
            listing_locate(list, s->is_pic ? 1 : 3, &place, 1);
            snprintf(source, sizeof source, "%s:%u", place.file ? place.file : "", place.line);
            if (place.file && text[size] == '\n' && !strstr(s->strobe, source)) {
                fail_msg("%zu bytes of %s give %s", size, s->name, source);
            }
        }
    }
}

TEST(quoted_text_is_utf8_with_nothing_that_a_terminal_obeys)
{
    static const char *const cases[][2] = {
        {"a\347\343o", "ação"},    {"ação", "ação"},         {"caf\351", "café"},
        {"\033[2J\a\b", "?[2J??"}, {"\2332J \351", "?2J é"}, {"é\302\2332J", "é??2J"},
        {"a\177", "a?"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char expected[128];
        load("mikroc", true);
        replace("RB4_bit = 1;", cases[i][0]);
        replace("lcd.c", cases[i][0]);
        assert_int_equal(read_text(), LISTING_READ);
        snprintf(expected, sizeof expected, "strobe %s:7 %s", cases[i][1], cases[i][1]);
        assert_string_equal(place_at(1), expected);
    }
}

TEST(a_zero_byte_does_not_end_the_listing)
{
    load("mikroc", true);
    const size_t size = strlen(text);
    *strstr(text, "= 1;") = '\0';
    assert_int_equal(read_listing("main.lst", text, size), LISTING_READ);
    assert_string_equal(place_at(4), "main main.c:14 strobe();");
}

TEST(a_doubtful_line_is_not_given)
{
    load("a51", false);
    replace("$INCLUDE", "; hidden");
    assert_int_equal(read_text(), LISTING_READ);
    assert_string_equal(place_at(3), "strobe main.lst:11 strobe: SETB P1.2");

    /* Lines that go back within a module: the first function was in a header. */
    load("m51", false);
    replace("  -------         ENDMOD        MAIN\n  -------         MODULE        LCD\n", "");
    assert_int_equal(read_text(), LISTING_READ);
    assert_string_equal(place_at(8), "main");
    assert_string_equal(place_at(3), "strobe main.c:7");
}

/* As in Keil's STARTUP.A51, whose segment the library's code continues. */
TEST(the_last_line_of_an_assembly_module_is_one_instruction)
{
    load("m51", false);
    replace("  -------         PROC          MAIN\n", "");
    replace("  C:0008H         LINE#         14\n  C:000AH         LINE#         15\n", "");
    assert_int_equal(read_text(), LISTING_READ);
    assert_string_equal(place_at(6), "main main.asm:12");
    assert_string_equal(place_at(10), "main");
}

TEST(a_macros_code_has_the_line_that_used_it)
{
    load("mpasm", true);
    assert_int_equal(read_text(), LISTING_READ);
    assert_string_equal(place_at(5), "loop main.asm:12 again");
}

TEST(a_source_with_two_clocks_declares_none)
{
    load("ccs", true);
    replace("void strobe(void);", "#use delay(crystal=8M)");
    assert_int_equal(read_text(), LISTING_READ);
    assert_int_equal(listing_clock_hz(list), 0);
}

TEST(a_line_or_a_label_is_found_by_name)
{
    load("mpasm", true);
    replace("00010 loop", "00010 MAIN");
    assert_int_equal(read_text(), LISTING_READ);
    assert_int_equal(listing_find(list, "main"), 3);
    assert_int_equal(listing_find(list, "MAIN"), 4);
    assert_int_equal(listing_find(list, "LCD.INC:3"), 2);
    static const char *const none[] = {"lcd.inc:1", "lcd.inc:", "lcd:3", ":3", "stro", "count", ""};
    for (size_t i = 0; i < COUNT(none); i++) {
        assert_int_equal(listing_find(list, none[i]), LISTING_NO_ADDRESS);
    }
}

TEST(other_files_are_refused_with_their_cause)
{
    static const struct {
        const char *text;
        listing_result result;
    } cases[] = {
        {"", LISTING_UNKNOWN},
        {":020000000028D6\n:00000001FF\n", LISTING_UNKNOWN},
        {"void main(void) {}\n", LISTING_UNKNOWN},
        {"\177ELF", LISTING_UNKNOWN},
        {"\fC51 COMPILER V9.60   MAIN\n", LISTING_UNLINKED},
        {"A51 MACRO ASSEMBLER PAGE 1\n0000 020000   F        2     LJMP main\n", LISTING_UNLINKED},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(read_listing("a", cases[i].text, strlen(cases[i].text)), cases[i].result);
    }
    assert_string_equal(place_at(0), "");
    assert_int_equal(listing_find(NULL, "main"), LISTING_NO_ADDRESS);
}

TEST(a_file_may_fill_the_limit_with_one_line_but_not_pass_it)
{
    static char large[LISTING_FILE_MAX + 1];
    load("ccs", true);
    memset(large, 'x', sizeof large);
    memset(stpcpy(large, text), '.', 20);
    assert_int_equal(read_listing("main.lst", large, sizeof large - 1), LISTING_READ);
    assert_string_equal(place_at(1), samples[2].strobe);
    assert_int_equal(read_listing("main.lst", large, sizeof large), LISTING_TOO_LARGE);
}

TEST(over_a_million_lines_are_refused)
{
    static char large[8 * 1100000];
    load("mikroc", true);
    for (char *end = stpcpy(large, text); end < large + sizeof large - 9;) {
        end = stpcpy(end, ";a,1 ::\n");
    }
    assert_int_equal(read_listing("main.lst", large, strlen(large)), LISTING_TOO_LARGE);
}

int main(void)
{
    UNIT_ADD_ROWS(samples, a_sample_is_read_however_it_was_saved);
    return unit_run();
}
