#!/usr/bin/env bash
# Holds the pages about the display against the programs. The argument is the built example.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/check/wave.sh
source "$SOURCE_DIR/tests/check/wave.sh"
example=$1

# Each program is right but for the mistake in its name.
right() {
    begin
    start_up
    print Hello
    send 0 "${1:-0x90}"
    print world
}

no_power_up_wait() {
    POWER_UP=20000 right
}

start_up_as_bytes() {
    begin
    pause "$POWER_UP"
    send 0 0x33 0x32 0x28
}

no_wait_after_clear() {
    CLEAR=0 right
}

rows_of_a_20x4() {
    right 0x94
}

# assert_check_says STATUS HEADING PROGRAM: check says what the page has under that heading.
assert_check_says() {
    "$3" >program.vcd
    judge "$1" program.vcd --size 16x4
    local documented
    documented=$(doc_blocks text hd44780.md "$2" | paste -s -d " ")
    [[ -n $documented ]] || fail "no message under: $2"
    assert_json "$documented"
}

test_a_program_with_none_of_the_mistakes_gets_no_message() {
    right >program.vcd
    judge 0 program.vcd --size 16x4
    assert_json world
    assert_json '"notes":[]'
}

test_no_power_up_wait_gets_the_documented_message() {
    assert_check_says 1 "No power-up wait" no_power_up_wait
}

test_start_up_nibbles_close_together_get_the_documented_message() {
    assert_check_says 1 "Start-up nibbles microseconds apart" start_up_as_bytes
}

test_no_wait_after_a_clear_gets_the_documented_message() {
    assert_check_says 1 "No wait after a clear" no_wait_after_clear
}

test_the_row_addresses_of_a_20x4_get_the_documented_note() {
    assert_check_says 0 "20x4 row addresses on a 16x4" rows_of_a_20x4
}

test_the_unit_test_example_passes_and_prints_what_its_page_shows() {
    assert_status 0 "$example"
    assert_equal "$(doc_blocks text unit-testing.md "The example")" "$(cat stdout)"
}

test_every_rule_and_note_is_on_the_page_of_rules() {
    local names name
    names=$(grep -ohP '(\] = |^    \{)"\K[a-z0-9-]+(?=",)' "$SOURCE_DIR"/bench/display/{violation,notes}.c)
    assert_contains "$names" e-width
    assert_contains "$names" row-address
    for name in $names; do
        grep -qF "| \`$name\` |" "$SOURCE_DIR/docs/rules.md" || fail "not in docs/rules.md: $name"
    done
}

run_tests
