#!/usr/bin/env bash
# The live view, in a tmux of the test's own.
source "$SOURCE_DIR/tests/sim/common.sh"
export LC_ALL=C.UTF-8
unset NO_COLOR
# The leak check at exit can spin for ever if the terminal's hang-up arrives in the middle of it.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0

term() {
    tmux -u -f /dev/null -S "$PWD/tmux" "$@"
}

shows() {
    term capture-pane -p >pane
    grep -qF -- "$1" pane
}

lacks() {
    ! shows "$1"
}

enter() {
    term send-keys -l "$1"
    term send-keys Enter
}

# open_view [OPTION...]: starts `sim` from an interactive shell, at 80x24.
open_view() {
    term new-session -d -x 80 -y 24 "HISTFILE= PS1='ready> ' bash --norc --noediting"
    term set status off
    trap 'term kill-server' EXIT
    enter "stty -g >before; NO_COLOR=${NO_COLOR:-} '$LCD675' sim $*"
    wait_until shows 'Ctrl-C quit'
}

assert_terminal_restored() {
    wait_until lacks 'Ctrl-C quit'
    wait_until shows 'ready>'
    rm -f after
    enter 'stty -g >after'
    wait_until test -s after
    assert_equal "$(cat before)" "$(cat after)"
    assert_equal '0 1 1' "$(term display -p '#{alternate_on} #{cursor_flag} #{wrap_flag}')"
}

test_typing_and_the_port_both_reach_the_display() {
    open_view --link lcd
    shows 'lcd675 --port lcd print'
    shows 'no violations'
    term send-keys -l '25°C ãx'
    term send-keys BSpace Enter a b c Left Left DC Down X Up Up Right Right Right Right Right Y C-t
    wait_until shows 'backlight off'
    printf '\xB0port' >lcd
    wait_until shows '│port '
    term send-keys C-c
    assert_terminal_restored
    [[ ! -L lcd ]]
    # The result stays on the screen.
    [[ $(screen_rows pane) == $'25°C ã Y\na c\n X\nport' ]] || fail "$(cat pane)"
}

test_a_typed_accent_leaves_a_clients_glyphs_alone() {
    open_view --link lcd
    printf '\xFE\x40' >lcd
    printf '\x15%.0s' {1..56} >lcd
    printf '\x80\x00\x01\x02\x03\x04\x05\x06' >lcd
    wait_until shows '│₀₁₂₃₄₅₆ '
    term send-keys -l 'ãõ'
    wait_until shows '│₀₁₂₃₄₅₆ão '
}

test_the_dots_are_drawn_as_large_as_fits() {
    NO_COLOR=1 open_view --link lcd
    printf '\xFE\x40\x1F\x11\x11\x11\x11\x11\x11\x1F\xFE\x0C\x00' >lcd
    wait_until shows '│₀ '
    shows '▌ ▌'
    term resize-window -x 120 -y 40
    wait_until shows '█▀▀▀█'
    term resize-window -x 100 -y 24 # the largest dots would leave no room for the text
    wait_until shows '▌ ▌'
    wait_until shows '│₀ '
    term resize-window -x 80 -y 18
    wait_until shows '⡇ ⡇'
    term resize-window -x 40 -y 12
    wait_until lacks '⡏'
    wait_until shows '│₀ '
}

test_ctrl_z_gives_the_terminal_back_until_fg() {
    open_view --link lcd
    term send-keys C-z
    assert_terminal_restored
    enter bg
    printf meanwhile >lcd
    enter fg
    wait_until shows '│meanwhile'
    term send-keys C-d
    assert_terminal_restored
}

test_closing_the_terminal_ends_the_run_and_removes_the_link() {
    open_view --link lcd --eeprom saved.hex
    trap - EXIT
    term kill-server
    wait_until test -s saved.hex
    [[ ! -L lcd ]]
}

test_a_restart_applies_new_settings() {
    open_view --link lcd
    # shellcheck disable=SC2059
    printf "$(setting 8 0x48)$(setting 9 0x69)$(setting 5 2)stored" >lcd
    wait_until shows '│stored'
    term send-keys C-r
    wait_until shows '│Hi  '
    term send-keys C-l
    wait_until lacks '│Hi'
}

test_violations_appear_as_they_happen() {
    assemble_hasty
    open_view --firmware hasty.hex --size 20x2
    wait_until shows ' ms: error: '
    grep -Eq 'lcd675 --port /dev/[a-z/0-9]+ --size 20x2 print' pane
}

shows_reading() {
    term capture-pane -p | grep "│.*$1.*│" >/dev/null
}

test_the_arrows_turn_a_meters_input() {
    open_view --firmware voltmeter --volts 1
    term send-keys Up Up Left
    wait_until shows 'GP2 is at 1.49 V'
    wait_until shows_reading '1\.4[89]'
}

run_tests
