#!/usr/bin/env bash
# Usage: hardware/board/check.sh LAYOUT NETLIST
# Checks that the copper joins exactly the netlist's nets, and keeps the design rules.
# Prints each fault, and exits with 1 if there are any.
set -euo pipefail

if (($# != 2)) || [[ ! -f $1 || ! -f $2 ]]; then
    echo "Usage: $0 LAYOUT NETLIST" >&2
    exit 2
fi

design_rules() {
    printf 'conf(set, design/drc/min_%s, %s, design)\n' \
        copper_clearance 0.25mm \
        copper_thickness 0.25mm \
        copper_overlap 0.25mm \
        ring 0.25mm \
        drill 0.4mm \
        silk_thickness 0.15mm
}

# A line for each net, with its pins. pcb-rnd's import of tEDAx would delete every part, because the
# schematic names no footprints. An open pin gets a net to itself, so that nothing may touch it.
nets() {
    awk '
        function add(net, pin) {
            if (!seen[pin]++) pins[net] = pins[net] " " pin
        }
        $1 == "conn" { add($2, $3 "-" $4) }
        { split($0, quoted, "\"") }
        /^Element/ { part = quoted[6] }
        /^[ \t]*Pin/ { add("open_" part "_" quoted[4], part "-" quoted[4]) }
        END { for (net in pins) print net pins[net] }
    ' "$2" "$1"
}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
nets "$@" | sort >"$work/nets"
design_rules >"$work/actions"
printf '%s\n' "LoadFrom(Netlist, $work/nets)" 'AddRats(AllRats)' 'drc(print)' >>"$work/actions"
report=$(pcb-rnd --gui batch "$1" <"$work/actions" 2>&1 || echo 'pcb-rnd failed.')
# Whatever is not one of these known lines counts as a fault.
chatter='^(I: )?$|No preferred unit|no font information|Importing PCB netlist|--- netlist check'
faults=$(grep -vE "$chatter|Congratulations|layout is complete|^DRC: " <<<"$report" || true)
if [[ -n $faults || $report != *'layout is complete'* ]]; then
    echo "${faults:-$report}"
    exit 1
fi
