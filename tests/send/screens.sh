#!/usr/bin/env bash
# Each command, from its arguments to the bench's screen.
# shellcheck source=tests/send/send.sh
source "$SOURCE_DIR/tests/send/send.sh"

test_show_draws_an_accent_on_both_boards() {
    for board in ufpb lplex; do
        lcd675 show "Tensão 25°C" | bench --board $board
        assert_shown "Tens@o 25°C"
        assert_equal "$A_TILDE" "$(dots 0 4)"
    done
}

test_show_is_right_whatever_came_before() {
    {
        lcd675 print "ã and more than a row of old text"
        printf '\xFE\x18\xFE\x08\xFE\x78\x1F\x1F\x1F\xC2'
        lcd675 show --align right "" "ã"
    } | bench
    assert_shown "|               @"
    assert_equal "$A_TILDE" "$(dots 1 15)"
}

test_show_reads_text_as_programs_and_editors_write_it() {
    printf '\xEF\xBB\xBFa\tb\r\n\e[1;31mred\e[0m\e]0;title\a!\r\n\f\bc\x1D\r\n\r\n\r\n' |
        lcd675 show 2>stderr | bench
    assert_shown "a b|red!|c"
    assert_equal "" "$(cat stderr)"
}

test_show_cuts_and_says_so_or_wraps() {
    lcd675 show "0123456789abcdefXYZ" two 2>stderr | bench
    assert_shown "0123456789abcdef|two"
    assert_contains "$(cat stderr)" "was cut to 16x4"
    lcd675 show --wrap "0123456789abcdefXYZ" "0123456789abcdef" end 2>stderr | bench
    assert_shown "0123456789abcdef|XYZ|0123456789abcdef|end"
    seq 9 | lcd675 show --cut >/dev/null 2>>stderr
    assert_equal "" "$(cat stderr)"
}

test_the_size_and_the_rom_come_from_options_or_the_environment() {
    LCD675_SIZE=8x2 LCD675_ROM=a02 lcd675 --size 20x4 print --at 3,17 'ã~£' |
        bench --size 20x4 --rom a02
    assert_shown "|||                 ã~£"
}

test_print_goto_clear_backlight_and_cursor_follow_one_another() {
    {
        lcd675 print old
        lcd675 clear
        lcd675 print two words
        lcd675 goto 2 3
        printf 'piped\n-' | lcd675 print
        lcd675 backlight off
        lcd675 cursor blink
    } | bench
    assert_shown "two words||   piped|-"
    assert_equal "3,1 false true false" \
        "$(field cursor) $(field backlight) $(field blink) $(field underline)"
}

# Both letters like slot 7 best.
test_a_second_print_leaves_the_first_ones_accent_alone() {
    { lcd675 print ã && lcd675 print Ã; } | bench
    assert_equal "$A_TILDE $CAPITAL_A_TILDE" "$(dots 0 0) $(dots 0 1)"
    lcd675 print ã >bytes
    lcd675 print Ã >>bytes
    bench <bytes
    assert_equal "$A_TILDE $CAPITAL_A_TILDE" "$(dots 0 0) $(dots 0 1)"
}

test_without_a_record_common_letters_still_keep_apart() {
    touch state
    for letter in ã é ç á; do lcd675 print $letter; done | bench
    assert_shown "@@@@"
    assert_equal "$A_TILDE" "$(dots 0 0)"
}

test_a_glyph_keeps_its_slot_until_it_is_released() {
    {
        lcd675 glyph 7 "${SMILE[@]}"
        lcd675 show --escapes '\7\\\nãàâçéêí'
        lcd675 glyph 7 --release
        lcd675 print --at 2,0 í
    } | bench
    assert_shown "@@|@@@@@@i|i"
    assert_equal "$SMILE_DOTS" "$(dots 0 0)"
    { lcd675 glyph 7 "${SMILE[@]}" && lcd675 glyph 7 --release && lcd675 show ãàâçéêíó; } | bench
    assert_shown "@@@@@@@@"
}

test_a_glyph_file_reads_alike_however_it_was_saved() {
    printf '%s\n' "${SMILE[@]}" >plain
    printf '\xEF\xBB\xBF; smile\r\n\r\n00000\r\n- X - x -\r\n_____\r\n█···█ ; mouth\r\n.1*#.\r\n.....\r\n.....\r\n.....' >odd
    { lcd675 glyph 0 plain --at 0,0 && lcd675 glyph 1 --at 0,1 <odd; } | bench
    assert_equal "$SMILE_DOTS $SMILE_DOTS" "$(dots 0 0) $(dots 0 1)"
}

