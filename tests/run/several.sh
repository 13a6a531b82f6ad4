#!/usr/bin/env bash
# Several programs in one run, as a teacher would give them.
source "$SOURCE_DIR/tests/run/common.sh"
PATH=$(dirname "$LCD675"):$PATH

a_class() {
    cp "$EXAMPLES"/{hello,hasty}.hex .
    echo 'not a program' >$'odd\033[2J.hex'
    pic </dev/null
}

test_a_table_has_a_line_each_and_a_bad_file_does_not_stop_the_rest() {
    a_class
    assert_status 2 lcd675 run hasty.hex odd*.hex hello.hex program.hex --for 0.3 --shows me
    assert_equal 'program result verdict errors warnings screen
odd\x1B[2J.hex error
hello.hex unmet right 0 0 Hello, world! | PIC16F877A' "$(sed -n '1p;3,4p' stdout | tr -s ' ')"
    grep -Eq '^hasty.hex +fail +wrong +[1-9]' stdout
    grep -Eq '^program.hex +unmet' stdout
    assert_equal 1 "$(wc -l <stderr)"
}

test_a_program_that_drives_no_display_has_not_passed() {
    mcs51 <<<' sjmp .'
    assert_status 0 lcd675 run program.ihx "$EXAMPLES/hello.hex" --for 0.3
    assert_equal '- pass' "$(awk 'NR > 1 { print $2 }' stdout | paste -sd' ')"
}

test_json_lines_equal_the_single_runs() {
    a_class
    run 2 hasty.hex odd*.hex hello.hex --for 0.3
    mv stdout lines
    assert_equal '[null,"string",null]' "$(jq -sc 'map(.error | values |= type)' lines)"
    run 0 hello.hex --for 0.3
    assert_equal "$(<stdout)" "$(tail -1 lines)"
    run 1 hello.hex hasty.hex --for 0.3
    run 0 hello.hex hello.hex --for 0.3
}

test_progress_is_shown_only_on_a_terminal() {
    a_class
    assert_status 0 lcd675 run hello.hex program.hex --for 0.2
    assert_equal '' "$(<stderr)"
    script -qec 'lcd675 run hello.hex program.hex --for 0.2' /dev/null >seen </dev/null
    assert_contains "$(<seen)" $'running 2 of 2\r\033[K'
}

test_the_manual_names_every_option_and_json_key() {
    local word
    run 0 "$EXAMPLES/hello.hex" --trace --shows H --steps 1 --dump --seeds 1 --for 0.2
    for word in $(lcd675 run --help | grep -Eo '^  --[a-z0-9-]+' | grep -v help) \
        $(jq -r 'keys[] | "`\(.)`"' stdout); do
        grep -qF -- "$word" "$SOURCE_DIR"/docs/{run,results}.md || fail "the manual lacks $word"
    done
}

run_tests
