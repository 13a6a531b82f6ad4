#!/usr/bin/env bash
# Recordings that are easy to misjudge, each with everything that `check` must say of it.
# shellcheck source=tests/lib.sh
source "$SOURCE_DIR/tests/lib.sh"
# shellcheck source=tests/cases/outcome.sh
source "$SOURCE_DIR/tests/cases/outcome.sh"
# shellcheck source=tests/check/wave.sh
source "$SOURCE_DIR/tests/check/wave.sh"

# check STATUS FILE [OPTION...]
check() {
    assert_status "$1" "$LCD675" check --json "$SOURCE_DIR/tests/cases/captures/$2" "${@:3}"
}

test_a_ready_that_comes_sooner_than_any_display_could_give_is_not_believed() {
    check 1 blind-poll.vcd
    assert_outcome oo "warning:busy error:busy" meant
    assert_says "poll of the busy flag ended too soon"
}

test_each_rise_of_vcc_is_a_power_up() {
    check 1 vcc-bounce.vcd
    assert_outcome A "warning:power-up warning:start-up" power-up
}

test_a_simulation_starts_at_power_up_whatever_its_first_levels() {
    check 1 mixed-first-levels.vcd
    assert_outcome "" error:power-up not-set-up
}

test_zeros_between_the_function_sets_do_not_hide_their_short_waits() {
    check 1 padded-start.vcd
    assert_outcome ok warning:start-up
    assert_says "was 403 µs, but the minimum is 4.1 ms"
}

test_a_function_set_counts_although_e_was_high_from_reset() {
    check 0 e-high-from-reset.vcd
    assert_outcome ok
}

test_reads_before_a_full_start_break_no_rule() {
    check 0 probe-reads.vcd
    assert_outcome ok
}

test_the_power_on_levels_of_an_expander_are_no_read() {
    check 0 expander-power-on.vcd
    assert_outcome ok
}

test_a_vcd_from_saleae_logic_is_not_taken_for_a_simulation() {
    check 0 saleae-logic1.vcd
    assert_outcome Hi
    assert_contains "$(<stdout)" "Right, as far as this recording can show"
}

test_a_wait_with_e_high_is_a_warning_that_gives_both_times() {
    check 1 long-e.vcd
    assert_outcome ok warning:busy
    assert_says "2 µs until E rose and 1.002 ms until it fell"
    assert_says "wait after E has fallen"
}

test_the_start_that_a_clones_users_are_told_is_a_warning() {
    check 1 clone-start.vcd
    assert_outcome ST7066U warning:start-up
    assert_says "relies on the display's own reset"
}

test_2_ms_after_a_clear_passes_with_a_note_about_slow_displays() {
    check 0 clear-2ms.vcd
    assert_outcome WrapTest "" slow-display
    assert_says "would lose the next character"
}

test_a_trace_that_starts_in_mid_run_is_in_the_order_of_time() {
    assert_status 1 "$LCD675" check "$SOURCE_DIR/tests/cases/captures/trace-order.vcd" \
        --start mid-run --trace
    grep -E '^ +[0-9.]+ ms  ' stdout >trace
    assert_contains "$(sed -n 9p trace)" "RS was steady"
    sort --check --numeric-sort trace
}

test_text_after_a_glyph_is_told_to_set_a_ddram_address() {
    check 0 text-into-cgram.vcd
    assert_outcome "" "" text-in-cgram
    assert_says "set a DDRAM address"
}

test_28_on_eight_wires_is_told_that_it_chose_4_bits() {
    check 0 28-on-eight-wires.vcd
    assert_outcome Ffb "" bus-width
    assert_says "chose 4 bits on an 8-bit bus"
}

test_a_short_start_after_a_reset_is_told_to_send_the_whole_one() {
    check 1 warm-short-start.vcd
    assert_outcome first error:start-up meant
    assert_says "send 3, 3, 3, 2"
}

test_data_pins_in_reverse_are_one_error_that_says_so() {
    check 1 reversed-data.vcd
    assert_outcome "" error:start-up
    assert_says "DB4-DB7 are wired in reverse"
}

test_one_line_on_a_16x1_is_told_that_most_would_show_half() {
    check 0 16x1-one-line.vcd --size 16x1
    assert_outcome 0123456789ABCDEF "" 16x1
    assert_says "most 16x1 displays are 8x2"
}

test_bare_utf8_is_told_that_the_display_cannot_read_it() {
    check 0 bare-utf8.vcd
    assert_outcome "25ﾂｰC ﾅｼﾃｳﾅ ﾄ" "" utf-8
}

test_a_40x4_has_two_controllers() {
    check 0 40x4.vcd --size 40x4
    assert_outcome "top half||bottom half"
}

test_a_backpack_is_decoded_from_scl_and_sda() {
    check 0 backpack.vcd
    assert_outcome backpack "" no-answer
}

test_a_csv_with_one_column_in_hex_is_read() {
    check 0 logic1-hex-column.csv
    assert_outcome "Hello 12|world" "" short-strobe
}

test_a_csv_with_decimal_commas_is_read() {
    check 0 logic1-decimal-comma.csv
    assert_outcome "Hello 12|world" "" short-strobe
}

test_a_csv_with_dates_for_times_is_read() {
    check 0 logic2-iso8601.csv
    assert_result .time_us 2
}

# with_channels NAME...: begins a recording that has these too. Each name is its own code.
with_channels() {
    local name declarations=""
    for name; do
        declarations+="\$var wire 1 $name $name \$end "
    done
    begin | sed "/ s RS /a $declarations"
    now=0
}

test_a_display_forgets_its_text_and_its_mode_when_the_supply_drops() {
    {
        with_channels VCC && echo 1VCC && start_up && greet
        echo 0VCC && pause 1000000 && echo 1VCC && pause "$POWER_UP"
        strobe 0 0x20 && pause "$EXECUTION" && send 0 0x28 0x0C && print again
    } >run.vcd
    judge 0 run.vcd
    assert_outcome again "" "short-start power-up"
    assert_result '.notes[0].message | split(" ")[0] | tonumber > 100' true
}

test_a_busy_flag_that_nothing_answers_leaves_the_program_unjudged() {
    { with_channels RW && echo 0RW && start_up && echo 1RW && pause 1000; } >run.vcd
    for _ in 1 2 3; do
        strobe 0 0xF0 && strobe 0 0xF0 && pause 1000000
    done >>run.vcd
    judge 0 run.vcd
    assert_outcome "" "" no-answer
    assert_result .verdict unjudged
}

test_the_waveforms_of_a_virtual_module_show_its_power_cut() {
    printf Hello >input
    assert_status 0 "$LCD675" sim --input input --fault power-cut@0.4 --for 0.8 --vcd run.vcd
    judge 0 run.vcd
    assert_outcome "" "" power-up
}

test_spare_channels_named_like_two_data_pins_are_not_taken_for_them() {
    { with_channels D2 D3 && echo 0D2 xD3 && start_up && greet; } >run.vcd
    judge 0 run.vcd
    assert_outcome "Hello|  world"
}

run_tests
