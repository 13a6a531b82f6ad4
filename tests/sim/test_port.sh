#!/usr/bin/env bash
# `sim --link` without a terminal.
source "$SOURCE_DIR/tests/sim/common.sh"

# claim set|ended: makes an exclusive claim on the port that is standard input, or asks about it.
claim() {
    python3 -c '
import fcntl, sys, termios
TIOCGEXCL = 0x80045440
if sys.argv[1] == "set":
    fcntl.ioctl(0, termios.TIOCEXCL)
else:
    sys.exit(any(fcntl.ioctl(0, TIOCGEXCL, bytes(4))))' "$1"
}

# Returns once the module has seen a pause, which is when it ends a client's claim. The first claim
# may be ended by the silence before the last bytes.
wait_for_a_pause() {
    for _ in 1 2; do
        claim set
        wait_until claim ended
    done <lcd
}

test_clients_come_and_go() {
    local word
    sim_start
    for word in one two three; do
        printf '%s\n' "$word" >lcd
    done
    sim_snapshot
    assert_rows screen one two three
    printf four >lcd
    sim_stop
    assert_rows screen one two three four
    assert_equal "" "$(cat sim.err)"
}

test_each_signal_gives_the_result_and_removes_the_link() {
    local signal
    for signal in INT TERM HUP; do
        sim_start --png "$signal.png"
        printf '%s' "$signal" >lcd
        kill -"$signal" "$SIM_PID"
        wait "$SIM_PID"
        assert_rows sim.out "$signal"
        [[ ! -L lcd && -s $signal.png ]]
    done
}

test_for_ends_it_and_simulated_time_never_outruns_real_time() {
    local start=${EPOCHREALTIME/[.,]/}
    assert_status 0 "$LCD675" sim --link lcd --for 0.5 --json </dev/null
    [[ ! -L lcd ]]
    # The boot and the last settling run at full speed.
    assert_json stdout ".time_us - 320000 < $((${EPOCHREALTIME/[.,]/} - start))" true
    assert_json stdout '.time_us > 400000' true
}

test_a_file_that_is_not_its_own_link_is_never_replaced() {
    echo precious >file
    ln -s file alias
    ln -s nowhere dangling
    refused "file exists" sim --link file
    refused "alias exists" sim --link alias
    refused "dangling exists" sim --link dangling
    sim_start
    refused "in use" sim --link lcd
    ln -sf file lcd
    sim_stop
    assert_equal "precious file nowhere" "$(cat alias) $(readlink lcd) $(readlink dangling)"
}

# The neighbour stands for any terminal that is opened next, and so gets the killed run's device.
test_the_link_of_a_killed_run_leads_nowhere_and_is_taken_over() {
    sim_start
    kill -KILL "$SIM_PID"
    wait "$SIM_PID" 2>/dev/null || true
    mkdir neighbour && cd neighbour
    sim_start
    local neighbour=$SIM_PID
    cd ..
    [[ -L lcd && ! -e lcd ]]
    assert_status 1 bash -c 'printf stray >lcd'
    assert_status 2 "$LCD675" --port lcd print stray
    sim_start
    printf back >lcd
    sim_stop
    assert_rows screen back
    cd neighbour
    SIM_PID=$neighbour sim_stop
    assert_rows screen
}

test_a_link_straight_to_a_device_that_is_gone_is_taken_over() {
    sim_start
    local stem
    stem=$(realpath lcd | tr -d 0-9)
    sim_stop
    ln -s "${stem}999999" lcd
    sim_start
    printf back >lcd
    sim_stop
    assert_rows screen back
}

sim_has_taken() {
    sim_snapshot
    (($(jq .bytes screen) > $1))
}

test_a_fast_writer_is_held_back_and_loses_nothing() {
    sim_start --json
    seq -w 1 99999 | tr -d '\n' >stream
    cat stream >lcd &
    local writer=$!
    wait_until sim_has_taken 4096
    kill "$writer" || fail "half a megabyte went through at once"
    wait "$writer" || true
    sim_stop
    # The screen holds the last 64 bytes of however many went.
    local bytes
    bytes=$(jq .bytes screen)
    assert_json screen "(.rows | add) as \$all | \$all[$((bytes % 64)):] + \$all[:$((bytes % 64))]" \
        "\"$(head -c "$bytes" stream | tail -c 64)\""
}

test_a_real_pause_is_a_pause_even_behind_a_backlog() {
    sim_start
    # Two seconds of the link's time, and an instruction that lacks its argument.
    printf '%02000d\xC1\xFE' 0 >lcd
    wait_for_a_pause
    printf 'Alive' >lcd
    sim_stop
    assert_rows screen Alive
}

test_neither_a_backlog_nor_a_stall_of_the_bench_is_a_pause() {
    # A settings frame takes six bytes. After a pause within one, the last would swallow the text.
    { printf '\xC1'; printf '\x1D%.0s' {1..4800}; printf 'clean'; } >stream
    sim_start
    # The note about this rate shows that the first bytes have been read.
    stty -F lcd 115200
    cat stream >lcd
    wait_until grep -q baud sim.err
    kill -STOP "$SIM_PID"
    # The stall lasts until another module has seen a pause.
    (mkdir other && cd other && sim_start && wait_for_a_pause && sim_stop)
    kill -CONT "$SIM_PID"
    sim_stop
    assert_rows screen clean
}

test_paced_bytes_at_19200_baud_survive_the_ports_buffer() {
    "$LCD675" --port - config baud=19200 2>progress |
        "$LCD675" sim --input - --eeprom fast.hex >/dev/null
    sim_start --eeprom fast.hex --board lplex
    assert_equal 19200 "$(stty -F lcd speed)"
    { printf 'abcd\xC1%.0s' {1..200}; printf 'all of it'; } >lcd
    sim_stop
    assert_rows screen 'all of it'
}

test_a_client_at_another_rate_or_in_utf8_is_told_at_once() {
    sim_start
    stty -F lcd 115200
    printf 'Tensão' >lcd
    wait_until grep -q 'lcd675 print' sim.err
    printf 'não' >lcd
    sim_stop
    assert_contains "$(cat sim.err)" '115200 baud'
    assert_equal 2 "$(wc -l <sim.err)"
}

run_tests
