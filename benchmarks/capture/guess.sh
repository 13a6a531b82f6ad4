#!/usr/bin/env bash
# What guessing costs: the processor time of `run` with no option, over that of the same run with
# the options that it printed. The programs are the driver's examples.
set -euo pipefail
export LC_ALL=C.UTF-8
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# milliseconds ARGUMENT...: of one run, as the mean of ten.
milliseconds() {
    local TIMEFORMAT='%U %S'
    { time for _ in {1..10}; do "$LCD675" run "$@" >/dev/null 2>&1; done; } 2>&1 |
        awk '{ print 100 * ($1 + $2) }'
}

for example in pic16f628a 8051 8051-backpack avr avr-backpack; do
    MAKEFLAGS='' make -s -C "$SOURCE_DIR/driver/examples/$example" OUT="$PWD/$example" >/dev/null 2>&1
    program=$example/hello.hex
    options=$("$LCD675" run "$program" --shows Hello --json 2>/dev/null | jq -r .guessed_options)
    read -ra told <<<"$options"
    echo "$example $(milliseconds "$program" "${told[@]}") $(milliseconds "$program")" |
        awk '{ printf "%-14s told %5.1f ms; guessed %5.1f ms; ratio %.2f\n", $1, $2, $3, $3 / $2 }'
done
