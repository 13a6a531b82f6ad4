/* Each hint and each rule of the stack, beside a right program that is much like the wrong one. */
#include <string.h>

#include "avr/avr.h"
#include "sample.h"
#include "unit.h"

#define MAIN(code) "int main(void) { " code " for (;;); }"
#define TIMER      MAIN("TCCR0B = 1; TIMSK0 = 1; sei();")
#define BLINK(n)   "for (;;) PORTD ^= 1 << " #n ";"

typedef struct {
    const char *name;
    const char *chip;
    const char *hint;
    const char *words;
    const char *wrong;
    const char *right;
} hint_case;

static const hint_case cases[] = {
    {"a_word_that_is_no_instruction_is_named", "atmega328p", "bad-opcode", "word 0x0001",
     MAIN("asm(\".word 1\");"), MAIN("asm(\"rjmp .+2\\n.word 1\");")},
    {"a_stack_outside_the_ram_is_named", "atmega16", "stack-pointer", "RAM of the atmega16",
     MAIN("SP = 0x85F; asm(\"push r0\");"), MAIN("SP = 0x45F; asm(\"push r0\");")},
    {"an_interrupt_without_a_handler_is_named", "atmega328p", "no-handler", "interrupt 16 ",
     "ISR(TIMER1_OVF_vect) {}" TIMER, "ISR(TIMER0_OVF_vect) {}" TIMER},
    {"the_comparator_is_not_modelled_but_may_be_switched_off", "atmega328p", "unmodelled", "ACSR",
     MAIN("while (!(ACSR & 1 << ACO));"), MAIN("ACSR |= 1 << ACD;")},
    {"the_usi_is_not_modelled", "attiny85", "unmodelled", "USICR", MAIN("USICR = 0x2A;"),
     MAIN("USICR = 0;")},
    {"the_twi_as_a_target_is_not_modelled", "atmega328p", "unmodelled", "TWAR",
     MAIN("TWAR = 0x40; TWCR = 0x44;"), MAIN("TWAR = 0; TWCR = 0x44;")},
    {"a_register_of_another_chip_is_named", "atmega328p", "stray-address", "0x22",
     MAIN("_SFR_MEM8(0x22) = 1;"), MAIN("_SFR_MEM8(0x25) = 1;")},
    {"an_address_past_the_ram_is_named", "atmega168", "stray-address", "0x04FF",
     MAIN("_SFR_MEM8(0x500) = 1;"), MAIN("_SFR_MEM8(0x400) = 1;")},
    {"a_pin_that_the_serial_port_has_taken_is_named", "atmega32", "serial-pin", "PD1",
     MAIN("UCSRB = 1 << TXEN; DDRD = 0xFF;" BLINK(1)),
     MAIN("UCSRB = 1 << TXEN; DDRD = 0xFF; PORTD = 3; PORTD = 0;" BLINK(0))},
    {"the_pins_of_jtag_are_named_until_it_is_switched_off", "atmega32", "jtag-pins", "PC2-PC5",
     MAIN("MCUCSR = 1 << JTD; DDRC = 0xFF; PORTC = 4;"),
     MAIN("MCUCSR = 1 << JTD; MCUCSR = 1 << JTD; DDRC = 0xFF; PORTC = 4;")},
    {"a_fuse_may_switch_jtag_off", "atmega16", "jtag-pins", "PC2-PC5",
     "FUSES = {0xFF, 0x99};" MAIN("DDRC = 0xFF; PORTC = 0x20;"),
     "FUSES = {0xFF, 0xD9};" MAIN("DDRC = 0xFF; PORTC = 0x20;")},
};

static void check_hint(void **state)
{
    const hint_case *row = *state;
    sample *t = sample_start(row->chip, 1000000, row->wrong);
    sample_run(t, 2 * LCDB_MS);
    if (!strstr(sample_hint(t, row->hint), row->words)) {
        fail_msg("the hint is '%s'", sample_hint(t, row->hint));
    }
    t = sample_start(row->chip, 1000000, row->right);
    sample_run(t, 2 * LCDB_MS);
    lcdb_hint hints[LCDB_HINTS_MAX];
    assert_int_equal(avr_family.hints(t->cpu, hints), 0);
}

__attribute__((constructor)) static void add_cases(void){UNIT_ADD_ROWS(cases, check_hint)}

TEST(a_stack_that_runs_over_or_under_breaks_a_rule)
{
    static const struct {
        const char *source;
        unsigned overflows;
        unsigned underflows;
    } rows[] = {
        {"volatile char n; void f(int i) { if (i) f(i - 1); n++; }" MAIN("f(200);"), 1, 0},
        {"volatile char n; void f(int i) { if (i) f(i - 1); n++; }" MAIN("f(20);"), 0, 0},
        {MAIN("SP = RAMEND; asm(\"ret\");"), 0, 1},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        sample *t = sample_start("attiny2313", 1000000, rows[i].source);
        sample_run(t, 2 * LCDB_MS);
        assert_int_equal(t->log.count[LCDB_RULE_STACK_OVERFLOW] > 0, rows[i].overflows);
        assert_int_equal(t->log.count[LCDB_RULE_STACK_UNDERFLOW] > 0, rows[i].underflows);
    }
}
