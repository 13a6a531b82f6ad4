#!/usr/bin/env bash
# Each mistake gets one line that names its cause, and sends nothing.
# shellcheck source=tests/send/send.sh
source "$SOURCE_DIR/tests/send/send.sh"

test_a_port_that_is_missing_or_no_port_is_named() {
    LCD675_PORT='' refuses "give --port DEVICE, or set LCD675_PORT" clear
    refuses "there is no port ./ttyUSB9: is the adapter plugged in" --port ./ttyUSB9 clear
    refuses "there is no port" --port $'./a\e[2J\nb' clear
    echo precious >notes
    refuses "notes is not a serial port" --port notes show text
    assert_equal precious "$(cat notes)"
}

test_the_users_own_terminal_is_never_taken_for_the_module() {
    export LCD675
    # shellcheck disable=SC2016 # for the shell that script starts
    SHELL=/bin/sh script -qc '"$LCD675" --port /dev/tty clear; "$LCD675" --port - clear' /dev/null \
        </dev/null >terminal
    assert_contains "$(cat terminal)" "/dev/tty is this terminal"
    assert_contains "$(cat terminal)" "would write the module's bytes to a terminal"
}

test_a_port_without_permission_names_its_group() {
    touch port
    chmod 060 port
    local as_user=()
    if ((EUID == 0)); then
        as_user=(setpriv '--bounding-set=-dac_override,-dac_read_search' --inh-caps=-all)
    fi
    assert_status 2 "${as_user[@]}" "$LCD675" --port port clear
    assert_contains "$(cat stderr)" "no permission to open port: join the group '$(stat -c %G port)'"
}

test_a_full_disk_is_not_taken_for_success() {
    local status=0
    lcd675 print text >/dev/full 2>stderr || status=$?
    assert_equal 2 $status
    assert_contains "$(cat stderr)" "cannot write to standard output: No space left"
}

test_a_position_off_the_screen_gives_the_screens_limits() {
    refuses "row 4 is off the screen: a 16x4 display has rows 0 to 3" goto 4 0
    refuses "column -1 is off the screen" goto 0 -1
    refuses "column 8 is off the screen: a 8x2" --size 8x2 print --at 0,8 x
    refuses "the column must be a whole number" goto 0 1.5
    refuses "--at must be ROW,COLUMN" print --at 3 x
    refuses "the place must be ROW,COLUMN" goto 3
    refuses "column 16 is off the screen" goto 3,16
    refuses "from 1 to 6, not '7'" bar --at 0,10 --length 7 50
    refuses "2 bars run off the screen" bar --at 3,0 50 60
    refuses "runs off the 16x4 screen: it takes 19x2" big 12345
}

test_bad_text_is_refused_with_its_place() {
    refuses "the text is not UTF-8: byte 5 is 0xE3" print $'Tens\xE3o'
    refuses "standard input is not UTF-8: byte 4 is 0xC1" show <<<$'ok\n\xC1'
    refuses "standard input is too large" show < <(yes)
    refuses "backslash" print --escapes "a\\"
    refuses "big digits are 0 to 9" big 1a
}

test_tail_leaves_the_screen_alone_if_it_has_nothing_to_read() {
    refuses "tail -f FILE | lcd675 tail" tail log
    refuses "cannot read standard input: Is a directory" tail <.
    refuses "cannot read standard input" tail <&-
}

test_a_bad_glyph_is_refused_with_its_line() {
    printf '.....\n\n.#.#\n' >short
    refuses "short, line 3: '.#.#' is not a row of 5 dots, such as '.#.#.'" glyph 0 short
    printf '.....\n..?..\n' >marks
    refuses "marks, line 2: '..?..' is not a row of 5 dots" glyph 0 marks
    refuses "row 1: '0x00' is not a row" glyph 0 0x00 0x11 0x00 0x11 0x00 0x11 0x00 0x11
    refuses "'...../.#.#/......' is not a row" glyph 0 ...../.#.#/......
    refuses "cannot print glyphs" --dialect ufpb-i2c glyph 0 "${SMILE[@]}" --at 0,0
    refuses "the glyph, row 9: a glyph has at most 8 rows" glyph 0 "${SMILE[@]}" ..... .....
    refuses "must have 7 or 8 rows, not 0" glyph 0 </dev/null
    refuses "cannot read absent" glyph 0 absent
    refuses "the slot must be a whole number from 0 to 7" glyph 8 "${SMILE[@]}"
}

test_bad_values_and_typing_mistakes_get_the_choices() {
    refuses "did you mean 'print'" pritn text
    refuses "did you mean 'blink'" cursor blnik
    refuses "did you mean 'splash'" config splsh=Hi
    refuses "2400, 9600 or 19200" --baud 115200 clear
    LCD675_SIZE=40x4 refuses "LCD675_SIZE cannot be 40x4" clear
    refuses "must be a number, such as 42 or 42%, not '4 2'" bar '4 2'
    refuses "the decimal mark is a point" bar 4,2
    refuses "--align needs --width" print --align right 1
    refuses "from 1 to 64, not '0'" print --width 0 1
    refuses "7-bit I2C address" config address=0xCE
    refuses "needs a setting, such as size=20x4" config --size 20x4
    refuses "the splash does not fit on a 8x1 screen" config size=8x1 splash=123456789
    refuses "the module has room for 120" config splash="áàâãçéêí$(printf %056d 0)"
}

run_tests
