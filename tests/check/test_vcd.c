#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cases.h"
#include "random.h"

#define A_AND_B       "$var wire 1 ! a $end $var wire 1 \" b $end $enddefinitions $end\n"
#define HEADER        "$timescale 1ns $end " A_AND_B
#define SCALED(scale) "$timescale " scale " $end " A_AND_B
#define WITH(variables)                                                                            \
    "$timescale 1ns $end $var wire 1 ! a $end " variables " $enddefinitions $end\n"

TEST(changes_of_one_time_come_as_one)
{
    static const text_case cases[] = {
        {HEADER "#0 0! 0\" #5 1! #5 1\" #9", "0:00 5:11 end:9"},
        {HEADER "#0 0! 0\" #5 1! 0! #7 0! #9 1!\n", "0:00 9:10 end:9"},
        {HEADER "$dumpvars x! z\" $end #3 1!", "0:xz 3:1z end:3"},
        {HEADER "#70 1! #80 0\"", "70:1x 80:10 end:80"},
        {HEADER "#0 H! L\" #1 U! -\" #2 Z! W\"", "0:10 1:xx 2:zx end:2"},
        {HEADER "#0 1! 1\" $comment 0! #9 $end #2 0!", "0:11 2:01 end:2"},
        {HEADER "#0 1! 1\" #1 $dumpoff x! x\" $end #2 $dumpon 0! 1\" $end", "0:11 2:01 end:2"},
        {"\xEF\xBB\xBF\r\n$TIMESCALE\r\n1 NS\r\n$END\r\n" A_AND_B "#0\r\n1!\r\n\r\n0\"\r\n",
         "0:10 end:0"},
        {"META samplerate: 1000\n" HEADER "#0 1! 0\"", "0:10 end:0"},
    };
    assert_cases(cases, COUNT(cases));
}

TEST(any_time_scale_becomes_nanoseconds)
{
    static const text_case cases[] = {
        {SCALED("1 s") "#0 0! 0\" #3 1!", "0:00 3000000000:10 end:3000000000"},
        {SCALED("100us") "#0 0! 0\" #3 1!", "0:00 300000:10 end:300000"},
        {SCALED("62.5 ns") "#0 0! 0\" #4 1!", "0:00 250:10 end:250"},
        {SCALED("1ps") "#0 0! 0\" #2999 1!", "0:00 2:10 end:2"},
        {SCALED("10 fs") "#0 0! 0\" #700000 1!", "0:00 7:10 end:7"},
    };
    assert_cases(cases, COUNT(cases));
}

TEST(vectors_give_their_bits)
{
    static const text_case cases[] = {
        {WITH("$var reg 2 # v [1:0] $end") "#0 0! b10 # #1 b1 # #2 bx # #3 bz1 # #4 1#",
         "0:001 1:010 2:0xx 3:01z 4:010 end:4"},
        {WITH("$var reg 2 # v[0:1] $end") "#0 0! B10 #", "0:010 end:0"},
        {WITH("$var wire 32 # v $end") "#0 0! b11111111111111111111111111111110 #", "0:001 end:0"},
        {WITH("$var wire 4 # v [4:1] $end") "#0 0! b0001 #", "0:01 end:0"},
        {WITH("$var wire 1 # v [0] $end $var wire 1 $ v [1] $end") "#0 0! 1# b0 $", "0:010 end:0"},
        {WITH("$var real 1 # b $end") "#0 r1.5 # 1! sidle # #1 0!", "0:1 1:0 end:1"},
        {WITH("$var wire 1 !! b $end $var wire 1 !!! c $end") "#0 0! 1!! 0!!!", "0:01 end:0"},
        {WITH("$var wire 1 b1 b $end") "#0 0! b1 b1 #1 0b1", "0:01 1:00 end:1"},
    };
    assert_cases(cases, COUNT(cases));
}

