#!/usr/bin/env bash
# shellcheck disable=SC2119 # these tests give bench no options
# `show --follow`, `--scroll` and `--widgets`. Usage: follow.sh FILM_PROGRAM
# shellcheck source=tests/send/send.sh
source "$SOURCE_DIR/tests/send/send.sh"
film=$1

# follow OPTION...: starts the command, with its frames coming from descriptor $frames.
follow() {
    mkfifo frames
    "$LCD675" show --follow "$@" <frames >bytes 2>stderr &
    follower=$!
    exec {frames}>frames
}

end_of_frames() {
    exec {frames}>&-
    wait "$follower"
}

has_more_than() {
    (($(wc -c <bytes) > $1))
}

# next_frame FORMAT [ARGUMENT...]: waits until the frame is being drawn, so that none is skipped.
next_frame() {
    local before
    before=$(wc -c <bytes)
    # shellcheck disable=SC2059
    printf "$1\f" "${@:2}" >&"$frames"
    wait_until has_more_than "$before"
}

# flickers BOARD PATTERN: whether the display, having once matched the pattern, ever does not.
flickers() {
    "$film" "$1" <bytes >screens || fail "a glyph changed while it was on the screen"
    grep -qE "$2" screens || fail "never shown: $2"
    sed -En "/$2/,\$p" screens | grep -vE "$2" >/dev/null
}

film_has() {
    "$film" ufpb <bytes >screens
    grep -qxF -- "$1" screens
}

test_a_changed_digit_costs_two_bytes_and_a_shorter_line_leaves_nothing_behind() {
    follow
    next_frame '12:00:00\n10°C'
    next_frame '12:00:00\n9°C'
    next_frame '12:00:01\n9°C'
    printf '12:00:01\n9°C\f' >&"$frames"
    end_of_frames
    assert_equal " df 43 20 87 31" "$(tail -c 5 bytes | od -An -tx1)"
    bench <bytes
    assert_shown "12:00:01|9°C"
    assert_equal false "$(field underline)"
}

# The last frame would be fewer bytes after a clear.
test_what_stays_the_same_never_leaves_the_glass() {
    local load board
    follow --widgets
    for load in 3 48 51 100 7; do
        next_frame 'Pressão %d\nCPU {bar %d}\n{big %d}long text' $load $load $((load % 10))
    done
    next_frame 'Pressão\nCPU'
    end_of_frames
    for board in ufpb lplex; do
        ! flickers $board '^Press@o.*\|CPU' || fail "it flickered on $board:" "$(uniq screens)"
    done
    assert_equal "Press@o|CPU" "$(tail -n 1 screens)"

    { lcd675 show Pressão CPU && lcd675 show Pressão "CPU 1"; } >bytes
    flickers ufpb '^Press@o.*\|CPU' || fail "the clear of a plain show went unseen"
}

test_a_refresh_is_invisible_and_mends_a_restarted_or_disturbed_module() {
    follow --refresh 0.1
    next_frame 'não\nmuda'
    wait_until has_more_than 200
    end_of_frames
    ! flickers ufpb '^n@o\|muda$' || fail "it flickered:" "$(uniq screens)"

    # A module that missed the first frame, and was shifted and turned off by noise.
    { printf 'noise\xFE\x18\xFE\x08' && tail -c +30 bytes; } | bench
    assert_shown "n@o|muda"
    assert_equal "$A_TILDE true false" "$(dots 0 1) $(field display_on) $(field underline)"
}

has_cleared_twice() {
    (($(tr -cd '\301' <bytes | wc -c) >= 2))
}

test_every_thirtieth_refresh_restarts_the_display() {
    follow --refresh 1ms --size 8x1
    next_frame 'idle'
    wait_until has_cleared_twice
    end_of_frames
    assert_equal 30 "$(tr '\301' '\n' <bytes | sed -n 2p | grep -ao idle | wc -l)"
}

test_it_skips_to_the_newest_frame() {
    seq 200000 | tr '\n' '\f' | lcd675 show --follow >bytes
    ! has_more_than 2000 || fail "it sent $(wc -c <bytes) bytes"
    bench <bytes
    assert_shown 200000
}

