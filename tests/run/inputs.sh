#!/usr/bin/env bash
# --set and --input, and what the chip's other pins and its serial port do.
source "$SOURCE_DIR/tests/run/common.sh"

test_a_button_is_pressed_for_a_while_and_its_resistor_stays() {
    pic <<'END'
again   btfsc PORTD, 0
        goto again
        movlw 'v'
        call lcd_print
        btfss PORTD, 0
        goto $ - 1
        movlw '^'
        call lcd_print
        goto again
END
    on_kit 0 --set RD0=up --for 0.3
    assert_json stdout '[.end.state, .end.waiting_on]' '["waiting","RD0"]'
    on_kit 0 --set RD0=up --set rd0=0@0.2+100ms --set RD0=0@0.4 --for 0.5
    assert_top_row 'v^v'
}

test_a_run_without_a_length_waits_for_the_last_set() {
    pic <<'END'
        btfss PORTD, 0
        goto $ - 1
        movlw '!'
        call lcd_print
END
    on_kit 0 --set RD0=0 --set RD0=1@11
    assert_top_row '!'
}

test_a_key_joins_a_row_to_a_column() {
    pic <<'END'
        bsf STATUS, RP0
        bcf TRISD, 0
        bcf TRISD, 1
        bcf STATUS, RP0
scan    movlw 2
        movwf PORTD
        movlw '1'
        btfss PORTD, 4
        goto found
        movlw 1
        movwf PORTD
        movlw '2'
        btfsc PORTD, 4
        goto scan
found   call lcd_print
END
    on_kit 0 --set RD4=up --set RD4=RD0@0.2+50ms --for 0.3
    assert_top_row 1
    on_kit 0 --set RD4=up --set RD1=RD4@0.2 --for 0.3
    assert_top_row 2
}

test_a_voltage_reaches_the_adc() {
    pic <<'END'
        movlw 0x41
        movwf ADCON0
        call wait_70us
        bsf ADCON0, GO
        btfsc ADCON0, GO
        goto $ - 1
        movf ADRESH, W
        call lcd_print
END
    on_kit 0 --set RA0=1.28V --for 0.2
    assert_top_row A # 1.28 V of 5 V is 65 of 256
}

test_a_square_wave_is_counted_and_summarised() {
    run 0 "$IMAGE_DIR/ufpb-frequency.hex" --board ufpb --set GP2=1.5kHz --for 1.5
    assert_contains "$(jq -r '.rows[]' stdout)" 1500
    assert_json stdout '.activity.GP2 | [(.hertz | round), (.duty * 100 | round)]' '[1500,50]'
}

test_the_serial_port_takes_a_file_and_its_answer_stays_text() {
    mcs51 <<'END'
        mov tmod, #0x20
        mov th1, #0xFD
        setb tr1
        mov scon, #0x50
echo:   jnb ri, .
        clr ri
        mov sbuf, sbuf
        jnb ti, .
        clr ti
        sjmp echo
END
    printf 'hi\033[2J"\377' >input
    run 0 program.ihx --board bare --input input --for 0.2
    assert_json stdout '[.serial_count, .serial[:7], .end.waiting_on]' '[8,"hi\u001b[2J\"","RI"]'
    assert_status 0 "$LCD675" run program.ihx --board bare --input - --for 0.2 <input
    assert_contains "$(<stdout)" '"hi\x1B[2J\"\xFF"'
}

test_a_shift_register_stands_between_the_pins_and_the_display() {
    local via pins='CLOCK=P1.0,DATA=P1.1,E=P1.3,RS=Q4,DB4..7=Q0..3'
    mcs51 <<'END'
        anl p1, #0xF0
        .irp nibble, 3, 3, 3, 2, 2, 8, 0, 0x0C, 0, 1, 0x14, 0x1B
        mov a, #nibble
        acall send
        .endm
        sjmp .
send:   mov r2, #8
bit:    rlc a
        mov p1.1, c
        setb p1.0
        clr p1.0
        djnz r2, bit
        setb p1.2
        clr p1.2
        setb p1.3
        clr p1.3
        mov r1, #10
wait:   mov r0, #250
        djnz r0, .
        djnz r1, wait
        ret
END
    for via in "74hc164 --pins $pins" "74hc595 --pins $pins,LATCH=P1.2"; do
        # shellcheck disable=SC2086
        run 0 program.ihx --clock 12M --for 0.2 --allow warnings --via $via
        assert_top_row K
    done
}

run_tests
