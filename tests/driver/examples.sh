#!/usr/bin/env bash
# Each example, built by its own Makefile and run against the slowest display. Beside each stands a
# spoiled copy, to show that the bench would have noticed.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"

examples=$SOURCE_DIR/driver/examples
SDCC_PREFIX=$("$SOURCE_DIR/tools/sdcc-pic14.sh")
export SDCC_PREFIX

# build EXAMPLE ARGUMENT...: into the current folder.
build() {
    MAKEFLAGS='' assert_status 0 make -C "$examples/$1" OUT="$PWD" "${@:2}"
}

# spoil FILE SED_SCRIPT: later builds use a copy of the driver with this change.
spoil() {
    cp -r "$SOURCE_DIR/driver" spoiled
    examples=$PWD/spoiled/examples
    sed -i "$2" "$examples/$1"
    ! cmp -s "$examples/$1" "$SOURCE_DIR/driver/examples/$1" || fail "$2 changed nothing"
}

assert_output() {
    local part
    for part in "$@"; do
        assert_contains "$(cat stdout stderr)" "$part"
    done
}

# run STATUS OPTION...: the example that was built last.
run() {
    assert_status "$1" "$LCD675" run hello.hex --for 0.25 --json "${@:2}"
}

# judge STATUS OPTION...: the same, with a display.
judge() {
    run "$@" --size 16x2 --display-clock slowest
}

# assert_result FILTER EXPECTED
assert_result() {
    assert_equal "$2" "$(jq -cr "$1" stdout)"
}

assert_rows() {
    assert_result '.rows | map(sub(" +$"; "")) | join("|")' "$1"
}

# assert_led PIN LEVEL
assert_led() {
    assert_result ".activity.$1.level // 0" "$2"
}

# judge_avr STATUS BUS_BITS [OPTION...]
judge_avr() {
    judge "$1" --clock 16M --pins "RS=PB0,RW=PB1,E=PB2,DB$((8 - $2))..7=PD$((8 - $2))..7" "${@:3}"
}

test_avr_with_the_busy_flag_reads_its_text_back_on_either_bus() {
    local bits supply
    for bits in 4 8; do
        build avr BUS_BITS=$bits
        for supply in 5 3.3; do
            judge_avr 0 $bits --supply $supply
            assert_rows "Hello, AVR ₀|₀ RVA ,olleH"
            assert_result '.glyphs[0]' "[0,10,31,31,14,4,0,0]"
            assert_led PB5 0
        done
        run 0 --clock 16M --board bare
        assert_led PB5 1
    done
}

test_avr_with_timed_waits_never_reads() {
    local bits
    for bits in 4 8; do
        build avr BUS_BITS=$bits BUSY_FLAG=0
        judge_avr 0 $bits --supply 3.3 --trace
        assert_rows "Hello, AVR ₀|"
        assert_result '[.trace[].access] | unique' '["instruction","write"]'
    done
}

test_avr_with_a_hasty_strobe_is_caught() {
    spoil avr/port.c /__builtin_avr_delay_cycles/d
    build avr
    judge_avr 1 4
    assert_result '.broken | [has("e-width"), has("read-delay")]' "[true,true]"
}

# assert_figures CONDITION ARGUMENT...: on the us and the bytes that measure.sh gives.
assert_figures() {
    local us bytes
    read -r us bytes < <(bash "$SOURCE_DIR/benchmarks/driver/measure.sh" "${@:2}")
    awk -v us="$us" -v bytes="$bytes" "BEGIN { exit !($1) }" || fail "$us us, $bytes bytes"
}

test_avr_takes_at_most_48_us_a_character_and_under_394_bytes() {
    assert_figures 'us > 37 && us <= 48 && bytes < 394' 4 1
}

test_avr_takes_at_most_400_us_a_character_through_a_backpack_at_100_khz() {
    assert_figures 'us >= 360 && us <= 400' backpack
}

