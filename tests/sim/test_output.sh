#!/usr/bin/env bash
# The OUTPUT options, through `sim`.
source "$SOURCE_DIR/tests/sim/common.sh"

test_the_plain_result_has_the_screen_its_glyphs_and_the_verdict() {
    send 0 '\xFE\x48\x1F\x11\x11\x11\x11\x11\x11\x1FHi \x01\n25\xDF\xC2' --size 8x2
    assert_equal "┌────────┐
│Hi ₁    │
│25°     │
└────────┘
 ₁ █▀▀▀█
   █   █
   █   █
   █▄▄▄█
cursor at row 1, column 3; backlight off
no violations
Right: no rule was broken, so a real display should show this screen." "$(cat stdout)"
    assert_equal "" "$(cat stderr)"
}

test_json_is_one_object_even_with_a_trace() {
    send 0 '\xFE\x40\x15"\x10\x00\x95' --json --trace
    assert_equal 1 "$(jq -s length stdout)"
    assert_json stdout '[.rows[0], .codes[0][0:3], .glyphs[0][0], .cursor, .backlight, .violations]' \
        '["\"₀              ",[34,0,32],21,[1,5],true,[]]'
    assert_json stdout '[.trace[] | select(.access == "write") | .value][-2:]' '[34,0]'
    assert_json stdout '[.trace[].time_us] | . == sort' true
}

test_a_cursor_off_the_screen_is_null() {
    send 0 '\xFE\x1C\xFE\x18\xFE\x18' --json
    assert_json stdout '[.cursor, .shift]' '[null,1]'
}

test_the_trace_lists_instructions_with_their_times() {
    send 0 'A' --trace
    grep -Eq '^ +[0-9]+\.[0-9]{3} ms  28 +function set' stdout
    grep -Eq '^ +25[0-9]\.[0-9]{3} ms  41 ' stdout
}

test_violations_read_like_a_compilers_and_are_capped_and_counted() {
    assemble_hasty
    assert_status 1 "$LCD675" sim --firmware hasty.hex --for 0.1
    grep -Eq '^hasty[.a-z]*:[0-9]+: error: [0-9.]+ ms: .*; .* \[power-up\]$' stdout
    grep -Eq '^[0-9]{4,} violations: .*[0-9]+ busy.* not shown' stdout
    (($(wc -l <stdout) < 30))
    assert_status 1 "$LCD675" sim --firmware hasty.hex --for 0.1 --json
    assert_json stdout '(.violations | length <= 100) and .violation_count == (.broken | add)' true
    assert_json stdout '([.violations[].rule] | unique) == (.broken | keys)' true
    assert_json stdout '.violations[0] | [.time_us, .message] | map(type)' '["number","string"]'
}

test_an_allowed_rule_is_counted_but_does_not_fail() {
    assemble_hasty
    assert_status 1 "$LCD675" sim --firmware hasty.hex --for 0.1 --json --allow power-up
    assert_json stdout '[.allowed["power-up"] > 0, .broken["power-up"]]' '[true,null]'
    assert_status 0 "$LCD675" sim --firmware hasty.hex --for 0.1 --allow power-up \
        --allow "$(jq -r '.broken | keys | join(",")' stdout)"
    grep -Eq '^allowed: [0-9]+ power-up' stdout
}

test_a_waived_rule_is_named() {
    send 0 Hi --board lplex
    grep -q '^waived: .*address-setup' stdout
    send 0 Hi --board lplex --json
    assert_json stdout .waived '["address-setup"]'
}

test_expect_reads_rows_as_people_save_them() {
    local form
    for form in '\xEF\xBB\xBF\r\n 2°C   \r\n\xC3\xA4\r\n\r\n\r\n\r\n' '\n 2°C\na\xCC\x88' '\r\xC2\xA02°C\t\rä\r' \
        '\xFF\xFE\n\0 \x002\0\xB0\0C\0\r\0\n\0\xE4\0'; do
        printf '%b' "$form" >expected
        send 0 '\n 2\xDFC\n\xE1' --expect expected
    done
    mv stdout expected
    send 0 '\n 2\xDFC\n\xE1' --expect expected
    send 1 '\n 2\xDFF\n\xE1' --expect expected
}

test_an_unmet_expectation_shows_the_difference() {
    printf 'Hello\n\nthird' >expected
    send 1 'Hallo\nx' --expect expected --size 8x2
    assert_equal "the screen differs from expected:
  row 0  expected |Hello   |
            shown |Hallo   |
                    ^
  row 1  expected |        |
            shown |x       |
                   ^
  row 2  expected |third   |
         but the screen has no such row" "$(sed -n '/differs/,$p' stdout)"
    send 1 'Hello' --expect expected --json
    assert_json stdout .unmet '[{"row":2,"expected":"third"}]'
}

test_a_bad_expectation_names_its_line() {
    local part text
    while IFS='|' read -r part text; do
        printf '%b' "$text" >expected
        refused "$part" sim --for 0 --expect expected
    done <<'EOF'
expected:2: this line is not UTF-8|ok\n25\xB0C
expected:1: this line holds a tab|a\tb
expected:5: this line is past the last row|1\n2\n3\n4\n5
expected:1: this line is longer|12345678901234567890123456789012345678901
not a text file|a\0b
EOF
    refused "too large" sim --expect /dev/zero
}

test_the_picture_follows_the_screen() {
    send 0 'A' --png a.png
    send 0 'A' --png again.png
    send 0 'A\xC2' --png dark.png
    assert_equal PNG "$(head -c 4 a.png | tail -c 3)"
    cmp a.png again.png
    assert_status 1 cmp a.png dark.png
}

test_sigrok_reads_the_bytes_back_from_the_vcd() {
    send 0 'Hi!' --vcd run.vcd
    assert_equal 'Hi!' "$(sigrok-cli -I vcd:downsample=1000 -i run.vcd -P uart:rx=RX:baudrate=9600 -B uart=rx)"
}

test_an_output_never_overwrites_an_input() {
    printf Hello >input
    ln -s input alias
    refused "would overwrite" sim --input input --png ./input
    refused "would overwrite" sim --input input --vcd alias
    refused "would overwrite" sim --expect input --png input
    refused "would overwrite" sim --eeprom new.hex --vcd ./new.hex
    refused "the same file" sim --png out --vcd ./out
    # shellcheck disable=SC2094
    assert_status 2 "$LCD675" sim --input - --vcd input <input
    assert_equal Hello "$(cat input)"
}

test_a_run_that_fails_or_is_killed_leaves_older_files_whole() {
    mkdir out
    echo old >out/run.vcd
    refused "cannot read" sim --input missing --vcd out/run.vcd
    "$LCD675" sim --for 100000 --vcd out/run.vcd >/dev/null &
    wait_until compgen -G 'out/.lcd675-*' >/dev/null
    kill $!
    wait $! || true
    assert_equal "run.vcd old" "$(ls -A out) $(cat out/run.vcd)"
}

run_tests
