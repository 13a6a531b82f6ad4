#!/usr/bin/env bash
# shellcheck source=benchmarks/race.sh
source "$SOURCE_DIR/benchmarks/race.sh"
seconds=100
sdcc "$SOURCE_DIR/benchmarks/mcs51/busy.c"
stop="break 0x$(awk '/ _send:/ { print $1 }' busy.rst) 500"

rival() {
    local spent
    spent=$(cpu_seconds s51 -t C52 -e "$stop" -e run -e quit busy.ihx)
    echo "$(($(grep -oP 'Simulated \K\d+' result) / 12)) $spent"
}

race '8051 machine cycles' ucsim 3 $seconds ${seconds}000000 '^[0-9]{16}$' \
    busy.ihx --chip 8051 --board edsim51