test_avr_backpack_greets_blinks_and_lights_its_led_while_nothing_answers() {
    build avr-backpack
    judge 0 --clock 16M --via pcf8574:0x27
    assert_rows "Hello, backpack!|AVR, by its TWI"
    assert_led PB5 0
    assert_result .backlight true
    assert_status 0 "$LCD675" run hello.hex --clock 16M --for 0.9 --json
    assert_result '[.via, .backlight]' '["pcf8574:0x27",false]'
    run 0 --clock 16M --via pcf8574:0x3F
    assert_led PB5 1
}

test_avr_backpack_that_is_told_of_a_slower_bus_than_it_has_is_caught() {
    spoil avr-backpack/port.c 's/100000UL/800000UL/'
    build avr-backpack
    judge 1 --clock 16M --via pcf8574
    assert_result '.broken | has("busy")' true
}

test_8051_backpack_greets_bit_by_bit_and_calls_until_it_is_answered() {
    local bus=(--pins 'SCL=P2.0,SDA=P2.1' --clock 12M --for 0.6 --json --display-clock slowest)
    build 8051-backpack
    assert_status 0 "$LCD675" run hello.hex "${bus[@]}" --via pcf8574:0x27
    assert_rows "Hello, backpack!|8051, bit by bit"
    assert_status 0 "$LCD675" run hello.hex "${bus[@]}" --via pcf8574:0x3F
    assert_result '[.verdict, .end.waiting_on]' '["unjudged","0x27"]'
}

test_8051_backpack_with_a_short_wait_is_caught() {
    spoil 8051-backpack/port.c 's,HD44780_TICK_US / 2,1,'
    build 8051-backpack
    judge 1 --pins 'SCL=P2.0,SDA=P2.1' --via pcf8574 --reset-delay 0
    assert_result '.broken | has("power-up")' true
}

test_pic16f628a_reads_its_text_back() {
    build pic16f628a
    judge 0 --board pic-kit
    assert_result .chip pic16f628a
    assert_rows "Hello, PIC16 ₀|HELLO, PIC16 ₀"
    assert_result '.glyphs[0]' "[4,14,14,14,31,0,4,0]"
    assert_led RB7 0
    run 0 --board bare
    assert_led RB7 1
}

test_pic16f628a_that_keeps_driving_the_bus_in_a_read_is_caught() {
    spoil pic16f628a/port.c '/TRISB |= DATA_PINS/d'
    build pic16f628a
    judge 1 --board pic-kit
    assert_result '.broken | has("bus-contention")' true
}

test_8051_shows_its_message_and_a_blinking_cursor_after_either_start() {
    local short
    for short in 0 1; do
        build 8051 SHORT_START=$short
        judge 0 --board edsim51 --reset-delay 0
        assert_rows "Hello, 8051!|Ready>"
        assert_result '[.cursor, .blink]' "[[1,7],true]"
    done
}

test_8051_switches_the_segments_off_before_it_touches_p1() {
    build 8051
    run 0 --board edsim51 --reset-delay 0 --set P0.7=up --vcd hello.vcd
    assert_result '.activity["P0.7"] | [.level, .edges]' '["0",1]'
    local segments
    segments=$(awk '$5 == "P0.7" { print $4 }' hello.vcd)
    assert_equal "0$segments" "$(sed '1,/^#[1-9]/d' hello.vcd | head -n 1)"
}

test_8051_with_a_short_tick_is_caught() {
    spoil 8051/port.c 's/256 - HD44780_TICK_US/256 - 16/'
    build 8051
    judge 1 --board edsim51 --reset-delay 0
    assert_result '.broken | has("power-up")' true
}

test_the_three_wire_ports_work_alone_with_the_clock_3_percent_off() {
    local port board wiring error
    while read -r port board wiring; do
        build three-wire PORT="$port"
        for error in -3 3; do
            assert_status 0 "$LCD675" sim --board "$board" --firmware hello.hex --for 0.3 \
                --clock-error $error --json
            assert_output '"Three wires ₀   "' "\"and $wiring" '"       PIC12F675"'
            assert_contains "$(tr -d ' \t\n' <stdout)" '"backlight":true'
        done
    done <<'END'
hc164 ufpb a 74HC164
rc lplex RC networks
END
    assert_status 1 "$LCD675" sim --board lplex --firmware hello.hex --for 0.3 --rc 1k,100n
    assert_output undefined-level
}

run_tests