TEST(a_bad_file_gets_its_line_and_the_cause)
{
    static const text_case cases[] = {
        {"", "error: it is empty"},
        {"\x1F\x8B\x08",
         "error: it is compressed; pipe it through gunzip -c, and give - as the file"},
        {HEADER, "error: it has a header, but no samples"},
        {A_AND_B, "error: it has no $timescale; add one, such as $timescale 1 ns $end"},
        {SCALED("1 week"), "error: line 1: \"1 week\" is not a time scale such as 1 ns"},
        {"$timescale 1ns $end $enddefinitions $end", "error: it has no logic channels"},
        {"$date x $end\n$var wire\n1",
         "error: line 2: this section has no $end; is the file cut short?"},
        {"$date x $end\n", "error: line 2: the file ends before $enddefinitions"},
        {"$date x $end\n#0", "error: line 2: found \"#0\" where a VCD has a $keyword"},
        {"$var wire ! a $end", "error: line 1: \"$var wire ! a\" is not $var TYPE WIDTH CODE NAME"},
        {HEADER "#9 1!\n#5 0!\n", "error: line 3: the time goes back from #9 to #5"},
        {HEADER "#900 1!\n#9", "error: line 3: the file is cut short after \"#9\""},
        {HEADER "#0 1!\n#1x\n", "error: line 3: \"#1x\" is not a time"},
        {HEADER "#0\n2!\n", "error: line 3: \"2!\" is not a time or a change of value"},
        {HEADER "#0\nb2 !\n", "error: line 3: \"b2\" is not a binary value"},
        {HEADER "#0\nb1\n", "error: line 3: \"b1\" is not a value followed by a variable's code"},
        {HEADER "#0\nq\xC2\x9B\xFF\n",
         "error: line 3: \"q???\" is not a time or a change of value"},
        {SCALED("1 s") "#9999999\n", "error: line 2: the time is past the limit of 106 days"},
    };
    assert_cases(cases, COUNT(cases));
}

TEST(an_analysers_remark_gives_the_resolution)
{
#define BODY "#0 0! 0\" #5000 1! #7000 0! #10000 1!"
    static const struct {
        const char *text;
        capture_origin origin;
        lcdb_ns resolution;
    } cases[] = {
        {HEADER BODY, CAPTURE_SIMULATED, 1},
        {SCALED("10ns") BODY, CAPTURE_SIMULATED, 10},
        {SCALED("1ps") BODY, CAPTURE_SIMULATED, 1},
        {"$comment Acquisition with 2/8 channels at 1 MHz $end " HEADER BODY, CAPTURE_RATE_STATED,
         1000},
        {"$comment Acquisition with 2/8 channels at 24 MHz $end " SCALED("100 ps") BODY,
         CAPTURE_RATE_STATED, 43},
        {"$timescale 1ns $end $scope module top $end $var wire 1 ! a $end $var wire 1 \" b $end "
         "$upscope $end $enddefinitions $end " BODY,
         CAPTURE_RATE_INFERRED, 1004},
        {"$version Saleae Logic $end " HEADER BODY, CAPTURE_RATE_INFERRED, 1004},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        test_reading result = {0};
        read_text(&result, cases[i].text);
        assert_int_equal(result.info.origin, cases[i].origin);
        assert_int_equal(result.info.resolution, cases[i].resolution);
    }
}

TEST(nothing_is_lost_where_the_window_slides)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    fputs(WITH("$var wire 900 long v $end"), stream);
    uint64_t seed = 5;
    uint64_t time = 0;
    uint64_t sum = 0;
    const unsigned count = 6000;
    for (unsigned i = 0; i < count; i++) {
        fprintf(stream, "#%" PRIu64 "\nb%0*u long\n", time, (int)random_below(&seed, 900), i % 2);
        sum += time;
        time += 1 + random_below(&seed, 100000);
    }
    fflush(stream);
    test_reading result = {0};
    read_bytes(&result, text, length);
    assert_int_equal(result.count, count);
    assert_int_equal(result.sum_of_times, sum);

    fprintf(stream, "b%070000d long\n", 1);
    fclose(stream);
    assert_string_equal(read_text(&result, text),
                        "error: line 12002: a word is over 65536 bytes long");
    free(text);
}

TEST(utf16_reads_like_ascii)
{
    static const char text[] = HEADER "#0 1! 0\" #4 0!";
    for (size_t big = 0; big < 2; big++) {
        uint8_t wide[2 * sizeof text] = {0xFF - big, 0xFE + big};
        for (size_t i = 0; text[i] != '\0'; i++) {
            wide[2 + 2 * i + big] = text[i];
        }
        test_reading result = {0};
        read_bytes(&result, wide, sizeof wide);
        assert_string_equal(result.changes, "0:10 4:00 end:4");
    }
}
