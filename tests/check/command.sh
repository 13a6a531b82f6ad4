#!/usr/bin/env bash
# The options of check, its errors, and its appetite.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/check/wave.sh
source "$SOURCE_DIR/tests/check/wave.sh"

test_every_output_option_works() {
    hello >run.vcd
    printf 'Hello\n  world\n' >right.txt
    printf 'Hello\n  there\n' >wrong.txt
    assert_status 0 "$LCD675" check run.vcd --trace --png screen.png --expect right.txt
    assert_contains "$(<stdout)" "function set: 4-bit, 2 lines"
    assert_contains "$(<stdout)" "│  world         │"
    assert_contains "$(<stdout)" "pins: DB4=D4, DB5=D5, DB6=D6, DB7=D7, RS, E"
    assert_equal PNG "$(head -c 4 screen.png | tail -c 3)"
    assert_status 1 "$LCD675" check run.vcd --expect wrong.txt
}

test_the_rom_chooses_the_characters() {
    { hello && send 1 0x5C; } >run.vcd
    assert_status 0 "$LCD675" check run.vcd
    assert_contains "$(<stdout)" 'world¥'
    assert_status 0 "$LCD675" check run.vcd --rom A02
    assert_contains "$(<stdout)" "world\\"
}

test_bad_usage_gets_one_line_and_status_2() {
    local arguments message
    hello >run.vcd
    mkdir folder
    while IFS='|' read -r arguments message; do
        read -ra arguments <<<"$arguments"
        judge 2 "${arguments[@]}"
        assert_contains "$(<stderr)" "$message"
        assert_equal 1 "$(cat stdout stderr | wc -l)"
    done <<'END'
missing.sr|missing.sr: No such file or directory
folder|folder: Is a directory
run.vcd --supply 12|--supply
run.vcd --start later|--start
run.vcd --sample-rate fast|--sample-rate
run.vcd --size 40x3|--size
run.vcd --size 40x4|found no channel for E2
run.vcd --via 8255|--via
run.vcd --via pcf8574|found no channel for SCL, SDA
run.vcd --via none --pins RS=Q0|RS cannot be wired so
run.vcd --pins E=PB1|"PB1" is not a one-bit channel; the file has RS, E, D4, D5, D6, D7
run.vcd --vcd run.vcd|run.vcd
END
    judge 0 run.vcd
}

test_a_file_that_goes_bad_late_leaves_no_result_and_no_output_files() {
    { hello && seq 5000 | awk '{ print "#" 100000000 + $1 " " $1 % 2 "d4" }' && echo '#1'; } >run.vcd
    echo old >bus.vcd
    judge 2 run.vcd --vcd bus.vcd --png screen.png --trace
    assert_contains "$(<stderr)" "run.vcd: line $(wc -l <run.vcd): the time goes back"
    assert_equal "" "$(<stdout)"
    assert_equal old "$(<bus.vcd)"
    assert_equal "bus.vcd run.vcd stderr stdout" "$(echo *)"
}

# padded MEGABYTES: a run, and then a long remark.
padded() {
    hello
    echo "\$comment"
    head -c "$1"000000 < <(yes "$(printf %01000d 0)")
    echo " \$end"
}

test_progress_shows_on_a_terminal_and_nowhere_else() {
    padded 10 >long.vcd
    script -qec "'$LCD675' check long.vcd" /dev/null </dev/null >terminal
    assert_contains "$(<terminal)" $'\rreading: 8 MB of 10 ('
    assert_contains "$(<terminal)" $'\r\033[K┌'
    judge 0 long.vcd
    assert_equal "" "$(<stderr)"
}

run_tests
