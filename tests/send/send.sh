# shellcheck shell=bash
# Shared by the tests of the commands that talk to a module.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/sim/live.sh
source "$SOURCE_DIR/tests/sim/live.sh"

unset LCD675_SIZE LCD675_BAUD LCD675_ADDRESS LCD675_DIALECT LCD675_ROM
export LCD675_PORT=- LCD675_STATE_DIR=state

lcd675() {
    "$LCD675" "$@"
}

# Runs the bytes of standard input on the bench, and leaves its JSON in ./screen.
bench() {
    lcd675 sim --input - --json "$@" >screen
}

# field NAME: a member of ./screen that is a boolean or a list, without its outer brackets.
field() {
    jq -c ".$1" screen | sed 's/^\[//; s/\]$//'
}

# The rows of ./screen joined by '|', without the blanks at their ends. A glyph is written '@'.
shown() {
    jq -r '.rows | join("|")' screen | sed -E 's/ *\|/|/g; s/[| ]*$//; s/₀|₁|₂|₃|₄|₅|₆|₇/@/g'
}

assert_shown() {
    assert_equal "$1" "$(shown)"
}

# Whether the live module shows these rows. For wait_until.
now_shows() {
    sim_snapshot
    [[ $(shown) == "$1" ]]
}

# dots ROW COLUMN: the rows of the glyph in that cell.
dots() {
    jq -r ".glyphs[.codes[$1][$2]] | join(\",\")" screen
}

# refuses MESSAGE_PART ARGUMENT...: exit 2, one line that says it, and no byte for the module.
refuses() {
    assert_status 2 "$LCD675" "${@:2}"
    assert_contains "$(cat stderr)" "$1"
    assert_equal 1 "$(wc -l <stderr)"
    [[ ! -s stdout ]] || fail "bytes were sent: ${*:2}"
}

# shellcheck disable=SC2034 # for the scripts that source this one
{
    A_TILDE=13,18,14,1,15,17,15,0
    CAPITAL_A_TILDE=13,18,14,17,31,17,17,0
    SMILE=(..... .#.#. ..... '#...#' .###. ..... .....)
    SMILE_DOTS=0,10,0,17,14,0,0,0
}
