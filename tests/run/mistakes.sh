#!/usr/bin/env bash
# Students' usual mistakes on the module's board, each with what the result must say.
source "$SOURCE_DIR/tests/run/common.sh"

# sim STATUS NAME [OPTION...]
sim() {
    cp "$SOURCE_DIR"/tests/run/programs/{"$2".asm,lcd.inc} .
    gpasm -q "$2.asm"
    assert_status "$1" "$LCD675" sim --firmware "$2.hex" --for 0.3 --json "${@:3}"
}

# assert_line FILTER PART: the source line that the filter finds holds PART.
assert_line() {
    local place
    place=$(jq -r "$1.source" stdout)
    assert_contains "$(sed -n "${place#*:}p" "${place%:*}")" "$2"
}

test_each_mistake_gets_its_one_note() {
    local name part
    while IFS='|' read -r name part; do
        sim 0 "$name"
        assert_json stdout '.notes | length' "$((${#part} > 0))"
        assert_contains "$(<stderr)" "$part"
    done <<'END'
pic16f628a|use 'lcd675 run'
bug_bank|bank 1 was left selected
isr_bank1|handler runs in bank 1
gp3_output|can only be an input
gp2_blink|has not loaded OSCCAL
bug_hang|
asleep|
END
}

test_a_hang_and_a_sleep_are_named_with_their_lines() {
    sim 0 bug_hang
    assert_json stdout '[.end.state, .end.name]' '["looping","div"]'
    sim 0 asleep
    assert_json stdout '[.end.state, .verdict]' '["asleep","unjudged"]'
    assert_line .end sleep
}

test_an_empty_stack_names_the_return_and_the_goto() {
    sim 1 bug_goto
    assert_line '.violations[0].where[0]' return
    assert_line '.violations[0].where[-1]' 'goto chr'
}

test_a_program_that_reads_the_adc_is_not_told_to_clear_ansel() {
    sim 0 adc_ok
    [[ $(<stderr) != *ANSEL* ]]
}

test_seeds_find_the_power_up_state_that_fails() {
    sim 0 tris_first
    sim 1 tris_first --seeds 8
    assert_json stdout '.seeds | [.tried, .failed, .shown]' '[8,1,5]'
    mv stdout found
    sim 1 tris_first --seed 5
    assert_equal "$(jq -c .violations found)" "$(jq -c .violations stdout)"
    assert_contains "$(jq -r '.violations[0].message' stdout)" 'clear the port'
}

test_a_program_may_drive_gp2_when_nothing_is_sent() {
    sim 0 gp2_blink --vcd pins.vcd
    assert_json stdout '.activity.GP2 | .edges > 200 and (.duty * 10 | round) == 5' true
    assert_equal 0 "$(grep -c "^x$(awk '$5 == "GP2" { print $4 }' pins.vcd)\$" pins.vcd || true)"
}

test_a_blinker_under_run_has_no_display_and_a_frequency() {
    gpasm -q "$SOURCE_DIR/tests/run/programs/gp5_blink.asm" -o blink.hex
    run 0 blink.hex --for 0.5
    assert_json stdout '[.verdict, .violations, .rows, .guessed_options]' \
        '["unjudged",[],[],"--chip pic12f675 --board bare"]'
    assert_json stdout '.activity.GP5.hertz | . > 600 and . < 660' true
}

test_a_sender_with_another_chips_calibration_is_told_that() {
    gpasm -q "$SOURCE_DIR/tests/run/programs/tx_own_osccal.asm" -o sender.hex
    assert_status 0 "$LCD675" sim --sender sender.hex --for 0.4 --json
    assert_json stdout '[.notes[] | [.name, .kind]]' '[["bit-time","osccal-literal"]]'
}

test_shows_holds_wherever_a_redraw_is_stopped() {
    local time
    for time in 0.3{00..12}; do
        sim 0 redraw --for "$time" --shows Ready
    done
}

test_sim_stops_at_a_label_and_shows_the_variables() {
    sim 0 bug_hang --until div --steps 2 --dump
    assert_json stdout '[.end.state, .end.name, (.steps | length)]' '["stopped","div",2]'
    assert_json stdout '.dump.ram[] | select(.name == "val") | .bytes' '[42]'
    refused '--steps needs files' sim --firmware bug_hang.hex --steps 1 --input -
    refused '--until needs your own program' sim --until 0
}

test_an_option_that_has_no_effect_is_noted() {
    send 0 x --for 0.5 --fault line-low@0.1+1 --fault pic-reset@0.6 --json
    assert_json stdout .time_us 500000
    assert_contains "$(note late-fault)" '0.6 s'
    assert_status 0 "$LCD675" sim --firmware voltmeter --volts 1 --volts 2 --for 0.1
    assert_equal "lcd675: note: --volts takes one value, so '2' replaces '1'" "$(<stderr)"
}

test_a_module_whose_clock_is_too_far_off_says_so() {
    send 0 Hello --clock-error 6 --json
    assert_contains "$(note clock-error)" '6% off'
    send 0 Hello --clock-error -3 --json
    assert_json stdout '[.rows[0][:5], .notes]' '["Hello",[]]'
}

run_tests
