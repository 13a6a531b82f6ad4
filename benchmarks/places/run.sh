#!/usr/bin/env bash
# Usage: run.sh BENCH_PLACES
# The worst case for keeping places: a program that does nothing but write to its display.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
cat >busy.asm <<'END'
        processor 16f877a
        include "p16f877a.inc"
        errorlevel -302
        __config _XT_OSC & _WDT_OFF & _LVP_OFF
        call    lcd_start
again   incf    0x20, F
        movf    0x20, W
        iorlw   0x20
        call    lcd_print
        goto    again
        include "lcd.inc"
        end
END
gpasm -q -I "$SOURCE_DIR/examples/programs" busy.asm
"$1" <busy.hex
