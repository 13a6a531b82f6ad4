#!/usr/bin/env bash
# `lcd675 run` on a busy PIC16F877A program, with its display, against gpsim with none. Both are
# timed by their CPU time, in turns, and the best round of each counts.
set -euo pipefail
export LC_ALL=C.UTF-8
seconds=200
gpsim_cycles=30000000
source=$(cd "$(dirname "$0")" && pwd)/busy.asm
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
gpasm -q -p p16f877a -o busy.hex "$source"

TIMEFORMAT='%U %S'
run=("$LCD675" run busy.hex --chip pic16f877a --clock 4000000 --board pic-kit --size 16x2 --json --for)
run_gpsim() {
    printf 'processor p16f877a\nload busy.hex\nbreak c %d\nrun\nquit\n' "$1" >script
    { time gpsim -i -c script </dev/null >result; } 2>&1
}
for _ in 1 2 3 4 5; do
    { time "${run[@]}" $seconds >result; } 2>spent
    jq -e '.verdict == "right" and (.rows[0] | test("^[0-7]{16}$"))' result >/dev/null
    echo "bench ${seconds}000000 $(<spent) 0 0"
    # The time that gpsim takes to start does not count.
    echo "gpsim $gpsim_cycles $(run_gpsim $gpsim_cycles) $(run_gpsim 10)"
done | awk '
    { rate = $2 / ($3 + $4 - $5 - $6) / 1e6; if (rate > best[$1]) best[$1] = rate }
    END {
        print "Million PIC16F877A cycles a CPU second, on a busy program"
        printf "  gpsim       %6.1f\n", best["gpsim"]
        printf "  lcd675 run  %6.1f  %4.1f x gpsim\n", best["bench"], best["bench"] / best["gpsim"]
    }'

peak_kb() {
    command time -f %M -o peak "${run[@]}" "$1" >result
    cat peak
}
echo "  peak memory: $(peak_kb 1) kB after 1 second, and $(peak_kb $seconds) kB after $seconds"
