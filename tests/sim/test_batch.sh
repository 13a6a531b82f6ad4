#!/usr/bin/env bash
# `sim` at full speed: the module's options, its EEPROM and its faults.
source "$SOURCE_DIR/tests/sim/common.sh"

test_without_a_terminal_it_prints_a_demonstration() {
    assert_status 0 "$LCD675" sim </dev/null
    assert_contains "$(screen_rows stdout)" $'Hello, lcd675!\nTens'
    assert_contains "$(screen_rows stdout)" '25°C  10kΩ  47µF'
    assert_contains "$(cat stderr)" demonstration
    assert_status 0 "$LCD675" sim --size 8x2 --board lplex </dev/null
    assert_contains "$(screen_rows stdout)" 'Hello, l'
}

test_standard_input_is_sent_back_to_back_at_the_edge_of_the_clock() {
    { seq 1000 1200 | tr '\n' '\301'; printf 'the end'; } >input
    assert_status 0 "$LCD675" sim --board lplex --clock-error -3 --input - --json <input
    assert_json stdout '[.rows[0], .bytes]' '["the end         ",1012]'
    assert_json stdout '.time_us < 250000 + 1012 * 1042 + 100000' true
}

test_for_runs_exactly_that_long_and_cuts_an_endless_input() {
    assert_status 0 "$LCD675" sim --for 0.3 --json
    assert_json stdout '[.time_us, .bytes]' '[300000,0]'
    assert_status 0 "$LCD675" sim --for 300m --input /dev/zero --json
    assert_json stdout '[.bytes < 60, .notes[].name]' '[true,"cut-short"]'
}

test_the_rc_values_reach_the_board() {
    send 0 Hi --board lplex --rc '1k0,22nF'
    assert_rows stdout Hi
    send 1 Hi --board lplex --rc 4k7,1u
    assert_contains "$(cat stdout)" '[undefined-level]'
}

test_the_rom_decides_what_a_code_shows() {
    send 0 '\x5C' --rom a02
    assert_rows stdout \\
    send 0 '\x5C'
    assert_rows stdout ¥
}

test_a_clock_far_off_garbles_the_text() {
    send 0 Hello --clock-error -15 --json
    assert_json stdout '.rows[0] | startswith("Hello")' false
}

test_it_starts_from_any_ram_and_without_its_calibration() {
    send 0 Hi --seed 7 --no-calibration
    assert_rows stdout Hi
}

test_a_copy_of_a_built_in_image_brings_its_board() {
    sed 's/$/\r/' "$IMAGE_DIR/lplex-uart.hex" >copy.hex
    send 0 Hi --firmware copy.hex --json --size 20x2
    assert_json stdout '[.board, .rows[0]]' '["lplex","Hi                  "]'
}

test_a_damaged_image_gets_its_line_and_the_cause() {
    sed '3s/..$/00/;3s/^\(.\{9\}\)../\1FE/' "$IMAGE_DIR/ufpb-uart.hex" >sum.hex
    head -5 "$IMAGE_DIR/ufpb-uart.hex" >cut.hex
    printf ':021000000000EE\n:00000001FF\n' >other.hex
    refused 'sum.hex:3: ' sim --firmware sum.hex
    assert_contains "$(cat stderr)" checksum
    refused 'cut.hex:5: ' sim --firmware cut.hex
    refused 'other.hex:1: ' sim --firmware other.hex
    assert_contains "$(cat stderr)" "use 'lcd675 run'"
    printf ':02420000670055\n:00000001FF\n' >eeprom.hex
    refused 'holds no program' sim --firmware eeprom.hex
    [[ $(cat stderr) != *another* ]]
    refused 'holds no program' run eeprom.hex
    refused 'holds no program' sim --sender eeprom.hex
    refused 'sum.hex:3: ' sim --sender sum.hex
}

