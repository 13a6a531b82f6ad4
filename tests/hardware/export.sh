#!/usr/bin/env bash
# hardware/export/ is made from the schematics, the layout and the SPICE decks, and must not fall
# behind them.
source "$SOURCE_DIR/tests/lib.sh"

test_the_committed_exports_are_fresh() {
    assert_status 0 "$SOURCE_DIR/hardware/export.sh" --check
}

test_changed_sources_make_just_their_exports_stale_until_exported() {
    cp -R "$SOURCE_DIR/hardware" 'my hardware'
    cd 'my hardware'
    rm schematics/{lplex,level-shifter}.sch
    sed -i 's/^value=47 Ω$/value=68 Ω/; s/^netname=GP0$/netname=GP9/' schematics/ufpb.sch
    sed -i 's/ufpb rev 1/ufpb rev 2/' board/ufpb.pcb
    echo '* A remark changes the picture alone.' >>spice/lplex.cir

    assert_status 1 ./export.sh --check
    assert_equal \
        'ufpb.net ufpb-parts.md ufpb.svg ufpb-gerbers.zip ufpb-top.png ufpb-bottom.png lplex-nibble.svg' \
        "$(sed 's|hardware/export/||; s/ is stale.*//' stderr | xargs)"
    diff -r "$SOURCE_DIR/hardware/export" export

    ./export.sh
    assert_equal '' "$(diff -rq -x 'std*' "$SOURCE_DIR/hardware" . | grep '^Only in \.')" # no litter
    assert_contains "$(cat export/ufpb-parts.md)" '| 1 | Resistor, 5%, 1/4 W | 68 Ω | R2 |'
    assert_contains "$(cat export/ufpb.net)" 'conn GP9 U1 7'
    assert_contains "$(cat export/ufpb.svg)" '</svg>'
    assert_equal ufpb.gto "$(diff <(unzip -v export/*.zip) <(unzip -v "$SOURCE_DIR"/hardware/export/*.zip) |
        grep -o '^<.*ufpb\.[a-z]*$' | grep -o 'ufpb.*')"
}

run_tests
