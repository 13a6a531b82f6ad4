#!/usr/bin/env bash
# Usage: run.sh BARE_SIMAVR
# shellcheck source=benchmarks/race.sh
source "$SOURCE_DIR/benchmarks/race.sh"
bare=$1 seconds=20 driver=$SOURCE_DIR/driver
cycles=$((seconds * 16000000))
avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os -flto -I"$SOURCE_DIR/benchmarks/driver" -I"$driver" \
    -DHD44780_BUS_BITS=4 -DHD44780_BUSY_FLAG=0 "$SOURCE_DIR/benchmarks/avr/busy.c" \
    "$driver/hd44780.c" "$driver/examples/avr/port.c" -o busy.elf

rival() {
    local spent
    spent=$(cpu_seconds "$bare" busy.elf "$cycles")
    echo "$cycles $spent"
}

race 'AVR cycles' 'bare simavr' 3 $seconds $cycles '^[0-9]{16}$' \
    busy.elf --clock 16M --pins 'RS=PB0,RW=PB1,E=PB2,DB4..7=PD4..7' --size 16x2
