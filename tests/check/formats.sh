#!/usr/bin/env bash
# One waveform, through each tool that people record with.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/check/wave.sh
source "$SOURCE_DIR/tests/check/wave.sh"
fixtures=$SOURCE_DIR/tests/check/fixtures

# session: hello.sr, sampled at 1 MHz.
session() {
    POWER_UP=1000000 hello >hello.vcd
    sigrok-cli -I vcd:downsample=1000 -i hello.vcd -o hello.sr >/dev/null
}

test_a_sigrok_session_and_each_of_its_exports_give_the_screen() {
    local format
    session
    judge 0 hello.sr
    assert_hello
    assert_json '"format":"sigrok","start":"mid-run","timing":"stated","resolution_ns":1000'
    for format in vcd csv csv:label=channel csv:label=off csv:time=true:dedup=true \
        csv:time=true:label=channel; do
        sigrok-cli -i hello.sr -O "$format" >exported
        judge 0 exported
        assert_hello
        assert_json '"start":"mid-run","timing":"stated","resolution_ns":1000'
    done
}

test_a_table_with_no_remarks_needs_only_the_rate() {
    session
    sigrok-cli -i hello.sr -O csv:header=false >bare.csv
    judge 2 bare.csv
    assert_contains "$(<stderr)" "give --sample-rate"
    judge 0 bare.csv --sample-rate 1M
    assert_hello
    judge 0 bare.csv --pins RS=0,E=1,D4..7=2..5 --sample-rate 1M
    assert_hello
}

test_a_saleae_export_with_a_trigger_gives_the_screen_and_its_rate() {
    session
    sigrok-cli -i hello.sr -O csv:time=true:dedup=true | awk -F, -v OFS=, '
        BEGIN { print "Time [s],RS,E,D4,D5,D6,D7" }
        /^[0-9]/ { $1 = sprintf("%.9f", $1 / 1e6 - 0.004); print }' >digital.csv
    judge 0 digital.csv
    assert_hello
    assert_json '"start":"mid-run","timing":"inferred","resolution_ns":1002'
}

test_every_format_comes_through_a_pipe() {
    session
    judge 0 - < <(cat hello.sr)
    assert_hello
    judge 0 - <hello.sr
    assert_hello
    judge 0 - < <(hello)
    assert_hello
    judge 0 - < <(sigrok-cli -i hello.sr -O csv)
    assert_hello
}

test_icarus_with_scopes_and_a_four_bit_vector() {
    judge 0 "$fixtures/icarus.vcd"
    assert_json '"rows":["Icarus          ",'
    assert_json '"start":"power-up"'
    assert_json '"DB7":"lcd_data[3]"'
}

test_simavr_with_an_eight_bit_port() {
    judge 0 "$fixtures/simavr.vcd" --pins 'DB0..7=PORTD[0..7]'
    assert_json '"rows":["simavr          ",'
    assert_json '"start":"power-up","timing":"simulated","resolution_ns":10'
}

test_ucsim_by_single_bits_and_by_the_port() {
    local pins
    for pins in 'RS=port1_value.3,E=port1_value.2,DB4..7=port1_value.4..7' \
        'RS=port1_value[3],E=port1_value[2],DB4..7=port1_value[4..7]'; do
        judge 0 "$fixtures/ucsim.vcd" --pins "$pins"
        assert_json '"rows":["ucsim           ",'
        assert_json '"start":"power-up"'
    done
}

test_the_normalised_bus_reads_back_alike_and_opens_in_sigrok() {
    local first
    session
    judge 0 hello.sr --trace --vcd bus.vcd
    first=$(<stdout)
    judge 0 bus.vcd --trace
    assert_equal "$first" "$(sed -E 's/"format":"vcd"/"format":"sigrok"/; s/:"DB([4-7])"/:"D\1"/g' stdout)"
    assert_contains "$(sigrok-cli -I vcd -i bus.vcd --show)" "DB7"
}

test_what_sim_recorded_reads_back_to_the_same_screen_on_both_boards() {
    local board shown
    printf 'Lost\xC1first\x95second\xBFZ!\xC2' >bytes
    for board in ufpb lplex; do
        assert_status 0 "$LCD675" sim --board $board --input bytes --json --vcd run.vcd
        assert_json '"rows":["!irst           ","     second     ",'
        shown=$(<stdout)
        judge 0 run.vcd --size 16x4 --display-clock slowest
        assert_json "${shown%%\"glyphs\"*}"
        assert_json '"cursor":[0,1],"backlight":false'
        assert_json '"start":"power-up"'
    done
    assert_json '"waived":["address-setup"]'
}

test_the_manuals_examples_print_what_they_show() {
    local shown
    shown=$(doc_blocks console check.md "Checking a recording: \`lcd675 check\`" | sed 1d)
    assert_equal "$shown" "$("$LCD675" check "$fixtures/icarus.vcd")"
    shown=$(doc_blocks console check.md Pins | sed 1d)
    assert_equal "$shown" "$("$LCD675" check "$fixtures/ucsim.vcd" | grep guessed)"
}

run_tests
