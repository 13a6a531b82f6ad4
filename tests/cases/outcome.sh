# shellcheck shell=bash
# Shared by these tests. The assertions are on a result that lies in the file stdout, as JSON.

# Makes program.ihx of program.asm.
assemble_8051() {
    sdas8051 -o program.asm
    sdld -n -i program.ihx program.rel
}

# assert_result FILTER EXPECTED
assert_result() {
    assert_equal "$2" "$(jq -cr "$1" stdout)"
}

# assert_outcome ROWS [VIOLATIONS [NOTES]]: what is left out must not be there. Rows are parted by
# "|", and have no blanks at their ends. Each grade and rule is named once, in the order in which
# they came: "warning:start-up error:busy".
assert_outcome() {
    assert_equal "$1 / ${2:-} / ${3:-}" "$(jq -r '
        def once: reduce .[] as $name ([]; if index([$name]) then . else . + [$name] end);
        [(.rows | map(sub(" +$"; "")) | join("|") | sub("\\|+$"; "")),
         (.violations | map(.grade + ":" + .rule) | once | join(" ")),
         (.notes | map(.name) | join(" "))] | join(" / ")' stdout)"
}

# assert_says PART: of the message of some violation or note.
assert_says() {
    assert_contains "$(jq -r '(.violations + .notes)[].message' stdout)" "$1"
}

# assert_meant ROW: the forgiving display's first.
assert_meant() {
    assert_equal "$1" "$(jq -r '.meant[0] | sub(" +$"; "")' stdout)"
}
