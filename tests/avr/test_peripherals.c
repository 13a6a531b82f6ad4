/* The peripherals, timed at their pins against the data sheets' formulas. */
#include "avr/avr.h"
#include "parts/pcf8574.h"
#include "sample.h"
#include "unit.h"

#define MAIN(code) "int main(void) { " code " for (;;); }"

/* At 1 MHz, so a cycle is a microsecond. */
typedef struct {
    const char *name;
    const char *chip;
    const char *pin;
    unsigned period_us;
    unsigned high_us; /* or 0, where a program's latency blurs it */
    const char *source;
} wave_case;

static const wave_case waves[] = {
    {"a_timer_toggles_its_pin_on_a_match", "atmega328p", "PD6", 2 * 8 * 25, 8 * 25,
     MAIN("DDRD = 0x40; OCR0A = 24; TCCR0A = 0x42; TCCR0B = 2;")},
    {"fast_pwm_is_high_for_one_more_than_its_compare_value", "atmega328p", "PD3", 256, 65,
     MAIN("DDRD = 8; OCR2B = 64; TCCR2A = 0x23; TCCR2B = 1;")},
    {"phase_correct_pwm_counts_up_and_down", "atmega32", "PB3", 510, 200,
     MAIN("DDRB = 8; OCR0 = 100; TCCR0 = 0x61;")},
    {"a_servos_pwm_takes_its_top_from_icr1", "atmega16", "PD5", 2000, 150,
     MAIN("DDRD = 0x20; ICR1 = 1999; OCR1A = 149; TCCR1A = 0x82; TCCR1B = 0x19;")},
    {"an_overflow_interrupts_every_256_ticks", "attiny85", "PB0", 2 * 8 * 256, 0,
     "ISR(TIMER0_OVF_vect) { PORTB ^= 1; }" MAIN("DDRB = 1; TCCR0B = 2; TIMSK = 2; sei();")},
    {"a_count_that_is_loaded_into_a_stopped_timer_is_kept", "atmega32", "PB0", 2 * 1016, 0,
     MAIN("DDRB = 1; for (;;) { TCNT1 = -1000; TCCR1B = 1; while (!(TIFR & 4));"
          "TCCR1B = 0; TIFR = 4; PORTB ^= 1; }")},
    {"a_serial_bit_lasts_16_cycles_for_each_step_of_ubrr", "atmega328p", "PD1", 2 * 16 * 7, 16 * 7,
     MAIN("UBRR0 = 6; UCSR0B = 8; for (;;) { while (!(UCSR0A & 0x20)); UDR0 = 'U'; }")},
    {"double_speed_halves_a_serial_bit", "atmega8", "PD1", 2 * 8 * 13, 8 * 13,
     MAIN("UBRRL = 12; UCSRA = 2; UCSRC = 0x86; UCSRB = 8;"
          "for (;;) { while (!(UCSRA & 0x20)); UDR = 'U'; }")},
    {"the_spis_clock_is_divided_as_asked", "atmega328p", "PB5", 64, 32,
     MAIN("DDRB = 0x2C; SPCR = 0x52; SPDR = 0xA5;")},
    {"a_conversion_takes_13_of_the_adcs_clocks", "atmega328p", "PB0", 2 * 13 * 16, 0,
     "ISR(ADC_vect) { PORTB ^= 1; }" MAIN("DDRB = 1; ADCSRA = 0xEC; sei();")},
    {"the_prescaler_slows_the_core", "atmega328p", "PB0", 4 * 8, 4 * 4,
     MAIN("CLKPR = 0x80; CLKPR = 2; DDRB = 1; for (;;) PINB |= 1;")},
    {"the_watchdog_interrupts_a_deep_sleep", "atmega328p", "PB0", 2 * 16000, 0,
     "ISR(WDT_vect) { PORTB ^= 1; }" MAIN("DDRB = 1; WDTCSR = 0x40; SMCR = 5; sei();"
                                          "for (;;) sleep_cpu();")},
};

static void check_wave(void **state)
{
    const wave_case *row = *state;
    sample *t = sample_start(row->chip, 1000000, row->source);
    sample_watch(t, row->pin);
    sample_run(t, LCDB_MS + 5 * LCDB_US * row->period_us);
    assert_true(t->edge_count >= 7);
    const lcdb_ns blur = row->high_us ? 0 : 6 * LCDB_US;
    assert_in_range(t->edges[6] - t->edges[4], row->period_us * LCDB_US - blur,
                    row->period_us * LCDB_US + blur);
    if (row->high_us) {
        assert_int_equal(t->edges[5] - t->edges[4], row->high_us * LCDB_US);
    }
}

__attribute__((constructor)) static void add_waves(void)
{
    UNIT_ADD_ROWS(waves, check_wave)
}

#define TWI                                                                                        \
    "char act(char bits) { TWCR = 0x84 | bits; while (!(TWCR & 0x80)); return TWSR & 0xF8; }"      \
    "char put(char byte) { TWDR = byte; return act(0); }"

