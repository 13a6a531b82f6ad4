#!/usr/bin/env bash
# Bad files and options: one line with the cause, and exit 2.
source "$SOURCE_DIR/tests/run/common.sh"

test_a_bad_option_gets_one_line_that_names_the_cause() {
    local part options
    cp "$EXAMPLES/hello.hex" .
    head -c 65537 /dev/zero >large
    while IFS='|' read -r part options; do
        # shellcheck disable=SC2086
        refused "$part" run hello.hex $options
    done <<'END'
no chip 'pic18f4550'|--chip pic18f4550
--board must be|--board nano
does not fit the board uno|--board uno --chip pic16f877a
takes a PIC12F629 or 675|--board ufpb --chip pic16f877a
bare has no display|--board bare --size 16x2
--clock must be|--clock fast
--clock must be|--clock 4
--reset-delay must be|--reset-delay soon
--for must be longer|--for 0
has no pin 'RD0'|--chip pic16f628a --pins E=RD0
gives E twice|--pins E=RB4,E=RB5
on the same pin|--pins E=RB4,RS=RB4
differ in length|--pins DB4..7=RB0..2
do not show where the display's|--pins E=RD0 --for 0.2
--via must be|--via 4094
without the R/W bit|--via pcf8574:0x4E
--size must be|--size 16x3
has no pin 'P1.0'|--set P1.0=1
0 V to 5.5 V|--set RA0=12V
too large|--input large
has none|--chip pic16f84a --input hello.hex
a label needs a listing|--until main
one program at a time|--png x.png hello.hex
hello.hex|--vcd hello.hex
missing.lst|--listing missing.lst
END
    cmp hello.hex "$EXAMPLES/hello.hex"
}

test_a_file_for_a_chip_that_is_lacking_is_named_as_such() {
    printf ' processor 18f452\n config OSC=HS\n org 0\n goto $\n end\n' >pic18.asm
    printf ' processor 16f1827\n __config 0x8007, 0x3FE4\n org 0\n movlb 1\n goto $\n end\n' >enhanced.asm
    gpasm -q pic18.asm
    gpasm -q enhanced.asm
    printf ':020000040800F2\n:080000000050002001010008%02X\n:00000001FF\n' 0x7E >arm.hex
    refused PIC18 run pic18.hex
    refused enhanced run enhanced.hex
    refused ARM run arm.hex
}

test_a_damaged_or_empty_file_is_refused() {
    echo 'int main(void) { for (;;); }' | avr-gcc -mmcu=atmega328p -x c - -o whole.elf
    head -c 200 whole.elf >cut.elf
    : >empty.hex
    refused cut.elf run cut.elf
    refused empty.hex run empty.hex
    refused 'needs a program' run
    run 0 whole.elf --for 0.1
    assert_json stdout '[.chip, .end.state, .verdict]' '["atmega328p","looping","unjudged"]'
}

test_a_file_as_windows_saves_it_reads_like_a_clean_one() {
    run 0 - --for 0.2 <"$EXAMPLES/hello.hex"
    mv stdout clean
    { printf '\357\273\277\r\n' && tr 'A-F' 'a-f' <"$EXAMPLES/hello.hex" | sed 's/$/\r/'; } >saved.hex
    run 0 - --for 0.2 <saved.hex
    cmp clean stdout
}

run_tests
