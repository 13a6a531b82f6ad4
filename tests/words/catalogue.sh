#!/usr/bin/env bash
# The catalogue against the sources.
source "$SOURCE_DIR/tests/lib.sh"

# finds FILE SED_SCRIPT TEXT...: after that change to a copy of the project, the check says all this.
finds() {
    local text
    tar -C "$SOURCE_DIR" -c avr bench capture cli guess listing rig web/shim words | tar -x
    sed -i "$2" "$1"
    assert_status 1 words/check.sh
    for text in "${@:3}"; do
        assert_contains "$(cat stdout)" "$text"
    done
}

test_every_message_has_a_translation_that_matches_it() {
    assert_status 0 "$SOURCE_DIR/words/check.sh"
}

test_a_new_message_is_found_in_a_library_or_in_a_note_of_the_command() {
    finds bench/display/notes.c '1i const char *added = "a new " "message";' \
        'have no translation' 'msgid "a new message"'
    finds cli/sim/batch.c '1i cli_note(first ? "one note"\n: "another note");' \
        'msgid "one note"' 'msgid "another note"'
}

test_a_reworded_message_is_found_and_its_translation_is_only_a_guess() {
    finds bench/display/timing.c 's/keep E high for longer/keep E high a little longer/' \
        'msgid "keep E high a little longer"' 'no longer in the sources'
    assert_status 1 words/check.sh --update
    assert_contains "$(cat stdout)" 'only guesses'
    assert_contains "$(cat stdout)" 'mantenha E em nível alto'
}

test_an_empty_translation_is_found() {
    finds words/pt_BR.po 's/^msgstr "luz de fundo acesa"/msgstr ""/' 'msgid "backlight on"'
}

test_a_translation_with_another_value_or_without_one_is_found() {
    finds words/pt_BR.po 's/"deduzido: %s"/"deduzido: %d"/' 'do not match' 'deduzido: %d'
    finds words/pt_BR.po 's/"deduzido: %s"/"deduzido"/' 'do not match' 'deduzido'
}

run_tests
