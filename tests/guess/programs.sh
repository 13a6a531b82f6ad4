#!/usr/bin/env bash
# What `run` finds of real programs on all three families, when it is told nothing of the display.
# SEEDS=100 tries more wirings.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"

build=$SOURCE_DIR/tests/guess/programs/build.sh
families=(pic 8051 avr)
declare -A chip=([pic]="pic16f877a --clock 4M" [8051]="8051 --clock 12M" [avr]="atmega32 --clock 1M")
declare -A ports=([pic]="RB RD Q" [8051]="P1. P0. Q" [avr]="PA PB Q")
signals=(DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 RS RW E CLOCK DATA LATCH)
adapters=(none pcf8574 74hc595 74hc164)
readonly NO_PIN=255

# run_with FAMILY PROGRAM SECONDS BYTE...: the program receives the bytes. Leaves JSON in stdout.
run_with() {
    local options
    read -ra options <<<"${chip[$1]}"
    printf '%b' "$(printf '\\x%02x' "${@:4}")" >input
    "$LCD675" run "$2" --chip "${options[@]}" --for "$3" --input input --json >stdout 2>stderr || (($? == 1))
}

# shuffle FIRST LAST: fills `pool`. Bash's own generator differs between versions.
shuffle() {
    local i j held
    mapfile -t pool < <(seq "$1" "$2")
    for ((i = ${#pool[@]} - 1; i > 0; i--)); do
        noise=$(((noise * 1103515245 + 12345) % 2147483648))
        j=$((noise / 65536 % (i + 1)))
        held=${pool[i]} pool[i]=${pool[j]} pool[j]=$held
    done
}

# wire SIGNAL...: gives each the next pin of the pool.
wire() {
    local i name
    for name; do
        for i in "${!signals[@]}"; do
            [[ ${signals[i]} != "$name" ]] || pins[i]=${pool[0]}
        done
        pool=("${pool[@]:1}")
    done
}

wire_4_bits() {
    shuffle 0 15 && wire DB{4..7} RS E
}

wire_4_bits_and_rw() {
    shuffle 0 15 && wire DB{4..7} RS RW E
}

wire_8_bits() {
    shuffle 0 15 && wire DB{0..7} RS E
}

wire_a_port_and_rw() {
    shuffle 8 15 && wire RS RW E
    if ((seed % 2)); then pool=({0..7}); else pool=({7..0}); fi
    wire DB{0..7}
}

wire_a_backpack() {
    adapter=1 address=$((seed % 2 ? 0x20 + seed % 8 : 0x38 + seed % 8))
    shuffle 0 15 && wire CLOCK DATA
    shuffle 16 23 && wire DB{4..7} RS E
}

# These keep DB4 on Q0, since the wirings that do not may have a twin: see the test of a tie.
wire_a_74hc595() {
    adapter=2 pins[4]=16
    shuffle 0 15 && wire CLOCK DATA LATCH
    shuffle 17 23 && wire DB{5..7} RS E
}

wire_a_74hc164() {
    adapter=3 pins[4]=16
    shuffle 0 15 && wire CLOCK DATA E
    shuffle 17 23 && wire DB{5..7} RS
}

# The wiring in `pins`, as the line that `found` prints.
wanted() {
    local i name prefixes via=${adapters[adapter]}
    read -ra prefixes <<<"${ports[$1]}"
    ((adapter != 1)) || via+=$(printf ':0x%02X' "$address")
    printf '%s 20x4' "$via"
    for i in "${!signals[@]}"; do
        name=${signals[i]}
        ((adapter != 1)) || { name=${name/CLOCK/SCL} && name=${name/DATA/SDA}; }
        ((pins[i] == NO_PIN)) || printf ' %s=%s' "$name" "${prefixes[pins[i] / 8]}$((pins[i] % 8))"
    done
    echo ' Found the wiring'
}

found() {
    jq -r '[.via // "none", .size, (.pins | to_entries[] | "\(.key)=\(.value)"),
            (.rows[0] // "" | sub(" +$"; "")), (.notes[].name | select(. == "tie"))] | join(" ")' stdout
}

# assert_finds BUS_BITS BUSY_FLAG WIRING...
assert_finds() {
    local family wiring seed noise pins adapter address pool
    for family in "${families[@]}"; do
        "$build" "$family" display.c "$family" "-DHD44780_BUS_BITS=$1" "-DHD44780_BUSY_FLAG=$2"
        for wiring in "${@:3}"; do
            for ((seed = 1; seed <= ${SEEDS:-3}; seed++)); do
                noise=$((seed * 7919 + ${#family})) adapter=0 address=0
                pins=("${signals[@]/*/$NO_PIN}")
                "wire_$wiring"
                run_with "$family" "$family.hex" 3 "$adapter" "$address" "${pins[@]}"
                ${CHECK:-assert_equal} "$family $seed $(wanted "$family")" "$family $seed $(found)"
            done
        done
    done
}

test_shuffled_wirings_of_four_data_lines_are_found_behind_any_adapter() {
    assert_finds 4 0 4_bits a_backpack a_74hc595 a_74hc164
}

test_a_74hc164_ties_with_a_74hc595_that_its_clock_latches_and_both_are_named() {
    "$build" avr display.c avr -DHD44780_BUS_BITS=4 -DHD44780_BUSY_FLAG=0
    run_with avr avr.hex 2 3 0 255 255 255 255 17 18 19 20 21 255 2 0 1 255
    assert_contains "$(jq -r .guessed_options stdout)" \
        "--via 74hc164 --pins RS=Q5,E=PA2,CLOCK=PA0,DATA=PA1,DB4..7=Q1..4"
    assert_contains "$(jq -r '.notes[] | select(.name == "tie").message' stdout)" \
        "--via 74hc595 --pins RS=Q4,E=PA2,CLOCK=PA0,DATA=PA1,LATCH=PA0,DB4..7=Q0..3"
}

test_shuffled_wirings_of_eight_data_lines_are_found() {
    assert_finds 8 0 8_bits
}

test_a_driver_that_gives_up_unless_a_display_answers_is_found_on_shuffled_pins() {
    assert_finds 4 1 4_bits_and_rw
}

test_that_driver_is_found_on_a_whole_port_in_either_order() {
    assert_finds 8 1 a_port_and_rw
}

test_a_program_without_a_display_is_said_to_have_none_and_breaks_no_rule() {
    local family job jobs=(blinker binary-counter running-light random-lights seven-segment-scan
        matrix-scan keypad-scan stepper serial-sender spi-digits spi-converter 74hc595-digit
        i2c-memory pcf8574-lights two-latches parallel-converter graphic-display)
    for family in "${families[@]}"; do
        "$build" "$family" no_display.c "$family"
        for job in "${!jobs[@]}"; do
            run_with "$family" "$family.hex" 2 "$job"
            ${CHECK:-assert_equal} "$family ${jobs[job]} unjudged 0 true true" "$family ${jobs[job]} $(jq -j '
                .verdict, " ", .violation_count, " ", any(.notes[]; .name == "no-display"), " ",
                any(.activity[]; .edges > 50)' stdout)"
        done
    done
}

test_our_two_boards_are_known_by_their_pins() {
    local board
    for board in ufpb lplex; do
        MAKEFLAGS='' make -s -C "$SOURCE_DIR/driver/examples/three-wire" OUT="$PWD/$board" \
            PORT="$([[ $board == ufpb ]] && echo hc164 || echo rc)"
        assert_status 0 "$LCD675" run "$board/hello.hex" --chip pic12f675 --for 1 --shows "Three wires"
        assert_contains "$(<stdout)" "--board $board"
    done
}

test_the_drivers_own_examples_need_no_option() {
    local example text
    while read -r example text; do
        MAKEFLAGS='' make -s -C "$SOURCE_DIR/driver/examples/$example" OUT="$PWD/$example" >/dev/null 2>&1
        assert_status 0 "$LCD675" run "$example/hello.hex" --for 1 --shows "$text"
    done <<'END'
pic16f628a HELLO, PIC16
8051 Hello, 8051!
8051-backpack Hello
avr RVA ,olleH
avr-backpack Hello
END
}

run_tests