static sample *start_with_expander(lcdb_pcf8574 *expander, const char *source)
{
    sample *t = sample_start("atmega328p", 16000000, source);
    lcdb_pcf8574_init(expander, 0x27, false);
    lcdb_circuit_add(&t->circuit, &expander->part);
    lcdb_circuit_attach(&t->circuit, &expander->part, LCDB_PCF8574_SCL,
                        lcdb_circuit_net_at(&t->circuit, sample_pin(t, "SCL")));
    lcdb_circuit_attach(&t->circuit, &expander->part, LCDB_PCF8574_SDA,
                        lcdb_circuit_net_at(&t->circuit, sample_pin(t, "SDA")));
    lcdb_circuit_settle(&t->circuit);
    sample_watch(t, "SCL");
    sample_run(t, 3 * LCDB_MS);
    return t;
}

TEST(an_i2c_bit_lasts_16_cycles_and_twice_twbr_times_the_prescaler)
{
    static const struct {
        const char *source;
        lcdb_ns bit;
    } rows[] = {{TWI MAIN("TWBR = 72; act(0x20); put(0x4E);"), 10000},
                {TWI MAIN("TWBR = 12; act(0x20); put(0x4E);"), 2500},
                {TWI MAIN("TWBR = 38; TWSR = 1; act(0x20); put(0x4E);"), 20000}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        lcdb_pcf8574 expander;
        const sample *t = start_with_expander(&expander, rows[i].source);
        assert_int_equal(t->edge_count, 1 + 2 * 9);
        assert_int_equal(t->edges[17] - t->edges[1], 8 * rows[i].bit);
    }
}

TEST(the_twi_writes_reads_and_tells_an_address_that_nothing_answers)
{
    lcdb_pcf8574 expander;
    const sample *t = start_with_expander(
        &expander, TWI MAIN("TWBR = 72; OCR0A = act(0x20); OCR0B = put(0x4E); OCR2A = put(0xA6);"
                            "OCR2B = act(0x20); put(0x4F); GPIOR0 = act(0); GPIOR1 = TWDR;"
                            "act(0x20); GPIOR2 = put(0xD0); TWCR = 0x94;"));
    static const struct {
        const char *kept_in;
        uint8_t value;
    } results[] = {{"OCR0A", 0x08},  {"OCR0B", 0x18},  {"OCR2A", 0x28}, {"OCR2B", 0x10},
                   {"GPIOR0", 0x58}, {"GPIOR1", 0xA6}, {"GPIOR2", 0x20}};
    for (size_t i = 0; i < COUNT(results); i++) {
        assert_int_equal(sample_cell(t, results[i].kept_in), results[i].value);
    }
    assert_int_equal(expander.stranger, 0x68);
    assert_int_equal(sample_level(t, "SDA"), '1');
}

TEST(the_serial_port_receives_by_interrupt_and_sends)
{
    sample *t = sample_start(
        "atmega328p", 16000000,
        "ISR(USART_RX_vect) { UDR0 = UDR0 + 1; }" MAIN("UBRR0 = 8; UCSR0B = 0x98; sei();"));
    t->input = "HAL";
    sample_run(t, LCDB_MS);
    assert_string_equal(t->sent, "IBM");
}

TEST(the_adc_reads_a_voltage_against_its_reference)
{
    sample *t = sample_start("atmega328p", 1000000,
                             "int read(char mux) { ADMUX = mux; ADCSRA = 0xC3;"
                             "while (ADCSRA & 0x40); return ADC; }" MAIN(
                                 "OCR1A = read(0x42); GPIOR0 = read(0xE2) >> 8; GPIOR1 = OCR1A;"));
    lcdb_circuit_set_millivolts(&t->circuit, lcdb_circuit_net_at(&t->circuit, sample_pin(t, "A2")),
                                550);
    sample_run(t, LCDB_MS);
    assert_int_equal(sample_cell(t, "GPIOR1"), 550 * 1024 / 5000);
    assert_int_equal(sample_cell(t, "GPIOR0"), 128);
}

TEST(the_eeprom_comes_from_the_file_and_outlasts_the_watchdogs_resets)
{
    sample *t = sample_start(
        "atmega328p", 1000000,
        "uint8_t EEMEM n = 40;" MAIN("wdt_enable(WDTO_15MS); GPIOR0 = eeprom_read_byte(&n);"
                                     "eeprom_write_byte(&n, GPIOR0 + 1);"));
    sample_run(t, 55 * LCDB_MS);
    assert_int_equal(avr_family.status(t->cpu).watchdog_resets, 3);
    assert_int_equal(sample_cell(t, "GPIOR0"), 43);
    t = sample_start("atmega328p", 1000000, MAIN("wdt_enable(WDTO_15MS); for (;;) wdt_reset();"));
    sample_run(t, 55 * LCDB_MS);
    assert_int_equal(avr_family.status(t->cpu).watchdog_resets, 0);
}
