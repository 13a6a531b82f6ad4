#!/usr/bin/env bash
# The circuit board. pcb-rnd checks its layout. The zip, which is what gets made, is drawn by gerbv
# and traced by trace-copper, so that the two checks share nothing.
source "$SOURCE_DIR/tests/lib.sh"
trace_copper=$1
hardware=$SOURCE_DIR/hardware
layout=$hardware/board/ufpb.pcb
netlist=$hardware/export/ufpb.net

# "X Y NAME" for each pin of the layout, in millimetres from the top left of the parts' side.
pins() {
    awk -F '"' '
        function mm(text) { return text * (text ~ /mil/ ? 0.0254 : 1) }
        /^Element/ { part = $6; split($9, origin, " ") }
        sub(/^[ \t]*Pin\[/, "") {
            split($1, at, " ")
            print mm(origin[1]) + mm(at[1]), mm(origin[2]) + mm(at[2]), part "-" $4
        }' "$layout"
}

# Turns "NET PIN" lines into a line for each net that has several pins, whatever its name.
groups() {
    sort -u -k 2 -k 1 | awk '
        { members[$1] = members[$1] " " $2; count[$1]++ }
        END { for (net in members) if (count[net] > 1) print members[net] }' | sort
}

# The nets that the Gerber and drill files in this folder make.
traced_nets() {
    local side
    for side in gtl gbl; do
        gerbv -x png -D 254 -B 0 -O 0x0 -w 800x360 -f '#ffffffff' -o $side.png ufpb.$side
    done
    # The drill file counts ten-thousandths of an inch from the bottom left; a pixel is 0.1 mm.
    pins | awk -F '[XY ]' '
        NR == FNR { x[NR] = $1; y[NR] = $2; name[NR] = $3; next }
        /^X/ {
            right = $2 * 0.00254; down = 36 - $3 * 0.00254; hole = "via"
            for (i in name) if ((x[i] - right) ^ 2 + (y[i] - down) ^ 2 < 0.001) hole = name[i]
            print int(right * 10), int(down * 10), hole
        }' - ufpb.xln | "$trace_copper" gtl.png gbl.png | grep -v ' via$' | groups
}

schematic_nets() {
    awk '$1 == "conn" { print $2, $3 "-" $4 }' "$netlist" | groups
}

# add_track X1 Y1 X2 Y2 WIDTH: a filter that draws it on the top side.
add_track() {
    sed "/^Layer(1 /{n;s/\$/\nLine[$1mm $2mm $3mm $4mm $5mm 0.8mm \"clearline\"]/}"
}

test_the_layout_joins_the_schematic_s_nets_and_keeps_the_design_rules() {
    assert_status 0 "$hardware/board/check.sh" "$layout" "$netlist"
}

test_a_cut_track_a_short_and_each_broken_rule_fail_the_layout() {
    local fault
    # The cut is in DB7. The short is from DB4 to DB3, which the schematic leaves open.
    grep -v 'Line\[38.98mm 12.66mm 38.98mm 2.5mm' "$layout" | add_track 46.6 2.5 49.14 2.5 0.35 >cut.pcb
    assert_status 1 "$hardware/board/check.sh" cut.pcb "$netlist"
    assert_contains "$(cat stdout)" '1 rat line'
    assert_contains "$(cat stdout)" 'SHORT: net "open_DS1_10" is shorted to "DB4"'

    add_track 46.6 2.5 48.02 2.5 0.2 <"$layout" | sed 's/^\(Via.*\) 1mm 0.8mm 0 0.4mm "" ""/\1 0.7mm 0.8mm 0 0.3mm "" ""/' >tight.pcb
    assert_status 1 "$hardware/board/check.sh" tight.pcb "$netlist"
    for fault in 'net too close' 'too thin' 'ring too thin' 'hole too small'; do
        assert_contains "$(cat stdout)" "$fault"
    done
}

test_the_zip_joins_exactly_the_schematic_s_nets() {
    unzip -q "$hardware/export/ufpb-gerbers.zip"
    assert_contains "$(schematic_nets)" ' DS1-14 U2-13'
    assert_equal "$(schematic_nets)" "$(traced_nets)"
}

test_a_cut_track_and_a_short_in_the_zip_are_traced() {
    unzip -q "$hardware/export/ufpb-gerbers.zip"
    # Scratch through DB7 on the bottom, and bridge DB4 to DB3 on the top.
    sed -i 's/M02\*/%ADD99C,0.03*%\n%LPC*%\nD99*X153465Y110000D03*\n&/' ufpb.gbl
    sed -i 's/M02\*/%ADD99C,0.01*%\n%LPD*%\nD99*X183465Y131890D02*X193465D01*\n&/' ufpb.gtl
    assert_equal $'<  DS1-11 U2-10\n<  DS1-14 U2-13\n>  DS1-10 DS1-11 U2-10' \
        "$(diff <(schematic_nets) <(traced_nets) | grep '^[<>]' | sort)"
}

# Seen from the front, a display has pin 1 at 8 mm from its left edge and 2.5 mm from its top. The
# parts' side looks the other way. The other places are those of each part's drawing, from above.
test_the_header_is_mirrored_and_each_footprint_has_its_part_s_order() {
    local pin from right down
    pins >places
    echo '0 0 corner' >>places
    while read -r pin from right down; do
        assert_equal "$pin $right $down" "$(awk -v pin="$pin" -v from="$from" '
            !($3 in x) { x[$3] = $1; y[$3] = $2 }
            END { print pin, x[pin] - x[from], y[pin] - y[from] }' places)"
    done <<'END'
DS1-1 corner 72 2.5
DS1-16 DS1-1 -38.1 0
U1-4 U1-1 7.62 0
U1-8 U1-1 0 -7.62
U2-7 U2-1 15.24 0
U2-14 U2-1 0 -7.62
Q1-2 Q1-1 0 2.54
Q1-3 Q1-1 0 5.08
RV1-2 RV1-1 -2.54 -2.54
RV1-3 RV1-1 -5.08 0
SW1-2 SW1-1 6.5 4.5
END
}

test_the_zip_holds_two_layers_and_no_date() {
    unzip -q "$hardware/export/ufpb-gerbers.zip"
    assert_equal 'ufpb.gbl ufpb.gbo ufpb.gbs ufpb.gko ufpb.gtl ufpb.gto ufpb.gts ufpb.xln' "$(echo *)"
    assert_equal '' "$(grep -iE 'date|creator|for:' ./*)"
}

run_tests
