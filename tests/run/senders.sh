#!/usr/bin/env bash
# `sim --sender` with programs for other chips, and on other pins.
source "$SOURCE_DIR/tests/run/common.sh"

sim() {
    assert_status 0 "$LCD675" sim --json "$@"
}

test_an_8051_sends_from_its_serial_port() {
    mcs51 <<'END'
        mov tmod, #0x20
        mov th1, #0xFD
        setb tr1
        mov scon, #0x40
        .irp letter, 72, 105
        mov sbuf, #letter
        jnb ti, .
        clr ti
        .endm
        sjmp .
END
    sim --sender program.ihx --sender-clock 11.0592M --for 0.5
    assert_top_row Hi
    assert_json stdout .notes '[]'
    sim --sender program.ihx --sender-clock 12M --for 0.5
    assert_contains "$(note bit-time)" 'baud'
}

test_an_avr_sends_over_i2c_and_waits_while_the_module_holds_the_clock() {
    avr-gcc -Os -mmcu=atmega328p -x c - -o sketch.elf <<'END'
#include <avr/io.h>
static void step(char how) { TWCR = 1 << TWINT | 1 << TWEN | how; while (!(TWCR & 1 << TWINT)); }
int main(void) {
    TWBR = 72;
    step(1 << TWSTA);
    for (const char *byte = "\xCE\xC1over I2C"; *byte; byte++) { TWDR = *byte; step(0); }
    TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
    for (;;);
}
END
    sim --firmware i2c --sender sketch.elf --for 0.4
    assert_top_row 'over I2C'
    assert_contains "$(note assumed-clock)" 'atmega328p at 8MHz'
    refused "atmega328p's pins" sim --firmware spi --sender sketch.elf
}

test_a_sender_on_another_pin_is_told_the_option_that_joins_it() {
    sed 's/movlw 4$/movlw 1/; s/TRISIO,2/TRISIO,0/; s/movlw 0x20$/call 0x3FF/' \
        "$SOURCE_DIR/tests/run/programs/tx_own_osccal.asm" >gp0.asm
    gpasm -q gp0.asm
    sim --sender gp0.hex --for 0.4
    assert_contains "$(note wrong-pin)" '--pins GP2=GP0'
    sim --sender gp0.hex --for 0.4 --pins GP2=GP0
    assert_top_row Hello
    sim --sender gp0.hex --for 0.4 --pins rx=gp0
    assert_json stdout .notes '[]'
    refused "no pin 'GP7'" sim --sender gp0.hex --pins GP2=GP7
    refused 'such as GP2=GP0' sim --sender gp0.hex --pins GP0=GP2
}

test_a_sender_that_waits_is_not_called_miswired_and_its_watchdog_is_noted() {
    assemble idle <<<' goto $'
    sim --sender idle.hex --for 0.5
    assert_json stdout '[.notes[].name]' '["silent"]'
    sed -i 's/_WDT_OFF/_WDT_ON/' idle.asm
    gpasm -q idle.asm
    sim --sender idle.hex --for 3
    assert_contains "$(note sender-watchdog)" 'resets: 1'
}

run_tests
