/* What the larger chips add to the PIC12F675, against their data sheets. Times are worked out by
 * hand: on a chip of four banks, a `put` takes 6 cycles and writes as its fourth ends. */
#include <stdio.h>
#include <string.h>

#include "board.h"
#include "parts/pcf8574.h"

typedef struct {
    const char *name;
    const char *chip;
    const char *source;
    const char *stimuli;
    const char *results;
    const char *pin;
    const char *changes;
} behaviour;

#define UNLOCK       "movlw 0x55|movwf EECON2|movlw 0xAA|movwf EECON2|bsf EECON1, WR|"
#define CONVERT      "bsf ADCON0, GO|btfsc ADCON0, GO|goto $-1|"
#define INTERNAL_887 "__config _CONFIG1, _FOSC_INTRC_NOCLKOUT & _WDTE_OFF & _LVP_OFF|"
#define PULSE_RC0    "put TRISC, 0xFE|bsf PORTC, 0|bcf PORTC, 0|"

/* clang-format off */
static const behaviour behaviours[] = {
    {"each_bank_has_its_own_ram_but_for_the_common_sixteen_bytes", "16f877a",
     "put 0x20, 1|put 0xA0, 2|put 0x120, 3|put 0x1A0, 4|put 0x1F5, 5|get 0x20|get 0xA0|get 0x120|get 0x1A0|get 0x75",
     .results = "01 02 03 04 05"},
    {"the_upper_banks_of_an_873_are_its_lower_ones", "16f873a",
     "put 0x120, 3|put 0x1F5, 5|put 0x75, 6|get 0x20|get 0xF5", .results = "03 05"},
    {"irp_takes_indf_to_the_upper_banks", "16f877a",
     "put 0x120, 3|put 0x20, 1|put FSR, 0x20|bsf STATUS, IRP|get INDF|bcf STATUS, IRP|get INDF", .results = "03 01"},
    {"an_84a_ignores_rp1_and_irp", "16f84a",
     "put 0x0C, 9|put FSR, 0x8C|bsf STATUS, RP1|bsf STATUS, IRP|get 0x0C|get INDF", .results = "09 09"},
    {"a_call_takes_its_page_from_pclath_and_a_return_does_not", "16f877a",
     "put PCLATH, 0x18|call 0x100|movwf 0x40|clrf PCLATH|call 0x100|movwf 0x41|goto $|org 0x100|retlw 1|org 0x1900|retlw 4",
     .results = "04 01"},
    {"a_wait_loop_leaves_its_page_if_pclath_says_so", "16f877a",
     "bsf PCLATH, 3|goto $|org 0x801|put 0x40, 7", .results = "07"},
    {"an_interrupt_returns_to_the_page_that_it_struck_in", "16f877a",
     "bsf PCLATH, 4|goto far|org 4|bcf INTCON, INTF|incf 0x41, f|retfie|org 0x1000|far: put INTCON, 0x90|await 0x41, 0|put 0x40, 7",
     "RB0=1@50", .results = "07 01"},

    {"ra4_only_pulls_low", "16f877a", "put TRISA, 0xEF|bsf PORTA, 4|bcf PORTA, 4", .pin = "RA4", .changes = "0@4 z@7 0@8"},
    {"ra4_of_an_887_drives_high", "16f887", "put TRISA, 0xEF|bsf PORTA, 4", .pin = "RA4", .changes = "0@4 1@7"},
    {"adcon1_chooses_the_analog_pins_of_an_877", "16f877a",
     "get PORTA|get PORTE|put ADCON1, 4|get PORTA|get PORTE|put ADCON1, 6|get PORTA",
     "RA0=1@0 RA1=1@0 RA2=1@0 RA3=1@0 RA4=1@0 RA5=1@0 RE0=1@0", .results = "10 00 34 01 3f"},
    {"cmcon_chooses_those_of_a_628", "16f628a", "get PORTA|put CMCON, 7|get PORTA",
     "RA0=1@0 RA3=1@0 RA4=1@0", .results = "10 19"},
    {"anselh_chooses_those_of_portb_on_an_887", "16f887", "get PORTB|put ANSELH, 0x10|get PORTB",
     "RB0=1@0 RB1=1@0 RB7=1@0", .results = "80 82"},
    {"ansel_reaches_portc_on_a_676_and_a_630_has_none", "16f676", "get PORTC|put ANSEL, 0|get PORTC",
     "RC0=1@0 RC4=1@0", .results = "10 11"},
    {"a_630_reads_portc_from_reset", "16f630", "get PORTC", "RC0=1@0", .results = "01"},
    {"a_crystal_takes_ra6_and_ra7", "16f628a", "put TRISA, 0|put PORTA, 0xFF", .pin = "RA7", .changes = ""},
    {"the_internal_oscillator_leaves_them", "16f628a",
     "__config _FOSC_INTOSCIO & _WDTE_OFF|put TRISA, 0|put PORTA, 0xFF", .pin = "RA7", .changes = "0@4 1@10"},
    {"rbpu_pulls_up_the_inputs_of_portb", "16f877a", "put OPTION_REG, 0x7F|put TRISB, 0xFE",
     .pin = "RB0", .changes = "u@4 0@10"},
    {"the_slave_port_takes_portd", "16f877a", "put TRISD, 0|put TRISE, 0xFF", .pin = "RD0", .changes = "0@4 z@10"},
    {"the_tris_instruction_reaches_portc", "16f877a", "clrw|tris PORTC", .pin = "RC5", .changes = "0@2"},
    {"only_the_upper_inputs_of_portb_set_rbif", "16f84a",
     "movf PORTB, w|clrf INTCON|await PORTB, 3|get INTCON|await INTCON, RBIF|get INTCON", "RB3=1@10 RB4=1@50", .results = "00 01"},
    {"timer0_counts_on_ra4", "16f84a", "put OPTION_REG, 0xA8|clrf TMR0|await PORTB, 1|get TMR0",
     "RA4=1@20 RA4=0@30 RA4=1@40 RA4=0@50 RB1=1@60", .results = "02"},
    {"timer1_counts_on_rc0_after_a_falling_edge", "16f877a", "put T1CON, 3|await PORTB, 1|get TMR1L",
     "RC0=1@20 RC0=0@30 RC0=1@40 RC0=0@50 RC0=1@60 RB1=1@70", .results = "02"},

    /* On at 10, and 2 x 4 x 25 cycles later the flag. The polls are at 12, 15 ... 210. */
    {"timer2_has_a_prescaler_a_period_and_a_postscaler", "16f877a",
     "put PR2, 24|put T2CON, 0x0D|await PIR1, TMR2IF|put TRISB, 0", .pin = "RB0", .changes = "0@216"},
    {"timer2_starts_again_after_pr2", "16f628a", "put PR2, 4|bsf T2CON, TMR2ON|get TMR2|get TMR2|get TMR2|get TMR2",
     .results = "02 03 04 00"},

    {"the_adc_of_an_877_reads_re0_and_justifies_either_way", "16f877a",
     "put ADCON0, 0x69|" CONVERT "get ADRESH|get ADRESL|put ADCON1, 0x80|" CONVERT "get ADRESH|get ADRESL|get PIR1",
     "RE0=3.3V@0", .results = "a8 c0 02 a3 40"},
    {"the_adc_of_an_887_reads_an12_between_two_references", "16f887",
     "put ADCON1, 0xB0|put ADCON0, 0x71|" CONVERT "get ADRESH|get ADRESL", "RB0=2.5V@0 RA2=2.0V@0 RA3=4.0V@0", .results = "01 00"},
    {"the_adc_of_a_676_reads_rc3", "16f676", "put ADCON1, 0x10|put ADCON0, 0x1D|" CONVERT "get ADRESH", "RC3=1.25V@0", .results = "40"},

    {"the_eeprom_of_an_877_comes_from_the_file_and_is_written", "16f877a",
     "org 0x2100|de 1, 2, 0x77|org 0|put EEADR, 2|put EECON1, 1|get EEDATA|put EEADR, 0x82|put EEDATA, 0x5A|put EECON1, 4|banksel EECON1|" UNLOCK
     "banksel 0|await PIR2, EEIF|put EEDATA, 0|put EECON1, 1|get EEDATA|put EEADR, 2|put EECON1, 1|get EEDATA", .results = "77 5a 77"},
    {"an_84a_has_its_eeif_in_eecon1_and_interrupts_by_eeie", "16f84a",
     "goto go|org 4|get EECON1|put EECON1, 0|incf 0x41, f|retfie|go: put INTCON, 0xC0|put EECON1, 4|banksel EECON1|" UNLOCK,
     .results = "14 01"},
    {"program_memory_is_read_through_eepgd", "16f887",
     "put EEADRH, 0x1F|put EEADR, 2|put EECON1, 0x81|get EEDATH|get EEDATA|goto $|org 0x1F02|dw 0x2BCD", .results = "2b cd"},

    /* 16 x 26 periods are 104 us. */
    {"the_usart_sends_a_waveform", "16f877a", "put SPBRG, 25|put TXSTA, 0x24|put RCSTA, 0x80|put TXREG, 0x0D",
     .pin = "RC6", .changes = "1@16 0@22 1@126 0@230 1@334 0@542 1@958"},
    {"it_sends_a_ninth_bit_and_a_second_byte_straight_after", "16f628a",
     "put SPBRG, 1|put TXSTA, 0x61|put RCSTA, 0x80|put TXREG, 0|get PIR1|put TXREG, 0xFF|get PIR1|get TXSTA",
     .results = "10 00 61", .pin = "RB2", .changes = "1@16 0@22 1@310 0@374 1@406"},
    {"brg16_widens_the_divisor", "16f887", "put BAUDCTL, 8|put SPBRGH, 1|put TXSTA, 0x24|put RCSTA, 0x80|put TXREG, 0xFF",
     .pin = "RC6", .changes = "1@22 0@28 1@285"},

    {"osccon_sets_the_internal_clock", "16f887", INTERNAL_887 "put OSCCON, 0x70|" PULSE_RC0 "get OSCCON",
     .results = "74", .pin = "RC0", .changes = "0@7 1@8.5 0@9"},
    {"an_88_starts_at_31_khz_and_sets_iofs_when_faster", "16f88",
     "__config _CONFIG1, _FOSC_INTOSCIO & _WDTE_OFF|put OSCCON, 0x60|put TRISB, 0|get OSCCON",
     .results = "64", .pin = "RB0", .changes = "0@522.129"},
    {"the_adc_of_an_88_reads_rb7", "16f88", "put ADCON0, 0x71|" CONVERT "get ADRESH", "RB7=1.25V@0", .results = "40"},
    {"scs_leaves_the_crystal", "16f887", "get OSCCON|put OSCCON, 0x41|" PULSE_RC0,
     .results = "68", .pin = "RC0", .changes = "0@34 1@46 0@50"},
    {"oscf_slows_a_628_to_48_khz", "16f628a", "__config _FOSC_INTOSCIO & _WDTE_OFF|put PCON, 0|put TRISB, 0",
     .pin = "RB0", .changes = "0@503.999"},
    /* 32 periods of 31 kHz are 1032 us. */
    {"swdten_starts_the_watchdog_of_an_887", "16f887",
     "btfss STATUS, NOT_TO|goto $|put TRISC, 0|put OPTION_REG, 0|put WDTCON, 1", .pin = "RC0", .changes = "0@6 z@1050.26"},
    {"the_watchdog_of_an_84a_takes_18_ms", "16f84a",
     "__config _FOSC_XT & _WDTE_ON|btfss STATUS, NOT_TO|goto $|put OPTION_REG, 0x80|put TRISB, 0", .pin = "RB0", .changes = "0@9 z@18000"},
};
/* clang-format on */

