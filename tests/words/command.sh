#!/usr/bin/env bash
# The command in Portuguese. LANGUAGE needs no locale, so these run on any system.
source "$SOURCE_DIR/tests/lib.sh"
captures=$SOURCE_DIR/tests/cases/captures

# said ARGUMENT...: all that the command prints, whatever its status.
said() {
    "$LCD675" "$@" 2>&1 </dev/null || true
}

# A message that is joined from pieces has no format in the catalogue, and shows up here.
english_lines() {
    grep -v '^│' | grep -wE 'the|is|are|was|and|but|with|of|not|it|at|on|off|after|pins:|violations?' || true
}

test_a_violation_has_its_grade_figures_cure_and_verdict_in_portuguese() {
    LANGUAGE=pt_BR assert_status 1 "$LCD675" sim --input - --board lplex --rc 1k,100n <<<Hello
    grep -qE '^[0-9]+,[0-9]{3} ms: aviso: .* estava em [0-9],[0-9]+ V, mas o máximo é 0,6 V; dê mais' stdout ||
        fail "$(cat stdout)"
    assert_contains "$(tail -n 1 stdout)" 'Errado: um display real provavelmente falha aqui'
}

test_lang_alone_is_enough_and_lc_all_c_gives_english() {
    assert_contains "$(env -u LC_ALL LC_MESSAGES= LANG=pt_BR.UTF-8 "$LCD675" sim --input - <<<Oi)" Certo:
    assert_contains "$(LC_ALL=C LANGUAGE=pt "$LCD675" sim --input - <<<Oi)" Right:
}

many_results() {
    local file
    printf '\xC3\xA3Hello' >text
    printf ':02000000FF\n' >short.hex
    for file in "$captures"/*; do
        said check "$file"
    done
    said sim --input text --baud 4800
    said sim --input text --board lplex --shows Adeus --screens --allow warnings
    said run "$IMAGE_DIR/ufpb-voltmeter.hex" --board ufpb --for 0.3
    said run "$SOURCE_DIR/examples/sender/sender.hex" --chip pic12f675 --board bare --for 1
    said run short.hex
}

test_no_line_of_a_result_stays_in_english() {
    assert_contains "$(said check "$captures/blind-poll.vcd" | english_lines)" 'busy flag'
    assert_equal "" "$(LANGUAGE=pt many_results | english_lines)"
}

test_the_table_of_several_programs_is_translated_and_keeps_its_columns() {
    cp "$IMAGE_DIR/ufpb-uart.hex" a.hex
    LANGUAGE=pt assert_status 0 "$LCD675" run a.hex a.hex --board ufpb --for 0.3
    assert_equal 'programa  teste   veredito   erros    avisos  tela' "$(head -n 1 stdout)"
    assert_equal 'a.hex     passou  certo          0         0  ' "$(tail -n 1 stdout)"
}

test_json_stays_in_english() {
    local capture=$captures/blind-poll.vcd
    assert_status 1 "$LCD675" check "$capture" --json
    mv stdout english
    LANGUAGE=pt assert_status 1 "$LCD675" check "$capture" --json
    cmp english stdout
}

test_the_user_s_own_text_is_never_translated() {
    LANGUAGE=pt assert_status 1 "$LCD675" sim --input - --shows 'backlight off' <<<'no violations'
    assert_contains "$(cat stdout)" '│no violations   │'
    assert_contains "$(cat stdout stderr)" "a tela nunca mostrou 'backlight off'"
}

run_tests
