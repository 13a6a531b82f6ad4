# shellcheck shell=bash
# Small programs for each family. Each function makes p.hex, and takes its lines parted by "|".
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"

# pic CHIP CONFIGURATION LINES: with a listing. It is in bank 0 again after each `bank1 LINE`.
pic() {
    rm -f p.*
    tr '|' '\n' <<<"processor $1|radix dec|include p$1.inc|$2|$3|end" |
        sed -E 's/^ *bank1 (.*)/bsf 3, 5\n \1\n bcf 3, 5/; /^ *\w+:/{s/^ *//;b}; s/^/ /' >p.asm
    gpasm -q -w 2 p.asm
}

# A PIC16F877A with a crystal and no watchdog.
pic877() {
    pic 16f877a "__config 0x3F7A" "$1"
}

mcs51() {
    rm -f p.*
    tr '|' '\n' <<<".area CODE (ABS)|.org 0|$1" >p.asm
    sdas8051 -o p.asm
    sdld -n -i p.ihx p.rel >/dev/null
    mv p.ihx p.hex
}

# avr CHIP SOURCE [OPTION...]: with an ELF.
avr() {
    rm -f p.*
    echo "$2" >p.c
    avr-gcc -Os -gdwarf-2 -w -mmcu="$1" -include avr/io.h -include avr/interrupt.h \
        -include avr/sleep.h -include avr/wdt.h -Dwait=__builtin_avr_delay_cycles p.c -o p.elf "${@:3}"
    avr-objcopy -O ihex p.elf p.hex
}

# result FILTER OPTION...: of running p.hex, whatever the verdict.
result() {
    "$LCD675" run p.hex --json "${@:2}" >stdout 2>stderr || (($? == 1)) || fail "$(cat stderr)"
    jq -cr "$1" stdout
}