test_frames_are_read_as_programs_write_them() {
    local input expected
    while IFS=' ' read -r expected input; do
        printf '%b' "$input" | lcd675 show --follow 2>stderr | bench
        assert_shown "${expected#=}"
    done <<'END'
=b a\fb
=a a\f\n
= a\f\f
=|b a\f\nb\f
=a|b \xEF\xBB\xBFa\r\nb\r\n\f
=a@ \xFF\xFEa\x00\xE3\x00\f\x00
=red \e[31mr\x00ed\e[0m\f
=a?o?? a\xE3o\xFE\xC1\f
={bar}{{ {bar}{{\f
END
}

test_a_frame_with_no_end_is_cut_with_a_note() {
    { head -c 100000 /dev/zero | tr '\0' x && printf '\fnext\f'; } | lcd675 show --follow 2>stderr | bench
    assert_shown next
    assert_contains "$(cat stderr)" "end with a form feed"
}

test_a_frame_with_a_mistake_is_skipped_and_reported() {
    local status=0
    follow --widgets
    next_frame 'good'
    printf '{bar }\f' >&"$frames"
    wait_until grep -q "must be a number" stderr
    next_frame 'better'
    end_of_frames || status=$?
    bench <bytes
    assert_equal "2 better" "$status $(shown)"
}

test_widgets_stand_beside_text() {
    local text expected
    while IFS='=' read -r text expected; do
        lcd675 show --widgets --escapes "$text" 2>stderr | bench
        assert_equal "$expected" "$(shown)$(cat stderr)"
    done <<'END'
CPU {bar 50} 50%=CPU ████     50%
{bar 100 3}-{BAR  50 % 4 }.=███-██  .
{bar 100}:{bar 50}=███████:████
{big 1} Sala\n Livre\nfim=  █ Sala|  █ Livre|fim
T{big4 1}\nabc=T  █|a  █bc|   █|   @
{{bar 5}} }={bar 5} }
\n\n\na{big 1}=|||alcd675: note: the text was cut to 16x4; see --wrap, --cut and --size
END
    lcd675 show --widgets --align right '{big 1}' 'ab' | bench
    assert_shown "               █|           ab  █"
}

test_mistakes_send_nothing() {
    refuses "no widget 'foo'" show --widgets '{foo 1}'
    refuses "no closing brace" show --widgets '{bar 1'
    refuses "a bar's length" show --widgets '{bar 1 2 3}'
    refuses "big digits are" show --widgets '{big x}'
    refuses "too many widgets" show --widgets "$(printf '{bar 1}%.0s' {1..50})"
    refuses "takes no LINE" show --follow text
    refuses "--scroll" show --wrap --scroll text
    refuses "--refresh needs" show --refresh 1 text
    refuses "Is a directory" show --follow <.
    refuses "there is no port" show --follow --port absent </dev/null
}

test_only_a_long_line_scrolls_and_it_keeps_its_place_between_frames() {
    lcd675 show --scroll "fits" "padded                  " | bench
    assert_shown "fits|padded"

    follow --scroll --widgets
    next_frame '0\n{bar 100 2}abcdefghijklmnopq'
    wait_until film_has "0|██bcdefghijklmno"
    next_frame '1\n{bar 100 2}abcdefghijklmnopq'
    wait_until film_has "1|██defghijklmnopq"
    end_of_frames
    ! grep -q '^1|██a' screens || fail "the marquee started again"

    "$LCD675" show --scroll abcdefghijklmnopq >bytes &
    wait_until film_has bcdefghijklmnopq
}

test_it_survives_the_adapter_being_unplugged_and_plugged_in_again() {
    sim_start --json
    lcd675 glyph 0 "${SMILE[@]}"
    follow --escapes
    printf 'não \\0\f' >&"$frames"
    wait_until now_shows "n@o @"
    kill -KILL "$SIM_PID"
    wait_until grep -q "waiting for it to come back" stderr
    printf 'missed\fpão \\0\f' >&"$frames"
    sim_start --json {frames}>&-
    wait_until grep -q "is back" stderr
    end_of_frames
    sim_stop
    assert_shown "p@o @"
    assert_equal "$A_TILDE $SMILE_DOTS 2" "$(dots 0 1) $(dots 0 4) $(wc -l <stderr)"
}

test_it_never_waits_for_a_name_that_the_next_terminal_would_get() {
    local status=0
    sim_start --json
    follow --port "$(realpath lcd)"
    printf 'one\f' >&"$frames"
    wait_until now_shows one
    sim_stop
    printf 'two\f' >&"$frames"
    wait "$follower" || status=$?
    assert_equal 2 $status
    assert_contains "$(cat stderr)" "was the adapter unplugged?"
}

test_the_status_screens_reach_a_live_module() {
    local gauges='\|CPU  [█@ ]{6} *[0-9]+%\|Disk [█@ ]{6} *[0-9]+%$'
    sim_start --json
    "$SOURCE_DIR/examples/status/status.sh" 1 | lcd675 show --follow --widgets --scroll
    sim_snapshot
    [[ $(shown) =~ \|[0-9]{2}:[0-9]{2}:[0-9]{2}$gauges ]] || fail "$(shown)"
    "$SOURCE_DIR/examples/status/status.py" --frames 1 | lcd675 show --follow --widgets
    sim_stop
    [[ $(shown) =~ ^[█@\ ]+\|[█@\ ]+$gauges ]] || fail "$(shown)"
}

run_tests
