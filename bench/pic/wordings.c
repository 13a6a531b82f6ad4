#include "wordings.h"

/* clang-format off */
#define ALSO_DIAGNOSIS(name, text) {name, text, text}
/* clang-format on */

const pic_wording lcdbi_pic_findings[FINDINGS] = {
    [FOUND_LOW_SUPPLY] =
        ALSO_DIAGNOSIS("low-supply", "the supply is too low for the PIC; give it 5 V"),
    [FOUND_NO_CLOCK] = ALSO_DIAGNOSIS(
        "no-clock",
        "the configuration word is missing or selects an external clock, and this board has none; "
        "select the internal oscillator: _INTRC_OSC_NOCLKOUT, or FOSC=INTRCIO"),
    [FOUND_MCLR_LOW] =
        {"mclr-low",
         "MCLR is low, which holds the PIC in reset; pull %s up, or turn MCLRE off in the "
         "configuration word",
         "MCLR is low, which holds the PIC in reset: pull GP3 up, or configure MCLRE off"},
    [FOUND_WATCHDOG] = ALSO_DIAGNOSIS(
        "watchdog",
        "the watchdog has reset the PIC; execute CLRWDT more often, or turn the watchdog off"),
    [FOUND_HANDLER_BANK] = {"handler-bank",
                            "the interrupt starts again as soon as it returns; its handler runs in "
                            "bank %s, which the main program had selected, so it reaches the wrong "
                            "registers; save STATUS and select bank 0 at the start of the handler",
                            "the interrupt's handler runs in bank 1, so it reaches the wrong "
                            "registers: save STATUS and select bank 0 at its start"},
    [FOUND_PORT_NOT_READ] = {"stuck-interrupt",
                             "the interrupt starts again as soon as it returns, so the main "
                             "program never runs; in the handler, read %s and then clear %s",
                             "the interrupt starts again as soon as it returns: in the handler, "
                             "read GPIO and then clear GPIF"},
    [FOUND_SLOW_HANDLER] =
        {"slow-handler",
         "the handler clears %s, but it is set again before the handler returns, so the main "
         "program never runs; make the handler shorter, or the interrupt less frequent",
         "the interrupt comes again before its handler returns, so the main program never runs: "
         "make the handler shorter"},
    [FOUND_RCREG_NOT_READ] = {"stuck-interrupt",
                              "the interrupt starts again as soon as it returns, because RCIF "
                              "stays set; read RCREG in the handler, since only that clears it",
                              NULL},
    [FOUND_NOTHING_TO_SEND] =
        {"stuck-interrupt",
         "the interrupt starts again as soon as it returns, because %s is set whenever TXREG is "
         "empty; clear TXIE while there is nothing to send",
         NULL},
    [FOUND_FLAG_NOT_CLEARED] = {"stuck-interrupt",
                                "the interrupt starts again as soon as it returns, so the main "
                                "program never runs; clear %s in the handler",
                                "the interrupt starts again as soon as it returns, so the main "
                                "program never runs: clear its flag in the handler"},
    [FOUND_FALL_INTO_ROUTINE] =
        {"falls-into-routine",
         "after this instruction the main program runs on into a routine, whose return finds the "
         "stack empty; end the main program with a loop, such as GOTO $",
         NULL},
    [FOUND_INPUT_ONLY] =
        {"input-only", "the program sets %s, but that pin can only be an input; use another pin",
         "the program sets GP3, but that pin can only be an input: use another pin"},
    [FOUND_OSCILLATOR_PIN] =
        {"pin-taken",
         "the program sets %s, but an oscillator has that pin; if you need the pin, change FOSC in "
         "the configuration word, or clear T1OSCEN if you have set it",
         "the program sets a pin that the configuration word gives to the oscillator or to CLKOUT: "
         "select _INTRC_OSC_NOCLKOUT, or FOSC=INTRCIO"},
    [FOUND_PGM_PIN] = {"lvp-pin",
                       "the program sets %s, but its configuration word gives that pin to "
                       "low-voltage programming; the bench lets the pin work, but a chip with this "
                       "word does not, so turn LVP off",
                       NULL},
    [FOUND_NEVER_OUTPUT] = {"never-output",
                            "the program writes to %s, but that pin has never been an output; "
                            "clear its bit of %s, with bank 1 selected",
                            "the program writes to a pin that has never been an output: clear its "
                            "bit of TRISIO, with bank 1 selected"},
    [FOUND_NEVER_WRITTEN] =
        {"unset-latch",
         "the program never gives a level to these outputs, so they keep the one from power-up, "
         "which was high this time: %s; clear them before you make them outputs",
         NULL},
    [FOUND_OSCCAL_UNSET] =
        {"osccal-unset",
         "the program has not loaded OSCCAL, so its clock is not calibrated and its times are a "
         "little off; if they matter, CALL 0x3FF and write W to OSCCAL",
         NULL},
    [FOUND_OSCCAL_LITERAL] =
        {"osccal-literal",
         "the program writes a fixed number to OSCCAL; that number suits only the chip that it was "
         "taken from, and gives this one a wrong clock; CALL 0x3FF to get each chip's own",
         NULL},
    [FOUND_NO_CONFIGURATION] =
        {"no-configuration",
         "the file has no configuration word, so the bench assumes a working clock and no "
         "watchdog; a blank chip has an RC oscillator and the watchdog on, so set the "
         "configuration in the source or in your programmer",
         NULL},
};

