/* Each hint is given to its mistake, and no hint at all to a right program that looks like it. */
#include <stdio.h>
#include <string.h>

#include "board.h"

/* In a source, {A/B} is A in the faulty program and B in the right one. */
typedef struct {
    const char *name;
    const char *chip;
    const char *source;
    const char *hint; /* its name, its subjects, and its address if it has one */
    const char *stimuli;
} mistake;

#define CALIBRATE     "call 0x3FF|banksel OSCCAL|movwf OSCCAL|banksel 0|"
#define DIGITAL       CALIBRATE "put CMCON, 7|put ANSEL, 0|clrf GPIO|"
#define HANDLER(code) "goto go|org 4|" code "|retfie|go: "
#define SERIAL        "put SPBRG, 25|put TXSTA, 0x24|put RCSTA, 0x90|"
#define I2C_ON        "put SSPADD, 9|put SSPCON, 0x28|"

/* clang-format off */
static const mistake mistakes[] = {
    {"bank_1_is_left_selected", "12f675",
     "goto go|set0: bsf GPIO, 0|return|go: " DIGITAL "put TRISIO, 0|call set0|bsf STATUS, RP0|{nop/bcf STATUS, RP0}|call set0",
     "wrong-bank GPIO TRISIO @1", NULL},
    {"an_output_is_analog_and_high_when_another_changes", "12f675",
     CALIBRATE "put ANSEL, 0x14|clrf GPIO|put TRISIO, 4|{bsf/bcf} GPIO, 0|bsf GPIO, 5|bcf GPIO, 5", "analog-pin GP0 CMCON @14", NULL},
    {"the_same_on_porte", "16f877a", "put TRISE, 0|bsf PORTE, 0|{nop/bcf PORTE, 0}|bsf PORTE, 1", "analog-pin RE0 ADCON1 @8", NULL},
    {"an_analog_pin_is_tested", "16f887", "btfsc PORTB, {0/7}|nop", "analog-pin RB0 ANSELH @0", NULL},
    {"two_registers_make_it_analog", "12f675", CALIBRATE "btfsc GPIO, {1/5}|nop", "analog-pin GP1 ANSEL + CMCON @4", NULL},
    {"gp3_is_set", "12f675", DIGITAL "put TRISIO, 0|{bsf GPIO, 3/put GPIO, 0xFF}", "input-only GP3 @17", NULL},
    {"a_pin_is_pulsed_but_left_an_input", "16f84a", "put TRISB, 0xFE|bsf PORTB, 1|{bcf/bsf} PORTB, 1", "never-output RB1 TRISB @4", NULL},
    {"no_pin_is_an_output", "16f84a", "put PORTB, {1/0}", "never-output RB0 TRISB @2", NULL},
    {"the_crystal_has_the_pin", "16f628a", "put TRISA, 0|{bsf/bcf} PORTA, 7", "pin-taken RA7 @6", NULL},
    {"low_voltage_programming_has_the_pin", "16f877a", "__config _FOSC_XT & _WDTE_OFF|put TRISB, 0|put PORTB, {0x08/0xF7}",
     "lvp-pin RB3 @9", NULL},
    {"the_handler_runs_in_bank_1", "12f675",
     HANDLER("{nop/clrf STATUS}|movf GPIO, w|bcf INTCON, GPIF") DIGITAL "put IOC, 4|put INTCON, 0x88|bsf STATUS, RP0", "handler-bank 1 @4", "GP2=1@100"},
    {"the_port_is_not_read", "16f84a", HANDLER("{nop/movf PORTB, w}|bcf INTCON, RBIF") "put INTCON, 0x88",
     "stuck-interrupt PORTB RBIF @4", "RB7=1@100"},
    {"the_flag_is_not_cleared", "16f877a", HANDLER("bcf PIR1, {TMR1IF/TMR2IF}") "put T2CON, 4|put PIE1, 2|put INTCON, 0xC0",
     "stuck-interrupt TMR2IF @4", NULL},
    {"the_handler_is_too_slow", "16f877a", HANDLER("bcf PIR1, TMR2IF|nop|nop|nop") "put PR2, {2/20}|put T2CON, 4|put PIE1, 2|put INTCON, 0xC0",
     "slow-handler TMR2IF @4", NULL},
    {"rcreg_is_not_read", "16f628a", HANDLER("{bcf PIR1, RCIF/movf RCREG, w}") SERIAL "put PIE1, 0x20|put INTCON, 0xC0", "stuck-interrupt @4", NULL},
    {"txie_is_left_on", "16f628a", HANDLER("{bcf PIR1, TXIF/put PIE1, 0}") SERIAL "put PIE1, 0x10|put INTCON, 0xC0", "stuck-interrupt TXIF @4", NULL},
    {"the_main_program_runs_into_a_routine", "16f84a", "call work|{nop/goto $}|work: nop|return", "falls-into-routine @1", NULL},
    {"the_code_has_no_end", "16f84a", "goto {0x300/1}", "ran-off-end", NULL},
    {"the_watchdog_is_not_cleared", "16f84a", "__config _FOSC_XT & _WDTE_ON|put OPTION_REG, 0|{nop/clrwdt}|goto $-1", "watchdog", NULL},
    {"mclr_is_low", "16f628a", "__config _FOSC_XT & _WDTE_OFF & {_MCLRE_ON/_MCLRE_OFF}", "mclr-low RA5", "RA5=0@5"},
    {"osccal_is_not_loaded", "12f675", "{nop/call 0x3FF}|bsf STATUS, RP0|{nop/movwf OSCCAL}", "osccal-unset", NULL},
    {"osccal_is_a_literal", "12f675", "{movlw 0x20/call 0x3FF|addlw 8}|bsf STATUS, RP0|movwf OSCCAL", "osccal-literal @2", NULL},
    {"there_is_no_configuration", "16f84a", "{;/}__config _FOSC_XT & _WDTE_OFF", "no-configuration", NULL},
    {"a_missing_register_is_named", "16f84a", "{clrf 7/put FSR, 7|clrf INDF}", "missing-register 0x07 @0", NULL},
    {"the_adc_is_hurried", "16f877a", "put ADCON0, {0x01/0x41}|bsf ADCON0, GO", "adc-clock ADCON0 @6", NULL},
    {"the_eeprom_is_locked", "16f628a",
     "banksel EECON1|bsf EECON1, WREN|movlw 0x55|movwf EECON2|movlw {0x55/0xAA}|movwf EECON2|bsf EECON1, WR", "eeprom-refused @7", NULL},
    {"txreg_is_overwritten", "16f628a", SERIAL "clrf TXREG|clrf TXREG|{nop/await PIR1, TXIF}|clrf TXREG", "serial-overwrite @21", NULL},
    {"an_i2c_step_is_not_awaited", "16f877a", I2C_ON "put SSPCON2, 1|{nop/await PIR1, SSPIF}|clrf SSPBUF", "i2c-busy SSPBUF @19", NULL},
    {"a_second_start_is_not_a_repeated_one", "16f877a", I2C_ON "put SSPCON2, 1|await PIR1, SSPIF|put SSPCON2, {1/2}", "i2c-collision @23", NULL},

    {"pwm_is_not_modelled", "16f877a", "put CCP2CON, {0x0C/0x30}", "unmodelled CCP2CON @3", NULL},
    {"nor_spi", "16f877a", "put SSPCON, 0x20|{nop/put SSPCON, 0x28}|clrf SSPBUF", "unmodelled @7", NULL},
    {"nor_an_i2c_target", "16f877a", "put SSPCON, {0x36/0x16}", "unmodelled @3", NULL},
    {"nor_two_comparators", "16f628a", "put CMCON, {2/7}", "unmodelled CMCON @3", NULL},
    {"nor_those_of_an_887", "16f887", "put CM1CON0, {0x80/0x07}", "unmodelled CM1CON0 @3", NULL},
    {"nor_the_slave_port", "16f877a", "put TRISE, {0xFF/0x07}", "unmodelled TRISE @3", NULL},
    {"nor_timer1s_crystal", "16f877a", "put T1CON, {0x0B/0x09}", "unmodelled @3", NULL},
    {"nor_a_synchronous_usart", "16f877a", "put TXSTA, 0x30|put RCSTA, {0x80/0}", "unmodelled @9", NULL},
    {"nor_a_waveform_on_rx", "16f877a", "put RCSTA, {0x90/0x80}", "unmodelled RC7", "RC7=1@20 RC7=0@30"},
    {"nor_writing_the_program", "16f877a", "put EECON1, {0x86/0x85}", "unmodelled @3", NULL},
    {"nor_tuning_the_oscillator", "16f887", "put OSCTUNE, {3/0}", "unmodelled OSCTUNE @3", NULL},
};
/* clang-format on */

