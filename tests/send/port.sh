#!/usr/bin/env bash
# The commands on a serial port: that of a live bench.
# shellcheck source=tests/send/send.sh
source "$SOURCE_DIR/tests/send/send.sh"

test_a_cooked_port_is_made_raw_and_commands_share_their_glyphs() {
    sim_start --json
    stty -F lcd sane 38400
    lcd675 glyph 0 "${SMILE[@]}" --at 0,0
    lcd675 print ã
    lcd675 print Ã
    assert_equal 9600 "$(stty -F lcd speed)"
    sim_stop
    assert_equal "$SMILE_DOTS $A_TILDE $CAPITAL_A_TILDE" "$(dots 0 0) $(dots 0 1) $(dots 0 2)"
}

# At 19200 baud each command sleeps between its bursts, which leaves the others every chance.
test_commands_at_once_never_interleave() {
    for row in 0 1 2 3; do
        lcd675 --baud 19200 print --at $row,0 "$(printf "%016d" 0 | tr 0 $row)" &
    done | bench --size 16x4
    assert_shown "0000000000000000|1111111111111111|2222222222222222|3333333333333333"
}

test_a_command_waits_for_the_ports_lock() {
    sim_start --json
    exec {held}<>lcd
    flock "$held"
    "$LCD675" print second 2>stderr {held}>&- &
    wait_until grep -q "waiting for another program" stderr
    printf 'first ' >&"$held"
    exec {held}>&-
    wait $!
    sim_stop
    assert_shown "first second"
}

# Its pause is real time, so only the least time is asserted.
test_the_command_after_a_killed_one_starts_with_a_pause() {
    sim_start --json
    lcd675 show start
    "$LCD675" --baud 19200 print < <(head -c 100000 /dev/zero | tr '\0' ' ') &
    wait_until now_shows ""
    kill -KILL $!
    wait $! 2>/dev/null || true
    local start_us=${EPOCHREALTIME/[.,]/}
    lcd675 show "ã ok"
    ((${EPOCHREALTIME/[.,]/} - start_us >= 300000)) || fail "it did not pause"
    sim_stop
    assert_shown "@ ok"
}

test_tail_shows_lines_as_they_come_and_lets_other_commands_in() {
    sim_start --json --size 16x2
    export LCD675_SIZE=16x2
    mkfifo log
    "$LCD675" tail <log &
    exec {log}>log
    echo "não" >&$log
    wait_until now_shows "n@o"
    lcd675 print --at 0,8 Ã
    printf 'two\nunfinis' >&$log
    wait_until now_shows "two|unfinis"
    echo "hed" >&$log
    exec {log}>&-
    wait $!
    sim_stop
    assert_shown "two|unfinished"
}

test_an_unplugged_adapter_ends_tail_with_one_line() {
    sim_start --json
    mkfifo log
    "$LCD675" tail <log 2>stderr &
    local tail=$! status=0
    exec {log}>log
    echo one >&$log
    wait_until now_shows one
    sim_stop
    echo two >&$log
    wait $tail || status=$?
    assert_equal 2 $status
    assert_equal "lcd675: lost $PWD/lcd: was the adapter unplugged?" "$(cat stderr)"
}

run_tests
