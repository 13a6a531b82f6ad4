#!/usr/bin/env bash
# How check finds a display whose channels are not named, or that is behind an adapter.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/check/wave.sh
source "$SOURCE_DIR/tests/check/wave.sh"
# shellcheck source=tests/check/i2c.sh
source "$SOURCE_DIR/tests/check/i2c.sh"

# assert_key FILTER EXPECTED
assert_key() {
    assert_equal "$2" "$(jq -cr "$1" stdout)"
}

# assert_guess STATUS FILE OPTIONS: they were guessed, and when pasted they give the same result.
assert_guess() {
    local guessed result='[.rows, .verdict, .violations, .pins, .via]' options
    judge "$1" "$2"
    assert_key .guessed_options "$3"
    guessed=$(jq -c "$result" stdout)
    eval "options=($3)"
    judge "$1" "$2" "${options[@]}"
    assert_key "$result" "$guessed"
    assert_key .guessed "[]"
}

# renamed NAME...: for RS, E and the data lines, in that order.
renamed() {
    awk -v names="$(IFS='|' && echo "$*")" 'BEGIN { split(names, name, "|") }
        $1 == "$var" { $5 = name[++count] } 1'
}

# with_clock HALF_PERIOD UNTIL: adds a channel that toggles all the while.
with_clock() {
    awk -v half="$1" -v until="$2" '
        /enddefinitions/ { print "$var wire 1 k CLK $end" }
        /^#/ { while (now + half < substr($1, 2) + 0 && now < until) printf "#%.0f %dk\n", now += half, ++n % 2 }
        1'
}

test_channels_of_any_name_are_found_and_printed_as_options_that_can_be_pasted() {
    hello | renamed "Tom's" "b c" w x y z >run.vcd
    assert_guess 0 run.vcd "--pins 'RS=Tom'\\''s,E=b c,DB4=w,DB5=x,DB6=y,DB7=z' --size 16x2"
    assert_hello
    BITS=8 hello | renamed A B P{7..0} >run.vcd
    assert_guess 0 run.vcd "--pins RS=A,E=B,DB0..7=P7..0 --size 16x2"
    assert_hello
}

test_sigroks_own_names_are_not_taken_for_the_data_lines() {
    RATE='1 MHz' hello | renamed D7 D6 D2 D3 D4 D5 >run.vcd
    assert_guess 0 run.vcd "--pins RS=D7,E=D6,DB4..7=D2..5 --size 16x2"
    assert_hello
}

test_a_program_that_breaks_the_rules_is_found_and_then_blamed() {
    CLEAR=1000 hello | renamed P{0..5} >run.vcd
    assert_guess 1 run.vcd "--pins RS=P0,E=P1,DB4..7=P2..5 --size 16x2"
    assert_key '.violations[0].rule' busy
}

test_an_option_wins_over_the_guess_and_the_rest_is_still_found() {
    { hello && send 0 0xD4 && print "the fourth row"; } | renamed P{0..5} >run.vcd
    judge 0 run.vcd
    assert_key '[.size, .rows[3]]' '["20x4","the fourth row      "]'
    judge 0 run.vcd --size 16x2 --pins E=P1
    assert_key '[.size, .pins.RS, .guessed]' '["16x2","P0",["pins"]]'
    judge 2 run.vcd --pins E=P0
    assert_contains "$(<stderr)" "found no channel for DB4, DB5, DB6, DB7, RS,"
}

test_a_fast_clock_on_another_channel_hides_nothing() {
    POWER_UP=16000000 EXECUTION=2000000 hello | renamed P{0..5} | with_clock 1000 1e9 >run.vcd
    judge 0 run.vcd
    assert_hello
}

test_what_passed_before_the_wiring_was_known_is_said_not_to_be_judged() {
    { begin && pause 1000 && strobe 0 0 && POWER_UP=300000000 start_up && greet; } |
        renamed P{0..5} | with_clock 1000 28e7 >run.vcd
    assert_status 0 "$LCD675" check run.vcd
    assert_contains "$(<stdout)" "│Hello  "
    assert_contains "$(<stdout)" "not judged: the first 131.0"
}

test_two_channels_that_could_be_rs_are_both_named() {
    hello | renamed A C P{0..3} | sed -E "/ s A /a \$var wire 1 t B \$end" |
        sed -E 's/^([01])s$/\1s \1t/' >run.vcd
    judge 0 run.vcd
    assert_key .pins.RS A
    assert_contains "$(jq -r '.notes[] | select(.name == "tie").message' stdout)" "--pins RS=B,E=C,"
}

