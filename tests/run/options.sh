#!/usr/bin/env bash
# What `run` is told, what it guesses, when it ends, and what it saves.
source "$SOURCE_DIR/tests/run/common.sh"

test_a_program_that_is_told_everything_guesses_nothing() {
    run 0 "$EXAMPLES/hello.hex" --board pic-kit --chip PIC16F877A --clock 4MHz --size 20x2
    assert_json stdout '[.verdict, .chip, .clock_hz, .size, .pins.E, .guessed, .notes]' \
        '["right","pic16f877a",4000000,"20x2","RB4",[],[]]'
    assert_json stdout .rows '["Hello, world!       ","PIC16F877A          "]'
    assert_json stdout '[.end.state, .end.name]' '["looping","done"]'
}

test_the_guesses_can_be_pasted_as_options() {
    local options
    run 0 "$EXAMPLES/hello.hex"
    assert_json stdout .guessed '["chip","clock","pins","size"]'
    jq -c '[.rows, .pins, .chip, .clock_hz]' stdout >guessed
    read -ra options < <(jq -r .guessed_options stdout)
    run 0 "$EXAMPLES/hello.hex" "${options[@]}"
    assert_json stdout '[.rows, .pins, .chip, .clock_hz]' "$(<guessed)"
    assert_json stdout .guessed '[]'
}

test_a_run_that_ends_before_the_display_starts_says_how_long_it_looked() {
    run 0 "$EXAMPLES/hello.hex" --for 0.05
    assert_contains "$(note no-display)" 'first 0.05 s'
}

test_a_wrong_wiring_wins_and_a_note_names_the_right_one() {
    run 0 "$EXAMPLES/hello.hex" --pins RS=RD6,E=RD4,DB4..7=RD0..3 --for 0.3
    assert_json stdout '[.verdict, .pins.E]' '["unjudged","RD4"]'
    assert_contains "$(note other-wiring)" 'E=RB4,DB4..7=RB0..3'
}

test_an_assumed_clock_is_told_with_the_one_that_would_hold() {
    local limit
    run 1 "$EXAMPLES/hasty.hex"
    limit=$(note assumed-clock | sed -n 's/.*hold up to \([0-9.]*[kM]\)Hz.*/\1/p')
    run 0 "$EXAMPLES/hasty.hex" --clock "$limit"
    assert_top_row 'Wait for me!'
    assert_equal '' "$(note assumed-clock)"
    run 1 "$EXAMPLES/hasty.hex" --clock "$(awk -v limit="$limit" 'BEGIN { print limit * 1.1 "M" }')"
}

test_a_clock_that_the_configuration_overrules_is_noted() {
    run 0 "$IMAGE_DIR/ufpb-voltmeter.hex" --board ufpb --clock 20M --set GP2=2.5V --for 0.6
    assert_contains "$(note own-clock)" 'internal oscillator'
    assert_contains "$(jq -r '.rows[]' stdout)" '2.50'
}

# eager WAITS: an 8051 starts its display after so many times 10 ms.
eager() {
    mcs51 <<END
        clr p1.3
        clr p1.2
        mov r0, #50
        djnz r0, .
        mov r2, #$1 + 1
        sjmp count
boot:   acall wait
count:  djnz r2, boot
        .irp byte, 0x38, 0x0C, 0x01
        mov p2, #byte
        acall strobe
        .endm
        setb p1.3
        mov p2, #65
        acall strobe
        sjmp .
strobe: setb p1.2
        clr p1.2
wait:   mov r1, #20
inner:  mov r0, #250
        djnz r0, .
        djnz r1, inner
        ret
END
}

test_only_a_program_that_needs_its_reset_delay_is_told_so() {
    local wiring=(program.ihx --chip at89s52 --clock 12M --pins 'RS=P1.3,E=P1.2,DB0..7=P2.0..7' --for 0.3)
    eager 0
    run 0 "${wiring[@]}"
    assert_top_row A
    assert_contains "$(note reset-delay)" '100 ms'
    run 1 "${wiring[@]}" --reset-delay 0
    assert_json stdout '.violations[0].rule' '"power-up"'
    eager 4
    run 0 "${wiring[@]}"
    assert_equal '' "$(note reset-delay)"
}