test_a_program_that_gets_nowhere_is_explained() {
    printf ':020000000028D6\n:00000001FF\n' >bare.hex
    assert_status 0 "$LCD675" sim --firmware bare.hex --for 0.2
    assert_contains "$(cat stdout)" 'display never set up'
    assert_contains "$(cat stderr)" 'configuration'
}

test_the_eeprom_is_created_and_applies_at_the_next_start() {
    send 0 "$(setting 2 20)$(setting 3 2)" --eeprom module.hex --json
    assert_json stdout '[(.rows | length), .eeprom_writes]' '[4,2]'
    # Programmers take the EEPROM from byte address 4200, one byte a word; gputils checks the rest.
    grep -q '^:10420000FF00FF0014000200' module.hex
    gpdasm -p p12f675 module.hex >/dev/null
    send 0 '\x8F12345' --eeprom module.hex
    assert_rows stdout '               12345'
    send 0 '\x8F12345' --eeprom module.hex --jumper --size 16x4
    assert_rows stdout '               1' 2345
}

test_an_unchanged_eeprom_file_is_left_alone() {
    send 0 "$(setting 2 20)" --eeprom module.hex
    echo '; the one in the kitchen' >>module.hex
    cp module.hex before
    send 0 "$(setting 2 20)" --eeprom module.hex --size 16x4 --json
    cmp before module.hex
    assert_json stdout '[.eeprom_writes, .notes[].name]' '[0,"other-size"]'
}

test_a_damaged_eeprom_file_is_refused_and_left_as_it_is() {
    local file
    send 0 '' --eeprom good.hex
    head -c 100 good.hex >cut.hex
    sed '2s/FF/FE/' good.hex >flipped.hex
    cp "$IMAGE_DIR/ufpb-uart.hex" program.hex
    touch empty.hex
    for file in cut.hex flipped.hex program.hex empty.hex; do
        cp "$file" before
        refused "$file" sim --eeprom "$file"
        cmp before "$file"
    done
    refused "cannot write no/such.hex" sim --eeprom no/such.hex
}

test_each_fault_spoils_the_screen_and_a_pause_and_a_clear_heal_it() {
    local fault
    printf 'The quick brown fox jumps' >text
    printf '\301healed' >heal
    for fault in stray-strobe@0.26 lost-strobe@0.26 display-brown-out@0.26 pic-reset@0.26 \
        power-cut@0.255+10m; do
        "$LCD675" sim --input text --fault "$fault" >stdout || (($? == 1))
        [[ $(screen_rows stdout) != $'The quick brown\nfox jumps' ]] || fail "$fault did nothing"
        "$LCD675" sim --input text --input heal --fault "$fault" >stdout || (($? == 1))
        assert_rows stdout healed
    done
}

test_a_line_held_low_prints_nothing_and_reception_resumes() {
    send 0 'one two' --fault line-low@0.253+20m --fault line-low@0+0.24 --json
    assert_json stdout '[.rows[0], .time_us > 273000]' '["one two         ",true]'
    assert_status 0 "$LCD675" sim --for 0.3 --fault line-low@0.26+20u --vcd glitch.vcd
    assert_rows stdout
    grep -q '^#26002000' glitch.vcd
}

test_for_ends_on_time_whatever_the_sender_is_doing() {
    printf 'Hello, world' >text
    assert_status 0 "$LCD675" sim --for 0.5 --input text --fault line-low@0.1+1 --json
    assert_json stdout '[.time_us, .bytes, .notes[].name]' '[500000,0,"cut-short"]'
    for firmware in uart i2c spi dcp; do
        assert_status 0 "$LCD675" sim --firmware "$firmware" --for 0.2503 --input text --json
        assert_json stdout '[.time_us, .notes[].name]' '[250300,"cut-short"]'
    done
}

test_bare_utf8_is_noted_once_with_the_cure() {
    send 0 'Tensão 25°C, não é?'
    assert_equal 1 "$(wc -l <stderr)"
    assert_contains "$(cat stderr)" "UTF-8"
    assert_contains "$(cat stderr)" "lcd675 print"
}

run_tests
