# shellcheck shell=bash
source "$SOURCE_DIR/tests/sim/common.sh"
source "$SOURCE_DIR/tests/cases/outcome.sh"

EXAMPLES=$SOURCE_DIR/examples/programs

# pic: program.hex for a PIC16F877A, from the instructions on standard input. They follow the start
# of a display on the pic-kit's pins, and may call the routines of the examples' lcd.inc.
pic() {
    {
        printf ' processor 16f877a\n #include <p16f877a.inc>\n errorlevel -302\n'
        printf ' __config _XT_OSC & _WDT_OFF & _PWRTE_ON & _LVP_OFF\n call lcd_start\n'
        cat
        printf ' goto $\n include "lcd.inc"\n end\n'
    } >program.asm
    gpasm -q -I "$EXAMPLES" program.asm
}

# mcs51: program.ihx, from the instructions on standard input.
mcs51() {
    {
        printf ' .area CODE (ABS)\n .org 0\n'
        cat
    } >program.asm
    assemble_8051
}

# run STATUS ARGUMENT...: leaves JSON in the file stdout.
run() {
    assert_status "$1" "$LCD675" run "${@:2}" --json
}

# on_kit STATUS OPTION...: runs what `pic` made.
on_kit() {
    run "$1" program.hex --board pic-kit --chip pic16f877a --clock 4M --size 16x2 "${@:2}"
}

assert_top_row() {
    assert_json stdout '.text[0] | sub(" +$"; "")' "\"$1\""
}

# note NAME: its message, or nothing.
note() {
    jq -r --arg name "$1" '.notes[] | select(.name == $name or .kind == $name) | .message' stdout
}
