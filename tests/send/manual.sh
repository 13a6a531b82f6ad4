#!/usr/bin/env bash
# Runs the examples of docs/command.md, docs/library.md and --help. Where a `text` block follows an
# example, it is the screen. Usage: manual.sh FOLDER_OF_THE_BUILT_PROGRAMS
# shellcheck source=tests/send/send.sh
source "$SOURCE_DIR/tests/send/send.sh"
programs=$1
PATH=$(dirname "$LCD675"):$PATH

# check_screen PAGE HEADING: compares ./screen with the one under that heading, if there is one.
check_screen() {
    doc_blocks text "$@" >expected 2>/dev/null || return 0
    assert_equal "$(screen_rows expected)" "$(screen_rows)"
}

test_the_commands_manual_shows_what_its_examples_do() {
    local heading
    for heading in 'Talking to a module' Text 'Bars and big digits' 'Status screens' Glyphs \
        Settings; do
        doc_blocks sh command.md "$heading" >example
        bash -e example >bytes
        lcd675 sim --input bytes >screen
        check_screen command.md "$heading"
    done
}

test_the_librarys_manual_shows_what_its_programs_do() {
    sim_start --size 16x4
    "$programs/library_manual_Printing" lcd
    sim_stop
    assert_contains "$(screen_rows)" "o 25°C"
    "$programs/library_manual_Frames" | lcd675 sim --input - >screen
    check_screen library.md Frames
}

test_every_command_has_examples_in_its_help_and_they_run() {
    for command in print show tail clear goto backlight cursor glyph bar big config; do
        lcd675 $command --help | sed '1,/^Examples\?:/d' >example
        assert_contains "$(cat example)" "lcd675 $command"
        bash -e example 2>stderr || fail "$(cat stderr)"
    done >bytes
    lcd675 sim --input bytes >screen
}

run_tests
