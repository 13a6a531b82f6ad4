#!/usr/bin/env bash
# Usage: build.sh pic|8051|avr MAIN.c NAME [DEFINITION...]: makes NAME.hex in the current folder.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
driver=$here/../../../driver
family=$1 out=$PWD/$3
sources=("$here/$2")
flags=("-I$here" "-I$driver" "${@:4}")
[[ $2 != display.c ]] || sources+=("$driver/hd44780.c")
mkdir -p "$out"

case $family in
avr)
    avr-gcc -mmcu=atmega32 -std=c11 -Os -Wall -Wextra -Werror "${flags[@]}" "${sources[@]}" \
        -o "$out/hello.elf"
    avr-objcopy -O ihex "$out/hello.elf" "$out/hello.hex"
    ;;
8051)
    for source in "${sources[@]}"; do
        sdcc -mmcs51 --std-sdcc11 --Werror "${flags[@]}" -c "$source" -o "$out/"
    done
    sdcc -mmcs51 "$out"/*.rel -o "$out/hello.hex"
    ;;
pic)
    library="\"\$(LIBRARY)/_gptrget1.S\""
    MAKEFLAGS='' make -s -C "$driver/examples/pic16f628a" OUT="$out" CHIP=16f877a \
        ALL_SOURCES="${sources[*]} ../pic14_start.S $library" PREPROCESS="${flags[*]}"
    ;;
esac
mv "$out/hello.hex" "$out.hex"
