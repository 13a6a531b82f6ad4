/* What `lcd675 tail` makes of a stream, however the stream is cut into reads. */
#include "host/tape.h"
#include "random.h"
#include "send/scroll.h"

static const lcd675_options size = {.columns = 8, .rows = 2};
static send_scroll scroll;

static void start(bool wrap)
{
    memset(&scroll, 0, sizeof scroll);
    scroll.size = size;
    scroll.wrap = wrap;
}

static void feed(const char *text, size_t times)
{
    while (times-- > 0) {
        send_scroll_feed(&scroll, text, strlen(text));
    }
}

static void assert_rows(const char *top, const char *bottom)
{
    tape recording;
    lcd675 lcd;
    lcd675_frame actual;
    lcd675_frame expected;
    tape_open(&recording, &lcd, size);
    lcd675_frame_blank(&actual, &lcd);
    lcd675_frame_blank(&expected, &lcd);
    send_scroll_draw(&scroll, &actual);
    assert_ok(lcd675_frame_text(&expected, 0, 0, size.columns, LCD675_ALIGN_LEFT, top));
    assert_ok(lcd675_frame_text(&expected, 1, 0, size.columns, LCD675_ALIGN_LEFT, bottom));
    assert_memory_equal(&actual, &expected, sizeof actual);
}

TEST(a_stream_ends_as_these_rows_even_when_read_byte_by_byte)
{
    static const struct {
        const char *stream, *top, *bottom;
    } cases[] = {
        {"one\n", "one", ""},
        {"1\n2\n3\n4\n5\n6\n7", "6", "7"},
        {"one\r\ntwo\r\n\r\n", "two", ""},
        {"\uFEFFa\tb\n\uFEFF", "a b", ""},
        {"x\n12345678\n", "x", "12345678"},
        {"x\n1234567          \t\n", "x", "1234567"},
        {"x\n123456789\n", "12345678", "9"},
        {"1234567a\u0303b", "1234567ã", "b"},
        {"10 %\r20 %\r5 %\r", "5 %", ""},
        {"\033[1;32mok\033[0m\033(B\033]0;t\033\\.", "ok.", ""},
        {"a\033]never ends\nnext", "a", "next"},
        {"\033é\a\b\f", "é", ""},
        {"a\xE3\x83\nb\x80\xC3", "a?", "b??"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(true);
        for (const char *byte = cases[i].stream; *byte; byte++) {
            send_scroll_feed(&scroll, byte, 1);
        }
        send_scroll_finish(&scroll);
        assert_rows(cases[i].top, cases[i].bottom);
    }
}

TEST(an_endless_line_shows_its_end_or_with_cut_its_start)
{
    start(true);
    feed("abcdéfgh", 20000);
    feed("end", 1);
    assert_rows("abcdéfgh", "end");

    start(false);
    feed("start", 1);
    feed("é", 20000);
    feed("\nnext", 1);
    assert_rows("startééé", "next");

    start(true);
    feed("e", 1);
    feed("\u0301", 20000);
    feed("\nnext", 1);
    assert_rows("e", "next");
}

TEST(a_line_after_random_bytes_is_shown_right)
{
    uint64_t seed = 4;
    for (unsigned round = 0; round < 200; round++) {
        start(round % 2);
        for (unsigned i = random_below(&seed, 6000); i > 0; i--) {
            const char byte = (char)random_next(&seed);
            send_scroll_feed(&scroll, &byte, round % 4 < 2 || (byte != '\n' && byte != '\r'));
        }
        feed("\ntop\nbottom", 1);
        assert_rows("top", "bottom");
    }
}