const pic_wording lcdbi_pic_sights[SIGHTS] = {
    [SAW_LOST_CALIBRATION] =
        ALSO_DIAGNOSIS("no-calibration", "the program calls word 0x3FF, which holds no RETLW, so "
                                         "it restarts for ever; restore the calibration word"),
    [SAW_END_OF_CODE] =
        {"ran-off-end",
         "the program went past the end of its code, and ran through empty memory; end it with a "
         "loop, such as GOTO $, and check PCLATH before each far jump",
         NULL},
    [SAW_TRIS_FOR_PORT] =
        {"wrong-bank",
         "this instruction wrote %s before, but then wrote %s, because bank 1 was left selected; "
         "select bank 0 again after you use a register of bank 1",
         "the program writes TRISIO where it means GPIO, because bank 1 was left selected: select "
         "bank 0 again"},
    [SAW_ANALOG_CLEARED] = {"analog-pin",
                            "%s is an output but still an analog pin, which reads as 0, so this "
                            "BSF or BCF on another pin cleared it; make it digital in %s",
                            "an output is still an analog pin, which reads as 0, so BSF or BCF on "
                            "another pin clears it: make it digital in ANSEL and CMCON"},
    [SAW_ANALOG_TESTED] = {"analog-pin",
                           "the program tested %s while it was an analog pin, which always reads "
                           "as 0; make it digital in %s",
                           "the program tests a pin that is still analog, and so always reads as "
                           "0: make it digital in ANSEL and CMCON"},
    [SAW_SLAVE_PORT] =
        {"unmodelled",
         "the program set bit 4 of %s, which gives PORTD to the parallel slave port; the bench "
         "does not model that port; to use PORTD as usual, leave the bit clear",
         NULL},
    [SAW_SPI] = {"unmodelled",
                 "the program uses SPI, which the bench does not model, so no transfer ever ends",
                 NULL},
    [SAW_I2C_TARGET] = {"unmodelled",
                        "the program makes the chip an I2C target (slave), which the bench does "
                        "not model, so it receives nothing",
                        NULL},
    [SAW_SYNCHRONOUS_USART] = {"unmodelled",
                               "the program put the USART in its synchronous mode, which the bench "
                               "does not model; for an ordinary serial port, clear SYNC in TXSTA",
                               NULL},
    [SAW_RX_WAVEFORM] = {"unmodelled",
                         "something pulled %s low, but the bench does not model receiving from "
                         "that pin; give the serial port its bytes with --input",
                         NULL},
    [SAW_TIMER1_CRYSTAL] = {"unmodelled",
                            "the program runs Timer1 from its own crystal, which the bench does "
                            "not model, so that timer stands still",
                            NULL},
    [SAW_CCP] = {"unmodelled",
                 "the program turned on capture, compare or PWM in %s; the bench does not model "
                 "them, so that module moves no pin and sets no flag",
                 NULL},
    [SAW_COMPARATORS] = {"unmodelled",
                         "the program turned on a comparator in %s; the bench does not model this "
                         "chip's comparators, so their outputs read as 0",
                         NULL},
    [SAW_FLASH_WRITE] = {"unmodelled",
                         "the program tried to write its own program memory, which the bench does "
                         "not model; if you meant the EEPROM, clear EEPGD first",
                         NULL},
    [SAW_OTHER_UNMODELLED] =
        {"unmodelled",
         "the program turned on a feature in %s that the bench does not model, so it has no effect",
         NULL},
    [SAW_I2C_BUS_LOW] =
        {"i2c-collision",
         "the program asked for an I2C START while SCL or SDA was low, so the chip sent none; end "
         "each transfer with a STOP, or use RSEN for a repeated START",
         NULL},
    [SAW_I2C_BUSY] = {"i2c-busy",
                      "the program wrote %s before the last I2C step had ended, so the chip "
                      "ignored the write; wait for SSPIF after each step",
                      NULL},
    [SAW_TXREG_OVERWRITTEN] = {"serial-overwrite",
                               "the program wrote TXREG while it still held a byte, so that byte "
                               "was lost; wait for TXIF before each write",
                               NULL},
    [SAW_EEPROM_REFUSED] = ALSO_DIAGNOSIS(
        "eeprom-refused", "an EEPROM write did not start; set WREN first; then write 0x55 and 0xAA "
                          "to EECON2 and set WR, in five instructions with interrupts off"),
    [SAW_ADC_HURRIED] = {"adc-clock",
                         "the ADC's clock period is under 1.6 us, so a real chip's result may be "
                         "wrong; select a slower clock with the ADCS bits of %s",
                         "the ADC's clock period is under 1.6 us, so a real chip's result would be "
                         "wrong: select FOSC/8 or slower in ANSEL"},
    [SAW_MISSING] = {"missing-register",
                     "the program used address %s, where this chip has no register and no RAM; "
                     "check which bank is selected, and that the program is for this chip",
                     NULL},
    [SAW_UNSET_LATCH] =
        {"unset-latch",
         "pins became outputs before the program had given them levels, so they started with "
         "whatever %s held at power-up; write it before you clear bits of %s",
         NULL},
};
