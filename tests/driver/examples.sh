#!/usr/bin/env bash
# Each example, built by its own Makefile and run against the strict display. Beside each stands a
# spoiled copy, to show that the judge would have noticed.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"

judge=$BUILD_DIR/tests/simulators/judge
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

test_avr_with_the_busy_flag_reads_its_text_back_on_either_bus() {
    local bits display
    for bits in 4 8; do
        build avr BUS_BITS=$bits
        for display in slowest 3v3; do
            assert_status 0 "$judge" avr hello.elf 70 $display
            assert_output $'|Hello, AVR ₀    |\n|₀ RVA ,olleH    |' "00 0A 1F 1F 0E 04 00 00" "led: off"
        done
        assert_status 0 "$judge" avr hello.elf 70 absent
        assert_output "led: on"
    done
}

test_avr_with_timed_waits_never_reads() {
    local bits
    for bits in 4 8; do
        build avr BUS_BITS=$bits BUSY_FLAG=0
        assert_status 0 "$judge" avr hello.elf 70 3v3
        assert_output "|Hello, AVR ₀    |" "00 0A 1F 1F 0E 04 00 00" "reads: 0"
    done
}

test_avr_with_a_hasty_strobe_is_caught() {
    spoil avr/port.c /__builtin_avr_delay_cycles/d
    build avr
    assert_status 1 "$judge" avr hello.elf 70
    assert_output e-width read-delay
}

test_avr_takes_at_most_48_us_a_character_and_under_394_bytes() {
    local figures
    figures=$(bash "$SOURCE_DIR/benchmarks/driver/measure.sh" 4 1)
    awk '{ exit !($1 > 37 && $1 <= 48 && $2 < 394) }' <<<"$figures" || fail "us, bytes: $figures"
}

test_pic16f628a_reads_its_text_back_in_gpsim() {
    build pic16f628a
    assert_status 0 "$judge" pic16 hello.hex 120
    assert_output $'|Hello, PIC16 ₀  |\n|HELLO, PIC16 ₀  |' "04 0E 0E 0E 1F 00 04 00" "led: off"
    assert_status 0 "$judge" pic16 hello.hex 150 absent
    assert_output "led: on"
}

test_pic16f628a_that_keeps_driving_the_bus_in_a_read_is_caught() {
    spoil pic16f628a/port.c '/TRISB |= DATA_PINS/d'
    build pic16f628a
    assert_status 1 "$judge" pic16 hello.hex 75
    assert_output bus-contention
}

test_gpsims_time_reaches_the_display_to_the_cycle() {
    printf ' %s\n' 'processor 16f628a' '__config 0x3F50' 'org 0' 'clrf 6' 'bsf 3, 5' 'clrf 6' \
        'bcf 3, 5' 'movlw 3' 'movwf 6' nop 'bsf 6, 4' nop 'bcf 6, 4' 'goto $' end >early.asm
    gpasm -w 2 early.asm
    assert_status 1 "$judge" pic16 early.hex 1
    assert_output "8.000 us: power-up"
}

check_8051() {
    "$LCD675" check hello.vcd --size 16x2 --pins \
        e=port1_value.2,rs=port1_value.3,db4=port1_value.4,db5=port1_value.5,db6=port1_value.6,db7=port1_value.7 "$@"
}

test_8051_shows_its_message_and_a_blinking_cursor_after_either_start() {
    local short
    for short in 0 1; do
        build 8051 trace SHORT_START=$short
        assert_status 0 check_8051 --json
        tr -d ' \t\n' <stdout >compact
        assert_output '"Hello, 8051!    "' '"Ready>          "'
        assert_contains "$(cat compact)" '"cursor":[1,7]'
        assert_contains "$(cat compact)" '"blink":true'
    done
}

test_8051_switches_the_segments_off_before_it_touches_p1() {
    build 8051 trace
    local segments
    segments=$(awk '$5 == "port0_value.7" { print $4 }' hello.vcd)
    sed '1,/^.dumpvars/d' hello.vcd | sed '1,/^.end/d' | grep -v '^#' >changes
    assert_equal "0$segments" "$(head -n 1 changes)"
    assert_equal "0$segments" "$(grep -F -- "$segments" changes | sort -u)"
}

test_8051_with_a_short_tick_is_caught() {
    spoil 8051/port.c 's/256 - HD44780_TICK_US/256 - 16/'
    build 8051 trace
    assert_status 1 check_8051
    assert_output power-up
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
