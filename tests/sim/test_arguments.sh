#!/usr/bin/env bash
# The command line: options, help and error messages.
source "$SOURCE_DIR/tests/sim/common.sh"

test_options_stand_before_or_after_the_command_in_either_form() {
    printf Hi >input
    assert_status 0 "$LCD675" --size 20x2 --json sim --input=input --clock-error -2.5
    assert_json stdout '.rows' '["Hi                  ","                    "]'
}

test_every_command_has_help_with_an_example() {
    local command
    "$LCD675" --help >overview
    assert_equal "$(cat overview)" "$("$LCD675" help)"
    sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' overview | grep -vx help >commands
    grep -qx sim commands
    while read -r command; do
        "$LCD675" "$command" --help >page
        assert_contains "$(head -1 page)" "Usage: lcd675 $command"
        assert_contains "$(sed -n '/^Examples:/,$p' page)" "$command"
    done <commands
    assert_equal "$("$LCD675" sim -h)" "$("$LCD675" help sim)"
}

test_the_version_has_three_numbers() {
    [[ $("$LCD675" --version) =~ ^lcd675\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
}

test_a_mistyped_word_gets_a_suggestion() {
    refused "did you mean 'sim'?" smi
    refused "did you mean --board?" sim --baord lplex
    refused "did you mean --size?" --szie 16x2 sim
    refused "did you mean --json?" sim -json
    refused "did you mean 'lplex'?" sim --board lpex
    refused "did you mean 'uart'?" sim --firmware urat
    refused "did you mean 'e-width'?" sim --allow busy,ewidth
    refused "not '3.1'" check any.vcd --supply 3.1
    [[ $(cat stderr) != *"did you mean"* ]]
}

test_bad_usage_gets_one_line_that_names_the_cause() {
    local part arguments
    while IFS='|' read -r part arguments; do
        # shellcheck disable=SC2086
        refused "$part" $arguments
    done <<'EOF'
no command|
unknown command 'frobnicate'|frobnicate
--size needs a value|sim --size
--png needs a value|sim --png --json
--json takes no value|sim --json=yes
unexpected argument '--json'|sim -- --json
columns by rows|sim --size 16
no HD44780 display|sim --size 40x4
whole number|sim --seed 1.5
whole number|sim --seed 99999999999999999999
not '5V'|sim --for 5V
give --board lplex --firmware i2c|sim --firmware lplex-i2c
--baud needs the bench's own sender|sim --drive any.vcd --baud 2400
--jumper needs --firmware uart|sim --firmware i2c --jumper
only one file|sim --input - --input -
not 'nan'|sim --clock-error nan
not 'inf'|sim --for inf
not '1e999'|sim --for 1e999
not '-1'|sim --for -1
decimal mark is a point|sim --for 0,5
needs --board lplex|sim --rc 1k,22n
a resistor and a capacitor|sim --board lplex --rc 1k
the capacitor of --rc|sim --board lplex --rc 1k,22
--link and --input do not go together|sim --input - --link port
--volts needs --firmware voltmeter|sim --volts 1
--pins needs --sender or --drive|sim --pins GP2=D0
--input needs a firmware that takes bytes|sim --firmware voltmeter --input -
--listens needs a HEX file|sim --listens i2c
KIND@TIME|sim --fault pic-reset
has no duration|sim --fault pic-reset@1+1
cannot read missing: No such file|sim --input missing
cannot read .: Is a directory|sim --input .
cannot write no/such.png|sim --png no/such.png
standard output is taken|sim --vcd -
EOF
}

test_text_in_a_message_never_becomes_a_terminal_escape() {
    refused 'cannot read a\x1B[2J\x0A\u009B\xFFé' sim --input $'a\e[2J\n\xC2\x9B\xFFé'
}

test_a_full_disk_is_an_error() {
    [[ -w /dev/full ]] || return 0
    local status=0
    "$LCD675" --help >/dev/full 2>stderr || status=$?
    assert_equal 2 "$status"
    assert_contains "$(cat stderr)" "cannot write to standard output"
    refused "No space left" sim --input /dev/zero --vcd /dev/full
    refused "No space left" sim --for 0 --png /dev/full
}

test_a_closed_standard_stream_never_becomes_one_of_the_files() {
    local status=0
    "$LCD675" sim --for 0.2 --trace --vcd run.vcd >&- 2>stderr || status=$?
    assert_equal 2 "$status"
    assert_equal 0 "$(grep -c CGRAM run.vcd)"
    status=0
    "$LCD675" sim --input - --vcd run.vcd <&- >stdout 2>stderr || status=$?
    assert_equal 2 "$status"
}

test_a_number_may_carry_its_unit() {
    assert_status 0 "$LCD675" sim --for 20ms --clock-error 1% --firmware i2c --baud 50kHz --json
    assert_json stdout .time_us 20000
}

run_tests