static void check_behaviour(void **state)
{
    const behaviour *row = *state;
    char source[1024];
    snprintf(source, sizeof source, "%s%s", row->source,
             strstr(row->source, "goto $|org") && !strstr(row->source, "0x801") ? "" : "|goto $");
    board = (test_board){.cpu = board.cpu};
    board_start(row->chip, assemble(row->chip, source));
    board.watched = row->pin ? lcdb_pin_from_name(board.cpu->chip, row->pin) : 0;
    board_play(row->stimuli, 20000);
    if (row->results) {
        assert_string_equal(board_results((strlen(row->results) + 1) / 3), row->results);
    }
    if (row->pin) {
        assert_string_equal(board.changes, row->changes);
    }
}

__attribute__((constructor)) static void add_behaviours(void){
    UNIT_ADD_ROWS(behaviours, check_behaviour)}

TEST(the_power_up_timer_and_the_crystal_delay_the_first_instruction)
{
    board_start("16f877a", assemble("16f877a", "__config _FOSC_XT & _PWRTE_ON|nop"));
    assert_int_equal(board.cpu->now, 72 * LCDB_MS + 256 * LCDB_US);
    board_start("16f887", assemble("16f887", "__config _CONFIG1, _FOSC_EC & _PWRTE_ON|nop"));
    assert_int_equal(board.cpu->now, 65 * LCDB_MS);
}

