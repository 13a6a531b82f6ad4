#!/usr/bin/env bash
# Usage: run.sh BARE_SIMAVR
# `lcd675 run` on a busy AVR program, with its display, against simavr with none. Both are timed by
# their CPU time, in turns, and the best round of each counts.
set -euo pipefail
bare=$1 seconds=20 driver=$SOURCE_DIR/driver
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os -flto -I"$SOURCE_DIR/benchmarks/driver" -I"$driver" \
    -DHD44780_BUS_BITS=4 -DHD44780_BUSY_FLAG=0 "$SOURCE_DIR/benchmarks/avr/busy.c" \
    "$driver/hd44780.c" "$driver/examples/avr/port.c" -o busy.elf

TIMEFORMAT='%U %S'
run=("$LCD675" run busy.elf --clock 16M --pins 'RS=PB0,RW=PB1,E=PB2,DB4..7=PD4..7' --size 16x2 --json --for)
for _ in 1 2 3; do
    { time "${run[@]}" $seconds >result 2>notes; } 2>spent
    jq -e '.verdict == "right" and (.rows[0] | test("^[0-9]{16}$"))' result >/dev/null
    echo "bench $(<spent)"
    { time "$bare" busy.elf $((seconds * 16000000)) >result; } 2>spent
    echo "simavr $(<spent)"
done | awk -v millions=$((seconds * 16)) '
    { rate = millions / ($2 + $3); if (rate > best[$1]) best[$1] = rate }
    END {
        print "Million AVR cycles a CPU second, on a busy program"
        printf "  bare simavr %6.1f\n", best["simavr"]
        printf "  lcd675 run  %6.1f  %4.2f x simavr\n", best["bench"], best["bench"] / best["simavr"]
    }'

peak_kb() {
    command time -f %M -o peak "${run[@]}" "$1" >result 2>notes
    cat peak
}
echo "  peak memory: $(peak_kb 1) kB after 1 second, and $(peak_kb $seconds) kB after $seconds"
