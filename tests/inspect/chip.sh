#!/usr/bin/env bash
# Which chip `run` finds for a program. tests/avr has every AVR as avr-gcc builds for it.
# shellcheck source=tests/inspect/common.sh
source "$SOURCE_DIR/tests/inspect/common.sh"

assert_chip() {
    assert_equal "$1" "$(result .chip --board bare --for 0.001)"
}

# assert_refused WORDS [OPTION...]
assert_refused() {
    assert_status 2 "$LCD675" run p.hex "${@:2}"
    assert_contains "$(cat stderr)" "$1"
    assert_equal 1 "$(cat stdout stderr | wc -l)"
}

# hex ADDRESS_HIGH BYTES: one record, and one that gives the address's upper half.
hex() {
    local record sum at
    for record in "02000004$1" "$(printf %02X $((${#2} / 2)))000000$2"; do
        sum=0
        for ((at = 0; at < ${#record}; at += 2)); do
            sum=$((sum - 0x${record:at:2}))
        done
        printf ':%s%02X\n' "$record" $((sum & 255))
    done
}

test_a_pic_is_told_from_its_configuration_and_its_registers() {
    local chip config code
    while IFS=/ read -r chip config code; do
        pic "$chip" "$config" "$code|goto \$"
        rm p.lst p.cod
        assert_chip "pic$chip"
    done <<'END'
12f675/__config 0x3FD4/bank1 clrf TRISIO|movf GPIO, w
12f675/__config 0x3FC2/movlw 7|movwf CMCON|clrf GPIO
16f676/__config 0x3FD4/bank1 clrf TRISC|clrf PORTC
16f84a/__config 0x3FF1/clrf PORTB|decfsz 0x0C, f|clrf 0x30
16f628a/__config 0x3F18/clrf PORTB
16f628a/__config 0x3F31/movlw 7|movwf CMCON|clrf PORTB|btfss PORTA, 0|nop
16f648a/__config 0x3F18/clrf PORTB|org 0x900
16f877a/__config 0x3F31/movlw 7|bank1 movwf ADCON1|clrf PORTB|btfss PORTA, 0|nop
16f877a/__config 0x3FFA/clrf PORTB|movwf T1CON|clrf 0x20
16f877a/__config 0x3F72/bank1 clrf TRISC|clrf PORTC
16f877a//clrf PORTD
16f887/__config 0x2007, 0x2FF4|__config 0x2008, 0x3EFF/clrf PORTB
16f887//banksel ANSEL|clrf ANSEL|clrf ANSELH|banksel PORTD|clrf PORTD
END
}

test_an_8051_is_not_taken_for_an_avr_or_a_pic() {
    local code
    for code in 'ljmp go|.org 0x30|go: sjmp go' 'go: cpl p1.0|sjmp go' 'mov a, #0xC0|go: sjmp go' \
        'mov 0x98, #0x50|mov 0x89, #0x20|mov a, #0xE0|go: sjmp go' 'ajmp go|.org 0x30|go: clr p1.0|ajmp go'; do
        mcs51 "$code"
        assert_chip 8051
    done
}

test_an_avr_in_assembly_is_told_from_its_stack_and_its_ports() {
    local chip code
    while IFS=/ read -r chip code; do
        avr "$chip" "asm(\"${code//|/\\n}\\n1: rjmp 1b\");" -nostartfiles
        rm p.elf
        assert_chip "$chip"
    done <<'END'
atmega32/ldi r16, 8|out 0x3E, r16|ldi r16, 0x5F|out 0x3D, r16
atmega16/rjmp 2f|2: ldi r16, 0x5F|out 0x3D, r16|ldi r16, 4|out 0x3E, r16|out 0x1A, r16
attiny2313/ldi r16, 0xDF|out 0x3D, r16|sbi 0x17, 0
atmega328p/sbi 4, 5|sbi 5, 5
atmega32/sbi 0x1A, 5|sbi 0x12, 5|sbi 0x11, 5
END
}

test_a_name_in_a_comment_a_listing_or_an_elf_is_believed() {
    pic 16f873a "__config 0x3F7A" 'clrf PORTC|goto $'
    assert_chip pic16f873a
    rm p.lst p.cod
    assert_chip pic16f877a
    printf ';PIC16F876\r\n' >>p.hex
    assert_chip pic16f876
    avr atmega64 'int main(void) { for (;;); }'
    assert_chip atmega64
    pic877 'goto $'
    assert_equal '["pic16f876",["clock"]]' "$(result '[.chip, .guessed]' --chip 16F876 --board bare --for 0.001)"
}

test_the_fuses_tell_the_clock() {
    avr atmega328p 'FUSES = {0x62, 0xD9, 0xFF}; int main(void) { for (;;); }'
    assert_equal '[1000000,[]]' "$(result '[.clock_hz, [.notes[].name]]' --board bare --for 0.1)"
}

test_a_chip_that_is_not_simulated_is_named_in_one_line() {
    pic 18f4550 '' 'goto go|org 0x20|go: bra go'
    assert_refused "not simulated: PIC18"
    pic 16f1827 '__config 0x8007, 0x3FE4' 'goto $'
    assert_refused "enhanced core"
    pic 16f690 '' 'goto $'
    assert_refused "not simulated: pic16f690"
    avr atmega162 'int main(void) { for (;;); }'
    assert_refused "not simulated: atmega162"
    rm p.elf
    assert_refused "fits none of the simulated chips"
    { hex 0800 00500020C1000008 && echo :00000001FF; } >p.hex
    assert_refused "not simulated: ARM"
}

test_a_chip_of_another_family_than_the_file_names_is_refused() {
    pic877 'goto $'
    echo ';PIC16F877A' >>p.hex
    assert_refused "not for the atmega32, but for a chip of the family 'pic'" --chip atmega32
}

test_random_bytes_end_with_a_result_or_one_line() {
    local seed mask chip status
    for seed in 1 2; do
        for mask in 256 64; do # the second makes a PIC's words
            awk -v seed=$seed -v mask=$mask 'BEGIN { srand(seed)
                for (i = 0; i < 1000; i++) printf "\\x%02x\\x%02x", rand() * 256, rand() * mask }' >escapes
            printf %b "$(<escapes)" >p.bin
            avr-objcopy -I binary -O ihex p.bin p.hex
            for chip in "" --chip=atmega8; do
                status=0
                "$LCD675" run p.hex $chip --clock 1M --for 0.15 --steps 3 --dump >stdout 2>stderr || status=$?
                ((status < 2 || (status == 2 && $(wc -l <stderr) == 1))) || fail "exit $status" "$(cat stderr)"
                ((status == 2)) || assert_contains "$(cat stdout)" "after 150.000 ms: the "
            done
        done
    done
}

run_tests
