/* The ports, and the pins' interrupts. */
#include "avr/avr.h"
#include "sample.h"
#include "unit.h"

TEST(a_pin_floats_until_it_is_pulled_up_or_driven)
{
    sample *t = sample_start("atmega328p", 1000000,
                             "int main(void) { PORTB = 0x0A; DDRB = 0x0C; wait(1000);"
                             "MCUCR = 1 << PUD; for (;;); }");
    sample_run(t, 500 * LCDB_US);
    assert_int_equal(sample_level(t, "PB0"), 'z');
    assert_int_equal(sample_level(t, "PB1"), '1');
    assert_int_equal(sample_level(t, "PB2"), '0');
    assert_int_equal(sample_level(t, "PB3"), '1');
    sample_set(t, "PB1", '0');
    sample_set(t, "PB3", '0');
    assert_int_equal(sample_level(t, "PB1"), '0');
    assert_int_equal(sample_level(t, "PB3"), 'x');
    sample_set(t, "PB1", 'z');
    sample_run(t, LCDB_MS);
    assert_int_equal(sample_level(t, "PB1"), 'z');
}

TEST(a_strobe_lasts_its_cycles_exactly)
{
    sample *t = sample_start("atmega328p", 8000000,
                             "int main(void) { DDRB = 1; PORTB |= 1; wait(5); PORTB &= ~1;"
                             "PORTB |= 1; for (;;); }");
    sample_watch(t, "D8");
    sample_run(t, LCDB_MS);
    assert_int_equal(t->edge_count, 3);
    assert_int_equal(t->edges[1] - t->edges[0], 7 * 125);
    assert_int_equal(t->edges[2] - t->edges[1], 2 * 125);
}

TEST(writing_pin_toggles_it_on_all_but_the_first_atmegas)
{
    static const char source[] = "int main(void) { DDRB = 3; PORTB = 2; PINB |= 1; for (;;); }";
    sample *t = sample_start("atmega328p", 1000000, source);
    sample_run(t, LCDB_MS);
    assert_int_equal(sample_cell(t, "PINB"), 3);
    t = sample_start("atmega8", 1000000, source);
    sample_run(t, LCDB_MS);
    assert_int_equal(sample_cell(t, "PINB"), 2);
}

TEST(a_polled_input_is_read_as_it_is_now)
{
    sample *t =
        sample_start("atmega32", 1000000, "int main(void) { DDRB = 0xFF; for (;;) PORTB = PINA; }");
    for (unsigned i = 0; i < 4; i++) {
        sample_set(t, "PA3", "10"[i % 2]);
        sample_run(t, i == 0 ? 100 * LCDB_US : 8 * LCDB_US);
        assert_int_equal(sample_level(t, "PB3"), "10"[i % 2]);
    }
}

TEST(an_edge_interrupts_as_it_was_asked_to_and_ends_a_sleep)
{
    sample *t = sample_start("atmega328p", 1000000,
                             "ISR(INT0_vect) { GPIOR0++; } ISR(PCINT0_vect) { GPIOR1++; }"
                             "int main(void) { EICRA = 2; EIMSK = 1; PCMSK0 = 2; PCICR = 1; sei();"
                             "for (;;) sleep_mode(); }");
    sample_run(t, LCDB_MS);
    for (unsigned i = 0; i < 6; i++) {
        sample_set(t, "PD2", "10"[i % 2]);
        sample_set(t, "PB1", "10"[i % 2]);
        sample_set(t, "PB0", "10"[i % 2]);
        sample_run(t, LCDB_MS);
    }
    assert_int_equal(sample_cell(t, "GPIOR0"), 3);
    assert_int_equal(sample_cell(t, "GPIOR1"), 6);
    assert_int_equal(avr_family.status(t->cpu).state, LCDB_CPU_ASLEEP);
    assert_in_range(avr_family.status(t->cpu).cycles, 100, 1000);
}
