#!/usr/bin/env bash
# Usage: hardware/export.sh [--check]
# Makes everything in export/ from schematics/, board/ and spice/. With --check it writes nothing,
# names the files that are stale, and exits with 1 if there are any.
#
# Text files are made again and compared. A picture's bytes depend on the fonts and the libraries
# at hand, so it carries the checksum of its sources instead.
set -euo pipefail
export GUILE_AUTO_COMPILE=0 LC_ALL=C.UTF-8
cd "$(dirname "$0")"

case ${1:-} in
'') checking=false ;;
--check) checking=true ;;
*) echo "Usage: $0 [--check]" >&2 && exit 2 ;;
esac

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Lepton keeps logs and settings there.
export XDG_CACHE_HOME=$work/cache XDG_CONFIG_HOME=$work/config XDG_DATA_HOME=$work/data
status=0

stale() {
    echo "hardware/export/$1 is stale: run hardware/export.sh" >&2
    status=1
}

# text_file NAME: takes $work/NAME as export/NAME.
text_file() {
    if ! $checking; then
        cp "$work/$1" "export/$1"
    elif ! cmp -s "$work/$1" "export/$1"; then
        stale "$1"
    fi
}

# picture NAME DRAW SOURCE...: DRAW is a function that writes $work/NAME.
picture() {
    local name=$1 draw=$2 stamp
    shift 2
    stamp="<!-- made by hardware/export.sh from sources with checksum $(cat "$@" | cksum) -->"
    if ! $checking; then
        "$draw" "$name"
        { cat "$work/$name" && printf '\n%s\n' "$stamp"; } >"export/$name"
    elif ! grep -qsxF "$stamp" "export/$name"; then
        stale "$name"
    fi
}

quietly() {
    "$@" >"$work/log" 2>&1 || {
        cat "$work/log" >&2
        exit 2
    }
}

# Runs a Lepton program beside the gafrc that names the symbols.
lepton() {
    (cd schematics && quietly "$@")
}

# shellcheck disable=SC2317 # picture calls it
draw_schematic() {
    lepton lepton-cli export --color -F 'DejaVu Sans' -s auto -m 12pt \
        -o "$work/$1" "${1%.svg}.sch"
}

# shellcheck disable=SC2317 # picture calls it
draw_nibble() {
    spice/plot.sh "$work/lplex-margins.txt" "$work/waves" >"$work/$1"
}

# shellcheck disable=SC2317 # picture calls it
draw_board() {
    local side=()
    [[ $1 == *-top.png ]] || side=(--photo-flip-x)
    quietly pcb-rnd -x png --photo-mode "${side[@]}" --dpi 400 --outfile "$work/$1" "board/${1%-*}.pcb"
}

# gerbers NAME: the zip that a maker of boards asks for. It holds no date and no user's name, so
# the same layout gives the same files.
gerbers() {
    local zip=$1-gerbers.zip made=$work/gerbers
    mkdir "$made"
    quietly pcb-rnd -x cam gerber:JLC_PCB --outfile "$made/$1" "board/$1.pcb"
    # Paste, assembly and drawing layers mean nothing for a bare through-hole board.
    rm -f "$made/$1".{gtp,gbp,ast,asb,fab}
    sed -i -E '/^G04 (Creator|CreationDate|For):/d' "$made"/*
    if unzip -q "export/$zip" -d "$work/committed" 2>/dev/null && diff -r "$made" "$work/committed" >/dev/null; then
        return
    elif $checking; then
        stale "$zip"
    else
        chmod 644 "$made"/*
        TZ=UTC touch -t 198001010000 "$made"/*
        rm -f "export/$zip"
        TZ=UTC zip -qjX "export/$zip" "$made"/*
    fi
}

# parts_list NAME <NETLIST: one row for each kind of part. A header's or a button's value is its
# job rather than something to buy, so theirs stand beside the reference.
parts_list() {
    printf '# Parts of %s\n\n' "$1"
    printf 'Made by hardware/export.sh from [the schematic](%s.svg).\n\n' "$1"
    printf '| quantity | part | value | references |\n|---|---|---|---|\n'
    tr -d '\134' | awk '
        function rest() { return substr($0, index($0, $2 " ") + length($2) + 1) }
        $1 == "device" { part = rest() }
        $1 == "value" {
            job = $2 ~ /^(J|SW)/
            kind = part " | " (job ? "" : rest())
            references[kind] = references[kind] (count[kind]++ ? ", " : "") $2 (job ? " (" rest() ")" : "")
        }
        END { for (kind in count) printf "| %d | %s | %s |\n", count[kind], kind, references[kind] }
    ' | LC_ALL=C sort -t '|' -k 5
}

for schematic in schematics/*.sch; do
    name=$(basename "$schematic" .sch)
    lepton lepton-netlist -g tEDAx -o "$work/netlist" "$name.sch"
    grep -E '^[[:space:]]*(tEDAx|begin|end|conn|device|value) ' "$work/netlist" >"$work/$name.net"
    parts_list "$name" <"$work/$name.net" >"$work/$name-parts.md"
    text_file "$name.net"
    text_file "$name-parts.md"
    picture "$name.svg" draw_schematic "$schematic" schematics/gafrc schematics/symbols/*.sym
done

# A faulty board is never exported.
$checking || quietly board/check.sh board/ufpb.pcb export/ufpb.net
gerbers ufpb
picture ufpb-top.png draw_board board/ufpb.pcb
picture ufpb-bottom.png draw_board board/ufpb.pcb

spice/margins.sh --waves "$work/waves" >"$work/lplex-margins.txt" || {
    cat "$work/lplex-margins.txt" >&2
    exit 2
}
text_file lplex-margins.txt
picture lplex-nibble.svg draw_nibble spice/{lplex.cir,corners.sp,margins.sh,plot.sh}
exit $status
