#include "unit.h"

#include <string.h>

#include "random.h"
#include "sim/bare_utf8.h"

/* Byte by byte, as a slow writer's text arrives. */
static void assert_finds(const char *expected, const char *stream)
{
    bare_utf8 watch = {0};
    for (const char *byte = stream; *byte; byte++) {
        bare_utf8_watch(&watch, (const uint8_t *)byte, 1);
    }
    if (strcmp(watch.found, expected) != 0) {
        fail_msg("found '%s', not '%s', in '%s'", watch.found, expected, stream);
    }
}

TEST(text_in_many_languages_is_found)
{
    static const char *const cases[][2] = {
        {"ã", "Tensão"}, {"ã", "\xC1Tensão\n"}, {"°", "25°C"},       {"á", "Olá"},
        {"Ç", "AÇÃO"},   {"µ", "47µF"},         {"Ω", "10kΩ"},       {"€", "5 €"},
        {"р", "Привет"}, {"好", "你好"},        {"🙂", "ok 🙂"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_finds(cases[i][0], cases[i][1]);
    }
}

TEST(ordinary_protocol_bytes_raise_no_alarm)
{
    /* Octal, since an escape in hexadecimal would swallow the letters after it. */
    static const char *const cases[] = {
        "plain text\r\n",
        "\301\303\200hello",             /* clear, light on, go to 0,0 */
        "\301\303\245hello",             /* the same to 2,5, which is UTF-8 for a letter */
        "25\337\220next",                /* the ROM's degree sign, then a goto */
        "10\364\22547\344\240x",         /* its ohm and micro, each before a goto */
        "abc\376\303\251def",            /* an instruction's argument */
        "abc\020\303\251def",            /* a literal code */
        "abc\035LC\303\251\224def",      /* a settings frame */
        "\212A\225B\277C\300D\302\303E", /* the base set */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_finds("", cases[i]);
    }
}

TEST(noise_raises_no_alarm)
{
    uint64_t seed = 675;
    bare_utf8 watch = {0};
    for (int i = 0; i < 3000000; i++) {
        const uint8_t byte = (uint8_t)random_next(&seed);
        bare_utf8_watch(&watch, &byte, 1);
    }
    assert_string_equal(watch.found, "");
}
