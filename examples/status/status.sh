#!/bin/sh
# A status screen for a 16x4 display: a clock, the system's load and the disk in use.
#
#     ./status.sh | lcd675 show --follow --widgets --scroll --port /dev/ttyUSB0
#
# It prints a frame every second: for ever, or as many times as its argument says.
set -eu
export LC_ALL=C # so that numbers have a decimal point

frames=${1:--1}
processors=$(getconf _NPROCESSORS_ONLN)
# A brace in text is written twice, so that it cannot start a widget.
name=$(uname -n | sed 's/[{}]/&&/g')

while [ "$frames" -ne 0 ]; do
    load=$(uptime | sed 's/.*averages*: //' | awk -v n="$processors" '{ print int($1 * 100 / n) }')
    disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')

    printf '%s\n' "$name"
    date +%T
    printf 'CPU  {bar %d}%4d%%\n' "$load" "$load"
    printf 'Disk {bar %d}%4d%%\n' "$disk" "$disk"
    printf '\f'

    frames=$((frames - 1))
    [ "$frames" -eq 0 ] || sleep 1
done
