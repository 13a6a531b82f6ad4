#!/usr/bin/env bash
# What `run` says that a program is doing at the end. Each --set that it names is tried.
# shellcheck source=tests/inspect/common.sh
source "$SOURCE_DIR/tests/inspect/common.sh"

options=(--board bare --clock 1M)

# assert_end STATE MESSAGE [OPTION...]
assert_end() {
    assert_equal "$1: $2" \
        "$(result '.end.state + ": " + .end.message' "${options[@]}" --for 0.25 "${@:3}")"
}

# assert_goes_on_with OPTION...: it then reaches the address or label `done`.
assert_goes_on_with() {
    assert_equal stopped "$(result .end.state "${options[@]}" --for 1 --until "${done:-done}" "$@")"
}

test_a_loop_that_never_ends_is_placed_at_its_first_line() {
    pic877 'call divide|goto $|divide: movlw 42|movwf 0x20|again: movlw 10|subwf 0x20, w
        btfss STATUS, C|return|incf 0x21, f|goto again'
    assert_end looping "the program stays in a loop, and changes no pin"
    assert_equal '["again","p.asm:9",2]' "$(jq -c '.end | [.name, .source, (.where | length)]' stdout)"
}

test_an_empty_loop_is_one_on_every_family() {
    pic877 'goto $'
    assert_end looping "the program stays in an empty loop"
    mcs51 'go: sjmp go'
    assert_end looping "the program stays in an empty loop"
    avr atmega328p 'int main(void) { UCSR0B = 0x10; }'
    assert_end looping "the program stays in an empty loop"
}

test_a_blinker_is_running_even_in_a_delay_of_a_second() {
    avr attiny85 'int main(void) { DDRB = 1; for (;;) { PORTB ^= 1; wait(1000000); } }'
    assert_end running "the program is running"
    mcs51 'go: cpl p1.0|sjmp go'
    assert_end running "the program is running"
}

test_a_wait_for_a_pin_names_the_level_that_ends_it() {
    pic877 'btfss PORTB, 2|goto $-1|done: goto $'
    assert_end waiting "the program waits for the pin RB2; with --set RB2=1@0.3 it would go on" --set RB2=0
    assert_equal RB2 "$(jq -r .end.waiting_on stdout)"
    assert_goes_on_with --set RB2=0 --set RB2=1@0.3
    mcs51 'go: mov a, p2|anl a, #0x40|jnz go|end: sjmp end'
    assert_end waiting "the program waits for the pin P2.6; with --set P2.6=0@0.3 it would go on"
    done=0x6 assert_goes_on_with --set P2.6=0@0.3
    avr atmega32 'int main(void) { PORTD = 0xFF; while (PIND & 0x10) wait(500); }'
    assert_end waiting "the program waits for the pin PD4; with --set PD4=0@0.3 it would go on"
    done=_exit assert_goes_on_with --set PD4=0@0.3
}

test_no_set_is_named_where_none_would_help() {
    pic877 'btfss PORTA, 0|goto $-1|goto $' # an analog pin reads 0
    assert_end waiting "the program stays in a loop that reads RA0"
    mcs51 'clr p1.0|go: jnb p1.0, go'
    assert_end waiting "the program stays in a loop that reads P1.0"
    avr atmega32 'int main(void) { while ((PINA & 3) != 3); }'
    assert_end waiting "the program stays in a loop that reads PINA"
}

test_a_keypads_scan_names_a_key() {
    mcs51 'go: mov p1, #0xFE|jnb p1.5, end|mov p1, #0xFD|jnb p1.5, end|sjmp go|end: sjmp end'
    assert_end waiting \
        "the program scans a keypad, and waits for a key; with --set P1.5=P1.0@0.3+0.3 it would go on"
    done=0xE assert_goes_on_with --set P1.5=P1.0@0.3+0.3
}

test_a_wait_for_a_byte_names_input_only_if_the_receiver_is_on() {
    local waits="the program waits for a byte on its serial port; with --input it would go on"
    echo x >byte
    pic877 'movlw 0x90|movwf RCSTA|btfss PIR1, RCIF|goto $-1|done: goto $'
    assert_end waiting "$waits"
    assert_goes_on_with --input byte
    mcs51 'mov scon, #0x90|go: jnb ri, go'
    assert_end waiting "$waits"
    avr atmega328p 'volatile char n; ISR(USART_RX_vect) { n = UDR0; }
        int main(void) { UCSR0B = 0x90; sei(); while (!n); }'
    assert_end waiting "$waits"
    avr atmega328p 'int main(void) { while (!(UCSR0A & 0x80)); }'
    assert_end waiting "the program waits for RXC0"
    avr atmega328p 'volatile char n; ISR(USART_RX_vect) { UDR0; } ISR(TIMER0_OVF_vect) { if (GPIOR0++ == 9) GPIOR1++; }
        int main(void) { UCSR0B = 0x90; TCCR0B = 2; TIMSK0 = 1; sei(); while (!n); }'
    assert_end looping "the program stays in a loop, and changes no pin"
}

