#!/usr/bin/env bash
# The commands of docs/sim.md, as they stand there.
source "$SOURCE_DIR/tests/sim/common.sh"
PATH=$(dirname "$LCD675"):$PATH

run_section() {
    doc_blocks sh "${2:-sim.md}" "$1" >commands
    assert_status 0 sh -e commands
}

test_the_first_example_prints_what_the_page_shows() {
    run_section "\`lcd675 sim\`: a virtual module"
    assert_contains "$(cat "$SOURCE_DIR/docs/sim.md")" "$(cat stdout)"
}

test_the_live_example_shows_what_was_written() {
    run_section Live
    assert_json result.json '.rows[0]' '"Hello           "'
}

test_the_fault_example_heals() {
    run_section Faults
    assert_rows stdout healed
}

test_a_printed_result_serves_as_an_expectation() {
    run_section Options results.md
    assert_rows stdout 25°C
}

test_the_page_names_every_option_and_json_key() {
    local word
    send 0 x --json --trace --expect input
    for word in $("$LCD675" sim --help | grep -Eo '^  --[a-z0-9-]+' | grep -v help) \
        $(jq -r 'keys[] | "`\(.)`"' stdout); do
        grep -qF -- "$word" "$SOURCE_DIR"/docs/{sim,results}.md || fail "docs/sim.md lacks $word"
    done
}

run_tests