static const char *hints_of(const char *chip, const char *source, const char *stimuli)
{
    static char text[256];
    lcdb_hint hints[LCDB_HINTS_MAX];
    board.input = "x";
    board_start(chip, assemble(chip, source));
    board_play(stimuli, 20000);
    const size_t count = lcdb_pic_family.hints(board.cpu, hints);
    FILE *out = fmemopen(memset(text, 0, sizeof text), sizeof text, "w");
    for (size_t i = 0; i < count; i++) {
        const lcdb_hint *hint = &hints[i];
        fprintf(out, "%s%s", i ? ", " : "", hint->name);
        const char *blank = strstr(hint->format, "%s");
        for (size_t used = 0; blank; used++, blank = strstr(blank + 1, "%s")) {
            fprintf(out, " %s", hint->subject[used]);
        }
        if (hint->address != LCDB_NO_ADDRESS) {
            fprintf(out, " @%u", (unsigned)hint->address);
        }
    }
    fclose(out);
    return text;
}

static const char *version(const char *source, bool right)
{
    static char text[1024];
    size_t length = 0;
    bool kept = true;
    for (; *source; source++) {
        if (strchr("{/}", *source)) {
            kept = *source == '}' || (*source == '/') == right;
        } else if (kept) {
            text[length++] = *source;
        }
    }
    snprintf(text + length, sizeof text - length, "|goto $");
    return text;
}

