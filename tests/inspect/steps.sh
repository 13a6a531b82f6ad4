#!/usr/bin/env bash
# --steps, --dump, and the jump behind a stack-underflow.
# shellcheck source=tests/inspect/common.sh
source "$SOURCE_DIR/tests/inspect/common.sh"

steps='[.steps[] | .instruction + (.changes | map(" " + .name + "=" + (.to | tostring)) | add // "")]
    | join("|")'

test_the_last_steps_show_what_each_changed_but_not_a_timers_count() {
    pic877 'cblock 0x20|count|endc|bank1 clrf OPTION_REG|clrf count|movlw 1|movlw 7|addwf count, f
        done: goto $'
    assert_equal "movlw 0x07 W=7|addwf 0x20, f STATUS=24 count=7" \
        "$(result "$steps" --board bare --until 'done' --steps 2)"
    mcs51 'mov 0x30, #1|mov 0x30, #9|orl pcon, #2'
    assert_equal "mov 0x30, #0x09 [0x30]=9|orl PCON, #0x02 PCON=18" \
        "$(result "$steps" --board bare --steps 2)"
}

test_the_last_steps_are_found_after_a_long_run_and_a_long_sleep() {
    avr atmega328p 'volatile char n; EMPTY_INTERRUPT(WDT_vect); int main(void) { wait(2000000);
        WDTCSR = 0x40; sei(); sleep_mode(); WDTCSR = 0; n = 5; sleep_mode(); }'
    assert_equal 40 "$(result '.steps | length' --board bare --for 1 --steps 40)"
    assert_contains "$(jq -r "$steps" stdout)" "|reti"
    assert_contains "$(jq -r "$steps" stdout)" " n=5|"
    assert_equal sleep "$(jq -r '.steps[-1].instruction' stdout)"
}

test_a_short_run_gives_all_its_steps() {
    pic877 'nop|nop|sleep'
    assert_equal '[0,1,2]' "$(result '[.steps[].address]' --board bare --steps 1000)"
}

test_the_steps_end_at_the_first_violation_and_the_trace_is_printed_once() {
    mcs51 'clr p1.2|mov p1, #0x30|setb p1.2|clr p1.2|mov p1, #0x20|go: sjmp go'
    local run=(--board edsim51 --reset-delay 0 --for 0.01 --trace)
    local trace
    trace=$(result .trace "${run[@]}")
    assert_equal "$trace" "$(result .trace "${run[@]}" --steps 1)"
    assert_equal "$(jq '.violations[0].where[0].address' stdout)" "$(jq '.steps[0].address' stdout)"
}

test_a_dump_names_the_ram_and_is_taken_before_the_end_is_looked_into() {
    avr atmega8 '#include <avr/eeprom.h>
        char EEMEM kept[] = {1, 2}; char text[20] = "AB"; volatile long turns;
        int main(void) { DDRB = text[0]; for (;;) { turns++; wait(100000); } }'
    assert_equal '[65,[65,66,0],"text+16",[3,0,0,0],[1,2,255],35]' "$(result '.dump | [.peripherals.DDRB,
        (.ram[0] | select(.name == "text").bytes[:3]), .ram[1].name, (.ram[] | select(.name == "turns").bytes),
        .eeprom[0].bytes[:3], (.registers | length)]' --board bare --clock 1M --for 0.3 --dump)"
    assert_status 0 "$LCD675" run p.hex --board bare --clock 1M --for 0.3 --dump --steps 1
    assert_contains "$(cat stdout)" $'  0x0074  03 00 00 00  turns\n'
    assert_contains "$(cat stdout)" $'\n  *\n'
    assert_contains "$(cat stdout)" "DDRB=41"
}

# assert_blames LINE: or "nothing".
assert_blames() {
    assert_status 1 "$LCD675" run p.hex --board bare --for 0.2
    assert_contains "$(cat stdout)" "[stack-underflow]"
    assert_contains "$(grep -A1 'without a call' stdout || echo nothing)" "$1"
}

test_an_underflow_blames_the_jump_that_was_meant_as_a_call() {
    local routines='show: btfsc 0x20, 0|goto last|nop|last: goto pause|pause: decfsz 0x21, f|goto pause|return'
    pic877 "goto start|$routines|start: call pause|call show|goto show|goto \$"
    assert_blames "goto show"
    pic877 "goto start|$routines|start: goto on|on: goto show|clrw|goto \$"
    assert_blames "goto show"
    mcs51 'ljmp go|show: djnz r0, show|ret|go: acall show|sjmp show'
    assert_blames "sjmp 0x0003"
}

test_no_jump_is_blamed_when_the_program_falls_into_a_routine() {
    pic877 'goto start|org 8|start: call pause|again: decfsz 0x20, f|goto again|pause: return'
    assert_blames nothing
}

run_tests