test_both_enables_of_a_40x4_are_found() {
    renamed P{0..6} <"$SOURCE_DIR/tests/cases/captures/40x4.vcd" >run.vcd
    assert_guess 0 run.vcd "--pins RS=P0,E=P1,E2=P6,DB4..7=P2..5 --size 40x4"
    assert_json '"bottom half  '
}

test_a_column_of_volts_beside_the_bus_is_ignored() {
    sed '1s/.*/Time[s], Volts, A, B, P0, P1, P2, P3/; 2,$s/, /, 3.3, /' \
        "$SOURCE_DIR/tests/cases/captures/logic1-decimal-comma.csv" >run.csv
    judge 0 run.csv
    assert_json '"rows":["Hello 12 '
}

test_a_backpack_is_found_among_other_devices_whatever_its_channels_are_called() {
    use_backpack
    {
        seq 8 119 # a scan of the bus
        echo 56 172 51 0 # a sensor at a PCF8574A's address
        start_up
        echo 80 0 0 72 105
        greet
    } | RATE='1 MHz' SCL=D1 SDA=D0 record_i2c >run.vcd
    assert_guess 0 run.vcd \
        "--via pcf8574:0x27 --pins RS=Q0,RW=Q1,E=Q2,BACKLIGHT=Q3,SCL=D1,SDA=D0,DB4..7=Q4..7 --size 16x2"
    assert_hello
    judge 0 run.vcd --via pcf8574
    assert_hello
    judge 0 run.vcd --pins SCL=1,SDA=0
    assert_hello
    assert_key '[.via, .notes]' '["pcf8574:0x27",[]]'
}

test_a_backpack_with_its_data_on_the_low_outputs_is_found() {
    use_backpack 6 4 0
    { start_up && greet; } | record_i2c >run.vcd
    assert_guess 0 run.vcd "--via pcf8574:0x27 --pins RS=Q6,E=Q4,SCL=SCL,SDA=SDA,DB4..7=Q0..3 --size 16x2"
    assert_hello
}

test_a_few_characters_from_mid_run_are_enough_for_the_usual_backpack() {
    use_backpack
    { send 0 0x80 && print "T=25.4"; } | RATE='1 MHz' record_i2c >run.vcd
    judge 0 run.vcd
    assert_key '[.rows[0], .capture.start]' '["T=25.4          ","mid-run"]'
}

test_the_waits_behind_a_backpack_are_judged_and_its_strobes_are_not() {
    use_backpack
    { CLEAR=1000 start_up && greet; } | record_i2c >run.vcd
    judge 1 run.vcd
    assert_key '.violations[0].rule' busy
    { HASTY=1 start_up && HASTY=1 greet; } | record_i2c >run.vcd
    judge 0 run.vcd
    assert_key .unjudged '["e-width","e-cycle","address-setup","address-hold","data-setup","data-hold"]'
    assert_key '[.notes[].name]' '["same-byte"]'
}

test_a_real_backpack_that_does_not_acknowledge_shows_nothing() {
    use_backpack
    { start_up && greet; } | RATE='1 MHz' record_i2c 39 >run.vcd
    judge 0 run.vcd
    assert_key '[.verdict, .screens, .notes[-1].name]' '["unjudged",[],"no-answer"]'
}

test_other_devices_alone_are_no_display() {
    seq 0 255 | awk '{ print 32, $1; print 56, 172, 51, 0; print 80, $1, 65 + $1 % 26 }' |
        record_i2c >run.vcd
    judge 2 run.vcd
    assert_contains "$(<stderr)" "by its name or by what it does; the file has SCL, SDA;"
}

test_a_shift_register_is_found_from_its_three_wires() {
    # shellcheck disable=SC2317 # wave.sh calls it
    strobe() {
        local e bit
        for e in 0 1 0; do
            for ((bit = 7; bit >= 0; bit--)); do
                echo "$(((($2 & 0xF0) | e << 1 | $1) >> bit & 1))d" && pause 500
                echo 1c && pause 500 && echo 0c
            done
            pause 500 && echo 1l && pause 500 && echo 0l
        done
    }
    now=0
    {
        printf "\$var wire 1 %s P%s \$end\n" c 0 d 1 l 2
        echo "\$timescale 1 ns \$end \$enddefinitions \$end #0 0c 0d 0l"
        start_up
        greet
    } >run.vcd
    assert_guess 0 run.vcd "--via 74hc595 --pins RS=Q0,E=Q1,CLOCK=P0,DATA=P1,LATCH=P2,DB4..7=Q4..7 --size 16x2"
    assert_hello
}

run_tests
