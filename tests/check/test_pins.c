#include <string.h>

#include "reading.h"
#include "unit.h"

#define WIRE(code, name)      "$var wire 1 " code " " name " $end "
#define BYTE(code, name)      "$var wire 8 " code " " name " [7:0] $end "
#define SCOPE(name, contents) "$scope module " name " $end " contents "$upscope $end "
#define NUMBERED              WIRE("!", "Channel 0") WIRE("#", "Channel 1") WIRE("%", "Channel 2")
#define TWO_DISPLAYS          SCOPE("tb", SCOPE("one", WIRE("!", "a")) SCOPE("two", WIRE("#", "a")))

typedef struct {
    const char *variables;
    const char *choices;
    const char *outcome; /* the channels, or the error */
} pins_case;

static void assert_outcomes(const pins_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char text[1024];
        snprintf(text, sizeof text, "$timescale 1ns $end %s $enddefinitions $end #0 0!",
                 cases[i].variables);
        test_reading result = {.choices = cases[i].choices};
        const bool failed = strncmp(read_text(&result, text), "error: ", 7) == 0;
        assert_string_equal(failed ? result.changes + 7 : result.channels, cases[i].outcome);
    }
}

TEST(usual_names_are_found_however_they_are_dressed)
{
    static const pins_case cases[] = {
        {WIRE("!", "BETA") WIRE("#", "a"), NULL, "a,BETA"},
        {WIRE("!", "LCD_A") WIRE("#", "o_lcdB") WIRE("%", "V0 (PB3)") WIRE("&", "v_1_pin"), NULL,
         "LCD_A,o_lcdB,V0 (PB3),v_1_pin"},
        {WIRE("!", "alpha") WIRE("#", "a"), NULL, "a"},
        {WIRE("!", "a") WIRE("#", "lcd_alpha"), NULL, "lcd_alpha"},
        {WIRE("!", "a") WIRE("#", "clock_b"), NULL, "a"},
        {SCOPE("tb", SCOPE("dut", WIRE("!", "a")) WIRE("#", "A")), NULL, "A"},
        {SCOPE("tb", SCOPE("one", WIRE("!", "a")) SCOPE("two", WIRE("!", "a"))), NULL, "tb.one.a"},
        {WIRE("!", "a") BYTE("#", "v") "$var wire 2 % lcd_v [2:1] $end", NULL, "a,lcd_v[1]"},
        {WIRE("!", "anything"), NULL, "anything"},
    };
    assert_outcomes(cases, COUNT(cases));
}

TEST(a_choice_names_a_channel_a_bit_or_a_series)
{
    static const pins_case cases[] = {
        {NUMBERED, "a=Channel 2, beta = channel0", "Channel 2,Channel 0"},
        {NUMBERED, "A=0,V0..1=2..1", "Channel 0,Channel 2,Channel 1"},
        {BYTE("!", "P1"), "A=P1[7],B=p1.0,V0..1=P1[4..5]", "P1[7],P1[0],P1[4],P1[5]"},
        {BYTE("!", "P1") WIRE("#", "P12"), "A=P12,B=P1[3]", "P12,P1[3]"},
        {TWO_DISPLAYS, "A=two.a,B=tb.one.a", "tb.two.a,tb.one.a"},
        {WIRE("!", "a") WIRE("#", "b"), "A=b", "b"},
        {WIRE("!", "a") WIRE("#", "b") BYTE("%", "v"), "B=none,V0..1=none", "a"},
        {WIRE("!", "Rel\xC3\xB3gio") WIRE("#", "x"), "A=Rel\xC3\xB3gio", "Rel\xC3\xB3gio"},
    };
    assert_outcomes(cases, COUNT(cases));
}

TEST(a_failure_names_what_the_file_has)
{
    static const pins_case cases[] = {
        {WIRE("!", "x") BYTE("#", "P1"), NULL,
         "found no channel for A; the file has x, P1[7:0]; say which is which with --pins "
         "PIN=CHANNEL,..."},
        {TWO_DISPLAYS, NULL, "A could be tb.one.a or tb.two.a; choose with --pins"},
        {BYTE("!", "P1"), "A=P1[8]",
         "--pins: \"P1[8]\" is not a one-bit channel; the file has P1[7:0]"},
        {BYTE("!", "P1"), "A=P1", "--pins: \"P1\" is not a one-bit channel; the file has P1[7:0]"},
        {NUMBERED, "Q=0", "--pins: there is no pin \"Q\"; the pins are A, B, V0, V1"},
        {NUMBERED, "A", "--pins: \"A\" is not PIN=CHANNEL"},
        {NUMBERED, "A=0,alpha=1", "--pins: A is given twice"},
        {NUMBERED, "A=0,B=0", "--pins: \"0\" is given to both A and B"},
        {NUMBERED, "V0..1=0..2", "--pins: the two sides of \"V0..1=0..2\" differ in length"},
        {NUMBERED, "Q\033[2J=0", "--pins: there is no pin \"Q?[2J\"; the pins are A, B, V0, V1"},
    };
    assert_outcomes(cases, COUNT(cases));
}
