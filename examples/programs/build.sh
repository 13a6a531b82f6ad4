#!/usr/bin/env bash
# Usage: examples/programs/build.sh [OUT_DIR]
# Builds each program here into a HEX file and a listing, by default beside its source.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
out=$(cd "${1:-$here}" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$here"/*.asm "$here"/*.inc "$here"/*.c "$work"
cd "$work"

# A listing loses its date, so the same source gives the same bytes; and the chip header's title.
for source in *.asm; do
    name=${source%.asm}
    gpasm -q "$source"
    cp "$name.hex" "$out"
    sed -E -e 's/ +[0-9]+-[0-9]+-[0-9]+ +[0-9:]+ +PAGE/ PAGE/; s/ +$//' \
        -e '/ 00001 +LIST$/,/ [0-9]+ +LIST$/d' "$name.lst" >"$out/$name.lst"
done
for source in *.c; do
    name=${source%.c}
    sdcc -mmcs51 --Werror "$source"
    cp "$name.ihx" "$out/$name.hex"
    sed -E 's/ +$//' "$name.rst" >"$out/$name.rst"
done