test_a_run_ends_when_its_screen_has_stood_for_three_seconds() {
    run 0 "$EXAMPLES/hello.hex" --board pic-kit
    assert_json stdout '.time_us - .screens[0].time_us | . >= 3000000 and . < 3020000' true
    assert_equal '' "$(note still-changing)"
}

counting() {
    pic <<'END'
        movlw '0'
        movwf 0x20
again   movlw 0x80
        call lcd_command
        movf 0x20, W
        call lcd_print
        movlw 1
        xorwf 0x20, F
        movlw .250
        call wait_ms
        goto again
END
}

test_a_screen_that_never_settles_ends_at_the_limit_with_a_note() {
    counting
    on_kit 0
    assert_json stdout '.time_us / 1000000 | floor' 10
    assert_contains "$(note still-changing)" '--for'
    assert_json stdout '[.screens[:3][].rows[0][:1]]' '["0","1","0"]'
}

test_shows_looks_at_every_screen_and_fails_an_empty_template() {
    counting
    on_kit 0 --for 1 --shows 0 --shows 1
    on_kit 1 --for 1 --shows 0 --shows 2
    assert_json stdout .unmet '[{"shows":"2"}]'
    assert_status 0 "$LCD675" run program.hex --for 0.5 --screens
    assert_equal 3 "$(grep -c '^│[01] ' stdout)"
    pic </dev/null
    on_kit 0 --for 0.2
    assert_contains "$(jq -r .sentence stdout)" 'stayed blank'
    on_kit 1 --for 0.2 --shows Hello
}

test_a_short_wait_names_both_lines_and_shows_what_was_meant() {
    run 1 "$EXAMPLES/hasty.hex" --clock 4M
    assert_json stdout '[.verdict, .violations[0].rule, .meant[0]]' '["wrong","busy","Wait for me!    "]'
    assert_json stdout '[.violations[0].where[] | select(.source | startswith("hasty")) | .earlier]' \
        '[null,true]'
    jq -r '.violations[0].where[-1].source' stdout >place
    assert_contains "$(sed -n "$(cut -d: -f2 place)p" "$EXAMPLES/hasty.asm")" 'call    lcd_command'
}

test_another_programs_listing_is_noticed_and_not_used() {
    cp "$EXAMPLES/hasty.hex" mine.hex
    run 1 mine.hex --for 0.2
    assert_json stdout '.violations[0].where[0] | [.source, .instruction[:3]]' '[null,"bcf"]'
    cp "$EXAMPLES/hello.lst" MINE.LST
    run 1 mine.hex --for 0.2
    assert_contains "$(note listing)" MINE.LST
    assert_json stdout '.violations[0].where[0].source' null
    run 1 mine.hex --for 0.2 --listing "$EXAMPLES/hasty.lst"
    assert_json stdout '.violations[0].where[0].name' '"lcd_nibble"'
}

test_until_stops_before_a_label_with_the_calls_that_led_there() {
    run 0 "$EXAMPLES/hello.hex" --until lcd_print
    assert_json stdout '[.end.state, .end.where[].name]' '["stopped","lcd_print","print_row","main"]'
    assert_top_row ''
    run 0 "$EXAMPLES/hello.hex" --until 0
    assert_json stdout '[.end.where[].address]' '[0]'
    run 0 "$EXAMPLES/hello.hex" --until 0x1FFF --for 0.2
    assert_contains "$(note not-reached)" 0x1FFF
}

test_the_saved_waveform_has_every_pin_and_check_agrees_with_it() {
    run 1 "$EXAMPLES/hasty.hex" --board pic-kit --for 0.2 --vcd run.vcd --png run.png --trace
    jq -c '[.rows, .broken, (.trace | length)]' stdout >ran
    assert_equal 33 "$(grep -cE '^.var .* R[A-E][0-7] ' run.vcd)"
    assert_equal PNG "$(head -c4 run.png | tail -c3)"
    assert_status 1 "$LCD675" check run.vcd --size 16x2 --json --trace
    assert_json stdout '[.rows, .broken, (.trace | length)]' "$(<ran)"
}

run_tests
