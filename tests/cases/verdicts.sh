#!/usr/bin/env bash
# How the findings become a verdict: the places that are blamed, the repeats, and the sentence.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/cases/outcome.sh
source "$SOURCE_DIR/tests/cases/outcome.sh"

# run STATUS 'STEP; STEP...' [OPTION...]: an 8051 starts its display and takes these steps, of which
# the first is at address 100, the next at 110, and so on. ENABLE is the bits of P1 that it strobes.
run() {
    local steps address=90 step
    IFS=';' read -ra steps <<<"$2"
    {
        cat <<END
        .area CODE (ABS)
        .macro put rs, byte
        mov p1, #rs << 3
        mov p2, #byte
        acall strobe
        .endm
        .macro pause turns
        mov r0, #turns
        djnz r0, .
        .endm
        .org 0
        mov p1, #0
        mov r1, #30
boot:   pause 200
        djnz r1, boot
        put 0, 0x38
        pause 50
        put 0, 0x0C
        pause 50
        sjmp step100
strobe: orl p1, #${ENABLE:-4}
        anl p1, #0xF8
        ret
END
        for step in "${steps[@]}" 'sjmp .'; do
            address=$((address + 10))
            printf ' .org %d\nstep%d: %s\n sjmp step%d\n' $address $address "$step" $((address + 10))
        done
        echo "step$((address + 10)):"
    } >program.asm
    assemble_8051
    assert_status "$1" "$LCD675" run program.ihx --chip 8051 --reset-delay 100ms --for 0.2 --json \
        --pins "RS=P1.3,E=P1.2,DB0..7=P2.0..7${E2:+,E2=P1.1}" "${@:3}"
}

# assert_steps INDEX STEPS: those in that violation's place, and then in that of the write before.
assert_steps() {
    assert_result "[.violations[$1].where[].address | select(. >= 100) | . / 10 - 9 | floor]" "$2"
}

test_the_wait_belongs_after_the_last_write_that_the_display_took() {
    run 1 'put 1, 65; put 0, 0x0C; put 1, 66'
    assert_steps 0 '[2,1]'
    assert_steps 1 '[3,1]'
}

test_a_write_to_both_halves_of_a_40x4_is_not_the_write_before_itself() {
    ENABLE=6 E2=1 run 1 'put 1, 65; pause 6; put 1, 66' --size 40x4
    assert_steps 0 '[3,1]'
    assert_steps 1 '[3,1]'
}

hasty_strobe='mov p1, #0x0C; mov p1, #8; pause 50; mov p1, #0'

test_a_fault_of_one_strobe_blames_no_earlier_write_and_is_new_at_each_place() {
    run 1 "$hasty_strobe; $hasty_strobe"
    assert_steps 0 '[1]'
    assert_steps 1 '[5]'
    assert_result '[.violations[].repeats]' '[null,null]'
}

test_what_is_allowed_passes_but_is_not_called_plainly_right() {
    run 0 "$hasty_strobe" --allow warnings
    assert_result .verdict risky
    run 0 "$hasty_strobe" --allow address-setup
    assert_contains "$(<stdout)" "Right, apart from the rules that you allowed"
}

test_a_lost_return_address_is_not_blamed_on_the_display() {
    run 1 'put 1, 65; ret'
    assert_contains "$(<stdout)" "Wrong: the program loses a return address"
}

test_the_clock_that_is_offered_also_mends_a_short_wait_after_power_up() {
    run 1 'put 1, 65' --reset-delay 0
    assert_outcome A warning:power-up assumed-clock
    run 0 'put 1, 65' --reset-delay 0 --clock "$(grep -oP 'hold up to \K[0-9.]+M' stdout)"
}

test_a_40x4_gets_a_note_once_and_is_judged_even_if_one_half_got_nothing() {
    ENABLE=6 E2=1 run 0 'put 1, 13' --size 40x4
    assert_result '[.notes[] | select(.name == "undefined-glyph")] | length' 1
    E2=1 run 0 'put 1, 65' --size 40x4
    assert_result .verdict right
}

run_tests
