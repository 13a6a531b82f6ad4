#!/usr/bin/env bash
# Usage: measure.sh BUS_BITS BUSY_FLAG, or measure.sh backpack
# Prints the microseconds a character and the bytes of flash that the driver and an AVR example's
# port add, on an ATmega328P at 16 MHz. Both are exact: the time is simulated. It fails on any
# violation. The display is a typical one, or behind the backpack the slowest.
set -euo pipefail
here=$SOURCE_DIR/benchmarks/driver
driver=$SOURCE_DIR/driver
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [[ $1 == backpack ]]; then
    build=(-I"$driver/examples/avr-backpack" -I"$driver/ports/pcf8574"
        "$driver/ports/pcf8574/hd44780_pcf8574.c" "$driver/examples/avr-backpack/port.c")
    wiring=(--via pcf8574 --display-clock slowest)
else
    build=(-I"$here" -DHD44780_BUS_BITS="$1" -DHD44780_BUSY_FLAG="$2" "$driver/examples/avr/port.c")
    wiring=(--pins "RS=PB0,RW=PB1,E=PB2,DB$((8 - $1))..7=PD$((8 - $1))..7")
fi

# flash NAME ARGUMENT...: builds NAME.elf, and prints its size.
flash() {
    local program=$work/$1.elf
    shift
    avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os -flto -I"$driver" "$here/main.c" "$@" -o "$program"
    avr-size "$program" | awk 'NR == 2 { print $1 + $2 }'
}

empty=$(flash empty -DEMPTY -I"$here")
whole=$(flash whole "$driver/hd44780.c" "${build[@]}")
"$LCD675" run "$work/whole.elf" --clock 16M "${wiring[@]}" --size 16x2 --for 0.2 \
    --shows 0123456789ABCDEF --trace --json >"$work/result" 2>"$work/notes" ||
    { cat "$work/notes" "$work/result" >&2 && exit 1; }
# From the string's first character to its last.
us=$(jq '[.trace[] | select(.access == "write").time_us] | (.[-1] - .[-16]) / 15' "$work/result")
LC_ALL=C printf '%.1f %d\n' "$us" $((whole - empty))