test_a_glyph_may_be_one_argument() {
    lcd675 glyph 0 "${SMILE[@]}" >expected
    for joint in ' ' / ',' $'\n'; do
        lcd675 glyph 0 "$(IFS=$joint && echo "${SMILE[*]}")" | cmp - expected
    done
}

test_goto_takes_a_place_as_at_does() {
    lcd675 goto 2,11 | bench
    assert_equal 2,11 "$(field cursor)"
}

test_bars_and_big_digits_leave_the_rest_of_the_screen() {
    {
        lcd675 show "Vol xxxxxxxx end" "" "big 888888888888"
        lcd675 bar --at 0,4 --length 8 --max 40 13 100%
        lcd675 bar --vertical --at 0,15 --length 2 75
        lcd675 big --at 2,4 --align right 1
    } | bench
    assert_shown "Vol ██@      en@|    ████████   █|big            █|               █"
    assert_equal 28,28,28,28,28,28,28,28 "$(dots 0 6)"
    assert_equal 0,0,0,0,31,31,31,31 "$(dots 0 15)"
}

test_a_bar_takes_values_as_programs_print_them_and_clamps_with_a_note() {
    lcd675 bar --length 4 ' 50' $'75 %\r\n' 2>stderr | bench
    assert_equal "██|███" "$(shown)$(cat stderr)"
    local value expected note
    while IFS=: read -r value expected note; do
        { lcd675 show xxxx && lcd675 bar --length 4 "$value" 2>stderr; } | bench
        assert_shown "$expected"
        assert_equal "lcd675: note: a bar goes from 0 to 100, so $note" "$(cat stderr)"
    done <<'END'
105:████:105 is drawn as 100
-3::-3 is drawn as 0
 −3%::-3 is drawn as 0
END
}

test_big_digits_take_a_unit() {
    lcd675 big 25°C | bench
    assert_shown "@@█ █@@°█@@|█@@ @@█ █@@"
    assert_equal "$(lcd675 big -- -1.5°F | od)" "$(lcd675 big −1.5ºF | od)"
    lcd675 big 1% | bench
    assert_shown "  █|  █%"
}

test_a_field_wipes_what_a_longer_value_left() {
    {
        lcd675 show "10°C:" "xxxxx:" "xxxxx:" "xxx:"
        echo 9°C | lcd675 print --at 0,0 --width 4
        lcd675 print --at 1,0 --width 5 --align right não
        lcd675 print --at 2,0 --width 5 --align center $'a\nb'
        lcd675 print --at 3,0 --width 3 12345 2>stderr
    } | bench
    assert_shown "9°C :|  n@o:| a b :|123:"
    assert_contains "$(cat stderr)" "cut to --width 3"
}

test_tail_reads_utf16_as_show_does() {
    local encoding
    for encoding in UTF-16LE UTF-16BE UTF-8; do
        printf '\xEF\xBB\xBFTensão 25°C\r\n10 kΩ café\r\n' | iconv -f UTF-8 -t $encoding |
            lcd675 tail 2>stderr | bench
        assert_equal "Tens@o 25°C|10 kΩ caf@" "$(shown)$(cat stderr)"
    done
}

test_tail_skips_frames_and_ends_on_the_last_lines() {
    seq 200000 | lcd675 tail >bytes
    bench <bytes
    assert_shown "199997|199998|199999|200000"
    (($(wc -c <bytes) < 20000)) || fail "it sent $(wc -c <bytes) bytes"
}

test_tail_goes_on_past_bad_utf8_and_says_so_once() {
    printf 'a\xE3o\n\xFE\x01\xC1\nfim' | lcd675 tail 2>stderr | bench
    assert_shown "a?o|??|fim"
    assert_equal 1 "$(grep -c 'not all UTF-8' stderr)"
}

test_the_commands_speak_the_other_dialects() {
    for dialect in raw ufpb-i2c; do
        lcd675 config --image ufpb-uart --output image.hex dialect=$dialect
        export LCD675_DIALECT=$dialect
        { lcd675 print old && lcd675 show "" "25°C" && lcd675 backlight off; } |
            bench --firmware image.hex
        assert_equal "|25°C false" "$(shown) $(field backlight)"
    done
}

run_tests
