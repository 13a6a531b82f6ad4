#!/usr/bin/env bash
# Programs that are easy to misjudge, each with everything that `run` must say of it.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/cases/outcome.sh
source "$SOURCE_DIR/tests/cases/outcome.sh"
programs=$SOURCE_DIR/tests/cases/programs
# Lowers E and waits before the start, and clears the display after it.
cured='s/^start:/start: clr p1.2\n acall wait\n/
    s/#0x06/#1\n acall send\n mov r1, #30\nlong: acall wait\n djnz r1, long\n mov a, #6/'

# run_8051 STATUS [SED_SCRIPT [OPTION...]]: runs the EdSim51 program with those changes.
run_8051() {
    sed -E "${2:-}" "$programs/edsim51.asm" >program.asm
    assemble_8051
    assert_status "$1" "$LCD675" run program.ihx --board edsim51 --json "${@:3}"
}

test_the_edsim51_start_shows_its_text_as_meant_and_blames_the_first_fall_of_e() {
    run_8051 1
    assert_outcome "" error:busy "meant reset-delay"
    assert_meant Hello
    assert_says "E is high from reset, and the display took its first fall for a write"
}

test_the_edsim51_start_is_right_once_it_follows_the_cure() {
    run_8051 0 "$cured"
    assert_outcome Hello "" "short-start reset-delay"
}

test_the_lplex_routine_for_100_nf_shows_its_text_as_meant_and_blames_a_low_level() {
    gpasm -q "$programs/lplex_100n.asm" -o program.hex
    assert_status 1 "$LCD675" run program.hex --board lplex --rc 1k,100n --for 0.3 --json
    assert_meant Hello
    [[ $(jq -r '.rows[0]' stdout) != Hello* ]] || fail "the strict display read it too"
    assert_result '[.verdict] + (.broken | keys) | join(" ")' "risky undefined-level"
    assert_says "but the maximum is 0.6 V"
    assert_says "not what the program meant, because a pin was between"
}

run_tests
