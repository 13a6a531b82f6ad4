#!/usr/bin/env bash
# The driver's speed and size on an AVR, beside its peers'.
set -euo pipefail

# The best peer's figures. The peers were measured once, in the same way; they are not run here.
best_us=56.9 best_bytes=394

# row NAME US [BYTES]
row() {
    awk -v name="$1" -v us="$2" -v bytes="${3:-0}" -v best_us="$best_us" -v best_bytes="$best_bytes" '
        BEGIN {
            printf "%-42s %6.1f %5.2fx", name, us, us / best_us
            if (bytes) printf " %6d", bytes
            if (bytes && best_bytes) printf " %5.2fx", bytes / best_bytes
            print ""
        }'
}

ours() {
    local figures
    figures=$(bash "$(dirname "$0")/measure.sh" "${@:2}")
    row "$1" "${figures% *}" "${figures#* }"
}

echo "ATmega328P at 16 MHz, -Os -flto, display busy for 37 us"
printf '%-42s %13s %13s\n' "init, write, clear, goto, print" "us/character" "flash added"
ours "lcd675, 4-bit, busy flag" 4 1
ours "lcd675, 8-bit, busy flag" 8 1
ours "lcd675, 4-bit, timed" 4 0
row "Peter Fleury's, 4-bit, busy flag (quoted)" $best_us $best_bytes
row "duinoWitchery hd44780, 4-bit (quoted)" 93.9 2838
row "Arduino LiquidCrystal, 4-bit (quoted)" 287.3 1248

echo
echo "Through a PCF8574 at 100 kHz; ours with the slowest display"
best_us=555 best_bytes=0
ours "lcd675" backpack
row "duinoWitchery hd44780 (quoted)" $best_us
row "LiquidCrystal_I2C (quoted)" 1497