TEST(the_usart_echoes_what_it_receives_by_interrupt)
{
    board = (test_board){.cpu = board.cpu, .input = "Hello"};
    board_start("16f877a", assemble("16f877a", "goto go|org 4|movf RCREG, w|movwf TXREG|retfie|"
                                               "go: put SPBRG, 25|put TXSTA, 0x24|put RCSTA, "
                                               "0x90|put PIE1, 0x20|put INTCON, 0xC0|goto $"));
    board_play(NULL, 2080); /* two frames */
    assert_string_equal(board.sent, "");
    board_play(NULL, 2130);
    assert_string_equal(board.sent, "H");
    board_play(NULL, 10000);
    assert_string_equal(board.sent, "Hello");
}

#define I2C_ON     "put SSPADD, 9|put SSPCON, 0x28|"
#define DONE       "await PIR1, SSPIF|bcf PIR1, SSPIF|"
#define JOB(bits)  "put SSPCON2, " bits "|" DONE
#define SEND(byte) "put SSPBUF, " byte "|" DONE

TEST(the_mssp_writes_to_a_pcf8574_reads_it_back_and_hears_no_stranger)
{
    static lcdb_circuit circuit;
    static lcdb_pcf8574 expander;
    board_start(
        "16f877a",
        assemble("16f877a",
                 I2C_ON JOB("1<<SEN") SEND("0x4E") "get SSPCON2|" SEND("0xA5") JOB("1<<RSEN")
                     SEND("0x4F") JOB("1<<RCEN") "get SSPSTAT|get SSPBUF|get SSPSTAT|" JOB(
                         "1<<ACKEN ^ 1<<ACKDT") JOB("1<<PEN") "get SSPSTAT|" JOB("1<<SEN")
                         SEND("0x50") "get SSPCON2|goto $"));
    lcdb_circuit_init(&circuit, board.cpu);
    lcdb_pcf8574_init(&expander, 0x27, false);
    lcdb_circuit_add(&circuit, &expander.part);
    lcdb_circuit_attach(&circuit, &expander.part, LCDB_PCF8574_SCL,
                        lcdb_circuit_net_at(&circuit, board.cpu->chip->scl));
    lcdb_circuit_attach(&circuit, &expander.part, LCDB_PCF8574_SDA,
                        lcdb_circuit_net_at(&circuit, board.cpu->chip->sda));
    lcdb_circuit_run(&circuit, 5 * LCDB_MS);
    assert_string_equal(board_results(6), "00 09 a5 08 10 40");
    assert_int_equal(expander.stranger, 0x28);
}

TEST(scl_runs_at_100_khz_and_waits_for_a_target_that_holds_it)
{
    board = (test_board){.cpu = board.cpu, .watched = LCDB_PIN(2, 3)};
    board_start("16f887", assemble("16f887", I2C_ON "put SSPBUF, 0|goto $"));
    board_play("RC3=0@38 RC3=z@101", 112);
    assert_string_equal(board.changes, "0@16 z@21 0@26 z@31 0@36 z@41 0@108.5");
}
