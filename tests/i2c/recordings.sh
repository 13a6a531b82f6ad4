#!/usr/bin/env bash
# Recorded controllers that keep standard mode's least times at a slow clock, or have skew.
source "$SOURCE_DIR/tests/lib.sh"

test_each_recording_shows_its_text_and_gets_no_note() {
    local name text board
    while IFS='|' read -r name text; do
        for board in ufpb lplex; do
            "$LCD675" sim --board "$board" --firmware i2c \
                --drive "$SOURCE_DIR/tests/i2c/recordings/$name.vcd" >screen 2>notes </dev/null
            assert_contains "$(cat screen)" "│$text "
            assert_equal "" "$(cat notes)"
        done
    done <<'END'
10k-least-times|abcdef
11k-silent|abcdef
30k-busfree-4u7|abcd
skew-100ns|Hello, world!!
END
}

run_tests
