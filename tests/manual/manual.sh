#!/usr/bin/env bash
# The manual's links, and the examples of the pages that belong to no one part.
source "$SOURCE_DIR/tests/lib.sh"
source "$SOURCE_DIR/tests/sim/live.sh"
PATH=$(dirname "$LCD675"):$PATH
export LCD675_STATE_DIR=state

# Prints each link of these pages that leads to no file or no heading.
broken_links() {
    local page target file
    for page in "$@"; do
        { grep -oP '(\]\(|src=")\K[^)" ]+' "$page" || true; } | while read -r target; do
            file=$(dirname "$page")/${target%%#*}
            [[ $target != '#'* ]] || file=$page
            if [[ $target == http* ]]; then
                continue
            elif [[ ! -e $file ]]; then
                echo "$page: $target"
            elif [[ $target == *'#'* ]] && ! anchors "$file" | grep -xF -- "${target#*#}" >/dev/null; then
                echo "$page: $target"
            fi
        done
    done
}

anchors() {
    sed -n 's/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -d '`.,:()/'"'"
}

test_every_link_leads_somewhere() {
    assert_equal "" "$(broken_links "$SOURCE_DIR"/*.md "$SOURCE_DIR"/docs/*.md)"
}

test_a_broken_link_is_noticed() {
    printf '%s\n' '# A heading' '[good](#a-heading) [bad](#another) [gone](gone.md)' >page.md
    assert_equal $'page.md: #another\npage.md: gone.md' "$(broken_links page.md)"
}

test_a_block_is_found_by_its_language_and_heading_or_the_test_fails() {
    mkdir docs
    printf '%s\n' '# One' '```sh' '# Two' first '```' '## Two' '```c' second '```' >docs/page.md
    assert_equal $'# Two\nfirst' "$(SOURCE_DIR=. doc_blocks sh page.md One)"
    assert_equal second "$(SOURCE_DIR=. doc_blocks c page.md Two)"
    SOURCE_DIR=. assert_status 1 doc_blocks sh page.md Two
}

test_the_readme_names_every_page() {
    local page
    for page in "$SOURCE_DIR"/docs/*.md; do
        assert_contains "$(cat "$SOURCE_DIR/README.md")" "(docs/${page##*/})"
    done
}

# example PAGE HEADING: runs the sh blocks there as if in a checkout, with the port in this folder.
example() {
    mkdir -p build
    ln -sf "$LCD675" build/lcd675
    ln -sfn "$SOURCE_DIR/examples" examples
    ln -sfn "$SOURCE_DIR/firmware" firmware
    doc_blocks sh "$1" "$2" | sed 's|/tmp/lcd|./lcd|' >example
    bash -e -o pipefail example
}

test_the_examples_show_what_they_say() {
    local page heading shown
    while IFS='|' read -r page heading shown; do
        example "$page" "$heading" >screen </dev/null
        assert_contains "$(screen_rows screen)" "$shown"
    done <<'END'
protocol.md|The protocol|world
protocol.md|The extended set|I ♥ it
links.md|The links: UART, I²C, SPI and DCP|Hello, SPI
meters.md|Voltmeter|3.298 V
meters.md|Frequency meter|1000000 Hz
run.md|`lcd675 run`: anyone's program|PIC16F877A
selftest.md|The clock|Best word 345C
inicio-rapido.md|2. Envie bytes|mundo
inicio-rapido.md|2. Envie bytes|25°C
inicio-rapido.md|3. Teste o seu programa|Hello
inicio-rapido.md|3. Teste o seu programa|2.50
END
}

# quotes FILE: each line of standard input is a line of the file, or the start of one if it ends in "…".
quotes() {
    local line
    while IFS= read -r line; do
        if [[ $line == *… ]]; then
            grep -qF -- "${line%…}" "$1"
        else
            grep -qxF -- "$line" "$1"
        fi || fail "not printed: $line" "$(cat "$1")"
    done
}

test_the_tutorial_prints_what_it_quotes_and_ends_with_a_right_program() {
    local heading status
    while IFS='|' read -r heading status; do
        assert_status "$status" example tutorial.md "$heading"
        doc_blocks text tutorial.md "$heading" | quotes stdout
    done <<'END'
Run it|1
Look closer|1
Mend it|0
END
}

test_the_readme_quotes_a_real_verdict() {
    doc_blocks text ../README.md lcd675 >quoted
    assert_equal '$ build/lcd675 run examples/programs/hasty.hex' "$(head -1 quoted)"
    assert_status 1 "$LCD675" run "$SOURCE_DIR/examples/programs/hasty.hex"
    tail -n +2 quoted | quotes stdout
    echo 'Right: no rule was broken' >other
    assert_status 1 bash -c "$(declare -f quotes fail); quotes quoted <other"
}

test_the_manual_stays_within_its_size() {
    (($(cat "$SOURCE_DIR/README.md" "$SOURCE_DIR"/docs/*.md | wc -w) <= 26300))
}

test_the_readme_s_shell_example_reaches_a_live_module() {
    sim_start --size 16x4
    example ../README.md 'Send it text'
    sim_stop
    assert_equal $'Hello\nworld' "$(screen_rows screen)"
}

test_the_readme_s_picture_can_be_drawn_again() {
    "$SOURCE_DIR/docs/images/display.sh" "$LCD675" display.png >screen
    assert_contains "$(screen_rows screen)" '10 kΩ  47 µF'
    assert_contains "$(file display.png)" 'PNG image'
}

run_tests
