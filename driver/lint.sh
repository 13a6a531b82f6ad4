#!/usr/bin/env bash
# cppcheck on the driver with each example's configuration, and on the examples.
set -euo pipefail
cd "$(dirname "$0")"

# check EXAMPLE PLATFORM DEFINITION...
check() {
    cppcheck --quiet --error-exitcode=1 --std=c11 --platform="$2" --inline-suppr \
        --enable=warning,style,performance,portability \
        '-D__sfr=volatile unsigned char' '-D__at(address)=' -D__code= "${@:3}" \
        -I . -I "examples/$1" hd44780.c "examples/$1"/*.c
}

check avr avr8 -DF_CPU=16000000UL -DHD44780_BUS_BITS=4 -DHD44780_BUSY_FLAG=0
check avr avr8 -DF_CPU=16000000UL -DHD44780_BUS_BITS=8 -DHD44780_BUSY_FLAG=1
check pic16f628a pic8
check 8051 avr8 -DHD44780_SHORT_START=1 # cppcheck has no 8051, whose integers are the same
check three-wire pic8 -DPORT_hc164
check three-wire pic8 -DPORT_rc
for example in avr-backpack 8051-backpack; do
    check $example avr8 -DF_CPU=16000000UL -I ports/pcf8574 ports/pcf8574/hd44780_pcf8574.c
done
