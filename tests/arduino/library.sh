#!/usr/bin/env bash
# The Arduino library as a folder: its copy of the protocol, its keywords, and its compile errors.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"

library=$SOURCE_DIR/arduino/LCD675

definitions() {
    cc -E -dM -x c "$1" | grep -E '^#define LCD675_[A-Z0-9_]+ [^ ]' | sort
}

# Prints the definitions of a header that the protocol does not have.
drift() {
    comm -23 <(definitions "$1") <(definitions "$SOURCE_DIR/protocol/lcd675_protocol.h")
}

test_the_byte_codes_and_times_are_the_protocols() {
    assert_equal "" "$(drift "$library/src/LCD675Protocol.h")"
}

test_a_changed_code_is_noticed() {
    sed 's/0xC1/0xC7/' "$library/src/LCD675Protocol.h" >changed.h
    assert_equal "#define LCD675_CLEAR 0xC7" "$(drift changed.h)"
}

test_the_version_is_the_projects() {
    assert_contains "$(cat "$SOURCE_DIR/CMakeLists.txt")" \
        "VERSION $(sed -n 's/^version=//p' "$library/library.properties") "
}

test_no_property_is_empty() {
    assert_equal "" "$(grep -v '^[a-z]*=..*' "$library/library.properties")"
}

test_the_keywords_are_the_public_methods() {
    assert_equal \
        "$(sed -nE '/public:/,/protected:/s/^    void (\w+)\(.*/\1/p' "$library"/src/LCD675{Base,Wire}.h | sort -u)" \
        "$(awk -F '\t' '$2 == "KEYWORD2" { print $1 }' "$library/keywords.txt" | sort)"
}

test_wire_given_as_a_stream_is_refused_with_the_cure() {
    mkdir Wrong
    printf '#include <Wire.h>\n#include <LCD675.h>\nLCD675 lcd(Wire);\n' >Wrong/Wrong.ino
    assert_status 1 "$SOURCE_DIR/tests/arduino/build-sketches.sh" . Wrong/Wrong.ino
    assert_contains "$(cat stderr)" "use LCD675Wire"
}

run_tests
