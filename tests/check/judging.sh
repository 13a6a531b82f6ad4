#!/usr/bin/env bash
# What check blames on a capture, and what it must not.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/check/wave.sh
source "$SOURCE_DIR/tests/check/wave.sh"

# assert_first_violation RULE PART_OF_MESSAGE
assert_first_violation() {
    local rest
    rest=$(<stdout)
    rest=${rest#*\"violations\":\[}
    assert_contains "${rest%%\}*}" "{\"rule\":\"$1\""
    assert_contains "${rest%%\}*}" "$2"
}

assert_unjudged() {
    local rest
    rest=$(<stdout)
    rest=${rest#*\"unjudged\":}
    assert_contains "${rest%%]*}" "\"$1\""
}

test_a_lawful_run_passes_on_either_bus_with_every_rule_judged() {
    for BITS in 4 8; do
        hello >run.vcd
        judge 0 run.vcd --display-clock slowest --supply 3.3
        assert_hello
        assert_json '"unjudged":[],"notes":[]'
    done
}

test_a_simulation_starts_at_power_up() {
    POWER_UP=20000 hello >run.vcd
    judge 1 run.vcd
    assert_first_violation power-up "the minimum is 15 ms"
}

test_a_start_up_inside_an_analysers_capture_is_judged() {
    FIRST_WAIT=160000 RATE='1 MHz' hello >run.vcd
    judge 1 run.vcd
    assert_first_violation start-up "the minimum is 4.1 ms"
}

test_an_analysers_start_is_not_taken_for_power_up_unless_told() {
    POWER_UP=20000 RATE='1 MHz' hello >run.vcd
    judge 0 run.vcd
    assert_hello
    assert_unjudged power-up
    judge 1 run.vcd --start power-up
    assert_first_violation power-up "15 ms"
}

test_a_simulation_can_be_said_to_start_in_mid_run() {
    POWER_UP=20000 hello >run.vcd
    judge 0 run.vcd --start mid-run
    assert_hello
}

# with_vcc WAIT: the supply rises 300 ms into an analyser's capture.
with_vcc() {
    RATE='1 MHz' begin | sed "/ s RS /a \$var wire 1 v VCC \$end"
    now=0
    echo 0v
    pause 300000000
    echo 1v
    POWER_UP=$1 start_up
    greet
}

test_a_channel_on_the_supply_proves_when_power_came() {
    with_vcc 50000000 >patient.vcd
    judge 0 patient.vcd
    assert_hello
    assert_json '"start":"power-up"'
    with_vcc 12000000 >hasty.vcd
    judge 1 hasty.vcd
    assert_first_violation power-up '"measured":1200'
}

test_the_first_sample_of_a_capture_is_not_a_change() {
    { RATE='100 MHz' begin && SETUP=20 strobe 0 0x80 && strobe 0 0 && pause 60000 && greet; } >run.vcd
    judge 0 run.vcd
    assert_hello
}

test_a_capture_from_mid_run_finds_the_width_and_the_phase() {
    for RATE in '1 MHz' ''; do
        { begin && pause 5000 && greet; } >whole_bytes.vcd
        { begin && pause 5000 && strobe 1 0x10 && pause 60000 && send 0 0x80 && greet; } >half_a_byte.vcd
        (BITS=8 && begin && pause 5000 && greet) >eight_bits.vcd
        for file in whole_bytes half_a_byte eight_bits; do
            judge 0 "$file.vcd"
            assert_hello
            assert_json '"start":"mid-run"'
        done
    done
}

test_spare_channels_named_d0_to_d3_do_not_make_the_bus_8_bits_wide() {
    { RATE='1 MHz' begin && echo 0d0 0d1 0d2 0d3 && pause 5000 && greet; } |
        sed "/ s RS /a $(printf "\$var wire 1 d%s D%s \$end " 0 0 1 1 2 2 3 3)" >run.vcd
    judge 0 run.vcd
    assert_hello
}

test_lines_that_float_high_at_first_are_not_blamed() {
    {
        RATE='50 MHz' begin
        put 1 0xFF && echo 1e && pause 1000000
        echo 0s && pause 5000 && echo 0e
        POWER_UP=900000 start_up
        greet
    } >run.vcd
    judge 0 run.vcd
    assert_hello
}

test_a_timing_is_reported_only_where_the_sample_rate_proves_it() {
    E_HIGH=200 RATE='50 MHz' hello >fine.vcd
    judge 1 fine.vcd
    assert_first_violation e-width "200 ns"
    E_HIGH=200 RATE='10 MHz' hello >coarse.vcd
    judge 0 coarse.vcd
    assert_unjudged e-width

    SETUP=0 RATE='1 MHz' hello >no_setup.vcd
    judge 0 no_setup.vcd
    assert_unjudged address-setup
    HOLD=0 RATE='1 MHz' hello >no_hold.vcd
    assert_status 0 "$LCD675" check no_hold.vcd
    assert_contains "$(<stdout)" "│Hello  "
    assert_contains "$(<stdout)" "data-hold (a sample lasts 1 µs)"
}

# polls FLAG: a clear, one read of the busy flag after 1.3 ms, and text at once.
polls() {
    RATE='1 MHz' begin | sed "/ s RS /a \$var wire 1 w R/W \$end"
    now=0
    echo 0w
    start_up
    send 0 0x01
    pause 1200000
    echo 1w && send 0 $(($1 << 7)) && echo 0w
    greet
}

test_a_busy_flag_seen_low_on_the_wires_ends_the_wait() {
    polls 0 >ready.vcd
    judge 0 ready.vcd
    assert_hello
    polls 1 >busy.vcd
    judge 1 busy.vcd
    assert_first_violation busy "clear"
}

test_a_given_sample_rate_overrides_a_files_exact_times() {
    SETUP=0 hello >run.vcd
    judge 1 run.vcd
    assert_first_violation address-setup "40 ns"
    judge 0 run.vcd --sample-rate 1M
    judge 0 run.vcd --allow address-setup
}

test_pulses_of_one_sample_and_no_pulses_get_a_note() {
    E_HIGH=1000 RATE='1 MHz' hello >run.vcd
    judge 0 run.vcd
    assert_json '"name":"short-strobe"'
    { begin && pause 1000; } >idle.vcd
    judge 0 idle.vcd
    assert_json '"name":"no-strobe"'
}

test_the_supply_and_the_clock_choose_the_limits() {
    E_HIGH=300 hello >narrow.vcd
    judge 0 narrow.vcd
    judge 1 narrow.vcd --supply 3.3
    assert_first_violation e-width "450 ns"
    CLEAR=2000000 hello >quick.vcd
    judge 0 quick.vcd
    judge 1 quick.vcd --display-clock slowest
    assert_first_violation busy "2.6 ms"
}

run_tests