static void check_mistake(void **state)
{
    const mistake *row = *state;
    board.seed = 0;
    assert_string_equal(hints_of(row->chip, version(row->source, false), row->stimuli), row->hint);
    assert_string_equal(hints_of(row->chip, version(row->source, true), row->stimuli), "");
}

__attribute__((constructor)) static void add_mistakes(void){UNIT_ADD_ROWS(mistakes, check_mistake)}

TEST(a_goto_into_a_routine_is_not_taken_for_running_into_one)
{
    board.seed = 0;
    assert_string_equal(
        hints_of(
            "16f84a",
            "goto go|nop|nop|nop|nop|first: nop|second: return|go: call second|goto first|goto $",
            NULL),
        "");
    assert_true(board.violations > 0);
}

TEST(outputs_that_start_with_unknown_levels_are_named)
{
    static const char late[] = "put TRISB, 0|clrf PORTB|goto $";
    static const char never[] = "put TRISB, 0xFC|bsf PORTB, 0|goto $";
    static const char first[] = "clrf PORTB|put TRISB, 0|goto $";
    unsigned named = 0;
    for (board.seed = 1; board.seed <= 6; board.seed++) {
        assert_string_equal(hints_of("16f84a", late, NULL), "unset-latch PORTB TRISB @2");
        assert_string_equal(hints_of("16f84a", first, NULL), "");
        const bool names_it = strstr(hints_of("16f84a", never, NULL), "unset-latch RB1,");
        assert_int_equal(names_it, board.cpu->out[1].high == 3);
        named += names_it;
    }
    assert_in_range(named, 1, 5);
}
