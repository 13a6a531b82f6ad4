#!/usr/bin/env bash
# shellcheck source=benchmarks/race.sh
source "$SOURCE_DIR/benchmarks/race.sh"
seconds=200
gpsim_cycles=30000000
gpasm -q -p p16f877a -o busy.hex "$SOURCE_DIR/benchmarks/pic16/busy.asm"

run_gpsim() {
    printf 'processor p16f877a\nload busy.hex\nbreak c %d\nrun\nquit\n' "$1" >script
    cpu_seconds gpsim -i -c script
}

# The time that gpsim takes to start does not count.
rival() {
    local whole start
    whole=$(run_gpsim $gpsim_cycles)
    start=$(run_gpsim 10)
    awk "BEGIN { print $gpsim_cycles, $whole - $start }"
}

race 'PIC16F877A cycles' gpsim 5 $seconds ${seconds}000000 '^[0-7]{16}$' \
    busy.hex --chip pic16f877a --clock 4000000 --board pic-kit --size 16x2
