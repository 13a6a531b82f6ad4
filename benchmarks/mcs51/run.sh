#!/usr/bin/env bash
# `lcd675 run` on a busy 8051 program, with its display, against ucsim with none. Both are timed by
# their CPU time, in turns, and the best round of each counts.
set -euo pipefail
export LC_ALL=C.UTF-8
seconds=100
source=$(cd "$(dirname "$0")" && pwd)/busy.c
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
sdcc "$source"
stop="break 0x$(awk '/ _send:/ { print $1 }' busy.rst) 500"

TIMEFORMAT='%U %S'
run=("$LCD675" run busy.ihx --chip 8051 --board edsim51 --json --for)
for _ in 1 2 3; do
    { time "${run[@]}" $seconds >result 2>notes; } 2>spent
    jq -e '.verdict == "right" and (.rows[0] | test("^[0-9]{16}$"))' result >/dev/null
    echo "bench ${seconds}000000 $(<spent)"

    { time s51 -t C52 -e "$stop" -e run -e quit busy.ihx </dev/null >result; } 2>spent
    echo "ucsim $(($(grep -oP 'Simulated \K\d+' result) / 12)) $(<spent)"
done | awk '
    { rate = $2 / ($3 + $4) / 1e6; if (rate > best[$1]) best[$1] = rate }
    END {
        print "Million 8051 machine cycles a CPU second, on a busy program"
        printf "  ucsim       %6.1f\n", best["ucsim"]
        printf "  lcd675 run  %6.1f  %4.1f x ucsim\n", best["bench"], best["bench"] / best["ucsim"]
    }'

peak_kb() {
    command time -f %M -o peak "${run[@]}" "$1" >result 2>notes
    cat peak
}
echo "  peak memory: $(peak_kb 1) kB after 1 second, and $(peak_kb $seconds) kB after $seconds"