test_a_wait_for_a_stopped_timer_names_its_flag() {
    mcs51 'go: jnb tf0, go'
    assert_end waiting "the program waits for TF0"
    pic877 'btfss PIR1, TMR1IF|goto $-1'
    assert_end waiting "the program waits for TMR1IF"
}

test_an_empty_loop_names_the_pin_that_interrupts_it_but_none_for_a_timer() {
    avr atmega328p 'ISR(INT1_vect) { GPIOR0++; }
        int main(void) { PORTD = 8; EICRA = 8; EIMSK = 2; sei(); for (;;); }'
    assert_end looping "the program stays in an empty loop; with --set PD3=0@0.3 it would go on"
    done=__vector_2 assert_goes_on_with --set PD3=0@0.3
    avr atmega328p 'ISR(TIMER1_COMPA_vect) { GPIOR0++; } int main(void) {
        UCSR0B = 0x10; OCR1A = 33000; TCCR1B = 10; TIMSK1 = 2; sei(); for (;;); }'
    assert_end looping "the program stays in an empty loop"
}

test_a_sleep_names_what_would_end_it() {
    pic877 'sleep|goto $'
    assert_end asleep "the program is asleep"
    pic877 'bsf INTCON, INTE|sleep|nop|done: goto $'
    assert_end asleep "the program is asleep; with --set RB0=1@0.3 it would go on" --set RB0=0
    assert_goes_on_with --set RB0=0 --set RB0=1@0.3
    avr atmega328p 'ISR(INT0_vect) {} int main(void) { EICRA = 2; EIMSK = 1; sei(); sleep_mode(); }'
    assert_end asleep "the program is asleep; with --set PD2=1@0.3+0.3 it would go on"
    done=_exit assert_goes_on_with --set PD2=1@0.3+0.3
    pic 16f877a '__config 0x3F7E' 'sleep|goto 0'
    assert_end asleep "the program is asleep, and will wake by itself"
}

test_the_watchdogs_resets_are_counted() {
    avr atmega32 'int main(void) { wdt_enable(WDTO_30MS); for (;;); }'
    assert_end reset "the program keeps starting again; the watchdog has reset the chip 5 times"
    avr atmega32 'int main(void) { if (!(MCUCSR & 8)) wdt_enable(WDTO_30MS); for (;;); }'
    assert_end looping "the program stays in an empty loop; the watchdog has reset the chip once"
}

test_a_reset_and_a_crash_are_told() {
    avr atmega32 'int main(void) { asm(".word 1"); }'
    assert_end reset "the chip is in reset" --reset-delay 1
    assert_end crashed "the program has crashed"
}

test_an_i2c_address_that_nothing_answers_is_named() {
    local call='char act(char bits) { TWCR = 0x84 | bits; while (!(TWCR & 0x80)); return TWSR; }
        char call(void) { act(0x20); TWDR = 0x7E; return act(0) == 0x18; }'
    local keeps="the program keeps calling the I2C address 0x3F, and nothing answers"
    avr atmega328p "$call int main(void) { while (!call()); }"
    assert_end waiting "$keeps"
    options=(--clock 1M)
    assert_end waiting "$keeps; the backpack's address is 0x27" --via pcf8574:0x27
    assert_end looping "the program stays in an empty loop" --via pcf8574:0x3F
    avr atmega328p "$call int main(void) { call(); }"
    assert_end looping "the program stays in an empty loop; it called the I2C address 0x3F, and nothing answered; the backpack's address is 0x27" \
        --via pcf8574:0x27
}

test_a_busy_flag_that_stays_high_is_named() {
    mcs51 'clr p2.0|go: clr p2.2|setb p2.2|jb p1.7, go'
    options=(--pins 'RS=P2.0,RW=P2.1,E=P2.2,DB0..7=P0.0..7')
    assert_end running "the program is running"
    mcs51 'clr p2.0|go: clr p2.2|setb p2.2|mov a, p0|clr p2.2|sjmp go'
    assert_end running "the program is running"
    mcs51 'clr p2.0|go: setb p2.2|clr p2.2|jb p0.7, go' # it reads after E has fallen
    assert_end waiting "the program waits for the display's busy flag, but P0.7 stays high"
}

run_tests
